# SPDX-License-Identifier: GPL-2.0-only
# Builds the drivers as external modules. Kconfig does not run for those, so this file chooses which
# modules to build.

# "make clean" does not read the kernel's configuration.
ifdef CONFIG_MODULES

ifeq ($(and $(CONFIG_LEDS_CLASS),$(CONFIG_NLS)),)
$(error These drivers need a kernel with CONFIG_LEDS_CLASS and CONFIG_NLS)
endif
export CONFIG_LEDS_ETEK_PANEL := m

ifdef CONFIG_REGMAP_I2C
export CONFIG_LEDS_ET614X := m
else
$(warning Leaving out et614x: the kernel lacks CONFIG_REGMAP_I2C)
endif

ifneq ($(and $(CONFIG_GPIOLIB),$(CONFIG_INPUT)),)
export CONFIG_LEDS_ET1616 := m
else
$(warning Leaving out et1616: the kernel lacks CONFIG_GPIOLIB or CONFIG_INPUT)
endif

etek_release := $(shell sed -n 's/^PACKAGE_VERSION="\(.*\)"$$/\1/p' $(src)/dkms.conf)
ifeq ($(etek_release),)
$(error Found no PACKAGE_VERSION in $(src)/dkms.conf)
endif
subdir-ccflags-y := -DETEK_RELEASE='"$(etek_release)"'

endif

export CONFIG_LEDS_ETEK_MODELS_KUNIT_TEST := $(CONFIG_LEDS_ETEK_KUNIT_TEST)

obj-m += drivers/
obj-$(CONFIG_LEDS_ETEK_KUNIT_TEST) += kunit/ scripts/board/module/
