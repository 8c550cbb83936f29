// SPDX-License-Identifier: GPL-2.0
/*
 * What a torn erase leaves with the "erase_phases" option. The first third of an
 * erase programs the block to 00, from its start. In the rest each bit rises, at
 * a random moment. A chip erase takes its 64 KiB blocks in turn.
 */

#include <linux/kernel.h>
#include <linux/math64.h>
#include <linux/string.h>

#include "chip.h"

/* Progress is counted in steps, of which lifting takes a power of two. */
#define GSIM_LIFT_ORDER		10
#define GSIM_LIFT_STEPS		BIT(GSIM_LIFT_ORDER)
#define GSIM_PREPROGRAM_STEPS	(GSIM_LIFT_STEPS / 2)
#define GSIM_ERASE_STEPS	(GSIM_PREPROGRAM_STEPS + GSIM_LIFT_STEPS)

/* Programs as much of the block as @steps take, and at least its first byte. */
static void gsim_erase_preprogram(struct gsim_chip *chip, enum gd25_sim_space space,
				  struct gsim_range block, u32 steps)
{
	u32 len = max_t(u32, block.len * steps / GSIM_PREPROGRAM_STEPS, 1);
	static const u8 zeros[GSIM_PAGE_SIZE];
	u32 offset;

	for (offset = 0; offset < len; offset += sizeof(zeros)) {
		u32 n = min_t(u32, len - offset, sizeof(zeros));

		gsim_store_write(&chip->store, space, block.start + offset, zeros, n);
	}
}

/*
 * Each bit of the result is 1 in @steps of GSIM_LIFT_STEPS cases. An AND with
 * random bits halves that chance, and an OR halves it and adds a half, so the
 * chance is built from its binary digits, the lowest first.
 */
static u32 gsim_lifted_bits(struct gsim_chip *chip, u32 steps)
{
	unsigned int digit;
	u32 bits = 0;

	for (digit = 0; digit < GSIM_LIFT_ORDER; digit++) {
		if (steps & BIT(digit))
			bits |= prandom_u32_state(&chip->rnd);
		else if (bits)
			bits &= prandom_u32_state(&chip->rnd);
	}

	return bits;
}

/* Every block and security register is a whole number of pages. */
static void gsim_erase_lift(struct gsim_chip *chip, enum gd25_sim_space space,
			    struct gsim_range block, u32 steps)
{
	u32 page[GSIM_PAGE_SIZE / sizeof(u32)];
	u32 offset, i;

	for (offset = 0; offset < block.len; offset += sizeof(page)) {
		for (i = 0; i < ARRAY_SIZE(page); i++)
			page[i] = gsim_lifted_bits(chip, steps);

		gsim_store_write(&chip->store, space, block.start + offset, (u8 *)page,
				 sizeof(page));
	}
}

/* The work that a running or suspended job has done */
static u64 gsim_job_done_ns(const struct gsim_chip *chip, const struct gsim_job *job)
{
	u64 done_ns = job->total_ns - job->undone_ns - job->left_ns;

	if (job == &chip->vol.running)
		done_ns += min(job->left_ns, gsim_job_progress_ns(chip));

	return done_ns;
}

/**
 * gsim_erase_tear() - Leave the cells as far as an erase has got
 * @chip: the chip
 * @job: its running or suspended erase, which the caller then drops
 *
 * Context: Needs the chip's lock.
 */
void gsim_erase_tear(struct gsim_chip *chip, const struct gsim_job *job)
{
	u32 all_steps = DIV_ROUND_UP(job->len, GSIM_BLOCK_SIZE) * GSIM_ERASE_STEPS;
	u64 done_ns = gsim_job_done_ns(chip, job);
	struct gsim_range block;
	u32 steps, erased_len;

	if (!done_ns)
		return;

	/* An erase that is stuck never takes its last step. */
	steps = mul_u64_u64_div_u64(done_ns, all_steps, job->total_ns);
	steps = min(steps, all_steps - 1);

	erased_len = steps / GSIM_ERASE_STEPS * GSIM_BLOCK_SIZE;
	gsim_store_erase(&chip->store, job->space, job->start, erased_len);

	block.start = job->start + erased_len;
	block.len = min_t(u32, job->len, GSIM_BLOCK_SIZE);
	steps %= GSIM_ERASE_STEPS;
	if (steps < GSIM_PREPROGRAM_STEPS)
		gsim_erase_preprogram(chip, job->space, block, steps);
	else
		gsim_erase_lift(chip, job->space, block, steps - GSIM_PREPROGRAM_STEPS);
}
