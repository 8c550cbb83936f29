// SPDX-License-Identifier: GPL-2.0
/* From BP and CMP to the protected range. To encode a range, every pattern is tried. */

#include <linux/bitfield.h>
#include <linux/minmax.h>

#include "part.h"

#define GD25_BP_PATTERNS	(FIELD_MAX(GD25_SR_BP) + 1)

/* The bytes that BP protects while CMP is clear */
static u32 gd25_bp_size(const struct gd25_part *part, u32 sr)
{
	const struct gd25_bp_layout *bp = part->bp;
	unsigned int level = FIELD_GET(GD25_SR_BP, sr & bp->level);

	if (level == 0)
		return 0;
	if (level >= bp->whole_chip_level)
		return part->size;
	if (sr & bp->sectors)
		return min(SZ_4K << (level - 1), SZ_32K);

	return bp->level_1_size << (level - 1);
}

/**
 * gd25_range_decode() - find what a status protects
 * @part: the part
 * @sr: the status registers
 *
 * Context: Any.
 * Return: the range. An empty one starts at 0. It is empty while WPS overrides BP.
 */
struct gd25_range gd25_range_decode(const struct gd25_part *part, u32 sr)
{
	bool at_bottom = sr & part->bp->bottom;
	struct gd25_range range = { };

	if (sr & part->sr.wps)
		return range;

	range.len = gd25_bp_size(part, sr);
	if (sr & part->sr.cmp) {
		range.len = part->size - range.len;
		at_bottom = !at_bottom;
	}

	if (range.len && !at_bottom)
		range.start = part->size - range.len;

	return range;
}

/**
 * gd25_range_covers() - does one range hold all of another?
 * @outer: the one
 * @inner: the other
 *
 * Context: Any.
 * Return: true if it does, or if @inner is empty.
 */
bool gd25_range_covers(struct gd25_range outer, struct gd25_range inner)
{
	if (!inner.len)
		return true;

	return inner.start >= outer.start && inner.start + inner.len <= outer.start + outer.len;
}

static unsigned int gd25_pattern_count(const struct gd25_part *part)
{
	if (part->sr.cmp)
		return 2 * GD25_BP_PATTERNS;

	return GD25_BP_PATTERNS;
}

/* The patterns without CMP come first. */
static u32 gd25_pattern(const struct gd25_part *part, unsigned int index)
{
	u32 bits = FIELD_PREP(GD25_SR_BP, index % GD25_BP_PATTERNS);

	if (index >= GD25_BP_PATTERNS)
		bits |= part->sr.cmp;

	return bits;
}

/**
 * gd25_range_encode() - find the bits that protect as much of a range as the part can
 * @part: the part
 * @bounds: nothing outside this range is protected
 * @cmp: the part's CMP bit or 0, whichever is preferred if both would do
 *
 * Context: Any.
 * Return: BP and CMP, in their places. They are 0 if no range fits into @bounds.
 */
u32 gd25_range_encode(const struct gd25_part *part, struct gd25_range bounds, u32 cmp)
{
	u32 best_bits = 0;
	u32 best_len = 0;
	unsigned int i;

	for (i = 0; i < gd25_pattern_count(part); i++) {
		u32 bits = gd25_pattern(part, i) ^ cmp;
		struct gd25_range range = gd25_range_decode(part, bits);

		if (range.len > best_len && gd25_range_covers(bounds, range)) {
			best_bits = bits;
			best_len = range.len;
		}
	}

	return best_bits;
}

/**
 * gd25_range_next() - step through the part's distinct ranges, the empty one included
 * @part: the part
 * @pos: the caller's cursor, which starts at 0
 * @range: receives the next range
 *
 * Context: Any.
 * Return: false if there is none left.
 */
bool gd25_range_next(const struct gd25_part *part, unsigned int *pos, struct gd25_range *range)
{
	while (*pos < gd25_pattern_count(part)) {
		u32 bits = gd25_pattern(part, *pos);

		*pos += 1;
		*range = gd25_range_decode(part, bits);

		/* Of the patterns that spell one range, only the first counts. */
		if (gd25_range_encode(part, *range, 0) == bits)
			return true;
	}

	return false;
}
