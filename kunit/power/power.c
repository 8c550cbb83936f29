// SPDX-License-Identifier: GPL-2.0
/* Runtime PM, system sleep and the supply */

#include <linux/pm_runtime.h>

#include "../helpers/board.h"
#include "../helpers/files.h"
#include "../helpers/fixture.h"
#include "../helpers/lock.h"
#include "../helpers/pm.h"
#include "../helpers/task.h"
#include "../helpers/trap.h"

#define LEN		32

static void wait_for_power_down(struct fx *f)
{
	FX_WAIT(f, pm_runtime_suspended(&f->spi->dev));
	KUNIT_EXPECT_TRUE(f->test, fx_flags(f) & GD25_SIM_POWER_DOWN);
}

static void runtime_pm_is_opt_in(struct kunit *test)
{
	struct fx *f = fx_start(test, NULL);
	struct device *dev = &f->spi->dev;

	KUNIT_EXPECT_STREQ(test, fx_attr(f, "power/control"), "on\n");
	KUNIT_EXPECT_STREQ(test, fx_attr(f, "power/autosuspend_delay_ms"), "500\n");
	KUNIT_EXPECT_EQ(test, pm_runtime_suspend(dev), -EAGAIN);
	KUNIT_EXPECT_EQ(test, fx_sent(f, OPS_POWER_DOWN), 0);

	KUNIT_ASSERT_EQ(test, fx_attr_write(f, "power/control", "auto"), 0);
	wait_for_power_down(f);
	KUNIT_ASSERT_EQ(test, fx_attr_write(f, "power/control", "on"), 0);
	fx_expect_released(f);
}

FX_PARTS(runtime_pm_is_opt_in, fx_any_part, FX_FAMILIES)

static void every_request_wakes_the_chip(struct kunit *test)
{
	struct fx *f = fx_start_stateful(test);
	u32 top = f->part->size - f->part->top_block, ofs = fx_middle(f);
	u8 *data = fx_random_data(f, 16);
	size_t done;

	fx_allow_power_down(f);
	wait_for_power_down(f);
	KUNIT_EXPECT_EQ(test, fx_write(f, ofs, 16, data), 0);
	wait_for_power_down(f);
	KUNIT_EXPECT_TRUE(test, fx_reads(f, ofs, data, 16));
	wait_for_power_down(f);
	KUNIT_EXPECT_EQ(test, fx_erase(f, ofs, SZ_64K), 0);
	FX_EXPECT_ARRAY(f, ofs, NULL, 16);
	wait_for_power_down(f);
	KUNIT_EXPECT_EQ(test, mtd_is_locked(f->mtd, top, f->part->top_block), 0);
	wait_for_power_down(f);
	KUNIT_EXPECT_EQ(test, mtd_lock(f->mtd, top, f->part->top_block), 0);
	KUNIT_EXPECT_EQ(test, fx_state(f).protect_start, top);
	wait_for_power_down(f);
	KUNIT_EXPECT_EQ(test, mtd_write_user_prot_reg(f->mtd, 0, 16, &done, data), 0);
	KUNIT_EXPECT_TRUE(test, fx_holds(f, GD25_SIM_OTP, 0, data, 16));
	wait_for_power_down(f);
	KUNIT_EXPECT_STREQ(test, fx_attr(f, FX_GUARD),
			   fx_state(f).status & SR_QE ? "software\n" : "wp-pin\n");

	/* A refused request drops its reference too. */
	KUNIT_EXPECT_EQ(test, fx_write(f, top, 16, data), -EROFS);
	wait_for_power_down(f);
}

FX_PARTS(every_request_wakes_the_chip, fx_offers_otp, FX_FAMILIES)

static void no_power_down_while_busy(struct kunit *test)
{
	struct fx *f = fx_start(test, NULL);
	struct fx_task *erase = fx_begin_erase(f, SZ_64K, SZ_64K);

	fx_allow_power_down(f);
	KUNIT_EXPECT_TRUE(test, fx_reads(f, 0, fx_fill(f, 0, 16), 16));
	KUNIT_EXPECT_EQ(test, pm_runtime_suspend(&f->spi->dev), -EAGAIN);
	KUNIT_EXPECT_EQ(test, fx_sent(f, OPS_POWER_DOWN), 0);
	fx_end_erase(erase);
	wait_for_power_down(f);
}

FX_PARTS(no_power_down_while_busy, fx_offers_suspend, FX_FAMILIES)

/* The PM core refuses a device for good once one of its callbacks has failed. */
static void bus_errors_do_not_disable_runtime_pm(struct kunit *test)
{
	static const char * const ops[] = { OPS_POWER_DOWN, "\xab" };
	struct fx *f = fx_start_stateful(test);
	u8 *data = fx_fill(f, 0, 16);

	fx_allow_power_down(f);
	for (int i = 0; i < 2 * ARRAY_SIZE(ops); i++) {
		struct fx_trap *trap;

		wait_for_power_down(f);
		trap = FX_TRAP(f, .ops = ops[i / 2], .after = i & 1, .action = fx_trap_fail);
		KUNIT_EXPECT_TRUE_MSG(test, fx_reads(f, 0, data, 16), "round %d", i);
		FX_WAIT(f, READ_ONCE(trap->sprung));
		KUNIT_EXPECT_TRUE_MSG(test, fx_reads(f, 0, data, 16), "round %d", i);
	}
	wait_for_power_down(f);
}

FX_PARTS(bus_errors_do_not_disable_runtime_pm, fx_any_part, FX_FAMILIES)

static void resume_rebuilds_the_state(struct kunit *test)
{
	struct fx *f = fx_start_stateful(test);

	fx_mark(f);
	for (int i = 0; i < 4; i++) {
		if (i == 2)
			fx_allow_power_down(f);
		if (i >= 2)
			wait_for_power_down(f);
		fx_system_sleep(f, i & 1);
		fx_expect_working(f);
	}

	KUNIT_EXPECT_EQ(test, f->stats->nv_writes, 0);
	KUNIT_EXPECT_EQ(test, f->stats->torn, 0);
}

FX_PARTS(resume_rebuilds_the_state, fx_any_part, FX_FAMILIES)

static void resume_after_firmware_used_the_chip(struct kunit *test)
{
	static const unsigned int states[] = {
		GD25_SIM_CONTINUOUS | GD25_SIM_WRAP, GD25_SIM_POWER_DOWN, GD25_SIM_ERASE_SUSPENDED,
		GD25_SIM_ADDR4 | GD25_SIM_BANK1, GD25_SIM_BANK1, GD25_SIM_QPI,
	};
	struct fx *f = fx_start_stateful(test);
	unsigned int lacking = 0;

	if (f->part->no_wrap)
		lacking |= GD25_SIM_WRAP;
	if (!fx_is_big(f->part))
		lacking |= GD25_SIM_ADDR4 | GD25_SIM_BANK1;
	if (!fx_has_qpi(f->part))
		lacking |= GD25_SIM_QPI;

	for (int i = 0; i < ARRAY_SIZE(states); i++) {
		KUNIT_ASSERT_EQ(test, fx_system_suspend(f), 0);
		gd25_sim_power_cycle(f->sim);
		/* A part that lacks the state just loses power. */
		KUNIT_EXPECT_EQ(test, gd25_sim_enter(f->sim, states[i] & ~lacking), 0);
		KUNIT_ASSERT_EQ(test, fx_system_resume(f), 0);
		fx_expect_working(f);
	}
}

FX_PARTS(resume_after_firmware_used_the_chip, fx_any_part, FX_FAMILIES)

/* A later suspend callback may wait for the erase, so all of it ends first. */
static void sleep_waits_and_holds_requests(struct kunit *test)
{
	struct fx *f = fx_start_stateful(test);
	struct fx_task *erase = fx_begin_erase(f, fx_middle(f), SZ_128K);
	struct fx_task *sleep = fx_spawn(f, fx_task_system_suspend, 0, 0, NULL);
	u32 ops;

	KUNIT_EXPECT_TRUE(test, fx_blocks(sleep));
	KUNIT_ASSERT_EQ(test, fx_finish(sleep), 0);
	FX_EXPECT_ARRAY(f, erase->ofs, NULL, erase->len);
	fx_end_erase(erase);

	/* The next request must not reach a controller that is about to stop, or has. */
	ops = f->stats->ops;
	gd25_sim_power_cycle(f->sim);
	fx_fill(f, 0, LEN);
	erase = fx_spawn(f, fx_task_erase, 0, SZ_64K, NULL);
	KUNIT_EXPECT_TRUE(test, fx_blocks(erase));
	f->spi->dev.power.is_suspended = true;
	KUNIT_EXPECT_FALSE(test, fx_ends_within(erase, 2));
	KUNIT_EXPECT_EQ(test, f->stats->ops, ops);

	f->spi->dev.power.is_suspended = false;
	KUNIT_EXPECT_EQ(test, fx_system_resume(f), 0);
	fx_end_erase(erase);
	KUNIT_EXPECT_EQ(test, f->stats->torn, 0);
}

FX_PARTS(sleep_waits_and_holds_requests, fx_any_part, FX_FEW_PARTS)

static int suspend_device(struct fx_task *task)
{
	return pm_generic_suspend(&task->f->spi->dev);
}

/* Other devices suspend between the MTD and its SPI device, and their work may erase. */
static void device_suspend_waits_for_a_late_erase(struct kunit *test)
{
	struct fx *f = fx_start(test, NULL);
	struct fx_task *erase, *sleep;

	KUNIT_ASSERT_EQ(test, mtd_suspend(f->mtd), 0);
	erase = fx_begin_erase(f, 0, SZ_64K);
	sleep = fx_spawn(f, suspend_device, 0, 0, NULL);
	KUNIT_EXPECT_TRUE(test, fx_blocks(sleep));
	KUNIT_EXPECT_EQ(test, fx_finish(sleep), 0);
	KUNIT_EXPECT_TRUE(test, fx_bootable(f));

	mtd_resume(f->mtd);
	fx_end_erase(erase);
}

FX_PARTS(device_suspend_waits_for_a_late_erase, fx_any_part, FX_ONE_PART)

/* Then the PM core is stuck in a callback that waits for the request. */
static void held_request_goes_ahead_unless_the_system_sleeps(struct kunit *test)
{
	struct fx *f = fx_start(test, NULL);
	struct dev_pm_info *power = &f->spi->dev.power;
	struct fx_task *erase;

	KUNIT_ASSERT_EQ(test, fx_system_suspend(f), 0);
	power->is_suspended = true;
	power->is_late_suspended = true;
	erase = fx_spawn(f, fx_task_erase, 0, SZ_64K, NULL);
	KUNIT_EXPECT_FALSE(test, fx_ends_within(erase, 12));

	/* The time asleep does not count. */
	KUNIT_EXPECT_EQ(test, pm_generic_resume_early(&f->spi->dev), 0);
	power->is_late_suspended = false;
	KUNIT_EXPECT_FALSE(test, fx_ends_within(erase, 2));
	KUNIT_EXPECT_TRUE(test, fx_ends_within(erase, 30));

	power->is_suspended = false;
	KUNIT_EXPECT_EQ(test, fx_system_resume(f), 0);
	fx_end_erase(erase);
}

FX_PARTS(held_request_goes_ahead_unless_the_system_sleeps, fx_any_part, FX_ONE_PART)

static void chip_is_late_after_resume(struct kunit *test)
{
	struct fx *f = fx_start_stateful(test);
	u8 buf[16];

	KUNIT_ASSERT_EQ(test, fx_system_suspend(f), 0);
	gd25_sim_set_power(f->sim, false);
	KUNIT_EXPECT_EQ(test, fx_system_resume(f), 0);
	KUNIT_EXPECT_EQ(test, fx_read(f, 0, sizeof(buf), buf), -EIO);

	gd25_sim_set_power(f->sim, true);
	msleep(20);
	fx_expect_working(f);
}

FX_PARTS(chip_is_late_after_resume, fx_any_part, FX_FAMILIES)

static void silent_chip_lets_the_system_sleep(struct kunit *test)
{
	struct fx *f = fx_start_stateful(test);

	gd25_sim_inject(f->sim, GD25_SIM_BUS_FF, GD25_SIM_ALWAYS);
	KUNIT_ASSERT_EQ(test, fx_system_suspend(f), 0);
	gd25_sim_inject(f->sim, GD25_SIM_BUS_FF, 0);
	gd25_sim_power_cycle(f->sim);
	KUNIT_EXPECT_EQ(test, fx_system_resume(f), 0);
	fx_expect_working(f);
}

FX_PARTS(silent_chip_lets_the_system_sleep, fx_any_part, FX_FAMILIES)

/* Sleep may cut the power, so a stuck chip is reset first, or keeps the system up. */
static void stuck_chip_does_not_sleep_busy(struct kunit *test)
{
	for (int can_reset = 0; can_reset <= !fx_part(test)->gen_b; can_reset++) {
		struct fx *f = fx_start(test, FX_BOARD(.unsupported = { can_reset ? 0 : 0x66 }));

		gd25_sim_inject(f->sim, GD25_SIM_STUCK_BUSY, GD25_SIM_ALWAYS);
		KUNIT_EXPECT_EQ(test, fx_write(f, 0, 1, "x"), -ETIMEDOUT);
		fx_excuse(f);
		KUNIT_ASSERT_EQ(test, fx_system_suspend(f), can_reset ? 0 : -ETIMEDOUT);
		KUNIT_EXPECT_EQ(test, f->stats->resets, can_reset);
		fx_end_excuse(f);

		gd25_sim_inject(f->sim, GD25_SIM_STUCK_BUSY, 0);
		if (can_reset)
			KUNIT_EXPECT_EQ(test, fx_system_resume(f), 0);
		fx_expect_working(f);
	}
}

FX_PARTS(stuck_chip_does_not_sleep_busy, fx_any_part, FX_ONE_PART)

static void supply_follows_the_binding(struct kunit *test)
{
	struct fx *f = fx_create(test, FX_BOARD(.vcc = true));

	for (int i = 0; i < 2; i++) {
		KUNIT_EXPECT_TRUE(test, fx_flags(f) & GD25_SIM_OFF);
		fx_rebind(f);
		fx_expect_working(f);
		fx_system_sleep(f, false);
		fx_expect_working(f);
		fx_unbind(f);
	}

	/* A failed probe lets go of it too. */
	gd25_sim_fail_op(f->sim, 1, GD25_SIM_ALWAYS, false);
	KUNIT_EXPECT_EQ(test, fx_bind(f), -EIO);
	KUNIT_EXPECT_TRUE(test, fx_flags(f) & GD25_SIM_OFF);
	gd25_sim_fail_op(f->sim, 0, 0, false);

	/* The boot ROM will need it. */
	fx_rebind(f);
	fx_shutdown(f);
	fx_expect_released(f);
}

FX_PARTS(supply_follows_the_binding, fx_any_part, FX_FAMILIES)

static struct kunit_case power_cases[] = {
	FX_CASE(runtime_pm_is_opt_in),
	FX_CASE(every_request_wakes_the_chip),
	FX_CASE(no_power_down_while_busy),
	FX_CASE(bus_errors_do_not_disable_runtime_pm),
	FX_CASE(resume_rebuilds_the_state),
	FX_CASE(resume_after_firmware_used_the_chip),
	FX_CASE(sleep_waits_and_holds_requests),
	FX_CASE(device_suspend_waits_for_a_late_erase),
	FX_CASE(held_request_goes_ahead_unless_the_system_sleeps),
	FX_CASE(chip_is_late_after_resume),
	FX_CASE(silent_chip_lets_the_system_sleep),
	FX_CASE(stuck_chip_does_not_sleep_busy),
	FX_CASE(supply_follows_the_binding),
	{ }
};

static struct kunit_suite power_suite = {
	.name = "gd25-power",
	.test_cases = power_cases,
};

kunit_test_suite(power_suite);
