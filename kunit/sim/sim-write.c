// SPDX-License-Identifier: GPL-2.0
/* The simulator: program, erase, status registers, suspend, reset and power */

#include <linux/delay.h>

#include "../helpers/fixture.h"
#include "../helpers/raw.h"

#define AT	0x30000

static const u8 sim_zeros[256];

/* Typical times in microseconds */
static const struct {
	u32 page, erase[3];
} sim_times[] = {
	[GD25_SIM_Q256E] =  { 250, { 30000, 120000, 150000 } },
	[GD25_SIM_LQ255E] = { 250, { 30000, 100000, 150000 } },
	[GD25_SIM_LQ64E] =  { 400, { 40000, 150000, 200000 } },
	[GD25_SIM_LB32E] =  { 400, { 40000, 150000, 200000 } },
	[GD25_SIM_VE16C] =  { 700, { 50000, 200000, 400000 } },
	[GD25_SIM_Q128C] =  { 600, { 50000, 200000, 300000 } },
	[GD25_SIM_Q127C] =  { 500, { 50000, 160000, 300000 } },
	[GD25_SIM_Q64C] =   { 600, { 50000, 150000, 200000 } },
	[GD25_SIM_Q64E] =   { 500, { 45000, 150000, 250000 } },
	[GD25_SIM_Q32B] =   { 700, { 100000, 200000, 400000 } },
	[GD25_SIM_Q32C] =   { 600, { 50000, 150000, 250000 } },
	[GD25_SIM_Q32E] =   { 500, { 45000, 150000, 250000 } },
	[GD25_SIM_Q16C] =   { 600, { 45000, 150000, 250000 } },
};

/* Checks the running operation's length by the chip's own account, then lets it end. */
static void sim_expect_busy(struct fx *f, u32 us)
{
	RAW_EXPECT_EQ(f, fx_state(f).busy_ns, (u64)us * NSEC_PER_USEC);
	RAW_EXPECT(f, raw_get(f, 0x05) & SR_WIP);
	fsleep(us);
	RAW_EXPECT_EQ(f, raw_get(f, 0x05), 0);
}

static void sim_programs(struct kunit *test)
{
	struct fx *f = raw_create(test, NULL);
	u8 *old = fx_fill(f, AT, 256), *data = fx_random_data(f, 256);
	int i;

	RAW_EXPECT(f, !RAW(f, .opcode = 0x02, .addr = AT, .addr_bytes = 3, .out = data, .len = 1));
	RAW_EXPECT(f, raw_change(f, 0x02, AT, data, 256));
	sim_expect_busy(f, sim_times[f->part->model].page);
	for (i = 0; i < 256; i++)
		old[i] &= data[i];
	RAW_EXPECT(f, fx_holds(f, GD25_SIM_ARRAY, AT, old, 256));
	RAW_EXPECT_VIOLATIONS(f, 0);

	raw_change(f, 0x02, 0xf0, data, 32);
	gd25_sim_finish(f->sim);
	RAW_EXPECT(f, fx_holds(f, GD25_SIM_ARRAY, 0, data + 16, 16));
	RAW_EXPECT(f, fx_holds(f, GD25_SIM_ARRAY, 256, NULL, 16));
	RAW_EXPECT_VIOLATIONS(f, 1);
}

static bool has_datasheet(const struct fx_part *part)
{
	return !part->second_hand;
}

FX_PARTS(sim_programs, has_datasheet, FX_EVERY_PART)

static void sim_erases(struct kunit *test)
{
	static const u8 opcodes[] = { 0x20, 0x52, 0xd8 };
	static const u32 sizes[] = { SZ_4K, SZ_32K, SZ_64K };
	struct fx *f = raw_create(test, NULL);
	int i;

	for (i = 0; i < ARRAY_SIZE(opcodes); i++) {
		gd25_sim_poke(f->sim, GD25_SIM_ARRAY, AT - 1, sim_zeros, 2);
		gd25_sim_poke(f->sim, GD25_SIM_ARRAY, AT + sizes[i] - 1, sim_zeros, 2);
		raw_change(f, opcodes[i], AT + 0x123, NULL, 0);
		RAW_EXPECT(f, !raw_reads(f, AT - 1, sim_zeros, 1));
		RAW_EXPECT_VIOLATIONS(f, 1);
		sim_expect_busy(f, sim_times[f->part->model].erase[i]);
		RAW_EXPECT(f, raw_reads(f, AT - 1, "\x00\xff", 2));
		RAW_EXPECT(f, raw_reads(f, AT + sizes[i] - 1, "\xff\x00", 2));
	}

	raw_cmd(f, 0x06);
	raw_cmd(f, 0xc7);
	RAW_EXPECT(f, !raw_cmd(f, 0x75));
	gd25_sim_finish(f->sim);
	RAW_EXPECT(f, fx_holds(f, GD25_SIM_ARRAY, AT - 1, NULL, 1));
}

FX_PARTS(sim_erases, has_datasheet, FX_EVERY_PART)

static void sim_status_copies(struct kunit *test)
{
	struct fx *f = raw_create(test, NULL);
	u32 bits = SR_BP0 | SR_QE | f->part->cmp;

	RAW_EXPECT(f, !raw_write_status(f, 0x04, bits));
	raw_write_status(f, 0x06, bits);
	raw_write_status(f, 0x50, SR_BP);
	FX_EXPECT_STATUS(f, f->part->gen_b ? bits : SR_BP, bits);
	gd25_sim_power_cycle(f->sim);
	FX_EXPECT_STATUS(f, bits, bits);

	raw_cmd(f, 0x50);
	raw_get(f, 0x05);
	RAW_EXPECT(f, !raw_set(f, 0x01, 0, 1));

	raw_cmd(f, 0x06);
	RAW_EXPECT_EQ(f, raw_set(f, 0x01, bits, 2), !f->part->sr3);
	gd25_sim_finish(f->sim);

	/* One byte clears CMP and QE wherever two are expected. */
	raw_cmd(f, 0x06);
	raw_set(f, 0x01, 0, 1);
	gd25_sim_finish(f->sim);
	bits = f->part->sr3 ? SR_QE | f->part->cmp : 0;
	FX_EXPECT_STATUS(f, bits, bits);
}

FX_PARTS(sim_status_copies, fx_any_part, FX_FAMILIES)

static void sim_status_locks(struct kunit *test)
{
	struct fx *f = raw_create(test, FX_BOARD(.wp_low = true));

	raw_write_status(f, 0x06, f->part->srp1);
	RAW_EXPECT_EQ(f, fx_state(f).status & f->part->srp1,
		      f->part->standard_srp1 ? f->part->srp1 : 0);
	fx_set_status(f, SR_SRP0);
	RAW_EXPECT_EQ(f, raw_write_status(f, 0x06, 0), f->part->fixed_qe);
	fx_set_status(f, SR_SRP0 | SR_QE);
	RAW_EXPECT(f, raw_write_status(f, 0x06, 0));

	f = raw_create(test, FX_BOARD(.srp1 = true));
	raw_write_status(f, 0x06, f->part->srp1);
	RAW_EXPECT(f, !raw_write_status(f, 0x50, 0));
	raw_cmd(f, 0x66);
	raw_cmd(f, 0x99);
	fsleep(60);
	RAW_EXPECT_EQ(f, raw_write_status(f, 0x06, 0), f->part->model == GD25_SIM_LQ64E);
	gd25_sim_power_cycle(f->sim);
	RAW_EXPECT(f, raw_write_status(f, 0x06, f->part->srp1 | SR_SRP0));
	gd25_sim_power_cycle(f->sim);
	RAW_EXPECT(f, !raw_write_status(f, 0x06, 0));
}

FX_PARTS(sim_status_locks, fx_any_part, FX_FAMILIES)

static void sim_protects(struct kunit *test)
{
	struct fx *f = raw_create(test, NULL);
	u32 edge = f->part->size - f->part->top_block;
	u8 opcode = edge > SZ_16M ? 0x12 : 0x02;
	unsigned int count = 0, i, j;
	u64 seen[64];

	for (i = 0; i < 64; i++) {
		fx_set_status(f, (i % 32) * SR_BP0 | (i < 32 ? 0 : f->part->cmp));
		seen[count] = (u64)fx_state(f).protect_start << 32 | fx_state(f).protect_len;
		for (j = 0; seen[j] != seen[count]; j++)
			;
		count += j == count && seen[count];
	}
	RAW_EXPECT_EQ(f, count, fx_range_count(f->part));

	fx_set_status(f, SR_BP0);
	RAW_EXPECT(f, !raw_change(f, opcode, edge, sim_zeros, 1));
	RAW_EXPECT(f, !raw_cmd(f, 0xc7));
	RAW_EXPECT_EQ(f, fx_state(f).status & GENMASK(19, 18),
		      f->part->error_bits ? GENMASK(19, 18) : 0);
	RAW_EXPECT(f, raw_change(f, opcode, edge - 1, sim_zeros, 1));
	gd25_sim_finish(f->sim);

	/* Nothing is protected, yet two parts refuse a chip erase. */
	fx_set_status(f, f->part->cmp ? f->part->cmp | 7 * SR_BP0 : 0);
	raw_cmd(f, 0x06);
	RAW_EXPECT_EQ(f, !raw_cmd(f, 0xc7),
		      f->part->model == GD25_SIM_Q128C || f->part->model == GD25_SIM_Q32C);
	gd25_sim_finish(f->sim);
}

FX_PARTS(sim_protects, fx_any_part, FX_FAMILIES)

static bool sim_programs_byte(struct fx *f, u32 addr)
{
	bool done = raw_change(f, 0x02, addr, sim_zeros, 1);
	u8 lock;

	gd25_sim_finish(f->sim);
	RAW(f, .opcode = 0x3d, .addr = addr, .addr_bytes = 3, .in = &lock, .len = 1);
	RAW_EXPECT_EQ(f, lock & 1, !done);

	return done;
}

static void sim_block_locks(struct kunit *test)
{
	static const struct {
		u32 start, len;
	} units[] = {
		{ 15 * SZ_4K, SZ_4K }, { SZ_64K, SZ_64K }, { SZ_16M - SZ_128K, SZ_64K },
		{ SZ_16M - SZ_64K, SZ_4K },
	};
	struct fx *f = fx_create_part(test, &fx_parts[GD25_SIM_Q128C], NULL);

	fx_set_status(f, SR_WPS);
	for (int i = 0; i < ARRAY_SIZE(units); i++) {
		u32 start = units[i].start, end = start + units[i].len;

		RAW_EXPECT_EQ(f, fx_state(f).protect_len, SZ_16M);
		raw_change(f, 0x39, start + 1, NULL, 0);
		RAW_EXPECT(f, sim_programs_byte(f, start) && sim_programs_byte(f, end - 1));
		RAW_EXPECT(f, !sim_programs_byte(f, start - 1) && !sim_programs_byte(f, end));
		raw_change(f, 0x36, start, NULL, 0);
		RAW_EXPECT(f, !sim_programs_byte(f, start));
	}

	/* The BP bits mean nothing. */
	fx_set_status(f, SR_WPS | SR_BP);
	raw_cmd(f, 0x06);
	raw_cmd(f, 0x98);
	RAW_EXPECT(f, sim_programs_byte(f, SZ_1M));
	gd25_sim_power_cycle(f->sim);
	RAW_EXPECT(f, !sim_programs_byte(f, SZ_1M));
}

static void sim_low_power_times(struct kunit *test)
{
	struct fx *f = fx_create_part(test, &fx_parts[GD25_SIM_Q127C], FX_BOARD(.time_pct = 100));

	fx_set_status(f, SR_LPE);
	raw_change(f, 0x02, AT, sim_zeros, 256);
	sim_expect_busy(f, 1600);
	raw_change(f, 0xd8, AT, NULL, 0);
	sim_expect_busy(f, 500000);
}

static void sim_times_vary(struct kunit *test)
{
	struct fx *f = fx_create_part(test, &fx_parts[GD25_SIM_Q64E],
				      FX_BOARD(.time_pct = 100, .jitter_pct = 20));
	u64 least = U64_MAX, most = 0;

	for (int i = 0; i < 200; i++) {
		raw_change(f, 0xd8, AT, NULL, 0);
		least = min(least, fx_state(f).busy_ns);
		most = max(most, fx_state(f).busy_ns);
		gd25_sim_finish(f->sim);
	}

	RAW_EXPECT(f, least >= 200 * NSEC_PER_MSEC && least < 215 * NSEC_PER_MSEC);
	RAW_EXPECT(f, most <= 300 * NSEC_PER_MSEC && most > 285 * NSEC_PER_MSEC);
}

static void sim_resume_stalls(struct kunit *test)
{
	struct fx *f = fx_create_part(test, &fx_parts[GD25_SIM_Q64E],
				      FX_BOARD(.resume_stall_us = 100 * USEC_PER_SEC,
					       .state = GD25_SIM_ERASE_SUSPENDED));
	u64 left_ns;

	raw_cmd(f, 0x7a);
	left_ns = fx_state(f).busy_ns;
	RAW_EXPECT_EQ(f, left_ns, 100ULL * NSEC_PER_SEC + 25 * NSEC_PER_MSEC);

	/* Twice the time that the erase needs */
	msleep(50);
	RAW_EXPECT(f, raw_cmd(f, 0x75));
	fsleep(20);
	raw_cmd(f, 0x7a);
	RAW_EXPECT_EQ(f, fx_state(f).busy_ns, left_ns);
	gd25_sim_finish(f->sim);
}

static void sim_security_registers(struct kunit *test)
{
	struct fx *f = raw_create(test, NULL);
	u32 last = f->part->otp_count - 1, size = f->part->otp_size;
	u32 addr = f->part->otp_lock[0] != BIT(10) ? 0x3000 : size == 256 ? 0x300 : 0x1000;
	u8 buf[2];

	gd25_sim_poke(f->sim, GD25_SIM_OTP, 0, sim_zeros, 1);
	raw_change(f, 0x42, addr, sim_zeros, 1);
	RAW_EXPECT(f, !raw_cmd(f, 0x75));
	gd25_sim_finish(f->sim);
	RAW_EXPECT(f, fx_holds(f, GD25_SIM_OTP, last * size, sim_zeros, 1));
	RAW(f, .opcode = 0x48, .addr = addr + size - 1, .addr_bytes = 3, .dummy_clocks = 8,
	    .in = buf, .len = 2);
	KUNIT_EXPECT_MEMEQ(test, buf, "\xff\x00", 2);
	raw_change(f, 0x44, addr, NULL, 0);
	gd25_sim_finish(f->sim);
	RAW_EXPECT(f, fx_holds(f, GD25_SIM_OTP, last * size, NULL, size));
	RAW_EXPECT_EQ(f, fx_holds(f, GD25_SIM_OTP, 0, NULL, 1), f->part->otp_erase_all);

	raw_write_status(f, 0x06, f->part->otp_lock[last]);
	raw_write_status(f, 0x06, 0);
	RAW_EXPECT(f, !raw_change(f, 0x42, addr, sim_zeros, 1));
	RAW_EXPECT(f, !raw_change(f, 0x44, addr, NULL, 0));
	RAW_EXPECT_VIOLATIONS(f, 0);
	RAW_EXPECT(f, !raw_change(f, 0x44, addr + size, NULL, 0));
	RAW_EXPECT_VIOLATIONS(f, 1);
}

FX_PARTS(sim_security_registers, fx_any_part, FX_FAMILIES)

static void sim_suspends(struct kunit *test)
{
	struct fx *f = raw_create(test, NULL);
	u8 *inside = fx_fill(f, AT, 16), *outside = fx_fill(f, AT + SZ_4K, 16);

	raw_change(f, 0x20, AT, NULL, 0);
	RAW_EXPECT(f, raw_cmd(f, 0x75));
	msleep(100);
	RAW_EXPECT_EQ(f, fx_state(f).flags, GD25_SIM_ERASE_SUSPENDED);
	RAW_EXPECT(f, raw_get(f, 0x35) & 0x80);
	RAW_EXPECT(f, raw_reads(f, AT + SZ_4K, outside, 16));
	RAW_EXPECT_EQ(f, raw_change(f, 0x02, 0, sim_zeros, 256), !f->part->no_nested);
	RAW_EXPECT(f, f->part->no_nested || (!raw_cmd(f, 0x75) && !raw_cmd(f, 0x7a)));
	gd25_sim_finish(f->sim);
	RAW_EXPECT_VIOLATIONS(f, f->part->no_nested);

	RAW_EXPECT(f, !raw_reads(f, AT, inside, 16));
	RAW_EXPECT(f, !raw_change(f, 0x02, AT, sim_zeros, 1));
	RAW_EXPECT(f, !raw_change(f, 0x20, 0, NULL, 0));
	RAW_EXPECT(f, !raw_set(f, 0x01, 0, 1));
	RAW_EXPECT_VIOLATIONS(f, 4);

	raw_cmd(f, 0x7a);
	raw_cmd(f, 0x75);
	RAW_EXPECT_VIOLATIONS(f, 1);

	/* The erase ends while the suspend is taking effect. */
	RAW_EXPECT(f, gd25_sim_finish(f->sim));
	RAW_EXPECT_EQ(f, fx_state(f).flags, 0);
	RAW_EXPECT(f, fx_holds(f, GD25_SIM_ARRAY, AT, NULL, 16));
}

FX_PARTS(sim_suspends, fx_any_part, FX_FAMILIES)

static void sim_sleeps_and_resets(struct kunit *test)
{
	struct fx *f = raw_create(test, FX_BOARD(.idle_low = true));
	u8 *data = fx_fill(f, AT, 64);

	raw_cmd(f, 0xb9);
	fsleep(20);
	RAW_EXPECT_EQ(f, raw_get(f, 0x9f), 0x00);
	raw_cmd(f, 0xab);
	fsleep(30);
	RAW_EXPECT_EQ(f, raw_get(f, 0x9f), 0xc8);

	raw_change(f, 0x20, AT, NULL, 0);
	raw_cmd(f, 0x66);
	raw_get(f, 0x05);
	RAW_EXPECT(f, !raw_cmd(f, 0x99));
	RAW_EXPECT_VIOLATIONS(f, 0);

	raw_cmd(f, 0x66);
	RAW_EXPECT_EQ(f, raw_cmd(f, 0x99), !f->part->gen_b);
	if (f->part->gen_b)
		return;
	RAW_EXPECT_VIOLATIONS(f, 1);
	/* The GD25Q128C is deaf for 60 us only, and the others for 12 ms. */
	if (f->part->model != GD25_SIM_Q128C) {
		RAW_EXPECT_EQ(f, raw_get(f, 0x9f), 0x00);
		RAW_EXPECT_VIOLATIONS(f, 1);
	}
	fsleep(12000);
	RAW_EXPECT(f, !raw_reads(f, AT, data, 64));
	RAW_EXPECT(f, !fx_holds(f, GD25_SIM_ARRAY, AT, NULL, 64));
}

FX_PARTS(sim_sleeps_and_resets, fx_any_part, FX_FAMILIES)

static void sim_power_cuts_tear(struct kunit *test)
{
	struct fx *f = raw_create(test, NULL);
	unsigned int torn = 0, i;

	for (i = 0; i < 16; i++) {
		u32 page = AT + i * 512;

		gd25_sim_cut_power(f->sim, 1);
		raw_change(f, 0x02, page, sim_zeros, 256);
		fsleep(1000);
		RAW_EXPECT_EQ(f, fx_state(f).flags, GD25_SIM_OFF);
		RAW_EXPECT_EQ(f, fx_state(f).op_start, page);
		gd25_sim_set_power(f->sim, true);

		RAW_EXPECT(f, fx_holds(f, GD25_SIM_ARRAY, page + 256, NULL, 256));
		torn += !fx_holds(f, GD25_SIM_ARRAY, page, NULL, 256) &&
			!fx_holds(f, GD25_SIM_ARRAY, page, sim_zeros, 256);
	}
	KUNIT_EXPECT_GT(test, torn, 0);
	RAW_EXPECT_EQ(f, f->stats->power_cuts, 16);
}

FX_PARTS(sim_power_cuts_tear, fx_any_part, FX_FAMILIES)

static void sim_chip_faults(struct kunit *test)
{
	struct fx *f = raw_create(test, NULL);

	gd25_sim_inject(f->sim, GD25_SIM_IGNORE_WREN, 1);
	RAW_EXPECT(f, !raw_change(f, 0x02, AT, sim_zeros, 4));

	gd25_sim_inject(f->sim, GD25_SIM_PROGRAM_FAIL, 1);
	gd25_sim_inject(f->sim, GD25_SIM_STUCK_BUSY, GD25_SIM_ALWAYS);
	RAW_EXPECT(f, raw_change(f, 0x02, AT, sim_zeros, 4));
	fsleep(10000);
	RAW_EXPECT(f, raw_get(f, 0x05) & SR_WIP);
	gd25_sim_inject(f->sim, GD25_SIM_STUCK_BUSY, 0);
	RAW_EXPECT(f, raw_reads(f, AT, "\xff\x00\x00\x00", 4));
	RAW_EXPECT_EQ(f, raw_get(f, 0x15),
		      !f->part->sr3 ? 0xff : f->part->delivered >> 16 | f->part->error_bits << 2);

	gd25_sim_inject(f->sim, GD25_SIM_ERASE_FAIL, 1);
	raw_change(f, 0x20, AT, NULL, 0);
	gd25_sim_finish(f->sim);
	RAW_EXPECT(f, !fx_holds(f, GD25_SIM_ARRAY, AT, NULL, SZ_4K));

	gd25_sim_corrupt_status(f->sim, SR_SRP0, 1);
	raw_get(f, 0x35);
	RAW_EXPECT_EQ(f, raw_get(f, 0x05), SR_SRP0);
	RAW_EXPECT_EQ(f, raw_get(f, 0x05), 0);
}

FX_PARTS(sim_chip_faults, fx_any_part, FX_FAMILIES)

static struct kunit_case sim_write_cases[] = {
	FX_CASE(sim_programs),
	FX_CASE(sim_erases),
	KUNIT_CASE(sim_low_power_times),
	KUNIT_CASE(sim_times_vary),
	FX_CASE(sim_status_copies),
	FX_CASE(sim_status_locks),
	FX_CASE(sim_protects),
	KUNIT_CASE(sim_block_locks),
	FX_CASE(sim_security_registers),
	FX_CASE(sim_suspends),
	KUNIT_CASE(sim_resume_stalls),
	FX_CASE(sim_sleeps_and_resets),
	FX_CASE(sim_power_cuts_tear),
	FX_CASE(sim_chip_faults),
	{ }
};

static struct kunit_suite sim_write_suite = {
	.name = "gd25-sim-write",
	.init = fx_tidy_chips,
	.test_cases = sim_write_cases,
};

kunit_test_suite(sim_write_suite);
