/* SPDX-License-Identifier: GPL-2.0 */
/* The sweeper's own state. Requests see only sweeper.h. */
#ifndef GD25_KUNIT_SWEEP_RUN_H
#define GD25_KUNIT_SWEEP_RUN_H

#include "sweeper.h"
#include "task.h"

#define MAX_OPS		1000
#define SCRATCH		SZ_256K

#define OPS_REGISTER_READ OPS_STATUS_READ "\xc8"
#define OPS_OTP_READ	"\x48"
#define OPS_OTP_CHANGE	"\x42\x44"

enum fault_kind { BUS_ERROR, FLIP, DIP, INTRUDER, NO_FAULT };

/* Variants of a bus error and a dip. A flip's variant is its bit, and an intruder's its row. */
#define AFTER		BIT(0)
#define LASTING		BIT(1)

struct fault_kind_info {
	const char *name;
	unsigned int variants;
};

extern const struct fault_kind_info sweep_kinds[];

struct fault {
	enum fault_kind kind;
	unsigned int variant;
	unsigned int nth;
};

enum board { STATEFUL, QUAD, LOADER, VERIFYING, ADP, NUM_BOARDS };

struct traffic {
	u8 opcode;
	u8 result;
	bool by_reader;
};

/**
 * struct run - the request, once
 * @fault: what goes wrong
 * @scope: what the request may change
 * @before: the chip at sweep_begin()
 * @armed: between sweep_begin() and sweep_end()
 * @watching: from sweep_begin() until the last check
 * @ops: bus operations so far while @armed
 * @hit: the operation at which the fault struck, or 0
 * @jobs: programs and erases that the chip has begun
 * @enable: the driver's 06h or 50h that has not been used yet
 * @cut_in: the other master's command that came after @enable
 * @foreign_job: the other master has begun a job since the latest status read
 * @occupied: the other master has begun a job or a reset
 * @foreign_qpi: the chip is in QPI mode by its doing
 * @read_ignored: for either reason, the chip ignored the read that has just ended
 * @misled: the other master has changed the meaning of a command
 * @status_torn: the fault has ended a non-volatile status write
 * @asleep: the request has cycled the power
 * @ret: of the request
 * @invariant: the first that broke
 * @broken: its condition
 */
struct run {
	struct fault fault;
	struct sweep_scope scope;
	struct gd25_sim_state before;
	bool armed;
	bool watching;
	unsigned int ops;
	unsigned int hit;

	u32 jobs;
	u8 enable;
	u8 cut_in;
	bool foreign_job;
	bool occupied;
	bool foreign_qpi;
	bool read_ignored;
	bool misled;
	bool status_torn;
	bool asleep;

	int ret;
	int invariant;
	const char *broken;
};

/**
 * struct sweeper - one request on one board
 * @s: the request's part
 * @request: what is swept
 * @board: where
 * @kind: of the faults, in a soak
 * @run: the current run
 * @home: the chip between runs
 * @phase: whether the reader interrupts the odd or the even jobs
 * @reader: its task
 * @wait: for changes of @reads
 * @reads: the reader has a read to make or to finish
 * @guard: the data that the reader reads, in either half
 * @otp: the security registers at sweep_begin()
 * @faults: runs that were to have a fault
 * @hits: runs in which it struck
 * @reports: runs that failed
 * @traffic: of the current run
 */
struct sweeper {
	struct sweep s;
	sweep_request_t request;
	enum board board;
	enum fault_kind kind;
	struct run run;
	struct gd25_sim_state home;
	bool phase;
	struct fx_task *reader;
	wait_queue_head_t wait;
	atomic_t reads;
	u8 guard[2][SWEEP_LEN];
	u8 *otp;
	unsigned int faults;
	unsigned int hits;
	unsigned int reports;
	struct traffic traffic[MAX_OPS];
};

static inline struct sweeper *to_sweeper(struct sweep *s)
{
	return container_of(s, struct sweeper, s);
}

static inline u32 jobs_begun(struct fx *f)
{
	return f->stats->programs + f->stats->erases;
}

static inline u32 guard_ofs(struct fx *f, int half)
{
	return half ? fx_middle(f) + SZ_64K : 0;
}

/* sweep-boards.c */
struct fx *sweep_create_board(struct kunit *test, struct sweeper *w);

/* sweep-faults.c */
bool sweep_can_strike(struct fx *f, const struct traffic *clean, struct fault fault);
int sweep_strike(struct sweeper *w, const struct gd25_sim_op *op, bool after);
unsigned int sweep_fault_code(const struct fault *fault);
void sweep_note_limits(struct sweeper *w, const struct gd25_sim_op *op);
void sweep_note_operation(struct sweeper *w, const struct gd25_sim_op *op,
			  const struct gd25_sim_state *now);

/* sweep-checks.c */
int sweep_read_guard(struct sweeper *w, int half);
void sweep_check_locks(struct sweeper *w, const struct gd25_sim_state *now);
void sweep_check_aftermath(struct sweeper *w);

#endif /* GD25_KUNIT_SWEEP_RUN_H */
