# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash disable=SC2154 # find_platform and find_way_back set the variables
# The changes that the user is asked to make to the boot configuration.

# advise_line INTRODUCTION LINE
advise_line() { printf '\n%s\n\n    %s\n' "$1" "$2"; }

# line FORMAT VALUE: nothing, if there is no value.
# shellcheck disable=SC2059 # a format
line() { [ -z "$2" ] || printf "$1" "$2"; }

# quoted WORD...: for a command that the user may paste.
quoted() {
	local words
	printf -v words '%q ' "$@"
	printf '%s\n' "${words% }"
}

# advise_change OLD_LINE NEW_LINE
advise_change() {
	local holder
	if [ -z "$1" ]; then
		advise_line "Add this line to $place:" "$2"
		return
	fi

	holder=$(place_of "$1")
	if [ -z "$2" ]; then
		advise_line "Take this line out of $holder:" "$1"
	else
		advise_line "In $holder, replace the line" "$1"
		advise_line with "$2"
	fi
}

# advise_edit FORMAT OLD_VALUE NEW_VALUE [OLD_LINE]
advise_edit() {
	local old=${4:-$(line "$1" "$2")} holder
	if [ "$2" = "$3" ]; then
		holder=$(place_of "$old")
		advise_line "$holder has the line already:" "$old"
	else
		advise_change "$old" "$(line "$1" "$3")"
	fi
}

# list WORDS [WORDS_TO_DROP]: each word once.
list() {
	local word words kept=''
	read -ra words <<<"${1//$'\n'/ }"
	for word in "${words[@]}"; do
		[[ " $kept ${2:-} " == *[[:space:]]"$word"[[:space:]]* ]] || kept+=" $word"
	done
	echo "${kept# }"
}

# advise_overlay_on ENTRY
advise_overlay_on() {
	advise_edit "$overlay_line" "$overlays" "$(list "$overlays $1")" "$overlays_as_written"
}

# advise_overlays_off ENTRIES
advise_overlays_off() {
	advise_edit "$overlay_line" "$overlays" "$(list "$overlays" "$1")" "$overlays_as_written"
}

# advise_tree FILE
advise_tree() {
	advise_edit "$tree_line" "$tree" "$(tree_value "$1")" "$tree_as_written"
	if [ -n "$put_back_line" ]; then
		advise_line "To return to the board's own tree, do not delete that line, but put back:" \
			"$put_back_line"
	else
		printf "\nTo return to the board's own tree, take that line out.\n"
	fi
	# It rewrites the file's name in the line, and keeps our folder.
	[ ! -e /etc/ophub-release ] ||
		printf '\nDo that before you run armbian-install, or the board may not boot.\n'
}

advise_tree_off() {
	local file holder
	file=$(tree_file "$put_back")
	if [ -z "$put_back" ] || [ -f "$file" ]; then
		advise_change "$tree_as_written" "$put_back_line"
	else
		holder=$(place_of "$tree_as_written")
		advise_line "The board's own tree is gone, so keep this line in $holder:" \
			"$tree_as_written"
	fi
}

advise_check() { echo "If the panel stays dark, 'sudo etekctl check' says why."; }

advise_reboot() {
	[ -z "$caveat" ] || printf '\n%s\n' "$caveat"
	printf '\nThen %sreboot.\n' "${update:+"run 'sudo $update', and "}"
}
