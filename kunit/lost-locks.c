// SPDX-License-Identifier: GPL-2.0
/* Requests and events that could leave a chip less protected than it was */

#include "field.h"
#include "sim-raw.h"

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
		KUNIT_EXPECT_EQ(test, fx_attr_write(f, FX_MODE, "wp-pin"), 0);
		KUNIT_EXPECT_EQ(test, mtd_unlock(f->mtd, 0, f->part->size), -EPERM);
	} else {
		KUNIT_EXPECT_EQ(test, fx_attr_write(f, FX_MODE, "wp-pin"), -EOPNOTSUPP);
	}
	expect_large_lock(w);
}

FX_PARTS(wp_pin_keeps_volatile_lock, fx_has_volatile, FX_FEW_PARTS)

static void smaller_lock_keeps_volatile_lock(struct kunit *test)
{
	struct watch *w = watch_large_lock(test, 0);
	struct fx *f = w->f;

	KUNIT_EXPECT_EQ(test, fx_lock_top(f, f->part->top_block), 0);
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
	u32 len = part->otp_count * part->otp_size;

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

/* The lock is in force already, so reading the status back shows nothing wrong. */
static void missed_store_is_an_error(struct kunit *test)
{
	struct fx *f = fx_start_after_loader(test, FX_BOARD(FX_SINGLE), SR_BP0, 0);

	gd25_sim_inject(f->sim, GD25_SIM_IGNORE_STATUS, GD25_SIM_ALWAYS);
	KUNIT_EXPECT_EQ(test, fx_lock_top(f, f->part->top_block), -EPERM);

	gd25_sim_inject(f->sim, GD25_SIM_IGNORE_STATUS, 0);
	KUNIT_EXPECT_EQ(test, fx_lock_top(f, f->part->top_block), 0);
	FX_EXPECT_STATUS(f, SR_BP0, SR_BP0);
}

FX_PARTS(missed_store_is_an_error, fx_has_volatile, FX_FEW_PARTS)

/* Without 50h the mode can only be stored, in place of SRP0, so it has to be refused. */
static void power_cycle_mode_keeps_stored_guard(struct kunit *test)
{
	u32 lock = SR_BP0 | SR_SRP0;
	struct fx *f = fx_start_after_loader(test, FX_BOARD(FX_SINGLE, .srp1 = true), lock, lock);
	int ret = fx_attr_write(f, FX_MODE, "power-cycle");

	if (fx_has_volatile(f->part))
		KUNIT_EXPECT_EQ(test, ret, 0);
	else if (f->part->second_hand)
		KUNIT_EXPECT_EQ(test, ret, -EOPNOTSUPP);
	else
		KUNIT_EXPECT_EQ(test, ret, -EBUSY);
	KUNIT_EXPECT_EQ(test, !ret, !!(fx_state(f).status & f->part->srp1));

	fx_unbind(f);
	gd25_sim_power_cycle(f->sim);
	gd25_sim_set_wp(f->sim, true);
	fx_rebind(f);
	KUNIT_EXPECT_EQ(test, mtd_unlock(f->mtd, 0, f->part->size), -EPERM);
	FX_EXPECT_STATUS(f, lock, lock);
}

FX_PARTS(power_cycle_mode_keeps_stored_guard, fx_has_wp, FX_FEW_PARTS)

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

/* A stored QE would turn WP# into a data line for good. */
static void quad_probe_keeps_stored_guard(struct kunit *test)
{
	u32 lock = SR_BP0 | SR_SRP0;
	struct fx *f = fx_start_after_loader(test, NULL, lock, lock);

	fx_expect_working(f);
	fx_unbind(f);
	KUNIT_EXPECT_EQ(test, f->stats->nv_writes, 0);

	gd25_sim_power_cycle(f->sim);
	FX_EXPECT_STATUS(f, lock, lock);
}

FX_PARTS(quad_probe_keeps_stored_guard, fx_has_wp, FX_FEW_PARTS)

static void lock_spares_foreign_suspended_erase(struct kunit *test)
{
	struct fx *f = fx_start(test, NULL);

	fx_fill(f, GD25_SIM_LEFTOVER_ERASE, FX_PAGE);
	KUNIT_ASSERT_EQ(test, gd25_sim_enter(f->sim, GD25_SIM_ERASE_SUSPENDED), 0);
	KUNIT_EXPECT_EQ(test, fx_lock_top(f, f->part->top_block), 0);
	KUNIT_EXPECT_EQ(test, fx_state(f).protect_len, f->part->top_block);

	/* The other master carries on, unless the driver has seen the erase through. */
	raw_cmd(f, 0x7a);
	gd25_sim_finish(f->sim);
	KUNIT_EXPECT_EQ(test, f->stats->torn, 0);
	FX_EXPECT_ARRAY(f, GD25_SIM_LEFTOVER_ERASE, NULL, FX_PAGE);
}

FX_PARTS(lock_spares_foreign_suspended_erase, fx_offers_suspend, FX_FEW_PARTS)

static void firmware_locks_in_sleep(struct fx *f)
{
	u32 large = fx_top_bits(f->part, LARGE);

	KUNIT_ASSERT_EQ(f->test, fx_system_suspend(f), 0);
	gd25_sim_set_status(f->sim, (fx_state(f).nv_status & ~SR_BP) | large);
	KUNIT_ASSERT_EQ(f->test, fx_system_resume(f), 0);

	KUNIT_EXPECT_EQ(f->test, mtd_is_locked(f->mtd, f->part->size - LARGE, LARGE), 1);
	KUNIT_EXPECT_EQ(f->test, fx_state(f).protect_len, LARGE);
	KUNIT_EXPECT_EQ(f->test, fx_state(f).nv_status & SR_BP, large);
	fx_round_trip(f, 0, 16);
	fx_destroy(f);
}

/* Over no lock, over a smaller stored one, and over a smaller volatile one */
static void lock_stored_during_sleep(struct kunit *test)
{
	struct fx *f;

	firmware_locks_in_sleep(fx_start(test, NULL));
	firmware_locks_in_sleep(fx_start_after_loader(test, NULL, SR_BP0, SR_BP0));
	if (fx_part(test)->gen_b)
		return;

	f = fx_start(test, FX_BOARD(FX_PROPS(PROPERTY_ENTRY_BOOL("gigadevice,volatile-status"))));
	KUNIT_ASSERT_EQ(test, fx_lock_top(f, f->part->top_block), 0);
	firmware_locks_in_sleep(f);
}

FX_PARTS(lock_stored_during_sleep, fx_any_part, FX_FEW_PARTS)

/* Without QE, WP# guards the lock. With WPS, a GD25Q128C locks every block. */
static void guards_stored_during_sleep(struct kunit *test)
{
	u32 lock = SR_BP0 | SR_SRP0, wps = fx_part(test)->model == GD25_SIM_Q128C ? SR_WPS : 0;
	struct fx *f = fx_start_after_loader(test, FX_BOARD(FX_SINGLE), lock | SR_QE, lock | SR_QE);

	KUNIT_ASSERT_EQ(test, fx_system_suspend(f), 0);
	fx_set_status(f, lock | wps);
	KUNIT_ASSERT_EQ(test, fx_system_resume(f), 0);
	FX_EXPECT_STATUS(f, lock | wps, lock | wps);
}

FX_PARTS(guards_stored_during_sleep, fx_has_wp, FX_FEW_PARTS)

static void unlock_clears_lone_srp0(struct kunit *test)
{
	struct fx *f = fx_start_after_loader(test, FX_BOARD(FX_SINGLE), SR_SRP0, SR_SRP0);

	KUNIT_EXPECT_EQ(test, mtd_unlock(f->mtd, 0, f->part->size), 0);
	FX_EXPECT_STATUS(f, 0, 0);
}

FX_PARTS(unlock_clears_lone_srp0, fx_has_wp, FX_FEW_PARTS)

static void wp_pin_clears_unused_qe(struct kunit *test)
{
	for (int lanes = 1; lanes <= 2; lanes++) {
		struct fx *f = fx_start_after_loader(test,
						     FX_BOARD(.tx_lanes = lanes, .rx_lanes = lanes),
						     SR_QE | SR_BP0, SR_QE | SR_BP0);

		KUNIT_EXPECT_EQ(test, fx_attr_write(f, FX_MODE, "wp-pin"), 0);
		KUNIT_EXPECT_STREQ(test, fx_attr(f, FX_MODE), "wp-pin\n");
		gd25_sim_set_wp(f->sim, true);
		KUNIT_EXPECT_EQ(test, mtd_unlock(f->mtd, 0, f->part->size), -EPERM);
		FX_EXPECT_STATUS(f, SR_SRP0 | SR_BP0, SR_SRP0 | SR_BP0);
	}
}

FX_PARTS(wp_pin_clears_unused_qe, fx_has_wp, FX_FEW_PARTS)

/* What fw_setenv does to its block, which is the last of a lock that starts at @start */
static void relock_last_block(struct kunit *test, u32 start)
{
	struct fx *f = fx_start(test, FX_BOARD(FX_SINGLE));
	u32 env = start + LARGE - SZ_64K, stored;

	KUNIT_ASSERT_EQ(test, mtd_lock(f->mtd, start, LARGE), 0);
	stored = fx_state(f).nv_status;
	fx_rebind(f);

	for (int i = 0; i < 2; i++) {
		KUNIT_EXPECT_EQ(test, mtd_is_locked(f->mtd, env, SZ_64K), 1);
		KUNIT_ASSERT_EQ(test, mtd_unlock(f->mtd, env, SZ_64K), 0);
		fx_round_trip(f, env, 16);
		KUNIT_EXPECT_EQ(test, mtd_lock(f->mtd, env, SZ_64K), 0);

		KUNIT_EXPECT_EQ(test, fx_state(f).protect_start, start);
		KUNIT_EXPECT_EQ(test, fx_state(f).protect_len, LARGE);
		KUNIT_EXPECT_EQ(test, fx_state(f).nv_status, stored);
	}
}

static void relock_undoes_unlock(struct kunit *test)
{
	relock_last_block(test, 0);
	/* At the chip's edge, the unlock has to free everything. */
	relock_last_block(test, fx_part(test)->size - LARGE);
}

FX_PARTS(relock_undoes_unlock, fx_any_part, FX_FEW_PARTS)

static struct kunit_case lost_locks_cases[] = {
	FX_CASE(wp_pin_keeps_volatile_lock),
	FX_CASE(smaller_lock_keeps_volatile_lock),
	FX_CASE(idle_unlock_keeps_larger_lock),
	FX_CASE(otp_lock_keeps_larger_lock),
	FX_CASE(store_keeps_cmp_with_bp),
	FX_CASE(missed_store_is_an_error),
	FX_CASE(power_cycle_mode_keeps_stored_guard),
	FX_CASE(unlock_under_own_volatile_lock),
	FX_CASE(unlock_under_loaders_volatile_lock),
	FX_CASE(quad_probe_keeps_stored_guard),
	FX_CASE(lock_spares_foreign_suspended_erase),
	FX_CASE(lock_stored_during_sleep),
	FX_CASE(guards_stored_during_sleep),
	FX_CASE(unlock_clears_lone_srp0),
	FX_CASE(wp_pin_clears_unused_qe),
	FX_CASE(relock_undoes_unlock),
	{ }
};

static struct kunit_suite lost_locks_suite = {
	.name = "gd25-field-locks",
	.init = fx_small_sectors,
	.test_cases = lost_locks_cases,
};

kunit_test_suite(lost_locks_suite);
