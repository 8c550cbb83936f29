// SPDX-License-Identifier: GPL-2.0
/* Runtime PM, system sleep, and letting go of the chip. */

#include <linux/delay.h>
#include <linux/pm_runtime.h>

#include "gd25.h"

#define GD25_AUTOSUSPEND_MS	500

/*
 * An error from a runtime callback would disable runtime PM for good. These
 * leave the chip's state lost instead, so the next request recovers it or fails.
 */
static int gd25_runtime_suspend(struct device *dev)
{
	struct gd25 *gd = dev_to_gd25(dev);

	mutex_lock(&gd->lock);
	if (gd->state == GD25_RUNNING && !gd->op && !gd25_park(gd))
		gd25_mode_power_down(gd);
	mutex_unlock(&gd->lock);

	return 0;
}

static int gd25_runtime_resume(struct device *dev)
{
	struct gd25 *gd = dev_to_gd25(dev);

	mutex_lock(&gd->lock);
	if (gd->state == GD25_RUNNING && gd->lost && !gd->stuck)
		gd25_recover(gd);
	mutex_unlock(&gd->lock);

	return 0;
}

const struct dev_pm_ops gd25_pm_ops = {
	RUNTIME_PM_OPS(gd25_runtime_suspend, gd25_runtime_resume, NULL)
};

/*
 * The chip stays awake: on many boards the boot ROM runs again to resume. One
 * that has gone silent must not keep the system up, but one that is busy does.
 */
static int gd25_system_suspend(struct mtd_info *mtd)
{
	struct gd25 *gd = mtd_to_gd25(mtd);

	if (!gd25_stop(gd, GD25_SLEEPING) || !READ_ONCE(gd->stuck))
		return 0;

	gd25_restart(gd);
	return -ETIMEDOUT;
}

/* The chip may have lost power, and firmware may have used it. Any request recovers it. */
static void gd25_system_resume(struct mtd_info *mtd)
{
	struct gd25 *gd = mtd_to_gd25(mtd);
	u32 sr;

	fsleep(GD25_T_PUW);
	gd25_restart(gd);
	gd25_query(gd, &sr);
}

/* Runtime PM stays off until the user allows it: a boot ROM cannot read a sleeping chip. */
void gd25_power_init(struct gd25 *gd)
{
	gd->nor->mtd._suspend = gd25_system_suspend;
	gd->nor->mtd._resume = gd25_system_resume;

	pm_runtime_set_autosuspend_delay(gd->dev, GD25_AUTOSUSPEND_MS);
	pm_runtime_use_autosuspend(gd->dev);
	pm_runtime_forbid(gd->dev);
	pm_runtime_set_active(gd->dev);
	pm_runtime_enable(gd->dev);
}

/* For reboot, kexec and unbind. Unbind may follow either of the others. */
void gd25_power_stop(struct gd25 *gd, enum gd25_state state)
{
	int ret = gd25_stop(gd, state);

	if (ret)
		dev_err(gd->dev, "cannot leave the chip ready to boot from: %d\n", ret);
	if (state != GD25_UNBOUND)
		return;

	/* The next driver finds runtime PM as the driver core sets it up. */
	pm_runtime_disable(gd->dev);
	pm_runtime_dont_use_autosuspend(gd->dev);
	pm_runtime_allow(gd->dev);
	pm_runtime_set_suspended(gd->dev);
}
