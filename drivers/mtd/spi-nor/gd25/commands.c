// SPDX-License-Identifier: GPL-2.0
/*
 * Chooses the commands that suit the controller, the clock rate and the chip.
 * Controller drivers are tested with the stock driver's commands and little
 * else, so these are its choices, in its order and form.
 */

#include <linux/units.h>

#include "gd25.h"

#define GD25_DC_EXTRA_CLOCKS	4
/* Fewer bytes agree too easily. */
#define GD25_PROOF_LEN		8

struct gd25_variant {
	u8 opcode;
	u8 opcode_4b;
	u8 addr_lanes;
	u8 data_lanes;
	u8 dummy_clocks;
	bool fragile;
};

/* An I/O read that leans on DC, on A3h or on no SFDP comes after the output read. */
static const struct gd25_variant gd25_reads[] = {
	{ SPINOR_OP_READ_1_4_4, SPINOR_OP_READ_1_4_4_4B, 4, 4, 6 },
	{ SPINOR_OP_READ_1_1_4, SPINOR_OP_READ_1_1_4_4B, 1, 4, 8 },
	{ SPINOR_OP_READ_1_4_4, SPINOR_OP_READ_1_4_4_4B, 4, 4, 6, true },
	{ SPINOR_OP_READ_1_2_2, SPINOR_OP_READ_1_2_2_4B, 2, 2, 4 },
	{ SPINOR_OP_READ_1_1_2, SPINOR_OP_READ_1_1_2_4B, 1, 2, 8 },
	{ SPINOR_OP_READ_1_2_2, SPINOR_OP_READ_1_2_2_4B, 2, 2, 4, true },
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
	cmd.dummy_clocks = v->dummy_clocks;
	/* DC stays as it is: a boot ROM may count on it. */
	if (v->addr_lanes > 1 && (gd->status.live & gd->part->sr.dc))
		cmd.dummy_clocks += GD25_DC_EXTRA_CLOCKS;

	return cmd;
}

static bool gd25_clock_within(struct gd25 *gd, u8 mhz)
{
	return mhz && gd->bus.mem->spi->max_speed_hz <= mhz * HZ_PER_MHZ;
}

static bool gd25_variant_is_legal(struct gd25 *gd, const struct gd25_variant *v,
				  enum spi_mem_data_dir dir)
{
	const struct gd25_part *part = gd->part;
	bool dc = gd->status.live & part->sr.dc;
	bool io_rate = gd25_clock_within(gd, part->io_read_mhz);

	if (v->data_lanes == 4 && !gd25_offers(gd, GD25_QUAD_READS))
		return false;
	if (v->data_lanes > 1 &&
	    !gd25_offers(gd, dir == SPI_MEM_DATA_IN ? GD25_WIDE_READS : GD25_QUAD_PROGRAM))
		return false;
	if (v->addr_lanes > 1)
		return gd25_offers(gd, GD25_IO_READS) &&
		       (v->fragile ? io_rate || dc || part->sr.hpf :
				     io_rate && !dc && gd->sfdp.basic);
	if (v->opcode == SPINOR_OP_READ_FAST && gd->slow_read)
		return !gd25_clock_within(gd, part->read_mhz);

	return v->opcode != SPINOR_OP_READ || gd25_clock_within(gd, part->read_mhz);
}

static const struct gd25_variant *gd25_pick(struct gd25 *gd, const struct gd25_variant *v,
					    u8 addr_bytes, enum spi_mem_data_dir dir,
					    struct gd25_cmd *cmd)
{
	for (; v->opcode; v++) {
		*cmd = gd25_variant_cmd(gd, v, addr_bytes);
		if (gd25_variant_is_legal(gd, v, dir) && gd25_bus_supports(gd, *cmd, dir))
			return v;
	}

	return NULL;
}

static bool gd25_pick_set(struct gd25 *gd, u8 addr_bytes, struct gd25_commands *set)
{
	struct gd25_cmd erase = gd25_variant_cmd(gd, &gd25_erases[GD25_OP_ERASE_4K], addr_bytes);
	const struct gd25_variant *read;

	read = gd25_pick(gd, gd25_reads, addr_bytes, SPI_MEM_DATA_IN, &set->read);
	set->fragile = read && read->fragile;

	return read && gd25_bus_supports(gd, erase, SPI_MEM_NO_DATA) &&
	       gd25_pick(gd, gd25_programs, addr_bytes, SPI_MEM_DATA_OUT, &set->program);
}

/* The 4-byte opcodes leave no state in the chip, so they come before the EAR. */
static bool gd25_pick_spi(struct gd25 *gd, struct gd25_commands *set)
{
	return (gd->part->size > GD25_BANK_SIZE && gd25_pick_set(gd, 4, set)) ||
	       gd25_pick_set(gd, 3, set);
}

/* Would a command use four lines? If not, WP# or HOLD# may be strapped. */
bool gd25_commands_have_quad(struct gd25 *gd)
{
	struct gd25_commands set;

	return gd25_pick_spi(gd, &set) && (set.read.data_lanes == 4 || set.program.data_lanes == 4);
}

bool gd25_commands_have_4_bytes(struct gd25 *gd)
{
	struct gd25_cmd read;

	return gd25_pick(gd, gd25_reads, 4, SPI_MEM_DATA_IN, &read);
}

/* Does the controller accept register commands as 4-4-4? */
bool gd25_commands_have_qpi(struct gd25 *gd)
{
	return gd25_bus_supports(gd, gd25_cmd(GD25_CMD_EXIT, 0, 4), SPI_MEM_NO_DATA) &&
	       gd25_bus_supports(gd, gd25_cmd(SPINOR_OP_RDSR, 0, 4), SPI_MEM_DATA_IN);
}

/* QPI keeps to 3-byte addresses: there 0Ch is a wrapping read, and ECh has a mode byte. */
static bool gd25_pick_qpi(struct gd25 *gd, struct gd25_commands *set)
{
	const struct gd25_qpi_setting *qpi = gd->part->qpi;

	set->read = gd25_cmd(SPINOR_OP_READ_FAST, 3, 4);
	set->program = gd25_cmd(SPINOR_OP_PP, 3, 4);
	if (!gd25_offers(gd, GD25_QPI) || !gd25_commands_have_quad(gd) ||
	    !gd25_commands_have_qpi(gd) || !gd25_bus_supports(gd, set->program, SPI_MEM_DATA_OUT))
		return false;

	for (; !set->qpi && qpi < gd->part->qpi + ARRAY_SIZE(gd->part->qpi); qpi++) {
		set->read.dummy_clocks = qpi->dummy_clocks;
		if (gd25_clock_within(gd, qpi->max_mhz) &&
		    gd25_bus_supports(gd, set->read, SPI_MEM_DATA_IN))
			set->qpi = qpi;
	}

	return set->qpi;
}

/* Steps through the reads or the programs that the chip has. @pos starts at 0. */
bool gd25_commands_next(struct gd25 *gd, enum spi_mem_data_dir dir, unsigned int *pos,
			struct gd25_cmd *cmd)
{
	const struct gd25_variant *v = dir == SPI_MEM_DATA_IN ? gd25_reads : gd25_programs;

	*pos += v[*pos].fragile;
	*cmd = gd25_variant_cmd(gd, &v[(*pos)++], gd->cmds.read.addr_bytes);
	return cmd->opcode;
}

struct gd25_cmd gd25_commands_erase(struct gd25 *gd, enum gd25_op_type type)
{
	const struct gd25_cmd *read = &gd->cmds.read;

	if (type == GD25_OP_ERASE_CHIP)
		return gd25_cmd(SPINOR_OP_CHIP_ERASE, 0, read->cmd_lanes);

	return gd25_cmd(gd25_variant_cmd(gd, &gd25_erases[type], read->addr_bytes).opcode,
			read->addr_bytes, read->cmd_lanes);
}

/* These have no 4-byte opcode, and follow ADS. */
struct gd25_cmd gd25_commands_otp(struct gd25 *gd, u8 opcode, bool reads)
{
	struct gd25_cmd cmd = gd25_cmd(opcode, gd->mode.sr_bits & gd->part->sr.ads ? 4 : 3, 1);

	cmd.dummy_clocks = reads ? BITS_PER_BYTE : 0;
	return cmd;
}

int gd25_commands_select(struct gd25 *gd)
{
	struct gd25_commands *cmds = &gd->cmds, set = { };
	enum gd25_op_type type;

	if (!gd25_pick_qpi(gd, &set) && !gd25_pick_spi(gd, &set)) {
		dev_err(gd->dev, "the controller lacks a read, program or erase command for %u Hz\n",
			gd->bus.mem->spi->max_speed_hz);
		return -ENODEV;
	}

	if (!memcmp(&set.read, &cmds->read, sizeof(set.read)) &&
	    !memcmp(&set.program, &cmds->program, sizeof(set.program)))
		return 0;

	*cmds = set;
	cmds->banked = gd->part->size > GD25_BANK_SIZE && set.read.addr_bytes == 3;
	cmds->fragile |= cmds->banked || set.qpi;
	cmds->unproved = set.read.data_lanes > set.read.cmd_lanes;
	for (type = GD25_OP_ERASE_4K; type <= GD25_OP_ERASE_CHIP; type++)
		if (gd25_bus_supports(gd, gd25_commands_erase(gd, type), SPI_MEM_NO_DATA))
			cmds->erases |= BIT(type);

	gd25_bus_map(gd);
	return 0;
}

/* Gives up the least that could be the cause. Recovery then chooses again. */
static int gd25_commands_demote(struct gd25 *gd, bool mapped)
{
	const struct gd25_cmd *read = &gd->cmds.read;
	int ret = gd25_fault(gd, "%02Xh disagrees with a read on one line", read->opcode);

	gd25_withhold(gd, mapped ? GD25_MAPPED_READS : read->addr_lanes > 1 ? GD25_IO_READS :
		      read->data_lanes == 4 ? GD25_QUAD_READS : GD25_WIDE_READS,
		      "they return wrong data");
	gd->cmds.read.opcode = 0;
	return ret;
}

/* Reads on one line as the stock driver would, or else the other way. */
static size_t gd25_read_plain(struct gd25 *gd, u32 addr, size_t len)
{
	const struct gd25_variant *fast = &gd25_reads[ARRAY_SIZE(gd25_reads) - 3];
	u8 addr_bytes = gd->cmds.read.addr_bytes;
	size_t got = 0;
	int i;

	for (i = 0; i < 2 && !got; i++) {
		bool slow = i != gd->slow_read;

		if (!slow || gd25_clock_within(gd, gd->part->read_mhz))
			got = gd25_bus_try_read(gd, gd25_variant_cmd(gd, fast + slow, addr_bytes),
						addr, gd->bus.reg, len);
	}

	return got;
}

/*
 * Compares @data, fresh from a wide read, with a read on one line. Blank flash
 * proves nothing. That matters only in a mapping, where spi-npcm-fiu garbles all
 * but the usual I/O reads, so only such a read is compared again.
 */
int gd25_commands_prove(struct gd25 *gd, u32 addr, const u8 *data, size_t len)
{
	bool mapped = gd->bus.read_map && !gd->bus.read_map->nodirmap;
	const u8 *at = memchr_inv(data, 0xff, len) ?: data;
	struct gd25_commands *cmds = &gd->cmds;

	len = min_t(size_t, data + len - at, GD25_REG_SIZE);
	len = gd25_read_plain(gd, addr + (at - data), len);
	if (memcmp(at, gd->bus.reg, len))
		return gd25_status_check_id(gd) ?: gd25_mode_check(gd) ?:
		       gd25_commands_demote(gd, mapped);

	cmds->unproved = mapped && (cmds->read.addr_lanes == 1 || cmds->fragile) &&
			 (len < GD25_PROOF_LEN || !memchr_inv(at, *at, len));
	return 0;
}
