// SPDX-License-Identifier: GPL-2.0
/*
 * The parts' SFDP. Only the datasheets of the C generation print it. No dump of
 * a supported E part is public, so a table that names no source is
 * reconstructed: the known facts, in the layout of a relative.
 */

#include "sfdp.h"

/* Parts up to 16 MiB without QPI */
static const struct gsim_sfdp_basic basic_spi = {
	.features = 0xfff120e5,
	.quad_reads = 0x6b08eb44,
	.dual_reads = 0xbb423b08,
	.dpi_qpi_support = 0xffffffee,
	.dpi_read = 0xff00ffff,
	.qpi_read = 0xff00ffff,
	.erase_types_1_2 = 0x520f200c,
	.erase_types_3_4 = 0xff00d810,
};

/* Parts of 32 MiB without QPI */
static const struct gsim_sfdp_basic basic_spi_addr4 = {
	.features = 0xfff320e5,
	.quad_reads = 0x6b08eb44,
	.dual_reads = 0xbb423b08,
	.dpi_qpi_support = 0xffffffee,
	.dpi_read = 0xff00ffff,
	.qpi_read = 0xff00ffff,
	.erase_types_1_2 = 0x520f200c,
	.erase_types_3_4 = 0xff00d810,
};

/* Parts up to 16 MiB with 4 dummy clocks in QPI mode */
static const struct gsim_sfdp_basic basic_qpi = {
	.features = 0xfff120e5,
	.quad_reads = 0x6b08eb44,
	.dual_reads = 0xbb423b08,
	.dpi_qpi_support = 0xfffffffe,
	.dpi_read = 0xff00ffff,
	.qpi_read = 0xeb42ffff,
	.erase_types_1_2 = 0x520f200c,
	.erase_types_3_4 = 0xff00d810,
};

/* Parts of 32 MiB with 4 dummy clocks in QPI mode */
static const struct gsim_sfdp_basic basic_qpi_addr4 = {
	.features = 0xfff320e5,
	.quad_reads = 0x6b08eb44,
	.dual_reads = 0xbb423b08,
	.dpi_qpi_support = 0xfffffffe,
	.dpi_read = 0xff00ffff,
	.qpi_read = 0xeb42ffff,
	.erase_types_1_2 = 0x520f200c,
	.erase_types_3_4 = 0xff00d810,
};

const struct gsim_sfdp gsim_q256e_sfdp = {
	.minor = GSIM_SFDP_JESD216B,
	.basic = &basic_spi_addr4,
	.basic_b = {
		.erase_times = 0xfea539d6,
		.program_times = 0x5114df84,
		.suspend = 0x331662ec,
		.suspend_opcodes = 0x757a757a,
		.power_down = 0x5cd5bd04,
		.quad_enable = 0x00640600,
		.addr4_reset = 0x01005008,
	},
	.vendor = {
		.supply = 0x27003600,
		.functions = 0x6477f99f,
		.locks = 0xffffcbfc,
	},
	.addr4 = {
		.commands = 0xfff00eff,
		.erase_opcodes = 0xffdc5c21,
	},
};

const struct gsim_sfdp gsim_lq255e_sfdp = {
	.minor = GSIM_SFDP_JESD216B,
	.basic = &basic_qpi_addr4,
	.basic_b = {
		.erase_times = 0xfea531d4,
		.program_times = 0x4f14df84,
		.suspend = 0x331662ec,
		.suspend_opcodes = 0x757a757a,
		.power_down = 0x5cd5b304,
		.quad_enable = 0x00140619,
		.addr4_reset = 0x01005008,
	},
	.vendor = {
		.supply = 0x16502000,
		.functions = 0x6477f99f,
		.locks = 0xffffcbfc,
	},
	.addr4 = {
		.commands = 0xfff00eff,
		.erase_opcodes = 0xffdc5c21,
	},
};

const struct gsim_sfdp gsim_lq64e_sfdp = {
	.minor = GSIM_SFDP_JESD216B,
	.basic = &basic_qpi,
	.basic_b = {
		.erase_times = 0xfeb14a23,
		.program_times = 0x4314e682,
		.suspend = 0x331662ec,
		.suspend_opcodes = 0x757a757a,
		.power_down = 0x5cd5b304,
		.quad_enable = 0x00140619,
		.addr4_reset = 0x00001008,
	},
	.vendor = {
		.supply = 0x16502000,
		.functions = 0x6477f99e,
		.locks = 0xffffcbfc,
	},
};

const struct gsim_sfdp gsim_lb32e_sfdp = {
	.minor = GSIM_SFDP_JESD216B,
	.basic = &basic_qpi,
	.basic_b = {
		.erase_times = 0xfeb14a23,
		.program_times = 0x4114e682,
		.suspend = 0x331662ec,
		.suspend_opcodes = 0x757a757a,
		.power_down = 0x5cd5b304,
		.quad_enable = 0x00140619,
		.addr4_reset = 0x00001008,
	},
	.vendor = {
		.supply = 0x16502000,
		.functions = 0x6477f99c,
		.locks = 0xffffcbfc,
	},
};

/* The copy of the datasheet ends inside these tables; the rest is reconstructed. */
const struct gsim_sfdp gsim_ve16c_sfdp = {
	.minor = GSIM_SFDP_JESD216,
	.basic = &basic_spi,
	.vendor = {
		.supply = 0x21003600,
		.functions = 0x64ff799e,
		.locks = 0xffffebfc,
	},
};

static const struct gsim_sfdp_basic q128c_basic = {
	.features = 0xfff120e5,
	.quad_reads = 0x6b08eb44,
	.dual_reads = 0xbb423b08,
	.dpi_qpi_support = 0xfffffffe,
	.dpi_read = 0xff00ffff,
	.qpi_read = 0xeb44ffff,
	.erase_types_1_2 = 0x520f200c,
	.erase_types_3_4 = 0xff00d810,
};

/* From the datasheet */
const struct gsim_sfdp gsim_q128c_sfdp = {
	.minor = GSIM_SFDP_JESD216,
	.basic = &q128c_basic,
	.vendor = {
		.supply = 0x27003600,
		.functions = 0x6477f99f,
		.locks = 0xffffe8d9,
	},
};

/* It names an opcode for the 4-4-4 read that it lacks. */
static const struct gsim_sfdp_basic q127c_basic = {
	.features = 0xfff120e5,
	.quad_reads = 0x6b08eb44,
	.dual_reads = 0xbb423b08,
	.dpi_qpi_support = 0xffffffee,
	.dpi_read = 0xff00ffff,
	.qpi_read = 0xeb00ffff,
	.erase_types_1_2 = 0x520f200c,
	.erase_types_3_4 = 0xff00d810,
};

/* From the datasheet */
const struct gsim_sfdp gsim_q127c_sfdp = {
	.minor = GSIM_SFDP_JESD216,
	.basic = &q127c_basic,
	.vendor = {
		.supply = 0x27003600,
		.functions = 0x6477f99f,
		.locks = 0xffffcbfc,
	},
};

/* From the datasheet; the GD25Q32C's prints the same. */
const struct gsim_sfdp gsim_q64c_sfdp = {
	.minor = GSIM_SFDP_JESD216,
	.basic = &basic_spi,
	.vendor = {
		.supply = 0x27003600,
		.functions = 0x6477f99e,
		.locks = 0xffffebfc,
	},
};

/* From the datasheet */
const struct gsim_sfdp gsim_q16c_sfdp = {
	.minor = GSIM_SFDP_JESD216,
	.basic = &basic_spi,
	.vendor = {
		.supply = 0x27003600,
		.functions = 0x64ff799e,
		.locks = 0xffffebfc,
	},
};

const struct gsim_sfdp gsim_q128e_sfdp = {
	.minor = GSIM_SFDP_JESD216B,
	.basic = &basic_spi,
	.basic_b = {
		.erase_times = 0xfebd4a24,
		.program_times = 0x4c152782,
		.suspend = 0x331662ec,
		.suspend_opcodes = 0x757a757a,
		.power_down = 0x5cd5b304,
		.quad_enable = 0x00640600,
		.addr4_reset = 0x00001008,
	},
	.vendor = {
		.supply = 0x27003600,
		.functions = 0x6477f99f,
		.locks = 0xffffcbfc,
	},
};

const struct gsim_sfdp gsim_q64e_sfdp = {
	.minor = GSIM_SFDP_JESD216B,
	.basic = &basic_spi,
	.basic_b = {
		.erase_times = 0xfebd4a24,
		.program_times = 0x46152782,
		.suspend = 0x331662ec,
		.suspend_opcodes = 0x757a757a,
		.power_down = 0x5cd5b304,
		.quad_enable = 0x00640600,
		.addr4_reset = 0x00001008,
	},
	.vendor = {
		.supply = 0x27003600,
		.functions = 0x6477f99e,
		.locks = 0xffffcbfc,
	},
};

const struct gsim_sfdp gsim_q32e_sfdp = {
	.minor = GSIM_SFDP_JESD216B,
	.basic = &basic_spi,
	.basic_b = {
		.erase_times = 0xfebd4a24,
		.program_times = 0x42152782,
		.suspend = 0x331662ec,
		.suspend_opcodes = 0x757a757a,
		.power_down = 0x5cd5b304,
		.quad_enable = 0x00640600,
		.addr4_reset = 0x00001008,
	},
	.vendor = {
		.supply = 0x27003600,
		.functions = 0x6477f99e,
		.locks = 0xffffcbfc,
	},
};

const struct gsim_sfdp gsim_q16e_sfdp = {
	.minor = GSIM_SFDP_JESD216B,
	.basic = &basic_spi,
	.basic_b = {
		.erase_times = 0xfebd4a24,
		.program_times = 0x42152782,
		.suspend = 0x331662ec,
		.suspend_opcodes = 0x757a757a,
		.power_down = 0x5cd5b304,
		.quad_enable = 0x00140600,
		.addr4_reset = 0x00001008,
	},
	.vendor = {
		.supply = 0x27003600,
		.functions = 0x6477f99e,
		.locks = 0xffffcbfc,
	},
};

const struct gsim_sfdp gsim_lq128_sfdp = {
	.minor = GSIM_SFDP_JESD216B,
	.basic = &basic_qpi,
	.basic_b = {
		.erase_times = 0xfec94a44,
		.program_times = 0x4c14e782,
		.suspend = 0x331662ec,
		.suspend_opcodes = 0x757a757a,
		.power_down = 0x5cd5b304,
		.quad_enable = 0x00140619,
		.addr4_reset = 0x00001008,
	},
	.vendor = {
		.supply = 0x16502000,
		.functions = 0x6477f99e,
		.locks = 0xffffcbfc,
	},
};

const struct gsim_sfdp gsim_q256c_sfdp = {
	.minor = GSIM_SFDP_JESD216,
	.basic = &basic_spi_addr4,
	.vendor = {
		.supply = 0x27003600,
		.functions = 0x6477f99f,
		.locks = 0xffffc78f,
	},
};

const struct gsim_sfdp gsim_q256d_sfdp = {
	.minor = GSIM_SFDP_JESD216B,
	.basic = &basic_spi_addr4,
	.basic_b = {
		.erase_times = 0xfec96242,
		.program_times = 0x5814e982,
		.suspend = 0x330660ec,
		.suspend_opcodes = 0x757a757a,
		.power_down = 0x5cd5bd04,
		.quad_enable = 0x00440600,
		.addr4_reset = 0x01005008,
	},
	.vendor = {
		.supply = 0x27003600,
		.functions = 0x6477f99f,
		.locks = 0xffffcbfc,
	},
	.addr4 = {
		.commands = 0xfff00eff,
		.erase_opcodes = 0xffdc5c21,
	},
};

/* From a published dump of a chip of the D generation */
const struct gsim_sfdp gsim_b256d_sfdp = {
	.minor = GSIM_SFDP_JESD216B,
	.basic = &basic_spi_addr4,
	.basic_b = {
		.erase_times = 0xfec96242,
		.program_times = 0x5814e982,
		.suspend = 0x330660ec,
		.suspend_opcodes = 0x757a757a,
		.power_down = 0x5cd5bd04,
		.quad_enable = 0x00440600,
		.addr4_reset = 0x01005008,
	},
	.vendor = {
		.supply = 0x27003600,
		.functions = 0x6477f99c,
		.locks = 0xe358cbfc,
	},
	.addr4 = {
		.commands = 0xfff00eff,
		.erase_opcodes = 0xffdc5c21,
	},
};

const struct gsim_sfdp gsim_lq256d_sfdp = {
	.minor = GSIM_SFDP_JESD216,
	.basic = &basic_qpi_addr4,
	.vendor = {
		.supply = 0x16502000,
		.functions = 0x6477f99e,
		.locks = 0xffffebfc,
	},
};

static const struct gsim_sfdp_basic lq256h_basic = {
	.features = 0xfffb20e5,
	.quad_reads = 0x6b08eb44,
	.dual_reads = 0xbb803b08,
	.dpi_qpi_support = 0xfffffffe,
	.dpi_read = 0xff00ffff,
	.qpi_read = 0xeb42ffff,
	.erase_types_1_2 = 0x520f200c,
	.erase_types_3_4 = 0xff00d810,
};

/* From a published dump */
const struct gsim_sfdp gsim_lq256h_sfdp = {
	.minor = GSIM_SFDP_JESD216C,
	.basic = &lq256h_basic,
	.basic_b = {
		.erase_times = 0xfe9d29d4,
		.program_times = 0xc714d284,
		.suspend = 0x331663ec,
		.suspend_opcodes = 0x757a757a,
		.power_down = 0x5cd5b307,
		.quad_enable = 0xff140619,
		.addr4_reset = 0x01185088,
	},
	.basic_c = {
		.octal_reads = 0x00000000,
		.octal_signals = 0x00880000,
		.octal_enable = 0x00000000,
		.max_speeds = 0xfffff5f6,
	},
	.vendor = {
		.supply = 0x16502000,
		.functions = 0x6477f99f,
		.locks = 0xffff8bfc,
	},
	.addr4 = {
		.commands = 0xfe008eff,
		.erase_opcodes = 0xffdc5c21,
	},
};

static const struct gsim_sfdp_basic lb256f_basic = {
	.features = 0xfff320e5,
	.quad_reads = 0x6b08eb44,
	.dual_reads = 0xbb423b08,
	.dpi_qpi_support = 0xfffffffe,
	.dpi_read = 0xff00ffff,
	.qpi_read = 0xeb44ffff,
	.erase_types_1_2 = 0x520f200c,
	.erase_types_3_4 = 0xff00d810,
};

/* From a published dump of a chip that is probably this part */
const struct gsim_sfdp gsim_lb256f_sfdp = {
	.minor = GSIM_SFDP_JESD216B,
	.basic = &lb256f_basic,
	.basic_b = {
		.erase_times = 0xfea539d4,
		.program_times = 0x5214e482,
		.suspend = 0x331662ec,
		.suspend_opcodes = 0x757a757a,
		.power_down = 0x5cd5bd04,
		.quad_enable = 0x00140629,
		.addr4_reset = 0x01005008,
	},
	.vendor = {
		.supply = 0x16502000,
		.functions = 0x6477f99d,
		.locks = 0xffffdb8f,
	},
	.addr4 = {
		.commands = 0xffff0eff,
		.erase_opcodes = 0xffdc5c21,
	},
};

const struct gsim_sfdp gsim_lq64c_sfdp = {
	.minor = GSIM_SFDP_JESD216,
	.basic = &basic_qpi,
	.vendor = {
		.supply = 0x16502000,
		.functions = 0x6477f99e,
		.locks = 0xffffebfc,
	},
};

const struct gsim_sfdp gsim_w25q128_sfdp = {
	.minor = GSIM_SFDP_JESD216,
	.basic = &basic_spi,
};
