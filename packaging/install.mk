# make install     into PREFIX (/usr/local), under DESTDIR if that is given
# make uninstall   the reverse
# make deb         build/hmesh_VERSION.deb
# make dist        build/hmesh-VERSION.tar.gz
# make test-installation   try both ways of installing, in a temporary folder

PREFIX ?= /usr/local
ROOT = $(DESTDIR)$(PREFIX)

MANUAL := README.md LICENSE $(wildcard docs/*.md docs/images/*)
# SOURCE:PLACE, under PREFIX/share.
SHARED_FILES := $(BUNDLED_SET):hmesh/$(notdir $(BUNDLED_SET)) \
    $(BUILD)/hmesh.6:man/man6/hmesh.6 \
    packaging/hmesh.desktop:applications/hmesh.desktop \
    packaging/hmesh.svg:icons/hicolor/scalable/apps/hmesh.svg \
    packaging/hmesh.xml:mime/packages/hmesh.xml \
    packaging/completion.bash:bash-completion/completions/hmesh \
    packaging/completion.zsh:zsh/site-functions/_hmesh \
    $(foreach file,$(MANUAL),$(file):doc/hmesh/$(file))

# A staged tree's caches are its package's business.
REFRESH_DESKTOP = $(if $(DESTDIR),true,\
    { update-mime-database "$(ROOT)/share/mime"; \
      update-desktop-database "$(ROOT)/share/applications"; } >/dev/null 2>&1 || true)

.PHONY: install uninstall deb dist test-installation

$(BUILD)/hmesh.6: $(BUILD)/hmesh packaging/make-manual
	@packaging/make-manual $< >$@

install: $(BUILD)/hmesh $(BUILD)/hmesh.6
	@install -d "$(ROOT)/bin"
	@install -m 755 $(BUILD)/hmesh "$(ROOT)/bin/hmesh"
	@set -e; for pair in $(SHARED_FILES); do \
	    place="$(ROOT)/share/$${pair#*:}"; \
	    install -d "$${place%/*}"; \
	    install -m 644 "$${pair%%:*}" "$$place"; \
	done
	@$(REFRESH_DESKTOP)
	@echo "Installed $(ROOT)/bin/hmesh"

uninstall:
	@rm -f "$(ROOT)/bin/hmesh"
	@set -e; for pair in $(SHARED_FILES); do rm -f "$(ROOT)/share/$${pair#*:}"; done
	@rmdir $(foreach folder,doc/hmesh/docs/images doc/hmesh/docs doc/hmesh hmesh,"$(ROOT)/share/$(folder)") \
	    2>/dev/null || true
	@$(REFRESH_DESKTOP)
	@echo "Removed hmesh from $(ROOT)"

deb:
	@$(NEED) build deb
	@rm -rf $(BUILD)/deb
	@$(MAKE) $(SUBMAKE) install DESTDIR=$(BUILD)/deb PREFIX=/usr
	@packaging/make-deb $(BUILD)/deb $(VERSION) $(BUILD)/hmesh_$(VERSION).deb
	@echo "Made $(BUILD)/hmesh_$(VERSION).deb"

# By name and not through git, so that it works in an unpacked archive too.
DISTRIBUTED := .ci .clang-format .clang-tidy .gitattributes .gitignore LICENSE Makefile README.md \
    app data docs engine levels packaging render tests vm

dist:
	@mkdir -p $(BUILD)
	@tar --create --gzip --file $(BUILD)/hmesh-$(VERSION).tar.gz --sort=name --owner=0 --group=0 \
	    --exclude-backups --transform 's,^,hmesh-$(VERSION)/,' $(DISTRIBUTED)
	@echo "Made $(BUILD)/hmesh-$(VERSION).tar.gz"

test-installation:
	@$(NEED) build run test deb installation
	@MAKEFLAGS= packaging/test-installation
