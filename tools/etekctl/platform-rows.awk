# SPDX-License-Identifier: GPL-2.0-only
# Prints the rows of packaging/platforms on one line, as initializers for check/boot.c.

function cell(text) { return "\"" (text == "-" ? "" : text) "\"" }

/^\// && $3 != "unknown" {
	command = $5
	for (field = 6; field <= NF; field++)
		command = command " " $field
	printf "{ %s, %s, %s, %s }, ", cell($1), cell($2), cell($4), cell(command)
}
