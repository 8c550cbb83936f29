// SPDX-License-Identifier: GPL-2.0
/* Puts the driver's hooks into the framework's MTD, and registers it. */

#include <linux/module.h>
#include <linux/spi/flash.h>
#include <linux/units.h>

#include "driver.h"
#include "hooks.h"
#include "params.h"

static void gd25_install_otp_hooks(struct gd25 *gd)
{
	gd25_otp_install_hooks(gd);
	gd25_unique_id_install_hooks(gd);
}

static int gd25_get_device(struct mtd_info *mtd)
{
	struct gd25 *gd = mtd_to_gd25(mtd);

	if (READ_ONCE(gd->state) == GD25_UNBOUND)
		return -ENODEV;
	if (!try_module_get(gd->bus_owner))
		return -ENODEV;

	/*
	 * Where the driver registers the nvmem providers, this alone installs the hooks:
	 * after the MTD core has looked for them, and before any user does.
	 */
	gd25_install_otp_hooks(gd);

	gd25_get(gd);
	return 0;
}

static void gd25_put_device(struct mtd_info *mtd)
{
	struct gd25 *gd = mtd_to_gd25(mtd);

	module_put(gd->bus_owner);
	gd25_put(gd);
}

/* The board may have asked for commands that turned out not to be among those chosen. */
static void gd25_withhold_unused(struct gd25_chip *chip)
{
	if (chip->cmds.program.data_lanes != 4)
		gd25_withhold(chip, GD25_QUAD_PROGRAM, "the board cannot send it");
	if (!chip->cmds.qpi)
		gd25_withhold(chip, GD25_QPI, "the chip or the controller lacks it");
}

static void gd25_log_chip(struct gd25 *gd)
{
	const struct gd25_chip *chip = &gd->chip;
	const struct gd25_part *part = chip->part;
	const struct gd25_cmd *read = &chip->cmds.read;

	dev_info(chip->bus.dev,
		 "%s (%*phN), %u KiB, %u KiB erase, %lu kHz, read %02Xh %u-%u-%u, program %02Xh%s\n",
		 part->name, GD25_ID_LEN, part->id, part->size / SZ_1K,
		 gd->nor->mtd.erasesize / SZ_1K, gd25_bus_hz(&chip->bus) / HZ_PER_KHZ,
		 read->opcode, read->cmd_lanes, read->addr_lanes, read->data_lanes,
		 chip->cmds.program.opcode, chip->cmds.banked ? ", banked" : "");
}

/**
 * gd25_mtd_register() - try out the remaining features, log the result, and register the MTD
 * @gd: a chip that has been scanned and set up
 *
 * Context: Probe, with no lock held.
 * Return: 0 or a negative errno.
 */
int gd25_mtd_register(struct gd25 *gd)
{
	const struct flash_platform_data *data = dev_get_platdata(gd->chip.bus.dev);
	unsigned int erase_size = READ_ONCE(gd25_param_erase_size);
	struct mtd_info *mtd = &gd->nor->mtd;
	int ret;

	ret = gd25_read_init(gd);
	if (ret)
		return ret;

	ret = gd25_otp_probe(gd);
	if (ret)
		return ret;

	if (erase_size)
		mtd->erasesize = erase_size;
	mtd->_get_device = gd25_get_device;
	mtd->_put_device = gd25_put_device;
	gd25_write_init(gd);
	gd25_protect_init(gd);

	gd25_withhold_unused(&gd->chip);
	gd25_log_chip(gd);
	gd25_log_withheld(&gd->chip);

	if (gd25_nvmem_is_ours_to_register(gd)) {
		ret = gd25_nvmem_register(gd);
		if (ret)
			return ret;
	} else {
		gd25_install_otp_hooks(gd);
	}

	if (!data)
		return mtd_device_register(mtd, NULL, 0);

	return mtd_device_register(mtd, data->parts, data->nr_parts);
}

/**
 * gd25_mtd_unregister() - unregister the MTD, which may still be open
 * @gd: the chip
 *
 * Context: Unbind, with no lock held.
 */
void gd25_mtd_unregister(struct gd25 *gd)
{
	int ret;

	/* Before Linux 6.1.191 an open MTD stays registered for ever, and so must stay valid. */
	ret = mtd_device_unregister(&gd->nor->mtd);
	if (ret) {
		gd25_get(gd);
		__module_get(THIS_MODULE);
	}
}
