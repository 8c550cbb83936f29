// SPDX-License-Identifier: GPL-2.0
/* A chip that fails, refuses, hangs or falls off the bus */

#include "field.h"

#define BASE	SZ_256K

/* A fault that begins in the middle of a request */
static enum gd25_sim_fault pending_fault;

static int inject_pending(struct fx_trap *trap)
{
	gd25_sim_inject(trap->f->sim, pending_fault, GD25_SIM_ALWAYS);
	return 0;
}

/* Runs a request of several operations, of which @fault strikes the second. */
static struct fx_task *fail_second(struct fx *f, enum gd25_sim_fault fault,
				   int (*fn)(struct fx_task *task), size_t len, void *buf)
{
	struct fx_task *task;

	pending_fault = fault;
	if (fault == GD25_SIM_IGNORE_WREN)
		FX_TRAP(f, .ops = "\x06", .skip = 1, .action = inject_pending);
	else
		FX_TRAP(f, .ops = OPS_PROGRAM OPS_ERASE, .skip = 1, .action = inject_pending);

	task = fx_spawn(f, fn, BASE, len, buf);
	fx_join(task);
	gd25_sim_inject(f->sim, fault, 0);

	return task;
}

static void expect_write_error(struct fx *f, enum gd25_sim_fault fault, int error)
{
	u8 *data = fx_random_data(f, 3 * FX_PAGE);
	struct fx_task *write;

	gd25_sim_poke(f->sim, GD25_SIM_ARRAY, BASE, NULL, 3 * FX_PAGE);
	write = fail_second(f, fault, fx_task_write, 3 * FX_PAGE, data);
	KUNIT_EXPECT_EQ(f->test, write->result, error);
	KUNIT_EXPECT_EQ(f->test, write->moved, FX_PAGE);
	FX_EXPECT_ARRAY(f, BASE, data, FX_PAGE);
	FX_EXPECT_ARRAY(f, BASE + 2 * FX_PAGE, NULL, FX_PAGE);
}

static void expect_erase_error(struct fx *f, enum gd25_sim_fault fault, int error)
{
	u8 *old = fx_fill(f, BASE, 3 * SZ_4K);
	struct fx_task *erase = fail_second(f, fault, fx_task_erase, 3 * SZ_4K, NULL);

	KUNIT_EXPECT_EQ(f->test, erase->result, error);
	KUNIT_EXPECT_EQ(f->test, erase->moved, BASE + SZ_4K);
	FX_EXPECT_ARRAY(f, BASE, NULL, SZ_4K);
	FX_EXPECT_ARRAY(f, BASE + SZ_8K, old + SZ_8K, SZ_4K);
}

static void expect_errors(struct fx *f, enum gd25_sim_fault write, enum gd25_sim_fault erase)
{
	expect_write_error(f, write, -EIO);
	fx_expect_released(f);
	expect_erase_error(f, erase, -EIO);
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

/* Only a sample of each page is read back. */
static void verify_is_off_by_default(struct kunit *test)
{
	struct fx *f = fx_start(test, FX_BOARD(.time_pct = 100));
	u32 *count = fx_alloc(f, sizeof(*count));
	u8 *data = fx_random_data(f, FX_PAGE);

	/* The sample ends at the last byte that changes. */
	data[FX_PAGE - 1] = 0;
	gd25_sim_set_hook(f->sim, count_bytes_read, count);
	KUNIT_EXPECT_EQ(test, fx_erase(f, BASE, SZ_4K), 0);
	KUNIT_EXPECT_EQ(test, *count, 0);
	KUNIT_EXPECT_EQ(test, fx_write(f, BASE, FX_PAGE, data), 0);
	KUNIT_EXPECT_EQ(test, *count, 16);
	gd25_sim_set_hook(f->sim, NULL, NULL);
}

FX_PARTS(verify_is_off_by_default, fx_any_part, FX_FAMILIES)

static void otp_failures_are_errors(struct kunit *test)
{
	static const enum gd25_sim_fault faults[][2] = {
		{ GD25_SIM_IGNORE_WREN, GD25_SIM_IGNORE_WREN },
		{ GD25_SIM_IGNORE_WRITE, GD25_SIM_IGNORE_WRITE },
		{ GD25_SIM_PROGRAM_FAIL, GD25_SIM_ERASE_FAIL },
	};
	struct fx *f = fx_start(test, NULL);
	u32 all = f->part->otp_count * f->part->otp_size;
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

/* A chip at the slow end of its datasheet */
static void slow_chip_does_not_time_out(struct kunit *test)
{
	struct fx *f = fx_start(test, NULL);

	/* Nor because it has been quick so far */
	fx_round_trip(f, BASE, SZ_2K);
	gd25_sim_set_time_pct(f->sim, 550);
	fx_round_trip(f, BASE, SZ_2K);
}

FX_PARTS(slow_chip_does_not_time_out, fx_any_part, FX_FAMILIES)

static void program_times_out(struct kunit *test)
{
	struct fx *f = fx_start(test, NULL);

	expect_write_error(f, GD25_SIM_STUCK_BUSY, -ETIMEDOUT);
	fx_expect_working(f);
	fx_expect_released(f);
}

FX_PARTS(program_times_out, fx_any_part, FX_ONE_PART)

static void erase_times_out(struct kunit *test)
{
	struct fx *f = fx_start(test, NULL);

	expect_erase_error(f, GD25_SIM_STUCK_BUSY, -ETIMEDOUT);
	fx_expect_working(f);
	fx_expect_released(f);
}

FX_PARTS(erase_times_out, fx_any_part, FX_ONE_PART)

/* A busy chip ignores the bank register, so it is stranded in bank 1. */
static void requests_after_a_timeout(struct kunit *test)
{
	struct fx *f = fx_start_stateful(test);
	u8 *boot = fx_fill(f, 0, 16), *data = fx_random_data(f, 16);
	struct fx_task *read;

	gd25_sim_inject(f->sim, GD25_SIM_STUCK_BUSY, GD25_SIM_ALWAYS);
	KUNIT_EXPECT_EQ(test, fx_write(f, fx_middle(f), 16, data), -ETIMEDOUT);

	read = fx_spawn(f, fx_task_read, 0, 16, fx_alloc(f, 16));
	KUNIT_EXPECT_TRUE(test, fx_blocks(read));
	gd25_sim_inject(f->sim, GD25_SIM_STUCK_BUSY, 0);
	KUNIT_EXPECT_EQ(test, fx_join(read), 0);
	KUNIT_EXPECT_MEMEQ(test, read->buf, boot, 16);

	KUNIT_EXPECT_TRUE(test, fx_reads(f, 0, boot, 16));
	KUNIT_EXPECT_FALSE(test, fx_flags(f) & GD25_SIM_BANK1);
	KUNIT_EXPECT_TRUE(test, fx_reads(f, fx_middle(f), data, 16));
	KUNIT_EXPECT_EQ(test, f->stats->torn, 0);
}

FX_PARTS(requests_after_a_timeout, fx_is_big, FX_FAMILIES)

static void status_write_times_out(struct kunit *test)
{
	struct fx *f = fx_start(test, NULL);

	gd25_sim_inject(f->sim, GD25_SIM_STUCK_BUSY, GD25_SIM_ALWAYS);
	KUNIT_EXPECT_EQ(test, mtd_lock(f->mtd, 0, f->part->size), -ETIMEDOUT);
	gd25_sim_inject(f->sim, GD25_SIM_STUCK_BUSY, 0);
	KUNIT_EXPECT_EQ(test, mtd_unlock(f->mtd, 0, f->part->size), 0);
	fx_expect_working(f);
}

FX_PARTS(status_write_times_out, fx_any_part, FX_ONE_PART)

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
	KUNIT_EXPECT_EQ(test, mtd_unlock(f->mtd, 0, f->part->size), -EIO);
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
		expect_write_error(f, fault, -EIO);
		fx_expect_working(f);
		expect_erase_error(f, fault, -EIO);
		fx_expect_working(f);
	}
}

FX_PARTS(bus_dies_within_a_request, fx_any_part, FX_FAMILIES)

/* The chip forgets its bank and its modes between two pages, or before a read. */
static void brown_out_misdirects_nothing(struct kunit *test)
{
	struct fx *f = fx_start_stateful(test);
	u8 *data = fx_random_data(f, 2 * FX_PAGE);
	u32 ofs = fx_middle(f);

	/* Until the driver notices, it talks in a mode that the chip has left. */
	fx_excuse(f);

	FX_TRAP(f, .ops = OPS_PROGRAM, .after = true, .action = fx_trap_dip);
	KUNIT_EXPECT_EQ(test, fx_write(f, ofs, 2 * FX_PAGE, data), 0);
	FX_EXPECT_ARRAY(f, ofs, data, 2 * FX_PAGE);
	FX_EXPECT_ARRAY(f, 0, NULL, 2 * FX_PAGE);

	gd25_sim_poke(f->sim, GD25_SIM_ARRAY, ofs, data, FX_PAGE);
	FX_TRAP(f, .ops = OPS_READ, .action = fx_trap_dip);
	KUNIT_EXPECT_TRUE(test, fx_reads(f, ofs, data, FX_PAGE));

	fx_end_excuse(f);
	fx_expect_working(f);
}

FX_PARTS(brown_out_misdirects_nothing, fx_any_part, FX_FAMILIES)

static struct kunit_case failure_cases[] = {
	FX_CASE(write_enable_is_missed),
	FX_CASE(command_is_missed),
	FX_CASE(error_bits_are_used),
	FX_CASE(verify_finds_bad_cells),
	FX_CASE(verify_allows_reprogramming),
	FX_CASE(verify_finds_a_stuck_zero),
	FX_CASE(verify_is_off_by_default),
	FX_CASE(otp_failures_are_errors),
	FX_CASE(failed_erase_is_not_blamed_on_others),
	FX_CASE(slow_chip_does_not_time_out),
	FX_CASE(program_times_out),
	FX_CASE(erase_times_out),
	FX_CASE(requests_after_a_timeout),
	FX_CASE(status_write_times_out),
	FX_CASE(hold_goes_low),
	FX_CASE(bus_reads_zeros),
	FX_CASE(read_with_hold_low_is_an_error),
	FX_CASE(bus_dies_within_a_request),
	FX_CASE(brown_out_misdirects_nothing),
	{ }
};

static struct kunit_suite failure_suite = {
	.name = "gd25-failure",
	.init = fx_small_sectors,
	.test_cases = failure_cases,
};

kunit_test_suite(failure_suite);
