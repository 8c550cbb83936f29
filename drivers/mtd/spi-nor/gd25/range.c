// SPDX-License-Identifier: GPL-2.0
/* From BP and CMP to the protected range. To encode a range, every pattern is tried. */

#include <linux/bitfield.h>

#include "gd25.h"

#define GD25_BP_PATTERNS	(FIELD_MAX(GD25_SR_BP) + 1)

struct gd25_range gd25_range_decode(const struct gd25_part *part, u32 sr)
{
	unsigned int n = (sr & part->bp.size) / GD25_SR_BP0;
	bool bottom = sr & part->bp.bottom;
	u32 len;

	if (sr & part->sr.wps)
		return (struct gd25_range) { };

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

bool gd25_range_covers(struct gd25_range outer, struct gd25_range inner)
{
	return !inner.len ||
	       (inner.start >= outer.start && inner.start + inner.len <= outer.start + outer.len);
}

static u32 gd25_pattern(const struct gd25_part *part, unsigned int i)
{
	return FIELD_PREP(GD25_SR_BP, i % GD25_BP_PATTERNS) |
	       (i >= GD25_BP_PATTERNS ? part->sr.cmp : 0);
}

/* The pattern for the largest range within @bounds; with CMP as in @cmp, if there is a choice */
u32 gd25_range_encode(const struct gd25_part *part, struct gd25_range bounds, u32 cmp)
{
	u32 best = 0, best_len = 0;
	unsigned int i;

	for (i = 0; i < 2 * GD25_BP_PATTERNS; i++) {
		u32 bits = gd25_pattern(part, i) ^ cmp;
		struct gd25_range range = gd25_range_decode(part, bits);

		if (range.len > best_len && gd25_range_covers(bounds, range)) {
			best = bits;
			best_len = range.len;
		}
	}

	return best;
}

/* Steps through the part's distinct ranges. @pos starts at 0. */
bool gd25_range_next(const struct gd25_part *part, unsigned int *pos, struct gd25_range *range)
{
	while (*pos < (part->sr.cmp ? 2 : 1) * GD25_BP_PATTERNS) {
		u32 bits = gd25_pattern(part, (*pos)++);

		*range = gd25_range_decode(part, bits);
		if (gd25_range_encode(part, *range, 0) == bits)
			return true;
	}

	return false;
}
