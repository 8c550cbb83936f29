// SPDX-License-Identifier: GPL-2.0
/* Reading, programming and erasing the array on every kind of controller */

#include <linux/sched/task_stack.h>
#include <linux/units.h>
#include <linux/vmalloc.h>

#include "../helpers/files.h"
#include "../helpers/fixture.h"

#define IO_READS_ONLY	.unsupported = { 0x6b, 0x6c, 0x3b, 0x3c }

/* The command that a part uses for @opcode, on a controller with four address bytes */
static u8 opcode_for(const struct fx_part *part, u8 opcode)
{
	static const u8 addr4[256] = {
		[0x03] = 0x13, [0x0b] = 0x0c, [0x3b] = 0x3c, [0xbb] = 0xbc,
		[0x6b] = 0x6c, [0xeb] = 0xec, [0x02] = 0x12, [0x32] = 0x34,
	};

	return part->size > SZ_16M ? addr4[opcode] : opcode;
}

static const struct property_entry quad_program[] = {
	FX_QUAD_PROGRAM, { }
};

#define QUAD_PROGRAM	.properties = quad_program

/* @wary_read is for a part whose I/O reads need A3h, or that has no SFDP to vouch for them. */
static const struct {
	const char *name;
	struct gd25_sim_config board;
	u8 read, wary_read, program;
} boards[] = {
	{ "quad", { }, 0xeb, 0x6b, 0x02 },
	{ "quad program", { QUAD_PROGRAM }, 0xeb, 0x6b, 0x32 },
	{ "quad in, single out", { QUAD_PROGRAM, .tx_lanes = 1 }, 0x6b, 0x6b, 0x02 },
	{ "quad I/O only", { IO_READS_ONLY }, 0xeb, 0xeb, 0x02 },
	{ "no 32h", { QUAD_PROGRAM, .unsupported = { 0x32, 0x34 } }, 0xeb, 0x6b, 0x02 },
	{ "dual", { FX_DUAL }, 0xbb, 0x3b, 0x02 },
	{ "dual in, single out", { .tx_lanes = 1, .rx_lanes = 2 }, 0x3b, 0x3b, 0x02 },
	{ "single", { FX_SINGLE }, 0x0b, 0x0b, 0x02 },
	{ "no 0Bh", { FX_SINGLE, .hz = 25000000, .unsupported = { 0x0b, 0x0c } },
	  0x03, 0x03, 0x02 },
	{ "no mem_ops, quad", { QUAD_PROGRAM, .plain = true }, 0xeb, 0x6b, 0x32 },
	{ "no mem_ops, single", { .plain = true, FX_SINGLE }, 0x0b, 0x0b, 0x02 },
};

static void io_uses_best_commands(struct kunit *test)
{
	bool wary = fx_part(test)->gen_b || fx_part(test)->model == GD25_SIM_VE16C;

	for (int i = 0; i < ARRAY_SIZE(boards); i++) {
		u8 read = wary ? boards[i].wary_read : boards[i].read;
		struct fx *f = fx_start(test, &boards[i].board);
		const u32 *count = f->stats->opcode;

		fx_mark(f);
		fx_round_trip(f, f->part->size - 300, 300);
		KUNIT_EXPECT_GT_MSG(test, count[opcode_for(f->part, read)], 0, "%s",
				    boards[i].name);
		KUNIT_EXPECT_EQ_MSG(test, count[opcode_for(f->part, boards[i].program)], 2,
				    "%s", boards[i].name);
		fx_destroy(f);
	}
}

FX_PARTS(io_uses_best_commands, fx_any_part, FX_FAMILIES)

/* The simulator objects to any command that is too fast for its dummy clocks. */
static void io_legal_at_top_speed(struct kunit *test)
{
	DECLARE_BITMAP(tried, 256) = { };

	for (int i = 0; i < ARRAY_SIZE(boards); i++) {
		struct gd25_sim_config board = boards[i].board;
		struct fx *f;

		if (__test_and_set_bit(boards[i].read, tried))
			continue;

		board.hz = 166 * HZ_PER_MHZ;
		f = fx_create(test, &board);
		if (boards[i].read == 0x03 &&
		    (f->part->max_hz > 80 * HZ_PER_MHZ || f->part->model == GD25_SIM_VE16C)) {
			KUNIT_EXPECT_EQ(test, fx_bind(f), -ENODEV);
			continue;
		}

		fx_rebind(f);
		fx_round_trip(f, 1, 300);
		KUNIT_EXPECT_EQ_MSG(test, f->stats->max_hz, f->part->max_hz, "%s", boards[i].name);
		fx_unbind(f);
		KUNIT_EXPECT_EQ(test, f->spi->max_speed_hz, board.hz);
		fx_destroy(f);
	}
}

FX_PARTS(io_legal_at_top_speed, fx_any_part, FX_FAMILIES)

static void io_follows_dummy_configuration(struct kunit *test)
{
	const struct fx_part *part = fx_part(test);

	for (int i = 0; i < 16; i++) {
		u32 status = SR_QE | (i & 1 ? part->dc : 0) | (i & 2 ? SR_DC1 : 0);
		unsigned int lanes = i & 4 ? 4 : 2, mhz = i & 8 ? 133 : 104;
		u8 read = lanes == 4 ? 0xeb : 0xbb;
		struct fx *f;

		if (status & SR_DC1 & ~part->config)
			continue;

		f = fx_create(test, FX_BOARD(.tx_lanes = lanes, .rx_lanes = lanes,
					     .hz = mhz * HZ_PER_MHZ, IO_READS_ONLY));
		fx_set_status(f, status);
		fx_rebind(f);
		fx_round_trip(f, 1, 300);
		if (mhz == 104 || status & part->dc)
			KUNIT_EXPECT_GT(test, f->stats->opcode[opcode_for(part, read)], 0);
		FX_EXPECT_STATUS(f, status, status);
		fx_destroy(f);
	}
}

static bool has_dc(const struct fx_part *part)
{
	return part->dc;
}

FX_PARTS(io_follows_dummy_configuration, has_dc, FX_FAMILIES)

/* A mode byte of a0, left on the lines by the address, would start continuous read. */
static void io_never_enters_continuous_read(struct kunit *test)
{
	for (unsigned int lanes = 2; lanes <= 4; lanes += 2) {
		struct fx *f = fx_start(test, FX_BOARD(.tx_lanes = lanes, .rx_lanes = lanes,
						       .float_last = true, IO_READS_ONLY));
		u8 *data = fx_fill(f, 0, 512);

		for (u32 ofs = 0; ofs < 256; ofs += 0x11) {
			KUNIT_EXPECT_TRUE(test, fx_reads(f, ofs, data + ofs, 8));
			KUNIT_EXPECT_EQ(test, fx_state(f).flags & ~GD25_SIM_HIGH_PERF, 0);
		}
	}
}

FX_PARTS(io_never_enters_continuous_read, fx_any_part, FX_FAMILIES)

static void io_high_performance_mode(struct kunit *test)
{
	struct fx *f = fx_start(test, FX_BOARD(.hz = fx_part(test)->max_hz, IO_READS_ONLY));
	bool needed = f->part->model == GD25_SIM_VE16C;
	u8 *data = fx_fill(f, 0, 16);

	KUNIT_EXPECT_TRUE(test, fx_reads(f, 0, data, 16));
	KUNIT_EXPECT_EQ(test, !!(fx_state(f).flags & GD25_SIM_HIGH_PERF), needed);
	KUNIT_EXPECT_EQ(test, f->stats->opcode[0xa3] > 0, needed);
}

FX_PARTS(io_high_performance_mode, fx_any_part, FX_FAMILIES)

static void io_one_line_without_high_performance_mode(struct kunit *test)
{
	const struct fx_part *part = &fx_parts[GD25_SIM_VE16C];

	for (int refused = 0; refused < 2; refused++) {
		struct fx *f = fx_create_part(test, part,
					      FX_BOARD(.hz = part->max_hz,
						       .unsupported = { 0x6b, 0x3b,
									refused ? 0xa3 : 0 }));

		fx_drop_opcode(f, 0xa3);
		fx_rebind(f);
		fx_round_trip(f, 0, 16);
		KUNIT_EXPECT_GT(test, f->stats->opcode[0x0b], 0);
	}
}

static void io_reads_through_dirmap(struct kunit *test)
{
	struct fx *f = fx_start(test, FX_BOARD(.dirmap = true));
	u32 ofs = f->part->size - SZ_4K;
	u8 *data = fx_fill(f, ofs, SZ_4K);

	fx_mark(f);
	KUNIT_EXPECT_TRUE(test, fx_reads(f, ofs, data, SZ_4K));
	KUNIT_EXPECT_GT(test, f->stats->dirmap_reads, 0);
}

FX_PARTS(io_reads_through_dirmap, fx_any_part, FX_FAMILIES)

static void io_any_offset_and_length(struct kunit *test)
{
	static const struct gd25_sim_config limits[] = {
		{ },
		{ .max_transfer = 7 },
		{ .max_transfer = 64, .dirmap = true },
		{ .max_transfer = 100, .addr3 = true },
		{ .max_transfer = 32, .plain = true },
	};

	for (int i = 0; i < ARRAY_SIZE(limits); i++) {
		struct fx *f = fx_start(test, &limits[i]);
		u32 base = f->part->size / 2 - 700;
		u8 *data = fx_random_data(f, 1400);

		/* Pieces in any order, so that one that spills over spoils another. */
		for (u32 low = 0, high = 1400, len = 1; low < high;
		     len = min(1 + fx_random_below(f, 300), high - low)) {
			u32 ofs = fx_random_below(f, 2) ? low : high - len;

			KUNIT_ASSERT_EQ(test, fx_write(f, base + ofs, len, data + ofs), 0);
			KUNIT_EXPECT_TRUE(test, fx_reads(f, base + ofs, data + ofs, len));
			if (ofs == low)
				low += len;
			else
				high -= len;
		}
		KUNIT_EXPECT_TRUE(test, fx_holds(f, GD25_SIM_ARRAY, base, data, 1400));
		KUNIT_EXPECT_TRUE(test, fx_holds(f, GD25_SIM_ARRAY, base - 256, NULL, 256));
		KUNIT_EXPECT_TRUE(test, fx_holds(f, GD25_SIM_ARRAY, base + 1400, NULL, 256));
		fx_destroy(f);
	}
}

FX_PARTS(io_any_offset_and_length, fx_any_part, FX_FAMILIES)

static void io_long_read(struct kunit *test)
{
	struct fx *f = fx_start(test, NULL);
	u32 ofs = f->part->size / 2 - 70001, len = 140003;

	KUNIT_EXPECT_TRUE(test, fx_reads(f, ofs, fx_fill(f, ofs, len), len));
}

FX_PARTS(io_long_read, fx_any_part, FX_FAMILIES)

static int refuse_unsafe_buffer(struct gd25_sim *sim, const struct gd25_sim_op *op, bool after,
				void *data)
{
	const void *buf = op->in ?: op->out;

	return op->len && (!virt_addr_valid(buf) || object_is_on_stack(buf)) ? -EFAULT : 0;
}

/* UBI and JFFS2 pass memory that a controller cannot use for DMA. */
static void io_bounces_unsafe_buffers(struct kunit *test)
{
	struct fx *f = fx_create(test, NULL);
	u8 *data = fx_fill(f, 0, 20000);
	u8 stack[40];
	u8 *virt;

	gd25_sim_set_hook(f->sim, refuse_unsafe_buffer, NULL);
	fx_rebind(f);

	KUNIT_EXPECT_EQ(test, fx_read(f, 3, sizeof(stack), stack), 0);
	KUNIT_EXPECT_EQ(test, fx_write(f, SZ_64K, sizeof(stack), stack), 0);
	KUNIT_EXPECT_TRUE(test, fx_holds(f, GD25_SIM_ARRAY, SZ_64K, data + 3, sizeof(stack)));

	virt = vzalloc(20000);
	KUNIT_ASSERT_NOT_NULL(test, virt);
	KUNIT_EXPECT_EQ(test, fx_read(f, 0, 20000, virt), 0);
	KUNIT_EXPECT_EQ(test, memcmp(virt, data, 20000), 0);
	KUNIT_EXPECT_EQ(test, fx_write(f, SZ_128K + 1, 600, virt), 0);
	KUNIT_EXPECT_TRUE(test, fx_holds(f, GD25_SIM_ARRAY, SZ_128K + 1, data, 600));
	vfree(virt);
}

FX_PARTS(io_bounces_unsafe_buffers, fx_any_part, FX_FAMILIES)

static void io_erase_size_parameter(struct kunit *test)
{
	static const char * const values[] = { "4096", "32768", "65536" };
	static const u32 sizes[] = { SZ_4K, SZ_32K, SZ_64K };
	struct fx *f = fx_create(test, NULL);

	for (int i = 0; i < ARRAY_SIZE(sizes); i++) {
		u32 size = sizes[i];
		u8 *before = fx_fill(f, size - 16, 32), *after = fx_fill(f, 2 * size - 16, 32);

		KUNIT_ASSERT_EQ(test, fx_set_param(test, "erase_size", values[i]), 0);
		fx_rebind(f);
		KUNIT_EXPECT_EQ(test, f->mtd->erasesize, size);

		fx_mark(f);
		KUNIT_EXPECT_EQ(test, fx_erase(f, size / 2, size), -EINVAL);
		KUNIT_EXPECT_EQ(test, fx_erase(f, size, size / 2), -EINVAL);
		KUNIT_EXPECT_EQ(test, fx_erase(f, size, size + 1), -EINVAL);
		KUNIT_EXPECT_EQ(test, fx_changes(f), 0);

		KUNIT_EXPECT_EQ(test, fx_erase(f, size, size), 0);
		KUNIT_EXPECT_TRUE(test, fx_holds(f, GD25_SIM_ARRAY, size - 16, before, 16));
		KUNIT_EXPECT_TRUE(test, fx_holds(f, GD25_SIM_ARRAY, size, NULL, size));
		KUNIT_EXPECT_TRUE(test, fx_holds(f, GD25_SIM_ARRAY, 2 * size, after + 16, 16));
	}
}

FX_PARTS(io_erase_size_parameter, fx_any_part, FX_FAMILIES)

static void io_erases_with_what_the_controller_has(struct kunit *test)
{
	static const struct gd25_sim_config limits[] = {
		{ .unsupported = { 0x52, 0x5c } },
		{ .unsupported = { 0x52, 0x5c, 0xd8, 0xdc } },
	};

	KUNIT_ASSERT_EQ(test, fx_set_param(test, "erase_size", "4096"), 0);
	for (int i = 0; i < ARRAY_SIZE(limits); i++) {
		struct fx *f = fx_start(test, &limits[i]);

		fx_fill(f, SZ_64K - 8, 16);
		KUNIT_EXPECT_EQ(test, fx_erase(f, SZ_32K, SZ_32K + SZ_64K), 0);
		KUNIT_EXPECT_TRUE(test, fx_holds(f, GD25_SIM_ARRAY, SZ_64K - 8, NULL, 16));
	}
}

FX_PARTS(io_erases_with_what_the_controller_has, fx_any_part, FX_FAMILIES)

static void io_bad_erase_size_refused(struct kunit *test)
{
	static const char * const values[] = { "1", "4095", "8192", "131072", "-4096", "big" };
	struct fx *f;

	KUNIT_ASSERT_EQ(test, fx_set_param(test, "erase_size", "32768"), 0);
	for (int i = 0; i < ARRAY_SIZE(values); i++)
		KUNIT_EXPECT_EQ_MSG(test, fx_set_param(test, "erase_size", values[i]), -EINVAL,
				    "%s", values[i]);

	f = fx_start(test, NULL);
	KUNIT_EXPECT_EQ(test, f->mtd->erasesize, SZ_32K);
}

FX_PARTS(io_bad_erase_size_refused, fx_any_part, FX_FAMILIES)

static void io_out_of_range_refused(struct kunit *test)
{
	struct fx *f = fx_start(test, NULL);
	u32 size = f->part->size, block = f->mtd->erasesize;
	u8 *buf = fx_alloc(f, 2);

	fx_mark(f);
	KUNIT_EXPECT_EQ(test, fx_read(f, size - 1, 2, buf), -EINVAL);
	KUNIT_EXPECT_EQ(test, fx_write(f, size - 1, 2, buf), -EINVAL);
	KUNIT_EXPECT_EQ(test, fx_write(f, size, 1, buf), -EINVAL);
	KUNIT_EXPECT_EQ(test, fx_erase(f, size - block, 2 * block), -EINVAL);
	KUNIT_EXPECT_EQ(test, fx_erase(f, size, block), -EINVAL);
	KUNIT_EXPECT_EQ(test, f->stats->ops, 0);
}

FX_PARTS(io_out_of_range_refused, fx_any_part, FX_FAMILIES)

static struct kunit_case io_cases[] = {
	FX_CASE(io_uses_best_commands),
	FX_CASE(io_legal_at_top_speed),
	FX_CASE(io_follows_dummy_configuration),
	FX_CASE(io_never_enters_continuous_read),
	FX_CASE(io_high_performance_mode),
	KUNIT_CASE(io_one_line_without_high_performance_mode),
	FX_CASE(io_reads_through_dirmap),
	FX_CASE(io_any_offset_and_length),
	FX_CASE(io_long_read),
	FX_CASE(io_bounces_unsafe_buffers),
	FX_CASE(io_erase_size_parameter),
	FX_CASE(io_erases_with_what_the_controller_has),
	FX_CASE(io_bad_erase_size_refused),
	FX_CASE(io_out_of_range_refused),
	{ }
};

static struct kunit_suite io_suite = {
	.name = "gd25-io",
	.test_cases = io_cases,
};

kunit_test_suite(io_suite);
