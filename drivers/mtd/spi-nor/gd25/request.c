// SPDX-License-Identifier: GPL-2.0
/*
 * Shares the chip among tasks. A request is a series of steps, each retried
 * after a fault. A step calls gd25_wait_turn() before each use of the chip, and
 * keeps its place in the queue until it returns.
 */

#include <linux/async.h>
#include <linux/freezer.h>
#include <linux/pm_runtime.h>
#include <linux/sched/signal.h>
#include <linux/wait_bit.h>

#include "operation.h"
#include "params.h"
#include "request.h"
#include "setup.h"
#include "status-write.h"

/* More than this may outlast the freezer's 20 s. */
#define GD25_FREEZE_LEN		SZ_1M
/* A reader that has had a suspension lets others have the next one. */
#define GD25_READER_GAP_NS	(20 * NSEC_PER_USEC)

/* Lets in whoever waits for the lock. */
void gd25_yield(struct gd25 *gd)
{
	mutex_unlock(&gd->chip.bus.lock);
	cond_resched();
	mutex_lock(&gd->chip.bus.lock);
}

static void gd25_wake_waiters(struct gd25 *gd)
{
	/* The queue changes only under the bus lock. */
	if (waitqueue_active(&gd->turns))
		wake_up_all(&gd->turns);
}

static void gd25_leave_queue(struct gd25 *gd, struct gd25_request *req)
{
	if (!req->turn.private)
		return;

	remove_wait_queue(&gd->turns, &req->turn);
	req->turn.private = NULL;
	gd25_wake_waiters(gd);
}

static void gd25_join_queue(struct gd25 *gd, struct gd25_request *req)
{
	if (req->turn.private)
		return;

	init_waitqueue_entry(&req->turn, current);
	if (req->access == GD25_READ)
		add_wait_queue(&gd->turns, &req->turn);
	else
		add_wait_queue_exclusive(&gd->turns, &req->turn);
}

/*
 * UBI and JFFS2 take an error for a worn-out flash, so a request of up to one
 * block runs to its end even for a task that is being killed.
 */
static bool gd25_is_killable(const struct gd25_request *req)
{
	return req->len > SZ_64K;
}

/* The caller may hold locks that others need in order to freeze, so this is a last resort. */
static bool gd25_must_freeze(const struct gd25_request *req)
{
	return req->access == GD25_WRITE && req->len - req->done > GD25_FREEZE_LEN &&
	       freezing(current);
}

/*
 * During system sleep a change waits if it began earlier, or if the controller has
 * stopped. Whatever may come from a sleep callback would deadlock if it did.
 */
static bool gd25_must_await_resume(struct gd25 *gd, const struct gd25_request *req)
{
	const struct device *host = gd->chip.bus.dev->parent->parent;

	return req->access >= GD25_WRITE && current != gd->state_setter && !current_is_async() &&
	       (req->state != GD25_SLEEPING || (host && host->power.is_suspended));
}

/* -ERESTART makes the request let go of everything until the system has slept. */
static int gd25_may_go_on(struct gd25 *gd, struct gd25_request *req)
{
	if (gd->state > GD25_SLEEPING && gd->state != req->state)
		return -ENODEV;
	if (gd25_is_killable(req) && fatal_signal_pending(current))
		return -EINTR;
	if (gd->state == GD25_SLEEPING && gd25_must_await_resume(gd, req))
		return -ERESTART;

	return gd25_must_freeze(req) ? -ERESTART : 0;
}

/* Returns 0 if @addr can be read now, 1 if that has to wait, or an error. */
static int gd25_make_readable(struct gd25 *gd, struct gd25_request *req, u32 addr, u32 len)
{
	struct gd25_op *op = gd->chip.op;
	struct gd25_range busy = { ALIGN_DOWN(op->addr, SZ_4K), max_t(u32, op->len, SZ_4K) };
	int ret;

	/* The datasheets allow "any other sector or block", also during a program. */
	if (op->otp || op->type == GD25_OP_ERASE_CHIP || gd25_overlaps(busy, addr, len))
		return 1;
	if (op->phase == GD25_OP_OVER)
		return 0;
	if (!READ_ONCE(gd25_param_suspend) || !gd25_offers(&gd->chip, GD25_SUSPEND))
		return 1;

	ret = gd25_op_suspend(&gd->chip);
	if (op->phase == GD25_OP_OVER)
		gd25_wake_waiters(gd);
	if (ret || op->phase == GD25_OP_OVER || op->phase == GD25_OP_SUSPENDED)
		return ret;

	req->retry_at = ktime_add_ns(op->suspend_after, req->done ? GD25_READER_GAP_NS : 0);
	return 1;
}

static int gd25_try_turn(struct gd25 *gd, struct gd25_request *req, u32 addr, u32 len)
{
	int ret = gd25_may_go_on(gd, req);

	if (!ret && gd25_needs_recovery(&gd->chip))
		ret = gd25_recover(&gd->chip);
	if (ret || req->access == GD25_QUERY)
		return ret;
	if (req->access == GD25_READ)
		return gd->chip.op ? gd25_make_readable(gd, req, addr, len) : 0;

	gd25_join_queue(gd, req);
	return gd->chip.op || !list_is_first(&req->turn.entry, &gd->turns.head);
}

static void gd25_sleep_unlocked(struct gd25 *gd, ktime_t until)
{
	/* Not uninterruptible: a chip erase can outlast the hung-task limit. */
	if (!until)
		set_current_state(TASK_IDLE);
	mutex_unlock(&gd->chip.bus.lock);
	if (until)
		gd25_pace_sleep(until);
	else
		schedule();
	mutex_lock(&gd->chip.bus.lock);
}

static void gd25_sleep_in_queue(struct gd25 *gd, struct gd25_request *req)
{
	gd25_join_queue(gd, req);
	gd25_sleep_unlocked(gd, req->retry_at);
	req->retry_at = 0;
}

/* On success the chip will take the request's commands. A reader says what it will read. */
int gd25_wait_turn(struct gd25 *gd, struct gd25_request *req, u32 addr, u32 len)
{
	int ret;

	lockdep_assert_held(&gd->chip.bus.lock);

	if (gd->chip.op)
		gd25_op_resume(&gd->chip);
	while ((ret = gd25_try_turn(gd, req, addr, len)) > 0)
		gd25_sleep_in_queue(gd, req);

	return ret;
}

/* Runs a program or erase, and lets readers in meanwhile. No other starts before @verify ends. */
int gd25_run(struct gd25 *gd, struct gd25_request *req, struct gd25_op *op,
	     int (*verify)(struct gd25 *gd, struct gd25_op *op))
{
	int ret = gd25_op_start(&gd->chip, op);

	if (ret)
		return ret;

	while (op->phase != GD25_OP_OVER) {
		ktime_t due = ktime_add(op->started, op->due);

		if (gd25_needs_recovery(&gd->chip))
			gd25_recover(&gd->chip);
		else if (ktime_before(ktime_get(), due))
			gd25_sleep_unlocked(gd, due);
		else
			gd25_op_poll(&gd->chip);
	}

	ret = op->error ?: verify(gd, op);
	if (!ret)
		gd25_pace_learn(&gd->chip, op);

	req->failed = op->failed;
	gd->chip.op = NULL;
	gd25_wake_waiters(gd);
	return ret;
}

/* Leaves the chip as the boot ROM needs it, unless that falls to a task that comes later. */
static int gd25_leave_bootable(struct gd25 *gd, bool turned_away)
{
	int tries = 2, ret;

	if (gd->chip.op || gd->chip.stuck)
		return 0;
	if (gd->state != GD25_RUNNING)
		return turned_away || gd->state == GD25_UNBOUND ? 0 :
		       gd25_restore_boot_modes(&gd->chip);

	ret = gd25_needs_recovery(&gd->chip) ? -EIO : gd25_mode_set_bank(&gd->chip, 0);
	while (ret == -EIO && tries--)
		ret = gd25_recover(&gd->chip);

	return gd25_bus_errno(&gd->chip.bus, ret);
}

static int gd25_take_steps(struct gd25 *gd, struct gd25_request *req)
{
	int tries = GD25_TRIES, ret;

	for (;;) {
		u32 done = req->done;

		ret = req->step(gd, req);
		if (gd->chip.op)
			gd25_op_resume(&gd->chip);
		gd25_leave_queue(gd, req);

		if (req->done != done)
			tries = GD25_TRIES;
		if (req->failed)
			return ret;
		if (ret == -EIO && !--tries)
			return gd->chip.bus.error;
		if (ret ? ret != -EIO : req->done == req->len)
			return ret;

		gd25_yield(gd);
	}
}

/*
 * User tasks and UBI's thread run on during a reboot, and the reset could find
 * the chip busy with their work. A kmsg dump comes from neither.
 */
static bool gd25_is_open(struct gd25 *gd, enum gd25_state state)
{
	if (state == GD25_SHUT_DOWN && system_state > SYSTEM_RUNNING)
		return current == gd->state_setter || (current->flags & PF_WQ_WORKER);

	return state != GD25_UNBOUND;
}

static int gd25_serve(struct gd25 *gd, struct gd25_request *req)
{
	int ret = 0, err;

	req->state = READ_ONCE(gd->state);
	if (!gd25_is_open(gd, req->state))
		return -ENODEV;

	if (req->access == GD25_CONFIGURE)
		ret = down_write_killable(&gd->config_lock);
	else if (req->access == GD25_WRITE && gd25_is_killable(req))
		ret = down_read_killable(&gd->config_lock);
	else if (req->access == GD25_WRITE)
		down_read(&gd->config_lock);
	if (ret)
		return ret;

	/* If the resume fails, or races, the first step recovers the chip. */
	pm_runtime_get_noresume(gd->chip.bus.dev);
	if (!pm_runtime_active(gd->chip.bus.dev))
		pm_runtime_resume(gd->chip.bus.dev);

	mutex_lock(&gd->chip.bus.lock);
	ret = gd25_take_steps(gd, req);
	err = gd25_leave_bootable(gd, ret == -ERESTART || ret == -ENODEV);
	mutex_unlock(&gd->chip.bus.lock);

	pm_runtime_mark_last_busy(gd->chip.bus.dev);
	pm_runtime_put_autosuspend(gd->chip.bus.dev);

	if (req->access == GD25_CONFIGURE)
		up_write(&gd->config_lock);
	else if (req->access == GD25_WRITE)
		up_read(&gd->config_lock);

	return ret ?: err;
}

int gd25_request(struct gd25 *gd, struct gd25_request *req)
{
	int ret;

	while ((ret = gd25_serve(gd, req)) == -ERESTART) {
		/* Not try_to_freeze(): lockdep would object to the lock that mtdchar holds. */
		if (gd25_must_freeze(req))
			__refrigerator(false);
		else
			wait_var_event(&gd->state, READ_ONCE(gd->state) != GD25_SLEEPING);
	}

	return ret;
}

static void gd25_set_state(struct gd25 *gd, enum gd25_state state)
{
	gd->state_setter = current;
	WRITE_ONCE(gd->state, state);
	/* Pairs with the barrier in wait_var_event(). */
	smp_mb();
	wake_up_var(&gd->state);
	gd25_wake_waiters(gd);
}

/*
 * Waits for the operation in flight, and restores the boot modes. Requests that are
 * served later, for other drivers' sleep and shutdown callbacks, restore them again.
 */
int gd25_stop(struct gd25 *gd, enum gd25_state state)
{
	struct gd25_request req = { .access = GD25_READ };
	int ret = 0;

	mutex_lock(&gd->chip.bus.lock);
	if (gd->state < state) {
		gd25_set_state(gd, state);
		while (gd->chip.op)
			gd25_sleep_in_queue(gd, &req);
		gd25_leave_queue(gd, &req);
		ret = gd->state == state ? gd25_restore_boot_modes(&gd->chip) : 0;
	}
	mutex_unlock(&gd->chip.bus.lock);

	return ret;
}

/* Ends system sleep. */
void gd25_restart(struct gd25 *gd)
{
	mutex_lock(&gd->chip.bus.lock);
	if (gd->state == GD25_SLEEPING)
		gd25_set_state(gd, GD25_RUNNING);
	mutex_unlock(&gd->chip.bus.lock);
}

static int gd25_query_step(struct gd25 *gd, struct gd25_request *req)
{
	int ret = gd25_wait_turn(gd, req, 0, 0);

	if (ret)
		return ret;

	if (gd25_op_in_progress(&gd->chip))
		ret = gd25_mode_check_status(&gd->chip);
	else
		ret = gd25_mode_check_idle(&gd->chip);

	*(u32 *)req->buf = gd->chip.status.live;
	return ret;
}

/* A whole request: the status registers, fresh from the chip. */
int gd25_query(struct gd25 *gd, u32 *sr)
{
	struct gd25_request req = { .step = gd25_query_step, .access = GD25_QUERY, .buf = sr };

	return gd25_request(gd, &req);
}

static int gd25_configure_step(struct gd25 *gd, struct gd25_request *req)
{
	int ret;

	ret = gd25_wait_turn(gd, req, 0, 0) ?: gd25_mode_set_qpi(&gd->chip, false) ?:
	      gd25_mode_check_idle(&gd->chip);
	if (ret)
		return ret;

	/* QE or ADP may change, and with them the commands and modes. */
	ret = gd25_status_edit(&gd->chip, req->buf);
	gd->chip.configured = false;
	return ret;
}

/* A whole request: edits the status registers. */
int gd25_configure(struct gd25 *gd, struct gd25_edit *edit)
{
	struct gd25_request req = {
		.step = gd25_configure_step, .access = GD25_CONFIGURE, .buf = edit,
	};

	return gd25_request(gd, &req);
}
