/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Forces an order of events: requests in other threads, and erases that last
 * until they are told to end.
 *
 * Nothing here depends on how long something takes. A wait gives up only after
 * a time that means a hang.
 */
#ifndef GD25_KUNIT_TASK_H
#define GD25_KUNIT_TASK_H

#include <linux/completion.h>
#include <linux/delay.h>
#include <linux/jiffies.h>

#include "fixture.h"

#define FX_WAIT(f, condition)							\
do {										\
	unsigned long __end = jiffies + 30 * HZ;				\
										\
	while (!(condition)) {							\
		KUNIT_ASSERT_TRUE_MSG((f)->test, time_before(jiffies, __end),	\
				      "never true: %s", #condition);		\
		usleep_range(1000, 2000);					\
	}									\
} while (0)

/**
 * struct fx_task - a request in a thread of its own
 * @f: the chip
 * @fn: the request
 * @ofs: for @fn
 * @len: for @fn
 * @buf: for @fn
 * @moved: retlen of a read or write, fail_addr of an erase
 * @stop: asks a looping @fn to return
 * @started: @fn has been called
 * @thread: runs @fn, and can be sent SIGKILL
 * @done: @fn has returned
 * @result: what it returned
 */
struct fx_task {
	struct fx *f;
	int (*fn)(struct fx_task *task);
	u32 ofs;
	size_t len;
	void *buf;
	u64 moved;
	bool stop;
	bool started;
	struct task_struct *thread;
	struct completion done;
	int result;
};

int fx_task_read(struct fx_task *task);
int fx_task_write(struct fx_task *task);
int fx_task_erase(struct fx_task *task);
int fx_task_lock(struct fx_task *task);
/* Reads until stopped; -EBADMSG at a violation, or if the data is not @buf. */
int fx_task_keep_reading(struct fx_task *task);

/* Tasks take turns at the CPUs. The end of the case stops and joins them. */
struct fx_task *fx_spawn(struct fx *f, int (*fn)(struct fx_task *task), u32 ofs, size_t len,
			 void *buf);
bool fx_done(struct fx_task *task);
/* Waits for a task, but not for ever. */
bool fx_ends_within(struct fx_task *task, unsigned int seconds);
/* Lets the task run until it sleeps or returns. True if it has not returned. */
bool fx_blocks(struct fx_task *task);
/* Sets @stop, waits for the task and returns its result. */
int fx_join(struct fx_task *task);
/* The same, but ends each of the chip's operations at once. */
int fx_finish(struct fx_task *task);

/*
 * Puts data at both ends of a range, and starts to erase it. The first erase
 * command takes until gd25_sim_finish(), or until the driver times out.
 */
struct fx_task *fx_begin_erase(struct fx *f, u32 ofs, u32 len);
/* Ends that erase, and expects it to have worked. */
void fx_end_erase(struct fx_task *erase);

#endif /* GD25_KUNIT_TASK_H */
