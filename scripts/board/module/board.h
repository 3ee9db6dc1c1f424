/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Declarations for the emulated board's module. A "socket" is a device that stands for a small
 * board, with buses and chip models that a test controls through debugfs.
 */
#ifndef ETEK_BOARD_H
#define ETEK_BOARD_H

#include <linux/i2c.h>
#include <linux/mutex.h>
#include <linux/platform_device.h>
#include <linux/property.h>
#include <linux/regulator/driver.h>
#include <linux/seq_file.h>
#include <linux/stddef.h>
#include <linux/types.h>

#include "models/models.h"

#define EMU_LINE_SIZE		80
#define EMU_MAX_ARGS		5
#define EMU_MAX_SLOTS		8

/* The words after a command's name; @n has the value of each number, else 0. */
struct emu_args {
	unsigned int count;
	char **word;
	u32 n[EMU_MAX_ARGS];
};

/*
 * A command of a ctl file. @syntax has a letter for each argument: n for a
 * number, b for 0 or 1, w for a word, and a capital if it is optional.
 */
struct emu_command {
	const char *name;
	const char *syntax;
	int (*run)(void *context, const struct emu_args *args);
	bool sleeps;		/* if not, it runs with the host locked */
	size_t flag;		/* without @run: offset in the context of a bool to set */
	const struct emu_command *more;	/* in the last entry: a table that follows */
};

#define EMU_FLAG(name, type, member)	{ name, "b", .flag = offsetof(type, member) }

/*
 * How the board handles a kind of chip. Each model starts with its emu_chip,
 * and all but @init are called with the host locked.
 */
struct emu_slot_desc {
	size_t size;
	void (*init)(struct emu_chip *chip, int type, struct emu_violations *violations);

	/* Only the ETEK chips */
	void (*show_state)(struct emu_chip *chip, struct seq_file *s);
	void (*show_regs)(struct emu_chip *chip, struct seq_file *s);
	const struct emu_command *commands;

	/* Only I2C chips; as emu_et614x_start() and its kin */
	int (*start)(struct emu_chip *chip, s64 now);
	int (*write)(struct emu_chip *chip, u8 reg, const u8 *data, size_t len, s64 now);
	void (*read)(struct emu_chip *chip, u8 reg, u8 *data, size_t len);
};

extern const struct emu_slot_desc emu_et614x_desc;
extern const struct emu_slot_desc emu_wire_desc;
extern const struct emu_slot_desc emu_rtc_desc;
extern const struct emu_slot_desc emu_aw20108_desc;

/* One chip of a socket */
struct emu_slot {
	struct emu_host *host;
	const struct emu_slot_desc *desc;
	struct emu_chip *chip;
	u8 pointer;		/* the register that I2C reaches next */
	struct dentry *dir;
};

enum emu_adapter_kind {
	EMU_I2C,
	EMU_SMBUS_BLOCK,
	EMU_SMBUS_BYTE,
	EMU_SMBUS_QUICK,
	EMU_SHORT,
	EMU_REFUSING,
};

/* In the order of plugging: suppliers first */
enum emu_component {
	EMU_COMPONENT_VDD,
	EMU_COMPONENT_GPIO,
	EMU_COMPONENT_DEVICES,
	EMU_COMPONENT_I2C,
	EMU_COMPONENT_SPI,
	EMU_COMPONENTS
};

/* What unplugging returns to zero */
struct emu_settings {
	enum emu_adapter_kind adapter;
	u16 max_write_len;
	struct emu_spi_config spi;
	bool sleeping_gpio;
	bool switched_supply;
	unsigned int hold_ms;
	bool cut;
};

struct emu_regulator {
	struct emu_socket *socket;
	struct regulator_dev *rdev;	/* NULL unless plugged; under the socket's ctl_lock */
	struct regulator_desc desc;
	char name[16];
	bool on;
	s64 switched_ns;
	unsigned int enable_failures;	/* how many of the next calls fail */
	unsigned int disable_failures;
};

struct emu_socket {
	struct device *dev;
	const char *name;
	struct dentry *dir;
	struct dentry *ctl;

	struct mutex ctl_lock;	/* serialises commands, and covers this group */
	unsigned long plugged;	/* bits of enum emu_component */
	int overlay;		/* its changeset, or 0 */
	struct i2c_adapter adapter;
	struct i2c_adapter_quirks quirks;
	struct i2c_client *swnode_client;

	struct emu_host host;	/* its lock covers the rest */
	struct emu_settings settings;
	struct emu_pins pins;
	struct emu_spi spi;
	struct emu_slot slots[EMU_MAX_SLOTS];
	unsigned int num_slots;
	int bus;
	struct emu_regulator vdd;
	struct emu_regulator vin;	/* feeds vdd */
	bool cut_off;
	u64 clocks;
	unsigned int longest_clocks;
	unsigned int suspends;
	unsigned int suspended_lit;
	bool suspended_vdd;
	bool suspended_driving;
	struct emu_log log;
};

static inline bool emu_socket_has_spi(const struct emu_socket *socket)
{
	return IS_ENABLED(CONFIG_SPI_MASTER) && socket->spi.controller;
}

/* With ACPI, a socket is itself the one controller that it has. */
static inline struct fwnode_handle *emu_socket_get_node(struct emu_socket *socket, const char *name)
{
	return device_get_named_child_node(socket->dev, name) ?:
	       fwnode_handle_get(dev_fwnode(socket->dev));
}

/* adapter.c */
int emu_adapter_add(struct emu_socket *socket);
void emu_adapter_remove(struct emu_socket *socket);

/* boot.c */
int emu_socket_boot(struct device *dev, void *unused);

/* command.c */
int emu_command_copy(char *line, const char __user *buf, size_t count);
int emu_command_run(const struct emu_command *commands, void *context, struct emu_host *host,
		    const char *line);

/* slot-common.c */
extern const struct emu_command emu_chip_commands[];

/* slot.c */
void emu_log_print(struct seq_file *s, struct emu_host *host, const struct emu_log *log);
int emu_slot_add(struct emu_socket *socket, const struct emu_args *args);
int emu_slot_command(struct emu_slot *slot, const char *line);
void emu_slot_remove_all(struct emu_socket *socket);
struct emu_slot *emu_slot_find(struct emu_socket *socket, u16 address);

/* hibernate.c */
int emu_socket_hibernate(struct emu_socket *socket);
int emu_socket_restore(struct emu_socket *socket);

/* overlay.c, with CONFIG_OF_OVERLAY */
int emu_overlay_apply(struct emu_socket *socket, const char *path);
int emu_overlay_remove(struct emu_socket *socket);

/* plug.c */
extern struct platform_driver emu_dummy_driver;
extern struct platform_driver emu_gpio_driver;
int emu_socket_plug(struct emu_socket *socket, unsigned long mask);
int emu_socket_remove(struct emu_socket *socket, enum emu_component id);
int emu_link_devices(const char *consumer_name, const char *supplier_name);
void emu_socket_unplug(struct emu_socket *socket);

/* socket-files.c */
int emu_socket_command(struct emu_socket *socket, const char *line);
void emu_socket_add_files(struct emu_socket *socket);

/* supply.c */
int emu_supply_add(struct emu_socket *socket);
void emu_supply_remove(struct emu_socket *socket);
void emu_supply_update(struct emu_socket *socket, s64 now);

/* swnode.c */
int emu_swnode_add(struct emu_socket *socket, u16 address);
void emu_swnode_remove(struct emu_socket *socket);

#endif
