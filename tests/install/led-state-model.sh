#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash
# led-state-model.sh save|restore: does to each LED what Armbian's armbian-led-state does.

SAVED=/etc/armbian-leds.conf

# Each file that its owner may write, as shell text: without zero bytes, and not at all if it
# has another control character. With OLD_ARMBIAN set, such a file is saved too.
save_led() {
	local file value
	printf '[%s]\ntrigger=%s\n' "$1" "$(sed 's/.*\[\(.*\)\].*/\1/' "$1/trigger")"
	find "$1/" -maxdepth 1 -type f -perm -200 ! -name uevent ! -name trigger | while read -r file; do
		value=$(tr -d '\0' <"$file")
		case $value in *[[:cntrl:]]*) [ -n "${OLD_ARMBIAN:-}" ] || continue ;; esac
		printf '%s=%s\n' "${file##*/}" "$value"
	done
	echo
}

# It stops at an empty value, and never writes a brightness of 0.
restore() {
	local line led
	while read -r line; do
		case $line in
		'' | brightness=0) ;;
		*\[*\]*) led=${line#*\[} led=${led%\]*} ;;
		*=) echo "Invalid state file" && return 1 ;;
		*)
			[ -w "$led/${line%=*}" ] || continue
			[ "$line" != trigger=none ] || echo default-on >"$led/trigger"
			echo "${line##*=}" >"$led/${line%=*}"
			;;
		esac
	done <$SAVED
	return 0
}

case $1 in
save) for led in /sys/class/leds/*; do [ ! -d "$led" ] || save_led "$led"; done >$SAVED ;;
restore) [ ! -f $SAVED ] || restore ;;
esac
