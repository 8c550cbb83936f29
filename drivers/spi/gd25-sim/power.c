// SPDX-License-Identifier: GPL-2.0
/* Reset and the supply: the two ways in which the chip loses its volatile state */

#include <linux/math64.h>
#include <linux/string.h>
#include <linux/time64.h>

#include "chip.h"

static void gsim_tear_job(struct gsim_chip *chip, const struct gsim_job *job)
{
	if (job->kind == GSIM_JOB_NONE)
		return;

	gsim_cells_tear(chip, job);
	chip->stats.torn++;
}

static void gsim_clear_volatile(struct gsim_chip *chip)
{
	gsim_tear_job(chip, &chip->vol.running);
	gsim_tear_job(chip, &chip->vol.suspended);

	memset(&chip->vol, 0, sizeof(chip->vol));
	chip->status = chip->nv_status;
	chip->vol.addr4 = chip->nv_status & chip->model->regs->adp;
}

/* The power-supply lock-down is SRP1 without SRP0. */
static bool gsim_is_locked_down(const struct gsim_chip *chip, u32 status)
{
	return (status & chip->model->regs->srp1) && !(status & GSIM_SRP0);
}

static void gsim_end_lock_down(struct gsim_chip *chip)
{
	if (gsim_is_locked_down(chip, chip->nv_status))
		chip->nv_status &= ~chip->model->regs->srp1;

	chip->status = chip->nv_status;
}

/* How long a reset would take now */
static u32 gsim_reset_us(const struct gsim_chip *chip)
{
	const struct gsim_times *times = gsim_chip_times(chip);
	const struct gsim_volatile *vol = &chip->vol;

	if (vol->running.kind == GSIM_JOB_ERASE || vol->suspended.kind == GSIM_JOB_ERASE)
		return times->t_rst_e_us;

	return times->t_rst_us;
}

/**
 * gsim_chip_reset() - Act on 99h or on RESET#
 * @chip: the chip
 *
 * Any job is torn, which is a violation.
 *
 * Context: Needs the chip's lock.
 */
void gsim_chip_reset(struct gsim_chip *chip)
{
	bool was_locked_down = gsim_is_locked_down(chip, chip->status);
	u32 reset_us = gsim_reset_us(chip);

	lockdep_assert_held(&chip->lock);

	if (gsim_job_is_running(chip) || gsim_job_is_suspended(chip))
		gsim_violation(chip, "reset tears a running or suspended operation");

	gsim_clear_volatile(chip);
	if (gsim_chip_has(chip, GSIM_HAS_RESET_UNLOCK))
		gsim_end_lock_down(chip);
	else if (was_locked_down)
		chip->status |= chip->model->regs->srp1;

	chip->suspended_op.len = 0;
	chip->ready_ns = chip->now_ns + reset_us * NSEC_PER_USEC;
	chip->stats.resets++;
}

static void gsim_start_puw(struct gsim_chip *chip)
{
	chip->inhibit_ns = chip->now_ns + mul_u32_u32(chip->config->puw_us, NSEC_PER_USEC);

	if (chip->config->vcc)
		chip->writable_ns = chip->now_ns + gsim_chip_times(chip)->t_puw_us * NSEC_PER_USEC;
}

/**
 * gsim_chip_set_power() - Switch the supply
 * @chip: the chip
 * @on: the new state; nothing happens if it is the old one
 *
 * Switching off tears any job. After switching on, the chip takes commands at
 * once, but on a board with a regulator, or with the "puw_us" option, it takes
 * no write until tPUW is over.
 *
 * Context: Needs the chip's lock.
 */
void gsim_chip_set_power(struct gsim_chip *chip, bool on)
{
	lockdep_assert_held(&chip->lock);

	if (chip->powered == on)
		return;

	chip->powered = on;
	chip->ready_ns = 0;
	if (on)
		gsim_start_puw(chip);
	else
		chip->stats.power_cuts++;

	gsim_clear_volatile(chip);
	gsim_end_lock_down(chip);
}
