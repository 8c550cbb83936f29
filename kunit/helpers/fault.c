// SPDX-License-Identifier: GPL-2.0
/* Strikes the second operation of a request with a fault of the chip */

#include "fault.h"
#include "task.h"
#include "trap.h"

#define BASE	SZ_256K

/* A fault that begins in the middle of a request */
static enum gd25_sim_fault pending_fault;

static int inject_pending(struct fx_trap *trap)
{
	gd25_sim_inject(trap->f->sim, pending_fault, GD25_SIM_ALWAYS);
	return 0;
}

/* Runs a request of several operations, of which @fault strikes the second. */
static struct fx_task *fail_second(struct fx *f, enum gd25_sim_fault fault,
				   int (*fn)(struct fx_task *task), size_t len, void *buf)
{
	struct fx_task *task;

	pending_fault = fault;
	if (fault == GD25_SIM_IGNORE_WREN)
		FX_TRAP(f, .ops = "\x06", .skip = 1, .action = inject_pending);
	else
		FX_TRAP(f, .ops = OPS_PROGRAM OPS_ERASE, .skip = 1, .action = inject_pending);

	task = fx_spawn(f, fn, BASE, len, buf);
	fx_join(task);
	gd25_sim_inject(f->sim, fault, 0);

	return task;
}

void fx_expect_write_error(struct fx *f, enum gd25_sim_fault fault, int error)
{
	u8 *data = fx_random_data(f, 3 * FX_PAGE);
	struct fx_task *write;

	gd25_sim_poke(f->sim, GD25_SIM_ARRAY, BASE, NULL, 3 * FX_PAGE);
	write = fail_second(f, fault, fx_task_write, 3 * FX_PAGE, data);
	KUNIT_EXPECT_EQ(f->test, write->result, error);
	KUNIT_EXPECT_EQ(f->test, write->moved, FX_PAGE);
	FX_EXPECT_ARRAY(f, BASE, data, FX_PAGE);
	FX_EXPECT_ARRAY(f, BASE + 2 * FX_PAGE, NULL, FX_PAGE);
}

void fx_expect_erase_error(struct fx *f, enum gd25_sim_fault fault, int error)
{
	u8 *old = fx_fill(f, BASE, 3 * SZ_4K);
	struct fx_task *erase = fail_second(f, fault, fx_task_erase, 3 * SZ_4K, NULL);

	KUNIT_EXPECT_EQ(f->test, erase->result, error);
	KUNIT_EXPECT_EQ(f->test, erase->moved, BASE + SZ_4K);
	FX_EXPECT_ARRAY(f, BASE, NULL, SZ_4K);
	FX_EXPECT_ARRAY(f, BASE + SZ_8K, old + SZ_8K, SZ_4K);
}
