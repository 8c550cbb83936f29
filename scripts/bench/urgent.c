// SPDX-License-Identifier: GPL-2.0
/* Priority inversion: an urgent task needs the chip while the eraser gets no CPU time. */

#include <linux/ktime.h>

#include "tasks.h"

#define BENCH_BUSY_PRIORITY	10
#define BENCH_BUSY_DELAY_US	5000
/* Less than the kernel allows real-time tasks before it lets others run */
#define BENCH_BUSY_NS		(900 * NSEC_PER_MSEC)

#define BENCH_URGENT_PRIORITY	50
#define BENCH_URGENT_DELAY_US	6000

/* Reading the clock is slow to emulate, so do that seldom. */
#define BENCH_LOOPS_A_LOOK	10000

static int bench_task_compute(struct bench_task *task)
{
	u64 end = ktime_get_ns() + BENCH_BUSY_NS;

	while (ktime_get_ns() < end)
		for (int i = 0; i < BENCH_LOOPS_A_LOOK; i++)
			barrier();

	return 0;
}

/* Times @request, for @len bytes at @addr, during an erase of the area's first sector. */
static int bench_urgent(struct bench *b, bench_request_fn request, u32 addr)
{
	struct bench_group *group = bench_group_init(b);
	struct bench_task eraser = {
		.request = bench_task_erase,
		.addr = BENCH_AREA,
		.len = SZ_4K,
		.rounds = 1,
	};
	struct bench_task busy = {
		.request = bench_task_compute,
		.rounds = 1,
		.delay_us = BENCH_BUSY_DELAY_US,
		.priority = BENCH_BUSY_PRIORITY,
	};
	struct bench_task urgent = {
		.request = request,
		.addr = addr,
		.len = b->len,
		.rounds = 1,
		.delay_us = BENCH_URGENT_DELAY_US,
		.priority = BENCH_URGENT_PRIORITY,
		.needs_erase = true,
	};
	int ret;

	bench_group_add(group, &eraser, 1);
	bench_group_add(group, &busy, 1);
	bench_group_add(group, &urgent, 1);
	ret = bench_group_run(group);

	bench_report(b, "time", bench_group_worst(group, request));

	return ret;
}

int bench_urgent_write(struct bench *b)
{
	return bench_urgent(b, bench_task_write, BENCH_AREA + SZ_64K);
}

int bench_urgent_read(struct bench *b)
{
	return bench_urgent(b, bench_task_read_erased, BENCH_AREA);
}
