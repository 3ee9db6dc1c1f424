// SPDX-License-Identifier: GPL-2.0-only
/* Turns a property of the running tree back into source. */

#include <stdbool.h>
#include <stdio.h>
#include <string.h>

#include "base/sysfs.h"
#include "base/types.h"
#include "base/util.h"
#include "panel/devtree.h"
#include "properties.h"

static void print_strings(FILE *out, const char *data, size_t size)
{
	fputc('"', out);
	for (size_t i = 0; i < size - 1; i++) {
		if (!data[i])
			fputs("\", \"", out);
		else
			fprintf(out, "%s%c", strchr("\"\\", data[i]) ? "\\" : "", data[i]);
	}
	fputc('"', out);
}

static void print_bytes(FILE *out, const char *data, size_t size)
{
	for (size_t i = 0; i < size; i++)
		fprintf(out, "%c%02x", i ? ' ' : '[', (unsigned char)data[i]);
	fputc(']', out);
}

static void print_numbers(FILE *out, const char *data, int count, bool hex)
{
	for (int i = 0; i < count; i++)
		fprintf(out, hex ? "%c%#x" : "%c%u", i ? ' ' : '<', dt_cell(data, i));
	fputc('>', out);
}

/* An overlay can refer to the base tree by label or by number, but not by path. */
static void print_reference(FILE *out, const struct dt_reference *reference)
{
	const char *node = reference->node, *label = node ? dt_label(node) : NULL;

	if (label)
		fprintf(out, "<&%s", label);
	else
		fprintf(out, "<%#x /* %s */", reference->phandle, node ? dt_path(node) : "no node");

	for (u32 i = 0; i < reference->num_arguments; i++)
		fprintf(out, " %u", dt_cell(reference->arguments, i));
	fputc('>', out);
}

static void print_references(FILE *out, const struct dt_reference *references, int count)
{
	for (int i = 0; i < count; i++) {
		fputs(i ? ", " : "", out);
		print_reference(out, &references[i]);
	}
}

static void print_value(FILE *out, const char *node, const char *name, const char *data,
			size_t size)
{
	struct dt_reference *references;
	int num_references = dt_read_references(node, name, &references);
	int count = size / DT_CELL_SIZE;

	if (num_references)
		print_references(out, references, num_references);
	else if (dt_holds_strings(data, size))
		print_strings(out, data, size);
	else if (size % DT_CELL_SIZE)
		print_bytes(out, data, size);
	else
		print_numbers(out, data, count, streq(name, "reg") || streq(name, "linux,keymap"));
}

void overlay_copy_property(FILE *out, const char *indent, const char *node, const char *name)
{
	size_t size;
	const char *data = sysfs_read(node, name, &size);

	fprintf(out, "%s%s", indent, name);
	if (size) {
		fputs(" = ", out);
		print_value(out, node, name, data, size);
	}
	fputs(";\n", out);
}
