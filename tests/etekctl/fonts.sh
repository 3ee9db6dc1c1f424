# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash disable=SC2154 # the helpers set $panel, $chip and their kin
# Tests fonts, and the clock on matrices of each size. The guest has two builds: etekctl is linked
# statically, and etekctl-fonts has FreeType.

# shellcheck source=tests/etekctl/common.sh
. "$TESTS/etekctl/common.sh"

MISC=/usr/share/fonts/X11/misc
DEJAVU=/usr/share/fonts/truetype/dejavu/DejaVuSans.ttf

# shellcheck disable=SC2046 # a list of cells
for size in 8x8 12x5 12x6 12x10 12x12 10x14; do
	tree "m$size" et6144 "$(pixels "${size%x*}" 1 $(seq 0 $((${size%x*} * ${size#*x} - 1))))"
done

rows() { drawing "$1" | head -n "$2" | xargs; }
lit_rows() { drawing "$1" | grep -c '#'; }

# SIZE FIRST [SECOND]: the rows at 21:48, in an even second and in the next.
clock_face() {
	start "m$1" et6144
	clock_from '2030-01-01 21:48:00' --steady
	is "$(rows "${1%x*}" "${1#*x}")" "$(echo "$2" | xargs)"
	sleep 1
	is "$(rows "${1%x*}" "${1#*x}")" "$(echo "${3:-$2}" | xargs)"
	stop_clock
	is_dark
}
check 'clock on 12x12: hours above minutes' clock_face 12x12 '
	..###..#....
	....#.##....
	..###..#....
	..#....#....
	..###.###...
	............
	............
	..#.#.###...
	..#.#.#.#...
	..###.###...
	....#.#.#...
	....#.###...'
check 'clock on 12x10: the minutes touch the hours, and are dimmer' clock_face 12x10 '
	..###..#....
	....#.##....
	..###..#....
	..#....#....
	..###.###...
	..+.+.+++...
	..+.+.+.+...
	..+++.+++...
	....+.+.+...
	....+.+++...'
check 'clock on 10x14: the higher figures' clock_face 10x14 '
	.##...#... ...#.##... ...#..#... ..#...#... .#....#... .###.###.. .......... ..........
	.#.#.###.. .#.#.#.#.. .#.#.###.. .###.#.#.. ...#.#.#.. ...#.###..'
check 'clock on 12x6: hours, then minutes' clock_face 12x6 '
	.##...#..... ...#.##..#.. ...#..#..... ..#...#..... .#....#..#.. .###.###....' '
	..#.#.###... ..#.#.#.#... ..#.#.###... ..###.#.#... ....#.#.#... ....#.###...'
check 'clock on 8x8: hours, then minutes' clock_face 8x8 '
	........ ##...#.. ..#.##.+ ..#..#.. .#...#.. #....#.+ ###.###. ........' '
	........ #.#.###. #.#.#.#. #.#.###. ###.#.#. ..#.#.#. ..#.###. ........'

# Two ET6218Rs, with a row on each grid.
tree on-off et6218r "$(two_chips et6218r) etekmicro,num-grids = <5>;
	pixels { etekmicro,width = <7>; etekmicro,cells = <$(for grid in $(seq 0 9); do
	seq 0 6 | sed "s/^/$grid /"
done | xargs)>; };"
without_levels() {
	start_two on-off et6218r
	clock_from '2030-01-01 21:48:00'
	for count in 18 26 0 18; do
		is "$(cells_of "$panel/pixels" | wc -w)" $count
		sleep 1
	done
	stop_clock
}
check 'clock on 7x10 without levels: hours, minutes and a pause' without_levels

start_24x12() {
	start_two et6144-24x12 et6144
	zone UTC
}

# The rows of both chips, side by side.
wide_drawing() {
	for chip in $chips; do drawing 12 >"/tmp/${chip##*/}"; done
	awk '{ getline right <"/tmp/0x33"; print $0 right }' /tmp/0x32
}

clock_on_two_chips() {
	start_24x12
	clock_from '2030-01-01 21:48:00' --steady
	is "$(wide_drawing | grep '#' | xargs)" "$(xargs <<-EOF
		...##...#....#.#.###....
		.....#.##..#.#.#.#.#....
		.....#..#....#.#.###....
		....#...#....###.#.#....
		...#....#..#...#.#.#....
		...###.###.....#.###....
	EOF
	)"
	stop_clock

	etekctl-fonts clock --font $DEJAVU --format %H:%M --steady &
	sleep 0.5
	before=$(wide_drawing)
	at_least "$(echo "$before" | grep -c '#')" 5
	sleep 1
	is "$(wide_drawing)" "$before"
	kill $!
	wait
}
check 'clock on 24x12: one line, and a TrueType font shrinks until it stands' clock_on_two_chips

five_rows() {
	start m12x5 et6144
	awk 'BEGIN { for (code = 33; code <= 126; code++) printf "%c\n", code; print "°" }' |
		sample "$chip" on 600 etekctl text --once >/tmp/samples
	# A single sample may show a picture that is half sent.
	is "$(uniq -d /tmp/samples | sort -u | grep -c ' 255')" $((95 - 26))
	etekctl text Hi1
	is "$(rows 12 5)" '#.#.###..#.. #.#..#..##.. ###..#...#.. #.#..#...#.. #.#.###.###.'
	etekctl-fonts text --font $DEJAVU 88
	is "$(lit_rows 12)" 5
}
check 'five rows: a glyph of its own for each character, but for small letters' five_rows

own_font() {
	start m8x8 et6144
	# One glyph below the baseline, one that starts left of its cell, and an accent.
	awk 'BEGIN {
		print "STARTFONT 2.1\nFONT test\nSIZE 8 72 72\nFONTBOUNDINGBOX 4 8 -1 -2"
		print "STARTPROPERTIES 4\nFONT_ASCENT 6\nFONT_DESCENT 2"
		print "CHARSET_REGISTRY \"ISO10646\"\nCHARSET_ENCODING \"1\"\nENDPROPERTIES\nCHARS 4"
		split("1046 3 0 -1 E0 A0,49 2 -1 0 C0 40,95 2 0 0 00 C0,776 2 0 3 C0 00", glyphs, ",")
		for (i = 1; i <= 4; i++) {
			split(glyphs[i], g, " ")
			printf "STARTCHAR c\nENCODING %d\nSWIDTH 500 0\nDWIDTH %d 0\n", g[1], g[2] + 1
			printf "BBX %d 2 %d %d\nBITMAP\n%s\n%s\nENDCHAR\n", g[2], g[3], g[4], g[5], g[6]
		}
		print "ENDFONT" }' >/tmp/own.bdf
	etekctl-fonts text --font /tmp/own.bdf Ж1
	is "$(rows 8 8)" '........ ........ ........ ........ ....##.. .###.#.. .#.#.... ........'
	etekctl-fonts text --font /tmp/own.bdf "$(printf '\357\273\277Ж\314\210')"
	draws 8 ...##... ..###... ..#.#...
	etekctl-fonts text --font /tmp/own.bdf １Я 2>/tmp/out
	draws 8 .##..... ..#..##.
	holds /tmp/out "etekctl-fonts: cannot show U+042F 'Я', so '_' stands for it; try --font with a \
Unicode font that has it"
}
check 'a BDF font: places, an accent, and the equivalent or a mark for what it lacks' own_font

manuals_fonts() {
	start m12x12 et6144
	# shellcheck disable=SC2016 # the manual's backquotes
	sed -n '/^| Rows /,/^$/{/Font/s/[|`]\|Font//gp}' "$MANUAL/etekctl.md" >/tmp/fonts
	is "$(sed -n '/^| Rows /s/[^0-9 ]//gp' "$MANUAL/etekctl.md" | xargs)" '6 7 8 9 10 11 12'
	is "$(wc -w </tmp/fonts)" 7
	height=6
	# shellcheck disable=SC2013 # a list of words
	for font in $(cat /tmp/fonts); do
		at_most "${font#*x}" $height
		etekctl-fonts text --font "$MISC/$font.pcf.gz" --size "${font#*x}" Жg 2>/tmp/out
		holds /tmp/out ''
		at_least "$(lit_rows 12)" $((height - 3))
		etekctl-fonts text --font "$MISC/$font.pcf.gz" Ω 2>/tmp/out
		holds /tmp/out ''
		height=$((height + 1))
	done
}
check "the manual's font for each height has Cyrillic and Greek, and fills it" manuals_fonts

cyrillic_clock() {
	start et6144-16x9 et6144
	zone UTC
	date -u -s '2030-12-01 12:00:00' >/dev/null
	LC_ALL=ru_RU.utf8 etekctl-fonts clock --font $MISC/5x7.pcf.gz --format %b 2>/tmp/out &
	sleep 0.5
	draws 16 ...##..##..#..#. ..#.#.#.##.###.. ..#.#.##...#.#.. .####..##..#..#. .#..#...........
	kill $!
	wait
	holds /tmp/out ''
}
check 'clock --format: a month in Russian' cyrillic_clock

sizes() {
	start m12x12 et6144
	etekctl-fonts text --font $DEJAVU bj 2>/tmp/out
	at_least "$(lit_rows 12)" 11
	is "$(drawing 12 | grep -c +)" 0
	etekctl-fonts text --font $DEJAVU Йj 2>>/tmp/out
	etekctl-fonts text --font $DEJAVU --size 8 H 2>>/tmp/out
	is "$(lit_rows 12)" 6
	etekctl-fonts text --font $DEJAVU --size 16 8 2>>/tmp/out
	is "$(lit_rows 12)" 12
	etekctl-fonts text --font /usr/share/fonts/opentype/terminus/terminus-normal.otb H 2>>/tmp/out
	is "$(lit_rows 12)" 8
	holds /tmp/out ''

	etekctl-fonts text --font $DEJAVU --size 16 '|' 2>/tmp/out
	has /tmp/out 'so it is cut off at 12'
}
check 'TrueType and OTB: the largest size that fits, or the one that is asked for' sizes

pixel_font() {
	local font=/usr/share/fonts/truetype/misaki/misaki_gothic.ttf
	start m12x12 et6144
	etekctl-fonts text --font $font 80
	draws 12 ...#...#.... ..#.#.#.#... ...#..###... ..#.#.#.#... ...#...#....
}
check 'a TrueType font that is made of pixels is drawn on its own grid' pixel_font

bad_fonts() {
	start et6144-16x9 et6144
	etekctl text 21
	head -c 3000 $MISC/5x7.pcf.gz >/tmp/half.pcf.gz
	for file in "$MANUAL/etekctl.md" /dev/null /tmp /tmp/half.pcf.gz; do
		refuses "$file is no font that FreeType reads" etekctl-fonts text --font "$file" 1
	done
	refuses 'cannot read the font /none: No such file' etekctl-fonts clock --font /none
	refuses 'has no height of 8' etekctl-fonts text --font $MISC/5x7.pcf.gz --size 8 1
	refuses 'take 15 rows, but the panel has 9' etekctl-fonts clock --font $DEJAVU --size 20
	refuses 'needs FreeType' etekctl text --font $MISC/5x7.pcf.gz 1
	draws_21
}
check 'a file that is no font, a size that cannot be, and a build without FreeType' bad_fonts

damaged_font() {
	start et6144 et6144
	cp $DEJAVU /tmp/damaged.ttf
	# The outlines of ASCII lie in this part of the file.
	tr '\0' '\177' </dev/zero |
		dd of=/tmp/damaged.ttf bs=1k seek=56 count=32 iflag=fullblock conv=notrunc status=none
	refuses '/tmp/damaged.ttf is damaged at U+' etekctl-fonts text --font /tmp/damaged.ttf 1
	is_dark
}
check 'a font with damaged outlines' damaged_font

builds_and_locales() {
	start et6218r et6218r
	for program in etekctl etekctl-fonts; do
		for locale in C C.utf8 ru_RU.utf8; do
			LC_ALL=$locale $program text 'März in Łódź: 10⁴ ➖ 1½ €' 2>/tmp/out
			holds "$panel/message" 'Marz in Lodz: 10^4 - 1 1/2 EUR'
			holds /tmp/out ''
		done
	done
}
check 'text is converted alike in each build and locale' builds_and_locales

spelt_out() {
	start et6218r et6218r
	for program in etekctl etekctl-fonts; do
		LC_ALL=C $program text 'Việt Nam 5 → 7 ±0.5 3·5 ﬁle ¥500 ©' 2>/tmp/out
		holds "$panel/message" 'Viet Nam 5 -> 7 +-0.5 3.5 file JPY500 (C)'
		holds /tmp/out ''
	done
}
check 'signs and letters beyond Latin-1 are spelt out in each build' spelt_out

# SOCKET WIDTH: at 20:48, each line of figures has six rows or more, and a gap between the two.
readable_clock() {
	start "$1" et6144
	zone UTC
	date -u -s '2030-01-01 20:48:00' >/dev/null
	etekctl-fonts clock --font "${DEJAVU%.ttf}Mono.ttf" --steady &
	clock=$!
	sleep 1.4
	drawing "$2" | grep '[#+]' >/tmp/rows
	stop_clock
	cat /tmp/rows
	at_least "$(wc -l </tmp/rows)" 6
	# The last six rows, laid over one another, leave two runs of columns.
	is "$(tail -n 6 /tmp/rows | awk '
		{ for (x = 1; x <= length; x++) if (substr($0, x, 1) != ".") lit[x] = 1 }
		END { for (x in lit) runs += !((x - 1) in lit); print runs }')" 2
}
check 'clock on 12x12: an outline font stays readable' readable_clock m12x12 12
check 'clock on 16x9: an outline font stays readable' readable_clock et6144-16x9 16

leftwards() {
	start m12x12 et6144
	printf 'של\nום\n' | etekctl-fonts text --once --font $DEJAVU 2>/tmp/out
	is "$(grep -c 'runs from right to left' /tmp/out) $(wc -l </tmp/out)" '1 1'
}
check 'Hebrew draws one warning of its direction' leftwards

many_unknown() {
	start m12x12 et6144
	awk 'BEGIN { for (c = 0; c < 200; c++) printf "\344%c%c", 184 + c / 64, 128 + c % 64 }' |
		etekctl text --once --speed 200 2>/tmp/out
	is "$(grep -c 'cannot show U+4E0' /tmp/out) $(wc -l </tmp/out)" '5 6'
	has /tmp/out "'_' also stood for 195 other characters"
}
check 'of 200 characters that cannot be shown, five are named' many_unknown

unreadable_font() {
	local status=0
	start et6144-16x9 et6144
	echo 'nobody:x:65534:65534::/:' >/etc/passwd
	mkdir -p /home/u
	chmod 700 /home/u
	start-stop-daemon -S -n none -c 65534:65534 -a /usr/local/bin/etekctl-fonts -- \
		clock --await --font /home/u/5x8.bdf 2>/tmp/out || status=$?
	is "$status" 2
	has /tmp/out 'put it in /usr/local/share/fonts'
}
check 'clock --await: a font that it may not read gives the status 2' unreadable_font
