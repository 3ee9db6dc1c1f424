# SPDX-License-Identifier: GPL-2.0-only
# Overlays, installation and the Debian packages; see Documentation/install.md.

BUILD_DIR ?= build
PREFIX ?= /usr/local
KVER ?= $(shell uname -r)

DKMS_VERSION := $(shell sed -n 's/^PACKAGE_VERSION="\(.*\)"/\1/p' dkms.conf)
DKMS_DIR = /usr/src/etek-leds-$(DKMS_VERSION)
DATADIR = $(PREFIX)/share/etek-leds
UDEV_RULE = $(PREFIX)/lib/udev/rules.d/99-etek-leds.rules
LED_STATE_DIR = $(UNITDIR)/armbian-led-state.service.d
KERNEL_HOOKS = /etc/kernel/postinst.d/zz-etek-leds /etc/kernel/header_postinst.d/zz-etek-leds

DRIVER_SOURCES = drivers/Makefile $(wildcard drivers/*/*.[ch] drivers/compat/*/*.h)
OVERLAY_SOURCES = dt-bindings/overlays
OVERLAY_DIR = $(BUILD_DIR)/overlays
PI_SOURCES = $(sort $(wildcard $(OVERLAY_SOURCES)/*.dtso))
ARMBIAN_SOURCES = $(sort $(wildcard $(OVERLAY_SOURCES)/armbian/*.dtso))
PI_OVERLAYS = $(PI_SOURCES:$(OVERLAY_SOURCES)/%.dtso=$(OVERLAY_DIR)/raspberrypi/%.dtbo)
ARMBIAN_OVERLAYS = $(ARMBIAN_SOURCES:$(OVERLAY_SOURCES)/%.dtso=$(OVERLAY_DIR)/%.dtbo)

# Looked for on first use, and only once.
DT_INCLUDE ?= $(eval DT_INCLUDE := $$(shell \
	packaging/find-dt-include $(KDIR) --download))$(DT_INCLUDE)

.PHONY: overlays overlay-tools install uninstall stage stage-shared unstage deb
# Half an index would pass for a whole one at the next try.
.DELETE_ON_ERROR:

overlays: $(PI_OVERLAYS) $(ARMBIAN_OVERLAYS)

overlay-tools:
	@command -v dtc >/dev/null && command -v cpp >/dev/null || \
		scripts/need device-tree-compiler cpp

define compile_overlay
@test -n "$(DT_INCLUDE)"
@mkdir -p $(@D)
@cpp -nostdinc -undef -D__DTS__ -x assembler-with-cpp -I "$(DT_INCLUDE)" -o $@.dts $<
dtc -@ -Wno-label_is_string -I dts -O dtb -o $@ $@.dts
@rm $@.dts
endef

OVERLAY_PARTS = $(wildcard $(OVERLAY_SOURCES)/*.dtsi)

$(OVERLAY_DIR)/raspberrypi/%.dtbo: $(OVERLAY_SOURCES)/%.dtso $(OVERLAY_PARTS) | overlay-tools
	$(compile_overlay)

$(OVERLAY_DIR)/armbian/%.dtbo: $(OVERLAY_SOURCES)/armbian/%.dtso $(OVERLAY_PARTS) | overlay-tools
	$(compile_overlay)

$(OVERLAY_DIR)/raspberrypi/index: $(PI_OVERLAYS) packaging/describe-overlays
	packaging/describe-overlays $(@D) $(PI_SOURCES) >$@

$(OVERLAY_DIR)/armbian/index: $(ARMBIAN_OVERLAYS) packaging/describe-overlays
	packaging/describe-overlays $(@D) $(ARMBIAN_SOURCES) >$@

ifeq ($(DESTDIR),)
install:
	@packaging/install $(DKMS_VERSION) "$(KVER)" "$(DATADIR)"

uninstall:
	@packaging/uninstall
else
install: stage
uninstall: unstage
endif

# Files alone: no DKMS, no group, nothing in /boot.
stage: $(OVERLAY_DIR)/raspberrypi/index $(OVERLAY_DIR)/armbian/index
stage: install-etekctl install-etek-overlay
	install -Dm755 -t "$(DESTDIR)$(DKMS_DIR)/packaging" packaging/compiler-overrides
	install -Dm644 -t "$(DESTDIR)$(DKMS_DIR)" dkms.conf Kbuild
	for file in $(DRIVER_SOURCES); do \
		install -Dm644 $$file "$(DESTDIR)$(DKMS_DIR)/$$file" || exit; done
	install -Dm644 -t "$(DESTDIR)$(DATADIR)/overlays/raspberrypi" \
		$(PI_OVERLAYS) $(OVERLAY_DIR)/raspberrypi/index $(OVERLAY_SOURCES)/README
	install -Dm644 -t "$(DESTDIR)$(DATADIR)/overlays/armbian" \
		$(ARMBIAN_OVERLAYS) $(OVERLAY_DIR)/armbian/index
	install -Dm644 packaging/etek-leds.rules "$(DESTDIR)$(UDEV_RULE)"
	install -Dm644 packaging/armbian-led-state.conf "$(DESTDIR)$(LED_STATE_DIR)/etek-leds.conf"
	sed -i 's|@DATADIR@|$(DATADIR)|' "$(DESTDIR)$(LED_STATE_DIR)/etek-leds.conf"
	for hook in $(KERNEL_HOOKS); do \
		install -Dm755 packaging/kernel-hook "$(DESTDIR)$$hook" && \
		sed -i 's|@DATADIR@|$(DATADIR)|; s|@VERSION@|$(DKMS_VERSION)|' "$(DESTDIR)$$hook" || \
		exit; done

# The scripts, and the sources that a user's overlay may include.
install-etek-overlay: stage-shared
stage-shared:
	install -Dm644 -t "$(DESTDIR)$(DATADIR)/overlays/source" $(PI_SOURCES) $(OVERLAY_PARTS)
	install -Dm644 -t "$(DESTDIR)$(DATADIR)/overlays/source/armbian" $(ARMBIAN_SOURCES)
	install -Dm644 -t "$(DESTDIR)$(DATADIR)/loaders" packaging/loaders/*
	install -m644 -t "$(DESTDIR)$(DATADIR)" \
		$(addprefix packaging/,advice.sh platform.sh platforms strict.sh written.sh)
	install -m755 -t "$(DESTDIR)$(DATADIR)" $(addprefix packaging/, \
		access boot-overlays build-drivers find-dt-include led-state need-headers own-files)

unstage: uninstall-etekctl uninstall-etek-overlay
	rm -rf "$(DESTDIR)$(DKMS_DIR)" "$(DESTDIR)$(DATADIR)"
	rm -f "$(DESTDIR)$(UDEV_RULE)" $(KERNEL_HOOKS:%="$(DESTDIR)%")
	rm -f "$(DESTDIR)$(LED_STATE_DIR)/etek-leds.conf"
	rmdir "$(DESTDIR)$(LED_STATE_DIR)" 2>/dev/null || true
	for folder in udev/rules.d udev systemd/system systemd; do \
		rmdir "$(DESTDIR)$(PREFIX)/lib/$$folder" 2>/dev/null || true; done

deb:
	@test -n "$(DT_INCLUDE)"
	@DT_INCLUDE="$(DT_INCLUDE)" packaging/build-deb $(BUILD_DIR)
