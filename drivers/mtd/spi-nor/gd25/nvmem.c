// SPDX-License-Identifier: GPL-2.0
/*
 * The MTD core makes an nvmem provider of each OTP area that it finds at
 * registration. An area without a devicetree node of its own inherits the
 * flash's, and takes that node's partitions and cells for cells of the OTP.
 * On such a board the driver registers the providers, under the core's names.
 * If the array has cells, an area without a node gets no provider.
 */

#include <linux/module.h>
#include <linux/nvmem-provider.h>
#include <linux/of.h>

#include "compat.h"
#include "driver.h"
#include "hooks.h"

static bool gd25_node_has_array_cells(struct device_node *flash)
{
	struct device_node *layout = of_get_child_by_name(flash, "nvmem-layout");

	of_node_put(layout);
	return layout || of_device_is_compatible(flash, "nvmem-cells");
}

/* The nvmem core makes a cell of every child that has "reg". */
static bool gd25_node_has_partitions(struct device_node *flash)
{
	struct device_node *child;

	for_each_child_of_node(flash, child) {
		if (of_get_property(child, "reg", NULL)) {
			of_node_put(child);
			return true;
		}
	}

	return false;
}

/**
 * gd25_nvmem_is_ours_to_register() - are partitions or cells directly under the flash node?
 * @gd: the chip
 *
 * Context: Any.
 * Return: true if so. The MTD core must then not see the OTP hooks at registration.
 */
bool gd25_nvmem_is_ours_to_register(struct gd25 *gd)
{
	struct device_node *flash = gd->chip.bus.dev->of_node;

	if (!flash)
		return false;

	return gd25_node_has_array_cells(flash) || gd25_node_has_partitions(flash);
}

typedef int (*gd25_area_read_t)(struct mtd_info *mtd, loff_t from, size_t len, size_t *retlen,
				u8 *buf);

/* A cell that reaches beyond the area is an error, not a short read. */
static int gd25_nvmem_read(struct mtd_info *mtd, gd25_area_read_t read, unsigned int offset,
			   void *buf, size_t len)
{
	size_t retlen;
	int ret;

	ret = read(mtd, offset, len, &retlen, buf);
	if (ret)
		return ret;
	if (retlen != len)
		return -EIO;

	return 0;
}

static int gd25_nvmem_read_user(void *priv, unsigned int offset, void *buf, size_t len)
{
	return gd25_nvmem_read(priv, gd25_otp_read, offset, buf, len);
}

static int gd25_nvmem_read_factory(void *priv, unsigned int offset, void *buf, size_t len)
{
	return gd25_nvmem_read(priv, gd25_unique_id_read, offset, buf, len);
}

/* @name is also the compatible of the area's own node, which is optional. */
static int gd25_nvmem_add(struct gd25 *gd, const char *name, int size, nvmem_reg_read_t read)
{
	struct device *dev = gd->chip.bus.dev;
	struct device_node *flash = dev->of_node;
	struct nvmem_config config = {
		.dev = dev,
		.name = name,
		.id = NVMEM_DEVID_AUTO,
		.owner = THIS_MODULE,
		.type = NVMEM_TYPE_OTP,
		.root_only = true,
		.ignore_wp = true,
		.reg_read = read,
		.size = size,
		.priv = &gd->nor->mtd,
	};
	struct nvmem_device *nvmem;

	config.of_node = of_get_compatible_child(flash, name);

	/* The array's consumers look their provider up by the flash's node, and would get this. */
	if (!config.of_node && gd25_node_has_array_cells(flash))
		return 0;

	gd25_nvmem_children_are_cells(&config, config.of_node);
	nvmem = devm_nvmem_register(dev, &config);
	of_node_put(config.of_node);
	if (IS_ERR(nvmem))
		return dev_err_probe(dev, PTR_ERR(nvmem), "cannot register %s\n", name);

	return 0;
}

/**
 * gd25_nvmem_register() - register the OTP providers in place of the MTD core
 * @gd: the chip
 *
 * Context: Probe, with no lock held. The number in a provider's name counts all
 * nvmem devices, so this comes just before the MTD's registration, as in the core.
 * Return: 0 or a negative errno.
 */
int gd25_nvmem_register(struct gd25 *gd)
{
	int otp_size = gd25_otp_size(gd->chip.part);
	int ret;

	if (!IS_ENABLED(CONFIG_NVMEM))
		return 0;

	if (gd25_offers(&gd->chip, GD25_OTP)) {
		ret = gd25_nvmem_add(gd, "user-otp", otp_size, gd25_nvmem_read_user);
		if (ret)
			return ret;
	}

	if (!gd25_offers(&gd->chip, GD25_UNIQUE_ID))
		return 0;

	return gd25_nvmem_add(gd, "factory-otp", gd->unique_id_len, gd25_nvmem_read_factory);
}
