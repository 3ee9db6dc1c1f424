// SPDX-License-Identifier: GPL-2.0-only
/* A socket's chips, and the debugfs files that each of them gets. */

#include <linux/debugfs.h>
#include <linux/errno.h>
#include <linux/export.h>
#include <linux/module.h>
#include <linux/seq_file.h>
#include <linux/slab.h>
#include <linux/spinlock.h>
#include <linux/string.h>

#include "board.h"

void emu_log_print(struct seq_file *s, struct emu_host *host, const struct emu_log *log)
{
	unsigned long flags;
	ssize_t len;
	size_t size;
	char *buf;

	size = seq_get_buf(s, &buf);

	raw_spin_lock_irqsave(&host->lock, flags);
	len = emu_log_format(log, buf, size);
	raw_spin_unlock_irqrestore(&host->lock, flags);

	/* A negative length makes seq_file try again with a larger buffer. */
	seq_commit(s, len);
}

/* Returns NULL if there is no model of that name. */
static const struct emu_slot_desc *find_model(const char *name, int *type)
{
	*type = emu_et614x_type_called(name);
	if (*type >= 0)
		return &emu_et614x_desc;

	*type = emu_wire_type_called(name);
	if (*type >= 0)
		return &emu_wire_desc;

	if (!strcmp(name, "rtc"))
		return &emu_rtc_desc;

	return strcmp(name, "aw20108") ? NULL : &emu_aw20108_desc;
}

static int state_show(struct seq_file *s, void *unused)
{
	struct emu_slot *slot = s->private;
	struct emu_chip *chip = slot->chip;
	unsigned long flags;

	raw_spin_lock_irqsave(&slot->host->lock, flags);
	seq_printf(s, "chip=%s\n", chip->name);
	seq_printf(s, "grids=%u\n", chip->grids);
	seq_printf(s, "segments=%u\n", chip->segments);
	seq_printf(s, "powered=%d\n", chip->powered);
	seq_printf(s, "on=%d\n", chip->showing);
	seq_printf(s, "lit_cells=%u\n", chip->lit_cells);
	seq_printf(s, "lightings=%u\n", chip->lightings);
	seq_printf(s, "blanks=%u\n", chip->blanks);
	seq_printf(s, "changed_ns=%lld\n", chip->changed_ns);
	seq_printf(s, "writes=%u\n", chip->writes);
	seq_printf(s, "lit_ns=%lld\n", chip->lit_ns);
	if (slot->desc->show_state)
		slot->desc->show_state(chip, s);
	raw_spin_unlock_irqrestore(&slot->host->lock, flags);

	return 0;
}
DEFINE_SHOW_ATTRIBUTE(state);

static int cells_show(struct seq_file *s, bool only_lit)
{
	struct emu_slot *slot = s->private;
	struct emu_chip *chip = slot->chip;
	u8 cells[EMU_MAX_CELLS] = {};
	unsigned long flags;

	raw_spin_lock_irqsave(&slot->host->lock, flags);
	if (chip->showing || !only_lit)
		chip->ops->cells(chip, cells);
	seq_write(s, cells, chip->grids * chip->segments);
	raw_spin_unlock_irqrestore(&slot->host->lock, flags);

	return 0;
}

static int ram_show(struct seq_file *s, void *unused)
{
	return cells_show(s, false);
}
DEFINE_SHOW_ATTRIBUTE(ram);

static int lit_show(struct seq_file *s, void *unused)
{
	return cells_show(s, true);
}
DEFINE_SHOW_ATTRIBUTE(lit);

static int peaks_show(struct seq_file *s, void *unused)
{
	struct emu_slot *slot = s->private;
	unsigned long flags;

	raw_spin_lock_irqsave(&slot->host->lock, flags);
	seq_write(s, to_emu_et614x(slot->chip)->peak_pwm, EMU_MAX_CELLS);
	raw_spin_unlock_irqrestore(&slot->host->lock, flags);

	return 0;
}
DEFINE_SHOW_ATTRIBUTE(peaks);

static int regs_show(struct seq_file *s, void *unused)
{
	struct emu_slot *slot = s->private;
	unsigned long flags;

	raw_spin_lock_irqsave(&slot->host->lock, flags);
	slot->desc->show_regs(slot->chip, s);
	raw_spin_unlock_irqrestore(&slot->host->lock, flags);

	return 0;
}
DEFINE_SHOW_ATTRIBUTE(regs);

static int log_show(struct seq_file *s, void *unused)
{
	struct emu_slot *slot = s->private;

	emu_log_print(s, slot->host, &to_emu_wire(slot->chip)->log);
	return 0;
}
DEFINE_SHOW_ATTRIBUTE(log);

int emu_slot_command(struct emu_slot *slot, const char *line)
{
	return emu_command_run(slot->desc->commands, slot->chip, slot->host, line);
}
EXPORT_SYMBOL_GPL(emu_slot_command);

static ssize_t ctl_write(struct file *file, const char __user *buf, size_t count, loff_t *pos)
{
	char line[EMU_LINE_SIZE];
	int ret;

	ret = emu_command_copy(line, buf, count) ?: emu_slot_command(file->private_data, line);

	return ret ? ret : (ssize_t)count;
}

static const struct file_operations ctl_fops = {
	.owner = THIS_MODULE,
	.open = simple_open,
	.write = ctl_write,
};

static void add_files(struct emu_slot *slot, struct emu_socket *socket)
{
	bool wire = slot->desc == &emu_wire_desc;
	char name[16] = "wire";

	if (!wire)
		snprintf(name, sizeof(name), "0x%02x", slot->chip->address);
	else if (socket->pins.bus.count > 1)
		snprintf(name, sizeof(name), "wire%u", socket->pins.bus.count - 1);

	slot->dir = debugfs_create_dir(name, socket->dir);
	debugfs_create_file("state", 0444, slot->dir, slot, &state_fops);
	if (!slot->desc->commands)
		return;

	debugfs_create_file("ctl", 0200, slot->dir, slot, &ctl_fops);
	debugfs_create_file("ram", 0444, slot->dir, slot, &ram_fops);
	debugfs_create_file("lit", 0444, slot->dir, slot, &lit_fops);
	debugfs_create_file("regs", 0444, slot->dir, slot, &regs_fops);
	if (wire)
		debugfs_create_file("log", 0444, slot->dir, slot, &log_fops);
	else
		debugfs_create_file("peaks", 0444, slot->dir, slot, &peaks_fops);
}

/* Either of the socket's locks is held. */
struct emu_slot *emu_slot_find(struct emu_socket *socket, u16 address)
{
	unsigned int i;

	for (i = 0; i < socket->num_slots; i++)
		if (socket->slots[i].desc->write && socket->slots[i].chip->address == address)
			return &socket->slots[i];

	return NULL;
}

static bool location_is_free(struct emu_socket *socket, bool wire, const u32 *n, unsigned int count)
{
	if (socket->num_slots == EMU_MAX_SLOTS)
		return false;

	if (!wire)
		return count == 1 && n[0] >= 0x08 && n[0] <= 0x77 && !emu_slot_find(socket, n[0]);

	return count == EMU_LINES && emu_pins_can_connect(&socket->pins, n);
}

/* @args: the chip's name, then its address or its three lines */
int emu_slot_add(struct emu_socket *socket, const struct emu_args *args)
{
	const struct emu_slot_desc *desc;
	const u32 *location = &args->n[1];
	struct emu_slot *slot;
	struct emu_chip *chip;
	unsigned long flags;
	bool wire;
	int type;

	desc = find_model(args->word[0], &type);
	if (!desc)
		return -EINVAL;

	wire = desc == &emu_wire_desc;
	if (!location_is_free(socket, wire, location, args->count - 1))
		return -EINVAL;

	chip = kzalloc(desc->size, GFP_KERNEL);
	if (!chip)
		return -ENOMEM;

	desc->init(chip, type, &socket->host.violations);

	raw_spin_lock_irqsave(&socket->host.lock, flags);
	slot = &socket->slots[socket->num_slots++];
	*slot = (struct emu_slot){
		.host = &socket->host,
		.desc = desc,
		.chip = chip,
	};
	if (wire)
		emu_pins_connect(&socket->pins, to_emu_wire(chip), location);
	else
		chip->address = location[0];
	emu_supply_update(socket, EMU_LONG_AGO);
	raw_spin_unlock_irqrestore(&socket->host.lock, flags);

	add_files(slot, socket);
	return 0;
}

/* The buses are already gone. */
void emu_slot_remove_all(struct emu_socket *socket)
{
	unsigned int count = socket->num_slots;
	unsigned long flags;

	raw_spin_lock_irqsave(&socket->host.lock, flags);
	socket->num_slots = 0;
	raw_spin_unlock_irqrestore(&socket->host.lock, flags);

	while (count--) {
		debugfs_remove(socket->slots[count].dir);
		kfree(socket->slots[count].chip);
	}
}
