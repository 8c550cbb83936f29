// SPDX-License-Identifier: GPL-2.0
/*
 * Reads the status registers. SPI has no acknowledge: a chip that is gone, held
 * or reset leaves the lines all high or all low, and that must not pass for data.
 */

#include "gd25.h"

#define GD25_STABLE_READS	5

static int gd25_status_silent(struct gd25 *gd)
{
	return gd25_fault(gd, "the chip does not answer");
}

/* Reads once, and returns, the registers that hold a bit of @mask. */
int gd25_status_peek(struct gd25 *gd, u32 mask)
{
	static const u8 opcodes[] = { SPINOR_OP_RDSR, SPINOR_OP_RDCR, GD25_CMD_RDSR3 };
	unsigned int i;
	int sr = 0;

	for (i = 0; i < ARRAY_SIZE(opcodes); i++) {
		unsigned int shift = i * BITS_PER_BYTE;
		int val = mask >> shift & U8_MAX ? gd25_bus_read_reg(gd, opcodes[i], 1) : 0;

		if (val < 0)
			return val;
		sr |= val << shift;
	}

	/* No chip has all of SR2 set: that takes both suspend bits, or a reserved one. */
	return (sr & GD25_SR2) == GD25_SR2 ? gd25_status_silent(gd) : sr;
}

/* Returns SR1. A result of 0 may also be silence. */
int gd25_status_poll(struct gd25 *gd)
{
	int sr = gd25_bus_read_reg(gd, SPINOR_OP_RDSR, 1);

	if (sr == GD25_SR1 && gd25_status_peek(gd, GD25_SR2) < 0)
		return -EAGAIN;

	return sr;
}

/* Only a chip that is there, awake, idle and in the expected mode gives its ID. */
int gd25_status_check_id(struct gd25 *gd)
{
	const u8 *id = gd->part->id;
	int ret = gd25_bus_read_reg(gd, SPINOR_OP_RDID, GD25_ID_LEN);

	if (ret < 0)
		return ret;

	return ret == (id[0] | id[1] << 8 | id[2] << 16) ? 0 : gd25_status_silent(gd);
}

/* A bit that changes by itself has come from the stored copy, or is taken to be in it. */
static void gd25_status_note(struct gd25 *gd, u32 sr)
{
	struct gd25_status *status = &gd->status;
	u32 changed = (sr ^ status->live) & gd25_writable_bits(gd->part);

	if (changed & gd25_lock_bits(gd->part))
		changed |= gd25_lock_bits(gd->part);
	changed &= sr ^ status->stored;

	status->stored ^= changed;
	status->known &= ~changed;
	status->live = sr;
}

/* Reads all registers into gd->status, until two reads agree. */
int gd25_status_read(struct gd25 *gd)
{
	int i, sr, last = -1;

	for (i = 0; i < GD25_STABLE_READS; i++) {
		sr = gd25_status_peek(gd, gd25_status_bits(gd->part));
		if (sr < 0)
			return sr;

		if (sr == last) {
			/* All zeroes is a valid status: it takes the ID to rule out silence. */
			if (!sr && gd25_status_check_id(gd))
				return -EAGAIN;

			gd25_status_note(gd, sr);
			return 0;
		}
		last = sr;
	}

	return gd25_fault(gd, "no two status reads agree");
}

int gd25_status_write_enable(struct gd25 *gd)
{
	int sr = gd25_bus_command(gd, SPINOR_OP_WREN) ?: gd25_status_poll(gd);

	if (sr < 0)
		return sr;
	if ((sr & (GD25_SR_WIP | GD25_SR_WEL)) != GD25_SR_WEL)
		return gd25_fault(gd, "the chip did not accept write enable (SR1 %02x)", sr);

	return 0;
}
