// SPDX-License-Identifier: GPL-2.0
/* Which bytes the status bits and the individual block locks protect */

#include <linux/bitfield.h>
#include <linux/bitops.h>

#include "chip.h"

/* What BP4-0 and CMP protect */
static struct gsim_range gsim_bp_range(const struct gsim_model *model, u32 status)
{
	const struct gsim_protect *table = model->protect;
	unsigned int row = FIELD_GET(GSIM_BP, status & ~table->bottom);
	struct gsim_range range = { .len = table->density_kib[row] * SZ_1K };
	bool top = !(status & table->bottom);

	if (status & model->regs->cmp) {
		range.len = model->size - range.len;
		top = !top;
	}

	if (top && range.len)
		range.start = model->size - range.len;

	return range;
}

/**
 * gsim_block_lock_index() - Find the individual lock that covers an address
 * @chip: a chip of 16 MiB
 * @addr: in its array
 *
 * Context: Any.
 * Return: the lock's bit in &gsim_volatile.unlocked.
 */
unsigned int gsim_block_lock_index(const struct gsim_chip *chip, u32 addr)
{
	unsigned int sector = addr % GSIM_BLOCK_SIZE / GSIM_SECTOR_SIZE;
	unsigned int last_block = chip->model->size / GSIM_BLOCK_SIZE - 1;
	unsigned int block = addr / GSIM_BLOCK_SIZE;

	if (block == 0)
		return sector;
	if (block < last_block)
		return GSIM_SECTORS_PER_BLOCK + block - 1;

	return GSIM_NUM_BLOCK_LOCKS - GSIM_SECTORS_PER_BLOCK + sector;
}

static bool gsim_uses_block_locks(const struct gsim_chip *chip)
{
	return chip->status & chip->model->regs->wps;
}

/* From the first to the last sector of a range whose individual locks are set */
static struct gsim_range gsim_block_locked_range(const struct gsim_chip *chip, u32 start, u32 len)
{
	u32 first = round_down(start, GSIM_SECTOR_SIZE);
	struct gsim_range range = { };
	u32 addr;

	for (addr = first; addr < start + len; addr += GSIM_SECTOR_SIZE) {
		if (test_bit(gsim_block_lock_index(chip, addr), chip->vol.unlocked))
			continue;

		if (!range.len)
			range.start = addr;
		range.len = addr + GSIM_SECTOR_SIZE - range.start;
	}

	return range;
}

/**
 * gsim_protected_range() - Find the first and the last locked byte of the array
 * @chip: the chip
 *
 * Context: Needs the chip's lock.
 * Return: the range, which may have holes if individual block locks are in use.
 */
struct gsim_range gsim_protected_range(const struct gsim_chip *chip)
{
	lockdep_assert_held(&chip->lock);

	if (gsim_uses_block_locks(chip))
		return gsim_block_locked_range(chip, 0, chip->model->size);

	return gsim_bp_range(chip->model, chip->status);
}

/* Parts with CMP take a chip erase in just one or two of their unprotected states. */
static bool gsim_allows_chip_erase(const struct gsim_chip *chip)
{
	u32 cmp = chip->model->regs->cmp;
	u32 mask = GSIM_BP2_0 | cmp;
	u32 bits = chip->status & mask;

	if (!cmp || !bits)
		return true;

	return bits == mask && gsim_chip_has(chip, GSIM_HAS_CMP_CHIP_ERASE);
}

static bool gsim_array_is_protected(const struct gsim_chip *chip, u32 start, u32 len)
{
	struct gsim_range range;

	if (len == chip->model->size && !gsim_allows_chip_erase(chip))
		return true;

	if (gsim_uses_block_locks(chip))
		range = gsim_block_locked_range(chip, start, len);
	else
		range = gsim_bp_range(chip->model, chip->status);

	return gsim_overlaps(range, start, len);
}

/* A part has either one LB bit for all security registers, or one for each. */
static bool gsim_otp_is_protected(const struct gsim_chip *chip, u32 start)
{
	unsigned int index = start / chip->model->otp->size;
	u32 lb = chip->model->regs->lb;

	if (hweight32(lb) > 1)
		lb = BIT(__ffs(lb) + index);

	return chip->status & lb;
}

/**
 * gsim_is_protected() - Check a program or an erase against the locks
 * @chip: the chip
 * @space: the array or the security registers
 * @start: the first byte
 * @len: the number of bytes; all of the array means a chip erase
 *
 * Context: Needs the chip's lock.
 * Return: true if the chip refuses to change them.
 */
bool gsim_is_protected(const struct gsim_chip *chip, enum gd25_sim_space space, u32 start, u32 len)
{
	if (space == GD25_SIM_OTP)
		return gsim_otp_is_protected(chip, start);

	return gsim_array_is_protected(chip, start, len);
}
