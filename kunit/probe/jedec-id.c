// SPDX-License-Identifier: GPL-2.0
/* An ID that is misread, contradicts the SFDP, or comes from no chip */

#include <linux/unaligned.h>

#include "../helpers/clock.h"
#include "../helpers/files.h"
#include "../helpers/fixture.h"

struct misread_id {
	u32 mask;
	int skip;
};

static int misread_id(struct gd25_sim *sim, const struct gd25_sim_op *op, bool after, void *data)
{
	struct misread_id *m = data;

	if (after && op->opcode == 0x9f && !op->ignored && op->len >= 3 && !m->skip--)
		put_unaligned_be24(get_unaligned_be24(op->in) ^ m->mask, op->in);

	return 0;
}

static bool is_known_id(u32 id)
{
	for (const struct fx_part *part = NULL; (part = fx_next_part(part));)
		if (get_unaligned_be24(part->id) == id)
			return true;

	return false;
}

static void bind_with_misread_id(struct fx *f, u32 mask, int skip)
{
	struct misread_id m = { mask, skip };
	char id[8];
	int ret;

	fx_mark(f);
	gd25_sim_set_hook(f->sim, misread_id, &m);
	ret = fx_bind(f);
	gd25_sim_set_hook(f->sim, NULL, NULL);

	KUNIT_EXPECT_LT_MSG(f->test, m.skip, 0, "read %d was never made", skip);
	KUNIT_EXPECT_EQ_MSG(f->test, fx_changes(f), 0, "bit %#x", mask);
	KUNIT_ASSERT_EQ_MSG(f->test, ret, 0, "bit %#x in read %d", mask, skip);

	snprintf(id, sizeof(id), "%3phN\n", f->part->id);
	KUNIT_EXPECT_GE_MSG(f->test, f->stats->opcode[0x9f], 2, "bit %#x", mask);
	KUNIT_EXPECT_STREQ(f->test, fx_attr(f, "spi-nor/jedec_id"), id);
	KUNIT_EXPECT_EQ_MSG(f->test, f->mtd->size, f->part->size, "bit %#x", mask);
	fx_unbind(f);
}

/*
 * SFDP would give a wrong size away, so the chips that can do without have none.
 * A quick run leaves out the bits that name no other part.
 */
static void id_is_misread(struct kunit *test)
{
	const struct fx_part *part = fx_part(test);
	struct fx *f = fx_create(test, FX_BOARD(FX_SINGLE, .modalias = "spi-nor",
						.no_sfdp = part->size <= SZ_16M));
	unsigned int others = 0;

	for (unsigned int bit = 0; bit < 24; bit++) {
		bool names_another = is_known_id(get_unaligned_be24(part->id) ^ BIT(bit));

		others += names_another;
		if (fx_soak || names_another)
			bind_with_misread_id(f, BIT(bit), 0);
		if (fx_soak || (names_another && fx_random_below(f, 2)))
			bind_with_misread_id(f, BIT(bit), 1);
	}

	KUNIT_EXPECT_GT(test, others, 0);
}

FX_PARTS(id_is_misread, fx_any_part, FX_FEW_PARTS)

static void expect_declined(struct fx *f)
{
	KUNIT_EXPECT_EQ(f->test, fx_bind(f), -ENODEV);
	KUNIT_EXPECT_TRUE(f->test, fx_logged(f, "another size"));
	KUNIT_EXPECT_EQ(f->test, fx_changes(f), 0);
	KUNIT_EXPECT_TRUE(f->test, fx_bootable(f));
	fx_destroy(f);
}

/* The first read names a part; no other read repeats an earlier one. */
static int vary_id(struct gd25_sim *sim, const struct gd25_sim_op *op, bool after, void *data)
{
	u8 *reads = data;

	if (after && op->opcode == 0x9f && !op->ignored && op->len >= 3)
		((u8 *)op->in)[2] ^= (*reads)++;

	return 0;
}

static void unsteady_id_is_not_trusted(struct kunit *test)
{
	struct fx *f = fx_create(test, NULL);

	gd25_sim_set_hook(f->sim, vary_id, fx_alloc(f, 1));
	KUNIT_EXPECT_EQ(test, fx_bind(f), -ENODEV);
	KUNIT_EXPECT_EQ(test, fx_changes(f), 0);
}

FX_PARTS(unsteady_id_is_not_trusted, fx_any_part, FX_FEW_PARTS)

/* The chip always gives the ID of a part of another size. */
static void id_contradicts_sfdp(struct kunit *test)
{
	unsigned int turn = fx_seed, tried = 0;

	for (const struct fx_part *other = NULL; (other = fx_next_part(other));) {
		const char *name = ++turn & 1 ? other->name : "spi-nor";
		u32 id = get_unaligned_be24(other->id);

		if (other->size != fx_part(test)->size && (fx_soak || turn % 3 == 0)) {
			expect_declined(fx_create(test, FX_BOARD(.id = id, .modalias = name)));
			tried++;
		}
	}

	KUNIT_EXPECT_GT(test, tried, 0);
}

FX_PARTS(id_contradicts_sfdp, fx_has_volatile, FX_FEW_PARTS)

enum { FLOAT_ECHO = 0x100, FLOAT_NOISE };

/* Each has WIP set. */
static const struct floating_bus {
	const char *name;
	int level;
} floating_buses[] = {
	{ "01", 0x01 }, { "03", 0x03 }, { "55", 0x55 }, { "7f", 0x7f }, { "fd", 0xfd },
	{ "the opcode", FLOAT_ECHO }, { "noise", FLOAT_NOISE },
};

KUNIT_ARRAY_PARAM_DESC(floating_buses, floating_buses, name);

struct floating {
	struct fx *f;
	int level;
	ktime_t start;
};

static int float_bus(struct gd25_sim *sim, const struct gd25_sim_op *op, bool after, void *data)
{
	struct floating *bus = data;
	u8 *in = op->in;

	for (u32 i = 0; after && in && i < op->len; i++)
		in[i] = bus->level == FLOAT_NOISE ? fx_random_below(bus->f, 256) | SR_WIP :
			bus->level == FLOAT_ECHO ? op->opcode : bus->level;

	/* This spares the run a probe that would wait for minutes. */
	return fx_ms_since(bus->start) > 3000 ? -ETIME : 0;
}

static void floating_bus_is_declined(struct kunit *test)
{
	static const struct fx_part none = { .model = GD25_SIM_NONE };
	const struct floating_bus *param = test->param_value;
	struct fx *f = fx_create_part(test, &none, FX_BOARD(.modalias = "spi-nor"));
	struct floating *bus = fx_alloc(f, sizeof(*bus));

	*bus = (struct floating){ f, param->level, ktime_get() };
	gd25_sim_set_hook(f->sim, float_bus, bus);
	KUNIT_EXPECT_EQ(test, fx_bind(f), -ENODEV);
	KUNIT_EXPECT_LE(test, fx_ms_since(bus->start), 2000);
	KUNIT_EXPECT_EQ(test, fx_sent(f, OPS_STATUS_WRITE OPS_PROGRAM OPS_ERASE), 0);
}

static struct kunit_case jedec_id_cases[] = {
	FX_CASE(id_is_misread),
	FX_CASE(unsteady_id_is_not_trusted),
	FX_CASE(id_contradicts_sfdp),
	KUNIT_CASE_PARAM(floating_bus_is_declined, floating_buses_gen_params),
	{ }
};

static struct kunit_suite jedec_id_suite = {
	.name = "gd25-jedec-id",
	.init = fx_small_sectors,
	.test_cases = jedec_id_cases,
};

kunit_test_suite(jedec_id_suite);
