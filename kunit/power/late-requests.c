// SPDX-License-Identifier: GPL-2.0
/* Requests from other drivers' sleep and shutdown callbacks */

#include "../helpers/board.h"
#include "../helpers/files.h"
#include "../helpers/fixture.h"
#include "../helpers/pm.h"
#include "../helpers/task.h"

#define LEN	32
#define LEN		32

/* In a thread of its own, since a driver that holds requests back would hang the case */
static bool served(struct fx *f, int (*fn)(struct fx_task *task), size_t len, void *buf)
{
	struct fx_task *task = fx_spawn(f, fn, fx_middle(f), len, buf);

	if (!fx_ends_within(task, 5)) {
		KUNIT_FAIL(f->test, "%ps is held back", fn);
		return false;
	}

	KUNIT_EXPECT_EQ_MSG(f->test, task->result, 0, "%ps", fn);
	KUNIT_EXPECT_TRUE_MSG(f->test, fx_bootable(f), "after %ps", fn);

	return !task->result;
}

/* Power may go, or the boot ROM may run, after any of these. */
static void expect_served_and_bootable(struct fx *f)
{
	u8 *data = fx_fill(f, fx_middle(f), LEN), *buf = fx_alloc(f, LEN);

	KUNIT_EXPECT_TRUE(f->test, fx_bootable(f));
	if (!served(f, fx_task_read, LEN, buf))
		return;
	KUNIT_EXPECT_MEMEQ(f->test, buf, data, LEN);

	if (!served(f, fx_task_erase, SZ_4K, NULL))
		return;
	FX_EXPECT_ARRAY(f, fx_middle(f), NULL, LEN);

	if (!served(f, fx_task_write, LEN, data))
		return;
	FX_EXPECT_ARRAY(f, fx_middle(f), data, LEN);

	/* Runtime PM would have had its chance by now. */
	msleep(20);
	KUNIT_EXPECT_TRUE(f->test, fx_bootable(f));
}

/* The boards on which a working chip is least like what its boot ROM expects */
static void on_stateful_boards(struct kunit *test, void (*check)(struct fx *f))
{
	struct gd25_sim_config board = fx_stateful_board(test);
	struct fx *f = fx_start(test, &board);

	fx_allow_power_down(f);
	FX_WAIT(f, fx_flags(f) & GD25_SIM_POWER_DOWN);
	check(f);

	if (fx_part(test)->config & SR_ADP)
		check(fx_start_after_loader(test, &board, SR_ADP, SR_ADP));
}

static void use_while_suspended(struct fx *f)
{
	KUNIT_ASSERT_EQ(f->test, fx_system_suspend(f), 0);
	expect_served_and_bootable(f);
	KUNIT_EXPECT_EQ(f->test, fx_system_resume(f), 0);
	fx_round_trip(f, 0, LEN);
}

static void requests_during_system_sleep(struct kunit *test)
{
	on_stateful_boards(test, use_while_suspended);
}

FX_PARTS(requests_during_system_sleep, fx_any_part, FX_FEW_PARTS)

static void use_after_shutdown(struct fx *f)
{
	fx_shutdown(f);
	expect_served_and_bootable(f);
}

static void requests_after_shutdown(struct kunit *test)
{
	on_stateful_boards(test, use_after_shutdown);
}

FX_PARTS(requests_after_shutdown, fx_any_part, FX_FEW_PARTS)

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

/* A later callback may wait for this reader. */
static void read_begun_before_sleep_is_served(struct kunit *test)
{
	struct fx *f = fx_start_stateful(test);
	struct fx_task *erase = fx_begin_erase(f, fx_middle(f), SZ_4K), *read, *sleep;

	read = fx_spawn(f, fx_task_read, fx_middle(f), LEN, fx_alloc(f, LEN));
	KUNIT_EXPECT_TRUE(test, fx_blocks(read));
	sleep = fx_spawn(f, fx_task_system_suspend, 0, 0, NULL);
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

static struct kunit_case late_requests_cases[] = {
	FX_CASE(requests_during_system_sleep),
	FX_CASE(requests_after_shutdown),
	FX_CASE(read_from_another_devices_callback),
	FX_CASE(read_begun_before_sleep_is_served),
	{ }
};

static struct kunit_suite late_requests_suite = {
	.name = "gd25-late-requests",
	.init = fx_small_sectors,
	.test_cases = late_requests_cases,
};

kunit_test_suite(late_requests_suite);
