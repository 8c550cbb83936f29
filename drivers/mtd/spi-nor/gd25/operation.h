/* SPDX-License-Identifier: GPL-2.0 */
/* One program or erase, from its command to its verdict. All of it needs the bus lock. */
#ifndef __GD25_OPERATION_H
#define __GD25_OPERATION_H

#include <linux/ktime.h>

#include "chip.h"

enum gd25_op_phase {
	GD25_OP_RUNNING,
	GD25_OP_INTERRUPTED,	/* 75h has been sent, and 7Ah has to follow */
	GD25_OP_SUSPENDED,	/* and the chip can be read */
	GD25_OP_OVER,
};

/* Times are in ns of running, and leave out suspensions. */
struct gd25_op {
	enum gd25_op_type type;
	struct gd25_cmd cmd;
	u32 addr;
	u32 len;		/* shrinks if the controller sends less */
	const u8 *data;		/* NULL for an erase */
	bool otp;

	/* operation.c */
	enum gd25_op_phase phase;
	int error;
	bool failed;		/* the chip ran it in vain, so a repeat would not help */
	bool seen_busy;
	bool doubtful;		/* only reading all of it back tells whether it worked */
	u32 sr;			/* the status at its start */
	ktime_t started;	/* moves forward with each suspension */
	ktime_t suspended_at;
	ktime_t suspend_after;
	s64 busy_at;		/* of the last poll that found it busy */
	s64 due;		/* of the next poll */
};

/* Is the driver's own operation running or suspended? */
static inline bool gd25_op_in_progress(const struct gd25_chip *chip)
{
	return chip->op && chip->op->phase != GD25_OP_OVER;
}

/* pace.c. The sleep is called with the lock dropped. */
s64 gd25_pace_usual(struct gd25_chip *chip, const struct gd25_op *op);
s64 gd25_pace_next_poll(struct gd25_chip *chip, const struct gd25_op *op);
void gd25_pace_learn(struct gd25_chip *chip, const struct gd25_op *op);
void gd25_pace_sleep(ktime_t until);

/* operation.c */
int gd25_op_start(struct gd25_chip *chip, struct gd25_op *op);
int gd25_op_poll(struct gd25_chip *chip);
int gd25_op_suspend(struct gd25_chip *chip);
void gd25_op_resume(struct gd25_chip *chip);
void gd25_op_abandon(struct gd25_chip *chip, int error);
int gd25_op_wait_idle(struct gd25_chip *chip, bool status_write);
int gd25_op_finish_leftover(struct gd25_chip *chip);

#endif /* __GD25_OPERATION_H */
