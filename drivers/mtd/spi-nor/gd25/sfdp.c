// SPDX-License-Identifier: GPL-2.0
/* Reads the SFDP tables, and checks them before anything trusts them. */

#include <linux/mtd/spi-nor.h>

#include "bus.h"
#include "sfdp.h"

#define GD25_SFDP_MAX		SZ_1K
#define GD25_SFDP_SIGNATURE	"SFDP"
#define GD25_SFDP_MAJOR		1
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

static u16 gd25_table_id(const struct gd25_sfdp_param *param)
{
	return param->id_high << 8 | param->id_low;
}

static u32 gd25_table_start(const struct gd25_sfdp_param *param)
{
	return param->addr[2] << 16 | param->addr[1] << 8 | param->addr[0];
}

static u32 gd25_table_end(const struct gd25_sfdp_param *param)
{
	return gd25_table_start(param) + param->dwords * sizeof(u32);
}

static size_t gd25_sfdp_headers_len(const struct gd25_sfdp_header *header)
{
	return struct_size(header, params, header->last_param + 1);
}

static bool gd25_table_is_sound(const struct gd25_sfdp *sfdp, const struct gd25_sfdp_param *param)
{
	const struct gd25_sfdp_header *header = (const void *)sfdp->data;
	u32 start = gd25_table_start(param);

	if (param->major != GD25_SFDP_MAJOR || !IS_ALIGNED(start, sizeof(u32)))
		return false;

	return start >= gd25_sfdp_headers_len(header) && gd25_table_end(param) <= sfdp->len;
}

/**
 * gd25_sfdp_table() - find the first table that has an ID
 * @sfdp: as filled by gd25_sfdp_read()
 * @id: the parameter ID
 * @dwords: how many the caller needs
 *
 * Context: Any.
 * Return: the table, or NULL if it is missing, unsound or too short.
 */
const __le32 *gd25_sfdp_table(const struct gd25_sfdp *sfdp, u16 id, unsigned int dwords)
{
	const struct gd25_sfdp_header *header = (const void *)sfdp->data;
	unsigned int i;

	if (!header)
		return NULL;

	for (i = 0; i <= header->last_param; i++) {
		const struct gd25_sfdp_param *param = &header->params[i];

		if (gd25_table_id(param) != id)
			continue;
		if (param->dwords < dwords || !gd25_table_is_sound(sfdp, param))
			return NULL;

		return (const __le32 *)(sfdp->data + gd25_table_start(param));
	}

	return NULL;
}

static bool gd25_sfdp_try_range(struct gd25_bus *bus, u8 *buf, size_t from, size_t to)
{
	struct gd25_cmd cmd = gd25_cmd(SPINOR_OP_RDSFDP, 3, 1);
	size_t got;

	cmd.dummy_clocks = BITS_PER_BYTE;

	while (from < to) {
		got = gd25_bus_try_read(bus, cmd, from, buf + from, to - from);
		if (!got)
			return false;

		from += got;
	}

	return true;
}

static bool gd25_sfdp_header_is_sound(const struct gd25_sfdp_header *header)
{
	if (memcmp(header->signature, GD25_SFDP_SIGNATURE, sizeof(header->signature)))
		return false;

	return header->major == GD25_SFDP_MAJOR && gd25_sfdp_headers_len(header) <= GD25_SFDP_MAX;
}

/* Up to the end of the last table, as far as that fits */
static size_t gd25_sfdp_total_len(const struct gd25_sfdp_header *header)
{
	size_t len = gd25_sfdp_headers_len(header);
	unsigned int i;

	for (i = 0; i <= header->last_param; i++)
		len = max_t(size_t, len, gd25_table_end(&header->params[i]));

	return min_t(size_t, ALIGN(len, sizeof(u32)), GD25_SFDP_MAX);
}

/* Returns how many bytes @buf now holds, or 0 on failure. It stops after an unsound header. */
static size_t gd25_sfdp_try_once(struct gd25_bus *bus, u8 *buf)
{
	const struct gd25_sfdp_header *header = (const void *)buf;
	size_t headers_len, len;

	if (!gd25_sfdp_try_range(bus, buf, 0, sizeof(*header)))
		return 0;
	if (!gd25_sfdp_header_is_sound(header))
		return sizeof(*header);

	headers_len = gd25_sfdp_headers_len(header);
	if (!gd25_sfdp_try_range(bus, buf, sizeof(*header), headers_len))
		return 0;

	len = gd25_sfdp_total_len(header);
	if (!gd25_sfdp_try_range(bus, buf, headers_len, len))
		return 0;

	return len;
}

/* The same, into the bus's buffer. One bit decides between generations, so two reads must agree. */
static size_t gd25_sfdp_try_twice(struct gd25_bus *bus)
{
	u8 *previous = bus->buf + GD25_SFDP_MAX;
	size_t previous_len = 0;
	size_t len;
	int i;

	for (i = 0; i < GD25_TRIES; i++) {
		len = gd25_sfdp_try_once(bus, bus->buf);
		if (len && len == previous_len && !memcmp(bus->buf, previous, len))
			return len;

		memcpy(previous, bus->buf, len);
		previous_len = len;
	}

	return 0;
}

static bool gd25_sfdp_is_blank(const u8 *buf, size_t len)
{
	return gd25_is_idle_level(buf[0]) && !memchr_inv(buf, buf[0], len);
}

static enum gd25_sfdp_kind gd25_sfdp_revision(const struct gd25_sfdp *sfdp)
{
	const struct gd25_sfdp_header *header = (const void *)sfdp->data;

	if (header->minor && header->params[0].minor)
		return GD25_SFDP_LATER;
	if (le32_to_cpu(sfdp->basic[GD25_DWORD(5)]) & GD25_BASIC5_4_4_4)
		return GD25_SFDP_1_0_QPI;

	return GD25_SFDP_1_0;
}

/**
 * gd25_sfdp_read() - read and classify whatever SFDP the chip has
 * @bus: to an idle chip in SPI mode
 * @sfdp: zeroed, and receives the result. Its data lasts until the device is unbound.
 *
 * Context: Bus lock held.
 * Return: 0, also without SFDP, or -ENOMEM.
 */
int gd25_sfdp_read(struct gd25_bus *bus, struct gd25_sfdp *sfdp)
{
	size_t len = gd25_sfdp_try_twice(bus);

	if (len && gd25_sfdp_is_blank(bus->buf, len))
		sfdp->kind = GD25_SFDP_BLANK;
	else
		sfdp->kind = GD25_SFDP_UNREAD;

	if (len <= sizeof(struct gd25_sfdp_header))
		return 0;

	sfdp->data = devm_kmemdup(bus->dev, bus->buf, len, GFP_KERNEL);
	if (!sfdp->data)
		return -ENOMEM;

	sfdp->len = len;
	sfdp->basic = gd25_sfdp_table(sfdp, GD25_SFDP_BASIC, GD25_BASIC_DWORDS);
	if (sfdp->basic)
		sfdp->kind = gd25_sfdp_revision(sfdp);

	return 0;
}
