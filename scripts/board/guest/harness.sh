#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash disable=SC2154 # board.sh sets $socket and $chip
# harness.sh SUITE: runs a test suite in the guest, and prints the result of each check.

# shellcheck source=scripts/board/guest/board.sh
. /board.sh
# shellcheck source=scripts/board/guest/trees.sh
. /trees.sh
# shellcheck source=scripts/board/guest/helpers.sh
. /helpers.sh
# shellcheck source=scripts/board/guest/variants.sh
. /variants.sh
# shellcheck source=/dev/null
. /settings.sh

mkfifo /tmp/silence
export TESTS=/tests MANUAL=/manual VARIANT THOROUGH

# etek_panel binds no device and is slow to load, so it stays, unless a suite says otherwise.
UNLOADED_AFTER_CHECK='et614x et1616'

overlay() { :; }
tree() { :; }

# Every check ends with no rule broken, nothing lit and nothing left behind.
# Starting a program is slow in the emulator, so this uses the shell's own commands where it can.
tidy_up() {
	local status=0 file folder violation
	# Looking for them is slow, and they outlive only a check that watched keys or one that failed.
	if [ "$1" != 0 ] || [ -s /tmp/events ]; then killall -q evtest stress; fi
	: >/tmp/events
	for file in /etc/modprobe.d/*; do
		[ ! -e "$file" ] || rm "$file"
	done
	# shellcheck disable=SC2086 # a list of words
	unload $UNLOADED_AFTER_CHECK || status=1
	while read -r folder; do
		while read -r violation; do
			echo "$violation"
			status=1
		done <"$folder/violations" || status=1
		echo unplug >"$folder/ctl" || status=1
	done </tmp/sockets
	for folder in /sys/class/leds/*; do
		[ ! -e "$folder" ] || { echo "left behind: $folder"; status=1; }
	done
	dmesg -c >/tmp/kernel-log
	! grep -E -B5 -A80 '\] (BUG|WARNING|UBSAN|INFO: |=====|kmemleak: [0-9]+ new)' \
		/tmp/kernel-log || status=1
	return $status
}

# check NAME COMMAND...: any command in it that fails, fails the check.
check() {
	local name="${check_prefix:-}$1" status
	shift
	: >/tmp/sockets
	: >/tmp/skipped
	(
		set -e
		"$@"
	) >/tmp/output 2>&1
	status=$?
	tidy_up $status >>/tmp/output 2>&1 || status=1
	if [ $status = 0 ] && [ -s /tmp/skipped ]; then
		echo "skip - $(cat /tmp/skipped) - $name"
	elif [ $status = 0 ]; then
		echo "ok - $name"
	else
		cat /tmp/output
		tail -n 30 /tmp/kernel-log
		echo "not ok - $name"
	fi
}

# skip REASON: ends a check that has nothing to say here. It is counted apart.
skip() {
	echo "${1:?a skip needs a reason}" >/tmp/skipped
	exit 0
}

# at_exit NAME LINE: the host looks for LINE after the suite has ended.
at_exit() { echo "expect - $1 - $2"; }

# reported_by_others NAMES: tells the host of verdicts that a check prints, one name to a line.
reported_by_others() { :; }

# finally COMMAND...: runs after the last check.
finally() { last_command="$*"; }

dmesg -c >/tmp/boot-log
last_command=:
# shellcheck source=/dev/null
. "/tests/$1"
if has_sanitizers; then
	check 'leaks no memory' no_memory_leaked
fi
[ ! -d /sys/kernel/debug/gcov ] || print_coverage
echo 'end of suite'
$last_command
