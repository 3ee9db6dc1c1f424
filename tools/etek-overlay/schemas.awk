# SPDX-License-Identifier: GPL-2.0-only
# Prints the plainer rules of the schemas, for check.awk. A board need not have Python,
# so this reads the little YAML that a binding may use by itself. Each rule is
#
#	SCHEMA CONDITION KIND PATH [VALUE]...
#
# PATH is a pattern for a property or node below the chip's. KIND is known, false, required,
# minimum, maximum or enum. CONDITION is "-", or a property, child or compatible that the
# chip has, or after "!" lacks.

function rule(kind, where, values)
{
	print FILENAME, condition[depth], kind, where, values
}

# Opens a level of indentation, which is skipped unless the caller gives it a state.
function enter(column)
{
	while (depth && indent[depth] >= column)
		depth--
	outer = state[depth++]
	indent[depth] = column
	state[depth] = ""
	path[depth] = path[depth - 1]
	condition[depth] = condition[depth - 1]
}

function read_keyword(key, value)
{
	if (key ~ /^(properties|patternProperties)$/) {
		state[depth] = "names"
	} else if (key ~ /^(minimum|maximum|enum|const)$/ && value != "") {
		rule(key == "const" ? "enum" : key, path[depth], value)
	} else if (key ~ /^(required|enum|allOf|oneOf|if)$/) {
		state[depth] = key
		if (key == "if")
			tested = ""
	} else if (key ~ /^(then|else)$/ && tested != "") {
		state[depth] = "schema"
		condition[depth] = (key == "else" ? "!" : "") tested
	}
}

function read_pair(key, value)
{
	if (outer == "schema") {
		read_keyword(key, value)
	} else if (outer == "names") {
		gsub(/^\^|\$$/, "", key)
		state[depth] = "schema"
		path[depth] = path[depth] "/" key
		rule(value == "false" ? "false" : "known", path[depth])
	} else if (outer == "if") {
		state[depth] = "if"
		if (key == "const")
			tested = value
	} else if (outer == "alternative" && key == "enum") {
		# Only single values are compared, and the other alternatives are lists.
		rule(key, path[depth], value)
	}
}

function read_item(value)
{
	if (outer == "allOf")
		state[depth] = "schema"
	else if (outer == "oneOf")
		state[depth] = "alternative"
	else if (outer == "required")
		rule(outer, path[depth] "/" value)
	else if (outer == "enum")
		rule(outer, path[depth], value)
	else if (outer == "if")
		tested = value
}

BEGIN {
	state[0] = "schema"
	condition[0] = "-"
}

/^ *(#|$)/ { next }

{
	match($0, /^ */)
	column = RLENGTH
	text = substr($0, column + 1)
	gsub(/'/, "", text)
	if (sub(/^- /, "", text)) {
		enter(column)
		read_item(text)
		column += 2
	}
	if (match(text, /:( |$)/)) {
		key = substr(text, 1, RSTART - 1)
		value = substr(text, RSTART + 2)
		if (gsub(/^\[|\]$/, "", value))
			gsub(/, /, " ", value)
		enter(column)
		read_pair(key, value)
	}
}
