// SPDX-License-Identifier: GPL-2.0
/*
 * Tells the parts from others that share their ID, without writing anything.
 * A status bit that is harmless on one generation is one-time on another.
 */

#include "gd25.h"

#define GD25_SFDP_4_BYTE	0xff84
#define GD25_SFDP_VENDOR	0xffc8

#define GD25_BFPT1_DTR		BIT(19)
/* GigaDevice's own table, as inferred from the dumps of related parts */
#define GD25_VENDOR2_HOLD	BIT(1)
#define GD25_VENDOR3_BLOCK_LOCK	BIT(0)

const char *gd25_refuse_q256(struct gd25 *gd)
{
	if (!gd->bfpt)
		return "its SFDP is missing or unsound, so its generation is unknown";
	if (gd25_sfdp_is_first_revision(gd))
		return "SFDP revision 1.0 means an older generation";

	return NULL;
}

const char *gd25_refuse_lq255(struct gd25 *gd)
{
	const __le32 *vendor = gd25_sfdp_table(gd, GD25_SFDP_VENDOR, 3);
	const char *why = gd25_refuse_q256(gd);
	u8 sr3;
	int ret;

	if (why)
		return why;
	if (!gd25_sfdp_table(gd, GD25_SFDP_4_BYTE, 2))
		return "it has no 4-byte opcodes, like the GD25LQ256D";
	if (le32_to_cpu(gd->bfpt[0]) & GD25_BFPT1_DTR)
		return "it has DTR, like the GD25LQ256H";
	if (vendor && (!(le32_to_cpu(vendor[1]) & GD25_VENDOR2_HOLD) ||
		       (le32_to_cpu(vendor[2]) & GD25_VENDOR3_BLOCK_LOCK)))
		return "it has block locks or no HOLD#, like the GD25LB256F";

	/* This last test is unproven, so the board's word outranks it. */
	if (gd->named == gd->part)
		return NULL;

	ret = gd25_bus_read_reg(gd, GD25_CMD_RDSR3, &sr3, 1);
	if (ret)
		return ERR_PTR(ret);
	if (sr3 && sr3 != 0xff)
		return "it has a third status register, like the GD25LE255E";

	return NULL;
}

/* Sets gd->part, or returns -ENODEV so that another driver may have the chip. */
int gd25_identify(struct gd25 *gd, const u8 *id)
{
	const char *why;
	int ret;

	if (gd25_id_is_blank(id)) {
		dev_err(gd->dev, "no chip answers (ID %*phN)\n", GD25_ID_LEN, id);
		return -ENODEV;
	}

	gd->part = gd25_part_by_id(id);
	if (!gd->part) {
		dev_notice(gd->dev, "declining ID %*phN: not a supported part\n", GD25_ID_LEN, id);
		return -ENODEV;
	}

	ret = gd25_sfdp_read(gd);
	if (ret)
		return ret;

	why = gd->part->refuse ? gd->part->refuse(gd) : NULL;
	if (IS_ERR(why))
		return PTR_ERR(why);
	if (why) {
		dev_notice(gd->dev, "declining ID %*phN: not a %s: %s\n", GD25_ID_LEN, id,
			   gd->part->name, why);
		return -ENODEV;
	}

	if (gd->named && gd->named != gd->part)
		dev_warn(gd->dev, "found %s, expected %s\n", gd->part->name, gd->named->name);
	if (gd->sfdp && !gd->bfpt)
		dev_warn(gd->dev, "ignoring SFDP that does not describe a %s\n", gd->part->name);

	return 0;
}
