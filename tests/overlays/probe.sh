# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash disable=SC2154 # the helpers set $socket
# The guest's part of judges.py. It probes each overlay under test, and prints whether a panel
# appeared and which warnings and errors the kernel logged.

# SOCKET: has chips wherever a sound overlay may look for one.
probes() {
	local strobe
	fit "$1" et6144 0x32
	fit "$1" et6144 0x33
	for strobe in 22 23 24 25; do fit "$1" et6218r $strobe; done
	dmesg -c >/dev/null
	board plug
	if [ -n "$(socket_files 'leds/*/frame')" ]; then echo "bound $1"; else echo "unbound $1"; fi
	dmesg -r >/tmp/log
	sed -n "s/^<[0-4]>\[[ 0-9.]*\] /logged $1 /p" /tmp/log
	board unplug
}

probe_all() {
	local folder
	modprobe -a et614x et1616
	for folder in /sys/kernel/debug/board/mutant-*; do probes "${folder##*/}"; done
}
finally probe_all
