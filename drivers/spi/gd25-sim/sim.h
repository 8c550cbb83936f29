/* SPDX-License-Identifier: GPL-2.0 */
/*
 * An operation travels controller.c -> habits.c -> bus.c -> decode.c ->
 * commands.c -> chip.c -> store.c. Nothing here comes from the driver that it tests.
 */
#ifndef __GD25_SIM_H
#define __GD25_SIM_H

#include <linux/list.h>
#include <linux/mutex.h>
#include <linux/prandom.h>
#include <linux/property.h>
#include <linux/sizes.h>
#include <linux/spi/gd25-sim.h>
#include <linux/spi/spi.h>
#include <linux/xarray.h>

#include "model.h"

#define GSIM_NAME		"gd25-sim"

#define GSIM_OTP_MAX		(3 * SZ_2K)
#define GSIM_SFDP_LEN		SZ_4K
#define GSIM_FLAGS_LEN		128
/* A lock for each 64 KiB block, but one for each sector of the first and the last */
#define GSIM_BLOCK_LOCKS	(SZ_16M / SZ_64K - 2 + 2 * SZ_64K / GSIM_SECTOR_SIZE)

enum gsim_job_kind { GSIM_IDLE, GSIM_PROGRAM, GSIM_ERASE, GSIM_STATUS };

/* A self-timed operation. It changes nothing until it ends or is torn. */
struct gsim_job {
	enum gsim_job_kind kind;
	enum gd25_sim_space space;
	u32 start, len;
	u8 data[GSIM_PAGE_SIZE];
	u32 status, status_mask;
	u64 total_ns;
	u64 left_ns;		/* as of since_ns */
	u64 since_ns;
	u64 stall_ns;		/* no progress for this long from since_ns */
	bool resumed;
	bool fails;
	bool cuts_power;
};

/* The chip's view of one operation: what is on IO3..IO0 at each clock */
struct gsim_wire {
	struct gsim_phase {
		u32 start, end;
		u8 lanes;
		const u8 *tx;	/* NULL if the host drives nothing */
	} phase[4];
	u8 header[1 + sizeof(u64)];
	u8 idle;
	bool float_last;
	u32 clock;		/* the next that the chip samples */
	bool floated;		/* the latest sample took in an undriven line */
};

enum { GSIM_PHASE_CMD, GSIM_PHASE_ADDR, GSIM_PHASE_DUMMY, GSIM_PHASE_DATA };

/* One operation while the chip decodes it */
struct gsim_xfer {
	struct gd25_sim *sim;
	const struct gd25_sim_op *op;
	const struct gsim_cmd *cmd;
	struct gsim_wire wire;
	u64 end_ns;
	bool understood;	/* host and chip agree on where the opcode is */
	bool after_50h, after_66h;
	u8 addr_bytes, addr_lanes, data_lanes;
	u32 addr;
	u32 len;		/* whole data bytes */
	bool garbled;
	bool answered;
};

enum gsim_addr { GSIM_ADDR_NONE, GSIM_ADDR_3, GSIM_ADDR_4, GSIM_ADDR_ADS };

#define GSIM_CMD_SPI_ONLY	BIT(0)
#define GSIM_CMD_QPI_ONLY	BIT(1)
#define GSIM_CMD_WHILE_BUSY	BIT(2)
#define GSIM_CMD_WHILE_ASLEEP	BIT(3)
#define GSIM_CMD_DATA		BIT(4)	/* the host loses data if it is not heard */
#define GSIM_CMD_WRITES		BIT(5)	/* starts a job */
#define GSIM_CMD_QE		BIT(6)
#define GSIM_CMD_MODE		BIT(7)	/* the dummy clocks start with M7-M0 */
#define GSIM_CMD_RECOVERY	BIT(8)	/* hosts send it blindly, at any length */

/**
 * struct gsim_cmd - a row of the datasheets' command tables
 * @opcode: first byte
 * @addr: address length
 * @addr_lanes: in SPI mode; 0 counts as 1
 * @data_lanes: likewise
 * @dummy: clocks between address and data in SPI mode
 * @flags: GSIM_CMD_*
 * @needs: GSIM_HAS_*
 * @arg: for the handlers
 * @clock: which limit applies
 * @check: reports violations of a read, once
 * @read: supplies @len bytes of the answer from @pos
 * @exec: acts when CS# rises; returns false if the chip ignores the command
 */
struct gsim_cmd {
	u8 opcode;
	u8 addr;
	u8 addr_lanes;
	u8 data_lanes;
	u8 dummy;
	u16 flags;
	u32 needs;
	u32 arg;
	enum gsim_clock clock;
	void (*check)(struct gsim_xfer *x);
	void (*read)(struct gsim_xfer *x, u32 pos, u8 *buf, u32 len);
	bool (*exec)(struct gsim_xfer *x);
};

/* State that a reset returns to zero */
struct gsim_volatile {
	const struct gsim_cmd *continuous;
	bool wel, qpi, asleep, addr4, bank1, wrap, high_perf;
	bool after_50h, after_66h;
	bool pausing;		/* no operation has yet seen 75h take effect */
	u8 wrap_code, dummy_code;
	u32 errors;
	u64 paused_ns;		/* WIP falls then, after 75h */
	u64 resumed_ns;		/* WIP rises then, after 7Ah */
	struct gsim_job running, suspended;
	DECLARE_BITMAP(unlocked, GSIM_BLOCK_LOCKS);
};

struct gsim_range {
	u32 start, len;
};

/*
 * Lock order: device_lock, the SPI core's locks, lock. device_lock serialises
 * adding and removing; lock guards all that follows it.
 */
struct gd25_sim {
	int id;
	struct gd25_sim_config config;
	const struct gsim_model *model;
	u32 features;
	const struct gsim_cmd *commands[2][256];	/* by QPI mode and opcode */
	char modalias[SPI_NAME_SIZE];
	char driver[SPI_NAME_SIZE];
	struct software_node swnode;
	struct platform_device *pdev;	/* NULL if the devicetree made it */
	struct list_head user_node;
	struct dentry *debugfs;

	struct mutex device_lock;	/* see above */
	struct spi_controller *ctlr;
	struct spi_device *spi;

	struct mutex lock;		/* see above */
	u64 now_ns;
	struct rnd_state rnd;

	struct xarray sectors;
	u8 otp[GSIM_OTP_MAX];
	u8 uid[GD25_SIM_UID_LEN];
	u8 sfdp[GSIM_SFDP_LEN];
	u32 nv_status;

	bool powered, in_reset;
	u64 ready_ns;			/* deaf until then */
	u64 writable_ns;		/* deaf to writes until then */
	u32 working_hz;			/* of the last command that is not for identifying */
	u32 status;
	struct gsim_volatile v;
	struct gsim_range last_op, suspended_op;

	unsigned int faults[GD25_SIM_NUM_FAULTS];
	unsigned int fail_in, fail_count, failed;
	bool fail_after;
	u32 corrupt_mask;
	unsigned int corrupt_count;
	unsigned int cut_in;
	bool host_down;
	bool sleep_cuts_power;
	gd25_sim_hook_t hook;
	void *hook_data;

	bool quiet;
	struct gd25_sim_stats stats;
	struct gd25_sim_op *log;
	unsigned long logged;
};

static inline bool gsim_overlap(u32 a, u32 a_len, u32 b, u32 b_len)
{
	return a_len && b_len && a < b + b_len && b < a + a_len;
}

static inline u8 gsim_idle_byte(const struct gd25_sim *sim)
{
	return sim->config.idle_low ? 0x00 : 0xff;
}

static inline const struct gsim_times *gsim_times(const struct gd25_sim *sim)
{
	return sim->status & sim->model->regs->lpe ? sim->model->lpe_times : sim->model->times;
}

/* protect.c */
unsigned int gsim_block_lock(struct gd25_sim *sim, u32 addr);
struct gsim_range gsim_protected_range(struct gd25_sim *sim);
bool gsim_protected(struct gd25_sim *sim, enum gd25_sim_space space, u32 start, u32 len);

/* store.c */
u32 gsim_store_size(struct gd25_sim *sim, enum gd25_sim_space space);
void gsim_store_read(struct gd25_sim *sim, enum gd25_sim_space space, u32 pos, u8 *buf, u32 len);
void gsim_store_write(struct gd25_sim *sim, enum gd25_sim_space space, u32 pos, const u8 *buf,
		      u32 len);

/* wire.c */
void gsim_wire_init(struct gsim_wire *wire, const struct gd25_sim_op *op,
		    const struct gd25_sim_config *config);
bool gsim_wire_sample(struct gsim_wire *wire, unsigned int lanes, u8 *buf, u32 len);
void gsim_wire_answer(struct gsim_xfer *x);

static inline u32 gsim_wire_clocks(const struct gsim_wire *wire)
{
	return wire->phase[GSIM_PHASE_DATA].end;
}

/* chip.c */
void gsim_lock(struct gd25_sim *sim);
void gsim_unlock(struct gd25_sim *sim);
void gsim_advance(struct gd25_sim *sim, u64 now_ns);
__printf(2, 3) void gsim_violation(struct gd25_sim *sim, const char *fmt, ...);
unsigned int gsim_total_violations(void);
bool gsim_fault(struct gd25_sim *sim, enum gd25_sim_fault fault);
bool gsim_busy(struct gd25_sim *sim);
u32 gsim_status(struct gd25_sim *sim);
void gsim_store_status(struct gd25_sim *sim, u32 value, u32 mask, bool nv);
struct gsim_job *gsim_job_start(struct gd25_sim *sim, enum gsim_job_kind kind,
				enum gd25_sim_space space, u32 start, u32 len);
bool gsim_job_finish(struct gd25_sim *sim);
bool gsim_suspend(struct gd25_sim *sim);
bool gsim_resume(struct gd25_sim *sim);
void gsim_reset(struct gd25_sim *sim);
void gsim_set_power(struct gd25_sim *sim, bool on);

/* commands.c */
void gsim_commands_init(struct gd25_sim *sim);
bool gsim_opcode_carries_data(u8 opcode);
bool gsim_command_allowed_in_suspend(struct gd25_sim *sim, const struct gsim_cmd *cmd);

/* decode.c */
bool gsim_decode(struct gsim_xfer *x);

/* controller.c */
int gsim_controller_add(struct gd25_sim *sim, struct device *dev);

/* board.c */
int gsim_board_add(struct gd25_sim *sim, struct device *dev);

/* options.c */
#define GSIM_PROPERTIES_LEN	256
#define GSIM_OTP_PRELOAD	32

struct gsim_options {
	struct gd25_sim_config config;
	char controller[SPI_NAME_SIZE];
	char modalias[SPI_NAME_SIZE];
	char driver[SPI_NAME_SIZE];
	char properties[GSIM_PROPERTIES_LEN];
	u8 otp[GSIM_OTP_PRELOAD];
	unsigned int otp_len;
};

extern struct gsim_options gsim_module_options;
void gsim_format_flags(unsigned int flags, char *buf, size_t size);
int gsim_parse_flags(const char *text, unsigned int *flags);
int gsim_option_set(struct gsim_options *options, const char *name, const char *value);
int gsim_options_parse(struct gsim_options *options, const char *text);
int gsim_options_fill(struct gd25_sim_config *config, const char *text);
struct property_entry *gsim_options_properties(const struct gsim_options *options);

/* presets.c */
int gsim_preset_apply(struct gd25_sim_config *config);

/* device.c */
void gsim_remove_device(void *data);

/* debugfs.c */
struct dentry *gsim_debugfs_init(void);
void gsim_debugfs_exit(void);
void gsim_debugfs_add(struct gd25_sim *sim);
ssize_t gsim_debugfs_command(const char __user *buf, size_t len,
			     int (*run)(void *data, char *line), void *data);

/* create.c */
extern struct platform_driver gsim_driver;
struct gd25_sim *gsim_create_from_options(const struct gsim_options *options);

#endif /* __GD25_SIM_H */
