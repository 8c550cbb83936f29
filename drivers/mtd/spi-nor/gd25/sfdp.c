// SPDX-License-Identifier: GPL-2.0
/* Reads the SFDP tables (JESD216), and checks them before anything trusts them. */

#include <linux/bitfield.h>

#include "gd25.h"

#define GD25_SFDP_MAX		SZ_1K
#define GD25_SFDP_BASIC		0xff00

#define GD25_BFPT_REV0_DWORDS	9
#define GD25_BFPT_REVB_DWORDS	16
#define GD25_BFPT1_4_BYTE_ONLY	BIT(18)
#define GD25_BFPT11_PAGE_SHIFT	GENMASK(7, 4)

struct gd25_sfdp_param {
	u8 id_low;
	u8 minor;
	u8 major;
	u8 dwords;
	u8 addr[3];
	u8 id_high;
};

struct gd25_sfdp_header {
	u8 signature[4];
	u8 minor;
	u8 major;
	u8 last_param;
	u8 protocol;
	struct gd25_sfdp_param params[];
};

static const struct gd25_sfdp_header *gd25_sfdp_header(const struct gd25 *gd)
{
	return (const void *)gd->sfdp;
}

static u32 gd25_sfdp_addr(const struct gd25_sfdp_param *param)
{
	return param->addr[2] << 16 | param->addr[1] << 8 | param->addr[0];
}

static size_t gd25_sfdp_headers_len(const struct gd25_sfdp_header *header)
{
	return struct_size(header, params, header->last_param + 1);
}

/* The first table with this ID, if it is whole and has at least @dwords */
const __le32 *gd25_sfdp_table(const struct gd25 *gd, u16 id, unsigned int dwords)
{
	const struct gd25_sfdp_header *header = gd25_sfdp_header(gd);
	unsigned int i;

	for (i = 0; header && i <= header->last_param; i++) {
		const struct gd25_sfdp_param *param = &header->params[i];
		u32 addr = gd25_sfdp_addr(param);

		if ((param->id_high << 8 | param->id_low) != id)
			continue;
		if (param->major != 1 || param->dwords < dwords || addr % 4 ||
		    addr < gd25_sfdp_headers_len(header) || addr + 4 * param->dwords > gd->sfdp_len)
			break;

		return (const __le32 *)(gd->sfdp + addr);
	}

	return NULL;
}

bool gd25_sfdp_is_first_revision(const struct gd25 *gd)
{
	return !gd25_sfdp_header(gd)->minor || !gd25_sfdp_header(gd)->params[0].minor;
}

/* The framework takes the erase size from these, and that must never change. */
static bool gd25_bfpt_erases_are_sound(const __le32 *bfpt)
{
	const u8 *type = (const u8 *)&bfpt[7];
	unsigned int i;
	u32 sizes = 0;

	/* Four pairs of log2(size) and opcode */
	for (i = 0; i < 4; i++, type += 2) {
		if (type[0] > ilog2(SZ_64K))
			return false;
		if (type[0])
			sizes |= BIT(type[0]);
	}

	return (sizes & ~SZ_32K) == (SZ_4K | SZ_64K);
}

/* The basic table, if it describes this part */
static const __le32 *gd25_bfpt_find(const struct gd25 *gd)
{
	const struct gd25_sfdp_param *first = &gd25_sfdp_header(gd)->params[0];
	const __le32 *bfpt = gd25_sfdp_table(gd, GD25_SFDP_BASIC, GD25_BFPT_REV0_DWORDS);

	if (!bfpt || (first->id_high << 8 | first->id_low) != GD25_SFDP_BASIC)
		return NULL;
	if ((le32_to_cpu(bfpt[0]) & GD25_BFPT1_4_BYTE_ONLY) ||
	    le32_to_cpu(bfpt[1]) != gd->part->size * BITS_PER_BYTE - 1 ||
	    !gd25_bfpt_erases_are_sound(bfpt))
		return NULL;
	if (first->dwords == GD25_BFPT_REV0_DWORDS)
		return bfpt;
	if (first->dwords < GD25_BFPT_REVB_DWORDS ||
	    FIELD_GET(GD25_BFPT11_PAGE_SHIFT, le32_to_cpu(bfpt[10])) != ilog2(GD25_PAGE_SIZE))
		return NULL;

	return bfpt;
}

/* Reads into gd->buf. Returns the length of the tables, or 0 if there are none. */
static int gd25_sfdp_fetch(struct gd25 *gd)
{
	const struct gd25_sfdp_header *header = (const void *)gd->buf;
	struct gd25_cmd cmd = gd25_cmd(SPINOR_OP_RDSFDP, 3, 1);
	size_t headers_len, len;
	unsigned int i;
	int ret;

	cmd.dummy_clocks = BITS_PER_BYTE;
	if (!gd25_bus_supports(gd, &cmd, SPI_MEM_DATA_IN))
		return 0;

	ret = gd25_bus_read(gd, &cmd, 0, gd->buf, sizeof(*header));
	if (ret)
		return ret;

	headers_len = gd25_sfdp_headers_len(header);
	if (memcmp(header->signature, "SFDP", 4) || header->major != 1 ||
	    headers_len > GD25_SFDP_MAX)
		return 0;

	/* Each byte is read once, so what has been checked cannot change. */
	ret = gd25_bus_read(gd, &cmd, sizeof(*header), gd->buf + sizeof(*header),
			    headers_len - sizeof(*header));
	if (ret)
		return ret;

	len = headers_len;
	for (i = 0; i <= header->last_param; i++)
		len = max_t(size_t, len,
			    gd25_sfdp_addr(&header->params[i]) + 4 * header->params[i].dwords);
	len = min_t(size_t, ALIGN(len, 4), GD25_SFDP_MAX);

	return gd25_bus_read(gd, &cmd, headers_len, gd->buf + headers_len,
			     len - headers_len) ?: len;
}

int gd25_sfdp_read(struct gd25 *gd)
{
	int len = gd25_sfdp_fetch(gd);

	if (len <= 0)
		return len;

	gd->sfdp = devm_kmemdup(gd->dev, gd->buf, len, GFP_KERNEL);
	if (!gd->sfdp)
		return -ENOMEM;

	gd->sfdp_len = len;
	gd->bfpt = gd25_bfpt_find(gd);
	return 0;
}

/*
 * What the framework is shown: only the part of the basic table that has been
 * checked. Other tables would have it send commands of their choosing.
 */
u8 gd25_sfdp_for_scan(const struct gd25 *gd, u64 addr)
{
	if (!gd->bfpt || addr >= gd->sfdp_len)
		return 0xff;
	if (addr == offsetof(struct gd25_sfdp_header, last_param))
		return 0;
	if (addr == offsetof(struct gd25_sfdp_header, params[0].dwords))
		return min_t(u8, gd->sfdp[addr], GD25_BFPT_REVB_DWORDS);

	return gd->sfdp[addr];
}
