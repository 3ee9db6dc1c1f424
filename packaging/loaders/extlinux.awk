# SPDX-License-Identifier: GPL-2.0-only
# awk -f extlinux.awk EXTLINUX_CONF: prints the name of the file that holds the entry that boots by
# default, and then those of the entry's lines that U-Boot obeys. The rules are those of U-Boot's
# boot/pxe_utils.c.

# Returns whether the line belongs to the open entry. Any other ends it.
function takes(key, value,    kind)
{
	kind = key in ALIAS ? ALIAS[key] : key
	if (!(kind in IN_ENTRY) || (kind in ONLY_ONCE && (entries, kind) in has))
		return 0

	has[entries, kind]
	if (kind == "append" && value ~ /initrd=/)
		has[entries, "initrd"]
	if (kind == "menu" && tolower(value) ~ /^default([ \t]|$)/ && chosen == "")
		chosen = name[entries]
	return 1
}

# U-Boot's root is either /boot or the system's.
function included(path,    text, on_boot)
{
	if (path !~ /^\//)
		return folder path
	on_boot = (getline text <("/boot" path)) >= 0
	close("/boot" path)
	return on_boot ? "/boot" path : path
}

function parse(file, depth,    rows, count, n, text, key, value, is_open)
{
	while ((getline text <file) > 0)
		rows[++count] = text
	close(file)

	for (n = 1; n <= count && !is_too_deep; n++) {
		text = rows[n]
		sub(/\r$/, "", text)
		if (text ~ /^[ \t]*(#|$)/)
			continue
		match(text, /[^ \t]+/)
		key = tolower(substr(text, RSTART, RLENGTH))
		value = substr(text, RSTART + RLENGTH)
		sub(/^[ \t]+/, "", value)

		is_open = is_open && takes(key, value)
		if (is_open) {
			lines[entries] = lines[entries] "\n" text
		} else if (key == "label") {
			name[++entries] = value
			lines[entries] = file "\n" text
			is_open = 1
		} else if (key == "default" || key == "ontimeout") {
			chosen = value
		} else if (key == "include" || (key == "menu" && tolower(value) ~ /^include[ \t]/)) {
			if (key == "menu")
				sub(/^[^ \t]+[ \t]+/, "", value)
			if (depth == MAX_DEPTH)
				is_too_deep = 1
			else
				parse(included(value), depth + 1)
		}
	}
}

function set_of(words, set,    list, n)
{
	for (n = split(words, list); n; n--)
		set[list[n]]
}

BEGIN {
	MAX_DEPTH = 16
	ALIAS["linux"] = "kernel"
	ALIAS["devicetree"] = "fdt"
	ALIAS["devicetreedir"] = "fdtdir"
	ALIAS["devicetree-overlay"] = "fdtoverlays"
	set_of("initrd fdt fdtdir fdtoverlays", ONLY_ONCE)
	set_of("initrd fdt fdtdir fdtoverlays append fit ipappend kaslrseed kernel localboot " \
	       "menu say", IN_ENTRY)

	folder = ARGV[1]
	sub(/[^\/]*$/, "", folder)
	parse(ARGV[1], 1)

	booted = 1
	for (entry = 1; entry <= entries; entry++) {
		if (name[entry] == chosen)
			booted = entry
	}
	print entries ? lines[booted] : ARGV[1]
}
