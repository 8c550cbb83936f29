// SPDX-License-Identifier: GPL-2.0
/* However long an operation takes, and whenever it is polled, only the data tells its result. */

#include <linux/delay.h>

#include "../helpers/files.h"
#include "../helpers/fixture.h"
#include "../helpers/task.h"
#include "../helpers/trap.h"
#include "../helpers/wiring.h"

#define BLOCK		SZ_256K
#define SAMPLE_LEN	16

/* At least three times the typical time on every part, and within every datasheet */
#define SLOW_SECTOR_US	300000
#define SLOW_32K_US	600000
#define SLOW_64K_US	1200000

/* Thousandths of an erase. It programs its block to 00 until 333, and then lifts it. */
static const unsigned int dip_points[] = { 1, 100, 250, 333, 340, 500, 667, 800, 950 };

/* With QE stored, a dip leaves no sign in a chip that is not in QPI mode. */
static struct fx *start_with(struct kunit *test, struct gd25_sim_config *board)
{
	struct fx *f;

	board->erase_phases = true;
	f = fx_create(test, board);
	if (board->rx_lanes == 4)
		fx_set_status(f, SR_QE);
	fx_rebind(f);

	return f;
}

static struct fx *start_wired(struct kunit *test, enum fx_wiring wiring, unsigned int mhz)
{
	struct gd25_sim_config board = fx_wired_board(test, wiring, mhz);

	return start_with(test, &board);
}

/* Puts data into the middle of each sector, so that its ends are as blank as after an erase. */
static void fill_middles(struct fx *f, u32 ofs, u32 len)
{
	gd25_sim_poke(f->sim, GD25_SIM_ARRAY, ofs, NULL, len);
	for (u32 sector = ofs; sector < ofs + len; sector += SZ_4K)
		fx_fill(f, sector + SZ_2K, SAMPLE_LEN);
}

/* The supply dips once. The erase may fail, but must not succeed on a block that is not blank. */
static void erase_with_dip(struct fx *f, u32 ofs, u32 len, unsigned int permille)
{
	struct kunit *test = f->test;
	int ret;

	fx_excuse(f);
	gd25_sim_dip_at(f->sim, permille, 1);
	ret = fx_erase(f, ofs, len);
	KUNIT_EXPECT_EQ(test, f->stats->torn, 1);
	KUNIT_EXPECT_TRUE_MSG(test, ret || fx_holds(f, GD25_SIM_ARRAY, ofs, NULL, len),
			      "%u bytes, torn after %u thousandths, at %u Hz", len, permille,
			      f->spi->max_speed_hz);
	if (ret)
		KUNIT_EXPECT_EQ(test, fx_erase(f, ofs, len), 0);
	fx_end_excuse(f);
}

/*
 * Each torn erase would have taken @busy_us, or its block's own time if that is 0.
 * A quick run takes every third point, and other ones on the next wiring.
 */
static void dip_at_many_points(struct fx *f, enum fx_wiring wiring, u32 len, u32 busy_us)
{
	unsigned int step = fx_soak ? 1 : 3;

	for (unsigned int i = wiring % step; i < ARRAY_SIZE(dip_points); i += step) {
		if (i % 2)
			fill_middles(f, BLOCK, len);
		else
			kunit_kfree(f->test, fx_fill(f, BLOCK, len));
		if (busy_us)
			gd25_sim_set_busy_us(f->sim, busy_us, 1);
		erase_with_dip(f, BLOCK, len, dip_points[i]);
	}
}

static void dip_in_slow_sector(struct kunit *test)
{
	static const unsigned int mhz[] = { 10, 25, 133, 50 };

	for (enum fx_wiring wiring = 0; wiring < fx_num_wirings(test); wiring++) {
		struct fx *f = start_wired(test, wiring, mhz[wiring]);

		dip_at_many_points(f, wiring, SZ_4K, SLOW_SECTOR_US);
	}
}

FX_PARTS(dip_in_slow_sector, fx_any_part, FX_FEW_PARTS)

static void dip_in_slow_block(struct kunit *test)
{
	struct fx *f = start_wired(test, FX_ONE_LINE, 25);

	dip_at_many_points(f, FX_ONE_LINE, SZ_32K, SLOW_32K_US);

	f = start_wired(test, FX_FOUR_LINES, 133);
	dip_at_many_points(f, FX_FOUR_LINES, SZ_64K, SLOW_64K_US);
}

FX_PARTS(dip_in_slow_block, fx_any_part, FX_ONE_PART)

static void dip_after_blank_blocks(struct kunit *test)
{
	static const unsigned int points[] = { 333, 100, 800, 500 };

	for (enum fx_wiring wiring = 0; wiring < fx_num_wirings(test); wiring++) {
		struct gd25_sim_config board = fx_wired_board(test, wiring, 50);
		struct fx *f;

		board.fast_blank = true;
		f = start_with(test, &board);

		/* A fast erase is no reason for another. */
		for (u32 sector = 0; sector < 8; sector++)
			KUNIT_EXPECT_EQ(test, fx_erase(f, sector * SZ_4K, SZ_4K), 0);
		KUNIT_EXPECT_EQ(test, f->stats->erases, 8);

		fx_fill(f, BLOCK, SZ_4K);
		erase_with_dip(f, BLOCK, SZ_4K, points[wiring]);
	}
}

FX_PARTS(dip_after_blank_blocks, fx_any_part, FX_ONE_PART)

/* Longer than any sector erase or page program may take */
#define VERY_LATE_MS	10000

static int hold_up_command(struct fx_trap *trap)
{
	msleep(VERY_LATE_MS);
	return 0;
}

static int hold_up_busy_poll(struct gd25_sim *sim, const struct gd25_sim_op *op, bool after,
			     void *data)
{
	unsigned int *ms = data;

	if (after && *ms && op->opcode == 0x05 && (op->data[0] & SR_WIP)) {
		msleep(*ms);
		*ms = 0;
	}

	return 0;
}

/* A sound erase must succeed at the first try. */
static void erase_once(struct fx *f)
{
	fx_mark(f);
	fx_fill(f, BLOCK, SZ_4K);
	KUNIT_EXPECT_EQ(f->test, fx_erase(f, BLOCK, SZ_4K), 0);
	KUNIT_EXPECT_EQ(f->test, f->stats->erases, 1);
	FX_EXPECT_ARRAY(f, BLOCK, NULL, SZ_4K);
}

/* The host is held up as soon as it has seen "busy". The erase is slow, so that it does. */
static void erase_with_late_poll(struct fx *f, unsigned int late_ms)
{
	gd25_sim_set_busy_us(f->sim, 200000, 1);
	gd25_sim_set_hook(f->sim, hold_up_busy_poll, &late_ms);
	erase_once(f);
	gd25_sim_set_hook(f->sim, NULL, NULL);
	KUNIT_EXPECT_EQ(f->test, late_ms, 0);
}

static void dip_after_late_poll(struct kunit *test)
{
	for (enum fx_wiring wiring = 0; wiring < fx_num_wirings(test); wiring++) {
		struct fx *f = start_wired(test, wiring, 50);

		erase_with_late_poll(f, 250);
		dip_at_many_points(f, wiring, SZ_4K, 0);
	}
}

FX_PARTS(dip_after_late_poll, fx_any_part, FX_ONE_PART)

static void late_poll_changes_no_verdict(struct kunit *test)
{
	struct fx *f = start_wired(test, FX_ONE_LINE, 50);
	u8 *data = fx_random_data(f, FX_PAGE);

	erase_with_late_poll(f, VERY_LATE_MS);

	FX_TRAP(f, .ops = OPS_ERASE, .after = true, .action = hold_up_command);
	erase_once(f);

	FX_TRAP(f, .ops = OPS_PROGRAM, .after = true, .action = hold_up_command);
	KUNIT_EXPECT_EQ(test, fx_write(f, BLOCK, FX_PAGE, data), 0);
	KUNIT_EXPECT_EQ(test, f->stats->programs, 1);
	FX_EXPECT_ARRAY(f, BLOCK, data, FX_PAGE);

	erase_with_dip(f, BLOCK, SZ_4K, 250);

	FX_TRAP(f, .ops = OPS_ERASE, .after = true, .action = hold_up_command);
	erase_with_dip(f, BLOCK, SZ_4K, 250);
}

FX_PARTS(late_poll_changes_no_verdict, fx_any_part, FX_ONE_PART)

/* The reader sleeps through its transfers, or it would spend the host's time on the stalls. */
static void change_beside_reader(struct kunit *test, enum fx_wiring wiring, unsigned int stall_us)
{
	struct gd25_sim_config board = fx_wired_board(test, wiring, 50);
	struct fx_task *reader;
	struct fx *f;
	u8 *data;

	board.resume_stall_us = stall_us;
	board.op_us = 5;
	board.op_sleeps = true;
	f = start_with(test, &board);
	data = fx_fill(f, BLOCK, 2 * FX_PAGE);
	reader = fx_spawn(f, fx_task_keep_reading, 0, SAMPLE_LEN, fx_fill(f, 0, SAMPLE_LEN));

	gd25_sim_set_busy_us(f->sim, 5000, 1);
	KUNIT_ASSERT_EQ_MSG(test, fx_erase(f, BLOCK, SZ_4K), 0, "stalls of %u us", stall_us);
	FX_EXPECT_ARRAY(f, BLOCK, NULL, SZ_4K);
	KUNIT_EXPECT_GT(test, f->stats->suspends, 0);

	gd25_sim_set_busy_us(f->sim, 1300, 2);
	KUNIT_EXPECT_EQ_MSG(test, fx_write(f, BLOCK, 2 * FX_PAGE, data), 0, "stalls of %u us",
			    stall_us);
	FX_EXPECT_ARRAY(f, BLOCK, data, 2 * FX_PAGE);

	KUNIT_EXPECT_EQ(test, fx_join(reader), 0);
	KUNIT_EXPECT_EQ(test, f->stats->torn, 0);
}

static void stalled_operations_end(struct kunit *test)
{
	change_beside_reader(test, fx_num_wirings(test) - 1, 300);
	change_beside_reader(test, FX_ONE_LINE, 2000);
}

FX_PARTS(stalled_operations_end, fx_offers_suspend, FX_ONE_PART)

/* By wiring */
static const unsigned int puw_us[] = { 10000, 4000, 10000, 7000 };

static struct fx *create_with_puw(struct kunit *test, enum fx_wiring wiring)
{
	struct gd25_sim_config board = fx_wired_board(test, wiring, 50);

	board.puw_us = puw_us[wiring];
	board.erase_phases = true;

	return fx_create(test, &board);
}

static void dip_now(struct fx *f)
{
	gd25_sim_power_cycle(f->sim);
}

static void dip_after_wren(struct fx *f)
{
	FX_TRAP(f, .ops = "\x06", .after = true, .action = fx_trap_dip);
}

static void dip_half_way(struct fx *f)
{
	gd25_sim_dip_at(f->sim, 500, 1);
}

static void change_with_dips(struct fx *f, const char *wiring, void (*dip)(struct fx *f))
{
	u8 *data = fx_fill(f, BLOCK, 2 * FX_PAGE);
	struct kunit *test = f->test;

	fx_excuse(f);
	dip(f);
	KUNIT_EXPECT_EQ_MSG(test, fx_erase(f, BLOCK, SZ_4K), 0, "%s, %ps", wiring, dip);
	FX_EXPECT_ARRAY(f, BLOCK, NULL, SZ_4K);

	dip(f);
	KUNIT_EXPECT_EQ_MSG(test, fx_write(f, BLOCK, 2 * FX_PAGE, data), 0, "%s, %ps", wiring, dip);
	FX_EXPECT_ARRAY(f, BLOCK, data, 2 * FX_PAGE);

	KUNIT_EXPECT_EQ(test, f->stats->power_cuts, 2);
	fx_end_excuse(f);
}

static void changes_outlast_puw(struct kunit *test)
{
	for (enum fx_wiring wiring = 0; wiring < fx_num_wirings(test); wiring++) {
		struct fx *f = create_with_puw(test, wiring);

		fx_rebind(f);
		change_with_dips(f, fx_wiring_name(wiring), dip_now);
		change_with_dips(f, fx_wiring_name(wiring), dip_after_wren);
		change_with_dips(f, fx_wiring_name(wiring), dip_half_way);
	}
}

FX_PARTS(changes_outlast_puw, fx_any_part, FX_FEW_PARTS)

static void status_writes_outlast_puw(struct kunit *test)
{
	struct fx *f = create_with_puw(test, FX_FOUR_LINES);
	u32 len = f->part->top_block;

	dip_now(f);
	fx_rebind(f);
	KUNIT_EXPECT_TRUE(test, fx_state(f).status & SR_QE);

	fx_excuse(f);
	dip_now(f);
	KUNIT_EXPECT_EQ(test, mtd_lock(f->mtd, f->part->size - len, len), 0);
	KUNIT_EXPECT_EQ(test, fx_state(f).protect_len, len);

	dip_now(f);
	KUNIT_EXPECT_EQ(test, mtd_unlock(f->mtd, f->part->size - len, len), 0);
	KUNIT_EXPECT_EQ(test, fx_state(f).protect_len, 0);
	fx_end_excuse(f);
}

FX_PARTS(status_writes_outlast_puw, fx_any_part, FX_FAMILIES)

static void refuse_by_lock(struct fx *f, bool on)
{
	u32 status = fx_state(f).status & ~SR_BP;

	if (on)
		status |= SR_BP;
	gd25_sim_set_volatile_status(f->sim, status);
}

static void refuse_programs(struct fx *f, bool on)
{
	gd25_sim_inject(f->sim, GD25_SIM_IGNORE_WRITE, on ? GD25_SIM_ALWAYS : 0);
}

static void refuse_wren(struct fx *f, bool on)
{
	gd25_sim_inject(f->sim, GD25_SIM_IGNORE_WREN, on ? GD25_SIM_ALWAYS : 0);
}

/* The page already has its last bytes, and then its first ones too. */
static void write_refused_page(struct fx *f, void (*refuse)(struct fx *f, bool on))
{
	u8 *data = fx_random_data(f, FX_PAGE);
	u32 tail = FX_PAGE - SAMPLE_LEN;

	gd25_sim_poke(f->sim, GD25_SIM_ARRAY, BLOCK, NULL, FX_PAGE);
	gd25_sim_poke(f->sim, GD25_SIM_ARRAY, BLOCK + tail, data + tail, SAMPLE_LEN);
	fx_mark(f);
	refuse(f, true);
	KUNIT_EXPECT_LT_MSG(f->test, fx_write(f, BLOCK, FX_PAGE, data), 0, "%ps", refuse);

	gd25_sim_poke(f->sim, GD25_SIM_ARRAY, BLOCK, data, SAMPLE_LEN);
	KUNIT_EXPECT_LT_MSG(f->test, fx_write(f, BLOCK, FX_PAGE, data), 0, "%ps", refuse);
	KUNIT_EXPECT_EQ(f->test, f->stats->programs, 0);
	refuse(f, false);
}

/* Behind a slow controller, a page that works is never seen busy either. */
static void refused_page_is_an_error(struct kunit *test)
{
	static const unsigned int op_us[] = { 100, 1000, 100, 300 };

	for (enum fx_wiring wiring = 0; wiring < fx_num_wirings(test); wiring++) {
		struct gd25_sim_config board = fx_wired_board(test, wiring, 50);
		struct fx *f;

		board.op_us = op_us[wiring];
		board.op_sleeps = true;
		f = start_with(test, &board);
		fx_round_trip(f, BLOCK, FX_PAGE);

		write_refused_page(f, refuse_programs);
		write_refused_page(f, refuse_wren);
		write_refused_page(f, refuse_by_lock);
	}
}

FX_PARTS(refused_page_is_an_error, fx_any_part, FX_ONE_PART)

static struct kunit_case real_times_cases[] = {
	FX_CASE(dip_in_slow_sector),
	FX_CASE(dip_in_slow_block),
	FX_CASE(dip_after_blank_blocks),
	FX_CASE(dip_after_late_poll),
	FX_CASE(late_poll_changes_no_verdict),
	FX_CASE(stalled_operations_end),
	FX_CASE(changes_outlast_puw),
	FX_CASE(status_writes_outlast_puw),
	FX_CASE(refused_page_is_an_error),
	{ }
};

static struct kunit_suite real_times_suite = {
	.name = "gd25-real-times",
	.init = fx_small_sectors,
	.test_cases = real_times_cases,
};

kunit_test_suite(real_times_suite);
