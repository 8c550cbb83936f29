// SPDX-License-Identifier: GPL-2.0
/*
 * Reads the status registers. SPI has no acknowledge: a chip that is gone, held
 * or reset leaves the lines undriven, and that must not pass for data.
 */

#include <linux/bitfield.h>

#include "chip.h"

#define GD25_TWICE	2

static int gd25_fault_silent(struct gd25_chip *chip)
{
	return gd25_fault(&chip->bus, "the chip does not answer");
}

/**
 * gd25_fault_other_master() - record the fault of an operation that is not the driver's
 * @chip: the chip
 *
 * Context: Bus lock held.
 * Return: -EIO.
 */
int gd25_fault_other_master(struct gd25_chip *chip)
{
	return gd25_fault(&chip->bus, "the chip is busy with another master's operation");
}

/**
 * gd25_status_peek() - read some status registers once, and record nothing
 * @chip: the chip, which may be busy
 * @mask: each register that holds one of these bits is read
 * @sr: receives those registers in their places, and 0 for the others
 *
 * Context: Bus lock held.
 * Return: 0, or -EIO after a fault.
 */
int gd25_status_peek(struct gd25_chip *chip, u32 mask, u32 *sr)
{
	static const u8 opcodes[] = { SPINOR_OP_RDSR, SPINOR_OP_RDCR, GD25_CMD_RDSR3 };
	unsigned int i;
	u8 val;
	int ret;

	*sr = 0;

	for (i = 0; i < ARRAY_SIZE(opcodes); i++) {
		unsigned int shift = i * BITS_PER_BYTE;

		if (!(mask & (GD25_SR1 << shift)))
			continue;

		ret = gd25_bus_read_reg(&chip->bus, opcodes[i], &val, sizeof(val));
		if (ret)
			return ret;

		*sr |= val << shift;
	}

	/* No chip has all of SR2 set: that takes both suspend bits, or a reserved one. */
	if ((*sr & GD25_SR2) == GD25_SR2)
		return gd25_fault_silent(chip);

	return 0;
}

/* A chip repeats a status register for as long as the clock runs. */
static bool gd25_status_try_read_twice(struct gd25_bus *bus, u8 opcode, u8 *buf)
{
	struct gd25_cmd cmd = gd25_cmd(opcode, 0, gd25_bus_lanes(bus));

	if (gd25_bus_try_read(bus, cmd, 0, bus->reg, GD25_TWICE) != GD25_TWICE)
		return false;

	memcpy(buf, bus->reg, GD25_TWICE);
	return true;
}

/**
 * gd25_status_is_driven() - does a chip answer status reads in the current mode?
 * @bus: the way to a chip that may be busy, and need not be identified
 *
 * In QPI mode undriven lines start from the end of the opcode, so one byte of them can
 * be nearly anything. But 05h and 35h end alike, and get the same answer from them.
 *
 * Context: Bus lock held.
 * Return: false if the answers could come from undriven lines, or the reads fail.
 */
bool gd25_status_is_driven(struct gd25_bus *bus)
{
	u8 sr1[GD25_TWICE], sr2[GD25_TWICE];

	if (!gd25_status_try_read_twice(bus, SPINOR_OP_RDSR, sr1))
		return false;
	if (!gd25_looks_undriven(sr1, sizeof(sr1)))
		return true;

	/* Send 35h only if there is doubt: to other makers' chips it means "enter QPI". */
	if (!gd25_status_try_read_twice(bus, SPINOR_OP_RDCR, sr2))
		return false;

	return sr2[0] == sr2[1] && sr2[0] != sr1[0] && sr2[1] != sr1[1];
}

/**
 * gd25_status_poll() - read SR1 once, and record nothing
 * @chip: the chip, which may be busy
 * @sr1: receives the register. A value of 0 may also come from a silent chip.
 *
 * Context: Bus lock held.
 * Return: 0, or -EIO after a fault.
 */
int gd25_status_poll(struct gd25_chip *chip, u32 *sr1)
{
	bool may_be_silence;
	u8 val;
	int ret;

	ret = gd25_bus_read_reg(&chip->bus, SPINOR_OP_RDSR, &val, sizeof(val));
	if (ret)
		return ret;

	*sr1 = val;

	/* A silent chip must not be waited for as a busy one. */
	may_be_silence = val == GD25_SR1 || (chip->bus.qpi && (val & GD25_SR_WIP));
	if (may_be_silence && !gd25_status_is_driven(&chip->bus))
		return gd25_fault_silent(chip);

	return 0;
}

/**
 * gd25_status_check_suspended() - check that the chip is as a reader has suspended it
 * @chip: the chip, with @chip->suspended_sr2 set
 * @mask: %GD25_SR2, and %GD25_SR_WIP to rule out another master's program as well
 *
 * Context: Bus lock held.
 * Return: 0, or -EIO after a fault.
 */
int gd25_status_check_suspended(struct gd25_chip *chip, u32 mask)
{
	u32 sr;
	int ret;

	ret = gd25_status_peek(chip, mask, &sr);
	if (ret)
		return ret;
	if ((sr & mask) != chip->suspended_sr2)
		return gd25_fault(&chip->bus, "the chip has lost its suspended operation");

	return 0;
}

/**
 * gd25_status_check_id() - check that the chip answers
 * @chip: the chip
 *
 * Only a chip that is there, awake, not busy and in the expected mode gives its ID.
 *
 * Context: Bus lock held.
 * Return: 0, or -EIO after a fault.
 */
int gd25_status_check_id(struct gd25_chip *chip)
{
	u8 id[GD25_ID_LEN];
	int ret;

	ret = gd25_bus_read_reg(&chip->bus, SPINOR_OP_RDID, id, sizeof(id));
	if (ret)
		return ret;
	if (gd25_part_has_id(chip->part, id))
		return 0;

	/* No datasheet promises an answer to 9Fh during a suspension. */
	if (chip->suspended_sr2)
		return gd25_status_check_suspended(chip, GD25_SR_WIP | GD25_SR2);

	return gd25_fault_silent(chip);
}

static int gd25_status_read_until_stable(struct gd25_chip *chip, u32 *sr)
{
	u32 mask = gd25_status_bits(chip->part);
	u32 previous;
	int i, ret;

	ret = gd25_status_peek(chip, mask, sr);
	if (ret)
		return ret;

	for (i = 0; i < GD25_TRIES; i++) {
		previous = *sr;
		ret = gd25_status_peek(chip, mask, sr);
		if (ret)
			return ret;
		if (*sr == previous)
			return 0;
	}

	return gd25_fault(&chip->bus, "no two status reads agree");
}

static void gd25_status_record(struct gd25_chip *chip, u32 sr)
{
	struct gd25_status *status = &chip->status;
	u32 changed = (sr ^ status->live) & gd25_writable_bits(chip->part);

	if (changed && status->changed)
		status->changed_again = true;

	status->changed |= changed;
	status->live = sr;
}

/**
 * gd25_status_read() - read all status registers into @chip->status, until two reads agree
 * @chip: the chip, which may be busy
 *
 * Context: Bus lock held.
 * Return: 0, or -EIO after a fault. @chip->status is then as it was.
 */
int gd25_status_read(struct gd25_chip *chip)
{
	bool registers_are_alike;
	u32 sr;
	int ret;

	ret = gd25_status_read_until_stable(chip, &sr);
	if (ret)
		return ret;

	/* All zeroes is a valid status, so it takes the ID to rule out silence. */
	if (sr == 0) {
		ret = gd25_status_check_id(chip);
		if (ret)
			return ret;
	}

	registers_are_alike = FIELD_GET(GD25_SR1, sr) == FIELD_GET(GD25_SR2, sr);
	if (chip->bus.qpi && registers_are_alike && !gd25_status_is_driven(&chip->bus))
		return gd25_fault_silent(chip);

	gd25_status_record(chip, sr);
	return 0;
}

/**
 * gd25_is_protected() - look a range up in the status as it was last read
 * @chip: the chip
 * @addr: the start of the range
 * @len: its length
 *
 * Context: Bus lock held.
 * Return: true if any of it is protected.
 */
bool gd25_is_protected(const struct gd25_chip *chip, u32 addr, u32 len)
{
	return gd25_overlaps(gd25_range_decode(chip->part, chip->status.live), addr, len);
}

/**
 * gd25_status_write_enable() - send 06h, and check that it set WEL
 * @chip: the chip, which must be idle
 *
 * Context: Bus lock held.
 * Return: 0, or -EIO after a fault.
 */
int gd25_status_write_enable(struct gd25_chip *chip)
{
	u32 sr1;
	int ret;

	ret = gd25_bus_command(&chip->bus, SPINOR_OP_WREN);
	if (ret)
		return ret;

	ret = gd25_status_poll(chip, &sr1);
	if (ret)
		return ret;
	if ((sr1 & GD25_SR_WIP) || !(sr1 & GD25_SR_WEL))
		return gd25_fault(&chip->bus, "the chip did not accept write enable (SR1 %02x)",
				  sr1);

	return 0;
}
