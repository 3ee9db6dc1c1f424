# SPDX-License-Identifier: GPL-2.0-only

# $(src) would not find compat/ in a kernel before 6.10 that is built with O=.
ccflags-y := -idirafter $(dir $(lastword $(MAKEFILE_LIST)))compat/

obj-$(CONFIG_LEDS_ETEK_PANEL) += etek-panel.o
etek-panel-y := $(addprefix panel/,budget.o changes.o core.o cover.o faults.o led.o led-node.o \
				   limits.o probe.o props.o supply.o sysfs.o view.o)
etek-panel-y += views/frame.o
etek-panel-y += views/leds.o
etek-panel-y += views/pixels.o
etek-panel-y += $(addprefix views/,chars.o digits.o digits-node.o fields.o layout.o text.o)
etek-panel-y += compat/leds.o
etek-panel-$(if $(CONFIG_LEDS_CLASS_MULTICOLOR),,y) += compat/multicolor.o

obj-$(CONFIG_LEDS_ET614X) += et614x.o
et614x-y := et614x/core.o et614x/regs.o

obj-$(CONFIG_LEDS_ET1616) += et1616.o
et1616-y := $(addprefix et1616/,bitbang.o commands.o core.o keymap.o keys.o platform.o \
				variants.o)
et1616-$(CONFIG_SPI_MASTER) += et1616/spi.o
