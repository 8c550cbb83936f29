// SPDX-License-Identifier: GPL-2.0
/*
 * The parts. The first five follow their datasheets. The others have a
 * relative's behaviour, except where software is known to tell them apart.
 */

#include <linux/bitfield.h>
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

static const struct gsim_protect w25q128_protect = {
	S(5), { 0, 256, 512, 1024, 2048, 4096, 8192, 16384, 0, 4, 8, 16, 32, 32, 32, 16384 },
};

static const struct gsim_otp otp_3x2k = { 0x1000, 0x1000, 2048, 3 };
static const struct gsim_otp otp_2x1k = { 0x2000, 0x1000, 1024, 2 };
static const struct gsim_otp otp_3x1k = { 0x1000, 0x1000, 1024, 3 };
static const struct gsim_otp otp_4x256 = { 0, 0x100, 256, 4 };
static const struct gsim_otp otp_3x256 = { 0x1000, 0x1000, 256, 3 };

/*                                               tW tBP1  tPP tSE tBE1 tBE2    tCE tRES tVSL */
static const struct gsim_times q256e_times =  { 5000,  40, 250, 30, 120, 150, 70000, 30, 2500 };
static const struct gsim_times lq255e_times = { 2000,  30, 250, 30, 100, 150, 64000, 20, 1800 };
static const struct gsim_times lq64e_times =  { 2000,  30, 400, 40, 150, 200, 16000, 20,  700 };
static const struct gsim_times lb32e_times =  { 2000,  30, 400, 40, 150, 200,  8000, 20,  700 };
/* tW, tBP1, tRES and tVSL are assumed. */
static const struct gsim_times ve16c_times =  { 5000, 700, 700, 50, 200, 400, 10000, 30, 2500 };
/* As the chip's SFDP gives them; the same four are assumed. */
static const struct gsim_times q256d_times =  { 5000,  40, 640, 80, 208, 304, 100000, 30, 2500 };

static const struct gsim_clocks q256e_clocks = { 133, 80, 104 };
static const struct gsim_clocks q256d_clocks = { 104, 50, 104 };
/* All but the first are assumed. */
static const struct gsim_clocks ve16c_clocks = { 80, 60, 50 };

static const struct gsim_clocks lq255e_clocks = {
	133, 80, 133, { { 4, 80 }, { 6, 108 }, { 8, 133 } },
};

static const struct gsim_clocks lq64e_clocks = {
	133, 80, 133, { { 4, 80 }, { 4, 80 }, { 6, 108 }, { 8, 133 } },
};

/*
 * No SFDP dump of the five parts is public. Theirs are reconstructed: the
 * datasheets' facts in the layout of a relative.
 */
#define BASIC_SPI(d1)	d1 "ffffffff44eb086b083b42bbeeffffffffff00ffffff00ff0c200f5210d800ff"
#define BASIC_QPI(d1, io2, io4) \
	d1 "ffffffff44eb086b083b" io2 "bbfeffffffffff00ffffff" io4 "eb0c200f5210d800ff"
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

#define BIG		(GSIM_HAS_ADDR4 | GSIM_HAS_OP4 | GSIM_HAS_RESET_PIN)
#define Q_SERIES	(GSIM_HAS_SR3 | GSIM_HAS_WRAP)
#define L_SERIES	(GSIM_HAS_WRSR2 | GSIM_HAS_WRAP | GSIM_HAS_QPI)

static const struct gsim_model gsim_models[] = {
	[GD25_SIM_Q256E] = {
		"gd25q256e", 0xc84019, SZ_32M, Q_SERIES | BIG | GSIM_HAS_WP_PIN,
		&q256e_regs, &q256e_protect, &otp_3x2k, &q256e_times, &q256e_clocks, &q256e_sfdp,
	},
	[GD25_SIM_LQ255E] = {
		"gd25lq255e", 0xc86019, SZ_32M, L_SERIES | BIG | GSIM_HAS_WP_PIN,
		&lq255e_regs, &lq255e_protect, &otp_2x1k, &lq255e_times, &lq255e_clocks,
		&lq255e_sfdp,
	},
	[GD25_SIM_LQ64E] = {
		"gd25lq64e", 0xc86017, SZ_8M, L_SERIES | GSIM_HAS_WP_PIN | GSIM_HAS_RESET_UNLOCK,
		&lq64e_regs, &lq64e_protect, &otp_3x1k, &lq64e_times, &lq64e_clocks, &lq64e_sfdp,
	},
	[GD25_SIM_LB32E] = {
		"gd25lb32e", 0xc86016, SZ_4M, L_SERIES,
		&lb32e_regs, &lb32e_protect, &otp_3x1k, &lb32e_times, &lq64e_clocks, &lb32e_sfdp,
	},
	[GD25_SIM_VE16C] = {
		"gd25ve16c", 0xc84215, SZ_2M, GSIM_HAS_WRSR2 | GSIM_HAS_HPM | GSIM_HAS_WP_PIN,
		&ve16c_regs, &ve16c_protect, &otp_4x256, &ve16c_times, &ve16c_clocks, &ve16c_sfdp,
	},
	[GD25_SIM_Q256C] = {
		"gd25q256c", 0xc84019, SZ_32M, Q_SERIES | BIG | GSIM_HAS_WP_PIN,
		&q256c_regs, &q256e_protect, &otp_3x256, &q256d_times, &q256d_clocks, &q256c_sfdp,
	},
	[GD25_SIM_Q256D] = {
		"gd25q256d", 0xc84019, SZ_32M, Q_SERIES | BIG | GSIM_HAS_WP_PIN | GSIM_HAS_WRSR2,
		&q256d_regs, &q256e_protect, &otp_3x2k, &q256d_times, &q256d_clocks, &q256d_sfdp,
	},
	[GD25_SIM_B256D] = {
		"gd25b256d", 0xc84019, SZ_32M, Q_SERIES | BIG | GSIM_HAS_WRSR2,
		&b256d_regs, &q256e_protect, &otp_3x2k, &q256d_times, &q256d_clocks, &b256d_sfdp,
	},
	[GD25_SIM_LQ256D] = {
		"gd25lq256d", 0xc86019, SZ_32M, L_SERIES | GSIM_HAS_ADDR4 | GSIM_HAS_WP_PIN,
		&lq255e_regs, &lq255e_protect, &otp_2x1k, &lq255e_times, &lq64e_clocks,
		&lq256d_sfdp,
	},
	[GD25_SIM_LQ256H] = {
		"gd25lq256h", 0xc86019, SZ_32M, L_SERIES | BIG | GSIM_HAS_WP_PIN,
		&lq255e_regs, &q256e_protect, &otp_2x1k, &lq255e_times, &lq255e_clocks,
		&lq256h_sfdp,
	},
	[GD25_SIM_LB256F] = {
		"gd25lb256f", 0xc86019, SZ_32M, L_SERIES | BIG,
		&lq255e_regs, &q256e_protect, &otp_2x1k, &lq255e_times, &lq255e_clocks,
		&lb256f_sfdp,
	},
	[GD25_SIM_LE255E] = {
		"gd25le255e", 0xc86019, SZ_32M, L_SERIES | BIG | GSIM_HAS_WP_PIN | GSIM_HAS_SR3,
		&le255e_regs, &q256e_protect, &otp_2x1k, &lq255e_times, &lq255e_clocks,
		&lq255e_sfdp,
	},
	[GD25_SIM_LQ64C] = {
		"gd25lq64c", 0xc86017, SZ_8M, L_SERIES | GSIM_HAS_WP_PIN,
		&lq64e_regs, &lq64e_protect, &otp_3x1k, &lq64e_times, &lq64e_clocks, &lq64c_sfdp,
	},
	[GD25_SIM_LQ32] = {
		"gd25lq32", 0xc86016, SZ_4M, L_SERIES | GSIM_HAS_WP_PIN,
		&lq64e_regs, &lb32e_protect, &otp_3x256, &lb32e_times, &lq64e_clocks,
	},
	[GD25_SIM_W25Q128] = {
		"w25q128", 0xef4018, SZ_16M, Q_SERIES | GSIM_HAS_WRSR2 | GSIM_HAS_WP_PIN,
		&lq64e_regs, &w25q128_protect, &otp_3x256, &lq64e_times, &lq64e_clocks,
		&w25q128_sfdp,
	},
	[GD25_SIM_NONE] = {
		"none", 0, 0, 0,
		&lq64e_regs, &lq64e_protect, &otp_3x256, &lq64e_times, &lq64e_clocks,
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

/* The name that a board would give the chip, taking it for one of the five */
const char *gsim_model_modalias(const struct gsim_model *model)
{
	int i;

	for (i = 0; i < GD25_SIM_NUM_PARTS; i++)
		if (gsim_models[i].id == model->id)
			return gsim_models[i].name;

	return gsim_models[0].name;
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

struct gsim_range gsim_model_protected(const struct gsim_model *model, u32 status)
{
	const struct gsim_protect *table = model->protect;
	bool bottom = status & table->bottom;
	unsigned int row = FIELD_GET(GSIM_BP2_0, status);
	u32 len;

	if (status & GSIM_BP & ~GSIM_BP2_0 & ~table->bottom)
		row += 8;
	len = table->kib[row] * SZ_1K;

	if (status & model->regs->cmp) {
		len = model->size - len;
		bottom = !bottom;
	}

	return (struct gsim_range){ bottom || !len ? 0 : model->size - len, len };
}
