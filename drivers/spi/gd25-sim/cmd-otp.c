// SPDX-License-Identifier: GPL-2.0
/* Commands that read, program and erase the security registers */

#include <linux/kernel.h>

#include "command.h"

/* Sets @offset to the address's place in GD25_SIM_OTP. Returns false if it has none. */
static bool gsim_otp_locate(const struct gsim_xfer *xfer, u32 *offset)
{
	const struct gsim_otp *otp = xfer->chip->model->otp;
	u32 index, byte;

	if (xfer->addr < otp->base)
		return false;

	index = (xfer->addr - otp->base) / otp->stride;
	byte = xfer->addr % otp->stride;
	if (index >= otp->count || byte >= otp->size)
		return false;

	*offset = index * otp->size + byte;

	return true;
}

/* The same, but an address outside the registers is a violation. */
static bool gsim_otp_check_addr(struct gsim_xfer *xfer, u32 *offset)
{
	if (gsim_otp_locate(xfer, offset))
		return true;

	gsim_xfer_garble(xfer, "no such security register");

	return false;
}

static void gsim_check_otp(struct gsim_xfer *xfer)
{
	u32 offset;

	gsim_otp_check_addr(xfer, &offset);
}

/* An address outside the registers reads the first of them. */
static void gsim_read_otp(struct gsim_xfer *xfer, u32 pos, u8 *buf, u32 len)
{
	const struct gsim_otp *otp = xfer->chip->model->otp;
	u32 offset;

	if (!gsim_otp_locate(xfer, &offset))
		offset = 0;

	gsim_xfer_read_window(xfer, GD25_SIM_OTP, offset, otp->size, pos, buf, len);
}

static bool gsim_program_otp(struct gsim_xfer *xfer)
{
	u32 offset;

	if (!gsim_otp_check_addr(xfer, &offset))
		return false;

	return gsim_xfer_program(xfer, GD25_SIM_OTP, offset);
}

static bool gsim_erase_otp(struct gsim_xfer *xfer)
{
	const struct gsim_otp *otp = xfer->chip->model->otp;
	u32 size = otp->size;
	u32 offset;

	if (!gsim_otp_check_addr(xfer, &offset))
		return false;

	if (otp->erase_all)
		size *= otp->count;

	return gsim_xfer_erase(xfer, GD25_SIM_OTP, offset, size);
}

static const struct gsim_cmd gsim_otp_cmds[] = {
	{
		.opcode = GSIM_OP_READ_OTP,
		.addr = GSIM_ADDR_BY_MODE,
		.dummy_clocks = 8,
		.flags = GSIM_CMD_DATA | GSIM_CMD_SPI_ONLY,
		.check = gsim_check_otp,
		.read = gsim_read_otp,
	}, {
		.opcode = GSIM_OP_PROGRAM_OTP,
		.addr = GSIM_ADDR_BY_MODE,
		.flags = GSIM_CMD_DATA | GSIM_CMD_WRITES | GSIM_CMD_PROGRAM | GSIM_CMD_SPI_ONLY,
		.exec = gsim_program_otp,
	}, {
		.opcode = GSIM_OP_ERASE_OTP,
		.addr = GSIM_ADDR_BY_MODE,
		.flags = GSIM_CMD_DATA | GSIM_CMD_WRITES | GSIM_CMD_SPI_ONLY,
		.exec = gsim_erase_otp,
	},
};

const struct gsim_cmd_table gsim_otp_commands = {
	.cmds = gsim_otp_cmds,
	.count = ARRAY_SIZE(gsim_otp_cmds),
};
