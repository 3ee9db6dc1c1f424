# SPDX-License-Identifier: GPL-2.0-only
"""The drivers and etekctl on an x86 board, where ACPI describes the chips."""
