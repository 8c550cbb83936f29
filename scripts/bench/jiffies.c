// SPDX-License-Identifier: GPL-2.0
/*
 * Measures programming with clocksource=jiffies. The simulator's clock then
 * counts ticks too, which a real chip's does not. So the chip is made too slow
 * to end a page by itself, and a bus hook keeps its time by sched_clock().
 */

#include <linux/sched/clock.h>

#include "bench.h"

#define BENCH_SLOWDOWN	1000

/**
 * struct bench_chip_clock - the time of a chip
 * @programs: begun so far
 * @end_ns: of the latest, or U64_MAX once it is over
 */
struct bench_chip_clock {
	u32 programs;
	u64 end_ns;
};

static void bench_before_op(struct bench_chip_clock *clock, struct gd25_sim *sim,
			    const struct gd25_sim_op *op)
{
	u64 last_clock_ns = sched_clock() + bench_op_ns(op);

	while (sched_clock() < last_clock_ns)
		;

	if (last_clock_ns >= clock->end_ns) {
		gd25_sim_finish(sim);
		clock->end_ns = U64_MAX;
	}
}

static void bench_after_op(struct bench_chip_clock *clock, struct gd25_sim *sim)
{
	u32 programs = gd25_sim_stats(sim)->programs;
	struct gd25_sim_state state;

	if (programs == clock->programs)
		return;

	gd25_sim_get_state(sim, &state);
	clock->programs = programs;
	clock->end_ns = sched_clock() + div_u64(state.busy_ns, BENCH_SLOWDOWN);
}

static int bench_keep_time(struct gd25_sim *sim, const struct gd25_sim_op *op, bool after,
			   void *clock)
{
	if (after)
		bench_after_op(clock, sim);
	else
		bench_before_op(clock, sim, op);

	return 0;
}

/* Writes @len bytes to a new chip, which must have been made without bus_time. */
int bench_write_on_jiffies(struct bench *b)
{
	struct bench_chip_clock clock = { .end_ns = U64_MAX };
	size_t done;
	u64 start;
	int ret;

	bench_unwatch(b);
	gd25_sim_set_time_pct(b->sim, 100 * BENCH_SLOWDOWN);
	gd25_sim_set_hook(b->sim, bench_keep_time, &clock);

	start = sched_clock();
	ret = mtd_write(b->mtd, BENCH_AREA, b->len, &done, b->data);
	bench_report(b, "time", sched_clock() - start);
	bench_report(b, "ops", gd25_sim_stats(b->sim)->ops);

	bench_unwatch(b);
	gd25_sim_set_time_pct(b->sim, 100);
	if (ret)
		return ret;

	ret = gd25_sim_peek(b->sim, GD25_SIM_ARRAY, BENCH_AREA, b->buf, b->len);
	if (ret)
		return ret;

	return bench_compare(b->buf, b->data, b->len);
}
