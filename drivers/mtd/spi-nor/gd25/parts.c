// SPDX-License-Identifier: GPL-2.0
/*
 * The part table. Each row names its datasheet. Clock rates and times come from
 * the AC table for 85 C, and status bits from the chapter "Status Register".
 */

#include <linux/time64.h>

#include "part.h"

#define GIGADEVICE	0xc8

/* A place that is harmless on one part holds a one-time bit on another. */
#define S8_ADS		BIT(8)
#define S8_SRP1		BIT(8)
#define S10_LB		BIT(10)
#define S10_SUS2	BIT(10)
#define S11_ADS		BIT(11)
#define S11_LB1		BIT(11)
#define S12_DC		BIT(12)
#define S12_LB2		BIT(12)
#define S13_HPF		BIT(13)
#define S13_LB3		BIT(13)
#define S14_CMP		BIT(14)
#define S14_SRP1	BIT(14)
#define S15_SUS		BIT(15)
#define S15_SUS1	BIT(15)
#define S16_DC		BIT(16)
#define S16_DC0		BIT(16)
#define S17_DC1		BIT(17)
#define S18_LPE		BIT(18)
#define S18_PE		BIT(18)
#define S18_WPS		BIT(18)
#define S19_EE		BIT(19)

/* The bits of Set Read Parameters (C0h) that choose the dummy clocks */
#define P4		BIT(4)
#define P5		BIT(5)

/* The tables "Protected area size". Parts of one size share theirs, except at 256 Mbit. */
static const struct gd25_bp_layout gd25_bp_16mbit = {
	.level = GD25_SR_BP2 | GD25_SR_BP1 | GD25_SR_BP0,
	.bottom = GD25_SR_BP3,
	.sectors = GD25_SR_BP4,
	.whole_chip_level = 6,
	.level_1_size = SZ_64K,
};

static const struct gd25_bp_layout gd25_bp_32mbit = {
	.level = GD25_SR_BP2 | GD25_SR_BP1 | GD25_SR_BP0,
	.bottom = GD25_SR_BP3,
	.sectors = GD25_SR_BP4,
	.whole_chip_level = 7,
	.level_1_size = SZ_64K,
};

static const struct gd25_bp_layout gd25_bp_64mbit = {
	.level = GD25_SR_BP2 | GD25_SR_BP1 | GD25_SR_BP0,
	.bottom = GD25_SR_BP3,
	.sectors = GD25_SR_BP4,
	.whole_chip_level = 7,
	.level_1_size = SZ_128K,
};

static const struct gd25_bp_layout gd25_bp_128mbit = {
	.level = GD25_SR_BP2 | GD25_SR_BP1 | GD25_SR_BP0,
	.bottom = GD25_SR_BP3,
	.sectors = GD25_SR_BP4,
	.whole_chip_level = 7,
	.level_1_size = SZ_256K,
};

static const struct gd25_bp_layout gd25_bp_lq255e = {
	.level = GD25_SR_BP2 | GD25_SR_BP1 | GD25_SR_BP0,
	.bottom = GD25_SR_BP3,
	.sectors = GD25_SR_BP4,
	.whole_chip_level = 7,
	.level_1_size = SZ_512K,
};

static const struct gd25_bp_layout gd25_bp_q256e = {
	.level = GD25_SR_BP3 | GD25_SR_BP2 | GD25_SR_BP1 | GD25_SR_BP0,
	.bottom = GD25_SR_BP4,
	.whole_chip_level = 10,
	.level_1_size = SZ_64K,
};

/*
 * Of the rows with one ID, the last is the one that is safe on every such chip.
 *
 * The GD25Q parts of the B and C generations are held to 80 MHz. Above that they
 * limit their ID or status reads, or need A3h.
 */
const struct gd25_part gd25_parts[] = {
	{
		/*
		 * GD25Q256E datasheet, revision 1.0. ADS is S8 as in table 6;
		 * sections 7.21 and 7.22 misprint it as S11.
		 */
		.name = "gd25q256e",
		.id = { GIGADEVICE, 0x40, 0x19 },
		.size = SZ_32M,
		.sfdp_kinds = GD25_SFDP_LATER,
		.lookalikes = GD25_LIKE_OLDER,
		.max_mhz = 133,
		.read_mhz = 80,
		.io_read_mhz = 104,
		.sr_write = GD25_WRITE_SPLIT,
		.sr = {
			.srp1 = S14_SRP1,
			.lb = S11_LB1 | S12_LB2 | S13_LB3,
			.sus = S15_SUS1 | S10_SUS2,
			.ads = S8_ADS,
			.dc = S16_DC0,
			.pe = S18_PE,
			.ee = S19_EE,
			.settings = S16_DC0 | S17_DC1 | GD25_SR_ADP | GD25_SR_DRV |
				    GD25_SR_HOLD_RST,
		},
		.bp = &gd25_bp_q256e,
		.otp = { .count = 3, .size = 2048, .base = 0x1000, .stride = 0x1000 },
		.typical_us = {
			[GD25_OP_PROGRAM] = 250,
			[GD25_OP_ERASE_4K] = 30 * USEC_PER_MSEC,
			[GD25_OP_ERASE_32K] = 120 * USEC_PER_MSEC,
			[GD25_OP_ERASE_64K] = 150 * USEC_PER_MSEC,
			[GD25_OP_ERASE_CHIP] = 70 * USEC_PER_SEC,
		},
	},
	{
		/* GD25LQ255E datasheet, revision 1.0 */
		.name = "gd25lq255e",
		.id = { GIGADEVICE, 0x60, 0x19 },
		.size = SZ_32M,
		.sfdp_kinds = GD25_SFDP_LATER,
		.lookalikes = GD25_LIKE_OLDER | GD25_LIKE_LQ256D | GD25_LIKE_LQ256H |
			      GD25_LIKE_LB256F | GD25_LIKE_LE255E,
		.max_mhz = 133,
		.read_mhz = 80,
		.io_read_mhz = 133,
		.sr_write = GD25_WRITE_JOINT,
		.sr = {
			.cmp = S14_CMP,
			.srp1 = S8_SRP1,
			.lb = S12_LB2 | S13_LB3,
			.sus = S15_SUS1 | S10_SUS2,
			.ads = S11_ADS,
		},
		.bp = &gd25_bp_lq255e,
		.otp = { .count = 2, .size = 1024, .base = 0x2000, .stride = 0x1000 },
		.qpi = {
			{ .max_mhz = 80, .dummy_clocks = 4, .params = 0 },
			{ .max_mhz = 108, .dummy_clocks = 6, .params = P4 },
			{ .max_mhz = 133, .dummy_clocks = 8, .params = P5 },
		},
		.typical_us = {
			[GD25_OP_PROGRAM] = 250,
			[GD25_OP_ERASE_4K] = 30 * USEC_PER_MSEC,
			[GD25_OP_ERASE_32K] = 100 * USEC_PER_MSEC,
			[GD25_OP_ERASE_64K] = 150 * USEC_PER_MSEC,
			[GD25_OP_ERASE_CHIP] = 64 * USEC_PER_SEC,
		},
	},
	{
		/* GD25LQ64E datasheet, revision 1.5 */
		.name = "gd25lq64e",
		.id = { GIGADEVICE, 0x60, 0x17 },
		.size = SZ_8M,
		.sfdp_kinds = GD25_SFDP_SOUND,
		.max_mhz = 133,
		.read_mhz = 80,
		.io_read_mhz = 133,
		.sr_write = GD25_WRITE_JOINT,
		.sr = {
			.cmp = S14_CMP,
			.srp1 = S8_SRP1,
			.lb = S11_LB1 | S12_LB2 | S13_LB3,
			.sus = S15_SUS1 | S10_SUS2,
		},
		.bp = &gd25_bp_64mbit,
		.otp = { .count = 3, .size = 1024, .base = 0x1000, .stride = 0x1000 },
		.qpi = {
			{ .max_mhz = 80, .dummy_clocks = 4, .params = 0 },
			{ .max_mhz = 108, .dummy_clocks = 6, .params = P5 },
			{ .max_mhz = 133, .dummy_clocks = 8, .params = P5 | P4 },
		},
		.typical_us = {
			[GD25_OP_PROGRAM] = 400,
			[GD25_OP_ERASE_4K] = 40 * USEC_PER_MSEC,
			[GD25_OP_ERASE_32K] = 150 * USEC_PER_MSEC,
			[GD25_OP_ERASE_64K] = 200 * USEC_PER_MSEC,
			[GD25_OP_ERASE_CHIP] = 16 * USEC_PER_SEC,
		},
	},
	{
		/* GD25LB32E datasheet, revision 1.1 */
		.name = "gd25lb32e",
		.id = { GIGADEVICE, 0x60, 0x16 },
		.size = SZ_4M,
		.sfdp_kinds = GD25_SFDP_SOUND,
		.qe_fixed = true,
		.max_mhz = 133,
		.read_mhz = 80,
		.io_read_mhz = 133,
		.sr_write = GD25_WRITE_JOINT,
		.sr = {
			.cmp = S14_CMP,
			.srp1 = S8_SRP1,
			.lb = S11_LB1 | S12_LB2 | S13_LB3,
			.sus = S15_SUS1 | S10_SUS2,
		},
		.bp = &gd25_bp_32mbit,
		.otp = { .count = 3, .size = 1024, .base = 0x1000, .stride = 0x1000 },
		.qpi = {
			{ .max_mhz = 80, .dummy_clocks = 4, .params = 0 },
			{ .max_mhz = 108, .dummy_clocks = 6, .params = P5 },
			{ .max_mhz = 133, .dummy_clocks = 8, .params = P5 | P4 },
		},
		.typical_us = {
			[GD25_OP_PROGRAM] = 400,
			[GD25_OP_ERASE_4K] = 40 * USEC_PER_MSEC,
			[GD25_OP_ERASE_32K] = 150 * USEC_PER_MSEC,
			[GD25_OP_ERASE_64K] = 200 * USEC_PER_MSEC,
			[GD25_OP_ERASE_CHIP] = 8 * USEC_PER_SEC,
		},
	},
	{
		/*
		 * GD25VE16C datasheet, from a copy without its revision and its AC table.
		 * The limit for 03h and the need for A3h are assumed.
		 */
		.name = "gd25ve16c",
		.id = { GIGADEVICE, 0x42, 0x15 },
		.size = SZ_2M,
		.sfdp_kinds = GD25_SFDP_ANY,
		.no_wrap = true,
		.max_mhz = 80,
		.read_mhz = 40,
		.sr_write = GD25_WRITE_JOINT,
		.sr = {
			.cmp = S14_CMP,
			.srp1 = S8_SRP1,
			.lb = S10_LB,
			.sus = S15_SUS,
			.hpf = S13_HPF,
		},
		.bp = &gd25_bp_16mbit,
		.otp = { .count = 4, .size = 256, .base = 0, .stride = 0x100 },
		.typical_us = {
			[GD25_OP_PROGRAM] = 700,
			[GD25_OP_ERASE_4K] = 50 * USEC_PER_MSEC,
			[GD25_OP_ERASE_32K] = 200 * USEC_PER_MSEC,
			[GD25_OP_ERASE_64K] = 400 * USEC_PER_MSEC,
			[GD25_OP_ERASE_CHIP] = 10 * USEC_PER_SEC,
		},
	},
	{
		/* GD25Q128C datasheet, revision 1.5 */
		.name = "gd25q128c",
		.id = { GIGADEVICE, 0x40, 0x18 },
		.size = SZ_16M,
		.sfdp_kinds = GD25_SFDP_1_0_QPI,
		.opt_in = true,
		.max_mhz = 80,
		.read_mhz = 80,
		.io_read_mhz = 80,
		.sr_write = GD25_WRITE_SPLIT,
		.sr = {
			.cmp = S14_CMP,
			.srp1 = S8_SRP1,
			.lb = S11_LB1 | S12_LB2 | S13_LB3,
			.sus = S15_SUS1 | S10_SUS2,
			.wps = S18_WPS,
			.settings = S18_WPS | GD25_SR_DRV | GD25_SR_HOLD_RST,
		},
		.bp = &gd25_bp_128mbit,
		.otp = { .count = 3, .size = 512, .base = 0x1000, .stride = 0x1000 },
		.qpi = {
			{ .max_mhz = 60, .dummy_clocks = 4, .params = 0 },
			{ .max_mhz = 80, .dummy_clocks = 6, .params = P4 },
		},
		.typical_us = {
			[GD25_OP_PROGRAM] = 600,
			[GD25_OP_ERASE_4K] = 50 * USEC_PER_MSEC,
			[GD25_OP_ERASE_32K] = 200 * USEC_PER_MSEC,
			[GD25_OP_ERASE_64K] = 300 * USEC_PER_MSEC,
			[GD25_OP_ERASE_CHIP] = 60 * USEC_PER_SEC,
		},
	},
	{
		/*
		 * GD25Q127C datasheet, revision 2.1. With LPE set it is slower than
		 * these times, but within the timeouts.
		 */
		.name = "gd25q127c",
		.id = { GIGADEVICE, 0x40, 0x18 },
		.size = SZ_16M,
		.sfdp_kinds = GD25_SFDP_1_0,
		.opt_in = true,
		.max_mhz = 80,
		.read_mhz = 80,
		.io_read_mhz = 80,
		.sr_write = GD25_WRITE_SPLIT,
		.sr = {
			.cmp = S14_CMP,
			.srp1 = S8_SRP1,
			.lb = S11_LB1 | S12_LB2 | S13_LB3,
			.sus = S15_SUS1 | S10_SUS2,
			.settings = S18_LPE | GD25_SR_DRV | GD25_SR_HOLD_RST,
		},
		.bp = &gd25_bp_128mbit,
		.otp = { .count = 3, .size = 1024, .base = 0x1000, .stride = 0x1000 },
		.typical_us = {
			[GD25_OP_PROGRAM] = 500,
			[GD25_OP_ERASE_4K] = 50 * USEC_PER_MSEC,
			[GD25_OP_ERASE_32K] = 160 * USEC_PER_MSEC,
			[GD25_OP_ERASE_64K] = 300 * USEC_PER_MSEC,
			[GD25_OP_ERASE_CHIP] = 50 * USEC_PER_SEC,
		},
	},
	{
		/* No datasheet was available. */
		.name = "gd25q128e",
		.id = { GIGADEVICE, 0x40, 0x18 },
		.size = SZ_16M,
		.sfdp_kinds = GD25_SFDP_LATER,
		.opt_in = true,
		.second_hand = true,
		.max_mhz = 104,
		.read_mhz = 80,
		.io_read_mhz = 104,
		.sr_write = GD25_WRITE_SPLIT,
		.sr = {
			.cmp = S14_CMP,
			.srp1 = S8_SRP1,
			.lb = S11_LB1 | S12_LB2 | S13_LB3,
			.sus = S15_SUS1 | S10_SUS2,
			.dc = S16_DC0,
			.settings = S16_DC0 | S17_DC1 | GD25_SR_DRV | GD25_SR_HOLD_RST,
		},
		.bp = &gd25_bp_128mbit,
		.otp = { .count = 3, .size = 1024, .base = 0x1000, .stride = 0x1000 },
		.typical_us = {
			[GD25_OP_PROGRAM] = 500,
			[GD25_OP_ERASE_4K] = 45 * USEC_PER_MSEC,
			[GD25_OP_ERASE_32K] = 150 * USEC_PER_MSEC,
			[GD25_OP_ERASE_64K] = 250 * USEC_PER_MSEC,
			[GD25_OP_ERASE_CHIP] = 50 * USEC_PER_SEC,
		},
	},
	{
		/* Any GD25Q128 that has a third status register, where S18 may be WPS */
		.name = "gd25q128",
		.id = { GIGADEVICE, 0x40, 0x18 },
		.size = SZ_16M,
		.sfdp_kinds = GD25_SFDP_UNREAD | GD25_SFDP_BLANK,
		.opt_in = true,
		.unsure = true,
		.second_hand = true,
		.no_volatile = true,
		.no_suspend = true,
		.max_mhz = 80,
		.read_mhz = 80,
		.sr_write = GD25_WRITE_EITHER,
		.sr = {
			.cmp = S14_CMP,
			.srp1 = S8_SRP1,
			.sus = S15_SUS,
			.wps = S18_WPS,
		},
		.bp = &gd25_bp_128mbit,
		.typical_us = {
			[GD25_OP_PROGRAM] = 500,
			[GD25_OP_ERASE_4K] = 45 * USEC_PER_MSEC,
			[GD25_OP_ERASE_32K] = 150 * USEC_PER_MSEC,
			[GD25_OP_ERASE_64K] = 250 * USEC_PER_MSEC,
			[GD25_OP_ERASE_CHIP] = 7 * USEC_PER_SEC,
		},
	},
	{
		/* Any GD25Q128 */
		.name = "gd25q128",
		.id = { GIGADEVICE, 0x40, 0x18 },
		.size = SZ_16M,
		.opt_in = true,
		.unsure = true,
		.second_hand = true,
		.no_volatile = true,
		.no_suspend = true,
		.max_mhz = 80,
		.read_mhz = 80,
		.sr_write = GD25_WRITE_EITHER,
		.sr = {
			.cmp = S14_CMP,
			.srp1 = S8_SRP1,
			.sus = S15_SUS,
		},
		.bp = &gd25_bp_128mbit,
		.typical_us = {
			[GD25_OP_PROGRAM] = 500,
			[GD25_OP_ERASE_4K] = 45 * USEC_PER_MSEC,
			[GD25_OP_ERASE_32K] = 150 * USEC_PER_MSEC,
			[GD25_OP_ERASE_64K] = 250 * USEC_PER_MSEC,
			[GD25_OP_ERASE_CHIP] = 7 * USEC_PER_SEC,
		},
	},
	{
		/* No datasheet was available. */
		.name = "gd25q64b",
		.id = { GIGADEVICE, 0x40, 0x17 },
		.size = SZ_8M,
		.sfdp_kinds = GD25_SFDP_BLANK,
		.opt_in = true,
		.second_hand = true,
		.no_wrap = true,
		.no_volatile = true,
		.no_suspend = true,
		.max_mhz = 80,
		.read_mhz = 80,
		.io_read_mhz = 80,
		.sr_write = GD25_WRITE_JOINT,
		.sr = {
			.cmp = S14_CMP,
			.srp1 = S8_SRP1,
			.sus = S15_SUS,
		},
		.bp = &gd25_bp_64mbit,
		.typical_us = {
			[GD25_OP_PROGRAM] = 700,
			[GD25_OP_ERASE_4K] = 100 * USEC_PER_MSEC,
			[GD25_OP_ERASE_32K] = 200 * USEC_PER_MSEC,
			[GD25_OP_ERASE_64K] = 400 * USEC_PER_MSEC,
			[GD25_OP_ERASE_CHIP] = 30 * USEC_PER_SEC,
		},
	},
	{
		/* GD25Q64C datasheet, revision 3.0 */
		.name = "gd25q64c",
		.id = { GIGADEVICE, 0x40, 0x17 },
		.size = SZ_8M,
		.sfdp_kinds = GD25_SFDP_1_0,
		.opt_in = true,
		.max_mhz = 80,
		.read_mhz = 80,
		.io_read_mhz = 80,
		.sr_write = GD25_WRITE_SPLIT,
		.sr = {
			.cmp = S14_CMP,
			.srp1 = S8_SRP1,
			.lb = S11_LB1 | S12_LB2 | S13_LB3,
			.sus = S15_SUS1 | S10_SUS2,
			.settings = GD25_SR_DRV,
		},
		.bp = &gd25_bp_64mbit,
		.otp = { .count = 3, .size = 1024, .base = 0x1000, .stride = 0x1000 },
		.typical_us = {
			[GD25_OP_PROGRAM] = 600,
			[GD25_OP_ERASE_4K] = 50 * USEC_PER_MSEC,
			[GD25_OP_ERASE_32K] = 150 * USEC_PER_MSEC,
			[GD25_OP_ERASE_64K] = 200 * USEC_PER_MSEC,
			[GD25_OP_ERASE_CHIP] = 25 * USEC_PER_SEC,
		},
	},
	{
		/* GD25Q64E datasheet, revision 1.3 */
		.name = "gd25q64e",
		.id = { GIGADEVICE, 0x40, 0x17 },
		.size = SZ_8M,
		.sfdp_kinds = GD25_SFDP_LATER,
		.opt_in = true,
		.max_mhz = 104,
		.read_mhz = 80,
		.io_read_mhz = 104,
		.sr_write = GD25_WRITE_SPLIT,
		.sr = {
			.cmp = S14_CMP,
			.srp1 = S8_SRP1,
			.lb = S11_LB1 | S12_LB2 | S13_LB3,
			.sus = S15_SUS1 | S10_SUS2,
			.dc = S16_DC,
			.settings = S16_DC | GD25_SR_DRV,
		},
		.bp = &gd25_bp_64mbit,
		.otp = { .count = 3, .size = 1024, .base = 0x1000, .stride = 0x1000 },
		.typical_us = {
			[GD25_OP_PROGRAM] = 500,
			[GD25_OP_ERASE_4K] = 45 * USEC_PER_MSEC,
			[GD25_OP_ERASE_32K] = 150 * USEC_PER_MSEC,
			[GD25_OP_ERASE_64K] = 250 * USEC_PER_MSEC,
			[GD25_OP_ERASE_CHIP] = 25 * USEC_PER_SEC,
		},
	},
	{
		/* Any GD25Q64 */
		.name = "gd25q64",
		.id = { GIGADEVICE, 0x40, 0x17 },
		.size = SZ_8M,
		.opt_in = true,
		.unsure = true,
		.second_hand = true,
		.no_volatile = true,
		.no_suspend = true,
		.max_mhz = 80,
		.read_mhz = 80,
		.sr_write = GD25_WRITE_EITHER,
		.sr = {
			.cmp = S14_CMP,
			.srp1 = S8_SRP1,
			.sus = S15_SUS,
		},
		.bp = &gd25_bp_64mbit,
		.typical_us = {
			[GD25_OP_PROGRAM] = 500,
			[GD25_OP_ERASE_4K] = 45 * USEC_PER_MSEC,
			[GD25_OP_ERASE_32K] = 150 * USEC_PER_MSEC,
			[GD25_OP_ERASE_64K] = 250 * USEC_PER_MSEC,
			[GD25_OP_ERASE_CHIP] = 7 * USEC_PER_SEC,
		},
	},
	{
		/* GD25Q32B datasheet, revision 1.2 */
		.name = "gd25q32b",
		.id = { GIGADEVICE, 0x40, 0x16 },
		.size = SZ_4M,
		.sfdp_kinds = GD25_SFDP_BLANK,
		.opt_in = true,
		.no_wrap = true,
		.no_volatile = true,
		.max_mhz = 80,
		.read_mhz = 80,
		.io_read_mhz = 80,
		.sr_write = GD25_WRITE_JOINT,
		.sr = {
			.cmp = S14_CMP,
			.srp1 = S8_SRP1,
			.lb = S10_LB,
			.sus = S15_SUS,
		},
		.bp = &gd25_bp_32mbit,
		.otp = { .count = 4, .size = 256, .base = 0, .stride = 0x100 },
		.typical_us = {
			[GD25_OP_PROGRAM] = 700,
			[GD25_OP_ERASE_4K] = 100 * USEC_PER_MSEC,
			[GD25_OP_ERASE_32K] = 200 * USEC_PER_MSEC,
			[GD25_OP_ERASE_64K] = 400 * USEC_PER_MSEC,
			[GD25_OP_ERASE_CHIP] = 20 * USEC_PER_SEC,
		},
	},
	{
		/* GD25Q32C datasheet, revision 2.5 */
		.name = "gd25q32c",
		.id = { GIGADEVICE, 0x40, 0x16 },
		.size = SZ_4M,
		.sfdp_kinds = GD25_SFDP_1_0,
		.opt_in = true,
		.max_mhz = 80,
		.read_mhz = 80,
		.io_read_mhz = 80,
		.sr_write = GD25_WRITE_SPLIT,
		.sr = {
			.cmp = S14_CMP,
			.srp1 = S8_SRP1,
			.lb = S11_LB1 | S12_LB2 | S13_LB3,
			.sus = S15_SUS1 | S10_SUS2,
			.settings = GD25_SR_DRV,
		},
		.bp = &gd25_bp_32mbit,
		.otp = { .count = 3, .size = 1024, .base = 0x1000, .stride = 0x1000 },
		.typical_us = {
			[GD25_OP_PROGRAM] = 600,
			[GD25_OP_ERASE_4K] = 50 * USEC_PER_MSEC,
			[GD25_OP_ERASE_32K] = 150 * USEC_PER_MSEC,
			[GD25_OP_ERASE_64K] = 250 * USEC_PER_MSEC,
			[GD25_OP_ERASE_CHIP] = 15 * USEC_PER_SEC,
		},
	},
	{
		/* GD25Q32E datasheet, revision 1.3 */
		.name = "gd25q32e",
		.id = { GIGADEVICE, 0x40, 0x16 },
		.size = SZ_4M,
		.sfdp_kinds = GD25_SFDP_LATER,
		.opt_in = true,
		.max_mhz = 104,
		.read_mhz = 80,
		.io_read_mhz = 104,
		.sr_write = GD25_WRITE_SPLIT,
		.sr = {
			.cmp = S14_CMP,
			.srp1 = S8_SRP1,
			.lb = S11_LB1 | S12_LB2 | S13_LB3,
			.sus = S15_SUS1 | S10_SUS2,
			.dc = S16_DC,
			.settings = S16_DC | GD25_SR_DRV,
		},
		.bp = &gd25_bp_32mbit,
		.otp = { .count = 3, .size = 1024, .base = 0x1000, .stride = 0x1000 },
		.typical_us = {
			[GD25_OP_PROGRAM] = 500,
			[GD25_OP_ERASE_4K] = 45 * USEC_PER_MSEC,
			[GD25_OP_ERASE_32K] = 150 * USEC_PER_MSEC,
			[GD25_OP_ERASE_64K] = 250 * USEC_PER_MSEC,
			[GD25_OP_ERASE_CHIP] = 12 * USEC_PER_SEC,
		},
	},
	{
		/* Any GD25Q32 */
		.name = "gd25q32",
		.id = { GIGADEVICE, 0x40, 0x16 },
		.size = SZ_4M,
		.opt_in = true,
		.unsure = true,
		.second_hand = true,
		.no_volatile = true,
		.no_suspend = true,
		.max_mhz = 80,
		.read_mhz = 80,
		.sr_write = GD25_WRITE_EITHER,
		.sr = {
			.cmp = S14_CMP,
			.srp1 = S8_SRP1,
			.sus = S15_SUS,
		},
		.bp = &gd25_bp_32mbit,
		.typical_us = {
			[GD25_OP_PROGRAM] = 500,
			[GD25_OP_ERASE_4K] = 45 * USEC_PER_MSEC,
			[GD25_OP_ERASE_32K] = 150 * USEC_PER_MSEC,
			[GD25_OP_ERASE_64K] = 250 * USEC_PER_MSEC,
			[GD25_OP_ERASE_CHIP] = 7 * USEC_PER_SEC,
		},
	},
	{
		/*
		 * No datasheet was available. S12 is reserved here, but is written back
		 * as it was read, in case the chip is a GD25Q16E.
		 */
		.name = "gd25q16b",
		.id = { GIGADEVICE, 0x40, 0x15 },
		.size = SZ_2M,
		.sfdp_kinds = GD25_SFDP_BLANK,
		.opt_in = true,
		.second_hand = true,
		.no_wrap = true,
		.no_volatile = true,
		.no_suspend = true,
		.max_mhz = 80,
		.read_mhz = 80,
		.io_read_mhz = 80,
		.sr_write = GD25_WRITE_JOINT,
		.sr = {
			.cmp = S14_CMP,
			.srp1 = S8_SRP1,
			.sus = S15_SUS,
			.settings = S12_DC,
		},
		.bp = &gd25_bp_16mbit,
		.typical_us = {
			[GD25_OP_PROGRAM] = 700,
			[GD25_OP_ERASE_4K] = 100 * USEC_PER_MSEC,
			[GD25_OP_ERASE_32K] = 200 * USEC_PER_MSEC,
			[GD25_OP_ERASE_64K] = 400 * USEC_PER_MSEC,
			[GD25_OP_ERASE_CHIP] = 10 * USEC_PER_SEC,
		},
	},
	{
		/* GD25Q16C datasheet, revision 3.0 */
		.name = "gd25q16c",
		.id = { GIGADEVICE, 0x40, 0x15 },
		.size = SZ_2M,
		.sfdp_kinds = GD25_SFDP_1_0,
		.opt_in = true,
		.no_wrap = true,
		.max_mhz = 80,
		.read_mhz = 80,
		.io_read_mhz = 80,
		.sr_write = GD25_WRITE_JOINT,
		.sr = {
			.cmp = S14_CMP,
			.srp1 = S8_SRP1,
			.lb = S10_LB,
			.sus = S15_SUS,
		},
		.bp = &gd25_bp_16mbit,
		.otp = { .count = 4, .size = 256, .base = 0, .stride = 0x100 },
		.typical_us = {
			[GD25_OP_PROGRAM] = 600,
			[GD25_OP_ERASE_4K] = 45 * USEC_PER_MSEC,
			[GD25_OP_ERASE_32K] = 150 * USEC_PER_MSEC,
			[GD25_OP_ERASE_64K] = 250 * USEC_PER_MSEC,
			[GD25_OP_ERASE_CHIP] = 7 * USEC_PER_SEC,
		},
	},
	{
		/* No datasheet was available. */
		.name = "gd25q16e",
		.id = { GIGADEVICE, 0x40, 0x15 },
		.size = SZ_2M,
		.sfdp_kinds = GD25_SFDP_LATER,
		.opt_in = true,
		.second_hand = true,
		.max_mhz = 104,
		.read_mhz = 80,
		.io_read_mhz = 104,
		.sr_write = GD25_WRITE_JOINT,
		.sr = {
			.cmp = S14_CMP,
			.srp1 = S8_SRP1,
			.sus = S15_SUS,
			.dc = S12_DC,
			.settings = S12_DC,
		},
		.bp = &gd25_bp_16mbit,
		.typical_us = {
			[GD25_OP_PROGRAM] = 500,
			[GD25_OP_ERASE_4K] = 45 * USEC_PER_MSEC,
			[GD25_OP_ERASE_32K] = 150 * USEC_PER_MSEC,
			[GD25_OP_ERASE_64K] = 250 * USEC_PER_MSEC,
			[GD25_OP_ERASE_CHIP] = 6 * USEC_PER_SEC,
		},
	},
	{
		/* Any GD25Q16. S12 is DC on the GD25Q16E, and reserved on the others. */
		.name = "gd25q16",
		.id = { GIGADEVICE, 0x40, 0x15 },
		.size = SZ_2M,
		.opt_in = true,
		.unsure = true,
		.second_hand = true,
		.no_volatile = true,
		.no_suspend = true,
		.max_mhz = 80,
		.read_mhz = 80,
		.sr_write = GD25_WRITE_JOINT,
		.sr = {
			.cmp = S14_CMP,
			.srp1 = S8_SRP1,
			.sus = S15_SUS,
			.settings = S12_DC,
		},
		.bp = &gd25_bp_16mbit,
		.typical_us = {
			[GD25_OP_PROGRAM] = 500,
			[GD25_OP_ERASE_4K] = 45 * USEC_PER_MSEC,
			[GD25_OP_ERASE_32K] = 150 * USEC_PER_MSEC,
			[GD25_OP_ERASE_64K] = 250 * USEC_PER_MSEC,
			[GD25_OP_ERASE_CHIP] = 7 * USEC_PER_SEC,
		},
	},
	{
		/* The E generation. No datasheet was available. */
		.name = "gd25lq128",
		.id = { GIGADEVICE, 0x60, 0x18 },
		.size = SZ_16M,
		.sfdp_kinds = GD25_SFDP_LATER,
		.opt_in = true,
		.second_hand = true,
		.max_mhz = 120,
		.read_mhz = 80,
		.io_read_mhz = 120,
		.sr_write = GD25_WRITE_JOINT,
		.sr = {
			.cmp = S14_CMP,
			.srp1 = S8_SRP1,
			.lb = S11_LB1 | S12_LB2 | S13_LB3,
			.sus = S15_SUS1 | S10_SUS2,
		},
		.bp = &gd25_bp_128mbit,
		.otp = { .count = 3, .size = 1024, .base = 0x1000, .stride = 0x1000 },
		.qpi = {
			{ .max_mhz = 80, .dummy_clocks = 4, .params = 0 },
		},
		.typical_us = {
			[GD25_OP_PROGRAM] = 500,
			[GD25_OP_ERASE_4K] = 70 * USEC_PER_MSEC,
			[GD25_OP_ERASE_32K] = 160 * USEC_PER_MSEC,
			[GD25_OP_ERASE_64K] = 300 * USEC_PER_MSEC,
			[GD25_OP_ERASE_CHIP] = 50 * USEC_PER_SEC,
		},
	},
	{
		/*
		 * The C and D generations. No datasheet was available. Their security
		 * registers differ in size, and nothing tells one from the other.
		 */
		.name = "gd25lq128",
		.id = { GIGADEVICE, 0x60, 0x18 },
		.size = SZ_16M,
		.sfdp_kinds = GD25_SFDP_1_0 | GD25_SFDP_1_0_QPI,
		.opt_in = true,
		.second_hand = true,
		.max_mhz = 120,
		.read_mhz = 80,
		.io_read_mhz = 120,
		.sr_write = GD25_WRITE_JOINT,
		.sr = {
			.cmp = S14_CMP,
			.srp1 = S8_SRP1,
			.sus = S15_SUS1 | S10_SUS2,
		},
		.bp = &gd25_bp_128mbit,
		.qpi = {
			{ .max_mhz = 80, .dummy_clocks = 4, .params = 0 },
		},
		.typical_us = {
			[GD25_OP_PROGRAM] = 500,
			[GD25_OP_ERASE_4K] = 70 * USEC_PER_MSEC,
			[GD25_OP_ERASE_32K] = 160 * USEC_PER_MSEC,
			[GD25_OP_ERASE_64K] = 300 * USEC_PER_MSEC,
			[GD25_OP_ERASE_CHIP] = 50 * USEC_PER_SEC,
		},
	},
	{ }
};
