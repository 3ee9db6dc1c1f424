# SPDX-License-Identifier: GPL-2.0-only
# Installs and uninstalls etek-overlay. packaging/rules.mk installs the other files that it reads
# from DATADIR.

etek_overlay_dir := tools/etek-overlay
etek_overlay_program = $(DESTDIR)$(PREFIX)/bin/etek-overlay
etek_overlay_manual = $(DESTDIR)$(PREFIX)/share/man/man1/etek-overlay.1

.PHONY: install-etek-overlay uninstall-etek-overlay

install-etek-overlay:
	rm -rf "$(DESTDIR)$(DATADIR)/etek-overlay"
	install -Dm755 $(etek_overlay_dir)/etek-overlay "$(etek_overlay_program)"
	install -Dm644 $(etek_overlay_dir)/etek-overlay.1 "$(etek_overlay_manual)"
	install -Dm644 -t "$(DESTDIR)$(DATADIR)/etek-overlay" \
		$(etek_overlay_dir)/*.sh $(etek_overlay_dir)/*.yaml dt-bindings/*.yaml
	awk -v row='etekmicro,%s %s %d %d %d\n' -f $(CHIP_SOURCES) \
		>"$(DESTDIR)$(DATADIR)/etek-overlay/chips"
	chmod 644 "$(DESTDIR)$(DATADIR)/etek-overlay/chips"
	install -m755 -t "$(DESTDIR)$(DATADIR)/etek-overlay" $(etek_overlay_dir)/helper
	install -Dm644 -t "$(DESTDIR)$(DATADIR)/etek-overlay/etek_overlay" \
		$(etek_overlay_dir)/etek_overlay/*.py

uninstall-etek-overlay:
	rm -rf "$(etek_overlay_program)" "$(etek_overlay_manual)" "$(DESTDIR)$(DATADIR)/etek-overlay"
