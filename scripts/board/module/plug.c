// SPDX-License-Identifier: GPL-2.0-only
/* Plugging and unplugging a socket's components. */

#include <linux/bitops.h>
#include <linux/err.h>
#include <linux/gpio/driver.h>
#include <linux/i2c.h>
#include <linux/of.h>
#include <linux/of_platform.h>
#include <linux/platform_device.h>
#include <linux/property.h>
#include <linux/spinlock.h>

#include "board.h"

#define GPIO_COMPATIBLE	"etek-test,gpio"

static int emu_gpio_register(struct emu_socket *socket, struct device *parent)
{
	struct fwnode_handle *node = emu_socket_get_node(socket, "gpio");
	int ret;

	ret = emu_pins_add(&socket->pins, parent, node, socket->name,
			   socket->settings.sleeping_gpio);
	if (ret)
		fwnode_handle_put(node);

	return ret;
}

static void emu_gpio_unregister(void *data)
{
	struct emu_socket *socket = data;
	unsigned long flags;

	gpiochip_remove(&socket->pins.gc);
	fwnode_handle_put(socket->pins.gc.fwnode);

	/* The supply is unplugged next, and that is no driver's doing. */
	raw_spin_lock_irqsave(&socket->host.lock, flags);
	emu_pins_float(&socket->pins);
	raw_spin_unlock_irqrestore(&socket->host.lock, flags);
}

static int emu_gpio_probe(struct platform_device *pdev)
{
	struct emu_socket *socket = dev_get_drvdata(pdev->dev.parent);
	int ret;

	ret = emu_gpio_register(socket, &pdev->dev);
	if (ret)
		return ret;

	return devm_add_action_or_reset(&pdev->dev, emu_gpio_unregister, socket);
}

static const struct of_device_id emu_gpio_of_match[] = {
	{ .compatible = GPIO_COMPATIBLE },
	{ }
};

/* With that compatible the controller is a device of its own, and can be unbound. */
struct platform_driver emu_gpio_driver = {
	.driver = {
		.name = "etek-test-gpio",
		.of_match_table = emu_gpio_of_match,
	},
	.probe = emu_gpio_probe,
};

static bool emu_gpio_is_device(struct emu_socket *socket)
{
	struct device_node *node;

	node = of_get_compatible_child(dev_of_node(socket->dev), GPIO_COMPATIBLE);
	of_node_put(node);

	return node;
}

static int emu_gpio_add(struct emu_socket *socket)
{
	if (emu_gpio_is_device(socket))
		return 0;

	return emu_gpio_register(socket, socket->dev);
}

static void emu_gpio_remove(struct emu_socket *socket)
{
	if (!emu_gpio_is_device(socket))
		emu_gpio_unregister(socket);
}

static void emu_devices_remove(struct emu_socket *socket)
{
	of_platform_depopulate(socket->dev);
}

static int emu_devices_add(struct emu_socket *socket)
{
	int ret = of_platform_populate(dev_of_node(socket->dev), NULL, NULL, socket->dev);

	if (ret)
		emu_devices_remove(socket);

	return ret;
}

static int emu_socket_spi_register(struct emu_socket *socket, struct device_node *node)
{
	/* A node with a compatible has a device, which a real controller has for its parent. */
	struct platform_device *pdev = of_find_device_by_node(node);
	int ret;

	ret = emu_spi_add(&socket->spi, &socket->settings.spi, &socket->pins,
			  pdev ? &pdev->dev : socket->dev, of_fwnode_handle(node));
	platform_device_put(pdev);

	return ret;
}

/* Most sockets have no SPI device, and are spared the controller and its thread. */
static int emu_socket_spi_add(struct emu_socket *socket)
{
	struct device_node *node = of_get_child_by_name(dev_of_node(socket->dev), "spi");
	int ret = 0;

	if (IS_ENABLED(CONFIG_SPI_MASTER) && node && of_get_child_count(node))
		ret = emu_socket_spi_register(socket, node);

	/* The socket's own node outlives the controller, and keeps its children. */
	of_node_put(node);
	return ret;
}

static void emu_socket_spi_remove(struct emu_socket *socket)
{
	if (emu_socket_has_spi(socket))
		emu_spi_remove(&socket->spi);
}

static const struct {
	int (*add)(struct emu_socket *socket);
	void (*remove)(struct emu_socket *socket);
} emu_components[EMU_COMPONENTS] = {
	[EMU_COMPONENT_VDD] = { emu_supply_add, emu_supply_remove },
	[EMU_COMPONENT_GPIO] = { emu_gpio_add, emu_gpio_remove },
	[EMU_COMPONENT_DEVICES] = { emu_devices_add, emu_devices_remove },
	[EMU_COMPONENT_I2C] = { emu_adapter_add, emu_adapter_remove },
	[EMU_COMPONENT_SPI] = { emu_socket_spi_add, emu_socket_spi_remove },
};

struct platform_driver emu_dummy_driver = {
	.driver.name = "etek-test-dummy",
};

/* Deferred probes are retried when any device binds, not when a supplier appears. */
static int emu_retry_deferred_probes(void)
{
	struct platform_device *dummy;

	dummy = platform_device_register_simple(emu_dummy_driver.driver.name,
						PLATFORM_DEVID_AUTO, NULL, 0);
	if (IS_ERR(dummy))
		return PTR_ERR(dummy);

	platform_device_unregister(dummy);
	return 0;
}

/* Returns once the probes that it has caused are over. */
int emu_socket_plug(struct emu_socket *socket, unsigned long mask)
{
	bool late = socket->plugged;
	unsigned int id;
	int ret = 0;

	mask &= ~socket->plugged;
	for_each_set_bit(id, &mask, EMU_COMPONENTS) {
		ret = emu_components[id].add(socket);
		if (ret)
			return ret;
		set_bit(id, &socket->plugged);
	}

	if (late && mask)
		ret = emu_retry_deferred_probes();
	wait_for_device_probe();

	return ret;
}

/* Takes one component away from its users, and leaves the rest as it is. */
int emu_socket_remove(struct emu_socket *socket, enum emu_component id)
{
	if (!test_and_clear_bit(id, &socket->plugged))
		return -EINVAL;

	emu_components[id].remove(socket);

	return 0;
}

static struct device *emu_find_device(const char *name)
{
	struct device *dev = bus_find_device_by_name(&platform_bus_type, NULL, name);

	if (dev)
		return dev;

	return bus_find_device_by_name(&i2c_bus_type, NULL, name);
}

/*
 * Makes the device link that the kernel derives from a real board's tree. It
 * makes none in a socket, whose devices appear only after the socket has probed.
 */
int emu_link_devices(const char *consumer_name, const char *supplier_name)
{
	struct device *consumer = emu_find_device(consumer_name);
	struct device *supplier = emu_find_device(supplier_name);
	int ret = -EINVAL;

	if (consumer && supplier && device_link_add(consumer, supplier, DL_FLAG_AUTOPROBE_CONSUMER))
		ret = 0;
	put_device(consumer);
	put_device(supplier);

	return ret;
}

/* Counters, the log and violations stay, to show what the drivers did on leaving. */
void emu_socket_unplug(struct emu_socket *socket)
{
	unsigned long flags;
	int id;

	raw_spin_lock_irqsave(&socket->host.lock, flags);
	socket->vdd.enable_failures = 0;
	socket->vdd.disable_failures = 0;
	socket->vin.disable_failures = 0;
	raw_spin_unlock_irqrestore(&socket->host.lock, flags);

	if (IS_ENABLED(CONFIG_OF_OVERLAY))
		emu_overlay_remove(socket);
	emu_swnode_remove(socket);

	for (id = EMU_COMPONENTS - 1; id >= 0; id--)
		emu_socket_remove(socket, id);

	raw_spin_lock_irqsave(&socket->host.lock, flags);
	socket->settings = (struct emu_settings){};
	socket->host.faults = (struct emu_faults){};
	socket->host.violations.excused = 0;
	emu_pins_init(&socket->pins, &socket->host);
	raw_spin_unlock_irqrestore(&socket->host.lock, flags);

	emu_slot_remove_all(socket);
}
