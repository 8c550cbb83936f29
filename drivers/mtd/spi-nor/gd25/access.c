// SPDX-License-Identifier: GPL-2.0
/*
 * Shares the chip among tasks. A request runs from gd25_begin() to gd25_end(),
 * and each use of the bus within it from gd25_get() to gd25_put().
 */

#include <linux/hrtimer.h>
#include <linux/pm_runtime.h>

#include "gd25.h"

int gd25_begin(struct gd25 *gd)
{
	if (READ_ONCE(gd->state) == GD25_STOPPED || !refcount_inc_not_zero(&gd->users))
		return -ENODEV;

	/* If this fails the chip stays dirty, and gd25_get() wakes it. */
	pm_runtime_get_sync(gd->dev);
	return 0;
}

/* A request that leaves an operation in flight leaves this to its owner's. */
static int gd25_tidy(struct gd25 *gd)
{
	if (gd->state == GD25_SLEEPING)
		return 0;

	if (!gd->dirty && (gd->op || !gd25_address_set_bank(gd, 0)))
		return 0;

	return gd25_recover(gd) ? gd25_recover(gd) : 0;
}

/* Returns @ret, or else an error if the chip is not as the boot ROM needs it. */
int gd25_end(struct gd25 *gd, int ret)
{
	int err = 0;

	if (READ_ONCE(gd->dirty) || READ_ONCE(gd->bank)) {
		mutex_lock(&gd->lock);
		err = gd25_tidy(gd);
		gd25_put(gd);
	}

	pm_runtime_mark_last_busy(gd->dev);
	pm_runtime_put_autosuspend(gd->dev);
	if (refcount_dec_and_test(&gd->users))
		complete(&gd->unused);

	return ret ?: err;
}

/* Turns requests away, and waits for those that have begun to leave. */
void gd25_drain(struct gd25 *gd)
{
	mutex_lock(&gd->lock);
	WRITE_ONCE(gd->state, GD25_STOPPED);
	wake_up_all(&gd->wait);
	gd25_put(gd);

	/* A chip erase can outlast the hung-task limit. */
	if (!refcount_dec_and_test(&gd->users))
		while (!wait_for_completion_timeout(&gd->unused, HZ))
			;
}

static bool gd25_may_interrupt(struct gd25 *gd, const struct gd25_claim *claim)
{
	const struct gd25_op *op = gd->op;
	u32 start = ALIGN_DOWN(op->addr, SZ_4K);

	if (!READ_ONCE(gd25_suspend_enabled) || !gd->can_suspend || op->type == GD25_OP_ERASE_CHIP)
		return false;
	if (claim->access == GD25_EXCLUSIVE ||
	    (claim->access == GD25_PROGRAM && op->type == GD25_OP_PROGRAM))
		return false;

	/* The datasheets allow "any other sector or block", also during a program. */
	return !claim->array ||
	       !gd25_overlaps(claim->addr, claim->len, start, max_t(u32, op->len, SZ_4K));
}

static bool gd25_reader_is_next(struct gd25 *gd)
{
	struct gd25_claim *claim;

	list_for_each_entry(claim, &gd->claims, node)
		if (claim->access == GD25_READ && gd25_may_interrupt(gd, claim))
			return true;

	return atomic_read(&gd->arriving);
}

/*
 * Before the lock is dropped: resumes, unless a reader can share the suspension.
 * A failure leaves the chip dirty, and the operation's owner recovers it.
 */
static void gd25_hand_on(struct gd25 *gd)
{
	lockdep_assert_held(&gd->lock);

	if (gd->suspended && !gd->dirty && (gd25_op_overstayed(gd) || !gd25_reader_is_next(gd)))
		gd25_op_resume(gd);
}

void gd25_put(struct gd25 *gd)
{
	gd25_hand_on(gd);
	if (!list_empty(&gd->claims))
		wake_up_all(&gd->wait);
	mutex_unlock(&gd->lock);
}

/* Drops the lock until @until, or until the chip or the queue changes. */
static void gd25_sleep(struct gd25 *gd, ktime_t until)
{
	DEFINE_WAIT(wait);

	gd25_hand_on(gd);

	if (gd25_pace_worth_sleeping(until)) {
		prepare_to_wait(&gd->wait, &wait, TASK_UNINTERRUPTIBLE);
		mutex_unlock(&gd->lock);
		/* Not wait_event_hrtimeout(): its 50 us of slack is a fifth of a page. */
		schedule_hrtimeout(&until, HRTIMER_MODE_ABS);
		finish_wait(&gd->wait, &wait);
	} else {
		mutex_unlock(&gd->lock);
		cond_resched();
	}

	mutex_lock(&gd->lock);
}

/* Returns -EAGAIN if the claim has to wait, with @retry brought forward if it can tell. */
static int gd25_try(struct gd25 *gd, struct gd25_claim *claim, ktime_t *retry)
{
	int ret;

	if (gd->state != GD25_RUNNING)
		return gd->state == GD25_STOPPED ? -ENODEV : -EAGAIN;

	if (gd->dirty) {
		ret = gd25_recover(gd);
		if (ret)
			return ret;
	}

	if (claim->access == GD25_QUERY)
		return 0;

	if (gd->op) {
		if (!gd25_may_interrupt(gd, claim))
			return -EAGAIN;

		ret = gd25_op_suspend(gd, claim->access == GD25_PROGRAM, retry);
		/* An operation that has just timed out leaves a busy chip. */
		if (!ret && gd->dirty)
			ret = gd25_recover(gd);
		if (ret)
			return ret;
	}

	/* Whoever starts an operation takes turns, after the readers that waited. */
	if (!gd->op && claim->access != GD25_READ && !list_is_first(&claim->node, &gd->claims))
		return -EAGAIN;

	return gd25_mode_set_qpi(gd, claim->array && gd->qpi_setting) ?:
	       gd25_address_set_bank(gd, claim->array ? claim->addr : 0);
}

/* As gd25_get(), but with the lock held, so that no operation starts in between. */
int gd25_renew(struct gd25 *gd, struct gd25_claim *claim)
{
	ktime_t retry;
	int ret;

	if (claim->access == GD25_READ)
		list_add(&claim->node, &gd->claims);
	else
		list_add_tail(&claim->node, &gd->claims);

	for (;;) {
		retry = KTIME_MAX;
		ret = gd25_try(gd, claim, &retry);
		if (ret != -EAGAIN)
			break;

		gd25_sleep(gd, min(retry, ktime_add_ns(ktime_get(), NSEC_PER_SEC)));
	}

	list_del(&claim->node);
	return ret;
}

/*
 * On success the lock is held, and the chip is in the mode and bank for @claim
 * and will take its commands. A claim does not cross a bank.
 */
int gd25_get(struct gd25 *gd, struct gd25_claim *claim)
{
	bool reader = claim->access == GD25_READ;
	int ret;

	if (reader)
		atomic_inc(&gd->arriving);
	mutex_lock(&gd->lock);
	if (reader)
		atomic_dec(&gd->arriving);

	ret = gd25_renew(gd, claim);
	if (ret)
		gd25_put(gd);

	return ret;
}

/* Runs a program or erase of the array, and lets other tasks in meanwhile. */
int gd25_run(struct gd25 *gd, struct gd25_op *op)
{
	ktime_t until;

	/* A program within an erase suspend cannot itself be suspended. */
	if (gd->op)
		return gd25_op_run_locked(gd, op);

	gd->op = op;
	gd25_op_start(gd, op);
	if (!list_empty(&gd->claims))
		wake_up_all(&gd->wait);

	while (!op->done) {
		if (gd->dirty) {
			gd25_recover(gd);
			break;
		}

		until = gd25_op_step(gd, op);
		if (!op->done)
			gd25_sleep(gd, until);
	}

	return op->error;
}

/* A whole request: the status registers, fresh from the chip. */
int gd25_query(struct gd25 *gd, u32 *sr)
{
	struct gd25_claim claim = { .access = GD25_QUERY };
	int ret;

	ret = gd25_begin(gd);
	if (ret)
		return ret;

	ret = gd25_get(gd, &claim);
	if (!ret) {
		ret = gd25_status_read_stable(gd);
		*sr = gd->sr;
		gd25_put(gd);
	}

	return gd25_end(gd, ret);
}

/* A whole request: changes the status registers. */
int gd25_configure(struct gd25 *gd, const struct gd25_change *change)
{
	struct gd25_claim claim = { .access = GD25_EXCLUSIVE };
	int ret;

	ret = gd25_begin(gd);
	if (ret)
		return ret;

	ret = down_write_killable(&gd->config_lock);
	if (ret)
		return gd25_end(gd, ret);

	ret = gd25_get(gd, &claim);
	if (!ret) {
		ret = gd25_status_change(gd, change);
		gd25_put(gd);
	}

	up_write(&gd->config_lock);
	return gd25_end(gd, ret);
}
