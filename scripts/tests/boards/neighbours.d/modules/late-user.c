// SPDX-License-Identifier: GPL-2.0
/*
 * Uses the MTD named "late" from its suspend, resume and shutdown callbacks.
 * Its device is older than the flash's, so the flash is down in all three.
 */

#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/mtd/mtd.h>
#include <linux/platform_device.h>

#define RECORD_SIZE	16

/* Reads the first record, appends a copy, and logs what the copy reads as. */
static int late_user_copy(struct device *dev, const char *when)
{
	struct mtd_info *mtd = dev_get_drvdata(dev);
	u8 first[RECORD_SIZE], copy[RECORD_SIZE];
	static loff_t end;
	size_t done;
	int ret;

	end += RECORD_SIZE;
	ret = mtd_read(mtd, 0, RECORD_SIZE, &done, first) ?:
	      mtd_write(mtd, end, RECORD_SIZE, &done, first) ?:
	      mtd_read(mtd, end, RECORD_SIZE, &done, copy);
	if (ret)
		dev_err(dev, "%s: error %d\n", when, ret);
	else
		dev_notice(dev, "%s: copied %*pE\n", when, RECORD_SIZE, copy);

	return ret;
}

static int late_user_suspend(struct device *dev)
{
	return late_user_copy(dev, "suspend");
}

static int late_user_resume(struct device *dev)
{
	return late_user_copy(dev, "resume");
}

static DEFINE_SIMPLE_DEV_PM_OPS(late_user_pm_ops, late_user_suspend, late_user_resume);

static void late_user_shutdown(struct platform_device *pdev)
{
	late_user_copy(&pdev->dev, "shutdown");
}

static void late_user_put(void *mtd)
{
	put_mtd_device(mtd);
}

static int late_user_probe(struct platform_device *pdev)
{
	struct mtd_info *mtd = get_mtd_device_nm("late");

	if (IS_ERR(mtd))
		return PTR_ERR(mtd);

	platform_set_drvdata(pdev, mtd);

	return devm_add_action_or_reset(&pdev->dev, late_user_put, mtd);
}

static const struct of_device_id late_user_ids[] = {
	{ .compatible = "linux,late-user" },
	{ }
};

static struct platform_driver late_user_driver = {
	.probe = late_user_probe,
	.shutdown = late_user_shutdown,
	.driver = {
		.name = "late-user",
		.of_match_table = late_user_ids,
		.pm = pm_sleep_ptr(&late_user_pm_ops),
	},
};
module_platform_driver(late_user_driver);

MODULE_DESCRIPTION("A user of an MTD during system sleep and shutdown, for tests");
MODULE_LICENSE("GPL");
