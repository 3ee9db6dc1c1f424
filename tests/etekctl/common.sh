# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash disable=SC2154,SC2034 # the helpers set $chip; the suites use $WIDE
# What the suites of etekctl share.

has() { grep -qF -- "$2" "$1" || fail "no '$2' in: $(cat "$1")"; }
lacks() { ! grep -qF -- "$2" "$1" || fail "'$2' in: $(cat "$1")"; }
as_nobody() { start-stop-daemon -S -n none -c 65534:65534 -a /usr/local/bin/etekctl -- "$@"; }
now_ms() { awk '{ printf "%d", $1 * 1000 }' /proc/uptime; }

# stop_after MS COMMAND...: in the background, until "wait $!".
stop_after() { ctrl-c "$@" >/tmp/out & }

# set_time UTC: then waits until the middle of the colon's next lit half second.
set_time() {
	set-date "$1"
	sleep 1.2
}

zone() { ln -sf "/zones/$1" /etc/localtime; }

# clock_from UTC OPTION...: returns in a lit half second.
clock_from() {
	zone UTC
	date -u -s "$1" >/dev/null
	shift
	etekctl clock "$@" &
	clock=$!
	sleep 0.2
}

stop_clock() {
	kill "$clock"
	wait "$clock" || is $? 143
}

# What the digits show in each sample, for a panel with digit n on grid n; an
# unknown glyph is a number.
decode() {
	awk '
		BEGIN {
			split("63 6 91 79 102 109 125 7 127 111", masks)
			for (i = 1; i <= 10; i++) glyph[masks[i]] = i - 1
			glyph[0] = "_"; glyph[64] = "-"; glyph[99] = "o"; glyph[57] = "C"
			glyph[16] = glyph[8] = glyph[4] = ","
		}
		{
			for (grid = 2; grid <= NF; grid += $1) {
				mask = 0
				for (segment = 6; segment >= 0; segment--)
					mask = 2 * mask + ($(grid + segment) > 0)
				printf "%s", (mask in glyph) ? glyph[mask] : "<" mask ">"
				if ($1 > 7 && $(grid + 7)) printf "."
			}
			print ""
		}'
}
reading() { sample "$chip" segments | decode; }
reads() { is "$(reading)" "$1"; }

# reads_during READINGS COMMAND...: each thing that the digits show while it runs, and what it leaves.
reads_during() {
	local expected="$1"
	shift
	sample "$chip" segments 20 "$@" >/tmp/samples
	is "$(uniq /tmp/samples | decode | xargs)" "$expected"
}

# pixels WIDTH CHANNELS CELL...: a cell of -1 is a hole.
pixels() {
	printf 'pixels { etekmicro,width = <%d>; etekmicro,channels = <%d>; ' "$1" "$2"
	shift 2
	printf 'etekmicro,cells = <'
	for cell; do
		if [ "$cell" = -1 ]; then echo 0xff 0xff; else echo $((cell / 12)) $((cell % 12)); fi
	done | tr '\n' ' '
	printf '>; };'
}

# drawing [WIDTH]: the chip's cells as rows; + is dim.
drawing() {
	hexdump -v -e '1/1 "%u\n"' "$chip/lit" | awk -v width="${1:-16}" \
		'{ printf "%s%s", ($1 > 127 ? "#" : $1 ? "+" : "."), (NR % width ? "" : "\n") }'
}

# draws WIDTH ROW...: between dark rows.
draws() {
	local width="$1"
	shift
	is "$(drawing "$width" | grep '[#+]' | xargs)" "$*"
}

is_dark() { states lit_cells=0; }

draws_12_34() {
	draws 16 .#..##...##..#.# '##....#+...#.#.#' .#....#...#..#.# .#...#.....#.### \
		.#..#..+...#...# '###.###..##....#'
}

draws_21() { draws 16 ....##...#...... ......#.##...... ......#..#...... .....#...#...... \
	....#....#...... ....###.###.....; }

# The row in which a minus sign is.
middle() { drawing | sed -n 5p; }

# 19 columns.
WIDE=-1-1-
