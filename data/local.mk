EXTRA_DIST += data
dist_man_MANS += man/ppm-tutorial.7

# Whole folders are installed, so that a new example needs no entry here.
install-data-local:
	cd "$(srcdir)/data" && find . -type f ! -name local.mk | while read -r file; do \
	  mkdir -p "$(DESTDIR)$(pkgdatadir)/$${file%/*}" && \
	  install -m 644 "$$file" "$(DESTDIR)$(pkgdatadir)/$$file" || exit 1; \
	done

uninstall-local:
	cd "$(srcdir)/data" && find . -type f | while read -r file; do \
	  rm -f "$(DESTDIR)$(pkgdatadir)/$$file"; \
	done
