# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash disable=SC2154 # the helpers set $panel, $chip and their kin
# Takes the measurements that make bench prints. It fails if a datasheet rule is broken.

TRACE=/sys/kernel/tracing

figure() { echo "figure - $1 - $2" >/dev/console; }

# clocks NAME COMMAND...
clocks() {
	local name="$1"
	shift
	board clear
	"$@"
	figure "$name" "$(state clocks "$socket")"
}

i2c_frames() {
	start et6144 et6144
	draw_pattern
	clocks idle_clocks_100s sleep 100
	figure idle_longest "$(state longest_clocks "$socket")"
	put brightness 0
	settle
	clocks dark_clocks sleep 10
	put brightness 16
	quiet
	clocks unrefreshed_clocks sleep 10
	figure frame_ns "$(measure frames "$panel")"
	clocks frame_clocks poke "$panel/frame" 0 01:144
	clocks same_clocks poke "$panel/frame" 0 01:144
	clocks ends_clocks poke "$panel/frame" 0 02 01:142 02
	clocks near_clocks poke "$panel/frame" 0 03 01 03
}
check 'I2C frames' i2c_frames

budget_frames() {
	start et6144 et6144
	quiet
	figure budget_clocks "$(measure pairs "$panel" "$socket")"
	figure budget_ns "$(measure frames "$panel" 255)"
	at_most "$(state peak_average_microamp)" 145000
	poke "$panel/frame" 0 ff:48 00:96
	clocks one_led_clocks poke "$panel/frame" 100 ff
}
check 'I2C frames under the default budget' budget_frames

pictures() {
	start et6144-16x9 et6144
	quiet
	clocks picture_clocks poke "$panel/pixels" 0 01:144
	start_two et6144-24x12 et6144
	quiet
	clocks two_chips_clocks poke "$panel/pixels" 0 01:288
}
check 'pictures' pictures

fields() {
	start et6142-washer et6142
	put ::start/trigger none
	put ::temperature/message 88
	put ::minutes/message 30
	quiet
	clocks field_clocks put ::temperature/message '  '
	clocks covered_clocks put message -:45
}
check 'fields' fields

# NAME COMMAND...: a hundred times the first 100 kB that it prints.
flood() {
	local name="$1" begun ended
	shift
	start et6144-16x9 et6144
	"$@" >/tmp/lines
	truncate -s 100000 /tmp/lines
	for _ in $(seq 100); do cat /tmp/lines; done >/tmp/flood
	printf '\n1\n' >>/tmp/flood
	read -r begun _ </proc/uptime
	# shellcheck disable=SC2002 # a pipe gives less at a time than a file
	cat /tmp/flood | etekctl text
	read -r ended _ </proc/uptime
	rm /tmp/flood
	states lit_cells=9
	figure "${name}_ms" "$(awk "BEGIN { print ($ended - $begun) * 1000 }")"
}
check 'a flood of numbers' flood numbers seq 10000 30000
check 'a flood of digits' flood digits awk 'BEGIN { for (n = 0; n < 50000; n++) print n % 10 }'

# NAME LED...
time_leds() {
	local name="$1"
	shift
	is $# 108
	board clear
	figure "${name}_ns" "$(measure leds "$chip" "$@")"
	figure "${name}_clocks" "$(state clocks "$socket")"
}

tree leds et6144 "$(leds_108)"
our_leds() {
	start leds et6144
	# leds-aw200xx has no budget.
	put budget_microamp 600000
	quiet
	time_leds leds "$panel"::*
	states lit_cells=108
}
check '108 LEDs' our_leds

overlay aw20108 <<EOF
&i2c1 {
	#address-cells = <1>; #size-cells = <0>;
	led-controller@3a {
		compatible = "awinic,aw20108"; reg = <0x3a>;
		#address-cells = <1>; #size-cells = <0>;
		$(for n in $(seq 0 107); do
	printf 'led@%x { reg = <%d>; label = "aw-%03d"; led-max-microamp = <3000>; };' "$n" "$n" "$n"
done)
	};
};
EOF
baseline_leds() {
	[ -e "/lib/modules/$(uname -r)/leds-aw200xx.ko" ] || skip 'this kernel has no leds-aw200xx'
	prepare aw20108 aw20108 0x3a
	board plug
	modprobe leds-aw200xx
	settle
	time_leds aw200xx /sys/class/leds/aw-*
	rmmod leds-aw200xx
}
check '108 LEDs on leds-aw200xx' baseline_leds

tree fastest et6218r "clock-frequency = <1250000>;
	$(digits "$(for n in 0 1 2 3; do digit $n $n 0 1 2 3 4 5 6 7; done)")"
wire_frames() {
	start fastest et6218r
	quiet
	figure wire_ns "$(measure frames "$panel")"
	figure wire_violations "$(state violations)"
	put message 1234
	board clear
	put message 1235
	figure digit_bytes "$(state bytes)"
}
check 'three-wire frames' wire_frames

# The model times each edge on the CPU that is being measured; a chip would not.
bare_lines() {
	prepare fastest et6144
	plug
	quiet
	figure bare_ns "$(measure frames "$panel")"
}
check 'three-wire frames with nothing on the lines' bare_lines

overlay controller <<EOF
&spi0 {
	#address-cells = <1>; #size-cells = <0>;
	led-controller@0 {
		compatible = "etekmicro,et6218r"; reg = <0>;
		spi-3wire; spi-max-frequency = <1250000>; $BUTTONS
	};
};
EOF
spi_frames() {
	start controller et6218r
	quiet
	figure controller_ns "$(measure frames "$panel")"
	figure controller_violations "$(state violations)"
	polling controller 400
}

# polling NAME MILLISECONDS
polling() {
	figure "spin_closed_$1" "$(measure spin "$2")"
	figure "spin_open_$1" "$(measure spin "$2" <"$(keys_device)")"
}
check 'frames through an SPI controller' spi_frames

spi_gpio "$(neighbour 'spi-cpol; spi-cpha;')" 'spidev@0 { compatible = "rohm,dh2228fv"; reg = <0>;
	spi-max-frequency = <1250000>; spi-cpol; spi-cpha; spi-lsb-first; };' | overlay spi
baseline_wire() {
	prepare spi et6218r
	board plug
	modprobe spi-gpio
	settle
	board excuse min-time
	# This leaves CLK high, or the first frame would gain a bit.
	neighbour_writes
	figure spi_ns "$(measure spi /dev/spidev*)"
	before=$(state violations)
	poke /dev/spidev* 0 c0 55 00 55 00 55 00 55 00
	figure spi_violations $(($(state violations) - before))
	holds "$chip/regs" "55 00 55 00 55 00 55 00 $(cut -d' ' -f9- "$chip/regs")"
	rmmod spi-gpio
}
check 'three-wire frames through spi-gpio' baseline_wire

tree buttons et6218r "$BUTTONS"
keys() {
	start buttons et6218r
	figure key_ns "$(measure latency "$chip" "$(keys_device)")"
	polling default 2000
	chip latch 10
	figure slowest_key_ns "$(measure latency "$chip" "$(keys_device)")"
}
check 'keys' keys

slow_keys() {
	start "keys-$1" et6218r
	polling "$1" 1200
}
for hz in $KEY_CLOCKS_HZ; do
	tree "keys-$hz" et6218r "clock-frequency = <$hz>; $BUTTONS"
	check "keys at $hz Hz" slow_keys "$hz"
done

# traced COMMAND...: leaves its allocations in the trace.
traced() {
	[ -e $TRACE/trace ] || mount -t tracefs tracefs $TRACE
	echo 4096 >$TRACE/buffer_size_kb
	echo >$TRACE/trace
	printf '%s\n' kmem:kmalloc kmem:kfree kmem:kmem_cache_alloc kmem:kmem_cache_free \
		dev:devres_log >$TRACE/set_event
	"$@"
	echo >$TRACE/set_event
	# The buffer has lost nothing.
	grep -q '^# entries-in-buffer/entries-written: \([0-9]*\)/\1 ' $TRACE/trace
}

# Each pause lets RCU free what it holds back.
bind_and_unbind() {
	echo binding >$TRACE/trace_marker
	echo "${device##*/}" >"$driver/bind"
	echo bound >$TRACE/trace_marker
	sleep 0.5
	echo unbinding >$TRACE/trace_marker
	echo "${device##*/}" >"$driver/unbind"
	sleep 0.5
}

# Prints the bytes that the driver asks for and keeps, those that regmap does, and then the bytes
# of slab that binding takes and only unbinding gives back, whoever asks for them.
panel_bytes() {
	driver=$(realpath "$device/driver")
	rebind traced bind_and_unbind
	awk '{ for (i = 1; i <= NF; i++) if (split($i, pair, "=") == 2) field[pair[1]] = pair[2] }
		/ tracing_mark_write: / { phase = $NF }
		/ (kfree|kmem_cache_free): / {
			if (phase == "unbinding") returned += slab[field["ptr"]]
			delete slab[field["ptr"]] }
		phase != "binding" { next }
		/ (kmalloc|kmem_cache_alloc): / { slab[field["ptr"]] = field["bytes_alloc"] }
		/ devres_log: .* ADD / { asked += substr($(NF - 1), 2) }
		/ devres_log: .* REM / { asked -= substr($(NF - 1), 2) }
		/ kmalloc: .*call_site=__regmap_init/ { regmap += field["bytes_req"] }
		END { print asked, regmap + 0, returned }' $TRACE/trace
}

use_every_view() {
	draw_pattern
	poke "$panel/pixels" 0 00 ff
	put message 1234567
	put ::power/brightness 1
	put :rgb:status/brightness 1
	put brightness 1
	sleep 2
}

OUR_CALLS='.*\[(etek_panel|et614x|et1616)\]'
# sysfs copies each write, and regmap each transfer of several bytes.
THEIR_CALLS='call_site=(kernfs_fop_write_iter|_*regmap_|_*i2c_|_*spi_)'

memory() {
	start "mixed-$1" "$1"
	traced use_every_view
	at_least "$(grep -c ' kmalloc: ' $TRACE/trace)" 1
	figure "$1_own_allocations" "$(grep -cE " kmalloc: $OUR_CALLS" $TRACE/trace)"
	quiet
	traced measure frames "$panel"
	figure "$1_frames_allocations" "$(grep -cE " kmalloc: ($OUR_CALLS|$THEIR_CALLS)" $TRACE/trace)"

	start "digits-$1" "$1"
	panel_bytes >/tmp/bytes
	read -r asked regmap slab </tmp/bytes
	at_least "$slab" $((asked + regmap))
	figure "$1_bytes" "$asked"
	figure "$1_regmap_bytes" "$regmap"
	figure "$1_slab" "$slab"
}
for name in et6144 et6218r; do
	tree "mixed-$name" $name "$MIXED $(pixels 2 1 3 4 3 5)"
	tree "digits-$name" $name "$(digits "$(for n in 0 1 2 3; do digit $n $n 0 1 2 3 4 5 6; done)")"
	check "memory of an $name" memory $name
done

for n in $(seq 10); do tree "panel-$n" et6144 ''; done
many_panels() {
	for n in $(seq 10); do
		start "panel-$n" et6144
		case $n in 1 | 2 | 5 | 10) ;; *) continue ;; esac
		bytes=$(panel_bytes)
		figure "slab_of_$n" "${bytes##* }"
		figure "frame_ns_of_$n" "$(measure frames "$panel")"
		clocks "idle_clocks_of_$n" sleep 100
	done
}
check 'ten panels' many_panels
