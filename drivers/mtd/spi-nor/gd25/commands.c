// SPDX-License-Identifier: GPL-2.0
/*
 * Chooses the commands that suit the controller, the clock rate and the chip.
 * Controller drivers are tested with the stock driver's commands and little
 * else, so these are its choices, in its order and form.
 */

#include <linux/units.h>

#include "chip.h"

#define GD25_DC_EXTRA_CLOCKS	4

/**
 * struct gd25_variant - one way to read, program or erase in SPI mode
 * @opcode: with a 3-byte address
 * @opcode_4b: with a 4-byte address
 * @addr_lanes: for the address and the dummy clocks
 * @data_lanes: for the data
 * @dummy_clocks: with DC clear, and including those of the mode byte
 * @fallback: an I/O read is listed twice. This entry comes after the output read of
 *	the same width, and serves a chip that has DC set, needs A3h or lacks SFDP.
 */
struct gd25_variant {
	u8 opcode;
	u8 opcode_4b;
	u8 addr_lanes;
	u8 data_lanes;
	u8 dummy_clocks;
	bool fallback;
};

enum {
	GD25_QUAD_IO_READ,
	GD25_QUAD_OUTPUT_READ,
	GD25_QUAD_IO_FALLBACK,
	GD25_DUAL_IO_READ,
	GD25_DUAL_OUTPUT_READ,
	GD25_DUAL_IO_FALLBACK,
	GD25_FAST_READ,
	GD25_SLOW_READ,
};

/* The first variant that can be used wins. These two lists end with an empty one. */
static const struct gd25_variant gd25_reads[] = {
	[GD25_QUAD_IO_READ] = {
		.opcode = SPINOR_OP_READ_1_4_4,
		.opcode_4b = SPINOR_OP_READ_1_4_4_4B,
		.addr_lanes = 4,
		.data_lanes = 4,
		.dummy_clocks = 6,
	},
	[GD25_QUAD_OUTPUT_READ] = {
		.opcode = SPINOR_OP_READ_1_1_4,
		.opcode_4b = SPINOR_OP_READ_1_1_4_4B,
		.addr_lanes = 1,
		.data_lanes = 4,
		.dummy_clocks = 8,
	},
	[GD25_QUAD_IO_FALLBACK] = {
		.opcode = SPINOR_OP_READ_1_4_4,
		.opcode_4b = SPINOR_OP_READ_1_4_4_4B,
		.addr_lanes = 4,
		.data_lanes = 4,
		.dummy_clocks = 6,
		.fallback = true,
	},
	[GD25_DUAL_IO_READ] = {
		.opcode = SPINOR_OP_READ_1_2_2,
		.opcode_4b = SPINOR_OP_READ_1_2_2_4B,
		.addr_lanes = 2,
		.data_lanes = 2,
		.dummy_clocks = 4,
	},
	[GD25_DUAL_OUTPUT_READ] = {
		.opcode = SPINOR_OP_READ_1_1_2,
		.opcode_4b = SPINOR_OP_READ_1_1_2_4B,
		.addr_lanes = 1,
		.data_lanes = 2,
		.dummy_clocks = 8,
	},
	[GD25_DUAL_IO_FALLBACK] = {
		.opcode = SPINOR_OP_READ_1_2_2,
		.opcode_4b = SPINOR_OP_READ_1_2_2_4B,
		.addr_lanes = 2,
		.data_lanes = 2,
		.dummy_clocks = 4,
		.fallback = true,
	},
	[GD25_FAST_READ] = {
		.opcode = SPINOR_OP_READ_FAST,
		.opcode_4b = SPINOR_OP_READ_FAST_4B,
		.addr_lanes = 1,
		.data_lanes = 1,
		.dummy_clocks = 8,
	},
	[GD25_SLOW_READ] = {
		.opcode = SPINOR_OP_READ,
		.opcode_4b = SPINOR_OP_READ_4B,
		.addr_lanes = 1,
		.data_lanes = 1,
	},
	{ }
};

static const struct gd25_variant gd25_programs[] = {
	{
		.opcode = SPINOR_OP_PP_1_1_4,
		.opcode_4b = SPINOR_OP_PP_1_1_4_4B,
		.addr_lanes = 1,
		.data_lanes = 4,
	},
	{
		.opcode = SPINOR_OP_PP,
		.opcode_4b = SPINOR_OP_PP_4B,
		.addr_lanes = 1,
		.data_lanes = 1,
	},
	{ }
};

static const struct gd25_variant gd25_erases[] = {
	[GD25_OP_ERASE_4K] = {
		.opcode = SPINOR_OP_BE_4K,
		.opcode_4b = SPINOR_OP_BE_4K_4B,
		.addr_lanes = 1,
		.data_lanes = 1,
	},
	[GD25_OP_ERASE_32K] = {
		.opcode = SPINOR_OP_BE_32K,
		.opcode_4b = SPINOR_OP_BE_32K_4B,
		.addr_lanes = 1,
		.data_lanes = 1,
	},
	[GD25_OP_ERASE_64K] = {
		.opcode = SPINOR_OP_SE,
		.opcode_4b = SPINOR_OP_SE_4B,
		.addr_lanes = 1,
		.data_lanes = 1,
	},
};

static const struct gd25_variant *gd25_variants(enum spi_mem_data_dir dir)
{
	return dir == SPI_MEM_DATA_IN ? gd25_reads : gd25_programs;
}

static bool gd25_dc_is_set(const struct gd25_chip *chip)
{
	return chip->status.live & chip->part->sr.dc;
}

static struct gd25_cmd gd25_variant_cmd(struct gd25_chip *chip, const struct gd25_variant *variant,
					u8 addr_bytes)
{
	struct gd25_cmd cmd = {
		.opcode = addr_bytes == 4 ? variant->opcode_4b : variant->opcode,
		.addr_bytes = addr_bytes,
		.dummy_clocks = variant->dummy_clocks,
		.cmd_lanes = 1,
		.addr_lanes = variant->addr_lanes,
		.data_lanes = variant->data_lanes,
	};

	/* The command follows DC, not the other way round: a boot ROM may count on that bit. */
	if (gd25_cmd_is_io_read(&cmd) && gd25_dc_is_set(chip))
		cmd.dummy_clocks += GD25_DC_EXTRA_CLOCKS;

	return cmd;
}

/* A limit of 0 is unknown, and no rate is within it. */
static bool gd25_clock_within(struct gd25_chip *chip, u8 mhz)
{
	return mhz && gd25_bus_hz(&chip->bus) <= mhz * HZ_PER_MHZ;
}

static bool gd25_lanes_are_offered(struct gd25_chip *chip, u8 lanes, enum spi_mem_data_dir dir)
{
	if (lanes == 1)
		return true;
	if (lanes == 4 && !gd25_offers(chip, GD25_QUAD_READS))
		return false;
	if (dir == SPI_MEM_DATA_IN)
		return gd25_offers(chip, GD25_WIDE_READS);

	return gd25_offers(chip, GD25_QUAD_PROGRAM);
}

static bool gd25_io_read_is_legal(struct gd25_chip *chip, const struct gd25_variant *variant)
{
	bool slow_enough = gd25_clock_within(chip, chip->part->io_read_mhz);
	bool has_hpm = chip->part->sr.hpf;

	if (!gd25_offers(chip, GD25_IO_READS))
		return false;
	if (variant->fallback)
		return slow_enough || gd25_dc_is_set(chip) || has_hpm;

	return slow_enough && !gd25_dc_is_set(chip) && chip->sfdp.basic;
}

static bool gd25_slow_read_is_legal(struct gd25_chip *chip)
{
	return gd25_clock_within(chip, chip->part->read_mhz);
}

static bool gd25_variant_is_legal(struct gd25_chip *chip, const struct gd25_variant *variant,
				  enum spi_mem_data_dir dir)
{
	if (!gd25_lanes_are_offered(chip, variant->data_lanes, dir))
		return false;
	if (variant->addr_lanes > 1)
		return gd25_io_read_is_legal(chip, variant);
	if (variant->opcode == SPINOR_OP_READ)
		return gd25_slow_read_is_legal(chip);

	/* A board that does not allow 0Bh gets it only if the clock is too fast for 03h. */
	if (variant->opcode == SPINOR_OP_READ_FAST && chip->slow_read)
		return !gd25_slow_read_is_legal(chip);

	return true;
}

/* Returns the best read or program that can be used, or NULL. */
static const struct gd25_variant *gd25_pick(struct gd25_chip *chip, enum spi_mem_data_dir dir,
					    u8 addr_bytes)
{
	const struct gd25_variant *variant;

	for (variant = gd25_variants(dir); variant->opcode; variant++) {
		struct gd25_cmd cmd = gd25_variant_cmd(chip, variant, addr_bytes);

		if (!gd25_variant_is_legal(chip, variant, dir))
			continue;
		if (gd25_bus_supports(&chip->bus, cmd, dir))
			return variant;
	}

	return NULL;
}

/* Fills in @cmds, if there is a read, a program and a sector erase with @addr_bytes. */
static bool gd25_pick_with_address(struct gd25_chip *chip, u8 addr_bytes,
				   struct gd25_commands *cmds)
{
	struct gd25_cmd erase = gd25_variant_cmd(chip, &gd25_erases[GD25_OP_ERASE_4K], addr_bytes);
	const struct gd25_variant *read, *program;

	read = gd25_pick(chip, SPI_MEM_DATA_IN, addr_bytes);
	if (!read)
		return false;
	if (!gd25_bus_supports(&chip->bus, erase, SPI_MEM_NO_DATA))
		return false;

	program = gd25_pick(chip, SPI_MEM_DATA_OUT, addr_bytes);
	if (!program)
		return false;

	cmds->read = gd25_variant_cmd(chip, read, addr_bytes);
	cmds->program = gd25_variant_cmd(chip, program, addr_bytes);
	cmds->relies_on_modes = read->fallback;
	return true;
}

/* The 4-byte opcodes leave no state in the chip, so they come before the EAR. */
static bool gd25_pick_spi(struct gd25_chip *chip, struct gd25_commands *cmds)
{
	if (gd25_has_two_banks(chip->part) && gd25_pick_with_address(chip, 4, cmds))
		return true;

	return gd25_pick_with_address(chip, 3, cmds);
}

/**
 * gd25_commands_would_use_quad() - would a command use four lines?
 * @chip: the chip
 *
 * Context: Bus lock held.
 * Return: true if so. Otherwise WP# or HOLD# may be strapped, and QE must not be set.
 */
bool gd25_commands_would_use_quad(struct gd25_chip *chip)
{
	struct gd25_commands cmds;

	if (!gd25_pick_spi(chip, &cmds))
		return false;

	return gd25_commands_use_quad(&cmds);
}

/**
 * gd25_commands_can_send_4_bytes() - can the controller read with a 4-byte address?
 * @chip: the chip
 *
 * Context: Bus lock held.
 * Return: true if so.
 */
bool gd25_commands_can_send_4_bytes(struct gd25_chip *chip)
{
	return gd25_pick(chip, SPI_MEM_DATA_IN, 4);
}

/**
 * gd25_commands_can_send_qpi() - does the controller accept register commands as 4-4-4?
 * @chip: the chip, which need not be identified
 *
 * Context: Any.
 * Return: true if so.
 */
bool gd25_commands_can_send_qpi(struct gd25_chip *chip)
{
	struct gd25_bus *bus = &chip->bus;

	return gd25_bus_supports(bus, gd25_cmd(GD25_CMD_EXIT, 0, 4), SPI_MEM_NO_DATA) &&
	       gd25_bus_supports(bus, gd25_cmd(SPINOR_OP_RDSR, 0, 4), SPI_MEM_DATA_IN);
}

/* QPI keeps to 3-byte addresses: there 0Ch is a wrapping read, and ECh has a mode byte. */
static bool gd25_pick_qpi(struct gd25_chip *chip, struct gd25_commands *cmds)
{
	struct gd25_cmd read = gd25_cmd(SPINOR_OP_READ_FAST, 3, 4);
	struct gd25_cmd program = gd25_cmd(SPINOR_OP_PP, 3, 4);
	unsigned int i;

	if (!gd25_offers(chip, GD25_QPI))
		return false;
	if (!gd25_commands_would_use_quad(chip) || !gd25_commands_can_send_qpi(chip))
		return false;
	if (!gd25_bus_supports(&chip->bus, program, SPI_MEM_DATA_OUT))
		return false;

	for (i = 0; i < GD25_QPI_SETTINGS; i++) {
		const struct gd25_qpi_setting *setting = &chip->part->qpi[i];

		if (!gd25_clock_within(chip, setting->max_mhz))
			continue;

		read.dummy_clocks = setting->dummy_clocks;
		if (!gd25_bus_supports(&chip->bus, read, SPI_MEM_DATA_IN))
			continue;

		cmds->read = read;
		cmds->program = program;
		cmds->qpi = setting;
		cmds->relies_on_modes = true;
		return true;
	}

	return false;
}

/**
 * gd25_commands_next() - step through the reads or the programs that the chip has
 * @chip: the chip
 * @dir: %SPI_MEM_DATA_IN for the reads
 * @pos: the caller's cursor, which starts at 0
 * @cmd: receives the next command
 *
 * Context: Bus lock held.
 * Return: false if there is none left.
 */
bool gd25_commands_next(struct gd25_chip *chip, enum spi_mem_data_dir dir, unsigned int *pos,
			struct gd25_cmd *cmd)
{
	const struct gd25_variant *variants = gd25_variants(dir);

	while (variants[*pos].fallback)
		*pos += 1;
	if (!variants[*pos].opcode)
		return false;

	*cmd = gd25_variant_cmd(chip, &variants[*pos], chip->cmds.read.addr_bytes);
	*pos += 1;
	return true;
}

/**
 * gd25_commands_plain_read() - give a read on one line, with the address length in use
 * @chip: the chip
 * @fast: true for 0Bh, and false for 03h
 * @cmd: receives the command
 *
 * Context: Bus lock held.
 * Return: false if the clock is too fast for it.
 */
bool gd25_commands_plain_read(struct gd25_chip *chip, bool fast, struct gd25_cmd *cmd)
{
	unsigned int index = fast ? GD25_FAST_READ : GD25_SLOW_READ;

	*cmd = gd25_variant_cmd(chip, &gd25_reads[index], chip->cmds.read.addr_bytes);
	return fast || gd25_slow_read_is_legal(chip);
}

/**
 * gd25_commands_erase() - give an erase, in the mode and with the address length in use
 * @chip: the chip
 * @type: any but %GD25_OP_PROGRAM
 *
 * Context: Bus lock held.
 * Return: the command. @chip->cmds.erases says whether the controller can send it.
 */
struct gd25_cmd gd25_commands_erase(struct gd25_chip *chip, enum gd25_op_type type)
{
	const struct gd25_cmd *read = &chip->cmds.read;
	struct gd25_cmd spi;

	if (type == GD25_OP_ERASE_CHIP)
		return gd25_cmd(SPINOR_OP_CHIP_ERASE, 0, read->cmd_lanes);

	spi = gd25_variant_cmd(chip, &gd25_erases[type], read->addr_bytes);
	return gd25_cmd(spi.opcode, read->addr_bytes, read->cmd_lanes);
}

/**
 * gd25_commands_otp() - give a command for the security registers or the unique ID
 * @chip: the chip
 * @opcode: 42h, 44h, 48h or 4Bh. They have no 4-byte forms, and follow ADS.
 *
 * Context: Bus lock held.
 * Return: the command.
 */
struct gd25_cmd gd25_commands_otp(struct gd25_chip *chip, u8 opcode)
{
	struct gd25_cmd cmd = gd25_cmd(opcode, 3, 1);

	if (chip->mode.sr_bits & chip->part->sr.ads)
		cmd.addr_bytes = 4;
	if (opcode == SPINOR_OP_RSECR || opcode == GD25_CMD_UNIQUE_ID)
		cmd.dummy_clocks = BITS_PER_BYTE;

	return cmd;
}

static bool gd25_commands_are_in_use(struct gd25_chip *chip, const struct gd25_commands *picked)
{
	const struct gd25_commands *cmds = &chip->cmds;

	return cmds->valid &&
	       !memcmp(&picked->read, &cmds->read, sizeof(cmds->read)) &&
	       !memcmp(&picked->program, &cmds->program, sizeof(cmds->program));
}

static u8 gd25_supported_erases(struct gd25_chip *chip)
{
	enum gd25_op_type type;
	u8 erases = 0;

	for (type = GD25_OP_ERASE_4K; type <= GD25_OP_ERASE_CHIP; type++) {
		if (gd25_bus_supports(&chip->bus, gd25_commands_erase(chip, type), SPI_MEM_NO_DATA))
			erases |= BIT(type);
	}

	return erases;
}

static void gd25_commands_map(struct gd25_chip *chip)
{
	const struct gd25_commands *cmds = &chip->cmds;
	u32 size = cmds->banked ? GD25_BANK_SIZE : chip->part->size;

	gd25_bus_unmap(&chip->bus);
	if (gd25_offers(chip, GD25_MAPPED_READS))
		gd25_bus_map(&chip->bus, &cmds->read, SPI_MEM_DATA_IN, size);
	gd25_bus_map(&chip->bus, &cmds->program, SPI_MEM_DATA_OUT, size);
}

/**
 * gd25_commands_select() - choose @chip->cmds from the features that are still offered
 * @chip: the chip, with its status freshly read
 *
 * Commands that stay the same keep their mappings and their proof.
 *
 * Context: Bus lock held.
 * Return: 0, or -ENODEV if the controller cannot drive the chip.
 */
int gd25_commands_select(struct gd25_chip *chip)
{
	struct gd25_commands *cmds = &chip->cmds;
	struct gd25_commands picked = { .valid = true };

	if (!gd25_pick_qpi(chip, &picked) && !gd25_pick_spi(chip, &picked)) {
		dev_err(chip->bus.dev,
			"the controller lacks a read, program or erase command for %u Hz\n",
			gd25_bus_hz(&chip->bus));
		return -ENODEV;
	}

	if (gd25_commands_are_in_use(chip, &picked))
		return 0;

	*cmds = picked;
	cmds->banked = gd25_has_two_banks(chip->part) && cmds->read.addr_bytes == 3;
	if (cmds->banked)
		cmds->relies_on_modes = true;
	cmds->unproved = cmds->read.data_lanes > cmds->read.cmd_lanes;
	cmds->bytes_per_ms = gd25_bus_bytes_per_ms(&chip->bus, cmds->read.data_lanes);
	cmds->erases = gd25_supported_erases(chip);

	gd25_commands_map(chip);
	return 0;
}
