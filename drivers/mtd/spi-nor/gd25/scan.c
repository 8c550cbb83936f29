// SPDX-License-Identifier: GPL-2.0
/*
 * Has the spi-nor framework build the MTD. Left to itself, it would write the
 * status register and the address mode in ways that are wrong for these parts,
 * so its controller_ops are answered from what is known, and never reach the chip.
 */

#include "driver.h"

/* Every kernel knows the GD25Q part of each size. */
#define GD25_MEMORY_TYPE_Q	0x40

/* DWORD 1 of the basic table: 4 KiB erase with 20h, no fast reads, and 3 address bytes */
#define GD25_BASIC1_PLAIN	0xff8020e5
#define GD25_BASIC1_3_OR_4_BYTES BIT(17)

static int gd25_scan_read_reg(struct spi_nor *nor, u8 opcode, u8 *buf, size_t len)
{
	const struct gd25 *gd = nor->priv;
	u8 id[GD25_ID_LEN];

	/* A status of 0 is idle and unlocked, which leaves the framework nothing to do. */
	memset(buf, 0, len);
	if (opcode != SPINOR_OP_RDID)
		return 0;

	memcpy(id, gd->chip.part->id, sizeof(id));
	id[GD25_ID_MEMORY_TYPE] = GD25_MEMORY_TYPE_Q;
	memcpy(buf, id, min(len, sizeof(id)));
	return 0;
}

static int gd25_scan_write_reg(struct spi_nor *nor, u8 opcode, const u8 *buf, size_t len)
{
	return 0;
}

static u32 gd25_scan_basic1(const struct gd25_part *part)
{
	if (gd25_has_two_banks(part))
		return GD25_BASIC1_PLAIN | GD25_BASIC1_3_OR_4_BYTES;

	return GD25_BASIC1_PLAIN;
}

/* The least SFDP that gives the size and the erases. A real one could name any command. */
static ssize_t gd25_scan_read(struct spi_nor *nor, loff_t from, size_t len, u8 *buf)
{
	const struct gd25 *gd = nor->priv;
	const struct gd25_part *part = gd->chip.part;
	const __le32 sfdp[] = {
		cpu_to_le32(0x50444653),	/* "SFDP" */
		cpu_to_le32(0xff000100),	/* revision 1.0, one table */
		cpu_to_le32(0x09010000),	/* the basic one, of 9 DWORDs */
		cpu_to_le32(0xff000010),	/* at 10h */
		cpu_to_le32(gd25_scan_basic1(part)),
		cpu_to_le32(part->size * BITS_PER_BYTE - 1),
		cpu_to_le32(0),			/* no quad reads */
		cpu_to_le32(0),			/* no dual reads */
		cpu_to_le32(0xffffffee),	/* neither 2-2-2 nor 4-4-4 */
		cpu_to_le32(0x0000ffff),	/* no 2-2-2 read */
		cpu_to_le32(0x0000ffff),	/* no 4-4-4 read */
		cpu_to_le32(0x520f200c),	/* 20h erases 4 KiB, and 52h 32 KiB */
		cpu_to_le32(0xff00d810),	/* D8h erases 64 KiB */
	};

	if (nor->read_opcode != SPINOR_OP_RDSFDP)
		return -EOPNOTSUPP;

	memset(buf, 0xff, len);
	memory_read_from_buffer(buf, len, &from, sfdp, sizeof(sfdp));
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

/**
 * gd25_scan() - have the framework fill in @gd->nor and its MTD
 * @gd: an identified chip that is idle
 *
 * Context: Probe, with no lock held. Newer kernels take and pulse reset-gpios in here.
 * Return: 0 or a negative errno.
 */
int gd25_scan(struct gd25 *gd)
{
	/* Offering quad would start its own quad enable. commands.c chooses instead. */
	static const struct spi_nor_hwcaps hwcaps = {
		.mask = SNOR_HWCAPS_READ | SNOR_HWCAPS_PP,
	};
	struct device *dev = gd->chip.bus.dev;
	struct spi_nor *nor = gd->nor;
	int ret;

	nor->dev = dev;
	nor->priv = gd;
	nor->controller_ops = &gd25_scan_ops;
	spi_nor_set_flash_node(nor, dev->of_node);

	ret = spi_nor_scan(nor, NULL, &hwcaps);
	if (ret)
		return dev_err_probe(dev, ret, "the spi-nor scan failed\n");

	/* Every hook that would use it is replaced, and it is a whole page. */
	devm_kfree(dev, nor->bouncebuf);
	nor->bouncebuf = NULL;
	nor->bouncebuf_size = 0;

	/* OpenWrt's variable erase adds a region, which would outlive its devres memory. */
	nor->mtd.numeraseregions = 0;
	nor->mtd.eraseregions = NULL;

	return 0;
}
