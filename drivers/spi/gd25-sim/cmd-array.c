// SPDX-License-Identifier: GPL-2.0
/* Commands that read, program and erase the array */

#include <linux/kernel.h>

#include "command.h"

/* Each step of the wrap code doubles this. */
#define GSIM_MIN_WRAP	8

/* A 3-byte address takes A24 from the extended address register. */
static u32 gsim_array_addr(const struct gsim_xfer *xfer)
{
	const struct gsim_chip *chip = xfer->chip;
	u32 addr = xfer->addr;

	if (xfer->addr_bytes == 3 && chip->vol.bank1)
		addr |= GSIM_BANK_SIZE;

	return addr & (chip->model->size - 1);
}

static bool gsim_read_wraps(const struct gsim_xfer *xfer)
{
	const struct gsim_volatile *vol = &xfer->chip->vol;

	if (xfer->cmd->flags & GSIM_CMD_WRAPS_IF_SET)
		return vol->wrap && !vol->qpi;

	return xfer->cmd->flags & GSIM_CMD_WRAPS;
}

/* The size of the aligned window that a read stays in */
static u32 gsim_array_window(const struct gsim_xfer *xfer)
{
	const struct gsim_chip *chip = xfer->chip;

	if (gsim_read_wraps(xfer))
		return GSIM_MIN_WRAP << chip->vol.wrap_code;
	if (xfer->addr_bytes == 3)
		return min_t(u32, chip->model->size, GSIM_BANK_SIZE);

	return chip->model->size;
}

static void gsim_check_array(struct gsim_xfer *xfer)
{
	u32 addr = gsim_array_addr(xfer);
	u32 window = gsim_array_window(xfer);
	u32 base = round_down(addr, window);
	u32 len = min(xfer->len, base + window - addr);
	u32 wrapped_len = xfer->len - len;
	bool in_one_bank = window == GSIM_BANK_SIZE && xfer->chip->model->size > GSIM_BANK_SIZE;

	if (gsim_xfer_hits_suspended(xfer, addr, len) ||
	    gsim_xfer_hits_suspended(xfer, base, wrapped_len))
		gsim_xfer_garble(xfer, "reads the area of the suspended operation");
	else if ((xfer->cmd->flags & GSIM_CMD_EVEN_ADDR) && !IS_ALIGNED(addr, 2))
		gsim_xfer_garble(xfer, "odd address");
	else if (wrapped_len && in_one_bank)
		gsim_xfer_garble(xfer, "crosses 16 MiB with a 3-byte address");
}

static void gsim_read_array(struct gsim_xfer *xfer, u32 pos, u8 *buf, u32 len)
{
	u32 addr = gsim_array_addr(xfer);
	u32 window = gsim_array_window(xfer);

	gsim_xfer_read_window(xfer, GD25_SIM_ARRAY, addr, window, pos, buf, len);
}

static bool gsim_program_array(struct gsim_xfer *xfer)
{
	return gsim_xfer_program(xfer, GD25_SIM_ARRAY, gsim_array_addr(xfer));
}

static bool gsim_erase_array(struct gsim_xfer *xfer)
{
	return gsim_xfer_erase(xfer, GD25_SIM_ARRAY, gsim_array_addr(xfer), xfer->cmd->erase_size);
}

static bool gsim_erase_chip(struct gsim_xfer *xfer)
{
	return gsim_xfer_erase(xfer, GD25_SIM_ARRAY, 0, xfer->chip->model->size);
}

static const struct gsim_cmd gsim_array_cmds[] = {
	{
		.opcode = GSIM_OP_READ,
		.addr = GSIM_ADDR_BY_MODE,
		.clock = GSIM_CLOCK_READ,
		.flags = GSIM_CMD_DATA | GSIM_CMD_SPI_ONLY,
		.check = gsim_check_array,
		.read = gsim_read_array,
	}, {
		.opcode = GSIM_OP_READ_4B,
		.needs = GSIM_HAS_OP4,
		.addr = GSIM_ADDR_4,
		.clock = GSIM_CLOCK_READ,
		.flags = GSIM_CMD_DATA | GSIM_CMD_SPI_ONLY,
		.check = gsim_check_array,
		.read = gsim_read_array,
	}, {
		.opcode = GSIM_OP_FAST_READ,
		.addr = GSIM_ADDR_BY_MODE,
		.dummy_clocks = 8,
		.flags = GSIM_CMD_DATA,
		.check = gsim_check_array,
		.read = gsim_read_array,
	}, {
		.opcode = GSIM_OP_FAST_READ_4B,
		.needs = GSIM_HAS_OP4,
		.addr = GSIM_ADDR_4,
		.dummy_clocks = 8,
		.flags = GSIM_CMD_DATA | GSIM_CMD_SPI_ONLY,
		.check = gsim_check_array,
		.read = gsim_read_array,
	}, {
		.opcode = GSIM_OP_DUAL_OUT_READ,
		.addr = GSIM_ADDR_BY_MODE,
		.dummy_clocks = 8,
		.data_lanes = 2,
		.clock = GSIM_CLOCK_DUAL_OUT,
		.flags = GSIM_CMD_DATA | GSIM_CMD_SPI_ONLY,
		.check = gsim_check_array,
		.read = gsim_read_array,
	}, {
		.opcode = GSIM_OP_DUAL_OUT_READ_4B,
		.needs = GSIM_HAS_OP4,
		.addr = GSIM_ADDR_4,
		.dummy_clocks = 8,
		.data_lanes = 2,
		.clock = GSIM_CLOCK_DUAL_OUT,
		.flags = GSIM_CMD_DATA | GSIM_CMD_SPI_ONLY,
		.check = gsim_check_array,
		.read = gsim_read_array,
	}, {
		.opcode = GSIM_OP_QUAD_OUT_READ,
		.addr = GSIM_ADDR_BY_MODE,
		.dummy_clocks = 8,
		.data_lanes = 4,
		.clock = GSIM_CLOCK_QUAD_OUT,
		.flags = GSIM_CMD_DATA | GSIM_CMD_SPI_ONLY | GSIM_CMD_NEEDS_QE,
		.check = gsim_check_array,
		.read = gsim_read_array,
	}, {
		.opcode = GSIM_OP_QUAD_OUT_READ_4B,
		.needs = GSIM_HAS_OP4,
		.addr = GSIM_ADDR_4,
		.dummy_clocks = 8,
		.data_lanes = 4,
		.clock = GSIM_CLOCK_QUAD_OUT,
		.flags = GSIM_CMD_DATA | GSIM_CMD_SPI_ONLY | GSIM_CMD_NEEDS_QE,
		.check = gsim_check_array,
		.read = gsim_read_array,
	}, {
		.opcode = GSIM_OP_DUAL_IO_READ,
		.addr = GSIM_ADDR_BY_MODE,
		.addr_lanes = 2,
		.dummy_clocks = 4,
		.data_lanes = 2,
		.clock = GSIM_CLOCK_DUAL_IO,
		.flags = GSIM_CMD_DATA | GSIM_CMD_SPI_ONLY | GSIM_CMD_MODE_BYTE,
		.check = gsim_check_array,
		.read = gsim_read_array,
	}, {
		.opcode = GSIM_OP_DUAL_IO_READ_4B,
		.needs = GSIM_HAS_OP4,
		.addr = GSIM_ADDR_4,
		.addr_lanes = 2,
		.dummy_clocks = 4,
		.data_lanes = 2,
		.clock = GSIM_CLOCK_DUAL_IO,
		.flags = GSIM_CMD_DATA | GSIM_CMD_SPI_ONLY | GSIM_CMD_MODE_BYTE,
		.check = gsim_check_array,
		.read = gsim_read_array,
	}, {
		.opcode = GSIM_OP_QUAD_IO_READ,
		.addr = GSIM_ADDR_BY_MODE,
		.addr_lanes = 4,
		.dummy_clocks = 6,
		.data_lanes = 4,
		.clock = GSIM_CLOCK_QUAD_IO,
		.flags = GSIM_CMD_DATA | GSIM_CMD_NEEDS_QE | GSIM_CMD_MODE_BYTE |
			 GSIM_CMD_WRAPS_IF_SET,
		.check = gsim_check_array,
		.read = gsim_read_array,
	}, {
		.opcode = GSIM_OP_QUAD_IO_READ_4B,
		.needs = GSIM_HAS_OP4,
		.addr = GSIM_ADDR_4,
		.addr_lanes = 4,
		.dummy_clocks = 6,
		.data_lanes = 4,
		.clock = GSIM_CLOCK_QUAD_IO,
		.flags = GSIM_CMD_DATA | GSIM_CMD_NEEDS_QE | GSIM_CMD_MODE_BYTE |
			 GSIM_CMD_WRAPS_IF_SET,
		.check = gsim_check_array,
		.read = gsim_read_array,
	}, {
		.opcode = GSIM_OP_QUAD_IO_WORD_READ,
		.needs = GSIM_HAS_WORD_READ,
		.addr = GSIM_ADDR_BY_MODE,
		.addr_lanes = 4,
		.dummy_clocks = 4,
		.data_lanes = 4,
		.clock = GSIM_CLOCK_QUAD_IO,
		.flags = GSIM_CMD_DATA | GSIM_CMD_SPI_ONLY | GSIM_CMD_NEEDS_QE |
			 GSIM_CMD_MODE_BYTE | GSIM_CMD_WRAPS_IF_SET | GSIM_CMD_EVEN_ADDR,
		.check = gsim_check_array,
		.read = gsim_read_array,
	}, {
		.opcode = GSIM_OP_BURST_READ_WRAP,
		.addr = GSIM_ADDR_BY_MODE,
		.addr_lanes = 4,
		.dummy_clocks = 4,
		.data_lanes = 4,
		.clock = GSIM_CLOCK_QPI,
		.flags = GSIM_CMD_DATA | GSIM_CMD_QPI_ONLY | GSIM_CMD_WRAPS,
		.check = gsim_check_array,
		.read = gsim_read_array,
	}, {
		.opcode = GSIM_OP_PP,
		.addr = GSIM_ADDR_BY_MODE,
		.flags = GSIM_CMD_DATA | GSIM_CMD_WRITES | GSIM_CMD_PROGRAM,
		.exec = gsim_program_array,
	}, {
		.opcode = GSIM_OP_PP_4B,
		.needs = GSIM_HAS_OP4,
		.addr = GSIM_ADDR_4,
		.flags = GSIM_CMD_DATA | GSIM_CMD_WRITES | GSIM_CMD_PROGRAM,
		.exec = gsim_program_array,
	}, {
		.opcode = GSIM_OP_QUAD_PP,
		.addr = GSIM_ADDR_BY_MODE,
		.data_lanes = 4,
		.flags = GSIM_CMD_DATA | GSIM_CMD_WRITES | GSIM_CMD_PROGRAM | GSIM_CMD_SPI_ONLY |
			 GSIM_CMD_NEEDS_QE,
		.exec = gsim_program_array,
	}, {
		.opcode = GSIM_OP_QUAD_PP_4B,
		.needs = GSIM_HAS_OP4,
		.addr = GSIM_ADDR_4,
		.data_lanes = 4,
		.flags = GSIM_CMD_DATA | GSIM_CMD_WRITES | GSIM_CMD_PROGRAM | GSIM_CMD_SPI_ONLY |
			 GSIM_CMD_NEEDS_QE,
		.exec = gsim_program_array,
	}, {
		.opcode = GSIM_OP_SE,
		.addr = GSIM_ADDR_BY_MODE,
		.flags = GSIM_CMD_DATA | GSIM_CMD_WRITES,
		.erase_size = SZ_4K,
		.exec = gsim_erase_array,
	}, {
		.opcode = GSIM_OP_SE_4B,
		.needs = GSIM_HAS_OP4,
		.addr = GSIM_ADDR_4,
		.flags = GSIM_CMD_DATA | GSIM_CMD_WRITES,
		.erase_size = SZ_4K,
		.exec = gsim_erase_array,
	}, {
		.opcode = GSIM_OP_BE32,
		.addr = GSIM_ADDR_BY_MODE,
		.flags = GSIM_CMD_DATA | GSIM_CMD_WRITES,
		.erase_size = SZ_32K,
		.exec = gsim_erase_array,
	}, {
		.opcode = GSIM_OP_BE32_4B,
		.needs = GSIM_HAS_OP4,
		.addr = GSIM_ADDR_4,
		.flags = GSIM_CMD_DATA | GSIM_CMD_WRITES,
		.erase_size = SZ_32K,
		.exec = gsim_erase_array,
	}, {
		.opcode = GSIM_OP_BE64,
		.addr = GSIM_ADDR_BY_MODE,
		.flags = GSIM_CMD_DATA | GSIM_CMD_WRITES,
		.erase_size = SZ_64K,
		.exec = gsim_erase_array,
	}, {
		.opcode = GSIM_OP_BE64_4B,
		.needs = GSIM_HAS_OP4,
		.addr = GSIM_ADDR_4,
		.flags = GSIM_CMD_DATA | GSIM_CMD_WRITES,
		.erase_size = SZ_64K,
		.exec = gsim_erase_array,
	}, {
		.opcode = GSIM_OP_CE,
		.flags = GSIM_CMD_DATA | GSIM_CMD_WRITES,
		.exec = gsim_erase_chip,
	}, {
		.opcode = GSIM_OP_CE_ALT,
		.flags = GSIM_CMD_DATA | GSIM_CMD_WRITES,
		.exec = gsim_erase_chip,
	},
};

const struct gsim_cmd_table gsim_array_commands = {
	.cmds = gsim_array_cmds,
	.count = ARRAY_SIZE(gsim_array_cmds),
};
