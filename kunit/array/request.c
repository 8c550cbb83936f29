// SPDX-License-Identifier: GPL-2.0
/* How a long request is cut into operations, and how it is killed */

#include <linux/sched/signal.h>

#include "../helpers/files.h"
#include "../helpers/fixture.h"
#include "../helpers/task.h"
#include "../helpers/trap.h"

struct erase_mix {
	const char *erase_size;
	u32 ofs;
	u32 len;
	unsigned int n4k, n32k, n64k;
};

static const struct erase_mix erase_mixes[] = {
	{ "4096",  0x0f000, 0x22000, 2, 0, 2 },
	{ "4096",  0x07000, 0x22000, 2, 2, 1 },
	{ "4096",  0x11000, 0x07000, 7, 0, 0 },
	{ "4096",  0x10000, 0x09000, 1, 1, 0 },
	{ "32768", 0x18000, 0x10000, 0, 2, 0 },
	{ "32768", 0x08000, 0x18000, 0, 1, 1 },
	{ "65536", 0x10000, 0x20000, 0, 0, 2 },
};

static void erase_takes_the_quickest_mix(struct kunit *test)
{
	struct fx *f = fx_create(test, FX_BOARD(.time_pct = 1));

	for (int i = 0; i < ARRAY_SIZE(erase_mixes); i++) {
		const struct erase_mix *mix = &erase_mixes[i];
		u32 ofs = fx_middle(f) - SZ_128K + mix->ofs;
		u8 *old = fx_fill(f, ofs - 1, mix->len + 2);

		KUNIT_ASSERT_EQ(test, fx_set_param(test, "erase_size", mix->erase_size), 0);
		fx_rebind(f);
		fx_mark(f);

		KUNIT_EXPECT_EQ(test, fx_erase(f, ofs, mix->len), 0);
		KUNIT_EXPECT_EQ_MSG(test, fx_sent(f, OPS_ERASE_4K), mix->n4k, "row %d", i);
		KUNIT_EXPECT_EQ_MSG(test, fx_sent(f, OPS_ERASE_32K), mix->n32k, "row %d", i);
		KUNIT_EXPECT_EQ_MSG(test, fx_sent(f, OPS_ERASE_64K), mix->n64k, "row %d", i);
		FX_EXPECT_ARRAY(f, ofs - 1, old, 1);
		FX_EXPECT_ARRAY(f, ofs, NULL, mix->len);
		FX_EXPECT_ARRAY(f, ofs + mix->len, old + mix->len + 1, 1);
		kunit_kfree(test, old);
	}
}

FX_PARTS(erase_takes_the_quickest_mix, fx_any_part, FX_FAMILIES)

static int finish_at_once(struct gd25_sim *sim, const struct gd25_sim_op *op, bool after,
			  void *data)
{
	if (!after)
		gd25_sim_finish(sim);
	return 0;
}

static void erase_whole_chip(struct fx *f)
{
	u32 last = f->part->size - 16;

	fx_fill(f, 0, 16);
	fx_fill(f, last, 16);
	fx_mark(f);
	KUNIT_EXPECT_EQ(f->test, fx_erase(f, 0, f->part->size), 0);
	FX_EXPECT_ARRAY(f, 0, NULL, 16);
	FX_EXPECT_ARRAY(f, last, NULL, 16);
}

/* Every erase is read back, which takes long on a large chip. */
static bool is_quickly_read(const struct fx_part *part)
{
	return fx_soak || part->size <= SZ_4M;
}

static void chip_erase_only_without_suspend(struct kunit *test)
{
	struct fx *f = fx_start(test, NULL);

	gd25_sim_set_hook(f->sim, finish_at_once, NULL);
	erase_whole_chip(f);
	KUNIT_EXPECT_EQ(test, fx_sent(f, OPS_ERASE_64K), f->part->size / SZ_64K);
	KUNIT_EXPECT_EQ(test, fx_sent(f, OPS_ERASE_CHIP), 0);

	KUNIT_ASSERT_EQ(test, fx_set_param(test, "suspend", "N"), 0);
	erase_whole_chip(f);
	KUNIT_EXPECT_EQ(test, fx_sent(f, OPS_ERASE_CHIP), 1);
	KUNIT_EXPECT_EQ(test, f->stats->erases, 1);
}

FX_PARTS(chip_erase_only_without_suspend, is_quickly_read, FX_FAMILIES)

static void blank_pages_are_skipped(struct kunit *test)
{
	struct fx *f = fx_start(test, NULL);
	size_t len = 6 * FX_PAGE - 20;
	u8 *data = fx_alloc(f, len);

	/* The last byte of page 1 and the first of page 4 */
	memset(data, 0xff, len);
	data[2 * FX_PAGE - 11] = 0xfe;
	data[4 * FX_PAGE - 10] = 0x7f;

	fx_mark(f);
	KUNIT_EXPECT_EQ(test, fx_write(f, 10, len, data), 0);
	KUNIT_EXPECT_EQ(test, f->stats->programs, 2);
	FX_EXPECT_ARRAY(f, 10, data, len);

	/* Having nothing to program is no way past a lock. */
	KUNIT_ASSERT_EQ(test, mtd_lock(f->mtd, fx_middle(f), fx_middle(f)), 0);
	KUNIT_EXPECT_EQ(test, fx_write(f, f->part->size - FX_PAGE, FX_PAGE, data), -EROFS);
}

FX_PARTS(blank_pages_are_skipped, fx_any_part, FX_FAMILIES)

static int kill_caller(struct fx_trap *trap)
{
	return send_sig(SIGKILL, current, 1);
}

static struct fx_task *run_killed(struct fx *f, const char *ops, int (*fn)(struct fx_task *task),
				  size_t len, void *buf)
{
	struct fx_trap *trap = FX_TRAP(f, .ops = ops, .after = true, .action = kill_caller);
	struct fx_task *task = fx_spawn(f, fn, fx_middle(f), len, buf);

	fx_join(task);
	KUNIT_EXPECT_TRUE(f->test, trap->sprung);
	fx_expect_released(f);

	return task;
}

static void long_erase_can_be_killed(struct kunit *test)
{
	struct fx *f = fx_start(test, FX_BOARD(.addr3 = true));
	u8 *old = fx_fill(f, fx_middle(f), SZ_128K);
	struct fx_task *erase = run_killed(f, OPS_ERASE, fx_task_erase, SZ_256K, NULL);

	KUNIT_EXPECT_EQ(test, erase->result, -EINTR);
	KUNIT_EXPECT_EQ(test, erase->moved, erase->ofs + SZ_64K);
	FX_EXPECT_ARRAY(f, erase->ofs, NULL, SZ_64K);
	FX_EXPECT_ARRAY(f, erase->ofs + SZ_64K, old + SZ_64K, SZ_64K);
}

FX_PARTS(long_erase_can_be_killed, fx_any_part, FX_FAMILIES)

/* A lost ssh session must not leave half of a bootloader. */
static void long_write_outlives_a_kill(struct kunit *test)
{
	struct fx *f = fx_start(test, FX_BOARD(.addr3 = true));
	u32 len = SZ_64K + 2 * FX_PAGE;
	u8 *data = fx_random_data(f, len);
	struct fx_task *write = run_killed(f, OPS_PROGRAM, fx_task_write, len, data);

	KUNIT_EXPECT_EQ(test, write->result, 0);
	KUNIT_EXPECT_EQ(test, write->moved, len);
	FX_EXPECT_ARRAY(f, write->ofs, data, len);
}

FX_PARTS(long_write_outlives_a_kill, fx_any_part, FX_FEW_PARTS)

static void long_read_can_be_killed(struct kunit *test)
{
	struct fx *f = fx_start(test, FX_BOARD(FX_SINGLE, .hz = 10000000));
	struct fx_task *read = run_killed(f, OPS_READ, fx_task_read, SZ_128K, fx_alloc(f, SZ_128K));

	KUNIT_EXPECT_EQ(test, read->result, -EINTR);
	KUNIT_EXPECT_GT(test, read->moved, 0);
	KUNIT_EXPECT_LT(test, read->moved, SZ_64K);
}

FX_PARTS(long_read_can_be_killed, fx_any_part, FX_FEW_PARTS)

static void waiting_requests_can_be_killed(struct kunit *test)
{
	struct fx *f = fx_start(test, NULL);
	struct fx_task *erase = fx_begin_erase(f, 0, SZ_64K);
	struct fx_task *lock = fx_spawn(f, fx_task_lock, 0, f->part->size, NULL), *queued;

	KUNIT_EXPECT_TRUE(test, fx_blocks(lock));
	queued = fx_spawn(f, fx_task_erase, SZ_128K, SZ_128K, NULL);
	KUNIT_EXPECT_TRUE(test, fx_blocks(queued));

	send_sig(SIGKILL, queued->thread, 1);
	KUNIT_EXPECT_EQ(test, fx_join(queued), -EINTR);
	send_sig(SIGKILL, lock->thread, 1);
	KUNIT_EXPECT_EQ(test, fx_join(lock), -EINTR);

	fx_end_erase(erase);
	KUNIT_EXPECT_EQ(test, f->stats->erases, 1);
	KUNIT_EXPECT_EQ(test, fx_state(f).protect_len, 0);
}

FX_PARTS(waiting_requests_can_be_killed, fx_any_part, FX_FAMILIES)

/* A file system that sees an I/O error turns read-only, whoever was killed. */
static void short_requests_outlive_a_kill(struct kunit *test)
{
	struct fx *f = fx_start(test, FX_BOARD(.max_transfer = FX_PAGE));
	u8 *data = fx_random_data(f, SZ_2K);
	u8 *buf = fx_alloc(f, SZ_2K);

	KUNIT_EXPECT_EQ(test, run_killed(f, OPS_PROGRAM, fx_task_write, SZ_2K, data)->result, 0);
	KUNIT_EXPECT_EQ(test, run_killed(f, OPS_READ, fx_task_read, SZ_2K, buf)->result, 0);
	KUNIT_EXPECT_MEMEQ(test, buf, data, SZ_2K);
	KUNIT_EXPECT_EQ(test, run_killed(f, OPS_ERASE, fx_task_erase, SZ_64K, NULL)->result, 0);
	FX_EXPECT_ARRAY(f, fx_middle(f), NULL, SZ_2K);
}

FX_PARTS(short_requests_outlive_a_kill, fx_any_part, FX_FAMILIES)

static struct kunit_case request_cases[] = {
	FX_CASE(erase_takes_the_quickest_mix),
	FX_CASE(chip_erase_only_without_suspend),
	FX_CASE(blank_pages_are_skipped),
	FX_CASE(long_erase_can_be_killed),
	FX_CASE(long_write_outlives_a_kill),
	FX_CASE(long_read_can_be_killed),
	FX_CASE(waiting_requests_can_be_killed),
	FX_CASE(short_requests_outlive_a_kill),
	{ }
};

static struct kunit_suite request_suite = {
	.name = "gd25-request",
	.test_cases = request_cases,
};

kunit_test_suite(request_suite);
