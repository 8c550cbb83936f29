// SPDX-License-Identifier: GPL-2.0
/* What a silent chip, or the wrong command, reads as on real lines */

#include <linux/delay.h>
#include <linux/jiffies.h>

#include "../helpers/files.h"
#include "../helpers/fixture.h"
#include "../helpers/raw.h"
#include "../helpers/task.h"
#include "../helpers/trap.h"
#include "../helpers/wiring.h"

#define DATA		0x30000
#define DATA_LEN	512
#define BLOCK		0x40000

/* A probe that takes this long is waiting for an operation that does not exist. */
#define HANG_SECONDS	10
#define OTHER_ERASE_US	20000

struct lines {
	unsigned int mhz;
	u16 pull_ns[GD25_SIM_NUM_LINES];
};

/* A quick run always takes the first rows, where lines rise in the first byte of 05h or EBh. */
#define USUAL_LINES	2
static const struct lines all_lines[] = {
	{ .mhz = 25, .pull_ns = { 0, 0, 50, 50 } },
	{ .mhz = 80, .pull_ns = { 0, 0, 85, 85 } },
	{ .mhz = 50, .pull_ns = { 0, 0, 100, 100 } },
	{ .mhz = 10, .pull_ns = { 0, 0, 100, 100 } },
	{ .mhz = 10, .pull_ns = { 0, 0, 30, 30 } },
	{ .mhz = 20, .pull_ns = { 0, 0, 30, 100 } },
	{ .mhz = 80, .pull_ns = { 0, 0, 70, 30 } },
	{ .mhz = 133, .pull_ns = { 0, 0, 100, 100 } },
	/* No pull-ups */
	{ .mhz = 10 },
	{ .mhz = 133 },
	/* Weak ones on all lines */
	{ .mhz = 10, .pull_ns = { 100, 100, 100, 100 } },
	{ .mhz = 25, .pull_ns = { 300, 500, 200, 400 } },
	{ .mhz = 133, .pull_ns = { 2000, 2000, 2000, 2000 } },
};

/* One chip on one board. @name describes that board in a failure. */
struct trial {
	struct fx *f;
	enum fx_wiring wiring;
	char name[64];
	unsigned long deadline;
};

static void run_trial(struct kunit *test, enum fx_wiring wiring, const struct lines *lines,
		      void (*fn)(struct trial *t))
{
	struct gd25_sim_config board = fx_wired_board(test, wiring, lines->mhz);
	struct trial *t = kunit_kzalloc(test, sizeof(*t), GFP_KERNEL);
	const u16 *ns = lines->pull_ns;

	KUNIT_ASSERT_NOT_NULL(test, t);
	board.keep_levels = true;
	memcpy(board.pull_ns, ns, sizeof(board.pull_ns));
	snprintf(t->name, sizeof(t->name), "%s, hz=%u pull_ns=%u,%u,%u,%u", fx_wiring_name(wiring),
		 board.hz, ns[0], ns[1], ns[2], ns[3]);

	t->wiring = wiring;
	t->f = fx_create(test, &board);
	fn(t);
	fx_destroy(t->f);
}

/* A quick run takes the usual lines with four data lines, and one other row for each wiring. */
static bool is_sampled(struct kunit *test, enum fx_wiring wiring, unsigned int row)
{
	unsigned int others = ARRAY_SIZE(all_lines) - USUAL_LINES;
	unsigned int turn = fx_hash(test->name) % others + 3 * wiring + fx_part(test)->model;

	if (fx_soak)
		return true;
	if (row < USUAL_LINES)
		return wiring == FX_FOUR_LINES;

	return row == USUAL_LINES + turn % others;
}

static void on_each_board(struct kunit *test, void (*fn)(struct trial *t))
{
	for (enum fx_wiring wiring = 0; wiring < fx_num_wirings(test); wiring++) {
		for (unsigned int row = 0; row < ARRAY_SIZE(all_lines); row++) {
			if (is_sampled(test, wiring, row))
				run_trial(test, wiring, &all_lines[row], fn);
		}
	}
}

static int fail_after_deadline(struct gd25_sim *sim, const struct gd25_sim_op *op, bool after,
			       void *data)
{
	struct trial *t = data;

	if (time_after(jiffies, t->deadline))
		return -ETIME;

	return 0;
}

/* Returns the result of the probe, or -ETIME if it hangs. */
static int bind_or_give_up(struct trial *t)
{
	int ret;

	t->deadline = jiffies + HANG_SECONDS * HZ;
	gd25_sim_set_hook(t->f->sim, fail_after_deadline, t);
	ret = fx_bind(t->f);
	gd25_sim_set_hook(t->f->sim, NULL, NULL);

	if (time_after(jiffies, t->deadline))
		return -ETIME;

	return ret;
}

/* Leaves all four lines low or high, with a command that no chip has. */
static void leave_lines(struct fx *f, bool high)
{
	u8 levels = high ? 0xff : 0x00;

	RAW(f, .opcode = 0xf0, .data_lanes = 4, .out = &levels, .len = 1);
}

static void probe_in_state(struct trial *t, unsigned int state)
{
	struct fx *f = t->f;
	u8 *data = fx_fill(f, DATA, DATA_LEN);
	struct kunit *test = f->test;

	leave_lines(f, fx_random_below(f, 2));
	gd25_sim_set_busy_us(f->sim, OTHER_ERASE_US, !!(state & GD25_SIM_ERASING));
	KUNIT_ASSERT_EQ_MSG(test, gd25_sim_enter(f->sim, state), 0, "%s", t->name);

	KUNIT_ASSERT_EQ_MSG(test, bind_or_give_up(t), 0, "%s, state %#x", t->name, state);
	KUNIT_EXPECT_TRUE_MSG(test, fx_reads(f, DATA, data, DATA_LEN), "%s", t->name);
	fx_unbind(f);
	fx_expect_released(f);
}

/* A bootloader uses QPI only where it is wired. */
static unsigned int loader_mode(struct trial *t)
{
	if (t->wiring == FX_QPI_LINES)
		return GD25_SIM_QPI;

	return 0;
}

static void probe_sleeping(struct trial *t)
{
	probe_in_state(t, GD25_SIM_POWER_DOWN | loader_mode(t));
}

static void sleeping_chip_binds(struct kunit *test)
{
	on_each_board(test, probe_sleeping);
}

FX_PARTS(sleeping_chip_binds, fx_any_part, FX_FEW_PARTS)

static void probe_erasing(struct trial *t)
{
	fx_fill(t->f, GD25_SIM_LEFTOVER_ERASE, FX_PAGE);
	probe_in_state(t, GD25_SIM_ERASING | loader_mode(t));
	FX_EXPECT_ARRAY(t->f, GD25_SIM_LEFTOVER_ERASE, NULL, FX_PAGE);
}

static void erasing_chip_binds(struct kunit *test)
{
	on_each_board(test, probe_erasing);
}

FX_PARTS(erasing_chip_binds, fx_any_part, FX_FEW_PARTS)

static void probe_nothing(struct trial *t)
{
	struct fx *f = t->f;

	gd25_sim_set_power(f->sim, false);
	leave_lines(f, fx_random_below(f, 2));
	KUNIT_ASSERT_EQ_MSG(f->test, bind_or_give_up(t), -ENODEV, "%s", t->name);
	KUNIT_EXPECT_EQ_MSG(f->test, fx_sent(f, OPS_STATUS_WRITE OPS_PROGRAM OPS_ERASE), 0, "%s",
			    t->name);
}

static void absent_chip_is_declined(struct kunit *test)
{
	on_each_board(test, probe_nothing);
}

FX_PARTS(absent_chip_is_declined, fx_any_part, FX_ONE_PART)

static void other_master_erases(struct fx *f)
{
	gd25_sim_set_busy_us(f->sim, OTHER_ERASE_US, 1);
	KUNIT_ASSERT_EQ(f->test, gd25_sim_enter(f->sim, GD25_SIM_ERASING), 0);
}

static void other_master_powers_down(struct fx *f)
{
	u8 lanes = fx_flags(f) & GD25_SIM_QPI ? 4 : 1;

	KUNIT_ASSERT_TRUE(f->test, RAW(f, .opcode = 0xb9, .cmd_lanes = lanes));
	fsleep(100);
}

/* The lines keep the end of the address, so each read starts at another. */
static void read_silenced_chip(struct trial *t, void (*silence)(struct fx *f))
{
	static const u32 lens[] = { 16, 1, 4, FX_PAGE };
	struct fx *f = t->f;
	u8 *data = fx_fill(f, DATA, DATA_LEN), *buf = fx_alloc(f, FX_PAGE);

	KUNIT_ASSERT_EQ_MSG(f->test, bind_or_give_up(t), 0, "%s", t->name);
	KUNIT_ASSERT_TRUE_MSG(f->test, fx_reads(f, DATA, data, DATA_LEN), "%s", t->name);

	for (int i = 0; i < ARRAY_SIZE(lens); i++) {
		u32 skip = i ? fx_random_below(f, DATA_LEN - FX_PAGE) : 0;
		int ret;

		fx_excuse(f);
		silence(f);
		ret = fx_read(f, DATA + skip, lens[i], buf);
		KUNIT_EXPECT_TRUE_MSG(f->test, ret || !memcmp(buf, data + skip, lens[i]),
				      "%s: %u bytes read as %*ph", t->name, lens[i],
				      min_t(int, lens[i], 8), buf);
		KUNIT_EXPECT_EQ_MSG(f->test, f->stats->torn, 0, "%s", t->name);

		gd25_sim_finish(f->sim);
		KUNIT_EXPECT_TRUE_MSG(f->test, fx_reads(f, DATA, data, DATA_LEN), "%s", t->name);
		fx_end_excuse(f);
	}
}

static void read_busy(struct trial *t)
{
	read_silenced_chip(t, other_master_erases);
}

static void busy_chip_gives_no_false_data(struct kunit *test)
{
	on_each_board(test, read_busy);
}

FX_PARTS(busy_chip_gives_no_false_data, fx_any_part, FX_FEW_PARTS)

static void read_sleeping(struct trial *t)
{
	read_silenced_chip(t, other_master_powers_down);
}

static void sleeping_chip_gives_no_false_data(struct kunit *test)
{
	on_each_board(test, read_sleeping);
}

FX_PARTS(sleeping_chip_gives_no_false_data, fx_any_part, FX_ONE_PART)

static struct fx *create_without_id_in_suspend(struct kunit *test, enum fx_wiring wiring)
{
	struct gd25_sim_config board = fx_wired_board(test, wiring, 50);

	board.no_id_in_suspend = true;
	return fx_create(test, &board);
}

static void expect_resumed(struct fx *f, enum fx_wiring wiring)
{
	KUNIT_EXPECT_FALSE_MSG(f->test, fx_flags(f) & FX_SUSPENDED, "%s", fx_wiring_name(wiring));
	KUNIT_EXPECT_EQ_MSG(f->test, f->stats->torn, 0, "%s", fx_wiring_name(wiring));
}

static void suspended_chip_without_id_binds(struct kunit *test)
{
	for (enum fx_wiring wiring = 0; wiring < fx_num_wirings(test); wiring++) {
		struct fx *f = create_without_id_in_suspend(test, wiring);
		unsigned int state = GD25_SIM_ERASE_SUSPENDED;

		if (wiring == FX_TWO_LINES)
			state = GD25_SIM_PROGRAM_SUSPENDED;
		if (wiring == FX_QPI_LINES)
			state |= GD25_SIM_QPI;

		KUNIT_ASSERT_EQ(test, gd25_sim_enter(f->sim, state), 0);
		KUNIT_ASSERT_EQ_MSG(test, fx_bind(f), 0, "%s", fx_wiring_name(wiring));
		expect_resumed(f, wiring);
		fx_round_trip(f, BLOCK, FX_PAGE);
	}
}

FX_PARTS(suspended_chip_without_id_binds, fx_any_part, FX_FEW_PARTS)

/* A bus error at one of @ops makes the driver doubt the chip while its own erase is suspended. */
static void read_during_erase_with_error(struct fx *f, enum fx_wiring wiring, const char *ops)
{
	u8 *data = fx_fill(f, DATA, DATA_LEN);
	struct fx_task *erase;

	fx_fill(f, BLOCK, FX_PAGE);
	gd25_sim_set_busy_us(f->sim, 100000, 1);
	erase = fx_spawn(f, fx_task_erase, BLOCK, SZ_4K, NULL);
	FX_WAIT(f, fx_flags(f) & GD25_SIM_ERASING);

	FX_TRAP(f, .ops = ops, .action = fx_trap_fail);
	KUNIT_EXPECT_TRUE_MSG(f->test, fx_reads(f, DATA, data, DATA_LEN), "%s",
			      fx_wiring_name(wiring));
	KUNIT_EXPECT_EQ_MSG(f->test, fx_join(erase), 0, "%s", fx_wiring_name(wiring));
	FX_EXPECT_ARRAY(f, BLOCK, NULL, FX_PAGE);
	expect_resumed(f, wiring);
}

static void own_suspend_without_id_ends(struct kunit *test)
{
	for (enum fx_wiring wiring = 0; wiring < fx_num_wirings(test); wiring++) {
		struct fx *f = create_without_id_in_suspend(test, wiring);

		fx_rebind(f);
		read_during_erase_with_error(f, wiring, OPS_READ);
		read_during_erase_with_error(f, wiring, OPS_RESUME);
	}
}

FX_PARTS(own_suspend_without_id_ends, fx_offers_suspend, FX_ONE_PART)

static void other_suspend_without_id_ends(struct kunit *test)
{
	for (enum fx_wiring wiring = 0; wiring < fx_num_wirings(test); wiring++) {
		struct fx *f = create_without_id_in_suspend(test, wiring);

		fx_rebind(f);
		fx_excuse(f);
		KUNIT_ASSERT_EQ(test, gd25_sim_enter(f->sim, GD25_SIM_ERASE_SUSPENDED), 0);
		fx_round_trip(f, BLOCK, FX_PAGE);
		expect_resumed(f, wiring);
		fx_end_excuse(f);
	}
}

FX_PARTS(other_suspend_without_id_ends, fx_offers_suspend, FX_ONE_PART)

/*
 * DC is set but reads as 0, as on a generation that has it in another place. The
 * I/O reads then come too early, which does not show in uniform data.
 */
static void read_with_unknown_dc(struct kunit *test, const struct gd25_sim_config *board,
				 u32 first_len)
{
	struct fx *f = fx_create(test, board);
	u8 *data = fx_fill(f, DATA, DATA_LEN), *blank = fx_alloc(f, DATA_LEN);

	memset(blank, 0xff, DATA_LEN);
	fx_set_status(f, SR_QE | f->part->dc);
	gd25_sim_corrupt_status(f->sim, f->part->dc, GD25_SIM_ALWAYS);
	fx_excuse(f);
	fx_rebind(f);

	for (int i = 0; i < 4; i++)
		KUNIT_EXPECT_TRUE(test, fx_reads(f, i * SZ_4K, blank, DATA_LEN));
	KUNIT_EXPECT_GT(test, fx_sent(f, "\xbb\xbc\xeb\xec"), 0);

	KUNIT_EXPECT_TRUE(test, fx_reads(f, DATA, data, first_len));
	KUNIT_EXPECT_TRUE(test, fx_reads(f, DATA, data, DATA_LEN));
	KUNIT_EXPECT_EQ(test, fx_write(f, BLOCK, FX_PAGE, data), 0);
	FX_EXPECT_ARRAY(f, BLOCK, data, FX_PAGE);
	fx_unbind(f);
	fx_end_excuse(f);
}

static void blank_flash_proves_no_read(struct kunit *test)
{
	/* Lines that keep their level would give the early reads away. */
	fx_tidy_chips(test);

	read_with_unknown_dc(test, NULL, DATA_LEN);
	/* These bytes are over before the chip answers, and so read as blank. */
	read_with_unknown_dc(test, FX_BOARD(.dirmap = true), 2);
	read_with_unknown_dc(test, FX_BOARD(FX_DUAL), 1);
}

static bool has_dc(const struct fx_part *part)
{
	return part->dc;
}

FX_PARTS(blank_flash_proves_no_read, has_dc, FX_FAMILIES)

static struct kunit_case real_lines_cases[] = {
	FX_CASE(sleeping_chip_binds),
	FX_CASE(erasing_chip_binds),
	FX_CASE(absent_chip_is_declined),
	FX_CASE(busy_chip_gives_no_false_data),
	FX_CASE(sleeping_chip_gives_no_false_data),
	FX_CASE(suspended_chip_without_id_binds),
	FX_CASE(own_suspend_without_id_ends),
	FX_CASE(other_suspend_without_id_ends),
	FX_CASE(blank_flash_proves_no_read),
	{ }
};

static struct kunit_suite real_lines_suite = {
	.name = "gd25-real-lines",
	.init = fx_small_sectors,
	.test_cases = real_lines_cases,
};

kunit_test_suite(real_lines_suite);
