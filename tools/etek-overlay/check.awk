# SPDX-License-Identifier: GPL-2.0-only
# Checks the chips in a tree. Reads the rules of schemas.awk, then the running tree and
# the new one, as dtc prints them. What would surely fail the probe is an error, and what
# only may is a warning. With "inherited" set, the new tree was made from the running one.
#
# A node is its path, after "running" in the running tree.

function warn(node, text)
{
	print "etek-overlay: warning: " node " " text
}

# A chip that was there before may be another overlay's.
function refuse(node, text)
{
	if (inherited && (RUNNING chip) in members)
		return warn(node, text)
	print "etek-overlay: " node " " text
	failed = 1
}

# The drivers do without these few, or have a default.
function breaks_rule(node, name, text)
{
	if ((node "/" name) ~ /\/(spi-max-frequency|#.*|default-intensity|multi-led[^\/]*\/color)$/)
		warn(node, text)
	else
		refuse(node, text)
}

function parent(node)
{
	sub(/\/[^\/]*$/, "", node)
	return node
}

function get(node, name)
{
	return (node, name) in value ? value[node, name] : ""
}

# The node, or the one above it, that is switched off.
function disabled(node)
{
	while (node ~ /\// && get(node, "status") ~ /^(okay|ok|)$/)
		node = parent(node)
	return node ~ /\// ? node : ""
}

function has(node, name)
{
	return (node, name) in value || ((node "/" name) in members && !disabled(node "/" name))
}

function number(text,    result, i)
{
	if (text !~ /^0x/)
		return text + 0
	for (i = 3; i <= length(text); i++)
		result = result * 16 + index("123456789abcdef", substr(text, i, 1))
	return result
}

# The letters to add, drop or change to make one word of the other.
function distance(a, b,    cost, i, j, best)
{
	for (i = 0; i <= length(a); i++) {
		for (j = 0; j <= length(b); j++) {
			best = i && j ? cost[i - 1, j - 1] + (substr(a, i, 1) != substr(b, j, 1)) : i + j
			if (i && cost[i - 1, j] < best)
				best = cost[i - 1, j] + 1
			if (j && cost[i, j - 1] < best)
				best = cost[i, j - 1] + 1
			cost[i, j] = best
		}
	}
	return best
}

# The one of the words that this is, or is a likely slip for.
function nearest(word, words,    other, found, least, apart)
{
	if (word in words)
		return word
	least = length(word) > 6 ? 3 : 2
	for (other in words) {
		if ((length(word) - length(other)) ^ 2 <= 4 && (apart = distance(word, other)) < least) {
			least = apart
			found = other
		}
	}
	return found
}

function applies(rule,    tested, negated)
{
	if (schema[rule] != schema_of[compatible] && schema[rule] in describes_chips)
		return 0
	tested = condition[rule]
	negated = sub(/^!/, "", tested)
	return tested == "-" || (tested == compatible || has(chip, tested)) != negated
}

function check_value(node, name, rule,    seen, allowed, count, is_number)
{
	seen = get(node, name)
	if (seen ~ /^$| / || name == "compatible")
		return
	is_number = seen ~ /^0x/
	if (is_number && name != "reg")
		seen = sprintf("%.0f", number(seen))
	if (kind[rule] == "enum") {
		for (count = split(limit[rule], allowed); count; count--) {
			if (is_number ? number(allowed[count]) == number(seen) : allowed[count] == seen)
				return
		}
		breaks_rule(node, name, "has " name " " seen ", which must be one of: " limit[rule])
	} else if (kind[rule] == "minimum" && number(seen) < number(limit[rule])) {
		breaks_rule(node, name, "has " name " " seen ", which must be at least " limit[rule])
	} else if (kind[rule] == "maximum" && number(seen) > number(limit[rule])) {
		breaks_rule(node, name, "has " name " " seen ", which must be at most " limit[rule])
	}
}

function check_member(node, name,    rule, is_known, meant)
{
	for (rule = 1; rule <= rules; rule++) {
		if (substr(node "/" name, length(chip) + 1) !~ "^" path[rule] "$" || !applies(rule))
			continue
		is_known = 1
		if (kind[rule] == "false")
			warn(node, "has " name ", which does not belong there")
		else
			check_value(node, name, rule)
	}
	if (is_known)
		return
	meant = nearest(name, names)
	if (meant != "" && meant != name)
		warn(node, "has the unknown " name ". Is " meant " meant?")
	else if (index(name, VENDOR) == 1)
		warn(node, "has " name ", which means nothing there")
}

function check_required(node, rule,    name)
{
	name = substr(path[rule], length(parent(path[rule])) + 2)
	# The kernel also takes the older suffix -gpio.
	if (has(node, name) || (name ~ /-gpios$/ && has(node, substr(name, 1, length(name) - 1))))
		return
	breaks_rule(node, name, "lacks " name)
}

function check_rules(node,    rule, list, count, i)
{
	for (rule = 1; rule <= rules; rule++) {
		if (kind[rule] == "required" && applies(rule) &&
		    substr(node, length(chip) + 1) ~ "^" parent(path[rule]) "$")
			check_required(node, rule)
	}
	count = split(members[node], list)
	for (i = 1; i <= count; i++) {
		if (!has(node, list[i]))
			continue
		check_member(node, list[i])
		if ((node "/" list[i]) in members)
			check_rules(node "/" list[i])
	}
}

# Fills pins[] with the controller and cells, less the flags, of each line that a property
# names. Returns what is wrong with the property, if anything.
function read_pins(node, name, pins,    tree, cells, count, at, owner, size, pin, i)
{
	split("", pins)
	tree = node ~ /^\// ? "" : RUNNING
	count = split(get(node, name), cells)
	for (at = 1; at <= count; at += size) {
		if ((node, "gpio-hog") in value)
			owner = parent(node)
		else if ((tree, cells[at++]) in with_phandle)
			owner = with_phandle[tree, cells[at - 1]]
		else
			owner = ""
		size = number(get(owner, "#gpio-cells"))
		# An empty entry, as in cs-gpios.
		if (owner == "" && !number(cells[at - 1]))
			continue
		if (!size)
			return "names " (owner == "" ? "a node" : owner) ", which is no GPIO controller"
		if (at + size - 1 > count)
			return "needs " size " cells after " owner
		pin = substr(owner, length(tree) + 1)
		for (i = 0; i == 0 || i < size - 1; i++)
			pin = pin " " number(cells[at + i])
		pins[pin]
	}
}

# Another overlay's nodes are only in the running tree. So is the chip that this one replaces.
function is_neighbour(node)
{
	if (node == chip || disabled(node))
		return 0
	return node ~ /^\// || !(substr(node, length(RUNNING) + 1) in members ||
				 index(get(node, "compatible"), VENDOR))
}

function check_other_users(name, pin,    i, pins, user)
{
	for (i = 1; i <= gpio_properties; i++) {
		user = gpio_node[i]
		if (!is_neighbour(user))
			continue
		read_pins(user, gpio_name[i], pins)
		sub("^" RUNNING, "", user)
		if (pin in pins)
			warn(chip, "has <" pin "> in " name ", but so has " user " in " gpio_name[i])
	}
}

# What the running tree has switched on, another overlay or a parameter may go on doing.
function check_enabled(node, relation,    off)
{
	off = disabled(node)
	if (off != "" && (RUNNING off) in members && !disabled(RUNNING off))
		warn(chip, relation " " off ", which is disabled unless something else enables it")
	else if (off != "")
		refuse(chip, relation " " off ", which is disabled. Give that status = \"okay\".")
}

function check_pins(    i, name, pins, pin, taken, fault, count)
{
	for (i = 1; i <= gpio_properties; i++) {
		if (gpio_node[i] != chip)
			continue
		name = gpio_name[i]
		count++
		if ((fault = read_pins(chip, name, pins)) != "") {
			refuse(chip, "has " name ", which " fault)
			continue
		}
		for (pin in pins) {
			if (pin in taken)
				refuse(chip, "has <" pin "> in both " taken[pin] " and " name)
			taken[pin] = name
			check_enabled(substr(pin, 1, index(pin, " ") - 1), "has " name " on")
			check_other_users(name, pin)
		}
	}
	return count
}

function check_address(    list, count, other)
{
	if (parent(chip) == "")
		return refuse(chip, "has a reg, but is on no bus")
	for (count = split(members[parent(chip)], list); count; count--) {
		other = parent(chip) "/" list[count]
		if (get(other, "reg") == get(chip, "reg") && is_neighbour(other))
			warn(chip, "has the same reg as " other)
	}
}

# Sets compatible to that of a known chip, or to nothing.
function identify(    list, count, i, meant)
{
	count = split(get(chip, "compatible"), list)
	for (i = 1; i <= count; i++) {
		if ((compatible = list[i]) in schema_of)
			return
	}
	compatible = ""
	if (!count)
		return
	meant = VENDOR substr(list[1], index(list[1], ",") + 1)
	# I2C and SPI also match by the name alone, and the vendor makes other chips.
	if (meant in schema_of)
		warn(chip, "has the unknown compatible " list[1] ". Is " meant " meant?")
	else if (meant == list[1] && (meant = nearest(meant, schema_of)) != "")
		refuse(chip, "has the unknown compatible " list[1] ". Is " meant " meant?")
	else if (index(list[1], VENDOR) == 1 && !((RUNNING chip) in members))
		warn(chip, "has the compatible " list[1] ", for which etek-leds has no driver")
}

BEGIN {
	RUNNING = "running"
	VENDOR = "etekmicro,"
}

FNR == 1 { input++ }

input == 1 {
	schema[++rules] = $1
	condition[rules] = $2
	kind[rules] = $3
	path[rules] = $4
	for (i = 5; i <= NF; i++)
		limit[rules] = limit[rules] (i > 5 ? " " : "") $i
	names[substr($4, length(parent($4)) + 2)]
	if ($3 == "enum" && $4 == "/compatible") {
		schema_of[$5] = $1
		describes_chips[$1]
	}
	next
}

$NF == "{" {
	if ($(NF - 1) == "/") {
		node = input == 2 ? RUNNING : ""
	} else {
		members[node] = members[node] " " $(NF - 1)
		node = node "/" $(NF - 1)
	}
	members[node] = ""
	if (input == 3)
		nodes[++node_count] = node
	next
}

$1 == "};" {
	node = parent(node)
	next
}

/^\t/ {
	name = $1
	sub(/;$/, "", name)
	text = index($0, " = ") ? substr($0, index($0, " = ") + 3) : ""
	gsub(/\\0|", "/, " ", text)
	gsub(/^[<"]|[>"];$/, "", text)
	members[node] = members[node] " " name
	value[node, name] = text
	if (name == "phandle")
		with_phandle[input == 2 ? RUNNING : "", text] = node
	if (name ~ /(^|-)gpios?$/) {
		gpio_node[++gpio_properties] = node
		gpio_name[gpio_properties] = name
	}
}

END {
	for (n = 1; n <= node_count; n++) {
		chip = nodes[n]
		if (get(chip, "status") !~ /^(okay|ok|)$/)
			continue
		identify()
		if (compatible == "")
			continue
		check_enabled(chip, "is below")
		check_rules(chip)
		if (!check_pins() && has(chip, "reg"))
			check_address()
	}
	exit failed
}
