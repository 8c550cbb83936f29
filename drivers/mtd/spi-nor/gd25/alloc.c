// SPDX-License-Identifier: GPL-2.0
/* The lifetime of struct gd25, which an open MTD extends beyond that of the binding. */

#include <linux/of.h>
#include <linux/slab.h>
#include <linux/spi/flash.h>

#include "driver.h"

static void gd25_free(struct kref *ref)
{
	struct gd25 *gd = container_of(ref, struct gd25, ref);
	struct gd25_bus *bus = &gd->chip.bus;

	mutex_destroy(&bus->lock);
	put_device(bus->dev);
	kfree(bus->buf);
	if (gd->nor)
		kfree(gd->nor->mtd.name);
	kfree(gd->nor);
	kfree(gd);
}

/**
 * gd25_get() - keep @gd and its MTD allocated, though not bound
 * @gd: the chip, to which the caller or the binding holds a reference
 *
 * Context: Any.
 */
void gd25_get(struct gd25 *gd)
{
	kref_get(&gd->ref);
}

/**
 * gd25_put() - undo gd25_get()
 * @gd: the chip, which this may free
 *
 * Context: May sleep, with no lock of the chip held.
 */
void gd25_put(struct gd25 *gd)
{
	kref_put(&gd->ref, gd25_free);
}

/* The next driver finds the controller as this one did. */
static void gd25_detach(void *data)
{
	struct gd25 *gd = data;

	gd25_bus_unmap(&gd->chip.bus);
	gd25_bus_limit_clock(&gd->chip.bus, 0);
	gd25_put(gd);
}

/* The name that the stock driver would give, so that mtdparts= keeps working */
static const char *gd25_mtd_name(struct spi_mem *mem)
{
	struct device *dev = &mem->spi->dev;
	const struct flash_platform_data *data = dev_get_platdata(dev);
	const char *label;

	if (data && data->name)
		return data->name;

	/* The MTD core takes a label only from a devicetree, not from ACPI. */
	if (!of_property_read_string(dev->of_node, "label", &label))
		return label;

	return spi_mem_get_name(mem);
}

static struct module *gd25_controller_module(struct spi_mem *mem)
{
	struct device *host = mem->spi->controller->dev.parent;

	if (!host || !host->driver)
		return NULL;

	return host->driver->owner;
}

static int gd25_alloc_members(struct gd25 *gd)
{
	struct gd25_bus *bus = &gd->chip.bus;

	/* Embedded, it would push struct gd25 into the next slab size. */
	gd->nor = kzalloc(sizeof(*gd->nor), GFP_KERNEL);
	if (!gd->nor)
		return -ENOMEM;

	gd->nor->mtd.name = kstrdup(gd25_mtd_name(bus->mem), GFP_KERNEL);
	if (!gd->nor->mtd.name)
		return -ENOMEM;

	/* The devres header would double a page-sized allocation. */
	bus->buf = kmalloc(GD25_BUF_SIZE, GFP_KERNEL);
	if (!bus->buf)
		return -ENOMEM;

	bus->reg = devm_kmalloc(bus->dev, GD25_REG_SIZE, GFP_KERNEL);
	if (!bus->reg)
		return -ENOMEM;

	return 0;
}

/**
 * gd25_alloc() - make the driver's data for a device
 * @mem: the device
 *
 * The binding holds one reference to the result, until unbind or a failed probe.
 *
 * Context: Probe.
 * Return: the chip, not yet identified, or NULL without memory.
 */
struct gd25 *gd25_alloc(struct spi_mem *mem)
{
	struct gd25_bus *bus;
	struct gd25 *gd;
	int ret;

	gd = kzalloc(sizeof(*gd), GFP_KERNEL);
	if (!gd)
		return NULL;

	kref_init(&gd->ref);
	gd25_turn_init(gd);
	gd->bus_owner = gd25_controller_module(mem);
	spi_mem_set_drvdata(mem, gd);

	bus = &gd->chip.bus;
	mutex_init(&bus->lock);
	bus->dev = get_device(&mem->spi->dev);
	bus->mem = mem;
	bus->board_hz = mem->spi->max_speed_hz;
	bus->error = -EIO;

	ret = devm_add_action_or_reset(bus->dev, gd25_detach, gd);
	if (ret)
		return NULL;

	ret = gd25_alloc_members(gd);
	if (ret)
		return NULL;

	return gd;
}
