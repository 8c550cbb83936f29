// SPDX-License-Identifier: GPL-2.0
/* Workloads of tasks that share the chip */

#include "tasks.h"

/* Long enough for the tasks that start at once to get going */
#define BENCH_HEAD_START_US	2000

/* The crowd has as many readers, writers, erasers and lockers. */
#define BENCH_CROWD_KINDS	4
#define BENCH_CROWD_ROUNDS	4

static void bench_add_readers(struct bench_group *group, u32 len, unsigned int count)
{
	struct bench_task reader = { .request = bench_task_read, .len = len };

	bench_group_add(group, &reader, count);
}

static void bench_report_reads(struct bench_group *group)
{
	bench_report(group->b, "reads", bench_group_done(group, bench_task_read));
	bench_report(group->b, "worst", bench_group_worst(group, bench_task_read));
}

/* One request of 64 KiB arrives while @count tasks read @len bytes without a pause. */
static int bench_beside_readers(struct bench *b, bench_request_fn request)
{
	struct bench_group *group = bench_group_init(b);
	struct bench_task change = {
		.request = request,
		.addr = BENCH_AREA,
		.len = SZ_64K,
		.rounds = 1,
		.delay_us = BENCH_HEAD_START_US,
	};
	int ret;

	bench_group_add(group, &change, 1);
	bench_add_readers(group, b->len, b->count);
	ret = bench_group_run(group);

	bench_report(b, "time", bench_group_worst(group, request));
	bench_report_reads(group);

	return ret;
}

int bench_write_beside_readers(struct bench *b)
{
	return bench_beside_readers(b, bench_task_write);
}

int bench_erase_beside_readers(struct bench *b)
{
	return bench_beside_readers(b, bench_task_erase);
}

/* @count tasks begin to read @len bytes without a pause while 64 KiB is being erased. */
int bench_read_during_erase(struct bench *b)
{
	struct bench_group *group = bench_group_init(b);
	struct bench_task eraser = {
		.request = bench_task_erase,
		.addr = BENCH_AREA,
		.len = SZ_64K,
		.rounds = 1,
	};
	struct bench_task reader = {
		.request = bench_task_read,
		.len = b->len,
		.delay_us = BENCH_HEAD_START_US,
		.needs_erase = true,
	};
	int ret;

	bench_group_add(group, &eraser, 1);
	bench_group_add(group, &reader, b->count);
	ret = bench_group_run(group);

	bench_report(b, "time", bench_group_worst(group, bench_task_erase));
	bench_report_reads(group);

	return ret;
}

/*
 * One task writes @len bytes beside a reader. @pause_us later another unlocks a
 * range that is not locked, and after as long again a third writes 16 bytes.
 */
int bench_unlock_during_write(struct bench *b)
{
	struct bench_group *group = bench_group_init(b);
	struct bench_task long_writer = {
		.request = bench_task_write,
		.addr = BENCH_AREA + SZ_64K,
		.len = b->len,
		.rounds = 1,
	};
	struct bench_task unlocker = {
		.request = bench_task_unlock,
		.addr = BENCH_AREA,
		.len = SZ_64K,
		.rounds = 1,
		.delay_us = b->pause_us,
	};
	struct bench_task short_writer = {
		.request = bench_task_write,
		.addr = BENCH_AREA,
		.len = 16,
		.rounds = 1,
		.delay_us = 2 * b->pause_us,
	};
	int ret;

	bench_group_add(group, &long_writer, 1);
	bench_group_add(group, &short_writer, 1);
	bench_group_add(group, &unlocker, 1);
	bench_add_readers(group, SZ_64K, 1);
	ret = bench_group_run(group);

	bench_report(b, "time", group->tasks[0].worst_ns);
	bench_report(b, "write", group->tasks[1].worst_ns);
	bench_report(b, "lock", bench_group_worst(group, bench_task_unlock));
	bench_report_reads(group);

	return ret;
}

/* Adds @count tasks like @task, each with the range that follows the one before. */
static void bench_add_side_by_side(struct bench_group *group, struct bench_task *task,
				   unsigned int count)
{
	for (unsigned int i = 0; i < count; i++) {
		bench_group_add(group, task, 1);
		task->addr += task->rounds * task->len;
	}
}

/* @count tasks share out BENCH_MAX_TASKS writes of @len bytes. */
int bench_writers(struct bench *b)
{
	struct bench_group *group = bench_group_init(b);
	struct bench_task writer = {
		.request = bench_task_write,
		.addr = BENCH_AREA,
		.len = b->len,
	};
	int ret;

	if (!b->count || BENCH_MAX_TASKS % b->count)
		return -EINVAL;

	writer.rounds = BENCH_MAX_TASKS / b->count;
	bench_add_side_by_side(group, &writer, b->count);
	ret = bench_group_run(group);

	bench_report(b, "time", group->elapsed_ns);

	return ret;
}

/*
 * @count tasks read, write, erase and lock. The first three use @len bytes a
 * request, and the readers go on with @pause_us until the others are done.
 */
int bench_crowd(struct bench *b)
{
	struct bench_group *group = bench_group_init(b);
	u32 size = b->mtd->size;
	struct bench_task reader = {
		.request = bench_task_read,
		.len = b->len,
		.pause_us = b->pause_us,
	};
	struct bench_task locker = {
		.request = bench_task_toggle_lock,
		.addr = size - size / 64,
		.len = size / 64,
		.rounds = BENCH_CROWD_ROUNDS,
	};
	struct bench_task changer = {
		.addr = BENCH_AREA,
		.len = b->len,
		.rounds = BENCH_CROWD_ROUNDS,
	};
	int ret;

	for (unsigned int i = 0; i < b->count / BENCH_CROWD_KINDS; i++) {
		changer.request = bench_task_erase;
		bench_add_side_by_side(group, &changer, 1);
		changer.request = bench_task_write;
		bench_add_side_by_side(group, &changer, 1);
		bench_group_add(group, &locker, 1);
		bench_group_add(group, &reader, 1);
	}
	ret = bench_group_run(group);

	bench_report(b, "time", group->elapsed_ns);
	bench_report(b, "erase", bench_group_worst(group, bench_task_erase));
	bench_report(b, "write", bench_group_worst(group, bench_task_write));
	bench_report(b, "lock", bench_group_worst(group, bench_task_toggle_lock));
	bench_report_reads(group);

	return ret;
}
