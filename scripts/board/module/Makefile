# SPDX-License-Identifier: GPL-2.0-only

ccflags-y := -I$(dir $(lastword $(MAKEFILE_LIST)))../../../kunit

obj-$(CONFIG_LEDS_ETEK_KUNIT_TEST) += etek-board.o
etek-board-y := adapter.o boot.o hibernate.o plug.o socket.o supply.o swnode.o
etek-board-$(CONFIG_OF_OVERLAY) += overlay.o
# The debugfs interface
etek-board-y += command.o socket-files.o slot.o
etek-board-y += slot-common.o slot-et614x.o slot-foreign.o slot-wire.o

ifdef CONFIG_TRACEPOINTS
obj-m += etek-board-idle.o
etek-board-idle-y := idle.o
endif

ifdef CONFIG_KUNIT
obj-m += etek_board_kunit.o
etek_board_kunit-y := socket_kunit.o
endif
