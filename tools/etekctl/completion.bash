# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# Completes etekctl's commands, options, panels and fields. It learns the first two from --help.

_etekctl_panels() {
	local file
	for file in /sys/class/leds/*; do
		[ ! -e "$file/num_grids" ] && [ ! -e "$file/num_chars" ] || echo "${file##*/}"
	done
}

# _etekctl_offer WORD CHOICES: one choice a line, as a panel's name may have blanks.
_etekctl_offer() {
	local choice
	while IFS= read -r choice; do
		[[ -z $choice || $choice != "$1"* ]] || COMPREPLY+=("$(printf %q "$choice")")
	done <<<"$2"
}

_etekctl() {
	local program=$1 word=$2 previous=$3 commands command='' help at
	COMPREPLY=()
	# Bash splits --panel=NAME at the sign.
	[ "$word" != = ] || word=''
	[ "$previous" != = ] || previous=${COMP_WORDS[COMP_CWORD - 2]}

	commands=$("$program" --help | sed -n 's/^  \([a-z]\+\) .*/\1/p')
	for ((at = 1; at < COMP_CWORD; at++)); do
		[[ -n $command || ${COMP_WORDS[at - 1]} =~ ^(-p|--panel|=)$ ]] && continue
		[[ $'\n'$commands$'\n' != *$'\n'"${COMP_WORDS[at]}"$'\n'* ]] || command=${COMP_WORDS[at]}
	done
	help=$("$program" ${command:+"$command"} --help)

	if [[ $previous =~ ^(-p|--panel)$ ]]; then
		_etekctl_offer "$word" "$(_etekctl_panels)"
	elif [[ $help == *"  $previous FILE "* || ($command == map && $word != -*) ]]; then
		compopt -o filenames 2>/dev/null
		mapfile -t COMPREPLY < <(compgen -f -- "$word")
	elif [[ $previous == --* && $help =~ "  $previous "[A-Z] ]]; then
		return 0
	elif [[ $word == -* ]]; then
		_etekctl_offer "$word" "$(sed -n 's/^  \(-., \)\?\(--[a-z0-9-]*\).*/\2/p' <<<"$help")"
	elif [ -z "$command" ]; then
		_etekctl_offer "$word" "$commands"
	fi
}
complete -F _etekctl etekctl
