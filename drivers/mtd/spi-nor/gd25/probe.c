// SPDX-License-Identifier: GPL-2.0
/* GigaDevice GD25 fixups for the spi-nor framework: binding and unbinding. */

#include <linux/debugfs.h>
#include <linux/gpio/consumer.h>
#include <linux/module.h>
#include <linux/property.h>

#include "driver.h"
#include "operation.h"
#include "setup.h"
#include "version.h"

/* Leaves the chip identified and idle. */
static int gd25_find_chip(struct gd25_chip *chip, struct gpio_desc *reset,
			  struct gd25_supply *supply)
{
	int ret;

	mutex_lock(&chip->bus.lock);
	ret = gd25_identify(chip, reset);

	/* A regulator counts as on although its own supply is off, or may have gone off since. */
	if (ret == -ENXIO && supply && !gd25_supply_enable(supply)) {
		gd25_delay(GD25_T_PUW_US);
		ret = gd25_identify(chip, reset);
	}

	if (!ret)
		ret = gd25_op_finish_leftover(chip);
	mutex_unlock(&chip->bus.lock);

	if (ret == -ENXIO)
		return -ENODEV;

	return gd25_bus_errno(&chip->bus, ret);
}

/* Newer kernels take the line during the scan and pulse it, and older ones ignore it. */
static int gd25_reset_after_scan(struct device *dev)
{
	struct gpio_desc *reset;

	reset = devm_gpiod_get(dev, "reset", GPIOD_OUT_LOW);
	if (!IS_ERR(reset))
		gd25_pulse_reset(reset);
	else if (PTR_ERR(reset) != -EBUSY)
		return dev_err_probe(dev, PTR_ERR(reset), "cannot get reset-gpios\n");

	gd25_delay(GD25_T_RST_E_US);
	return 0;
}

/* A board with reset-gpios gets a reset, but only of an idle chip. */
static int gd25_find_and_scan(struct gd25 *gd, struct gd25_supply *supply)
{
	struct device *dev = gd->chip.bus.dev;
	struct gpio_desc *reset;
	bool has_reset;
	int ret;

	reset = gpiod_get_optional(dev, "reset", GPIOD_OUT_LOW);
	if (IS_ERR(reset))
		return dev_err_probe(dev, PTR_ERR(reset), "cannot get reset-gpios\n");

	/* The line may have held the chip in reset until now. */
	has_reset = reset;
	if (has_reset)
		gd25_delay(GD25_T_RST_E_US);

	ret = gd25_find_chip(&gd->chip, reset, supply);
	if (has_reset)
		gpiod_put(reset);
	if (ret)
		return ret;

	ret = gd25_scan(gd);
	if (ret)
		return ret;
	if (!has_reset)
		return 0;

	return gd25_reset_after_scan(dev);
}

static void gd25_read_properties(struct gd25_chip *chip)
{
	struct device *dev = chip->bus.dev;

	chip->no_wp = device_property_read_bool(dev, "no-wp");
	chip->slow_read = dev->of_node && !device_property_read_bool(dev, "m25p,fast-read");
	chip->volatile_status = device_property_read_bool(dev, "gigadevice,volatile-status");

	/* Some controllers accept a quad program and send it on one line. No test is harmless. */
	if (!device_property_read_bool(dev, "gigadevice,quad-program"))
		gd25_disable(chip, GD25_QUAD_PROGRAM);

	if (!device_property_read_bool(dev, "gigadevice,qpi"))
		gd25_disable(chip, GD25_QPI);
	else if (device_property_read_bool(dev, "broken-flash-reset"))
		gd25_withhold(chip, GD25_QPI, "the board has broken-flash-reset");
}

static int gd25_start_step(struct gd25 *gd, struct gd25_request *req)
{
	return gd25_setup_first(&gd->chip);
}

static int gd25_start_chip(struct gd25 *gd)
{
	struct gd25_chip *chip = &gd->chip;
	int ret;

	/* An older part with the GD25LB32E's ID shows its WP# pin by a clear QE. */
	chip->has_wp = !chip->part->qe_fixed || !(chip->status.live & GD25_SR_QE);
	gd25_read_properties(chip);

	ret = gd25_hand_over(gd, GD25_RUNNING, gd25_start_step);

	/* Leave the chip for the next driver. Without commands, no mode has been changed. */
	if (ret && ret != -ENODEV)
		gd25_power_shutdown(gd);

	return ret;
}

static int gd25_add_chip(struct spi_mem *mem, struct gd25_supply *supply)
{
	struct gd25 *gd;
	int ret;

	gd = gd25_alloc(mem);
	if (!gd)
		return -ENOMEM;

	ret = gd25_find_and_scan(gd, supply);
	if (ret)
		return ret;

	ret = gd25_start_chip(gd);
	if (ret)
		return ret;

	gd25_power_init(gd);
	ret = gd25_mtd_register(gd);
	if (ret) {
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
	gd25_mtd_unregister(gd);
	gd25_power_exit(gd);
	return 0;
}

static int gd25_probe(struct spi_mem *mem)
{
	struct device *dev = &mem->spi->dev;
	struct gd25_supply *supply;
	int ret;

	supply = gd25_supply_get(dev);
	if (IS_ERR(supply))
		return PTR_ERR(supply);

	ret = gd25_add_chip(mem, supply);
	if (ret)
		return ret;

	ret = gd25_supply_enable(supply);
	if (ret)
		gd25_remove(mem);

	return ret;
}

static void gd25_shutdown(struct spi_mem *mem)
{
	gd25_power_shutdown(spi_mem_get_drvdata(mem));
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
