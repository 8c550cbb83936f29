// SPDX-License-Identifier: GPL-2.0
/*
 * Has the spi-nor framework build the MTD. Left to itself, it would write the
 * status register and the address mode in ways that are wrong for these parts,
 * so its controller_ops are answered from what is known, and never reach the chip.
 */

#include "gd25.h"

static int gd25_scan_read_reg(struct spi_nor *nor, u8 opcode, u8 *buf, size_t len)
{
	const struct gd25 *gd = nor->priv;

	/* A status of 0 is idle and unlocked, which leaves it nothing to do. */
	memset(buf, 0, len);
	if (opcode == SPINOR_OP_RDID)
		memcpy(buf, gd->part->scan_id, min_t(size_t, len, GD25_ID_LEN));

	return 0;
}

static int gd25_scan_write_reg(struct spi_nor *nor, u8 opcode, const u8 *buf, size_t len)
{
	return 0;
}

static ssize_t gd25_scan_read(struct spi_nor *nor, loff_t from, size_t len, u8 *buf)
{
	size_t i;

	if (nor->read_opcode != SPINOR_OP_RDSFDP)
		return -EOPNOTSUPP;

	for (i = 0; i < len; i++)
		buf[i] = gd25_sfdp_for_scan(nor->priv, from + i);

	return len;
}

static ssize_t gd25_scan_write(struct spi_nor *nor, loff_t to, size_t len, const u8 *buf)
{
	return -EOPNOTSUPP;
}

static const struct spi_nor_controller_ops gd25_scan_ops = {
	.read_reg = gd25_scan_read_reg,
	.write_reg = gd25_scan_write_reg,
	.read = gd25_scan_read,
	.write = gd25_scan_write,
};

int gd25_scan(struct gd25 *gd)
{
	/* Offering quad would start its own quad enable. commands.c chooses instead. */
	static const struct spi_nor_hwcaps hwcaps = { SNOR_HWCAPS_READ | SNOR_HWCAPS_PP };
	struct spi_nor *nor = gd->nor;
	int ret;

	nor->dev = gd->dev;
	nor->priv = gd;
	nor->controller_ops = &gd25_scan_ops;
	spi_nor_set_flash_node(nor, gd->dev->of_node);

	ret = spi_nor_scan(nor, NULL, &hwcaps);
	if (ret)
		return dev_err_probe(gd->dev, ret, "the spi-nor scan failed\n");

	/* Every hook that would use it is replaced, and it is a whole page. */
	devm_kfree(gd->dev, nor->bouncebuf);
	nor->bouncebuf = NULL;
	nor->bouncebuf_size = 0;

	return 0;
}
