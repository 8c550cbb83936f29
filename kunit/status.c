// SPDX-License-Identifier: GPL-2.0
/* Volatile status bits stay volatile, and one-time bits stay clear */

#include "field.h"

#define VOLATILE	PROPERTY_ENTRY_BOOL("gigadevice,volatile-status")
#define VOLATILE_BOARD	FX_PROPS(VOLATILE, PROPERTY_ENTRY_BOOL("no-wp"))
#define NO_WP_BOARD	FX_PROPS(PROPERTY_ENTRY_BOOL("no-wp"))

/* What BP0 protects; @blocks is 1 for that, and 2 for BP1. */
static int lock_top(struct fx *f, u32 blocks)
{
	return fx_lock_top(f, blocks * f->part->top_block);
}

static int unlock_all(struct fx *f)
{
	return mtd_unlock(f->mtd, 0, f->part->size);
}

static int lock_otp(struct fx *f)
{
	return mtd_lock_user_prot_reg(f->mtd, 0, f->part->otp_count * f->part->otp_size);
}

static void set_volatile(struct fx *f, const char *value)
{
	KUNIT_ASSERT_EQ(f->test, fx_attr_write(f, "gd25/volatile_status", value), 0);
	KUNIT_EXPECT_STREQ(f->test, fx_attr(f, "gd25/volatile_status"), value);
}

static struct fx *start_after_loader(struct kunit *test, unsigned int lanes, u32 now, u32 stored)
{
	return fx_start_after_loader(test, FX_BOARD(.tx_lanes = lanes, .rx_lanes = lanes,
						    NO_WP_BOARD), now, stored);
}

static void status_volatile_board_causes_no_wear(struct kunit *test)
{
	struct fx *f = fx_start(test, FX_BOARD(VOLATILE_BOARD));

	KUNIT_EXPECT_STREQ(test, fx_attr(f, "gd25/volatile_status"), "1\n");
	KUNIT_EXPECT_EQ(test, lock_top(f, 1), 0);
	FX_EXPECT_STATUS(f, SR_QE | SR_BP0, 0);
	KUNIT_EXPECT_EQ(test, fx_write(f, f->part->size - 1, 1, ""), -EROFS);
	KUNIT_EXPECT_EQ(test, unlock_all(f), 0);
	fx_round_trip(f, f->part->size - 16, 16);
	fx_unbind(f);
	KUNIT_EXPECT_EQ(test, f->stats->nv_writes, 0);
}

FX_PARTS(status_volatile_board_causes_no_wear, fx_has_volatile, FX_FAMILIES)

static void status_volatile_unlock_keeps_stored_lock(struct kunit *test)
{
	struct fx *f = fx_start(test, FX_BOARD(NO_WP_BOARD));

	KUNIT_EXPECT_STREQ(test, fx_attr(f, "gd25/volatile_status"), "0\n");
	KUNIT_EXPECT_EQ(test, lock_top(f, 1), 0);
	set_volatile(f, "1\n");
	KUNIT_EXPECT_EQ(test, unlock_all(f), 0);
	FX_EXPECT_STATUS(f, SR_QE, SR_QE | SR_BP0);

	/* Nothing changes that a status read would show, but the stored lock must go. */
	set_volatile(f, "0\n");
	KUNIT_EXPECT_EQ(test, unlock_all(f), 0);
	FX_EXPECT_STATUS(f, SR_QE, SR_QE);
}

FX_PARTS(status_volatile_unlock_keeps_stored_lock, fx_has_volatile, FX_FAMILIES)

static void status_volatile_lock_stored_on_request(struct kunit *test)
{
	struct fx *f = fx_start(test, FX_BOARD(VOLATILE_BOARD));

	KUNIT_EXPECT_EQ(test, lock_top(f, 1), 0);
	set_volatile(f, "0\n");
	KUNIT_EXPECT_EQ(test, lock_top(f, 1), 0);
	FX_EXPECT_STATUS(f, SR_QE | SR_BP0, SR_BP0);
	fx_round_trip(f, 0, 16);
}

FX_PARTS(status_volatile_lock_stored_on_request, fx_has_volatile, FX_FAMILIES)

static void status_lock_with_srp0_stored_on_request(struct kunit *test)
{
	struct fx *f = fx_start(test, FX_BOARD(FX_SINGLE));

	set_volatile(f, "1\n");
	KUNIT_EXPECT_EQ(test, lock_top(f, 1), 0);
	FX_EXPECT_STATUS(f, SR_SRP0 | SR_BP0, 0);
	set_volatile(f, "0\n");
	KUNIT_EXPECT_EQ(test, lock_top(f, 1), 0);
	FX_EXPECT_STATUS(f, SR_SRP0 | SR_BP0, SR_SRP0 | SR_BP0);
}

FX_PARTS(status_lock_with_srp0_stored_on_request, fx_has_volatile_and_wp, FX_FAMILIES)

static void status_wp_pin_guards_volatile_lock(struct kunit *test)
{
	struct fx *f = start_after_loader(test, 1, SR_SRP0 | SR_BP0, 0);

	gd25_sim_set_wp(f->sim, true);
	KUNIT_EXPECT_EQ(test, unlock_all(f), -EPERM);
	if (fx_offers_otp(f->part))
		KUNIT_EXPECT_EQ(test, lock_otp(f), -EPERM);
	FX_EXPECT_STATUS(f, SR_SRP0 | SR_BP0, 0);
	KUNIT_EXPECT_EQ(test, f->stats->resets, 0);
}

FX_PARTS(status_wp_pin_guards_volatile_lock, fx_has_volatile_and_wp, FX_FAMILIES)

static void status_loader_lock_stored_on_request(struct kunit *test)
{
	struct fx *f = start_after_loader(test, 1, SR_BP0, 0);

	KUNIT_EXPECT_EQ(test, lock_top(f, 1), 0);
	FX_EXPECT_STATUS(f, SR_BP0, SR_BP0);
}

FX_PARTS(status_loader_lock_stored_on_request, fx_has_volatile, FX_FAMILIES)

/* No command shows that a bootloader's lock is volatile, so the first change stores the rest. */
static void status_loader_lock_counts_as_stored(struct kunit *test)
{
	struct fx *f = start_after_loader(test, 1, 3 * SR_BP0, 0);
	u32 size = f->part->size, top = f->part->top_block;

	KUNIT_EXPECT_EQ(test, mtd_unlock(f->mtd, 0, top), 0);
	FX_EXPECT_STATUS(f, 3 * SR_BP0, 0);
	KUNIT_EXPECT_EQ(test, mtd_unlock(f->mtd, size - 4 * top, 2 * top), 0);
	FX_EXPECT_STATUS(f, 2 * SR_BP0, 2 * SR_BP0);
	KUNIT_EXPECT_TRUE(test, fx_logged(f, "storing"));
}

FX_PARTS(status_loader_lock_counts_as_stored, fx_has_volatile, FX_FAMILIES)

/* The stored copy has nothing for this range to extend. */
static void status_refused_store_keeps_volatile_lock(struct kunit *test)
{
	struct fx *f = fx_start(test, FX_BOARD(FX_SINGLE, VOLATILE_BOARD));
	u32 top = f->part->top_block;

	KUNIT_EXPECT_EQ(test, lock_top(f, 1), 0);
	set_volatile(f, "0\n");
	KUNIT_EXPECT_EQ(test, mtd_lock(f->mtd, f->part->size - 2 * top, top), -EINVAL);
	FX_EXPECT_STATUS(f, SR_BP0, 0);
	KUNIT_EXPECT_EQ(test, f->stats->nv_writes, 0);
}

FX_PARTS(status_refused_store_keeps_volatile_lock, fx_has_volatile, FX_FAMILIES)

static void status_otp_lock_stores_nothing_else(struct kunit *test)
{
	struct fx *f = fx_start(test, FX_BOARD(VOLATILE_BOARD));
	u32 lb = fx_lock_bits(f->part);

	KUNIT_EXPECT_EQ(test, lock_otp(f), 0);
	FX_EXPECT_STATUS(f, lb | SR_QE, lb);
	fx_round_trip(f, 0, 16);
}

FX_PARTS(status_otp_lock_stores_nothing_else, fx_has_volatile_and_otp, FX_FAMILIES)

/* Where one command writes LB and BP, keeping the lock volatile would lift it for a moment. */
static void status_otp_lock_under_volatile_lock(struct kunit *test)
{
	struct fx *f = fx_start(test, FX_BOARD(VOLATILE_BOARD));
	u32 lb = fx_lock_bits(f->part);

	KUNIT_EXPECT_EQ(test, lock_top(f, 1), 0);
	KUNIT_EXPECT_EQ(test, lock_otp(f), 0);
	FX_EXPECT_STATUS(f, lb | SR_QE | SR_BP0, lb | (f->part->sr3 ? 0 : SR_BP0));
	KUNIT_EXPECT_EQ(test, fx_logged(f, "storing"), !f->part->sr3);
}

FX_PARTS(status_otp_lock_under_volatile_lock, fx_has_volatile_and_otp, FX_FAMILIES)

static void status_probe_stores_no_loader_lock(struct kunit *test)
{
	u32 lock = SR_BP0 | fx_part(test)->cmp;

	FX_EXPECT_STATUS(start_after_loader(test, 4, lock, 0), lock | SR_QE, 0);
}

FX_PARTS(status_probe_stores_no_loader_lock, fx_has_volatile, FX_FAMILIES)

/* The status shows no lock, so storing it with QE would wipe the stored one. */
static void status_loader_unlock_stays_volatile(struct kunit *test)
{
	const struct gd25_sim_config *board = FX_BOARD(VOLATILE_BOARD);
	struct fx *f = fx_start_after_loader(test, board, 0, SR_BP0);

	FX_EXPECT_STATUS(f, SR_QE, SR_BP0);
	if (f->part->sr3)
		FX_EXPECT_STATUS(start_after_loader(test, 4, 0, SR_BP0), SR_QE, SR_QE | SR_BP0);
}

FX_PARTS(status_loader_unlock_stays_volatile, fx_has_volatile, FX_FAMILIES)

/* Without the volatile QE, the pin would freeze the registers. */
static void status_volatile_qe_survives_wp_low(struct kunit *test)
{
	struct fx *f = start_after_loader(test, 4, SR_QE | SR_SRP0, SR_SRP0);

	gd25_sim_set_wp(f->sim, true);
	KUNIT_EXPECT_EQ(test, lock_top(f, 1), 0);
	KUNIT_EXPECT_EQ(test, fx_state(f).protect_len, f->part->top_block);
	fx_round_trip(f, 0, 16);
}

FX_PARTS(status_volatile_qe_survives_wp_low, fx_has_volatile_and_wp, FX_FAMILIES)

/* With a WEL left over, the write that follows would be a stored one. */
static void status_missed_50h_stores_nothing(struct kunit *test)
{
	struct fx *f = fx_start(test, FX_BOARD(FX_SINGLE, VOLATILE_BOARD));

	KUNIT_ASSERT_EQ(test, gd25_sim_enter(f->sim, GD25_SIM_WEL), 0);
	fx_drop_opcode(f, 0x50);
	KUNIT_EXPECT_EQ(test, lock_top(f, 1), -EPERM);
	FX_EXPECT_STATUS(f, 0, 0);
}

FX_PARTS(status_missed_50h_stores_nothing, fx_has_volatile, FX_FAMILIES)

/* Stored without QE, SRP0 would let a low IO2 keep QE from being set at the next boot. */
static void status_srp0_not_stored_under_volatile_qe(struct kunit *test)
{
	struct fx *f = fx_start(test, FX_BOARD(.wp_low = true, FX_PROPS(VOLATILE)));

	set_volatile(f, "0\n");
	KUNIT_EXPECT_EQ(test, lock_top(f, 1), 0);
	FX_EXPECT_STATUS(f, SR_QE | SR_SRP0 | SR_BP0, SR_BP0);
}

FX_PARTS(status_srp0_not_stored_under_volatile_qe, fx_has_volatile_and_wp, FX_FAMILIES)

static void status_qpi_survives_writes(struct kunit *test)
{
	struct fx *f = fx_start(test, FX_BOARD(FX_PROPS(PROPERTY_ENTRY_BOOL("gigadevice,qpi"),
							PROPERTY_ENTRY_BOOL("no-wp"))));
	u32 bits = SR_QE | SR_BP0 | fx_lock_bits(f->part);

	KUNIT_EXPECT_EQ(test, lock_top(f, 1), 0);
	KUNIT_EXPECT_EQ(test, lock_otp(f), 0);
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

	ret = lock_top(f, 1);
	KUNIT_EXPECT_EQ(f->test, fx_attr_write(f, "gd25/volatile_status", "1"), 0);
	unlock_ret = unlock_all(f);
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
	u32 len = part->otp_size * (part->otp_lock[0] == part->otp_lock[1] ? part->otp_count : 1);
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
	struct fx *f = fx_start(test, FX_BOARD(FX_SINGLE, NO_WP_BOARD));
	struct corruption *c = fx_alloc(f, sizeof(*c));
	int skip = 0;

	do {
		fx_set_status(f, 0);
		*c = (struct corruption){ .mask = SR_QE, .skip = skip++, .count = 1 };
		gd25_sim_set_hook(f->sim, corrupt_status, c);
		KUNIT_EXPECT_EQ_MSG(test, lock_top(f, 1), 0, "read %d", skip);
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
	KUNIT_EXPECT_EQ(test, lock_otp(f), -EIO);
	KUNIT_EXPECT_EQ(test, fx_changes(f), 0);
}

FX_PARTS(status_unstable_reads_are_an_error, fx_offers_otp, FX_FAMILIES)

static struct kunit_case status_cases[] = {
	FX_CASE(status_volatile_board_causes_no_wear),
	FX_CASE(status_volatile_unlock_keeps_stored_lock),
	FX_CASE(status_volatile_lock_stored_on_request),
	FX_CASE(status_lock_with_srp0_stored_on_request),
	FX_CASE(status_wp_pin_guards_volatile_lock),
	FX_CASE(status_loader_lock_stored_on_request),
	FX_CASE(status_loader_lock_counts_as_stored),
	FX_CASE(status_refused_store_keeps_volatile_lock),
	FX_CASE(status_otp_lock_stores_nothing_else),
	FX_CASE(status_otp_lock_under_volatile_lock),
	FX_CASE(status_probe_stores_no_loader_lock),
	FX_CASE(status_loader_unlock_stays_volatile),
	FX_CASE(status_volatile_qe_survives_wp_low),
	FX_CASE(status_missed_50h_stores_nothing),
	FX_CASE(status_srp0_not_stored_under_volatile_qe),
	FX_CASE(status_qpi_survives_writes),
	FX_CASE(status_bad_read_sets_no_one_time_bit),
	FX_CASE(status_bad_read_widens_no_otp_lock),
	FX_CASE(status_bad_read_not_written_back),
	FX_CASE(status_unstable_reads_are_an_error),
	{ }
};

static struct kunit_suite status_suite = {
	.name = "gd25-status",
	.test_cases = status_cases,
};

kunit_test_suite(status_suite);
