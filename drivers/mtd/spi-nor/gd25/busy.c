// SPDX-License-Identifier: GPL-2.0
/* Starts, watches, suspends and resumes the chip's self-timed operations. */

#include <linux/delay.h>
#include <linux/hrtimer.h>
#include <linux/sched/signal.h>
#include <trace/events/gd25.h>

#include "gd25.h"

/* How long readers may keep joining one suspension */
#define GD25_SHARE_NS		NSEC_PER_MSEC
/* The most run time that one suspension earns the operation */
#define GD25_MAX_DEBT_NS	(20 * NSEC_PER_MSEC)
/* How many times tSUS to wait for 75h, and the pause after one that is ignored */
#define GD25_SUSPEND_POLLS	4
#define GD25_SUSPEND_RETRY_NS	NSEC_PER_MSEC
#define GD25_RESUME_TRIES	3

static s64 gd25_op_ran(struct gd25 *gd, const struct gd25_op *op)
{
	bool paused = gd->suspended && op == gd->op;

	return ktime_sub(paused ? gd->suspended_at : ktime_get(), op->started);
}

/* The flag by which a part with SR3 reports that this operation failed */
static u32 gd25_op_error_flag(const struct gd25_op *op)
{
	if (op->type == GD25_OP_STATUS)
		return 0;

	return op->type == GD25_OP_PROGRAM ? GD25_SR_PE : GD25_SR_EE;
}

void gd25_op_end(struct gd25 *gd, struct gd25_op *op, int error)
{
	trace_gd25_done(gd->dev, op->cmd.opcode, op->addr, op->len, error);
	op->error = error;
	op->done = true;

	if (op == gd->op) {
		gd->op = NULL;
		gd->suspended = false;
		if (wq_has_sleeper(&gd->wait))
			wake_up_all(&gd->wait);
	}
}

/* The chip is idle: finds from gd->sr how the operation went. */
static int gd25_op_outcome(struct gd25 *gd, struct gd25_op *op)
{
	u32 failed = gd->sr & gd25_op_error_flag(op);
	bool wel = gd->sr & GD25_SR_WEL;
	int ret;

	/* A command that runs clears WEL. One that is ignored may do so too. */
	op->refused = wel && !op->seen_busy;
	if (wel || failed || !op->seen_busy)
		op->unproven = true;

	if (wel) {
		ret = gd25_bus_command(gd, SPINOR_OP_WRDI);
		if (ret)
			return ret;
	}

	return op->refused || (failed & ~op->stale_error) ? -EIO : 0;
}

static void gd25_op_mark_suspended(struct gd25 *gd, ktime_t since)
{
	trace_gd25_suspend(gd->dev, gd->op->cmd.opcode, gd->op->addr, gd->op->len, 0);
	gd->op->disturbed = true;
	gd->suspended = true;
	gd->suspended_at = since;
	gd->nested_ns = 0;
}

/*
 * Finds the operation running, suspended or over. A suspension that shows up
 * unasked comes from a slow 75h or a lost 7Ah, and is taken on like any other.
 */
static int gd25_op_poll(struct gd25 *gd, struct gd25_op *op)
{
	s64 ran = gd25_op_ran(gd, op);
	int ret;

	ret = gd25_status_busy(gd);
	if (!ret)
		ret = gd25_status_read(gd) ?: !!(gd->sr & GD25_SR_WIP);
	if (ret < 0)
		return ret;

	if (!ret && op != gd->op) {
		ret = gd25_status_check_suspended(gd, gd->sr);
		if (ret)
			return ret;
	}

	if (!ret && !(op == gd->op && (gd->sr & gd->part->sr.sus))) {
		gd->busy = gd->op && op != gd->op;
		gd25_pace_learn(op, ran);
		gd25_op_end(gd, op, gd25_op_outcome(gd, op));
		return 0;
	}

	op->seen_busy = true;
	gd25_pace_busy(op, ran);

	if (ran > (s64)gd25_part_timeout_us(gd->part, op->type) * NSEC_PER_USEC) {
		gd25_bus_fault(gd, "command %02Xh at %#x timed out", op->cmd.opcode, op->addr);
		gd->patience_us = 0;
		gd25_op_end(gd, op, -ETIMEDOUT);
	} else if (!ret) {
		gd25_op_mark_suspended(gd, ktime_get());
	}

	return 0;
}

static int gd25_op_send(struct gd25 *gd, struct gd25_op *op)
{
	ssize_t ret;

	/* With WEL set, a write that follows 50h might be stored after all. */
	if (op->volatile_write)
		ret = gd25_bus_command(gd, SPINOR_OP_WRDI) ?:
		      gd25_bus_command(gd, GD25_CMD_VOLATILE_WREN);
	else
		ret = gd25_status_write_enable(gd);
	if (ret)
		return ret;

	gd->busy = true;
	if (!gd->suspended)
		gd->patience_us = gd25_part_timeout_us(gd->part, op->type);

	ret = gd25_bus_write(gd, &op->cmd, op->addr, op->data, op->data ? op->len : 0);
	if (ret < 0)
		return ret;
	if (op->data)
		op->len = ret;

	op->started = ktime_get();
	trace_gd25_start(gd->dev, op->cmd.opcode, op->addr, op->len, 0);
	gd25_pace_start(gd, op);

	/* The datasheet is vague on when PE and EE clear, so look whether they did. */
	if (gd->sr & gd25_op_error_flag(op)) {
		ret = gd25_status_read(gd);
		if (ret)
			return ret;
		op->stale_error = gd->sr & gd25_op_error_flag(op);
	}

	return 0;
}

/* The first poll comes at once: a chip that is busy has taken the command. */
void gd25_op_start(struct gd25 *gd, struct gd25_op *op)
{
	int ret = gd25_op_send(gd, op) ?: gd25_op_poll(gd, op);

	if (ret)
		gd25_op_end(gd, op, ret);
}

/* Polls if a poll is due. Returns when to call again, unless op->done. */
ktime_t gd25_op_step(struct gd25 *gd, struct gd25_op *op)
{
	int ret;

	if (gd->suspended && op == gd->op)
		return ktime_add_us(ktime_get(), gd->part->t_rs);

	if (gd25_op_ran(gd, op) >= op->due) {
		ret = gd25_op_poll(gd, op);
		if (ret)
			gd25_op_end(gd, op, ret);
	}

	return ktime_add_ns(op->started, op->due);
}

/* Runs an operation that cannot be suspended, and so may as well keep the lock. */
int gd25_op_run_locked(struct gd25 *gd, struct gd25_op *op)
{
	ktime_t begun = ktime_get();
	s64 took;

	gd25_op_start(gd, op);
	while (!op->done) {
		ktime_t until = gd25_op_step(gd, op);

		if (!op->done && gd25_pace_worth_sleeping(until)) {
			set_current_state(TASK_UNINTERRUPTIBLE);
			schedule_hrtimeout(&until, HRTIMER_MODE_ABS);
		}
	}

	/* Writers pay a suspended erase back by themselves, so readers need not wait. */
	if (gd->suspended) {
		took = ktime_sub(ktime_get(), begun);
		gd->nested_ns += took;
		gd->op->program_after = gd25_op_ran(gd, gd->op) +
					min_t(s64, took + (took >> 1), GD25_MAX_DEBT_NS);
	}

	return op->error;
}

static s64 gd25_op_time_read(struct gd25 *gd)
{
	return ktime_sub(ktime_get(), gd->suspended_at) - gd->nested_ns;
}

bool gd25_op_overstayed(struct gd25 *gd)
{
	return gd25_op_time_read(gd) >= GD25_SHARE_NS;
}

static int gd25_op_send_suspend(struct gd25 *gd)
{
	ktime_t sent = ktime_get();
	unsigned int i;
	int ret;

	ret = gd25_bus_command(gd, GD25_CMD_SUSPEND);

	for (i = 0; !ret && i < GD25_SUSPEND_POLLS; i++) {
		udelay(gd->part->t_sus);
		ret = gd25_op_poll(gd, gd->op);
		if (gd->suspended)
			gd->suspended_at = sent;
		if (gd->suspended || !gd->op)
			return ret;
	}

	gd->suspend_after = ktime_add_ns(ktime_get(), GD25_SUSPEND_RETRY_NS);
	return ret;
}

/*
 * Returns 0 once gd->op is suspended or over, or -EAGAIN if it has to run
 * until @retry first.
 */
int gd25_op_suspend(struct gd25 *gd, bool to_program, ktime_t *retry)
{
	struct gd25_op *op = gd->op;
	s64 owed = to_program ? op->program_after - gd25_op_ran(gd, op) : 0;
	int ret = 0;

	if (gd->suspended && (owed > 0 || gd25_op_overstayed(gd))) {
		ret = gd25_op_resume(gd);
	} else if (!gd->suspended && owed <= 0 && !ktime_before(ktime_get(), gd->suspend_after)) {
		ret = gd25_op_poll(gd, op);
		if (!ret && gd->op && !gd->suspended)
			ret = gd25_op_send_suspend(gd);
	}

	if (ret || !gd->op || gd->suspended)
		return ret;

	*retry = max(gd->suspend_after, ktime_add(ktime_get(), owed));
	return -EAGAIN;
}

static int gd25_send_resume(struct gd25 *gd, s64 run_ns)
{
	int ret = gd25_bus_command(gd, GD25_CMD_RESUME);

	/* WIP takes 200 ns to rise, and until then the chip looks finished. */
	udelay(1);
	gd->suspend_after = ktime_add_ns(ktime_get(), run_ns);
	return ret;
}

/*
 * The operation then runs for tRS, and for longer than it was held up, so that
 * no load of reads can double its time.
 */
int gd25_op_resume(struct gd25 *gd)
{
	struct gd25_op *op = gd->op;
	s64 held, debt;
	int ret;

	/* Nothing promises that the chip latched A24. */
	ret = gd25_address_set_bank(gd, op->addr);
	if (ret)
		return ret;

	held = gd25_op_time_read(gd);
	debt = max_t(s64, held, gd->part->t_rs * NSEC_PER_USEC) + (held >> 1);
	ret = gd25_send_resume(gd, min_t(s64, debt, GD25_MAX_DEBT_NS));
	trace_gd25_resume(gd->dev, op->cmd.opcode, op->addr, op->len, ret);

	op->started = ktime_add(op->started, ktime_sub(ktime_get(), gd->suspended_at));
	gd->suspended = false;
	return ret;
}

/* Waits for an operation that no task is watching. */
int gd25_wait_idle(struct gd25 *gd)
{
	ktime_t begun = ktime_get();
	s64 waited;
	int ret;

	for (;;) {
		waited = ktime_us_delta(ktime_get(), begun);
		ret = gd25_status_busy(gd);
		if (ret <= 0)
			return ret;
		if (waited >= gd->patience_us)
			break;

		fsleep(clamp_t(s64, waited >> 4, 50, 100 * USEC_PER_MSEC));
	}

	/* It has had its time, so later requests fail at once until it ends. */
	gd->patience_us = 0;
	gd25_bus_fault(gd, "the chip stays busy");
	return -ETIMEDOUT;
}

/* Lets whatever is running or suspended run to its end. A reset would tear it. */
int gd25_finish_suspended(struct gd25 *gd)
{
	unsigned int resumed = 0;
	int ret;

	for (;;) {
		ret = gd25_wait_idle(gd) ?: gd25_status_read_stable(gd);
		if (ret)
			return ret;
		if (!(gd->sr & (gd->part->sr.sus | GD25_SR_WIP)))
			break;
		if (resumed++ == GD25_RESUME_TRIES)
			return gd25_bus_fault(gd, "the chip does not resume");

		/* Even after a timeout: what is suspended may be another operation. */
		gd->patience_us = gd25_part_timeout_us(gd->part, GD25_OP_ERASE_64K);
		if (gd->op && gd->banked)
			ret = gd25_address_force_bank(gd, gd->op->addr);
		if (!ret)
			ret = gd25_send_resume(gd, gd->part->t_rs * NSEC_PER_USEC);
		if (ret)
			return ret;
	}

	gd->busy = false;
	return 0;
}
