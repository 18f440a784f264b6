EXTRA_DIST += scripts

# bash-completion loads the file that has a command's name.
completiondir = $(datadir)/bash-completion/completions

install-completion:
	$(MKDIR_P) "$(DESTDIR)$(completiondir)"
	for tool in $(bin_PROGRAMS); do \
	  $(INSTALL_DATA) "$(srcdir)/scripts/completion.bash" \
	    "$(DESTDIR)$(completiondir)/$${tool##*/}" || exit 1; \
	done

uninstall-completion:
	for tool in $(bin_PROGRAMS); do rm -f "$(DESTDIR)$(completiondir)/$${tool##*/}"; done

install-data-hook: install-completion
uninstall-hook: uninstall-completion
.PHONY: install-completion uninstall-completion
