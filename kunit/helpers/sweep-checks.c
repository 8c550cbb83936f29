// SPDX-License-Identifier: GPL-2.0
/* The invariants that hold for every request; see sweeper.h */

#include "sweep-run.h"

/* BP4-0 on the parts that have CMP */
#define BP_FIRST_BLOCK	9

void sweep_check(struct sweep *s, bool holds, int invariant, const char *text)
{
	struct run *run = &to_sweeper(s)->run;

	if (!holds && !cmpxchg(&run->broken, NULL, text))
		run->invariant = invariant;
}

int sweep_read_guard(struct sweeper *w, int half)
{
	struct sweep *s = &w->s;
	u8 buf[SWEEP_LEN] = { };
	int ret = fx_read(s->f, guard_ofs(s->f, half), SWEEP_LEN, buf);

	/* A command that went astray may have hit this data. */
	if (!w->run.misled)
		INVARIANT(s, 1, ret || s->read_lost || !memcmp(buf, w->guard[half], SWEEP_LEN));
	return ret;
}

/* The sweeps lock only up to the top, so any other pattern counts as no lock. */
static u32 locked_bytes(const struct fx_part *part, u32 status)
{
	u32 n = (status & SR_BP) / SR_BP0;

	if (status & part->cmp)
		return n == BP_FIRST_BLOCK ? part->size - part->top_block : 0;

	return n && n <= 4 ? part->top_block << (n - 1) : 0;
}

static bool keeps_lock(struct sweeper *w, u32 was, u32 now)
{
	const struct fx_part *part = w->s.f->part;
	u32 needed = SWEEP_LOCKED * part->top_block - w->run.scope.frees;

	return locked_bytes(part, now) >= min(locked_bytes(part, was), needed);
}

void sweep_check_locks(struct sweeper *w, const struct gd25_sim_state *now)
{
	const struct fx_part *part = w->s.f->part;
	const struct run *run = &w->run;
	u32 unasked = (fx_lock_bits(part) | part->srp1) & ~run->scope.status;
	u32 for_ever = part->srp1 | SR_SRP0;
	struct sweep *s = &w->s;

	if (!s->reset && !run->asleep)
		INVARIANT(s, 3, keeps_lock(w, run->before.status, now->status));
	if (!run->status_torn && !run->misled)
		INVARIANT(s, 3, keeps_lock(w, run->before.nv_status, now->nv_status));

	INVARIANT(s, 4, !((now->status | now->nv_status) & unasked));

	/* Another master can make the volatile write of SRP1 land beside a stored SRP0. */
	if (!run->misled || !(run->scope.status & part->srp1))
		INVARIANT(s, 4, (now->nv_status & for_ever) != for_ever);
}

/* A stored write that is torn leaves any mix of old and new bits, and so may lock any range. */
static bool locked_by_torn_status(struct sweeper *w, u32 ofs)
{
	struct gd25_sim_state now = fx_state(w->s.f);

	return w->run.status_torn && in_range(ofs, now.protect_start, now.protect_len);
}

/* Whichever kind comes first meets what the fault has left. */
static void check_next_request(struct sweeper *w)
{
	struct sweep *s = &w->s;
	struct fx *f = s->f;
	u32 ofs = SCRATCH + fx_random_below(f, 2) * fx_middle(f);
	bool locked;

	/* Only the first block is free under a complement. */
	if (fx_state(f).status & f->part->cmp)
		ofs = SZ_4K;
	locked = locked_by_torn_status(w, ofs);

	switch (fx_random_below(f, 8)) {
	case 0:
		gd25_sim_poke(f->sim, GD25_SIM_ARRAY, ofs, s->data, SWEEP_LEN);
		if (locked) {
			INVARIANT(s, 5, fx_erase(f, ofs, SZ_4K) == -EROFS);
			break;
		}
		INVARIANT(s, 5, !fx_erase(f, ofs, SZ_4K));
		INVARIANT(s, 5, fx_holds(f, GD25_SIM_ARRAY, ofs, NULL, SWEEP_LEN));
		break;
	case 1 ... 3:
		gd25_sim_poke(f->sim, GD25_SIM_ARRAY, ofs, NULL, SWEEP_LEN);
		if (locked) {
			INVARIANT(s, 5, fx_write(f, ofs, SWEEP_LEN, s->data) == -EROFS);
			break;
		}
		INVARIANT(s, 5, !fx_write(f, ofs, SWEEP_LEN, s->data));
		INVARIANT(s, 5, fx_holds(f, GD25_SIM_ARRAY, ofs, s->data, SWEEP_LEN));
		break;
	case 4:
		INVARIANT(s, 5, mtd_is_locked(f->mtd, 0, SZ_4K) == locked_by_torn_status(w, 0));
		break;
	}

	INVARIANT(s, 5, !sweep_read_guard(w, 0) && !sweep_read_guard(w, 1));
}

/* A stored write may store what is in force, and a reset puts in force what is stored. */
static void check_status(struct sweeper *w)
{
	const struct gd25_sim_state *was = &w->run.before;
	const struct sweep_scope *may = &w->run.scope;
	struct sweep *s = &w->s;
	const struct fx_part *part = s->f->part;
	struct gd25_sim_state now = fx_state(s->f);
	u32 settings = SR_BP | SR_SRP0 | SR_QE | part->cmp | part->config | part->dc;
	u32 hidden = was->status ^ was->nv_status, live = may->status, stored = 0;

	if (may->status && !may->volatile_only)
		stored = may->status | hidden;
	if (s->reset)
		live |= hidden;

	INVARIANT(s, 2, !((now.status ^ was->status) & settings & ~live));
	INVARIANT(s, 2, !((now.nv_status ^ was->nv_status) & settings & ~stored));
}

void sweep_check_aftermath(struct sweeper *w)
{
	struct run *run = &w->run;
	u32 kept = run->scope.otp_len;
	struct sweep *s = &w->s;
	struct fx *f = s->f;
	u32 total = fx_otp_total(f->part);

	wait_event(w->wait, !atomic_read(&w->reads));

	/* One error is no excuse for leaving bank 1 to a watchdog reset. */
	if (s->mild)
		INVARIANT(s, 2, !(fx_flags(f) & GD25_SIM_BANK1));

	/* The other master's erase, or the chip's tRST, is part of the fault. */
	if (run->occupied && !gd25_sim_finish(f->sim) && s->reset)
		msleep(20);
	if (!f->mtd)
		INVARIANT(s, 5, !fx_bind(f));
	if (f->mtd)
		check_next_request(w);
	run->watching = false;

	if (s->mild)
		INVARIANT(s, 2, !(fx_flags(f) & ~(GD25_SIM_QPI | GD25_SIM_HIGH_PERF)));
	if (!run->misled) {
		check_status(w);
		INVARIANT(s, 2, kept == total ||
			  fx_holds(f, GD25_SIM_OTP, kept, w->otp + kept, total - kept));
	}
	if (!s->reset && !run->asleep)
		INVARIANT(s, 2, !f->stats->torn);

	/* After the other faults a driver cannot but talk to the chip at the wrong time. */
	if (!run->hit || run->fault.kind == BUS_ERROR)
		sweep_check(s, !f->stats->violations || run->asleep, 2, f->stats->last_violation);
}
