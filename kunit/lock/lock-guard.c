// SPDX-License-Identifier: GPL-2.0
/* What guards a lock: the WP# pin, a lock-down until power-off, or a permanent one */

#include <linux/unaligned.h>

#include "../helpers/board.h"
#include "../helpers/files.h"
#include "../helpers/fixture.h"
#include "../helpers/lock.h"

static void config_reports_protection_mode(struct kunit *test)
{
	struct fx *f = fx_start(test, FX_BOARD(FX_SINGLE, .srp1 = true));

	KUNIT_EXPECT_STREQ(test, fx_attr(f, FX_GUARD), "software\n");
	fx_set_status(f, SR_SRP0);
	KUNIT_EXPECT_STREQ(test, fx_attr(f, FX_GUARD),
			   f->part->fixed_qe ? "software\n" : "wp-pin\n");
	fx_set_status(f, SR_SRP0 | SR_QE);
	KUNIT_EXPECT_STREQ(test, fx_attr(f, FX_GUARD), "software\n");
	fx_set_status(f, f->part->srp1);
	KUNIT_EXPECT_STREQ(test, fx_attr(f, FX_GUARD), "power-cycle\n");
	fx_set_status(f, f->part->srp1 | SR_SRP0);
	KUNIT_EXPECT_STREQ(test, fx_attr(f, FX_GUARD), "permanent\n");
}

FX_PARTS(config_reports_protection_mode, fx_any_part, FX_FAMILIES)

static void config_wp_pin_mode(struct kunit *test)
{
	struct fx *f = fx_start(test, FX_BOARD(FX_SINGLE));

	KUNIT_EXPECT_EQ(test, fx_attr_write(f, FX_GUARD, "wp-pin\n"), 0);
	FX_EXPECT_STATUS(f, SR_SRP0, SR_SRP0);

	gd25_sim_set_wp(f->sim, true);
	KUNIT_EXPECT_EQ(test, fx_attr_write(f, FX_GUARD, "software"), -EPERM);
	if (!f->part->gen_b)
		KUNIT_EXPECT_EQ(test, fx_attr_write(f, FX_GUARD, "power-cycle"), -EPERM);
	gd25_sim_set_wp(f->sim, false);
	KUNIT_EXPECT_EQ(test, fx_attr_write(f, FX_GUARD, "software"), 0);
	FX_EXPECT_STATUS(f, 0, 0);
}

FX_PARTS(config_wp_pin_mode, fx_has_wp, FX_FAMILIES)

static void config_wp_pin_mode_needs_the_pin(struct kunit *test)
{
	struct fx *quad = fx_start(test, NULL);
	struct fx *no_wp = fx_start(test, FX_BOARD(FX_SINGLE, FX_PROPS(FX_NO_WP)));

	KUNIT_EXPECT_EQ(test, fx_attr_write(quad, FX_GUARD, "wp-pin"), -EOPNOTSUPP);
	FX_EXPECT_STATUS(quad, SR_QE, SR_QE);
	KUNIT_EXPECT_EQ(test, fx_attr_write(no_wp, FX_GUARD, "wp-pin"), -EOPNOTSUPP);
	FX_EXPECT_STATUS(no_wp, 0, 0);
}

FX_PARTS(config_wp_pin_mode_needs_the_pin, fx_any_part, FX_FAMILIES)

static void expect_frozen(struct fx *f, const char *mode, const char *cause)
{
	u32 size = f->part->size;

	KUNIT_EXPECT_STREQ(f->test, fx_attr(f, FX_GUARD), mode);
	fx_mark(f);
	KUNIT_EXPECT_EQ(f->test, mtd_unlock(f->mtd, 0, size), -EPERM);
	KUNIT_EXPECT_TRUE(f->test, fx_logged(f, cause));
	KUNIT_EXPECT_EQ(f->test, fx_attr_write(f, FX_GUARD, "software"), -EPERM);
	KUNIT_EXPECT_EQ(f->test, fx_attr_write(f, FX_GUARD, mode), 0);
	/* A reset would end the lock-down of a GD25LQ64E. */
	KUNIT_EXPECT_EQ(f->test, f->stats->resets, 0);
	KUNIT_EXPECT_EQ(f->test, fx_state(f).protect_len, size / 2);
	KUNIT_EXPECT_FALSE(f->test, fx_state(f).status & SR_WEL);
}

static struct fx *start_half_locked(struct kunit *test, bool srp1)
{
	struct fx *f = fx_start(test, FX_BOARD(.srp1 = srp1));

	KUNIT_ASSERT_EQ(test, mtd_lock(f->mtd, 0, f->part->size / 2), 0);
	return f;
}

static int expect_not_permanent(struct gd25_sim *sim, const struct gd25_sim_op *op, bool after,
				void *data)
{
	struct fx *f = data;
	u32 both = f->part->srp1 | SR_SRP0;
	struct gd25_sim_state state = fx_state(f);

	KUNIT_EXPECT_NE(f->test, state.status & both, both);
	KUNIT_EXPECT_NE(f->test, state.nv_status & both, both);

	/* A write that is cut short leaves any mix of old and new bits. */
	if (!after && op->opcode == 0x01 && op->len == 2 && state.status & SR_WEL)
		KUNIT_EXPECT_NE(f->test, (state.nv_status | get_unaligned_le16(op->out)) & both,
				both);
	return 0;
}

/* The lock has set SRP0, and SRP1 on top of that would be for ever. */
static void config_power_cycle_mode(struct kunit *test)
{
	struct fx *f = start_half_locked(test, true);

	gd25_sim_set_hook(f->sim, expect_not_permanent, f);
	KUNIT_EXPECT_EQ(test, fx_attr_write(f, FX_GUARD, "power-cycle"), 0);
	expect_frozen(f, "power-cycle\n", "until a power cycle");
	fx_rebind(f);
	expect_frozen(f, "power-cycle\n", "until a power cycle");

	fx_unbind(f);
	gd25_sim_power_cycle(f->sim);
	fx_rebind(f);
	KUNIT_EXPECT_STREQ(test, fx_attr(f, FX_GUARD), "software\n");
	KUNIT_EXPECT_EQ(test, fx_unlock_all(f), 0);
}

FX_PARTS(config_power_cycle_mode, fx_has_volatile, FX_FAMILIES)

/* A bootloader's way: lock a range and freeze it, all until power-off. */
static void config_power_cycle_mode_over_volatile_lock(struct kunit *test)
{
	struct fx *f = fx_start(test, FX_BOARD(.srp1 = true));
	u32 frozen = SR_QE | SR_BP0 | f->part->srp1;

	gd25_sim_set_volatile_status(f->sim, f->part->delivered | SR_QE | SR_BP0);
	KUNIT_EXPECT_EQ(test, fx_attr_write(f, FX_GUARD, "power-cycle"), 0);
	FX_EXPECT_STATUS(f, frozen, SR_QE);

	/* System sleep is no power cycle to the user, whatever it is to the chip. */
	KUNIT_ASSERT_EQ(test, mtd_suspend(f->mtd), 0);
	gd25_sim_power_cycle(f->sim);
	mtd_resume(f->mtd);
	FX_EXPECT_STATUS(f, frozen, SR_QE);
}

FX_PARTS(config_power_cycle_mode_over_volatile_lock, fx_has_volatile, FX_FAMILIES)

/* A volatile 0 hides the stored SRP0. */
static void config_power_cycle_mode_over_hidden_srp0(struct kunit *test)
{
	struct fx *f = fx_create(test, FX_BOARD(.srp1 = true));

	fx_set_status(f, SR_QE | SR_SRP0);
	gd25_sim_set_volatile_status(f->sim, f->part->delivered | SR_QE);
	fx_rebind(f);
	gd25_sim_set_hook(f->sim, expect_not_permanent, f);
	KUNIT_EXPECT_EQ(test, fx_attr_write(f, FX_GUARD, "power-cycle"), 0);
	KUNIT_EXPECT_STREQ(test, fx_attr(f, FX_GUARD), "power-cycle\n");
}

FX_PARTS(config_power_cycle_mode_over_hidden_srp0, fx_has_volatile, FX_FAMILIES)

static void config_permanent_mode(struct kunit *test)
{
	struct fx *f = start_half_locked(test, true);

	fx_mark(f);
	if (!IS_ENABLED(CONFIG_MTD_SPI_NOR_GD25_PERMANENT_LOCK)) {
		KUNIT_EXPECT_EQ(test, fx_attr_write(f, FX_GUARD, "permanent"), -EOPNOTSUPP);
		KUNIT_EXPECT_EQ(test, fx_changes(f), 0);
		return;
	}

	KUNIT_EXPECT_EQ(test, fx_attr_write(f, FX_GUARD, "permanent"), 0);
	fx_unbind(f);
	gd25_sim_power_cycle(f->sim);
	fx_rebind(f);
	expect_frozen(f, "permanent\n", "permanently");
}

FX_PARTS(config_permanent_mode, fx_offers_otp, FX_FAMILIES)

static void config_permanent_mode_not_over_volatile_lock(struct kunit *test)
{
	struct fx *f = fx_start(test, FX_BOARD(.srp1 = true, FX_PROPS(FX_NO_WP)));

	KUNIT_EXPECT_EQ(test, fx_attr_write(f, "gd25/volatile_status", "1"), 0);
	KUNIT_EXPECT_EQ(test, fx_lock_top_block(f), 0);
	KUNIT_EXPECT_EQ(test, fx_attr_write(f, FX_GUARD, "permanent"),
			IS_ENABLED(CONFIG_MTD_SPI_NOR_GD25_PERMANENT_LOCK) ? -EBUSY : -EOPNOTSUPP);
	FX_EXPECT_STATUS(f, SR_QE | SR_BP0, SR_QE);
}

FX_PARTS(config_permanent_mode_not_over_volatile_lock, fx_has_volatile_and_otp, FX_FAMILIES)

static void config_modes_of_special_order(struct kunit *test)
{
	for (int locked = 0; locked < 2; locked++) {
		struct fx *f = locked ? start_half_locked(test, false) : fx_start(test, NULL);
		u32 before = fx_state(f).nv_status;

		KUNIT_EXPECT_EQ(test, fx_attr_write(f, FX_GUARD, "power-cycle"), -EOPNOTSUPP);
		FX_EXPECT_STATUS(f, before, before);
		KUNIT_EXPECT_EQ(test, fx_attr_write(f, FX_GUARD, "permanent"), -EOPNOTSUPP);
		FX_EXPECT_STATUS(f, before, before);
	}
}

static bool needs_special_order(const struct fx_part *part)
{
	return !part->standard_srp1;
}

FX_PARTS(config_modes_of_special_order, needs_special_order, FX_FAMILIES)

/* Without 50h the mode can only be stored, in place of SRP0, so it has to be refused. */
static void power_cycle_mode_keeps_stored_guard(struct kunit *test)
{
	u32 lock = SR_BP0 | SR_SRP0;
	struct fx *f;
	int ret;

	KUNIT_ASSERT_EQ(test, fx_small_sectors(test), 0);
	f = fx_start_after_loader(test, FX_BOARD(FX_SINGLE, .srp1 = true), lock, lock);
	ret = fx_attr_write(f, FX_GUARD, "power-cycle");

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
	KUNIT_EXPECT_EQ(test, fx_unlock_all(f), -EPERM);
	FX_EXPECT_STATUS(f, lock, lock);
}

FX_PARTS(power_cycle_mode_keeps_stored_guard, fx_has_wp, FX_FEW_PARTS)

/* A stored QE would turn WP# into a data line for good. */
static void quad_probe_keeps_stored_guard(struct kunit *test)
{
	u32 lock = SR_BP0 | SR_SRP0;
	struct fx *f;

	KUNIT_ASSERT_EQ(test, fx_small_sectors(test), 0);
	f = fx_start_after_loader(test, NULL, lock, lock);

	fx_expect_working(f);
	fx_unbind(f);
	KUNIT_EXPECT_EQ(test, f->stats->nv_writes, 0);

	gd25_sim_power_cycle(f->sim);
	FX_EXPECT_STATUS(f, lock, lock);
}

FX_PARTS(quad_probe_keeps_stored_guard, fx_has_wp, FX_FEW_PARTS)

static void unlock_clears_lone_srp0(struct kunit *test)
{
	struct fx *f;

	KUNIT_ASSERT_EQ(test, fx_small_sectors(test), 0);
	f = fx_start_after_loader(test, FX_BOARD(FX_SINGLE), SR_SRP0, SR_SRP0);

	KUNIT_EXPECT_EQ(test, fx_unlock_all(f), 0);
	FX_EXPECT_STATUS(f, 0, 0);
}

FX_PARTS(unlock_clears_lone_srp0, fx_has_wp, FX_FEW_PARTS)

static void wp_pin_clears_unused_qe(struct kunit *test)
{
	KUNIT_ASSERT_EQ(test, fx_small_sectors(test), 0);
	for (int lanes = 1; lanes <= 2; lanes++) {
		struct fx *f = fx_start_after_loader(test,
						     FX_BOARD(.tx_lanes = lanes, .rx_lanes = lanes),
						     SR_QE | SR_BP0, SR_QE | SR_BP0);

		KUNIT_EXPECT_EQ(test, fx_attr_write(f, FX_GUARD, "wp-pin"), 0);
		KUNIT_EXPECT_STREQ(test, fx_attr(f, FX_GUARD), "wp-pin\n");
		gd25_sim_set_wp(f->sim, true);
		KUNIT_EXPECT_EQ(test, fx_unlock_all(f), -EPERM);
		FX_EXPECT_STATUS(f, SR_SRP0 | SR_BP0, SR_SRP0 | SR_BP0);
	}
}

FX_PARTS(wp_pin_clears_unused_qe, fx_has_wp, FX_FEW_PARTS)

static struct kunit_case lock_guard_cases[] = {
	FX_CASE(config_reports_protection_mode),
	FX_CASE(config_wp_pin_mode),
	FX_CASE(config_wp_pin_mode_needs_the_pin),
	FX_CASE(config_power_cycle_mode),
	FX_CASE(config_power_cycle_mode_over_volatile_lock),
	FX_CASE(config_power_cycle_mode_over_hidden_srp0),
	FX_CASE(config_permanent_mode),
	FX_CASE(config_permanent_mode_not_over_volatile_lock),
	FX_CASE(config_modes_of_special_order),
	FX_CASE(power_cycle_mode_keeps_stored_guard),
	FX_CASE(quad_probe_keeps_stored_guard),
	FX_CASE(unlock_clears_lone_srp0),
	FX_CASE(wp_pin_clears_unused_qe),
	{ }
};

static struct kunit_suite lock_guard_suite = {
	.name = "gd25-lock-guard",
	.test_cases = lock_guard_cases,
};

kunit_test_suite(lock_guard_suite);
