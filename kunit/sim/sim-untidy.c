// SPDX-License-Identifier: GPL-2.0
/* The simulator: the options that make the chip and its lines as irregular as real ones */

#include <linux/bitmap.h>
#include <linux/delay.h>
#include <linux/units.h>

#include "../helpers/fixture.h"
#include "../helpers/raw.h"

#define AT		0x30000
/* Longer than any case runs */
#define FOR_EVER_US	(1000 * USEC_PER_SEC)

static const u8 sim_zeros[FX_PAGE];

/* Its typical 4 KiB erase takes 45 ms. */
static struct fx *sim_q64e(struct kunit *test, const struct gd25_sim_config *board)
{
	struct fx *f = fx_create_part(test, &fx_parts[GD25_SIM_Q64E], board);

	gd25_sim_set_quiet(f->sim, true);
	gd25_sim_set_time_pct(f->sim, 100);

	return f;
}

/* Sends a read of four bytes, and returns them with the first on top. */
static u32 sim_read32(struct fx *f, struct gd25_sim_op op)
{
	__be32 bytes;

	op.in = &bytes;
	op.len = sizeof(bytes);
	raw_exec(f, &op);

	return be32_to_cpu(bytes);
}

#define SIM_READ32(f, ...)	sim_read32(f, (struct gd25_sim_op){ __VA_ARGS__ })
/* No chip has this command. */
#define SIM_UNKNOWN_OPCODE	0xf0

/* Sends 05h on four lines, which a chip in SPI mode does not answer. */
static u32 sim_silent_status(struct fx *f, u32 mhz)
{
	return SIM_READ32(f, .opcode = 0x05, RAW_QPI, .hz = mhz * HZ_PER_MHZ);
}

static void sim_lines_keep_levels(struct kunit *test)
{
	struct fx *f = sim_q64e(test, FX_BOARD(.keep_levels = true));

	/* The last bits of 17h and of 40h stay on IO1. */
	RAW(f, .opcode = 0x9f, .in = fx_alloc(f, 3), .len = 3);
	RAW_EXPECT_EQ(f, SIM_READ32(f, .opcode = SIM_UNKNOWN_OPCODE), 0xffffffff);
	RAW(f, .opcode = 0x9f, .in = fx_alloc(f, 2), .len = 2);
	msleep(20);
	RAW_EXPECT_EQ(f, SIM_READ32(f, .opcode = SIM_UNKNOWN_OPCODE), 0);

	RAW_EXPECT_EQ(f, sim_silent_status(f, 10), 0x55555555);
	RAW_EXPECT_EQ(f, SIM_READ32(f, .opcode = SIM_UNKNOWN_OPCODE, .data_lanes = 4), 0x44444444);

	/* The answer on IO1 is c8 40, beside the last bit of the opcode on IO0. */
	RAW_EXPECT_EQ(f, SIM_READ32(f, .opcode = 0x9f, .data_lanes = 2), 0xf5d57555);

	f = sim_q64e(test, NULL);
	RAW_EXPECT_EQ(f, sim_silent_status(f, 10), 0xffffffff);
}

static void sim_lines_are_pulled(struct kunit *test)
{
	struct fx *f = sim_q64e(test, FX_BOARD(.pull_ns = { 0, 0, 100, 100 }, .has_status = true,
					       .status = SR_QE, .state = GD25_SIM_POWER_DOWN));

	RAW_EXPECT_EQ(f, sim_silent_status(f, 1), 0xdddddddd);
	RAW_EXPECT_EQ(f, sim_silent_status(f, 10), 0x5ddddddd);
	RAW_EXPECT_EQ(f, sim_silent_status(f, 50), 0x55555ddd);

	/* The fourth address byte is the mode byte. */
	RAW_EXPECT_EQ(f, SIM_READ32(f, .opcode = 0xeb, .addr_bytes = 4, .addr_lanes = 4,
				    .dummy_clocks = 4, .data_lanes = 4), 0x0ccccccc);
	RAW_EXPECT_VIOLATIONS(f, 1);

	f = sim_q64e(test, FX_BOARD(.pull_ns = { 100, 200, 300, 400 }));
	RAW_EXPECT_EQ(f, SIM_READ32(f, .opcode = 0, RAW_QPI, .hz = 10 * HZ_PER_MHZ), 0x0137ffff);

	f = sim_q64e(test, FX_BOARD(.pull_ns = { 100, 200, 300, 400 }, .idle_low = true));
	RAW_EXPECT_EQ(f, sim_silent_status(f, 10), 0x54400000);
}

static void sim_lines_rise_between_operations(struct kunit *test)
{
	struct fx *f = sim_q64e(test, FX_BOARD(.pull_ns = { 0, 60000 }));

	RAW_EXPECT_EQ(f, raw_get(f, 0x05), 0);
	fsleep(60);
	RAW_EXPECT_EQ(f, raw_get(f, SIM_UNKNOWN_OPCODE), 0xff);

	/* Operations that do not drive IO1 do not hold it down. */
	RAW_EXPECT_EQ(f, raw_get(f, 0x05), 0);
	for (int i = 0; i < 6; i++) {
		fsleep(10);
		raw_cmd(f, 0x04);
	}
	RAW_EXPECT_EQ(f, raw_get(f, SIM_UNKNOWN_OPCODE), 0xff);
}

static void sim_chip_samples_kept_levels(struct kunit *test)
{
	struct fx *f = sim_q64e(test, FX_BOARD(.keep_levels = true, .has_status = true,
					       .status = SR_QE));

	/* The last digit of the address becomes the mode byte 22h. */
	SIM_READ32(f, .opcode = 0xeb, .addr = 2, .addr_bytes = 3, .addr_lanes = 4,
		   .dummy_clocks = 6, .data_lanes = 4);
	RAW_EXPECT_EQ(f, fx_flags(f), GD25_SIM_CONTINUOUS);
	RAW_EXPECT_VIOLATIONS(f, 1);
}

/* Starts an operation, ends it, and returns the time that it would have taken. */
static u32 sim_busy_us(struct fx *f, u8 opcode, u32 addr, u32 len)
{
	u64 ns;

	/* The fastest programs would be over before anyone looks. */
	gd25_sim_inject(f->sim, GD25_SIM_STUCK_BUSY, GD25_SIM_ALWAYS);
	KUNIT_ASSERT_TRUE(f->test, raw_change(f, opcode, addr, sim_zeros, len));
	ns = fx_state(f).busy_ns;
	gd25_sim_finish(f->sim);

	return div_u64(ns, NSEC_PER_USEC);
}

/* The longest page program and 4 KiB erase, in microseconds */
static const struct {
	u32 page, sector;
} sim_max_times[] = {
	[GD25_SIM_Q256E] = { 1875, 400000 },
	[GD25_SIM_LQ255E] = { 1335, 300000 },
	[GD25_SIM_LQ64E] = { 1335, 300000 },
	[GD25_SIM_LB32E] = { 1335, 300000 },
	[GD25_SIM_VE16C] = { 2400, 300000 },
	[GD25_SIM_Q128C] = { 2400, 400000 },
	[GD25_SIM_Q127C] = { 2400, 400000 },
	[GD25_SIM_Q64C] = { 2400, 300000 },
	[GD25_SIM_Q64E] = { 2400, 300000 },
	[GD25_SIM_Q32B] = { 2400, 300000 },
	[GD25_SIM_Q32C] = { 2400, 300000 },
	[GD25_SIM_Q32E] = { 2400, 300000 },
	[GD25_SIM_Q16C] = { 2400, 300000 },
};

/* With this seed, 256 blocks are enough to meet both limits. */
static void sim_expect_spread(struct kunit *test, u8 opcode, u32 step, u32 len, u32 max_us)
{
	struct fx *f = raw_create(test, FX_BOARD(.time_spread = true, .seed = 1));
	u32 typical_us = sim_busy_us(raw_create(test, NULL), opcode, 0, len);
	u32 least = U32_MAX, most = 0, near_typical = 0;

	for (u32 i = 0; i < 256; i++) {
		u32 us = sim_busy_us(f, opcode, i * step, len);

		least = min(least, us);
		most = max(most, us);
		near_typical += us >= typical_us / 2 && us <= 3 * typical_us / 2;
	}

	RAW_EXPECT_EQ(f, least, typical_us / 20);
	RAW_EXPECT_EQ(f, most, max_us);
	KUNIT_EXPECT_GT(test, near_typical, 160);
}

static void sim_times_spread(struct kunit *test)
{
	enum gd25_sim_part model = fx_part(test)->model;

	sim_expect_spread(test, 0x02, FX_PAGE, FX_PAGE, sim_max_times[model].page);
	sim_expect_spread(test, 0x20, SZ_4K, 0, sim_max_times[model].sector);
}

static bool has_datasheet(const struct fx_part *part)
{
	return !part->second_hand;
}

FX_PARTS(sim_times_spread, has_datasheet, FX_FEW_PARTS)

static void sim_times_follow_block_and_seed(struct kunit *test)
{
	struct fx *f = sim_q64e(test, FX_BOARD(.time_spread = true, .seed = 1));
	struct fx *twin = sim_q64e(test, FX_BOARD(.time_spread = true, .seed = 1));
	struct fx *other = sim_q64e(test, FX_BOARD(.time_spread = true, .seed = 2));
	u32 us = sim_busy_us(f, 0xd8, AT, 0);

	KUNIT_EXPECT_NE(test, sim_busy_us(f, 0xd8, AT + SZ_64K, 0), us);
	KUNIT_EXPECT_EQ(test, sim_busy_us(f, 0xd8, AT, 0), us);
	KUNIT_EXPECT_EQ(test, sim_busy_us(twin, 0xd8, AT, 0), us);
	KUNIT_EXPECT_NE(test, sim_busy_us(other, 0xd8, AT, 0), us);
}

static void sim_blank_blocks_are_fast(struct kunit *test)
{
	struct fx *f = sim_q64e(test, FX_BOARD(.fast_blank = true));

	gd25_sim_poke(f->sim, GD25_SIM_ARRAY, AT + SZ_64K - 1, sim_zeros, 1);
	RAW_EXPECT_EQ(f, sim_busy_us(f, 0x20, AT, 0), 45000 / 20);
	RAW_EXPECT_EQ(f, sim_busy_us(f, 0xd8, AT, 0), 250000);
	RAW_EXPECT_EQ(f, sim_busy_us(f, 0xd8, AT, 0), 250000 / 20);
	RAW_EXPECT_EQ(f, sim_busy_us(f, 0x02, AT, FX_PAGE), 500);
}

static void sim_times_can_be_set(struct kunit *test)
{
	struct fx *f = sim_q64e(test, FX_BOARD(.untidy = true));

	gd25_sim_set_busy_us(f->sim, 7654321, 2);
	RAW_EXPECT_EQ(f, sim_busy_us(f, 0x02, 0, 1), 7654321);
	RAW_EXPECT_EQ(f, sim_busy_us(f, 0x20, AT, 0), 7654321);
	RAW_EXPECT_EQ(f, sim_busy_us(f, 0x20, AT, 0), 45000 / 20);
}

static void sim_writes_wait_for_puw(struct kunit *test)
{
	struct fx *f = sim_q64e(test, FX_BOARD(.puw_us = 200000));

	RAW_EXPECT(f, raw_cmd(f, 0x06));
	gd25_sim_power_cycle(f->sim);
	RAW_EXPECT_EQ(f, raw_get(f, 0x9f), 0xc8);
	RAW_EXPECT(f, !raw_cmd(f, 0x06));
	RAW_EXPECT(f, !raw_write_status(f, 0x50, SR_BP0));
	gd25_sim_enter(f->sim, GD25_SIM_WEL);
	RAW_EXPECT(f, !raw_change(f, 0x20, AT, NULL, 0));

	/* The time counts from a dip, and not from when someone next looks at the chip. */
	msleep(200);
	gd25_sim_dip_at(f->sim, 100, 1);
	RAW_EXPECT(f, raw_change(f, 0x20, AT, NULL, 0));
	msleep(210);
	RAW_EXPECT(f, raw_write_status(f, 0x50, SR_BP0));
	RAW_EXPECT_EQ(f, f->stats->power_cuts, 2);
}

static void sim_stalls_have_any_length(struct kunit *test)
{
	static const u32 stalls_us[] = { 1, 300, 5000000, U32_MAX };

	for (int i = 0; i < ARRAY_SIZE(stalls_us); i++) {
		struct fx *f = sim_q64e(test, FX_BOARD(.resume_stall_us = stalls_us[i],
						       .state = GD25_SIM_ERASE_SUSPENDED));

		raw_cmd(f, 0x7a);
		RAW_EXPECT_EQ(f, fx_state(f).busy_ns, (stalls_us[i] + 25000ULL) * NSEC_PER_USEC);
		if (stalls_us[i] > USEC_PER_SEC)
			continue;

		fsleep(stalls_us[i] + 25000);
		RAW_EXPECT_EQ(f, fx_flags(f), 0);
	}
}

/* Starts an erase in which the supply dips, and skips to that dip. */
static void sim_tear_erase(struct fx *f, u8 opcode, unsigned int permille)
{
	gd25_sim_dip_at(f->sim, permille, 1);
	raw_cmd(f, 0x06);
	RAW(f, .opcode = opcode, .addr = AT, .addr_bytes = opcode == 0xc7 ? 0 : 3);
	gd25_sim_finish(f->sim);
	RAW_EXPECT_EQ(f, fx_flags(f), 0);
}

/* The share of the bits in 1 KiB of the array that are 1 */
static int sim_percent_lifted(struct fx *f, u32 ofs)
{
	unsigned long *bits = fx_alloc(f, SZ_1K);

	gd25_sim_peek(f->sim, GD25_SIM_ARRAY, ofs, bits, SZ_1K);

	return DIV_ROUND_CLOSEST(100 * bitmap_weight(bits, 8 * SZ_1K), 8 * SZ_1K);
}

static void sim_erase_preprograms(struct kunit *test)
{
	struct fx *f = sim_q64e(test, FX_BOARD(.erase_phases = true));
	u8 *old = fx_fill(f, AT, SZ_4K);

	sim_tear_erase(f, 0x20, 0);
	FX_EXPECT_ARRAY(f, AT, old, SZ_4K);

	sim_tear_erase(f, 0x20, 1);
	memset(old, 0, 8);
	FX_EXPECT_ARRAY(f, AT, old, SZ_4K);

	sim_tear_erase(f, 0x20, 250);
	memset(old, 0, 3 * SZ_1K);
	FX_EXPECT_ARRAY(f, AT, old, SZ_4K);
	RAW_EXPECT_EQ(f, f->stats->torn, 3);
}

static void sim_erase_lifts(struct kunit *test)
{
	struct fx *f = sim_q64e(test, FX_BOARD(.erase_phases = true));

	for (int percent = 10; percent < 100; percent += 20) {
		sim_tear_erase(f, 0x20, (1000 + 20 * percent) / 3);
		KUNIT_EXPECT_LE(test, abs(sim_percent_lifted(f, AT) - percent), 3);
		KUNIT_EXPECT_LE(test, abs(sim_percent_lifted(f, AT + 3 * SZ_1K) - percent), 3);
	}

	sim_tear_erase(f, 0x20, 999);
	RAW_EXPECT(f, !fx_holds(f, GD25_SIM_ARRAY, AT, NULL, SZ_4K));
	FX_EXPECT_ARRAY(f, AT - SZ_4K, NULL, SZ_4K);
	FX_EXPECT_ARRAY(f, AT + SZ_4K, NULL, SZ_4K);
}

static void sim_suspended_erase_stands_still(struct kunit *test)
{
	struct fx *f = sim_q64e(test, FX_BOARD(.erase_phases = true));

	gd25_sim_set_busy_us(f->sim, 3 * USEC_PER_SEC, 1);
	raw_change(f, 0x20, AT, NULL, 0);
	msleep(100);
	raw_cmd(f, 0x75);
	msleep(1000);
	gd25_sim_power_cycle(f->sim);

	FX_EXPECT_ARRAY(f, AT, sim_zeros, FX_PAGE);
	FX_EXPECT_ARRAY(f, AT + SZ_4K - FX_PAGE, NULL, FX_PAGE);
}

static void sim_chip_erase_goes_by_blocks(struct kunit *test)
{
	struct fx *f = sim_q64e(test, FX_BOARD(.erase_phases = true));
	u8 *later = fx_fill(f, SZ_4M + SZ_64K, FX_PAGE);

	fx_fill(f, SZ_4M - FX_PAGE, FX_PAGE);
	sim_tear_erase(f, 0xc7, 501);
	FX_EXPECT_ARRAY(f, SZ_4M - FX_PAGE, NULL, FX_PAGE);
	FX_EXPECT_ARRAY(f, SZ_4M, sim_zeros, FX_PAGE);
	FX_EXPECT_ARRAY(f, SZ_4M + SZ_64K, later, FX_PAGE);
}

static void sim_suspend_hides_id(struct kunit *test)
{
	struct fx *f = raw_create(test, FX_BOARD(.no_id_in_suspend = true,
						 .state = GD25_SIM_ERASE_SUSPENDED));

	RAW_EXPECT_EQ(f, raw_get(f, 0x9f), 0xff);
	RAW_EXPECT_EQ(f, raw_get(f, 0x05), 0);
	RAW_EXPECT(f, raw_cmd(f, 0x7a));
	gd25_sim_finish(f->sim);
	RAW_EXPECT_EQ(f, raw_get(f, 0x9f), 0xc8);

	f = raw_create(test, FX_BOARD(.state = GD25_SIM_ERASE_SUSPENDED));
	RAW_EXPECT_EQ(f, raw_get(f, 0x9f), 0xc8);
}

FX_PARTS(sim_suspend_hides_id, fx_any_part, FX_FEW_PARTS)

static bool sim_gives_uid64(struct fx *f)
{
	u8 id[2 * GD25_SIM_UID_LEN];

	RAW(f, .opcode = 0x4b, .addr_bytes = 3, .dummy_clocks = 8, .in = id, .len = sizeof(id));

	return fx_holds(f, GD25_SIM_UID, 0, id, GD25_SIM_UID_LEN) &&
	       memchr_inv(id, 0xff, 8) && !memchr_inv(id + 8, 0xff, sizeof(id) - 8);
}

static void sim_uid_has_64_bits(struct kunit *test)
{
	enum gd25_sim_part model = fx_part(test)->model;
	bool is_early_c = model == GD25_SIM_Q32C || model == GD25_SIM_Q128C;

	KUNIT_EXPECT_TRUE(test, sim_gives_uid64(raw_create(test, FX_BOARD(.uid64 = true))));
	KUNIT_EXPECT_EQ(test, sim_gives_uid64(raw_create(test, FX_BOARD(.untidy = true))),
			is_early_c);
}

FX_PARTS(sim_uid_has_64_bits, fx_any_part, FX_EVERY_PART)

/* What the seed has made of one untidy chip */
struct sim_traits {
	u32 silent_status;
	u32 stall_us;
	bool hides_id;
};

static struct sim_traits sim_untidy_traits(struct kunit *test, unsigned int seed)
{
	struct fx *f = sim_q64e(test, FX_BOARD(.untidy = true, .seed = seed));
	struct sim_traits traits;

	traits.silent_status = sim_silent_status(f, 1);

	gd25_sim_set_busy_us(f->sim, FOR_EVER_US, 1);
	gd25_sim_enter(f->sim, GD25_SIM_ERASE_SUSPENDED);
	traits.hides_id = raw_get(f, 0x9f) != 0xc8;
	raw_cmd(f, 0x7a);
	traits.stall_us = div_u64(fx_state(f).busy_ns, NSEC_PER_USEC) - FOR_EVER_US;
	fx_destroy(f);

	return traits;
}

static void sim_untidy_follows_seed(struct kunit *test)
{
	unsigned int hidden_ids = 0, usual_pulls = 0, weak_pulls = 0;

	for (unsigned int seed = 1; seed <= 16; seed++) {
		struct sim_traits traits = sim_untidy_traits(test, seed);

		KUNIT_EXPECT_GE(test, traits.stall_us, 20);
		KUNIT_EXPECT_LE(test, traits.stall_us, 300);
		hidden_ids += traits.hides_id;
		usual_pulls += traits.silent_status == 0xdddddddd;
		weak_pulls += (u8)traits.silent_status == 0xff;
	}

	KUNIT_EXPECT_TRUE(test, hidden_ids > 0 && hidden_ids < 16);
	KUNIT_EXPECT_TRUE(test, weak_pulls > 0 && weak_pulls < usual_pulls);
	KUNIT_EXPECT_EQ(test, usual_pulls + weak_pulls, 16);
	KUNIT_EXPECT_EQ(test, sim_untidy_traits(test, 1).stall_us,
			sim_untidy_traits(test, 1).stall_us);
}

static void sim_untidy_keeps_given_options(struct kunit *test)
{
	struct fx *f = sim_q64e(test, FX_BOARD(.untidy = true, .idle_low = true,
					       .puw_us = FOR_EVER_US));

	RAW_EXPECT_EQ(f, sim_silent_status(f, 50), 0);

	sim_tear_erase(f, 0x20, 250);
	FX_EXPECT_ARRAY(f, AT, sim_zeros, FX_PAGE);
	msleep(20);
	RAW_EXPECT(f, !raw_cmd(f, 0x06));
}

static struct kunit_case sim_untidy_cases[] = {
	KUNIT_CASE(sim_lines_keep_levels),
	KUNIT_CASE(sim_lines_are_pulled),
	KUNIT_CASE(sim_lines_rise_between_operations),
	KUNIT_CASE(sim_chip_samples_kept_levels),
	FX_CASE(sim_times_spread),
	KUNIT_CASE(sim_times_follow_block_and_seed),
	KUNIT_CASE(sim_blank_blocks_are_fast),
	KUNIT_CASE(sim_times_can_be_set),
	KUNIT_CASE(sim_writes_wait_for_puw),
	KUNIT_CASE(sim_stalls_have_any_length),
	KUNIT_CASE(sim_erase_preprograms),
	KUNIT_CASE(sim_erase_lifts),
	KUNIT_CASE(sim_suspended_erase_stands_still),
	KUNIT_CASE(sim_chip_erase_goes_by_blocks),
	FX_CASE(sim_suspend_hides_id),
	FX_CASE(sim_uid_has_64_bits),
	KUNIT_CASE(sim_untidy_follows_seed),
	KUNIT_CASE(sim_untidy_keeps_given_options),
	{ }
};

static struct kunit_suite sim_untidy_suite = {
	.name = "gd25-sim-untidy",
	.init = fx_tidy_chips,
	.test_cases = sim_untidy_cases,
};

kunit_test_suite(sim_untidy_suite);
