// SPDX-License-Identifier: GPL-2.0
/* A chip that is slow, or stays busy */

#include "../helpers/board.h"
#include "../helpers/clock.h"
#include "../helpers/fault.h"
#include "../helpers/files.h"
#include "../helpers/fixture.h"
#include "../helpers/lock.h"
#include "../helpers/task.h"

#define BASE	SZ_256K
#define LEN	32

/* A chip at the slow end of its datasheet */
static void slow_chip_does_not_time_out(struct kunit *test)
{
	struct fx *f;

	/* An untidy block may be at the datasheet's limit before it is slowed. */
	fx_tidy_chips(test);
	f = fx_start(test, NULL);

	/* Nor because it has been quick so far */
	fx_round_trip(f, BASE, SZ_2K);
	gd25_sim_set_time_pct(f->sim, 550);
	fx_round_trip(f, BASE, SZ_2K);
}

FX_PARTS(slow_chip_does_not_time_out, fx_any_part, FX_FAMILIES)

static void program_times_out(struct kunit *test)
{
	struct fx *f = fx_start(test, NULL);

	fx_expect_write_error(f, GD25_SIM_STUCK_BUSY, -ETIMEDOUT);
	fx_expect_working(f);
	fx_expect_released(f);
}

FX_PARTS(program_times_out, fx_any_part, FX_ONE_PART)

static void erase_times_out(struct kunit *test)
{
	struct fx *f = fx_start(test, NULL);

	fx_expect_erase_error(f, GD25_SIM_STUCK_BUSY, -ETIMEDOUT);
	fx_expect_working(f);
	fx_expect_released(f);
}

FX_PARTS(erase_times_out, fx_any_part, FX_ONE_PART)

/* A busy chip ignores the bank register, so it is stranded in bank 1. */
static void requests_after_a_timeout(struct kunit *test)
{
	struct fx *f = fx_start_stateful(test);
	u8 *boot = fx_fill(f, 0, 16), *data = fx_random_data(f, 16);
	struct fx_task *read;

	gd25_sim_inject(f->sim, GD25_SIM_STUCK_BUSY, GD25_SIM_ALWAYS);
	KUNIT_EXPECT_EQ(test, fx_write(f, fx_middle(f), 16, data), -ETIMEDOUT);

	read = fx_spawn(f, fx_task_read, 0, 16, fx_alloc(f, 16));
	KUNIT_EXPECT_TRUE(test, fx_blocks(read));
	gd25_sim_inject(f->sim, GD25_SIM_STUCK_BUSY, 0);
	KUNIT_EXPECT_EQ(test, fx_join(read), 0);
	KUNIT_EXPECT_MEMEQ(test, read->buf, boot, 16);

	KUNIT_EXPECT_TRUE(test, fx_reads(f, 0, boot, 16));
	KUNIT_EXPECT_FALSE(test, fx_flags(f) & GD25_SIM_BANK1);
	KUNIT_EXPECT_TRUE(test, fx_reads(f, fx_middle(f), data, 16));
	KUNIT_EXPECT_EQ(test, f->stats->torn, 0);
}

FX_PARTS(requests_after_a_timeout, fx_is_big, FX_FAMILIES)

static void status_write_times_out(struct kunit *test)
{
	struct fx *f = fx_start(test, NULL);

	gd25_sim_inject(f->sim, GD25_SIM_STUCK_BUSY, GD25_SIM_ALWAYS);
	KUNIT_EXPECT_EQ(test, mtd_lock(f->mtd, 0, f->part->size), -ETIMEDOUT);
	gd25_sim_inject(f->sim, GD25_SIM_STUCK_BUSY, 0);
	KUNIT_EXPECT_EQ(test, fx_unlock_all(f), 0);
	fx_expect_working(f);
}

FX_PARTS(status_write_times_out, fx_any_part, FX_ONE_PART)

static void worn_chip_erases_slowly(struct kunit *test)
{
	struct fx *f = fx_start(test, NULL);
	ktime_t start;

	fx_fill(f, BASE, LEN);
	gd25_sim_set_busy_us(f->sim, 1500 * USEC_PER_MSEC, 1);
	KUNIT_EXPECT_EQ(test, fx_erase(f, BASE, SZ_4K), 0);
	FX_EXPECT_ARRAY(f, BASE, NULL, LEN);

	gd25_sim_inject(f->sim, GD25_SIM_STUCK_BUSY, GD25_SIM_ALWAYS);
	start = ktime_get();
	fx_excuse(f);
	KUNIT_EXPECT_EQ(test, fx_erase(f, BASE, SZ_4K), -ETIMEDOUT);
	KUNIT_EXPECT_LE(test, fx_ms_since(start), 5000);
	gd25_sim_inject(f->sim, GD25_SIM_STUCK_BUSY, 0);
	fx_end_excuse(f);
}

FX_PARTS(worn_chip_erases_slowly, fx_any_part, FX_ONE_PART)

static int reset_helps(struct gd25_sim *sim, const struct gd25_sim_op *op, bool after, void *data)
{
	if (after && gd25_sim_stats(sim)->resets)
		gd25_sim_inject(sim, GD25_SIM_STUCK_BUSY, 0);

	return 0;
}

static void stuck_chip_is_reset(struct kunit *test)
{
	u32 lock = fx_top_bits(fx_part(test), SZ_1M);
	struct fx *f = fx_start_after_loader(test, NULL, lock, 0);
	u32 stored = fx_state(f).nv_status;
	u8 *data = fx_fill(f, 0, LEN);

	fx_excuse(f);
	gd25_sim_inject(f->sim, GD25_SIM_STUCK_BUSY, GD25_SIM_ALWAYS);
	gd25_sim_set_hook(f->sim, reset_helps, NULL);
	KUNIT_EXPECT_EQ(test, fx_write(f, BASE, LEN, data), -ETIMEDOUT);
	KUNIT_EXPECT_TRUE(test, fx_reads(f, 0, data, LEN));

	KUNIT_EXPECT_EQ(test, f->stats->resets, 1);
	KUNIT_EXPECT_EQ(test, fx_state(f).protect_len, SZ_1M);
	KUNIT_EXPECT_EQ(test, fx_state(f).nv_status, stored);
	gd25_sim_inject(f->sim, GD25_SIM_STUCK_BUSY, 0);
	fx_end_excuse(f);
	fx_round_trip(f, BASE, LEN);
}

FX_PARTS(stuck_chip_is_reset, fx_has_volatile, FX_ONE_PART)

static void reset_does_not_help(struct kunit *test)
{
	struct fx *f = fx_start(test, NULL);
	u8 *data = fx_random_data(f, LEN);

	fx_excuse(f);
	gd25_sim_inject(f->sim, GD25_SIM_STUCK_BUSY, GD25_SIM_ALWAYS);
	fx_drop_opcode(f, 0x99);
	for (int i = 0; i < 3; i++) {
		ktime_t start = ktime_get();

		KUNIT_EXPECT_EQ(test, fx_write(f, BASE, LEN, data), -ETIMEDOUT);
		KUNIT_EXPECT_LE_MSG(test, fx_ms_since(start), 5000, "request %d", i);
	}
	KUNIT_EXPECT_GT(test, f->stats->opcode[0x99], 0);

	gd25_sim_inject(f->sim, GD25_SIM_STUCK_BUSY, 0);
	fx_end_excuse(f);
	fx_round_trip(f, BASE, LEN);
}

FX_PARTS(reset_does_not_help, fx_has_volatile, FX_ONE_PART)

static struct kunit_case timeouts_cases[] = {
	FX_CASE(slow_chip_does_not_time_out),
	FX_CASE(program_times_out),
	FX_CASE(erase_times_out),
	FX_CASE(requests_after_a_timeout),
	FX_CASE(status_write_times_out),
	FX_CASE(worn_chip_erases_slowly),
	FX_CASE(stuck_chip_is_reset),
	FX_CASE(reset_does_not_help),
	{ }
};

static struct kunit_suite timeouts_suite = {
	.name = "gd25-timeouts",
	.init = fx_small_sectors,
	.test_cases = timeouts_cases,
};

kunit_test_suite(timeouts_suite);
