// SPDX-License-Identifier: GPL-2.0
/* Makes something happen at one bus operation */

#include "trap.h"

static int fx_trap_hook(struct gd25_sim *sim, const struct gd25_sim_op *op, bool after,
			void *data)
{
	struct fx_trap *trap = data;

	if (trap->sprung || after != trap->after)
		return 0;
	if (!memchr(trap->ops, op->opcode, strlen(trap->ops)))
		return 0;
	if (trap->skip) {
		trap->skip--;
		return 0;
	}

	WRITE_ONCE(trap->sprung, true);
	return trap->action(trap);
}

static void fx_trap_release(void *data)
{
	struct fx_trap *trap = data;

	complete_all(&trap->release);
	gd25_sim_set_hook(trap->f->sim, NULL, NULL);
	if (!trap->optional && !trap->sprung)
		KUNIT_FAIL(trap->f->test, "the trap of line %d never sprang", trap->line);
}

struct fx_trap *fx_set_trap(struct fx *f, const struct fx_trap *what)
{
	struct fx_trap *trap = fx_alloc(f, sizeof(*trap));

	*trap = *what;
	trap->f = f;
	init_completion(&trap->release);
	KUNIT_ASSERT_EQ(f->test, kunit_add_action(f->test, fx_trap_release, trap), 0);
	gd25_sim_set_hook(f->sim, fx_trap_hook, trap);

	return trap;
}

int fx_trap_fail(struct fx_trap *trap)
{
	return -EIO;
}

int fx_trap_drop(struct fx_trap *trap)
{
	return GD25_SIM_DROP;
}

int fx_trap_finish(struct fx_trap *trap)
{
	gd25_sim_finish(trap->f->sim);
	return 0;
}

int fx_trap_park(struct fx_trap *trap)
{
	if (!wait_for_completion_timeout(&trap->release, 60 * HZ))
		return -ETIME;

	return 0;
}

int fx_trap_dip(struct fx_trap *trap)
{
	gd25_sim_power_cycle(trap->f->sim);
	return 0;
}
