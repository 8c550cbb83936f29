// SPDX-License-Identifier: GPL-2.0
/* Volatile locks stay volatile, and stored ones stay stored */

#include "../helpers/board.h"
#include "../helpers/files.h"
#include "../helpers/fixture.h"
#include "../helpers/lock.h"

static void set_volatile(struct fx *f, const char *value)
{
	KUNIT_ASSERT_EQ(f->test, fx_attr_write(f, "gd25/volatile_status", value), 0);
	KUNIT_EXPECT_STREQ(f->test, fx_attr(f, "gd25/volatile_status"), value);
}

static struct fx *start_after_loader(struct kunit *test, unsigned int lanes, u32 now, u32 stored)
{
	return fx_start_after_loader(test, FX_BOARD(.tx_lanes = lanes, .rx_lanes = lanes,
						    FX_PROPS(FX_NO_WP)), now, stored);
}

static void status_volatile_board_causes_no_wear(struct kunit *test)
{
	struct fx *f = fx_start(test, FX_BOARD(FX_PROPS(FX_VOLATILE, FX_NO_WP)));

	KUNIT_EXPECT_STREQ(test, fx_attr(f, "gd25/volatile_status"), "1\n");
	KUNIT_EXPECT_EQ(test, fx_lock_top_block(f), 0);
	FX_EXPECT_STATUS(f, SR_QE | SR_BP0, 0);
	KUNIT_EXPECT_EQ(test, fx_write(f, f->part->size - 1, 1, ""), -EROFS);
	KUNIT_EXPECT_EQ(test, fx_unlock_all(f), 0);
	fx_round_trip(f, f->part->size - 16, 16);
	fx_unbind(f);
	KUNIT_EXPECT_EQ(test, f->stats->nv_writes, 0);
}

FX_PARTS(status_volatile_board_causes_no_wear, fx_has_volatile, FX_FAMILIES)

static void status_volatile_unlock_keeps_stored_lock(struct kunit *test)
{
	struct fx *f = fx_start(test, FX_BOARD(FX_PROPS(FX_NO_WP)));

	KUNIT_EXPECT_STREQ(test, fx_attr(f, "gd25/volatile_status"), "0\n");
	KUNIT_EXPECT_EQ(test, fx_lock_top_block(f), 0);
	set_volatile(f, "1\n");
	KUNIT_EXPECT_EQ(test, fx_unlock_all(f), 0);
	FX_EXPECT_STATUS(f, SR_QE, SR_QE | SR_BP0);

	/* Nothing changes that a status read would show, but the stored lock must go. */
	set_volatile(f, "0\n");
	KUNIT_EXPECT_EQ(test, fx_unlock_all(f), 0);
	FX_EXPECT_STATUS(f, SR_QE, SR_QE);
}

FX_PARTS(status_volatile_unlock_keeps_stored_lock, fx_has_volatile, FX_FAMILIES)

static void status_volatile_lock_stored_on_request(struct kunit *test)
{
	struct fx *f = fx_start(test, FX_BOARD(FX_PROPS(FX_VOLATILE, FX_NO_WP)));

	KUNIT_EXPECT_EQ(test, fx_lock_top_block(f), 0);
	set_volatile(f, "0\n");
	KUNIT_EXPECT_EQ(test, fx_lock_top_block(f), 0);
	FX_EXPECT_STATUS(f, SR_QE | SR_BP0, SR_BP0);
	fx_round_trip(f, 0, 16);
}

FX_PARTS(status_volatile_lock_stored_on_request, fx_has_volatile, FX_FAMILIES)

static void status_lock_with_srp0_stored_on_request(struct kunit *test)
{
	struct fx *f = fx_start(test, FX_BOARD(FX_SINGLE));

	set_volatile(f, "1\n");
	KUNIT_EXPECT_EQ(test, fx_lock_top_block(f), 0);
	FX_EXPECT_STATUS(f, SR_SRP0 | SR_BP0, 0);
	set_volatile(f, "0\n");
	KUNIT_EXPECT_EQ(test, fx_lock_top_block(f), 0);
	FX_EXPECT_STATUS(f, SR_SRP0 | SR_BP0, SR_SRP0 | SR_BP0);
}

FX_PARTS(status_lock_with_srp0_stored_on_request, fx_has_volatile_and_wp, FX_FAMILIES)

static void status_wp_pin_guards_volatile_lock(struct kunit *test)
{
	struct fx *f = start_after_loader(test, 1, SR_SRP0 | SR_BP0, 0);

	gd25_sim_set_wp(f->sim, true);
	KUNIT_EXPECT_EQ(test, fx_unlock_all(f), -EPERM);
	if (fx_offers_otp(f->part))
		KUNIT_EXPECT_EQ(test, fx_lock_otp(f), -EPERM);
	FX_EXPECT_STATUS(f, SR_SRP0 | SR_BP0, 0);
	KUNIT_EXPECT_EQ(test, f->stats->resets, 0);
}

FX_PARTS(status_wp_pin_guards_volatile_lock, fx_has_volatile_and_wp, FX_FAMILIES)

static void status_loader_lock_stored_on_request(struct kunit *test)
{
	struct fx *f = start_after_loader(test, 1, SR_BP0, 0);

	KUNIT_EXPECT_EQ(test, fx_lock_top_block(f), 0);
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
	struct fx *f = fx_start(test, FX_BOARD(FX_SINGLE, FX_PROPS(FX_VOLATILE, FX_NO_WP)));
	u32 top = f->part->top_block;

	KUNIT_EXPECT_EQ(test, fx_lock_top_block(f), 0);
	set_volatile(f, "0\n");
	KUNIT_EXPECT_EQ(test, mtd_lock(f->mtd, f->part->size - 2 * top, top), -EINVAL);
	FX_EXPECT_STATUS(f, SR_BP0, 0);
	KUNIT_EXPECT_EQ(test, f->stats->nv_writes, 0);
}

FX_PARTS(status_refused_store_keeps_volatile_lock, fx_has_volatile, FX_FAMILIES)

static void status_otp_lock_stores_nothing_else(struct kunit *test)
{
	struct fx *f = fx_start(test, FX_BOARD(FX_PROPS(FX_VOLATILE, FX_NO_WP)));
	u32 lb = fx_lock_bits(f->part);

	KUNIT_EXPECT_EQ(test, fx_lock_otp(f), 0);
	FX_EXPECT_STATUS(f, lb | SR_QE, lb);
	fx_round_trip(f, 0, 16);
}

FX_PARTS(status_otp_lock_stores_nothing_else, fx_has_volatile_and_otp, FX_FAMILIES)

/* Where one command writes LB and BP, keeping the lock volatile would lift it for a moment. */
static void status_otp_lock_under_volatile_lock(struct kunit *test)
{
	struct fx *f = fx_start(test, FX_BOARD(FX_PROPS(FX_VOLATILE, FX_NO_WP)));
	u32 lb = fx_lock_bits(f->part);

	KUNIT_EXPECT_EQ(test, fx_lock_top_block(f), 0);
	KUNIT_EXPECT_EQ(test, fx_lock_otp(f), 0);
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
	const struct gd25_sim_config *board = FX_BOARD(FX_PROPS(FX_VOLATILE, FX_NO_WP));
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
	KUNIT_EXPECT_EQ(test, fx_lock_top_block(f), 0);
	KUNIT_EXPECT_EQ(test, fx_state(f).protect_len, f->part->top_block);
	fx_round_trip(f, 0, 16);
}

FX_PARTS(status_volatile_qe_survives_wp_low, fx_has_volatile_and_wp, FX_FAMILIES)

/* Stored without QE, SRP0 would let a low IO2 keep QE from being set at the next boot. */
static void status_srp0_not_stored_under_volatile_qe(struct kunit *test)
{
	struct fx *f = fx_start(test, FX_BOARD(.wp_low = true, FX_PROPS(FX_VOLATILE)));

	set_volatile(f, "0\n");
	KUNIT_EXPECT_EQ(test, fx_lock_top_block(f), 0);
	FX_EXPECT_STATUS(f, SR_QE | SR_SRP0 | SR_BP0, SR_BP0);
}

FX_PARTS(status_srp0_not_stored_under_volatile_qe, fx_has_volatile_and_wp, FX_FAMILIES)

static struct kunit_case lock_volatile_cases[] = {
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
	FX_CASE(status_srp0_not_stored_under_volatile_qe),
	{ }
};

static struct kunit_suite lock_volatile_suite = {
	.name = "gd25-lock-volatile",
	.test_cases = lock_volatile_cases,
};

kunit_test_suite(lock_volatile_suite);
