/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Tools to force an order of events: requests in other threads, operations
 * that last until they are told to end, and traps on the bus.
 *
 * No case depends on how long something takes. A wait gives up only after a
 * time that means a hang.
 */
#ifndef GD25_KUNIT_RACE_H
#define GD25_KUNIT_RACE_H

#include <linux/completion.h>
#include <linux/delay.h>
#include <linux/jiffies.h>

#include "fixture.h"

/* Sets of opcodes */
#define OPS_READ	"\x03\x0b\x3b\x6b\xbb\xeb\x13\x0c\x3c\x6c\xbc\xec"
#define OPS_PROGRAM	"\x02\x32\x12\x34"
#define OPS_ERASE_4K	"\x20\x21"
#define OPS_ERASE_32K	"\x52\x5c"
#define OPS_ERASE_64K	"\xd8\xdc"
#define OPS_ERASE_CHIP	"\x60\xc7"
#define OPS_ERASE	"\x20\x21\x52\x5c\xd8\xdc\x60\xc7"
#define OPS_STATUS_WRITE "\x01\x31\x11"
#define OPS_SUSPEND	"\x75"
#define OPS_RESUME	"\x7a"
#define OPS_POWER_DOWN	"\xb9"

#define FX_PAGE		256
#define FX_SUSPENDED	(GD25_SIM_ERASE_SUSPENDED | GD25_SIM_PROGRAM_SUSPENDED)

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

#define FX_EXPECT_ARRAY(f, ofs, data, len)					\
do {										\
	struct fx *__f = (f);							\
										\
	KUNIT_EXPECT_TRUE(__f->test, fx_holds(__f, GD25_SIM_ARRAY, ofs, data, len)); \
} while (0)

/* The first byte of the upper half, which is bank 1 on the 32 MiB parts */
static inline u32 fx_middle(struct fx *f)
{
	return f->part->size / 2;
}

static inline unsigned int fx_flags(struct fx *f)
{
	return fx_state(f).flags;
}

/* The highest clock rate at which the part has QPI, if at all */
static inline u32 fx_qpi_hz(const struct fx_part *part)
{
	return part->qpi && part->second_hand ? 80000000 : part->max_hz;
}

/*
 * The board on which the driver keeps most state in the chip: three address
 * bytes, the highest clock rate, and QPI where there is one.
 */
struct gd25_sim_config fx_stateful_board(struct kunit *test);
struct fx *fx_start_stateful(struct kunit *test);
/* A suite's init: 4 KiB erase size, whatever the kernel's choice */
int fx_small_sectors(struct kunit *test);
/* Runtime PM, without a delay */
void fx_allow_power_down(struct fx *f);

/* How many of @ops were sent since fx_mark() */
unsigned int fx_sent(struct fx *f, const char *ops);
/* Expects a chip that is awake, idle and as its boot ROM wants it. */
void fx_expect_released(struct fx *f);
/* Expects reads, writes and erases to work on both sides of the middle. */
void fx_expect_working(struct fx *f);

/* The callbacks of system sleep, in the order of the PM core */
int fx_system_suspend(struct fx *f);
int fx_system_resume(struct fx *f);
void fx_shutdown(struct fx *f);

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

/**
 * struct fx_trap - something that happens once, at a bus operation
 * @ops: the opcodes that spring it
 * @skip: how many of them pass first
 * @after: it happens after the chip has seen the operation, not before
 * @action: runs in the driver's thread; an error fails the operation
 * @optional: the case may end without it; otherwise that fails the case
 * @line: where it was set
 * @f: the chip
 * @sprung: @action has been called
 * @release: lets fx_trap_park() return
 */
struct fx_trap {
	const char *ops;
	unsigned int skip;
	bool after;
	int (*action)(struct fx_trap *trap);
	bool optional;
	int line;
	struct fx *f;
	bool sprung;
	struct completion release;
};

/* Replaces any earlier trap. */
struct fx_trap *fx_set_trap(struct fx *f, const struct fx_trap *what);
#define FX_TRAP(f, ...)	fx_set_trap(f, &(const struct fx_trap){ .line = __LINE__, __VA_ARGS__ })

int fx_trap_fail(struct fx_trap *trap);
int fx_trap_drop(struct fx_trap *trap);
int fx_trap_finish(struct fx_trap *trap);
int fx_trap_park(struct fx_trap *trap);

#endif /* GD25_KUNIT_RACE_H */
