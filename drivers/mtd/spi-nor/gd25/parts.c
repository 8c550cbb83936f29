// SPDX-License-Identifier: GPL-2.0
/* The part table, and the names that the driver binds by. */

#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/property.h>
#include <linux/spi/flash.h>
#include <linux/units.h>

#include "gd25.h"

/* BP4 selects 4 KiB steps and BP3 the bottom; BP2-0 give the size. */
#define GD25_BP_WITH_SECTORS	.size = GENMASK(4, 2), .bottom = BIT(5), .sectors = BIT(6)

/* All that the GD25LQ64E and GD25LB32E have in common */
#define GD25_LQ_SMALL								\
	.max_hz = 133 * HZ_PER_MHZ,						\
	.read_hz = 80 * HZ_PER_MHZ,						\
	.io_read_hz = 133 * HZ_PER_MHZ,						\
	.otp_needs_sfdp = true,							\
	.sr = { .cmp = BIT(14), .srp1 = BIT(8), .lb = GENMASK(13, 11),		\
		.sus = BIT(15) | BIT(10) },					\
	.otp = { .base = 0x1000, .stride = 0x1000, .size = SZ_1K, .count = 3 },	\
	.qpi = { { 80, 4, 0x00 }, { 108, 6, 0x20 }, { 133, 8, 0x30 } },		\
	.time[GD25_OP_PROGRAM] = { 400, 4000 },					\
	.time[GD25_OP_ERASE_4K] = { 40000, 500000 },				\
	.time[GD25_OP_ERASE_32K] = { 150000, 1500000 },				\
	.time[GD25_OP_ERASE_64K] = { 200000, 3000000 },				\
	.time[GD25_OP_STATUS] = { 2000, 50000 },				\
	.t_sus = 20,								\
	.t_rs = 100

static const struct gd25_part gd25_parts[] = {
	{
		.name = "gd25q256e",
		.id = { 0xc8, 0x40, 0x19 },
		.scan_id = { 0xc8, 0x40, 0x19 },
		.size = SZ_32M,
		.max_hz = 133 * HZ_PER_MHZ,
		.read_hz = 80 * HZ_PER_MHZ,
		.io_read_hz = 104 * HZ_PER_MHZ,
		.refuse = gd25_refuse_q256,
		.has_sr3 = true,
		/* ADS is S8 as in table 6; section 7.21 misprints it as S11. */
		.sr = { .srp1 = BIT(14), .lb = GENMASK(13, 11),
			.sus = BIT(15) | BIT(10), .ads = BIT(8) },
		.bp = { .size = GENMASK(5, 2), .bottom = BIT(6), .all = 10, .unit = SZ_64K },
		.otp = { .base = 0x1000, .stride = 0x1000, .size = SZ_2K, .count = 3 },
		.time = {
			[GD25_OP_PROGRAM] = { 250, 2400 },
			[GD25_OP_ERASE_4K] = { 30000, 800000 },
			[GD25_OP_ERASE_32K] = { 120000, 1600000 },
			[GD25_OP_ERASE_64K] = { 150000, 3000000 },
			[GD25_OP_ERASE_CHIP] = { 70000000, 400000000 },
			[GD25_OP_STATUS] = { 5000, 20000 },
		},
		.t_sus = 20,
		.t_rs = 100,
	}, {
		.name = "gd25lq255e",
		.id = { 0xc8, 0x60, 0x19 },
		.scan_id = { 0xc8, 0x40, 0x19 },
		.size = SZ_32M,
		.max_hz = 133 * HZ_PER_MHZ,
		.read_hz = 80 * HZ_PER_MHZ,
		.io_read_hz = 133 * HZ_PER_MHZ,
		.refuse = gd25_refuse_lq255,
		.sr = { .cmp = BIT(14), .srp1 = BIT(8), .lb = GENMASK(13, 12),
			.sus = BIT(15) | BIT(10), .ads = BIT(11) },
		.bp = { GD25_BP_WITH_SECTORS, .all = 7, .unit = SZ_512K },
		.otp = { .base = 0x2000, .stride = 0x1000, .size = SZ_1K, .count = 2 },
		.qpi = { { 80, 4, 0x00 }, { 108, 6, 0x10 }, { 133, 8, 0x20 } },
		.time = {
			[GD25_OP_PROGRAM] = { 250, 4000 },
			[GD25_OP_ERASE_4K] = { 30000, 500000 },
			[GD25_OP_ERASE_32K] = { 100000, 1500000 },
			[GD25_OP_ERASE_64K] = { 150000, 3000000 },
			[GD25_OP_ERASE_CHIP] = { 64000000, 300000000 },
			[GD25_OP_STATUS] = { 2000, 50000 },
		},
		.t_sus = 20,
		.t_rs = 100,
	}, {
		.name = "gd25lq64e",
		.id = { 0xc8, 0x60, 0x17 },
		.scan_id = { 0xc8, 0x60, 0x17 },
		.size = SZ_8M,
		GD25_LQ_SMALL,
		.bp = { GD25_BP_WITH_SECTORS, .all = 7, .unit = SZ_128K },
		.time[GD25_OP_ERASE_CHIP] = { 16000000, 80000000 },
	}, {
		.name = "gd25lb32e",
		.id = { 0xc8, 0x60, 0x16 },
		.scan_id = { 0xc8, 0x60, 0x16 },
		.size = SZ_4M,
		GD25_LQ_SMALL,
		.qe_fixed = true,
		.bp = { GD25_BP_WITH_SECTORS, .all = 7, .unit = SZ_64K },
		.time[GD25_OP_ERASE_CHIP] = { 8000000, 40000000 },
	}, {
		/*
		 * No AC table was available. The 03h limit, tW, tSUS, tRS and
		 * all maximum times are assumed, and generous.
		 */
		.name = "gd25ve16c",
		.id = { 0xc8, 0x42, 0x15 },
		.scan_id = { 0xc8, 0x40, 0x15 },
		.size = SZ_2M,
		.max_hz = 80 * HZ_PER_MHZ,
		.read_hz = 40 * HZ_PER_MHZ,
		.io_read_hz = 80 * HZ_PER_MHZ,
		.no_wrap = true,
		.sr = { .cmp = BIT(14), .srp1 = BIT(8), .lb = BIT(10),
			.sus = BIT(15), .hpf = BIT(13) },
		.bp = { GD25_BP_WITH_SECTORS, .all = 6, .unit = SZ_64K },
		.otp = { .base = 0, .stride = 0x100, .size = 256, .count = 4 },
		.time = {
			[GD25_OP_PROGRAM] = { 700, 6000 },
			[GD25_OP_ERASE_4K] = { 50000, 1000000 },
			[GD25_OP_ERASE_32K] = { 200000, 3000000 },
			[GD25_OP_ERASE_64K] = { 400000, 4000000 },
			[GD25_OP_ERASE_CHIP] = { 10000000, 60000000 },
			[GD25_OP_STATUS] = { 5000, 100000 },
		},
		.t_sus = 50,
		.t_rs = 200,
	},
};

/*
 * Only a built-in driver can register ahead of spi-nor, so only then does it
 * ask for the generic names. It declines every chip that is not in the table.
 */
const struct of_device_id gd25_of_ids[] = {
	{ .compatible = "gigadevice,gd25q256e" },
	{ .compatible = "gigadevice,gd25lq255e" },
	{ .compatible = "gigadevice,gd25lq64e" },
	{ .compatible = "gigadevice,gd25lb32e" },
	{ .compatible = "gigadevice,gd25ve16c" },
#ifndef MODULE
	{ .compatible = "jedec,spi-nor" },
#endif
	{ }
};
MODULE_DEVICE_TABLE(of, gd25_of_ids);

const struct spi_device_id gd25_spi_ids[] = {
	{ "gd25q256e" },
	{ "gd25lq255e" },
	{ "gd25lq64e" },
	{ "gd25lb32e" },
	{ "gd25ve16c" },
#ifndef MODULE
	{ "spi-nor" },
#endif
	{ }
};
MODULE_DEVICE_TABLE(spi, gd25_spi_ids);

const struct gd25_part *gd25_part_by_id(const u8 *id)
{
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(gd25_parts); i++)
		if (!memcmp(id, gd25_parts[i].id, GD25_ID_LEN))
			return &gd25_parts[i];

	return NULL;
}

const struct gd25_part *gd25_part_by_name(struct spi_device *spi)
{
	const struct flash_platform_data *data = dev_get_platdata(&spi->dev);
	const char *name = data && data->type ? data->type : spi->modalias;
	char compatible[SPI_NAME_SIZE];
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(gd25_parts); i++) {
		const struct gd25_part *part = &gd25_parts[i];

		snprintf(compatible, sizeof(compatible), "gigadevice,%s", part->name);
		if (!strcmp(name, part->name) ||
		    device_property_match_string(&spi->dev, "compatible", compatible) >= 0)
			return part;
	}

	return NULL;
}

/* The clock rate that suits every part */
u32 gd25_part_safe_hz(void)
{
	u32 hz = U32_MAX;
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(gd25_parts); i++)
		hz = min(hz, gd25_parts[i].max_hz);

	return hz;
}

/* Twice the datasheet's maximum; of the slowest part if @part is NULL */
u32 gd25_part_timeout_us(const struct gd25_part *part, enum gd25_op_type type)
{
	unsigned int i;
	u32 us = 0;

	for (i = 0; i < ARRAY_SIZE(gd25_parts); i++)
		if (!part || part == &gd25_parts[i])
			us = max(us, gd25_parts[i].time[type].max_us);

	return 2 * us;
}
