// SPDX-License-Identifier: GPL-2.0
/* Block protection, against the tables in the datasheets */

#include "../helpers/files.h"
#include "../helpers/fixture.h"
#include "../helpers/lock.h"

#define LARGE		SZ_1M

struct span {
	u32 start;
	u32 len;
};

/*
 * The datasheets' rows for CMP=0, in KiB, indexed by BP4..BP0 with eight to a
 * line: positive at the top of the array, negative at the bottom. Each table
 * for CMP=1 is the complement.
 */
static const struct {
	u32 size;
	bool cmp;
	int kib[32];
} tables[] = {
	{ SZ_32M, false, {
		0, 64, 128, 256, 512, 1024, 2048, 4096,
		8192, 16384, 32768, 32768, 32768, 32768, 32768, 32768,
		0, -64, -128, -256, -512, -1024, -2048, -4096,
		-8192, -16384, 32768, 32768, 32768, 32768, 32768, 32768,
	} },
	{ SZ_32M, true, {
		0, 512, 1024, 2048, 4096, 8192, 16384, 32768,
		0, -512, -1024, -2048, -4096, -8192, -16384, 32768,
		0, 4, 8, 16, 32, 32, 32, 32768,
		0, -4, -8, -16, -32, -32, -32, 32768,
	} },
	{ SZ_16M, true, {
		0, 256, 512, 1024, 2048, 4096, 8192, 16384,
		0, -256, -512, -1024, -2048, -4096, -8192, 16384,
		0, 4, 8, 16, 32, 32, 32, 16384,
		0, -4, -8, -16, -32, -32, -32, 16384,
	} },
	{ SZ_8M, true, {
		0, 128, 256, 512, 1024, 2048, 4096, 8192,
		0, -128, -256, -512, -1024, -2048, -4096, 8192,
		0, 4, 8, 16, 32, 32, 32, 8192,
		0, -4, -8, -16, -32, -32, -32, 8192,
	} },
	{ SZ_4M, true, {
		0, 64, 128, 256, 512, 1024, 2048, 4096,
		0, -64, -128, -256, -512, -1024, -2048, 4096,
		0, 4, 8, 16, 32, 32, 32, 4096,
		0, -4, -8, -16, -32, -32, -32, 4096,
	} },
	{ SZ_2M, true, {
		0, 64, 128, 256, 512, 1024, 2048, 2048,
		0, -64, -128, -256, -512, -1024, 2048, 2048,
		0, 4, 8, 16, 32, 32, 2048, 2048,
		0, -4, -8, -16, -32, -32, 2048, 2048,
	} },
};

/* Parts of one size share their table, if they have CMP. */
static int protected_kib(const struct fx_part *part, int row)
{
	for (int i = 0; i < ARRAY_SIZE(tables); i++)
		if (tables[i].size == part->size && tables[i].cmp == !!part->cmp)
			return tables[i].kib[row];

	WARN_ONCE(1, "no protection table for %s\n", part->name);
	return 0;
}

/* A pattern is CMP and BP4..BP0. */
static int patterns(const struct fx_part *part)
{
	return part->cmp ? 64 : 32;
}

static u32 pattern_bits(const struct fx_part *part, int pattern)
{
	return (pattern % 32) * SR_BP0 | (pattern / 32) * part->cmp;
}

static struct span pattern_span(const struct fx_part *part, int pattern)
{
	int kib = protected_kib(part, pattern % 32);
	u32 len = abs(kib) * SZ_1K;
	bool top = kib > 0;

	if (pattern >= 32) {
		len = part->size - len;
		top = !top;
	}

	return (struct span){ top && len ? part->size - len : 0, len };
}

static u32 span_end(struct span s)
{
	return s.start + s.len;
}

static bool same_span(struct span a, struct span b)
{
	return a.start == b.start && a.len == b.len;
}

/* The first pattern that protects exactly @s, or -1 */
static int find_pattern(const struct fx_part *part, struct span s)
{
	for (int i = 0; i < patterns(part); i++)
		if (same_span(pattern_span(part, i), s))
			return i;

	return -1;
}

/* What the chip's status bits protect, by the datasheet */
static struct span chip_span(struct fx *f)
{
	u32 status = fx_state(f).status;

	return pattern_span(f->part, (status & SR_BP) / SR_BP0 + (status & f->part->cmp ? 32 : 0));
}

/* The lock is non-volatile, and the bits that are no part of it are @others. */
static void expect_stored(struct fx *f, u32 others)
{
	u32 bits = others | (fx_state(f).status & (SR_BP | SR_SRP0 | f->part->cmp));

	FX_EXPECT_STATUS(f, bits, bits);
}

static const char *span_text(struct fx *f, struct span s)
{
	char *text = fx_alloc(f, 24);

	snprintf(text, 24, "0x%08x 0x%08x\n", s.start, s.len);
	return text;
}

static void expect_byte(struct fx *f, u32 ofs, bool locked, int pattern)
{
	struct kunit *test = f->test;
	u8 zero = 0;

	KUNIT_EXPECT_EQ_MSG(test, mtd_is_locked(f->mtd, ofs, 1), locked,
			    "pattern %#x at %#x", pattern, ofs);
	KUNIT_EXPECT_EQ_MSG(test, fx_write(f, ofs, 1, &zero), locked ? -EROFS : 0,
			    "pattern %#x at %#x", pattern, ofs);
	KUNIT_EXPECT_TRUE_MSG(test, fx_holds(f, GD25_SIM_ARRAY, ofs, locked ? NULL : &zero, 1),
			      "pattern %#x at %#x", pattern, ofs);
	gd25_sim_poke(f->sim, GD25_SIM_ARRAY, ofs, NULL, 1);
}

/* The bits change behind the driver's back, so no cache can pass this. */
static void protect_reports_every_pattern(struct kunit *test)
{
	struct fx *f = fx_start(test, NULL);
	u32 size = f->part->size;

	for (int i = 0; i < patterns(f->part); i++) {
		struct span s = pattern_span(f->part, i);

		fx_set_status(f, SR_QE | pattern_bits(f->part, i));
		KUNIT_EXPECT_EQ_MSG(test, fx_state(f).protect_start, s.start, "pattern %#x", i);
		KUNIT_EXPECT_EQ_MSG(test, fx_state(f).protect_len, s.len, "pattern %#x", i);

		if (s.start)
			expect_byte(f, s.start - 1, false, i);
		if (s.len) {
			expect_byte(f, s.start, true, i);
			expect_byte(f, span_end(s) - 1, true, i);
			KUNIT_EXPECT_EQ(test, mtd_is_locked(f->mtd, s.start, s.len), 1);
		}
		if (span_end(s) < size)
			expect_byte(f, span_end(s), false, i);
		KUNIT_EXPECT_EQ(test, mtd_is_locked(f->mtd, 0, size), s.len == size);
		KUNIT_EXPECT_STREQ(test, fx_attr(f, "gd25/protected_range"), span_text(f, s));
	}
}

FX_PARTS(protect_reports_every_pattern, fx_any_part, FX_FAMILIES)

static void protect_sets_and_lists_every_range(struct kunit *test)
{
	struct fx *f = fx_start(test, NULL);
	const char *list = fx_attr(f, "gd25/protection_ranges");
	int count = 0;

	for (int i = 0; i < patterns(f->part); i++) {
		struct span s = pattern_span(f->part, i);

		if (find_pattern(f->part, s) != i)
			continue;
		count++;

		KUNIT_EXPECT_NOT_NULL_MSG(test, strstr(list, span_text(f, s)), "pattern %#x", i);
		fx_set_status(f, SR_QE);
		KUNIT_EXPECT_EQ_MSG(test, mtd_lock(f->mtd, s.start, s.len), 0, "pattern %#x", i);
		KUNIT_EXPECT_TRUE_MSG(test, same_span(chip_span(f), s), "pattern %#x", i);
		expect_stored(f, SR_QE);
	}
	KUNIT_EXPECT_EQ(test, count, fx_range_count(f->part) + 1);
	KUNIT_EXPECT_EQ(test, strlen(list), count * strlen("0x00000000 0x00000000\n"));
}

FX_PARTS(protect_sets_and_lists_every_range, fx_any_part, FX_EVERY_PART)

static void protect_unlocks_from_every_pattern(struct kunit *test)
{
	struct fx *f = fx_start(test, NULL);

	for (int i = 0; i < patterns(f->part); i++) {
		fx_set_status(f, SR_QE | pattern_bits(f->part, i));
		KUNIT_EXPECT_EQ_MSG(test, fx_unlock_all(f), 0,
				    "pattern %#x", i);
		KUNIT_EXPECT_EQ_MSG(test, chip_span(f).len, 0, "pattern %#x", i);
		expect_stored(f, SR_QE);
	}
}

FX_PARTS(protect_unlocks_from_every_pattern, fx_any_part, FX_FAMILIES)

/* Where two patterns protect a range, other software expects the one without CMP. */
static void protect_uses_usual_encodings(struct kunit *test)
{
	static const struct {
		enum gd25_sim_part model;
		struct span span;
		u32 sr1;
	} known[] = {
		{ GD25_SIM_Q256E, { SZ_32M - SZ_64K, SZ_64K }, 0x04 },
		{ GD25_SIM_Q256E, { 0, SZ_64K }, 0x44 },
		{ GD25_SIM_Q256E, { SZ_16M, SZ_16M }, 0x24 },
		{ GD25_SIM_LQ255E, { SZ_32M - SZ_512K, SZ_512K }, 0x04 },
		{ GD25_SIM_LQ255E, { SZ_32M - SZ_4K, SZ_4K }, 0x44 },
		{ GD25_SIM_LQ255E, { 0, SZ_4K }, 0x64 },
		{ GD25_SIM_Q128C, { SZ_8M, SZ_8M }, 0x18 },
		{ GD25_SIM_LQ64E, { SZ_4M, SZ_4M }, 0x18 },
		{ GD25_SIM_LB32E, { 0, SZ_2M }, 0x38 },
		{ GD25_SIM_VE16C, { SZ_1M, SZ_1M }, 0x14 },
	};
	struct fx *f = fx_start(test, FX_BOARD(FX_SINGLE, FX_PROPS(FX_NO_WP)));
	unsigned int tried = 0;

	for (int i = 0; i < ARRAY_SIZE(known); i++) {
		const struct fx_part *like = &fx_parts[known[i].model];

		if (like->size != f->part->size || like->cmp != f->part->cmp)
			continue;
		KUNIT_EXPECT_EQ(test, mtd_lock(f->mtd, known[i].span.start, known[i].span.len), 0);
		FX_EXPECT_STATUS(f, known[i].sr1, known[i].sr1);
		KUNIT_EXPECT_EQ(test, fx_unlock_all(f), 0);
		FX_EXPECT_STATUS(f, 0, 0);
		tried++;
	}

	KUNIT_EXPECT_GT_MSG(test, tried, 0, "no row in known[]");
}

FX_PARTS(protect_uses_usual_encodings, fx_any_part, FX_FAMILIES)

static void protect_refuses_inexact_lock(struct kunit *test)
{
	struct fx *f = fx_start(test, NULL);
	u32 top = f->part->top_block;
	char text[16];

	fx_mark(f);
	KUNIT_EXPECT_EQ(test, mtd_lock(f->mtd, 0, 3 * top), -EINVAL);
	snprintf(text, sizeof(text), "%x", 2 * top);
	KUNIT_EXPECT_TRUE(test, fx_logged(f, text));
	snprintf(text, sizeof(text), "%x", 4 * top);
	KUNIT_EXPECT_TRUE(test, fx_logged(f, text));

	KUNIT_EXPECT_EQ(test, mtd_lock(f->mtd, top, top), -EINVAL);
	KUNIT_EXPECT_EQ(test, mtd_lock(f->mtd, 0, top - 1), -EINVAL);
	KUNIT_EXPECT_EQ(test, fx_changes(f), 0);
}

FX_PARTS(protect_refuses_inexact_lock, fx_any_part, FX_FAMILIES)

static void protect_unlock_says_when_it_frees_more(struct kunit *test)
{
	struct fx *f = fx_start(test, NULL);
	u32 top = f->part->top_block;

	KUNIT_ASSERT_EQ(test, mtd_lock(f->mtd, 0, 8 * top), 0);
	fx_mark(f);
	KUNIT_EXPECT_EQ(test, mtd_unlock(f->mtd, top, top), -EINVAL);
	KUNIT_EXPECT_EQ(test, fx_changes(f), 0);

	fx_mark(f);
	KUNIT_EXPECT_EQ(test, mtd_unlock(f->mtd, 4 * top, 4 * top), 0);
	KUNIT_EXPECT_EQ(test, chip_span(f).len, 4 * top);
	KUNIT_EXPECT_FALSE(test, fx_logged(f, "unlock"));

	KUNIT_EXPECT_EQ(test, mtd_unlock(f->mtd, 3 * top, top), 0);
	KUNIT_EXPECT_EQ(test, chip_span(f).len, 2 * top);
	KUNIT_EXPECT_TRUE(test, fx_logged(f, "unlock"));
}

FX_PARTS(protect_unlock_says_when_it_frees_more, fx_any_part, FX_FAMILIES)

static bool covers(struct span outer, struct span inner)
{
	return inner.start >= outer.start && span_end(inner) <= span_end(outer);
}

/**
 * struct model - what the driver should do
 * @now: the protected range
 * @freed: the last unlock, while locking it again would undo it
 * @before: the range before that unlock
 */
struct model {
	struct span now, freed, before;
};

/* Where CMP has a write of its own, changing it would lift the lock for a moment. */
static bool can_grow_to(struct fx *f, struct span s)
{
	int first = fx_state(f).status & f->part->cmp ? 32 : 0;

	for (int i = first; i < first + 32; i++)
		if (same_span(pattern_span(f->part, i), s))
			return true;

	return !f->part->sr3;
}

/* Both return the request's result. */
static int model_lock(struct fx *f, struct model *m, struct span req)
{
	struct span sum = req;

	if (same_span(req, m->freed)) {
		sum = m->before;
	} else if (m->now.len) {
		if (req.start > span_end(m->now) || m->now.start > span_end(req))
			return -EINVAL;
		sum.start = min(m->now.start, req.start);
		sum.len = max(span_end(m->now), span_end(req)) - sum.start;
	}
	if (find_pattern(f->part, sum) < 0)
		return -EINVAL;
	if (m->now.len && !can_grow_to(f, sum))
		return -EBUSY;

	if (!same_span(sum, m->now))
		*m = (struct model){ .now = sum };
	return 0;
}

static int model_unlock(struct fx *f, struct model *m, struct span req)
{
	struct span best = { };

	if (req.start > m->now.start && span_end(req) < span_end(m->now))
		return -EINVAL;

	for (int i = 0; i < patterns(f->part); i++) {
		struct span s = pattern_span(f->part, i);

		if (covers(m->now, s) && s.len > best.len &&
		    (span_end(s) <= req.start || s.start >= span_end(req)))
			best = s;
	}

	if (!same_span(best, m->now))
		*m = (struct model){ best, covers(m->now, req) ? req : (struct span){ }, m->now };
	return 0;
}

/* Mostly an edge that the chip can express, or few locks would succeed */
static u32 random_edge(struct fx *f, struct span now)
{
	struct span s = pattern_span(f->part, fx_random_below(f, patterns(f->part)));

	if (!fx_random_below(f, 8))
		return fx_random_below(f, f->part->size / SZ_4K) * SZ_4K;
	if (!fx_random_below(f, 4))
		s = now;

	return fx_random_below(f, 2) ? s.start : span_end(s);
}

static void protect_random_sequences(struct kunit *test)
{
	struct fx *f = fx_create(test, NULL);
	u32 others = SR_QE | f->part->otp_lock[1] | (f->part->config & (SR_DC1 | SR_HOLD_RST));
	struct model m = { };

	fx_set_status(f, others);
	fx_rebind(f);

	for (int i = 0; i < (fx_soak ? 3000 : 150); i++) {
		u32 a = random_edge(f, m.now), b = random_edge(f, m.now), changes = fx_changes(f);
		struct span req = { min(a, b), abs_diff(a, b) };
		bool lock = fx_random_below(f, 2);
		int want, ret;

		if (!req.len)
			continue;

		want = (lock ? model_lock : model_unlock)(f, &m, req);
		ret = (lock ? mtd_lock : mtd_unlock)(f->mtd, req.start, req.len);
		KUNIT_ASSERT_TRUE_MSG(test, ret == want && same_span(chip_span(f), m.now),
				      "seed=%u step %d: lock=%d %#x+%#x gave %d and status %#x",
				      fx_seed, i, lock, req.start, req.len, ret,
				      fx_state(f).status);
		if (want)
			KUNIT_EXPECT_EQ(test, fx_changes(f), changes);
		expect_stored(f, others);
	}
}

FX_PARTS(protect_random_sequences, fx_any_part, FX_FAMILIES)

static void protect_refuses_before_any_change(struct kunit *test)
{
	struct fx *f = fx_start(test, NULL);
	u32 size = f->part->size, edge = size - f->part->top_block;
	u8 *zeros = fx_alloc(f, 600);
	size_t done;

	fx_set_status(f, SR_QE | SR_BP0);
	fx_mark(f);
	KUNIT_EXPECT_EQ(test, mtd_write(f->mtd, edge - 599, 600, &done, zeros), -EROFS);
	KUNIT_EXPECT_EQ(test, done, 0);
	KUNIT_EXPECT_EQ(test, fx_erase(f, edge - SZ_64K, SZ_128K), -EROFS);

	/* Even data that needs no programming */
	memset(zeros, 0xff, 600);
	KUNIT_EXPECT_EQ(test, fx_write(f, edge, 600, zeros), -EROFS);

	/* The smallest range at the top: one sector, except on the GD25Q256E */
	fx_set_status(f, SR_QE | (f->part->cmp ? 0x44 : 0x04));
	KUNIT_EXPECT_EQ(test, fx_erase(f, size - SZ_64K, SZ_64K), -EROFS);
	KUNIT_EXPECT_EQ(test, fx_erase(f, 0, size), -EROFS);
	KUNIT_ASSERT_EQ(test, fx_set_param(test, "suspend", "N"), 0);
	KUNIT_EXPECT_EQ(test, fx_erase(f, 0, size), -EROFS);
	KUNIT_EXPECT_EQ(test, f->stats->opcode[0x06], 0);

	fx_round_trip(f, size - SZ_64K - 16, 16);
}

FX_PARTS(protect_refuses_before_any_change, fx_any_part, FX_FAMILIES)

/*
 * A chip erase needs BP2..BP0 to equal CMP, which one unprotected pattern of the
 * 2 MiB parts does not meet. Two parts also need CMP clear.
 */
static void protect_whole_erase_with_odd_pattern(struct kunit *test)
{
	struct fx *f = fx_create(test, FX_BOARD(.time_pct = 1));

	KUNIT_ASSERT_EQ(test, fx_set_param(test, "suspend", "N"), 0);
	fx_set_status(f, f->part->cmp | (f->part->size == SZ_2M ? 0x18 : 0x1c));
	fx_fill(f, SZ_1M, 16);
	fx_rebind(f);
	KUNIT_EXPECT_EQ(test, fx_erase(f, 0, f->part->size), 0);
	KUNIT_EXPECT_TRUE(test, fx_holds(f, GD25_SIM_ARRAY, SZ_1M, NULL, 16));
}

static bool limits_chip_erase(const struct fx_part *part)
{
	return part->model == GD25_SIM_VE16C || part->model == GD25_SIM_Q128C ||
	       part->model == GD25_SIM_Q32C;
}

FX_PARTS(protect_whole_erase_with_odd_pattern, limits_chip_erase, FX_EVERY_PART)

static void protect_follows_kernel_choice_at_probe(struct kunit *test)
{
	u32 kept = IS_ENABLED(CONFIG_MTD_SPI_NOR_SWP_DISABLE) ? 0 : SR_BP0;
	struct fx *f = fx_create(test, FX_BOARD(FX_SINGLE));

	fx_set_status(f, SR_BP0);
	fx_rebind(f);
	FX_EXPECT_STATUS(f, kept, kept);
}

FX_PARTS(protect_follows_kernel_choice_at_probe, fx_any_part, FX_FAMILIES)

static void protect_sets_srp0_where_there_is_a_pin(struct kunit *test)
{
	struct fx *f = fx_start(test, FX_BOARD(FX_SINGLE));
	u32 size = f->part->size, top = f->part->top_block;
	u32 locked = SR_BP0 | (f->part->fixed_qe ? 0 : SR_SRP0);

	KUNIT_EXPECT_EQ(test, mtd_lock(f->mtd, size - 2 * top, 2 * top), 0);
	KUNIT_EXPECT_EQ(test, mtd_unlock(f->mtd, size - 2 * top, top), 0);
	FX_EXPECT_STATUS(f, locked, locked);

	fx_mark(f);
	KUNIT_EXPECT_EQ(test, mtd_lock(f->mtd, size - top, top), 0);
	KUNIT_EXPECT_EQ(test, mtd_unlock(f->mtd, 0, top), 0);
	KUNIT_EXPECT_EQ(test, f->stats->nv_writes, 0);

	KUNIT_EXPECT_EQ(test, mtd_unlock(f->mtd, size - top, top), 0);
	FX_EXPECT_STATUS(f, 0, 0);
}

FX_PARTS(protect_sets_srp0_where_there_is_a_pin, fx_any_part, FX_FAMILIES)

static void protect_refused_by_wp_pin(struct kunit *test)
{
	struct fx *f = fx_start(test, FX_BOARD(FX_SINGLE, .wp_low = true));
	u32 size = f->part->size, top = f->part->top_block;

	KUNIT_EXPECT_EQ(test, mtd_lock(f->mtd, size - top, top), 0);
	fx_mark(f);
	KUNIT_EXPECT_EQ(test, mtd_unlock(f->mtd, 0, size), -EPERM);
	KUNIT_EXPECT_TRUE(test, fx_logged(f, "WP#"));
	KUNIT_EXPECT_EQ(test, mtd_lock(f->mtd, 0, size), -EPERM);
	FX_EXPECT_STATUS(f, SR_SRP0 | SR_BP0, SR_SRP0 | SR_BP0);

	gd25_sim_set_wp(f->sim, false);
	KUNIT_EXPECT_EQ(test, mtd_unlock(f->mtd, 0, size), 0);
	FX_EXPECT_STATUS(f, 0, 0);
}

FX_PARTS(protect_refused_by_wp_pin, fx_has_wp, FX_FAMILIES)

static void protect_ignored_write_is_an_error(struct kunit *test)
{
	struct fx *f = fx_start(test, NULL);

	gd25_sim_inject(f->sim, GD25_SIM_IGNORE_STATUS, GD25_SIM_ALWAYS);
	KUNIT_EXPECT_EQ(test, mtd_lock(f->mtd, 0, f->part->size), -EPERM);
	FX_EXPECT_STATUS(f, SR_QE, SR_QE);

	fx_set_status(f, SR_QE | SR_BP0);
	KUNIT_EXPECT_EQ(test, fx_unlock_all(f), -EPERM);
	FX_EXPECT_STATUS(f, SR_QE | SR_BP0, SR_QE | SR_BP0);
}

FX_PARTS(protect_ignored_write_is_an_error, fx_any_part, FX_FAMILIES)

/* What fw_setenv does to its block, which is the last of a lock that starts at @start */
static void relock_last_block(struct kunit *test, u32 start)
{
	struct fx *f = fx_start(test, FX_BOARD(FX_SINGLE));
	u32 env = start + LARGE - SZ_64K, stored;

	KUNIT_ASSERT_EQ(test, mtd_lock(f->mtd, start, LARGE), 0);
	stored = fx_state(f).nv_status;
	fx_rebind(f);

	for (int i = 0; i < 2; i++) {
		KUNIT_EXPECT_EQ(test, mtd_is_locked(f->mtd, env, SZ_64K), 1);
		KUNIT_ASSERT_EQ(test, mtd_unlock(f->mtd, env, SZ_64K), 0);
		fx_round_trip(f, env, 16);
		KUNIT_EXPECT_EQ(test, mtd_lock(f->mtd, env, SZ_64K), 0);

		KUNIT_EXPECT_EQ(test, fx_state(f).protect_start, start);
		KUNIT_EXPECT_EQ(test, fx_state(f).protect_len, LARGE);
		KUNIT_EXPECT_EQ(test, fx_state(f).nv_status, stored);
	}
}

static void relock_undoes_unlock(struct kunit *test)
{
	KUNIT_ASSERT_EQ(test, fx_small_sectors(test), 0);
	relock_last_block(test, 0);
	/* At the chip's edge, the unlock has to free everything. */
	relock_last_block(test, fx_part(test)->size - LARGE);
}

FX_PARTS(relock_undoes_unlock, fx_any_part, FX_FEW_PARTS)

static struct kunit_case protect_cases[] = {
	FX_CASE(protect_reports_every_pattern),
	FX_CASE(protect_sets_and_lists_every_range),
	FX_CASE(protect_unlocks_from_every_pattern),
	FX_CASE(protect_uses_usual_encodings),
	FX_CASE(protect_refuses_inexact_lock),
	FX_CASE(protect_unlock_says_when_it_frees_more),
	FX_CASE(protect_random_sequences),
	FX_CASE(protect_refuses_before_any_change),
	FX_CASE(protect_whole_erase_with_odd_pattern),
	FX_CASE(protect_follows_kernel_choice_at_probe),
	FX_CASE(protect_sets_srp0_where_there_is_a_pin),
	FX_CASE(protect_refused_by_wp_pin),
	FX_CASE(protect_ignored_write_is_an_error),
	FX_CASE(relock_undoes_unlock),
	{ }
};

static struct kunit_suite protect_suite = {
	.name = "gd25-protect",
	.test_cases = protect_cases,
};

kunit_test_suite(protect_suite);
