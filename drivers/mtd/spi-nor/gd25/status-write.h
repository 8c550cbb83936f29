/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Changes to the status registers. All of it needs the bus lock. A write that the
 * chip refuses gives -EPERM, and one that it has no means for -EOPNOTSUPP.
 */
#ifndef __GD25_STATUS_WRITE_H
#define __GD25_STATUS_WRITE_H

#include "chip.h"

/* An edit of the status registers */
struct gd25_edit {
	int (*apply)(struct gd25_chip *chip, const struct gd25_edit *edit, u32 *sr);
	struct gd25_range range;
	u32 mask;		/* without apply(), these bits become @value */
	u32 value;
	u32 must_store;		/* bits to store even if they look unchanged */
	u32 once;		/* LB or SRP1 to set: there is no other way */
	bool store;

	/* status-write.c: the plan, which outlasts a retry */
	bool planned;
	u32 to_store;		/* the registers whose stored copy is yet to be written */
	struct gd25_copies from;
	struct gd25_copies to;
};

int gd25_status_edit(struct gd25_chip *chip, struct gd25_edit *edit);
int gd25_status_quad_enable(struct gd25_chip *chip, bool may_store);
void gd25_status_save(struct gd25_chip *chip);
int gd25_status_restore(struct gd25_chip *chip);

#endif /* __GD25_STATUS_WRITE_H */
