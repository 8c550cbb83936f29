// SPDX-License-Identifier: GPL-2.0
/* Chips without a devicetree node, each of which gets a platform device of its own */

#include <linux/export.h>
#include <linux/platform_device.h>

#include "module.h"

/**
 * gd25_sim_destroy() - Remove a chip with its controller and its device
 * @sim: from gd25_sim_create(); may be NULL or an ERR_PTR()
 *
 * Context: May sleep. Not from a hook.
 */
void gd25_sim_destroy(struct gd25_sim *sim)
{
	if (IS_ERR_OR_NULL(sim))
		return;

	gsim_debugfs_remove(sim);
	platform_device_unregister(sim->pdev);
	gsim_free(sim);
}
EXPORT_SYMBOL_GPL(gd25_sim_destroy);

static int gsim_add_devices(struct gd25_sim *sim)
{
	struct platform_device *pdev;

	/* The platform data is a pointer to the chip. */
	pdev = platform_device_register_data(NULL, GSIM_NAME, sim->chip.id, &sim, sizeof(void *));
	if (IS_ERR(pdev))
		return PTR_ERR(pdev);

	sim->pdev = pdev;

	/* The probe is synchronous, so without a controller by now it has failed. */
	if (!sim->ctlr)
		return -ENODEV;
	if (sim->config.no_device)
		return 0;

	return gd25_sim_add_device(sim);
}

/* Returns @sim, or frees it and returns an ERR_PTR(). */
static struct gd25_sim *gsim_register(struct gd25_sim *sim)
{
	int ret;

	ret = gsim_add_devices(sim);
	if (ret) {
		gd25_sim_destroy(sim);
		return ERR_PTR(ret);
	}

	gsim_debugfs_add(sim);

	return sim;
}

/**
 * gd25_sim_create() - Make a chip with its controller, and let a driver probe it
 * @config: the options, which are copied
 *
 * Context: May sleep. Not from a hook.
 * Return: the chip, even if a driver refuses it, or an ERR_PTR(). Bad options
 * give -EINVAL.
 */
struct gd25_sim *gd25_sim_create(const struct gd25_sim_config *config)
{
	struct gd25_sim *sim;

	sim = gsim_alloc(config);
	if (IS_ERR(sim))
		return sim;

	return gsim_register(sim);
}
EXPORT_SYMBOL_GPL(gd25_sim_create);

/**
 * gsim_create_from_options() - Do gd25_sim_create() for options that came as text
 * @options: the options, which are copied
 *
 * Context: May sleep.
 * Return: as gd25_sim_create().
 */
struct gd25_sim *gsim_create_from_options(const struct gsim_options *options)
{
	struct gd25_sim *sim;

	sim = gsim_alloc_from_options(options);
	if (IS_ERR(sim))
		return sim;

	return gsim_register(sim);
}
