# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash disable=SC2034,SC2154 # see find_platform
# The fallback for a boot loader that is not recognised. It gives only general advice.

advise_tree() { printf '\nHave your boot loader load that file in place of the original.\n'; }
advise_tree_off() { printf '\nHave your boot loader load the original in place of %s.\n' "$tree"; }

# Only the running tree shows which copy is in use.
[ ! -f "$RUNNING_TREE/etek-overlay,file" ] || tree=$(tr -d '\0' <"$RUNNING_TREE/etek-overlay,file")
