/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Shared by the suites that restage faults of real boards. Some of their cases
 * read the clock, which in a guest with one CPU counts instructions.
 */
#ifndef GD25_KUNIT_FIELD_H
#define GD25_KUNIT_FIELD_H

#include "race.h"

#define OPS_STATUS_READ	"\x05\x35\x15"
#define FX_MODE		"gd25/status_protection"

static inline bool fx_op_is(const struct gd25_sim_op *op, const char *ops)
{
	return op->opcode && strchr(ops, (char)op->opcode);
}

/* The BP bits that protect the last @len bytes */
static inline u32 fx_top_bits(const struct fx_part *part, u32 len)
{
	return (ilog2(len / part->top_block) + 1) * SR_BP0;
}

static inline int fx_lock_top(struct fx *f, u32 len)
{
	return mtd_lock(f->mtd, f->part->size - len, len);
}

/* As a bootloader leaves it: @stored in one copy of the status, and @now in the other */
struct fx *fx_start_after_loader(struct kunit *test, const struct gd25_sim_config *board,
				 u32 now, u32 stored);

/*
 * A driver talks to a chip in the wrong mode until it notices a change. Those
 * violations do not count, from here until fx_end_excuse().
 */
void fx_excuse(struct fx *f);
void fx_end_excuse(struct fx *f);

/* The flash alone loses power for an instant. */
int fx_trap_dip(struct fx_trap *trap);

/* Erases the sector at @ofs, and returns the time that the chip needed. This takes the hook. */
u64 fx_erase_time_ns(struct fx *f, u32 ofs);

/* Waits for a task, but not for ever. */
bool fx_ends_within(struct fx_task *task, unsigned int seconds);

#endif /* GD25_KUNIT_FIELD_H */
