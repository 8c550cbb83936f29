// SPDX-License-Identifier: GPL-2.0
/* Transfers that fail, and a chip that falls off the bus */

#include "../helpers/board.h"
#include "../helpers/fault.h"
#include "../helpers/files.h"
#include "../helpers/fixture.h"
#include "../helpers/lock.h"

#define LEN	32
#define BASE	SZ_256K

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

static void expect_dead_bus_errors(struct fx *f, enum gd25_sim_fault fault)
{
	u32 status = fx_state(f).nv_status;
	u8 *data = fx_random_data(f, 16);
	struct kunit *test = f->test;
	size_t done;

	fx_mark(f);
	gd25_sim_inject(f->sim, fault, GD25_SIM_ALWAYS);
	/* Not -ETIMEDOUT: silence is not waited out as a busy chip. */
	KUNIT_EXPECT_EQ(test, fx_write(f, BASE, 16, data), -EIO);
	KUNIT_EXPECT_EQ(test, fx_erase(f, BASE, SZ_64K), -EIO);
	KUNIT_EXPECT_EQ(test, mtd_lock(f->mtd, 0, f->part->size), -EIO);
	KUNIT_EXPECT_EQ(test, mtd_write_user_prot_reg(f->mtd, 0, 16, &done, data),
			fx_offers_otp(f->part) ? -EIO : -EOPNOTSUPP);
	KUNIT_EXPECT_EQ(test, fx_read(f, BASE, 16, data), -EIO);
	KUNIT_EXPECT_EQ(test, fx_unlock_all(f), -EIO);
	KUNIT_EXPECT_EQ(test, fx_sent(f, OPS_STATUS_WRITE), 0);

	gd25_sim_inject(f->sim, fault, 0);
	fx_expect_working(f);
	KUNIT_EXPECT_EQ(test, fx_state(f).nv_status, status);
}

static void hold_goes_low(struct kunit *test)
{
	expect_dead_bus_errors(fx_start(test, FX_BOARD(.tx_lanes = 1, .rx_lanes = 1)),
			       GD25_SIM_BUS_FF);
	expect_dead_bus_errors(fx_start_stateful(test), GD25_SIM_BUS_FF);
}

FX_PARTS(hold_goes_low, fx_any_part, FX_FAMILIES)

static void bus_reads_zeros(struct kunit *test)
{
	expect_dead_bus_errors(fx_start_stateful(test), GD25_SIM_BUS_00);
}

FX_PARTS(bus_reads_zeros, fx_any_part, FX_FAMILIES)

/* Blank flash reads ff too, so this takes a look at the status. */
static void read_with_hold_low_is_an_error(struct kunit *test)
{
	struct fx *f = fx_start(test, FX_BOARD(.tx_lanes = 1, .rx_lanes = 1));
	u8 *data = fx_fill(f, BASE, 16);
	u8 buf[16];

	gd25_sim_inject(f->sim, GD25_SIM_BUS_FF, GD25_SIM_ALWAYS);
	KUNIT_EXPECT_EQ(test, fx_read(f, BASE, 16, buf), -EIO);
	KUNIT_EXPECT_EQ(test, mtd_is_locked(f->mtd, 0, f->part->size), -EIO);
	gd25_sim_inject(f->sim, GD25_SIM_BUS_FF, 0);
	KUNIT_EXPECT_TRUE(test, fx_reads(f, BASE, data, 16));
}

FX_PARTS(read_with_hold_low_is_an_error, fx_any_part, FX_FAMILIES)

/* Zeros say "ready", and the chip never saw the command. */
static void bus_dies_within_a_request(struct kunit *test)
{
	struct fx *f = fx_start(test, NULL);

	for (int fault = GD25_SIM_BUS_FF; fault <= GD25_SIM_BUS_00; fault++) {
		fx_expect_write_error(f, fault, -EIO);
		fx_expect_working(f);
		fx_expect_erase_error(f, fault, -EIO);
		fx_expect_working(f);
	}
}

FX_PARTS(bus_dies_within_a_request, fx_any_part, FX_FAMILIES)

static struct kunit_case bus_errors_cases[] = {
	FX_CASE(failed_read_is_retried),
	FX_CASE(hold_goes_low),
	FX_CASE(bus_reads_zeros),
	FX_CASE(read_with_hold_low_is_an_error),
	FX_CASE(bus_dies_within_a_request),
	{ }
};

static struct kunit_suite bus_errors_suite = {
	.name = "gd25-bus-errors",
	.init = fx_small_sectors,
	.test_cases = bus_errors_cases,
};

kunit_test_suite(bus_errors_suite);
