# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash disable=SC2154 # the helpers set $panel, $chip and their kin
# Every kind of bad device tree is refused with one line, before the chip is touched.

is_refused() {
	prepare "$1" "$2"
	board plug
	load_by_modalias
	pause 0.3
	is "$(driver_log | sed 's/^error -E[A-Z]*: //')" "$3"
	is "$(ls /sys/class/leds)$(keys_device)" ''
	is "$(state vdd "$socket") $(state transfers "$socket")" '0 0'
	is_i2c "$2" || states bytes=0
}

# bad NAME CHIP BODY MESSAGE
bad() {
	tree "$1" "$2" "vdd-supply = <&vdd>; $3"
	check "$1" is_refused "$1" "$2" "$4"
}

i2c=led-controller@32
wire=led-controller
seven='0 1 2 3 4 5 6'

bad address et6144 'reg = <0x34>;' 'reg is 0x34, must be 0x32 or 0x33'
for reg in same:'0x32 0x32' three:'0x32 0x33 0x34'; do
	bad "addresses-${reg%:*}" et6144 "reg = <${reg#*:}>;" \
		'reg must be 0x32, 0x33, or both for two chips'
done
bad second-address et6144 'reg = <0x32 0x34>;' 'reg is 0x34, must be 0x32 or 0x33'
bad five-chips et1616 'stb-gpios = <&gpio 1 1 &gpio 2 1 &gpio 3 1 &gpio 4 1 &gpio 5 1>;' \
	'stb-gpios has 5 lines, must have 1 to 4'
bad low-budget et6144 'etekmicro,total-max-microamp = <200>;' \
	"$i2c: etekmicro,total-max-microamp is 200, must be 1000 to 4294967295"
bad no-budget et1616 'etekmicro,total-max-microamp = <200000>;' \
	"$wire: etekmicro,total-max-microamp must go: only a whole ET614x has one"
bad no-grids et6144 'etekmicro,num-grids = <0>;' "$i2c: etekmicro,num-grids is 0, must be 1 to 12"
bad et6142-grids et6142 'etekmicro,num-grids = <7>;' "$i2c: etekmicro,num-grids is 7, must be 1 to 6"
bad et6143-grids et6143 'etekmicro,num-grids = <11>;' \
	"$i2c: etekmicro,num-grids is 11, must be 1 to 10"
bad et1616-grids et1616 'etekmicro,num-grids = <5>;' "$wire: etekmicro,num-grids is 5, must be 4"
bad et6218r-grids et6218r 'etekmicro,num-grids = <3>;' \
	"$wire: etekmicro,num-grids is 3, must be 4 to 5"
bad not-a-number et6144 'etekmicro,num-grids = "six";' \
	"$i2c: etekmicro,num-grids is 1936291840, must be 1 to 12"
bad two-numbers et6144 'etekmicro,num-grids = <1 2>;' \
	"$i2c: etekmicro,num-grids must be one number, 1 to 12"
bad low-current et6144 'led-max-microamp = <11249>;' \
	"$i2c: led-max-microamp is 11249, must be 11250 to 50000"
bad high-current et6144 'led-max-microamp = <50001>;' \
	"$i2c: led-max-microamp is 50001, must be 11250 to 50000"
bad no-current et1616 'led-max-microamp = <20000>;' \
	"$wire: led-max-microamp must go: only a whole ET614x has one"
bad led-current et6144 "$(leds "$(led 0 0 'led-max-microamp = <20000>;')")" \
	'led@0,0: led-max-microamp must go: only a whole ET614x has one'
bad pwm-clock et6144 'etekmicro,pwm-clock-hz = <3000000>;' \
	'etekmicro,pwm-clock-hz is 3000000, must be 1, 2, 4 or 8 million'
bad et6143-clock et6143 'etekmicro,pwm-clock-hz = <2000000>;' \
	"$i2c: etekmicro,pwm-clock-hz is 2000000, must be 1000000"
bad line-feed et6144 'etekmicro,line-feed-cycles = <6>;' \
	'etekmicro,line-feed-cycles is 6, must be 4, 8, 12 or 16'
bad long-line-feed et6144 'etekmicro,line-feed-cycles = <20>;' \
	"$i2c: etekmicro,line-feed-cycles is 20, must be 4 to 16"
bad segment-blanking et6144 'etekmicro,segment-blanking = <1>;' \
	'etekmicro,segment-blanking must be "off", "weak", "medium" or "strong"'
bad grid-blanking et6144 'etekmicro,grid-blanking = "medium";' \
	'etekmicro,grid-blanking must be "off", "weak" or "strong"'
bad label et6144 'label = "";' 'label must be a string of 1 to 63 bytes'
bad max-brightness et6144 'max-brightness = <17>;' "$i2c: max-brightness is 17, must be 1 to 16"
bad default-brightness et1616 'max-brightness = <4>; default-brightness = <5>;' \
	"$wire: default-brightness is 5, must be 0 to 4"

bad slow-clock et1616 'clock-frequency = <9999>;' \
	"$wire: clock-frequency is 9999, must be 10000 to 1250000"
bad fast-clock et1616 'clock-frequency = <1250001>;' \
	"$wire: clock-frequency is 1250001, must be 10000 to 1250000"
bad no-dio et1616 '/delete-property/ dio-gpios;' 'dio-gpios must name a free GPIO line'
bad shared-line et1616 'clk-gpios = <&gpio 22 0>;' 'clk-gpios must name a free GPIO line'

keymap_rule='linux,keymap must be 1 to 7 keys in row 0, columns 0 to 6, with codes up to 767'
bad et1616-keys et1616 "$BUTTONS" 'linux,keymap must go: the et1616 has no keys'
bad key-row et6218r 'linux,keymap = <MATRIX_KEY(1, 0, KEY_A)>;' "$keymap_rule"
bad key-chip et6218r "$(two_chips et6218r) linux,keymap = <MATRIX_KEY(2, 0, KEY_A)>;" \
	'linux,keymap must be 1 to 14 keys in a row for each chip, columns 0 to 6, with codes up to 767'
bad key-column et6218r 'linux,keymap = <MATRIX_KEY(0, 7, KEY_A)>;' "$keymap_rule"
bad key-code et6218r "$(keymap 768)" "$keymap_rule"
bad no-keys et6218r 'linux,keymap;' "$keymap_rule"
bad poll et6218r "poll-interval = <0>; $BUTTONS" "$wire: poll-interval is 0, must be 1 to 10000"
bad debounce et6218r "debounce-delay-ms = <1001>; $BUTTONS" \
	"$wire: debounce-delay-ms is 1001, must be 0 to 1000"

# shellcheck disable=SC2086 # a list of segments
{
	bad digit-cell et1616 "$(digits "$(digit 0 0 $seven 7)")" \
		'digit@0: cell <0 7> is outside grids 0 to 3, segments 0 to 6'
	bad digit-missing et1616 "$(digits "$(digit 0 0 $seven) $(digit 2 1 $seven)")" \
		'digit@2: reg must number the digits 0 to 1, each once'
	bad digit-repeated et1616 "$(digits "$(digit 0 0 $seven) $(digit 0 1 $seven | sed s/@0/@1/)")" \
		'digit@0: reg must number the digits 0 to 1, each once'
	bad digit-no-reg et1616 "$(digits 'digit@0 { };')" \
		'digit@0: reg must number the digits 0 to 0, each once'
	bad digit-short et1616 "$(digits "$(digit 0 0 1 2 3)")" \
		'digit@0: segments must be 7, 8, 14 or 15 <grid segment> pairs'
	bad digit-nine et6144 "$(digits "$(digit 0 0 $seven 7 8)")" \
		'digit@0: segments must be 7, 8, 14 or 15 <grid segment> pairs'
	bad digits-mixed et6144 "$(digits "$(digit 0 0 $seven $seven) $(digit 1 1 $seven)")" \
		'digit@0: digits must be all 7-segment or all 14-segment'
	bad digits-many et6144 "$(digits "$(for n in $(seq 0 32); do digit $n 0 $seven; done)")" \
		'digits: has 33 digits, must have 1 to 32'
}

bad half-a-hole et6144 "$(digits 'digit@0 { reg = <0>; segments = <0 0 0 1 0 2 0 3 0 4 0 5 0xff 0>; };')" \
	'digit@0: cell <255 0> is outside grids 0 to 11, segments 0 to 11'
bad empty-field et6144 "$(field a '')" 'digits-a: has 0 digits, must have 1 to 32'
bad field-cell et1616 "$(field a '' 4)" 'digit@0: cell <4 0> is outside grids 0 to 3, segments 0 to 6'
bad field-cap et1616 "$(field a 'max-brightness = <2>;' 0)" 'digits-a: max-brightness is 2, must be 1'
bad field-color et6144 "$(field a 'color = <99>;' 0)" 'digits-a: color is 99, must be 0 to 14'
bad field-current et6144 "$(field a 'led-max-microamp = <20000>;' 0)" \
	'digits-a: led-max-microamp must go: only a whole ET614x has one'
bad field-message et6144 "$(field a "etekmicro,default-message = \"$(printf %01025d 0)\";" 0)" \
	'digits-a: etekmicro,default-message must be a string of at most 1024 bytes'
bad field-turned et6144 "rotation = <90>; $(field a '' 0)" 'rotation must be 0 or 180 for digits'
bad two-covers et6144 "$(field a '' 1) $(leds "$(led 1 6 'etekmicro,covers;')")" \
	'led@1,6: cell <1 6> must have only one cover, but another field or LED covers it'

bad led-cell et6144 "etekmicro,num-grids = <2>;
	$(leds "$(led 2 0) $(led 0 0 'default-state = "on";')")" \
	'led@2,0: cell <2 0> is outside grids 0 to 1, segments 0 to 11'
bad eighth-segment et6218r "etekmicro,num-grids = <5>; $BUTTONS $(leds "$(led 0 7)")" \
	'led@0,7: cell <0 7> is outside grids 0 to 4, segments 0 to 6'
bad led-reg et6144 "$(leds 'led@0 { reg = <0>; };')" 'led@0: reg must be <grid segment>'
bad led-color et6144 "$(leds "$(led 0 0 'color = <99>;')")" 'led@0,0: color is 99, must be 0 to 14'
bad led-cap et1616 "$(leds "$(led 0 0 'max-brightness = <255>;')")" \
	'led@0,0: max-brightness is 255, must be 1'
bad led-default et6144 "$(leds "$(led 0 0 'default-brightness = <256>;')")" \
	'led@0,0: default-brightness is 256, must be 0 to 255'
bad channel-cell et6144 "$(leds "$(rgb 0 10)")" \
	'led@0,c: cell <0 12> is outside grids 0 to 11, segments 0 to 11'
bad channel-reg et6144 "$(leds "$(multi_led 0 0 'led@0 { color = <1>; };')")" \
	'led@0: reg must be <grid segment>'
bad channel-color et6144 "$(leds "$(multi_led 0 0 "$(led 0 0)")")" \
	'led@0,0: a channel needs a color'
bad no-channels et6144 "$(leds "$(multi_led 0 0 '')")" \
	'multi-led@0,0: has 0 channels, must have 1 to 15'
bad many-channels et6144 "$(leds "$(multi_led 0 0 "$(for n in $(seq 0 15); do
	led $((n / 8)) $((n % 8)) 'color = <1>;'
done)")")" 'multi-led@0,0: has 16 channels, must have 1 to 15'
bad multi-color et6144 "$(leds "$(multi_led 0 0 "color = <1>; $(led 0 0 'color = <1>;')")")" \
	'multi-led@0,0: color is 1, must be 8 to 9'

bad digits-turned et1616 "rotation = <90>; $MIXED" 'rotation must be 0 or 180 for digits'
bad pixels-turned et6144 "rotation = <45>; $(pixels 1 1 0 0)" 'rotation must be 0, 90, 180 or 270'
bad long-message et1616 "etekmicro,default-message = \"$(printf %01025d 0)\"; $MIXED" \
	"$wire: "'etekmicro,default-message must be a string of at most 1024 bytes'
bad no-width et6144 'pixels { etekmicro,cells = <0 0>; };' \
	'pixels: etekmicro,width must be given, 1 to 1024'
bad zero-width et6144 "$(pixels 0 1 0 0)" 'pixels: etekmicro,width is 0, must be 1 to 1024'
bad channels et6144 "$(pixels 1 2 0 0 0 1)" 'pixels: etekmicro,channels must be 1 or 3'
bad pixel-cell et6142 "$(pixels 1 1 255 0)" \
	'pixels: cell <255 0> is outside grids 0 to 5, segments 0 to 11'
rows_of() {
	echo "pixels: etekmicro,cells must be whole rows of $1 <grid segment> pairs," \
		'at most 1024 pairs in all'
}
bad no-cells et6144 'pixels { etekmicro,width = <2>; };' "$(rows_of 2)"
bad half-a-row et6144 "$(pixels 2 3 0 0 0 1 0 2)" "$(rows_of 6)"
bad many-cells et6144 "$(pixels 1 1 "$(yes 255 | head -n 2050 | xargs)")" "$(rows_of 1)"
