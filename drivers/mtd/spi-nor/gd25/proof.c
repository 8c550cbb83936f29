// SPDX-License-Identifier: GPL-2.0
/*
 * A controller may accept a wide read and garble it, and a board may lack the lines
 * that it claims. So a wide read is compared with one on a single line.
 */

#include "chip.h"

/* Fewer bytes agree too easily. */
#define GD25_PROOF_LEN		4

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

/* @len receives how much of @sample the controller has let this compare. */
static int gd25_compare_sample(struct gd25_chip *chip, u32 addr, const u8 *sample, size_t *len)
{
	*len = gd25_read_reference(chip, addr, *len);
	if (memcmp(sample, chip->bus.reg, *len))
		return gd25_reject_read(chip);

	return 0;
}

/* With the wrong number of dummy clocks, a read that looks uniform has lost one of its ends. */
static int gd25_compare_ends(struct gd25_chip *chip, u32 addr, const u8 *data, size_t len)
{
	size_t sample_len = min_t(size_t, len, GD25_REG_SIZE);
	size_t offset;
	int ret;

	ret = gd25_compare_sample(chip, addr, data, &sample_len);
	if (ret)
		return ret;

	offset = len - sample_len;
	if (!offset || !sample_len)
		return 0;

	return gd25_compare_sample(chip, addr + offset, data + offset, &sample_len);
}

/**
 * gd25_prove_read() - compare a sample of a wide read with a read on one line
 * @chip: the chip, still in the modes of that read
 * @addr: where the read began
 * @data: what it gave
 * @len: of @data
 *
 * If the two differ, a feature is withheld, so that recovery chooses another read.
 * Uniform data, such as blank flash, reads the same on any lines and with any number of
 * dummy clocks. So only a sample in which the data changes clears @chip->cmds.unproved.
 *
 * Context: Bus lock held.
 * Return: 0, or -EIO after a fault, which a difference is.
 */
int gd25_prove_read(struct gd25_chip *chip, u32 addr, const u8 *data, size_t len)
{
	const u8 *change = memchr_inv(data, data[0], len);
	size_t offset, sample_len;
	int ret;

	if (!change)
		return gd25_compare_ends(chip, addr, data, len);

	offset = change - 1 - data;
	sample_len = min_t(size_t, len - offset, GD25_REG_SIZE);
	ret = gd25_compare_sample(chip, addr + offset, data + offset, &sample_len);
	if (ret)
		return ret;

	/* A controller that cannot read on one line leaves nothing to compare with. */
	if (sample_len >= GD25_PROOF_LEN || sample_len == 0)
		chip->cmds.unproved = false;

	return 0;
}
