// SPDX-License-Identifier: GPL-2.0
/*
 * The parts. Each has a section that names its datasheet, and holds those of
 * its tables that no earlier part has. A part without a datasheet behaves as a
 * relative does, except where other software knows of a difference.
 */

#include <linux/export.h>
#include <linux/kernel.h>

#include "model.h"
#include "sfdp.h"

/* Each place that a status bit has on some part */
#define S6_QE		BIT(6)
#define S8_ADS		BIT(8)
#define S8_SRP1		BIT(8)
#define S9_QE		BIT(9)
#define S10_LB		BIT(10)
#define S10_LB0		BIT(10)
#define S10_SUS2	BIT(10)
#define S11_ADS		BIT(11)
#define S11_LB1		BIT(11)
#define S12_DC0		BIT(12)
#define S12_LB2		BIT(12)
#define S13_ADS		BIT(13)
#define S13_HPF		BIT(13)
#define S13_LB3		BIT(13)
#define S14_CMP		BIT(14)
#define S14_SRP1	BIT(14)
#define S15_SUS		BIT(15)
#define S16_DC0		BIT(16)
#define S17_DC1		BIT(17)
#define S18_LPE		BIT(18)
#define S18_PE		BIT(18)
#define S18_WPS		BIT(18)
#define S19_EE		BIT(19)
#define S20_ADP		BIT(20)
#define S20_HPF		BIT(20)
#define S21_DRV0	BIT(21)
#define S22_DRV1	BIT(22)
#define S23_HOLD_RST	BIT(23)

#define SR1_WRITABLE	(GSIM_BP | GSIM_SRP0)

/*
 * What all parts of a generation have. The C generation has too little in
 * common for such a list. Most look-alikes are assumed to have that of E.
 */
#define GEN_B_FEATURES	(GSIM_HAS_WRSR2 | GSIM_HAS_WP_PIN | GSIM_HAS_CMP_CHIP_ERASE | \
			 GSIM_HAS_HPM | GSIM_HAS_WREN_ENDS_HPM | GSIM_HAS_MODE_AX | \
			 GSIM_HAS_WORD_READ)
#define GEN_E_FEATURES	(GSIM_HAS_VOLATILE | GSIM_HAS_CMP_CHIP_ERASE | GSIM_HAS_WRAP | \
			 GSIM_HAS_RESET | GSIM_HAS_RESET_WAKE | GSIM_HAS_NESTED_PROGRAM | \
			 GSIM_HAS_UID | GSIM_HAS_SFDP)

/*
 * Protected areas, by the size of the array. A pattern that is not listed
 * protects nothing.
 */

static const struct gsim_protect protect_2m = {
	.bottom = GSIM_BP3,
	.density_kib = {
		[0b00001] = 64,
		[0b00010] = 128,
		[0b00011] = 256,
		[0b00100] = 512,
		[0b00101] = 1024,
		[0b00110] = 2048,
		[0b00111] = 2048,
		[0b10001] = 4,
		[0b10010] = 8,
		[0b10011] = 16,
		[0b10100] = 32,
		[0b10101] = 32,
		[0b10110] = 2048,
		[0b10111] = 2048,
	},
};

static const struct gsim_protect protect_4m = {
	.bottom = GSIM_BP3,
	.density_kib = {
		[0b00001] = 64,
		[0b00010] = 128,
		[0b00011] = 256,
		[0b00100] = 512,
		[0b00101] = 1024,
		[0b00110] = 2048,
		[0b00111] = 4096,
		[0b10001] = 4,
		[0b10010] = 8,
		[0b10011] = 16,
		[0b10100] = 32,
		[0b10101] = 32,
		[0b10110] = 32,
		[0b10111] = 4096,
	},
};

static const struct gsim_protect protect_8m = {
	.bottom = GSIM_BP3,
	.density_kib = {
		[0b00001] = 128,
		[0b00010] = 256,
		[0b00011] = 512,
		[0b00100] = 1024,
		[0b00101] = 2048,
		[0b00110] = 4096,
		[0b00111] = 8192,
		[0b10001] = 4,
		[0b10010] = 8,
		[0b10011] = 16,
		[0b10100] = 32,
		[0b10101] = 32,
		[0b10110] = 32,
		[0b10111] = 8192,
	},
};

static const struct gsim_protect protect_16m = {
	.bottom = GSIM_BP3,
	.density_kib = {
		[0b00001] = 256,
		[0b00010] = 512,
		[0b00011] = 1024,
		[0b00100] = 2048,
		[0b00101] = 4096,
		[0b00110] = 8192,
		[0b00111] = 16384,
		[0b10001] = 4,
		[0b10010] = 8,
		[0b10011] = 16,
		[0b10100] = 32,
		[0b10101] = 32,
		[0b10110] = 32,
		[0b10111] = 16384,
	},
};

static const struct gsim_protect protect_32m = {
	.bottom = GSIM_BP3,
	.density_kib = {
		[0b00001] = 512,
		[0b00010] = 1024,
		[0b00011] = 2048,
		[0b00100] = 4096,
		[0b00101] = 8192,
		[0b00110] = 16384,
		[0b00111] = 32768,
		[0b10001] = 4,
		[0b10010] = 8,
		[0b10011] = 16,
		[0b10100] = 32,
		[0b10101] = 32,
		[0b10110] = 32,
		[0b10111] = 32768,
	},
};

/* Four bits give the size, and none selects sectors. */
static const struct gsim_protect protect_32m_blocks = {
	.bottom = GSIM_BP4,
	.density_kib = {
		[0b00001] = 64,
		[0b00010] = 128,
		[0b00011] = 256,
		[0b00100] = 512,
		[0b00101] = 1024,
		[0b00110] = 2048,
		[0b00111] = 4096,
		[0b01000] = 8192,
		[0b01001] = 16384,
		[0b01010] = 32768,
		[0b01011] = 32768,
		[0b01100] = 32768,
		[0b01101] = 32768,
		[0b01110] = 32768,
		[0b01111] = 32768,
	},
};

/* Security registers */

static const struct gsim_otp otp_3x2k = {
	.count = 3,
	.size = 2048,
	.base = 0x1000,
	.stride = 0x1000,
};

static const struct gsim_otp otp_2x1k = {
	.count = 2,
	.size = 1024,
	.base = 0x2000,
	.stride = 0x1000,
};

static const struct gsim_otp otp_3x1k = {
	.count = 3,
	.size = 1024,
	.base = 0x1000,
	.stride = 0x1000,
};

static const struct gsim_otp otp_3x512 = {
	.count = 3,
	.size = 512,
	.base = 0x1000,
	.stride = 0x1000,
};

static const struct gsim_otp otp_2x1k_at_0 = {
	.count = 2,
	.size = 1024,
	.base = 0x0000,
	.stride = 0x1000,
};

static const struct gsim_otp otp_4x256 = {
	.count = 4,
	.size = 256,
	.base = 0x0000,
	.stride = 0x0100,
};

static const struct gsim_otp otp_4x256_erase_all = {
	.count = 4,
	.size = 256,
	.base = 0x0000,
	.stride = 0x0100,
	.erase_all = true,
};

/* Four registers of 256 bytes, which 44h and 48h take as one */
static const struct gsim_otp otp_1x1k = {
	.count = 1,
	.size = 1024,
	.base = 0x0000,
	.stride = 0x1000,
};

static const struct gsim_otp otp_3x256 = {
	.count = 3,
	.size = 256,
	.base = 0x1000,
	.stride = 0x1000,
};

/* GD25Q256E: datasheet revision 1.0, August 2020 */

static const struct gsim_regs q256e_regs = {
	.ads = S8_ADS,
	.qe = S9_QE,
	.sus2 = S10_SUS2,
	.lb = S11_LB1 | S12_LB2 | S13_LB3,
	.srp1 = S14_SRP1,
	.dc0 = S16_DC0,
	.pe = S18_PE,
	.ee = S19_EE,
	.adp = S20_ADP,
	.writable = SR1_WRITABLE | S9_QE | S16_DC0 | S17_DC1 | S20_ADP | S21_DRV0 | S22_DRV1 |
		    S23_HOLD_RST,
	.delivered = S21_DRV0,
};

static const struct gsim_times q256e_times = {
	.typical = {
		.t_w_us = 5000,
		.t_bp1_us = 40,
		.t_bp2_ns = 2500,
		.t_pp_us = 250,
		.t_se_ms = 30,
		.t_be1_ms = 120,
		.t_be2_ms = 150,
		.t_ce_ms = 70000,
	},
	.max = {
		.t_w_us = 20000,
		.t_bp1_us = 90,
		.t_bp2_ns = 7000,
		.t_pp_us = 2000,
		.t_se_ms = 400,
		.t_be1_ms = 1200,
		.t_be2_ms = 1600,
		.t_ce_ms = 200000,
	},
	.t_dp_us = 3,
	.t_res1_us = 30,
	.t_sus_us = 20,
	.t_rst_us = 30,
	.t_rst_e_us = 12000,
	.t_vsl_us = 2500,
};

static const struct gsim_clocks q256e_clocks = {
	.mhz = {
		[GSIM_CLOCK_ANY] = 133,
		[GSIM_CLOCK_READ] = 80,
		[GSIM_CLOCK_DUAL_IO] = 104,
		[GSIM_CLOCK_QUAD_IO] = 104,
	},
};

static const struct gsim_model gd25q256e = {
	.name = "gd25q256e",
	.jedec_id = 0xc84019,
	.size = SZ_32M,
	.features = GEN_E_FEATURES | GSIM_HAS_SR3 | GSIM_HAS_WP_PIN | GSIM_HAS_ADDR4 |
		    GSIM_HAS_OP4 | GSIM_HAS_RESET_PIN,
	.regs = &q256e_regs,
	.protect = &protect_32m_blocks,
	.otp = &otp_3x2k,
	.times = &q256e_times,
	.clocks = &q256e_clocks,
	.sfdp = &gsim_q256e_sfdp,
};

/* GD25LQ255E: datasheet revision 1.0, September 2020 */

static const struct gsim_regs lq255e_regs = {
	.srp1 = S8_SRP1,
	.qe = S9_QE,
	.sus2 = S10_SUS2,
	.ads = S11_ADS,
	.lb = S12_LB2 | S13_LB3,
	.cmp = S14_CMP,
	.writable = SR1_WRITABLE | S9_QE | S14_CMP,
	.short_write_clears = S8_SRP1 | S9_QE | S14_CMP,
};

static const struct gsim_times lq255e_times = {
	.typical = {
		.t_w_us = 2000,
		.t_bp1_us = 30,
		.t_bp2_ns = 2500,
		.t_pp_us = 250,
		.t_se_ms = 30,
		.t_be1_ms = 100,
		.t_be2_ms = 150,
		.t_ce_ms = 64000,
	},
	.max = {
		.t_w_us = 25000,
		.t_bp1_us = 60,
		.t_bp2_ns = 5000,
		.t_pp_us = 2400,
		.t_se_ms = 300,
		.t_be1_ms = 800,
		.t_be2_ms = 1200,
		.t_ce_ms = 160000,
	},
	.t_dp_us = 3,
	.t_res1_us = 20,
	.t_sus_us = 20,
	.t_rst_us = 30,
	.t_rst_e_us = 12000,
	.t_vsl_us = 1800,
};

static const struct gsim_clocks lq255e_clocks = {
	.mhz = {
		[GSIM_CLOCK_ANY] = 133,
		[GSIM_CLOCK_READ] = 80,
	},
	.qpi = {
		[0b00] = { .dummy_clocks = 4, .mhz = 80 },
		[0b01] = { .dummy_clocks = 6, .mhz = 108 },
		[0b10] = { .dummy_clocks = 8, .mhz = 133 },
	},
};

static const struct gsim_model gd25lq255e = {
	.name = "gd25lq255e",
	.jedec_id = 0xc86019,
	.size = SZ_32M,
	.features = GEN_E_FEATURES | GSIM_HAS_WRSR2 | GSIM_HAS_WP_PIN | GSIM_HAS_QPI |
		    GSIM_HAS_ADDR4 | GSIM_HAS_OP4 | GSIM_HAS_RESET_PIN,
	.regs = &lq255e_regs,
	.protect = &protect_32m,
	.otp = &otp_2x1k,
	.times = &lq255e_times,
	.clocks = &lq255e_clocks,
	.sfdp = &gsim_lq255e_sfdp,
};

/* GD25LQ64E: datasheet revision 1.5, February 2026 */

static const struct gsim_regs lq64e_regs = {
	.srp1 = S8_SRP1,
	.qe = S9_QE,
	.sus2 = S10_SUS2,
	.lb = S11_LB1 | S12_LB2 | S13_LB3,
	.cmp = S14_CMP,
	.writable = SR1_WRITABLE | S9_QE | S14_CMP,
	.short_write_clears = S8_SRP1 | S9_QE | S14_CMP,
};

static const struct gsim_times lq64e_times = {
	.typical = {
		.t_w_us = 2000,
		.t_bp1_us = 30,
		.t_bp2_ns = 2500,
		.t_pp_us = 400,
		.t_se_ms = 40,
		.t_be1_ms = 150,
		.t_be2_ms = 200,
		.t_ce_ms = 16000,
	},
	.max = {
		.t_w_us = 25000,
		.t_bp1_us = 60,
		.t_bp2_ns = 5000,
		.t_pp_us = 2400,
		.t_se_ms = 300,
		.t_be1_ms = 800,
		.t_be2_ms = 1200,
		.t_ce_ms = 40000,
	},
	.t_dp_us = 3,
	.t_res1_us = 20,
	.t_sus_us = 20,
	.t_rst_us = 30,
	.t_rst_e_us = 12000,
	.t_vsl_us = 700,
};

static const struct gsim_clocks lq64e_clocks = {
	.mhz = {
		[GSIM_CLOCK_ANY] = 133,
		[GSIM_CLOCK_READ] = 80,
	},
	.qpi = {
		[0b00] = { .dummy_clocks = 4, .mhz = 80 },
		[0b01] = { .dummy_clocks = 4, .mhz = 80 },
		[0b10] = { .dummy_clocks = 6, .mhz = 108 },
		[0b11] = { .dummy_clocks = 8, .mhz = 133 },
	},
};

static const struct gsim_model gd25lq64e = {
	.name = "gd25lq64e",
	.jedec_id = 0xc86017,
	.size = SZ_8M,
	.features = GEN_E_FEATURES | GSIM_HAS_WRSR2 | GSIM_HAS_WP_PIN | GSIM_HAS_QPI |
		    GSIM_HAS_RESET_UNLOCK,
	.regs = &lq64e_regs,
	.protect = &protect_8m,
	.otp = &otp_3x1k,
	.times = &lq64e_times,
	.clocks = &lq64e_clocks,
	.sfdp = &gsim_lq64e_sfdp,
};

/* GD25LB32E: datasheet revision 1.1, July 2020 */

static const struct gsim_regs lb32e_regs = {
	.srp1 = S8_SRP1,
	.qe = S9_QE,
	.sus2 = S10_SUS2,
	.lb = S11_LB1 | S12_LB2 | S13_LB3,
	.cmp = S14_CMP,
	.writable = SR1_WRITABLE | S14_CMP,
	.fixed = S9_QE,
	.short_write_clears = S14_CMP,
};

static const struct gsim_times lb32e_times = {
	.typical = {
		.t_w_us = 2000,
		.t_bp1_us = 30,
		.t_bp2_ns = 2500,
		.t_pp_us = 400,
		.t_se_ms = 40,
		.t_be1_ms = 150,
		.t_be2_ms = 200,
		.t_ce_ms = 8000,
	},
	.max = {
		.t_w_us = 25000,
		.t_bp1_us = 60,
		.t_bp2_ns = 5000,
		.t_pp_us = 2400,
		.t_se_ms = 300,
		.t_be1_ms = 800,
		.t_be2_ms = 1200,
		.t_ce_ms = 20000,
	},
	.t_dp_us = 3,
	.t_res1_us = 20,
	.t_sus_us = 20,
	.t_rst_us = 30,
	.t_rst_e_us = 12000,
	.t_vsl_us = 700,
};

static const struct gsim_model gd25lb32e = {
	.name = "gd25lb32e",
	.jedec_id = 0xc86016,
	.size = SZ_4M,
	.features = GEN_E_FEATURES | GSIM_HAS_WRSR2 | GSIM_HAS_QPI,
	.regs = &lb32e_regs,
	.protect = &protect_4m,
	.otp = &otp_3x1k,
	.times = &lb32e_times,
	.clocks = &lq64e_clocks,
	.sfdp = &gsim_lb32e_sfdp,
};

/*
 * GD25VE16C: a copy of the datasheet that names no revision, and that ends
 * before the AC table
 */

static const struct gsim_regs ve16c_regs = {
	.srp1 = S8_SRP1,
	.qe = S9_QE,
	.lb = S10_LB,
	.hpf = S13_HPF,
	.cmp = S14_CMP,
	.sus2 = S15_SUS,
	.writable = SR1_WRITABLE | S9_QE | S14_CMP,
	.short_write_clears = S9_QE | S14_CMP,
};

/* All but the typical tPP and erases are assumed; the maxima follow the GD25Q16C. */
static const struct gsim_times ve16c_times = {
	.typical = {
		.t_w_us = 5000,
		.t_bp1_us = 700,
		.t_pp_us = 700,
		.t_se_ms = 50,
		.t_be1_ms = 200,
		.t_be2_ms = 400,
		.t_ce_ms = 10000,
	},
	.max = {
		.t_w_us = 30000,
		.t_bp1_us = 2400,
		.t_pp_us = 2400,
		.t_se_ms = 300,
		.t_be1_ms = 1200,
		.t_be2_ms = 2000,
		.t_ce_ms = 20000,
	},
	.t_dp_us = 3,
	.t_res1_us = 30,
	.t_sus_us = 20,
	.t_rst_us = 30,
	.t_rst_e_us = 12000,
	.t_vsl_us = 2500,
};

/* All but the first are assumed. */
static const struct gsim_clocks ve16c_clocks = {
	.mhz = {
		[GSIM_CLOCK_ANY] = 80,
		[GSIM_CLOCK_READ] = 60,
		[GSIM_CLOCK_DUAL_IO] = 50,
		[GSIM_CLOCK_QUAD_IO] = 50,
	},
};

static const struct gsim_model gd25ve16c = {
	.name = "gd25ve16c",
	.jedec_id = 0xc84215,
	.size = SZ_2M,
	.features = GSIM_HAS_WRSR2 | GSIM_HAS_VOLATILE | GSIM_HAS_WP_PIN |
		    GSIM_HAS_CMP_CHIP_ERASE | GSIM_HAS_HPM | GSIM_HAS_MODE_AX |
		    GSIM_HAS_WORD_READ | GSIM_HAS_RESET | GSIM_HAS_RESET_WAKE |
		    GSIM_HAS_NESTED_PROGRAM | GSIM_HAS_UID_DUMMY | GSIM_HAS_SFDP,
	.regs = &ve16c_regs,
	.protect = &protect_2m,
	.otp = &otp_4x256,
	.times = &ve16c_times,
	.clocks = &ve16c_clocks,
	.sfdp = &gsim_ve16c_sfdp,
};

/* GD25Q128C: datasheet revision 1.5, March 2015 */

/*
 * The power-supply lock-down is standard, so SRP1 is writable. What SRP1 and
 * SRP0 do together without the special order is not stated: here they lock for
 * ever.
 */
static const struct gsim_regs q128c_regs = {
	.srp1 = S8_SRP1,
	.qe = S9_QE,
	.sus2 = S10_SUS2,
	.lb = S11_LB1 | S12_LB2 | S13_LB3,
	.cmp = S14_CMP,
	.wps = S18_WPS,
	.writable = SR1_WRITABLE | S8_SRP1 | S9_QE | S14_CMP | S18_WPS | S21_DRV0 | S22_DRV1 |
		    S23_HOLD_RST,
	.delivered = S22_DRV1,
};

static const struct gsim_times q128c_times = {
	.typical = {
		.t_w_us = 5000,
		.t_bp1_us = 30,
		.t_bp2_ns = 2500,
		.t_pp_us = 600,
		.t_se_ms = 50,
		.t_be1_ms = 200,
		.t_be2_ms = 300,
		.t_ce_ms = 60000,
	},
	.max = {
		.t_w_us = 30000,
		.t_bp1_us = 50,
		.t_bp2_ns = 12000,
		.t_pp_us = 2400,
		.t_se_ms = 400,
		.t_be1_ms = 1000,
		.t_be2_ms = 1200,
		.t_ce_ms = 120000,
	},
	.t_dp_us = 20,
	.t_res1_us = 30,
	.t_sus_us = 20,
	.t_rst_us = 60,
	.t_rst_e_us = 60,
	.t_vsl_us = 10,
	.t_puw_us = 10000,
};

static const struct gsim_clocks q128c_clocks = {
	.mhz = {
		[GSIM_CLOCK_ANY] = 104,
		[GSIM_CLOCK_READ] = 80,
		[GSIM_CLOCK_ID] = 80,
		[GSIM_CLOCK_QPI] = 80,
		[GSIM_CLOCK_QUAD_OUT] = 80,
		[GSIM_CLOCK_QUAD_IO] = 80,
	},
	.qpi = {
		[0b00] = { .dummy_clocks = 4, .mhz = 60 },
		[0b01] = { .dummy_clocks = 6, .mhz = 80 },
		[0b10] = { .dummy_clocks = 8, .mhz = 80 },
		[0b11] = { .dummy_clocks = 8, .mhz = 80 },
	},
};

static const struct gsim_model gd25q128c = {
	.name = "gd25q128c",
	.jedec_id = 0xc84018,
	.size = SZ_16M,
	.features = GSIM_HAS_SR3 | GSIM_HAS_VOLATILE | GSIM_HAS_WP_PIN |
		    GSIM_HAS_BLOCK_LOCKS | GSIM_HAS_QPI | GSIM_HAS_WORD_READ | GSIM_HAS_WRAP |
		    GSIM_HAS_RESET | GSIM_HAS_RESET_PIN | GSIM_HAS_SFDP,
	.regs = &q128c_regs,
	.protect = &protect_16m,
	.otp = &otp_3x512,
	.times = &q128c_times,
	.clocks = &q128c_clocks,
	.sfdp = &gsim_q128c_sfdp,
};

/* GD25Q127C: datasheet revision 2.1, August 2018 */

static const struct gsim_regs q127c_regs = {
	.srp1 = S8_SRP1,
	.qe = S9_QE,
	.sus2 = S10_SUS2,
	.lb = S11_LB1 | S12_LB2 | S13_LB3,
	.cmp = S14_CMP,
	.lpe = S18_LPE,
	.writable = SR1_WRITABLE | S9_QE | S14_CMP | S18_LPE | S21_DRV0 | S22_DRV1 |
		    S23_HOLD_RST,
	.delivered = S22_DRV1,
};

static const struct gsim_times q127c_times = {
	.typical = {
		.t_w_us = 5000,
		.t_bp1_us = 30,
		.t_bp2_ns = 2500,
		.t_pp_us = 500,
		.t_se_ms = 50,
		.t_be1_ms = 160,
		.t_be2_ms = 300,
		.t_ce_ms = 50000,
	},
	.max = {
		.t_w_us = 30000,
		.t_bp1_us = 50,
		.t_bp2_ns = 12000,
		.t_pp_us = 2400,
		.t_se_ms = 400,
		.t_be1_ms = 800,
		.t_be2_ms = 1200,
		.t_ce_ms = 120000,
	},
	.t_dp_us = 20,
	.t_res1_us = 30,
	.t_sus_us = 20,
	.t_rst_us = 30,
	.t_rst_e_us = 12000,
	.t_vsl_us = 2500,
};

static const struct gsim_times q127c_lpe_times = {
	.typical = {
		.t_w_us = 15000,
		.t_bp1_us = 60,
		.t_bp2_ns = 8000,
		.t_pp_us = 1600,
		.t_se_ms = 100,
		.t_be1_ms = 300,
		.t_be2_ms = 500,
		.t_ce_ms = 150000,
	},
	.max = {
		.t_w_us = 80000,
		.t_bp1_us = 150,
		.t_bp2_ns = 40000,
		.t_pp_us = 5000,
		.t_se_ms = 600,
		.t_be1_ms = 1400,
		.t_be2_ms = 2600,
		.t_ce_ms = 300000,
	},
	.t_dp_us = 50,
	.t_res1_us = 50,
	.t_sus_us = 50,
	.t_rst_us = 50,
	.t_rst_e_us = 30000,
	.t_vsl_us = 2500,
};

static const struct gsim_clocks q127c_clocks = {
	.mhz = {
		[GSIM_CLOCK_ANY] = 104,
		[GSIM_CLOCK_READ] = 80,
		[GSIM_CLOCK_ID] = 80,
		[GSIM_CLOCK_DUAL_OUT] = 80,
		[GSIM_CLOCK_DUAL_IO] = 80,
		[GSIM_CLOCK_QUAD_OUT] = 80,
		[GSIM_CLOCK_QUAD_IO] = 80,
	},
};

static const struct gsim_model gd25q127c = {
	.name = "gd25q127c",
	.jedec_id = 0xc84018,
	.size = SZ_16M,
	.features = GSIM_HAS_SR3 | GSIM_HAS_VOLATILE | GSIM_HAS_WP_PIN |
		    GSIM_HAS_CMP_CHIP_ERASE | GSIM_HAS_WORD_READ | GSIM_HAS_WRAP |
		    GSIM_HAS_RESET | GSIM_HAS_RESET_WAKE | GSIM_HAS_RESET_PIN |
		    GSIM_HAS_NESTED_PROGRAM | GSIM_HAS_UID_DUMMY | GSIM_HAS_SFDP,
	.regs = &q127c_regs,
	.protect = &protect_16m,
	.otp = &otp_3x1k,
	.times = &q127c_times,
	.lpe_times = &q127c_lpe_times,
	.clocks = &q127c_clocks,
	.sfdp = &gsim_q127c_sfdp,
};

/* GD25Q64C: datasheet revision 3.0, August 2018 */

static const struct gsim_regs q64c_regs = {
	.srp1 = S8_SRP1,
	.qe = S9_QE,
	.sus2 = S10_SUS2,
	.lb = S11_LB1 | S12_LB2 | S13_LB3,
	.cmp = S14_CMP,
	.hpf = S20_HPF,
	.writable = SR1_WRITABLE | S9_QE | S14_CMP | S21_DRV0 | S22_DRV1,
	.delivered = S21_DRV0,
};

static const struct gsim_times q64c_times = {
	.typical = {
		.t_w_us = 5000,
		.t_bp1_us = 30,
		.t_bp2_ns = 2500,
		.t_pp_us = 600,
		.t_se_ms = 50,
		.t_be1_ms = 150,
		.t_be2_ms = 200,
		.t_ce_ms = 25000,
	},
	.max = {
		.t_w_us = 30000,
		.t_bp1_us = 50,
		.t_bp2_ns = 12000,
		.t_pp_us = 2400,
		.t_se_ms = 300,
		.t_be1_ms = 1600,
		.t_be2_ms = 2000,
		.t_ce_ms = 60000,
	},
	.t_dp_us = 20,
	.t_res1_us = 20,
	.t_sus_us = 20,
	.t_rst_us = 30,
	.t_rst_e_us = 12000,
	.t_vsl_us = 1800,
};

static const struct gsim_clocks q64c_clocks = {
	.mhz = {
		[GSIM_CLOCK_ANY] = 120,
		[GSIM_CLOCK_READ] = 80,
		[GSIM_CLOCK_ID] = 80,
		[GSIM_CLOCK_STATUS] = 80,
		[GSIM_CLOCK_DUAL_IO] = 80,
		[GSIM_CLOCK_QUAD_OUT] = 80,
		[GSIM_CLOCK_QUAD_IO] = 80,
	},
};

static const struct gsim_model gd25q64c = {
	.name = "gd25q64c",
	.jedec_id = 0xc84017,
	.size = SZ_8M,
	.features = GSIM_HAS_SR3 | GSIM_HAS_VOLATILE | GSIM_HAS_WP_PIN |
		    GSIM_HAS_CMP_CHIP_ERASE | GSIM_HAS_HPM | GSIM_HAS_WORD_READ |
		    GSIM_HAS_WRAP | GSIM_HAS_RESET | GSIM_HAS_RESET_WAKE |
		    GSIM_HAS_NESTED_PROGRAM | GSIM_HAS_UID | GSIM_HAS_SFDP,
	.regs = &q64c_regs,
	.protect = &protect_8m,
	.otp = &otp_3x1k,
	.times = &q64c_times,
	.clocks = &q64c_clocks,
	.sfdp = &gsim_q64c_sfdp,
};

/* GD25Q64E: datasheet revision 1.3, November 2020 */

static const struct gsim_regs q64e_regs = {
	.srp1 = S8_SRP1,
	.qe = S9_QE,
	.sus2 = S10_SUS2,
	.lb = S11_LB1 | S12_LB2 | S13_LB3,
	.cmp = S14_CMP,
	.dc0 = S16_DC0,
	.writable = SR1_WRITABLE | S9_QE | S14_CMP | S16_DC0 | S21_DRV0 | S22_DRV1,
	.delivered = S21_DRV0,
};

static const struct gsim_times q64e_times = {
	.typical = {
		.t_w_us = 5000,
		.t_bp1_us = 40,
		.t_bp2_ns = 2500,
		.t_pp_us = 500,
		.t_se_ms = 45,
		.t_be1_ms = 150,
		.t_be2_ms = 250,
		.t_ce_ms = 25000,
	},
	.max = {
		.t_w_us = 30000,
		.t_bp1_us = 70,
		.t_bp2_ns = 12000,
		.t_pp_us = 2400,
		.t_se_ms = 300,
		.t_be1_ms = 1200,
		.t_be2_ms = 1600,
		.t_ce_ms = 60000,
	},
	.t_dp_us = 3,
	.t_res1_us = 20,
	.t_sus_us = 20,
	.t_rst_us = 30,
	.t_rst_e_us = 12000,
	.t_vsl_us = 1800,
};

static const struct gsim_clocks q64e_clocks = {
	.mhz = {
		[GSIM_CLOCK_ANY] = 104,
		[GSIM_CLOCK_READ] = 80,
	},
};

static const struct gsim_model gd25q64e = {
	.name = "gd25q64e",
	.jedec_id = 0xc84017,
	.size = SZ_8M,
	.features = GEN_E_FEATURES | GSIM_HAS_SR3 | GSIM_HAS_WP_PIN,
	.regs = &q64e_regs,
	.protect = &protect_8m,
	.otp = &otp_3x1k,
	.times = &q64e_times,
	.clocks = &q64e_clocks,
	.sfdp = &gsim_q64e_sfdp,
};

/* GD25Q32C: datasheet revision 2.5, May 2016 */

/* SRP1 is writable, as on the GD25Q128C. */
static const struct gsim_regs q32c_regs = {
	.srp1 = S8_SRP1,
	.qe = S9_QE,
	.sus2 = S10_SUS2,
	.lb = S11_LB1 | S12_LB2 | S13_LB3,
	.cmp = S14_CMP,
	.hpf = S20_HPF,
	.writable = SR1_WRITABLE | S8_SRP1 | S9_QE | S14_CMP | S21_DRV0 | S22_DRV1,
	.delivered = S21_DRV0,
};

static const struct gsim_times q32c_times = {
	.typical = {
		.t_w_us = 5000,
		.t_bp1_us = 30,
		.t_bp2_ns = 2500,
		.t_pp_us = 600,
		.t_se_ms = 50,
		.t_be1_ms = 150,
		.t_be2_ms = 250,
		.t_ce_ms = 15000,
	},
	.max = {
		.t_w_us = 30000,
		.t_bp1_us = 50,
		.t_bp2_ns = 12000,
		.t_pp_us = 2400,
		.t_se_ms = 300,
		.t_be1_ms = 1600,
		.t_be2_ms = 2000,
		.t_ce_ms = 30000,
	},
	.t_dp_us = 20,
	.t_res1_us = 20,
	.t_sus_us = 20,
	.t_rst_us = 20,
	.t_rst_e_us = 12000,
	.t_vsl_us = 5000,
};

static const struct gsim_clocks q32c_clocks = {
	.mhz = {
		[GSIM_CLOCK_ANY] = 120,
		[GSIM_CLOCK_READ] = 80,
		[GSIM_CLOCK_DUAL_IO] = 80,
		[GSIM_CLOCK_QUAD_OUT] = 80,
		[GSIM_CLOCK_QUAD_IO] = 80,
	},
};

static const struct gsim_model gd25q32c = {
	.name = "gd25q32c",
	.jedec_id = 0xc84016,
	.size = SZ_4M,
	.features = GSIM_HAS_SR3 | GSIM_HAS_VOLATILE | GSIM_HAS_WP_PIN | GSIM_HAS_HPM |
		    GSIM_HAS_WORD_READ | GSIM_HAS_WRAP | GSIM_HAS_RESET | GSIM_HAS_SFDP,
	.regs = &q32c_regs,
	.protect = &protect_4m,
	.otp = &otp_3x1k,
	.times = &q32c_times,
	.clocks = &q32c_clocks,
	.sfdp = &gsim_q64c_sfdp,
};

/* GD25Q32B: datasheet revision 1.2 */

static const struct gsim_regs q32b_regs = {
	.srp1 = S8_SRP1,
	.qe = S9_QE,
	.lb = S10_LB,
	.cmp = S14_CMP,
	.sus2 = S15_SUS,
	.writable = SR1_WRITABLE | S8_SRP1 | S9_QE | S14_CMP,
	.short_write_clears = S8_SRP1 | S9_QE | S14_CMP,
};

/* No tBP1 is given, so any program takes tPP. tDP and tRES1 are rounded up from 0.1 us. */
static const struct gsim_times q32b_times = {
	.typical = {
		.t_w_us = 2000,
		.t_bp1_us = 700,
		.t_pp_us = 700,
		.t_se_ms = 100,
		.t_be1_ms = 200,
		.t_be2_ms = 400,
		.t_ce_ms = 20000,
	},
	.max = {
		.t_w_us = 15000,
		.t_bp1_us = 2400,
		.t_pp_us = 2400,
		.t_se_ms = 300,
		.t_be1_ms = 1000,
		.t_be2_ms = 1200,
		.t_ce_ms = 40000,
	},
	.t_dp_us = 1,
	.t_res1_us = 1,
	.t_sus_us = 2,
	.t_vsl_us = 10,
	.t_puw_us = 10000,
};

static const struct gsim_model gd25q32b = {
	.name = "gd25q32b",
	.jedec_id = 0xc84016,
	.size = SZ_4M,
	.features = GEN_B_FEATURES,
	.regs = &q32b_regs,
	.protect = &protect_4m,
	.otp = &otp_1x1k,
	.times = &q32b_times,
	.clocks = &q32c_clocks,
};

/* GD25Q32E: datasheet revision 1.3, May 2022 */

static const struct gsim_times q32e_times = {
	.typical = {
		.t_w_us = 5000,
		.t_bp1_us = 40,
		.t_bp2_ns = 2500,
		.t_pp_us = 500,
		.t_se_ms = 45,
		.t_be1_ms = 150,
		.t_be2_ms = 250,
		.t_ce_ms = 12000,
	},
	.max = {
		.t_w_us = 30000,
		.t_bp1_us = 70,
		.t_bp2_ns = 12000,
		.t_pp_us = 2400,
		.t_se_ms = 300,
		.t_be1_ms = 1200,
		.t_be2_ms = 1600,
		.t_ce_ms = 30000,
	},
	.t_dp_us = 3,
	.t_res1_us = 20,
	.t_sus_us = 20,
	.t_rst_us = 30,
	.t_rst_e_us = 12000,
	.t_vsl_us = 1800,
};

static const struct gsim_clocks q32e_clocks = {
	.mhz = {
		[GSIM_CLOCK_ANY] = 104,
		[GSIM_CLOCK_READ] = 80,
	},
	.dc_mhz = 120,
};

static const struct gsim_model gd25q32e = {
	.name = "gd25q32e",
	.jedec_id = 0xc84016,
	.size = SZ_4M,
	.features = GEN_E_FEATURES | GSIM_HAS_SR3 | GSIM_HAS_WP_PIN,
	.regs = &q64e_regs,
	.protect = &protect_4m,
	.otp = &otp_3x1k,
	.times = &q32e_times,
	.clocks = &q32e_clocks,
	.sfdp = &gsim_q32e_sfdp,
};

/* GD25Q16C: datasheet revision 3.0, December 2018 */

static const struct gsim_times q16c_times = {
	.typical = {
		.t_w_us = 5000,
		.t_bp1_us = 30,
		.t_bp2_ns = 2500,
		.t_pp_us = 600,
		.t_se_ms = 45,
		.t_be1_ms = 150,
		.t_be2_ms = 250,
		.t_ce_ms = 7000,
	},
	.max = {
		.t_w_us = 30000,
		.t_bp1_us = 50,
		.t_bp2_ns = 12000,
		.t_pp_us = 2400,
		.t_se_ms = 300,
		.t_be1_ms = 1200,
		.t_be2_ms = 2000,
		.t_ce_ms = 20000,
	},
	.t_dp_us = 20,
	.t_res1_us = 20,
	.t_sus_us = 20,
	.t_rst_us = 30,
	.t_rst_e_us = 12000,
	.t_vsl_us = 1800,
};

static const struct gsim_model gd25q16c = {
	.name = "gd25q16c",
	.jedec_id = 0xc84015,
	.size = SZ_2M,
	.features = GSIM_HAS_WRSR2 | GSIM_HAS_VOLATILE | GSIM_HAS_WP_PIN |
		    GSIM_HAS_CMP_CHIP_ERASE | GSIM_HAS_HPM | GSIM_HAS_MODE_AX |
		    GSIM_HAS_WORD_READ | GSIM_HAS_RESET | GSIM_HAS_NESTED_PROGRAM |
		    GSIM_HAS_UID_DUMMY | GSIM_HAS_SFDP,
	.regs = &ve16c_regs,
	.protect = &protect_2m,
	.otp = &otp_4x256_erase_all,
	.times = &q16c_times,
	.clocks = &q64c_clocks,
	.sfdp = &gsim_q16c_sfdp,
};

/* GD25Q128E: no datasheet; modelled on the GD25Q64E */

static const struct gsim_regs q128e_regs = {
	.srp1 = S8_SRP1,
	.qe = S9_QE,
	.sus2 = S10_SUS2,
	.lb = S11_LB1 | S12_LB2 | S13_LB3,
	.cmp = S14_CMP,
	.dc0 = S16_DC0,
	.writable = SR1_WRITABLE | S9_QE | S14_CMP | S16_DC0 | S21_DRV0 | S22_DRV1 |
		    S23_HOLD_RST,
	.delivered = S21_DRV0,
};

/* Assumed: the GD25Q64E's, with twice the chip erase */
static const struct gsim_times q128e_times = {
	.typical = {
		.t_w_us = 5000,
		.t_bp1_us = 40,
		.t_bp2_ns = 2500,
		.t_pp_us = 500,
		.t_se_ms = 45,
		.t_be1_ms = 150,
		.t_be2_ms = 250,
		.t_ce_ms = 50000,
	},
	.max = {
		.t_w_us = 30000,
		.t_bp1_us = 70,
		.t_bp2_ns = 12000,
		.t_pp_us = 2400,
		.t_se_ms = 300,
		.t_be1_ms = 1200,
		.t_be2_ms = 1600,
		.t_ce_ms = 120000,
	},
	.t_dp_us = 3,
	.t_res1_us = 20,
	.t_sus_us = 20,
	.t_rst_us = 30,
	.t_rst_e_us = 12000,
	.t_vsl_us = 1800,
};

static const struct gsim_model gd25q128e = {
	.name = "gd25q128e",
	.jedec_id = 0xc84018,
	.size = SZ_16M,
	.features = GEN_E_FEATURES | GSIM_HAS_SR3 | GSIM_HAS_WP_PIN | GSIM_HAS_RESET_PIN,
	.regs = &q128e_regs,
	.protect = &protect_16m,
	.otp = &otp_3x1k,
	.times = &q128e_times,
	.clocks = &q64e_clocks,
	.sfdp = &gsim_q128e_sfdp,
};

/* GD25Q64B: no datasheet; modelled on the GD25Q32B */

static const struct gsim_model gd25q64b = {
	.name = "gd25q64b",
	.jedec_id = 0xc84017,
	.size = SZ_8M,
	.features = GEN_B_FEATURES,
	.regs = &q32b_regs,
	.protect = &protect_8m,
	.otp = &otp_1x1k,
	.times = &q32b_times,
	.clocks = &q32c_clocks,
};

/* GD25Q16B: no datasheet; modelled on the GD25Q32B */

static const struct gsim_model gd25q16b = {
	.name = "gd25q16b",
	.jedec_id = 0xc84015,
	.size = SZ_2M,
	.features = GEN_B_FEATURES,
	.regs = &q32b_regs,
	.protect = &protect_2m,
	.otp = &otp_1x1k,
	.times = &q32b_times,
	.clocks = &q32c_clocks,
};

/* GD25Q16E: no datasheet; modelled on the GD25Q32E */

static const struct gsim_regs q16e_regs = {
	.srp1 = S8_SRP1,
	.qe = S9_QE,
	.lb = S10_LB0 | S11_LB1,
	.dc0 = S12_DC0,
	.cmp = S14_CMP,
	.sus2 = S15_SUS,
	.writable = SR1_WRITABLE | S9_QE | S12_DC0 | S14_CMP,
	.short_write_clears = S8_SRP1 | S9_QE | S14_CMP,
};

static const struct gsim_model gd25q16e = {
	.name = "gd25q16e",
	.jedec_id = 0xc84015,
	.size = SZ_2M,
	.features = GEN_E_FEATURES | GSIM_HAS_WRSR2 | GSIM_HAS_WP_PIN,
	.regs = &q16e_regs,
	.protect = &protect_2m,
	.otp = &otp_2x1k_at_0,
	.times = &q32e_times,
	.clocks = &q64e_clocks,
	.sfdp = &gsim_q16e_sfdp,
};

/* GD25LQ128: no datasheet; modelled on the GD25LQ64E */

/* The typical tPP and tSE, and tSUS, are second-hand; the others are assumed. */
static const struct gsim_times lq128_times = {
	.typical = {
		.t_w_us = 5000,
		.t_bp1_us = 30,
		.t_bp2_ns = 2500,
		.t_pp_us = 500,
		.t_se_ms = 70,
		.t_be1_ms = 160,
		.t_be2_ms = 300,
		.t_ce_ms = 50000,
	},
	.max = {
		.t_w_us = 25000,
		.t_bp1_us = 60,
		.t_bp2_ns = 5000,
		.t_pp_us = 2400,
		.t_se_ms = 300,
		.t_be1_ms = 800,
		.t_be2_ms = 1200,
		.t_ce_ms = 120000,
	},
	.t_dp_us = 3,
	.t_res1_us = 20,
	.t_sus_us = 20,
	.t_rst_us = 30,
	.t_rst_e_us = 12000,
	.t_vsl_us = 1800,
};

/* Of the C0h codes, it has only the one on which the GD25LQ64E and GD25LQ255E agree. */
static const struct gsim_clocks lq128_clocks = {
	.mhz = {
		[GSIM_CLOCK_ANY] = 120,
		[GSIM_CLOCK_READ] = 80,
	},
	.qpi = {
		[0b00] = { .dummy_clocks = 4, .mhz = 80 },
	},
};

static const struct gsim_model gd25lq128 = {
	.name = "gd25lq128",
	.jedec_id = 0xc86018,
	.size = SZ_16M,
	.features = GEN_E_FEATURES | GSIM_HAS_WRSR2 | GSIM_HAS_WP_PIN | GSIM_HAS_QPI,
	.regs = &lq64e_regs,
	.protect = &protect_16m,
	.otp = &otp_3x1k,
	.times = &lq128_times,
	.clocks = &lq128_clocks,
	.sfdp = &gsim_lq128_sfdp,
};

/* GD25Q256D: no datasheet; a look-alike of the GD25Q256E */

static const struct gsim_regs q256d_regs = {
	.ads = S8_ADS,
	.qe = S9_QE,
	.sus2 = S10_SUS2,
	.lb = S11_LB1 | S12_LB2 | S13_LB3,
	.srp1 = S14_SRP1,
	.pe = S18_PE,
	.ee = S19_EE,
	.adp = S20_ADP,
	.writable = SR1_WRITABLE | S9_QE | S20_ADP | S21_DRV0 | S22_DRV1 | S23_HOLD_RST,
	.delivered = S21_DRV0,
};

/* The typical tPP and erases are those in the chip's SFDP; the others are assumed. */
static const struct gsim_times q256d_times = {
	.typical = {
		.t_w_us = 5000,
		.t_bp1_us = 40,
		.t_bp2_ns = 2500,
		.t_pp_us = 640,
		.t_se_ms = 80,
		.t_be1_ms = 208,
		.t_be2_ms = 304,
		.t_ce_ms = 100000,
	},
	.max = {
		.t_w_us = 20000,
		.t_bp1_us = 90,
		.t_bp2_ns = 7000,
		.t_pp_us = 2000,
		.t_se_ms = 400,
		.t_be1_ms = 1200,
		.t_be2_ms = 1600,
		.t_ce_ms = 200000,
	},
	.t_dp_us = 3,
	.t_res1_us = 30,
	.t_sus_us = 20,
	.t_rst_us = 30,
	.t_rst_e_us = 12000,
	.t_vsl_us = 2500,
};

static const struct gsim_clocks q256d_clocks = {
	.mhz = {
		[GSIM_CLOCK_ANY] = 104,
		[GSIM_CLOCK_READ] = 50,
	},
};

static const struct gsim_model gd25q256d = {
	.name = "gd25q256d",
	.modalias = "gd25q256e",
	.jedec_id = 0xc84019,
	.size = SZ_32M,
	.features = GEN_E_FEATURES | GSIM_HAS_SR3 | GSIM_HAS_WRSR2 | GSIM_HAS_WP_PIN |
		    GSIM_HAS_ADDR4 | GSIM_HAS_OP4 | GSIM_HAS_RESET_PIN,
	.regs = &q256d_regs,
	.protect = &protect_32m_blocks,
	.otp = &otp_3x2k,
	.times = &q256d_times,
	.clocks = &q256d_clocks,
	.sfdp = &gsim_q256d_sfdp,
};

/* GD25Q256C: no datasheet; a look-alike of the GD25Q256E */

static const struct gsim_regs q256c_regs = {
	.qe = S6_QE,
	.ads = S13_ADS,
	.writable = SR1_WRITABLE,
};

static const struct gsim_model gd25q256c = {
	.name = "gd25q256c",
	.modalias = "gd25q256e",
	.jedec_id = 0xc84019,
	.size = SZ_32M,
	.features = GEN_E_FEATURES | GSIM_HAS_SR3 | GSIM_HAS_WP_PIN | GSIM_HAS_ADDR4 |
		    GSIM_HAS_OP4 | GSIM_HAS_RESET_PIN,
	.regs = &q256c_regs,
	.protect = &protect_32m_blocks,
	.otp = &otp_3x256,
	.times = &q256d_times,
	.clocks = &q256d_clocks,
	.sfdp = &gsim_q256c_sfdp,
};

/* GD25B256D: no datasheet; a look-alike of the GD25Q256E */

static const struct gsim_regs b256d_regs = {
	.ads = S8_ADS,
	.qe = S9_QE,
	.sus2 = S10_SUS2,
	.lb = S11_LB1 | S12_LB2 | S13_LB3,
	.srp1 = S14_SRP1,
	.pe = S18_PE,
	.ee = S19_EE,
	.adp = S20_ADP,
	.writable = SR1_WRITABLE | S20_ADP | S21_DRV0 | S22_DRV1,
	.fixed = S9_QE,
	.delivered = S21_DRV0,
};

static const struct gsim_model gd25b256d = {
	.name = "gd25b256d",
	.modalias = "gd25q256e",
	.jedec_id = 0xc84019,
	.size = SZ_32M,
	.features = GEN_E_FEATURES | GSIM_HAS_SR3 | GSIM_HAS_WRSR2 | GSIM_HAS_ADDR4 |
		    GSIM_HAS_OP4 | GSIM_HAS_RESET_PIN,
	.regs = &b256d_regs,
	.protect = &protect_32m_blocks,
	.otp = &otp_3x2k,
	.times = &q256d_times,
	.clocks = &q256d_clocks,
	.sfdp = &gsim_b256d_sfdp,
};

/* GD25LQ256D: no datasheet; a look-alike of the GD25LQ255E */

static const struct gsim_model gd25lq256d = {
	.name = "gd25lq256d",
	.modalias = "gd25lq255e",
	.jedec_id = 0xc86019,
	.size = SZ_32M,
	.features = GEN_E_FEATURES | GSIM_HAS_WRSR2 | GSIM_HAS_WP_PIN | GSIM_HAS_QPI |
		    GSIM_HAS_ADDR4,
	.regs = &lq255e_regs,
	.protect = &protect_32m,
	.otp = &otp_2x1k,
	.times = &lq255e_times,
	.clocks = &lq64e_clocks,
	.sfdp = &gsim_lq256d_sfdp,
};

/* GD25LQ256H: no datasheet; a look-alike of the GD25LQ255E */

static const struct gsim_model gd25lq256h = {
	.name = "gd25lq256h",
	.modalias = "gd25lq255e",
	.jedec_id = 0xc86019,
	.size = SZ_32M,
	.features = GEN_E_FEATURES | GSIM_HAS_WRSR2 | GSIM_HAS_WP_PIN | GSIM_HAS_QPI |
		    GSIM_HAS_ADDR4 | GSIM_HAS_OP4 | GSIM_HAS_RESET_PIN,
	.regs = &lq255e_regs,
	.protect = &protect_32m_blocks,
	.otp = &otp_2x1k,
	.times = &lq255e_times,
	.clocks = &lq255e_clocks,
	.sfdp = &gsim_lq256h_sfdp,
};

/* GD25LB256F: no datasheet; a look-alike of the GD25LQ255E */

static const struct gsim_model gd25lb256f = {
	.name = "gd25lb256f",
	.modalias = "gd25lq255e",
	.jedec_id = 0xc86019,
	.size = SZ_32M,
	.features = GEN_E_FEATURES | GSIM_HAS_WRSR2 | GSIM_HAS_QPI | GSIM_HAS_ADDR4 |
		    GSIM_HAS_OP4 | GSIM_HAS_RESET_PIN,
	.regs = &lq255e_regs,
	.protect = &protect_32m_blocks,
	.otp = &otp_2x1k,
	.times = &lq255e_times,
	.clocks = &lq255e_clocks,
	.sfdp = &gsim_lb256f_sfdp,
};

/* GD25LE255E: no datasheet; a look-alike of the GD25LQ255E */

static const struct gsim_regs le255e_regs = {
	.srp1 = S8_SRP1,
	.qe = S9_QE,
	.sus2 = S10_SUS2,
	.ads = S11_ADS,
	.lb = S12_LB2 | S13_LB3,
	.writable = SR1_WRITABLE | S9_QE | S21_DRV0 | S22_DRV1,
	.delivered = S21_DRV0,
};

static const struct gsim_model gd25le255e = {
	.name = "gd25le255e",
	.modalias = "gd25lq255e",
	.jedec_id = 0xc86019,
	.size = SZ_32M,
	.features = GEN_E_FEATURES | GSIM_HAS_SR3 | GSIM_HAS_WRSR2 | GSIM_HAS_WP_PIN |
		    GSIM_HAS_QPI | GSIM_HAS_ADDR4 | GSIM_HAS_OP4 | GSIM_HAS_RESET_PIN,
	.regs = &le255e_regs,
	.protect = &protect_32m_blocks,
	.otp = &otp_2x1k,
	.times = &lq255e_times,
	.clocks = &lq255e_clocks,
	.sfdp = &gsim_lq255e_sfdp,
};

/* GD25LQ64C: no datasheet; a look-alike of the GD25LQ64E */

static const struct gsim_model gd25lq64c = {
	.name = "gd25lq64c",
	.modalias = "gd25lq64e",
	.jedec_id = 0xc86017,
	.size = SZ_8M,
	.features = GEN_E_FEATURES | GSIM_HAS_WRSR2 | GSIM_HAS_WP_PIN | GSIM_HAS_QPI,
	.regs = &lq64e_regs,
	.protect = &protect_8m,
	.otp = &otp_3x1k,
	.times = &lq64e_times,
	.clocks = &lq64e_clocks,
	.sfdp = &gsim_lq64c_sfdp,
};

/* GD25LQ32: no datasheet; a look-alike of the GD25LB32E */

static const struct gsim_model gd25lq32 = {
	.name = "gd25lq32",
	.modalias = "gd25lb32e",
	.jedec_id = 0xc86016,
	.size = SZ_4M,
	.features = GEN_E_FEATURES | GSIM_HAS_WRSR2 | GSIM_HAS_WP_PIN | GSIM_HAS_QPI,
	.regs = &lq64e_regs,
	.protect = &protect_4m,
	.otp = &otp_3x256,
	.times = &lb32e_times,
	.clocks = &lq64e_clocks,
};

/* GD25Q128B: no datasheet; a look-alike of the GD25Q128C, modelled on the GD25Q32B */

static const struct gsim_model gd25q128b = {
	.name = "gd25q128b",
	.modalias = "gd25q128c",
	.jedec_id = 0xc84018,
	.size = SZ_16M,
	.features = GEN_B_FEATURES,
	.regs = &q32b_regs,
	.protect = &protect_16m,
	.otp = &otp_1x1k,
	.times = &q32b_times,
	.clocks = &q32c_clocks,
};

/* GD25LQ128C: no datasheet; a look-alike of the GD25LQ128 */

static const struct gsim_model gd25lq128c = {
	.name = "gd25lq128c",
	.modalias = "gd25lq128",
	.jedec_id = 0xc86018,
	.size = SZ_16M,
	.features = GSIM_HAS_WRSR2 | GSIM_HAS_VOLATILE | GSIM_HAS_WP_PIN |
		    GSIM_HAS_CMP_CHIP_ERASE | GSIM_HAS_QPI | GSIM_HAS_WRAP | GSIM_HAS_RESET |
		    GSIM_HAS_RESET_WAKE | GSIM_HAS_NESTED_PROGRAM | GSIM_HAS_SFDP,
	.regs = &lq64e_regs,
	.protect = &protect_16m,
	.otp = &otp_3x512,
	.times = &lq128_times,
	.clocks = &lq128_clocks,
	.sfdp = &gsim_lq64c_sfdp,
};

/* GD25LQ128D: no datasheet; a look-alike of the GD25LQ128 */

static const struct gsim_model gd25lq128d = {
	.name = "gd25lq128d",
	.modalias = "gd25lq128",
	.jedec_id = 0xc86018,
	.size = SZ_16M,
	.features = GEN_E_FEATURES | GSIM_HAS_WRSR2 | GSIM_HAS_WP_PIN | GSIM_HAS_QPI,
	.regs = &lq64e_regs,
	.protect = &protect_16m,
	.otp = &otp_3x1k,
	.times = &lq128_times,
	.clocks = &lq128_clocks,
	.sfdp = &gsim_lq64c_sfdp,
};

/* Winbond W25Q128: no datasheet; stands for any chip of another maker */

static const struct gsim_model w25q128 = {
	.name = "w25q128",
	.modalias = "gd25q256e",
	.jedec_id = 0xef4018,
	.size = SZ_16M,
	.features = GEN_E_FEATURES | GSIM_HAS_SR3 | GSIM_HAS_WRSR2 | GSIM_HAS_WP_PIN,
	.regs = &lq64e_regs,
	.protect = &protect_16m,
	.otp = &otp_3x256,
	.times = &lq64e_times,
	.clocks = &lq64e_clocks,
	.sfdp = &gsim_w25q128_sfdp,
};

/* An empty socket. It has tables only so that no pointer is NULL. */

static const struct gsim_model empty_socket = {
	.name = "none",
	.modalias = "gd25q256e",
	.regs = &lq64e_regs,
	.protect = &protect_8m,
	.otp = &otp_3x256,
	.times = &lq64e_times,
	.clocks = &lq64e_clocks,
};

static const struct gsim_model * const gsim_models[] = {
	[GD25_SIM_Q256E] = &gd25q256e,
	[GD25_SIM_LQ255E] = &gd25lq255e,
	[GD25_SIM_LQ64E] = &gd25lq64e,
	[GD25_SIM_LB32E] = &gd25lb32e,
	[GD25_SIM_VE16C] = &gd25ve16c,
	[GD25_SIM_Q128C] = &gd25q128c,
	[GD25_SIM_Q127C] = &gd25q127c,
	[GD25_SIM_Q64C] = &gd25q64c,
	[GD25_SIM_Q64E] = &gd25q64e,
	[GD25_SIM_Q32C] = &gd25q32c,
	[GD25_SIM_Q32B] = &gd25q32b,
	[GD25_SIM_Q32E] = &gd25q32e,
	[GD25_SIM_Q16C] = &gd25q16c,
	[GD25_SIM_Q128E] = &gd25q128e,
	[GD25_SIM_Q64B] = &gd25q64b,
	[GD25_SIM_Q16B] = &gd25q16b,
	[GD25_SIM_Q16E] = &gd25q16e,
	[GD25_SIM_LQ128] = &gd25lq128,
	[GD25_SIM_Q256D] = &gd25q256d,
	[GD25_SIM_Q256C] = &gd25q256c,
	[GD25_SIM_B256D] = &gd25b256d,
	[GD25_SIM_LQ256D] = &gd25lq256d,
	[GD25_SIM_LQ256H] = &gd25lq256h,
	[GD25_SIM_LB256F] = &gd25lb256f,
	[GD25_SIM_LE255E] = &gd25le255e,
	[GD25_SIM_LQ64C] = &gd25lq64c,
	[GD25_SIM_LQ32] = &gd25lq32,
	[GD25_SIM_Q128B] = &gd25q128b,
	[GD25_SIM_LQ128C] = &gd25lq128c,
	[GD25_SIM_LQ128D] = &gd25lq128d,
	[GD25_SIM_W25Q128] = &w25q128,
	[GD25_SIM_NONE] = &empty_socket,
};

/**
 * gsim_model() - Look a part up
 * @part: any number; the valid ones run from 0 without a gap
 *
 * Context: Any.
 * Return: its model, or NULL if there is no such part.
 */
const struct gsim_model *gsim_model(enum gd25_sim_part part)
{
	if ((unsigned int)part >= ARRAY_SIZE(gsim_models))
		return NULL;

	return gsim_models[part];
}

/**
 * gd25_sim_part_name() - Get the word that selects a part in the "part" option
 * @part: any number
 *
 * Context: Any.
 * Return: the name, or NULL if there is no such part.
 */
const char *gd25_sim_part_name(enum gd25_sim_part part)
{
	const struct gsim_model *model = gsim_model(part);

	if (!model)
		return NULL;

	return model->name;
}
EXPORT_SYMBOL_GPL(gd25_sim_part_name);
