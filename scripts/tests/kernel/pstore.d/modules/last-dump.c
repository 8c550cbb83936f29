// SPDX-License-Identifier: GPL-2.0
/*
 * No program runs after pstore's dump at a reboot. This kmsg dumper does, if it is loaded
 * later, and tells the console what simulated chip 0 holds.
 */

#define pr_fmt(fmt) KBUILD_MODNAME ": " fmt

#include <linux/kmsg_dump.h>
#include <linux/module.h>
#include <linux/platform_device.h>
#include <linux/sizes.h>
#include <linux/spi/gd25-sim.h>
#include <linux/string.h>

static unsigned int offset;
module_param(offset, uint, 0);
MODULE_PARM_DESC(offset, "Where in the chip the record should be");

static struct device *sim_device;
static char record[SZ_4K];

static bool last_dump_has(const char *text)
{
	return strnstr(record, text, sizeof(record));
}

static void last_dump_report(struct kmsg_dumper *dumper, struct kmsg_dump_detail *detail)
{
	struct gd25_sim *sim = dev_get_drvdata(sim_device);

	if (detail->reason != KMSG_DUMP_SHUTDOWN)
		return;

	gd25_sim_peek(sim, GD25_SIM_ARRAY, offset, record, sizeof(record));
	pr_notice("start %d, end %d, bootable %d\n", last_dump_has("Shutdown#"),
		  last_dump_has("reboot: Restarting system"), gd25_sim_boot_read(sim, NULL, 0));
}

static struct kmsg_dumper last_dump_dumper = {
	.dump = last_dump_report,
	.max_reason = KMSG_DUMP_SHUTDOWN,
};

static int __init last_dump_init(void)
{
	sim_device = bus_find_device_by_name(&platform_bus_type, NULL, "gd25-sim.0");
	if (!sim_device)
		return -ENODEV;

	return kmsg_dump_register(&last_dump_dumper);
}
module_init(last_dump_init);

MODULE_DESCRIPTION("Shows what pstore has recorded of a reboot, for tests");
MODULE_LICENSE("GPL");
