# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash
# Applies $VARIANT, which runs a suite over SPI, or with chip models that read an unclear part of a
# datasheet in another way. For SPI, declare.sh changes the device trees.

ET614X_READINGS='reset-deaf reset-ignore reset-nak slow-start blind-shutdown short-adapter'
OTHER_CHIP='the variant changes another chip, and the plain suite has this one'

# not_with VARIANT REASON
not_with() { [ "${VARIANT:-plain}" != "$1" ] || skip "$2"; }

take_reading() {
	case $1 in
	reset-deaf) chip reset-time 2000 deaf ;;
	reset-ignore) chip reset-time 2000 ignore ;;
	reset-nak) chip reset-nak 1 ;;
	slow-start) chip power-on-time 100 ;;
	blind-shutdown)
		chip blind-shutdown 1
		mkdir -p /etc/modprobe.d
		echo 'options et614x force=1' >/etc/modprobe.d/et614x.conf
		;;
	short-adapter)
		board adapter refusing 61
		# shellcheck disable=SC2034 # driver_log leaves it out; the suite i2c tests it
		VARIANT_LINE='^the I2C adapter refused a long write'
		;;
	esac
}

# vary CHIP: the chip that was just fitted.
vary() {
	local reading
	case ${VARIANT:-plain}/$1 in
	plain/*) ;;
	spi/*) ! is_i2c "$1" || skip "$OTHER_CHIP" ;;
	no-dark-scan/et6218r | all-readings/et6218r) chip keys-need-display 1 ;;
	all-readings/*)
		is_i2c "$1" || skip "$OTHER_CHIP"
		for reading in $ET614X_READINGS; do take_reading "$reading"; done
		;;
	no-dark-scan/*) skip "$OTHER_CHIP" ;;
	*/et6144) take_reading "$VARIANT" ;;
	*) skip "$OTHER_CHIP" ;;
	esac
}
