// SPDX-License-Identifier: GPL-2.0
/* Locks across system sleep, in which the chip may lose power or firmware may use it */

#include "../helpers/board.h"
#include "../helpers/files.h"
#include "../helpers/fixture.h"
#include "../helpers/lock.h"
#include "../helpers/pm.h"

#define LARGE		SZ_1M

static void expect_status_survives_sleep(struct fx *f)
{
	struct gd25_sim_state before = fx_state(f);

	KUNIT_ASSERT_EQ(f->test, before.protect_len, f->part->top_block);
	fx_mark(f);
	for (int lose_power = 0; lose_power <= 1; lose_power++) {
		fx_system_sleep(f, lose_power);
		KUNIT_EXPECT_EQ(f->test, fx_state(f).status, before.status);
		fx_expect_working(f);
	}
	KUNIT_EXPECT_EQ(f->test, f->stats->nv_writes, 0);
}

static void volatile_settings_survive_sleep(struct kunit *test)
{
	struct fx *f;

	f = fx_start(test, FX_BOARD(FX_PROPS(FX_VOLATILE)));
	KUNIT_ASSERT_EQ(test, mtd_lock(f->mtd, f->part->size - f->part->top_block,
				       f->part->top_block), 0);
	if (f->part->sr3)
		KUNIT_ASSERT_EQ(test, fx_attr_write(f, "gd25/drive_strength", "25"), 0);
	expect_status_survives_sleep(f);
}

FX_PARTS(volatile_settings_survive_sleep, fx_has_volatile, FX_FAMILIES)

static void bootloader_lock_survives_sleep(struct kunit *test)
{
	struct fx *f = fx_create(test, FX_BOARD(.unsupported = { 0x6b, 0x6c }));

	/* With DC, the dummy clocks of every read depend on a volatile bit. */
	gd25_sim_set_volatile_status(f->sim, f->part->delivered | SR_BP0 | f->part->dc);
	fx_rebind(f);
	expect_status_survives_sleep(f);
}

FX_PARTS(bootloader_lock_survives_sleep, fx_has_volatile, FX_FAMILIES)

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

	KUNIT_ASSERT_EQ(test, fx_small_sectors(test), 0);
	firmware_locks_in_sleep(fx_start(test, NULL));
	firmware_locks_in_sleep(fx_start_after_loader(test, NULL, SR_BP0, SR_BP0));
	if (fx_part(test)->gen_b)
		return;

	f = fx_start(test, FX_BOARD(FX_PROPS(FX_VOLATILE)));
	KUNIT_ASSERT_EQ(test, fx_lock_top_block(f), 0);
	firmware_locks_in_sleep(f);
}

FX_PARTS(lock_stored_during_sleep, fx_any_part, FX_FEW_PARTS)

/* Without QE, WP# guards the lock. With WPS, a GD25Q128C locks every block. */
static void guards_stored_during_sleep(struct kunit *test)
{
	u32 lock = SR_BP0 | SR_SRP0, wps = fx_part(test)->model == GD25_SIM_Q128C ? SR_WPS : 0;
	struct fx *f;

	KUNIT_ASSERT_EQ(test, fx_small_sectors(test), 0);
	f = fx_start_after_loader(test, FX_BOARD(FX_SINGLE), lock | SR_QE, lock | SR_QE);

	KUNIT_ASSERT_EQ(test, fx_system_suspend(f), 0);
	fx_set_status(f, lock | wps);
	KUNIT_ASSERT_EQ(test, fx_system_resume(f), 0);
	FX_EXPECT_STATUS(f, lock | wps, lock | wps);
}

FX_PARTS(guards_stored_during_sleep, fx_has_wp, FX_FEW_PARTS)

static struct kunit_case lock_sleep_cases[] = {
	FX_CASE(volatile_settings_survive_sleep),
	FX_CASE(bootloader_lock_survives_sleep),
	FX_CASE(lock_stored_during_sleep),
	FX_CASE(guards_stored_during_sleep),
	{ }
};

static struct kunit_suite lock_sleep_suite = {
	.name = "gd25-lock-sleep",
	.test_cases = lock_sleep_cases,
};

kunit_test_suite(lock_sleep_suite);
