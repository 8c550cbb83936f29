// SPDX-License-Identifier: GPL-2.0
/* The status registers, and their volatile and non-volatile copies */

#include "chip.h"

/**
 * gsim_status_read() - Join the stored bits and those that show the chip's state
 * @chip: the chip
 *
 * Context: Needs the chip's lock.
 * Return: S23..S0.
 */
u32 gsim_status_read(const struct gsim_chip *chip)
{
	const struct gsim_regs *regs = chip->model->regs;
	const struct gsim_volatile *vol = &chip->vol;
	u32 status = chip->status | vol->errors;

	if (gsim_chip_is_busy(chip))
		status |= GSIM_WIP;
	if (vol->wel)
		status |= GSIM_WEL;
	if (vol->addr4)
		status |= regs->ads;
	if (vol->high_perf)
		status |= regs->hpf;
	if (vol->suspended.kind == GSIM_JOB_ERASE)
		status |= GSIM_SUS1;
	if (vol->suspended.kind == GSIM_JOB_PROGRAM)
		status |= regs->sus2;

	return status;
}

/* What a status write makes of one copy, leaving aside the LB bits */
static u32 gsim_status_merge(const struct gsim_chip *chip, u32 old, u32 value, u32 mask)
{
	const struct gsim_regs *regs = chip->model->regs;
	u32 writable = regs->writable;

	if (chip->config->srp1)
		writable |= regs->srp1;
	mask &= writable;

	return (old & ~mask) | (value & mask);
}

/**
 * gsim_status_write_volatile() - Change the copy that is in force, as after 50h
 * @chip: the chip
 * @value: S23..S0
 * @mask: the bits that the write covers; those that are read-only stay
 *
 * An LB bit is set in both copies, and for ever. The datasheets do not say that
 * 50h spares it, and this reading is the harder one on a driver.
 *
 * Context: Needs the chip's lock.
 */
void gsim_status_write_volatile(struct gsim_chip *chip, u32 value, u32 mask)
{
	const struct gsim_regs *regs = chip->model->regs;
	u32 lb = value & mask & regs->lb;

	lockdep_assert_held(&chip->lock);

	chip->status = gsim_status_merge(chip, chip->status, value, mask);
	chip->status |= lb;
	chip->nv_status |= lb;

	if (chip->vol.qpi && !(chip->status & regs->qe)) {
		gsim_violation(chip, "QE cleared in QPI mode");
		chip->vol.qpi = false;
	}
}

/**
 * gsim_status_write() - Change both copies, as after 06h
 * @chip: the chip
 * @value: S23..S0
 * @mask: the bits that the write covers; those that are read-only stay
 *
 * Context: Needs the chip's lock.
 */
void gsim_status_write(struct gsim_chip *chip, u32 value, u32 mask)
{
	lockdep_assert_held(&chip->lock);

	chip->nv_status = gsim_status_merge(chip, chip->nv_status, value, mask);
	gsim_status_write_volatile(chip, value, mask);
}

/**
 * gsim_status_storable() - Make a value fit for either copy
 * @chip: the chip
 * @status: any S23..S0
 *
 * Context: Any.
 * Return: @status without the bits that the part does not store, and with its fixed ones.
 */
u32 gsim_status_storable(const struct gsim_chip *chip, u32 status)
{
	const struct gsim_regs *regs = chip->model->regs;

	status &= regs->writable | regs->lb | regs->srp1;

	return status | regs->fixed;
}
