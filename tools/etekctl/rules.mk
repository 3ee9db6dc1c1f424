# SPDX-License-Identifier: GPL-2.0-only

PREFIX ?= /usr/local
UNITDIR ?= $(PREFIX)/lib/systemd/system
# Where the program is built.
ETEKCTL ?= etekctl

etekctl_dir := tools/etekctl
etekctl_files := $(sort $(wildcard $(addprefix $(etekctl_dir)/,*.[ch] */*.[ch] */*/*.[ch])))
# The driver and etekctl must agree on where text stands, so both compile this.
etekctl_files += $(addprefix drivers/views/,layout.c layout.h pixels.h)
etekctl_program = $(DESTDIR)$(PREFIX)/bin/etekctl
etekctl_manual = $(DESTDIR)$(PREFIX)/share/man/man1/etekctl.1
etekctl_completion = $(DESTDIR)$(PREFIX)/share/bash-completion/completions/etekctl
etekctl_unit = $(DESTDIR)$(UNITDIR)/etekctl-clock.service

.PHONY: install-etekctl uninstall-etekctl clean-etekctl

# On a 32-bit board, the locks need 64-bit offsets, and the clock a 64-bit time from 2038.
etekctl_cc = $(CC) -std=gnu11 -D_GNU_SOURCE -D_FILE_OFFSET_BITS=64 -D_TIME_BITS=64 -O2 \
	-Wall -Wextra -Wno-unused-parameter $(CPPFLAGS) $(CFLAGS) $(LDFLAGS)

$(ETEKCTL): $(addprefix $(etekctl_dir)/,rules.mk find-freetype platform-rows.awk)
$(ETEKCTL): $(etekctl_files) dkms.conf packaging/platforms $(CHIP_SOURCES)
	platforms=$$(awk -f $(etekctl_dir)/platform-rows.awk packaging/platforms) && \
	chips=$$(awk -v row='{ "%s", "%s", %d, %d, %d }, ' -f $(CHIP_SOURCES)) && \
	$(etekctl_cc) -DETEKCTL_VERSION='"$(DKMS_VERSION)"' \
		-DETEKCTL_PLATFORMS="$$platforms" -DETEKCTL_CHIPS="$$chips" \
		-iquote $(etekctl_dir) -iquote drivers -include $(etekctl_dir)/base/types.h \
		-o $@ $(filter %.c,$(etekctl_files)) -lm \
		$(if $(filter no,$(FREETYPE)),,$$($(etekctl_dir)/find-freetype $(etekctl_cc)))

install-etekctl: $(ETEKCTL)
	install -D -m 755 $(ETEKCTL) "$(etekctl_program)"
	install -D -m 644 $(etekctl_dir)/etekctl.1 "$(etekctl_manual)"
	install -D -m 644 $(etekctl_dir)/completion.bash "$(etekctl_completion)"
	install -D -m 644 $(etekctl_dir)/etekctl-clock.service "$(etekctl_unit)"
	sed -i 's|^ExecStart=/usr/local/|ExecStart=$(PREFIX)/|' "$(etekctl_unit)"

uninstall-etekctl:
	rm -f "$(etekctl_program)" "$(etekctl_manual)" "$(etekctl_completion)" "$(etekctl_unit)"

clean: clean-etekctl
clean-etekctl:
	rm -f $(ETEKCTL)
