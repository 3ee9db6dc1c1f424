# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash
# Works the board's sockets; ../module/README.md describes their files.

# shellcheck source=/dev/null
. /chips.sh

# Busybox's shell prefers its own applets to the real i2c-tools.
alias i2cdetect=/usr/sbin/i2cdetect i2cdump=/usr/sbin/i2cdump
alias i2cget=/usr/sbin/i2cget i2cset=/usr/sbin/i2cset

board() { echo "$*" >"$socket/ctl"; }
chip() { echo "$*" >"$chip/ctl"; }

# state KEY [FOLDER]: a value from the chip's state, or a socket's.
state() {
	local key value
	while IFS='=' read -r key value; do
		[ "$key" != "$1" ] || { echo "$value"; return; }
	done <"${2:-$chip}/state"
	echo "no $1 in ${2:-$chip}/state" >&2
	return 1
}

# fit SOCKET CHIP [PLACE]: wire a chip as the shipped overlays expect. PLACE is
# an I2C address, or a three-wire chip's STB line. Sets $socket and $chip.
fit() {
	local folder
	socket=/sys/kernel/debug/board/$1
	case " $WIRE_CHIPS " in
	*" $2 "*)
		board fit "$2" 17 27 "${3:-22}" || return
		# The newest chip's folder sorts last.
		for folder in "$socket"/wire*; do chip=$folder; done
		;;
	*)
		board fit "$2" "${3:-0x32}"
		chip=$socket/${3:-0x32}
		;;
	esac
}

# socket_files PATTERN: the files of that name in the socket's devices, on any bus.
socket_files() {
	local root="/sys/devices/platform/socket-${socket##*/}" file
	# shellcheck disable=SC2231 # $1 is a pattern
	for file in "$root"/*/$1 "$root"/i2c-*/*-00*/$1 "$root"/spi_master/*/spi*.*/$1 \
		"$root"/*/spi_master/*/spi*.*/$1; do
		[ ! -e "$file" ] || echo "$file"
	done
}

# What udev would do for the devices in the socket.
load_by_modalias() {
	local file alias
	for file in $(socket_files modalias); do
		read -r alias <"$file"
		case $alias in *etekmicro* | i2c:et* | spi:et*) modprobe "$alias" ;; esac
	done
}

# The event device of the keys in the socket.
keys_device() {
	local file
	file=$(socket_files 'input/input*/event*' | head -n 1)
	[ -n "$file" ] && echo "/dev/input/${file##*/}"
}
