# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# Helper functions for test_faults.py. They run a command with wrappers around the programs that
# it calls, and make one call fail. For example, FAULT=sed.3 fails the third call of sed.

FAULTS=/run/faults
PROGRAMS='awk basename cat cmp cpp cut dirname dpkg dpkg-query dtc fdtget fdtoverlay fdtput find
	grep head mktemp od readlink realpath sed sh sha256sum sort tail tr uname wc xargs'
# Not the status 1, which may mean "no", and without a word: the script must speak.
FAILURE='exit 2'
WRITTEN='/boot /etc/flash-kernel /var/lib/etek-leds'

# in_plain_sh PROGRAM...: for a script that has only set -e, and leaves it to them to say why.
in_plain_sh() {
	PROGRAMS=$*
	FAILURE='echo made to fail >&2; exit 1'
}

# without_headers COMMAND...
without_headers() {
	unshare --mount sh -c 'mount -t tmpfs empty /usr/src && exec "$@"' sh "$@"
}

make_stand_ins() {
	rm -rf $FAULTS
	for program in $PROGRAMS; do
		# Two stages of a pipeline may count at once, so each call makes a file.
		put "$FAULTS/bin/$program" '#!/bin/sh' 'set -C; count=1' \
			"until true 2>/dev/null >$FAULTS/calls/$program.\$count; do count=\$((count + 1)); done" \
			"[ \"\$FAULT\" != $program.\$count ] || { $FAILURE; }" \
			"PATH=$PATH exec $program \"\$@\""
	done
	chmod +x $FAULTS/bin/*
}

written_state() {
	# shellcheck disable=SC2086 # a list of folders
	find $WRITTEN -type f -exec sha256sum {} + | sort
}

# run_with_stand_ins COMMAND...: from the saved state. Sets $status.
run_with_stand_ins() {
	# shellcheck disable=SC2086 # a list of folders
	find $WRITTEN -mindepth 1 -delete
	tar -xPf $FAULTS/saved.tar
	rm -rf $FAULTS/calls
	mkdir $FAULTS/calls
	status=0
	PATH=$FAULTS/bin:$PATH "$@" >$FAULTS/said 2>$FAULTS/errors || status=$?
	{
		echo $status
		sed '/^made to fail$/d' $FAULTS/said $FAULTS/errors
		written_state
	} >$FAULTS/result
}

# run_soundly COMMAND...: prints the calls that it makes.
run_soundly() {
	make_stand_ins
	# shellcheck disable=SC2086 # a list of folders
	mkdir -p $WRITTEN && tar -cPf $FAULTS/saved.tar $WRITTEN
	written_state >$FAULTS/before
	run_with_stand_ins "$@"
	mv $FAULTS/result $FAULTS/sound
	[ $status = 0 ] || grep -q 'headers of Linux .* are missing' $FAULTS/errors ||
		{ cat $FAULTS/sound; false; }
	ls $FAULTS/calls
}

# run_with_fault CALL COMMAND...: it must stop and say so, unless the call made no difference.
run_with_fault() {
	export FAULT="$1"
	shift
	run_with_stand_ins "$@"
	! cmp -s $FAULTS/sound $FAULTS/result || return 0
	written_state >$FAULTS/after
	if [ $status != 1 ] || [ ! -s $FAULTS/errors ] || ! cmp -s $FAULTS/before $FAULTS/after; then
		echo "When $FAULT failed:"
		diff $FAULTS/sound $FAULTS/result
	fi
}
