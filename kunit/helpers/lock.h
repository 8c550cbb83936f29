/* SPDX-License-Identifier: GPL-2.0 */
/* Locking and unlocking, as many cases need it */
#ifndef GD25_KUNIT_LOCK_H
#define GD25_KUNIT_LOCK_H

#include "fixture.h"

#define FX_GUARD	"gd25/status_protection"

/* Locks the last @len bytes. */
static inline int fx_lock_top(struct fx *f, u32 len)
{
	return mtd_lock(f->mtd, f->part->size - len, len);
}

/* Locks what BP0 alone protects. */
static inline int fx_lock_top_block(struct fx *f)
{
	return fx_lock_top(f, f->part->top_block);
}

static inline int fx_unlock_all(struct fx *f)
{
	return mtd_unlock(f->mtd, 0, f->part->size);
}

/* Locks all security registers. */
static inline int fx_lock_otp(struct fx *f)
{
	return mtd_lock_user_prot_reg(f->mtd, 0, fx_otp_total(f->part));
}

/* What the stock driver gives on any generation: the size, a lock and its end, and a write */
void fx_expect_basics(struct fx *f);
/* With volatile_status set, a lock either works or is refused as unsupported. Nothing is stored. */
void fx_expect_volatile_lock_or_none(struct fx *f);

#endif /* GD25_KUNIT_LOCK_H */
