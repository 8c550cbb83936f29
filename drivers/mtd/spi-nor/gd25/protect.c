// SPDX-License-Identifier: GPL-2.0
/* The MTD lock, unlock and is_locked hooks. */

#include "hooks.h"
#include "status-write.h"

static int gd25_check_wps(struct gd25_chip *chip, u32 sr)
{
	return sr & chip->part->sr.wps ? -EOPNOTSUPP : 0;
}

/*
 * Patterns without CMP come first: software that knows only SR1 can undo those.
 * But where CMP has a write of its own, changing it inverts the range for a moment.
 */
static u32 gd25_cmp_to_keep(const struct gd25_part *part, u32 sr)
{
	return part->sr_write != GD25_WRITE_JOINT && gd25_range_decode(part, sr).len ?
	       part->sr.cmp : 0;
}

/* Protects the largest range within @bounds, and returns it. */
static struct gd25_range gd25_set_range(const struct gd25_part *part, u32 *sr,
					struct gd25_range bounds)
{
	u32 bits = gd25_range_encode(part, bounds, *sr & gd25_cmp_to_keep(part, *sr));

	*sr = (*sr & ~(GD25_SR_BP | part->sr.cmp)) | bits;
	return gd25_range_decode(part, bits);
}

static int gd25_suggest(struct gd25_chip *chip, struct gd25_range asked, struct gd25_range both)
{
	const struct gd25_part *part = chip->part;
	struct gd25_range below = gd25_range_decode(part, gd25_range_encode(part, both, 0));
	struct gd25_range above = { .len = part->size }, range;
	unsigned int pos = 0;

	while (gd25_range_next(part, &pos, &range))
		if (range.len < above.len && gd25_range_covers(range, both))
			above = range;

	dev_warn(chip->bus.dev,
		 "cannot add %#x+%#x to the protected range; the nearest ranges are %#x+%#x and %#x+%#x\n",
		 asked.start, asked.len, below.start, below.len, above.start, above.len);
	return -EINVAL;
}

/* fw_setenv unlocks its block and locks it again, and knows nothing of what else was freed. */
static bool gd25_undo_unlock(struct gd25_chip *chip, struct gd25_range asked, u32 *sr)
{
	struct gd25 *gd = chip_to_gd25(chip);

	if (memcmp(&asked, &gd->unlock.asked, sizeof(asked)) ||
	    (*sr & gd25_lock_bits(chip->part)) != gd->unlock.after)
		return false;

	gd25_set_range(chip->part, sr, gd25_range_decode(chip->part, gd->unlock.before));
	*sr |= gd->unlock.before & GD25_SR_SRP0;
	return true;
}

static int gd25_apply_lock(struct gd25_chip *chip, const struct gd25_edit *edit, u32 *sr)
{
	const struct gd25_part *part = chip->part;
	struct gd25_range now = gd25_range_decode(part, *sr), asked = edit->range, both = asked;
	u32 was = *sr;

	if (gd25_check_wps(chip, was) || gd25_range_covers(now, asked) ||
	    gd25_undo_unlock(chip, asked, sr))
		return gd25_check_wps(chip, was);

	if (now.len) {
		both.start = min(now.start, asked.start);
		both.len = max(now.start + now.len, asked.start + asked.len) - both.start;
	}

	if (both.len > now.len + asked.len || gd25_set_range(part, sr, both).len != both.len)
		return gd25_suggest(chip, asked, both);

	if ((*sr ^ was) & gd25_cmp_to_keep(part, was)) {
		dev_warn(chip->bus.dev, "cannot extend the lock to %#x+%#x without lifting it; unlock first\n",
			 both.start, both.len);
		return -EBUSY;
	}

	if (chip->has_wp && !chip->no_wp)
		*sr |= GD25_SR_SRP0;

	return 0;
}

static int gd25_apply_unlock(struct gd25_chip *chip, const struct gd25_edit *edit, u32 *sr)
{
	const struct gd25_part *part = chip->part;
	struct gd25_range now = gd25_range_decode(part, *sr), asked = edit->range, rest = { }, kept;
	u32 asked_end = asked.start + asked.len, now_end = now.start + now.len, was = *sr;

	if (gd25_check_wps(chip, was) || (now.len && !gd25_overlaps(now, asked.start, asked.len)))
		return gd25_check_wps(chip, was);

	if (asked.start > now.start && asked_end < now_end) {
		dev_warn(chip->bus.dev, "cannot unlock %#x+%#x in the middle of %#x+%#x\n",
			 asked.start, asked.len, now.start, now.len);
		return -EINVAL;
	}

	if (now.len && asked.start > now.start)
		rest = (struct gd25_range) { now.start, asked.start - now.start };
	else if (asked_end < now_end)
		rest = (struct gd25_range) { asked_end, now_end - asked_end };

	kept = now.len ? gd25_set_range(part, sr, rest) : now;
	if (!kept.len && chip->has_wp)
		*sr &= ~GD25_SR_SRP0;

	if (kept.len < rest.len)
		dev_warn(chip->bus.dev, "unlocking %#x+%#x frees more than asked: %#x+%#x stays locked\n",
			 asked.start, asked.len, kept.start, kept.len);

	/* This runs for the live copy, and again for a stored one that differs. */
	if (now.len && sr == &edit->to.live) {
		struct gd25 *gd = chip_to_gd25(chip);

		gd->unlock.asked = kept.len < rest.len && gd25_range_covers(now, asked) ?
				   asked : (struct gd25_range) { };
		gd->unlock.before = was;
		gd->unlock.after = *sr & gd25_lock_bits(part);
	}

	return 0;
}

static int gd25_lock(struct mtd_info *mtd, loff_t ofs, u64 len)
{
	struct gd25 *gd = mtd_to_gd25(mtd);
	struct gd25_edit edit = {
		.apply = gd25_apply_lock, .range = { ofs, len },
		.must_store = gd25_lock_bits(gd->chip.part),
		.store = !READ_ONCE(gd->chip.volatile_status),
	};

	return gd25_configure(gd, &edit);
}

static bool gd25_unlock_would_change(struct gd25_chip *chip, u32 sr, struct gd25_range asked)
{
	struct gd25_range locked = gd25_range_decode(chip->part, sr);

	if (sr & chip->part->sr.wps)
		return true;
	if (locked.len)
		return gd25_overlaps(locked, asked.start, asked.len);

	return chip->has_wp && (sr & GD25_SR_SRP0);
}

/* The question that gd25_unlock() asks first, and its answer */
struct gd25_unlock_query {
	struct gd25_range range;
	bool needs_write;
};

/* One read of each register is enough while it agrees with what the driver knows. */
static int gd25_unlock_query_step(struct gd25 *gd, struct gd25_request *req)
{
	struct gd25_unlock_query *query = req->buf;
	struct gd25_chip *chip = &gd->chip;
	u32 mask = gd25_lock_bits(chip->part) | chip->part->sr.wps;
	struct gd25_copies copies;
	u32 sr;
	int ret;

	ret = gd25_status_peek(chip, mask, &sr);
	if (ret)
		return ret;

	copies = gd25_stored_infer(chip);
	query->needs_write = ((sr ^ copies.live) & mask) ||
			     gd25_unlock_would_change(chip, copies.live, query->range) ||
			     gd25_unlock_would_change(chip, copies.stored, query->range);
	return 0;
}

static bool gd25_found_no_lock(const struct gd25_chip *chip, const struct gd25_edit *edit)
{
	return edit->planned && !gd25_range_decode(chip->part, READ_ONCE(chip->status.live)).len &&
	       !gd25_range_decode(chip->part, edit->from.stored).len;
}

/* OpenWrt's mtd unlocks each block before it writes. That must not wait for other writers. */
static int gd25_unlock(struct mtd_info *mtd, loff_t ofs, u64 len)
{
	struct gd25 *gd = mtd_to_gd25(mtd);
	struct gd25_edit edit = {
		.apply = gd25_apply_unlock, .range = { ofs, len },
		.store = !READ_ONCE(gd->chip.volatile_status),
	};
	struct gd25_unlock_query query = { .range = edit.range };
	struct gd25_request req = {
		.step = gd25_unlock_query_step,
		.access = GD25_QUERY,
		.buf = &query,
	};
	int ret;

	ret = gd25_request(gd, &req);
	if (ret)
		return ret;

	/* A chip without volatile bits refuses whatever asks for them. */
	if (!query.needs_write && (edit.store || !gd->chip.part->no_volatile))
		return 0;

	ret = gd25_configure(gd, &edit);

	/* The guard has only kept SRP0 from being cleared. The range is as writable as asked. */
	if (ret == -EPERM && gd25_found_no_lock(&gd->chip, &edit))
		return 0;

	return ret;
}

int gd25_protect_query(struct gd25 *gd, struct gd25_range *range)
{
	u32 sr = 0;
	int ret = gd25_query(gd, &sr) ?: gd25_check_wps(&gd->chip, sr);

	*range = gd25_range_decode(gd->chip.part, sr);
	return ret;
}

static int gd25_is_locked(struct mtd_info *mtd, loff_t ofs, u64 len)
{
	struct gd25_range asked = { ofs, len }, locked;

	return gd25_protect_query(mtd_to_gd25(mtd), &locked) ?: gd25_range_covers(locked, asked);
}

void gd25_protect_init(struct gd25 *gd)
{
	struct mtd_info *mtd = &gd->nor->mtd;

	mtd->_lock = gd25_lock;
	mtd->_unlock = gd25_unlock;
	mtd->_is_locked = gd25_is_locked;

	if (gd25_check_wps(&gd->chip, gd->chip.status.live))
		gd25_withhold(&gd->chip, GD25_LOCKING, "WPS selects per-block locks");

	/* SWP_DISABLE_ON_VOLATILE is for chips that power up locked, and these do not. */
	if (IS_ENABLED(CONFIG_MTD_SPI_NOR_SWP_DISABLE) && gd25_unlock(mtd, 0, mtd->size))
		dev_warn(gd->chip.bus.dev, "cannot lift the write protection\n");
}
