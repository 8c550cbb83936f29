// SPDX-License-Identifier: GPL-2.0
/* Generations that share an ID: who may take them, and on what evidence */

#include <linux/pm_runtime.h>
#include <linux/units.h>

#include "../helpers/board.h"
#include "../helpers/files.h"
#include "../helpers/fixture.h"
#include "../helpers/lock.h"
#include "../helpers/pm.h"
#include "../helpers/task.h"
#include "../helpers/trap.h"

#define UNNAMED		.modalias = "spi-nor"

static bool taken_for(struct fx *f, const char *name)
{
	return sysfs_streq(fx_attr(f, "spi-nor/partname"), name);
}

static void expect_taken_for(struct fx *f, const char *name)
{
	KUNIT_EXPECT_TRUE_MSG(f->test, taken_for(f, name), "not %s, but %s", name,
			      fx_attr(f, "spi-nor/partname"));
}

/* Both return whether the driver offers the area. If so, it must read rightly. */
static bool check_user_otp(struct fx *f)
{
	u32 total = fx_otp_total(f->part);
	u8 *data = fx_random_data(f, total), *buf = fx_alloc(f, total);
	struct kunit *test = f->test;
	size_t len;
	int ret;

	KUNIT_ASSERT_EQ(test, gd25_sim_poke(f->sim, GD25_SIM_OTP, 0, data, total), 0);
	ret = mtd_read_user_prot_reg(f->mtd, 0, total, &len, buf);
	if (ret == -EOPNOTSUPP)
		return false;

	KUNIT_EXPECT_EQ(test, ret, 0);
	KUNIT_EXPECT_EQ(test, len, total);
	KUNIT_EXPECT_EQ(test, memcmp(buf, data, total), 0);

	return true;
}

static bool check_unique_id(struct fx *f)
{
	u8 *buf = fx_alloc(f, GD25_SIM_UID_LEN);
	size_t len;
	int ret;

	ret = mtd_read_fact_prot_reg(f->mtd, 0, GD25_SIM_UID_LEN, &len, buf);
	if (ret == -EOPNOTSUPP)
		return false;

	KUNIT_EXPECT_EQ(f->test, ret, 0);
	KUNIT_EXPECT_EQ(f->test, len, f->uid_len);
	KUNIT_EXPECT_TRUE(f->test, fx_holds(f, GD25_SIM_UID, 0, buf, f->uid_len));

	return true;
}

static void expect_right_otp(struct fx *f, bool user_otp, bool unique_id)
{
	KUNIT_EXPECT_EQ(f->test, check_user_otp(f), user_otp);
	KUNIT_EXPECT_EQ(f->test, check_unique_id(f), unique_id);
}

/* Asks for everything that cannot be undone, in each size that some generation would take. */
static void expect_nothing_one_time(struct fx *f)
{
	u32 one_time = fx_lock_bits(f->part) | f->part->srp1;

	for (u32 len = 256; len <= 3 * SZ_1K; len += 256)
		KUNIT_EXPECT_EQ(f->test, mtd_lock_user_prot_reg(f->mtd, 0, len), -EOPNOTSUPP);
	KUNIT_EXPECT_EQ(f->test, fx_attr_write(f, FX_GUARD, "permanent"), -EOPNOTSUPP);
	KUNIT_EXPECT_EQ(f->test, fx_state(f).nv_status & one_time, 0);
}

static void expect_otp_lock(struct fx *f)
{
	u32 total = fx_otp_total(f->part), before = fx_state(f).nv_status;

	KUNIT_EXPECT_EQ(f->test, mtd_lock_user_prot_reg(f->mtd, 0, total), 0);
	KUNIT_EXPECT_EQ(f->test, fx_state(f).nv_status, before | fx_lock_bits(f->part));
}

/* What is offered of a chip whose generation is unsure must be right. */
static void expect_no_guess(struct fx *f)
{
	fx_expect_basics(f);
	fx_expect_volatile_lock_or_none(f);
	check_user_otp(f);
	check_unique_id(f);
	expect_nothing_one_time(f);
}

/* A node that the stock driver matches too, with @name as its first compatible, if any */
static struct fx *create_with_fallback(struct kunit *test, const char *name)
{
	char first[SPI_NAME_SIZE] = "jedec,spi-nor";
	const char *list[2];
	struct fx *f;

	if (name)
		snprintf(first, sizeof(first), "gigadevice,%s", name);
	list[0] = first;
	list[1] = "jedec,spi-nor";

	f = fx_create(test, FX_BOARD(.modalias = name ?: "spi-nor",
				     FX_PROPS(PROPERTY_ENTRY_STRING_ARRAY("compatible", list))));
	KUNIT_ASSERT_EQ(test, fx_set_param(test, "all_parts", "N"), 0);
	KUNIT_ASSERT_EQ(test, fx_attr_write(f, "driver_override", "\n"), 0);
	return f;
}

static void expect_declined(struct fx *f)
{
	KUNIT_EXPECT_EQ(f->test, fx_bind(f), -ENODEV);
	KUNIT_EXPECT_TRUE(f->test, fx_logged(f, "all_parts"));
	KUNIT_EXPECT_EQ(f->test, fx_changes(f) + f->stats->resets, 0);
	fx_expect_released(f);
}

static void only_the_first_five_are_taken_unasked(struct kunit *test)
{
	struct fx *f = create_with_fallback(test, NULL);

	if (fx_is_later(f->part))
		expect_declined(f);
	else
		KUNIT_EXPECT_EQ(test, fx_bind(f), 0);
}

FX_PARTS(only_the_first_five_are_taken_unasked, fx_any_part, FX_EVERY_PART)

/* A board with a second source names one chip, and gets another. */
static void name_of_another_id_does_not_ask(struct kunit *test)
{
	expect_declined(create_with_fallback(test, fx_other_part(fx_part(test))->name));
}

FX_PARTS(name_of_another_id_does_not_ask, fx_is_later, FX_FAMILIES)

static void three_ways_to_ask(struct kunit *test)
{
	struct fx *f = create_with_fallback(test, fx_part(test)->name);

	KUNIT_EXPECT_EQ(test, fx_bind(f), 0);

	f = create_with_fallback(test, NULL);
	KUNIT_ASSERT_EQ(test, fx_attr_write(f, "driver_override", FX_DRIVER), 0);
	KUNIT_EXPECT_EQ(test, fx_bind(f), 0);

	f = create_with_fallback(test, NULL);
	KUNIT_ASSERT_EQ(test, fx_take_all_parts(test), 0);
	KUNIT_EXPECT_EQ(test, fx_bind(f), 0);
}

FX_PARTS(three_ways_to_ask, fx_is_later, FX_FAMILIES)

static void sfdp_tells_the_generation(struct kunit *test)
{
	struct fx *f = fx_start(test, FX_BOARD(UNNAMED, .srp1 = true));

	expect_taken_for(f, f->part->name);
	fx_expect_basics(f);
	expect_right_otp(f, fx_offers_otp(f->part), f->uid_len);
	if (f->part->second_hand)
		expect_nothing_one_time(f);
	else
		expect_otp_lock(f);
}

static bool is_later_with_sfdp(const struct fx_part *part)
{
	return fx_is_later(part) && !part->gen_b;
}

FX_PARTS(sfdp_tells_the_generation, is_later_with_sfdp, FX_EVERY_PART)

static bool share_an_id(const struct fx_part *a, const struct fx_part *b)
{
	return a != b && !memcmp(a->id, b->id, sizeof(a->id));
}

static void sfdp_outranks_the_compatible(struct kunit *test)
{
	const struct fx_part *part = fx_part(test);

	for (const struct fx_part *other = NULL; (other = fx_next_part(other));) {
		struct fx *f;

		if (!share_an_id(part, other))
			continue;

		f = fx_start(test, FX_BOARD(.modalias = other->name, .srp1 = true));
		KUNIT_EXPECT_TRUE(test, fx_logged(f, other->name));
		if (part->gen_b) {
			expect_no_guess(f);
		} else {
			expect_taken_for(f, part->name);
			expect_right_otp(f, fx_offers_otp(part), f->uid_len);
		}
		fx_destroy(f);
	}
}

static bool has_other_generation(const struct fx_part *part)
{
	const struct fx_part *other;

	for (other = fx_next_part(NULL); other; other = fx_next_part(other))
		if (share_an_id(part, other))
			return true;

	return false;
}

FX_PARTS(sfdp_outranks_the_compatible, has_other_generation, FX_EVERY_PART)

/* The B generation has none, and neither has a later chip whose table was never written. */
static void blank_sfdp_allows_no_guess(struct kunit *test)
{
	for (int low = 0; low <= 1; low++)
		expect_no_guess(fx_start(test, FX_BOARD(UNNAMED, .no_sfdp = true, .srp1 = true,
							.idle_low = low)));
}

FX_PARTS(blank_sfdp_allows_no_guess, fx_is_later, FX_FAMILIES)

static const struct gd25_sim_config deaf_to_sfdp[] = {
	{ UNNAMED, .srp1 = true, .unsupported = { 0x5a } },
	{ UNNAMED, .srp1 = true, .failing = { 0x5a } },
	{ UNNAMED, .srp1 = true, .array_reads = GD25_SIM_ARRAY_READS_ALL },
};

/* The name of the row for any generation */
static const char *family_name(struct fx *f)
{
	static const char * const names[] = { "gd25q16", "gd25q32", "gd25q64", "gd25q128" };

	return f->part->id[1] == 0x60 ? f->part->name : names[ilog2(f->part->size / SZ_2M)];
}

static void unread_sfdp_is_not_blank_sfdp(struct kunit *test)
{
	for (int i = 0; i < ARRAY_SIZE(deaf_to_sfdp); i++) {
		struct fx *f = fx_create(test, &deaf_to_sfdp[i]);

		fx_fill(f, 0, FX_PAGE);
		fx_rebind(f);
		expect_taken_for(f, family_name(f));
		KUNIT_EXPECT_TRUE_MSG(test, fx_logged(f, "withheld"), "board %d", i);
		expect_no_guess(f);
		fx_destroy(f);
	}
}

FX_PARTS(unread_sfdp_is_not_blank_sfdp, fx_is_later, FX_FAMILIES)

static void compatible_stands_in_for_unread_sfdp(struct kunit *test)
{
	struct fx *f = fx_start(test, FX_BOARD(.unsupported = { 0x5a }));
	/* Nothing but SFDP tells the generations of the GD25LQ128 apart. */
	bool otp = fx_offers_otp(f->part) && f->part->model != GD25_SIM_LQ128;

	expect_taken_for(f, f->part->name);
	fx_expect_basics(f);
	/* Only SFDP vouches for a short unique ID. */
	expect_right_otp(f, otp, f->uid_len == GD25_SIM_UID_LEN);
	if (otp)
		expect_otp_lock(f);
	else
		expect_nothing_one_time(f);
}

FX_PARTS(compatible_stands_in_for_unread_sfdp, fx_is_later, FX_FAMILIES)

static void missed_sfdp_read_names_no_other_generation(struct kunit *test)
{
	struct fx *f = fx_create(test, FX_BOARD(UNNAMED));
	struct fx_trap *trap;
	unsigned int skip = 0;

	do {
		trap = FX_TRAP(f, .ops = "\x5a", .skip = skip, .action = fx_trap_drop,
			       .optional = skip > 0);
		fx_rebind(f);
		expect_taken_for(f, f->part->name);
		skip++;
	} while (trap->sprung);
}

FX_PARTS(missed_sfdp_read_names_no_other_generation, fx_is_later, FX_FAMILIES)

/* Chips for which the driver has no row, and the part that each resembles */
static const struct relative {
	const char *name;
	enum gd25_sim_part model, like, otp_like;
} relatives[] = {
	{ "gd25q128b", GD25_SIM_Q128B, GD25_SIM_Q128C, GD25_SIM_Q32B },
	{ "gd25lq128c", GD25_SIM_LQ128C, GD25_SIM_LQ128, GD25_SIM_Q128C },
	{ "gd25lq128d", GD25_SIM_LQ128D, GD25_SIM_LQ128, GD25_SIM_LQ128 },
};

KUNIT_ARRAY_PARAM_DESC(relatives, relatives, name);

static void relatives_get_no_guess(struct kunit *test)
{
	struct fx_part *part = kunit_kzalloc(test, sizeof(*part), GFP_KERNEL);
	const struct relative *chip = test->param_value;
	const struct fx_part *otp = &fx_parts[chip->otp_like];

	KUNIT_ASSERT_NOT_NULL(test, part);
	*part = fx_parts[chip->like];
	part->model = chip->model;
	part->otp_count = otp->otp_count;
	part->otp_size = otp->otp_size;
	memcpy(part->otp_lock, otp->otp_lock, sizeof(part->otp_lock));

	for (int named = 0; named <= 1; named++) {
		struct fx *f = fx_create_part(test, part,
					      FX_BOARD(.modalias = named ? part->name : "spi-nor",
						       .srp1 = true));

		fx_rebind(f);
		expect_no_guess(f);
	}
}

static void unnamed_chip_on_a_fast_board(struct kunit *test)
{
	for (int sfdp = 0; sfdp <= 1; sfdp++) {
		struct fx *f = fx_start(test, FX_BOARD(UNNAMED, .hz = 133 * HZ_PER_MHZ,
						       .unsupported = { sfdp ? 0 : 0x5a }));

		fx_mark(f);
		fx_expect_working(f);
		KUNIT_EXPECT_LE(test, f->stats->max_hz, f->part->max_hz);
	}
}

FX_PARTS(unnamed_chip_on_a_fast_board, fx_is_later, FX_FAMILIES)

/* Without SFDP nothing says where DC is, so no read may depend on it. */
static bool is_later_with_dc(const struct fx_part *part)
{
	return fx_is_later(part) && part->dc;
}

static void dc_set_on_an_unknown_generation(struct kunit *test)
{
	for (unsigned int lanes = 2; lanes <= 4; lanes += 2) {
		struct fx *f = fx_create(test, FX_BOARD(UNNAMED, .unsupported = { 0x5a },
							.tx_lanes = lanes, .rx_lanes = lanes));

		fx_set_status(f, f->part->dc);
		fx_rebind(f);
		fx_expect_basics(f);
		KUNIT_EXPECT_TRUE(test, fx_state(f).status & f->part->dc);
	}
}

FX_PARTS(dc_set_on_an_unknown_generation, is_later_with_dc, FX_EVERY_PART)

/* The simulator objects to a command within the longer tSUS, tDP or tRES1. */
static void lpe_makes_everything_slower(struct kunit *test)
{
	struct fx *f = fx_start_with_status(test, GD25_SIM_Q127C, SR_LPE, NULL);
	u8 *data = fx_fill(f, 0, 16);
	struct fx_task *erase = fx_begin_erase(f, SZ_64K, SZ_64K);

	KUNIT_EXPECT_TRUE(test, fx_reads(f, 0, data, 16));
	KUNIT_EXPECT_EQ(test, f->stats->suspends, 1);
	fx_end_erase(erase);

	/* It is the bit that the GD25Q128C calls WPS. */
	fx_expect_basics(f);

	/* A 64 KiB erase then takes its longest, 5 s. */
	gd25_sim_set_busy_us(f->sim, 5 * USEC_PER_SEC, 1);
	KUNIT_EXPECT_EQ(test, fx_erase(f, SZ_64K, SZ_64K), 0);

	fx_allow_power_down(f);
	FX_WAIT(f, pm_runtime_suspended(&f->spi->dev));
	KUNIT_EXPECT_TRUE(test, fx_reads(f, 0, data, 16));
	FX_EXPECT_STATUS(f, SR_QE | SR_LPE, SR_QE | SR_LPE);
}

static struct kunit_case generations_cases[] = {
	FX_CASE(only_the_first_five_are_taken_unasked),
	FX_CASE(name_of_another_id_does_not_ask),
	FX_CASE(three_ways_to_ask),
	FX_CASE(sfdp_tells_the_generation),
	FX_CASE(sfdp_outranks_the_compatible),
	FX_CASE(blank_sfdp_allows_no_guess),
	FX_CASE(unread_sfdp_is_not_blank_sfdp),
	FX_CASE(compatible_stands_in_for_unread_sfdp),
	FX_CASE(missed_sfdp_read_names_no_other_generation),
	KUNIT_CASE_PARAM(relatives_get_no_guess, relatives_gen_params),
	FX_CASE(unnamed_chip_on_a_fast_board),
	FX_CASE(dc_set_on_an_unknown_generation),
	KUNIT_CASE(lpe_makes_everything_slower),
	{ }
};

static struct kunit_suite generations_suite = {
	.name = "gd25-generations",
	.init = fx_take_all_parts,
	.test_cases = generations_cases,
};

kunit_test_suite(generations_suite);
