// SPDX-License-Identifier: GPL-2.0
/* A stored write under a volatile lock that hides another: neither may be lost unasked */

#include "../helpers/board.h"
#include "../helpers/files.h"
#include "../helpers/fixture.h"
#include "../helpers/lock.h"

#define LARGE		SZ_1M
/* On the parts that have CMP */
#define SR_BOTTOM	BIT(5)

struct watch {
	struct fx *f;
	u32 least;
};

static int note_least_protection(struct gd25_sim *sim, const struct gd25_sim_op *op, bool after,
				 void *data)
{
	struct watch *w = data;

	w->least = min(w->least, fx_state(w->f).protect_len);
	return 0;
}

/* WP# is low, and a bootloader has laid a large volatile lock over @stored. */
static struct watch *watch_large_lock(struct kunit *test, u32 stored)
{
	struct fx *f = fx_start_after_loader(test, FX_BOARD(FX_SINGLE, .wp_low = true),
					     fx_top_bits(fx_part(test), LARGE), stored);
	struct watch *w = fx_alloc(f, sizeof(*w));

	*w = (struct watch){ f, LARGE };
	gd25_sim_set_hook(f->sim, note_least_protection, w);

	return w;
}

static void expect_large_lock(struct watch *w)
{
	struct fx *f = w->f;

	KUNIT_EXPECT_EQ(f->test, w->least, LARGE);
	KUNIT_EXPECT_EQ(f->test, fx_state(f).protect_len, LARGE);
	KUNIT_EXPECT_EQ(f->test, fx_write(f, f->part->size - LARGE, 1, ""), -EROFS);
}

static void wp_pin_keeps_volatile_lock(struct kunit *test)
{
	struct watch *w = watch_large_lock(test, 0);
	struct fx *f = w->f;

	if (fx_has_wp(f->part)) {
		KUNIT_EXPECT_EQ(test, fx_attr_write(f, FX_GUARD, "wp-pin"), 0);
		KUNIT_EXPECT_EQ(test, fx_unlock_all(f), -EPERM);
	} else {
		KUNIT_EXPECT_EQ(test, fx_attr_write(f, FX_GUARD, "wp-pin"), -EOPNOTSUPP);
	}
	expect_large_lock(w);
}

FX_PARTS(wp_pin_keeps_volatile_lock, fx_has_volatile, FX_FEW_PARTS)

static void smaller_lock_keeps_volatile_lock(struct kunit *test)
{
	struct watch *w = watch_large_lock(test, 0);
	struct fx *f = w->f;

	KUNIT_EXPECT_EQ(test, fx_lock_top_block(f), 0);
	expect_large_lock(w);
	gd25_sim_set_hook(f->sim, NULL, NULL);
	fx_unbind(f);
	gd25_sim_power_cycle(f->sim);
	/* What was in force at probe counts as stored. */
	KUNIT_EXPECT_EQ(test, fx_state(f).protect_len, LARGE);
}

FX_PARTS(smaller_lock_keeps_volatile_lock, fx_has_volatile, FX_FEW_PARTS)

static void idle_unlock_keeps_larger_lock(struct kunit *test)
{
	struct watch *w = watch_large_lock(test, SR_BP0 | SR_SRP0);

	KUNIT_EXPECT_EQ(test, mtd_unlock(w->f->mtd, 0, SZ_64K), 0);
	expect_large_lock(w);
}

FX_PARTS(idle_unlock_keeps_larger_lock, fx_has_volatile, FX_FEW_PARTS)

static void otp_lock_keeps_larger_lock(struct kunit *test)
{
	struct watch *w = watch_large_lock(test, SR_BP0 | SR_SRP0);
	const struct fx_part *part = w->f->part;
	u32 len = fx_otp_total(part);

	KUNIT_EXPECT_EQ(test, mtd_lock_user_prot_reg(w->f->mtd, 0, len), 0);
	KUNIT_EXPECT_EQ(test, fx_state(w->f).nv_status & fx_lock_bits(part), fx_lock_bits(part));
	expect_large_lock(w);
}

FX_PARTS(otp_lock_keeps_larger_lock, fx_has_volatile_and_otp, FX_FAMILIES)

/* Stored, the first 1 MiB. In force, through CMP, all but the last block. */
static struct fx *start_under_complement(struct kunit *test)
{
	const struct fx_part *part = fx_part(test);

	return fx_start_after_loader(test, FX_BOARD(FX_SINGLE), part->cmp | SR_BP0,
				     fx_top_bits(part, LARGE) | SR_BOTTOM);
}

static void expect_bottom_stored(struct fx *f)
{
	fx_unbind(f);
	gd25_sim_power_cycle(f->sim);
	KUNIT_EXPECT_EQ(f->test, fx_state(f).protect_start, 0);
	KUNIT_EXPECT_GE(f->test, fx_state(f).protect_len, LARGE);
}

/* To store the register with BP, or the one with CMP, but not both would invert a range. */
static void store_keeps_cmp_with_bp(struct kunit *test)
{
	const struct fx_part *part = fx_part(test);
	struct fx *f = start_under_complement(test);
	u32 quarter = part->size / 4;

	KUNIT_EXPECT_EQ(test, mtd_unlock(f->mtd, 3 * quarter, quarter), 0);
	expect_bottom_stored(f);

	f = start_under_complement(test);
	KUNIT_EXPECT_EQ(test, mtd_lock_user_prot_reg(f->mtd, 0, part->otp_size), 0);
	expect_bottom_stored(f);
}

static bool writes_cmp_apart(const struct fx_part *part)
{
	return part->sr3 && part->cmp;
}

FX_PARTS(store_keeps_cmp_with_bp, writes_cmp_apart, FX_FAMILIES)

/*
 * Only the top block shows as locked, but the stored lock is large. The unlock
 * ends that too, so the log must have a @warning.
 */
static void unlock_top_block(struct fx *f, const char *warning)
{
	u32 len = f->part->top_block;

	KUNIT_ASSERT_EQ(f->test, fx_state(f).protect_len, len);
	fx_mark(f);
	KUNIT_EXPECT_EQ(f->test, mtd_unlock(f->mtd, f->part->size - len, len), 0);
	KUNIT_EXPECT_TRUE(f->test, fx_logged(f, warning));

	fx_unbind(f);
	gd25_sim_power_cycle(f->sim);
	KUNIT_EXPECT_EQ(f->test, fx_state(f).protect_len, 0);
}

static void unlock_under_own_volatile_lock(struct kunit *test)
{
	u32 large = fx_top_bits(fx_part(test), LARGE);
	struct fx *f = fx_start_after_loader(test, FX_BOARD(FX_SINGLE), large, large);

	KUNIT_ASSERT_EQ(test, fx_attr_write(f, "gd25/volatile_status", "1"), 0);
	KUNIT_ASSERT_EQ(test, mtd_unlock(f->mtd, 0, f->part->size - f->part->top_block), 0);
	KUNIT_ASSERT_EQ(test, fx_attr_write(f, "gd25/volatile_status", "0"), 0);
	unlock_top_block(f, "frees more than asked");
}

FX_PARTS(unlock_under_own_volatile_lock, fx_has_volatile, FX_FEW_PARTS)

static void unlock_under_loaders_volatile_lock(struct kunit *test)
{
	u32 large = fx_top_bits(fx_part(test), LARGE);
	struct fx *f = fx_start_after_loader(test, FX_BOARD(FX_SINGLE), SR_BP0, large);

	unlock_top_block(f, "storing the lock");
}

FX_PARTS(unlock_under_loaders_volatile_lock, fx_has_volatile, FX_FEW_PARTS)

/* The live bits end as the driver stored them, but it has seen them differ in between. */
static void lock_is_stored_again_after_foreign_unlock(struct kunit *test)
{
	struct fx *f = fx_start(test, FX_BOARD(FX_SINGLE));
	u32 len = f->part->top_block;
	u32 top = f->part->size - len;
	u32 locked;

	KUNIT_ASSERT_EQ(test, fx_lock_top_block(f), 0);
	locked = fx_state(f).status;

	fx_set_status(f, 0);
	KUNIT_ASSERT_EQ(test, mtd_is_locked(f->mtd, top, len), 0);
	gd25_sim_set_volatile_status(f->sim, locked);

	KUNIT_EXPECT_EQ(test, fx_lock_top_block(f), 0);
	KUNIT_EXPECT_EQ(test, fx_state(f).nv_status, locked);
}

FX_PARTS(lock_is_stored_again_after_foreign_unlock, fx_has_volatile, FX_FEW_PARTS)

static struct kunit_case lock_hidden_cases[] = {
	FX_CASE(wp_pin_keeps_volatile_lock),
	FX_CASE(smaller_lock_keeps_volatile_lock),
	FX_CASE(idle_unlock_keeps_larger_lock),
	FX_CASE(otp_lock_keeps_larger_lock),
	FX_CASE(store_keeps_cmp_with_bp),
	FX_CASE(unlock_under_own_volatile_lock),
	FX_CASE(unlock_under_loaders_volatile_lock),
	FX_CASE(lock_is_stored_again_after_foreign_unlock),
	{ }
};

static struct kunit_suite lock_hidden_suite = {
	.name = "gd25-lock-hidden",
	.init = fx_small_sectors,
	.test_cases = lock_hidden_cases,
};

kunit_test_suite(lock_hidden_suite);
