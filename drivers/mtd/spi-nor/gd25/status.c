// SPDX-License-Identifier: GPL-2.0
/*
 * Reads the status registers. SPI has no acknowledge: a chip that is gone, held
 * or reset leaves the lines all high or all low, and that must not pass for data.
 */

#include <linux/bitfield.h>

#include "gd25.h"

#define GD25_STABLE_READS	4

/* The bits that may be written back as they were read. LB and SRP1 never are. */
u32 gd25_status_writable(const struct gd25_part *part)
{
	u32 bits = GD25_SR_BP | GD25_SR_SRP0 | GD25_SR_QE | part->sr.cmp;

	if (part->has_sr3)
		bits |= GD25_SR_DC | GD25_SR_ADP | GD25_SR_DRV | GD25_SR_HOLD_RST;

	return bits;
}

static int gd25_status_silent(struct gd25 *gd)
{
	return gd25_bus_fault(gd, "the chip does not answer");
}

/* No chip has all of SR2 set: that takes both suspend bits, or a reserved one. */
static int gd25_status_read_sr2(struct gd25 *gd, u32 *sr)
{
	u8 val;
	int ret;

	ret = gd25_bus_read_reg(gd, SPINOR_OP_RDCR, &val, 1);
	if (ret)
		return ret;
	if (val == 0xff)
		return gd25_status_silent(gd);

	*sr = FIELD_PREP(GD25_SR2, val);
	if ((*sr ^ gd->mode_bits) & gd->mode_mask)
		return gd25_bus_fault(gd, "the chip has lost its configuration (SR2 %02x)", val);

	return 0;
}

/* A status of all zeroes is valid, so it takes the ID to tell it from silence. */
static int gd25_status_check_id(struct gd25 *gd)
{
	u8 id[GD25_ID_LEN];
	int ret;

	ret = gd25_bus_read_reg(gd, SPINOR_OP_RDID, id, sizeof(id));
	if (ret)
		return ret;

	return memcmp(id, gd->part->id, sizeof(id)) ? gd25_status_silent(gd) : 0;
}

/* Returns WIP, or an error. A result of 0 may also be silence. */
int gd25_status_busy(struct gd25 *gd)
{
	u32 sr2;
	u8 sr1;
	int ret;

	ret = gd25_bus_read_reg(gd, SPINOR_OP_RDSR, &sr1, 1);
	if (!ret && sr1 == 0xff)
		ret = gd25_status_read_sr2(gd, &sr2);

	return ret ?: !!(sr1 & GD25_SR_WIP);
}

/* Reads all status registers into gd->sr. */
int gd25_status_read(struct gd25 *gd)
{
	u8 sr1, sr3 = 0;
	u32 sr;
	int ret;

	ret = gd25_bus_read_reg(gd, SPINOR_OP_RDSR, &sr1, 1);
	if (!ret && gd->part->has_sr3)
		ret = gd25_bus_read_reg(gd, GD25_CMD_RDSR3, &sr3, 1);
	/* Last, so that it also vouches for the others. */
	if (!ret)
		ret = gd25_status_read_sr2(gd, &sr);
	if (ret)
		return ret;

	gd->sr = sr3 << 16 | sr | sr1;
	return gd->sr ? 0 : gd25_status_check_id(gd);
}

/* For a value that is reported or written back: reads until two agree. */
int gd25_status_read_stable(struct gd25 *gd)
{
	const struct gd25_part *part = gd->part;
	u32 mask = gd25_status_writable(part) | part->sr.srp1 | part->sr.lb | part->sr.ads;
	unsigned int i;
	u32 last;
	int ret;

	for (i = 0; i < GD25_STABLE_READS; i++) {
		last = gd->sr;
		ret = gd25_status_read(gd);
		if (ret)
			return ret;
		if (i && !((gd->sr ^ last) & mask)) {
			if (!gd->restore)
				gd->saved = gd->sr;
			return 0;
		}
	}

	return gd25_bus_fault(gd, "no two status reads agree");
}

int gd25_status_check_suspended(struct gd25 *gd, u32 sr)
{
	if (gd->suspended && !(sr & gd->part->sr.sus))
		return gd25_bus_fault(gd, "the chip has lost its suspended operation");

	return 0;
}

/* Checks that the chip was there, and in the mode that a read relied on. */
int gd25_status_confirm(struct gd25 *gd)
{
	u32 sr;
	int ret;

	ret = gd25_status_read_sr2(gd, &sr) ?: gd25_status_check_suspended(gd, sr);
	if (ret)
		return ret;

	return sr ? 0 : gd25_status_check_id(gd);
}

int gd25_status_write_enable(struct gd25 *gd)
{
	u8 sr1;
	int ret;

	ret = gd25_bus_command(gd, SPINOR_OP_WREN) ?:
	      gd25_bus_read_reg(gd, SPINOR_OP_RDSR, &sr1, 1);
	if (ret)
		return ret;

	if ((sr1 & (GD25_SR_WIP | GD25_SR_WEL)) != GD25_SR_WEL)
		return gd25_bus_fault(gd, "the chip did not accept write enable (SR1 %02x)", sr1);

	return 0;
}
