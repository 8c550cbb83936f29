// SPDX-License-Identifier: GPL-2.0
/*
 * What the driver believes of the stored copy of the status registers. No command
 * reads that copy, so it is inferred from how the live one has changed.
 */

#include "chip.h"

/**
 * gd25_stored_set() - record what the stored copy is now
 * @chip: the chip
 * @bits: the stored copy
 * @known: the mask of those @bits that the driver stored itself
 *
 * This accounts for every change that the live copy has shown so far.
 *
 * Context: Bus lock held.
 */
void gd25_stored_set(struct gd25_chip *chip, u32 bits, u32 known)
{
	lockdep_assert_held(&chip->bus.lock);

	chip->stored.bits = bits;
	chip->stored.known = known;
	chip->status.changed = 0;
	chip->status.changed_again = false;
}

/* The writable bits that someone else has set, or that a loss of power has reloaded */
static u32 gd25_bits_replaced(const struct gd25_chip *chip)
{
	u32 lock_bits = gd25_lock_bits(chip->part);
	u32 changed = chip->status.changed;

	/* The bits of a lock mean something only together. */
	if (changed & lock_bits)
		return changed | lock_bits;

	return changed;
}

/**
 * gd25_stored_infer() - bring the belief up to date with the status as last read
 * @chip: the chip
 *
 * A live bit that changed without the driver has come from the stored copy, or is
 * taken to be in it.
 *
 * Context: Bus lock held.
 * Return: both copies.
 */
struct gd25_copies gd25_stored_infer(struct gd25_chip *chip)
{
	const struct gd25_status *status = &chip->status;
	u32 replaced = gd25_bits_replaced(chip);
	u32 disproved = replaced & (status->live ^ chip->stored.bits);
	struct gd25_copies copies = {
		.live = status->live,
		.stored = chip->stored.bits ^ disproved,
		.known = chip->stored.known & ~disproved,
	};

	/* A value that came and went may have been stored, and be hidden by a volatile one now. */
	if (status->changed_again)
		copies.known &= ~replaced;

	gd25_stored_set(chip, copies.stored, copies.known);
	return copies;
}
