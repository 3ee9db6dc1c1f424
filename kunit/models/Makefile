# SPDX-License-Identifier: GPL-2.0-only

obj-$(CONFIG_LEDS_ETEK_KUNIT_TEST) += etek-models.o

# The chips
etek-models-y := chip.o log.o et614x.o wire.o wire-bus.o wire-chip.o wire-keys.o wire-lines.o
# Their buses
etek-models-y += pins.o
etek-models-$(CONFIG_SPI_MASTER) += spi.o

ifdef CONFIG_KUNIT
obj-$(CONFIG_LEDS_ETEK_MODELS_KUNIT_TEST) += etek_models_kunit.o
etek_models_kunit-y := tests/chips_kunit.o
etek_models_kunit-$(CONFIG_SPI_MASTER) += tests/spi_kunit.o
endif
