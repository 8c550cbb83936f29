/* SPDX-License-Identifier: GPL-2.0 */
/* One chip as an MTD that tasks share, and their requests. */
#ifndef __GD25_REQUEST_H
#define __GD25_REQUEST_H

#include <linux/kref.h>
#include <linux/rtmutex.h>
#include <linux/rwsem.h>

#include "chip.h"
#include "compat.h"

struct gd25;
struct gd25_edit;

enum gd25_access {
	GD25_QUERY,		/* status reads, which a busy chip allows */
	GD25_READ,		/* suspends a program or erase elsewhere */
	GD25_READ_OTP,		/* suspends one anywhere in the array */
	GD25_WRITE,		/* takes turns to program or erase */
	GD25_CONFIGURE,		/* waits for every GD25_WRITE that has begun */
	GD25_HAND_OVER,		/* to the driver or from it: takes the chip in any state */
};

enum gd25_state {
	GD25_RUNNING,
	GD25_SLEEPING,
	GD25_SHUT_DOWN,
	GD25_UNBOUND,
};

/* What gd25_admit() decides */
enum gd25_admission {
	GD25_SERVE,
	GD25_DEFER,
	GD25_REFUSE,
};

/* The lock that a turn holds besides the bus lock */
enum gd25_turn {
	GD25_TURN_FREE,		/* none: a query, or a read while nobody writes */
	GD25_TURN_SHARED,	/* the reader lock: a read beside a writer */
	GD25_TURN_EXCLUSIVE,	/* the operation lock */
};

/**
 * struct gd25_request - a use of the chip, in one or more turns
 * @step: does one turn's work with the bus lock held, and advances @done. It is called
 *	until @done is @len or it fails. After -EIO it is called again, unless @failed.
 * @access: what @step needs of the chip
 * @addr: the start of the range
 * @len: its length, or 0 for a request of one step
 * @done: how much of it is known to be done
 * @buf: for @step
 * @data: the same for a write; NULL for an erase
 * @failed: the -EIO from @step is no fault, but the chip's own verdict
 * @over: @step has returned @result, and is not called again
 * @retrying: the previous turn met a fault
 * @turn: the kind of this turn
 * @state: of the driver when the request began
 * @result: for the user
 * @slice: the most that a %GD25_READ may read in this turn
 * @began: when a reader's turn began, or 0 if it is not timed
 *
 * The caller fills in the fields up to @data.
 */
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

	bool failed;
	bool over;
	bool retrying;
	enum gd25_turn turn;
	enum gd25_state state;
	int result;
	u32 slice;
	ktime_t began;
};

/**
 * struct gd25 - one bound chip
 * @chip: the chip itself
 * @ref: held by the binding and by each user, since an MTD can be open at unbind
 * @nor: holds the MTD
 * @bus_owner: the SPI controller's module
 * @debugfs: this chip's directory
 * @unique_id: as read at probe
 * @unique_id_len: how many of its bytes the chip has
 * @otp_read_max: the longest 48h that is known to work
 * @config_lock: shared for a whole %GD25_WRITE request and exclusive for
 *	%GD25_CONFIGURE, so that protection cannot change under a request
 * @op_lock: the operation lock. Only its owner may program, erase, write the status or
 *	recover the chip.
 * @reader_lock: puts the readers in order, so that one at a time competes with a writer
 * @blocked_readers: how many readers wait for @op_lock
 * @state: the bus is off limits once this is %GD25_UNBOUND
 * @state_setter: the task that set @state; only compared
 * @pm_callback_at: when the SPI device's latest callback for system sleep ran
 * @writers_turn_ends: no reader may have the chip before this time, unless it is 0
 * @restart: what a long erase had done when it gave way to the freezer; owned by write.c
 * @unlock: the last unlock, if it freed more than it was asked to; owned by protect.c
 *
 * The lock order is @config_lock, then @op_lock or @reader_lock, then the bus lock.
 * The bus lock covers the fields from @state on.
 */
struct gd25 {
	struct gd25_chip chip;

	struct kref ref;
	struct spi_nor *nor;
	struct module *bus_owner;
	struct dentry *debugfs;
	u8 unique_id[GD25_UNIQUE_ID_LEN];
	u8 unique_id_len;
	u16 otp_read_max;

	struct rw_semaphore config_lock;
	struct gd25_fifo_mutex op_lock;
	struct gd25_fifo_mutex reader_lock;
	atomic_t blocked_readers;

	enum gd25_state state;
	struct task_struct *state_setter;
	ktime_t pm_callback_at;
	ktime_t writers_turn_ends;
	struct {
		pid_t pid;
		struct gd25_range erased;
	} restart;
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

static inline struct gd25 *chip_to_gd25(struct gd25_chip *chip)
{
	return container_of(chip, struct gd25, chip);
}

static inline u32 gd25_request_left(const struct gd25_request *req)
{
	return req->len - req->done;
}

/*
 * A write that has begun runs to its end, since half of an image is of no use. So does
 * a request of up to one block: UBI and JFFS2 take an error for a worn-out flash.
 */
static inline bool gd25_request_is_killable(const struct gd25_request *req)
{
	bool programs = req->access == GD25_WRITE && req->data;

	return req->len > SZ_64K && !programs;
}

/* caller.c */
enum gd25_admission gd25_admit(struct gd25 *gd, const struct gd25_request *req);
bool gd25_must_give_way(const struct gd25_request *req);

/* turn.c */
void gd25_turn_init(struct gd25 *gd);
int gd25_turn_begin(struct gd25 *gd, struct gd25_request *req);
void gd25_turn_end(struct gd25 *gd, struct gd25_request *req);

/* request.c */
int gd25_hand_over(struct gd25 *gd, enum gd25_state state,
		   int (*step)(struct gd25 *gd, struct gd25_request *req));
int gd25_request(struct gd25 *gd, struct gd25_request *req);

/* status-request.c */
int gd25_query(struct gd25 *gd, u32 *sr);
int gd25_configure(struct gd25 *gd, struct gd25_edit *edit);

#endif /* __GD25_REQUEST_H */
