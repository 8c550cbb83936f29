// SPDX-License-Identifier: GPL-2.0
/* Which bytes the status bits and the per-block locks protect */

#include <linux/bitfield.h>
#include <linux/bitops.h>

#include "sim.h"

#define SECTORS_PER_BLOCK	(SZ_64K / GSIM_SECTOR_SIZE)

static struct gsim_range gsim_bp_range(const struct gsim_model *model, u32 status)
{
	const struct gsim_protect *table = model->protect;
	bool bottom = status & table->bottom;
	unsigned int row = FIELD_GET(GSIM_BP, status & ~table->bottom);
	u32 len = table->density_kib[row] * SZ_1K;

	if (status & model->regs->cmp) {
		len = model->size - len;
		bottom = !bottom;
	}

	return (struct gsim_range){ bottom || !len ? 0 : model->size - len, len };
}

/* The number of the lock that covers @addr */
unsigned int gsim_block_lock(struct gd25_sim *sim, u32 addr)
{
	if (addr < SZ_64K)
		return addr / GSIM_SECTOR_SIZE;
	if (addr < sim->model->size - SZ_64K)
		return SECTORS_PER_BLOCK - 1 + addr / SZ_64K;

	return GSIM_BLOCK_LOCKS - SECTORS_PER_BLOCK + addr % SZ_64K / GSIM_SECTOR_SIZE;
}

/* From the first to the last sector of a range whose per-block locks are set */
static struct gsim_range gsim_block_locked(struct gd25_sim *sim, u32 start, u32 len)
{
	struct gsim_range range = { };
	u32 addr;

	for (addr = round_down(start, GSIM_SECTOR_SIZE); addr < start + len; addr += GSIM_SECTOR_SIZE) {
		if (test_bit(gsim_block_lock(sim, addr), sim->v.unlocked))
			continue;
		if (!range.len)
			range.start = addr;
		range.len = addr + GSIM_SECTOR_SIZE - range.start;
	}

	return range;
}

/* With per-block locks, the range may have holes. */
struct gsim_range gsim_protected_range(struct gd25_sim *sim)
{
	if (sim->status & sim->model->regs->wps)
		return gsim_block_locked(sim, 0, sim->model->size);

	return gsim_bp_range(sim->model, sim->status);
}

/* Parts with CMP take a chip erase in just one or two of their unprotected states. */
static bool gsim_takes_chip_erase(struct gd25_sim *sim)
{
	u32 cmp = sim->model->regs->cmp, bits = sim->status & (GSIM_BP2_0 | cmp);

	return !cmp || !bits ||
	       (bits == (GSIM_BP2_0 | cmp) && (sim->features & GSIM_HAS_CMP_CHIP_ERASE));
}

bool gsim_protected(struct gd25_sim *sim, enum gd25_sim_space space, u32 start, u32 len)
{
	const struct gsim_model *model = sim->model;
	u32 lb = model->regs->lb;
	struct gsim_range range;

	if (space == GD25_SIM_OTP) {
		if (hweight32(lb) > 1)
			lb = BIT(__ffs(lb) + start / model->otp->size);
		return sim->status & lb;
	}

	if (len == model->size && !gsim_takes_chip_erase(sim))
		return true;
	if (sim->status & model->regs->wps)
		return gsim_block_locked(sim, start, len).len;

	range = gsim_bp_range(model, sim->status);

	return gsim_overlap(start, len, range.start, range.len);
}
