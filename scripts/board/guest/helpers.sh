# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash disable=SC2154 # board.sh sets $socket and $chip
# Helper functions for the checks that run in the guest: assertions, and setting up and using a
# panel. To start a process is the slowest thing in the emulator, so they start few.

NEWLINE='
'

fail() {
	echo "$*" >&2
	return 1
}

# pause SECONDS: as sleep, without a process. It starts anew if a child of the shell ends.
# shellcheck disable=SC3045 # busybox has it
pause() { read -r -t "$1" _ <>/tmp/silence || true; }

# is SEEN EXPECTED
is() { [ "$1" = "$2" ] || fail "expected '$2', got '$1'"; }
at_most() { [ "$1" -le "$2" ] || fail "expected at most $2, got $1"; }
at_least() { [ "$1" -ge "$2" ] || fail "expected at least $2, got $1"; }
holds() { is "$(cat "$1")" "$2"; }
exists() { [ -e "$1" ] || fail "$1 is missing"; }
absent() { [ ! -e "$1" ] || fail "$1 exists"; }

has_sanitizers() { [ -e /sys/kernel/debug/kmemleak ]; }

# without_sanitizers WHY COMMAND...: for a check that they would slow too much.
without_sanitizers() {
	! has_sanitizers || skip "under the sanitizers, $1"
	shift
	"$@"
}

# as_a_repeat COMMAND...: for a check that takes the driver along the same paths as one beside it.
as_a_repeat() {
	if [ "$THOROUGH" = 1 ]; then "$@"; else without_sanitizers 'a like check is enough' "$@"; fi
}

# states KEY=VALUE...: of the chip.
states() {
	local pair all
	all=$(cat "$chip/state")
	for pair; do
		case "$NEWLINE$all$NEWLINE" in
		*"$NEWLINE$pair$NEWLINE"*) ;;
		*) fail "expected '$pair', got '$(echo "$all" | grep "^${pair%=*}=")'" ;;
		esac
	done
}

# refuses MESSAGE COMMAND...
refuses() {
	local message="$1" output
	shift
	if output=$("$@" 2>&1); then fail "$* succeeded"; fi
	case $output in *"$message"*) ;; *) fail "expected '$message', got '$output'" ;; esac
}

# What the drivers have logged in this check, without the driver core's own remarks.
driver_log() {
	dmesg | sed -e '/^\[[ 0-9.]*\] et\(614x\|1616\) [^ ]*: /!d; s///' \
		-e '/^probe with driver/d' ${VARIANT_LINE:+-e "/$VARIANT_LINE/d"}
}

# logged COUNT TEXT
logged() { is "$(driver_log | grep -cF -- "$2") of: $2" "$1 of: $2"; }

# prepare SOCKET CHIP [PLACE]: as fit, and the socket is checked and cleared afterwards.
prepare() {
	fit "$@"
	board clear
	echo "$socket" >>/tmp/sockets
	vary "$2"
}

# Sets $panel, $device and $cells, once the first picture has had time to appear.
find_panel() {
	local frame
	pause 0.25
	socket_files 'leds/*/frame' >/tmp/found-panels
	read -r frame </tmp/found-panels || fail "no panel in $socket" || return
	set -- "${frame%/frame}"
	panel=/sys/class/leds/${1##*/}
	# shellcheck disable=SC2034 # for the suites
	device=${1%/leds/*}
	cells=$(stat -c %s "$panel/frame")
}

plug() {
	board plug
	load_by_modalias
	find_panel
}

# start SOCKET CHIP [BOARD COMMAND]
start() {
	prepare "$1" "$2"
	[ -z "${3:-}" ] || board "$3"
	plug
}

# prepare_several SOCKET CHIP PLACE...: for one panel. Sets $chips too; $chip is the last of them.
prepare_several() {
	local name="$1" kind="$2" place
	not_with spi 'a panel on SPI has one chip'
	shift 2
	chips=
	for place; do
		prepare "$name" "$kind" "$place"
		chips="$chips $chip"
	done
}

start_several() {
	prepare_several "$@"
	plug
}

# start_two SOCKET CHIP [BOARD COMMAND]: on a tree that has the properties of two_chips.
start_two() {
	if is_i2c "$2"; then
		prepare_several "$1" "$2" 0x32 0x33
	else
		prepare_several "$1" "$2" 22 23
	fi
	[ -z "${3:-}" ] || board "$3"
	plug
}

# rebind [COMMAND...]: unbinds the panel's driver, runs the command, and binds it again.
rebind() {
	local driver
	driver=$(realpath "$device/driver")
	echo "${device##*/}" >"$driver/unbind"
	"$@"
	echo "${device##*/}" >"$driver/bind"
}

# unload [MODULE...]: by default, all of ours.
unload() {
	local module modules="${*:-et614x et1616 etek_panel}"
	set --
	for module in $modules; do
		[ ! -e "/sys/module/$module/initstate" ] || set -- "$@" "$module"
	done
	[ $# = 0 ] || rmmod "$@"
}

supply_is_released() { is "$(state vdd "$socket") $(state vdd_users "$socket")" '0 0'; }

# Long enough for what LED writes leave to a worker.
settle() { pause 0.05; }

# put FILE VALUE: of the panel, or of one of its LEDs if FILE starts with a colon.
put() {
	case $1 in
	:*) echo "$2" >"$panel$1" ;;
	*) echo "$2" >"$panel/$1" ;;
	esac
}

# Stops the refresh and zeroes the counters, so that traffic can be counted.
quiet() {
	put refresh_ms 0
	settle
	board clear
}

lit() {
	local folder files=
	for folder in ${chips:-$chip}; do files="$files $folder/lit"; done
	# shellcheck disable=SC2086 # a list of files
	is "$(cells_of $files)" "$1"
}

shows_frame() { lit "$(cells_of "$panel/frame")"; }

# Every cell different from its neighbours, a third of them dark, and all within the default budget.
draw_pattern() {
	# shellcheck disable=SC2046 # a list of bytes
	poke "$panel/frame" 0 $(awk -v n="$cells" -v seed="${1:-1}" \
		'BEGIN { for (i = seed; i < n + seed; i++) printf "%x ", i % 3 ? i % 127 + 1 : 0 }')
}

shows_pattern() {
	# shellcheck disable=SC2046 # a word for each lit cell
	set -- $(cells_of "$panel/frame")
	lit "$*"
	at_least $# $((cells / 2))
}

neighbour_writes() {
	set -- /sys/bus/spi/devices/spi*.1
	board spi-write "${1##*/}"
}

watch_keys() {
	evtest "$(keys_device)" >/tmp/events 2>&1 &
	pause 0.1
}

# The key events since watch_keys, as NAME=VALUE.
key_events() {
	sed -n 's/^Event: .*(EV_KEY), code [0-9]* (\(.*\)), value \(.\)/\1=\2/p' /tmp/events | xargs
}

# hold MASK [SECONDS]: these keys and no others, for long enough to be seen.
hold() {
	chip keys "$1"
	pause "${2:-0.06}"
	# The sanitizers can double the time until an event. Without them, a late one must fail.
	! has_sanitizers || pause 0.1
}

# Suspend to idle for about two seconds.
suspend_system() {
	echo 0 >/sys/class/rtc/rtc0/wakealarm
	echo +2 >/sys/class/rtc/rtc0/wakealarm
	echo freeze >/sys/power/state
}

no_memory_leaked() {
	unload
	# Young objects are not reported, nor are those seen for the first time.
	sleep 6
	echo scan >/sys/kernel/debug/kmemleak
	echo scan >/sys/kernel/debug/kmemleak
	holds /sys/kernel/debug/kmemleak ''
}

# debugfs gives the size of these files as 0, so tar would store them empty. It gets copies instead.
print_coverage() {
	mkdir /tmp/gcda
	find /sys/kernel/debug/gcov -name '*.gcda' -path '*/drivers/*' \
		-exec cp --parents -t /tmp/gcda {} +
	echo "gcda - $(tar -cz -C /tmp/gcda . | base64 -w0)"
}
