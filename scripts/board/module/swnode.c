// SPDX-License-Identifier: GPL-2.0-only
/* An ET6144 that software nodes describe, as board code would on a machine with no device tree. */

#include <linux/bitops.h>
#include <linux/err.h>
#include <linux/errno.h>
#include <linux/i2c.h>
#include <linux/property.h>

#include "board.h"

static const struct property_entry panel_properties[] = {
	PROPERTY_ENTRY_U32("led-max-microamp", 20000),
	{ }
};

static const u32 led_cell[] = { 1, 2 };

static const struct property_entry led_properties[] = {
	PROPERTY_ENTRY_U32_ARRAY("reg", led_cell),
	PROPERTY_ENTRY_STRING("function", "power"),
	{ }
};

static const struct software_node panel_node = { "led-controller", NULL, panel_properties };
static const struct software_node leds_node = { "leds", &panel_node };
static const struct software_node led_node = { "led@1,2", &leds_node, led_properties };
static const struct software_node *nodes[] = { &panel_node, &leds_node, &led_node, NULL };

/* The nodes are for one socket at a time. */
int emu_swnode_add(struct emu_socket *socket, u16 address)
{
	struct i2c_board_info info = { I2C_BOARD_INFO("et6144", address), .swnode = &panel_node };
	struct i2c_client *client;
	int ret;

	if (!test_bit(EMU_COMPONENT_I2C, &socket->plugged) || software_node_fwnode(&panel_node))
		return -EINVAL;

	ret = software_node_register_node_group(nodes);
	if (ret)
		return ret;

	client = i2c_new_client_device(&socket->adapter, &info);
	if (IS_ERR(client)) {
		software_node_unregister_node_group(nodes);
		return PTR_ERR(client);
	}

	socket->swnode_client = client;
	return 0;
}

void emu_swnode_remove(struct emu_socket *socket)
{
	if (!socket->swnode_client)
		return;

	i2c_unregister_device(socket->swnode_client);
	socket->swnode_client = NULL;
	software_node_unregister_node_group(nodes);
}
