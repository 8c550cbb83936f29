// SPDX-License-Identifier: GPL-2.0
/* GigaDevice GD25 fixups for the spi-nor framework: binding and lifetime. */

#include <linux/debugfs.h>
#include <linux/delay.h>
#include <linux/gpio/consumer.h>
#include <linux/module.h>
#include <linux/of.h>
#include <linux/property.h>
#include <linux/regulator/consumer.h>
#include <linux/slab.h>
#include <linux/spi/flash.h>

#include "gd25.h"
#include "version.h"

static unsigned int gd25_param_erase_size;

static int gd25_set_erase_size(const char *val, const struct kernel_param *kp)
{
	unsigned int size;

	if (kstrtouint(val, 0, &size) ||
	    (size && size != SZ_4K && size != SZ_32K && size != SZ_64K)) {
		pr_err(KBUILD_MODNAME ": erase_size must be 4096, 32768, 65536 or 0\n");
		return -EINVAL;
	}

	WRITE_ONCE(gd25_param_erase_size, size);
	return 0;
}

static const struct kernel_param_ops gd25_erase_size_ops = {
	.set = gd25_set_erase_size,
	.get = param_get_uint,
};

module_param_cb(erase_size, &gd25_erase_size_ops, &gd25_param_erase_size, 0644);
MODULE_PARM_DESC(erase_size,
		 "Erase size of chips bound from now on: 4096, 32768 or 65536 (default 0: the kernel's choice)");

bool gd25_param_suspend = true;
module_param_named(suspend, gd25_param_suspend, bool, 0644);
MODULE_PARM_DESC(suspend, "Suspend a program or erase to serve reads (default Y)");

bool gd25_param_verify;
module_param_named(verify, gd25_param_verify, bool, 0644);
MODULE_PARM_DESC(verify, "Read back all of every program and erase (default N)");

bool gd25_param_all_parts;
module_param_named(all_parts, gd25_param_all_parts, bool, 0644);
MODULE_PARM_DESC(all_parts,
		 "Take every supported part that the board calls jedec,spi-nor (default N)");

static void gd25_free(struct kref *ref)
{
	struct gd25 *gd = container_of(ref, struct gd25, ref);

	mutex_destroy(&gd->lock);
	put_device(gd->dev);
	if (gd->nor)
		kfree(gd->nor->mtd.name);
	kfree(gd->nor);
	kfree(gd->bus.buf);
	kfree(gd);
}

static void gd25_install_otp_hooks(struct gd25 *gd)
{
	gd25_otp_publish(gd);
	gd25_unique_id_publish(gd);
}

static int gd25_get_device(struct mtd_info *mtd)
{
	struct gd25 *gd = mtd_to_gd25(mtd);

	if (READ_ONCE(gd->state) == GD25_UNBOUND || !try_module_get(gd->bus_owner))
		return -ENODEV;

	/* They may have been kept from the MTD core, and a user can come before probe ends. */
	gd25_install_otp_hooks(gd);

	kref_get(&gd->ref);
	return 0;
}

static void gd25_put_device(struct mtd_info *mtd)
{
	struct gd25 *gd = mtd_to_gd25(mtd);

	module_put(gd->bus_owner);
	kref_put(&gd->ref, gd25_free);
}

static void gd25_detach(void *data)
{
	struct gd25 *gd = data;

	gd25_bus_unmap(gd);
	gd25_bus_limit_clock(gd, 0);
	kref_put(&gd->ref, gd25_free);
}

/* The name that the stock driver would give, so that mtdparts= keeps working */
static const char *gd25_mtd_name(struct spi_mem *mem)
{
	const struct flash_platform_data *data = dev_get_platdata(&mem->spi->dev);
	const char *name = spi_mem_get_name(mem);

	device_property_read_string(&mem->spi->dev, "label", &name);
	return data && data->name ? data->name : name;
}

static struct gd25 *gd25_alloc(struct spi_mem *mem)
{
	struct device *host = mem->spi->controller->dev.parent;
	struct device *dev = &mem->spi->dev;
	struct gd25 *gd;

	gd = kzalloc(sizeof(*gd), GFP_KERNEL);
	if (!gd)
		return NULL;

	kref_init(&gd->ref);
	init_rwsem(&gd->config_lock);
	mutex_init(&gd->lock);
	init_waitqueue_head(&gd->turns);
	gd->dev = get_device(dev);
	gd->bus.mem = mem;
	gd->bus.board_hz = mem->spi->max_speed_hz;
	gd->bus_owner = host && host->driver ? host->driver->owner : NULL;
	spi_mem_set_drvdata(mem, gd);

	if (devm_add_action_or_reset(dev, gd25_detach, gd))
		return NULL;

	/* Embedded, it would push struct gd25 into the next slab size. */
	gd->nor = kzalloc(sizeof(*gd->nor), GFP_KERNEL);
	if (!gd->nor)
		return NULL;

	gd->nor->mtd.name = kstrdup(gd25_mtd_name(mem), GFP_KERNEL);
	/* The devres header would double a page-sized allocation. */
	gd->bus.buf = kmalloc(GD25_BUF_SIZE, GFP_KERNEL);
	gd->bus.reg = devm_kmalloc(dev, GD25_REG_SIZE, GFP_KERNEL);

	return gd->nor->mtd.name && gd->bus.buf && gd->bus.reg ? gd : NULL;
}

static void gd25_read_properties(struct gd25 *gd)
{
	struct device *dev = gd->dev;

	gd->no_wp = device_property_read_bool(dev, "no-wp");
	gd->slow_read = dev->of_node && !device_property_read_bool(dev, "m25p,fast-read");
	gd->volatile_status = device_property_read_bool(dev, "gigadevice,volatile-status");

	/* Some controllers accept a quad program and send it on one line. No test is harmless. */
	if (!device_property_read_bool(dev, "gigadevice,quad-program"))
		gd25_withhold(gd, GD25_QUAD_PROGRAM, "");

	if (!device_property_read_bool(dev, "gigadevice,qpi"))
		gd25_withhold(gd, GD25_QPI, "");
	else if (device_property_read_bool(dev, "broken-flash-reset"))
		gd25_withhold(gd, GD25_QPI, "the board has broken-flash-reset");
}

/*
 * A board with reset-gpios gets a reset, but only of an idle chip. Newer kernels
 * take the line during the scan and pulse it, and older ones ignore it.
 */
static int gd25_find_and_scan(struct gd25 *gd)
{
	struct gpio_desc *reset;
	int ret;

	reset = gpiod_get_optional(gd->dev, "reset", GPIOD_OUT_LOW);
	if (IS_ERR(reset))
		return dev_err_probe(gd->dev, PTR_ERR(reset), "cannot get reset-gpios\n");
	if (reset)
		fsleep(GD25_T_RST_E);

	mutex_lock(&gd->lock);
	ret = gd25_identify(gd, reset) ?: gd25_op_finish_leftover(gd);
	mutex_unlock(&gd->lock);

	if (reset)
		gpiod_put(reset);
	if (!ret)
		ret = gd25_scan(gd);
	if (ret || !reset)
		return ret;

	reset = devm_gpiod_get(gd->dev, "reset", GPIOD_OUT_LOW);
	if (!IS_ERR(reset))
		gd25_pulse_reset(reset);
	else if (PTR_ERR(reset) != -EBUSY)
		return dev_err_probe(gd->dev, PTR_ERR(reset), "cannot get reset-gpios again\n");

	fsleep(GD25_T_RST_E);
	return 0;
}

static void gd25_announce(struct gd25 *gd)
{
	static const char * const names[GD25_FEATURES] = {
		"SFDP", "unique ID", "OTP", "OTP lock", "suspend", "locking", "mapped reads",
		"I/O reads", "quad reads", "wide reads", "quad program", "QPI",
	};
	const struct gd25_commands *cmds = &gd->cmds;
	/* Nothing else uses it before the MTD is registered. */
	char *line = (char *)gd->bus.buf;
	int i, len = 0;

	dev_info(gd->dev,
		 "%s (%*phN), %u KiB, %u KiB erase, %u kHz, read %02Xh %u-%u-%u, program %02Xh%s\n",
		 gd->part->name, GD25_ID_LEN, gd->part->id, gd->part->size / SZ_1K,
		 gd->nor->mtd.erasesize / SZ_1K, gd->bus.mem->spi->max_speed_hz / 1000,
		 cmds->read.opcode, cmds->read.cmd_lanes, cmds->read.addr_lanes,
		 cmds->read.data_lanes, cmds->program.opcode, cmds->banked ? ", banked" : "");

	if (cmds->program.data_lanes != 4)
		gd25_withhold(gd, GD25_QUAD_PROGRAM, "the board cannot send it");
	if (!cmds->qpi)
		gd25_withhold(gd, GD25_QPI, "the chip or the controller lacks it");

	for (i = 0; i < GD25_FEATURES; i++)
		if (gd->withheld[i] && *gd->withheld[i])
			len += scnprintf(line + len, GD25_BUF_SIZE - len, "%s %s (%s)",
					 len ? "," : "", names[i], gd->withheld[i]);
	if (len)
		dev_notice(gd->dev, "withheld:%s\n", line);
}

static int gd25_register(struct gd25 *gd)
{
	const struct flash_platform_data *data = dev_get_platdata(gd->dev);
	struct mtd_info *mtd = &gd->nor->mtd;
	int ret;

	ret = gd25_read_init(gd) ?: gd25_otp_init(gd);
	if (ret)
		return ret;

	mtd->erasesize = READ_ONCE(gd25_param_erase_size) ?: mtd->erasesize;
	mtd->_get_device = gd25_get_device;
	mtd->_put_device = gd25_put_device;
	gd25_write_init(gd);
	gd25_protect_init(gd);
	gd25_announce(gd);

	if (gd25_nvmem_core_would_misread(gd)) {
		ret = gd25_nvmem_register(gd);
		if (ret)
			return ret;
	} else {
		gd25_install_otp_hooks(gd);
	}

	return mtd_device_register(mtd, data ? data->parts : NULL, data ? data->nr_parts : 0);
}

static int gd25_start(struct gd25 *gd)
{
	int ret;

	/* An older part with the GD25LB32E's ID shows its WP# pin by a clear QE. */
	gd->has_wp = !gd->part->qe_fixed || !(gd->status.live & GD25_SR_QE);
	gd25_read_properties(gd);

	mutex_lock(&gd->lock);
	ret = gd25_setup_first(gd);
	mutex_unlock(&gd->lock);
	if (ret)
		return ret;

	gd25_power_init(gd);
	ret = gd25_register(gd);
	if (ret)
		gd25_power_stop(gd, GD25_UNBOUND);
	else
		gd25_debugfs_add(gd);

	return ret;
}

static int gd25_probe(struct spi_mem *mem)
{
	struct device *dev = &mem->spi->dev;
	struct gd25 *gd;
	int ret;

	ret = devm_regulator_get_enable_optional(dev, "vcc");
	if (!ret)
		fsleep(GD25_T_PUW);
	else if (ret != -ENODEV)
		return dev_err_probe(dev, ret, "cannot enable vcc-supply\n");

	gd = gd25_alloc(mem);
	if (!gd)
		return -ENOMEM;

	ret = gd25_find_and_scan(gd) ?: gd25_start(gd);
	return ret == -EAGAIN ? gd->bus.error : ret;
}

static int gd25_remove(struct spi_mem *mem)
{
	struct gd25 *gd = spi_mem_get_drvdata(mem);

	debugfs_remove_recursive(gd->debugfs);

	/* Before Linux 6.1.191 an open MTD stays registered for ever, and so must stay valid. */
	if (mtd_device_unregister(&gd->nor->mtd)) {
		kref_get(&gd->ref);
		__module_get(THIS_MODULE);
	}

	gd25_power_stop(gd, GD25_UNBOUND);
	return 0;
}

static void gd25_shutdown(struct spi_mem *mem)
{
	gd25_power_stop(spi_mem_get_drvdata(mem), GD25_SHUT_DOWN);
}

static struct spi_mem_driver gd25_driver = {
	.spidrv = {
		.driver = {
			.name = "spi-nor-gd25",
			.of_match_table = gd25_of_ids,
			.dev_groups = gd25_groups,
			.pm = pm_ptr(&gd25_pm_ops),
		},
		.id_table = gd25_spi_ids,
	},
	.probe = gd25_probe,
	.remove = gd25_remove,
	.shutdown = gd25_shutdown,
};

static int __init gd25_init(void)
{
	int ret;

	gd25_debugfs_init();
	ret = spi_mem_driver_register(&gd25_driver);
	if (ret)
		gd25_debugfs_exit();

	return ret;
}
module_init(gd25_init);

static void __exit gd25_exit(void)
{
	spi_mem_driver_unregister(&gd25_driver);
	gd25_debugfs_exit();
}
module_exit(gd25_exit);

MODULE_DESCRIPTION("GigaDevice GD25 fixups for the spi-nor framework");
MODULE_VERSION(GD25_VERSION);
MODULE_LICENSE("GPL");
