// SPDX-License-Identifier: GPL-2.0
/* Runtime PM, system sleep, and letting go of the chip. */

#include <linux/delay.h>
#include <linux/pm_runtime.h>

#include "gd25.h"

#define GD25_AUTOSUSPEND_MS	500

/*
 * An error from a runtime callback would disable runtime PM for good. These
 * leave the chip dirty instead, so the next request recovers it or fails.
 */
static int gd25_runtime_suspend(struct device *dev)
{
	struct gd25 *gd = dev_to_gd25(dev);

	mutex_lock(&gd->lock);
	if (gd->state == GD25_RUNNING && !gd25_park(gd))
		gd25_mode_power_down(gd);
	mutex_unlock(&gd->lock);

	return 0;
}

static int gd25_runtime_resume(struct device *dev)
{
	struct gd25 *gd = dev_to_gd25(dev);

	mutex_lock(&gd->lock);
	if (gd->state == GD25_RUNNING && gd->dirty)
		gd25_recover(gd);
	mutex_unlock(&gd->lock);

	return 0;
}

const struct dev_pm_ops gd25_pm_ops = {
	RUNTIME_PM_OPS(gd25_runtime_suspend, gd25_runtime_resume, NULL)
};

/* The chip stays awake: on many boards the boot ROM runs again to resume. */
static int gd25_suspend(struct mtd_info *mtd)
{
	struct gd25_claim claim = { .access = GD25_EXCLUSIVE };
	struct gd25 *gd = mtd_to_gd25(mtd);
	int ret;

	/* An MTD that outlived its device must not keep the system up. */
	if (gd25_begin(gd))
		return 0;

	ret = gd25_get(gd, &claim);
	if (ret)
		mutex_lock(&gd->lock);
	else
		ret = gd25_park(gd);

	/* Nor must a chip that has gone silent. One that is still busy does. */
	if (ret && gd->dirty && !gd->op)
		ret = gd25_park(gd) == -ETIMEDOUT ? -ETIMEDOUT : 0;
	if (!ret && gd->state == GD25_RUNNING) {
		gd->restore = true;
		WRITE_ONCE(gd->state, GD25_SLEEPING);
	}

	gd25_put(gd);
	return gd25_end(gd, ret);
}

static void gd25_resume(struct mtd_info *mtd)
{
	struct gd25 *gd = mtd_to_gd25(mtd);

	if (gd25_begin(gd))
		return;

	/* The chip may have lost power, and firmware may have used it. */
	fsleep(GD25_T_VSL);

	mutex_lock(&gd->lock);
	if (gd->state == GD25_SLEEPING) {
		gd->patience_us = gd25_part_timeout_us(gd->part, GD25_OP_ERASE_CHIP);
		WRITE_ONCE(gd->state, GD25_RUNNING);
	}
	gd25_put(gd);

	/* Parking left the chip dirty, so this rebuilds all of its state. */
	gd25_end(gd, 0);
}

/* Runtime PM stays off until the user allows it: a boot ROM cannot read a sleeping chip. */
void gd25_power_init(struct gd25 *gd)
{
	gd->nor->mtd._suspend = gd25_suspend;
	gd->nor->mtd._resume = gd25_resume;

	pm_runtime_set_autosuspend_delay(gd->dev, GD25_AUTOSUSPEND_MS);
	pm_runtime_use_autosuspend(gd->dev);
	pm_runtime_forbid(gd->dev);
	pm_runtime_set_active(gd->dev);
	pm_runtime_enable(gd->dev);
}

/* For unbind, reboot and kexec. Unbind may follow either of the others. */
void gd25_power_stop(struct gd25 *gd)
{
	int ret;

	if (gd->state == GD25_STOPPED)
		return;

	gd25_drain(gd);

	mutex_lock(&gd->lock);
	ret = gd25_park(gd) ? gd25_park(gd) : 0;
	mutex_unlock(&gd->lock);
	if (ret)
		dev_err(gd->dev, "cannot leave the chip ready to boot from: %d\n", ret);
}

/* The next driver finds runtime PM as the driver core sets it up. */
void gd25_power_exit(struct gd25 *gd)
{
	pm_runtime_disable(gd->dev);
	pm_runtime_dont_use_autosuspend(gd->dev);
	pm_runtime_allow(gd->dev);
	pm_runtime_set_suspended(gd->dev);
}
