// SPDX-License-Identifier: GPL-2.0
/*
 * The only file that writes a status register.
 *
 * Each bit has a live copy, which is the one that can be read, and a stored one.
 * A write after 50h changes the first, and one after 06h overwrites both. So a
 * stored write first resets the idle chip to see the stored copy, edits that,
 * and puts the live one back.
 */

#include <linux/delay.h>

#include "gd25.h"

static u32 gd25_lock_bits(const struct gd25_part *part)
{
	return GD25_SR_BP | GD25_SR_SRP0 | part->sr.cmp;
}

/* Why the chip may refuse a status write, or NULL */
static const char *gd25_status_guard(const struct gd25_part *part, u32 sr)
{
	if (sr & part->sr.srp1)
		return sr & GD25_SR_SRP0 ? "locked permanently" : "locked until a power cycle";
	if ((sr & (GD25_SR_SRP0 | GD25_SR_QE)) == GD25_SR_SRP0)
		return "locked by the WP# pin";

	return NULL;
}

/* Writes @len registers, from number @first, unless they hold @to already. */
static int gd25_status_write_regs(struct gd25 *gd, unsigned int first, unsigned int len,
				  u32 to, bool stored)
{
	static const u8 opcodes[] = { SPINOR_OP_WRSR, GD25_CMD_WRSR2, GD25_CMD_WRSR3 };
	const struct gd25_part *part = gd->part;
	const char *guard = gd25_status_guard(part, gd->sr);
	unsigned int shift = first * BITS_PER_BYTE;
	u32 mask = (gd25_status_writable(part) | part->sr.srp1 | to) &
		   (BIT(len * BITS_PER_BYTE) - 1) << shift;
	u8 data[] = { to >> shift, to >> (shift + BITS_PER_BYTE) };
	struct gd25_op op = {
		.type = GD25_OP_STATUS,
		.cmd = gd25_cmd(opcodes[first], 0, gd25_bus_lanes(gd)),
		.data = data,
		.len = len,
		.volatile_write = !stored,
	};
	bool overlay = gd->overlay;
	u32 before = gd->sr;
	int ret;

	if (!((before ^ to) & mask))
		return 0;

	gd->overlay |= !stored;
	gd->known_stored = 0;

	ret = gd25_op_run_locked(gd, &op);
	if (ret && !op.refused)
		return ret;

	ret = gd25_status_read_stable(gd);
	if (ret)
		return ret;
	if (!((gd->sr ^ to) & mask))
		return 0;
	if (gd->sr == before)
		gd->overlay = overlay;

	if (((gd->sr ^ to) & mask) == (to & part->sr.srp1) &&
	    !(guard && gd->sr == before)) {
		dev_warn(gd->dev, "this chip was not ordered with the SRP1 lock\n");
		return -EOPNOTSUPP;
	}

	dev_warn(gd->dev, "status write refused: %s (wanted %06x, read %06x)\n",
		 guard ?: "the chip ignored it", to & mask, gd->sr & mask);
	return -EPERM;
}

/*
 * LB and SRP1 go out as 0 unless they are in @once, so no value that came from
 * the bus can set them. A 0 does not clear one that has taken effect.
 */
static int gd25_status_write(struct gd25 *gd, u32 to, u32 once, bool stored)
{
	unsigned int last = once & gd->part->sr.srp1 ? 1 : 0;

	to = (to & gd25_status_writable(gd->part)) | once;

	/* A one-byte 01h would clear bits of SR2. */
	if (!gd->part->has_sr3)
		return gd25_status_write_regs(gd, 0, 2, to, stored);

	/* SRP0 or SRP1 may shut out further writes, so its register goes last. */
	return gd25_status_write_regs(gd, 2, 1, to, stored) ?:
	       gd25_status_write_regs(gd, !last, 1, to, stored) ?:
	       gd25_status_write_regs(gd, last, 1, to, stored);
}

/* A chip without SRP1 takes the SRP0 half of a request for it: undo that. */
static int gd25_status_write_or_undo(struct gd25 *gd, u32 to, u32 once, bool stored)
{
	u32 before = gd->sr;
	int ret = 0;

	/* Swapping SRP0 for SRP1 in one write could tear, and leave both set for ever. */
	if ((once & gd->part->sr.srp1) && (before & ~to & GD25_SR_SRP0))
		ret = gd25_status_write(gd, to, 0, stored);
	if (!ret)
		ret = gd25_status_write(gd, to, once, stored);
	if (ret == -EOPNOTSUPP)
		gd25_status_write(gd, before, 0, stored);

	return ret;
}

/* Loads the stored copy into the live one. WEL shows that the reset happened. */
static int gd25_status_reload(struct gd25 *gd)
{
	int ret;

	gd->dirty = true;
	gd->mode_mask = 0;

	ret = gd25_status_write_enable(gd) ?:
	      gd25_bus_command(gd, SPINOR_OP_SRSTEN) ?:
	      gd25_bus_command(gd, SPINOR_OP_SRST);
	fsleep(GD25_T_RST);
	if (!ret)
		ret = gd25_status_read_stable(gd);
	if (!ret && (gd->sr & GD25_SR_WEL))
		ret = gd25_bus_fault(gd, "the chip ignored a reset");

	return ret;
}

static int gd25_status_apply(struct gd25 *gd, const struct gd25_change *change, u32 *sr)
{
	if (change->apply)
		return change->apply(gd, change, sr);

	*sr = (*sr & ~change->mask) | change->value;
	return 0;
}

/* Makes @change in the stored copy, and leaves @want in the live one. */
static int gd25_status_store(struct gd25 *gd, const struct gd25_change *change, u32 want)
{
	const struct gd25_part *part = gd->part;
	u32 srp1 = change->once & part->sr.srp1;
	u32 once = change->once;
	u32 next, differ;
	int ret = 0;

	/* From here on, recovery puts the live copy back if anything fails. */
	gd->restore = true;

	/* A reset must not get round a guard that is in force, so try a write first. */
	if (gd25_status_guard(part, gd->sr))
		ret = gd25_status_write(gd, gd->sr & ~GD25_SR_SRP0, 0, false);
	if (ret == -EPERM)
		gd->restore = false;
	if (ret)
		return ret;

	ret = gd25_status_reload(gd);
	if (ret)
		return ret;

	next = gd->sr;
	ret = gd25_status_apply(gd, change, &next);
	if (ret)
		return ret;

	/* WP# is a data line here. Storing SRP0 without QE would let it lock QE out. */
	if (want & ~next & GD25_SR_QE)
		next &= gd->sr | ~GD25_SR_SRP0;

	/* Once SRP1 is stored, the live copy cannot be put back. */
	differ = (next ^ want) & gd25_status_writable(part);
	if (srp1 && differ) {
		if (want & GD25_SR_SRP0) {
			dev_warn(gd->dev, "cannot lock permanently while volatile bits are in force\n");
			return -EBUSY;
		}
		next = gd->sr;
		once = 0;
	}

	ret = gd25_status_write_or_undo(gd, next, once, true);
	if (ret)
		return ret;

	gd->overlay = false;
	ret = gd25_status_write_or_undo(gd, want, srp1, false);
	if (ret)
		return ret;

	gd->known_stored = next & gd25_lock_bits(part);
	gd->saved = gd->sr;
	gd->restore = false;
	return 0;
}

/* Even if the live copy needs no change, a lock in it may not be stored yet. */
static bool gd25_status_may_need_storing(struct gd25 *gd)
{
	u32 lock = gd->sr & gd25_lock_bits(gd->part);

	return gd->overlay ||
	       (lock && lock != gd->known_stored && !gd25_status_guard(gd->part, gd->sr));
}

/* The chip must be idle and in SPI mode. It may be left dirty, even on success. */
int gd25_status_change(struct gd25 *gd, const struct gd25_change *change)
{
	bool stored = change->stored || !READ_ONCE(gd->volatile_status);
	u32 want;
	int ret;

	ret = gd25_status_read_stable(gd);
	if (ret)
		return ret;

	want = gd->sr | change->once;
	ret = gd25_status_apply(gd, change, &want);
	if (ret)
		return ret;

	if (want == gd->sr && !(stored && gd25_status_may_need_storing(gd)))
		return 0;

	if (stored)
		ret = gd25_status_store(gd, change, want);
	else
		ret = gd25_status_write_or_undo(gd, want, change->once, false);

	if (!ret && (change->once & gd->part->sr.srp1))
		gd->locked_down = true;

	return ret;
}

int gd25_status_quad_enable(struct gd25 *gd, bool may_store)
{
	static const struct gd25_change set_qe = { .mask = GD25_SR_QE, .value = GD25_SR_QE };
	bool stored = may_store && !READ_ONCE(gd->volatile_status);
	u32 want = gd->sr | GD25_SR_QE;

	/* Where SR2 is written alone, it holds nothing else that could be volatile. */
	if (gd->part->has_sr3)
		return gd25_status_write(gd, want, 0, stored);

	/* A lock that the bootloader left is not lifted, even for the length of a reset. */
	if (!stored || (gd->sr & (gd25_lock_bits(gd->part) | gd->part->sr.srp1)))
		return gd25_status_write(gd, want, 0, false);

	return gd25_status_store(gd, &set_qe, want);
}

/* Brings back the live copy after a reset or a loss of power. */
int gd25_status_restore(struct gd25 *gd)
{
	u32 srp1 = 0;
	int ret = 0;

	if (!gd->restore)
		return 0;

	/* Only the user's own lock-down, and never together with SRP0. */
	if (gd->locked_down && !(gd->saved & GD25_SR_SRP0))
		srp1 = gd->saved & gd->part->sr.srp1;

	if ((gd->sr ^ gd->saved) & (gd25_status_writable(gd->part) | srp1))
		ret = gd25_status_write(gd, gd->saved, srp1, false);

	/* A refusal has been logged, and asking again would not help. */
	if (ret && ret != -EPERM)
		return ret;

	gd->restore = false;
	return 0;
}
