# SPDX-License-Identifier: GPL-2.0-only

# The emulated board needs the models on kernels without KUnit too.
obj-$(CONFIG_LEDS_ETEK_KUNIT_TEST) += models/

# The suites compile private copies of the code under test, so that the drivers
# export nothing for their sake.
ccflags-y := -I$(src)/../drivers

ifdef CONFIG_KUNIT
obj-$(CONFIG_LEDS_ETEK_KUNIT_TEST) += etek-model-test.o etek-panel-test.o
obj-$(CONFIG_LEDS_ETEK_KUNIT_TEST) += et614x-test.o et1616-test.o
etek-model-test-y := model-test.o
etek-model-test-$(CONFIG_SPI_MASTER) += model-spi-test.o
etek-panel-test-y := changes-test.o levels-test.o pixels-test.o text-test.o
endif
