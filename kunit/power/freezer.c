// SPDX-License-Identifier: GPL-2.0
/* A long erase or write when the system goes to sleep */

#include <linux/freezer.h>
#include <linux/suspend.h>

#include "../helpers/files.h"
#include "../helpers/fixture.h"
#include "../helpers/task.h"

#define LEN	32

/* With pm_test the kernel freezes tasks and suspends devices, and then resumes by itself. */
static int sleep_system(void)
{
	int ret = fx_write_file("/sys/module/suspend/parameters/pm_test_delay", "0") ?:
		  fx_write_file("/sys/power/pm_test", "devices") ?:
		  pm_suspend(PM_SUSPEND_TO_IDLE);

	return fx_write_file("/sys/power/pm_test", "none") ?: ret;
}

/* Does what the kernel does for a user's task, which the freezer signals. */
static int freezable_erase(struct fx_task *task)
{
	int ret;

	set_freezable();
	do {
		set_thread_flag(TIF_SIGPENDING);
		ret = fx_task_erase(task);
		clear_thread_flag(TIF_SIGPENDING);
		try_to_freeze();
	} while (ret == -ERESTARTNOINTR);

	return ret;
}

/* However long the request, sleep must not wait for its end; the freezer gives up after 20 s. */
static void system_sleeps_during_long_erase(struct kunit *test)
{
	struct fx_task *erase;
	struct fx *f;
	u32 len;

	KUNIT_ASSERT_EQ(test, fx_small_sectors(test), 0);
	f = fx_start(test, FX_BOARD(.time_pct = fx_soak ? 100 : 2));
	len = fx_soak ? min(f->part->size, SZ_16M) : SZ_2M;

	for (u32 ofs = 0; ofs < len; ofs += SZ_64K)
		fx_fill(f, ofs, LEN);
	erase = fx_spawn(f, freezable_erase, 0, len, NULL);
	FX_WAIT(f, f->stats->erases);

	KUNIT_EXPECT_EQ(test, sleep_system(), 0);
	KUNIT_EXPECT_LT(test, f->stats->erases, len / SZ_64K);
	KUNIT_EXPECT_EQ(test, fx_join(erase), 0);
	/* The restarted call goes on where the first has stopped. */
	KUNIT_EXPECT_EQ(test, f->stats->erases, len / SZ_64K);
	for (u32 ofs = 0; ofs < len; ofs += SZ_64K)
		FX_EXPECT_ARRAY(f, ofs, NULL, LEN);
	fx_expect_released(f);
}

FX_PARTS(system_sleeps_during_long_erase, fx_any_part, FX_ONE_PART)

/* Makes one call, and leaves its restart to the case. */
static int erase_until_frozen(struct fx_task *task)
{
	int ret;

	set_freezable();
	set_thread_flag(TIF_SIGPENDING);
	ret = fx_task_erase(task);
	clear_thread_flag(TIF_SIGPENDING);
	try_to_freeze();

	return ret;
}

/* As a signal handler could, this writes before the call is restarted. */
static int erase_write_and_restart(struct fx_task *task)
{
	int ret;

	ret = erase_until_frozen(task);
	if (ret != -ERESTARTNOINTR)
		return -EPROTO;

	ret = fx_write(task->f, 0, LEN, task->buf);
	if (ret)
		return ret;

	return fx_task_erase(task);
}

static void restart_skips_only_what_is_still_erased(struct kunit *test)
{
	struct fx *f = fx_start(test, FX_BOARD(.time_pct = 2));
	u32 len = SZ_1M + SZ_512K;
	struct fx_task *erase;

	erase = fx_spawn(f, erase_write_and_restart, 0, len, fx_random_data(f, LEN));
	FX_WAIT(f, f->stats->erases);
	KUNIT_EXPECT_EQ(test, sleep_system(), 0);
	KUNIT_EXPECT_EQ(test, fx_join(erase), 0);
	FX_EXPECT_ARRAY(f, 0, NULL, LEN);

	/* The task is killed in its sleep, firmware writes, and another task erases. */
	fx_mark(f);
	erase = fx_spawn(f, erase_until_frozen, 0, len, NULL);
	FX_WAIT(f, f->stats->erases);
	KUNIT_EXPECT_EQ(test, sleep_system(), 0);
	KUNIT_EXPECT_EQ(test, fx_join(erase), -ERESTARTNOINTR);
	fx_fill(f, 0, LEN);
	KUNIT_EXPECT_EQ(test, fx_erase(f, 0, len), 0);
	FX_EXPECT_ARRAY(f, 0, NULL, LEN);
}

FX_PARTS(restart_skips_only_what_is_still_erased, fx_any_part, FX_ONE_PART)

static int freezable_write(struct fx_task *task)
{
	set_freezable();
	return fx_task_write(task);
}

/* The write pauses within its one call, and programs no page twice. */
static void system_sleeps_during_long_write(struct kunit *test)
{
	struct fx *f = fx_start(test, NULL);
	u32 len = SZ_1M + SZ_512K;
	u32 pages = len / SZ_4K;
	u8 *data = memset(fx_alloc(f, len), 0xff, len);
	struct fx_task *write;

	for (u32 ofs = 0; ofs < len; ofs += SZ_4K)
		data[ofs] = 0;

	gd25_sim_set_busy_us(f->sim, 2000, pages);
	write = fx_spawn(f, freezable_write, 0, len, data);
	FX_WAIT(f, f->stats->programs);

	KUNIT_EXPECT_EQ(test, sleep_system(), 0);
	KUNIT_EXPECT_LT(test, f->stats->programs, pages / 2);
	KUNIT_EXPECT_EQ(test, fx_join(write), 0);
	KUNIT_EXPECT_EQ(test, write->moved, len);
	KUNIT_EXPECT_EQ(test, f->stats->programs, pages);
	FX_EXPECT_ARRAY(f, 0, data, len);
}

FX_PARTS(system_sleeps_during_long_write, fx_any_part, FX_ONE_PART)

static struct kunit_case freezer_cases[] = {
	FX_CASE(system_sleeps_during_long_erase),
	FX_CASE(restart_skips_only_what_is_still_erased),
	FX_CASE(system_sleeps_during_long_write),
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

static struct kunit_suite freezer_suite = {
	.name = "gd25-freezer",
	.suite_init = exempt_from_freezer,
	.suite_exit = end_exemption,
	.test_cases = freezer_cases,
};

kunit_test_suite(freezer_suite);
