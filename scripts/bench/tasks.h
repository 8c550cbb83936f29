/* SPDX-License-Identifier: GPL-2.0 */
/* Tasks that use the chip at the same time */
#ifndef __GD25_BENCH_TASKS_H
#define __GD25_BENCH_TASKS_H

#include <linux/completion.h>

#include "bench.h"

#define BENCH_MAX_TASKS	80

struct bench_group;
struct bench_task;

typedef int (*bench_request_fn)(struct bench_task *task);

/**
 * struct bench_task - a thread that repeats one kind of request
 * @request: makes one, and times it
 * @addr: of the first. Each write or erase goes on where the one before ended
 * @len: bytes in a request
 * @rounds: number of requests, or 0 to go on until the tasks with a number are done
 * @delay_us: before the first request
 * @pause_us: after each
 * @priority: for SCHED_FIFO, or 0 for a normal task
 * @needs_erase: the measurement fails unless the first request meets an erase
 * @group: the tasks that it runs with
 * @buf: @len bytes to read into
 * @done: requests so far
 * @worst_ns: time of the slowest
 * @ret: the first error
 * @ended: the thread is gone
 */
struct bench_task {
	bench_request_fn request;
	u32 addr;
	u32 len;
	unsigned int rounds;
	unsigned int delay_us;
	unsigned int pause_us;
	unsigned int priority;
	bool needs_erase;

	struct bench_group *group;
	u8 *buf;
	unsigned int done;
	u64 worst_ns;
	int ret;
	struct completion ended;
};

/**
 * struct bench_group - tasks that start together
 * @b: the measurement
 * @count: tasks in use
 * @error: why a task could not be added or started
 * @unfinished: tasks that have rounds left
 * @ready: completed by each thread once it has its priority
 * @start: lets them all begin
 * @elapsed_ns: from then until the last one ended
 * @tasks: the tasks
 */
struct bench_group {
	struct bench *b;
	unsigned int count;
	int error;
	atomic_t unfinished;
	struct completion ready;
	struct completion start;
	u64 elapsed_ns;
	struct bench_task tasks[BENCH_MAX_TASKS];
};

/* Requests. Those that read or change the array check its data. */
int bench_task_read(struct bench_task *task);
int bench_task_read_erased(struct bench_task *task);
int bench_task_write(struct bench_task *task);
int bench_task_erase(struct bench_task *task);
int bench_task_unlock(struct bench_task *task);
int bench_task_toggle_lock(struct bench_task *task);

struct bench_group *bench_group_init(struct bench *b);
void bench_group_add(struct bench_group *group, const struct bench_task *task, unsigned int count);
int bench_group_run(struct bench_group *group);
u64 bench_group_worst(const struct bench_group *group, bench_request_fn request);
u64 bench_group_done(const struct bench_group *group, bench_request_fn request);

#endif /* __GD25_BENCH_TASKS_H */
