// SPDX-License-Identifier: GPL-2.0
/* Tells a supported part from other chips with its ID, by their SFDP. */

#include <linux/kernel.h>

#include "sfdp.h"

#define GD25_SFDP_4_BYTE	0xff84
#define GD25_4_BYTE_DWORDS	2

#define GD25_BASIC1_DTR		BIT(19)

/* GigaDevice's own table, as inferred from the dumps of related parts */
#define GD25_SFDP_VENDOR	0xffc8
#define GD25_VENDOR_DWORDS	3
#define GD25_VENDOR2_HOLD	BIT(1)
#define GD25_VENDOR3_BLOCK_LOCK	BIT(0)

static bool gd25_lists_4_byte_opcodes(const struct gd25_sfdp *sfdp)
{
	return gd25_sfdp_table(sfdp, GD25_SFDP_4_BYTE, GD25_4_BYTE_DWORDS);
}

static bool gd25_lists_dtr(const struct gd25_sfdp *sfdp)
{
	return le32_to_cpu(sfdp->basic[GD25_DWORD(1)]) & GD25_BASIC1_DTR;
}

static bool gd25_looks_like_lb256f(const struct gd25_sfdp *sfdp)
{
	const __le32 *vendor = gd25_sfdp_table(sfdp, GD25_SFDP_VENDOR, GD25_VENDOR_DWORDS);
	bool has_hold, has_block_locks;

	if (!vendor)
		return false;

	has_hold = le32_to_cpu(vendor[GD25_DWORD(2)]) & GD25_VENDOR2_HOLD;
	has_block_locks = le32_to_cpu(vendor[GD25_DWORD(3)]) & GD25_VENDOR3_BLOCK_LOCK;
	return has_block_locks || !has_hold;
}

/**
 * gd25_lookalike_reason() - look for signs that a chip only shares a part's ID
 * @part: the row for the chip's ID
 * @sfdp: the chip's SFDP
 *
 * SFDP does not show a GD25LE255E, so the caller has to rule that one out.
 *
 * Context: Any.
 * Return: why the chip is not @part, for the log, or NULL.
 */
const char *gd25_lookalike_reason(const struct gd25_part *part, const struct gd25_sfdp *sfdp)
{
	unsigned int lookalikes = part->lookalikes;

	if (!lookalikes)
		return NULL;
	if (!sfdp->basic)
		return "its SFDP is missing or unsound, so its generation is unknown";

	if ((lookalikes & GD25_LIKE_OLDER) && sfdp->kind != GD25_SFDP_LATER)
		return "SFDP revision 1.0 means an older generation";
	if ((lookalikes & GD25_LIKE_LQ256D) && !gd25_lists_4_byte_opcodes(sfdp))
		return "it has no 4-byte opcodes, like the GD25LQ256D";
	if ((lookalikes & GD25_LIKE_LQ256H) && gd25_lists_dtr(sfdp))
		return "it has DTR, like the GD25LQ256H";
	if ((lookalikes & GD25_LIKE_LB256F) && gd25_looks_like_lb256f(sfdp))
		return "it has block locks or no HOLD#, like the GD25LB256F";

	return NULL;
}
