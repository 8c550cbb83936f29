// SPDX-License-Identifier: GPL-2.0
/*
 * What happens inside the chip: self-timed operations, suspend, reset and
 * power. There is no timer; whoever takes the lock brings the chip up to date.
 */

#include <linux/atomic.h>
#include <linux/kernel.h>
#include <linux/ktime.h>
#include <linux/math64.h>
#include <linux/printk.h>
#include <linux/string.h>

#include "sim.h"

/* The same in every datasheet that gives them */
#define T_RS_NS		(100 * NSEC_PER_USEC)
#define T_RESUME_NS	200

static atomic_t gsim_violations;

void gsim_violation(struct gd25_sim *sim, const char *fmt, ...)
{
	va_list args;

	lockdep_assert_held(&sim->lock);

	va_start(args, fmt);
	vsnprintf(sim->stats.last_violation, sizeof(sim->stats.last_violation), fmt, args);
	va_end(args);

	sim->stats.violations++;
	if (sim->quiet)
		return;

	atomic_inc(&gsim_violations);
	pr_err_ratelimited(GSIM_NAME " %d: violation: %s\n", sim->id, sim->stats.last_violation);
}

unsigned int gsim_total_violations(void)
{
	return atomic_read(&gsim_violations);
}

/* Does @fault strike at this chance? */
bool gsim_fault(struct gd25_sim *sim, enum gd25_sim_fault fault)
{
	if (!sim->faults[fault])
		return false;
	if (sim->faults[fault] != GD25_SIM_ALWAYS)
		sim->faults[fault]--;

	return true;
}

static u32 gsim_random(struct gd25_sim *sim, u32 limit)
{
	return reciprocal_scale(prandom_u32_state(&sim->rnd), limit);
}

bool gsim_busy(struct gd25_sim *sim)
{
	return sim->v.running.kind || sim->now_ns < sim->v.paused_ns;
}

u32 gsim_status(struct gd25_sim *sim)
{
	const struct gsim_regs *regs = sim->model->regs;
	u32 status = sim->status | sim->v.errors;

	if (gsim_busy(sim))
		status |= GSIM_WIP;
	if (sim->v.wel)
		status |= GSIM_WEL;
	if (sim->v.addr4)
		status |= regs->ads;
	if (sim->v.high_perf)
		status |= regs->hpf;
	if (sim->v.suspended.kind)
		status |= sim->v.suspended.kind == GSIM_ERASE ? GSIM_SUS1 : regs->sus2;

	return status;
}

/* Writes the bits of @mask. An LB bit is for ever, even after 50h. */
void gsim_store_status(struct gd25_sim *sim, u32 value, u32 mask, bool nv)
{
	const struct gsim_regs *regs = sim->model->regs;
	u32 lb = value & mask & regs->lb;

	mask &= regs->writable | (sim->config.srp1 ? regs->srp1 : 0);

	sim->status = (sim->status & ~mask) | (value & mask) | lb;
	if (nv)
		sim->nv_status = (sim->nv_status & ~mask) | (value & mask);
	sim->nv_status |= lb;

	if (sim->v.qpi && !(sim->status & regs->qe)) {
		gsim_violation(sim, "QE cleared in QPI mode");
		sim->v.qpi = false;
	}
}

static u64 gsim_job_typical_ns(struct gd25_sim *sim, const struct gsim_job *job)
{
	const struct gsim_times *t = gsim_times(sim);

	if (job->kind == GSIM_STATUS)
		return t->t_w_us * NSEC_PER_USEC;
	if (job->kind == GSIM_PROGRAM)
		return min_t(u32, t->t_pp_us * NSEC_PER_USEC,
			     t->t_bp1_us * NSEC_PER_USEC + (job->len - 1) * t->t_bp2_ns);
	if (job->len <= SZ_4K)
		return mul_u32_u32(t->t_se_ms, NSEC_PER_MSEC);
	if (job->len == SZ_32K)
		return mul_u32_u32(t->t_be1_ms, NSEC_PER_MSEC);

	return mul_u32_u32(job->len == SZ_64K ? t->t_be2_ms : t->t_ce_ms, NSEC_PER_MSEC);
}

static u64 gsim_job_duration_ns(struct gd25_sim *sim, const struct gsim_job *job)
{
	u64 ns = mul_u64_u32_div(gsim_job_typical_ns(sim, job), sim->config.time_pct, 100);
	u32 spread = min(sim->config.jitter_pct, 100U) * 100;

	if (!spread)
		return ns;

	return mul_u64_u32_div(ns, 10000 - spread + gsim_random(sim, 2 * spread + 1), 10000);
}

/* The work done since the start or the latest resume */
static u64 gsim_job_progress_ns(struct gd25_sim *sim, const struct gsim_job *job)
{
	u64 ran_ns = sim->now_ns - job->since_ns;

	return ran_ns - min(ran_ns, job->stall_ns);
}

static void gsim_job_run(struct gd25_sim *sim, struct gsim_job *job)
{
	job->since_ns = sim->now_ns;
	if (!sim->v.suspended.kind)
		sim->suspended_op.len = 0;
	if (job->kind != GSIM_STATUS && job->space == GD25_SIM_ARRAY)
		sim->last_op = (struct gsim_range){ job->start, job->len };
}

/* The caller fills in the data or the status bits. */
struct gsim_job *gsim_job_start(struct gd25_sim *sim, enum gsim_job_kind kind,
				enum gd25_sim_space space, u32 start, u32 len)
{
	struct gsim_job *job = &sim->v.running;

	*job = (struct gsim_job){ .kind = kind, .space = space, .start = start, .len = len };
	job->total_ns = gsim_job_duration_ns(sim, job);
	job->left_ns = job->total_ns;

	if (kind == GSIM_PROGRAM) {
		job->fails = gsim_fault(sim, GD25_SIM_PROGRAM_FAIL);
		sim->v.errors &= ~sim->model->regs->pe;
	} else if (kind == GSIM_ERASE) {
		job->fails = gsim_fault(sim, GD25_SIM_ERASE_FAIL);
		sim->v.errors &= ~sim->model->regs->ee;
	}

	if (sim->cut_in && !--sim->cut_in) {
		job->cuts_power = true;
		job->left_ns = mul_u64_u32_shr(job->total_ns, prandom_u32_state(&sim->rnd), 32);
	}

	gsim_job_run(sim, job);

	return job;
}

/* A failing program leaves out the first byte that it should have changed. */
static void gsim_program(struct gd25_sim *sim, const struct gsim_job *job)
{
	bool skip = job->fails;
	u8 page[GSIM_PAGE_SIZE];
	u32 i;

	gsim_store_read(sim, job->space, job->start, page, job->len);
	for (i = 0; i < job->len; i++) {
		if (skip && (page[i] & ~job->data[i]))
			skip = false;
		else
			page[i] &= job->data[i];
	}
	gsim_store_write(sim, job->space, job->start, page, job->len);

	if (job->fails)
		sim->v.errors |= sim->model->regs->pe;
}

/* A failing erase leaves one byte at 00. */
static void gsim_erase(struct gd25_sim *sim, const struct gsim_job *job)
{
	const u8 zero = 0;

	gsim_store_write(sim, job->space, job->start, NULL, job->len);
	if (!job->fails)
		return;

	gsim_store_write(sim, job->space, job->start + gsim_random(sim, job->len), &zero, 1);
	sim->v.errors |= sim->model->regs->ee;
}

static void gsim_job_apply(struct gd25_sim *sim, const struct gsim_job *job)
{
	if (job->kind == GSIM_PROGRAM)
		gsim_program(sim, job);
	else if (job->kind == GSIM_ERASE)
		gsim_erase(sim, job);
	else
		gsim_store_status(sim, job->status, job->status_mask, true);
}

/* Each bit that should have changed has, or has not. */
static void gsim_job_scramble(struct gd25_sim *sim, struct gsim_job *job)
{
	u8 old[64], noise[sizeof(old)];
	u32 pos, i, n;

	if (job->kind == GSIM_STATUS) {
		job->status_mask &= prandom_u32_state(&sim->rnd);
		gsim_job_apply(sim, job);
		return;
	}

	for (pos = 0; pos < job->len; pos += n) {
		n = min_t(u32, job->len - pos, sizeof(old));
		gsim_store_read(sim, job->space, job->start + pos, old, n);
		if (job->kind == GSIM_ERASE && !memchr_inv(old, 0xff, n))
			continue;

		prandom_bytes_state(&sim->rnd, noise, n);
		for (i = 0; i < n; i++)
			old[i] = job->kind == GSIM_ERASE ? old[i] | noise[i] :
							   old[i] & (job->data[pos + i] | noise[i]);
		gsim_store_write(sim, job->space, job->start + pos, old, n);
	}
}

static void gsim_job_tear(struct gd25_sim *sim, struct gsim_job *job)
{
	u32 luck;

	if (!job->kind)
		return;

	/* A random instant may come after the last cell changes, or before the first. */
	luck = job->cuts_power ? gsim_random(sim, 8) : 2;
	if (luck == 0)
		gsim_job_apply(sim, job);
	else if (luck > 1)
		gsim_job_scramble(sim, job);

	sim->stats.torn++;
	job->kind = GSIM_IDLE;
}

static void gsim_clear_volatile(struct gd25_sim *sim)
{
	gsim_job_tear(sim, &sim->v.running);
	gsim_job_tear(sim, &sim->v.suspended);

	memset(&sim->v, 0, sizeof(sim->v));
	sim->status = sim->nv_status;
	sim->v.addr4 = sim->nv_status & sim->model->regs->adp;
}

static bool gsim_locked_down(struct gd25_sim *sim, u32 status)
{
	return (status & sim->model->regs->srp1) && !(status & GSIM_SRP0);
}

static void gsim_end_lock_down(struct gd25_sim *sim)
{
	if (gsim_locked_down(sim, sim->nv_status))
		sim->nv_status &= ~sim->model->regs->srp1;
	sim->status = sim->nv_status;
}

void gsim_reset(struct gd25_sim *sim)
{
	bool erasing = sim->v.running.kind == GSIM_ERASE || sim->v.suspended.kind == GSIM_ERASE;
	bool locked_down = gsim_locked_down(sim, sim->status);
	const struct gsim_times *t = gsim_times(sim);

	if (sim->v.running.kind || sim->v.suspended.kind)
		gsim_violation(sim, "reset tears a running or suspended operation");

	gsim_clear_volatile(sim);
	if (sim->features & GSIM_HAS_RESET_UNLOCK)
		gsim_end_lock_down(sim);
	else if (locked_down)
		sim->status |= sim->model->regs->srp1;

	sim->suspended_op.len = 0;
	sim->ready_ns = sim->now_ns + (erasing ? t->t_rst_e_us : t->t_rst_us) * NSEC_PER_USEC;
	sim->stats.resets++;
}

void gsim_set_power(struct gd25_sim *sim, bool on)
{
	if (sim->powered == on)
		return;

	sim->powered = on;
	sim->ready_ns = 0;
	if (!on)
		sim->stats.power_cuts++;
	else if (sim->config.vcc)
		sim->writable_ns = sim->now_ns + gsim_times(sim)->t_puw_us * NSEC_PER_USEC;

	gsim_clear_volatile(sim);
	gsim_end_lock_down(sim);
}

static void gsim_job_end(struct gd25_sim *sim, struct gsim_job *job)
{
	if (job->cuts_power) {
		sim->host_down = true;
		gsim_set_power(sim, false);
		return;
	}

	gsim_job_apply(sim, job);
	job->kind = GSIM_IDLE;
	sim->v.wel = false;
}

bool gsim_job_finish(struct gd25_sim *sim)
{
	if (sim->v.running.kind) {
		gsim_job_end(sim, &sim->v.running);
		return true;
	}
	if (!sim->v.pausing)
		return false;

	sim->v.pausing = false;
	sim->v.paused_ns = 0;
	sim->suspended_op.len = 0;
	gsim_job_end(sim, &sim->v.suspended);

	return true;
}

void gsim_advance(struct gd25_sim *sim, u64 now_ns)
{
	struct gsim_job *job = &sim->v.running;
	u64 done_ns;

	lockdep_assert_held(&sim->lock);

	sim->now_ns = max(sim->now_ns, now_ns);
	if (!job->kind || sim->faults[GD25_SIM_STUCK_BUSY])
		return;

	done_ns = gsim_job_progress_ns(sim, job);
	if (done_ns >= job->left_ns)
		gsim_job_end(sim, job);
	else if (job->kind != GSIM_STATUS && job->left_ns - done_ns < job->total_ns / 2)
		sim->v.wel = false;	/* "at some unspecified time" */
}

void gsim_lock(struct gd25_sim *sim)
{
	mutex_lock(&sim->lock);
	gsim_advance(sim, ktime_get_ns());
}

void gsim_unlock(struct gd25_sim *sim)
{
	mutex_unlock(&sim->lock);
}

bool gsim_suspend(struct gd25_sim *sim)
{
	struct gsim_job *job = &sim->v.running;
	u64 ran_ns = sim->now_ns - job->since_ns;

	if ((job->kind != GSIM_PROGRAM && job->kind != GSIM_ERASE) || sim->v.suspended.kind ||
	    job->space != GD25_SIM_ARRAY || job->len > SZ_64K)
		return false;

	if (job->resumed && ran_ns < T_RS_NS)
		gsim_violation(sim, "75h only %llu ns after 7Ah: no progress", ran_ns);
	else
		job->left_ns -= min(job->left_ns, gsim_job_progress_ns(sim, job));

	sim->v.suspended = *job;
	sim->suspended_op = (struct gsim_range){ job->start, job->len };
	job->kind = GSIM_IDLE;
	sim->v.wel = false;
	sim->v.pausing = true;
	sim->v.paused_ns = sim->now_ns + gsim_times(sim)->t_sus_us * NSEC_PER_USEC;

	return true;
}

bool gsim_resume(struct gd25_sim *sim)
{
	if (!sim->v.suspended.kind)
		return false;

	sim->v.running = sim->v.suspended;
	sim->v.running.resumed = true;
	sim->v.running.stall_ns = mul_u32_u32(sim->config.resume_stall_us, NSEC_PER_USEC);
	sim->v.suspended.kind = GSIM_IDLE;
	sim->v.resumed_ns = sim->now_ns + T_RESUME_NS;
	gsim_job_run(sim, &sim->v.running);

	return true;
}
