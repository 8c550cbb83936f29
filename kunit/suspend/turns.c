// SPDX-License-Identifier: GPL-2.0
/* A reader's turn that is blocked, preempted or hit by a fault */

#include "../helpers/fixture.h"
#include "../helpers/task.h"
#include "../helpers/trap.h"

#define BLOCK		SZ_256K
#define OTHER_BLOCK	SZ_512K
#define LEN		64

static struct fx_task *spawn_read(struct fx *f, u32 ofs)
{
	return fx_spawn(f, fx_task_read, ofs, LEN, fx_alloc(f, LEN));
}

static void blocked_reader_goes_before_queued_erases(struct kunit *test)
{
	struct fx *f = fx_start(test, NULL);
	struct fx_task *erase = fx_begin_erase(f, BLOCK, SZ_64K);
	struct fx_task *queued, *read;
	struct fx_trap *trap;

	queued = fx_spawn(f, fx_task_erase, OTHER_BLOCK, SZ_64K, NULL);
	KUNIT_EXPECT_TRUE(test, fx_blocks(queued));
	read = spawn_read(f, BLOCK);
	KUNIT_EXPECT_TRUE(test, fx_blocks(read));

	trap = FX_TRAP(f, .ops = OPS_ERASE, .action = fx_trap_park);
	gd25_sim_finish(f->sim);
	FX_WAIT(f, READ_ONCE(trap->sprung));
	KUNIT_EXPECT_TRUE(test, fx_ends_within(read, 1));
	complete(&trap->release);

	fx_end_erase(erase);
	fx_end_erase(queued);
	KUNIT_EXPECT_EQ(test, fx_join(read), 0);
	FX_EXPECT_ARRAY(f, BLOCK, read->buf, LEN);
}

FX_PARTS(blocked_reader_goes_before_queued_erases, fx_any_part, FX_FEW_PARTS)

static int stay_preempted(struct fx_trap *trap)
{
	msleep(5 * MSEC_PER_SEC);
	return 0;
}

static void preempted_reader_does_not_hold_up_the_next(struct kunit *test)
{
	struct fx *f = fx_start(test, NULL);
	u8 *data = fx_fill(f, 0, LEN);
	struct fx_task *erase = fx_begin_erase(f, BLOCK, SZ_64K);
	struct fx_task *read;

	FX_TRAP(f, .ops = OPS_READ, .action = stay_preempted);
	KUNIT_EXPECT_TRUE(test, fx_reads(f, 0, data, LEN));

	read = spawn_read(f, 0);
	KUNIT_EXPECT_TRUE(test, fx_ends_within(read, 2));
	fx_end_erase(erase);
	KUNIT_EXPECT_EQ(test, fx_join(read), 0);
}

FX_PARTS(preempted_reader_does_not_hold_up_the_next, fx_offers_suspend, FX_ONE_PART)

/* The chip drops out for a few bytes in the middle of one read, and loses its erase. */
static int dip_within_read(struct gd25_sim *sim, const struct gd25_sim_op *op, bool after,
			   void *data)
{
	bool *dipped = data;

	if (*dipped || !after || !fx_op_is(op, OPS_READ))
		return 0;

	*dipped = true;
	memset(op->in + LEN / 4, 0xff, LEN / 4);
	gd25_sim_power_cycle(sim);
	return 0;
}

static void read_is_repeated_if_the_suspension_is_lost(struct kunit *test)
{
	struct fx *f = fx_create(test, NULL);
	bool *dipped = fx_alloc(f, sizeof(*dipped));
	u8 *data = fx_fill(f, 0, LEN);
	struct fx_task *erase;

	fx_rebind(f);
	erase = fx_begin_erase(f, BLOCK, SZ_64K);
	fx_excuse(f);
	gd25_sim_set_hook(f->sim, dip_within_read, dipped);
	KUNIT_EXPECT_TRUE(test, fx_reads(f, 0, data, LEN));
	KUNIT_EXPECT_TRUE(test, *dipped);
	fx_end_erase(erase);
	gd25_sim_set_hook(f->sim, NULL, NULL);
	fx_end_excuse(f);
}

FX_PARTS(read_is_repeated_if_the_suspension_is_lost, fx_offers_suspend, FX_FEW_PARTS)

/* A board that lacks the lines that it claims. Blank flash reads right all the same. */
static int garble_wide_reads(struct gd25_sim *sim, const struct gd25_sim_op *op, bool after,
			     void *data)
{
	unsigned int *garbled = data;

	if (after && op->in && op->data_lanes > 1 && memchr_inv(op->in, 0xff, op->len)) {
		memset(op->in, 0xd5, op->len);
		(*garbled)++;
	}

	return 0;
}

/* With a blank first sector, a user's read has to give up one command after another. */
static void late_proof_costs_no_read(struct kunit *test)
{
	struct fx *f = fx_start(test, FX_BOARD(.dirmap = true));
	unsigned int *garbled = fx_alloc(f, sizeof(*garbled));
	u8 *data = fx_fill(f, BLOCK, LEN);

	gd25_sim_set_hook(f->sim, garble_wide_reads, garbled);
	KUNIT_EXPECT_TRUE(test, fx_reads(f, BLOCK, data, LEN));
	KUNIT_EXPECT_GE(test, *garbled, 3);
	gd25_sim_set_hook(f->sim, NULL, NULL);
}

FX_PARTS(late_proof_costs_no_read, fx_any_part, FX_FEW_PARTS)

static struct kunit_case turns_cases[] = {
	FX_CASE(blocked_reader_goes_before_queued_erases),
	FX_CASE(preempted_reader_does_not_hold_up_the_next),
	FX_CASE(read_is_repeated_if_the_suspension_is_lost),
	FX_CASE(late_proof_costs_no_read),
	{ }
};

static struct kunit_suite turns_suite = {
	.name = "gd25-turns",
	.test_cases = turns_cases,
};

kunit_test_suite(turns_suite);
