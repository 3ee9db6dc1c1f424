# SPDX-License-Identifier: GPL-2.0-only
"""The drivers' tests that only THOROUGH=1 runs, by name or shell pattern."""

LEFT_OUT = [
    # With these suites, a reading changes least; all-readings still runs them.
    "* power-reset-*",
    "* frame-slow-start",
    "* power-blind-shutdown",
    "* power-short-adapter",
    # These are slow, and faults-all-readings has the same readings together.
    "* faults-reset-ignore",
    "* faults-reset-nak",
    "* faults-slow-start",
    "* faults-blind-shutdown",
    "* faults-short-adapter",
    # The sanitizers are slow, and see all that these do in the other suites.
    "debug* manual",
    "debug* readings",
    "debug* reboot",
    # make test builds the same for arm64, though not through the Makefile.
    "builds: * arm64",
    "builds: stock 6.12 amd64",
    "builds: RISC-V",
    # Each builds a whole kernel.
    "mainline: built in, the suites pass",
    "mainline: builds as modules",
    # make lint sees the same files, but for the lines that the export drops.
    "mainline: checkpatch.pl --strict, on the C files",
]
