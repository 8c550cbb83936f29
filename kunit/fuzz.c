// SPDX-License-Identifier: GPL-2.0
/* Random damage to what the driver parses: SFDP and sysfs input */

#include <linux/unaligned.h>

#include "race.h"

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

struct attr_words {
	const char *name;
	const char *words[4];
	int count;
	u32 needs;
};

static const struct attr_words attrs[] = {
	{ "gd25/status_protection", { "software", "wp-pin", "power-cycle", "permanent" }, 4 },
	{ "gd25/volatile_status", { "0", "1" }, 2 },
	{ "gd25/drive_strength", { "100", "75", "50", "25" }, 4, SR_DRV },
	{ "gd25/hold_pin", { "hold", "reset" }, 2, SR_HOLD_RST },
	{ "gd25/power_up_address_bytes", { "3", "4" }, 2, SR_ADP },
};

/* A valid word with up to three bytes replaced, inserted or removed */
static void mangle(struct fx *f, const struct attr_words *attr, char *text)
{
	static const char likely[] = "0123456789-+ \t\nx%";

	strscpy(text, attr->words[fx_random_below(f, attr->count)], 16);
	for (int edits = 1 + fx_random_below(f, 3); edits; edits--) {
		char *at = text + fx_random_below(f, strlen(text) + 1);
		char c = edits & 1 ? likely[fx_random_below(f, sizeof(likely) - 1)] :
				     1 + fx_random_below(f, 255);

		if (*at && fx_random_below(f, 2))
			memmove(at, at + 1, strlen(at));
		if (!*text || fx_random_below(f, 4)) {
			memmove(at + 1, at, strlen(at) + 1);
			*at = c;
		}
	}
}

static void fuzz_attr(struct fx *f, const struct attr_words *attr)
{
	const char *before = fx_attr(f, attr->name);
	char *text = fx_alloc(f, PAGE_SIZE);

	memset(text, '1', PAGE_SIZE - 1);
	for (int i = 0; i < fx_rounds(60); i++, mangle(f, attr, text)) {
		if (__sysfs_match_string(attr->words, attr->count, text) >= 0)
			continue;
		KUNIT_ASSERT_EQ_MSG(f->test, fx_attr_write(f, attr->name, text), -EINVAL,
				    "%s: \"%*pE\"", attr->name, (int)strnlen(text, 32), text);
	}

	KUNIT_EXPECT_STREQ(f->test, fx_attr(f, attr->name), before);
}

static void sysfs_random(struct kunit *test)
{
	struct fx *f = fx_start(test, FX_BOARD(.srp1 = true, .tx_lanes = 1, .rx_lanes = 1));

	fx_mark(f);
	for (int i = 0; i < ARRAY_SIZE(attrs); i++)
		if (!(attrs[i].needs & ~f->part->config))
			fuzz_attr(f, &attrs[i]);
	KUNIT_EXPECT_EQ(test, fx_sent(f, OPS_STATUS_WRITE), 0);
}

FX_PARTS(sysfs_random, fx_any_part, FX_FAMILIES)

static struct kunit_case fuzz_cases[] = {
	FX_CASE(sfdp_cut_off),
	FX_CASE(sfdp_absurd),
	FX_CASE(sfdp_random),
	FX_CASE(sysfs_random),
	{ }
};

static struct kunit_suite fuzz_suite = {
	.name = "gd25-fuzz",
	.test_cases = fuzz_cases,
};

kunit_test_suite(fuzz_suite);
