// SPDX-License-Identifier: GPL-2.0
/* The part table, and the names that the driver binds by. */

#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/property.h>
#include <linux/spi/flash.h>

#include "gd25.h"

#define ID(type, capacity, mib)	.id = { 0xc8, type, capacity }, .size = (mib) * SZ_1M
#define MHZ(max, read, io_read)	.max_mhz = max, .read_mhz = read, .io_read_mhz = io_read
#define TIMES(page_us, ms_4k, ms_32k, ms_64k, chip_s) \
	.typ_us = { page_us, (ms_4k) * 1000, (ms_32k) * 1000, (ms_64k) * 1000, (chip_s) * 1000000 }

/* BP4 selects 4 KiB steps and BP3 the bottom; BP2-0 give the size. */
#define BP(_unit, _all) \
	.bp = { .size = GENMASK(4, 2), .bottom = BIT(5), .sectors = BIT(6), .all = _all, \
		.unit = _unit }

/* S10 is a second suspend bit in one layout of SR2, and the one lock bit in the other. */
#define SR2_SUS2 \
	.sr.srp1 = BIT(8), .sr.cmp = BIT(14), .sr.sus = BIT(15) | BIT(10)
#define SR2_ONE_SUS	.sr.srp1 = BIT(8), .sr.cmp = BIT(14), .sr.sus = BIT(15)
#define OTP_3(_size) \
	.sr.lb = GENMASK(13, 11), .otp = { .base = 0x1000, .stride = 0x1000, .size = _size, \
					   .count = 3 }
#define OTP_4		.sr.lb = BIT(10), .otp = { .stride = 0x100, .size = 256, .count = 4 }
#define SR3(bits)	.sr_write = GD25_WRITE_SPLIT, .sr.settings = GD25_SR_DRV | (bits)
#define DC		GENMASK(17, 16)
/* DC on the GD25Q16E, and reserved on the other chips with its ID */
#define S12		.sr.settings = BIT(12)

#define LQ_SMALL \
	.signs = GD25_SFDP_SOUND, MHZ(133, 80, 133), SR2_SUS2, OTP_3(SZ_1K), \
	.qpi = { { 80, 4, 0x00 }, { 108, 6, 0x20 }, { 133, 8, 0x30 } }
#define LQ128 \
	.name = "gd25lq128", ID(0x60, 0x18, 16), .opt_in = true, .second_hand = true, \
	MHZ(120, 80, 120), SR2_SUS2, BP(SZ_256K, 7), .qpi = { { 80, 4, 0x00 } }, \
	TIMES(500, 70, 160, 300, 50)

#define Q128		ID(0x40, 0x18, 16), .opt_in = true, BP(SZ_256K, 7)
#define Q64		ID(0x40, 0x17, 8), .opt_in = true, BP(SZ_128K, 7)
#define Q32		ID(0x40, 0x16, 4), .opt_in = true, BP(SZ_64K, 7)
#define Q16		ID(0x40, 0x15, 2), .opt_in = true, BP(SZ_64K, 6)

/* Above 80 MHz, the B and C generations limit their ID or status reads, or need A3h. */
#define GEN_B \
	.signs = GD25_SFDP_BLANK, MHZ(80, 80, 80), SR2_ONE_SUS, .no_wrap = true, .no_volatile = true
#define GEN_C		.signs = GD25_SFDP_1_0, MHZ(80, 80, 80)
#define GEN_E		.signs = GD25_SFDP_LATER, MHZ(104, 80, 104)
#define GUESSED		.second_hand = true, .no_suspend = true
#define UNSURE \
	.unsure = true, GUESSED, .no_volatile = true, MHZ(80, 80, 0), SR2_ONE_SUS, \
	TIMES(500, 45, 150, 250, 7)

/* Of the rows with one ID, the last is the one that is safe on every such chip. */
const struct gd25_part gd25_parts[] = {
	{
		.name = "gd25q256e", ID(0x40, 0x19, 32), .refuse = gd25_refuse_q256,
		.signs = GD25_SFDP_LATER, MHZ(133, 80, 104), TIMES(250, 30, 120, 150, 70),
		/* ADS is S8 as in table 6; section 7.21 misprints it as S11. */
		.sr.srp1 = BIT(14), .sr.sus = BIT(15) | BIT(10), .sr.ads = BIT(8),
		SR3(DC | GD25_SR_ADP | GD25_SR_HOLD_RST), OTP_3(SZ_2K),
		.sr.dc = BIT(16), .sr.pe = BIT(18), .sr.ee = BIT(19),
		.bp = { .size = GENMASK(5, 2), .bottom = BIT(6), .all = 10, .unit = SZ_64K },
	}, {
		.name = "gd25lq255e", ID(0x60, 0x19, 32), .refuse = gd25_refuse_lq255,
		.signs = GD25_SFDP_LATER, MHZ(133, 80, 133), TIMES(250, 30, 100, 150, 64),
		SR2_SUS2, .sr.ads = BIT(11), .sr.lb = GENMASK(13, 12), BP(SZ_512K, 7),
		.otp = { .base = 0x2000, .stride = 0x1000, .size = SZ_1K, .count = 2 },
		.qpi = { { 80, 4, 0x00 }, { 108, 6, 0x10 }, { 133, 8, 0x20 } },
	}, {
		.name = "gd25lq64e", ID(0x60, 0x17, 8), LQ_SMALL, BP(SZ_128K, 7),
		TIMES(400, 40, 150, 200, 16),
	}, {
		.name = "gd25lb32e", ID(0x60, 0x16, 4), LQ_SMALL, BP(SZ_64K, 7), .qe_fixed = true,
		TIMES(400, 40, 150, 200, 8),
	}, {
		/* No AC table was available, so the 03h limit and the need for A3h are assumed. */
		.name = "gd25ve16c", ID(0x42, 0x15, 2), .signs = U8_MAX, MHZ(80, 40, 0),
		SR2_ONE_SUS, .sr.hpf = BIT(13), .no_wrap = true, BP(SZ_64K, 6), OTP_4,
		TIMES(700, 50, 200, 400, 10),
	}, {
		.name = "gd25q128c", Q128, .signs = GD25_SFDP_1_0_QPI, MHZ(80, 80, 80), SR2_SUS2,
		SR3(BIT(18) | GD25_SR_HOLD_RST), .sr.wps = BIT(18), OTP_3(512),
		.qpi = { { 60, 4, 0x00 }, { 80, 6, 0x10 } }, TIMES(600, 50, 200, 300, 60),
	}, {
		/* S18 is LPE. Its slower times are within the timeouts, and are learnt. */
		.name = "gd25q127c", Q128, GEN_C, SR2_SUS2, SR3(BIT(18) | GD25_SR_HOLD_RST),
		OTP_3(SZ_1K), TIMES(500, 50, 160, 300, 50),
	}, {
		.name = "gd25q128e", Q128, GEN_E, .second_hand = true, SR2_SUS2,
		SR3(DC | GD25_SR_HOLD_RST), .sr.dc = BIT(16), OTP_3(SZ_1K),
		TIMES(500, 45, 150, 250, 50),
	}, {
		/* It has a third register, so S18 may be WPS. */
		.name = "gd25q128", Q128, UNSURE, .signs = GD25_SFDP_UNREAD | GD25_SFDP_BLANK,
		.sr_write = GD25_WRITE_EITHER, .sr.wps = BIT(18),
	}, {
		.name = "gd25q128", Q128, UNSURE, .sr_write = GD25_WRITE_EITHER,
	}, {
		.name = "gd25q64b", Q64, GEN_B, GUESSED, TIMES(700, 100, 200, 400, 30),
	}, {
		.name = "gd25q64c", Q64, GEN_C, SR2_SUS2, SR3(0), OTP_3(SZ_1K),
		TIMES(600, 50, 150, 200, 25),
	}, {
		.name = "gd25q64e", Q64, GEN_E, SR2_SUS2, SR3(BIT(16)), .sr.dc = BIT(16),
		OTP_3(SZ_1K), TIMES(500, 45, 150, 250, 25),
	}, {
		.name = "gd25q64", Q64, UNSURE, .sr_write = GD25_WRITE_EITHER,
	}, {
		.name = "gd25q32b", Q32, GEN_B, OTP_4, TIMES(700, 100, 200, 400, 20),
	}, {
		.name = "gd25q32c", Q32, GEN_C, SR2_SUS2, SR3(0), OTP_3(SZ_1K),
		TIMES(600, 50, 150, 250, 15),
	}, {
		.name = "gd25q32e", Q32, GEN_E, SR2_SUS2, SR3(BIT(16)), .sr.dc = BIT(16),
		OTP_3(SZ_1K), TIMES(500, 45, 150, 250, 12),
	}, {
		.name = "gd25q32", Q32, UNSURE, .sr_write = GD25_WRITE_EITHER,
	}, {
		.name = "gd25q16b", Q16, GEN_B, GUESSED, S12, TIMES(700, 100, 200, 400, 10),
	}, {
		.name = "gd25q16c", Q16, GEN_C, SR2_ONE_SUS, .no_wrap = true, OTP_4,
		TIMES(600, 45, 150, 250, 7),
	}, {
		.name = "gd25q16e", Q16, GEN_E, .second_hand = true, SR2_ONE_SUS, S12,
		.sr.dc = BIT(12), TIMES(500, 45, 150, 250, 6),
	}, {
		.name = "gd25q16", Q16, UNSURE, S12,
	}, {
		LQ128, .signs = GD25_SFDP_LATER, OTP_3(SZ_1K),
	}, {
		/* Nothing tells the C generation, whose security registers are smaller, from D. */
		LQ128, .signs = GD25_SFDP_1_0 | GD25_SFDP_1_0_QPI,
	},
	{ }
};

/* Only a built-in driver can register ahead of spi-nor, so only that asks for generic names. */
const struct of_device_id gd25_of_ids[] = {
	{ .compatible = "gigadevice,gd25q256e" }, { .compatible = "gigadevice,gd25lq255e" },
	{ .compatible = "gigadevice,gd25lq64e" }, { .compatible = "gigadevice,gd25lb32e" },
	{ .compatible = "gigadevice,gd25ve16c" }, { .compatible = "gigadevice,gd25q128c" },
	{ .compatible = "gigadevice,gd25q127c" }, { .compatible = "gigadevice,gd25q128e" },
	{ .compatible = "gigadevice,gd25q64b" }, { .compatible = "gigadevice,gd25q64c" },
	{ .compatible = "gigadevice,gd25q64e" }, { .compatible = "gigadevice,gd25q32b" },
	{ .compatible = "gigadevice,gd25q32c" }, { .compatible = "gigadevice,gd25q32e" },
	{ .compatible = "gigadevice,gd25q16b" }, { .compatible = "gigadevice,gd25q16c" },
	{ .compatible = "gigadevice,gd25q16e" }, { .compatible = "gigadevice,gd25lq128" },
#ifndef MODULE
	{ .compatible = "jedec,spi-nor" },
#endif
	{ }
};
MODULE_DEVICE_TABLE(of, gd25_of_ids);

const struct spi_device_id gd25_spi_ids[] = {
	{ "gd25q256e" }, { "gd25lq255e" }, { "gd25lq64e" }, { "gd25lb32e" }, { "gd25ve16c" },
	{ "gd25q128c" }, { "gd25q127c" }, { "gd25q128e" }, { "gd25q64b" }, { "gd25q64c" },
	{ "gd25q64e" }, { "gd25q32b" }, { "gd25q32c" }, { "gd25q32e" }, { "gd25q16b" },
	{ "gd25q16c" }, { "gd25q16e" }, { "gd25lq128" },
#ifndef MODULE
	{ "spi-nor" },
#endif
	{ }
};
MODULE_DEVICE_TABLE(spi, gd25_spi_ids);

/* The row that is safe on every chip with this ID */
const struct gd25_part *gd25_part_by_id(const u8 *id)
{
	const struct gd25_part *part, *found = NULL;

	for (part = gd25_parts; part->name; part++)
		if (!memcmp(id, part->id, GD25_ID_LEN))
			found = part;

	return found;
}

/* The row that is safe on every chip with the name that the board gives */
const struct gd25_part *gd25_part_by_name(struct spi_device *spi)
{
	const struct flash_platform_data *data = dev_get_platdata(&spi->dev);
	const char *name = data && data->type ? data->type : spi->modalias;
	const struct gd25_part *part, *found = NULL;
	char compatible[SPI_NAME_SIZE];

	for (part = gd25_parts; part->name; part++) {
		snprintf(compatible, sizeof(compatible), "gigadevice,%s", part->name);
		if (!part->unsure &&
		    (!strcmp(name, part->name) ||
		     device_property_match_string(&spi->dev, "compatible", compatible) >= 0))
			found = part;
	}

	return found;
}
