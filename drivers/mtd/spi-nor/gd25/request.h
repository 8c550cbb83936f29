/* SPDX-License-Identifier: GPL-2.0 */
/* One chip as an MTD that tasks share, and their requests. */
#ifndef __GD25_REQUEST_H
#define __GD25_REQUEST_H

#include <linux/kref.h>
#include <linux/ktime.h>
#include <linux/rwsem.h>
#include <linux/wait.h>

#include "chip.h"

struct gd25;
struct gd25_edit;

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

/*
 * @step is called with the bus lock held until it has advanced @done to @len. After
 * -EIO it is called again, a few times, unless the chip itself has failed.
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

	/* request.c */
	enum gd25_state state;	/* at its start */
	bool failed;		/* as &gd25_op.failed, of its last operation */
	struct wait_queue_entry turn;
	ktime_t retry_at;	/* or 0 to wait until woken */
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
 * @config_lock: taken before the bus lock. It is shared for a whole %GD25_WRITE
 *	request and exclusive for %GD25_CONFIGURE, so that protection cannot change
 *	under a request.
 * @state: the bus is off limits once this is %GD25_UNBOUND
 * @state_setter: the task that set @state; only compared
 * @turns: the tasks that wait for the chip, readers first
 * @unlock: the last unlock, if it freed more than it was asked to; owned by protect.c
 *
 * The bus lock covers the fields from @state on. The task that started an operation
 * drops that lock while the chip works, and any holder may then suspend, resume or
 * end the operation.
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
	enum gd25_state state;
	struct task_struct *state_setter;
	wait_queue_head_t turns;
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

/* request.c. These take the locks themselves, and return errnos for the user. */
int gd25_request(struct gd25 *gd, struct gd25_request *req);
int gd25_query(struct gd25 *gd, u32 *sr);
int gd25_configure(struct gd25 *gd, struct gd25_edit *edit);
int gd25_stop(struct gd25 *gd, enum gd25_state state);
void gd25_restart(struct gd25 *gd);

/* These are for a step, and may drop the bus lock for a while. */
int gd25_wait_turn(struct gd25 *gd, struct gd25_request *req, u32 addr, u32 len);
int gd25_run(struct gd25 *gd, struct gd25_request *req, struct gd25_op *op,
	     int (*verify)(struct gd25 *gd, struct gd25_op *op));
void gd25_yield(struct gd25 *gd);

#endif /* __GD25_REQUEST_H */
