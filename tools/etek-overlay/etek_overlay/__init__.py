# SPDX-License-Identifier: GPL-2.0-only
"""From an overlay's source to a verdict on it. Runs on Python 3.9 or later."""
