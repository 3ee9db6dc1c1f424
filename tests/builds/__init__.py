# SPDX-License-Identifier: GPL-2.0-only
"""Builds of the drivers for other kernels and processors."""
