AC_INIT([ppm], [0.1.0])
AC_CONFIG_AUX_DIR([.aux])
AC_CONFIG_SRCDIR([libcore/basics/error.h])
AC_CONFIG_HEADERS([libcore/config.h])
AC_REQUIRE_AUX_FILE([tap-driver.sh])
AM_INIT_AUTOMAKE([foreign subdir-objects tar-ustar -Wall])
AM_SILENT_RULES([yes])
m4_ifndef([PKG_CHECK_MODULES], [m4_fatal([install pkg-config, then run autoreconf -i again])])

: "${CFLAGS=-O2 -g}"
AC_PROG_CC
AC_USE_SYSTEM_EXTENSIONS
AC_SYS_LARGEFILE
AM_PROG_AR
AC_PROG_RANLIB
AC_PROG_AWK
AC_OPENMP
AC_SEARCH_LIBS([cbrt], [m])
PKG_PROG_PKG_CONFIG

PKG_CHECK_MODULES([CORE], [yaml-0.1 zlib muparser], [],
  [AC_MSG_ERROR([install the development files of libyaml, zlib and muparser: $CORE_PKG_ERRORS])])
PKG_CHECK_MODULES([LAPACK], [lapacke], [],
  [AC_MSG_ERROR([install the development files of OpenBLAS and LAPACKE])])
PKG_CHECK_MODULES([CHECK], [check], [have_check=yes],
  [have_check=no; AC_MSG_WARN([Check is not installed: make check will not run])])
AM_CONDITIONAL([HAVE_CHECK], [test "$have_check" = yes])

AC_ARG_WITH([mpi],
  [AS_HELP_STRING([--with-mpi@<:@=MODULE@:>@],
    [let ppm-run span many machines; MODULE is the pkg-config name of the MPI library
     (default: use MPI if found)])], [], [with_mpi=auto])
AS_CASE([$with_mpi], [no], [mpi_modules=], [yes|auto], [mpi_modules="mpi-c ompi-c mpich"],
  [mpi_modules=$with_mpi])
have_mpi=no
for module in $mpi_modules; do
  PKG_CHECK_MODULES([MPI], [$module], [have_mpi=yes; break], [:])
done
AS_IF([test "$have_mpi" = no && test "$with_mpi" != no && test "$with_mpi" != auto],
  [AC_MSG_ERROR([no MPI library found: install one, or configure --without-mpi])])
AM_CONDITIONAL([HAVE_MPI], [test "$have_mpi" = yes])

AC_MSG_CHECKING([whether to build the AVX2 and AVX-512 kernels])
AC_LINK_IFELSE([AC_LANG_PROGRAM([[#ifndef __x86_64__
#error
#endif]], [[return __builtin_cpu_supports("avx512dq");]])], [have_x86=yes], [have_x86=no])
AC_MSG_RESULT([$have_x86])
AS_IF([test "$have_x86" = yes], [AC_DEFINE([PPM_X86], [1], [Define to build the x86-64 kernels.])])
AM_CONDITIONAL([HAVE_X86], [test "$have_x86" = yes])

AC_CONFIG_FILES([Makefile libcore/ppm.pc])
AC_OUTPUT
