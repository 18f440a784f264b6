RELEASE_TESTS = verification/tests/release/formats.sh verification/tests/release/manual.sh
TESTS += $(RELEASE_TESTS)
EXTRA_DIST += $(RELEASE_TESTS) verification/tests/release/format-1

# Run by make distcheck, with nothing but the installed tools and data.
installcheck-local:
	folder=$$(mktemp -d) && trap 'rm -rf "$$folder"' EXIT && cd "$$folder" && \
	  PATH='$(bindir)':$$PATH case='$(pkgdatadir)/cases/shear-band.yaml' && \
	  ppm-grid "$$case" | ppm-run "$$case" | ppm-post contour eps_qp --plot band.png && \
	  test -s band.png
