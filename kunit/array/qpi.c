// SPDX-License-Identifier: GPL-2.0
/* QPI, the devicetree opt-in */

#include "../helpers/board.h"
#include "../helpers/fixture.h"

static void expect_mode(struct fx *f, bool qpi)
{
	struct gd25_sim_op op;
	unsigned int i;

	fx_mark(f);
	fx_expect_working(f);
	KUNIT_EXPECT_EQ(f->test, !!(fx_flags(f) & GD25_SIM_QPI), qpi);
	for (i = 0; gd25_sim_log(f->sim, i, &op); i++)
		KUNIT_EXPECT_EQ_MSG(f->test, op.cmd_lanes == 4, qpi, "%02xh", op.opcode);
	KUNIT_EXPECT_GT(f->test, i, 0);
}

static void only_parts_that_have_it(struct kunit *test)
{
	struct fx *f = fx_start(test, FX_BOARD(FX_PROPS(FX_QPI)));

	expect_mode(f, f->part->qpi);
	fx_unbind(f);
	fx_expect_released(f);
}

FX_PARTS(only_parts_that_have_it, fx_any_part, FX_FAMILIES)

static void only_boards_that_allow_it(struct kunit *test)
{
	const struct gd25_sim_config *boards[] = {
		NULL,
		FX_BOARD(FX_PROPS(FX_QPI), .tx_lanes = 1),
		FX_BOARD(FX_PROPS(FX_QPI), .tx_lanes = 2, .rx_lanes = 2),
		/* A way in, but no way out */
		FX_BOARD(FX_PROPS(FX_QPI), .unsupported = { 0xff }),
		FX_BOARD(FX_PROPS(FX_QPI), .unsupported = { 0x38 }),
	};

	for (int i = 0; i < ARRAY_SIZE(boards); i++)
		expect_mode(fx_start(test, boards[i]), false);
}

FX_PARTS(only_boards_that_allow_it, fx_has_qpi, FX_FAMILIES)

static void refused_with_broken_reset(struct kunit *test)
{
	struct fx *f;

	f = fx_start(test, FX_BOARD(FX_PROPS(FX_QPI, PROPERTY_ENTRY_BOOL("broken-flash-reset"))));
	KUNIT_EXPECT_TRUE(test, fx_logged(f, "broken-flash-reset"));
	KUNIT_EXPECT_EQ(test, fx_sent(f, "\x38"), 0);
	expect_mode(f, false);
}

FX_PARTS(refused_with_broken_reset, fx_has_qpi, FX_FAMILIES)

/* Too few dummy clocks are a violation; too many waste the gain. */
static void dummy_clocks_suit_the_rate(struct kunit *test)
{
	static const unsigned int mhz[] = { 50, 80, 81, 104, 108, 109, 120, 133 };
	unsigned int clocks[ARRAY_SIZE(mhz)] = { };
	struct gd25_sim_op op;

	for (int i = 0; i < ARRAY_SIZE(mhz); i++) {
		struct fx *f = fx_start(test, FX_BOARD(FX_PROPS(FX_QPI), .hz = mhz[i] * 1000000,
						       .float_last = true, .dirmap = i & 1));
		u8 *data = fx_fill(f, fx_middle(f) - 100, 200);

		KUNIT_EXPECT_TRUE(test, fx_reads(f, fx_middle(f) - 100, data, 200));
		for (int n = 0; gd25_sim_log(f->sim, n, &op); n++)
			if (op.cmd_lanes == 4 && op.len >= 100)
				clocks[i] = op.dummy_clocks;
		/* Without a datasheet only the power-on setting is known, which ends at 80 MHz. */
		if (f->part->second_hand && mhz[i] > 80)
			KUNIT_EXPECT_EQ(test, clocks[i], 0);
		else
			KUNIT_EXPECT_GE(test, clocks[i], i ? clocks[i - 1] : 1);
		fx_destroy(f);
	}

	KUNIT_EXPECT_NE(test, clocks[0], clocks[ARRAY_SIZE(mhz) - 1]);
}

FX_PARTS(dummy_clocks_suit_the_rate, fx_has_qpi, FX_FAMILIES)

static void otp_and_locks_work(struct kunit *test)
{
	struct fx *f = fx_start(test, FX_BOARD(FX_PROPS(FX_QPI), .hz = fx_qpi_hz(fx_part(test))));
	u32 top = f->part->size - f->part->top_block;
	u8 *data = fx_random_data(f, 32);
	size_t done;
	u8 buf[32];

	KUNIT_EXPECT_EQ(test, mtd_write_user_prot_reg(f->mtd, 0, 32, &done, data), 0);
	KUNIT_EXPECT_TRUE(test, fx_holds(f, GD25_SIM_OTP, 0, data, 32));
	KUNIT_EXPECT_EQ(test, mtd_read_user_prot_reg(f->mtd, 0, 32, &done, buf), 0);
	KUNIT_EXPECT_MEMEQ(test, buf, data, 32);
	KUNIT_EXPECT_EQ(test, mtd_erase_user_prot_reg(f->mtd, 0, fx_otp_erase_size(f->part)), 0);
	KUNIT_EXPECT_TRUE(test, fx_holds(f, GD25_SIM_OTP, 0, NULL, 32));

	KUNIT_EXPECT_EQ(test, mtd_lock(f->mtd, top, f->part->top_block), 0);
	KUNIT_EXPECT_EQ(test, fx_state(f).nv_status & (SR_BP | SR_QE), SR_BP0 | SR_QE);
	KUNIT_EXPECT_EQ(test, fx_write(f, top, 32, data), -EROFS);

	/* The next request brings QPI back, with its dummy clocks. */
	fx_expect_working(f);
	expect_mode(f, true);
}

FX_PARTS(otp_and_locks_work, fx_has_qpi, FX_FAMILIES)

static void chip_stays_in_spi_mode(struct kunit *test)
{
	for (int low = 0; low <= 1; low++) {
		struct fx *f = fx_create(test, FX_BOARD(FX_PROPS(FX_QPI), .idle_low = low));

		fx_drop_opcode(f, 0x38);
		fx_rebind(f);
		KUNIT_EXPECT_GT(test, fx_sent(f, "\x38"), 0);
		KUNIT_EXPECT_TRUE(test, fx_logged(f, "QPI"));
		expect_mode(f, false);
	}
}

FX_PARTS(chip_stays_in_spi_mode, fx_has_qpi, FX_FAMILIES)

/* The driver tests the controller with a WREN that the chip must not take. */
static void leftover_wel_is_no_reason_against_it(struct kunit *test)
{
	struct fx *f = fx_create(test, FX_BOARD(FX_PROPS(FX_QPI), .state = GD25_SIM_WEL));

	fx_rebind(f);
	expect_mode(f, true);
}

FX_PARTS(leftover_wel_is_no_reason_against_it, fx_has_qpi, FX_FAMILIES)

static struct kunit_case qpi_cases[] = {
	FX_CASE(only_parts_that_have_it),
	FX_CASE(only_boards_that_allow_it),
	FX_CASE(refused_with_broken_reset),
	FX_CASE(dummy_clocks_suit_the_rate),
	FX_CASE(otp_and_locks_work),
	FX_CASE(chip_stays_in_spi_mode),
	FX_CASE(leftover_wel_is_no_reason_against_it),
	{ }
};

static struct kunit_suite qpi_suite = {
	.name = "gd25-qpi",
	.test_cases = qpi_cases,
};

kunit_test_suite(qpi_suite);
