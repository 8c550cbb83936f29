// SPDX-License-Identifier: GPL-2.0
/*
 * A device that erases a range of mtd0 from a work item, and waits for that item in its
 * suspend callback. It is as old as the module, and older devices suspend later.
 */

#include <linux/completion.h>
#include <linux/module.h>
#include <linux/mtd/mtd.h>
#include <linux/platform_device.h>
#include <linux/workqueue.h>

/* Longer than any erase of the test. A deadlock then fails the sleep, and not the guest. */
#define ERASE_WORKER_TIMEOUT	(100 * HZ)

static unsigned int start;
module_param(start, uint, 0600);
MODULE_PARM_DESC(start, "First byte to erase");

static unsigned int length;
module_param(length, uint, 0600);
MODULE_PARM_DESC(length, "Bytes to erase");

static int result = -EINPROGRESS;
module_param(result, int, 0400);
MODULE_PARM_DESC(result, "What the erase returned");

static DECLARE_COMPLETION(erase_done);

static int erase_worker_erase(void)
{
	struct erase_info erase = { .addr = start, .len = length };
	struct mtd_info *mtd = get_mtd_device(NULL, 0);
	int ret;

	if (IS_ERR(mtd))
		return PTR_ERR(mtd);

	ret = mtd_erase(mtd, &erase);
	put_mtd_device(mtd);

	return ret;
}

static void erase_worker_run(struct work_struct *work)
{
	result = erase_worker_erase();
	complete(&erase_done);
}

static DECLARE_DELAYED_WORK(erase_work, erase_worker_run);

static int erase_worker_queue(const char *text, const struct kernel_param *param)
{
	unsigned int seconds;
	int ret;

	ret = kstrtouint(text, 0, &seconds);
	if (ret)
		return ret;

	schedule_delayed_work(&erase_work, seconds * HZ);

	return 0;
}

module_param_call(erase_in, erase_worker_queue, NULL, NULL, 0200);
MODULE_PARM_DESC(erase_in, "Erase after so many seconds, or at suspend if that comes first");

static int erase_worker_suspend(struct device *dev)
{
	if (cancel_delayed_work(&erase_work))
		schedule_delayed_work(&erase_work, 0);

	if (!wait_for_completion_timeout(&erase_done, ERASE_WORKER_TIMEOUT))
		return -EDEADLK;

	return 0;
}

static DEFINE_SIMPLE_DEV_PM_OPS(erase_worker_pm_ops, erase_worker_suspend, NULL);

static struct platform_driver erase_worker_driver = {
	.driver = {
		.name = "erase-worker",
		.pm = pm_sleep_ptr(&erase_worker_pm_ops),
	},
};

static struct platform_device *erase_worker_device;

static int __init erase_worker_init(void)
{
	erase_worker_device = platform_create_bundle(&erase_worker_driver, NULL, NULL, 0, NULL, 0);

	return PTR_ERR_OR_ZERO(erase_worker_device);
}
module_init(erase_worker_init);

static void __exit erase_worker_exit(void)
{
	cancel_delayed_work_sync(&erase_work);
	platform_device_unregister(erase_worker_device);
	platform_driver_unregister(&erase_worker_driver);
}
module_exit(erase_worker_exit);

MODULE_DESCRIPTION("A driver that erases an MTD from a work item, for tests");
MODULE_LICENSE("GPL");
