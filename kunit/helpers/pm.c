// SPDX-License-Identifier: GPL-2.0
/* Takes the place of the PM core and of a reboot */

#include <linux/pm_runtime.h>

#include "files.h"
#include "pm.h"

void fx_allow_power_down(struct fx *f)
{
	KUNIT_ASSERT_EQ(f->test, fx_attr_write(f, "power/autosuspend_delay_ms", "0"), 0);
	KUNIT_ASSERT_EQ(f->test, fx_attr_write(f, "power/control", "auto"), 0);
}

int fx_system_suspend(struct fx *f)
{
	struct device *dev = &f->spi->dev;
	int ret;

	pm_runtime_get_noresume(dev);
	ret = mtd_suspend(f->mtd);
	if (ret)
		goto put;

	pm_runtime_barrier(dev);
	ret = pm_generic_suspend(dev);
	if (ret)
		goto resume;

	return 0;

resume:
	mtd_resume(f->mtd);
put:
	pm_runtime_put(dev);
	return ret;
}

int fx_system_resume(struct fx *f)
{
	struct device *dev = &f->spi->dev;
	int ret = pm_generic_resume(dev);

	mtd_resume(f->mtd);
	pm_runtime_put(dev);

	return ret;
}

int fx_task_system_suspend(struct fx_task *task)
{
	return fx_system_suspend(task->f);
}

void fx_system_sleep(struct fx *f, bool lose_power)
{
	KUNIT_ASSERT_EQ(f->test, fx_system_suspend(f), 0);
	/* A boot ROM runs first on many systems, whether or not the chip kept its power. */
	KUNIT_EXPECT_FALSE(f->test, fx_flags(f) & (GD25_SIM_QPI | GD25_SIM_BANK1 | GD25_SIM_BUSY));
	if (lose_power)
		gd25_sim_power_cycle(f->sim);
	KUNIT_ASSERT_EQ(f->test, fx_system_resume(f), 0);
}

/* What device_shutdown() does to each device */
void fx_shutdown(struct fx *f)
{
	struct device *dev = &f->spi->dev;

	device_lock(dev);
	pm_runtime_get_noresume(dev);
	pm_runtime_barrier(dev);
	if (dev->bus->shutdown)
		dev->bus->shutdown(dev);
	else
		dev->driver->shutdown(dev);
	device_unlock(dev);
}
