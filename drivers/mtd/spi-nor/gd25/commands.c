// SPDX-License-Identifier: GPL-2.0
/* Chooses the commands that suit the controller, the clock rate and the chip. */

#include <linux/units.h>

#include "gd25.h"

#define GD25_DC0_EXTRA_CLOCKS	4

struct gd25_variant {
	u8 opcode;
	u8 opcode_4b;
	u8 addr_lanes;
	u8 data_lanes;
	u8 dummy_clocks;
	bool mode_byte;
};

/*
 * Best first. The I/O reads save a few clocks, but their mode byte rules out
 * a dirmap, so they serve only a controller that lacks the output read.
 */
static const struct gd25_variant gd25_reads[] = {
	{ SPINOR_OP_READ_1_1_4, SPINOR_OP_READ_1_1_4_4B, 1, 4, 8 },
	{ SPINOR_OP_READ_1_4_4, SPINOR_OP_READ_1_4_4_4B, 4, 4, 4, true },
	{ SPINOR_OP_READ_1_1_2, SPINOR_OP_READ_1_1_2_4B, 1, 2, 8 },
	{ SPINOR_OP_READ_1_2_2, SPINOR_OP_READ_1_2_2_4B, 2, 2, 0, true },
	{ SPINOR_OP_READ_FAST, SPINOR_OP_READ_FAST_4B, 1, 1, 8 },
	{ SPINOR_OP_READ, SPINOR_OP_READ_4B, 1, 1, 0 },
	{ }
};

static const struct gd25_variant gd25_programs[] = {
	{ SPINOR_OP_PP_1_1_4, SPINOR_OP_PP_1_1_4_4B, 1, 4 },
	{ SPINOR_OP_PP, SPINOR_OP_PP_4B, 1, 1 },
	{ }
};

static const struct gd25_variant gd25_erases[] = {
	[GD25_OP_ERASE_4K] = { SPINOR_OP_BE_4K, SPINOR_OP_BE_4K_4B, 1, 1 },
	[GD25_OP_ERASE_32K] = { SPINOR_OP_BE_32K, SPINOR_OP_BE_32K_4B, 1, 1 },
	[GD25_OP_ERASE_64K] = { SPINOR_OP_SE, SPINOR_OP_SE_4B, 1, 1 },
};

static struct gd25_cmd gd25_variant_cmd(struct gd25 *gd, const struct gd25_variant *v,
					u8 addr_bytes)
{
	struct gd25_cmd cmd = gd25_cmd(addr_bytes == 4 ? v->opcode_4b : v->opcode, addr_bytes, 1);

	cmd.addr_lanes = v->addr_lanes;
	cmd.data_lanes = v->data_lanes;
	cmd.mode_byte = v->mode_byte;
	cmd.dummy_clocks = v->dummy_clocks;
	if (v->mode_byte && (gd->sr & GD25_SR_DC0))
		cmd.dummy_clocks += GD25_DC0_EXTRA_CLOCKS;

	return cmd;
}

static bool gd25_variant_is_legal(struct gd25 *gd, const struct gd25_variant *v,
				  enum spi_mem_data_dir dir)
{
	u32 hz = gd->mem->spi->max_speed_hz;

	if (v->data_lanes == 4 && !gd->want_quad)
		return false;
	if (v->data_lanes > 1 && dir == SPI_MEM_DATA_IN && !gd->want_wide_read)
		return false;
	/* The DC bits stay as they are: a boot ROM may count on them. */
	if (v->mode_byte && !(gd->sr & GD25_SR_DC0))
		return hz <= gd->part->io_read_hz;
	if (v->opcode == SPINOR_OP_READ_FAST && gd->slow_read)
		return hz > gd->part->read_hz;
	if (v->opcode == SPINOR_OP_READ)
		return hz <= gd->part->read_hz;

	return true;
}

static bool gd25_pick(struct gd25 *gd, const struct gd25_variant *v, u8 addr_bytes,
		      enum spi_mem_data_dir dir, struct gd25_cmd *cmd)
{
	for (; v->opcode; v++) {
		*cmd = gd25_variant_cmd(gd, v, addr_bytes);
		if (gd25_variant_is_legal(gd, v, dir) && gd25_bus_supports(gd, cmd, dir))
			return true;
	}

	return false;
}

static bool gd25_pick_set(struct gd25 *gd, u8 addr_bytes, struct gd25_cmd *read,
			  struct gd25_cmd *program)
{
	struct gd25_cmd erase = gd25_variant_cmd(gd, &gd25_erases[GD25_OP_ERASE_4K], addr_bytes);

	return gd25_bus_supports(gd, &erase, SPI_MEM_NO_DATA) &&
	       gd25_pick(gd, gd25_reads, addr_bytes, SPI_MEM_DATA_IN, read) &&
	       gd25_pick(gd, gd25_programs, addr_bytes, SPI_MEM_DATA_OUT, program);
}

/* The 4-byte opcodes leave no state in the chip, so they come before the EAR. */
static bool gd25_pick_spi(struct gd25 *gd, struct gd25_cmd *read, struct gd25_cmd *program)
{
	return (gd->part->size > GD25_BANK_SIZE && gd25_pick_set(gd, 4, read, program)) ||
	       gd25_pick_set(gd, 3, read, program);
}

/* Would a command use four lines? If not, WP# or HOLD# may be strapped. */
bool gd25_commands_have_quad(struct gd25 *gd)
{
	struct gd25_cmd read, program;

	return gd25_pick_spi(gd, &read, &program) &&
	       (read.data_lanes == 4 || program.data_lanes == 4);
}

bool gd25_commands_have_4_bytes(struct gd25 *gd)
{
	struct gd25_cmd read;

	return gd25_pick(gd, gd25_reads, 4, SPI_MEM_DATA_IN, &read);
}

/* Can the controller send register commands as 4-4-4? */
bool gd25_commands_have_qpi(struct gd25 *gd)
{
	struct gd25_cmd leave = gd25_cmd(GD25_CMD_EXIT, 0, 4);
	struct gd25_cmd status = gd25_cmd(SPINOR_OP_RDSR, 0, 4);

	return gd25_bus_supports(gd, &leave, SPI_MEM_NO_DATA) &&
	       gd25_bus_supports(gd, &status, SPI_MEM_DATA_IN);
}

/*
 * QPI keeps to 3-byte addresses: there 0Ch is a wrapping read, and ECh has a
 * mode byte.
 */
static const struct gd25_qpi_setting *gd25_pick_qpi(struct gd25 *gd, struct gd25_cmd *read,
						    struct gd25_cmd *program)
{
	unsigned int i;

	if (!gd->want_qpi || !gd->want_quad || !gd25_commands_have_qpi(gd))
		return NULL;

	*read = gd25_cmd(SPINOR_OP_READ_FAST, 3, 4);
	*program = gd25_cmd(SPINOR_OP_PP, 3, 4);
	if (!gd25_bus_supports(gd, program, SPI_MEM_DATA_OUT))
		return NULL;

	for (i = 0; i < ARRAY_SIZE(gd->part->qpi); i++) {
		const struct gd25_qpi_setting *setting = &gd->part->qpi[i];

		read->dummy_clocks = setting->dummy_clocks;
		if (gd->mem->spi->max_speed_hz <= setting->max_mhz * HZ_PER_MHZ &&
		    gd25_bus_supports(gd, read, SPI_MEM_DATA_IN))
			return setting;
	}

	return NULL;
}

/* Some controllers have a list of opcodes. These are the ones that can be spared. */
static void gd25_pick_extras(struct gd25 *gd)
{
	struct gd25_cmd suspend = gd25_cmd(GD25_CMD_SUSPEND, 0, gd->read.cmd_lanes);
	struct gd25_cmd resume = gd25_cmd(GD25_CMD_RESUME, 0, gd->read.cmd_lanes);
	enum gd25_op_type type;
	u8 erases = 0;

	for (type = GD25_OP_ERASE_32K; type <= GD25_OP_ERASE_CHIP; type++) {
		struct gd25_cmd erase = gd25_commands_erase(gd, type);

		if (gd25_bus_supports(gd, &erase, SPI_MEM_NO_DATA))
			erases |= BIT(type);
	}

	WRITE_ONCE(gd->erases, erases);
	gd->can_suspend = gd25_bus_supports(gd, &suspend, SPI_MEM_NO_DATA) &&
			  gd25_bus_supports(gd, &resume, SPI_MEM_NO_DATA);
}

int gd25_commands_select(struct gd25 *gd)
{
	struct gd25_cmd read, program;

	gd->qpi_setting = gd25_pick_qpi(gd, &read, &program);
	if (!gd->qpi_setting && !gd25_pick_spi(gd, &read, &program)) {
		dev_err(gd->dev, "the controller lacks a read, program or erase command for %u Hz\n",
			gd->mem->spi->max_speed_hz);
		return -EOPNOTSUPP;
	}

	gd->banked = gd->part->size > GD25_BANK_SIZE && read.addr_bytes == 3;
	gd25_bus_map(gd, &read, &program);
	gd25_pick_extras(gd);
	return 0;
}

struct gd25_cmd gd25_commands_erase(struct gd25 *gd, enum gd25_op_type type)
{
	struct gd25_cmd cmd;

	if (type == GD25_OP_ERASE_CHIP)
		return gd25_cmd(SPINOR_OP_CHIP_ERASE, 0, gd->read.cmd_lanes);

	cmd = gd25_variant_cmd(gd, &gd25_erases[type], gd->read.addr_bytes);
	return gd25_cmd(cmd.opcode, cmd.addr_bytes, gd->read.cmd_lanes);
}
