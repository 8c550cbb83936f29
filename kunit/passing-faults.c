// SPDX-License-Identifier: GPL-2.0
/* Faults that should cost the user nothing */

#include <linux/freezer.h>
#include <linux/suspend.h>

#include "field.h"

#define BLOCK		SZ_256K
#define LEN		32

static s64 ms_since(ktime_t start)
{
	return ktime_ms_delta(ktime_get(), start);
}

static void fail_each_transfer_of_a_read(struct fx *f)
{
	u32 ofs = fx_middle(f) - LEN;
	u8 *data = fx_fill(f, ofs, 2 * LEN);
	unsigned int nth = 0;

	do {
		gd25_sim_fail_op(f->sim, ++nth, 1, fx_random_below(f, 2));
		KUNIT_EXPECT_TRUE_MSG(f->test, fx_reads(f, ofs, data, 2 * LEN), "transfer %u", nth);
	} while (gd25_sim_failed_ops(f->sim));

	gd25_sim_fail_op(f->sim, 0, 0, false);
	KUNIT_EXPECT_GT(f->test, nth, 1);
}

static void failed_read_is_retried(struct kunit *test)
{
	struct gd25_sim_config board = fx_stateful_board(test);

	board.max_transfer = LEN;
	fail_each_transfer_of_a_read(fx_start(test, &board));
	fail_each_transfer_of_a_read(fx_start(test, FX_BOARD(.dirmap = true)));
}

FX_PARTS(failed_read_is_retried, fx_any_part, FX_FEW_PARTS)

static void lose_power(struct fx *f)
{
	gd25_sim_power_cycle(f->sim);
}

static void enter_4_byte_mode(struct fx *f)
{
	KUNIT_ASSERT_EQ(f->test, gd25_sim_enter(f->sim, GD25_SIM_ADDR4), 0);
}

/* Each kind of request has its turn at being the first to meet the change. */
static void upset_between_requests(struct fx *f, void (*upset)(struct fx *f))
{
	u32 top = f->part->top_block;
	u8 *data = fx_random_data(f, LEN), buf[LEN];
	struct kunit *test = f->test;
	size_t done;

	fx_excuse(f);
	for (u32 ofs = BLOCK; ofs < f->part->size; ofs += max(fx_middle(f), SZ_16M)) {
		upset(f);
		KUNIT_EXPECT_EQ(test, fx_write(f, ofs, LEN, data), 0);
		FX_EXPECT_ARRAY(f, ofs, data, LEN);
		upset(f);
		KUNIT_EXPECT_TRUE_MSG(test, fx_reads(f, ofs, fx_fill(f, ofs, LEN), LEN), "at %#x",
				      ofs);
		upset(f);
		KUNIT_EXPECT_EQ(test, fx_erase(f, ofs, SZ_4K), 0);
		FX_EXPECT_ARRAY(f, ofs, NULL, LEN);
	}

	if (fx_offers_otp(f->part)) {
		upset(f);
		KUNIT_EXPECT_EQ(test, mtd_write_user_prot_reg(f->mtd, 0, LEN, &done, data), 0);
		KUNIT_EXPECT_TRUE(test, fx_holds(f, GD25_SIM_OTP, 0, data, LEN));
		upset(f);
		KUNIT_EXPECT_EQ(test, mtd_read_user_prot_reg(f->mtd, 0, LEN, &done, buf), 0);
		KUNIT_EXPECT_MEMEQ(test, buf, data, LEN);
	}

	upset(f);
	KUNIT_EXPECT_EQ(test, fx_lock_top(f, 2 * top), 0);
	upset(f);
	KUNIT_EXPECT_EQ(test, mtd_is_locked(f->mtd, f->part->size - 2 * top, 2 * top), 1);
	fx_end_excuse(f);
	fx_destroy(f);
}

static void power_is_lost_between_requests(struct kunit *test)
{
	upset_between_requests(fx_start_stateful(test), lose_power);
	/* With a lock at probe, QE is volatile. */
	upset_between_requests(fx_start_after_loader(test, NULL, SR_BP0, SR_BP0), lose_power);
}

FX_PARTS(power_is_lost_between_requests, fx_any_part, FX_FEW_PARTS)

static void address_mode_changes_between_requests(struct kunit *test)
{
	upset_between_requests(fx_start(test, NULL), enter_4_byte_mode);
	upset_between_requests(fx_start(test, FX_BOARD(.addr3 = true)), enter_4_byte_mode);
	upset_between_requests(fx_start_stateful(test), enter_4_byte_mode);
}

FX_PARTS(address_mode_changes_between_requests, fx_is_big, FX_FAMILIES)

static struct fx *start_stalling(struct kunit *test, unsigned int time_pct)
{
	return fx_start(test, FX_BOARD(.time_pct = time_pct, .resume_stall_us = 90));
}

static struct fx_task *keep_reading(struct fx *f)
{
	return fx_spawn(f, fx_task_keep_reading, 0, LEN, fx_fill(f, 0, LEN));
}

static void stalled_erase_keeps_its_pace(struct kunit *test)
{
	struct fx *f = start_stalling(test, fx_soak ? 100 : 25);
	u64 alone_ns = fx_erase_time_ns(f, BLOCK), start;
	struct fx_task *reader = keep_reading(f);

	fx_fill(f, BLOCK, LEN);
	start = ktime_get_ns();
	KUNIT_EXPECT_EQ(test, fx_erase(f, BLOCK, SZ_4K), 0);
	KUNIT_EXPECT_LE(test, ktime_get_ns() - start, 3 * alone_ns);
	KUNIT_EXPECT_EQ(test, fx_join(reader), 0);
	KUNIT_EXPECT_GT(test, f->stats->suspends, 2);
	FX_EXPECT_ARRAY(f, BLOCK, NULL, LEN);
}

FX_PARTS(stalled_erase_keeps_its_pace, fx_offers_suspend, FX_FEW_PARTS)

/* Three times typical is within every datasheet. */
static void stalled_slow_operations_end(struct kunit *test)
{
	struct fx *f = start_stalling(test, 300);
	u8 *data = fx_random_data(f, 2 * FX_PAGE);
	struct fx_task *reader = keep_reading(f);

	KUNIT_EXPECT_EQ(test, fx_write(f, BLOCK, 2 * FX_PAGE, data), 0);
	FX_EXPECT_ARRAY(f, BLOCK, data, 2 * FX_PAGE);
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

static void worn_chip_erases_slowly(struct kunit *test)
{
	struct fx *f = fx_start(test, FX_BOARD(.time_pct = 10));
	u64 worn_ns = 1500 * NSEC_PER_MSEC;
	ktime_t start;

	gd25_sim_set_time_pct(f->sim, div64_u64(10 * worn_ns, fx_erase_time_ns(f, BLOCK)) + 1);
	fx_fill(f, BLOCK, LEN);
	KUNIT_EXPECT_GE(test, fx_erase_time_ns(f, BLOCK), worn_ns);
	FX_EXPECT_ARRAY(f, BLOCK, NULL, LEN);

	gd25_sim_inject(f->sim, GD25_SIM_STUCK_BUSY, GD25_SIM_ALWAYS);
	start = ktime_get();
	fx_excuse(f);
	KUNIT_EXPECT_EQ(test, fx_erase(f, BLOCK, SZ_4K), -ETIMEDOUT);
	KUNIT_EXPECT_LE(test, ms_since(start), 5000);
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
	KUNIT_EXPECT_EQ(test, fx_write(f, BLOCK, LEN, data), -ETIMEDOUT);
	KUNIT_EXPECT_TRUE(test, fx_reads(f, 0, data, LEN));

	KUNIT_EXPECT_EQ(test, f->stats->resets, 1);
	KUNIT_EXPECT_EQ(test, fx_state(f).protect_len, SZ_1M);
	KUNIT_EXPECT_EQ(test, fx_state(f).nv_status, stored);
	gd25_sim_inject(f->sim, GD25_SIM_STUCK_BUSY, 0);
	fx_end_excuse(f);
	fx_round_trip(f, BLOCK, LEN);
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

		KUNIT_EXPECT_EQ(test, fx_write(f, BLOCK, LEN, data), -ETIMEDOUT);
		KUNIT_EXPECT_LE_MSG(test, ms_since(start), 5000, "request %d", i);
	}
	KUNIT_EXPECT_GT(test, f->stats->opcode[0x99], 0);

	gd25_sim_inject(f->sim, GD25_SIM_STUCK_BUSY, 0);
	fx_end_excuse(f);
	fx_round_trip(f, BLOCK, LEN);
}

FX_PARTS(reset_does_not_help, fx_has_volatile, FX_ONE_PART)

enum { FLOAT_ECHO = 0x100, FLOAT_NOISE };

/* Each has WIP set. */
static const struct floating_bus {
	const char *name;
	int level;
} floating_buses[] = {
	{ "01", 0x01 }, { "03", 0x03 }, { "55", 0x55 }, { "7f", 0x7f }, { "fd", 0xfd },
	{ "the opcode", FLOAT_ECHO }, { "noise", FLOAT_NOISE },
};

KUNIT_ARRAY_PARAM_DESC(floating_buses, floating_buses, name);

struct floating {
	struct fx *f;
	int level;
	ktime_t start;
};

static int float_bus(struct gd25_sim *sim, const struct gd25_sim_op *op, bool after, void *data)
{
	struct floating *bus = data;
	u8 *in = op->in;

	for (u32 i = 0; after && in && i < op->len; i++)
		in[i] = bus->level == FLOAT_NOISE ? fx_random_below(bus->f, 256) | SR_WIP :
			bus->level == FLOAT_ECHO ? op->opcode : bus->level;

	/* This spares the run a probe that would wait for minutes. */
	return ms_since(bus->start) > 3000 ? -ETIME : 0;
}

static void floating_bus_is_declined(struct kunit *test)
{
	static const struct fx_part none = { .model = GD25_SIM_NONE };
	const struct floating_bus *param = test->param_value;
	struct fx *f = fx_create_part(test, &none, FX_BOARD(.modalias = "spi-nor"));
	struct floating *bus = fx_alloc(f, sizeof(*bus));

	*bus = (struct floating){ f, param->level, ktime_get() };
	gd25_sim_set_hook(f->sim, float_bus, bus);
	KUNIT_EXPECT_EQ(test, fx_bind(f), -ENODEV);
	KUNIT_EXPECT_LE(test, ms_since(bus->start), 2000);
	KUNIT_EXPECT_EQ(test, fx_sent(f, OPS_STATUS_WRITE OPS_PROGRAM OPS_ERASE), 0);
}

/* With pm_test the kernel freezes tasks and suspends devices, and then resumes by itself. */
static int sleep_system(void)
{
	int ret = fx_write_file("/sys/module/suspend/parameters/pm_test_delay", "0") ?:
		  fx_write_file("/sys/power/pm_test", "devices") ?:
		  pm_suspend(PM_SUSPEND_TO_IDLE);

	return fx_write_file("/sys/power/pm_test", "none") ?: ret;
}

/* The freezer waits for this thread as it does for a user's task. */
static int freezable_erase(struct fx_task *task)
{
	set_freezable();
	return fx_task_erase(task);
}

/* However long the request, sleep must not wait for its end; the freezer gives up after 20 s. */
static void system_sleeps_during_long_erase(struct kunit *test)
{
	struct fx *f = fx_start(test, FX_BOARD(.time_pct = fx_soak ? 100 : 2));
	u32 len = fx_soak ? min(f->part->size, SZ_16M) : SZ_2M;
	struct fx_task *erase;

	for (u32 ofs = 0; ofs < len; ofs += SZ_64K)
		fx_fill(f, ofs, LEN);
	erase = fx_spawn(f, freezable_erase, 0, len, NULL);
	FX_WAIT(f, f->stats->erases);

	KUNIT_EXPECT_EQ(test, sleep_system(), 0);
	KUNIT_EXPECT_LT(test, f->stats->erases, len / SZ_64K);
	KUNIT_EXPECT_EQ(test, fx_join(erase), 0);
	for (u32 ofs = 0; ofs < len; ofs += SZ_64K)
		FX_EXPECT_ARRAY(f, ofs, NULL, LEN);
	fx_expect_released(f);
}

FX_PARTS(system_sleeps_during_long_erase, fx_any_part, FX_ONE_PART)

/* Which of two unrelated devices the PM core calls first depends on the order of probing. */
static void read_from_another_devices_callback(struct kunit *test)
{
	struct fx *f = fx_start_stateful(test);
	u8 *data = fx_fill(f, fx_middle(f), LEN);

	for (int resuming = 0; resuming < 2; resuming++) {
		struct fx_task *read;

		KUNIT_ASSERT_EQ(test, fx_system_suspend(f), 0);
		if (resuming)
			gd25_sim_power_cycle(f->sim);
		read = fx_spawn(f, fx_task_read, fx_middle(f), LEN, fx_alloc(f, LEN));
		KUNIT_EXPECT_TRUE(test, fx_ends_within(read, 5));
		KUNIT_EXPECT_EQ(test, fx_system_resume(f), 0);
		KUNIT_EXPECT_EQ(test, fx_join(read), 0);
		KUNIT_EXPECT_MEMEQ(test, read->buf, data, LEN);
	}
}

FX_PARTS(read_from_another_devices_callback, fx_any_part, FX_FEW_PARTS)

static int suspend_system(struct fx_task *task)
{
	return fx_system_suspend(task->f);
}

/* A later callback may wait for this reader. */
static void read_begun_before_sleep_is_served(struct kunit *test)
{
	struct fx *f = fx_start_stateful(test);
	struct fx_task *erase = fx_begin_erase(f, fx_middle(f), SZ_4K), *read, *sleep;

	read = fx_spawn(f, fx_task_read, fx_middle(f), LEN, fx_alloc(f, LEN));
	KUNIT_EXPECT_TRUE(test, fx_blocks(read));
	sleep = fx_spawn(f, suspend_system, 0, 0, NULL);
	KUNIT_EXPECT_TRUE(test, fx_blocks(sleep));
	KUNIT_ASSERT_EQ(test, fx_finish(sleep), 0);

	KUNIT_EXPECT_TRUE(test, fx_ends_within(read, 5));
	KUNIT_EXPECT_TRUE(test, fx_bootable(f));
	KUNIT_EXPECT_EQ(test, fx_system_resume(f), 0);
	KUNIT_EXPECT_EQ(test, fx_join(read), 0);
	KUNIT_EXPECT_NULL(test, memchr_inv(read->buf, 0xff, LEN));
	fx_end_erase(erase);
}

FX_PARTS(read_begun_before_sleep_is_served, fx_any_part, FX_FEW_PARTS)

static struct kunit_case passing_faults_cases[] = {
	FX_CASE(failed_read_is_retried),
	FX_CASE(power_is_lost_between_requests),
	FX_CASE(address_mode_changes_between_requests),
	FX_CASE(stalled_erase_keeps_its_pace),
	FX_CASE(stalled_slow_operations_end),
	FX_CASE(ignored_suspend_is_sent_again),
	FX_CASE(worn_chip_erases_slowly),
	FX_CASE(stuck_chip_is_reset),
	FX_CASE(reset_does_not_help),
	KUNIT_CASE_PARAM(floating_bus_is_declined, floating_buses_gen_params),
	FX_CASE(system_sleeps_during_long_erase),
	FX_CASE(read_from_another_devices_callback),
	FX_CASE(read_begun_before_sleep_is_served),
	{ }
};

/* These two run in modprobe, which waits for the cases where the freezer cannot reach it. */
static int exempt_from_freezer(struct kunit_suite *suite)
{
	current->flags |= PF_NOFREEZE;
	return 0;
}

static void end_exemption(struct kunit_suite *suite)
{
	if (!(current->flags & PF_KTHREAD))
		current->flags &= ~PF_NOFREEZE;
}

static struct kunit_suite passing_faults_suite = {
	.name = "gd25-field-faults",
	.suite_init = exempt_from_freezer,
	.suite_exit = end_exemption,
	.init = fx_small_sectors,
	.test_cases = passing_faults_cases,
};

kunit_test_suite(passing_faults_suite);
