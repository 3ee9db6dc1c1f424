/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Makes Linux 6.1 and later, in any configuration, look like the newest kernel.
 * For mainline, delete this folder and the lines that name it.
 *
 * Stable and vendor kernels backport freely, so wherever it can be done a
 * feature is detected, or replaced in a way that is harmless if it is there.
 *
 * Copyright (C) 2026 The etek-leds project
 */

#ifndef ETEK_COMPAT_H
#define ETEK_COMPAT_H

#include <linux/device.h>
#include <linux/export.h>
#include <linux/gpio/consumer.h>
#include <linux/led-class-multicolor.h>
#include <linux/module.h>
#include <linux/mutex.h>
#include <linux/property.h>
#include <linux/string.h>
#include <linux/sysfs.h>
#include <linux/timer.h>
#include <linux/version.h>

#if LINUX_VERSION_CODE < KERNEL_VERSION(6, 2, 0)
#define timer_delete_sync del_timer_sync
#endif

#if LINUX_VERSION_CODE < KERNEL_VERSION(6, 3, 0)
/* Exported, but declared only in a private header. */
enum led_default_state led_init_default_state_get(struct fwnode_handle *fwnode);
#define spi_get_csgpiod(spi, index) ((spi)->cs_gpiod)
#endif

/* Only for a file that has included <linux/i2c.h>. */
#if defined(module_i2c_driver) && LINUX_VERSION_CODE < KERNEL_VERSION(6, 5, 0)
#if LINUX_VERSION_CODE < KERNEL_VERSION(6, 3, 0)
#define probe probe_new
#endif

static inline const void *etek_compat_i2c_match_data(struct i2c_client *client)
{
	const struct i2c_driver *driver = to_i2c_driver(client->dev.driver);
	const struct i2c_device_id *id = i2c_match_id(driver->id_table, client);
	const void *data = device_get_match_data(&client->dev);

	if (!data && id)
		return (const void *)id->driver_data;

	return data;
}

#define i2c_get_match_data etek_compat_i2c_match_data
#endif

#if LINUX_VERSION_CODE < KERNEL_VERSION(6, 8, 0)
static inline int etek_compat_match_string(struct device *dev, const char *name,
					   const char * const *array, size_t n)
{
	const char *string;
	int ret;

	ret = device_property_read_string(dev, name, &string);
	if (ret)
		return ret;

	return match_string(array, n, string);
}

#define device_property_match_property_string etek_compat_match_string
#endif

#if LINUX_VERSION_CODE < KERNEL_VERSION(6, 16, 0)
static inline unsigned int etek_compat_count_children(const struct fwnode_handle *node)
{
	struct fwnode_handle *child;
	unsigned int count = 0;

	fwnode_for_each_child_node(node, child)
		count++;

	return count;
}

#define fwnode_get_child_node_count etek_compat_count_children
#endif

#if LINUX_VERSION_CODE < KERNEL_VERSION(6, 13, 0)
/* Before Linux 6.13, a namespace is a bare word, not a string. */
#undef MODULE_IMPORT_NS
#define MODULE_IMPORT_NS(ns) MODULE_INFO(import_ns, ns)

#undef EXPORT_SYMBOL_NS_GPL
#ifdef __EXPORT_SYMBOL_REF
#define EXPORT_SYMBOL_NS_GPL(sym, ns) __EXPORT_SYMBOL(sym, "GPL", ns)
#else
#define EXPORT_SYMBOL_NS_GPL(sym, ns) __EXPORT_SYMBOL(sym, "_gpl", ns)
#endif
#endif

#ifndef devm_mutex_init
#define devm_mutex_init(dev, mutex) ({ mutex_init(mutex); 0; })
#endif

/* In Linux 6.12 and earlier, setting a line returns nothing. */
#define gpiod_set_value_cansleep(desc, value)					\
	__builtin_choose_expr(__same_type(gpiod_set_value_cansleep(desc, value), int), \
			      gpiod_set_value_cansleep(desc, value),		\
			      ({ gpiod_set_value_cansleep(desc, value); 0; }))

/* In Linux 6.12 and earlier, the callbacks of a binary attribute take it as writable. */
typedef ssize_t (*etek_compat_bin_fn)(struct file *, struct kobject *, struct bin_attribute *,
				      char *, loff_t, size_t);

#define ETEK_COMPAT_BIN_WRAPPER(fn)						\
static inline ssize_t fn##_compat(struct file *file, struct kobject *kobj,	\
				  struct bin_attribute *attr, char *buf,	\
				  loff_t offset, size_t count)			\
{										\
	return fn(file, kobj, attr, buf, offset, count);			\
}

#define ETEK_COMPAT_BIN_FN(fn)							\
	_Generic(((struct bin_attribute *)NULL)->read,				\
		 etek_compat_bin_fn : fn##_compat, default : fn)

#undef BIN_ATTR_RO
#define BIN_ATTR_RO(file, bytes)						\
struct bin_attribute bin_attr_##file;						\
ETEK_COMPAT_BIN_WRAPPER(file##_read)						\
static struct bin_attribute bin_attr_##file = {					\
	.attr = { .name = __stringify(file), .mode = 0444 },			\
	.read = ETEK_COMPAT_BIN_FN(file##_read),				\
	.size = bytes,								\
}

#undef BIN_ATTR_RW
#define BIN_ATTR_RW(file, bytes)						\
struct bin_attribute bin_attr_##file;						\
ETEK_COMPAT_BIN_WRAPPER(file##_read)						\
ETEK_COMPAT_BIN_WRAPPER(file##_write)						\
static struct bin_attribute bin_attr_##file = {					\
	.attr = { .name = __stringify(file), .mode = 0644 },			\
	.read = ETEK_COMPAT_BIN_FN(file##_read),				\
	.write = ETEK_COMPAT_BIN_FN(file##_write),				\
	.size = bytes,								\
}

#define ETEK_COMPAT_MULTI_MAY_CRASH	(LINUX_VERSION_CODE < KERNEL_VERSION(6, 6, 0))

/* leds.c, or multicolor.c for a kernel without that class */
int etek_compat_register_led(struct device *dev, struct led_classdev *cdev,
			     struct led_init_data *init_data);
int etek_compat_register_multicolor(struct device *dev, struct led_classdev_mc *mc,
				    struct led_init_data *init_data);

#define devm_led_classdev_register_ext etek_compat_register_led
#define devm_led_classdev_multicolor_register_ext etek_compat_register_multicolor

#if IS_ENABLED(CONFIG_LEDS_CLASS_MULTICOLOR)
/* In Linux 6.12 and earlier, the multicolor class stores any intensity that it is given. */
static inline int etek_compat_calc_colors(struct led_classdev_mc *mc,
					  enum led_brightness brightness)
{
	unsigned int i;

	for (i = 0; i < mc->num_colors; i++) {
		if (mc->subled_info[i].intensity > mc->led_cdev.max_brightness)
			mc->subled_info[i].intensity = mc->led_cdev.max_brightness;
	}

	return led_mc_calc_color_components(mc, brightness);
}
#else
/* multicolor.c */
int etek_compat_calc_colors(struct led_classdev_mc *mc, enum led_brightness brightness);
#endif

#define led_mc_calc_color_components etek_compat_calc_colors

#endif
