// SPDX-License-Identifier: GPL-2.0
/* Takes a request from turn to turn, and repeats a turn that has met a fault. */

#include <linux/pm_runtime.h>
#include <linux/sched/signal.h>

#include "operation.h"
#include "request.h"
#include "setup.h"

#define GD25_DEFER_US	(10 * USEC_PER_MSEC)

/* Returns only a fault. Any other error is the request's result. */
static int gd25_step(struct gd25 *gd, struct gd25_request *req)
{
	int ret;

	/* The turn is repeated because the chip could not be left ready to boot from. */
	if (req->over)
		return 0;

	ret = req->step(gd, req);
	if (ret == -EIO && !req->failed)
		return ret;

	req->result = ret;
	req->over = ret || req->done == req->len;
	return 0;
}

/* If the suspension has not lasted, the chip may have missed the read from @done on. */
static int gd25_resume_after_read(struct gd25_chip *chip, struct gd25_request *req, u32 done)
{
	int ret;

	ret = gd25_resume(chip);
	if (ret) {
		req->done = done;
		req->over = false;
	}

	return ret;
}

/* After a fault, the owner of the operation lock recovers the chip, suspended or not. */
static int gd25_shared_turn(struct gd25 *gd, struct gd25_request *req)
{
	struct gd25_chip *chip = &gd->chip;
	u32 done = req->done;
	bool readable;
	int ret;

	if (req->access == GD25_QUERY)
		return gd25_step(gd, req);

	if (chip->op) {
		ret = gd25_suspend(chip, &readable);
		if (ret || !readable)
			return ret;
	}

	ret = gd25_step(gd, req);
	if (ret)
		return ret;
	if (chip->suspended_sr2)
		return gd25_resume_after_read(chip, req, done);
	if (chip->mode.bank)
		return gd25_mode_set_bank(chip, 0);

	return 0;
}

static int gd25_recover_if_needed(struct gd25_chip *chip)
{
	if (!gd25_needs_recovery(chip))
		return 0;

	return gd25_recover(chip);
}

/* A watchdog may reset the host at any time, and in system sleep the power may go. */
static int gd25_leave_bootable(struct gd25 *gd)
{
	struct gd25_chip *chip = &gd->chip;
	int ret;

	if (chip->stuck)
		return 0;
	if (gd->state != GD25_RUNNING)
		return gd25_restore_boot_modes(chip);

	ret = gd25_recover_if_needed(chip);
	if (ret)
		return ret;

	return gd25_mode_set_bank(chip, 0);
}

static int gd25_exclusive_turn(struct gd25 *gd, struct gd25_request *req)
{
	int ret, err;

	if (req->access == GD25_HAND_OVER)
		return gd25_step(gd, req);

	ret = gd25_recover_if_needed(&gd->chip);
	if (ret)
		return ret;

	ret = gd25_step(gd, req);
	err = gd25_leave_bootable(gd);
	if (ret)
		return ret;

	return err;
}

/* Returns -EIO after a fault, another error to end the request, or 0. */
static int gd25_take_turn(struct gd25 *gd, struct gd25_request *req)
{
	enum gd25_admission admission = GD25_SERVE;
	int ret;

	ret = gd25_turn_begin(gd, req);
	if (ret)
		return ret;

	if (req->turn == GD25_TURN_EXCLUSIVE)
		admission = gd25_admit(gd, req);

	if (admission == GD25_REFUSE)
		ret = -ENODEV;
	else if (admission == GD25_DEFER)
		ret = 0;
	else if (req->turn == GD25_TURN_EXCLUSIVE)
		ret = gd25_exclusive_turn(gd, req);
	else
		ret = gd25_shared_turn(gd, req);

	gd25_turn_end(gd, req);

	if (admission == GD25_DEFER)
		gd25_delay(GD25_DEFER_US);

	return ret;
}

static bool gd25_is_killed(const struct gd25_request *req)
{
	return gd25_request_is_killable(req) && fatal_signal_pending(current);
}

/* The one loop that retries. Returns an errno for the user. */
static int gd25_serve(struct gd25 *gd, struct gd25_request *req)
{
	unsigned int faults = 0;
	int ret;

	for (;;) {
		unsigned long disabled = READ_ONCE(gd->chip.features.disabled);
		u32 done = req->done;

		ret = gd25_take_turn(gd, req);
		if (!ret && req->over)
			return req->result;
		if (ret && ret != -EIO)
			break;

		req->retrying = ret == -EIO;

		/* Giving up a command that does not work is progress too. */
		if (req->done != done || READ_ONCE(gd->chip.features.disabled) != disabled)
			faults = 0;
		if (req->retrying)
			faults++;
		if (faults == GD25_TRIES)
			break;

		if (!req->retrying && gd25_is_killed(req))
			return -EINTR;

		/* After a dip in its supply, the chip ignores writes for tPUW. */
		if (req->retrying && faults > 1)
			gd25_delay(GD25_T_PUW_US);
		else
			gd25_delay(0);
	}

	if (req->result)
		return req->result;

	return gd25_bus_errno(&gd->chip.bus, ret);
}

/**
 * gd25_hand_over() - take the chip over or let go of it, for probe or power management
 * @gd: the chip
 * @state: the state of the driver for which this is meant
 * @step: gets the chip as it is, and leaves it as it wants; retried after a fault
 *
 * Context: No lock of the chip held but the config lock. It waits for the turn in progress.
 * Return: 0, or an errno for the user.
 */
int gd25_hand_over(struct gd25 *gd, enum gd25_state state,
		   int (*step)(struct gd25 *gd, struct gd25_request *req))
{
	struct gd25_request req = {
		.step = step,
		.access = GD25_HAND_OVER,
		.state = state,
	};

	return gd25_serve(gd, &req);
}

static int gd25_lock_config(struct gd25 *gd, const struct gd25_request *req)
{
	if (req->access == GD25_CONFIGURE)
		return down_write_killable(&gd->config_lock);
	if (req->access != GD25_WRITE)
		return 0;

	if (gd25_cannot_sleep())
		return down_read_trylock(&gd->config_lock) ? 0 : -EBUSY;
	if (gd25_request_is_killable(req))
		return down_read_killable(&gd->config_lock);

	down_read(&gd->config_lock);
	return 0;
}

static void gd25_unlock_config(struct gd25 *gd, const struct gd25_request *req)
{
	if (req->access == GD25_CONFIGURE)
		up_write(&gd->config_lock);
	else if (req->access == GD25_WRITE)
		up_read(&gd->config_lock);
}

/* If the resume fails, races or is left out, the first turn recovers the chip. */
static void gd25_runtime_get(struct device *dev)
{
	pm_runtime_get_noresume(dev);
	if (!pm_runtime_active(dev) && !gd25_cannot_sleep())
		pm_runtime_resume(dev);
}

static void gd25_runtime_put(struct device *dev)
{
	pm_runtime_mark_last_busy(dev);
	pm_runtime_put_autosuspend(dev);
}

/**
 * gd25_request() - carry out a request
 * @gd: the chip, which may be unbound
 * @req: the request
 *
 * Context: No lock of the chip held. It may sleep, but a read or write can also come
 * with interrupts off.
 * Return: 0, or an errno for the user.
 */
int gd25_request(struct gd25 *gd, struct gd25_request *req)
{
	struct device *dev = gd->chip.bus.dev;
	int ret;

	req->state = READ_ONCE(gd->state);
	if (req->state == GD25_UNBOUND)
		return -ENODEV;

	/* A read needs no config lock, and runtime PM would add 2% to a short one. */
	if (req->access == GD25_READ && !gd25_may_power_down(dev))
		return gd25_serve(gd, req);

	ret = gd25_lock_config(gd, req);
	if (ret)
		return ret;

	gd25_runtime_get(dev);
	ret = gd25_serve(gd, req);
	gd25_runtime_put(dev);

	gd25_unlock_config(gd, req);
	return ret;
}
