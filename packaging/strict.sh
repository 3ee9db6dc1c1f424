# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# Stops the script when a command fails, in a pipeline or in $(...) too.
#
# Bash ignores failures inside a condition. So a function that is used as a condition must run its
# programs through "ask", and $(...) must be assigned to a variable before it is tested.

set -Eeuo pipefail
shopt -s inherit_errexit nullglob
# Boot files are bytes. In UTF-8, read would take a line's end for part of a broken character.
export LC_ALL=C

# The status of a subshell that has said why it stops.
REPORTED=125

# stop COMMAND STATUS
stop() {
	[ "$2" = $REPORTED ] || echo "${0##*/}: stopped, as this failed with status $2: $1" >&2
	[ $BASHPID != $$ ] || exit 1
	# The status of a subshell is lost if it only makes an argument.
	kill -USR1 $$
	exit $REPORTED
}
trap 'stop "$BASH_COMMAND" $?' ERR
trap 'exit 1' USR1

# ask COMMAND...: for one whose status 1 means "no". A higher status is a failure.
ask() {
	local status=0
	"$@" || status=$?
	[ $status -le 1 ] || stop "$*" $status
	return $status
}

# quietly COMMAND...: for one that complains when the answer is "no".
quietly() { "$@" 2>/dev/null; }
