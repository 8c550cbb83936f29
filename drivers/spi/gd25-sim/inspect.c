// SPDX-License-Identifier: GPL-2.0
/* The test interface's way to the chip behind the bus */

#include <linux/export.h>
#include <linux/kernel.h>
#include <linux/string.h>

#include "sim.h"

#define RUNNING		(GD25_SIM_ERASING | GD25_SIM_PROGRAMMING)
#define SUSPENDED	(GD25_SIM_ERASE_SUSPENDED | GD25_SIM_PROGRAM_SUSPENDED)
#define CONTINUOUS	(GD25_SIM_CONTINUOUS | GD25_SIM_CONTINUOUS_DUAL)

u32 gd25_sim_size(struct gd25_sim *sim)
{
	return sim->model->size;
}
EXPORT_SYMBOL_GPL(gd25_sim_size);

static bool gsim_in_space(struct gd25_sim *sim, enum gd25_sim_space space, u32 offset, size_t len)
{
	u32 size = gsim_store_size(sim, space);

	return offset <= size && len <= size - offset;
}

int gd25_sim_peek(struct gd25_sim *sim, enum gd25_sim_space space, u32 offset,
		  void *buf, size_t len)
{
	if (!gsim_in_space(sim, space, offset, len))
		return -EINVAL;

	gsim_lock(sim);
	gsim_store_read(sim, space, offset, buf, len);
	gsim_unlock(sim);

	return 0;
}
EXPORT_SYMBOL_GPL(gd25_sim_peek);

int gd25_sim_poke(struct gd25_sim *sim, enum gd25_sim_space space, u32 offset,
		  const void *buf, size_t len)
{
	if (!gsim_in_space(sim, space, offset, len))
		return -EINVAL;

	gsim_lock(sim);
	gsim_store_write(sim, space, offset, buf, len);
	gsim_unlock(sim);

	return 0;
}
EXPORT_SYMBOL_GPL(gd25_sim_poke);

static void gsim_poke_status(struct gd25_sim *sim, u32 status, bool nv)
{
	const struct gsim_regs *regs = sim->model->regs;

	gsim_lock(sim);
	sim->status = (status & (regs->writable | regs->lb | regs->srp1)) | regs->fixed;
	if (nv)
		sim->nv_status = sim->status;
	gsim_unlock(sim);
}

void gd25_sim_set_status(struct gd25_sim *sim, u32 status)
{
	gsim_poke_status(sim, status, true);
}
EXPORT_SYMBOL_GPL(gd25_sim_set_status);

void gd25_sim_set_volatile_status(struct gd25_sim *sim, u32 status)
{
	gsim_poke_status(sim, status, false);
}
EXPORT_SYMBOL_GPL(gd25_sim_set_volatile_status);

static unsigned int gsim_flags(struct gd25_sim *sim)
{
	const struct gsim_volatile *v = &sim->v;
	bool dual = v->continuous && v->continuous->addr_lanes == 2;

	if (!sim->powered)
		return GD25_SIM_OFF;

	return (v->asleep ? GD25_SIM_POWER_DOWN : 0) |
	       (v->qpi ? GD25_SIM_QPI : 0) |
	       (v->continuous && !dual ? GD25_SIM_CONTINUOUS : 0) |
	       (dual ? GD25_SIM_CONTINUOUS_DUAL : 0) |
	       (v->wrap ? GD25_SIM_WRAP : 0) |
	       (v->addr4 ? GD25_SIM_ADDR4 : 0) |
	       (v->bank1 ? GD25_SIM_BANK1 : 0) |
	       (v->wel ? GD25_SIM_WEL : 0) |
	       (v->running.kind == GSIM_ERASE ? GD25_SIM_ERASING : 0) |
	       (v->running.kind == GSIM_PROGRAM ? GD25_SIM_PROGRAMMING : 0) |
	       (v->suspended.kind == GSIM_ERASE ? GD25_SIM_ERASE_SUSPENDED : 0) |
	       (v->suspended.kind == GSIM_PROGRAM ? GD25_SIM_PROGRAM_SUSPENDED : 0) |
	       (v->high_perf ? GD25_SIM_HIGH_PERF : 0) |
	       (gsim_busy(sim) ? GD25_SIM_BUSY : 0);
}

/* States that need a feature, or that no sequence of commands can combine */
static const struct {
	unsigned int flag, needs, excludes;
} gsim_state_rules[] = {
	{ GD25_SIM_POWER_DOWN, 0, CONTINUOUS | RUNNING | GD25_SIM_HIGH_PERF },
	{ GD25_SIM_QPI, GSIM_HAS_QPI, GD25_SIM_CONTINUOUS_DUAL },
	{ GD25_SIM_CONTINUOUS, 0, GD25_SIM_CONTINUOUS_DUAL | RUNNING },
	{ GD25_SIM_CONTINUOUS_DUAL, 0, RUNNING },
	{ GD25_SIM_WRAP, GSIM_HAS_WRAP },
	{ GD25_SIM_ADDR4, GSIM_HAS_ADDR4 },
	{ GD25_SIM_BANK1, GSIM_HAS_OP4 },
	{ GD25_SIM_ERASING, 0, GD25_SIM_PROGRAMMING | SUSPENDED },
	{ GD25_SIM_PROGRAM_SUSPENDED, 0, GD25_SIM_PROGRAMMING | GD25_SIM_ERASE_SUSPENDED },
	{ GD25_SIM_HIGH_PERF, GSIM_HAS_HPM },
};

static bool gsim_can_enter(struct gd25_sim *sim, unsigned int flags)
{
	unsigned int old = gsim_flags(sim), all = old | flags;
	int i;

	if (flags >= GD25_SIM_BUSY || !sim->model->size || !sim->powered)
		return false;
	if (((flags & (RUNNING | SUSPENDED)) && sim->v.running.kind) || (flags & old & SUSPENDED))
		return false;
	if ((all & RUNNING) && (all & SUSPENDED) && !(sim->features & GSIM_HAS_NESTED_PROGRAM))
		return false;

	for (i = 0; i < ARRAY_SIZE(gsim_state_rules); i++)
		if ((all & gsim_state_rules[i].flag) &&
		    ((gsim_state_rules[i].needs & ~sim->features) ||
		     (all & gsim_state_rules[i].excludes)))
			return false;

	return true;
}

static void gsim_enter_job(struct gd25_sim *sim, bool erase, bool suspend)
{
	if (erase)
		gsim_job_start(sim, GSIM_ERASE, GD25_SIM_ARRAY, GD25_SIM_LEFTOVER_ERASE, SZ_64K);
	else
		gsim_job_start(sim, GSIM_PROGRAM, GD25_SIM_ARRAY, GD25_SIM_LEFTOVER_PROGRAM,
			       GSIM_PAGE_SIZE);

	if (suspend) {
		gsim_suspend(sim);
		sim->v.pausing = false;
		sim->v.paused_ns = 0;
	}
}

static void gsim_enter(struct gd25_sim *sim, unsigned int flags)
{
	struct gsim_volatile *v = &sim->v;

	if (flags & SUSPENDED)
		gsim_enter_job(sim, flags & GD25_SIM_ERASE_SUSPENDED, true);
	if (flags & RUNNING)
		gsim_enter_job(sim, flags & GD25_SIM_ERASING, false);

	if (flags & (GD25_SIM_QPI | GD25_SIM_CONTINUOUS))
		sim->status |= sim->model->regs->qe;
	if (flags & CONTINUOUS)
		v->continuous = sim->commands[false][flags & GD25_SIM_CONTINUOUS ? 0xeb : 0xbb];
	if (flags & GD25_SIM_QPI) {
		v->qpi = true;
		/* Not the default, which a driver must not rely on */
		v->dummy_code = 2;
	}

	v->asleep |= !!(flags & GD25_SIM_POWER_DOWN);
	v->wrap |= !!(flags & GD25_SIM_WRAP);
	v->addr4 |= !!(flags & GD25_SIM_ADDR4);
	v->bank1 |= !!(flags & GD25_SIM_BANK1);
	v->wel |= !!(flags & GD25_SIM_WEL);
	v->high_perf |= !!(flags & GD25_SIM_HIGH_PERF);
}

int gd25_sim_enter(struct gd25_sim *sim, unsigned int flags)
{
	bool possible;

	gsim_lock(sim);
	possible = !flags || gsim_can_enter(sim, flags);
	if (possible)
		gsim_enter(sim, flags);
	gsim_unlock(sim);

	return possible ? 0 : -EINVAL;
}
EXPORT_SYMBOL_GPL(gd25_sim_enter);

void gd25_sim_set_wp(struct gd25_sim *sim, bool low)
{
	gsim_lock(sim);
	sim->config.wp_low = low;
	gsim_unlock(sim);
}
EXPORT_SYMBOL_GPL(gd25_sim_set_wp);

void gd25_sim_set_time_pct(struct gd25_sim *sim, unsigned int pct)
{
	gsim_lock(sim);
	sim->config.time_pct = pct;
	gsim_unlock(sim);
}
EXPORT_SYMBOL_GPL(gd25_sim_set_time_pct);

void gd25_sim_get_state(struct gd25_sim *sim, struct gd25_sim_state *state)
{
	const struct gsim_job *running = &sim->v.running;
	struct gsim_range protect;

	gsim_lock(sim);
	protect = gsim_protected_range(sim);
	*state = (struct gd25_sim_state){
		.flags = gsim_flags(sim),
		.status = gsim_status(sim),
		.nv_status = sim->nv_status,
		.protect_start = protect.start,
		.protect_len = protect.len,
		.busy_ns = running->kind ? running->stall_ns + running->left_ns : 0,
		.op_start = sim->last_op.start,
		.op_len = sim->last_op.len,
		.suspended_start = sim->suspended_op.len ? sim->suspended_op.start : 0,
		.suspended_len = sim->suspended_op.len,
	};
	gsim_unlock(sim);
}
EXPORT_SYMBOL_GPL(gd25_sim_get_state);

bool gd25_sim_boot_read(struct gd25_sim *sim, void *buf, size_t len)
{
	const unsigned int deaf = GD25_SIM_OFF | GD25_SIM_POWER_DOWN | GD25_SIM_QPI |
				  GD25_SIM_BUSY | CONTINUOUS;
	bool answers;
	u32 from;

	gsim_lock(sim);
	answers = sim->model->size && !sim->in_reset && !(gsim_flags(sim) & deaf) &&
		  sim->v.addr4 == !!(sim->nv_status & sim->model->regs->adp);
	from = sim->v.bank1 && !sim->v.addr4 ? GSIM_BANK_SIZE : 0;

	if (buf && answers && gsim_in_space(sim, GD25_SIM_ARRAY, from, len))
		gsim_store_read(sim, GD25_SIM_ARRAY, from, buf, len);
	else if (buf)
		memset(buf, gsim_idle_byte(sim), len);
	gsim_unlock(sim);

	return answers && !from;
}
EXPORT_SYMBOL_GPL(gd25_sim_boot_read);

const struct gd25_sim_stats *gd25_sim_stats(struct gd25_sim *sim)
{
	/* A power cut may be due. */
	gsim_lock(sim);
	gsim_unlock(sim);

	return &sim->stats;
}
EXPORT_SYMBOL_GPL(gd25_sim_stats);

void gd25_sim_clear_stats(struct gd25_sim *sim)
{
	gsim_lock(sim);
	memset(&sim->stats, 0, sizeof(sim->stats));
	sim->logged = 0;
	gsim_unlock(sim);
}
EXPORT_SYMBOL_GPL(gd25_sim_clear_stats);

void gd25_sim_set_quiet(struct gd25_sim *sim, bool quiet)
{
	gsim_lock(sim);
	sim->quiet = quiet;
	gsim_unlock(sim);
}
EXPORT_SYMBOL_GPL(gd25_sim_set_quiet);

bool gd25_sim_finish(struct gd25_sim *sim)
{
	bool finished;

	gsim_lock(sim);
	finished = gsim_job_finish(sim);
	gsim_unlock(sim);

	return finished;
}
EXPORT_SYMBOL_GPL(gd25_sim_finish);

void gd25_sim_inject(struct gd25_sim *sim, enum gd25_sim_fault fault, unsigned int count)
{
	if (WARN_ON((unsigned int)fault >= GD25_SIM_NUM_FAULTS))
		return;

	gsim_lock(sim);
	sim->faults[fault] = count;
	gsim_unlock(sim);
}
EXPORT_SYMBOL_GPL(gd25_sim_inject);

void gd25_sim_corrupt_status(struct gd25_sim *sim, u32 mask, unsigned int count)
{
	gsim_lock(sim);
	sim->corrupt_mask = mask;
	sim->corrupt_count = count;
	gsim_unlock(sim);
}
EXPORT_SYMBOL_GPL(gd25_sim_corrupt_status);

void gd25_sim_set_power(struct gd25_sim *sim, bool on)
{
	gsim_lock(sim);
	gsim_set_power(sim, on);
	if (on)
		sim->host_down = false;
	gsim_unlock(sim);
}
EXPORT_SYMBOL_GPL(gd25_sim_set_power);

void gd25_sim_power_cycle(struct gd25_sim *sim)
{
	gd25_sim_set_power(sim, false);
	gd25_sim_set_power(sim, true);
}
EXPORT_SYMBOL_GPL(gd25_sim_power_cycle);

void gd25_sim_cut_power(struct gd25_sim *sim, unsigned int nth)
{
	gsim_lock(sim);
	sim->cut_in = nth;
	gsim_unlock(sim);
}
EXPORT_SYMBOL_GPL(gd25_sim_cut_power);
