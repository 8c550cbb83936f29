// SPDX-License-Identifier: GPL-2.0
/*
 * Block protection. There is only a decoder from bits to range; to encode a
 * range, every pattern is tried.
 */

#include <linux/bitfield.h>

#include "gd25.h"

#define GD25_BP_PATTERNS	(FIELD_MAX(GD25_SR_BP) + 1)

struct gd25_range gd25_protect_decode(const struct gd25_part *part, u32 sr)
{
	unsigned int n = (sr & part->bp.size) / GD25_SR_BP0;
	bool bottom = sr & part->bp.bottom;
	u32 len;

	if (!n)
		len = 0;
	else if (n >= part->bp.all)
		len = part->size;
	else if (sr & part->bp.sectors)
		len = min(SZ_4K << (n - 1), SZ_32K);
	else
		len = part->bp.unit << (n - 1);

	if (sr & part->sr.cmp) {
		len = part->size - len;
		bottom = !bottom;
	}

	return (struct gd25_range) { .start = bottom || !len ? 0 : part->size - len, .len = len };
}

/* Patterns without CMP come first: software that knows only SR1 can undo those. */
static u32 gd25_pattern(const struct gd25_part *part, unsigned int i)
{
	return FIELD_PREP(GD25_SR_BP, i % GD25_BP_PATTERNS) |
	       (i >= GD25_BP_PATTERNS ? part->sr.cmp : 0);
}

static bool gd25_covers(struct gd25_range outer, struct gd25_range inner)
{
	return !inner.len ||
	       (inner.start >= outer.start && inner.start + inner.len <= outer.start + outer.len);
}

/* The first pattern for the largest range within @bounds */
static u32 gd25_largest_within(const struct gd25_part *part, struct gd25_range bounds)
{
	u32 best = 0, best_len = 0;
	unsigned int i;

	for (i = 0; i < 2 * GD25_BP_PATTERNS; i++) {
		struct gd25_range range = gd25_protect_decode(part, gd25_pattern(part, i));

		if (range.len > best_len && gd25_covers(bounds, range)) {
			best = gd25_pattern(part, i);
			best_len = range.len;
		}
	}

	return best;
}

/* Steps through the part's distinct ranges. @pos starts at 0. */
bool gd25_protect_next(const struct gd25_part *part, unsigned int *pos,
		       struct gd25_range *range)
{
	while (*pos < (part->sr.cmp ? 2 : 1) * GD25_BP_PATTERNS) {
		u32 bits = gd25_pattern(part, (*pos)++);

		*range = gd25_protect_decode(part, bits);
		if (gd25_largest_within(part, *range) == bits)
			return true;
	}

	return false;
}

static int gd25_suggest(struct gd25 *gd, struct gd25_range asked, struct gd25_range both)
{
	const struct gd25_part *part = gd->part;
	struct gd25_range below = gd25_protect_decode(part, gd25_largest_within(part, both));
	struct gd25_range above = { .len = part->size }, range;
	unsigned int pos = 0;

	while (gd25_protect_next(part, &pos, &range))
		if (range.len < above.len && gd25_covers(range, both))
			above = range;

	dev_warn(gd->dev,
		 "cannot add %#x+%#x to the protected range; the nearest ranges are %#x+%#x and %#x+%#x\n",
		 asked.start, asked.len, below.start, below.len, above.start, above.len);
	return -EINVAL;
}

static void gd25_set_pattern(struct gd25 *gd, u32 *sr, u32 bits)
{
	*sr = (*sr & ~(GD25_SR_BP | gd->part->sr.cmp)) | bits;
}

static int gd25_apply_lock(struct gd25 *gd, const struct gd25_change *change, u32 *sr)
{
	struct gd25_range now = gd25_protect_decode(gd->part, *sr);
	struct gd25_range asked = change->range, both = asked;
	u32 bits;

	if (gd25_covers(now, asked))
		return 0;

	if (now.len) {
		both.start = min(now.start, asked.start);
		both.len = max(now.start + now.len, asked.start + asked.len) - both.start;
	}

	bits = gd25_largest_within(gd->part, both);
	if (both.len > now.len + asked.len || gd25_protect_decode(gd->part, bits).len != both.len)
		return gd25_suggest(gd, asked, both);

	gd25_set_pattern(gd, sr, bits);
	if (gd->has_wp && !gd->no_wp)
		*sr |= GD25_SR_SRP0;

	return 0;
}

static int gd25_apply_unlock(struct gd25 *gd, const struct gd25_change *change, u32 *sr)
{
	struct gd25_range now = gd25_protect_decode(gd->part, *sr);
	struct gd25_range asked = change->range, rest = { }, kept;
	u32 asked_end = asked.start + asked.len, now_end = now.start + now.len;

	if (!gd25_overlaps(now.start, now.len, asked.start, asked.len))
		return 0;

	if (asked.start > now.start && asked_end < now_end) {
		dev_warn(gd->dev, "cannot unlock %#x+%#x in the middle of %#x+%#x\n",
			 asked.start, asked.len, now.start, now.len);
		return -EINVAL;
	}

	if (asked.start > now.start)
		rest = (struct gd25_range) { now.start, asked.start - now.start };
	else if (asked_end < now_end)
		rest = (struct gd25_range) { asked_end, now_end - asked_end };

	gd25_set_pattern(gd, sr, gd25_largest_within(gd->part, rest));
	kept = gd25_protect_decode(gd->part, *sr);
	if (!kept.len && gd->has_wp)
		*sr &= ~GD25_SR_SRP0;

	/* This runs for the live copy and then for the stored one. */
	if (kept.len < rest.len && !gd->restore)
		dev_warn(gd->dev, "unlocking %#x+%#x frees more than asked: %#x+%#x stays locked\n",
			 asked.start, asked.len, kept.start, kept.len);

	return 0;
}

static int gd25_lock(struct mtd_info *mtd, loff_t ofs, u64 len)
{
	struct gd25_change change = { .apply = gd25_apply_lock, .range = { ofs, len } };

	return gd25_configure(mtd_to_gd25(mtd), &change);
}

static int gd25_unlock(struct mtd_info *mtd, loff_t ofs, u64 len)
{
	struct gd25_change change = { .apply = gd25_apply_unlock, .range = { ofs, len } };

	return gd25_configure(mtd_to_gd25(mtd), &change);
}

static int gd25_is_locked(struct mtd_info *mtd, loff_t ofs, u64 len)
{
	struct gd25 *gd = mtd_to_gd25(mtd);
	struct gd25_range asked = { ofs, len };
	u32 sr;

	return gd25_query(gd, &sr) ?: gd25_covers(gd25_protect_decode(gd->part, sr), asked);
}

void gd25_protect_init(struct gd25 *gd)
{
	struct mtd_info *mtd = &gd->nor->mtd;

	mtd->_lock = gd25_lock;
	mtd->_unlock = gd25_unlock;
	mtd->_is_locked = gd25_is_locked;

	/* SWP_DISABLE_ON_VOLATILE is for chips that power up locked, and these do not. */
	if (IS_ENABLED(CONFIG_MTD_SPI_NOR_SWP_DISABLE) && gd25_unlock(mtd, 0, mtd->size))
		dev_warn(gd->dev, "cannot lift the write protection\n");
}
