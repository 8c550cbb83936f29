// SPDX-License-Identifier: GPL-2.0
/* Locking and unlocking, as many cases need it */

#include "files.h"
#include "lock.h"

void fx_expect_basics(struct fx *f)
{
	u32 len = f->part->top_block, top = f->part->size - len;
	u32 before = fx_state(f).nv_status;
	struct kunit *test = f->test;

	KUNIT_EXPECT_EQ(test, f->mtd->size, f->part->size);
	KUNIT_EXPECT_EQ(test, mtd_lock(f->mtd, top, len), 0);
	KUNIT_EXPECT_EQ(test, fx_state(f).protect_start, top);
	KUNIT_EXPECT_EQ(test, fx_write(f, top, 1, "x"), -EROFS);
	KUNIT_EXPECT_EQ(test, mtd_unlock(f->mtd, top, len), 0);
	KUNIT_EXPECT_EQ(test, fx_state(f).nv_status, before);
	fx_round_trip(f, top + 100, 300);
}

void fx_expect_volatile_lock_or_none(struct fx *f)
{
	u32 writes = f->stats->nv_writes;
	int ret;

	KUNIT_EXPECT_EQ(f->test, fx_attr_write(f, "gd25/volatile_status", "1"), 0);
	ret = mtd_lock(f->mtd, 0, f->part->size);
	KUNIT_EXPECT_EQ(f->test, ret, fx_state(f).protect_len ? 0 : -EOPNOTSUPP);
	KUNIT_EXPECT_EQ(f->test, fx_unlock_all(f), ret);
	KUNIT_EXPECT_EQ(f->test, f->stats->nv_writes, writes);
	KUNIT_EXPECT_EQ(f->test, fx_attr_write(f, "gd25/volatile_status", "0"), 0);
}
