// SPDX-License-Identifier: GPL-2.0
/* Runtime PM, system sleep, and letting go of the chip. */

#include <linux/pm_runtime.h>

#include "driver.h"
#include "setup.h"

#define GD25_AUTOSUSPEND_MS	500

static int gd25_power_down_step(struct gd25 *gd, struct gd25_request *req)
{
	int ret;

	if (gd->state != GD25_RUNNING)
		return 0;

	ret = gd25_restore_boot_modes(&gd->chip);
	if (ret)
		return ret;

	gd25_mode_power_down(&gd->chip);
	return 0;
}

static int gd25_power_up_step(struct gd25 *gd, struct gd25_request *req)
{
	struct gd25_chip *chip = &gd->chip;

	if (gd->state != GD25_RUNNING || chip->stuck || !gd25_needs_recovery(chip))
		return 0;

	return gd25_recover(chip);
}

/*
 * An error from a runtime callback would disable runtime PM for good. These
 * leave the chip in need of recovery instead, and the next request tries that.
 */
static int gd25_runtime_suspend(struct device *dev)
{
	gd25_hand_over(dev_to_gd25(dev), GD25_RUNNING, gd25_power_down_step);
	return 0;
}

static int gd25_runtime_resume(struct device *dev)
{
	struct gd25 *gd = dev_to_gd25(dev);

	if (READ_ONCE(gd->state) == GD25_RUNNING)
		gd25_hand_over(gd, GD25_RUNNING, gd25_power_up_step);

	return 0;
}

static int gd25_note_time_step(struct gd25 *gd, struct gd25_request *req)
{
	gd->pm_callback_at = ktime_get();
	return 0;
}

/*
 * The MTD may have been suspended long before, and requests served since. The turn in
 * progress has to end before the controller stops, and gd25_admit() defers later ones.
 */
static int gd25_device_sleep_callback(struct device *dev)
{
	gd25_hand_over(dev_to_gd25(dev), GD25_SLEEPING, gd25_note_time_step);
	return 0;
}

const struct dev_pm_ops gd25_pm_ops = {
	SYSTEM_SLEEP_PM_OPS(gd25_device_sleep_callback, NULL)
	LATE_SYSTEM_SLEEP_PM_OPS(NULL, gd25_device_sleep_callback)
	RUNTIME_PM_OPS(gd25_runtime_suspend, gd25_runtime_resume, NULL)
};

/* Returns false if the driver is in that state already, or beyond it. */
static bool gd25_enter_state(struct gd25 *gd, enum gd25_state state)
{
	bool enters;

	mutex_lock(&gd->chip.bus.lock);
	enters = gd->state < state;
	if (enters) {
		WRITE_ONCE(gd->state, state);
		gd->state_setter = current;
	}
	mutex_unlock(&gd->chip.bus.lock);

	return enters;
}

static void gd25_end_sleep(struct gd25 *gd)
{
	mutex_lock(&gd->chip.bus.lock);
	if (gd->state == GD25_SLEEPING)
		WRITE_ONCE(gd->state, GD25_RUNNING);
	mutex_unlock(&gd->chip.bus.lock);
}

static int gd25_stop_step(struct gd25 *gd, struct gd25_request *req)
{
	return gd25_restore_boot_modes(&gd->chip);
}

/*
 * Waits for the turn in progress, and restores the boot modes. Requests that are served
 * later, for other drivers' sleep and shutdown callbacks, restore them again.
 */
static int gd25_stop(struct gd25 *gd, enum gd25_state state)
{
	if (!gd25_enter_state(gd, state))
		return 0;

	return gd25_hand_over(gd, state, gd25_stop_step);
}

/*
 * The chip stays awake: on many boards the boot ROM runs again to resume. One
 * that has gone silent must not keep the system up, but one that is busy does.
 */
static int gd25_system_suspend(struct mtd_info *mtd)
{
	struct gd25 *gd = mtd_to_gd25(mtd);
	int ret;

	/* A kernel thread's erase ends first: a later suspend callback may wait for it. */
	down_write(&gd->config_lock);
	ret = gd25_stop(gd, GD25_SLEEPING);
	up_write(&gd->config_lock);

	if (ret && READ_ONCE(gd->chip.stuck)) {
		gd25_end_sleep(gd);
		return -ETIMEDOUT;
	}

	return 0;
}

/* The chip may have lost power, and firmware may have used it. */
static void gd25_system_resume(struct mtd_info *mtd)
{
	struct gd25 *gd = mtd_to_gd25(mtd);
	u32 sr;

	gd25_delay(GD25_T_PUW_US);
	gd25_end_sleep(gd);

	/* Any request recovers the chip, and so puts its volatile locks back. */
	gd25_query(gd, &sr);
}

/**
 * gd25_power_init() - install the hooks for system sleep, and prepare runtime PM
 * @gd: a chip that has been set up
 *
 * Runtime PM stays off until the user allows it: a boot ROM cannot read a sleeping chip.
 *
 * Context: Probe.
 */
void gd25_power_init(struct gd25 *gd)
{
	struct device *dev = gd->chip.bus.dev;

	gd->nor->mtd._suspend = gd25_system_suspend;
	gd->nor->mtd._resume = gd25_system_resume;

	pm_runtime_set_autosuspend_delay(dev, GD25_AUTOSUSPEND_MS);
	pm_runtime_use_autosuspend(dev);
	pm_runtime_forbid(dev);
	pm_runtime_set_active(dev);
	pm_runtime_enable(dev);
}

static void gd25_stop_for_good(struct gd25 *gd, enum gd25_state state)
{
	int ret;

	ret = gd25_stop(gd, state);
	if (ret)
		dev_err(gd->chip.bus.dev, "cannot leave the chip ready to boot from: %d\n", ret);
}

/**
 * gd25_power_shutdown() - leave the chip ready to boot from, for a reboot or kexec
 * @gd: the chip
 *
 * Context: No lock held. It waits for the operation in progress.
 */
void gd25_power_shutdown(struct gd25 *gd)
{
	gd25_stop_for_good(gd, GD25_SHUT_DOWN);
}

/**
 * gd25_power_exit() - leave the chip ready to boot from, and undo gd25_power_init()
 * @gd: the chip, which may have been shut down. Later requests fail with -ENODEV.
 *
 * Context: No lock held. It waits for the operation in progress.
 */
void gd25_power_exit(struct gd25 *gd)
{
	struct device *dev = gd->chip.bus.dev;

	gd25_stop_for_good(gd, GD25_UNBOUND);

	/* The next driver finds runtime PM as the driver core sets it up. */
	pm_runtime_disable(dev);
	pm_runtime_dont_use_autosuspend(dev);
	pm_runtime_allow(dev);
	pm_runtime_set_suspended(dev);
}
