/* SPDX-License-Identifier: GPL-2.0 */
/* The state of one chip, and the driver's layers from the bus upwards. */
#ifndef __GD25_H
#define __GD25_H

#include "compat.h"

#include <linux/completion.h>
#include <linux/kref.h>
#include <linux/ktime.h>
#include <linux/mtd/spi-nor.h>
#include <linux/mutex.h>
#include <linux/rwsem.h>
#include <linux/sizes.h>
#include <linux/spi/spi.h>
#include <linux/spi/spi-mem.h>
#include <linux/wait.h>

#include "part.h"

#define GD25_BANK_SIZE		SZ_16M
#define GD25_BUF_SIZE		SZ_4K
#define GD25_REG_SIZE		4

/* The shape of a command on the wire */
struct gd25_cmd {
	u8 opcode;
	u8 addr_bytes;
	bool mode_byte;		/* M7-0 follows the address */
	u8 dummy_clocks;	/* after the mode byte */
	u8 cmd_lanes;
	u8 addr_lanes;
	u8 data_lanes;
};

struct gd25_range {
	u32 start;
	u32 len;
};

/* How long this chip takes over one kind of operation */
struct gd25_pace {
	s64 ns;
	u32 len;
	u8 shift;
};

/* A program, erase or status write. Run times leave out suspensions. */
struct gd25_op {
	enum gd25_op_type type;
	struct gd25_cmd cmd;
	u32 addr;
	u32 len;		/* shrinks if the controller sends less */
	const u8 *data;
	bool volatile_write;

	bool done;
	bool refused;		/* the chip did not take the command */
	bool unproven;		/* only reading back tells whether it worked */
	int error;

	/* Private to busy.c and pace.c */
	bool seen_busy;
	u32 stale_error;	/* PE or EE, if an earlier operation left it set */
	ktime_t started;	/* moves forward with each suspension */
	struct gd25_pace *pace;
	bool disturbed;
	s64 due;		/* run time of the next poll */
	s64 busy_at;		/* of the last poll that found it busy */
	s64 late_at;		/* of the first such poll past the pace */
	s64 program_after;	/* before which no program may interrupt it */
};

enum gd25_access {
	GD25_QUERY,		/* status reads, which a busy chip allows */
	GD25_READ,		/* suspends a program or erase elsewhere */
	GD25_PROGRAM,		/* suspends an erase elsewhere */
	GD25_EXCLUSIVE,		/* waits for an idle chip */
};

/* What a task wants the chip for */
struct gd25_claim {
	enum gd25_access access;
	bool array;		/* if not, it gets SPI mode and bank 0 */
	u32 addr;
	u32 len;
	struct list_head node;
};

/* An edit of the status registers: apply() if there is one, else mask and value */
struct gd25_change {
	int (*apply)(struct gd25 *gd, const struct gd25_change *change, u32 *sr);
	struct gd25_range range;
	u32 mask;
	u32 value;
	u32 once;		/* LB or SRP1 to set: there is no other way */
	bool stored;		/* non-volatile, whatever the user's default */
};

enum gd25_state {
	GD25_RUNNING,
	GD25_SLEEPING,		/* requests wait */
	GD25_STOPPED,		/* requests fail */
};

/*
 * Lock order: gd25_begin(), then @config_lock, then @lock.
 *
 * @dev and @mem may be used only between gd25_begin() and gd25_end(), because
 * an open MTD keeps this struct alive after the device is unbound.
 *
 * @config_lock is held for a whole request: shared to program or erase, and
 * exclusive to write the status. So protection cannot change under a request.
 *
 * @lock covers the bus and everything below it in this struct. The task that
 * started @op drops it while the chip works, and any holder may then suspend,
 * resume or complete that operation.
 */
struct gd25 {
	struct spi_nor *nor;
	struct kref ref;
	const char *name;
	struct module *bus_owner;
	struct dentry *debugfs;

	struct device *dev;
	struct spi_mem *mem;
	refcount_t users;
	struct completion unused;

	/* Fixed once probed */
	const struct gd25_part *part;
	const struct gd25_part *named;	/* what the board says, if anything */
	u32 board_hz;
	u8 *sfdp;
	size_t sfdp_len;
	const __le32 *bfpt;		/* within @sfdp; NULL unless it is sound */
	u8 unique_id[GD25_UNIQUE_ID_LEN];
	bool has_unique_id;
	bool has_wp;			/* the chip has the pin */
	bool no_wp;			/* the board does not drive it */
	bool slow_read;			/* the devicetree does not allow 0Bh */

	bool volatile_status;
	struct rw_semaphore config_lock;
	atomic_t arriving;		/* readers that wait for @lock */
	wait_queue_head_t wait;

	struct mutex lock;		/* see above */
	enum gd25_state state;
	struct list_head claims;
	u8 *buf;			/* DMA-safe, for data */
	u8 *reg;			/* DMA-safe, for registers */

	/* The commands in use. A wish is dropped if the chip does not follow. */
	bool want_quad;
	bool want_qpi;
	bool want_wide_read;
	bool banked;			/* addresses above 16 MiB need the EAR */
	bool can_suspend;
	u8 erases;			/* BIT(type) of those that can be sent */
	const struct gd25_qpi_setting *qpi_setting;
	struct gd25_cmd read;
	struct gd25_cmd program;
	struct spi_mem_dirmap_desc *read_map;
	struct spi_mem_dirmap_desc *program_map;

	/* What the chip is believed to be in. While @dirty, it may be anything. */
	bool dirty;
	bool asleep;
	bool qpi;
	u8 bank;
	u32 sr;				/* as last read */
	u32 mode_mask;			/* SR2 bits that the commands rely on */
	u32 mode_bits;

	/* Volatile status */
	bool overlay;			/* may differ from the stored copy */
	u32 known_stored;		/* its lock bits, or 0 if unknown */
	bool locked_down;		/* the user set SRP1 */
	bool restore;			/* recovery is to write @saved back */
	u32 saved;			/* the last stable read before that */

	/* The operation in flight */
	struct gd25_op *op;
	bool busy;			/* one was sent and not seen to end */
	u32 patience_us;		/* how long recovery waits for it */
	bool suspended;
	ktime_t suspended_at;
	s64 nested_ns;			/* spent programming in this suspension */
	ktime_t suspend_after;
	struct gd25_pace pace[GD25_OP_TYPES];
	struct gd25_pace short_pace;	/* for less than a page */
};

static inline struct gd25 *mtd_to_gd25(struct mtd_info *mtd)
{
	return container_of(mtd, struct spi_nor, mtd)->priv;
}

static inline struct gd25 *dev_to_gd25(struct device *dev)
{
	return spi_mem_get_drvdata(dev_get_drvdata(dev));
}

static inline bool gd25_overlaps(u32 a, u32 a_len, u32 b, u32 b_len)
{
	return a_len && b_len && a < b + b_len && b < a + a_len;
}

/* Module parameters, in probe.c */
extern bool gd25_suspend_enabled;
extern bool gd25_verify_enabled;

/* parts.c */
extern const struct of_device_id gd25_of_ids[];
extern const struct spi_device_id gd25_spi_ids[];
const struct gd25_part *gd25_part_by_id(const u8 *id);
const struct gd25_part *gd25_part_by_name(struct spi_device *spi);
u32 gd25_part_safe_hz(void);
u32 gd25_part_timeout_us(const struct gd25_part *part, enum gd25_op_type type);

/* bus.c */
struct gd25_cmd gd25_cmd(u8 opcode, u8 addr_bytes, u8 lanes);
u8 gd25_bus_lanes(const struct gd25 *gd);
__printf(2, 3) int gd25_bus_fault(struct gd25 *gd, const char *fmt, ...);
bool gd25_bus_supports(struct gd25 *gd, const struct gd25_cmd *cmd,
		       enum spi_mem_data_dir dir);
int gd25_bus_set_clock(struct gd25 *gd, u32 limit);
int gd25_bus_command(struct gd25 *gd, u8 opcode);
int gd25_bus_read_reg(struct gd25 *gd, u8 opcode, u8 *val, size_t len);
int gd25_bus_write_reg(struct gd25 *gd, u8 opcode, u8 val);
ssize_t gd25_bus_read_some(struct gd25 *gd, const struct gd25_cmd *cmd, u32 addr,
			   u8 *buf, size_t len);
int gd25_bus_read(struct gd25 *gd, const struct gd25_cmd *cmd, u32 addr, u8 *buf,
		  size_t len);
ssize_t gd25_bus_write(struct gd25 *gd, const struct gd25_cmd *cmd, u32 addr,
		       const u8 *buf, size_t len);
void gd25_bus_map(struct gd25 *gd, const struct gd25_cmd *read,
		  const struct gd25_cmd *program);
void gd25_bus_unmap(struct gd25 *gd);

/* commands.c */
bool gd25_commands_have_quad(struct gd25 *gd);
bool gd25_commands_have_4_bytes(struct gd25 *gd);
bool gd25_commands_have_qpi(struct gd25 *gd);
int gd25_commands_select(struct gd25 *gd);
struct gd25_cmd gd25_commands_erase(struct gd25 *gd, enum gd25_op_type type);

/* status.c */
u32 gd25_status_writable(const struct gd25_part *part);
int gd25_status_busy(struct gd25 *gd);
int gd25_status_read(struct gd25 *gd);
int gd25_status_read_stable(struct gd25 *gd);
int gd25_status_check_suspended(struct gd25 *gd, u32 sr);
int gd25_status_confirm(struct gd25 *gd);
int gd25_status_write_enable(struct gd25 *gd);

/* address.c */
int gd25_address_set_bank(struct gd25 *gd, u32 addr);
int gd25_address_force_bank(struct gd25 *gd, u32 addr);
int gd25_address_reset(struct gd25 *gd, bool four_bytes);
u8 gd25_address_bytes(const struct gd25 *gd);

/* mode.c */
int gd25_mode_set_qpi(struct gd25 *gd, bool on);
int gd25_mode_end_wrap(struct gd25 *gd);
int gd25_mode_enter_hpm(struct gd25 *gd);
int gd25_mode_release(struct gd25 *gd);
int gd25_mode_power_down(struct gd25 *gd);

/* pace.c */
void gd25_pace_start(struct gd25 *gd, struct gd25_op *op);
void gd25_pace_busy(struct gd25_op *op, s64 ran);
void gd25_pace_learn(struct gd25_op *op, s64 ran);
bool gd25_pace_worth_sleeping(ktime_t until);

/* busy.c */
void gd25_op_start(struct gd25 *gd, struct gd25_op *op);
ktime_t gd25_op_step(struct gd25 *gd, struct gd25_op *op);
int gd25_op_run_locked(struct gd25 *gd, struct gd25_op *op);
void gd25_op_end(struct gd25 *gd, struct gd25_op *op, int error);
bool gd25_op_overstayed(struct gd25 *gd);
int gd25_op_suspend(struct gd25 *gd, bool to_program, ktime_t *retry);
int gd25_op_resume(struct gd25 *gd);
int gd25_wait_idle(struct gd25 *gd);
int gd25_finish_suspended(struct gd25 *gd);

/* status-write.c */
int gd25_status_change(struct gd25 *gd, const struct gd25_change *change);
int gd25_status_quad_enable(struct gd25 *gd, bool may_store);
int gd25_status_restore(struct gd25 *gd);

/* wake.c */
bool gd25_id_is_blank(const u8 *id);
int gd25_wake(struct gd25 *gd, u8 *id);

/* setup.c */
int gd25_setup(struct gd25 *gd, bool first);
int gd25_recover(struct gd25 *gd);
int gd25_park(struct gd25 *gd);

/* access.c */
int gd25_begin(struct gd25 *gd);
int gd25_end(struct gd25 *gd, int ret);
void gd25_drain(struct gd25 *gd);
int gd25_get(struct gd25 *gd, struct gd25_claim *claim);
int gd25_renew(struct gd25 *gd, struct gd25_claim *claim);
void gd25_put(struct gd25 *gd);
int gd25_run(struct gd25 *gd, struct gd25_op *op);
int gd25_query(struct gd25 *gd, u32 *sr);
int gd25_configure(struct gd25 *gd, const struct gd25_change *change);

/* array.c */
bool gd25_took_effect(const u8 *found, const u8 *data, size_t len);
void gd25_array_init(struct gd25 *gd);

/* protect.c */
struct gd25_range gd25_protect_decode(const struct gd25_part *part, u32 sr);
bool gd25_protect_next(const struct gd25_part *part, unsigned int *pos,
		       struct gd25_range *range);
void gd25_protect_init(struct gd25 *gd);

/* otp.c */
int gd25_otp_init(struct gd25 *gd);

/* power.c */
extern const struct dev_pm_ops gd25_pm_ops;
void gd25_power_init(struct gd25 *gd);
void gd25_power_stop(struct gd25 *gd);
void gd25_power_exit(struct gd25 *gd);

/* sfdp.c */
int gd25_sfdp_read(struct gd25 *gd);
const __le32 *gd25_sfdp_table(const struct gd25 *gd, u16 id, unsigned int dwords);
bool gd25_sfdp_is_first_revision(const struct gd25 *gd);
u8 gd25_sfdp_for_scan(const struct gd25 *gd, u64 addr);

/* identify.c */
const char *gd25_refuse_q256(struct gd25 *gd);
const char *gd25_refuse_lq255(struct gd25 *gd);
int gd25_identify(struct gd25 *gd, const u8 *id);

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
