// SPDX-License-Identifier: GPL-2.0
/* Status writes that are missed or misread are errors, and set no bit unasked */

#include "../helpers/board.h"
#include "../helpers/files.h"
#include "../helpers/fixture.h"
#include "../helpers/lock.h"
#include "../helpers/raw.h"

/* With a WEL left over, the write that follows would be a stored one. */
static void status_missed_50h_stores_nothing(struct kunit *test)
{
	struct fx *f = fx_start(test, FX_BOARD(FX_SINGLE, FX_PROPS(FX_VOLATILE, FX_NO_WP)));

	KUNIT_ASSERT_EQ(test, gd25_sim_enter(f->sim, GD25_SIM_WEL), 0);
	fx_drop_opcode(f, 0x50);
	KUNIT_EXPECT_EQ(test, fx_lock_top_block(f), -EPERM);
	FX_EXPECT_STATUS(f, 0, 0);
}

FX_PARTS(status_missed_50h_stores_nothing, fx_has_volatile, FX_FAMILIES)

static void status_qpi_survives_writes(struct kunit *test)
{
	struct fx *f = fx_start(test, FX_BOARD(FX_PROPS(FX_QPI, FX_NO_WP)));
	u32 bits = SR_QE | SR_BP0 | fx_lock_bits(f->part);

	KUNIT_EXPECT_EQ(test, fx_lock_top_block(f), 0);
	KUNIT_EXPECT_EQ(test, fx_lock_otp(f), 0);
	FX_EXPECT_STATUS(f, bits, bits);
	fx_round_trip(f, 0, 16);
	KUNIT_EXPECT_TRUE(test, fx_state(f).flags & GD25_SIM_QPI);
}

FX_PARTS(status_qpi_survives_writes, fx_has_qpi, FX_FAMILIES)

struct corruption {
	u32 mask;
	int skip;
	int count;
	unsigned int spoilt;
	unsigned int later_writes;
};

static int corrupt_status(struct gd25_sim *sim, const struct gd25_sim_op *op, bool after,
			  void *data)
{
	struct corruption *c = data;

	if (!after)
		return 0;

	if (op->opcode == 0x35 && c->skip-- <= 0 && c->count-- > 0) {
		*(u8 *)op->in |= c->mask >> 8;
		c->spoilt++;
	}
	if (c->spoilt && fx_op_is(op, OPS_STATUS_WRITE))
		c->later_writes++;

	return 0;
}

/* Stores QE and a lock, and lifts that lock with a volatile write. Returns the first error. */
static int write_status_each_way(struct fx *f)
{
	int ret, unlock_ret;

	ret = fx_bind(f);
	if (ret)
		return ret;

	ret = fx_lock_top_block(f);
	KUNIT_EXPECT_EQ(f->test, fx_attr_write(f, "gd25/volatile_status", "1"), 0);
	unlock_ret = fx_unlock_all(f);
	fx_unbind(f);
	if (ret)
		return ret;

	return unlock_ret;
}

/*
 * SR2 reads show LB or SRP1, from points throughout a run of status writes, for
 * one read or for good. In the second case the writes may fail, but they never
 * set those bits.
 */
static void status_bad_read_sets_no_one_time_bit(struct kunit *test)
{
	struct fx *f = fx_create(test, FX_BOARD(.srp1 = true, .time_pct = 1));
	u32 one_time = fx_lock_bits(f->part) | f->part->srp1;
	struct corruption *c = fx_alloc(f, sizeof(*c));
	int step = fx_soak ? 1 : 8;
	int usual = fx_has_volatile(f->part) ? 0 : -EOPNOTSUPP;

	for (int variant = 0; variant < 3; variant++) {
		int skip = fx_random_below(f, step);
		unsigned int writes = 0;

		do {
			int ret;

			fx_set_status(f, 0);
			*c = (struct corruption){
				.mask = variant == 2 ? fx_lock_bits(f->part) : one_time,
				.skip = skip,
				.count = variant ? INT_MAX : 1,
			};
			gd25_sim_set_hook(f->sim, corrupt_status, c);
			ret = write_status_each_way(f);
			if (c->spoilt <= 1)
				KUNIT_EXPECT_EQ_MSG(test, ret, usual, "variant %d from read %d",
						    variant, skip);
			KUNIT_ASSERT_EQ_MSG(test,
					    (fx_state(f).status | fx_state(f).nv_status) & one_time,
					    0, "variant %d from read %d", variant, skip);
			writes += c->later_writes;
			skip += step;
		} while (c->skip < 0);

		KUNIT_EXPECT_GT_MSG(test, writes, 0, "variant %d", variant);
	}
}

FX_PARTS(status_bad_read_sets_no_one_time_bit, fx_any_part, FX_FAMILIES)

static void status_bad_read_widens_no_otp_lock(struct kunit *test)
{
	struct fx *f = fx_start(test, FX_BOARD(.srp1 = true));
	const struct fx_part *part = f->part;
	u32 len = fx_otp_erase_size(part);
	u32 unasked = (fx_lock_bits(part) & ~part->otp_lock[0]) | part->srp1;

	for (u32 bit = BIT(8); bit < BIT(16); bit <<= 1) {
		if (!(bit & unasked))
			continue;
		gd25_sim_corrupt_status(f->sim, bit, GD25_SIM_ALWAYS);
		KUNIT_EXPECT_EQ_MSG(test, mtd_lock_user_prot_reg(f->mtd, 0, len), 0, "%#x", bit);
		KUNIT_EXPECT_TRUE(test, fx_state(f).nv_status & part->otp_lock[0]);
		KUNIT_EXPECT_EQ(test, fx_state(f).nv_status & unasked, 0);
		fx_set_status(f, SR_QE);
	}
}

FX_PARTS(status_bad_read_widens_no_otp_lock, fx_offers_otp, FX_FAMILIES)

/* One bad read is all it takes to store a wrong QE, CMP or SRP0, unless reads are checked. */
static void status_bad_read_not_written_back(struct kunit *test)
{
	struct fx *f = fx_start(test, FX_BOARD(FX_SINGLE, FX_PROPS(FX_NO_WP)));
	struct corruption *c = fx_alloc(f, sizeof(*c));
	int skip = 0;

	do {
		fx_set_status(f, 0);
		*c = (struct corruption){ .mask = SR_QE, .skip = skip++, .count = 1 };
		gd25_sim_set_hook(f->sim, corrupt_status, c);
		KUNIT_EXPECT_EQ_MSG(test, fx_lock_top_block(f), 0, "read %d", skip);
		FX_EXPECT_STATUS(f, SR_BP0, SR_BP0);
	} while (c->skip < 0);

	/* The last round had no read left to spoil. */
	KUNIT_EXPECT_GT(test, skip, 1);
}

FX_PARTS(status_bad_read_not_written_back, fx_has_wp, FX_FAMILIES)

static int flicker(struct gd25_sim *sim, const struct gd25_sim_op *op, bool after, void *data)
{
	u8 *noise = data;

	if (after && op->opcode == 0x05) {
		*noise ^= SR_BP0;
		*(u8 *)op->in |= *noise;
	}
	return 0;
}

static void status_unstable_reads_are_an_error(struct kunit *test)
{
	struct fx *f = fx_start(test, NULL);

	fx_mark(f);
	gd25_sim_set_hook(f->sim, flicker, fx_alloc(f, 1));
	KUNIT_EXPECT_EQ(test, mtd_is_locked(f->mtd, 0, 1), -EIO);
	KUNIT_EXPECT_EQ(test, fx_lock_otp(f), -EIO);
	KUNIT_EXPECT_EQ(test, fx_changes(f), 0);
}

FX_PARTS(status_unstable_reads_are_an_error, fx_offers_otp, FX_FAMILIES)

/* The lock is in force already, so reading the status back shows nothing wrong. */
static void missed_store_is_an_error(struct kunit *test)
{
	struct fx *f;

	KUNIT_ASSERT_EQ(test, fx_small_sectors(test), 0);
	f = fx_start_after_loader(test, FX_BOARD(FX_SINGLE), SR_BP0, 0);

	gd25_sim_inject(f->sim, GD25_SIM_IGNORE_STATUS, GD25_SIM_ALWAYS);
	KUNIT_EXPECT_EQ(test, fx_lock_top_block(f), -EPERM);

	gd25_sim_inject(f->sim, GD25_SIM_IGNORE_STATUS, 0);
	KUNIT_EXPECT_EQ(test, fx_lock_top_block(f), 0);
	FX_EXPECT_STATUS(f, SR_BP0, SR_BP0);
}

FX_PARTS(missed_store_is_an_error, fx_has_volatile, FX_FEW_PARTS)

static void lock_spares_foreign_suspended_erase(struct kunit *test)
{
	struct fx *f;

	KUNIT_ASSERT_EQ(test, fx_small_sectors(test), 0);
	f = fx_start(test, NULL);

	fx_fill(f, GD25_SIM_LEFTOVER_ERASE, FX_PAGE);
	KUNIT_ASSERT_EQ(test, gd25_sim_enter(f->sim, GD25_SIM_ERASE_SUSPENDED), 0);
	KUNIT_EXPECT_EQ(test, fx_lock_top_block(f), 0);
	KUNIT_EXPECT_EQ(test, fx_state(f).protect_len, f->part->top_block);

	/* The other master carries on, unless the driver has seen the erase through. */
	raw_cmd(f, 0x7a);
	gd25_sim_finish(f->sim);
	KUNIT_EXPECT_EQ(test, f->stats->torn, 0);
	FX_EXPECT_ARRAY(f, GD25_SIM_LEFTOVER_ERASE, NULL, FX_PAGE);
}

FX_PARTS(lock_spares_foreign_suspended_erase, fx_offers_suspend, FX_FEW_PARTS)

static struct kunit_case status_write_cases[] = {
	FX_CASE(status_missed_50h_stores_nothing),
	FX_CASE(status_qpi_survives_writes),
	FX_CASE(status_bad_read_sets_no_one_time_bit),
	FX_CASE(status_bad_read_widens_no_otp_lock),
	FX_CASE(status_bad_read_not_written_back),
	FX_CASE(status_unstable_reads_are_an_error),
	FX_CASE(missed_store_is_an_error),
	FX_CASE(lock_spares_foreign_suspended_erase),
	{ }
};

static struct kunit_suite status_write_suite = {
	.name = "gd25-status-write",
	.test_cases = status_write_cases,
};

kunit_test_suite(status_write_suite);
