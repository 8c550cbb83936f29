// SPDX-License-Identifier: GPL-2.0
/* How long a job keeps the chip busy */

#include <linux/jhash.h>
#include <linux/kernel.h>
#include <linux/math64.h>
#include <linux/time64.h>

#include "chip.h"

/* Jitter is drawn in hundredths of a percent. */
#define GSIM_STEPS_PER_PCT	100
#define GSIM_STEPS_PER_WHOLE	(100 * GSIM_STEPS_PER_PCT)

/* No job is more than this many times as fast as a typical one. */
#define GSIM_FASTEST_FACTOR	20

/* A block's random number gives its class, and its place between the limits of that class. */
#define GSIM_BLOCK_CLASS	GENMASK(20, 16)
#define GSIM_BLOCK_PLACE	GENMASK(15, 0)

/* Of the 32 classes, those that are not named are near the typical time. */
#define GSIM_CLASS_FASTEST	0
#define GSIM_CLASS_SLOWEST	1
#define GSIM_CLASS_LAST_FAST	4
#define GSIM_CLASS_LAST_SLOW	7

static u32 gsim_program_ns(const struct gsim_busy_times *times, u32 len)
{
	u32 bytes_ns = times->t_bp1_us * NSEC_PER_USEC + (len - 1) * times->t_bp2_ns;
	u32 page_ns = times->t_pp_us * NSEC_PER_USEC;

	return min(bytes_ns, page_ns);
}

/* A security register takes as long as a sector. */
static u32 gsim_erase_ms(const struct gsim_busy_times *times, u32 len)
{
	if (len <= SZ_4K)
		return times->t_se_ms;
	if (len == SZ_32K)
		return times->t_be1_ms;
	if (len == SZ_64K)
		return times->t_be2_ms;

	return times->t_ce_ms;
}

static u64 gsim_datasheet_ns(const struct gsim_busy_times *times, const struct gsim_job *job)
{
	if (job->kind == GSIM_JOB_PROGRAM)
		return gsim_program_ns(times, job->len);
	if (job->kind == GSIM_JOB_ERASE)
		return mul_u32_u32(gsim_erase_ms(times, job->len), NSEC_PER_MSEC);

	return mul_u32_u32(times->t_w_us, NSEC_PER_USEC);
}

/* The same for each erase of one block, and for each program of one page */
static u32 gsim_block_random(struct gsim_chip *chip, const struct gsim_job *job)
{
	if (job->kind == GSIM_JOB_STATUS)
		return prandom_u32_state(&chip->rnd);

	return jhash_3words(job->start / GSIM_PAGE_SIZE, job->kind, job->space, chip->block_seed);
}

static u64 gsim_between(u64 least, u64 most, u32 random)
{
	u32 place = FIELD_GET(GSIM_BLOCK_PLACE, random);

	return least + mul_u64_u32_div(most - least, place, FIELD_MAX(GSIM_BLOCK_PLACE));
}

/* Three blocks in four are near the typical time, and one in 32 is at each limit. */
static u64 gsim_spread_ns(struct gsim_chip *chip, const struct gsim_job *job, u64 typical_ns)
{
	u64 slowest_ns = gsim_datasheet_ns(&gsim_chip_times(chip)->max, job);
	u64 fastest_ns = div_u64(typical_ns, GSIM_FASTEST_FACTOR);
	u32 random = gsim_block_random(chip, job);
	u32 class = FIELD_GET(GSIM_BLOCK_CLASS, random);

	if (class == GSIM_CLASS_FASTEST)
		return fastest_ns;
	if (class == GSIM_CLASS_SLOWEST)
		return slowest_ns;
	if (class <= GSIM_CLASS_LAST_FAST)
		return gsim_between(fastest_ns, typical_ns, random);
	if (class <= GSIM_CLASS_LAST_SLOW)
		return gsim_between(typical_ns, slowest_ns, random);

	return gsim_between(typical_ns / 2, typical_ns + typical_ns / 2, random);
}

static bool gsim_is_fast_blank_erase(struct gsim_chip *chip, const struct gsim_job *job)
{
	if (!chip->config->fast_blank || job->kind != GSIM_JOB_ERASE)
		return false;

	return gsim_store_is_blank(&chip->store, job->space, job->start, job->len);
}

static u64 gsim_block_ns(struct gsim_chip *chip, const struct gsim_job *job)
{
	u64 typical_ns = gsim_datasheet_ns(&gsim_chip_times(chip)->typical, job);

	if (gsim_is_fast_blank_erase(chip, job))
		return div_u64(typical_ns, GSIM_FASTEST_FACTOR);
	if (chip->config->time_spread)
		return gsim_spread_ns(chip, job, typical_ns);

	return typical_ns;
}

static u64 gsim_add_jitter(struct gsim_chip *chip, u64 ns)
{
	u32 spread = chip->config->jitter_pct * GSIM_STEPS_PER_PCT;
	u32 steps;

	if (!spread)
		return ns;

	steps = GSIM_STEPS_PER_WHOLE - spread + gsim_random_below(chip, 2 * spread + 1);

	return mul_u64_u32_div(ns, steps, GSIM_STEPS_PER_WHOLE);
}

/**
 * gsim_job_duration_ns() - Decide how much work a new job is
 * @chip: the chip
 * @job: the job, of which the kind and the place are known
 *
 * Context: Needs the chip's lock.
 * Return: the time that it takes if it is never suspended.
 */
u64 gsim_job_duration_ns(struct gsim_chip *chip, const struct gsim_job *job)
{
	u64 ns;

	if (gsim_take_chance(&chip->faults.busy_count))
		return mul_u32_u32(chip->faults.busy_us, NSEC_PER_USEC);

	ns = mul_u64_u32_div(gsim_block_ns(chip, job), chip->time_pct, 100);

	return gsim_add_jitter(chip, ns);
}
