# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2034,SC2154 # see find_platform
# A Raspberry Pi's firmware, whatever the system.

# pi_config [FILE OPEN_FILES]: config.txt, with the files that it includes.
pi_config() {
	tr -d '\r' <"$boot/${1:-config.txt}" | while read -r first rest || [ -n "$first" ]; do
		if [ "$first" != include ]; then
			printf '%s\n' "$first"
		elif [ -f "$boot/$rest" ] && ! echo "config.txt ${2:-}" | grep -qwF "$rest"; then
			pi_config "$rest" "${2:-} $rest"
		fi
	done
}

# pi_values NAME DEFAULT: each value that a setting may have, one a line. Only
# the firmware knows which sections apply, such as [pi4] or [tryboot].
pi_values() {
	echo "$settings" | awk -F= -v name="$1" -v values="$2" '
		/^\[/ { conditional = $0 != "[all]" }
		$1 == name { values = (conditional ? values "\n" : "") $2 }
		END { print values }'
}

# The firmware puts os_prefix before overlay_prefix only if it finds a README there.
pi_overlay_prefixes() {
	upstream=
	! pi_values upstream_kernel 0 | grep -qx 1 || upstream=upstream/
	pi_values overlay_prefix overlays/ | while read -r folder; do
		pi_values os_prefix "$upstream" | while read -r os; do
			if [ -f "$boot/$os${folder}README" ]; then
				echo "$boot/$os$folder"
			elif [ -d "$boot/$(dirname "${os}file")" ]; then
				echo "$boot/$folder"
			fi
		done | grep . || echo "$boot/$folder"
	done | sort -u
	# Ubuntu's flash-kernel fills a new folder for each kernel, and adds these.
	[ ! -d /etc/flash-kernel ] || echo /etc/flash-kernel/dtbs/overlays/
}

# A slash keeps the firmware from putting os_prefix before the name.
tree_value() { echo "$(echo "$settings" | grep -q ^os_prefix= && echo /)${1#"$boot"/}"; }
tree_file() {
	case $1 in
	/*) echo "$boot$1" ;;
	*) echo "$boot/$(pi_values os_prefix '' | head -n 1)$1" ;;
	esac
}

overlay_entry() { echo "${1#"${overlay_prefixes%%[[:space:]]*}"}" | sed 's/\.dtbo$//'; }
overlay_files() { for prefix in $overlay_prefixes; do echo "$prefix${1%%[,:]*}.dtbo"; done; }

# Each overlay has a line of its own, on which parameters may follow its name.
advise_overlay_on() {
	present=$(echo "$overlays" | awk -F'[,:]' -v name="$1" '$1 == name { print; exit }')
	advise_edit "$overlay_line" "$present" "${present:-$1}"
}
advise_overlays_off() { for entry in $1; do advise_edit "$overlay_line" "$entry" ''; done; }

boot=${marker%/*}
settings=$(pi_config)
place="$config, under [all]"
tree_line=device_tree=%s
tree=$(pi_values device_tree '' | tail -n 1)
tree_folders=$boot
overlay_line=dtoverlay=%s
overlays=$(echo "$settings" | sed -n 's/^dtoverlay=//p')
overlay_prefixes=$(pi_overlay_prefixes)
by_name=yes
family=raspberrypi
room=2147483647
# Fedora's firmware starts U-Boot, which prefers the kernel's tree to the firmware's.
if [ "$boot" = /boot/efi ] && [ -L /boot/dtb ]; then
	caveat="For config.txt to count, delete the link /boot/dtb,
and put FirmwareDT=True in /etc/u-boot.conf."
fi
