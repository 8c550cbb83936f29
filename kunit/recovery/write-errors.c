// SPDX-License-Identifier: GPL-2.0
/* A program or erase that the chip misses or spoils, and reading it back */

#include "../helpers/fault.h"
#include "../helpers/files.h"
#include "../helpers/fixture.h"
#include "../helpers/task.h"
#include "../helpers/trap.h"

#define BASE	SZ_256K

static void expect_errors(struct fx *f, enum gd25_sim_fault write, enum gd25_sim_fault erase)
{
	fx_expect_write_error(f, write, -EIO);
	fx_expect_released(f);
	fx_expect_erase_error(f, erase, -EIO);
	fx_expect_released(f);
	fx_expect_working(f);
}

static void write_enable_is_missed(struct kunit *test)
{
	expect_errors(fx_start(test, NULL), GD25_SIM_IGNORE_WREN, GD25_SIM_IGNORE_WREN);
}

FX_PARTS(write_enable_is_missed, fx_any_part, FX_FAMILIES)

static void command_is_missed(struct kunit *test)
{
	expect_errors(fx_start(test, NULL), GD25_SIM_IGNORE_WRITE, GD25_SIM_IGNORE_WRITE);
}

FX_PARTS(command_is_missed, fx_any_part, FX_FAMILIES)

static void error_bits_are_used(struct kunit *test)
{
	expect_errors(fx_start(test, NULL), GD25_SIM_PROGRAM_FAIL, GD25_SIM_ERASE_FAIL);
}

FX_PARTS(error_bits_are_used, fx_has_error_bits, FX_FAMILIES)

static void verify_finds_bad_cells(struct kunit *test)
{
	KUNIT_ASSERT_EQ(test, fx_set_param(test, "verify", "Y"), 0);
	expect_errors(fx_start(test, NULL), GD25_SIM_PROGRAM_FAIL, GD25_SIM_ERASE_FAIL);
}

FX_PARTS(verify_finds_bad_cells, fx_any_part, FX_FAMILIES)

/* JFFS2 marks a node obsolete by clearing one more bit, and pads with ff. */
static void verify_allows_reprogramming(struct kunit *test)
{
	struct fx *f = fx_start(test, NULL);

	KUNIT_ASSERT_EQ(test, fx_set_param(test, "verify", "Y"), 0);
	KUNIT_EXPECT_EQ(test, fx_write(f, BASE, 2, "\xe0\x12"), 0);
	KUNIT_EXPECT_EQ(test, fx_write(f, BASE, 2, "\xc0\xff"), 0);
	FX_EXPECT_ARRAY(f, BASE, "\xc0\x12", 2);
}

FX_PARTS(verify_allows_reprogramming, fx_any_part, FX_FAMILIES)

static void verify_finds_a_stuck_zero(struct kunit *test)
{
	struct fx *f = fx_start(test, NULL);

	KUNIT_ASSERT_EQ(test, fx_set_param(test, "verify", "Y"), 0);
	gd25_sim_poke(f->sim, GD25_SIM_ARRAY, BASE + 1, "\xfe", 1);
	KUNIT_EXPECT_EQ(test, fx_write(f, BASE, 2, "\x55\x55"), -EIO);
}

FX_PARTS(verify_finds_a_stuck_zero, fx_any_part, FX_FAMILIES)

static int count_bytes_read(struct gd25_sim *sim, const struct gd25_sim_op *op, bool after,
			    void *count)
{
	if (after && fx_op_is(op, OPS_READ))
		*(u32 *)count += op->len;
	return 0;
}

/* On a slow bus only samples are read back. */
static void verify_is_off_by_default(struct kunit *test)
{
	struct fx *f = fx_start(test, FX_BOARD(FX_SINGLE, .hz = 5000000));
	u32 *count = fx_alloc(f, sizeof(*count));
	u8 *data = fx_random_data(f, FX_PAGE);

	/* An operation that is never seen busy is read back whole. */
	gd25_sim_set_busy_us(f->sim, 1000, 2);
	gd25_sim_set_hook(f->sim, count_bytes_read, count);
	KUNIT_EXPECT_EQ(test, fx_erase(f, BASE, SZ_4K), 0);
	KUNIT_EXPECT_GE(test, *count, 64);
	KUNIT_EXPECT_LT(test, *count, SZ_2K);

	/* The sample ends at the last byte that changes. */
	data[FX_PAGE - 1] = 0;
	*count = 0;
	KUNIT_EXPECT_EQ(test, fx_write(f, BASE, FX_PAGE, data), 0);
	KUNIT_EXPECT_EQ(test, *count, 16);
	gd25_sim_set_hook(f->sim, NULL, NULL);
}

FX_PARTS(verify_is_off_by_default, fx_any_part, FX_FAMILIES)

static int spoil_erase(struct fx_trap *trap)
{
	return gd25_sim_poke(trap->f->sim, GD25_SIM_ARRAY, BASE + 5 * SZ_4K + 1000, "\xfe", 1);
}

static void fast_bus_reads_all_of_an_erase_back(struct kunit *test)
{
	struct fx *f = fx_start(test, NULL);

	fx_mark(f);
	FX_TRAP(f, .ops = OPS_READ, .action = spoil_erase);
	KUNIT_EXPECT_EQ(test, fx_erase(f, BASE, SZ_64K), 0);
	KUNIT_EXPECT_EQ(test, f->stats->erases, 2);
	FX_EXPECT_ARRAY(f, BASE, NULL, SZ_64K);
}

FX_PARTS(fast_bus_reads_all_of_an_erase_back, fx_any_part, FX_FEW_PARTS)

/* The first chip erase spoils the first byte of bank 1, and later ones that of bank 0. */
static int spoil_bank_1(struct gd25_sim *sim, const struct gd25_sim_op *op, bool after, void *data)
{
	if (!after || !fx_op_is(op, OPS_ERASE_CHIP))
		return 0;

	gd25_sim_finish(sim);
	return gd25_sim_poke(sim, GD25_SIM_ARRAY, gd25_sim_stats(sim)->erases == 1 ? SZ_16M : 0,
			     "\0", 1);
}

static void chip_erase_is_read_back_in_both_banks(struct kunit *test)
{
	struct fx *f = fx_start(test, FX_BOARD(FX_SINGLE, .addr3 = true, .max_transfer = SZ_2K));

	KUNIT_ASSERT_EQ(test, fx_set_param(test, "suspend", "N"), 0);
	fx_mark(f);
	gd25_sim_set_hook(f->sim, spoil_bank_1, NULL);
	KUNIT_EXPECT_EQ(test, fx_erase(f, 0, f->part->size), -EIO);
	KUNIT_EXPECT_GT(test, f->stats->erases, 1);
}

FX_PARTS(chip_erase_is_read_back_in_both_banks, fx_is_big, FX_ONE_PART)

static void otp_failures_are_errors(struct kunit *test)
{
	static const enum gd25_sim_fault faults[][2] = {
		{ GD25_SIM_IGNORE_WREN, GD25_SIM_IGNORE_WREN },
		{ GD25_SIM_IGNORE_WRITE, GD25_SIM_IGNORE_WRITE },
		{ GD25_SIM_PROGRAM_FAIL, GD25_SIM_ERASE_FAIL },
	};
	struct fx *f = fx_start(test, NULL);
	u32 all = fx_otp_total(f->part);
	u8 *data = fx_random_data(f, 64);
	size_t done;

	KUNIT_ASSERT_EQ(test, fx_set_param(test, "verify", "Y"), 0);
	for (int i = 0; i < ARRAY_SIZE(faults); i++) {
		gd25_sim_poke(f->sim, GD25_SIM_OTP, 0, NULL, all);
		gd25_sim_inject(f->sim, faults[i][0], GD25_SIM_ALWAYS);
		KUNIT_EXPECT_EQ(test, mtd_write_user_prot_reg(f->mtd, 0, 64, &done, data), -EIO);
		KUNIT_EXPECT_EQ(test, done, 0);
		gd25_sim_inject(f->sim, faults[i][0], 0);

		gd25_sim_poke(f->sim, GD25_SIM_OTP, 0, data, 64);
		gd25_sim_inject(f->sim, faults[i][1], GD25_SIM_ALWAYS);
		KUNIT_EXPECT_EQ(test, mtd_erase_user_prot_reg(f->mtd, 0, all), -EIO);
		gd25_sim_inject(f->sim, faults[i][1], 0);
		fx_expect_released(f);
	}
}

FX_PARTS(otp_failures_are_errors, fx_offers_otp, FX_FAMILIES)

static void failed_erase_is_not_blamed_on_others(struct kunit *test)
{
	struct fx *f = fx_start(test, NULL);
	u8 *data = fx_fill(f, 0, FX_PAGE);
	struct fx_task *erase;

	gd25_sim_inject(f->sim, GD25_SIM_ERASE_FAIL, 1);
	erase = fx_begin_erase(f, BASE, SZ_64K);
	FX_TRAP(f, .ops = OPS_SUSPEND, .action = fx_trap_finish);
	KUNIT_EXPECT_TRUE(test, fx_reads(f, 0, data, FX_PAGE));
	KUNIT_EXPECT_EQ(test, fx_join(erase), -EIO);
	KUNIT_EXPECT_EQ(test, erase->moved, BASE);
}

FX_PARTS(failed_erase_is_not_blamed_on_others, fx_has_error_bits, FX_FAMILIES)

static struct kunit_case write_errors_cases[] = {
	FX_CASE(write_enable_is_missed),
	FX_CASE(command_is_missed),
	FX_CASE(error_bits_are_used),
	FX_CASE(verify_finds_bad_cells),
	FX_CASE(verify_allows_reprogramming),
	FX_CASE(verify_finds_a_stuck_zero),
	FX_CASE(verify_is_off_by_default),
	FX_CASE(fast_bus_reads_all_of_an_erase_back),
	FX_CASE(chip_erase_is_read_back_in_both_banks),
	FX_CASE(otp_failures_are_errors),
	FX_CASE(failed_erase_is_not_blamed_on_others),
	{ }
};

static struct kunit_suite write_errors_suite = {
	.name = "gd25-write-errors",
	.init = fx_small_sectors,
	.test_cases = write_errors_cases,
};

kunit_test_suite(write_errors_suite);
