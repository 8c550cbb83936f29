// SPDX-License-Identifier: GPL-2.0
/* The platform driver, which gives a chip its controller and its board */

#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/platform_device.h>
#include <linux/pm.h>

#include "module.h"

static void gsim_release_chip(void *sim)
{
	gsim_debugfs_remove(sim);
	gsim_free(sim);
}

/* A chip from the devicetree lives only while its node is bound. */
static int gsim_probe_of(struct device *dev)
{
	struct gsim_options options = { };
	const char *text = "";
	struct gd25_sim *sim;
	int ret;

	device_property_read_string(dev, "linux,options", &text);
	ret = gsim_options_parse(&options, text);
	if (ret)
		return ret;

	sim = gsim_alloc_from_options(&options);
	if (IS_ERR(sim))
		return PTR_ERR(sim);

	dev_set_drvdata(dev, sim);
	gsim_debugfs_add(sim);

	ret = devm_add_action_or_reset(dev, gsim_release_chip, sim);
	if (ret)
		return ret;

	/* The controller comes last, because the flash's driver probes with it. */
	ret = gsim_board_add(sim, dev);
	if (ret)
		return ret;

	return gsim_controller_add(sim, dev);
}

static void gsim_release_device(void *data)
{
	struct gd25_sim *sim = data;

	spi_unregister_device(sim->spi);
}

/* A chip from gd25_sim_create() outlives the binding, and gets its SPI device later. */
static int gsim_probe_created(struct device *dev, struct gd25_sim *sim)
{
	int ret;

	dev_set_drvdata(dev, sim);

	ret = gsim_controller_add(sim, dev);
	if (ret)
		return ret;

	ret = gsim_board_add(sim, dev);
	if (ret)
		return ret;

	/* The SPI device must go before its GPIO and its regulator do. */
	return devm_add_action_or_reset(dev, gsim_release_device, sim);
}

static int gsim_probe(struct platform_device *pdev)
{
	struct gd25_sim **sim = dev_get_platdata(&pdev->dev);

	if (sim)
		return gsim_probe_created(&pdev->dev, *sim);

	return gsim_probe_of(&pdev->dev);
}

/* Logs the state in which the flash driver has left the chip, since debugfs is gone by now. */
static void gsim_shutdown(struct platform_device *pdev)
{
	struct gd25_sim *sim = platform_get_drvdata(pdev);
	const struct gd25_sim_stats *stats = &sim->chip.stats;
	struct gd25_sim_state state;
	char flags[GSIM_FLAGS_LEN];
	bool bootable;

	gd25_sim_get_state(sim, &state);
	gsim_format_flags(state.flags, flags, sizeof(flags));
	bootable = gd25_sim_boot_read(sim, NULL, 0);

	pr_notice(GSIM_NAME " %d: shutdown: flags %s, bootable %d, erases %u, programs %u, torn %u\n",
		  sim->chip.id, flags, bootable, stats->erases, stats->programs, stats->torn);
}

static int gsim_system_suspend(struct device *dev)
{
	struct gd25_sim *sim = dev_get_drvdata(dev);

	if (READ_ONCE(sim->sleep_cuts_power))
		gd25_sim_set_power(sim, false);

	return 0;
}

static int gsim_system_resume(struct device *dev)
{
	struct gd25_sim *sim = dev_get_drvdata(dev);

	if (READ_ONCE(sim->sleep_cuts_power))
		gd25_sim_set_power(sim, true);

	return 0;
}

static DEFINE_SIMPLE_DEV_PM_OPS(gsim_pm_ops, gsim_system_suspend, gsim_system_resume);

static const struct of_device_id gsim_of_match[] = {
	{ .compatible = "linux,gd25-sim" },
	{ }
};
MODULE_DEVICE_TABLE(of, gsim_of_match);

struct platform_driver gsim_driver = {
	.probe = gsim_probe,
	.shutdown = gsim_shutdown,
	.driver = {
		.name = GSIM_NAME,
		.of_match_table = gsim_of_match,
		.pm = pm_sleep_ptr(&gsim_pm_ops),
		.probe_type = PROBE_FORCE_SYNCHRONOUS,
	},
};
