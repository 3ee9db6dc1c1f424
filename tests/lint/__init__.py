# SPDX-License-Identifier: GPL-2.0-only
"""The linters and type checkers."""
