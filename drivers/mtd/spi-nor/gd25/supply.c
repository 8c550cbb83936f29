// SPDX-License-Identifier: GPL-2.0
/*
 * The vcc-supply. A consumer cannot drop its enable count and leave the regulator on,
 * so a supply that is on already is enabled only once probe has succeeded, or if no chip
 * answers. A chip that this driver declines then still has power for the stock driver,
 * which enables nothing.
 */

#include <linux/regulator/consumer.h>

#include "driver.h"

/**
 * struct gd25_supply - a chip's vcc-supply, for as long as the binding lasts
 * @dev: the SPI device
 * @vcc: the regulator
 * @enabled: this driver holds an enable count
 */
struct gd25_supply {
	struct device *dev;
	struct regulator *vcc;
	bool enabled;
};

static void gd25_supply_release(void *data)
{
	struct gd25_supply *supply = data;

	if (supply->enabled)
		regulator_disable(supply->vcc);
}

/**
 * gd25_supply_enable() - keep the supply on until unbind
 * @supply: from gd25_supply_get(). It may be enabled already.
 *
 * Context: Probe.
 * Return: 0 or a negative errno.
 */
int gd25_supply_enable(struct gd25_supply *supply)
{
	int ret;

	if (!supply || supply->enabled)
		return 0;

	ret = regulator_enable(supply->vcc);
	if (ret)
		return dev_err_probe(supply->dev, ret, "cannot enable vcc-supply\n");

	supply->enabled = true;
	return 0;
}

/**
 * gd25_supply_get() - make sure that the chip has power, and is ready for commands
 * @dev: the SPI device
 *
 * Context: Probe.
 * Return: the supply, NULL if the board names none, or an ERR_PTR().
 */
struct gd25_supply *gd25_supply_get(struct device *dev)
{
	struct gd25_supply *supply;
	struct regulator *vcc;
	int ret;

	vcc = devm_regulator_get_optional(dev, "vcc");
	if (vcc == ERR_PTR(-ENODEV))
		return NULL;
	if (IS_ERR(vcc))
		return ERR_PTR(dev_err_probe(dev, PTR_ERR(vcc), "cannot get vcc-supply\n"));

	supply = devm_kzalloc(dev, sizeof(*supply), GFP_KERNEL);
	if (!supply)
		return ERR_PTR(-ENOMEM);

	supply->dev = dev;
	supply->vcc = vcc;
	ret = devm_add_action(dev, gd25_supply_release, supply);
	if (ret)
		return ERR_PTR(ret);

	if (regulator_is_enabled(vcc) <= 0) {
		ret = gd25_supply_enable(supply);
		if (ret)
			return ERR_PTR(ret);
	}

	/* Even a supply that was on may have been switched on a moment ago. */
	gd25_delay(GD25_T_PUW_US);
	return supply;
}
