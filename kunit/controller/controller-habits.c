// SPDX-License-Identifier: GPL-2.0
/* The driver against one habit of a controller at a time */

#include <linux/units.h>

#include "../helpers/controller.h"
#include "../helpers/files.h"
#include "../helpers/fixture.h"

static u32 quad_programs(struct fx *f)
{
	return fx_sent(f, "\x32\x34");
}

static void habit_programs_on_one_line(struct kunit *test)
{
	struct fx *f = fx_start(test, FX_BOARD(.narrow_writes = true));

	ctl_check_array(f);
	KUNIT_EXPECT_EQ(test, quad_programs(f), 0);
	KUNIT_EXPECT_FALSE(test, ctl_withheld(f, "quad program"));
}

FX_PARTS(habit_programs_on_one_line, fx_any_part, FX_ONE_PART)

static void habit_quad_program_on_request(struct kunit *test)
{
	struct fx *f = fx_start(test, FX_BOARD(FX_PROPS(FX_QUAD_PROGRAM)));

	ctl_check_array(f);
	KUNIT_EXPECT_GT(test, quad_programs(f), 0);
	KUNIT_EXPECT_EQ(test, quad_programs(f), f->stats->programs);
	KUNIT_EXPECT_FALSE(test, ctl_withheld(f, "quad program"));
}

FX_PARTS(habit_quad_program_on_request, fx_any_part, FX_ONE_PART)

static void habit_quad_program_unavailable(struct kunit *test)
{
	const struct gd25_sim_config boards[] = {
		{ FX_PROPS(FX_QUAD_PROGRAM), .tx_lanes = 1 },
		{ FX_PROPS(FX_QUAD_PROGRAM), .unsupported = { 0x32, 0x34 } },
	};

	for (int i = 0; i < ARRAY_SIZE(boards); i++) {
		struct fx *f = fx_start(test, &boards[i]);

		fx_round_trip(f, 100, 300);
		KUNIT_EXPECT_EQ(test, quad_programs(f), 0);
		KUNIT_EXPECT_TRUE(test, ctl_withheld(f, "quad program"));
		fx_destroy(f);
	}
}

FX_PARTS(habit_quad_program_unavailable, fx_any_part, FX_ONE_PART)

/* With one line towards the chip only 6Bh and 3Bh are left, and the mapping garbles them. */
static void habit_narrow_mapping(struct kunit *test)
{
	static const u8 lanes[][2] = { { 4, 4 }, { 2, 2 }, { 1, 4 }, { 1, 2 } };

	for (int i = 0; i < 2 * ARRAY_SIZE(lanes); i++) {
		u8 tx = lanes[i / 2][0], rx = lanes[i / 2][1];
		struct fx *f = fx_create(test, FX_BOARD(.dirmap = true, .narrow_dirmap = true,
							.tx_lanes = tx, .rx_lanes = rx));

		KUNIT_ASSERT_EQ(test, ctl_bind(f, i & 1), 0);
		ctl_check_array(f);
		if (tx == rx)
			KUNIT_EXPECT_EQ(test, ctl_read_op(f).data_lanes, tx);
		fx_destroy(f);
	}
}

FX_PARTS(habit_narrow_mapping, fx_any_part, FX_ONE_PART)

/* Data beyond a blank start must read rightly before anything is written. */
static void habit_long_dummy(struct kunit *test)
{
	/* The stock driver sends EBh only to a chip with SFDP, and has no other defence. */
	for (int blank = 0; blank <= fx_part(test)->gen_b; blank++) {
		struct fx *f = fx_create(test, FX_BOARD(.long_dummy = true));

		KUNIT_ASSERT_EQ(test, ctl_bind(f, blank), 0);
		ctl_check_array(f);
		KUNIT_EXPECT_EQ(test, ctl_read_op(f).data_lanes, 4);
		fx_destroy(f);
	}
}

FX_PARTS(habit_long_dummy, fx_any_part, FX_ONE_PART)

/* The stock driver can write anywhere behind this controller, since it reads nothing back. */
static void habit_narrow_unaligned(struct kunit *test)
{
	struct fx *f = fx_create(test, FX_BOARD(.narrow_unaligned = true, .tx_lanes = 1));
	u8 *data = fx_random_data(f, 32);

	KUNIT_ASSERT_EQ(test, ctl_bind(f, false), 0);
	for (u32 len = 1; len < 32; len += 5) {
		u32 ofs = SZ_64K + len * 101;

		KUNIT_EXPECT_EQ_MSG(test, fx_write(f, ofs, len, data), 0, "%u bytes", len);
		KUNIT_EXPECT_TRUE(test, fx_holds(f, GD25_SIM_ARRAY, ofs, data, len));
	}
}

FX_PARTS(habit_narrow_unaligned, fx_any_part, FX_ONE_PART)

static void habit_dropped_dummy(struct kunit *test)
{
	const struct fx_part *part = fx_part(test);

	for (int wrap = 0; wrap <= !part->no_wrap; wrap++) {
		struct fx *f = fx_start(test, FX_BOARD(.dummy_needs_read = true, .idle_low = true,
						       .state = wrap ? GD25_SIM_WRAP : 0));

		ctl_check_array(f);
		ctl_check_left_clean(f);
		fx_destroy(f);
	}
}

FX_PARTS(habit_dropped_dummy, fx_any_part, FX_ONE_PART)

static void habit_dropped_dummy_keeps_speed(struct kunit *test)
{
	struct fx *f = fx_start(test, FX_BOARD(.dummy_needs_read = true,
					       .hz = fx_part(test)->max_hz));

	KUNIT_EXPECT_EQ(test, ctl_read_op(f).data_lanes, 4);
}

FX_PARTS(habit_dropped_dummy_keeps_speed, fx_has_hpm, FX_EVERY_PART)

static void habit_no_wrap_reset_without_need(struct kunit *test)
{
	struct fx *f = fx_start(test, FX_BOARD(.narrow_header = true));

	KUNIT_EXPECT_EQ(test, ctl_read_op(f).data_lanes, 4);
	KUNIT_EXPECT_EQ(test, f->stats->opcode[0x77], 0);
}

FX_PARTS(habit_no_wrap_reset_without_need, fx_any_part, FX_ONE_PART)

static void habit_split_unique_id(struct kunit *test)
{
	for (int piece = 4; piece <= GD25_SIM_UID_LEN; piece *= 2) {
		struct fx *f = fx_start(test, FX_BOARD(.split_reads = piece));

		KUNIT_EXPECT_EQ(test, ctl_check_uid(f), piece == GD25_SIM_UID_LEN);
		KUNIT_EXPECT_EQ(test, ctl_withheld(f, "unique ID"), piece < GD25_SIM_UID_LEN);
		fx_destroy(f);
	}
}

FX_PARTS(habit_split_unique_id, fx_has_uid, FX_ONE_PART)

static void habit_qpi_without_exit(struct kunit *test)
{
	for (int i = GD25_SIM_NARROW_NO_DATA; i <= GD25_SIM_NARROW_ALL; i++) {
		struct fx *f = fx_start(test, FX_BOARD(FX_PROPS(FX_QPI), .narrow_commands = i));

		fx_round_trip(f, 100, 300);
		KUNIT_EXPECT_EQ(test, f->stats->opcode[0x38], 0);
		KUNIT_EXPECT_TRUE(test, ctl_withheld(f, "QPI"));
		ctl_check_left_clean(f);
		fx_destroy(f);
	}
}

FX_PARTS(habit_qpi_without_exit, fx_has_qpi, FX_FAMILIES)

static void habit_clock_stays_the_boards(struct kunit *test)
{
	u32 hz = fx_part(test)->max_hz;

	for (int i = 0; i < 4; i++) {
		struct fx *f = fx_start(test, FX_BOARD(.hz = hz, .keeps_clock = i & 1,
						       .fixed_clock = !(i & 1),
						       .modalias = i & 2 ? "spi-nor" : NULL));

		KUNIT_EXPECT_EQ_MSG(test, ctl_read_op(f).hz, hz, "board %d", i);
		fx_destroy(f);
	}
}

FX_PARTS(habit_clock_stays_the_boards, fx_any_part, FX_ONE_PART)

static void habit_declined_chip_not_slowed(struct kunit *test)
{
	static const struct fx_part other = { .name = "w25q128", .model = GD25_SIM_W25Q128 };
	u32 hz = 104 * HZ_PER_MHZ;
	struct fx *f = fx_create_part(test, &other, FX_BOARD(.hz = hz, .keeps_clock = true,
							     .modalias = "spi-nor"));

	ctl_check_declined(f);
	KUNIT_EXPECT_EQ(test, f->stats->max_hz, hz);
}

/* Any command at this rate is a violation. */
static void habit_fixed_clock_too_fast(struct kunit *test)
{
	ctl_check_declined(fx_create(test, FX_BOARD(.hz = 200 * HZ_PER_MHZ, .fixed_clock = true)));
}

FX_PARTS(habit_fixed_clock_too_fast, fx_any_part, FX_ONE_PART)

static void habit_no_highest_rate(struct kunit *test)
{
	struct fx *f = fx_start(test, FX_BOARD(.no_max_hz = true, .hz = 12500000, .dirmap = true));

	fx_round_trip(f, 100, 300);
	KUNIT_EXPECT_EQ(test, f->stats->max_hz, 12500000);
}

FX_PARTS(habit_no_highest_rate, fx_any_part, FX_ONE_PART)

static void habit_waits_for_program(struct kunit *test)
{
	struct fx *f = fx_start(test, FX_BOARD(FX_SINGLE, .waits_for_program = true,
					       .op_sleeps = true, .hz = 50 * HZ_PER_MHZ,
					       .time_pct = 100));
	unsigned int pages = SZ_4K / FX_PAGE;
	u8 *data = fx_random_data(f, SZ_4K);

	fx_mark(f);
	KUNIT_EXPECT_EQ(test, fx_write(f, 0, SZ_4K, data), 0);
	KUNIT_EXPECT_TRUE(test, fx_holds(f, GD25_SIM_ARRAY, 0, data, SZ_4K));
	/* WREN, the program, one poll, PE where there is one, and one read of the page */
	KUNIT_EXPECT_EQ(test, f->stats->ops, pages * (4 + f->part->error_bits));

	gd25_sim_inject(f->sim, GD25_SIM_IGNORE_WRITE, GD25_SIM_ALWAYS);
	KUNIT_EXPECT_EQ(test, fx_write(f, SZ_4K, 256, data), -EIO);
}

FX_PARTS(habit_waits_for_program, fx_any_part, FX_ONE_PART)

static void habit_shared_slow_bus(struct kunit *test)
{
	for (u32 khz = 100; khz <= 10000; khz *= 10) {
		struct fx *f = fx_start(test, FX_BOARD(FX_SINGLE, .hz = khz * HZ_PER_KHZ));
		/* The bytes that 10 ms carry */
		u32 limit = khz * 10 / BITS_PER_BYTE;
		u8 *data = fx_fill(f, 0, 2 * limit);
		struct gd25_sim_op op;

		fx_mark(f);
		KUNIT_EXPECT_TRUE(test, fx_reads(f, 0, data, 2 * limit));
		for (int i = 0; gd25_sim_log(f->sim, i, &op); i++)
			KUNIT_ASSERT_LE_MSG(test, op.len, limit, "at %u kHz", khz);
		fx_destroy(f);
	}
}

FX_PARTS(habit_shared_slow_bus, fx_any_part, FX_ONE_PART)

static struct kunit_case habit_cases[] = {
	FX_CASE(habit_programs_on_one_line),
	FX_CASE(habit_quad_program_on_request),
	FX_CASE(habit_quad_program_unavailable),
	FX_CASE(habit_narrow_mapping),
	FX_CASE(habit_long_dummy),
	FX_CASE(habit_narrow_unaligned),
	FX_CASE(habit_dropped_dummy),
	FX_CASE(habit_dropped_dummy_keeps_speed),
	FX_CASE(habit_no_wrap_reset_without_need),
	FX_CASE(habit_split_unique_id),
	FX_CASE(habit_qpi_without_exit),
	FX_CASE(habit_clock_stays_the_boards),
	KUNIT_CASE(habit_declined_chip_not_slowed),
	FX_CASE(habit_fixed_clock_too_fast),
	FX_CASE(habit_no_highest_rate),
	FX_CASE(habit_waits_for_program),
	FX_CASE(habit_shared_slow_bus),
	{ }
};

static struct kunit_suite habit_suite = {
	.name = "gd25-controller-habits",
	.init = fx_small_sectors,
	.test_cases = habit_cases,
};

kunit_test_suite(habit_suite);
