// SPDX-License-Identifier: GPL-2.0
/* The simulator: reads, and what goes wrong on the wire */

#include <linux/units.h>

#include "../helpers/fixture.h"
#include "../helpers/raw.h"

#define AT	0x1234
#define LEN	32

struct sim_read {
	u8 opcode, opcode4, addr_lanes, data_lanes, dummy;
};

static const struct sim_read sim_reads[] = {
	{ 0x03, 0x13, 1, 1, 0 }, { 0x0b, 0x0c, 1, 1, 8 }, { 0x3b, 0x3c, 1, 2, 8 },
	{ 0xbb, 0xbc, 2, 2, 4 }, { 0x6b, 0x6c, 1, 4, 8 }, { 0xeb, 0xec, 4, 4, 6 },
};

#define QUAD_IO	(&sim_reads[5])

static struct gd25_sim_op sim_read_op(struct fx *f, const struct sim_read *read, u32 addr)
{
	return (struct gd25_sim_op){
		.opcode = addr < SZ_16M ? read->opcode : read->opcode4,
		.addr_lanes = read->addr_lanes, .data_lanes = read->data_lanes,
		.addr = addr, .addr_bytes = addr < SZ_16M ? 3 : 4, .dummy_clocks = read->dummy,
		.in = fx_alloc(f, LEN), .len = LEN,
	};
}

/* EBh with the mode byte sent as a fourth address byte */
static struct gd25_sim_op sim_mode_op(struct fx *f, u32 addr, u8 mode)
{
	struct gd25_sim_op op = sim_read_op(f, QUAD_IO, addr);

	op.addr = (op.addr << 8) | mode;
	op.addr_bytes++;
	op.dummy_clocks -= 2;

	return op;
}

static bool sim_gives(struct fx *f, struct gd25_sim_op *op, const u8 *data)
{
	raw_exec(f, op);

	return !memcmp(op->in, data, op->len);
}

static void sim_identifies(struct kunit *test)
{
	struct fx *f = raw_create(test, NULL);
	u8 id[3], uid[GD25_SIM_UID_LEN];
	__le32 sfdp[14];

	RAW(f, .opcode = 0x9f, .in = id, .len = 3);
	KUNIT_EXPECT_MEMEQ(test, id, f->part->id, 3);
	RAW(f, .opcode = 0x90, .addr_bytes = 3, .in = id, .len = 2);
	RAW_EXPECT(f, id[0] == 0xc8 && id[1] == f->part->id[2] - 1);
	RAW(f, .opcode = 0xab, .dummy_clocks = 24, .in = id, .len = 1);
	RAW_EXPECT_EQ(f, id[0], f->part->id[2] - 1);

	RAW(f, .opcode = 0x4b, .addr_bytes = 3, .dummy_clocks = 8, .in = uid, .len = sizeof(uid));
	RAW_EXPECT_EQ(f, fx_holds(f, GD25_SIM_UID, 0, uid, sizeof(uid)), !f->part->no_uid);
	RAW_EXPECT_EQ(f, !memchr_inv(uid, 0xff, sizeof(uid)), f->part->no_uid);

	RAW_EXPECT_EQ(f, RAW(f, .opcode = 0x5a, .addr_bytes = 3, .dummy_clocks = 8, .in = sfdp,
			     .len = sizeof(sfdp)), !f->part->gen_b);
	if (f->part->gen_b)
		return;
	KUNIT_EXPECT_MEMEQ(test, sfdp, "SFDP", 4);
	RAW_EXPECT_EQ(f, le32_to_cpu(sfdp[13]), f->part->size * 8 - 1);
}

FX_PARTS(sim_identifies, fx_any_part, FX_EVERY_PART)

static void sim_unique_id_framing(struct kunit *test)
{
	enum gd25_sim_part model = fx_part(test)->model;
	bool dummy = model == GD25_SIM_VE16C || model == GD25_SIM_Q16C || model == GD25_SIM_Q127C;
	struct fx *f = raw_create(test, NULL);
	u8 uid[GD25_SIM_UID_LEN];

	RAW(f, .opcode = 0x4b, .dummy_clocks = 32, .in = uid, .len = sizeof(uid));
	RAW_EXPECT_VIOLATIONS(f, !dummy);

	f = raw_create(test, FX_BOARD(.no_uid = true, .idle_low = true));
	RAW(f, .opcode = 0x4b, .addr_bytes = 3, .dummy_clocks = 8, .in = uid, .len = sizeof(uid));
	RAW_EXPECT(f, !memchr_inv(uid, 0, sizeof(uid)));
}

FX_PARTS(sim_unique_id_framing, fx_has_uid, FX_FAMILIES)

static void sim_every_read(struct kunit *test)
{
	struct fx *f = raw_create(test, NULL);
	u32 top = f->part->size - SZ_4K - LEN / 2;
	u8 *low = fx_fill(f, AT, LEN), *high = fx_fill(f, top, LEN);
	struct gd25_sim_op op;
	int i;

	fx_set_status(f, SR_QE);
	for (i = 0; i < ARRAY_SIZE(sim_reads); i++) {
		op = sim_read_op(f, &sim_reads[i], AT);
		KUNIT_EXPECT_TRUE_MSG(test, sim_gives(f, &op, low), "%02Xh", op.opcode);
		op = sim_read_op(f, &sim_reads[i], top);
		KUNIT_EXPECT_TRUE_MSG(test, sim_gives(f, &op, high), "%02Xh", op.opcode);
	}
}

FX_PARTS(sim_every_read, fx_any_part, FX_FAMILIES)

static void sim_quad_needs_qe(struct kunit *test)
{
	struct fx *f = raw_create(test, NULL);
	struct gd25_sim_op op = sim_read_op(f, QUAD_IO, AT);

	RAW_EXPECT(f, !sim_gives(f, &op, fx_fill(f, AT, LEN)));
	RAW_EXPECT_VIOLATIONS(f, 1);
	RAW_EXPECT(f, !raw_cmd(f, 0x38));
}

FX_PARTS(sim_quad_needs_qe, fx_has_wp, FX_FAMILIES)

static void sim_wrong_dummy_shifts_data(struct kunit *test)
{
	struct fx *f = raw_create(test, NULL);
	struct gd25_sim_op op = sim_read_op(f, QUAD_IO, AT);
	u8 *data = fx_fill(f, AT, LEN + 1), *in = op.in;

	fx_set_status(f, SR_QE);
	op.dummy_clocks = 8;
	RAW_EXPECT(f, sim_gives(f, &op, data + 1));
	op.dummy_clocks = 5;
	raw_exec(f, &op);
	RAW_EXPECT_EQ(f, in[0], 0xf0 | data[0] >> 4);
	RAW_EXPECT_EQ(f, in[1], (u8)(data[0] << 4 | data[1] >> 4));
	RAW_EXPECT_VIOLATIONS(f, 2);
}

FX_PARTS(sim_wrong_dummy_shifts_data, fx_any_part, FX_FAMILIES)

/* In MHz: the reads in the order of sim_reads[], 9Fh, 05h, and EBh with DC or after A3h */
enum { MHZ_ID = ARRAY_SIZE(sim_reads), MHZ_STATUS, MHZ_FAST_IO, NUM_MHZ };

static const u8 sim_mhz[][NUM_MHZ] = {
	[GD25_SIM_Q256E] =  { 80, 133, 133, 104, 133, 104, 133, 133, 133 },
	[GD25_SIM_LQ255E] = { 80, 133, 133, 133, 133, 133, 133, 133, 133 },
	[GD25_SIM_LQ64E] =  { 80, 133, 133, 133, 133, 133, 133, 133, 133 },
	[GD25_SIM_LB32E] =  { 80, 133, 133, 133, 133, 133, 133, 133, 133 },
	[GD25_SIM_VE16C] =  { 60,  80,  80,  50,  80,  50,  80,  80,  80 },
	[GD25_SIM_Q128C] =  { 80, 104, 104, 104,  80,  80,  80, 104,  80 },
	[GD25_SIM_Q127C] =  { 80, 104,  80,  80,  80,  80,  80, 104,  80 },
	[GD25_SIM_Q128E] =  { 80, 104, 104, 104, 104, 104, 104, 104, 104 },
	[GD25_SIM_Q64B] =   { 80, 120, 120,  80,  80,  80, 120, 120, 120 },
	[GD25_SIM_Q64C] =   { 80, 120, 120,  80,  80,  80,  80,  80, 120 },
	[GD25_SIM_Q64E] =   { 80, 104, 104, 104, 104, 104, 104, 104, 104 },
	[GD25_SIM_Q32B] =   { 80, 120, 120,  80,  80,  80, 120, 120, 120 },
	[GD25_SIM_Q32C] =   { 80, 120, 120,  80,  80,  80, 120, 120, 120 },
	[GD25_SIM_Q32E] =   { 80, 104, 104, 104, 104, 104, 104, 104, 120 },
	[GD25_SIM_Q16B] =   { 80, 120, 120,  80,  80,  80, 120, 120, 120 },
	[GD25_SIM_Q16C] =   { 80, 120, 120,  80,  80,  80,  80,  80, 120 },
	[GD25_SIM_Q16E] =   { 80, 104, 104, 104, 104, 104, 104, 104, 104 },
	[GD25_SIM_LQ128] =  { 80, 120, 120, 120, 120, 120, 120, 120, 120 },
};

static void sim_expect_limit(struct fx *f, struct gd25_sim_op *op, const u8 *data, int which)
{
	KUNIT_ASSERT_LT_MSG(f->test, f->part->model, ARRAY_SIZE(sim_mhz), "no row in sim_mhz[]");

	op->hz = sim_mhz[f->part->model][which] * HZ_PER_MHZ;
	KUNIT_EXPECT_TRUE_MSG(f->test, sim_gives(f, op, data), "%02Xh", op->opcode);
	op->hz++;
	KUNIT_EXPECT_FALSE_MSG(f->test, sim_gives(f, op, data), "%02Xh", op->opcode);
	RAW_EXPECT_VIOLATIONS(f, 1);
}

static void sim_clock_limits(struct kunit *test)
{
	struct fx *f = raw_create(test, NULL);
	struct gd25_sim_op op = sim_read_op(f, &sim_reads[1], AT);
	u8 *data = fx_fill(f, AT, LEN);

	raw_exec(f, &op);
	RAW_EXPECT_EQ(f, f->stats->bus_ns, div_u64((40ULL + 8 * LEN) * NSEC_PER_SEC, op.hz));

	fx_set_status(f, SR_QE);
	for (int i = 0; i < ARRAY_SIZE(sim_reads); i++) {
		op = sim_read_op(f, &sim_reads[i], AT);
		sim_expect_limit(f, &op, data, i);
	}

	/* Any rate will do for identifying, until the host uses it for something else. */
	op = (struct gd25_sim_op){ .opcode = 0x9f, .in = op.in, .len = 3, .hz = 166 * HZ_PER_MHZ };
	RAW_EXPECT(f, sim_gives(f, &op, f->part->id));
	RAW_EXPECT_VIOLATIONS(f, 0);
	RAW(f, .opcode = 0x04, .hz = op.hz);
	RAW_EXPECT_VIOLATIONS(f, 1);

	sim_expect_limit(f, &op, f->part->id, MHZ_ID);
	op.opcode = 0x05;
	sim_expect_limit(f, &op, fx_alloc(f, op.len), MHZ_STATUS);
}

FX_PARTS(sim_clock_limits, fx_any_part, FX_EVERY_PART)

static void sim_fast_quad_io(struct kunit *test)
{
	struct fx *f = raw_create(test, NULL);
	struct gd25_sim_op op = sim_read_op(f, QUAD_IO, AT);

	fx_set_status(f, SR_QE | f->part->dc);
	op.dummy_clocks = f->part->dc ? 10 : 6;
	RAW_EXPECT_EQ(f, RAW(f, .opcode = 0xa3, .dummy_clocks = 24), f->part->hpm);
	sim_expect_limit(f, &op, fx_fill(f, AT, LEN), MHZ_FAST_IO);

	raw_cmd(f, 0x06);
	raw_cmd(f, 0x04);
	RAW_EXPECT_EQ(f, fx_state(f).flags,
		      f->part->hpm && !f->part->gen_b ? GD25_SIM_HIGH_PERF : 0);
	raw_cmd(f, 0xab);
	RAW_EXPECT_EQ(f, fx_state(f).flags, 0);
}

FX_PARTS(sim_fast_quad_io, fx_any_part, FX_EVERY_PART)

static void sim_continuous_read(struct kunit *test)
{
	struct fx *f = raw_create(test, NULL);
	struct gd25_sim_op op = sim_mode_op(f, AT, 0xa5);
	u8 *data = fx_fill(f, AT, LEN);

	fx_set_status(f, SR_QE);
	RAW_EXPECT(f, sim_gives(f, &op, data));
	RAW_EXPECT_EQ(f, fx_state(f).flags, GD25_SIM_CONTINUOUS);
	RAW_EXPECT(f, !fx_bootable(f));

	op = sim_mode_op(f, AT, 0xff);
	op.no_opcode = true;
	RAW_EXPECT(f, sim_gives(f, &op, data));
	RAW_EXPECT_EQ(f, fx_state(f).flags, 0);

	/* After BBh the mode bits come at clocks 12 to 15. Parts without 77h have FFh. */
	RAW_EXPECT_EQ(f, gd25_sim_enter(f->sim, GD25_SIM_CONTINUOUS_DUAL), 0);
	raw_cmd(f, 0xff);
	RAW_EXPECT_EQ(f, !fx_state(f).flags, f->part->no_wrap);
	raw_set(f, 0xff, 0xff, 1);
	RAW_EXPECT_EQ(f, fx_state(f).flags, 0);
}

FX_PARTS(sim_continuous_read, fx_any_part, FX_FAMILIES)

static void sim_floating_mode_bits(struct kunit *test)
{
	struct fx *f = raw_create(test, FX_BOARD(.float_last = true));
	struct gd25_sim_op op = sim_mode_op(f, 0x123a, 0xff);

	fx_set_status(f, SR_QE);
	raw_exec(f, &op);
	RAW_EXPECT_VIOLATIONS(f, 0);
	op = sim_read_op(f, QUAD_IO, 0x123a);
	raw_exec(f, &op);
	RAW_EXPECT_EQ(f, fx_state(f).flags, GD25_SIM_CONTINUOUS);
	RAW_EXPECT_VIOLATIONS(f, 1);
}

FX_PARTS(sim_floating_mode_bits, fx_any_part, FX_FAMILIES)

static void sim_qpi_and_wrap(struct kunit *test)
{
	struct fx *f = raw_create(test, NULL);
	const u8 wrap16[] = { 0, 0, 0, 0x20 };
	u8 params = f->part->model == GD25_SIM_LQ255E ? 0x21 : 0x31;
	struct gd25_sim_op op = sim_read_op(f, QUAD_IO, 0x1000);
	u8 *data = fx_fill(f, 0x1000, LEN), wrapped[LEN];

	memcpy(wrapped, data, 16);
	memcpy(wrapped + 16, data, 16);
	fx_set_status(f, SR_QE);
	RAW(f, .opcode = 0x77, .data_lanes = 4, .out = wrap16, .len = 4);
	RAW_EXPECT(f, sim_gives(f, &op, wrapped));

	/* Each mode is deaf to the other's commands. */
	RAW_EXPECT(f, !RAW(f, RAW_QPI, .opcode = 0x06));
	RAW_EXPECT(f, raw_cmd(f, 0x38));
	RAW_EXPECT_EQ(f, raw_get(f, 0x05), 0xff);
	RAW_EXPECT_VIOLATIONS(f, 0);
	RAW_EXPECT(f, !raw_reads(f, 0x1000, data, LEN));
	RAW_EXPECT_VIOLATIONS(f, 1);

	op.cmd_lanes = 4;
	op.dummy_clocks = 4;
	RAW_EXPECT(f, sim_gives(f, &op, data));
	op.hz = f->part->max_hz;
	RAW_EXPECT(f, !sim_gives(f, &op, data));
	RAW_EXPECT_VIOLATIONS(f, 1);

	RAW(f, RAW_QPI, .opcode = 0xc0, .out = &params, .len = 1);
	if (f->part->second_hand) {
		RAW_EXPECT_VIOLATIONS(f, 1);
		return;
	}
	op.dummy_clocks = 8;
	RAW_EXPECT(f, sim_gives(f, &op, data));
	op.opcode = 0x0c;
	RAW_EXPECT(f, sim_gives(f, &op, wrapped));

	RAW(f, RAW_QPI, .opcode = 0xff);
	RAW_EXPECT_EQ(f, fx_state(f).flags, GD25_SIM_WRAP);
}

FX_PARTS(sim_qpi_and_wrap, fx_has_qpi, FX_FAMILIES)

static void sim_address_modes(struct kunit *test)
{
	struct fx *f = raw_create(test, NULL);
	u8 *low = fx_fill(f, AT, LEN), *high = fx_fill(f, SZ_16M + AT, LEN);

	RAW_EXPECT(f, !raw_set(f, 0xc5, 1, 1));
	RAW_EXPECT(f, raw_reads(f, AT, low, LEN));
	raw_cmd(f, 0x06);
	raw_set(f, 0xc5, 1, 1);
	RAW_EXPECT_EQ(f, raw_get(f, 0xc8), 1);
	RAW_EXPECT(f, raw_reads(f, AT, high, LEN));
	RAW_EXPECT(f, !fx_bootable(f));

	raw_cmd(f, 0xb7);
	RAW_EXPECT_EQ(f, raw_get(f, 0x35), f->part->sr3 ? 0x01 : 0x08);
	RAW_EXPECT(f, raw_reads(f, SZ_16M + AT, high, LEN));
	RAW_EXPECT_VIOLATIONS(f, 0);
	RAW_EXPECT(f, !raw_reads(f, AT, low, LEN));
	RAW_EXPECT(f, !raw_change(f, 0x20, 0, NULL, 0));
	RAW_EXPECT_VIOLATIONS(f, 2);

	raw_cmd(f, 0xe9);
	raw_reads(f, SZ_16M - 1, low, 2);
	RAW_EXPECT_VIOLATIONS(f, 1);

	fx_set_status(f, SR_ADP);
	gd25_sim_power_cycle(f->sim);
	RAW_EXPECT_EQ(f, fx_state(f).flags, f->part->sr3 ? GD25_SIM_ADDR4 : 0);
	RAW_EXPECT(f, gd25_sim_boot_read(f->sim, NULL, 0));
}

FX_PARTS(sim_address_modes, fx_is_big, FX_FAMILIES)

static struct kunit_case sim_read_cases[] = {
	FX_CASE(sim_identifies),
	FX_CASE(sim_unique_id_framing),
	FX_CASE(sim_every_read),
	FX_CASE(sim_quad_needs_qe),
	FX_CASE(sim_wrong_dummy_shifts_data),
	FX_CASE(sim_clock_limits),
	FX_CASE(sim_fast_quad_io),
	FX_CASE(sim_continuous_read),
	FX_CASE(sim_floating_mode_bits),
	FX_CASE(sim_qpi_and_wrap),
	FX_CASE(sim_address_modes),
	{ }
};

static struct kunit_suite sim_read_suite = {
	.name = "gd25-sim-read",
	.init = fx_tidy_chips,
	.test_cases = sim_read_cases,
};

kunit_test_suite(sim_read_suite);
