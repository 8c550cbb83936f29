// SPDX-License-Identifier: GPL-2.0
/*
 * Measures work that keeps the chip busy. The bus hook is there for both
 * drivers, so that it costs them the same.
 */

#include <linux/delay.h>
#include <linux/math64.h>
#include <linux/mtd/spi-nor.h>
#include <linux/tick.h>

#include "bench.h"

/* More than a task needs to wake up */
#define BENCH_WAKE_NS	(8 * NSEC_PER_USEC)

struct bench_meter {
	bool skip_polls;
	const struct gd25_sim_stats *stats;
	u32 started;	/* programs and erases so far */
	u64 busy_ns;	/* that they take */
	u64 command_ns;	/* that the clocks of their commands took */
	u64 end_ns;	/* of the latest; 0 once its polls are skipped */
	u64 poll_ns;	/* time of the latest poll */
	s64 period_ns;	/* since the one before */
	u64 skipped;
};

static struct bench_meter bench_seen;

/* The time that the clocks of @op take */
u64 bench_op_ns(const struct gd25_sim_op *op)
{
	u64 clocks = 8 / op->cmd_lanes + 8 * op->addr_bytes / op->addr_lanes +
		     op->dummy_clocks + 8 * op->len / op->data_lanes;

	return div_u64(clocks * NSEC_PER_SEC, op->hz);
}

static void bench_chip_started(struct bench_meter *m, struct gd25_sim *sim,
			       const struct gd25_sim_op *op)
{
	struct gd25_sim_state state;

	gd25_sim_get_state(sim, &state);
	m->started++;
	m->busy_ns += state.busy_ns;
	m->command_ns += bench_op_ns(op);
	m->end_ns = op->time_ns + state.busy_ns;
}

/*
 * The stock driver polls without a pause, which takes the host minutes to
 * emulate. Once its period is steady, leave out a whole number of polls and
 * count them: the next one then comes when it would have come anyway.
 */
static void bench_skip_polls(struct bench_meter *m, const struct gd25_sim_op *op)
{
	s64 period = op->time_ns - m->poll_ns;
	bool steady = abs(period - m->period_ns) <= period / 128;
	u64 now = ktime_get_ns(), polls, until;
	unsigned long us;

	m->poll_ns = op->time_ns;
	m->period_ns = period;
	if (!steady || now + 2 * period + 2 * BENCH_WAKE_NS > m->end_ns || !m->skip_polls)
		return;

	polls = div64_u64(m->end_ns - now, period) - 1;
	until = now + polls * period;
	m->skipped += polls;
	m->end_ns = 0;

	us = div_u64(polls * period - BENCH_WAKE_NS, NSEC_PER_USEC);
	usleep_range(us - 1, us);
	while (ktime_get_ns() < until)
		;
}

static int bench_hook(struct gd25_sim *sim, const struct gd25_sim_op *op, bool after, void *data)
{
	struct bench_meter *m = data;

	if (!after)
		return 0;

	if (m->started != m->stats->programs + m->stats->erases)
		bench_chip_started(m, sim, op);
	else if (op->opcode == SPINOR_OP_RDSR)
		bench_skip_polls(m, op);

	return 0;
}

/*
 * The hook stays, to skip the polls of a file system's threads too. Work that
 * only reads removes it.
 */
void bench_watch(struct bench *b)
{
	bench_unwatch(b);
	bench_seen = (struct bench_meter){
		.skip_polls = b->skip_polls,
		.stats = gd25_sim_stats(b->sim),
	};
	gd25_sim_set_hook(b->sim, bench_hook, &bench_seen);
}

void bench_unwatch(struct bench *b)
{
	gd25_sim_set_hook(b->sim, NULL, NULL);
	gd25_sim_clear_stats(b->sim);
}

/* Runs @fn, and reports its time, idle time and bus operations, and the chip's part in it. */
int bench_meter(struct bench *b, bench_fn fn)
{
	const struct bench_meter *m = &bench_seen;
	u64 start, elapsed, idle_us;
	int ret;

	bench_watch(b);
	idle_us = get_cpu_idle_time_us(0, NULL);
	start = ktime_get_ns();
	ret = fn(b);
	elapsed = ktime_get_ns() - start;
	idle_us = get_cpu_idle_time_us(0, NULL) - idle_us;

	bench_report(b, "time", elapsed);
	bench_report(b, "idle", idle_us * NSEC_PER_USEC);
	bench_report(b, "ops", m->stats->ops + m->skipped);
	bench_report(b, "busy", m->busy_ns);
	bench_report(b, "limit", m->busy_ns + m->command_ns);

	return ret;
}
