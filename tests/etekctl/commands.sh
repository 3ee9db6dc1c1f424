# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash disable=SC2154 # the helpers set $panel, $chip and their kin
# Tests etekctl's commands as a user runs them. Other suites cover text, matrices and complete runs
# of map.

# shellcheck source=tests/etekctl/common.sh
. "$TESTS/etekctl/common.sh"

bytes() { head -c "$1" /dev/urandom >/tmp/frames; }
play() { etekctl play "$@" </tmp/frames; }

# answer LINE...: runs map, and leaves what it printed in /tmp/out.
answer() {
	rm -f /tmp/map.dtso
	printf '%b\n' "$@" | etekctl map /tmp/map.dtso >/tmp/out
}

check 'no panel' refuses 'no panel in /sys/class/leds; load' etekctl list

choosing() {
	start et6142 et6142
	start et6218r-front-panel et6218r
	etekctl list >/tmp/out
	has /tmp/out 'et6142: et6142 at '
	has /tmp/out '12x6 (segments x grids), 72 bytes'
	has /tmp/out 'front: et6218r at '
	has /tmp/out 'digits  4 of 7 segments'
	has /tmp/out 'LEDs    7'
	has /tmp/out ' front::colon'
	refuses 'there are 2 panels; choose one with -p NAME' etekctl show
	refuses '-p front ' etekctl show
	refuses "no panel is called 'front::usb'" etekctl -p front::usb show
	etekctl show -p front >/tmp/out
	has /tmp/out 'front: brightness 8 of 8'
	refuses 'et6142 has no digits' etekctl -p et6142 clock
}
check 'list, and choosing among panels' choosing

clock_chooses() {
	start et6142 et6142
	start et6218r et6218r
	clock_from '2026-01-01 12:34:00' --steady
	reads 12.34
	stop_clock

	start et6144-16x9 et6144
	refuses 'there are 2 panels; choose one with -p NAME' etekctl clock
	clock_from '2026-01-01 12:34:00' --steady --color white
	at_least "$(state lit_cells)" 10
	stop_clock
}
check 'clock takes the only panel that can show it' clock_chooses

permissions() {
	start et1616 et1616
	echo 'nobody:x:65534:65534::/:' >/etc/passwd
	as_nobody list
	as_nobody show
	bytes 28
	for command in test map play clock text; do
		refuses 'join the group etek-leds' as_nobody $command </tmp/frames
	done
	lit ''
	chgrp 65534 "$panel/frame"
	chmod g+w "$panel/frame"
	as_nobody play </tmp/frames
	shows_pattern
}
check 'no permission' permissions

bad_streams() {
	start et1616 et1616
	refuses 'cannot write to standard output: No space left' sh -c 'etekctl list >/dev/full'
	for command in play text; do
		refuses 'cannot read standard input: Is a directory' etekctl $command </tmp
	done
}
check 'output that cannot be written, and input that cannot be read' bad_streams

dimmed_out() {
	local warning
	start et1616 et1616
	warning="etekctl: et1616 is dark; to see it, raise $panel/brightness"
	put brightness 0
	bytes 28
	is "$(etekctl text 12 2>&1)" "$warning"
	is "$(play 2>&1)" "$warning"
	clock_from '2030-01-01 12:34:00' 2>/tmp/out
	stop_clock
	holds /tmp/out "$warning"
}
check 'text, play and clock warn of a brightness of 0' dimmed_out

showing() {
	start et6218r et6218r
	put message '12.'
	is "$(etekctl show | sed 's/ *$//')" 'et6218r: brightness 8 of 8
        ---
    |      |
        ---
    |  |
        --- .
segment  0  1  2  3  4  5  6  7
grid  0  . ## ##  .  .  .  .  .
grid  1 ## ##  . ## ##  . ## ##
grid  2  .  .  .  .  .  .  .  .
grid  3  .  .  .  .  .  .  .  .'

	stop_after 1000 etekctl show --watch
	sleep 0.3
	put message '   8.'
	sleep 0.3
	put brightness 0
	wait $!
	is "$(grep -c brightness /tmp/out)" 3
	has /tmp/out 'grid  3 ## ## ## ## ## ## ## ##'
	has /tmp/out '(dark)'
	# No hidden cursor, second screen or colour to be left behind.
	is "$(grep -o "$(printf '\033')[^A-Za-z]*." /tmp/out | sort -u | tr -d '\033\n')" '[H[J'
}
check 'show, --watch and Ctrl-C' showing

testing() {
	start et1616 et1616
	put message 12
	put brightness 3
	before=$(cells_of "$chip/lit")
	etekctl test >/tmp/out &
	sleep 0.7
	states lit_cells=28
	sleep 0.9
	lit '7=255 8=255 9=255 10=255 11=255 12=255 13=255'
	sleep 1.6
	lit '1=255 8=255 15=255 22=255'
	sleep 2.35
	states lit_cells=28 duty=1
	sleep 2.1
	states duty=14
	wait $!
	lit "$before"
	holds "$panel/brightness" 3
}
check 'test lights all, grids and segments, ramps and restores' testing

# COMMAND
restoring() {
	start et6218r-front-panel et6218r
	put ::usb/brightness 1
	put ::lan/trigger timer
	put ::lan/delay_on 70
	put ::lan/delay_off 30
	put ::wlan/trigger pattern
	put ::wlan/pattern '1 60 1 0 0 60 0 0'
	put scroll_step_ms 90
	put message 'hello there'
	put brightness 0
	quiet

	stop_after 950 etekctl "$@"
	sleep 0.3
	board clear
	sleep 0.5
	states lit_cells=35 writes=0
	refuses 'another etekctl is using front' etekctl clock
	refuses 'another etekctl is using front' etekctl text 1
	wait $!

	settle
	states lit_cells=0
	holds "$panel/brightness" 0
	holds "$panel/scroll_step_ms" 90
	holds "$panel/message" 'hello there'
	holds "$panel::usb/brightness" 1
	holds "$panel::play/brightness" 0
	has "$panel::lan/trigger" '[timer]'
	holds "$panel::lan/delay_on" 70
	holds "$panel::lan/delay_off" 30
	has "$panel::wlan/pattern" '1 60 1 0 0 60 0 0'
	lacks /tmp/out cannot
	absent /tmp/interrupted.dtso
}
check 'test holds the panel still, and Ctrl-C restores it' restoring test
check 'map holds the panel still, and Ctrl-C restores it' restoring map /tmp/interrupted.dtso

not_restored() {
	start et6144 et6144
	etekctl test >/dev/null 2>/tmp/out &
	sleep 0.3
	board dead 1
	kill $!
	wait $! || is $? 143
	board dead 0
	has /tmp/out "cannot restore $panel/frame: Connection timed out"
}
check 'test says what it could not restore' not_restored

playing() {
	start et6144 et6144
	put budget_microamp 600000
	bytes $((3 * 144))
	play
	tail -c 144 /tmp/frames | cmp - "$chip/lit"

	bytes $((144 + 100))
	refuses 'the last frame has 100 bytes, but a frame of et6144 has 144: 12x12' \
		sh -c 'cat /tmp/frames | etekctl play'
	head -c 144 /tmp/frames | cmp - "$chip/lit"
	bytes 0
	refuses 'the input has 0 bytes' play
	refuses 'pipe them in' ctrl-c 500 etekctl play

	{ printf '\001\100\177\200\377'; head -c 139 /dev/zero; } >/tmp/frames
	play --gamma 2
	lit '1=16 2=63 3=64 4=255'
	play --threshold 128
	lit '3=255 4=255'
	play --threshold 64 --gamma 2
	lit '3=255 4=255'
	{ head -c 3 /tmp/frames; sleep 0.1; tail -c +4 /tmp/frames; } | etekctl play
	cmp /tmp/frames "$chip/lit"

	ctrl-c 500 sh -c 'exec etekctl play </dev/urandom'
	board dead 1
	refuses 'the chip does not answer' play
	board dead 0
}
check 'play: bytes, levels, short frames and errors' playing

# The files are made on the host, by the programs that write each format.
picture_files() {
	start et6144 et6144
	for file in /samples/*; do
		refuses "is a file in ${file##*.} format" etekctl play <"$file"
	done
	for file in /odd-samples/*; do
		refuses 'If it is an image, convert it' etekctl play <"$file"
		refuses 'ffmpeg -v error -i FILE' etekctl play <"$file"
	done
	states lightings=0

	for file in PNG GIF; do
		etekctl play </samples/x.$file 2>&1 | sed "1d; s/FILE/x.$(echo $file | tr PNGIF pngif)/" >/tmp/out
		is "$(grep -cxFf /tmp/out "$MANUAL/etekctl.md")" "$(wc -l </tmp/out)"
		at_least "$(wc -l </tmp/out)" 2
	done

	# Raw pictures that only begin alike
	for bytes in P5 BM '\377\330\377\340\377'; do
		{ printf '%b' "$bytes"; cat /dev/zero; } | head -c 144 | etekctl play
	done

	start et1616 et1616
	refuses '7x4!' etekctl play -p et1616 </samples/x.PNG
	refuses 'play -p et1616 --threshold 128' etekctl play -p et1616 </samples/x.PNG
}
check "play refuses files of pictures, with the manual's recipe" picture_files

pace() {
	start et6144 et6144
	bytes $((600 * 144))
	begun=$(now_ms)
	play --fps 59.94
	at_least $(($(now_ms) - begun)) 10000
	at_most $(($(now_ms) - begun)) 10040

	bytes $((25 * 144))
	begun=$(now_ms)
	{ head -c 144 /tmp/frames; sleep 2; cat /tmp/frames; } | etekctl play
	at_least $(($(now_ms) - begun)) 2990
}
check 'play keeps its rate, and does not rush after a stall' pace

play_over_text() {
	start et1616 et1616
	put message 'hello there'
	bytes 28
	play
	cp "$chip/lit" /tmp/played
	sleep 1.2
	shows_pattern
	cmp /tmp/played "$chip/lit"
}
check 'play stops text that scrolls' play_over_text

# FOLDER
recipe() {
	start et6144 et6144
	for part in half all; do
		# shellcheck disable=SC2046 # a list of words
		etekctl $(cat "$1/arguments") <"$1/$part"
		cmp "$1/$part.last" "$chip/lit"
	done
}
for name in $RECIPES; do
	check "the manual's recipe $name reaches the chip" recipe "/recipes/$name"
done

clock_with_points() {
	start et6218r-clock et6218r
	put message old
	zone UTC
	stop_after 12000 etekctl clock
	set_time '2030-01-01 12:34:00'
	holds "$panel/message" 12:34
	states lit_cells=17
	sleep 0.5
	states lit_cells=16
	set_time '2030-01-01 23:59:59'
	holds "$panel/message" 00:00
	set_time '2021-01-01 07:05:00'
	holds "$panel/message" 07:05
	zone Kolkata
	sleep 1
	holds "$panel/message" 12:35
	zone Berlin
	set_time '2030-03-31 00:59:58'
	holds "$panel/message" 01:59
	sleep 1
	holds "$panel/message" 03:00
	# A 32-bit busybox cannot look at a file that was last read after 2038.
	mount -o remount,noatime /
	set_time '2040-10-28 00:59:59'
	holds "$panel/message" 02:00
	set-date '2030-01-01 00:00:00'
	wait $!
	holds "$panel/message" old
}
check 'clock: steps in time, zones, summer time and Ctrl-C' clock_with_points

clock_with_led() {
	start et6218r-front-panel et6218r
	zone UTC
	put ::colon/trigger heartbeat
	etekctl clock --12-hour &
	set_time '2030-01-01 13:07:00'
	holds "$panel/message" ' 107'
	put ::usb/brightness 1
	for level in 1 0 1 0; do
		holds "$panel::colon/brightness" $level
		sleep 0.49
	done
	kill $!
	wait $! || is $? 143
	holds "$panel/message" ''
	holds "$panel::usb/brightness" 1
	has "$panel::colon/trigger" '[heartbeat]'
}
check 'clock: a colon LED, 12 hours and SIGTERM' clock_with_led

tree six et6144 "$(digits "$(for n in 0 1 2 3 4 5; do digit $n $n 0 1 2 3 4 5 6 7; done)")"
clock_with_seconds() {
	start six et6144
	zone UTC
	etekctl clock 2>/tmp/out &
	set_time '2030-01-01 13:07:08'
	holds "$panel/message" 13:07:09
	unload
	if wait $!; then fail 'no error'; fi
	has /tmp/out 'the panel has gone'
}
check 'clock: seconds on six digits, and a panel that goes away' clock_with_seconds

clock_without_time() {
	start et6218r-clock et6218r
	clock_from '1970-01-02 00:00:10' --steady
	holds "$panel/message" --:--
	set_time '2030-01-01 12:34:00'
	holds "$panel/message" 12:34
	stop_clock
}
check 'clock: dashes until the time is set' clock_without_time

# LIMIT REASON
hold_without_inotify() {
	limit=/proc/sys/fs/inotify/$1
	start et6218r-clock et6218r
	before=$(cat "$limit")
	trap 'echo "$before" >"$limit"' EXIT
	echo 0 >"$limit"
	refuses "cannot watch $panel/message for --hold: $2" etekctl clock --hold 3
	clock_from '2030-01-01 12:34:00' --steady
	holds "$panel/message" 12:34
	stop_clock
}
check 'clock: only --hold needs an inotify instance' \
	hold_without_inotify max_user_instances 'Too many open files'
check 'clock: only --hold needs an inotify watch' \
	hold_without_inotify max_user_watches 'No space left'

clock_awaits() {
	clock_from '2030-01-01 12:34:00' --await --steady -p display 2>/tmp/out
	sleep 5
	start et6144 et6144
	sleep 5
	start et6218r-clock et6218r
	sleep 3
	holds "$panel/message" 12:34
	holds /tmp/out 'etekctl: waiting for display to appear in /sys/class/leds'
	stop_clock
}
check 'clock --await: one line, and it starts when its panel appears' clock_awaits

clock_awaits_digits() {
	start et6144 et6144
	clock_from '2030-01-01 12:34:00' --await --steady 2>/tmp/out
	sleep 3
	start et6218r-clock et6218r
	sleep 3
	holds "$panel/message" 12:34
	is "$(wc -l </tmp/out)" 1
	stop_clock
}
check 'clock --await: a panel that can show no clock is not the one' clock_awaits_digits

# status_of ARGUMENT...: of the clock, as its service runs it.
status_of() { etekctl clock --await "$@" 2>/tmp/out || echo $?; }

clock_fails_for_good() {
	start et6218r-clock et6218r
	start et6144-16x9 et6144
	is "$(status_of)" 2
	has /tmp/out 'choose one with -p NAME'

	# This may pass, so the service must try again.
	etekctl play -p matrix </dev/zero &
	sleep 0.2
	is "$(status_of -p matrix)" 1
	kill $!
	wait
}
check 'clock --await: what trying again cannot mend has the status 2' clock_fails_for_good

# SOCKET LABEL: a second panel makes each command print the -p for the first.
odd_label() {
	local option escape
	escape=$(printf '\033')
	start et6142 et6142
	prepare "$1" et6144
	board plug
	sleep 0.3
	option=$(etekctl text 1 2>&1 | sed -n 's/^  \(-p .*[^ ]\) *et6144 at .*/\1/p')
	eval "etekctl list $option" >/tmp/out
	has /tmp/out ': et6144 at '
	refuses "  $option" etekctl check -p none

	etekctl list -p "$(printf %b "$2")" >/tmp/out
	etekctl check -p "$(printf %b "$2")" >>/tmp/out
	has /tmp/out 'All is well'
	lacks /tmp/out "$escape"

	option=$(etekctl play -p "$(printf %b "$2")" </samples/x.PNG 2>&1 | sed -n 's/.*etekctl play//p')
	head -c 144 /dev/zero | tr '\0' '\1' | eval "etekctl play $option"
	states lit_cells=144

	cd /tmp || return
	printf '0\ndone\nyes\n' | etekctl map -p "$(printf %b "$2")" >/tmp/out
	file=$(sed -n 's/^  sudo etek-overlay \([A-Za-z0-9_][A-Za-z0-9_.+-]*\.dtso\)$/\1/p' /tmp/out)
	rm "$file"
	lacks /tmp/out "$escape"
}
tree label-1 et6144 "label = \"Bo's room\";"
tree label-2 et6144 'label = ".x";'
tree label-3 et6144 'label = "In/Out";'
tree label-4 et6144 'label = "a\033[2Jb"; leds { #address-cells = <2>; #size-cells = <0>;
	led@0,0 { reg = <0 0>; function = "status"; }; };'
check 'a label with a quote and a blank: what is printed works' odd_label label-1 "Bo's room"
check 'a label that starts with a point: what is printed works' odd_label label-2 .x
check 'a label with a slash: what is printed works' odd_label label-3 In/Out
check 'a label with an ESC: what is printed works, and is escaped' odd_label label-4 'a\033[2Jb'

# What list says, and what text and the clock leave in the frame.
as_seen() {
	local text
	etekctl list
	for text in 12:34 21.5C 1.2.3.4. 'too long'; do
		etekctl text "$text"
		echo "$text: $(cells_of "$panel/frame")"
	done
	clock_from '2030-01-01 09:05:00'
	for text in lit dark; do
		echo "$text: $(cells_of "$panel/frame")"
		sleep 0.5
	done
	stop_clock 2>/dev/null
}

# SOCKET CHIP
without_tree() {
	start "$1" "$2"
	as_seen >/tmp/with-tree
	mount -t tmpfs hidden /sys/firmware
	trap 'umount /sys/firmware' EXIT
	as_seen >/tmp/without-tree 2>&1
	diff /tmp/with-tree /tmp/without-tree
	etekctl show 2>/tmp/out >/dev/null
	has /tmp/out 'cannot draw the digits, only their cells: the device tree is hidden'
	refuses systempaths=unconfined etekctl map /tmp/hidden.dtso
}
for name in et6218r-clock et6218r-front-panel; do
	check "with the device tree hidden, $name shows the same" without_tree $name et6218r
done
check 'with the device tree hidden, six digits show the same' without_tree six et6144

tree three et1616 "$MIXED"
too_few_digits() {
	start three et1616
	refuses 'the time needs 4 digits, but et1616 has 3' etekctl clock
}
check 'clock: too few digits' too_few_digits

typing() {
	start three et1616
	answer 1 1a 1b 1c 1d 1e 1f 1g 1p usb 'red 1' 'done' yes
	cp /tmp/map.dtso /tmp/tidy.dtso
	answer undo four 9 1x9 '\357\273\2771\r' '' a 1 1z 0a 2a ' 1 A ' 1a '1B\r' '\t1c' 1d 1e 1f 1g \
		1. 'two words' 'caf\303\251' "$(printf '%0300d' 0 | tr 0 x)" USB Red1 'red  1' 'done' \
		maybe no u DONE Y
	cmp /tmp/tidy.dtso /tmp/map.dtso
	for text in 'nothing to undo' 'a number up to 32' 'too few for 9 digits' 'no digit 2' \
		'a letter from the drawing' "'1a' is already at grid 0, segment 0" 'one word' \
		"'red 1' is already" 'Answer yes, no or undo'; do
		has /tmp/out "$text"
	done
}
check 'map takes untidy answers, and explains bad ones' typing

map_errors() {
	start three et1616
	refuses 'the input ended' answer 1 1a
	absent /tmp/map.dtso
	echo mine >/tmp/map.dtso
	refuses '/tmp/map.dtso exists' etekctl map /tmp/map.dtso
	holds /tmp/map.dtso mine
	refuses 'cannot create /nowhere/x' etekctl map /nowhere/x

	answer 1 1a 'done' yes
	has /tmp/out 'not found: 1b 1c 1d 1e 1f 1g'
	has /tmp/map.dtso 'segments = <0 0>, <0xff 0xff>, <0xff 0xff>,'

	rm -f /tmp/map.dtso
	{ sleep 0.5; echo mine >/tmp/map.dtso; printf '0\nusb\ndone\nyes\n'; } |
		refuses 'function = "usb"' etekctl map /tmp/map.dtso
	holds /tmp/map.dtso mine
}
check 'map loses neither files nor answers' map_errors

keys_unheard() {
	start et6218r-clock et6218r
	answer 0 'done' yes
	has /tmp/out 'without a linux,keymap there is no input device'
}
check 'map says why it cannot hear keys' keys_unheard

tree buttons et6218r "$(keymap BTN_0)"
keys_without_node() {
	start buttons et6218r
	rm "$(keys_device)"
	refuses 'cannot open the keys at /dev/input/event' answer 0 'done' 'done' yes
}
check 'map names the device of the keys if that is missing, as in a container' keys_without_node

keys_without_permission() {
	start buttons et6218r
	echo 'nobody:x:65534:65534::/:' >/etc/passwd
	mkdir /tmp/nobody
	chown 65534 /tmp/nobody "$panel/frame" "$panel/brightness"
	refuses "no permission to read the keys at $(keys_device); run as root, or join the group input" \
		as_nobody map /tmp/nobody/map.dtso </dev/null
}
check 'map names the group that may read the keys' keys_without_permission

keys_grabbed() {
	start buttons et6218r
	evtest --grab "$(keys_device)" >/dev/null &
	sleep 0.1
	refuses "stop the program that holds the keys at $(keys_device)" answer 0 'done' 'done' yes
}
check 'map says that another program holds the keys' keys_grabbed

keys_gone() {
	start buttons et6218r
	{ printf '0\ndone\n'; sleep 1; unload; sleep 1; } |
		refuses 'cannot read the keys: No such device' etekctl map /tmp/gone.dtso
	absent /tmp/gone.dtso
}
check 'map ends if the keys go away while it waits for one' keys_gone

naming_keys() {
	start buttons et6218r
	answer 0 'done' 'done' yes
	has /tmp/map.dtso 'linux,keymap = <0x100>;'

	watch_keys
	rm /tmp/map.dtso
	{
		printf '0\ndone\n'
		for step in 1:up 1:undo 4:'bogus\nKEY_POWER' 2:0x101 0:'done\nyes'; do
			sleep 0.3
			hold "${step%:*}"
			hold 0
			printf '%b\n' "${step#*:}"
		done
	} | etekctl map /tmp/map.dtso >/tmp/out
	has /tmp/out 'KS1 has its name'
	has /tmp/out "'bogus' is no key name"
	is "$(grep -o '<0x0.*>' /tmp/map.dtso | xargs)" '<0x00010101> <0x00020074>'
	is "$(key_events)" ''
}
check 'map names keys, undoes that, and keeps them from other programs' naming_keys

overlay muxed <<'EOF'
&{/} { bus_pins: pins { }; };
&i2c1 {
	#address-cells = <1>; #size-cells = <0>;
	pinctrl-names = "idle"; pinctrl-0 = <&bus_pins>;
	led-controller@32 { compatible = "etekmicro,et6142"; reg = <0x32>; };
};
EOF
bus_pins() {
	start muxed et6142
	answer 0 'done' yes
	has /tmp/map.dtso 'pinctrl-0 = <&bus_pins>;'
	has /tmp/map.dtso 'pinctrl-names = "idle";'
}
check "map keeps the pin settings of the chip's bus" bus_pins

overlay unusual <<'EOF'
/ {
	fragment@0 {
		target-path = "/";
		__overlay__ {
			banked: banked { gpio-controller; #gpio-cells = <3>; };
			unlabelled { };
			led-controller {
				compatible = "maker,clone", "etekmicro,et1616";
				clk-gpios = <&gpio 17 0>; dio-gpios = <&gpio 27 0>; stb-gpios = <&gpio 22 1>;
				spare-gpios = <&banked 2 5 1>, <&gpio 4 0>;
				spare-supply = <&{/fragment@0/__overlay__/unlabelled}>;
				label = "a\"b";
				bytes = [01 02 ff];
			};
		};
	};
};
EOF
unusual_node() {
	start unusual et1616
	answer 0 'done' yes
	has /tmp/out ', an et1616.'
	has /tmp/map.dtso '&{/socket-unusual} {'
	has /tmp/map.dtso 'compatible = "maker,clone", "etekmicro,et1616";'
	has /tmp/map.dtso 'spare-gpios = <&banked 2 5 1>, <&gpio'
	has /tmp/map.dtso "spare-supply = <0x$(hexdump -v -e '1/1 "%02x"' \
		"$device/of_node/spare-supply" | sed 's/^0*//') /* /socket-unusual/unlabelled */>;"
	has /tmp/map.dtso 'label = "a\"b";'
	has /tmp/map.dtso 'bytes = [01 02 ff];'
}
check 'map copies three-cell GPIOs, nodes without labels, strings and bytes' unusual_node
