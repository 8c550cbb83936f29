// SPDX-License-Identifier: GPL-2.0
/* SFDP tables that are cut off, absurd or damaged at random */

#include <linux/unaligned.h>

#include "../helpers/fixture.h"

#define SFDP_LEN	256
#define BFPT		0x30

static void expect_safe_or_refused(struct fx *f, const u8 *sfdp, const char *what, int which)
{
	/* Only the 32 MiB parts need their SFDP. The others must merely not contradict it. */
	const char *reason = fx_is_big(f->part) ? "declining" : "another size";
	struct kunit *test = f->test;
	int ret;

	KUNIT_ASSERT_EQ(test, gd25_sim_poke(f->sim, GD25_SIM_SFDP, 0, sfdp, SFDP_LEN), 0);
	fx_mark(f);
	ret = fx_bind(f);
	if (ret) {
		KUNIT_ASSERT_EQ_MSG(test, ret, -ENODEV, "%s %d", what, which);
		KUNIT_ASSERT_TRUE_MSG(test, fx_logged(f, reason), "%s %d", what, which);
		KUNIT_ASSERT_EQ(test, fx_sent(f, OPS_STATUS_WRITE OPS_PROGRAM OPS_ERASE), 0);
	} else {
		u32 size = f->mtd->erasesize, ofs = fx_middle(f);
		u8 *next = fx_fill(f, ofs + size, 16);

		KUNIT_ASSERT_EQ_MSG(test, f->mtd->size, f->part->size, "%s %d", what, which);
		KUNIT_ASSERT_TRUE_MSG(test, size == SZ_4K || size == SZ_32K || size == SZ_64K,
				      "%s %d: erase size %u", what, which, size);
		KUNIT_ASSERT_EQ_MSG(test, f->mtd->writebufsize, FX_PAGE, "%s %d", what, which);
		KUNIT_ASSERT_EQ_MSG(test, f->mtd->numeraseregions, 0, "%s %d", what, which);
		fx_round_trip(f, ofs + 100, FX_PAGE);
		FX_EXPECT_ARRAY(f, ofs + size, next, 16);
		fx_unbind(f);
	}

	fx_expect_released(f);
	KUNIT_ASSERT_EQ_MSG(test, f->stats->violations, 0, "%s %d", what, which);
}

static struct fx *create_with_sfdp(struct kunit *test, u8 *sfdp)
{
	struct fx *f = fx_create(test, FX_BOARD(.time_pct = 1));

	KUNIT_ASSERT_EQ(test, gd25_sim_peek(f->sim, GD25_SIM_SFDP, 0, sfdp, SFDP_LEN), 0);

	/* A driver that declined every one of these would pass otherwise. */
	if (fx_is_big(f->part)) {
		fx_rebind(f);
		fx_unbind(f);
	}

	return f;
}

static void sfdp_cut_off(struct kunit *test)
{
	static const u8 lengths[] = { 0xc4, 0x90, 0x58, 0x4c, 0x34, 0x30, 0x0c, 0x06, 0 };
	u8 sfdp[SFDP_LEN];
	struct fx *f = create_with_sfdp(test, sfdp);

	for (int i = 0; i < ARRAY_SIZE(lengths); i++) {
		memset(sfdp + lengths[i], i & 1 ? 0 : 0xff, SFDP_LEN - lengths[i]);
		expect_safe_or_refused(f, sfdp, "length", lengths[i]);
	}
}

FX_PARTS(sfdp_cut_off, fx_has_volatile, FX_FAMILIES)

static void sfdp_absurd(struct kunit *test)
{
	static const struct {
		u8 ofs;
		u32 dword;
	} lies[] = {
		{ 0x04, 0xffff0106 },		/* 256 tables */
		{ 0x08, 0xff010600 },		/* a basic table of 255 dwords */
		{ 0x08, 0x00010600 },		/* and of none */
		{ 0x0c, 0xfffffffc },		/* at the end of the address space */
		{ 0x10, 0x03010081 },		/* the vendor's table as a sector map */
		{ BFPT, 0xfff520e5 },		/* only 4-byte addresses */
		{ BFPT + 4, 0x00000000 },	/* one bit */
		{ BFPT + 4, 0x8000003f },	/* 2^63 bits */
		{ BFPT + 4, 0x3fffffff },	/* 128 MiB */
		{ BFPT + 8, 0xc71fc71f },	/* quad reads are chip erases */
		{ BFPT + 28, 0x520fd80c },	/* the 4 KiB erase is D8h */
		{ BFPT + 28, 0x52ff2040 },	/* erases of 2^64 and 2^255 bytes */
		{ BFPT + 28, 0x520f2001 },	/* and of 2 */
		{ BFPT + 40, 0x5814e9f2 },	/* pages of 32 KiB */
		{ BFPT + 56, 0x00240600 },	/* QE is S6 */
	};
	u8 good[SFDP_LEN], bad[SFDP_LEN];
	struct fx *f = create_with_sfdp(test, good);

	for (int i = 0; i < ARRAY_SIZE(lies); i++) {
		memcpy(bad, good, SFDP_LEN);
		put_unaligned_le32(lies[i].dword, bad + lies[i].ofs);
		expect_safe_or_refused(f, bad, "row", i);
	}
}

FX_PARTS(sfdp_absurd, fx_has_volatile, FX_FAMILIES)

static void sfdp_random(struct kunit *test)
{
	u8 good[SFDP_LEN], bad[SFDP_LEN];
	struct fx *f = create_with_sfdp(test, good);

	for (int i = 0; i < fx_rounds(12); i++) {
		memcpy(bad, good, SFDP_LEN);
		for (int left = 1 + fx_random_below(f, 6); left;) {
			u32 ofs = 4 + fx_random_below(f, SFDP_LEN - 4);

			/* Most of the ff bytes are padding. */
			if (good[ofs] == 0xff && fx_random_below(f, 16))
				continue;
			bad[ofs] ^= left-- & 1 ? BIT(fx_random_below(f, 8)) :
						 fx_random_below(f, 256);
		}
		expect_safe_or_refused(f, bad, "round", i);
	}
}

FX_PARTS(sfdp_random, fx_has_volatile, FX_FAMILIES)

static struct kunit_case sfdp_cases[] = {
	FX_CASE(sfdp_cut_off),
	FX_CASE(sfdp_absurd),
	FX_CASE(sfdp_random),
	{ }
};

static struct kunit_suite sfdp_suite = {
	.name = "gd25-sfdp",
	.test_cases = sfdp_cases,
};

kunit_test_suite(sfdp_suite);
