// SPDX-License-Identifier: GPL-2.0
/* Shared by the suites that restage faults of real boards */

#include "field.h"

struct fx *fx_start_after_loader(struct kunit *test, const struct gd25_sim_config *board,
				 u32 now, u32 stored)
{
	struct fx *f = fx_create(test, board);

	fx_set_status(f, stored);
	gd25_sim_set_volatile_status(f->sim, f->part->delivered | now);
	fx_rebind(f);

	return f;
}

void fx_excuse(struct fx *f)
{
	fx_mark(f);
	gd25_sim_set_quiet(f->sim, true);
}

void fx_end_excuse(struct fx *f)
{
	gd25_sim_clear_stats(f->sim);
	gd25_sim_set_quiet(f->sim, false);
}

int fx_trap_dip(struct fx_trap *trap)
{
	gd25_sim_power_cycle(trap->f->sim);
	return 0;
}

static int note_busy_time(struct gd25_sim *sim, const struct gd25_sim_op *op, bool after,
			  void *data)
{
	struct gd25_sim_state state;

	if (after && fx_op_is(op, OPS_ERASE)) {
		gd25_sim_get_state(sim, &state);
		*(u64 *)data = state.busy_ns;
	}

	return 0;
}

u64 fx_erase_time_ns(struct fx *f, u32 ofs)
{
	u64 ns = 0;
	int ret;

	gd25_sim_set_hook(f->sim, note_busy_time, &ns);
	ret = fx_erase(f, ofs, SZ_4K);
	gd25_sim_set_hook(f->sim, NULL, NULL);
	KUNIT_ASSERT_EQ(f->test, ret, 0);
	KUNIT_ASSERT_GT(f->test, ns, 0);

	return ns;
}

bool fx_ends_within(struct fx_task *task, unsigned int seconds)
{
	if (!wait_for_completion_timeout(&task->done, seconds * HZ))
		return false;

	complete_all(&task->done);
	return true;
}
