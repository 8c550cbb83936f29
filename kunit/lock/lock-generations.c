// SPDX-License-Identifier: GPL-2.0
/* Locks on the generations that differ: the B generation, WPS, and an unknown one */

#include "../helpers/board.h"
#include "../helpers/files.h"
#include "../helpers/fixture.h"
#include "../helpers/lock.h"
#include "../helpers/pm.h"

#define UNNAMED		.modalias = "spi-nor"

static void loader_lock_on_an_unknown_generation(struct kunit *test)
{
	struct fx *f = fx_start_after_loader(test, FX_BOARD(UNNAMED, .unsupported = { 0x5a }),
					     SR_BP0, 0);

	KUNIT_ASSERT_EQ(test, fx_system_suspend(f), 0);
	gd25_sim_power_cycle(f->sim);
	KUNIT_ASSERT_EQ(test, fx_system_resume(f), 0);
	fx_expect_working(f);
	KUNIT_EXPECT_EQ(test, fx_state(f).protect_len, f->part->top_block);
	KUNIT_EXPECT_EQ(test, f->stats->nv_writes, 0);
}

static bool is_later_with_volatile(const struct fx_part *part)
{
	return fx_is_later(part) && !part->gen_b;
}

FX_PARTS(loader_lock_on_an_unknown_generation, is_later_with_volatile, FX_FAMILIES)

/* With WPS the BP bits mean nothing, and every block is locked at power-up. */
static void expect_block_locks_respected(struct fx *f)
{
	u8 *old = fx_fill(f, SZ_1M, 16);
	struct kunit *test = f->test;

	KUNIT_EXPECT_EQ(test, fx_write(f, 0, 1, "x"), -EIO);
	KUNIT_EXPECT_EQ(test, fx_erase(f, SZ_1M, SZ_64K), -EIO);
	KUNIT_EXPECT_TRUE(test, fx_reads(f, SZ_1M, old, 16));
	KUNIT_EXPECT_EQ(test, mtd_is_locked(f->mtd, 0, SZ_64K), -EOPNOTSUPP);
	KUNIT_EXPECT_EQ(test, fx_unlock_all(f), -EOPNOTSUPP);

	/* Firmware opens all blocks. */
	gd25_sim_exec(f->sim, &(struct gd25_sim_op){ .opcode = 0x06 });
	gd25_sim_exec(f->sim, &(struct gd25_sim_op){ .opcode = 0x98 });
	KUNIT_EXPECT_EQ(test, mtd_lock(f->mtd, 0, f->part->size), -EOPNOTSUPP);

	gd25_sim_set_volatile_status(f->sim, fx_state(f).status | SR_BP);
	KUNIT_EXPECT_EQ(test, mtd_is_locked(f->mtd, 0, SZ_64K), -EOPNOTSUPP);
	fx_round_trip(f, SZ_1M - 300, 600);
	KUNIT_EXPECT_TRUE(test, fx_state(f).nv_status & SR_WPS);
}

static void wps_makes_bp_meaningless(struct kunit *test)
{
	expect_block_locks_respected(fx_start_with_status(test, GD25_SIM_Q128C, SR_WPS, NULL));
}

static void wps_on_an_unknown_generation(struct kunit *test)
{
	const struct gd25_sim_config *board = FX_BOARD(UNNAMED, .unsupported = { 0x5a });

	expect_block_locks_respected(fx_start_with_status(test, GD25_SIM_Q128C, SR_WPS, board));
}

static void no_volatile_writes_on_the_b_generation(struct kunit *test)
{
	struct fx *f = fx_start(test, NULL);

	fx_expect_basics(f);
	fx_expect_volatile_lock_or_none(f);
	KUNIT_EXPECT_EQ(test, fx_sent(f, "\x50"), 0);

	f = fx_start(test, FX_BOARD(FX_PROPS(FX_VOLATILE)));
	fx_expect_working(f);
	KUNIT_EXPECT_EQ(test, mtd_lock(f->mtd, 0, f->part->size), -EOPNOTSUPP);
	KUNIT_EXPECT_EQ(test, f->stats->nv_writes, 0);
}

static bool is_b_generation(const struct fx_part *part)
{
	return part->gen_b;
}

FX_PARTS(no_volatile_writes_on_the_b_generation, is_b_generation, FX_EVERY_PART)

/* Here SRP1 has to be stored, and together with SRP0 it is for ever. */
static void lock_down_on_the_b_generation(struct kunit *test)
{
	struct fx *f = fx_start(test, NULL);
	bool known = !f->part->second_hand;

	KUNIT_EXPECT_EQ(test, fx_lock_top_block(f), 0);
	KUNIT_EXPECT_EQ(test, fx_attr_write(f, FX_GUARD, "power-cycle"),
			known ? -EBUSY : -EOPNOTSUPP);
	FX_EXPECT_STATUS(f, SR_QE | SR_SRP0 | SR_BP0, SR_QE | SR_SRP0 | SR_BP0);
	if (!known)
		return;

	KUNIT_EXPECT_EQ(test, fx_attr_write(f, FX_GUARD, "software"), 0);
	KUNIT_EXPECT_EQ(test, fx_attr_write(f, FX_GUARD, "power-cycle"), 0);
	KUNIT_EXPECT_EQ(test, fx_unlock_all(f), -EPERM);
	gd25_sim_power_cycle(f->sim);
	FX_EXPECT_STATUS(f, SR_QE | SR_BP0, SR_QE | SR_BP0);
}

FX_PARTS(lock_down_on_the_b_generation, is_b_generation, FX_EVERY_PART)

static struct kunit_case lock_generations_cases[] = {
	FX_CASE(loader_lock_on_an_unknown_generation),
	KUNIT_CASE(wps_makes_bp_meaningless),
	KUNIT_CASE(wps_on_an_unknown_generation),
	FX_CASE(no_volatile_writes_on_the_b_generation),
	FX_CASE(lock_down_on_the_b_generation),
	{ }
};

static struct kunit_suite lock_generations_suite = {
	.name = "gd25-lock-generations",
	.init = fx_take_all_parts,
	.test_cases = lock_generations_cases,
};

kunit_test_suite(lock_generations_suite);
