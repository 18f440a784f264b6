IN_LANES = $(MATERIAL_IN_LANES)
LANES_CFLAGS = $(AM_CFLAGS) -ffp-contract=fast

KERNEL_LIBS = libcore/libbaseline.a
libcore_libbaseline_a_SOURCES = $(IN_LANES)
libcore_libbaseline_a_CFLAGS = $(LANES_CFLAGS) -DPPM_LANES=2
if HAVE_X86
KERNEL_LIBS += libcore/libavx2.a libcore/libavx512.a
libcore_libavx2_a_SOURCES = $(IN_LANES)
libcore_libavx2_a_CFLAGS = $(LANES_CFLAGS) -DPPM_LANES=4 -mavx2 -mfma
libcore_libavx512_a_SOURCES = $(IN_LANES)
libcore_libavx512_a_CFLAGS = $(LANES_CFLAGS) -DPPM_LANES=8 -mavx512f -mavx512dq -mavx512vl -mfma
endif
noinst_LIBRARIES += $(KERNEL_LIBS)
