// SPDX-License-Identifier: GPL-2.0
/* A unique ID of 64 bits, and what looks like one */

#include "../helpers/files.h"
#include "../helpers/fixture.h"

#define SHORT_LEN	8

/* Those with revision 1.0 of SFDP */
static bool is_c_generation(const struct fx_part *part)
{
	return part->name[strlen(part->name) - 1] == 'c';
}

static bool is_e_generation(const struct fx_part *part)
{
	return strstarts(part->name, "gd25q") && part->name[strlen(part->name) - 1] == 'e';
}

static void expect_short_id(struct fx *f)
{
	u8 id[GD25_SIM_UID_LEN], *buf = fx_alloc(f, sizeof(id));
	char text[2 * SHORT_LEN + 2];
	struct kunit *test = f->test;
	struct otp_info info;
	size_t len;

	KUNIT_ASSERT_EQ(test, mtd_get_fact_prot_info(f->mtd, sizeof(info), &len, &info), 0);
	KUNIT_EXPECT_EQ(test, info.length, SHORT_LEN);

	KUNIT_ASSERT_EQ(test, gd25_sim_peek(f->sim, GD25_SIM_UID, 0, id, sizeof(id)), 0);
	KUNIT_EXPECT_EQ(test, mtd_read_fact_prot_reg(f->mtd, 0, sizeof(id), &len, buf), 0);
	KUNIT_EXPECT_EQ(test, len, SHORT_LEN);
	KUNIT_EXPECT_MEMEQ(test, buf, id, SHORT_LEN);

	snprintf(text, sizeof(text), "%8phN\n", id);
	KUNIT_EXPECT_STREQ(test, fx_attr(f, "gd25/unique_id"), text);
}

static void expect_no_id(struct fx *f)
{
	u8 *buf = fx_alloc(f, GD25_SIM_UID_LEN);
	size_t len;

	KUNIT_EXPECT_EQ(f->test, mtd_read_fact_prot_reg(f->mtd, 0, GD25_SIM_UID_LEN, &len, buf),
			-EOPNOTSUPP);
	KUNIT_EXPECT_EQ(f->test, fx_attr_mode(f, "gd25/unique_id"), -ENOENT);
}

static void short_id_is_offered(struct kunit *test)
{
	expect_short_id(fx_start(test, FX_BOARD(.uid64 = true)));
	expect_short_id(fx_start(test, FX_BOARD(.uid64 = true, FX_SINGLE, .plain = true)));
}

FX_PARTS(short_id_is_offered, is_c_generation, FX_EVERY_PART)

/* This controller serves an aligned 4Bh from the array, which here looks like a short ID. */
static void short_id_is_not_the_array(struct kunit *test)
{
	struct fx *f = fx_create(test, FX_BOARD(.uid64 = true, .controller = "bcm-qspi"));

	fx_fill(f, 0, SHORT_LEN);
	fx_rebind(f);
	expect_short_id(f);
}

FX_PARTS(short_id_is_not_the_array, is_c_generation, FX_ONE_PART)

struct cutter {
	struct fx *f;
	u8 padding;
};

/* Pads all but array reads after 8 bytes, from the first 4Bh on, so that probe gets that far. */
static int cut_reads(struct gd25_sim *sim, const struct gd25_sim_op *op, bool after, void *data)
{
	const struct cutter *cutter = data;
	bool is_long_read = op->in && op->len > SHORT_LEN;

	if (after && is_long_read && !fx_op_is(op, OPS_READ) && fx_sent(cutter->f, "\x4b"))
		memset(op->in + SHORT_LEN, cutter->padding, op->len - SHORT_LEN);

	return 0;
}

static void expect_cut_id_withheld(struct kunit *test, u8 padding)
{
	struct fx *f = fx_create(test, NULL);
	struct cutter *cutter = fx_alloc(f, sizeof(*cutter));

	cutter->f = f;
	cutter->padding = padding;
	gd25_sim_set_hook(f->sim, cut_reads, cutter);
	fx_rebind(f);
	KUNIT_EXPECT_GT(test, fx_sent(f, "\x4b"), 0);
	expect_no_id(f);
}

static void cut_id_is_not_offered(struct kunit *test)
{
	expect_cut_id_withheld(test, 0xff);
	expect_cut_id_withheld(test, 0x00);
}

FX_PARTS(cut_id_is_not_offered, fx_has_uid, FX_EVERY_PART)

/* These parts have 128 bits, so the controller must have cut 4Bh and spared 5Ah. */
static void later_generation_has_no_short_id(struct kunit *test)
{
	expect_no_id(fx_start(test, FX_BOARD(.uid64 = true)));
}

FX_PARTS(later_generation_has_no_short_id, is_e_generation, FX_FAMILIES)

static void short_id_needs_whole_reads(struct kunit *test)
{
	expect_no_id(fx_start(test, FX_BOARD(.uid64 = true, .max_transfer = SHORT_LEN)));
	expect_no_id(fx_start(test, FX_BOARD(.uid64 = true, .split_reads = SHORT_LEN)));
	/* Without SFDP, nothing shows that the ff come from the chip. */
	expect_no_id(fx_start(test, FX_BOARD(.uid64 = true, .no_sfdp = true)));
}

FX_PARTS(short_id_needs_whole_reads, is_c_generation, FX_ONE_PART)

/* The chip does not answer 4Bh, and a weak pull-up lifts the line within the given byte. */
static int rise_slowly(struct gd25_sim *sim, const struct gd25_sim_op *op, bool after, void *data)
{
	uintptr_t edge = (uintptr_t)data;
	u8 *in = op->in;

	if (after && op->opcode == 0x4b && op->len > edge) {
		memset(in, 0xff, op->len);
		memset(in, 0, edge);
		in[edge] = 0x07;
	}

	return 0;
}

static void rising_line_is_no_id(struct kunit *test)
{
	for (uintptr_t edge = 3; edge < GD25_SIM_UID_LEN; edge += SHORT_LEN) {
		struct fx *f = fx_create(test, FX_BOARD(.no_uid = true));

		gd25_sim_set_hook(f->sim, rise_slowly, (void *)edge);
		fx_rebind(f);
		KUNIT_EXPECT_GT(test, fx_sent(f, "\x4b"), 0);
		expect_no_id(f);
	}
}

FX_PARTS(rising_line_is_no_id, is_c_generation, FX_ONE_PART)

static struct kunit_case short_id_cases[] = {
	FX_CASE(short_id_is_offered),
	FX_CASE(short_id_is_not_the_array),
	FX_CASE(cut_id_is_not_offered),
	FX_CASE(later_generation_has_no_short_id),
	FX_CASE(short_id_needs_whole_reads),
	FX_CASE(rising_line_is_no_id),
	{ }
};

static struct kunit_suite short_id_suite = {
	.name = "gd25-short-id",
	.test_cases = short_id_cases,
};

kunit_test_suite(short_id_suite);
