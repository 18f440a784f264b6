# `make verify` runs every script in these folders, each in an empty folder NAME.out, and judges the
# rows that they print. VERIFY=coarse takes smaller grids; STUDIES='exact/patch ...' picks some.
STUDIES = exact/* material/* fracture/*
VERIFY = full
SUFFIXES = .rows

.sh.rows:
	@rm -rf $*.out && mkdir -p $*.out && \
	{ (cd $*.out && $(TOOL_ENVIRONMENT) VERIFY='$(VERIFY)' bash '$(abs_srcdir)/$*.sh' </dev/null 2>errors) || \
	  { echo "the study stopped with status $$?"; tail -n 5 $*.out/errors >&2; }; } >$@

verify: all
	@case '$(VERIFY)' in full | coarse) ;; *) echo 'VERIFY must be full or coarse' >&2; exit 2 ;; esac; \
	rows=$$(cd $(srcdir)/verification && ls $(STUDIES:=.sh)) && \
	rows=$$(echo "$$rows" | sed 's|\(.*\)\.sh$$|verification/\1.rows|') && \
	$(MAKE) $(AM_MAKEFLAGS) -s verification/exact/spectrum$(EXEEXT) && \
	rm -f $$rows && $(MAKE) $(AM_MAKEFLAGS) -s $$rows && \
	LC_ALL=C $(AWK) -f $(srcdir)/verification/exact/verdicts.awk $$rows

clean-verify:
	rm -rf verification/*/*.rows verification/*/*.out
clean-local: clean-verify
.PHONY: verify clean-verify

check_PROGRAMS += verification/exact/spectrum
verification_exact_spectrum_SOURCES = verification/exact/spectrum.c
verification_exact_spectrum_CPPFLAGS = $(AM_CPPFLAGS) $(LAPACK_CFLAGS)
verification_exact_spectrum_LDADD = $(LINK_SOLVER) $(LAPACK_LIBS)

TESTS += verification/tests/solver/verify.sh

EXTRA_DIST += \
  verification/README.md \
  verification/tests/solver/verify.sh \
  verification/exact/bar.yaml \
  verification/exact/common.bash \
  verification/exact/dispersion.png \
  verification/exact/draw \
  verification/exact/kirsch.png \
  verification/exact/manufactured.png \
  verification/exact/fixed-horizon.sh \
  verification/exact/grip.sh \
  verification/exact/heating.sh \
  verification/exact/jitter.sh \
  verification/exact/kirsch.sh \
  verification/exact/kirsch.yaml \
  verification/exact/manufactured.bash \
  verification/exact/manufactured.sh \
  verification/exact/patch.sh \
  verification/exact/solid.yaml \
  verification/exact/spectrum.sh \
  verification/exact/square.yaml \
  verification/exact/time.sh \
  verification/exact/time.yaml \
  verification/exact/verdicts.awk \
  verification/exact/waves.sh
