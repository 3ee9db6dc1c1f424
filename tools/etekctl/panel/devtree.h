/* SPDX-License-Identifier: GPL-2.0-only */
/* The running device tree, in which a node is a folder. */

#ifndef ETEKCTL_DEVTREE_H
#define ETEKCTL_DEVTREE_H

#include <stddef.h>

#include "base/types.h"

#define DT_ROOT		"/sys/firmware/devicetree/base"
#define DT_CELL_SIZE	4

#define DT_HIDDEN	"the device tree is hidden, as in a container.\n" \
			"To let it in, give Docker --security-opt systempaths=unconfined,\n" \
			"or Podman --security-opt unmask=/sys/firmware"

/* An entry of a property such as clk-gpios: <&gpio 17 0>. */
struct dt_reference {
	u32 phandle;
	const char *node;	/* NULL if none has the phandle */
	const char *arguments;	/* for dt_cell() */
	u32 num_arguments;
};

bool dt_is_hidden_behind(const char *link);
u32 dt_cell(const char *data, int index);
bool dt_holds_strings(const char *data, size_t size);
bool dt_read_cell(const char *node, const char *property, u32 *value);
bool dt_is_enabled(const char *node);
bool dt_is_automatic(const char *property);
const char *dt_path(const char *node);
const char *dt_parent(const char *node);
const char *dt_label(const char *node);
const char *dt_find_phandle(u32 phandle);
int dt_read_references(const char *node, const char *property, struct dt_reference **references);

#endif
