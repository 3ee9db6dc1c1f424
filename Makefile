# SPDX-License-Identifier: GPL-2.0-only

RUNNING_KDIR := /lib/modules/$(shell uname -r)/build
# Yocto's module class passes KERNEL_SRC.
KDIR ?= $(or $(KERNEL_SRC),$(RUNNING_KDIR))
PYTHON = scripts/need python3 && \
	PYTHONPATH=scripts PYTHONDONTWRITEBYTECODE=1 /usr/bin/python3
PYTEST = scripts/need python3-pytest python3-pytest-xdist && $(PYTHON) -m pytest
# Without KERNELS, pytest itself would boot more kernels if THOROUGH=1.
ON_KERNELS = --kernels='$(or $(KERNELS),stock)'

.PHONY: modules modules_install clean help demo test kunit bench lint compile_commands.json
.PHONY: test-all test-demo test-dt test-etekctl test-install test-mainline test-portability
.PHONY: test-acpi test-project pytest

modules:
ifeq ($(KDIR),$(RUNNING_KDIR))
	@test -f $(KDIR)/Makefile || packaging/need-headers $(shell uname -r)
endif
	$(MAKE) -C $(KDIR) M=$(CURDIR) $$(packaging/compiler-overrides $(KDIR)) modules

modules_install:
	@test -f modules.order || $(MAKE) modules
	$(MAKE) -C $(KDIR) M=$(CURDIR) modules_install
# Kbuild skips depmod without System.map, which distributions leave out of their headers.
ifeq ($(KDIR)$(INSTALL_MOD_PATH)$(MODLIB),$(RUNNING_KDIR))
	depmod $(shell uname -r)
endif

clean:
	rm -rf build compile_commands.json
	if test -f $(KDIR)/Makefile; then $(MAKE) -C $(KDIR) M=$(CURDIR) clean; fi

demo:
	@$(PYTHON) -m board.demo

compile_commands.json:
	@$(PYTHON) -m board.compile_commands $@

pytest:
	@$(PYTEST) $(ARGS)

test:
	@$(PYTEST) tests/drivers -m usual $(ARGS)

test-acpi:
	@$(PYTEST) tests/acpi $(ARGS)

test-demo test-etekctl test-install:
	@$(PYTEST) tests/$(@:test-%=%) $(ON_KERNELS) $(ARGS)

test-dt:
	@$(PYTEST) tests/overlays $(ON_KERNELS) $(ARGS)

test-project:
	@$(PYTEST) tests/docs $(ARGS)

test-mainline test-portability:
	@$(PYTEST) tests/builds/$(@:test-%=test_%).py $(ARGS)

kunit:
	@$(PYTEST) tests/builds/test_kunit.py $(ARGS)

bench lint:
	@$(PYTEST) tests/$@ $(ARGS)

test-all:
	@THOROUGH=1 .ci/run

# A program for awk that lists the chips, and the files that it reads.
CHIP_SOURCES := packaging/chips.awk $(filter-out %.mod.c,$(sort $(wildcard drivers/et*/*.c)))

include tools/etekctl/rules.mk
include tools/etek-overlay/rules.mk
include packaging/rules.mk

define HELP
Installing:
  install                 install the drivers, overlays and tools; takes PREFIX and DESTDIR
  uninstall               remove them
  deb                     build Debian packages of them
  modules_install         install the drivers alone, without DKMS; takes INSTALL_MOD_PATH
  install-etekctl         install etekctl alone
  uninstall-etekctl       remove it
  install-etek-overlay    install etek-overlay alone
  uninstall-etek-overlay  remove it

Building:
  modules                 build the drivers (the default); takes KDIR, ARCH and CROSS_COMPILE
  overlays                compile the overlays
  etekctl                 build that tool; takes CC, CFLAGS and LDFLAGS
  compile_commands.json   tell editors how the drivers and etekctl are compiled
  clean                   remove what was built, but not the cached kernels
  clean-etekctl           remove only the built etekctl

On an emulated board; these take KERNELS:
  demo                    boot it with all five chips, and give a shell
  bench                   measure the drivers, and fail on a missed target
  test                    run the drivers' KUnit and system tests; also takes SUITES
  test-demo               test the demo
  test-dt                 test the bindings, the overlays and the checks of etek-overlay
  test-etekctl            test etekctl
  test-install            test installing, upgrading and removing; needs root or sudo
  test-all                run the tests and linters, the slow ones too, on several kernels

Other checks:
  kunit                   run the KUnit suites alone, with kunit.py; takes LINUX
  lint                    run the linters
  test-acpi               boot an x86 board whose panels ACPI describes
  test-mainline           test the export to a kernel tree
  test-portability        compile for other processors and configurations
  test-project            test the manual's links and its examples in Python
  pytest                  run the tests that ARGS selects; the other tests take ARGS too

Parts of the targets above, which you need not call:
  stage, stage-shared, unstage, overlay-tools

  help                    print this list
endef

help:
	@$(info $(HELP)):
