// SPDX-License-Identifier: GPL-2.0
/*
 * The parts. A row follows the part's datasheet unless it says otherwise. Those
 * without one have a relative's behaviour, except where other software knows
 * of a difference.
 */

#include <linux/export.h>
#include <linux/kernel.h>
#include <linux/string.h>

#include "sim.h"

#define S(n)		BIT(n)
#define SR1_WRITABLE	(GSIM_BP | GSIM_SRP0)
#define DRV		(S(22) | S(21))

static const struct gsim_regs q256e_regs = {
	.writable = SR1_WRITABLE | S(9) | S(16) | S(17) | S(20) | DRV | S(23),
	.delivered = S(21),
	.ads = S(8), .qe = S(9), .sus2 = S(10), .lb = S(11) | S(12) | S(13), .srp1 = S(14),
	.dc0 = S(16), .pe = S(18), .ee = S(19), .adp = S(20),
};

static const struct gsim_regs lq255e_regs = {
	.writable = SR1_WRITABLE | S(9) | S(14),
	.short_clears = S(8) | S(9) | S(14),
	.srp1 = S(8), .qe = S(9), .sus2 = S(10), .ads = S(11), .lb = S(12) | S(13), .cmp = S(14),
};

static const struct gsim_regs lq64e_regs = {
	.writable = SR1_WRITABLE | S(9) | S(14),
	.short_clears = S(8) | S(9) | S(14),
	.srp1 = S(8), .qe = S(9), .sus2 = S(10), .lb = S(11) | S(12) | S(13), .cmp = S(14),
};

static const struct gsim_regs lb32e_regs = {
	.writable = SR1_WRITABLE | S(14),
	.fixed = S(9),
	.short_clears = S(14),
	.srp1 = S(8), .qe = S(9), .sus2 = S(10), .lb = S(11) | S(12) | S(13), .cmp = S(14),
};

static const struct gsim_regs ve16c_regs = {
	.writable = SR1_WRITABLE | S(9) | S(14),
	.short_clears = S(9) | S(14),
	.srp1 = S(8), .qe = S(9), .lb = S(10), .hpf = S(13), .cmp = S(14), .sus2 = S(15),
};

/* SR2 of the parts up to 16 MiB that write one register at a time */
#define SR2_WRITABLE	(S(9) | S(14))
#define SR2_BITS \
	.srp1 = S(8), .qe = S(9), .sus2 = S(10), .lb = S(11) | S(12) | S(13), .cmp = S(14)

/*
 * The GD25Q128C and GD25Q32C have the power-supply lock-down as standard. What
 * SRP1 and SRP0 together do without the special order is not said: here they
 * lock for ever.
 */
static const struct gsim_regs q128c_regs = {
	.writable = SR1_WRITABLE | SR2_WRITABLE | S(8) | S(18) | DRV | S(23),
	.delivered = S(22),
	SR2_BITS, .wps = S(18),
};

static const struct gsim_regs q32c_regs = {
	.writable = SR1_WRITABLE | SR2_WRITABLE | S(8) | DRV,
	.delivered = S(21),
	SR2_BITS, .hpf = S(20),
};

static const struct gsim_regs q127c_regs = {
	.writable = SR1_WRITABLE | SR2_WRITABLE | S(18) | DRV | S(23),
	.delivered = S(22),
	SR2_BITS, .lpe = S(18),
};

static const struct gsim_regs q128e_regs = {
	.writable = SR1_WRITABLE | SR2_WRITABLE | S(16) | DRV | S(23),
	.delivered = S(21),
	SR2_BITS, .dc0 = S(16),
};

static const struct gsim_regs q64c_regs = {
	.writable = SR1_WRITABLE | SR2_WRITABLE | DRV,
	.delivered = S(21),
	SR2_BITS, .hpf = S(20),
};

static const struct gsim_regs q64e_regs = {
	.writable = SR1_WRITABLE | SR2_WRITABLE | S(16) | DRV,
	.delivered = S(21),
	SR2_BITS, .dc0 = S(16),
};

static const struct gsim_regs q32b_regs = {
	.writable = SR1_WRITABLE | S(8) | S(9) | S(14),
	.short_clears = S(8) | S(9) | S(14),
	.srp1 = S(8), .qe = S(9), .lb = S(10), .cmp = S(14), .sus2 = S(15),
};

static const struct gsim_regs q16e_regs = {
	.writable = SR1_WRITABLE | S(9) | S(12) | S(14),
	.short_clears = S(8) | S(9) | S(14),
	.srp1 = S(8), .qe = S(9), .lb = S(10) | S(11), .dc0 = S(12), .cmp = S(14), .sus2 = S(15),
};

static const struct gsim_regs q256c_regs = {
	.writable = SR1_WRITABLE,
	.qe = S(6), .ads = S(13),
};

static const struct gsim_regs q256d_regs = {
	.writable = SR1_WRITABLE | S(9) | S(20) | DRV | S(23),
	.delivered = S(21),
	.ads = S(8), .qe = S(9), .sus2 = S(10), .lb = S(11) | S(12) | S(13), .srp1 = S(14),
	.pe = S(18), .ee = S(19), .adp = S(20),
};

static const struct gsim_regs b256d_regs = {
	.writable = SR1_WRITABLE | S(20) | DRV,
	.fixed = S(9),
	.delivered = S(21),
	.ads = S(8), .qe = S(9), .sus2 = S(10), .lb = S(11) | S(12) | S(13), .srp1 = S(14),
	.pe = S(18), .ee = S(19), .adp = S(20),
};

static const struct gsim_regs le255e_regs = {
	.writable = SR1_WRITABLE | S(9) | DRV,
	.delivered = S(21),
	.srp1 = S(8), .qe = S(9), .sus2 = S(10), .ads = S(11), .lb = S(12) | S(13),
};

/* The Density columns for CMP=0 */

static const struct gsim_protect q256e_protect = {
	S(6), { 0, 64, 128, 256, 512, 1024, 2048, 4096,
		8192, 16384, 32768, 32768, 32768, 32768, 32768, 32768 },
};

static const struct gsim_protect lq255e_protect = {
	S(5), { 0, 512, 1024, 2048, 4096, 8192, 16384, 32768, 0, 4, 8, 16, 32, 32, 32, 32768 },
};

static const struct gsim_protect lq64e_protect = {
	S(5), { 0, 128, 256, 512, 1024, 2048, 4096, 8192, 0, 4, 8, 16, 32, 32, 32, 8192 },
};

static const struct gsim_protect lb32e_protect = {
	S(5), { 0, 64, 128, 256, 512, 1024, 2048, 4096, 0, 4, 8, 16, 32, 32, 32, 4096 },
};

static const struct gsim_protect ve16c_protect = {
	S(5), { 0, 64, 128, 256, 512, 1024, 2048, 2048, 0, 4, 8, 16, 32, 32, 2048, 2048 },
};

static const struct gsim_protect q128c_protect = {
	S(5), { 0, 256, 512, 1024, 2048, 4096, 8192, 16384, 0, 4, 8, 16, 32, 32, 32, 16384 },
};

static const struct gsim_otp otp_3x2k = { 0x1000, 0x1000, 2048, 3 };
static const struct gsim_otp otp_2x1k = { 0x2000, 0x1000, 1024, 2 };
static const struct gsim_otp otp_3x1k = { 0x1000, 0x1000, 1024, 3 };
static const struct gsim_otp otp_3x512 = { 0x1000, 0x1000, 512, 3 };
static const struct gsim_otp otp_2x1k_low = { 0, 0x1000, 1024, 2 };
static const struct gsim_otp otp_4x256 = { 0, 0x100, 256, 4 };
static const struct gsim_otp otp_4x256_joint = { 0, 0x100, 256, 4, .erase_all = true };
/* The GD25Q32B's four registers, which 44h and 48h take as one */
static const struct gsim_otp otp_1x1k = { 0, 0x1000, 1024, 1 };
static const struct gsim_otp otp_3x256 = { 0x1000, 0x1000, 256, 3 };

/*
 * First line: tW (us), tBP1 (us), tBP2 (ns), tPP (us), then tSE, tBE1, tBE2 and tCE (ms).
 * Second line: tDP, tRES1, tSUS, tRST, tRST_E, tVSL and any tPUW (us).
 */
static const struct gsim_times q256e_times = {
	5000, 40, 2500, 250, 30, 120, 150, 70000,
	3, 30, 20, 30, 12000, 2500,
};

static const struct gsim_times lq255e_times = {
	2000, 30, 2500, 250, 30, 100, 150, 64000,
	3, 20, 20, 30, 12000, 1800,
};

static const struct gsim_times lq64e_times = {
	2000, 30, 2500, 400, 40, 150, 200, 16000,
	3, 20, 20, 30, 12000, 700,
};

static const struct gsim_times lb32e_times = {
	2000, 30, 2500, 400, 40, 150, 200, 8000,
	3, 20, 20, 30, 12000, 700,
};

/* All but tPP and the erases are assumed. */
static const struct gsim_times ve16c_times = {
	5000, 700, 0, 700, 50, 200, 400, 10000,
	3, 30, 20, 30, 12000, 2500,
};

/* tPP and the erases are those of the chip's SFDP; the others are assumed. */
static const struct gsim_times q256d_times = {
	5000, 40, 2500, 640, 80, 208, 304, 100000,
	3, 30, 20, 30, 12000, 2500,
};

static const struct gsim_times q128c_times = {
	5000, 30, 2500, 600, 50, 200, 300, 60000,
	20, 30, 20, 60, 60, 10, 10000,
};

static const struct gsim_times q127c_times = {
	5000, 30, 2500, 500, 50, 160, 300, 50000,
	20, 30, 20, 30, 12000, 2500,
};

static const struct gsim_times q127c_lpe_times = {
	15000, 60, 8000, 1600, 100, 300, 500, 150000,
	50, 50, 50, 50, 30000, 2500,
};

/* Assumed: the GD25Q64E's, with twice the chip erase */
static const struct gsim_times q128e_times = {
	5000, 40, 2500, 500, 45, 150, 250, 50000,
	3, 20, 20, 30, 12000, 1800,
};

static const struct gsim_times q64c_times = {
	5000, 30, 2500, 600, 50, 150, 200, 25000,
	20, 20, 20, 30, 12000, 1800,
};

static const struct gsim_times q64e_times = {
	5000, 40, 2500, 500, 45, 150, 250, 25000,
	3, 20, 20, 30, 12000, 1800,
};

/* No tBP1 is given, and tDP and tRES1 are rounded up from 0.1 us. */
static const struct gsim_times q32b_times = {
	2000, 700, 0, 700, 100, 200, 400, 20000,
	1, 1, 2, 0, 0, 10, 10000,
};

static const struct gsim_times q32c_times = {
	5000, 30, 2500, 600, 50, 150, 250, 15000,
	20, 20, 20, 20, 12000, 5000,
};

static const struct gsim_times q32e_times = {
	5000, 40, 2500, 500, 45, 150, 250, 12000,
	3, 20, 20, 30, 12000, 1800,
};

static const struct gsim_times q16c_times = {
	5000, 30, 2500, 600, 45, 150, 250, 7000,
	20, 20, 20, 30, 12000, 1800,
};

/* tPP, tSE and tSUS are second-hand; the others are assumed. */
static const struct gsim_times lq128_times = {
	5000, 30, 2500, 500, 70, 160, 300, 50000,
	3, 20, 20, 30, 12000, 1800,
};

/*                                               any  03h  ID  05h QPI 3Bh BBh  6Bh EBh */
static const struct gsim_clocks q256e_clocks = { { 133, 80, 0,  0,  0,  0,  104, 0,  104 } };
static const struct gsim_clocks q256d_clocks = { { 104, 50 } };
/* All but the first are assumed. */
static const struct gsim_clocks ve16c_clocks = { { 80,  60, 0,  0,  0,  0,  50,  0,  50 } };
static const struct gsim_clocks q127c_clocks = { { 104, 80, 80, 0,  0,  80, 80,  80, 80 } };
static const struct gsim_clocks q64c_clocks =  { { 120, 80, 80, 80, 0,  0,  80,  80, 80 } };
static const struct gsim_clocks q32c_clocks =  { { 120, 80, 0,  0,  0,  0,  80,  80, 80 } };
static const struct gsim_clocks q64e_clocks =  { { 104, 80 } };
static const struct gsim_clocks q32e_clocks =  { { 104, 80 }, .dc_mhz = 120 };

static const struct gsim_clocks q128c_clocks = {
	{ 104, 80, 80, 0, 80, 0, 0, 80, 80 }, .qpi = { { 4, 60 }, { 6, 80 }, { 8, 80 }, { 8, 80 } },
};

static const struct gsim_clocks lq255e_clocks = {
	{ 133, 80 }, .qpi = { { 4, 80 }, { 6, 108 }, { 8, 133 } },
};

static const struct gsim_clocks lq64e_clocks = {
	{ 133, 80 }, .qpi = { { 4, 80 }, { 4, 80 }, { 6, 108 }, { 8, 133 } },
};

/* Of the C0h codes, only the one on which its two neighbours agree */
static const struct gsim_clocks lq128_clocks = { { 120, 80 }, .qpi = { { 4, 80 } } };

/*
 * The datasheets of the GD25Q parts of the C generation print their tables. No
 * dump of an E part is public, so theirs are reconstructed: the known facts in
 * the layout of a relative.
 */
#define BASIC(d1, io2, modes, io4) \
	d1 "ffffffff44eb086b083b" io2 "bb" modes "ffffffffff00ffffff" io4 "0c200f5210d800ff"
#define BASIC_SPI(d1)		BASIC(d1, "42", "ee", "00ff")
#define BASIC_QPI(d1, io2, io4)	BASIC(d1, io2, "fe", io4 "eb")
#define BASIC_E(chip_erase, qer) BASIC_SPI("e520f1ff") \
	"244abdfe822715" chip_erase "ec6216337a757a7504b3d55c0006" qer "0008100000"
#define JESD216C_DWORDS	"000000000000880000000000f6f5ffff"
#define ADDR4_TABLE	"ff0ef0ff215cdcff"

static const struct gsim_sfdp q256e_sfdp = {
	6, BASIC_SPI("e520f3ff") "d639a5fe84df1451ec6216337a757a7504bdd55c0006640008500001",
	"003600279ff97764fccbffff", ADDR4_TABLE,
};

static const struct gsim_sfdp lq255e_sfdp = {
	6, BASIC_QPI("e520f3ff", "42", "42")
	"d431a5fe84df144fec6216337a757a7504b3d55c1906140008500001",
	"002050169ff97764fccbffff", ADDR4_TABLE,
};

static const struct gsim_sfdp lq64e_sfdp = {
	6, BASIC_QPI("e520f1ff", "42", "42")
	"234ab1fe82e61443ec6216337a757a7504b3d55c1906140008100000",
	"002050169ef97764fccbffff",
};

static const struct gsim_sfdp lb32e_sfdp = {
	6, BASIC_QPI("e520f1ff", "42", "42")
	"234ab1fe82e61441ec6216337a757a7504b3d55c1906140008100000",
	"002050169cf97764fccbffff",
};

static const struct gsim_sfdp ve16c_sfdp = {
	0, BASIC_SPI("e520f1ff"), "003600219e79ff64fcebffff",
};

static const struct gsim_sfdp q128c_sfdp = {
	0, BASIC_QPI("e520f1ff", "42", "44"), "003600279ff97764d9e8ffff",
};

/* It names an opcode for the 4-4-4 read that it lacks. */
static const struct gsim_sfdp q127c_sfdp = {
	0, BASIC("e520f1ff", "42", "ee", "00eb"), "003600279ff97764fccbffff",
};

static const struct gsim_sfdp q64c_sfdp = { 0, BASIC_SPI("e520f1ff"), "003600279ef97764fcebffff" };
static const struct gsim_sfdp q16c_sfdp = { 0, BASIC_SPI("e520f1ff"), "003600279e79ff64fcebffff" };
static const struct gsim_sfdp q128e_sfdp = { 6, BASIC_E("4c", "64"), "003600279ff97764fccbffff" };
static const struct gsim_sfdp q64e_sfdp = { 6, BASIC_E("46", "64"), "003600279ef97764fccbffff" };
static const struct gsim_sfdp q32e_sfdp = { 6, BASIC_E("42", "64"), "003600279ef97764fccbffff" };
static const struct gsim_sfdp q16e_sfdp = { 6, BASIC_E("42", "14"), "003600279ef97764fccbffff" };

static const struct gsim_sfdp lq128_sfdp = {
	6, BASIC_QPI("e520f1ff", "42", "42")
	"444ac9fe82e7144cec6216337a757a7504b3d55c1906140008100000",
	"002050169ef97764fccbffff",
};

static const struct gsim_sfdp q256c_sfdp = {
	0, BASIC_SPI("e520f3ff"), "003600279ff977648fc7ffff",
};

static const struct gsim_sfdp q256d_sfdp = {
	6, BASIC_SPI("e520f3ff") "4262c9fe82e91458ec6006337a757a7504bdd55c0006440008500001",
	"003600279ff97764fccbffff", ADDR4_TABLE,
};

static const struct gsim_sfdp b256d_sfdp = {
	6, BASIC_SPI("e520f3ff") "4262c9fe82e91458ec6006337a757a7504bdd55c0006440008500001",
	"003600279cf97764fccb58e3", ADDR4_TABLE,
};

static const struct gsim_sfdp lq256d_sfdp = {
	0, BASIC_QPI("e520f3ff", "42", "42"), "002050169ef97764fcebffff",
};

static const struct gsim_sfdp lq256h_sfdp = {
	7, BASIC_QPI("e520fbff", "80", "42")
	"d4299dfe84d214c7ec6316337a757a7507b3d55c190614ff88501801" JESD216C_DWORDS,
	"002050169ff97764fc8bffff", "ff8e00fe215cdcff",
};

static const struct gsim_sfdp lb256f_sfdp = {
	6, BASIC_QPI("e520f3ff", "42", "44")
	"d439a5fe82e41452ec6216337a757a7504bdd55c2906140008500001",
	"002050169df977648fdbffff", "ff0effff215cdcff",
};

static const struct gsim_sfdp lq64c_sfdp = {
	0, BASIC_QPI("e520f1ff", "42", "42"), "002050169ef97764fcebffff",
};

static const struct gsim_sfdp w25q128_sfdp = { 0, BASIC_SPI("e520f1ff") };

#define SINCE_C		(GSIM_HAS_VOLATILE | GSIM_HAS_RESET | GSIM_HAS_SFDP)
/* What the early datasheets of the C generation do not have */
#define LATER		(GSIM_HAS_RESET_WAKE | GSIM_HAS_NESTED_PROGRAM | GSIM_HAS_CMP_CHIP_ERASE)
#define RECENT		(SINCE_C | LATER | GSIM_HAS_UID | GSIM_HAS_WRAP)
#define BIG		(GSIM_HAS_ADDR4 | GSIM_HAS_OP4 | GSIM_HAS_RESET_PIN)
#define Q_SERIES	(RECENT | GSIM_HAS_SR3)
#define L_SERIES	(RECENT | GSIM_HAS_WRSR2 | GSIM_HAS_QPI)
#define Q_SERIES_C	(SINCE_C | GSIM_HAS_SR3 | GSIM_HAS_WRAP | GSIM_HAS_WORD_READ | \
			 GSIM_HAS_WP_PIN)
#define CLASSIC		(GSIM_HAS_WRSR2 | GSIM_HAS_HPM | GSIM_HAS_MODE_AX | GSIM_HAS_WORD_READ | \
			 GSIM_HAS_WP_PIN | GSIM_HAS_CMP_CHIP_ERASE)
#define Q_SERIES_B	(CLASSIC | GSIM_HAS_WREN_ENDS_HPM)
#define SMALL_C		(CLASSIC | SINCE_C | GSIM_HAS_NESTED_PROGRAM | GSIM_HAS_UID_DUMMY)

static const struct gsim_model gsim_models[] = {
	[GD25_SIM_Q256E] = {
		.name = "gd25q256e", .id = 0xc84019, .size = SZ_32M,
		.features = Q_SERIES | BIG | GSIM_HAS_WP_PIN,
		.regs = &q256e_regs, .protect = &q256e_protect, .otp = &otp_3x2k,
		.times = &q256e_times, .clocks = &q256e_clocks, .sfdp = &q256e_sfdp,
	},
	[GD25_SIM_LQ255E] = {
		.name = "gd25lq255e", .id = 0xc86019, .size = SZ_32M,
		.features = L_SERIES | BIG | GSIM_HAS_WP_PIN,
		.regs = &lq255e_regs, .protect = &lq255e_protect, .otp = &otp_2x1k,
		.times = &lq255e_times, .clocks = &lq255e_clocks, .sfdp = &lq255e_sfdp,
	},
	[GD25_SIM_LQ64E] = {
		.name = "gd25lq64e", .id = 0xc86017, .size = SZ_8M,
		.features = L_SERIES | GSIM_HAS_WP_PIN | GSIM_HAS_RESET_UNLOCK,
		.regs = &lq64e_regs, .protect = &lq64e_protect, .otp = &otp_3x1k,
		.times = &lq64e_times, .clocks = &lq64e_clocks, .sfdp = &lq64e_sfdp,
	},
	[GD25_SIM_LB32E] = {
		.name = "gd25lb32e", .id = 0xc86016, .size = SZ_4M,
		.features = L_SERIES,
		.regs = &lb32e_regs, .protect = &lb32e_protect, .otp = &otp_3x1k,
		.times = &lb32e_times, .clocks = &lq64e_clocks, .sfdp = &lb32e_sfdp,
	},
	[GD25_SIM_VE16C] = {
		.name = "gd25ve16c", .id = 0xc84215, .size = SZ_2M,
		.features = SMALL_C | GSIM_HAS_RESET_WAKE,
		.regs = &ve16c_regs, .protect = &ve16c_protect, .otp = &otp_4x256,
		.times = &ve16c_times, .clocks = &ve16c_clocks, .sfdp = &ve16c_sfdp,
	},
	[GD25_SIM_Q128C] = {
		.name = "gd25q128c", .id = 0xc84018, .size = SZ_16M,
		.features = Q_SERIES_C | GSIM_HAS_QPI | GSIM_HAS_BLOCK_LOCKS | GSIM_HAS_RESET_PIN,
		.regs = &q128c_regs, .protect = &q128c_protect, .otp = &otp_3x512,
		.times = &q128c_times, .clocks = &q128c_clocks, .sfdp = &q128c_sfdp,
	},
	[GD25_SIM_Q127C] = {
		.name = "gd25q127c", .id = 0xc84018, .size = SZ_16M,
		.features = Q_SERIES_C | LATER | GSIM_HAS_UID_DUMMY | GSIM_HAS_RESET_PIN,
		.regs = &q127c_regs, .protect = &q128c_protect, .otp = &otp_3x1k,
		.times = &q127c_times, .clocks = &q127c_clocks, .sfdp = &q127c_sfdp,
		.lpe_times = &q127c_lpe_times,
	},
	[GD25_SIM_Q64C] = {
		.name = "gd25q64c", .id = 0xc84017, .size = SZ_8M,
		.features = Q_SERIES_C | LATER | GSIM_HAS_UID | GSIM_HAS_HPM,
		.regs = &q64c_regs, .protect = &lq64e_protect, .otp = &otp_3x1k,
		.times = &q64c_times, .clocks = &q64c_clocks, .sfdp = &q64c_sfdp,
	},
	[GD25_SIM_Q64E] = {
		.name = "gd25q64e", .id = 0xc84017, .size = SZ_8M,
		.features = Q_SERIES | GSIM_HAS_WP_PIN,
		.regs = &q64e_regs, .protect = &lq64e_protect, .otp = &otp_3x1k,
		.times = &q64e_times, .clocks = &q64e_clocks, .sfdp = &q64e_sfdp,
	},
	[GD25_SIM_Q32B] = {
		.name = "gd25q32b", .id = 0xc84016, .size = SZ_4M,
		.features = Q_SERIES_B,
		.regs = &q32b_regs, .protect = &lb32e_protect, .otp = &otp_1x1k,
		.times = &q32b_times, .clocks = &q32c_clocks,
	},
	[GD25_SIM_Q32C] = {
		.name = "gd25q32c", .id = 0xc84016, .size = SZ_4M,
		.features = Q_SERIES_C | GSIM_HAS_HPM,
		.regs = &q32c_regs, .protect = &lb32e_protect, .otp = &otp_3x1k,
		.times = &q32c_times, .clocks = &q32c_clocks, .sfdp = &q64c_sfdp,
	},
	[GD25_SIM_Q32E] = {
		.name = "gd25q32e", .id = 0xc84016, .size = SZ_4M,
		.features = Q_SERIES | GSIM_HAS_WP_PIN,
		.regs = &q64e_regs, .protect = &lb32e_protect, .otp = &otp_3x1k,
		.times = &q32e_times, .clocks = &q32e_clocks, .sfdp = &q32e_sfdp,
	},
	[GD25_SIM_Q16C] = {
		.name = "gd25q16c", .id = 0xc84015, .size = SZ_2M,
		.features = SMALL_C,
		.regs = &ve16c_regs, .protect = &ve16c_protect, .otp = &otp_4x256_joint,
		.times = &q16c_times, .clocks = &q64c_clocks, .sfdp = &q16c_sfdp,
	},

	/* From second-hand facts */
	[GD25_SIM_Q128E] = {
		.name = "gd25q128e", .id = 0xc84018, .size = SZ_16M,
		.features = Q_SERIES | GSIM_HAS_WP_PIN | GSIM_HAS_RESET_PIN,
		.regs = &q128e_regs, .protect = &q128c_protect, .otp = &otp_3x1k,
		.times = &q128e_times, .clocks = &q64e_clocks, .sfdp = &q128e_sfdp,
	},
	[GD25_SIM_Q64B] = {
		.name = "gd25q64b", .id = 0xc84017, .size = SZ_8M,
		.features = Q_SERIES_B,
		.regs = &q32b_regs, .protect = &lq64e_protect, .otp = &otp_1x1k,
		.times = &q32b_times, .clocks = &q32c_clocks,
	},
	[GD25_SIM_Q16B] = {
		.name = "gd25q16b", .id = 0xc84015, .size = SZ_2M,
		.features = Q_SERIES_B,
		.regs = &q32b_regs, .protect = &ve16c_protect, .otp = &otp_1x1k,
		.times = &q32b_times, .clocks = &q32c_clocks,
	},
	[GD25_SIM_Q16E] = {
		.name = "gd25q16e", .id = 0xc84015, .size = SZ_2M,
		.features = RECENT | GSIM_HAS_WRSR2 | GSIM_HAS_WP_PIN,
		.regs = &q16e_regs, .protect = &ve16c_protect, .otp = &otp_2x1k_low,
		.times = &q32e_times, .clocks = &q64e_clocks, .sfdp = &q16e_sfdp,
	},
	[GD25_SIM_LQ128] = {
		.name = "gd25lq128", .id = 0xc86018, .size = SZ_16M,
		.features = L_SERIES | GSIM_HAS_WP_PIN,
		.regs = &lq64e_regs, .protect = &q128c_protect, .otp = &otp_3x1k,
		.times = &lq128_times, .clocks = &lq128_clocks, .sfdp = &lq128_sfdp,
	},

	/* Look-alikes, from second-hand facts too */
	[GD25_SIM_Q256C] = {
		.name = "gd25q256c", .taken_for = "gd25q256e", .id = 0xc84019, .size = SZ_32M,
		.features = Q_SERIES | BIG | GSIM_HAS_WP_PIN,
		.regs = &q256c_regs, .protect = &q256e_protect, .otp = &otp_3x256,
		.times = &q256d_times, .clocks = &q256d_clocks, .sfdp = &q256c_sfdp,
	},
	[GD25_SIM_Q256D] = {
		.name = "gd25q256d", .taken_for = "gd25q256e", .id = 0xc84019, .size = SZ_32M,
		.features = Q_SERIES | BIG | GSIM_HAS_WP_PIN | GSIM_HAS_WRSR2,
		.regs = &q256d_regs, .protect = &q256e_protect, .otp = &otp_3x2k,
		.times = &q256d_times, .clocks = &q256d_clocks, .sfdp = &q256d_sfdp,
	},
	[GD25_SIM_B256D] = {
		.name = "gd25b256d", .taken_for = "gd25q256e", .id = 0xc84019, .size = SZ_32M,
		.features = Q_SERIES | BIG | GSIM_HAS_WRSR2,
		.regs = &b256d_regs, .protect = &q256e_protect, .otp = &otp_3x2k,
		.times = &q256d_times, .clocks = &q256d_clocks, .sfdp = &b256d_sfdp,
	},
	[GD25_SIM_LQ256D] = {
		.name = "gd25lq256d", .taken_for = "gd25lq255e", .id = 0xc86019, .size = SZ_32M,
		.features = L_SERIES | GSIM_HAS_ADDR4 | GSIM_HAS_WP_PIN,
		.regs = &lq255e_regs, .protect = &lq255e_protect, .otp = &otp_2x1k,
		.times = &lq255e_times, .clocks = &lq64e_clocks, .sfdp = &lq256d_sfdp,
	},
	[GD25_SIM_LQ256H] = {
		.name = "gd25lq256h", .taken_for = "gd25lq255e", .id = 0xc86019, .size = SZ_32M,
		.features = L_SERIES | BIG | GSIM_HAS_WP_PIN,
		.regs = &lq255e_regs, .protect = &q256e_protect, .otp = &otp_2x1k,
		.times = &lq255e_times, .clocks = &lq255e_clocks, .sfdp = &lq256h_sfdp,
	},
	[GD25_SIM_LB256F] = {
		.name = "gd25lb256f", .taken_for = "gd25lq255e", .id = 0xc86019, .size = SZ_32M,
		.features = L_SERIES | BIG,
		.regs = &lq255e_regs, .protect = &q256e_protect, .otp = &otp_2x1k,
		.times = &lq255e_times, .clocks = &lq255e_clocks, .sfdp = &lb256f_sfdp,
	},
	[GD25_SIM_LE255E] = {
		.name = "gd25le255e", .taken_for = "gd25lq255e", .id = 0xc86019, .size = SZ_32M,
		.features = L_SERIES | BIG | GSIM_HAS_WP_PIN | GSIM_HAS_SR3,
		.regs = &le255e_regs, .protect = &q256e_protect, .otp = &otp_2x1k,
		.times = &lq255e_times, .clocks = &lq255e_clocks, .sfdp = &lq255e_sfdp,
	},
	[GD25_SIM_LQ64C] = {
		.name = "gd25lq64c", .taken_for = "gd25lq64e", .id = 0xc86017, .size = SZ_8M,
		.features = L_SERIES | GSIM_HAS_WP_PIN,
		.regs = &lq64e_regs, .protect = &lq64e_protect, .otp = &otp_3x1k,
		.times = &lq64e_times, .clocks = &lq64e_clocks, .sfdp = &lq64c_sfdp,
	},
	[GD25_SIM_LQ32] = {
		.name = "gd25lq32", .taken_for = "gd25lb32e", .id = 0xc86016, .size = SZ_4M,
		.features = L_SERIES | GSIM_HAS_WP_PIN,
		.regs = &lq64e_regs, .protect = &lb32e_protect, .otp = &otp_3x256,
		.times = &lb32e_times, .clocks = &lq64e_clocks,
	},
	[GD25_SIM_Q128B] = {
		.name = "gd25q128b", .taken_for = "gd25q128c", .id = 0xc84018, .size = SZ_16M,
		.features = Q_SERIES_B,
		.regs = &q32b_regs, .protect = &q128c_protect, .otp = &otp_1x1k,
		.times = &q32b_times, .clocks = &q32c_clocks,
	},
	[GD25_SIM_LQ128C] = {
		.name = "gd25lq128c", .taken_for = "gd25lq128", .id = 0xc86018, .size = SZ_16M,
		.features = (L_SERIES | GSIM_HAS_WP_PIN) & ~GSIM_HAS_UID,
		.regs = &lq64e_regs, .protect = &q128c_protect, .otp = &otp_3x512,
		.times = &lq128_times, .clocks = &lq128_clocks, .sfdp = &lq64c_sfdp,
	},
	[GD25_SIM_LQ128D] = {
		.name = "gd25lq128d", .taken_for = "gd25lq128", .id = 0xc86018, .size = SZ_16M,
		.features = L_SERIES | GSIM_HAS_WP_PIN,
		.regs = &lq64e_regs, .protect = &q128c_protect, .otp = &otp_3x1k,
		.times = &lq128_times, .clocks = &lq128_clocks, .sfdp = &lq64c_sfdp,
	},
	[GD25_SIM_W25Q128] = {
		.name = "w25q128", .taken_for = "gd25q256e", .id = 0xef4018, .size = SZ_16M,
		.features = Q_SERIES | GSIM_HAS_WRSR2 | GSIM_HAS_WP_PIN,
		.regs = &lq64e_regs, .protect = &q128c_protect, .otp = &otp_3x256,
		.times = &lq64e_times, .clocks = &lq64e_clocks, .sfdp = &w25q128_sfdp,
	},
	[GD25_SIM_NONE] = {
		.name = "none", .taken_for = "gd25q256e",
		.regs = &lq64e_regs, .protect = &lq64e_protect, .otp = &otp_3x256,
		.times = &lq64e_times, .clocks = &lq64e_clocks,
	},
};

const struct gsim_model *gsim_model(enum gd25_sim_part part)
{
	return (unsigned int)part < ARRAY_SIZE(gsim_models) ? &gsim_models[part] : NULL;
}

const char *gd25_sim_part_name(enum gd25_sim_part part)
{
	const struct gsim_model *model = gsim_model(part);

	return model ? model->name : NULL;
}
EXPORT_SYMBOL_GPL(gd25_sim_part_name);

const char *gsim_model_modalias(const struct gsim_model *model)
{
	return model->taken_for ?: model->name;
}

static void gsim_sfdp_add(u8 *sfdp, unsigned int index, u8 id, u8 minor, u8 at, const char *hex)
{
	size_t len = strlen(hex) / 2;
	const u8 header[] = { id, minor, 1, len / 4, at, 0, 0, 0xff };

	sfdp[6] = index;
	memcpy(sfdp + 8 * (index + 1), header, sizeof(header));
	WARN_ON(hex2bin(sfdp + at, hex, len));
}

/* Writes the tables over a buffer of ff. */
void gsim_model_sfdp(const struct gsim_model *model, u8 *sfdp)
{
	const struct gsim_sfdp *tables = model->sfdp;
	__le32 density = cpu_to_le32(model->size * BITS_PER_BYTE - 1);

	if (!tables)
		return;

	memcpy(sfdp, "SFDP", 4);
	sfdp[4] = tables->minor;
	sfdp[5] = 1;
	gsim_sfdp_add(sfdp, 0, 0x00, tables->minor, 0x30, tables->basic);
	memcpy(sfdp + 0x34, &density, sizeof(density));
	if (tables->vendor)
		gsim_sfdp_add(sfdp, 1, 0xc8, 0, tables->minor ? 0x90 : 0x60, tables->vendor);
	if (tables->addr4)
		gsim_sfdp_add(sfdp, 2, 0x84, 0, 0xc0, tables->addr4);
}
