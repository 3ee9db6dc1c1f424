/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Strict models of the ETEK LED controllers, written from the datasheets.
 *
 * A chip is a state machine with no lock, clock or timer: the caller serialises
 * access and passes the time, in nanoseconds, as @now. Tests may read any field.
 *
 * Copyright (C) 2026 The etek-leds project
 */
#ifndef ETEK_MODELS_H
#define ETEK_MODELS_H

#include <linux/bitmap.h>
#include <linux/container_of.h>
#include <linux/errno.h>
#include <linux/gpio/driver.h>
#include <linux/limits.h>
#include <linux/prandom.h>
#include <linux/spinlock.h>
#include <linux/types.h>

#define EMU_MAX_CELLS		144
#define EMU_VIOLATIONS_KEPT	16

/* Before any test began, yet safe to subtract from */
#define EMU_LONG_AGO		(S64_MIN / 2)

/* README.md says what breaks each. */
enum emu_rule {
	EMU_RULE_SUSPENDED,
	EMU_RULE_IRQS_OFF,
	EMU_RULE_SHUTDOWN,
	EMU_RULE_REGISTER,
	EMU_RULE_VALUE,
	EMU_RULE_MIN_TIME,
	EMU_RULE_PARTIAL_BYTE,
	EMU_RULE_NOT_READY,
	EMU_RULE_HIGH_UNPOWERED,
	EMU_RULE_COMMAND,
	EMU_RULE_DATA,
	EMU_RULE_KEY_READ,
	EMU_RULE_UNDEFINED_PICTURE,
	EMU_RULES
};

extern const char *const emu_rule_names[EMU_RULES];

/* Broken rules: all but the excused are counted, the first few are described. Starts zeroed. */
struct emu_violations {
	unsigned long excused;	/* bits of enum emu_rule */
	unsigned int count;
	char text[EMU_VIOLATIONS_KEPT][112];
};

__printf(3, 4) __cold
void emu_violate(struct emu_violations *violations, enum emu_rule rule, const char *fmt, ...);

#define EMU_LOG_TOKENS		8192

/* The most recent bus traffic */
struct emu_log {
	unsigned long head;
	u16 tokens[EMU_LOG_TOKENS];
};

/* A token is a byte or one of these */
enum { EMU_LOG_WRITE = 0x100, EMU_LOG_READ, EMU_LOG_FAILED, EMU_LOG_END };

static inline void emu_log_add(struct emu_log *log, u16 token)
{
	log->tokens[log->head++ % EMU_LOG_TOKENS] = token;
}

ssize_t emu_log_format(const struct emu_log *log, char *buf, size_t size);

struct emu_chip;

/**
 * struct emu_chip_ops - what can be done to a chip from outside its bus
 * @power: a change of supply that the host knows about
 * @clear: zero the counters and the log
 * @brown_out: a dip in the supply that the host does not know about
 * @scramble: noise in the display RAM and, with @control, valid noise in the settings
 * @bootloader: leave the chip lit at full brightness on @grids, or all if that is 0
 * @mute: cut the chip off from its bus, or connect it again
 * @cells: give a byte for each of grids x segments, grid by grid
 *
 * Other makers' chips have only the first two.
 */
struct emu_chip_ops {
	void (*power)(struct emu_chip *chip, bool on, s64 now);
	void (*clear)(struct emu_chip *chip);
	void (*brown_out)(struct emu_chip *chip, s64 now);
	void (*scramble)(struct emu_chip *chip, u32 seed, bool control, s64 now);
	int (*bootloader)(struct emu_chip *chip, u32 seed, unsigned int grids, s64 now);
	void (*mute)(struct emu_chip *chip, bool mute, s64 now);
	void (*cells)(struct emu_chip *chip, u8 *cells);
};

/**
 * struct emu_chip - what all chips have in common
 * @ops: its operations
 * @name: the part, in lower case
 * @address: I2C address that violations name, if any
 * @violations: where broken rules go
 * @broken: how often a rule of this chip was broken, excused or not
 * @grids: grids scanned in the present mode
 * @segments: segments of each grid in the present mode
 * @powered: the supply is present
 * @showing: powered, awake and with the display on
 * @lit_cells: cells that give light
 * @lightings: times that @lit_cells rose from 0
 * @lit_ns: when that last happened
 * @blanks: times that a command ended @showing
 * @writes: data bytes written
 * @signature: a value that changes whenever the visible picture does
 * @changed_ns: when that last happened
 */
struct emu_chip {
	const struct emu_chip_ops *ops;
	const char *name;
	u8 address;
	struct emu_violations *violations;
	unsigned int broken;
	unsigned int grids;
	unsigned int segments;
	bool powered;
	bool showing;
	unsigned int lit_cells;
	unsigned int lightings;
	s64 lit_ns;
	unsigned int blanks;
	unsigned int writes;
	u64 signature;
	s64 changed_ns;
};

__printf(3, 4) __cold
void emu_chip_violate(struct emu_chip *chip, enum emu_rule rule, const char *fmt, ...);
void emu_chip_clear(struct emu_chip *chip);

enum emu_et614x_type { EMU_ET6142, EMU_ET6143, EMU_ET6144 };

int emu_et614x_type_called(const char *name);

/**
 * struct emu_et614x - an ET6142, ET6143 or ET6144
 * @chip: the common part
 * @type: which of them
 * @regs: registers 0 to 3
 * @pwm: registers 0x10 and up, grid by grid
 * @nonzero: which of @pwm are not 0
 * @generation: counts changes to scanned cells
 * @peak_microamp: highest current that the host has shown anything at
 * @peak_average_microamp: highest average current that the host has caused
 * @peak_pwm: highest level that the host has shown in each cell
 * @host_pwm: @pwm, but 0 where the level is not of the host's choosing
 * @host_sum: sum of @host_pwm over the scanned cells
 * @foreign_current: the current is not of the host's choosing
 * @foreign_scan: nor is the number of grids
 * @fault_shutdown: a fault caused the present shutdown, so the host cannot know
 * @powered_ns: when power last came
 * @reset_ns: when the last soft reset came
 * @resetting: the transfer in progress meets the chip within @reset_time_ns of that
 * @forgetful: registers return to default on entering shutdown
 * @lax_reads: undefined registers may be read
 * @mute: nothing is acknowledged
 * @reset_time_ns: for this long after a soft reset, writes are lost and reads give 0
 * @reset_deaf: nothing is acknowledged in that time either
 * @reset_nak: the reset code takes effect, but is not acknowledged
 * @power_on_time_ns: for this long after power comes, nothing is acknowledged
 * @blind_shutdown: in shutdown, every register reads 0
 * @write_only: every register but 2 reads 0
 * @writable_id: the ID bits keep what is written, until power is lost
 * @control_glitch: a write to register 0 or 1 blanks the display for an instant
 * @transposed: the PWM registers run segment by segment, not grid by grid
 * @blind: every register reads 0, even while the chip is awake
 * @no_reset: the reset code has no effect
 *
 * The fields from @forgetful on are settings, which outlast a loss of power.
 */
struct emu_et614x {
	struct emu_chip chip;
	enum emu_et614x_type type;
	u8 regs[4];
	u8 pwm[EMU_MAX_CELLS];
	DECLARE_BITMAP(nonzero, EMU_MAX_CELLS);
	u32 generation;
	unsigned int peak_microamp;
	unsigned int peak_average_microamp;
	u8 peak_pwm[EMU_MAX_CELLS];
	u8 host_pwm[EMU_MAX_CELLS];
	unsigned int host_sum;
	bool foreign_current;
	bool foreign_scan;
	bool fault_shutdown;
	s64 powered_ns;
	s64 reset_ns;
	bool resetting;

	bool forgetful;
	bool lax_reads;
	bool mute;
	s64 reset_time_ns;
	bool reset_deaf;
	bool reset_nak;
	s64 power_on_time_ns;
	bool blind_shutdown;
	bool write_only;
	bool writable_id;
	bool control_glitch;
	bool transposed;
	bool blind;
	bool no_reset;
};

static inline struct emu_et614x *to_emu_et614x(struct emu_chip *chip)
{
	return container_of(chip, struct emu_et614x, chip);
}

void emu_et614x_init(struct emu_et614x *et, enum emu_et614x_type type,
		     struct emu_violations *violations);
int emu_et614x_start(struct emu_et614x *et, s64 now);
int emu_et614x_write(struct emu_et614x *et, u8 reg, const u8 *data, size_t len, s64 now);
void emu_et614x_read(struct emu_et614x *et, u8 reg, u8 *data, size_t len);
bool emu_et614x_awake(const struct emu_et614x *et);
unsigned int emu_et614x_microamp(const struct emu_et614x *et);
unsigned int emu_et614x_package_microamp(const struct emu_et614x *et);

static inline void emu_et614x_clear(struct emu_et614x *et)
{
	et->chip.ops->clear(&et->chip);
}

static inline int emu_et614x_bootloader(struct emu_et614x *et, u32 seed, unsigned int grids,
					s64 now)
{
	return et->chip.ops->bootloader(&et->chip, seed, grids, now);
}

enum emu_wire_type { EMU_ET1616, EMU_ET6218R };

/* What differs between the three-wire chips */
struct emu_wire_variant {
	const char *name;
	unsigned int max_grids;
	u16 addresses;		/* a bit for each address of the display RAM */
	bool has_keys;
	bool increments;	/* its datasheet says how the address moves on after a byte */
};

int emu_wire_type_called(const char *name);

enum emu_line { EMU_CLK, EMU_DIO, EMU_STB, EMU_LINES };
enum emu_drive { EMU_LOW, EMU_HIGH, EMU_FLOAT };
enum emu_undefined { EMU_UNDEFINED_0, EMU_UNDEFINED_1, EMU_UNDEFINED_RANDOM };

enum emu_phase {
	EMU_PHASE_IDLE,		/* STB is high */
	EMU_PHASE_COMMAND,
	EMU_PHASE_DATA,		/* after an address */
	EMU_PHASE_DONE,		/* after a command that takes no data */
	EMU_PHASE_DISCARD,	/* after a lost or invalid byte */
	EMU_PHASE_TURNAROUND,	/* after the read command, until CLK falls */
	EMU_PHASE_REPLY,
};

/* A change in how the host drives a line */
struct emu_edge {
	s64 ns;
	enum emu_line line;
	enum emu_drive drive;
};

/* The three-wire interface, up to whole bytes */
struct emu_wire_lines {
	enum emu_drive drive[EMU_LINES];
	enum emu_phase phase;
	unsigned int clocks;	/* CLK rises in this strobe */
	u8 shift;
	u64 reply;		/* key bits yet to be sent */
	bool deaf;		/* the rest of this strobe is lost */
	bool excused;		/* a GPIO call failed in this strobe */
	bool chip_pulls;
	bool others_pull;	/* other chips on the same DIO */
	bool pulled;		/* either of those */
	bool dio_low;
	s64 dio_valid_ns;	/* in the future while DIO is rising */
	s64 bit_taken_ns;
	s64 clk_rise_ns;
	s64 clk_fall_ns;
	s64 stb_rise_ns;
	s64 stb_fall_ns;
};

/* Keys as masks in which bit 0 is KS1 */
struct emu_wire_keys {
	bool scanning;
	u8 held;
	u8 pulsed;
	u8 bouncing;
	u8 latched;
	u8 next_byte;		/* where the next read starts; 0 unless whole_reads */
	s64 pulse_end_ns;
	s64 bounce_start_ns;
	s64 bounce_period_ns;
	s64 next_latch_ns;
	s64 changed_ns;
};

#define EMU_WIRE_RAM		10

/* An ET1616 or ET6218R */
struct emu_wire {
	struct emu_chip chip;
	const struct emu_wire_variant *variant;
	struct emu_wire_lines lines;
	struct emu_wire_keys keys;
	struct rnd_state random;

	u8 ram[EMU_WIRE_RAM];	/* by address, so the ET1616 uses 0, 2, 4 and 6 */
	u16 undefined_ram;	/* addresses that the host has yet to write */
	u8 address;
	u8 duty_code;
	bool display_on;
	bool fixed_address;
	bool reading;
	bool mode_set;
	bool dirty;		/* this strobe may have changed the picture */
	s64 ready_ns;		/* earlier commands are lost */
	s64 allowed_ns;		/* earlier commands are the host's fault */
	bool missed_mode;	/* a fault struck since the last mode command */
	bool missed_data;	/* a fault struck since the last data command */

	/* Settings, which outlast a loss of power */
	unsigned int rise_ns;
	enum emu_undefined undefined;
	bool mute;
	bool keys_need_display;	/* no key scan while the display is off */
	bool mode_blanks;	/* the same mode again acts as a change of mode */
	bool whole_reads;	/* a key read goes on where a short one stopped */
	bool spare_keys;	/* KS8 to KS10 read 1 */
	bool msb_keys;		/* key bytes are sent highest bit first */
	s64 latch_ns;		/* how often keys are latched; not 0 */
	struct emu_edge *trace;	/* optional: takes the first trace_size edges */
	unsigned int trace_size;

	/* Since emu_wire_clear(); a minimum is S64_MAX until it is measured */
	unsigned int trace_len;
	unsigned int bytes;
	unsigned int key_reads;
	unsigned int edges;
	s64 min_period_ns;
	s64 min_sample_ns;
	struct emu_log log;
};

static inline struct emu_wire *to_emu_wire(struct emu_chip *chip)
{
	return container_of(chip, struct emu_wire, chip);
}

void emu_wire_init(struct emu_wire *wire, enum emu_wire_type type,
		   struct emu_violations *violations);
void emu_wire_drive(struct emu_wire *wire, enum emu_line line, enum emu_drive drive, s64 now);
bool emu_wire_sample(struct emu_wire *wire, s64 now);
unsigned int emu_wire_duty(const struct emu_wire *wire);
void emu_wire_scan(struct emu_wire *wire, bool scanning, s64 now);
s64 emu_wire_key_changed(const struct emu_wire *wire, s64 now);
void emu_wire_press(struct emu_wire *wire, u8 keys, s64 now);
void emu_wire_pulse(struct emu_wire *wire, u8 keys, s64 length_ns, s64 now);
void emu_wire_bounce(struct emu_wire *wire, u8 keys, s64 period_ns, s64 now);

static inline void emu_wire_cells(struct emu_wire *wire, u8 *cells)
{
	wire->chip.ops->cells(&wire->chip, cells);
}

static inline void emu_wire_clear(struct emu_wire *wire)
{
	wire->chip.ops->clear(&wire->chip);
}

static inline void emu_wire_mute(struct emu_wire *wire, bool mute, s64 now)
{
	wire->chip.ops->mute(&wire->chip, mute, now);
}

/* Faults that strike I2C and SPI transfers */
struct emu_faults {
	unsigned int fail_in;	/* the Nth transfer fails; 0 for none */
	unsigned int fail_bytes;	/* after this many bytes */
	u16 fail_address;	/* if not 0, only transfers to this I2C address count */
	bool dead;		/* every transfer times out */
};

/* Return: the error that the next transfer ends with, after at most @bytes bytes; or 0. */
static inline int emu_next_fault(struct emu_faults *faults, u16 address, unsigned int *bytes)
{
	bool counts = !faults->fail_address || faults->fail_address == address;
	bool fails = counts && faults->fail_in && !--faults->fail_in;

	if (faults->dead) {
		*bytes = 0;
		return -ETIMEDOUT;
	}

	*bytes = fails ? faults->fail_bytes : UINT_MAX;
	return fails ? -EIO : 0;
}

/* The host that the chips are wired to: what its buses share */
struct emu_host {
	raw_spinlock_t lock;	/* covers the buses and their chips; take with irqsave */
	bool suspended;
	struct emu_faults faults;
	u64 transfers;
	struct emu_violations violations;
};

#define EMU_MAX_WIRES		4

/* Three-wire chips that share CLK and DIO. Line EMU_STB + N is the STB of chip N. */
struct emu_wire_bus {
	struct emu_wire *wires[EMU_MAX_WIRES];
	unsigned int count;
};

void emu_wire_bus_drive(struct emu_wire_bus *bus, unsigned int line, enum emu_drive drive, s64 now);
bool emu_wire_bus_sample(struct emu_wire_bus *bus, s64 now);

#define EMU_PINS		32
#define EMU_UNCONNECTED		0xff

/* A GPIO controller with pull-ups, and perhaps three-wire chips on it */
struct emu_pins {
	struct gpio_chip gc;
	struct emu_host *host;
	struct emu_wire_bus bus;
	struct emu_wire *alone;	/* the chip, if the bus has just one */
	u8 line[EMU_PINS];	/* a line of the bus, or EMU_UNCONNECTED */
	u8 drive[EMU_PINS];	/* enum emu_drive */
	unsigned int fail_in;	/* the Nth call that can fail does; 0 for none */
	unsigned int irqs_off;
	s64 (*clock)(struct emu_pins *pins);	/* a KUnit test's own time, if not NULL */
};

void emu_pins_init(struct emu_pins *pins, struct emu_host *host);
bool emu_pins_can_connect(const struct emu_pins *pins, const u32 *offsets);
void emu_pins_connect(struct emu_pins *pins, struct emu_wire *wire, const u32 *offsets);
void emu_pins_float(struct emu_pins *pins);
int emu_pins_add(struct emu_pins *pins, struct device *parent, struct fwnode_handle *fwnode,
		 const char *label, bool sleeping);

struct spi_controller;

enum emu_spi_kind { EMU_BCM2835, EMU_ROCKCHIP, EMU_SUN6I, EMU_SPI_GPIO };

struct emu_spi_config {
	enum emu_spi_kind kind;	/* whose mode bits and order of edges it has */
	u32 min_speed_hz;
	bool refuses_delays;	/* of the chip select, in spi_setup() */
};

/* An SPI controller on the lines of a three-wire chip. Needs CONFIG_SPI_MASTER. */
struct emu_spi {
	struct spi_controller *controller;	/* NULL unless registered */
	enum emu_spi_kind kind;
	struct emu_pins *pins;
	enum emu_drive drive[EMU_LINES];
	bool used;		/* it has made a transfer since it got power */
	s64 clock_free_ns;	/* when the last clock period ends */
};

int emu_spi_add(struct emu_spi *spi, const struct emu_spi_config *config, struct emu_pins *pins,
		struct device *parent, struct fwnode_handle *fwnode);
void emu_spi_remove(struct emu_spi *spi);
void emu_spi_cut(struct emu_spi *spi, bool cut);

/* A three-wire chip on GPIOs EMU_CLK, EMU_DIO and EMU_STB. Too big for the stack. */
struct emu_wire_dev {
	struct emu_host host;
	struct emu_pins pins;
	struct emu_wire wire;
};

int emu_wire_dev_add(struct emu_wire_dev *emu, enum emu_wire_type type, struct device *parent,
		     const char *label, bool sleeping);
void emu_wire_dev_remove(struct emu_wire_dev *emu);

#endif
