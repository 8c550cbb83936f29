// SPDX-License-Identifier: GPL-2.0
/* Reads the SFDP tables (JESD216), and checks them before anything trusts them. */

#include "gd25.h"

#define GD25_SFDP_MAX		SZ_1K
#define GD25_SFDP_BASIC		0xff00
#define GD25_BASIC_DWORDS	9
#define GD25_BASIC5_4_4_4	BIT(4)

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
	return (const void *)gd->sfdp.data;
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
		    addr < gd25_sfdp_headers_len(header) || addr + 4 * param->dwords > gd->sfdp.len)
			break;

		return (const __le32 *)(gd->sfdp.data + addr);
	}

	return NULL;
}

static bool gd25_sfdp_fetch_range(struct gd25 *gd, u8 *buf, size_t from, size_t to)
{
	struct gd25_cmd cmd = gd25_cmd(SPINOR_OP_RDSFDP, 3, 1);
	size_t got = 1;

	cmd.dummy_clocks = BITS_PER_BYTE;
	for (; from < to && got; from += got)
		got = gd25_bus_try_read(gd, cmd, from, buf + from, to - from);

	return got;
}

/* Returns the length of the tables, that of a header that starts none, or 0 on failure. */
static size_t gd25_sfdp_fetch(struct gd25 *gd, u8 *buf)
{
	const struct gd25_sfdp_header *header = (const void *)buf;
	size_t headers_len, len;
	unsigned int i;

	if (!gd25_sfdp_fetch_range(gd, buf, 0, sizeof(*header)))
		return 0;

	headers_len = gd25_sfdp_headers_len(header);
	if (memcmp(header->signature, "SFDP", 4) || header->major != 1 ||
	    headers_len > GD25_SFDP_MAX)
		return sizeof(*header);
	if (!gd25_sfdp_fetch_range(gd, buf, sizeof(*header), headers_len))
		return 0;

	len = headers_len;
	for (i = 0; i <= header->last_param; i++)
		len = max_t(size_t, len,
			    gd25_sfdp_addr(&header->params[i]) + 4 * header->params[i].dwords);
	len = min_t(size_t, ALIGN(len, 4), GD25_SFDP_MAX);

	return gd25_sfdp_fetch_range(gd, buf, headers_len, len) ? len : 0;
}

/* One bit decides between generations, so two reads have to agree. */
static size_t gd25_sfdp_fetch_twice(struct gd25 *gd)
{
	u8 *buf = gd->bus.buf, *last = buf + GD25_SFDP_MAX;
	size_t len, last_len = 0;
	int i;

	for (i = 0; i < GD25_TRIES; i++) {
		len = gd25_sfdp_fetch(gd, buf);
		if (len && len == last_len && !memcmp(buf, last, len))
			return len;

		memcpy(last, buf, len);
		last_len = len;
	}

	return 0;
}

int gd25_sfdp_read(struct gd25 *gd)
{
	size_t len = gd25_sfdp_fetch_twice(gd);
	struct gd25_sfdp *sfdp = &gd->sfdp;
	const u8 *buf = gd->bus.buf;

	sfdp->sign = GD25_SFDP_UNREAD;
	if (len && !(memchr_inv(buf, 0xff, len) && memchr_inv(buf, 0, len)))
		sfdp->sign = GD25_SFDP_BLANK;
	if (len <= sizeof(struct gd25_sfdp_header))
		return 0;

	sfdp->data = devm_kmemdup(gd->dev, buf, len, GFP_KERNEL);
	if (!sfdp->data)
		return -ENOMEM;

	sfdp->len = len;
	sfdp->basic = gd25_sfdp_table(gd, GD25_SFDP_BASIC, GD25_BASIC_DWORDS);
	if (!sfdp->basic)
		return 0;

	if (gd25_sfdp_header(gd)->minor && gd25_sfdp_header(gd)->params[0].minor)
		sfdp->sign = GD25_SFDP_LATER;
	else if (le32_to_cpu(sfdp->basic[4]) & GD25_BASIC5_4_4_4)
		sfdp->sign = GD25_SFDP_1_0_QPI;
	else
		sfdp->sign = GD25_SFDP_1_0;

	return 0;
}
