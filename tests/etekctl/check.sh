# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash disable=SC2154 # the helpers set $panel, $chip and their kin
# Tests etekctl check: causes the faults that can keep a panel dark, and checks the diagnosis.

# What is loaded decides what check says.
# shellcheck disable=SC2034 # for the harness
UNLOADED_AFTER_CHECK='et614x et1616 etek_panel'

# shellcheck source=tests/etekctl/check-common.sh
. "$TESTS/etekctl/check-common.sh"

TREE=/sys/firmware/devicetree/base

# The tree has a node in every socket, so all but those that a check uses are covered up.
cover() { mount --bind /tmp/empty "$1"; }
uncover() { umount "$TREE/socket-$1" && echo "$TREE/socket-$1" >>/tmp/uncovered; }

# in_socket SOCKET COMMAND...
in_socket() {
	local folder
	[ -d /tmp/empty ] || { mkdir /tmp/empty && printf '%s\n' "$TREE"/socket-* >/tmp/uncovered; }
	while read -r folder; do cover "$folder"; done </tmp/uncovered
	: >/tmp/uncovered
	uncover "$1"
	here=$1
	shift
	"$@"
}

# try NAME SOCKET COMMAND...
try() {
	try_name=$1
	shift
	check "$try_name" in_socket "$@"
}

# Sound panels

sound() {
	start "$here" "$1" "${2:-}"
	is_well
	says "etekmicro,$1 at ${device##*/}, node /socket-$here/" 'nothing is drawn'
}
overlay et1616-spi <<EOF
&spi0 { #address-cells = <1>; #size-cells = <0>;
	display@0 { compatible = "etekmicro,et1616"; reg = <0>; spi-max-frequency = <500000>; }; };
EOF
try 'a sound et6142' et6142 sound et6142 'adapter smbus-block'
try 'a sound et6143' et6143 sound et6143 'adapter smbus-byte'
try 'a sound et6144' et6144 sound et6144
try 'a sound et1616' et1616 sound et1616
try 'a sound et6218r' et6218r sound et6218r
try 'a sound et1616 on SPI' et1616-spi sound et1616
try 'a sound et6218r on SPI' et6218r-spi sound et6218r

updated() {
	local loaded
	start "$here" et6144
	loaded=$(cat /sys/module/et614x/version)
	is_well
	says "Loaded: et614x $loaded"
	lacks /tmp/out 'is installed'

	echo 1.3.0 >/tmp/version
	mount --bind /tmp/version /sys/module/et614x/version
	is_well
	umount /sys/module/et614x/version
	says "et614x 1.3.0 is loaded, but $loaded is installed" dracut
}
try 'a loaded module that is older than the installed one' et6144 updated

tree other-vendor et6144 'compatible = "etek,et6144"; label = "sign"; serial-number = "5ec2e7";'
several() {
	modprobe et614x
	start "$here" et6144
	uncover et6218r-clock
	ends_with 1
	is "$(grep -c -e 'All is well' -e Cause: /tmp/out)" 2
	is_well -p sign
	says 'etekctl 1.' "Linux $(uname -r)" 'Board: linux,dummy-virt' 'label = "sign";' 'reg = <0x32>;'
	lacks /tmp/out 5ec2e7
	ends_with 1 -p display
	lacks /tmp/out 'All is well'
	ends_with 1 -p front
	says "no panel is called 'front'" '-p display'

	# Only the other device has an error in the log.
	echo et6143 0x33 >"${device%/*}/new_device"
	echo 0-0032 >"$device/driver/unbind"
	names 'no answer' i2cdetect -p et6143
	names 'was unbound, or never probed' 'probe again' -p sign
}
try 'several panels, -p, and the report' other-vendor several

no_node() {
	start "$here" et1616
	cover "$TREE/socket-$here"
	trap 'umount "$TREE/socket-$here"' EXIT
	is_well
}
try 'a running panel whose description is out of sight' et1616 no_node

other_keys() {
	prepare "$here" et6218r
	for reading in keys-need-display mode-blanks whole-reads spare-keys undefined; do
		chip $reading 1
	done
	chip latch 10
	plug
	is_well
	chip undefined random
	chip msb-keys 1
	is_well
}
try 'an et6218r with all other readings' et6218r-front-panel other_keys

# The node

# stillborn CHIP CAUSE CURE [BOARD COMMAND]: with both modules loaded.
stillborn() {
	prepare "$here" "$1"
	[ -z "${4:-}" ] || board "$4"
	board plug
	modprobe -a et614x et1616
	names "$2" "$3"
}
ON_SPI='display@0 { compatible = "etekmicro,et6218r"; reg = <0>; spi-max-frequency = <500000>; };'

tree disabled et6144 'status = "disabled";'
try 'a disabled node' disabled stillborn et6144 \
	'the node /socket-disabled/i2c/led-controller@32 is disabled' '"okay"'

spi_gpio "status = \"disabled\"; $ON_SPI" | overlay bus-off
try 'a disabled bus' bus-off stillborn et6218r 'its bus /socket-bus-off/spi-gpio is disabled' '"okay"'

spi_gpio "$ON_SPI" | sed 's/"spi-gpio"/"etek-test,spi"/' | overlay no-bus
try 'a bus without its driver' no-bus stillborn et6218r \
	'its bus /socket-no-bus/spi-gpio has no driver' 'the driver for etek-test,spi'

tree typo et6218r 'compatible = "etekmicro,et6218";'
try 'a near miss' typo stillborn et6218r \
	'compatible "etekmicro,et6218" of /socket-typo/led-controller' '"etekmicro,et6218r"'

tree vendor et1616 'compatible = "etek,et1616";'
try 'a wrong vendor' vendor stillborn et1616 'compatible "etek,et1616"' '"etekmicro,et1616"'

tree wrong-bus et1616 'compatible = "etekmicro,et6144";'
try 'a node on the wrong bus' wrong-bus stillborn et6144 'cannot be on the platform bus' I2C

try 'a mode that the SPI controller lacks' et6218r-spi stillborn et6218r \
	'unsupported mode bits' 'add no_keys to its line' 'spi rockchip'

# hasty NAME COMPATIBLE [PROPERTIES]: a chip on such a controller.
hasty() {
	overlay "$1" <<-EOF
		&spi0 { #address-cells = <1>; #size-cells = <0>;
			compatible = "etek-test,soc", "$2"; ${3:-} $ON_SPI };
	EOF
}
own_chip_select() {
	start "$here" et6218r
	names 'may rise early' "controller's cs-gpios"
}
for compatible in snps,dw-apb-ssi snps,dwc-ssi-1.01a amlogic,meson-g12a-spicc; do
	hasty "${compatible#*,}" $compatible
	try "the own chip select of $compatible" "${compatible#*,}" own_chip_select
done
hasty other-gpio snps,dw-apb-ssi 'cs-gpios = <0>, <&gpio 23 1>;'
try 'a GPIO for another chip select only' other-gpio own_chip_select
hasty gpio-select snps,dw-apb-ssi 'cs-gpios = <&gpio 22 1>;'
try 'such a controller with cs-gpios' gpio-select sound et6218r

# fdtoverlay puts the later node first.
overlay taken <<EOF
&i2c1 { #address-cells = <1>; #size-cells = <0>;
	led-controller@32 { compatible = "etekmicro,et6144"; reg = <0x32>; };
	rtc@32 { compatible = "etek-test,rtc"; reg = <0x32>; }; };
EOF
try 'an address that another node has' taken stillborn rtc \
	'0-0032 is taken by /socket-taken/i2c/rtc@32' 'disable one'

overlay spidev <<EOF
&spi0 { #address-cells = <1>; #size-cells = <0>;
	$ON_SPI
	spidev@0 { compatible = "etek-test,spidev"; reg = <0>; spi-max-frequency = <500000>; }; };
EOF
try 'a chip select that another node has' spidev stillborn et6218r \
	'spi0.0 is taken by /socket-spidev/spi/spidev@0' 'disable one'

overlay no-reg <<EOF
&i2c1 { led-controller { compatible = "etekmicro,et6144"; }; };
EOF
try 'a node without an address' no-reg stillborn et6144 'has no reg' 'its address'

tree other-driver et1616 'compatible = "simple-pm-bus", "etekmicro,et1616";'
try 'a device that another driver has' other-driver stillborn et1616 \
	'the driver simple-pm-bus has the device' 'blacklist'

# The module

# The SPI core asks for a module by the first compatible alone.
overlay fallback <<EOF
&spi0 { #address-cells = <1>; #size-cells = <0>; display@0 {
	compatible = "fdhisi,fd620", "etekmicro,et6218r"; reg = <0>; spi-max-frequency = <500000>; }; };
EOF
fallback() {
	prepare "$here" et6218r
	board plug
	load_by_modalias
	names 'the module et1616 is not loaded' modules-load.d
	modprobe et1616
	is_well
}
try 'a fallback compatible, for which no module is loaded' fallback fallback

# own_modules: a copy of the modules' folder, as $modules, for this check alone.
own_modules() {
	modules=/lib/modules/$(uname -r)
	rm -rf /tmp/modules
	cp -a "$modules" /tmp/modules
	mount --bind /tmp/modules "$modules"
	trap 'umount "$modules"' EXIT
	prepare "$here" et6144
	board plug
}

not_built() {
	own_modules
	sed -i '/^et614x/d' "$modules/modules.dep"
	names 'et614x is not built' CONFIG_REGMAP_I2C
	echo 'et614x.ko: etek-panel.ko' >>"$modules/modules.dep"
	rm "$modules/etek-panel.ko"
	names "et614x is not built for Linux $(uname -r)" "dkms install etek-leds/1."
	umount "$modules"
	mount --bind /tmp/empty "$modules"
	names 'et614x is not built' "-k $(uname -r)"
}
try 'a module that is not built' et6144 not_built

refused() {
	own_modules
	cp "$modules/et614x.ko" /tmp/et614x.ko
	sed -i '/^vermagic=/s/SMP/smp/' "$modules/et614x.ko"
	refuses 'modprobe' modprobe et614x
	names 'refused the module et614x: et614x: version magic' 'dkms remove'
	sleep 0.1
	cp /tmp/et614x.ko "$modules"
	names 'the module et614x is not loaded' 'modprobe et614x'

	mkdir -p /etc/modprobe.d
	echo 'options et614x force=maybe' >/etc/modprobe.d/etek.conf
	refuses 'modprobe' modprobe et614x
	names "invalid for parameter" /etc/modprobe.d
	sleep 0.1
	printf '# blacklist et614x\nblacklist et614x_not\n' >/etc/modprobe.d/etek.conf
	names 'the module et614x is not loaded' 'modprobe et614x'
}
try 'a module that is refused, and then mended' et6144 refused

blacklisted() {
	prepare "$here" et6144
	board plug
	mkdir -p /etc/modprobe.d
	printf 'blacklist\tet614x\n' >/etc/modprobe.d/etek.conf
	load_by_modalias || true
	names 'et614x is blocked by /etc/modprobe.d/etek.conf' 'modprobe et614x'

	rm /etc/modprobe.d/etek.conf
	echo 'root=UUID=5ec2e7 modprobe.blacklist=pcspkr,et614x quiet' >/tmp/cmdline
	mount --bind /tmp/cmdline /proc/cmdline
	trap 'umount /proc/cmdline' EXIT
	names 'blocked by modprobe.blacklist=' 'modprobe et614x'
	lacks /tmp/out 5ec2e7
}
try 'a module that is blacklisted' et6144 blacklisted

# The probe

# deferred CHIP COMPONENT CAUSE
deferred() {
	prepare "$here" "$1"
	board plug "$2"
	umount /sys/kernel/debug
	trap 'mount -t debugfs debugfs /sys/kernel/debug' EXIT
	load_by_modalias
	names "deferred: it waits for $3" 'driver'
	mount -t debugfs debugfs /sys/kernel/debug
	trap - EXIT
	grep -q . /sys/kernel/debug/devices_deferred
}
comes_late() {
	deferred "$@"
	plug
	is_well
}
tree supplied et6144 'vdd-supply = <&vdd>;'
try 'a regulator that comes late' supplied comes_late et6144 i2c \
	'the regulator of vdd-supply, /socket-supplied/vdd'
try 'a GPIO controller that comes late' et1616 comes_late et1616 devices \
	'the GPIO controller of clk-gpios, /socket-et1616/gpio'

tree pins et6144 'pinctrl-names = "default"; pinctrl-0 = <&state>; };
	&{/} { pinctrl { compatible = "etek-test,pinctrl"; state: state { }; };'
try 'a pin controller without its driver' pins deferred et6144 'devices i2c' \
	'the pin controller of pinctrl-0, /socket-pins/pinctrl'

# Outside the socket, or the driver core would take the socket for the supplier.
tree clocked et6144 'clocks = <&clock>; };
	&{/platform-bus@c000000} { clock: clock { compatible = "etek-test,clock"; #clock-cells = <0>; };'
try 'a supplier that only the driver core waits for' clocked deferred et6144 i2c \
	'platform:platform-bus@c000000:clock, /platform-bus@c000000/clock'

tree orphan et6144 'clocks = <&orphan>; };
	&{/chosen} { orphan: clock { compatible = "etek-test,clock"; #clock-cells = <0>; };'
try 'a supplier that never becomes a device' orphan deferred et6144 i2c 'a node that'

probe_again() { echo 0-0032 2>/dev/null >/sys/bus/i2c/drivers/et614x/bind || true; }

failed_probes() {
	prepare "$here" et6144 0x33
	board plug
	load_by_modalias
	names 'the probe failed: et614x 0-0032: error -ENXIO: 0x32: no answer' 'addr=0x33'
	says '] et614x 0-0032: error -ENXIO'

	fit "$here" rtc
	probe_again
	board clear
	names 'another chip is at this address' 'tie ADDR to VDD'
	is "$(state transfers "$socket")" 0

	echo 'et614x 0-0032: error -EIO: forged' >/dev/kmsg
	names 'another chip is at this address' '/sys/bus/i2c/drivers/et614x/bind'
	lacks /tmp/out forged

	without_root
	names 'the probe failed, or' 'probe again'
	says "Not seen: the kernel's log, which needs root"
}
try 'no answer, and then an RTC, which is left alone' et6144 failed_probes

# NUMBER: of a block in bring-up.md. Its first line names a Raspberry Pi's devices.
prints_as_in_the_manual() {
	block bring-up.md text "$1" | sed '1d; s/ 1-0032/ 0-0032/' >/tmp/shown
	is "$(sed '1d; /^$/,$d' /tmp/lines)" "$(cat /tmp/shown)"
}

manual_no_answer() {
	prepare "$here" et6144 0x33
	board plug
	load_by_modalias
	ends_with 1
	prints_as_in_the_manual 1
}
try "the manual's chip that does not answer" et6144 manual_no_answer

manual_all_well() {
	start "$here" et6218r
	is_well
	prints_as_in_the_manual 2
}
try "the manual's panel that is well" et6218r manual_all_well

tree bad-cell et6218r "$(leds "$(led 4 0)")"
try 'a bad description' bad-cell stillborn et6218r 'cell <4 0> is outside' 'num-grids = <5>'

# described SOCKET CHIP PROPERTIES CAUSE CURE
described() {
	tree "$1" "$2" "$3"
	try "a bad description: $4" "$1" stillborn "$2" "$4" "$5"
}
SEVEN='0 1 2 3 4 5 6'
# shellcheck disable=SC2086 # a list of segments
{
	described gap et1616 "$(digits "$(digit 1 0 $SEVEN)")" 'reg must number' 'no gap'
	described short et1616 "$(digits "$(digit 0 0 1 2 3)")" 'segments must be' 'one pair for each'
	described mixed et6144 "$(digits "$(digit 0 0 $SEVEN $SEVEN) $(digit 1 1 $SEVEN)")" \
		'digits must be all' 'keep one kind'
	described many et6144 "$(digits "$(for n in $(seq 0 32); do digit $n 0 $SEVEN; done)")" \
		'has 33 digits' 'into fields'
}
described covered-twice et6144 "$(field a '' 0) $(leds "$(led 0 0 'etekmicro,covers;')")" \
	'only one cover' 'take the cell out'
described shared-line et1616 'clk-gpios = <&gpio 22 0>;' 'a free GPIO line' 'other user'
described current et1616 'led-max-microamp = <20000>;' 'must go' 'only an ET614x limits'
described colourless et6144 "$(leds "$(multi_led 0 0 '')")" 'has 0 channels' 'one child'
described far-key et6218r 'linux,keymap = <0x90074>;' 'linux,keymap must be' MATRIX_KEY
described keyless et1616 'linux,keymap = <0x74>;' 'has no keys' 'correct the compatible'
# Linux 6.1 cuts such a name short, and fails only when it needs room to tell two apart.
LONG_NAME="function = \"$(printf %070d 0)\";"
described long-name et6144 "$(leds "$(led 0 0 "$LONG_NAME") $(led 0 1 "$LONG_NAME")")" \
	'cannot register the LED' 'over 63 bytes'

try 'an adapter that cannot write a byte' et6144 stillborn et6144 \
	'cannot use this I2C adapter' i2c-gpio 'adapter smbus-quick'
try 'an SPI controller that is too fast' et1616-spi stillborn et1616 \
	'cannot go below' 'raise spi-max-frequency' 'spi bcm2835 1250001'
try 'an SPI controller that refuses the set-up' et1616-spi stillborn et1616 \
	'refuses the mode' "controller's cs-gpios" 'spi-no-delays 1'

lost_reset() {
	prepare "$here" et6144
	chip bootloader 1
	board fail 2
	board plug
	load_by_modalias
	names 'cannot reset the chip' pull-ups
}
try 'a bus that loses the reset' et6144 lost_reset

old_failure() {
	prepare "$here" et6144
	chip mute 1
	board plug
	load_by_modalias
	chip mute 0
	probe_again
	find_panel
	is_well

	echo 0-0032 >"$device/driver/unbind"
	names 'the device was unbound, or else' 'probe again'

	probe_again
	chip mute 1
	sleep 1.1
	echo 0-0032 >"$device/driver/unbind"
	names 'the device was unbound, or never' 'probe again'
}
try 'a failed probe that a good one followed' et6144 old_failure

# A running panel

faults() {
	start_two "$here" et6144
	is_well
	says 'Confirmed: 0x32: a soft reset' 'Confirmed: 0x33: a soft reset'
	# The driver has no cause to notice this one.
	put refresh_ms 0
	chip mute 1
	names 'a fault lasts: et614x 0-0032: cannot reach the second chip' pull-ups
	echo mute 1 >"$socket/0x32/ctl"
	put brightness 1
	names 'cannot reach the first chip' pull-ups
	echo mute 0 >"$socket/0x32/ctl"
	names 'cannot reach the second chip' pull-ups
	rebind chip mute 0
	is_well

	# Something else has the second address.
	echo 0-0032 >"$device/driver/unbind"
	echo other 0x33 >"${device%/*}/new_device"
	probe_again
	names 'another device has this address' 'the second address'
}
try 'faults of two chips, and one that unbinding ended' et6144-24x12 faults

supply_fault() {
	start "$here" et6144 'supply switched'
	board supply-fail 1000
	suspend_system
	names 'cannot enable vdd-supply' 'working regulator'
	board supply-fail 0
	is_well
}
try 'a supply that fails' supplied supply_fault

keys() {
	start "$here" et6218r
	chip mute 1
	names 'a fault lasts: et1616 ' 'DIO stays high'
	says 'cannot read the keys'
	chip mute 0
	is_well
	chip mute 1
	names 'cannot read the keys' 'DIO stays high'
	rebind chip mute 0
	is_well
}
try 'keys that do not answer, while nobody reads them' et6218r-front-panel keys

dark() {
	start "$here" et6144
	put brightness 0
	settle
	board clear
	names "$panel/brightness is 0" 'write 1 to 16'
	is "$(state transfers "$socket")" 0
	put trigger timer
	put delay_off 10000
	put delay_on 1
	sleep 0.1
	holds "$panel/brightness" 0
	is_well
	says 'the inferred readings; the panel has a trigger'
	holds "$panel/delay_off" 10000
}
try 'a dark panel, and one that blinks' et6144 dark

no_root() {
	start "$here" et6144
	without_root
	names "you may not write to $panel/frame" 'udev rule for the group etek-leds'
	chgrp 99 "$panel/frame"
	chmod g+w "$panel/frame"
	names "you may not write to $panel/frame" 'usermod -aG etek-leds'
	says 'Not seen: whether a fault lasts'
	chgrp 65534 "$panel/frame"
	is_well
	says 'Not seen: the inferred readings; that needs root' "Not seen: the kernel's log"
	chip mute 1
	sleep 1.1
	names 'a fault lasts: cannot reach the panel' pull-ups
	chip mute 0
}
try 'without root' et6144 no_root

in_a_container() {
	start "$here" et1616
	mount --bind /tmp/empty /sys/firmware
	trap 'mount -o remount,rw /sys; umount /sys/firmware' EXIT
	is_well
	says 'et1616: et1616 at socket' 'Not seen: its node' systempaths=unconfined
	mount -o remount,ro /sys
	names "$panel/frame is on a read-only mount" /sys/devices
	lacks /tmp/out 'use root'
	refuses 'Read-only file system; give a container' etekctl text 1
	mount -o remount,rw /sys
	echo "${device##*/}" >"$device/driver/unbind"
	names 'its node cannot be looked for' 'the device tree is hidden'
}
try 'in a container' et1616 in_a_container

each_cure_was_met() {
	local pattern
	at_least "$(wc -l </cures)" 20
	while read -r pattern; do
		grep -q -- "$pattern" /tmp/causes-met || fail "no check has met: $pattern"
	done </cures
}
check 'each cure was given for a real fault' each_cure_was_met

# shellcheck source=tests/etekctl/check-readings.sh
. "$TESTS/etekctl/check-readings.sh"

# These two cannot be undone.

wrapped_log() {
	prepare "$here" et6144 0x33
	board plug
	load_by_modalias
	echo on >/proc/sys/kernel/printk_devkmsg
	awk 'BEGIN { for (n = 0; n < 1500; n++) { printf "<15>%900d\n", n; fflush() } }' >/dev/kmsg
	names 'the probe failed, or' 'probe again'
	says "Not seen: the start of the kernel's log"
	probe_again
	names 'no answer' i2cdetect
}
try 'a log that has wrapped' et6144 wrapped_log

unsigned() {
	prepare "$here" et6144
	board plug
	echo 1 >/sys/module/module/parameters/sig_enforce
	refuses modprobe modprobe et614x
	names 'Loading of unsigned module is rejected' 'mokutil --import'
}
try 'a module without a signature' et6144 unsigned
