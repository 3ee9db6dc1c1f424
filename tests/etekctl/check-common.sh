# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash
# What the suites of etekctl check share. Each run leaves its output in /tmp/out.

# shellcheck source=tests/etekctl/common.sh
. "$TESTS/etekctl/common.sh"

# ends_with STATUS ARGUMENT...: as $runner, if that is set.
ends_with() {
	local wanted="$1" status=0
	shift
	${runner:-etekctl} check "$@" >/tmp/lines 2>&1 || status=$?
	# Each paragraph on one line.
	awk '{ printf "%s%s", sub(/^      /, " ") ? "" : "\n", $0 } END { print "" }' /tmp/lines >/tmp/out
	[ "$status" = "$wanted" ] || fail "status $status after: $(cat /tmp/out)"
}

says() {
	local text
	for text; do has /tmp/out "$text"; done
}

# shellcheck disable=SC2120 # few pass arguments
is_well() {
	ends_with 0 "$@"
	says 'All is well.'
	lacks /tmp/out 'Cause:'
}

# names CAUSE CURE [ARGUMENT...]: that cause, and no other.
names() {
	local cause="$1" cure="$2"
	shift 2
	ends_with 1 "$@"
	grep -A1 '^  Cause: ' /tmp/out | tr -d '\n' >>/tmp/causes-met
	echo >>/tmp/causes-met
	case $(grep -A1 -e '^  Cause: ' -e 'All is well' /tmp/out) in
	*Cause:*Cause:* | *'All is well'*) fail "more than one verdict in: $(cat /tmp/out)" ;;
	"  Cause: "*"$cause"*"  Cure: "*"$cure"*) ;;
	*) fail "expected '$cause' and '$cure' in: $(cat /tmp/out)" ;;
	esac
}

without_root() {
	echo 'nobody:x:65534:65534::/:' >/etc/passwd
	echo 1 >/proc/sys/kernel/dmesg_restrict
	runner=as_nobody
}
