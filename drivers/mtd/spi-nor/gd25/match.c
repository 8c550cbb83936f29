// SPDX-License-Identifier: GPL-2.0
/* The names that the driver binds by, and the way from a name or an ID to a part. */

#include <linux/module.h>
#include <linux/property.h>
#include <linux/spi/flash.h>
#include <linux/spi/spi.h>
#include <linux/string.h>

#include "part.h"

/* Only a built-in driver can register ahead of spi-nor, so only that asks for generic names. */
const struct of_device_id gd25_of_ids[] = {
	{ .compatible = "gigadevice,gd25q256e" },
	{ .compatible = "gigadevice,gd25lq255e" },
	{ .compatible = "gigadevice,gd25lq64e" },
	{ .compatible = "gigadevice,gd25lb32e" },
	{ .compatible = "gigadevice,gd25ve16c" },
	{ .compatible = "gigadevice,gd25q128c" },
	{ .compatible = "gigadevice,gd25q127c" },
	{ .compatible = "gigadevice,gd25q128e" },
	{ .compatible = "gigadevice,gd25q64b" },
	{ .compatible = "gigadevice,gd25q64c" },
	{ .compatible = "gigadevice,gd25q64e" },
	{ .compatible = "gigadevice,gd25q32b" },
	{ .compatible = "gigadevice,gd25q32c" },
	{ .compatible = "gigadevice,gd25q32e" },
	{ .compatible = "gigadevice,gd25q16b" },
	{ .compatible = "gigadevice,gd25q16c" },
	{ .compatible = "gigadevice,gd25q16e" },
	{ .compatible = "gigadevice,gd25lq128" },
#ifndef MODULE
	{ .compatible = "jedec,spi-nor" },
#endif
	{ }
};
MODULE_DEVICE_TABLE(of, gd25_of_ids);

const struct spi_device_id gd25_spi_ids[] = {
	{ .name = "gd25q256e" },
	{ .name = "gd25lq255e" },
	{ .name = "gd25lq64e" },
	{ .name = "gd25lb32e" },
	{ .name = "gd25ve16c" },
	{ .name = "gd25q128c" },
	{ .name = "gd25q127c" },
	{ .name = "gd25q128e" },
	{ .name = "gd25q64b" },
	{ .name = "gd25q64c" },
	{ .name = "gd25q64e" },
	{ .name = "gd25q32b" },
	{ .name = "gd25q32c" },
	{ .name = "gd25q32e" },
	{ .name = "gd25q16b" },
	{ .name = "gd25q16c" },
	{ .name = "gd25q16e" },
	{ .name = "gd25lq128" },
#ifndef MODULE
	{ .name = "spi-nor" },
#endif
	{ }
};
MODULE_DEVICE_TABLE(spi, gd25_spi_ids);

/**
 * gd25_part_has_id() - compare JEDEC IDs
 * @part: a row of the table
 * @id: %GD25_ID_LEN bytes
 *
 * Context: Any.
 * Return: true if @id is that of @part.
 */
bool gd25_part_has_id(const struct gd25_part *part, const u8 *id)
{
	return !memcmp(part->id, id, GD25_ID_LEN);
}

/**
 * gd25_part_by_id() - find the row that is safe on every chip with an ID
 * @id: %GD25_ID_LEN bytes
 *
 * Context: Any.
 * Return: the row, or NULL if the ID is not supported.
 */
const struct gd25_part *gd25_part_by_id(const u8 *id)
{
	const struct gd25_part *last = NULL;
	const struct gd25_part *part;

	for (part = gd25_parts; part->name; part++) {
		if (gd25_part_has_id(part, id))
			last = part;
	}

	return last;
}

static bool gd25_board_names(struct spi_device *spi, const struct gd25_part *part)
{
	const struct flash_platform_data *data = dev_get_platdata(&spi->dev);
	const char *name = spi->modalias;
	char compatible[SPI_NAME_SIZE];

	if (data && data->type)
		name = data->type;
	if (!strcmp(name, part->name))
		return true;

	snprintf(compatible, sizeof(compatible), "gigadevice,%s", part->name);
	return device_property_match_string(&spi->dev, "compatible", compatible) >= 0;
}

/**
 * gd25_part_by_name() - find the row that is safe on every chip with the board's name
 * @spi: the device, named by its compatible, its platform data or its modalias
 *
 * Context: May sleep.
 * Return: the row, or NULL if the board names no part.
 */
const struct gd25_part *gd25_part_by_name(struct spi_device *spi)
{
	const struct gd25_part *last = NULL;
	const struct gd25_part *part;

	for (part = gd25_parts; part->name; part++) {
		if (!part->unsure && gd25_board_names(spi, part))
			last = part;
	}

	return last;
}
