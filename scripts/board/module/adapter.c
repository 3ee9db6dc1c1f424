// SPDX-License-Identifier: GPL-2.0-only
/* An I2C adapter that is as slow as a 400 kHz bus, and fails on demand. */

#include <linux/container_of.h>
#include <linux/errno.h>
#include <linux/hrtimer.h>
#include <linux/i2c.h>
#include <linux/ktime.h>
#include <linux/minmax.h>
#include <linux/module.h>
#include <linux/of.h>
#include <linux/property.h>
#include <linux/sched.h>
#include <linux/spinlock.h>
#include <linux/string.h>

#include "board.h"

#define CLOCK_NS	2500
/* Eight bits and the acknowledge */
#define BYTE_CLOCKS	9

/* How far a transfer will get, which decides how long it takes */
struct emu_plan {
	s64 start_ns;
	int msgs;		/* messages begun */
	unsigned int last_len;	/* bytes that pass in the last of them */
	unsigned int clocks;
	int error;
};

/* A chip that is not ready as the transfer starts misses all of it. */
static struct emu_slot *find_target(struct emu_socket *socket, u16 address, s64 start_ns)
{
	struct emu_slot *slot = emu_slot_find(socket, address);

	return slot && !slot->desc->start(slot->chip, start_ns) ? slot : NULL;
}

static struct emu_plan plan_transfer(struct emu_socket *socket, struct i2c_msg *msgs, int num,
				     s64 now)
{
	struct emu_plan plan = { .start_ns = now, .clocks = 1 };	/* the stop */
	unsigned int budget;

	plan.error = emu_next_fault(&socket->host.faults, msgs[0].addr, &budget);

	do {
		const struct i2c_msg *msg = &msgs[plan.msgs++];

		if (!find_target(socket, msg->addr, now)) {
			plan.error = plan.error ?: -ENXIO;
			budget = 0;
		}
		plan.last_len = min_t(unsigned int, msg->len, budget);
		plan.clocks += 1 + BYTE_CLOCKS * (1 + plan.last_len);
		budget -= plan.last_len;
	} while (plan.msgs < num && budget);

	return plan;
}

static int deliver_msg(struct emu_slot *slot, struct i2c_msg *msg, unsigned int len, s64 now)
{
	if (msg->flags & I2C_M_RD) {
		slot->desc->read(slot->chip, slot->pointer, msg->buf, len);
		slot->pointer += len;
		return 0;
	}

	slot->pointer = msg->buf[0] + len - 1;
	return slot->desc->write(slot->chip, msg->buf[0], msg->buf + 1, len - 1, now);
}

static void deliver(struct emu_socket *socket, struct i2c_msg *msgs, struct emu_plan *plan,
		    s64 now)
{
	struct emu_log *log = &socket->log;
	unsigned int byte;
	int i, ret = 0;

	for (i = 0; i < plan->msgs && !ret; i++) {
		unsigned int len = i == plan->msgs - 1 ? plan->last_len : msgs[i].len;
		struct emu_slot *slot = find_target(socket, msgs[i].addr, plan->start_ns);

		if (!i || msgs[i].addr != msgs[i - 1].addr)
			emu_log_add(log, msgs[i].addr & 0xff);
		emu_log_add(log, msgs[i].flags & I2C_M_RD ? EMU_LOG_READ : EMU_LOG_WRITE);

		/* The supply may have gone since the plan was made. */
		if (!slot) {
			ret = -ENXIO;
			break;
		}

		if (len)
			ret = deliver_msg(slot, &msgs[i], len, now);
		for (byte = 0; byte < len; byte++)
			emu_log_add(log, msgs[i].buf[byte]);
	}

	plan->error = plan->error ?: ret;
	if (plan->error)
		emu_log_add(log, EMU_LOG_FAILED);
	emu_log_add(log, EMU_LOG_END);
}

/* As hid-cp2112 does, which declares no quirk for its limit */
static bool refuses(struct emu_socket *socket, const struct i2c_msg *msgs, int num)
{
	if (socket->settings.adapter != EMU_REFUSING)
		return false;

	for (; num; num--, msgs++)
		if (!(msgs->flags & I2C_M_RD) && msgs->len > socket->settings.max_write_len)
			return true;

	return false;
}

static int emu_adapter_xfer(struct i2c_adapter *adapter, struct i2c_msg *msgs, int num)
{
	struct emu_socket *socket = container_of(adapter, struct emu_socket, adapter);
	struct emu_host *host = &socket->host;
	ktime_t end = ktime_get();
	struct emu_plan plan;
	unsigned long flags;
	bool suspended;

	if (refuses(socket, msgs, num))
		return -EINVAL;

	raw_spin_lock_irqsave(&host->lock, flags);
	plan = plan_transfer(socket, msgs, num, ktime_to_ns(end));
	suspended = host->suspended;
	raw_spin_unlock_irqrestore(&host->lock, flags);

	end = ktime_add_ns(end, (u64)plan.clocks * CLOCK_NS);
	do {
		set_current_state(TASK_UNINTERRUPTIBLE);
	} while (schedule_hrtimeout(&end, HRTIMER_MODE_ABS));

	/* Only now, or a driver that does not wait for its data would pass. */
	raw_spin_lock_irqsave(&host->lock, flags);
	deliver(socket, msgs, &plan, ktime_to_ns(end));
	host->transfers++;
	socket->clocks += plan.clocks;
	socket->longest_clocks = max(socket->longest_clocks, plan.clocks);
	if (suspended || host->suspended)
		emu_violate(&host->violations, EMU_RULE_SUSPENDED,
			    "i2c: transfer to 0x%02x while suspended", msgs[0].addr);
	raw_spin_unlock_irqrestore(&host->lock, flags);

	return plan.error ?: num;
}

static int emu_adapter_smbus_xfer(struct i2c_adapter *adapter, u16 address, unsigned short flags,
				  char read_write, u8 command, int size,
				  union i2c_smbus_data *data)
{
	bool read = read_write == I2C_SMBUS_READ;
	u8 out[1 + I2C_SMBUS_BLOCK_MAX] = { command };
	struct i2c_msg msgs[] = {
		{ .addr = address, .buf = out, .len = 1 },
		{ .addr = address, .flags = I2C_M_RD },
	};
	struct i2c_msg *payload = &msgs[1];
	int ret;

	switch (size) {
	case I2C_SMBUS_QUICK:
		msgs[0].len = 0;
		break;
	case I2C_SMBUS_BYTE:
		if (!read)
			break;
		msgs[0].len = 0;
		fallthrough;
	case I2C_SMBUS_BYTE_DATA:
		payload->buf = &data->byte;
		payload->len = 1;
		break;
	case I2C_SMBUS_I2C_BLOCK_DATA:
		if (!i2c_check_functionality(adapter, I2C_FUNC_SMBUS_I2C_BLOCK))
			return -EOPNOTSUPP;
		if (data->block[0] > I2C_SMBUS_BLOCK_MAX)
			return -EINVAL;
		payload->buf = &data->block[1];
		payload->len = data->block[0];
		break;
	default:
		return -EOPNOTSUPP;
	}

	if (!read) {
		if (payload->len)
			memcpy(out + 1, payload->buf, payload->len);
		msgs[0].len += payload->len;
		ret = emu_adapter_xfer(adapter, msgs, 1);
	} else if (msgs[0].len) {
		ret = emu_adapter_xfer(adapter, msgs, 2);
	} else {
		ret = emu_adapter_xfer(adapter, payload, 1);
	}

	return min(ret, 0);
}

static u32 emu_adapter_functionality(struct i2c_adapter *adapter)
{
	struct emu_socket *socket = container_of(adapter, struct emu_socket, adapter);
	u32 bytes = I2C_FUNC_SMBUS_QUICK | I2C_FUNC_SMBUS_BYTE | I2C_FUNC_SMBUS_BYTE_DATA;

	switch (socket->settings.adapter) {
	case EMU_SMBUS_QUICK:
		return I2C_FUNC_SMBUS_QUICK;
	case EMU_SMBUS_BYTE:
		return bytes;
	case EMU_SMBUS_BLOCK:
		return bytes | I2C_FUNC_SMBUS_I2C_BLOCK;
	default:
		return I2C_FUNC_I2C | I2C_FUNC_SMBUS_EMUL;
	}
}

static const struct i2c_algorithm emu_i2c_algorithm = {
	.master_xfer = emu_adapter_xfer,
	.functionality = emu_adapter_functionality,
};

static const struct i2c_algorithm emu_smbus_algorithm = {
	.smbus_xfer = emu_adapter_smbus_xfer,
	.functionality = emu_adapter_functionality,
};

int emu_adapter_add(struct emu_socket *socket)
{
	enum emu_adapter_kind kind = socket->settings.adapter;
	struct i2c_adapter *adapter = &socket->adapter;
	struct fwnode_handle *node;
	int ret;

	memset(adapter, 0, sizeof(*adapter));
	adapter->owner = THIS_MODULE;
	adapter->dev.parent = socket->dev;
	snprintf(adapter->name, sizeof(adapter->name), "board %s", socket->name);

	if (kind == EMU_SMBUS_BLOCK || kind == EMU_SMBUS_BYTE)
		adapter->algo = &emu_smbus_algorithm;
	else
		adapter->algo = &emu_i2c_algorithm;

	if (kind == EMU_SHORT) {
		socket->quirks.max_write_len = socket->settings.max_write_len;
		adapter->quirks = &socket->quirks;
	}

	node = emu_socket_get_node(socket, "i2c");
	device_set_node(&adapter->dev, node);

	ret = i2c_add_adapter(adapter);
	if (ret) {
		fwnode_handle_put(node);
		return ret;
	}

	WRITE_ONCE(socket->bus, adapter->nr);
	return 0;
}

void emu_adapter_remove(struct emu_socket *socket)
{
	struct fwnode_handle *node = dev_fwnode(&socket->adapter.dev);

	WRITE_ONCE(socket->bus, -1);
	i2c_del_adapter(&socket->adapter);
	fwnode_handle_put(node);
}
