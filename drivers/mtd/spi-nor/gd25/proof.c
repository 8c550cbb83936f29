// SPDX-License-Identifier: GPL-2.0
/*
 * A controller may accept a wide read and garble it, and a board may lack the lines
 * that it claims. So a wide read is compared with one on a single line.
 */

#include "chip.h"

/* Fewer bytes agree too easily. */
#define GD25_PROOF_LEN		8

/* Reads into the bus's register buffer, and returns how much. */
static size_t gd25_try_plain_read(struct gd25_chip *chip, bool fast, u32 addr, size_t len)
{
	struct gd25_cmd cmd;

	if (!gd25_commands_plain_read(chip, fast, &cmd))
		return 0;

	return gd25_bus_try_read(&chip->bus, cmd, addr, chip->bus.reg, len);
}

/* The same, as the stock driver would read, or else with the other command */
static size_t gd25_read_reference(struct gd25_chip *chip, u32 addr, size_t len)
{
	bool fast = !chip->slow_read;
	size_t got;

	got = gd25_try_plain_read(chip, fast, addr, len);
	if (got)
		return got;

	return gd25_try_plain_read(chip, !fast, addr, len);
}

/* The least that could be the cause of wrong data */
static enum gd25_feature gd25_suspect_feature(struct gd25_chip *chip)
{
	const struct gd25_cmd *read = &chip->cmds.read;

	if (gd25_bus_reads_are_mapped(&chip->bus))
		return GD25_MAPPED_READS;
	if (gd25_cmd_is_io_read(read))
		return GD25_IO_READS;
	if (read->data_lanes == 4)
		return GD25_QUAD_READS;

	return GD25_WIDE_READS;
}

static int gd25_reject_read(struct gd25_chip *chip)
{
	int ret;

	/* If the chip was at fault, the command is not. */
	ret = gd25_mode_check_answer(chip);
	if (ret)
		return ret;

	gd25_withhold(chip, gd25_suspect_feature(chip), "they return wrong data");
	chip->cmds.valid = false;
	return gd25_fault(&chip->bus, "%02Xh disagrees with a read on one line",
			  chip->cmds.read.opcode);
}

/* In a mapping, spi-npcm-fiu garbles all but the I/O reads that the stock driver sends. */
static bool gd25_mapping_may_garble(struct gd25_chip *chip)
{
	const struct gd25_commands *cmds = &chip->cmds;

	if (!gd25_bus_reads_are_mapped(&chip->bus))
		return false;

	return !gd25_cmd_is_io_read(&cmds->read) || cmds->relies_on_modes;
}

/* Uniform data, such as blank flash, reads the same on any number of lines. */
static bool gd25_is_conclusive(const u8 *sample, size_t len)
{
	return len >= GD25_PROOF_LEN && memchr_inv(sample, sample[0], len);
}

/**
 * gd25_prove_read() - compare a sample of a wide read with a read on one line
 * @chip: the chip, still in the modes of that read
 * @addr: where the read began
 * @data: what it gave
 * @len: of @data
 *
 * If the two differ, a feature is withheld, so that recovery chooses another read.
 * If they agree, @chip->cmds.unproved says whether the next read is compared too.
 *
 * Context: Bus lock held.
 * Return: 0, or -EIO after a fault, which a difference is.
 */
int gd25_prove_read(struct gd25_chip *chip, u32 addr, const u8 *data, size_t len)
{
	const u8 *sample = memchr_inv(data, 0xff, len);
	size_t offset, sample_len;

	if (!sample)
		sample = data;

	offset = sample - data;
	sample_len = min_t(size_t, len - offset, GD25_REG_SIZE);
	sample_len = gd25_read_reference(chip, addr + offset, sample_len);
	if (memcmp(sample, chip->bus.reg, sample_len))
		return gd25_reject_read(chip);

	if (gd25_is_conclusive(sample, sample_len) || !gd25_mapping_may_garble(chip))
		chip->cmds.unproved = false;

	return 0;
}
