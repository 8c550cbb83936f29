// SPDX-License-Identifier: GPL-2.0
/* A suspend or resume that is slow, missed, misread or hit by a bus error */

#include "../helpers/files.h"
#include "../helpers/fixture.h"
#include "../helpers/task.h"
#include "../helpers/trap.h"

#define BLOCK		SZ_256K
#define LEN		32
#define SR_SUS		BIT(15)

static int hide_suspension(struct fx_trap *trap)
{
	gd25_sim_corrupt_status(trap->f->sim, SR_SUS, 1);
	return 0;
}

static void suspension_is_misread(struct kunit *test)
{
	struct fx *f = fx_start(test, NULL);
	u8 *data = fx_fill(f, 0, LEN);
	struct fx_task *erase = fx_begin_erase(f, BLOCK, SZ_4K);
	struct fx_trap *trap;

	trap = FX_TRAP(f, .ops = OPS_SUSPEND, .after = true, .action = hide_suspension);
	KUNIT_EXPECT_TRUE(test, fx_reads(f, 0, data, LEN));
	KUNIT_EXPECT_TRUE(test, trap->sprung);
	fx_end_erase(erase);

	/* A chip that is still suspended refuses this one. */
	erase = fx_spawn(f, fx_task_erase, 0, SZ_4K, NULL);
	KUNIT_EXPECT_EQ(test, fx_finish(erase), 0);
	FX_EXPECT_ARRAY(f, 0, NULL, SZ_4K);
	fx_expect_released(f);
}

FX_PARTS(suspension_is_misread, fx_offers_suspend, FX_FEW_PARTS)

struct flagged_erase {
	struct fx *f;
	const char *failing;
	bool failed;
};

/* Fails one operation. The erase then ends as soon as it runs, and its block reads ff. */
static int end_after_bus_error(struct gd25_sim *sim, const struct gd25_sim_op *op, bool after,
			       void *data)
{
	struct flagged_erase *e = data;
	bool fail = !e->failed && fx_op_is(op, e->failing);

	e->failed |= fail;
	if (e->failed && (fx_flags(e->f) & GD25_SIM_ERASING)) {
		gd25_sim_finish(sim);
		gd25_sim_poke(sim, GD25_SIM_ARRAY, BLOCK, NULL, SZ_4K);
	}

	return fail ? -EIO : 0;
}

static void erase_error_outlasts_recovery(struct kunit *test)
{
	static const char * const failing[] = { OPS_SUSPEND, OPS_READ, OPS_RESUME };
	struct fx *f = fx_start(test, NULL);
	struct flagged_erase *e = fx_alloc(f, sizeof(*e));
	u8 *data = fx_fill(f, 0, LEN);

	for (int i = 0; i < ARRAY_SIZE(failing); i++) {
		struct fx_task *erase;

		gd25_sim_inject(f->sim, GD25_SIM_ERASE_FAIL, 1);
		erase = fx_begin_erase(f, BLOCK, SZ_4K);
		*e = (struct flagged_erase){ f, failing[i] };
		gd25_sim_set_hook(f->sim, end_after_bus_error, e);
		KUNIT_EXPECT_TRUE_MSG(test, fx_reads(f, 0, data, LEN), "%02Xh", (u8)*failing[i]);
		KUNIT_EXPECT_EQ_MSG(test, fx_join(erase), -EIO, "%02Xh", (u8)*failing[i]);
		KUNIT_EXPECT_TRUE(test, e->failed);
		gd25_sim_set_hook(f->sim, NULL, NULL);
		fx_expect_working(f);
	}
}

FX_PARTS(erase_error_outlasts_recovery, fx_has_error_bits, FX_FAMILIES)

static struct fx *start_stalling(struct kunit *test)
{
	return fx_start(test, FX_BOARD(.resume_stall_us = 90));
}

static struct fx_task *keep_reading(struct fx *f)
{
	return fx_spawn(f, fx_task_keep_reading, 0, LEN, fx_fill(f, 0, LEN));
}

static void stalled_erase_keeps_its_pace(struct kunit *test)
{
	struct fx *f = start_stalling(test);
	struct fx_task *reader = keep_reading(f);
	u32 alone_us = fx_soak ? 45000 : 10000;
	ktime_t start;

	fx_fill(f, BLOCK, LEN);
	gd25_sim_set_busy_us(f->sim, alone_us, 1);
	start = ktime_get();
	KUNIT_EXPECT_EQ(test, fx_erase(f, BLOCK, SZ_4K), 0);
	KUNIT_EXPECT_LE(test, ktime_us_delta(ktime_get(), start), 3 * alone_us);
	KUNIT_EXPECT_EQ(test, fx_join(reader), 0);
	KUNIT_EXPECT_GT(test, f->stats->suspends, 2);
	FX_EXPECT_ARRAY(f, BLOCK, NULL, LEN);
}

FX_PARTS(stalled_erase_keeps_its_pace, fx_offers_suspend, FX_FEW_PARTS)

/* These times are longer than typical on every part, and within every datasheet. */
static void stalled_slow_operations_end(struct kunit *test)
{
	struct fx *f = start_stalling(test);
	u8 *data = fx_random_data(f, 2 * FX_PAGE);
	struct fx_task *reader = keep_reading(f);

	gd25_sim_set_busy_us(f->sim, 1200, 2);
	KUNIT_EXPECT_EQ(test, fx_write(f, BLOCK, 2 * FX_PAGE, data), 0);
	FX_EXPECT_ARRAY(f, BLOCK, data, 2 * FX_PAGE);
	gd25_sim_set_busy_us(f->sim, 120000, 1);
	KUNIT_EXPECT_EQ(test, fx_erase(f, BLOCK, SZ_4K), 0);
	FX_EXPECT_ARRAY(f, BLOCK, NULL, 2 * FX_PAGE);
	KUNIT_EXPECT_EQ(test, fx_join(reader), 0);
	KUNIT_EXPECT_GT(test, f->stats->suspends, 2);
}

FX_PARTS(stalled_slow_operations_end, fx_offers_suspend, FX_ONE_PART)

static void ignored_suspend_is_sent_again(struct kunit *test)
{
	struct fx *f = fx_start(test, NULL);
	u8 *data = fx_fill(f, 0, LEN);
	struct fx_task *erase = fx_begin_erase(f, BLOCK, SZ_4K), *read;

	fx_mark(f);
	gd25_sim_inject(f->sim, GD25_SIM_IGNORE_SUSPEND, 1);
	read = fx_spawn(f, fx_task_read, 0, LEN, fx_alloc(f, LEN));
	KUNIT_EXPECT_TRUE(test, fx_ends_within(read, 1));
	KUNIT_EXPECT_EQ(test, fx_sent(f, OPS_SUSPEND), 2);
	KUNIT_EXPECT_EQ(test, f->stats->suspends, 1);
	fx_end_erase(erase);
	KUNIT_EXPECT_EQ(test, fx_join(read), 0);
	KUNIT_EXPECT_MEMEQ(test, read->buf, data, LEN);
}

FX_PARTS(ignored_suspend_is_sent_again, fx_offers_suspend, FX_FEW_PARTS)

static struct kunit_case suspend_recovery_cases[] = {
	FX_CASE(suspension_is_misread),
	FX_CASE(erase_error_outlasts_recovery),
	FX_CASE(stalled_erase_keeps_its_pace),
	FX_CASE(stalled_slow_operations_end),
	FX_CASE(ignored_suspend_is_sent_again),
	{ }
};

static struct kunit_suite suspend_recovery_suite = {
	.name = "gd25-suspend-recovery",
	.init = fx_small_sectors,
	.test_cases = suspend_recovery_cases,
};

kunit_test_suite(suspend_recovery_suite);
