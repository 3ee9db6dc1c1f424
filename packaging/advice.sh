# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2154 # find_platform sets the variables
# The changes that the user is asked to make to the boot configuration.

# advise_line INTRODUCTION LINE
advise_line() { printf '\n%s\n\n    %s\n' "$1" "$2"; }

# line FORMAT VALUE: nothing, if there is no value.
# shellcheck disable=SC2059 # a format
line() { [ -z "$2" ] || printf "$1" "$2"; }

# advise_edit FORMAT OLD_VALUE NEW_VALUE
advise_edit() {
	if [ "$2" = "$3" ]; then
		advise_line "$config has the line already:" "$(line "$1" "$2")"
	elif [ -z "$2" ]; then
		advise_line "Add this line to $place:" "$(line "$1" "$3")"
	elif [ -z "$3" ]; then
		advise_line "Take this line out of $config:" "$(line "$1" "$2")"
	else
		advise_line "In $config, replace the line" "$(line "$1" "$2")"
		advise_line with "$(line "$1" "$3")"
	fi
}

# list WORDS [WORDS_TO_DROP]: each word once.
list() {
	echo "$1" | awk -v RS='[ \n]+' -v drop=" ${2:-} " '
		NF && !index(drop, " " $0 " ") && !seen[$0]++ { printf "%s%s", count++ ? " " : "", $0 }'
}

# advise_overlay_on ENTRY
advise_overlay_on() { advise_edit "$overlay_line" "$overlays" "$(list "$overlays $1")"; }

# advise_overlays_off ENTRIES
advise_overlays_off() { advise_edit "$overlay_line" "$overlays" "$(list "$overlays" "$1")"; }

# advise_tree FILE VALUE_TO_PUT_BACK
advise_tree() {
	advise_edit "$tree_line" "$tree" "$(tree_value "$1")"
	if [ -n "$2" ]; then
		advise_line "To return to the board's own tree, do not delete that line, but put back:" \
			"$(line "$tree_line" "$2")"
	else
		printf "\nTo return to the board's own tree, take that line out.\n"
	fi
}

# advise_tree_off VALUE_TO_PUT_BACK
advise_tree_off() {
	if [ -z "$1" ] || [ -f "$(tree_file "$1")" ]; then
		advise_edit "$tree_line" "$tree" "$1"
	else
		advise_line "The board's own tree is gone, so keep this line in $config:" \
			"$(line "$tree_line" "$tree")"
	fi
}

advise_check() { echo "If the panel stays dark, 'sudo etekctl check' says why."; }

advise_reboot() {
	[ -z "$caveat" ] || printf '\n%s\n' "$caveat"
	printf '\nThen %sreboot.\n' "${update:+"run 'sudo $update', and "}"
}
