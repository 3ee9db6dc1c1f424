# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash disable=SC2034,SC2154 # see find_platform
# Support for the Raspberry Pi's firmware and its config.txt, on any distribution.

# 3 stands for the Pi 3 and all before it. Nothing, if there is no running Pi to ask.
pi_generation=
if board_is brcm,bcm2712; then
	pi_generation=5
elif board_is brcm,bcm2711; then
	pi_generation=4
elif board_is brcm,bcm2835; then
	pi_generation=3
fi

# Whether $model_filter or $other_filters surely keep their lines from this board.
pi_is_ruled_out() {
	[[ $other_filters != *'[none]'* ]] || return 0
	[[ -n $pi_generation && $model_filter =~ ^\[(pi|cm)([0-9])(00)? ]] || return 1
	local kind=${BASH_REMATCH[1]}${BASH_REMATCH[3]} number=${BASH_REMATCH[2]}
	[ $((number < 3 ? 3 : number)) = "$pi_generation" ] || return 0
	# A Model A or B is neither a Compute Module nor a keyboard.
	[[ $kind != pi && ${running_compatibles[0]} == *-model-* ]]
}

# pi_read FILE [OPEN_FILES]: adds the lines of a file, and of those that it includes, to $settings.
# Unless their section rules this board out, they also go into $settings_here. A filter lasts beyond
# the end of its file.
pi_read() {
	local text row first rest holder filters
	text=$(lines_of "$boot/$1")
	while IFS= read -r row; do
		read -r first rest <<<"$row"
		case $first in
		include)
			[[ " $1 ${2:-} " == *" $rest "* ]] || pi_read "$rest" "$1 ${2:-}"
			continue
			;;
		'[all]') model_filter='' other_filters='' ;;
		'[pi'[0-9]* | '[cm'[0-9]* | '[board-type='*) model_filter=$first ;;
		'['*) other_filters+=$first ;;
		esac

		# Where the system writes config.txt itself, the user's lines come from another file.
		holder=$boot/$1
		[ "$1" != config.txt ] || holder=$config
		filters=$model_filter$other_filters
		row="$holder${filters:+ (under $filters)}"$'\t'$row$'\n'
		settings+=$first$'\n'
		if pi_is_ruled_out; then
			rows_elsewhere+=$row
		else
			rows_here+=$row settings_here+=$first$'\n'
		fi
	done <<<"$text"
}

config_rows() { printf %s "$rows_elsewhere$rows_here"; }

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

# pi_entry NAME SETTINGS: the first entry for that overlay.
pi_entry() {
	awk -F'[,:]' -v start="dtoverlay=$1" '$1 == start { sub(/[^=]*=/, ""); print; exit }' <<<"$2"
}

# Each overlay has a line of its own, on which parameters may follow its name.
advise_overlay_on() {
	local present elsewhere
	present=$(pi_entry "$1" "$settings_here")
	elsewhere=$(pi_entry "$1" "$settings")
	if [ -z "$present" ] && [ -n "$elsewhere" ]; then
		elsewhere=$(place_of "dtoverlay=$elsewhere")
		printf '\nThe line in %s does not apply to this board.\n' "$elsewhere"
	fi
	advise_edit "$overlay_line" "$present" "${present:-$1}"
}
advise_overlays_off() { for entry in $1; do advise_edit "$overlay_line" "$entry" ''; done; }

boot=${marker%/*}
settings='' settings_here='' rows_here='' rows_elsewhere='' model_filter='' other_filters=''
pi_read config.txt
place="the end of $config, below a new line [all]"
tree_line=device_tree=%s
tree=$(settings=$settings_here pi_values device_tree '' | tail -n 1)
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
