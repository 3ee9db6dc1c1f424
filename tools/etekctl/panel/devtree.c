// SPDX-License-Identifier: GPL-2.0-only
/* Reads /sys/firmware/devicetree. */

#include <arpa/inet.h>
#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <sys/param.h>
#include <sys/stat.h>

#include "base/sysfs.h"
#include "base/util.h"
#include "devtree.h"

#define DT_SYMBOLS	DT_ROOT "/__symbols__"

/* Whether @link leads into a tree that is out of sight, as in a container. */
bool dt_is_hidden_behind(const char *link)
{
	struct stat status;

	return !lstat(link, &status) && stat(link, &status);
}

u32 dt_cell(const char *data, int index)
{
	u32 big_endian;

	memcpy(&big_endian, data + index * DT_CELL_SIZE, DT_CELL_SIZE);

	return ntohl(big_endian);
}

/* For a value that is not empty. */
bool dt_holds_strings(const char *data, size_t size)
{
	for (size_t i = 0; i < size; i++) {
		if (data[i] ? iscntrl((u8)data[i]) : !i || !data[i - 1])
			return false;
	}

	return !data[size - 1];
}

bool dt_read_cell(const char *node, const char *property, u32 *value)
{
	size_t size;
	char *data = sysfs_try_read(node, property, &size);
	bool found = data && size == DT_CELL_SIZE;

	if (found)
		*value = dt_cell(data, 0);
	free(data);

	return found;
}

bool dt_is_enabled(const char *node)
{
	char *status = sysfs_try_read(node, "status", NULL);
	bool enabled = !status || streq(status, "okay") || streq(status, "ok");

	free(status);

	return enabled;
}

/* Whether the kernel or the compiler adds this property by itself. */
bool dt_is_automatic(const char *property)
{
	return streq(property, "name") || ends_with(property, "phandle");
}

const char *dt_path(const char *node)
{
	const char *path = after_prefix(node, DT_ROOT) ?: node;

	return *path ? path : "/";
}

/* Not for the root. */
const char *dt_parent(const char *node)
{
	return allocated(strndup(node, strrchr(node, '/') - node));
}

struct symbol {
	const char *label;
	const char *path;
};

/* The list ends with one that has no label. */
static struct symbol *read_symbols(void)
{
	char **labels = sysfs_list(DT_SYMBOLS);
	struct symbol *symbols;
	int count = 0;

	while (labels[count])
		count++;

	symbols = allocated(calloc(count + 1, sizeof(*symbols)));
	for (int i = 0; i < count; i++) {
		symbols[i].label = labels[i];
		symbols[i].path = sysfs_try_read(DT_SYMBOLS, labels[i], NULL) ?: "";
	}

	return symbols;
}

/* Returns the node's shortest label, or NULL. */
const char *dt_label(const char *node)
{
	static const struct symbol *symbols;
	const char *best = NULL;

	if (!symbols)
		symbols = read_symbols();

	for (const struct symbol *symbol = symbols; symbol->label; symbol++) {
		if (streq(symbol->path, dt_path(node)) &&
		    (!best || strlen(symbol->label) < strlen(best)))
			best = symbol->label;
	}

	return best;
}

static bool has_phandle(const char *node, u32 phandle)
{
	u32 own;

	return dt_read_cell(node, "phandle", &own) && own == phandle;
}

static const char *find_below(const char *node, u32 phandle)
{
	const char *found = NULL;

	if (has_phandle(node, phandle))
		return node;

	for (char **name = sysfs_list_dirs(node); *name && !found; name++)
		found = find_below(join(node, "/", *name), phandle);

	return found;
}

/* A chip's lines mostly share one controller, so the search first tries the last node found. */
const char *dt_find_phandle(u32 phandle)
{
	static const char *last;

	if (!last || !has_phandle(last, phandle))
		last = find_below(DT_ROOT, phandle);

	return last;
}

/* GPIOs, a supply or groups of pins. @cells_name says how many cells follow each, if any do. */
static bool holds_references(const char *property, const char **cells_name)
{
	const char *pin_state = after_prefix(property, "pinctrl-");

	*cells_name = ends_with(property, "-gpios") || ends_with(property, "-gpio") ?
		      "#gpio-cells" : NULL;

	return *cells_name || ends_with(property, "-supply") ||
	       (pin_state && isdigit((u8)*pin_state));
}

/* Returns how many there are, which is 0 for a property of another kind. */
int dt_read_references(const char *node, const char *property, struct dt_reference **references)
{
	const char *cells_name, *data;
	size_t size, at = 0;
	int count = 0;

	*references = NULL;
	if (!holds_references(property, &cells_name))
		return 0;
	data = sysfs_try_read(node, property, &size);
	if (!data || size < DT_CELL_SIZE)
		return 0;

	size /= DT_CELL_SIZE;
	*references = allocated(calloc(size, sizeof(**references)));
	while (at < size) {
		struct dt_reference *next = &(*references)[count++];

		next->phandle = dt_cell(data, at++);
		next->node = dt_find_phandle(next->phandle);
		next->arguments = data + at * DT_CELL_SIZE;
		if (next->node && cells_name)
			dt_read_cell(next->node, cells_name, &next->num_arguments);
		next->num_arguments = MIN(next->num_arguments, size - at);
		at += next->num_arguments;
	}

	return count;
}
