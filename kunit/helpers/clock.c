// SPDX-License-Identifier: GPL-2.0
/* For cases that measure time */

#include "clock.h"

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
