# SPDX-License-Identifier: GPL-2.0-only

# Builds the KUnit suites and the chip models. The models are built even for a kernel without KUnit,
# because the emulated board needs them.
obj-$(CONFIG_LEDS_ETEK_KUNIT_TEST) += models/

ccflags-y := -I$(src) -I$(src)/../drivers

ifdef CONFIG_KUNIT
obj-$(CONFIG_LEDS_ETEK_KUNIT_TEST) += etek_panel_kunit.o et614x_kunit.o et1616_kunit.o
etek_panel_kunit-y := $(patsubst %,panel/%_kunit.o,changes limits pixels probe text)
et614x_kunit-y := et614x/stub.o $(patsubst %,et614x/%_kunit.o,faults regs timing)
et1616_kunit-y := et1616/rig.o $(patsubst %,et1616/%_kunit.o,commands gpio keys)
et1616_kunit-$(CONFIG_SPI_MASTER) += et1616/spi_kunit.o
endif
