# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash disable=SC2034,SC2154 # see find_platform
# Support for the Raspberry Pi's firmware and its config.txt, on any distribution.

# pi_config [FILE OPEN_FILES]: config.txt, with the files that it includes.
pi_config() {
	local text first rest
	text=$(lines_of "$boot/${1:-config.txt}")
	while read -r first rest; do
		if [ "$first" != include ]; then
			printf '%s\n' "$first"
		elif [[ " config.txt ${2:-} " != *" $rest "* ]]; then
			pi_config "$rest" "${2:-} $rest"
		fi
	done <<<"$text"
}

# pi_values NAME DEFAULT: each value that a setting may have, one a line. Only
# the firmware knows which sections apply, such as [pi4] or [tryboot].
pi_values() {
	awk -F= -v name="$1" -v values="$2" '
		/^\[/ { conditional = $0 != "[all]" }
		$1 == name { values = (conditional ? values "\n" : "") $2 }
		END { print values }' <<<"$settings"
}

# pi_prefixes_for OVERLAY_PREFIX: the firmware puts os_prefix first only if it finds a README there.
pi_prefixes_for() {
	local os found upstream default=''
	upstream=$(pi_values upstream_kernel 0)
	[[ $'\n'$upstream$'\n' != *$'\n1\n'* ]] || default=upstream/
	found=$(pi_values os_prefix "$default" | while read -r os; do
		if [ -f "$boot/$os${1}README" ]; then
			echo "$boot/$os$1"
		elif [[ $os != */* || -d $boot/${os%/*} ]]; then
			echo "$boot/$1"
		fi
	done)
	echo "${found:-$boot/$1}"
}

pi_overlay_prefixes() {
	local folder
	pi_values overlay_prefix overlays/ | while read -r folder; do
		pi_prefixes_for "$folder"
	done | sort -u
	# Ubuntu's flash-kernel fills a new folder for each kernel, and adds these.
	[ ! -d /etc/flash-kernel ] || echo /etc/flash-kernel/dtbs/overlays/
}

# A slash keeps the firmware from putting os_prefix before the name.
tree_value() {
	if [[ $'\n'$settings == *$'\n'os_prefix=* ]]; then
		echo "${1#"$boot"}"
	else
		echo "${1#"$boot"/}"
	fi
}
tree_file() { case $1 in /*) echo "$boot$1" ;; *) echo "$boot/$os_prefix$1" ;; esac; }

overlay_entry() {
	local entry=${1#"${overlay_prefixes%%[[:space:]]*}"}
	echo "${entry%.dtbo}"
}
overlay_files() {
	local prefix
	for prefix in $overlay_prefixes $backup_prefixes; do echo "$prefix${1%%[,:]*}.dtbo"; done
}

# Each overlay has a line of its own, on which parameters may follow its name.
advise_overlay_on() {
	local present
	present=$(awk -F'[,:]' -v name="$1" '$1 == name { print; exit }' <<<"$overlays")
	advise_edit "$overlay_line" "$present" "${present:-$1}"
}
advise_overlays_off() { for entry in $1; do advise_edit "$overlay_line" "$entry" ''; done; }

boot=${marker%/*}
settings=$(pi_config)
place="$config, under [all]"
tree_line=device_tree=%s
tree=$(pi_values device_tree '' | tail -n 1)
os_prefix=$(pi_values os_prefix '')
os_prefix=${os_prefix%%$'\n'*}
tree_folders="${os_prefix:+$boot/${os_prefix%/}} $boot"
overlay_line=dtoverlay=%s
overlays=$(sed -n 's/^dtoverlay=//p' <<<"$settings")
overlay_prefixes=$(pi_overlay_prefixes)
# Ubuntu renames current/ to old/ once a new kernel has booted.
[ "$os_prefix" != current/ ] || backup_prefixes=$boot/old/overlays/
by_name=yes
family=raspberrypi
room=2147483647
# Fedora's firmware starts U-Boot, which prefers the kernel's tree to the firmware's.
if [ "$boot" = /boot/efi ] && [ -L /boot/dtb ]; then
	caveat="For config.txt to count, delete the link /boot/dtb,
and put FirmwareDT=True in /etc/u-boot.conf."
fi
