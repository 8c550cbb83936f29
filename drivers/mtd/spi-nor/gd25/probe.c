// SPDX-License-Identifier: GPL-2.0
/* GigaDevice GD25 fixups for the spi-nor framework: binding and lifetime. */

#include <linux/debugfs.h>
#include <linux/delay.h>
#include <linux/gpio/consumer.h>
#include <linux/module.h>
#include <linux/property.h>
#include <linux/regulator/consumer.h>
#include <linux/slab.h>
#include <linux/spi/flash.h>

#include "gd25.h"

static unsigned int gd25_erase_size;

static int gd25_set_erase_size(const char *val, const struct kernel_param *kp)
{
	unsigned int size;

	if (kstrtouint(val, 0, &size) ||
	    (size && size != SZ_4K && size != SZ_32K && size != SZ_64K)) {
		pr_err(KBUILD_MODNAME ": erase_size must be 4096, 32768, 65536 or 0\n");
		return -EINVAL;
	}

	WRITE_ONCE(gd25_erase_size, size);
	return 0;
}

static const struct kernel_param_ops gd25_erase_size_ops = {
	.set = gd25_set_erase_size,
	.get = param_get_uint,
};

module_param_cb(erase_size, &gd25_erase_size_ops, &gd25_erase_size, 0644);
MODULE_PARM_DESC(erase_size,
		 "Erase size of chips bound from now on: 4096, 32768 or 65536 (default 0: the kernel's choice)");

bool gd25_suspend_enabled = true;
module_param_named(suspend, gd25_suspend_enabled, bool, 0644);
MODULE_PARM_DESC(suspend, "Suspend a program or erase to serve other requests (default Y)");

bool gd25_verify_enabled;
module_param_named(verify, gd25_verify_enabled, bool, 0644);
MODULE_PARM_DESC(verify, "Read back after every program and erase (default N)");

static void gd25_free(struct kref *ref)
{
	struct gd25 *gd = container_of(ref, struct gd25, ref);

	mutex_destroy(&gd->lock);
	kfree(gd->buf);
	kfree(gd->name);
	kfree(gd->nor);
	kfree(gd);
}

static int gd25_get_device(struct mtd_info *mtd)
{
	struct gd25 *gd = mtd_to_gd25(mtd);

	if (READ_ONCE(gd->state) == GD25_STOPPED || !try_module_get(gd->bus_owner))
		return -ENODEV;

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
	gd25_bus_set_clock(gd, 0);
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
	refcount_set(&gd->users, 1);
	init_completion(&gd->unused);
	init_rwsem(&gd->config_lock);
	init_waitqueue_head(&gd->wait);
	mutex_init(&gd->lock);
	INIT_LIST_HEAD(&gd->claims);
	gd->dev = dev;
	gd->mem = mem;
	gd->board_hz = mem->spi->max_speed_hz;
	gd->bus_owner = host && host->driver ? host->driver->owner : NULL;
	spi_mem_set_drvdata(mem, gd);

	if (devm_add_action_or_reset(dev, gd25_detach, gd))
		return NULL;

	/* Embedded, it would push struct gd25 into the next slab size. */
	gd->nor = kzalloc(sizeof(*gd->nor), GFP_KERNEL);
	gd->name = kstrdup(gd25_mtd_name(mem), GFP_KERNEL);
	/* The devres header would double a page-sized allocation. */
	gd->buf = kmalloc(GD25_BUF_SIZE, GFP_KERNEL);
	gd->reg = devm_kmalloc(dev, GD25_REG_SIZE, GFP_KERNEL);

	return gd->nor && gd->name && gd->buf && gd->reg ? gd : NULL;
}

static void gd25_read_properties(struct gd25 *gd)
{
	struct device *dev = gd->dev;

	gd->want_quad = true;
	gd->want_wide_read = true;
	gd->no_wp = device_property_read_bool(dev, "no-wp");
	gd->slow_read = dev->of_node && !device_property_read_bool(dev, "m25p,fast-read");
	gd->volatile_status = device_property_read_bool(dev, "gigadevice,volatile-status");

	gd->want_qpi = device_property_read_bool(dev, "gigadevice,qpi");
	if (gd->want_qpi && device_property_read_bool(dev, "broken-flash-reset")) {
		dev_warn(dev, "refusing QPI: with broken-flash-reset a reboot could strand the chip\n");
		gd->want_qpi = false;
	}
}

static void gd25_pulse_reset(struct gpio_desc *reset)
{
	gpiod_set_value_cansleep(reset, 1);
	fsleep(GD25_T_RST);
	gpiod_set_value_cansleep(reset, 0);
}

/* Identifies the chip and lets it finish what it was doing. Writes nothing. */
static int gd25_find_chip(struct gd25 *gd, struct gpio_desc *reset)
{
	u8 id[GD25_ID_LEN];
	int ret;

	gd->named = gd25_part_by_name(gd->mem->spi);
	gd->patience_us = gd25_part_timeout_us(gd->named, GD25_OP_ERASE_CHIP);

	ret = gd25_bus_set_clock(gd, gd25_part_safe_hz()) ?: gd25_wake(gd, id);
	if (!ret && reset && gd25_id_is_blank(id)) {
		gd25_pulse_reset(reset);
		fsleep(GD25_T_RST_E);
		ret = gd25_wake(gd, id);
	}
	if (ret)
		return ret;

	ret = gd25_identify(gd, id);
	if (ret)
		return ret;

	return gd25_bus_set_clock(gd, gd->part->max_hz) ?: gd25_finish_suspended(gd);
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
	ret = gd25_find_chip(gd, reset);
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

static int gd25_first_setup(struct gd25 *gd)
{
	bool qpi_asked;
	int ret;

	gd25_read_properties(gd);
	qpi_asked = gd->want_qpi;

	mutex_lock(&gd->lock);
	/* An older part with the GD25LB32E's ID shows its WP# pin by a clear QE. */
	gd->has_wp = !gd->part->qe_fixed || !(gd->sr & GD25_SR_QE);
	ret = gd25_setup(gd, true);
	if (ret && qpi_asked && !gd->want_qpi)
		ret = gd25_recover(gd);
	mutex_unlock(&gd->lock);

	if (!ret && qpi_asked && !gd->qpi_setting)
		dev_warn(gd->dev, "not using QPI: the chip or the controller cannot\n");

	return ret;
}

static int gd25_register(struct gd25 *gd)
{
	const struct flash_platform_data *data = dev_get_platdata(gd->dev);
	struct mtd_info *mtd = &gd->nor->mtd;
	int ret;

	mtd->name = gd->name;
	mtd->erasesize = READ_ONCE(gd25_erase_size) ?: mtd->erasesize;
	mtd->_get_device = gd25_get_device;
	mtd->_put_device = gd25_put_device;
	gd25_array_init(gd);

	ret = gd25_first_setup(gd) ?: gd25_otp_init(gd);
	if (ret)
		return ret;

	gd25_protect_init(gd);

	dev_info(gd->dev,
		 "%s (%*phN), %u KiB, %u KiB erase, %u kHz, read %02Xh %u-%u-%u, program %02Xh%s\n",
		 gd->part->name, GD25_ID_LEN, gd->part->id, gd->part->size / SZ_1K,
		 mtd->erasesize / SZ_1K, gd->mem->spi->max_speed_hz / 1000, gd->read.opcode,
		 gd->read.cmd_lanes, gd->read.addr_lanes, gd->read.data_lanes,
		 gd->program.opcode, gd->banked ? ", banked" : "");

	return mtd_device_register(mtd, data ? data->parts : NULL, data ? data->nr_parts : 0);
}

static int gd25_probe(struct spi_mem *mem)
{
	struct device *dev = &mem->spi->dev;
	struct gd25 *gd;
	int ret;

	ret = devm_regulator_get_enable_optional(dev, "vcc");
	if (!ret)
		fsleep(GD25_T_VSL);
	else if (ret != -ENODEV)
		return dev_err_probe(dev, ret, "cannot enable vcc-supply\n");

	gd = gd25_alloc(mem);
	if (!gd)
		return -ENOMEM;

	ret = gd25_find_and_scan(gd);
	if (ret)
		return ret;

	gd25_power_init(gd);

	ret = gd25_register(gd);
	if (ret) {
		gd25_power_stop(gd);
		gd25_power_exit(gd);
		return ret;
	}

	gd25_debugfs_add(gd);
	return 0;
}

static int gd25_remove(struct spi_mem *mem)
{
	struct gd25 *gd = spi_mem_get_drvdata(mem);

	debugfs_remove_recursive(gd->debugfs);

	/* Early 6.1 kernels keep an open MTD registered, and then it must stay valid. */
	if (mtd_device_unregister(&gd->nor->mtd))
		kref_get(&gd->ref);

	gd25_power_stop(gd);
	gd25_power_exit(gd);
	return 0;
}

static void gd25_shutdown(struct spi_mem *mem)
{
	gd25_power_stop(spi_mem_get_drvdata(mem));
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
MODULE_LICENSE("GPL");
