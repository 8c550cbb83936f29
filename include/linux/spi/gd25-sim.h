/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Test interface of the GD25 simulator: a SPI controller with one chip.
 *
 * Each function is documented where it is defined, in drivers/spi/gd25-sim/.
 * Status values hold S23..S0, that is SR1 | SR2 << 8 | SR3 << 16.
 */
#ifndef __LINUX_SPI_GD25_SIM_H
#define __LINUX_SPI_GD25_SIM_H

#include <linux/bits.h>
#include <linux/limits.h>
#include <linux/types.h>

struct gd25_sim;
struct property_entry;
struct spi_device;

enum gd25_sim_part {
	GD25_SIM_Q256E,
	GD25_SIM_LQ255E,
	GD25_SIM_LQ64E,
	GD25_SIM_LB32E,
	GD25_SIM_VE16C,
	/* Other parts with the same IDs */
	GD25_SIM_Q256C,
	GD25_SIM_Q256D,
	GD25_SIM_B256D,
	GD25_SIM_LQ256D,
	GD25_SIM_LQ256H,
	GD25_SIM_LB256F,
	GD25_SIM_LE255E,
	GD25_SIM_LQ64C,
	GD25_SIM_LQ32,
	/* Another maker's chip, and an empty socket */
	GD25_SIM_W25Q128,
	GD25_SIM_NONE,
	/* The common parts, one for each generation */
	GD25_SIM_Q128C,
	GD25_SIM_Q127C,
	GD25_SIM_Q128E,
	GD25_SIM_Q64B,
	GD25_SIM_Q64C,
	GD25_SIM_Q64E,
	GD25_SIM_Q32B,
	GD25_SIM_Q32C,
	GD25_SIM_Q32E,
	GD25_SIM_Q16B,
	GD25_SIM_Q16C,
	GD25_SIM_Q16E,
	GD25_SIM_LQ128,
	/* Other parts with their IDs */
	GD25_SIM_Q128B,
	GD25_SIM_LQ128C,
	GD25_SIM_LQ128D,
};

/* Counts only the first five parts; gd25_sim_part_name() finds the end of all. */
#define GD25_SIM_NUM_PARTS	(GD25_SIM_VE16C + 1)

/* Volatile states, for gd25_sim_enter() and gd25_sim_state.flags */
#define GD25_SIM_POWER_DOWN	BIT(0)
#define GD25_SIM_QPI		BIT(1)
#define GD25_SIM_CONTINUOUS	BIT(2)	/* continuous read, after EBh */
#define GD25_SIM_CONTINUOUS_DUAL BIT(3)	/* continuous read, after BBh */
#define GD25_SIM_WRAP		BIT(4)
#define GD25_SIM_ADDR4		BIT(5)
#define GD25_SIM_BANK1		BIT(6)
#define GD25_SIM_WEL		BIT(7)
#define GD25_SIM_ERASING	BIT(8)
#define GD25_SIM_PROGRAMMING	BIT(9)
#define GD25_SIM_ERASE_SUSPENDED BIT(10)
#define GD25_SIM_PROGRAM_SUSPENDED BIT(11)
#define GD25_SIM_HIGH_PERF	BIT(12)
/* Only reported */
#define GD25_SIM_BUSY		BIT(13)	/* WIP, whatever the cause */
#define GD25_SIM_OFF		BIT(14)

/*
 * gd25_sim_enter() erases the 64 KiB block at the first address, and programs
 * the page at the second with zeros.
 */
#define GD25_SIM_LEFTOVER_ERASE		0x10000
#define GD25_SIM_LEFTOVER_PROGRAM	0x20000

#define GD25_SIM_UID_LEN		16
#define GD25_SIM_MAX_UNSUPPORTED	16
/* IO0 to IO3 */
#define GD25_SIM_NUM_LINES		4

/* Which 4-4-4 commands a controller sends on one line */
enum gd25_sim_narrow {
	GD25_SIM_NARROW_NONE,
	GD25_SIM_NARROW_NO_DATA,
	GD25_SIM_NARROW_REGISTERS,	/* those without data, or without an address */
	GD25_SIM_NARROW_ALL,
};

/* Which addressed reads a controller serves from the array, whatever the opcode */
enum gd25_sim_array_reads {
	GD25_SIM_ARRAY_READS_NONE,
	GD25_SIM_ARRAY_READS_ALIGNED,	/* 4 bytes or more, address and buffer aligned; not 5Ah */
	GD25_SIM_ARRAY_READS_ALL,
};

/**
 * struct gd25_sim_config - a chip and its board; zero is each field's default
 * @part: the chip
 * @id: replaces the three bytes of its JEDEC ID
 * @controller: a gd25_sim_controller_name(), whose options fill the fields left zero
 * @tx_lanes: data lines towards the chip: 1, 2 or 4 (default)
 * @rx_lanes: data lines from the chip: 1, 2 or 4 (default)
 * @hz: the device's highest clock rate (default 50 MHz)
 * @max_transfer: most data bytes in one operation (default no limit)
 * @addr3: the controller sends at most 3 address bytes
 * @unsupported: opcodes that the controller refuses; ends at the first zero
 * @dirmap: the controller has direct mappings for reading
 * @plain: the controller has no mem_ops
 * @no_addr5: the controller sends at most 4 address bytes
 * @addr_window: the controller refuses addresses from this one on
 * @narrow_header: opcode, address and dummy on one line only; 0, 3 or 4 address bytes
 * @shift_register: most bytes in a whole command, except array reads and programs
 * @unmapped_max: most data bytes in an addressed operation that is not mapped
 * @sequencer: a fixed list of opcodes; the controller enables and awaits changes
 * @failing: opcodes that the controller accepts, and then fails unless they are
 *	mapped; like @unsupported
 * @narrow_writes: outgoing data always goes on one line
 * @narrow_dirmap: a mapped read takes its data on the lines of its address
 * @narrow_unaligned: a read that is unaligned, or under 4 bytes, takes its data on one line
 * @one_window: every mapped read uses the command of the latest mapping
 * @narrow_commands: 4-4-4 commands that go on one line
 * @dummy_needs_read: a command that reads nothing loses its dummy clocks
 * @dummy_needs_addr: a read without an address loses its dummy clocks
 * @always_dummy: an addressed read has 8 dummy clocks, whatever it asks for
 * @long_dummy: a dummy byte takes 8 clocks, on any number of lines
 * @array_reads: reads that get the array, whatever their opcode
 * @split_reads: an unmapped read is repeated at rising addresses, this many bytes each
 * @keeps_clock: the clock stays at the rate of the first operation
 * @fixed_clock: the controller refuses a clock below the board's
 * @no_max_hz: the device declares no highest rate, and runs at hz until one is set
 * @op_us: the controller takes this long over each operation, besides its clocks
 * @op_sleeps: the caller sleeps through @op_us and @bus_time, as on an interrupt
 * @waits_for_program: an operation with address and outgoing data returns only
 *	when the chip is no longer busy
 * @idle_low: lines that nobody drives read 0, not 1
 * @float_last: lines keep their last level during dummy clocks
 * @keep_levels: they keep it whenever nobody drives them, also between operations.
 *	This replaces @float_last
 * @pull_ns: by line, the time after which a resistor has taken it from a kept level
 *	to the idle one; 0 if it has no resistor. Any of these implies @keep_levels
 * @time_pct: busy times, in percent of typical (default 100). Bus time, tSUS,
 *	tRS, and the reset and power-down delays are not scaled.
 * @jitter_pct: each busy time varies at random by up to this share, either way
 * @time_spread: each block has a busy time of its own, from a twentieth of the
 *	typical to the datasheet's maximum. @time_pct scales that
 * @fast_blank: a blank block erases in a twentieth of the typical time
 * @erase_phases: an erase programs its block to 00 and then lifts it, as a torn one shows
 * @puw_us: after each power-up, the chip ignores 06h and all writes for this long
 * @no_id_in_suspend: the chip ignores 9Fh while an operation is suspended
 * @uid64: 4Bh gives 8 bytes and then ff, even if the datasheet has no 4Bh
 * @untidy: a mix of the chip's and the lines' irregularities, chosen by @seed,
 *	fills the fields left zero; see Documentation/simulator.rst
 * @resume_stall_us: after each 7Ah the operation makes no progress for this long
 * @no_uid: an early chip, which does not know 4Bh
 * @bus_time: an operation takes as long as its clocks do
 * @wp_low: WP# is low
 * @srp1: the chip was ordered with the SRP1 lock modes
 * @wrsr2: a GD25Q256E accepts 01h with two bytes
 * @has_status: use @status, not the delivery state
 * @status: non-volatile status bits
 * @state: passed to gd25_sim_enter() before the device appears
 * @sfdp: replaces the SFDP data; copied; bytes past @sfdp_len read ff
 * @sfdp_len: length of @sfdp
 * @no_sfdp: 5Ah reads ff
 * @reset_gpio: the device has a "reset" GPIO, wired to RESET#. As on silicon,
 *	it acts only where the package has the pin.
 * @vcc: the device has a "vcc" regulator, which starts off unless @state is set
 * @seed: for all that is random (default: the chip's number)
 * @modalias: of the SPI device (default: the name of the part, or for a
 *	look-alike that of the supported part with its ID)
 * @driver: driver_override of the SPI device
 * @properties: software node of the SPI device; copied
 * @platform_data: of the SPI device; must outlive it
 * @no_device: leave the SPI device to gd25_sim_add_device()
 */
struct gd25_sim_config {
	enum gd25_sim_part part;
	unsigned int id;

	const char *controller;
	unsigned int tx_lanes;
	unsigned int rx_lanes;
	unsigned int hz;
	unsigned int max_transfer;
	bool addr3;
	u8 unsupported[GD25_SIM_MAX_UNSUPPORTED];
	bool dirmap;
	bool plain;
	bool no_addr5;
	unsigned int addr_window;
	bool narrow_header;
	unsigned int shift_register;
	unsigned int unmapped_max;
	bool sequencer;
	u8 failing[GD25_SIM_MAX_UNSUPPORTED];
	bool narrow_writes;
	bool narrow_dirmap;
	bool narrow_unaligned;
	bool one_window;
	enum gd25_sim_narrow narrow_commands;
	bool dummy_needs_read;
	bool dummy_needs_addr;
	bool always_dummy;
	bool long_dummy;
	enum gd25_sim_array_reads array_reads;
	unsigned int split_reads;
	bool keeps_clock;
	bool fixed_clock;
	bool no_max_hz;
	unsigned int op_us;
	bool op_sleeps;
	bool waits_for_program;
	bool idle_low;
	bool float_last;
	u16 pull_ns[GD25_SIM_NUM_LINES];

	unsigned int time_pct;
	unsigned int jitter_pct;
	unsigned int resume_stall_us;
	unsigned int puw_us;
	bool keep_levels;
	bool time_spread;
	bool fast_blank;
	bool erase_phases;
	bool no_id_in_suspend;
	bool uid64;
	bool no_uid;
	bool bus_time;
	bool wp_low;
	bool srp1;
	bool wrsr2;
	bool has_status;
	unsigned int status;
	unsigned int state;
	const u8 *sfdp;
	size_t sfdp_len;
	bool no_sfdp;
	bool reset_gpio;
	bool vcc;
	bool untidy;
	unsigned int seed;

	const char *modalias;
	const char *driver;
	const struct property_entry *properties;
	const void *platform_data;
	bool no_device;
};

/* Chips and their devices */

struct gd25_sim *gd25_sim_create(const struct gd25_sim_config *config);
void gd25_sim_destroy(struct gd25_sim *sim);

int gd25_sim_add_device(struct gd25_sim *sim);
void gd25_sim_remove_device(struct gd25_sim *sim);
void gd25_sim_remove_controller(struct gd25_sim *sim);
struct spi_device *gd25_sim_device(struct gd25_sim *sim);

const char *gd25_sim_part_name(enum gd25_sim_part part);
const char *gd25_sim_controller_name(unsigned int index);
u32 gd25_sim_size(struct gd25_sim *sim);

/* Access behind the bus: no protection, no wear, no time */

enum gd25_sim_space {
	GD25_SIM_ARRAY,
	GD25_SIM_OTP,		/* the security registers, end to end from 0 */
	GD25_SIM_UID,
	GD25_SIM_SFDP,		/* 4 KiB */
};

int gd25_sim_peek(struct gd25_sim *sim, enum gd25_sim_space space, u32 offset,
		  void *buf, size_t len);
int gd25_sim_poke(struct gd25_sim *sim, enum gd25_sim_space space, u32 offset,
		  const void *buf, size_t len);

void gd25_sim_set_status(struct gd25_sim *sim, u32 status);
void gd25_sim_set_volatile_status(struct gd25_sim *sim, u32 status);

int gd25_sim_enter(struct gd25_sim *sim, unsigned int flags);
void gd25_sim_set_wp(struct gd25_sim *sim, bool low);
void gd25_sim_set_time_pct(struct gd25_sim *sim, unsigned int pct);
void gd25_sim_set_busy_us(struct gd25_sim *sim, unsigned int us, unsigned int count);

/**
 * struct gd25_sim_state - what is true of the chip now
 * @flags: GD25_SIM_POWER_DOWN and so on; 0 for an idle chip in standby
 * @status: as the status reads would show it
 * @nv_status: the non-volatile copy
 * @protect_start: first protected byte; 0 if there is none
 * @protect_len: number of protected bytes
 * @busy_ns: how long the running operation takes from its start or latest resume
 * @op_start: first byte of the array program or erase that ran last
 * @op_len: its length
 * @suspended_start: first byte of the suspended operation
 * @suspended_len: its length; 0 if there is none
 *
 * The last four outlast a power cut, and say what it may have torn.
 */
struct gd25_sim_state {
	unsigned int flags;
	u32 status;
	u32 nv_status;
	u32 protect_start;
	u32 protect_len;
	u64 busy_ns;
	u32 op_start;
	u32 op_len;
	u32 suspended_start;
	u32 suspended_len;
};

void gd25_sim_get_state(struct gd25_sim *sim, struct gd25_sim_state *state);

bool gd25_sim_boot_read(struct gd25_sim *sim, void *buf, size_t len);

/* Counters and traffic */

/**
 * struct gd25_sim_stats - counters since creation or gd25_sim_clear_stats()
 * @ops: bus operations, failed ones included
 * @opcode: the same, by the opcode that the host sent
 * @ignored: operations that the chip ignored
 * @dirmap_reads: reads through a direct mapping
 * @nv_writes: non-volatile status writes
 * @volatile_writes: status writes after 50h
 * @programs: programs begun, security registers included
 * @erases: erases begun, security registers included
 * @suspends: suspends that took effect
 * @resets: software and RESET# resets
 * @power_cuts: times that the chip lost power
 * @torn: operations that a reset or a power cut ended
 * @bus_ns: time that all clocks took
 * @max_hz: highest clock rate seen
 * @violations: see Documentation/simulator.rst
 * @last_violation: the latest one's message
 */
struct gd25_sim_stats {
	u32 ops;
	u32 opcode[256];
	u32 ignored;
	u32 dirmap_reads;
	u32 nv_writes;
	u32 volatile_writes;
	u32 programs;
	u32 erases;
	u32 suspends;
	u32 resets;
	u32 power_cuts;
	u32 torn;
	u64 bus_ns;
	u32 max_hz;
	u32 violations;
	char last_violation[128];
};

const struct gd25_sim_stats *gd25_sim_stats(struct gd25_sim *sim);
void gd25_sim_clear_stats(struct gd25_sim *sim);
void gd25_sim_set_quiet(struct gd25_sim *sim, bool quiet);

/**
 * struct gd25_sim_op - one bus operation, as the controller put it on the wire
 * @opcode: first byte
 * @cmd_lanes: lines for the opcode; 0 counts as 1, here and below
 * @addr_lanes: lines for the address and the dummy clocks
 * @data_lanes: lines for the data
 * @addr_bytes: address bytes, with any mode byte that is sent as one
 * @dummy_clocks: clocks in which the host drives nothing
 * @no_opcode: the operation starts with its address, as in continuous read
 * @addr: the address
 * @len: data bytes
 * @out: data to the chip; NULL in the log
 * @in: data from the chip; NULL in the log
 * @hz: clock rate; 0 is the device's
 * @data: result: the first data bytes, in either direction
 * @ignored: result: the chip did not act on it
 * @error: result: injected bus error
 * @time_ns: result: ktime_get_ns() at its end, or local_clock() if that counts ticks
 *
 * On a controller without mem_ops, a message's last transfer is the data, and
 * what is sent between the opcode and that is the address.
 */
struct gd25_sim_op {
	u8 opcode;
	u8 cmd_lanes;
	u8 addr_lanes;
	u8 data_lanes;
	u8 addr_bytes;
	u8 dummy_clocks;
	bool no_opcode;
	u64 addr;
	u32 len;
	const void *out;
	void *in;
	u32 hz;

	u8 data[4];
	bool ignored;
	int error;
	u64 time_ns;
};

/* The traffic log holds this many of the latest operations. */
#define GD25_SIM_LOG_LEN	1024
bool gd25_sim_log(struct gd25_sim *sim, unsigned int index, struct gd25_sim_op *op);

int gd25_sim_exec(struct gd25_sim *sim, struct gd25_sim_op *op);

/*
 * Called before and after each operation of the controller, in the caller's
 * context, with the SPI bus locked and the simulator unlocked. It may sleep,
 * change the data in op->in afterwards, and call anything here but the
 * functions that add or remove. A negative result fails the operation, which
 * then does not reach the chip unless @after. With GD25_SIM_DROP beforehand
 * it succeeds without reaching the chip.
 */
#define GD25_SIM_DROP		1
typedef int (*gd25_sim_hook_t)(struct gd25_sim *sim, const struct gd25_sim_op *op,
			       bool after, void *data);
void gd25_sim_set_hook(struct gd25_sim *sim, gd25_sim_hook_t hook, void *data);

bool gd25_sim_finish(struct gd25_sim *sim);

/* Faults */

enum gd25_sim_fault {
	/* Operations can be suspended, but do not end until this is set to 0. */
	GD25_SIM_STUCK_BUSY,
	/* Takes its time, leaves wrong data, sets PE or EE where they exist. */
	GD25_SIM_PROGRAM_FAIL,
	GD25_SIM_ERASE_FAIL,
	/* The chip misses these commands. */
	GD25_SIM_IGNORE_WREN,
	GD25_SIM_IGNORE_WRITE,		/* any program or erase; WEL stays set */
	GD25_SIM_IGNORE_STATUS,		/* status writes */
	GD25_SIM_IGNORE_SUSPEND,
	GD25_SIM_IGNORE_RESUME,
	GD25_SIM_IGNORE_EAR,
	/* The chip sees nothing, and every read is all ones, or all zeros. */
	GD25_SIM_BUS_FF,
	GD25_SIM_BUS_00,
	GD25_SIM_NUM_FAULTS
};

/* As a count, it never runs out. */
#define GD25_SIM_ALWAYS		UINT_MAX

void gd25_sim_inject(struct gd25_sim *sim, enum gd25_sim_fault fault, unsigned int count);

void gd25_sim_fail_op(struct gd25_sim *sim, unsigned int nth, unsigned int count, bool after);
unsigned int gd25_sim_failed_ops(struct gd25_sim *sim);

void gd25_sim_corrupt_status(struct gd25_sim *sim, u32 mask, unsigned int count);

void gd25_sim_set_power(struct gd25_sim *sim, bool on);
void gd25_sim_power_cycle(struct gd25_sim *sim);

void gd25_sim_cut_power(struct gd25_sim *sim, unsigned int nth);
void gd25_sim_dip_at(struct gd25_sim *sim, unsigned int permille, unsigned int count);

#endif /* __LINUX_SPI_GD25_SIM_H */
