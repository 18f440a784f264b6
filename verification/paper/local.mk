# The studies have a makefile of their own, which needs GNU make; `make -j` reaches into it.
PAPER = $(abs_srcdir)/verification/paper

.PHONY: figures bands
figures bands: all
	@$(MKDIR_P) figures
	@$(TOOL_ENVIRONMENT) $(MAKE) --no-print-directory -C figures -f '$(PAPER)/report/studies.mk' $@

mostlyclean-local: clean-figures
.PHONY: clean-figures
clean-figures:
	rm -rf figures

TESTS += verification/paper/test.sh
EXTRA_DIST += verification/paper/README.md verification/paper/test.sh \
  verification/paper/band-table verification/paper/claims verification/paper/pictures \
  verification/paper/report verification/paper/sketches verification/paper/studies
