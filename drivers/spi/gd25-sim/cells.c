// SPDX-License-Identifier: GPL-2.0
/* What a job leaves in the memory cells when it ends, fails or is torn */

#include <linux/kernel.h>
#include <linux/string.h>

#include "chip.h"

/* A torn job is worked through in pieces of this size. It shapes what a seed gives. */
#define GSIM_TEAR_CHUNK		64

/*
 * A power cut at a random instant may come after the last cell has changed, or
 * before the first. Each of the two is one outcome of eight.
 */
#define GSIM_CUT_OUTCOMES	8
#define GSIM_CUT_AFTER_LAST	0
#define GSIM_CUT_BEFORE_FIRST	1

/* A failing program leaves out the first byte that it should have changed. */
static void gsim_cells_program(struct gsim_chip *chip, const struct gsim_job *job)
{
	bool skip_one = job->fails;
	u8 page[GSIM_PAGE_SIZE];
	u32 i;

	gsim_store_read(&chip->store, job->space, job->start, page, job->len);
	for (i = 0; i < job->len; i++) {
		u8 programmed = page[i] & job->data[i];

		if (skip_one && programmed != page[i])
			skip_one = false;
		else
			page[i] = programmed;
	}
	gsim_store_write(&chip->store, job->space, job->start, page, job->len);

	if (job->fails)
		chip->vol.errors |= chip->model->regs->pe;
}

/* A failing erase leaves one byte at 00. */
static void gsim_cells_erase(struct gsim_chip *chip, const struct gsim_job *job)
{
	const u8 zero = 0;
	u32 pos;

	gsim_store_erase(&chip->store, job->space, job->start, job->len);
	if (!job->fails)
		return;

	pos = job->start + gsim_random_below(chip, job->len);
	gsim_store_write(&chip->store, job->space, pos, &zero, 1);
	chip->vol.errors |= chip->model->regs->ee;
}

/**
 * gsim_cells_complete() - Make all of a job's changes
 * @chip: the chip
 * @job: the job, which the caller then drops
 *
 * Context: Needs the chip's lock.
 */
void gsim_cells_complete(struct gsim_chip *chip, const struct gsim_job *job)
{
	switch (job->kind) {
	case GSIM_JOB_PROGRAM:
		gsim_cells_program(chip, job);
		break;
	case GSIM_JOB_ERASE:
		gsim_cells_erase(chip, job);
		break;
	case GSIM_JOB_STATUS:
		gsim_status_write(chip, job->status, job->status_mask);
		break;
	case GSIM_JOB_NONE:
		break;
	}
}

/* Changes a random half of the bits that @job should, in @len bytes from its @offset'th. */
static void gsim_cells_tear_chunk(struct gsim_chip *chip, const struct gsim_job *job, u32 offset,
				  u32 len)
{
	bool erase = job->kind == GSIM_JOB_ERASE;
	u8 cells[GSIM_TEAR_CHUNK];
	u8 noise[GSIM_TEAR_CHUNK];
	u32 i;

	gsim_store_read(&chip->store, job->space, job->start + offset, cells, len);
	if (erase && !memchr_inv(cells, GSIM_ERASED_BYTE, len))
		return;

	prandom_bytes_state(&chip->rnd, noise, len);
	for (i = 0; i < len; i++) {
		if (erase)
			cells[i] |= noise[i];
		else
			cells[i] &= job->data[offset + i] | noise[i];
	}
	gsim_store_write(&chip->store, job->space, job->start + offset, cells, len);
}

static void gsim_cells_tear_midway(struct gsim_chip *chip, const struct gsim_job *job)
{
	u32 offset;

	if (job->kind == GSIM_JOB_STATUS) {
		u32 written = job->status_mask & prandom_u32_state(&chip->rnd);

		gsim_status_write(chip, job->status, written);
		return;
	}

	if (job->kind == GSIM_JOB_ERASE && chip->config->erase_phases) {
		gsim_erase_tear(chip, job);
		return;
	}

	for (offset = 0; offset < job->len; offset += GSIM_TEAR_CHUNK) {
		u32 len = min_t(u32, job->len - offset, GSIM_TEAR_CHUNK);

		gsim_cells_tear_chunk(chip, job, offset, len);
	}
}

/**
 * gsim_cells_tear() - Make a random part of a job's changes
 * @chip: the chip
 * @job: the job, which the caller then drops
 *
 * Context: Needs the chip's lock.
 */
void gsim_cells_tear(struct gsim_chip *chip, const struct gsim_job *job)
{
	lockdep_assert_held(&chip->lock);

	if (!job->cuts_power) {
		gsim_cells_tear_midway(chip, job);
		return;
	}

	switch (gsim_random_below(chip, GSIM_CUT_OUTCOMES)) {
	case GSIM_CUT_AFTER_LAST:
		gsim_cells_complete(chip, job);
		break;
	case GSIM_CUT_BEFORE_FIRST:
		break;
	default:
		gsim_cells_tear_midway(chip, job);
		break;
	}
}
