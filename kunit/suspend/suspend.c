// SPDX-License-Identifier: GPL-2.0
/* Program and erase suspend, and its races */

#include "../helpers/board.h"
#include "../helpers/files.h"
#include "../helpers/fixture.h"
#include "../helpers/task.h"
#include "../helpers/trap.h"

/* The block that is erased, and data that nobody changes */
#define BLOCK		SZ_128K
#define DATA		SZ_32K
#define DATA_LEN	SZ_1K

/* For races with a page program, which cannot be held open without a timeout */
#define ATTEMPTS	200
#define SLOW_PAGE_US	2000

/**
 * struct scene - an erase under way
 * @f: the chip
 * @data: what is at DATA
 * @erase: of BLOCK
 */
struct scene {
	struct fx *f;
	u8 *data;
	struct fx_task *erase;
};

static struct scene erasing(struct fx *f)
{
	struct scene s = { .f = f, .data = fx_fill(f, DATA, DATA_LEN) };

	fx_mark(f);
	s.erase = fx_begin_erase(f, BLOCK, SZ_64K);
	return s;
}

static void expect_read(struct scene *s)
{
	KUNIT_EXPECT_TRUE(s->f->test, fx_reads(s->f, DATA, s->data, DATA_LEN));
}

static void expect_still_erasing(struct scene *s)
{
	FX_WAIT(s->f, fx_flags(s->f) & GD25_SIM_ERASING);
	KUNIT_EXPECT_FALSE(s->f->test, fx_done(s->erase));
}

static struct fx_task *spawn_read(struct fx *f, u32 ofs)
{
	return fx_spawn(f, fx_task_read, ofs, DATA_LEN, fx_alloc(f, DATA_LEN));
}

static void expect_task_read(struct fx_task *read, const u8 *data)
{
	KUNIT_EXPECT_EQ(read->f->test, fx_join(read), 0);
	KUNIT_EXPECT_MEMEQ(read->f->test, read->buf, data, read->len);
}

static void read_suspends_erase(struct kunit *test)
{
	struct scene s = erasing(fx_start(test, NULL));

	for (int i = 1; i <= 3; i++) {
		expect_read(&s);
		expect_still_erasing(&s);
		KUNIT_EXPECT_EQ(test, s.f->stats->suspends, i);
	}

	fx_end_erase(s.erase);
	KUNIT_EXPECT_EQ(test, s.f->stats->erases, 1);
	fx_expect_released(s.f);
}

FX_PARTS(read_suspends_erase, fx_offers_suspend, FX_FAMILIES)

/* On the 32 MiB parts this moves the bank under a suspended erase. */
static void read_either_half(struct kunit *test)
{
	struct fx *f = fx_start_stateful(test);
	u32 half = fx_middle(f);
	u8 *across = fx_fill(f, half - 300, 600);

	for (u32 base = 0; base <= half; base += half) {
		u32 twin = (BLOCK + base) ^ half;
		u8 *data = fx_fill(f, twin, DATA_LEN);
		struct fx_task *erase = fx_begin_erase(f, BLOCK + base, SZ_64K);

		KUNIT_EXPECT_TRUE(test, fx_reads(f, twin, data, DATA_LEN));
		KUNIT_EXPECT_TRUE(test, fx_reads(f, half - 300, across, 600));
		KUNIT_EXPECT_FALSE(test, fx_done(erase));
		fx_end_erase(erase);
		FX_EXPECT_ARRAY(f, twin, data, DATA_LEN);
		KUNIT_EXPECT_FALSE(test, fx_flags(f) & GD25_SIM_BANK1);
	}
}

FX_PARTS(read_either_half, fx_offers_suspend, FX_FAMILIES)

static void queries_do_not_wait(struct kunit *test)
{
	struct fx *f = fx_start_stateful(test);
	u32 top = f->part->size - f->part->top_block;
	u8 *otp = fx_random_data(f, 32);
	const char *mode;
	struct scene s;
	size_t done;
	u8 buf[32];

	KUNIT_ASSERT_EQ(test, gd25_sim_poke(f->sim, GD25_SIM_OTP, 0, otp, 32), 0);
	KUNIT_ASSERT_EQ(test, mtd_lock(f->mtd, top, f->part->top_block), 0);
	mode = fx_attr(f, "gd25/status_protection");
	s = erasing(f);

	KUNIT_EXPECT_EQ(test, mtd_read_user_prot_reg(f->mtd, 0, 32, &done, buf), 0);
	KUNIT_EXPECT_MEMEQ(test, buf, otp, 32);
	if (f->uid_len) {
		KUNIT_EXPECT_EQ(test, mtd_read_fact_prot_reg(f->mtd, 0, f->uid_len, &done, buf), 0);
		KUNIT_EXPECT_TRUE(test, fx_holds(f, GD25_SIM_UID, 0, buf, f->uid_len));
	}
	KUNIT_EXPECT_EQ(test, mtd_is_locked(f->mtd, top, f->part->top_block), 1);
	KUNIT_EXPECT_EQ(test, mtd_is_locked(f->mtd, BLOCK, SZ_64K), 0);
	KUNIT_EXPECT_STREQ(test, fx_attr(f, "gd25/status_protection"), mode);

	expect_still_erasing(&s);
	fx_end_erase(s.erase);
}

FX_PARTS(queries_do_not_wait, fx_offers_otp, FX_FAMILIES)

static void read_of_the_block_waits(struct kunit *test)
{
	struct scene s = erasing(fx_start(test, NULL));
	u8 *before = fx_fill(s.f, BLOCK - DATA_LEN, DATA_LEN);
	u8 *after = fx_fill(s.f, BLOCK + SZ_64K, DATA_LEN);
	struct fx_task *first = spawn_read(s.f, BLOCK - DATA_LEN + 1);
	struct fx_task *last = spawn_read(s.f, BLOCK + SZ_64K - 1);

	/* Each overlaps by one byte. They hold up neither the neighbours nor the erase. */
	KUNIT_EXPECT_TRUE(test, fx_blocks(first));
	KUNIT_EXPECT_TRUE(test, fx_blocks(last));
	KUNIT_EXPECT_TRUE(test, fx_reads(s.f, BLOCK - DATA_LEN, before, DATA_LEN));
	KUNIT_EXPECT_TRUE(test, fx_reads(s.f, BLOCK + SZ_64K, after, DATA_LEN));
	expect_still_erasing(&s);
	fx_end_erase(s.erase);

	KUNIT_EXPECT_EQ(test, fx_join(first), 0);
	KUNIT_EXPECT_EQ(test, fx_join(last), 0);
	FX_EXPECT_ARRAY(s.f, first->ofs, first->buf, DATA_LEN);
	FX_EXPECT_ARRAY(s.f, last->ofs, last->buf, DATA_LEN);
}

FX_PARTS(read_of_the_block_waits, fx_offers_suspend, FX_FAMILIES)

/* The read must go between the two blocks of a request, without a suspend. */
static void expect_read_between_blocks(struct fx *f, u32 ofs)
{
	struct fx_task *erase = fx_begin_erase(f, BLOCK, 2 * SZ_64K);
	struct fx_task *read = spawn_read(f, ofs);
	struct fx_trap *trap;

	KUNIT_EXPECT_TRUE(f->test, fx_blocks(read));
	trap = FX_TRAP(f, .ops = OPS_ERASE, .action = fx_trap_park);
	gd25_sim_finish(f->sim);
	FX_WAIT(f, READ_ONCE(trap->sprung));
	KUNIT_EXPECT_GT(f->test, fx_sent(f, OPS_READ), 0);
	complete(&trap->release);

	fx_end_erase(erase);
	KUNIT_EXPECT_EQ(f->test, fx_join(read), 0);
	FX_EXPECT_ARRAY(f, ofs, read->buf, DATA_LEN);
	KUNIT_EXPECT_EQ(f->test, fx_sent(f, OPS_SUSPEND), 0);
}

static void read_waits_for_one_block_only(struct kunit *test)
{
	struct fx *f = fx_start(test, NULL);

	fx_mark(f);
	expect_read_between_blocks(f, BLOCK);
}

FX_PARTS(read_waits_for_one_block_only, fx_any_part, FX_FAMILIES)

static void suspend_switched_off(struct kunit *test)
{
	struct fx *f = fx_start(test, NULL);

	KUNIT_ASSERT_EQ(test, fx_set_param(test, "suspend", "N"), 0);
	fx_fill(f, DATA, DATA_LEN);
	fx_mark(f);
	expect_read_between_blocks(f, DATA);
}

FX_PARTS(suspend_switched_off, fx_any_part, FX_FAMILIES)

/* An erase that could be suspended but not resumed would never end. */
static void controller_lacks_resume(struct kunit *test)
{
	struct fx *f = fx_start(test, FX_BOARD(.unsupported = { 0x7a }));

	fx_fill(f, DATA, DATA_LEN);
	fx_mark(f);
	expect_read_between_blocks(f, DATA);
}

FX_PARTS(controller_lacks_resume, fx_offers_suspend, FX_FAMILIES)

static void queued_reads_do_not_wait_for_the_erase(struct kunit *test)
{
	struct fx *f = fx_start(test, NULL);
	struct scene s = erasing(f);
	struct fx_trap *trap = FX_TRAP(f, .ops = "\x05", .action = fx_trap_park);
	struct fx_task *reads[3];

	/* They arrive while the eraser has the bus. */
	FX_WAIT(f, READ_ONCE(trap->sprung));
	for (int i = 0; i < ARRAY_SIZE(reads); i++) {
		reads[i] = spawn_read(f, DATA);
		KUNIT_EXPECT_TRUE(f->test, fx_blocks(reads[i]));
	}
	complete(&trap->release);
	for (int i = 0; i < ARRAY_SIZE(reads); i++)
		expect_task_read(reads[i], s.data);
	expect_still_erasing(&s);
	fx_end_erase(s.erase);
}

FX_PARTS(queued_reads_do_not_wait_for_the_erase, fx_offers_suspend, FX_FAMILIES)

/* A suspend within tRS of a resume is a violation, and loses the progress. */
static void progress_under_endless_reads(struct kunit *test)
{
	struct fx *f = fx_start(test, NULL);
	u8 *data = fx_fill(f, DATA, DATA_LEN);
	struct fx_task *reads[3];

	for (int i = 0; i < ARRAY_SIZE(reads); i++)
		reads[i] = fx_spawn(f, fx_task_keep_reading, DATA, 16, data);
	for (int i = 0; i < ATTEMPTS && f->stats->suspends < fx_rounds(5); i++)
		fx_round_trip(f, BLOCK, SZ_1K);
	for (int i = 0; i < ARRAY_SIZE(reads); i++)
		KUNIT_EXPECT_EQ(test, fx_join(reads[i]), 0);

	KUNIT_EXPECT_GT(test, f->stats->suspends, 0);
	fx_expect_released(f);
}

FX_PARTS(progress_under_endless_reads, fx_offers_suspend, FX_FAMILIES)

static void erase_ends_at_suspend(struct kunit *test)
{
	struct fx *f = fx_start(test, NULL);

	for (int after = 0; after <= 1; after++) {
		struct scene s = erasing(f);
		struct fx_trap *trap;

		trap = FX_TRAP(f, .ops = OPS_SUSPEND, .after = after, .action = fx_trap_finish);
		expect_read(&s);
		KUNIT_EXPECT_TRUE(test, trap->sprung);
		fx_end_erase(s.erase);
		KUNIT_EXPECT_EQ(test, f->stats->erases, 1);
		fx_expect_released(f);
	}
}

FX_PARTS(erase_ends_at_suspend, fx_offers_suspend, FX_FAMILIES)

static void erase_ends_at_resume(struct kunit *test)
{
	struct scene s = erasing(fx_start(test, NULL));

	FX_TRAP(s.f, .ops = OPS_RESUME, .after = true, .action = fx_trap_finish);
	expect_read(&s);
	KUNIT_EXPECT_EQ(test, fx_join(s.erase), 0);
	FX_EXPECT_ARRAY(s.f, BLOCK, NULL, SZ_64K);
	fx_expect_released(s.f);
}

FX_PARTS(erase_ends_at_resume, fx_offers_suspend, FX_FAMILIES)

static void suspend_is_ignored(struct kunit *test)
{
	struct scene s = erasing(fx_start(test, NULL));
	struct fx_task *read;

	gd25_sim_inject(s.f->sim, GD25_SIM_IGNORE_SUSPEND, GD25_SIM_ALWAYS);
	read = spawn_read(s.f, DATA);
	FX_WAIT(s.f, fx_sent(s.f, OPS_SUSPEND));
	KUNIT_EXPECT_TRUE(test, fx_blocks(read));
	KUNIT_EXPECT_EQ(test, fx_sent(s.f, OPS_READ), 0);
	fx_end_erase(s.erase);
	expect_task_read(read, s.data);

	/* The next erase is suspended as usual. */
	gd25_sim_inject(s.f->sim, GD25_SIM_IGNORE_SUSPEND, 0);
	s = erasing(s.f);
	expect_read(&s);
	expect_still_erasing(&s);
	fx_end_erase(s.erase);
}

FX_PARTS(suspend_is_ignored, fx_offers_suspend, FX_FAMILIES)

/* It takes effect after the driver has given up on it. */
static void suspend_is_late(struct kunit *test)
{
	struct scene s = erasing(fx_start(test, NULL));
	struct gd25_sim_op suspend = { .opcode = 0x75 };

	KUNIT_ASSERT_EQ(test, gd25_sim_exec(s.f->sim, &suspend), 0);
	FX_WAIT(s.f, fx_sent(s.f, OPS_RESUME));
	expect_still_erasing(&s);
	fx_end_erase(s.erase);
}

FX_PARTS(suspend_is_late, fx_offers_suspend, FX_FAMILIES)

/* A suspended chip shows WIP=0, which must not pass for the end of the erase. */
static void resume_is_ignored(struct kunit *test)
{
	struct scene s = erasing(fx_start(test, NULL));

	gd25_sim_inject(s.f->sim, GD25_SIM_IGNORE_RESUME, 2);
	expect_read(&s);
	expect_still_erasing(&s);
	KUNIT_EXPECT_EQ(test, fx_sent(s.f, OPS_RESUME), 3);
	fx_end_erase(s.erase);
	fx_expect_released(s.f);
}

FX_PARTS(resume_is_ignored, fx_offers_suspend, FX_FAMILIES)

static void resume_never_works(struct kunit *test)
{
	struct fx_task *erase;
	struct fx *f;

	KUNIT_ASSERT_EQ(test, fx_set_param(test, "erase_size", "4096"), 0);
	f = fx_start(test, NULL);
	erase = fx_begin_erase(f, BLOCK, SZ_4K);
	gd25_sim_inject(f->sim, GD25_SIM_IGNORE_RESUME, GD25_SIM_ALWAYS);
	KUNIT_EXPECT_EQ(test, fx_join(spawn_read(f, DATA)), 0);
	KUNIT_EXPECT_EQ(test, fx_join(erase), -ETIMEDOUT);
	KUNIT_EXPECT_EQ(test, erase->moved, BLOCK);

	/* The half-erased sector is not read until its erase has been finished. */
	gd25_sim_inject(f->sim, GD25_SIM_IGNORE_RESUME, 0);
	KUNIT_EXPECT_EQ(test, fx_finish(spawn_read(f, BLOCK)), 0);
	FX_EXPECT_ARRAY(f, BLOCK, NULL, SZ_4K);
	fx_expect_released(f);
}

FX_PARTS(resume_never_works, fx_offers_suspend, FX_ONE_PART)

static void resume_hits_a_bus_error(struct kunit *test)
{
	struct fx *f = fx_start(test, NULL);

	for (int after = 0; after <= 1; after++) {
		struct scene s = erasing(f);
		struct fx_task *read;
		struct fx_trap *trap;

		trap = FX_TRAP(f, .ops = OPS_RESUME, .after = after, .action = fx_trap_fail);
		read = spawn_read(f, DATA);
		FX_WAIT(f, READ_ONCE(trap->sprung));
		expect_still_erasing(&s);
		fx_end_erase(s.erase);
		expect_task_read(read, s.data);
		fx_expect_released(f);
	}
}

FX_PARTS(resume_hits_a_bus_error, fx_offers_suspend, FX_FAMILIES)

/* Stretches a suspended program's first read far beyond the longest program. */
static int stall_suspended_program(struct gd25_sim *sim, const struct gd25_sim_op *op,
				   bool after, void *stalled)
{
	struct gd25_sim_state state;

	gd25_sim_get_state(sim, &state);
	if (!after && op->len > 4 && state.flags & GD25_SIM_PROGRAM_SUSPENDED &&
	    !test_and_set_bit(0, stalled))
		msleep(150);

	return 0;
}

static void read_suspends_program(struct kunit *test)
{
	unsigned long *stalled = kunit_kzalloc(test, sizeof(*stalled), GFP_KERNEL);
	struct fx *f = fx_start(test, NULL);
	u8 *page = fx_random_data(f, FX_PAGE);
	u32 end = BLOCK + ATTEMPTS * FX_PAGE;
	struct fx_task *read;

	KUNIT_ASSERT_NOT_NULL(test, stalled);
	gd25_sim_set_busy_us(f->sim, SLOW_PAGE_US, GD25_SIM_ALWAYS);
	gd25_sim_set_hook(f->sim, stall_suspended_program, stalled);
	read = fx_spawn(f, fx_task_keep_reading, DATA, 16, fx_fill(f, DATA, 16));

	for (u32 ofs = BLOCK; ofs < end && !test_bit(0, stalled); ofs += FX_PAGE) {
		KUNIT_ASSERT_EQ(test, fx_write(f, ofs, FX_PAGE, page), 0);
		FX_EXPECT_ARRAY(f, ofs, page, FX_PAGE);
	}

	KUNIT_EXPECT_EQ(test, fx_join(read), 0);
	KUNIT_EXPECT_TRUE(test, test_bit(0, stalled));
	fx_expect_released(f);
}

FX_PARTS(read_suspends_program, fx_offers_suspend, FX_FAMILIES)

static void read_of_the_page_waits(struct kunit *test)
{
	struct fx *f = fx_start(test, NULL);
	u8 *page = fx_random_data(f, DATA_LEN);
	struct fx_task *write, *read;
	struct fx_trap *trap;

	fx_mark(f);
	gd25_sim_set_busy_us(f->sim, SLOW_PAGE_US, GD25_SIM_ALWAYS);
	trap = FX_TRAP(f, .ops = OPS_PROGRAM, .action = fx_trap_park);
	write = fx_spawn(f, fx_task_write, BLOCK, FX_PAGE, page);
	FX_WAIT(f, READ_ONCE(trap->sprung));
	read = spawn_read(f, BLOCK);
	KUNIT_EXPECT_TRUE(test, fx_blocks(read));
	complete(&trap->release);

	memset(page + FX_PAGE, 0xff, DATA_LEN - FX_PAGE);
	expect_task_read(read, page);
	KUNIT_EXPECT_EQ(test, fx_join(write), 0);
	KUNIT_EXPECT_EQ(test, fx_sent(f, OPS_SUSPEND), 0);
}

FX_PARTS(read_of_the_page_waits, fx_any_part, FX_FAMILIES)

/* Several parts forbid a program in an erase suspend. */
static void write_during_erase(struct kunit *test)
{
	struct scene s = erasing(fx_start_stateful(test));
	u32 ofs = fx_middle(s.f) - 500;
	struct fx_task *write = fx_spawn(s.f, fx_task_write, ofs, DATA_LEN, s.data);

	KUNIT_EXPECT_TRUE(test, fx_blocks(write));
	if (fx_offers_suspend(s.f->part))
		expect_read(&s);
	expect_still_erasing(&s);
	KUNIT_EXPECT_EQ(test, s.f->stats->programs, 0);

	fx_end_erase(s.erase);
	KUNIT_EXPECT_EQ(test, fx_join(write), 0);
	FX_EXPECT_ARRAY(s.f, write->ofs, s.data, DATA_LEN);
}

FX_PARTS(write_during_erase, fx_any_part, FX_FAMILIES)

static void write_to_the_block_waits(struct kunit *test)
{
	struct scene s = erasing(fx_start(test, NULL));
	struct fx_task *write = fx_spawn(s.f, fx_task_write, BLOCK + SZ_32K, 100, s.data);

	KUNIT_EXPECT_TRUE(test, fx_blocks(write));
	KUNIT_EXPECT_EQ(test, s.f->stats->programs, 0);
	KUNIT_EXPECT_EQ(test, fx_finish(s.erase), 0);
	KUNIT_EXPECT_EQ(test, fx_join(write), 0);
	FX_EXPECT_ARRAY(s.f, write->ofs, s.data, 100);
}

FX_PARTS(write_to_the_block_waits, fx_any_part, FX_FAMILIES)

static int erase_otp(struct fx_task *task)
{
	return mtd_erase_user_prot_reg(task->f->mtd, task->ofs, task->len);
}

/* The datasheets forbid these while an erase is suspended. */
static void erases_and_locks_wait(struct kunit *test)
{
	struct scene s = erasing(fx_start(test, NULL));
	const struct fx_part *part = s.f->part;
	struct fx_task *tasks[] = {
		fx_spawn(s.f, fx_task_erase, SZ_512K, SZ_64K, NULL),
		fx_spawn(s.f, fx_task_lock, part->size - part->top_block, part->top_block, NULL),
		fx_spawn(s.f, erase_otp, 0, fx_otp_total(part), NULL),
	};

	for (int i = 0; i < ARRAY_SIZE(tasks); i++)
		KUNIT_EXPECT_TRUE(test, fx_blocks(tasks[i]));

	/* Readers do not queue behind them. */
	expect_read(&s);
	KUNIT_EXPECT_EQ(test, s.f->stats->erases, 1);
	KUNIT_EXPECT_EQ(test, fx_sent(s.f, OPS_STATUS_WRITE), 0);

	fx_end_erase(s.erase);
	for (int i = 0; i < ARRAY_SIZE(tasks); i++)
		KUNIT_EXPECT_EQ(test, fx_join(tasks[i]), 0);
	KUNIT_EXPECT_EQ(test, fx_state(s.f).protect_len, part->top_block);
}

FX_PARTS(erases_and_locks_wait, fx_offers_otp, FX_FAMILIES)

static struct kunit_case suspend_cases[] = {
	FX_CASE(read_suspends_erase),
	FX_CASE(read_either_half),
	FX_CASE(queries_do_not_wait),
	FX_CASE(read_of_the_block_waits),
	FX_CASE(read_waits_for_one_block_only),
	FX_CASE(suspend_switched_off),
	FX_CASE(controller_lacks_resume),
	FX_CASE(queued_reads_do_not_wait_for_the_erase),
	FX_CASE(progress_under_endless_reads),
	FX_CASE(erase_ends_at_suspend),
	FX_CASE(erase_ends_at_resume),
	FX_CASE(suspend_is_ignored),
	FX_CASE(suspend_is_late),
	FX_CASE(resume_is_ignored),
	FX_CASE(resume_never_works),
	FX_CASE(resume_hits_a_bus_error),
	FX_CASE(read_suspends_program),
	FX_CASE(read_of_the_page_waits),
	FX_CASE(write_during_erase),
	FX_CASE(write_to_the_block_waits),
	FX_CASE(erases_and_locks_wait),
	{ }
};

static struct kunit_suite suspend_suite = {
	.name = "gd25-suspend",
	.test_cases = suspend_cases,
};

kunit_test_suite(suspend_suite);
