# SPDX-License-Identifier: GPL-2.0-only

RUNNING_KDIR := /lib/modules/$(shell uname -r)/build
# Yocto's module class passes KERNEL_SRC.
KDIR ?= $(or $(KERNEL_SRC),$(RUNNING_KDIR))
PYTHON = scripts/need python3 && \
	PYTHONPATH=scripts PYTHONDONTWRITEBYTECODE=1 /usr/bin/python3

.PHONY: modules modules_install clean help demo test kunit bench lint
.PHONY: test-all test-demo test-dt test-etekctl test-install test-mainline test-portability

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
	rm -rf build
	if test -f $(KDIR)/Makefile; then $(MAKE) -C $(KDIR) M=$(CURDIR) clean; fi

demo:
	@$(PYTHON) -m board.demo

test:
	@$(PYTHON) -m tests.drivers --suites $(SUITES)

kunit:
	@$(PYTHON) -m tests.drivers.kunit --linux='$(LINUX)' --real-time='$(REAL_TIME)'

test-all:
	@THOROUGH=1 .ci/run

bench:
	@$(PYTHON) -m tests.bench

lint:
	@$(PYTHON) scripts/lint

test-demo test-etekctl test-install:
	@$(PYTHON) -m tests.$(@:test-%=%)

test-dt:
	@$(PYTHON) -m tests.overlays

test-mainline test-portability:
	@$(PYTHON) -m tests.drivers.$(@:test-%=%)

include tools/etekctl/rules.mk
include tools/etek-overlay/rules.mk
include packaging/rules.mk

help:
	@echo 'make            build the modules; takes KDIR, ARCH and CROSS_COMPILE'
	@echo 'make modules_install'
	@echo '                install them without DKMS; also takes INSTALL_MOD_PATH'
	@echo 'make install    install drivers, overlays and etekctl; make uninstall undoes it'
	@echo 'make deb        build Debian packages instead'
	@echo 'make overlays   compile the overlays'
	@echo 'make etekctl    build the tool; takes CC, CFLAGS and LDFLAGS'
	@echo 'make demo       boot an emulated board with all five chips'
	@echo 'make test       run the KUnit and system tests; takes KERNELS and SUITES'
	@echo 'make kunit      run the KUnit suites alone, with kunit.py; takes LINUX'
	@echo 'make test-all   run every test and linter on every kernel, for over an hour'
	@echo 'make bench      measure the drivers on the emulated board'
	@echo 'make lint       run the linters'
	@echo 'make clean      remove what was built, but not the cached kernels'
