/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The state of one chip, and the driver's layers from the bus upwards.
 *
 * Below request.c, -EAGAIN has one meaning: the chip's state is lost, so recover
 * it and do the same again. Every other error is final.
 */
#ifndef __GD25_H
#define __GD25_H

#include <linux/kref.h>
#include <linux/ktime.h>
#include <linux/mtd/spi-nor.h>
#include <linux/mutex.h>
#include <linux/rwsem.h>
#include <linux/sizes.h>
#include <linux/spi/spi.h>
#include <linux/spi/spi-mem.h>
#include <linux/wait.h>

#include "compat.h"
#include "part.h"

#define GD25_BANK_SIZE		SZ_16M
#define GD25_BUF_SIZE		SZ_4K
#define GD25_REG_SIZE		32
#define GD25_TRIES		4
/* Programs are paced in steps of 32 bytes. */
#define GD25_PACES		(GD25_OP_TYPES + GD25_PAGE_SIZE / 32)

/* The shape of a command on the wire */
struct gd25_cmd {
	u8 opcode;
	u8 addr_bytes;
	u8 dummy_clocks;
	u8 cmd_lanes;
	u8 addr_lanes;
	u8 data_lanes;
};

struct gd25_range {
	u32 start;
	u32 len;
};

/* What the driver can do without */
enum gd25_feature {
	GD25_SFDP,
	GD25_UNIQUE_ID,
	GD25_OTP,
	GD25_OTP_LOCK,		/* and every other one-time operation */
	GD25_SUSPEND,
	GD25_LOCKING,
	GD25_MAPPED_READS,
	GD25_IO_READS,
	GD25_QUAD_READS,	/* and everything else on four lines */
	GD25_WIDE_READS,
	GD25_QUAD_PROGRAM,
	GD25_QPI,
	GD25_FEATURES
};

/* bus.c */
struct gd25_bus {
	struct spi_mem *mem;
	struct spi_mem_dirmap_desc *read_map;
	struct spi_mem_dirmap_desc *program_map;
	u8 *buf;		/* DMA-safe, for data */
	u8 *reg;		/* DMA-safe, for registers */
	u32 board_hz;
	int error;		/* what the user is told of the latest fault */
};

/* sfdp.c */
struct gd25_sfdp {
	u8 *data;
	size_t len;
	const __le32 *basic;	/* within @data; NULL unless it is sound */
	enum gd25_sign sign;
};

/* commands.c */
struct gd25_commands {
	struct gd25_cmd read;
	struct gd25_cmd program;
	const struct gd25_qpi_setting *qpi;
	u8 erases;		/* BIT(type) of those that can be sent */
	bool banked;		/* addresses above 16 MiB need the EAR */
	bool fragile;		/* a chip that loses its modes would misread them */
	bool unproved;		/* @read has yet to agree with a read on one line */
};

/* mode.c: what the chip is believed to be in */
struct gd25_mode {
	u32 sr_mask;		/* the status bits that the commands rely on */
	u32 sr_bits;
	u8 bank;
	bool qpi;
	bool latches_bank;	/* the chip copies A24 of an address into the EAR */
};

/* status.c and status-write.c. No command reads the stored copy. */
struct gd25_status {
	u32 live;		/* as last read */
	u32 stored;		/* believed to equal @live, but for the driver's own 50h */
	u32 known;		/* the bits of @stored that the driver stored itself */
};

/* A program or erase. Times are in ns of running, and leave out suspensions. */
struct gd25_op {
	enum gd25_op_type type;
	struct gd25_cmd cmd;
	u32 addr;
	u32 len;		/* shrinks if the controller sends less */
	const u8 *data;		/* NULL for an erase */
	bool otp;

	/* operation.c */
	enum {
		GD25_OP_RUNNING,
		GD25_OP_INTERRUPTED,	/* 75h has been sent, and 7Ah has to follow */
		GD25_OP_SUSPENDED,	/* and the chip can be read */
		GD25_OP_OVER,
	} phase;
	int error;
	bool seen_busy;
	bool doubtful;		/* only reading all of it back tells whether it worked */
	u32 sr;			/* the status at its start */
	ktime_t started;	/* moves forward with each suspension */
	ktime_t suspended_at;
	ktime_t suspend_after;
	s64 busy_at;		/* of the last poll that found it busy */
	s64 due;		/* of the next poll */
};

/* pace.c: how long this chip takes, in thousandths of the typical time */
struct gd25_pace {
	u32 usual;
	u32 step;		/* between the later polls of a page */
};

/* An edit of the status registers */
struct gd25_edit {
	int (*apply)(struct gd25 *gd, const struct gd25_edit *edit, u32 *sr);
	struct gd25_range range;
	u32 mask;		/* without apply(), these bits become @value */
	u32 value;
	u32 insist;		/* bits to store even if they look unchanged */
	u32 once;		/* LB or SRP1 to set: there is no other way */
	bool store;

	/* status-write.c: the plan, which outlasts a retry */
	bool planned;
	u32 to_store;		/* the registers whose stored copy is yet to be written */
	struct gd25_status from;
	struct gd25_status to;
};

enum gd25_access {
	GD25_QUERY,		/* status reads, which a busy chip allows */
	GD25_READ,		/* suspends a program or erase elsewhere */
	GD25_WRITE,		/* takes turns to program or erase */
	GD25_CONFIGURE,		/* waits for every GD25_WRITE that has begun */
};

enum gd25_state {
	GD25_RUNNING,
	GD25_SLEEPING,
	GD25_SHUT_DOWN,
	GD25_UNBOUND,
};

/* @step is called, and retried, until it has advanced @done to @len. */
struct gd25_request {
	int (*step)(struct gd25 *gd, struct gd25_request *req);
	enum gd25_access access;
	u32 addr;
	u32 len;
	u32 done;
	union {
		void *buf;
		const u8 *data;
	};

	/* request.c */
	enum gd25_state state;	/* at its start */
	struct wait_queue_entry turn;
	ktime_t retry_at;	/* or 0 to wait until woken */
};

/*
 * @config_lock is taken first: shared for a whole GD25_WRITE request, and
 * exclusive for GD25_CONFIGURE. So protection cannot change under a request.
 *
 * @lock covers the bus and all that follows it in this struct. The task that
 * started @op drops it while the chip works, and any holder may then suspend,
 * resume or end that operation. An open MTD keeps this struct alive after the
 * device is unbound, so the bus is off limits once @state says so.
 */
struct gd25 {
	struct kref ref;
	struct device *dev;
	struct spi_nor *nor;
	struct module *bus_owner;
	struct dentry *debugfs;

	/* Fixed once probed */
	const struct gd25_part *part;
	struct gd25_sfdp sfdp;
	u8 unique_id[GD25_UNIQUE_ID_LEN];
	u16 otp_piece;			/* the longest 48h that is known to work */
	bool has_wp;			/* the chip has the pin */
	bool no_wp;			/* the board does not drive it */
	bool slow_read;			/* the devicetree does not allow 0Bh */

	bool volatile_status;
	struct rw_semaphore config_lock;
	struct mutex lock;		/* see above */

	enum gd25_state state;
	struct task_struct *stopper;	/* the task that set @state; only compared */
	wait_queue_head_t turns;	/* readers first */

	const char *withheld[GD25_FEATURES];	/* why; "" if there is nothing to miss */
	struct gd25_bus bus;
	struct gd25_commands cmds;
	struct gd25_mode mode;
	bool lost;			/* the chip may be in any state */

	struct gd25_op *op;
	bool stuck;			/* the chip has outlasted a timeout */
	struct gd25_pace pace[GD25_PACES];

	struct gd25_status status;
	struct gd25_status saved;	/* to put back after a loss of power, if @restore */
	bool restore;
	bool locked_down;		/* the user set SRP1 */

	/* protect.c: the last unlock, if it freed more than it was asked to */
	struct {
		struct gd25_range asked;
		u32 before;
		u32 after;
	} unlock;
};

/* Before Linux 6.1.191 and 6.12.113, the MTD core passes some hooks a partition. */
static inline struct gd25 *mtd_to_gd25(struct mtd_info *mtd)
{
	return container_of(mtd_get_master(mtd), struct spi_nor, mtd)->priv;
}

static inline struct gd25 *dev_to_gd25(struct device *dev)
{
	return spi_mem_get_drvdata(dev_get_drvdata(dev));
}

static inline bool gd25_offers(const struct gd25 *gd, enum gd25_feature feature)
{
	return !gd->withheld[feature];
}

static inline void gd25_withhold(struct gd25 *gd, enum gd25_feature feature, const char *why)
{
	gd->withheld[feature] = gd->withheld[feature] ?: why;
}

static inline bool gd25_overlaps(struct gd25_range a, u32 start, u32 len)
{
	return a.len && len && a.start < start + len && start < a.start + a.len;
}

/* Module parameters, in probe.c */
extern bool gd25_param_suspend;
extern bool gd25_param_verify;
extern bool gd25_param_all_parts;

/* parts.c */
extern const struct of_device_id gd25_of_ids[];
extern const struct spi_device_id gd25_spi_ids[];
const struct gd25_part *gd25_part_by_id(const u8 *id);
const struct gd25_part *gd25_part_by_name(struct spi_device *spi);

/* range.c */
struct gd25_range gd25_range_decode(const struct gd25_part *part, u32 sr);
u32 gd25_range_encode(const struct gd25_part *part, struct gd25_range bounds, u32 cmp);
bool gd25_range_next(const struct gd25_part *part, unsigned int *pos, struct gd25_range *range);
bool gd25_range_covers(struct gd25_range outer, struct gd25_range inner);

/* bus.c */
struct gd25_cmd gd25_cmd(u8 opcode, u8 addr_bytes, u8 lanes);
__printf(2, 3) int gd25_fault(struct gd25 *gd, const char *fmt, ...);
bool gd25_bus_supports(struct gd25 *gd, struct gd25_cmd cmd, enum spi_mem_data_dir dir);
int gd25_bus_limit_clock(struct gd25 *gd, unsigned int mhz);
u32 gd25_bus_bytes_per_ms(struct gd25 *gd, u8 lanes);
bool gd25_bus_try(struct gd25 *gd, u8 opcode, u8 lanes, size_t ones);
size_t gd25_bus_try_read(struct gd25 *gd, struct gd25_cmd cmd, u32 addr, u8 *buf, size_t len);
int gd25_bus_command(struct gd25 *gd, u8 opcode);
int gd25_bus_read_reg(struct gd25 *gd, u8 opcode, size_t len);
int gd25_bus_write_reg(struct gd25 *gd, u8 opcode, u32 val, size_t len);
ssize_t gd25_bus_read(struct gd25 *gd, const struct gd25_cmd *cmd, u32 addr, u8 *buf, size_t len);
ssize_t gd25_bus_write(struct gd25 *gd, const struct gd25_cmd *cmd, u32 addr, const u8 *buf,
		       size_t len);
void gd25_bus_map(struct gd25 *gd);
void gd25_bus_unmap(struct gd25 *gd);

/* commands.c */
bool gd25_commands_have_quad(struct gd25 *gd);
bool gd25_commands_have_4_bytes(struct gd25 *gd);
bool gd25_commands_have_qpi(struct gd25 *gd);
bool gd25_commands_next(struct gd25 *gd, enum spi_mem_data_dir dir, unsigned int *pos,
			struct gd25_cmd *cmd);
struct gd25_cmd gd25_commands_erase(struct gd25 *gd, enum gd25_op_type type);
struct gd25_cmd gd25_commands_otp(struct gd25 *gd, u8 opcode, bool reads);
int gd25_commands_select(struct gd25 *gd);
int gd25_commands_prove(struct gd25 *gd, u32 addr, const u8 *data, size_t len);

/* status.c */
int gd25_status_peek(struct gd25 *gd, u32 mask);
int gd25_status_poll(struct gd25 *gd);
int gd25_status_read(struct gd25 *gd);
int gd25_status_check_id(struct gd25 *gd);
int gd25_status_write_enable(struct gd25 *gd);

/* mode.c */
int gd25_mode_set_qpi(struct gd25 *gd, bool on);
int gd25_mode_force_bank(struct gd25 *gd, u32 addr);
int gd25_mode_set_bank(struct gd25 *gd, u32 addr);
int gd25_mode_select(struct gd25 *gd, bool otp, u32 addr);
int gd25_mode_reset_address(struct gd25 *gd, bool four_bytes);
int gd25_mode_test_latch(struct gd25 *gd);
void gd25_mode_rely(struct gd25 *gd, u32 sr_mask);
int gd25_mode_check(struct gd25 *gd);
int gd25_mode_check_status(struct gd25 *gd);
bool gd25_mode_release(struct gd25 *gd);
void gd25_mode_power_down(struct gd25 *gd);
int gd25_mode_leave_qpi(struct gd25 *gd, int (*first)(struct gd25 *gd));

/* pace.c */
s64 gd25_pace_usual(struct gd25 *gd, const struct gd25_op *op);
s64 gd25_pace_next_poll(struct gd25 *gd, const struct gd25_op *op);
void gd25_pace_learn(struct gd25 *gd, const struct gd25_op *op);
void gd25_pace_sleep(ktime_t until);

/* operation.c */
int gd25_op_start(struct gd25 *gd, struct gd25_op *op);
int gd25_op_poll(struct gd25 *gd);
int gd25_op_suspend(struct gd25 *gd);
void gd25_op_resume(struct gd25 *gd);
void gd25_op_abandon(struct gd25 *gd, int error);
int gd25_op_wait_idle(struct gd25 *gd, bool status_write);
int gd25_op_finish_leftover(struct gd25 *gd);

/* status-write.c */
int gd25_status_edit(struct gd25 *gd, struct gd25_edit *edit);
int gd25_status_quad_enable(struct gd25 *gd, bool may_store);
void gd25_status_save(struct gd25 *gd);
int gd25_status_restore(struct gd25 *gd);

/* wake.c */
int gd25_wake(struct gd25 *gd, u8 *id);

/* setup.c */
int gd25_setup_first(struct gd25 *gd);
int gd25_recover(struct gd25 *gd);
int gd25_park(struct gd25 *gd);

/* request.c */
int gd25_request(struct gd25 *gd, struct gd25_request *req);
int gd25_wait_turn(struct gd25 *gd, struct gd25_request *req, u32 addr, u32 len);
int gd25_run(struct gd25 *gd, struct gd25_op *op,
	     int (*verify)(struct gd25 *gd, const struct gd25_op *op));
void gd25_yield(struct gd25 *gd);
int gd25_stop(struct gd25 *gd, enum gd25_state state);
void gd25_restart(struct gd25 *gd);
int gd25_query(struct gd25 *gd, u32 *sr);
int gd25_configure(struct gd25 *gd, struct gd25_edit *edit);

/* read.c */
int gd25_read_idle(struct gd25 *gd, u32 addr, u8 *buf, u32 len);
int gd25_read_init(struct gd25 *gd);

/* write.c */
bool gd25_took_effect(const u8 *found, const u8 *data, size_t len, bool exact);
void gd25_write_init(struct gd25 *gd);

/* protect.c */
int gd25_protect_query(struct gd25 *gd, struct gd25_range *range);
void gd25_protect_init(struct gd25 *gd);

/* unique-id.c */
int gd25_unique_id_fetch(struct gd25 *gd);
int gd25_unique_id_read(struct mtd_info *mtd, loff_t from, size_t len, size_t *retlen, u8 *buf);
void gd25_unique_id_publish(struct gd25 *gd);

/* otp.c */
int gd25_otp_init(struct gd25 *gd);
int gd25_otp_read(struct mtd_info *mtd, loff_t from, size_t len, size_t *retlen, u8 *buf);
void gd25_otp_publish(struct gd25 *gd);

/* nvmem.c */
bool gd25_nvmem_core_would_misread(struct gd25 *gd);
int gd25_nvmem_register(struct gd25 *gd);

/* power.c */
extern const struct dev_pm_ops gd25_pm_ops;
void gd25_power_init(struct gd25 *gd);
void gd25_power_stop(struct gd25 *gd, enum gd25_state state);

/* sfdp.c */
int gd25_sfdp_read(struct gd25 *gd);
const __le32 *gd25_sfdp_table(const struct gd25 *gd, u16 id, unsigned int dwords);

/* identify.c */
const char *gd25_refuse_q256(struct gd25 *gd);
const char *gd25_refuse_lq255(struct gd25 *gd);
int gd25_identify(struct gd25 *gd, struct gpio_desc *reset);
void gd25_pulse_reset(struct gpio_desc *reset);

/* scan.c */
int gd25_scan(struct gd25 *gd);

/* sysfs.c */
extern const struct attribute_group *gd25_groups[];

/* debugfs.c */
#ifdef CONFIG_DEBUG_FS
void gd25_debugfs_init(void);
void gd25_debugfs_exit(void);
void gd25_debugfs_add(struct gd25 *gd);
#else
static inline void gd25_debugfs_init(void) {}
static inline void gd25_debugfs_exit(void) {}
static inline void gd25_debugfs_add(struct gd25 *gd) {}
#endif

#endif /* __GD25_H */
