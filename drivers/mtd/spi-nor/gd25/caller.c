// SPDX-License-Identifier: GPL-2.0
/* The decisions that depend on which task is calling. */

#include <linux/async.h>
#include <linux/freezer.h>
#include <linux/sched/signal.h>

#include "request.h"

/* More than this may outlast the freezer's 20 s. UBI, JFFS2 and mtdblock never ask for it. */
#define GD25_GIVE_WAY_LEN	SZ_1M

/* How long the PM core may take to mark the device as suspended, and to get to late suspend */
#define GD25_DEVICE_SUSPEND_US	(100 * USEC_PER_MSEC)
#define GD25_LATE_SUSPEND_US	(10 * USEC_PER_SEC)

/*
 * spi-mem does not notice a suspended controller, which stops after the SPI device and
 * starts before it. If the PM core gets no further, a callback is waiting for the request.
 * Then it goes ahead, as it would at once with the stock driver.
 */
static bool gd25_controller_may_be_down(struct gd25 *gd)
{
	const struct dev_pm_info *power = &gd->chip.bus.dev->power;
	u32 limit_us = power->is_suspended ? GD25_LATE_SUSPEND_US : GD25_DEVICE_SUSPEND_US;

	if (power->is_late_suspended)
		return true;

	return gd25_us_since(gd->pm_callback_at) < limit_us;
}

/**
 * gd25_admit() - decide whether the calling task may use the chip now
 * @gd: the chip
 * @req: the task's request
 *
 * Other drivers' sleep callbacks come from the task that suspended the flash, or from
 * an async one, and must not wait; boards/neighbours tests that. User tasks and UBI's
 * thread run on during a reboot, and must not make the chip busy for the reset, while
 * shutdown callbacks and kmsg dumps are served; power/reboot tests that.
 *
 * Context: Bus lock held.
 * Return: the decision.
 */
enum gd25_admission gd25_admit(struct gd25 *gd, const struct gd25_request *req)
{
	bool set_the_state = current == gd->state_setter;
	bool is_worker = current->flags & PF_WQ_WORKER;
	bool rebooting = system_state > SYSTEM_RUNNING;

	if (gd->state == GD25_RUNNING)
		return GD25_SERVE;

	if (gd->state == GD25_SLEEPING) {
		if (set_the_state || current_is_async() || req->access == GD25_HAND_OVER)
			return GD25_SERVE;
		if (gd25_cannot_sleep())
			return GD25_SERVE;

		return gd25_controller_may_be_down(gd) ? GD25_DEFER : GD25_SERVE;
	}

	/* The request began before the shutdown or the unbind. */
	if (req->state != gd->state)
		return GD25_REFUSE;
	if (rebooting && !set_the_state && !is_worker)
		return GD25_REFUSE;

	return GD25_SERVE;
}

/**
 * gd25_must_give_way() - should a long write or erase stop for the freezer?
 * @req: the request
 *
 * An erase comes with mtdchar's lock, for which other tasks may be waiting, and only a
 * restart of its system call lets go of that. This needs the freezer's signal, which
 * comes a little after freezing() and never to a kernel thread.
 *
 * Context: Any.
 * Return: true if the request should end here, and the rest follow after the thaw.
 */
bool gd25_must_give_way(const struct gd25_request *req)
{
	if (gd25_request_left(req) <= GD25_GIVE_WAY_LEN || !freezing(current))
		return false;

	return req->data || task_sigpending(current);
}
