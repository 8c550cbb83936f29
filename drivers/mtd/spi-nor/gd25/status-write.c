// SPDX-License-Identifier: GPL-2.0
/*
 * The only file that writes a status register.
 *
 * Each bit has a live copy, which is the one that can be read, and a stored one.
 * A write after 50h changes the first, and one after 06h overwrites both. So an
 * edit is made to each copy, the stored one is written, and then the live one.
 */

#include <trace/events/gd25.h>

#include "operation.h"
#include "status-write.h"

/* What keeps the status registers from being written, or may; NULL if nothing does */
static const char *gd25_status_guard(struct gd25_chip *chip)
{
	u32 sr = chip->status.live;

	if (sr & chip->part->sr.srp1)
		return sr & GD25_SR_SRP0 ? "locked permanently" : "locked until a power cycle";

	return (sr & (GD25_SR_SRP0 | GD25_SR_QE)) == GD25_SR_SRP0 ? "locked by the WP# pin" : NULL;
}

/* All bits that have to be written together with @bits */
static u32 gd25_status_registers(const struct gd25_part *part, u32 bits)
{
	if (bits && part->sr_write != GD25_WRITE_SPLIT)
		return GD25_SR1 | GD25_SR2;

	return (bits & GD25_SR1 ? GD25_SR1 : 0) | (bits & GD25_SR2 ? GD25_SR2 : 0) |
	       (bits & GD25_SR3 ? GD25_SR3 : 0);
}

static int gd25_status_issue(struct gd25_chip *chip, u8 opcode, u32 val, size_t len, bool store)
{
	/* With WEL set, a write that follows 50h might be stored after all. */
	int ret = store ? gd25_status_write_enable(chip) :
			  gd25_bus_command(&chip->bus, SPINOR_OP_WRDI) ?:
			  gd25_bus_command(&chip->bus, GD25_CMD_VOLATILE_WREN);

	return ret ?: gd25_bus_write_reg(&chip->bus, opcode, val, len);
}

/*
 * One command, read back. LB and SRP1 go out as 0 unless they are in @once, so no
 * value that came from the bus can set them. A 0 does not clear one that is set.
 */
static int gd25_status_send(struct gd25_chip *chip, u32 regs, u32 want, u32 once, bool store)
{
	static const u8 opcodes[] = { SPINOR_OP_WRSR, GD25_CMD_WRSR2, GD25_CMD_WRSR3 };
	const struct gd25_part *part = chip->part;
	u32 val = (want & gd25_writable_bits(part)) | once, wrong;
	unsigned int len = hweight32(regs) / BITS_PER_BYTE;
	u8 opcode;
	int ret;

	if (!regs)
		return 0;

	/* QE or ADP may change, and with them the commands and modes. */
	chip->configured = false;

	opcode = opcodes[__ffs(regs) / BITS_PER_BYTE];
	wrong = (chip->status.live ^ val) & regs & (gd25_writable_bits(part) | once);
	trace_gd25_start(chip->bus.dev, opcode, 0, len, 0);
	ret = gd25_status_issue(chip, opcode, val >> __ffs(regs), len, store);

	/* If the live copy is right already, only WIP shows that the chip did not miss it. */
	if (!ret && store && !wrong) {
		u32 sr1;

		ret = gd25_status_poll(chip, &sr1);
		if (!ret && !(sr1 & (GD25_SR_WIP | GD25_SR_WEL)))
			ret = gd25_status_issue(chip, opcode, val >> __ffs(regs), len, true);
	}

	ret = ret ?: gd25_op_wait_status_write(chip) ?: gd25_status_read(chip);
	if (!ret && (chip->status.live & GD25_SR_WIP))
		ret = gd25_op_wait_status_write(chip) ?: gd25_status_read(chip);
	trace_gd25_done(chip->bus.dev, opcode, 0, len, ret);
	if (ret)
		return ret;

	/* A write that runs clears WEL, even if it changes nothing that can be seen. */
	if (chip->status.live & GD25_SR_WEL)
		return gd25_bus_command(&chip->bus, SPINOR_OP_WRDI) ?: -EPERM;

	wrong = (chip->status.live ^ (want | once)) & regs &
		(gd25_writable_bits(part) | part->sr.srp1 | once);
	if (wrong && wrong == (once & part->sr.srp1))
		return -EOPNOTSUPP;

	return wrong ? -EPERM : 0;
}

static int gd25_status_send_all(struct gd25_chip *chip, u32 regs, u32 want, u32 once, bool store)
{
	const struct gd25_part *part = chip->part;
	u32 last = once & part->sr.srp1 ? GD25_SR2 : GD25_SR1;
	int ret = -EPERM;

	if (part->sr_write != GD25_WRITE_SPLIT)
		ret = gd25_status_send(chip, regs, want, once, store);

	/*
	 * SRP0 or SRP1 may shut out further writes, so its register goes last. So
	 * a chip of unknown generation gets a one-byte 01h only if it took 31h.
	 */
	if (ret == -EPERM && part->sr_write != GD25_WRITE_JOINT)
		ret = gd25_status_send(chip, regs & GD25_SR3, want, once, store) ?:
		      gd25_status_send(chip, regs & ~GD25_SR3 & ~last, want, once, store) ?:
		      gd25_status_send(chip, regs & last, want, once, store);

	return ret;
}

/* Writes the registers that hold @bits. */
static int gd25_status_write(struct gd25_chip *chip, u32 bits, u32 want, u32 once, bool store)
{
	u32 regs = gd25_status_registers(chip->part, bits);
	int ret;

	ret = gd25_status_send_all(chip, regs, want, once, store);

	/* 50h sets no WEL, so a write that the chip missed, as within tPUW, looks refused. */
	if (ret == -EPERM && !store) {
		gd25_delay(GD25_T_PUW_US);
		ret = gd25_status_send_all(chip, regs, want, once, store);
	}

	if (ret == -EOPNOTSUPP)
		dev_warn(chip->bus.dev, "this chip was not ordered with the SRP1 lock\n");
	else if (ret == -EPERM)
		dev_warn(chip->bus.dev, "status write refused: %s (wanted %06x, read %06x)\n",
			 gd25_status_guard(chip) ?: "the chip ignored it", want | once,
			 chip->status.live);

	return ret;
}

/* Makes the live copy @want, and leaves the stored one alone. */
static int gd25_status_override(struct gd25_chip *chip, u32 want, u32 once)
{
	const struct gd25_part *part = chip->part;
	struct gd25_copies was = gd25_stored_infer(chip);
	u32 bits = (was.live ^ (want | once)) & (gd25_writable_bits(part) | part->sr.srp1);
	int ret = gd25_status_write(chip, bits, want, once, false);

	if (!ret && ((chip->status.live ^ want) & gd25_writable_bits(part)))
		ret = gd25_fault(&chip->bus, "the chip has lost its configuration (status %06x)",
				 chip->status.live);

	/* After a fault the write may have happened, and must not later pass for stored. */
	if (ret == -EIO)
		chip->status.live = want;
	gd25_stored_set(chip, was.stored, was.known);
	return ret;
}

static int gd25_status_apply(struct gd25_chip *chip, const struct gd25_edit *edit, u32 *sr)
{
	if (edit->apply)
		return edit->apply(chip, edit, sr);

	*sr = (*sr & ~edit->mask) | edit->value;
	return 0;
}

static bool gd25_status_protects(const struct gd25_part *part, u32 sr, u32 other)
{
	return gd25_range_covers(gd25_range_decode(part, sr), gd25_range_decode(part, other));
}

/* Works out the stored copy, and which of its registers to write. */
static int gd25_status_plan_store(struct gd25_chip *chip, struct gd25_edit *edit)
{
	const struct gd25_part *part = chip->part;
	u32 writable = gd25_writable_bits(part), lock = gd25_lock_bits(part) & ~GD25_SR_SRP0;
	struct gd25_copies *from = &edit->from, *to = &edit->to;
	u32 regs;
	int ret = 0;

	if ((from->live ^ from->stored) & writable)
		ret = gd25_status_apply(chip, edit, &to->stored);
	else
		to->stored = to->live;
	if (ret)
		return ret;
	to->stored &= writable;

	/* WP# is a data line here. Storing SRP0 without QE would let it lock QE out. */
	if (to->live & ~to->stored & GD25_SR_QE)
		to->stored &= from->stored | ~GD25_SR_SRP0;

	if ((edit->once & part->sr.srp1) && ((to->live ^ to->stored) & writable)) {
		dev_warn(chip->bus.dev, "cannot lock permanently while volatile bits are in force\n");
		return -EBUSY;
	}

	/* A bootloader's volatile bits look stored, so what is asked for is stored once anyway. */
	regs = gd25_status_registers(part, (to->stored ^ from->stored) |
				     ((edit->must_store | edit->once) & ~from->known) |
				     (edit->once & ~from->live));

	/* BP stored beside a CMP that was never meant for it would lock the opposite range. */
	if (regs & (GD25_SR_BP | (to->stored & part->sr.cmp)))
		regs |= gd25_status_registers(part, lock & ~from->known);

	/* The write replaces the live copy too, and must not lift a lock even for a moment. */
	if (regs && !gd25_status_protects(part, (from->live & ~regs) | (to->stored & regs),
					  to->live)) {
		if (!gd25_status_protects(part, to->live, to->stored))
			goto would_lift;

		dev_notice(chip->bus.dev, "storing the volatile lock too, as it cannot be lifted\n");
		to->stored = (to->stored & ~lock) | (to->live & lock);
		regs |= gd25_status_registers(part, to->stored ^ from->stored);
	}

	if (part->sr_write != GD25_WRITE_JOINT && gd25_range_decode(part, to->live).len &&
	    ((from->live ^ to->stored) & (to->live ^ to->stored) & regs & part->sr.cmp))
		goto would_lift;

	if (regs & GD25_SR_BP & ~from->known)
		dev_notice(chip->bus.dev, "storing the lock bits, over any that volatile ones hid\n");

	edit->to_store = regs;
	return 0;

would_lift:
	dev_warn(chip->bus.dev, "cannot store this without lifting the volatile or the stored lock\n");
	return -EBUSY;
}

static int gd25_status_plan(struct gd25_chip *chip, struct gd25_edit *edit)
{
	int ret;

	if (!edit->store && chip->part->no_volatile) {
		dev_warn(chip->bus.dev, "this chip is not known to have volatile status bits\n");
		return -EOPNOTSUPP;
	}

	edit->from = gd25_stored_infer(chip);
	edit->to = edit->from;
	ret = gd25_status_apply(chip, edit, &edit->to.live);
	if (!ret && edit->store)
		ret = gd25_status_plan_store(chip, edit);

	edit->planned = !ret;
	return ret;
}

static int gd25_status_store(struct gd25_chip *chip, struct gd25_edit *edit)
{
	const struct gd25_copies *from = &edit->from;
	u32 regs = edit->to_store, missing;
	int ret = gd25_status_write(chip, regs, edit->to.stored, edit->once, true);

	/* A chip without SRP1 takes the SRP0 half of a request for it: undo that. */
	if (ret == -EOPNOTSUPP)
		return gd25_status_write(chip, chip->status.live ^ from->live, from->stored, 0,
					 true) == -EIO ? -EIO : ret;

	/* A bit that is neither as it was nor as it was sent shows a loss of power. */
	if (ret == -EPERM && ((chip->status.live ^ from->live) &
			      (chip->status.live ^ edit->to.stored) &
			      gd25_writable_bits(chip->part)))
		return gd25_fault(&chip->bus, "the status changed under a status write");

	/* A guard may refuse the rest once every change that was asked for shows. */
	missing = (edit->to.stored ^ from->stored) &
		  ((chip->status.live ^ edit->to.stored) | ~(chip->status.live ^ from->live));
	if (!ret)
		edit->to.known |= regs;
	else if (ret != -EPERM || !gd25_status_guard(chip) || missing ||
		 (edit->once & ~chip->status.live))
		return ret;

	edit->to_store = 0;
	return 0;
}

/* The chip must be idle and in SPI mode, and chip->status fresh. */
int gd25_status_edit(struct gd25_chip *chip, struct gd25_edit *edit)
{
	u32 srp1 = edit->once & chip->part->sr.srp1;
	int ret;

	ret = edit->planned ? 0 : gd25_status_plan(chip, edit);
	if (!ret && edit->to_store)
		ret = gd25_status_store(chip, edit);
	if (ret)
		return ret;

	gd25_stored_set(chip, edit->to.stored, edit->to.known);

	ret = gd25_status_override(chip, edit->to.live, srp1);
	if (ret == -EOPNOTSUPP && gd25_status_override(chip, edit->from.live, 0) == -EIO)
		return -EIO;

	/* A guard that has just been stored may keep the live copy from being put back. */
	if (ret == -EPERM && gd25_status_guard(chip) && edit->to.stored != edit->from.stored)
		ret = 0;
	if (!ret && srp1)
		chip->locked_down = true;

	return ret;
}

/* Under a lock, QE stays volatile: stored, it would store that lock too, and disarm WP#. */
int gd25_status_quad_enable(struct gd25_chip *chip, bool may_store)
{
	const struct gd25_part *part = chip->part;
	struct gd25_edit edit = { .mask = GD25_SR_QE, .value = GD25_SR_QE };
	u32 bars = part->sr.srp1 | (part->no_volatile ? GD25_SR_SRP0 : gd25_lock_bits(part));
	int ret = -EPERM;

	/* The B generation ignores 50h, and then has no volatile lock to store either. */
	if (part->unsure && (chip->status.live & gd25_lock_bits(part)))
		ret = gd25_status_override(chip, chip->status.live | GD25_SR_QE, 0);
	if (ret != -EPERM)
		return ret;

	edit.store = (may_store || part->no_volatile) && !READ_ONCE(chip->volatile_status) &&
		     !(chip->status.live & bars);
	return gd25_status_edit(chip, &edit);
}

/* The chip is about to be reset, or may lose power. */
void gd25_status_save(struct gd25_chip *chip)
{
	if (!chip->restore)
		chip->saved = gd25_stored_infer(chip);
	chip->restore = !chip->part->no_volatile || chip->part->unsure;
}

/* Puts the saved live copy back, but not over a lock that firmware has set meanwhile. */
int gd25_status_restore(struct gd25_chip *chip)
{
	const struct gd25_part *part = chip->part;
	u32 now = chip->status.live, want = chip->saved.live, srp1 = 0;
	u32 keep = GD25_SR_ADP | part->sr.srp1 | (now & part->sr.wps) |
		   (GD25_SR_QE & ~now & ~chip->mode.sr_mask);
	int ret;

	if (!chip->restore)
		return 0;

	if ((now ^ chip->saved.stored) & gd25_lock_bits(part))
		keep |= gd25_status_protects(part, want, now) ? now & GD25_SR_SRP0 :
								gd25_lock_bits(part);

	/* Only the user's own lock-down, and never together with SRP0. */
	if (chip->locked_down && !((want | (now & keep)) & GD25_SR_SRP0))
		srp1 = want & part->sr.srp1;

	/* A refusal stands, and is logged. */
	want = (want & ~keep) | (now & keep);
	ret = gd25_status_override(chip, want, srp1);
	if (ret && ret != -EPERM && ret != -EOPNOTSUPP)
		return ret;

	chip->restore = false;
	return 0;
}
