# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2154 # etek-overlay sets $source and $work
# Compiling an overlay for one tree, and applying it.

# preprocess FILE: writes $work/plain.dts.
preprocess() {
	headers=$("$DATADIR/find-dt-include" "/lib/modules/$(uname -r)/build") || headers=
	examples=$DATADIR/overlays/source
	cpp -C -nostdinc -undef -D__DTS__ -x assembler-with-cpp -I "$examples" -I "$examples/armbian" \
		${headers:+-I "$headers"} -o "$work/commented.dts" "$1" || {
		[ -n "$headers" ] || die "$1 does not compile. dt-bindings/ comes with the kernel's headers."
		die "$1 does not compile"
	}
	# etekctl map writes a node without a label as "PHANDLE /* PATH */". The number holds
	# only in the tree that was running, so the path is used. Then the comments go, and
	# the opening tags of each included source, as dtc takes those only once.
	# Unless it is escaped, the second cpp takes a line such as #address-cells for a directive.
	sed -E -e 's,0x[0-9a-f]+ /\* (/[^ ]*) \*/,\&{\1},g' -e 's,^(\s*)(#[a-z]),\1\\\2,' \
		"$work/commented.dts" >"$work/escaped.dts"
	cpp -fpreprocessed -x c -o "$work/bare.dts" "$work/escaped.dts" || die "$1 does not compile"
	sed -z 's,/dts-v1/\s*;,,2g; s,/plugin/\s*;,,2g' "$work/bare.dts" >"$work/plain.dts"
}

# The source with all that it includes, so that it needs no other file.
whole_source() { sed '/^# [0-9]/d' "$work/plain.dts" | cat -s; }

as_source() { dtc -qqq -f -I dtb -O dts "$1" 2>/dev/null; }
has_node() { fdtget -p "$1" "$2" >/dev/null 2>&1; }
has_labels() { has_node "$1" /__symbols__; }

# label_of TREE PATH
label_of() {
	has_labels "$1" || return 0
	as_source "$1" | awk -v value="\"$2\";" '
		/__symbols__ \{/ { inside = 1 }
		inside && $3 == value { print $1; exit }'
}

# give_phandle TREE PATH
give_phandle() {
	! fdtget "$1" "$2" phandle >/dev/null 2>&1 || return 0
	last=$(as_source "$1" |
		sed -n 's/^[[:space:]]*phandle = <\(.*\)>;/\1/p' | xargs printf '%d\n' | sort -n | tail -n 1)
	fdtput -tu "$1" "$2" phandle $((last + 1))
}

# cell_paths: the paths that the source has between < and >, as in <&{/soc/gpio} 4 0>.
# An overlay cannot hold such a reference to the board's tree, only a label or a number.
cell_paths() {
	tr '\n' ' ' <"$work/plain.dts" | grep -o '&{/[^}]*} *[^ {;,]' | sed 's/^&{\(.*\)}.*/\1/' | sort -u
}

# resolve_paths TREE: print the source, with the tree's label or phandle for each such path.
resolve_paths() {
	: >"$work/paths.sed"
	for path in $(cell_paths); do
		has_node "$1" "$path" || continue
		reference=$(label_of "$1" "$path")
		if [ -n "$reference" ]; then
			reference="\\&$reference"
		else
			reference=$(fdtget "$1" "$path" phandle 2>/dev/null) ||
				die "$path has neither a label nor a phandle. To give it one, use --merge."
			[ -n "$why_merge" ] ||
				echo "$path has no label: run this again when the board's tree changes." >&2
		fi
		printf 's|&{%s}\\(\\s*[^[:space:]{;,]\\)|%s \\1|g\n' "$path" "$reference" >>"$work/paths.sed"
	done
	sed -z -f "$work/paths.sed" "$work/plain.dts"
}

# fragments OVERLAY
fragments() {
	for node in $(fdtget -l "$1" /); do
		! has_node "$1" "/$node/__overlay__" || echo "/$node"
	done
}

# compile TREE OVERLAY
compile() {
	resolve_paths "$1" >"$work/resolved.dts"
	# The two checks misjudge a Raspberry Pi's parameters, and phandles given as numbers.
	dtc -@ -Wno-label_is_string -Wno-gpios_property -i "$(dirname "$source")" \
		-I dts -O dtb -o "$2" "$work/resolved.dts" || die "$source does not compile"
	[ -n "$(fragments "$2")" ] ||
		die "$source is no overlay: it needs /plugin/; and a node such as &i2c1 or &{/}"

	# Another board may well have the same labels, for other pins.
	boards=$(fdtget -d '' "$2" / compatible)
	# shellcheck disable=SC2086 # a list of words
	[ -z "$boards" ] || board_is $boards ||
		die "$source is for $boards, but this board is $(fdtget "$running" / compatible)." \
			"Check its bus and pins, then change its compatible."
}

# add_title OVERLAY: for the menu of Radxa's rsetup, which shows "null" without one.
add_title() {
	! has_node "$1" /metadata || return 0
	fdtput -pts "$1" /metadata title "LED panel $name"
	fdtput -ts "$1" /metadata description "Compiled by etek-overlay from $KEPT_SOURCES/$name.dtso."
}

# missing_targets OVERLAY TREE: the labels and paths that the one needs and the other lacks.
missing_targets() {
	for label in $(fdtget -p "$1" /__fixups__ 2>/dev/null); do
		fdtget "$2" /__symbols__ "$label" >/dev/null 2>&1 || echo "&$label"
	done
	for fragment in $(fragments "$1"); do
		path=$(fdtget -d / "$1" "$fragment" target-path)
		has_node "$2" "$path" || echo "$path"
	done
}

# applies OVERLAY TREE [RESULT]
applies() { fdtoverlay -i "$2" -o "${3:-$work/trial.dtb}" "$1" >"$work/apply.log" 2>&1; }

# apply OVERLAY TREE RESULT
apply() {
	applies "$@" && return
	missing=$(missing_targets "$1" "$2" | xargs)
	[ -n "$missing" ] || die "$source does not apply to the board's tree:" "$(cat "$work/apply.log")"
	has_labels "$2" || die "the board's tree lacks $missing." \
		"It has no labels at all, so name nodes by path, as in <&{/soc/gpio@1000} 4 0>." \
		"To read the tree: dtc -q -I fs $RUNNING_TREE"
	die "the board's tree lacks $missing, which $source refers to"
}

# merge TREE RESULT
merge() {
	cp "$1" "$work/base.dtb"
	for path in $(cell_paths); do
		! has_node "$1" "$path" || give_phandle "$work/base.dtb" "$path"
	done
	compile "$work/base.dtb" "$work/overlay.dtbo"
	apply "$work/overlay.dtbo" "$work/base.dtb" "$2"
	# etekctl map must not pick up labels that the original lacks.
	has_labels "$1" || ! has_labels "$2" || fdtput -r "$2" /__symbols__
}
