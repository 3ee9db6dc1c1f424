# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash disable=SC2034,SC2154 # see find_platform
# Support for TV boxes that boot with a uEnv.txt. Their boot scripts cannot apply overlays.

tree_value() { case $tree in /*) echo "${1#/boot}" ;; *) echo "${1#/boot/}" ;; esac; }
tree_file() { realpath -ms "/boot/$1"; }

tree_line=FDT=%s
tree=$(setting FDT)
