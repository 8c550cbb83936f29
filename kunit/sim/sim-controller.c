// SPDX-License-Identifier: GPL-2.0
/* The simulator: each habit of its controller shows on the wire */

#include <linux/sched.h>
#include <linux/spi/spi-mem.h>

#include "../helpers/fixture.h"
#include "../helpers/raw.h"

#define CMD(opcode, lanes)	.cmd = SPI_MEM_OP_CMD(opcode, lanes)
#define ADDR(val, lanes)	.addr = SPI_MEM_OP_ADDR(3, val, lanes)
#define DUMMY(bytes, lanes)	.dummy = SPI_MEM_OP_DUMMY(bytes, lanes)
#define IN(buf, len, lanes)	.data = SPI_MEM_OP_DATA_IN(len, buf, lanes)
#define OUT(buf, len, lanes)	.data = SPI_MEM_OP_DATA_OUT(len, buf, lanes)
#define READ_1(opcode, at, buf, len) \
	.cmd = SPI_MEM_OP_CMD(opcode, 1), ADDR(at, 1), DUMMY(1, 1), IN(buf, len, 1)

#define MEM(f)			(&(struct spi_mem){ .spi = (f)->spi })
#define OP(...)			(&(struct spi_mem_op){ __VA_ARGS__ })
#define EXEC(f, ...)		spi_mem_exec_op(MEM(f), OP(__VA_ARGS__))
#define ACCEPTS(f, ...)		spi_mem_supports_op(MEM(f), OP(__VA_ARGS__))

/* The habits do not depend on the part. This one has QPI, wrap and a unique ID. */
static bool is_gd25lq64e(const struct fx_part *part)
{
	return part->model == GD25_SIM_LQ64E;
}

static struct fx *wire_create(struct kunit *test, const struct gd25_sim_config *board)
{
	struct fx *f = raw_create(test, board);

	fx_set_status(f, SR_QE);

	return f;
}

/* The @nth operation on the wire since the counters were cleared */
static struct gd25_sim_op wire_op(struct fx *f, unsigned int nth)
{
	struct gd25_sim_op op;

	KUNIT_ASSERT_TRUE(f->test, gd25_sim_log(f->sim, nth, &op));

	return op;
}

static unsigned int wire_fits(struct fx *f, struct spi_mem_op *op)
{
	RAW_EXPECT_EQ(f, spi_mem_adjust_op_size(MEM(f), op), 0);

	return op->data.nbytes;
}

static void wire_narrow_writes(struct kunit *test)
{
	for (int on = 0; on < 2; on++) {
		struct fx *f = wire_create(test, FX_BOARD(.narrow_writes = on));
		u8 *data = fx_random_data(f, 16);

		raw_cmd(f, 0x06);
		RAW_EXPECT_EQ(f, EXEC(f, CMD(0x32, 1), ADDR(0, 1), OUT(data, 16, 4)), 0);
		RAW_EXPECT(f, gd25_sim_finish(f->sim));
		RAW_EXPECT_EQ(f, fx_holds(f, GD25_SIM_ARRAY, 0, data, 16), !on);
		RAW_EXPECT_VIOLATIONS(f, on);
	}
}

FX_PARTS(wire_narrow_writes, is_gd25lq64e, FX_EVERY_PART)

static struct spi_mem_dirmap_desc *wire_map(struct fx *f, struct spi_mem *mem,
					    const struct spi_mem_op *op)
{
	struct spi_mem_dirmap_info info = { .op_tmpl = *op, .length = SZ_1M };
	struct spi_mem_dirmap_desc *map = spi_mem_dirmap_create(mem, &info);

	KUNIT_ASSERT_NOT_ERR_OR_NULL(f->test, map);

	return map;
}

static bool wire_maps(struct fx *f, const struct spi_mem_op *op, const u8 *data)
{
	struct spi_mem mem = { .spi = f->spi };
	struct spi_mem_dirmap_desc *map = wire_map(f, &mem, op);
	u8 *buf = fx_alloc(f, 16);

	RAW_EXPECT_EQ(f, spi_mem_dirmap_read(map, 0, 16, buf), 16);
	spi_mem_dirmap_destroy(map);

	return !memcmp(buf, data, 16);
}

static void wire_narrow_dirmap(struct kunit *test)
{
	struct fx *f = wire_create(test, FX_BOARD(.dirmap = true, .narrow_dirmap = true));
	u8 *data = fx_fill(f, 0, 16), *buf = fx_alloc(f, 16);
	struct spi_mem_op output = { CMD(0x6b, 1), ADDR(0, 1), DUMMY(1, 1), IN(buf, 16, 4) };

	RAW_EXPECT(f, wire_maps(f, OP(CMD(0xeb, 1), ADDR(0, 4), DUMMY(3, 4), IN(buf, 0, 4)), data));
	RAW_EXPECT(f, !wire_maps(f, &output, data));
	RAW_EXPECT_EQ(f, spi_mem_exec_op(MEM(f), &output), 0);
	KUNIT_EXPECT_MEMEQ(test, buf, data, 16);
	RAW_EXPECT_VIOLATIONS(f, 0);

	/* The habit does not excuse a read that would be wrong without it. */
	raw_change(f, 0x20, SZ_64K, NULL, 0);
	wire_maps(f, &output, data);
	RAW_EXPECT_VIOLATIONS(f, 1);
}

FX_PARTS(wire_narrow_dirmap, is_gd25lq64e, FX_EVERY_PART)

static void wire_narrow_unaligned(struct kunit *test)
{
	static const u8 shapes[][3] = { { 0, 0, 4 }, { 1, 0, 4 }, { 0, 1, 4 }, { 0, 0, 3 } };
	struct fx *f = wire_create(test, FX_BOARD(.narrow_unaligned = true));

	for (int i = 0; i < ARRAY_SIZE(shapes); i++) {
		u8 *buf = fx_alloc(f, 8) + shapes[i][1];

		RAW_EXPECT_EQ(f, EXEC(f, CMD(0x6b, 1), ADDR(shapes[i][0], 1), DUMMY(1, 1),
				      IN(buf, shapes[i][2], 4)), 0);
		RAW_EXPECT_EQ(f, wire_op(f, i).data_lanes, i ? 1 : 4);
	}
}

FX_PARTS(wire_narrow_unaligned, is_gd25lq64e, FX_EVERY_PART)

static void wire_one_window(struct kunit *test)
{
	const struct spi_mem_op slow = { CMD(0x03, 1), ADDR(0, 1), IN(NULL, 0, 1) };

	for (int on = 0; on < 2; on++) {
		struct fx *f = wire_create(test, FX_BOARD(.dirmap = true, .one_window = on));
		struct spi_mem mem = { .spi = f->spi };
		struct spi_mem_dirmap_desc *map = wire_map(f, &mem, OP(READ_1(0x0b, 0, NULL, 0)));

		spi_mem_dirmap_destroy(wire_map(f, &mem, &slow));
		RAW_EXPECT_EQ(f, spi_mem_dirmap_read(map, 0, 4, fx_alloc(f, 4)), 4);
		RAW_EXPECT_EQ(f, wire_op(f, 0).opcode, on ? 0x03 : 0x0b);
		spi_mem_dirmap_destroy(map);
	}
}

FX_PARTS(wire_one_window, is_gd25lq64e, FX_EVERY_PART)

static void wire_mapping_has_own_engine(struct kunit *test)
{
	struct fx *f = wire_create(test, FX_BOARD(.dirmap = true, .unmapped_max = 4,
						  .failing = { 0x0b }));
	u8 *data = fx_fill(f, 0, 16), *buf = fx_alloc(f, 16);

	RAW_EXPECT_EQ(f, wire_fits(f, OP(READ_1(0x5a, 0, buf, 16))), 4);
	RAW_EXPECT_EQ(f, wire_fits(f, OP(CMD(0x9f, 1), IN(buf, 6, 1))), 6);
	RAW_EXPECT_EQ(f, EXEC(f, READ_1(0x0b, 0, buf, 4)), -EIO);
	RAW_EXPECT(f, wire_maps(f, OP(READ_1(0x0b, 0, buf, 0)), data));
}

FX_PARTS(wire_mapping_has_own_engine, is_gd25lq64e, FX_EVERY_PART)

static void wire_added_dummy(struct kunit *test)
{
	struct fx *f = wire_create(test, FX_BOARD(.always_dummy = true));
	u8 *buf = fx_alloc(f, 4);

	fx_fill(f, 0, 16);
	RAW_EXPECT_EQ(f, EXEC(f, CMD(0x03, 1), ADDR(0, 1), IN(buf, 4, 1)), 0);
	RAW_EXPECT(f, fx_holds(f, GD25_SIM_ARRAY, 1, buf, 4));

	f = wire_create(test, FX_BOARD(.long_dummy = true));
	RAW_EXPECT_EQ(f, EXEC(f, CMD(0xeb, 1), ADDR(0, 4), DUMMY(3, 4), IN(buf, 4, 4)), 0);
	RAW_EXPECT_EQ(f, EXEC(f, CMD(0x6b, 1), ADDR(0, 1), DUMMY(1, 1), IN(buf, 4, 4)), 0);
	RAW_EXPECT_EQ(f, wire_op(f, 0).dummy_clocks, 24);
	RAW_EXPECT_EQ(f, wire_op(f, 1).dummy_clocks, 8);
}

FX_PARTS(wire_added_dummy, is_gd25lq64e, FX_EVERY_PART)

static void wire_dummy_needs_read(struct kunit *test)
{
	for (int on = 0; on < 2; on++) {
		struct fx *f = wire_create(test, FX_BOARD(.dummy_needs_read = on));
		u8 *buf = fx_alloc(f, 4);

		RAW_EXPECT_EQ(f, EXEC(f, CMD(0x77, 1), DUMMY(3, 4), OUT(buf, 1, 4)), 0);
		RAW_EXPECT_EQ(f, EXEC(f, READ_1(0x0b, 0, buf, 4)), 0);
		RAW_EXPECT_EQ(f, wire_op(f, 0).dummy_clocks, on ? 0 : 6);
		RAW_EXPECT_EQ(f, wire_op(f, 0).ignored, on);
		RAW_EXPECT_EQ(f, wire_op(f, 1).dummy_clocks, 8);
	}
}

FX_PARTS(wire_dummy_needs_read, is_gd25lq64e, FX_EVERY_PART)

static void wire_dummy_needs_addr(struct kunit *test)
{
	struct fx *f = wire_create(test, FX_BOARD(.dummy_needs_addr = true));
	u8 *buf = fx_alloc(f, 16);

	RAW_EXPECT_EQ(f, EXEC(f, CMD(0x4b, 1), DUMMY(4, 1), IN(buf, 16, 1)), 0);
	RAW_EXPECT_EQ(f, wire_op(f, 0).dummy_clocks, 0);
	RAW_EXPECT(f, !fx_holds(f, GD25_SIM_UID, 0, buf, 16));
	RAW_EXPECT_EQ(f, EXEC(f, READ_1(0x4b, 0, buf, 16)), 0);
	RAW_EXPECT(f, fx_holds(f, GD25_SIM_UID, 0, buf, 16));
}

FX_PARTS(wire_dummy_needs_addr, is_gd25lq64e, FX_EVERY_PART)

static bool wire_gets_array(struct fx *f, u8 opcode, u32 addr, u8 *buf, u32 len)
{
	RAW_EXPECT_EQ(f, EXEC(f, READ_1(opcode, addr, buf, len)), 0);

	return fx_holds(f, GD25_SIM_ARRAY, addr, buf, len);
}

static void wire_array_reads(struct kunit *test)
{
	for (int how = 0; how <= GD25_SIM_ARRAY_READS_ALL; how++) {
		struct fx *f = wire_create(test, FX_BOARD(.array_reads = how));
		bool all = how == GD25_SIM_ARRAY_READS_ALL;
		u8 *buf = fx_alloc(f, 32);

		fx_fill(f, 0, SZ_8K);
		RAW_EXPECT_EQ(f, wire_gets_array(f, 0x4b, 0, buf, 16), !!how);
		RAW_EXPECT_EQ(f, wire_gets_array(f, 0x48, 0x1000, buf, 4), !!how);
		RAW_EXPECT_EQ(f, wire_gets_array(f, 0x48, 0x1000, buf, 3), all);
		RAW_EXPECT_EQ(f, wire_gets_array(f, 0x48, 0x1001, buf, 16), all);
		RAW_EXPECT_EQ(f, wire_gets_array(f, 0x48, 0x1000, buf + 1, 16), all);
		RAW_EXPECT_EQ(f, wire_gets_array(f, 0x5a, 0, buf, 16), all);
	}
}

FX_PARTS(wire_array_reads, is_gd25lq64e, FX_EVERY_PART)

static void wire_split_reads(struct kunit *test)
{
	struct fx *f = wire_create(test, FX_BOARD(.split_reads = 4, .dirmap = true));
	u8 *data = fx_fill(f, 0, 16), *buf = fx_alloc(f, 16);

	RAW_EXPECT(f, wire_gets_array(f, 0x0b, 1, buf, 10));
	RAW_EXPECT_EQ(f, f->stats->ops, 3);
	RAW_EXPECT_EQ(f, wire_op(f, 2).addr, 9);
	RAW_EXPECT(f, wire_maps(f, OP(READ_1(0x0b, 0, buf, 0)), data));
	RAW_EXPECT_EQ(f, f->stats->ops, 4);

	RAW_EXPECT_EQ(f, EXEC(f, READ_1(0x4b, 0, buf, 16)), 0);
	RAW_EXPECT(f, fx_holds(f, GD25_SIM_UID, 0, buf, 4));
	RAW_EXPECT(f, !fx_holds(f, GD25_SIM_UID, 0, buf, 16));
	RAW_EXPECT_VIOLATIONS(f, 0);

	RAW_EXPECT_EQ(f, EXEC(f, READ_1(0x48, 0, buf, 16)), 0);
	RAW_EXPECT_VIOLATIONS(f, 1);
}

FX_PARTS(wire_split_reads, is_gd25lq64e, FX_EVERY_PART)

static void wire_narrow_commands(struct kunit *test)
{
	for (int how = 0; how <= GD25_SIM_NARROW_ALL; how++) {
		struct fx *f = wire_create(test, FX_BOARD(.narrow_commands = how,
							  .state = GD25_SIM_QPI));
		u8 *buf = fx_alloc(f, 4);

		RAW_EXPECT_EQ(f, EXEC(f, CMD(0x0b, 4), ADDR(0, 4), DUMMY(3, 4), IN(buf, 4, 4)), 0);
		RAW_EXPECT_EQ(f, EXEC(f, CMD(0x05, 4), IN(buf, 1, 4)), 0);
		RAW_EXPECT_EQ(f, EXEC(f, CMD(0x06, 4)), 0);
		RAW_EXPECT_EQ(f, wire_op(f, 0).cmd_lanes, how >= GD25_SIM_NARROW_ALL ? 1 : 4);
		RAW_EXPECT_EQ(f, wire_op(f, 1).cmd_lanes, how >= GD25_SIM_NARROW_REGISTERS ? 1 : 4);
		RAW_EXPECT_EQ(f, !(fx_state(f).flags & GD25_SIM_WEL), !!how);
	}
}

FX_PARTS(wire_narrow_commands, is_gd25lq64e, FX_EVERY_PART)

static void wire_sequencer(struct kunit *test)
{
	struct fx *f = wire_create(test, FX_BOARD(.sequencer = true, .op_sleeps = true));

	fx_fill(f, 0, 16);
	RAW_EXPECT(f, !ACCEPTS(f, CMD(0x35, 1), IN(NULL, 1, 1)));
	RAW_EXPECT_EQ(f, EXEC(f, CMD(0x06, 1)), 0);
	RAW_EXPECT_EQ(f, f->stats->ops, 0);
	RAW_EXPECT_EQ(f, EXEC(f, CMD(0x20, 1), ADDR(0, 1)), 0);
	RAW_EXPECT(f, fx_holds(f, GD25_SIM_ARRAY, 0, NULL, 16));
}

FX_PARTS(wire_sequencer, is_gd25lq64e, FX_EVERY_PART)

static void wire_failing(struct kunit *test)
{
	struct fx *f = wire_create(test, FX_BOARD(.failing = { 0x66, 0x06 }));

	RAW_EXPECT(f, ACCEPTS(f, CMD(0x06, 1)));
	RAW_EXPECT_EQ(f, EXEC(f, CMD(0x06, 1)), -EIO);
	RAW_EXPECT_EQ(f, fx_state(f).flags, 0);
	RAW_EXPECT_EQ(f, EXEC(f, CMD(0x04, 1)), 0);
}

FX_PARTS(wire_failing, is_gd25lq64e, FX_EVERY_PART)

/* Returns the rate of an operation after a driver has asked for @hz, or an error code. */
static int wire_rate(struct fx *f, u32 hz)
{
	gd25_sim_clear_stats(f->sim);
	f->spi->max_speed_hz = hz;

	return spi_setup(f->spi) ?: EXEC(f, CMD(0x04, 1)) ?: f->stats->max_hz;
}

static void wire_clocks(struct kunit *test)
{
	struct fx *f = wire_create(test, FX_BOARD(.keeps_clock = true));

	RAW_EXPECT_EQ(f, wire_rate(f, 1000000), 1000000);
	RAW_EXPECT_EQ(f, wire_rate(f, 2000000), 1000000);

	f = wire_create(test, FX_BOARD(.fixed_clock = true, .hz = 2000000));
	RAW_EXPECT_EQ(f, wire_rate(f, 1999999), -EINVAL);
	RAW_EXPECT_EQ(f, wire_rate(f, 3000000), 2000000);

	f = wire_create(test, FX_BOARD(.no_max_hz = true, .hz = 2000000));
	RAW_EXPECT_EQ(f, f->spi->max_speed_hz, 0);
	RAW_EXPECT_EQ(f, wire_rate(f, 0), 2000000);
	RAW_EXPECT_EQ(f, wire_rate(f, 3000000), 3000000);
}

FX_PARTS(wire_clocks, is_gd25lq64e, FX_EVERY_PART)

static void wire_waits_for_program(struct kunit *test)
{
	struct fx *f = wire_create(test, FX_BOARD(.waits_for_program = true, .op_sleeps = true));
	u8 *data = fx_random_data(f, 16);

	raw_cmd(f, 0x06);
	RAW_EXPECT_EQ(f, EXEC(f, CMD(0x02, 1), ADDR(0, 1), OUT(data, 16, 1)), 0);
	RAW_EXPECT(f, fx_holds(f, GD25_SIM_ARRAY, 0, data, 16));

	gd25_sim_inject(f->sim, GD25_SIM_STUCK_BUSY, GD25_SIM_ALWAYS);
	raw_cmd(f, 0x06);
	RAW_EXPECT_EQ(f, EXEC(f, CMD(0x02, 1), ADDR(16, 1), OUT(data, 16, 1)), -ETIMEDOUT);
}

FX_PARTS(wire_waits_for_program, is_gd25lq64e, FX_EVERY_PART)

static void wire_op_time(struct kunit *test)
{
	for (int sleeps = 0; sleeps < 2; sleeps++) {
		struct fx *f = wire_create(test, FX_BOARD(.op_us = 500, .op_sleeps = sleeps));
		unsigned long switches = current->nvcsw;

		RAW_EXPECT_EQ(f, EXEC(f, CMD(0x06, 1)) ?: EXEC(f, CMD(0x04, 1)), 0);
		RAW_EXPECT_EQ(f, current->nvcsw != switches, sleeps);
		KUNIT_EXPECT_GE(test, wire_op(f, 1).time_ns - wire_op(f, 0).time_ns, 500000);
	}
}

FX_PARTS(wire_op_time, is_gd25lq64e, FX_EVERY_PART)

static void wire_address_limits(struct kunit *test)
{
	struct fx *f = wire_create(test, FX_BOARD(.no_addr5 = true, .addr_window = SZ_1M));

	RAW_EXPECT(f, ACCEPTS(f, CMD(0x21, 1), .addr = SPI_MEM_OP_ADDR(4, SZ_1M - 1, 1)));
	RAW_EXPECT(f, !ACCEPTS(f, CMD(0x21, 1), .addr = SPI_MEM_OP_ADDR(4, SZ_1M, 1)));
	RAW_EXPECT(f, !ACCEPTS(f, CMD(0x21, 1), .addr = SPI_MEM_OP_ADDR(5, 0, 1)));

	f = wire_create(test, FX_BOARD(.narrow_header = true));
	RAW_EXPECT(f, ACCEPTS(f, CMD(0x6b, 1), ADDR(0, 1), DUMMY(1, 1), IN(NULL, 1, 4)));
	RAW_EXPECT(f, !ACCEPTS(f, CMD(0xeb, 1), ADDR(0, 4), DUMMY(3, 4), IN(NULL, 1, 4)));
	RAW_EXPECT(f, !ACCEPTS(f, CMD(0x77, 1), .addr = SPI_MEM_OP_ADDR(1, 0, 1)));
}

FX_PARTS(wire_address_limits, is_gd25lq64e, FX_EVERY_PART)

static void wire_shift_register(struct kunit *test)
{
	struct fx *f = wire_create(test, FX_BOARD(.shift_register = 7));
	u8 *buf = fx_alloc(f, 256);

	RAW_EXPECT(f, ACCEPTS(f, CMD(0x9f, 1), IN(buf, 6, 1)));
	RAW_EXPECT(f, !ACCEPTS(f, CMD(0x9f, 1), IN(buf, 7, 1)));
	RAW_EXPECT(f, ACCEPTS(f, CMD(0xeb, 1), ADDR(0, 4), DUMMY(3, 4), IN(buf, 1, 4)));
	RAW_EXPECT(f, !ACCEPTS(f, CMD(0xeb, 1), ADDR(0, 4), DUMMY(2, 4), IN(buf, 1, 4)));
	RAW_EXPECT_EQ(f, wire_fits(f, OP(READ_1(0x5a, 0, buf, 16))), 2);
	RAW_EXPECT_EQ(f, wire_fits(f, OP(READ_1(0x0b, 0, buf, 100))), 96);
	RAW_EXPECT_EQ(f, wire_fits(f, OP(READ_1(0x0b, 1, buf, 100))), 1);
	RAW_EXPECT_EQ(f, wire_fits(f, OP(CMD(0x02, 1), ADDR(0, 1), OUT(buf, 256, 1))), 128);
	RAW_EXPECT_EQ(f, wire_fits(f, OP(CMD(0x02, 1), ADDR(0, 1), OUT(buf, 127, 1))), 1);
	RAW_EXPECT_EQ(f, EXEC(f, READ_1(0x4b, 0, buf, 16)), -EMSGSIZE);
	RAW_EXPECT_VIOLATIONS(f, 1);
}

FX_PARTS(wire_shift_register, is_gd25lq64e, FX_EVERY_PART)

static void wire_preset_fills_in(struct kunit *test)
{
	struct fx *f = wire_create(test, FX_BOARD(.controller = "intel", .max_transfer = 8));

	RAW_EXPECT(f, !ACCEPTS(f, CMD(0x35, 1), IN(NULL, 1, 1)));
	RAW_EXPECT_EQ(f, wire_fits(f, OP(READ_1(0x0b, 0, NULL, 100))), 8);
	RAW_EXPECT_EQ(f, PTR_ERR(gd25_sim_create(FX_BOARD(.controller = "inte"))), -EINVAL);
}

FX_PARTS(wire_preset_fills_in, is_gd25lq64e, FX_EVERY_PART)

/* The real controllers all serve the stock driver, so a preset that does not is too harsh. */
static void wire_presets_serve_stock(struct kunit *test)
{
	for (int i = 0; gd25_sim_controller_name(i); i++) {
		const char *name = gd25_sim_controller_name(i);
		struct fx *f = fx_create(test, FX_BOARD(.controller = name, .driver = "spi-nor",
							.modalias = "spi-nor"));

		f->mtd = fx_find_mtd(f, 0);
		KUNIT_ASSERT_NOT_NULL_MSG(test, f->mtd, "%s", name);
		fx_round_trip(f, SZ_1M + 100, 300);
		fx_destroy(f);
	}
}

FX_PARTS(wire_presets_serve_stock, is_gd25lq64e, FX_EVERY_PART)

static struct kunit_case wire_cases[] = {
	FX_CASE(wire_narrow_writes),
	FX_CASE(wire_narrow_dirmap),
	FX_CASE(wire_narrow_unaligned),
	FX_CASE(wire_one_window),
	FX_CASE(wire_mapping_has_own_engine),
	FX_CASE(wire_added_dummy),
	FX_CASE(wire_dummy_needs_read),
	FX_CASE(wire_dummy_needs_addr),
	FX_CASE(wire_array_reads),
	FX_CASE(wire_split_reads),
	FX_CASE(wire_narrow_commands),
	FX_CASE(wire_sequencer),
	FX_CASE(wire_failing),
	FX_CASE(wire_clocks),
	FX_CASE(wire_waits_for_program),
	FX_CASE(wire_op_time),
	FX_CASE(wire_address_limits),
	FX_CASE(wire_shift_register),
	FX_CASE(wire_preset_fills_in),
	FX_CASE(wire_presets_serve_stock),
	{ }
};

static struct kunit_suite wire_suite = {
	.name = "gd25-sim-controller",
	.init = fx_tidy_chips,
	.test_cases = wire_cases,
};

kunit_test_suite(wire_suite);
