// SPDX-License-Identifier: GPL-2.0
/*
 * Jobs over time: start, suspend, resume and end. There is no timer; whoever
 * takes the chip's lock brings the chip up to date.
 */

#include <linux/kernel.h>
#include <linux/ktime.h>
#include <linux/math64.h>

#include "chip.h"

/* From 7Ah to the next 75h, and from 7Ah to WIP: the same in every datasheet that gives them */
#define GSIM_T_RS_NS		(100 * NSEC_PER_USEC)
#define GSIM_T_RESUME_NS	200

static bool gsim_job_changes_array(const struct gsim_job *job)
{
	if (job->kind != GSIM_JOB_PROGRAM && job->kind != GSIM_JOB_ERASE)
		return false;

	return job->space == GD25_SIM_ARRAY;
}

/* Starts the clock of a new or resumed job, and notes what a power cut could tear. */
static void gsim_job_run(struct gsim_chip *chip, struct gsim_job *job)
{
	job->since_ns = chip->now_ns;

	if (!gsim_job_is_suspended(chip))
		chip->suspended_op.len = 0;

	if (gsim_job_changes_array(job)) {
		chip->last_op.start = job->start;
		chip->last_op.len = job->len;
	}
}

/* If gd25_sim_cut_power() means this job, it ends at a random instant, by a power cut. */
static void gsim_job_plan_power_cut(struct gsim_chip *chip, struct gsim_job *job)
{
	u32 fraction;

	if (!chip->faults.cut_in)
		return;

	chip->faults.cut_in--;
	if (chip->faults.cut_in)
		return;

	fraction = prandom_u32_state(&chip->rnd);
	job->left_ns = mul_u64_u32_shr(job->total_ns, fraction, BITS_PER_TYPE(fraction));
	job->undone_ns = job->total_ns - job->left_ns;
	job->cuts_power = true;
}

/* If gd25_sim_dip_at() means this job, it ends at the chosen instant, by a dip. */
static void gsim_job_plan_dip(struct gsim_chip *chip, struct gsim_job *job)
{
	if (job->cuts_power || !gsim_take_chance(&chip->faults.dip_count))
		return;

	job->left_ns = mul_u64_u32_div(job->total_ns, chip->faults.dip_permille, GSIM_PERMILLE);
	job->undone_ns = job->total_ns - job->left_ns;
	job->dips = true;
}

/**
 * gsim_job_start() - Make the chip busy
 * @chip: a chip without a running job
 * @kind: what it is to do
 * @space: the memory to change; any for a status write
 * @start: its first byte
 * @len: its length, which is at most a page for a program
 *
 * Context: Needs the chip's lock.
 * Return: the job, in which the caller fills in the data or the status bits.
 */
struct gsim_job *gsim_job_start(struct gsim_chip *chip, enum gsim_job_kind kind,
				enum gd25_sim_space space, u32 start, u32 len)
{
	struct gsim_job *job = &chip->vol.running;

	lockdep_assert_held(&chip->lock);

	*job = (struct gsim_job) {
		.kind = kind,
		.space = space,
		.start = start,
		.len = len,
	};
	job->total_ns = gsim_job_duration_ns(chip, job);
	job->left_ns = job->total_ns;

	if (kind == GSIM_JOB_PROGRAM) {
		job->fails = gsim_fault_strikes(chip, GD25_SIM_PROGRAM_FAIL);
		chip->vol.errors &= ~chip->model->regs->pe;
	} else if (kind == GSIM_JOB_ERASE) {
		job->fails = gsim_fault_strikes(chip, GD25_SIM_ERASE_FAIL);
		chip->vol.errors &= ~chip->model->regs->ee;
	}

	gsim_job_plan_power_cut(chip, job);
	gsim_job_plan_dip(chip, job);
	gsim_job_run(chip, job);

	return job;
}

/* The dip may lie well before the present, and tPUW counts from the dip. */
static void gsim_job_dip(struct gsim_chip *chip, struct gsim_job *job)
{
	u64 now_ns = chip->now_ns;

	chip->now_ns = min(now_ns, gsim_job_end_ns(job));
	job->left_ns = 0;
	gsim_chip_set_power(chip, false);
	gsim_chip_set_power(chip, true);
	chip->now_ns = now_ns;
}

static void gsim_job_end(struct gsim_chip *chip, struct gsim_job *job)
{
	if (job->dips) {
		gsim_job_dip(chip, job);
		return;
	}

	if (job->cuts_power) {
		job->left_ns = 0;
		chip->faults.host_down = true;
		gsim_chip_set_power(chip, false);
		return;
	}

	gsim_cells_complete(chip, job);
	job->kind = GSIM_JOB_NONE;
	chip->vol.wel = false;
}

/**
 * gsim_job_finish() - End the running job now
 * @chip: the chip
 *
 * Without one, it ends a job whose suspend the host has yet to see: on silicon
 * too, a job can end between 75h and the next status read.
 *
 * Context: Needs the chip's lock.
 * Return: false if there was neither.
 */
bool gsim_job_finish(struct gsim_chip *chip)
{
	lockdep_assert_held(&chip->lock);

	if (gsim_job_is_running(chip)) {
		gsim_job_end(chip, &chip->vol.running);
		return true;
	}

	if (!chip->vol.suspending)
		return false;

	chip->vol.suspending = false;
	chip->vol.suspended_ns = 0;
	chip->suspended_op.len = 0;
	gsim_job_end(chip, &chip->vol.suspended);

	return true;
}

/* A chip erase cannot be suspended, nor can a program within another suspend. */
static bool gsim_job_can_suspend(const struct gsim_chip *chip, const struct gsim_job *job)
{
	if (gsim_job_is_suspended(chip))
		return false;

	return gsim_job_changes_array(job) && job->len <= GSIM_BLOCK_SIZE;
}

/**
 * gsim_job_suspend() - Act on 75h
 * @chip: the chip, which stays busy for tSUS
 *
 * Context: Needs the chip's lock.
 * Return: false if no job is running that can be suspended.
 */
bool gsim_job_suspend(struct gsim_chip *chip)
{
	struct gsim_job *job = &chip->vol.running;
	u64 ran_ns = chip->now_ns - job->since_ns;

	lockdep_assert_held(&chip->lock);

	if (!gsim_job_can_suspend(chip, job))
		return false;

	if (job->resumed && ran_ns < GSIM_T_RS_NS)
		gsim_violation(chip, "75h only %llu ns after 7Ah: no progress", ran_ns);
	else
		job->left_ns -= min(job->left_ns, gsim_job_progress_ns(chip));

	chip->suspended_op.start = job->start;
	chip->suspended_op.len = job->len;
	chip->vol.suspended = *job;
	job->kind = GSIM_JOB_NONE;

	chip->vol.wel = false;
	chip->vol.suspending = true;
	chip->vol.suspended_ns = chip->now_ns + gsim_chip_times(chip)->t_sus_us * NSEC_PER_USEC;

	return true;
}

/**
 * gsim_job_resume() - Act on 7Ah
 * @chip: a chip without a running job
 *
 * Context: Needs the chip's lock.
 * Return: false if no job is suspended.
 */
bool gsim_job_resume(struct gsim_chip *chip)
{
	struct gsim_job *job = &chip->vol.running;

	lockdep_assert_held(&chip->lock);

	if (!gsim_job_is_suspended(chip))
		return false;

	*job = chip->vol.suspended;
	chip->vol.suspended.kind = GSIM_JOB_NONE;
	chip->vol.resumed_ns = chip->now_ns + GSIM_T_RESUME_NS;

	job->resumed = true;
	job->stall_ns = mul_u32_u32(chip->config->resume_stall_us, NSEC_PER_USEC);
	gsim_job_run(chip, job);

	return true;
}

/* WEL falls half-way through a program or erase: the datasheets promise no instant. */
static bool gsim_job_has_cleared_wel(const struct gsim_job *job, u64 left_ns)
{
	return job->kind != GSIM_JOB_STATUS && left_ns + job->undone_ns < job->total_ns / 2;
}

/**
 * gsim_chip_advance() - Let time pass, which may end the running job
 * @chip: the chip
 * @now_ns: the new time; the chip's own never goes back
 *
 * Context: Needs the chip's lock.
 */
void gsim_chip_advance(struct gsim_chip *chip, u64 now_ns)
{
	struct gsim_job *job = &chip->vol.running;
	u64 done_ns;

	lockdep_assert_held(&chip->lock);

	chip->now_ns = max(chip->now_ns, now_ns);
	if (!gsim_job_is_running(chip) || chip->faults.count[GD25_SIM_STUCK_BUSY])
		return;

	done_ns = gsim_job_progress_ns(chip);
	if (done_ns >= job->left_ns)
		gsim_job_end(chip, job);
	else if (gsim_job_has_cleared_wel(job, job->left_ns - done_ns))
		chip->vol.wel = false;
}

/**
 * gsim_chip_lock() - Take the chip's lock, and advance it to the present
 * @chip: the chip
 *
 * Context: May sleep.
 */
void gsim_chip_lock(struct gsim_chip *chip)
{
	mutex_lock(&chip->lock);
	gsim_chip_advance(chip, gsim_now_ns());
}

/**
 * gsim_chip_unlock() - Undo gsim_chip_lock()
 * @chip: the chip
 *
 * Context: Needs the chip's lock, and releases it.
 */
void gsim_chip_unlock(struct gsim_chip *chip)
{
	mutex_unlock(&chip->lock);
}
