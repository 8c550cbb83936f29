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
	/* Every kernel knows the GD25Q part of each size. */
	const u8 id[] = { gd->part->id[0], 0x40, gd->part->id[2] };

	/* A status of 0 is idle and unlocked, which leaves it nothing to do. */
	memset(buf, 0, len);
	if (opcode == SPINOR_OP_RDID)
		memcpy(buf, id, min(len, sizeof(id)));

	return 0;
}

static int gd25_scan_write_reg(struct spi_nor *nor, u8 opcode, const u8 *buf, size_t len)
{
	return 0;
}

/* The least SFDP that gives the size and the erases. A real one could name any command. */
static ssize_t gd25_scan_read(struct spi_nor *nor, loff_t from, size_t len, u8 *buf)
{
	const struct gd25 *gd = nor->priv;
	const u32 sfdp[] = {
		0x50444653, 0xff000100,	/* "SFDP", revision 1.0, one table */
		0x09010000, 0xff000010,	/* the basic one: 9 words at 10h */
		gd->part->size > GD25_BANK_SIZE ? 0xff8220e5 : 0xff8020e5,
		gd->part->size * BITS_PER_BYTE - 1,
		0, 0, 0xffffffee, 0xffff, 0xffff,
		0x520f200c, 0xff00d810,	/* 20h, 52h and D8h */
	};
	size_t i;

	if (nor->read_opcode != SPINOR_OP_RDSFDP)
		return -EOPNOTSUPP;

	for (i = from; i < from + len; i++)
		*buf++ = i < sizeof(sfdp) ? sfdp[i / 4] >> i % 4 * BITS_PER_BYTE : 0xff;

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

	/* OpenWrt's variable erase adds a region, which would outlive its devres memory. */
	nor->mtd.numeraseregions = 0;
	nor->mtd.eraseregions = NULL;

	return 0;
}
