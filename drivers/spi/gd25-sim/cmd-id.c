// SPDX-License-Identifier: GPL-2.0
/* Commands that say what the chip is: its IDs and its SFDP */

#include <linux/bitfield.h>
#include <linux/kernel.h>
#include <linux/string.h>

#include "command.h"

/* The three bytes repeat for as long as the host reads. */
static void gsim_read_jedec_id(struct gsim_xfer *xfer, u32 pos, u8 *buf, u32 len)
{
	u32 id = xfer->chip->config->id;
	const u8 bytes[] = {
		FIELD_GET(GSIM_ID_MANUFACTURER, id),
		FIELD_GET(GSIM_ID_TYPE, id),
		FIELD_GET(GSIM_ID_CAPACITY, id),
	};
	u32 i;

	for (i = 0; i < len; i++)
		buf[i] = bytes[(pos + i) % ARRAY_SIZE(bytes)];
}

/* The two IDs alternate, and A0 chooses the first. */
static void gsim_read_both_ids(struct gsim_xfer *xfer, u32 pos, u8 *buf, u32 len)
{
	const u8 bytes[] = {
		FIELD_GET(GSIM_ID_MANUFACTURER, xfer->chip->config->id),
		gsim_chip_device_id(xfer->chip),
	};
	u32 i;

	for (i = 0; i < len; i++)
		buf[i] = bytes[(xfer->addr + pos + i) % ARRAY_SIZE(bytes)];
}

static void gsim_check_uid(struct gsim_xfer *xfer)
{
	if (xfer->addr)
		gsim_xfer_garble(xfer, "the address must be 0");
}

static void gsim_read_uid(struct gsim_xfer *xfer, u32 pos, u8 *buf, u32 len)
{
	u32 i;

	gsim_xfer_read_window(xfer, GD25_SIM_UID, 0, GD25_SIM_UID_LEN, pos, buf, len);
	if (!xfer->chip->config->uid64)
		return;

	/* A 64-bit ID does not repeat. */
	for (i = 0; i < len; i++) {
		if (pos + i >= GSIM_UID64_LEN)
			buf[i] = 0xff;
	}
}

static bool gsim_ignore_uid(struct gsim_xfer *xfer)
{
	return false;
}

/* Addresses past the tables read ff. */
static void gsim_read_sfdp(struct gsim_xfer *xfer, u32 pos, u8 *buf, u32 len)
{
	u32 addr = xfer->addr + pos;

	memset(buf, GSIM_ERASED_BYTE, len);
	if (addr >= GSIM_SFDP_LEN)
		return;

	len = min_t(u32, len, GSIM_SFDP_LEN - addr);
	gsim_store_read(&xfer->chip->store, GD25_SIM_SFDP, addr, buf, len);
}

static const struct gsim_cmd gsim_id_cmds[] = {
	{
		.opcode = GSIM_OP_RDID,
		.clock = GSIM_CLOCK_ID,
		.read = gsim_read_jedec_id,
	}, {
		.opcode = GSIM_OP_REMS,
		.addr = GSIM_ADDR_3,
		.clock = GSIM_CLOCK_ID,
		.read = gsim_read_both_ids,
	}, {
		/* Only asking tells whether a chip has a unique ID, so that is no violation. */
		.opcode = GSIM_OP_READ_UID,
		.flags = GSIM_CMD_SPI_ONLY,
		.exec = gsim_ignore_uid,
	}, {
		.opcode = GSIM_OP_READ_UID,
		.needs = GSIM_HAS_UID,
		.addr = GSIM_ADDR_BY_MODE,
		.dummy_clocks = 8,
		.flags = GSIM_CMD_DATA | GSIM_CMD_SPI_ONLY,
		.check = gsim_check_uid,
		.read = gsim_read_uid,
	}, {
		.opcode = GSIM_OP_READ_UID,
		.needs = GSIM_HAS_UID_DUMMY,
		.dummy_clocks = 32,
		.flags = GSIM_CMD_DATA,
		.read = gsim_read_uid,
	}, {
		.opcode = GSIM_OP_READ_SFDP,
		.needs = GSIM_HAS_SFDP,
		.addr = GSIM_ADDR_3,
		.dummy_clocks = 8,
		.read = gsim_read_sfdp,
	},
};

const struct gsim_cmd_table gsim_id_commands = {
	.cmds = gsim_id_cmds,
	.count = ARRAY_SIZE(gsim_id_cmds),
};
