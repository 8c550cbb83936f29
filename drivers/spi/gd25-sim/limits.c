// SPDX-License-Identifier: GPL-2.0
/* What the controller declares that it cannot do */

#include <linux/kernel.h>

#include "host.h"
#include "opcodes.h"

/*
 * A controller with a shift register, such as spi-mtk-nor's, has an engine for
 * array reads and one for programs besides. They move these units, or one byte.
 */
#define GSIM_ENGINE_READ_UNIT		16
#define GSIM_ENGINE_PROGRAM_UNIT	128

/* The dummy clocks that the read engine can send */
#define GSIM_ENGINE_QUAD_IO_DUMMY	6
#define GSIM_ENGINE_DUAL_IO_DUMMY	4
#define GSIM_ENGINE_FAST_READ_DUMMY	8

/* What spi-intel's sequencer knows */
static const u8 gsim_sequencer_opcodes[GD25_SIM_MAX_UNSUPPORTED] = {
	GSIM_OP_RDID, GSIM_OP_READ_SFDP,
	GSIM_OP_RDSR1, GSIM_OP_WRSR1,
	GSIM_OP_WREN, GSIM_OP_WRDI,
	GSIM_OP_READ, GSIM_OP_READ_4B,
	GSIM_OP_FAST_READ, GSIM_OP_FAST_READ_4B,
	GSIM_OP_PP, GSIM_OP_PP_4B,
	GSIM_OP_SE, GSIM_OP_SE_4B,
	GSIM_OP_BE64, GSIM_OP_BE64_4B,
};

/* Is all that comes before the data on one line? */
static bool gsim_header_is_narrow(const struct spi_mem_op *op)
{
	return op->cmd.buswidth <= 1 && op->addr.buswidth <= 1 && op->dummy.buswidth <= 1;
}

static bool gsim_has_array_address(const struct spi_mem_op *op)
{
	return op->addr.nbytes == 3 || op->addr.nbytes == 4;
}

/* The dummy clocks that the engine sends in a dual or quad read */
static unsigned int gsim_engine_wide_dummy(const struct spi_mem_op *op)
{
	switch (op->addr.buswidth) {
	case 4:
		return GSIM_ENGINE_QUAD_IO_DUMMY;
	case 2:
		return GSIM_ENGINE_DUAL_IO_DUMMY;
	default:
		return GSIM_ENGINE_FAST_READ_DUMMY;
	}
}

static bool gsim_engine_reads(const struct spi_mem_op *op)
{
	unsigned int dummy_clocks = gsim_mem_op_dummy_clocks(op);

	if (op->data.dir != SPI_MEM_DATA_IN || !gsim_has_array_address(op))
		return false;
	if (op->cmd.buswidth > 1)
		return false;
	if (op->data.buswidth > 1)
		return dummy_clocks == gsim_engine_wide_dummy(op);
	if (!gsim_header_is_narrow(op))
		return false;

	switch (op->cmd.opcode) {
	case GSIM_OP_READ:
		return dummy_clocks == 0;
	case GSIM_OP_FAST_READ:
		return dummy_clocks == GSIM_ENGINE_FAST_READ_DUMMY;
	default:
		return false;
	}
}

static bool gsim_engine_programs(const struct spi_mem_op *op)
{
	if (op->data.dir != SPI_MEM_DATA_OUT || !gsim_has_array_address(op))
		return false;

	return gsim_header_is_narrow(op) && !op->dummy.nbytes && op->data.buswidth == 1;
}

/* The opcode, the address and the dummy bytes */
static unsigned int gsim_header_len(const struct spi_mem_op *op)
{
	return 1 + op->addr.nbytes + op->dummy.nbytes;
}

static bool gsim_shift_accepts(const struct gd25_sim_config *config, const struct spi_mem_op *op)
{
	unsigned int len;

	if (gsim_engine_reads(op) || gsim_engine_programs(op))
		return true;
	if (!gsim_header_is_narrow(op) || op->data.buswidth > 1)
		return false;
	if (gsim_header_len(op) > config->shift_register)
		return false;

	/* Addressed data can be cut into pieces, so room for one byte is enough. */
	len = op->data.nbytes;
	if (op->addr.nbytes)
		len = min(len, 1U);

	return len <= config->shift_register - gsim_header_len(op);
}

/* How much of @len, which is not 0, an engine or the shift register takes at once */
static unsigned int gsim_shift_len(const struct gd25_sim_config *config,
				   const struct spi_mem_op *op, unsigned int len)
{
	if (gsim_engine_programs(op)) {
		if (len < GSIM_ENGINE_PROGRAM_UNIT)
			return 1;

		return GSIM_ENGINE_PROGRAM_UNIT;
	}

	if (gsim_engine_reads(op)) {
		if (len < GSIM_ENGINE_READ_UNIT || !IS_ALIGNED(op->addr.val, GSIM_ENGINE_READ_UNIT))
			return 1;

		return round_down(len, GSIM_ENGINE_READ_UNIT);
	}

	if (gsim_header_len(op) > config->shift_register)
		return 0;

	return min(len, config->shift_register - gsim_header_len(op));
}

static bool gsim_accepts_header(const struct gd25_sim_config *config, const struct spi_mem_op *op)
{
	if (config->addr3 && op->addr.nbytes > 3)
		return false;
	if (config->no_addr5 && op->addr.nbytes > 4)
		return false;
	if (config->addr_window && op->addr.val >= config->addr_window)
		return false;
	if (!config->narrow_header)
		return true;
	if (op->addr.nbytes && !gsim_has_array_address(op))
		return false;

	return gsim_header_is_narrow(op);
}

/**
 * gsim_limits_accept() - Answer for the controller's supports_op()
 * @config: its options
 * @op: an operation of any length
 *
 * Context: Any.
 * Return: true if the controller takes @op, perhaps in pieces.
 */
bool gsim_limits_accept(const struct gd25_sim_config *config, const struct spi_mem_op *op)
{
	if (!gsim_accepts_header(config, op))
		return false;
	if (config->sequencer && !gsim_opcode_is_listed(gsim_sequencer_opcodes, op->cmd.opcode))
		return false;
	if (config->shift_register && !gsim_shift_accepts(config, op))
		return false;

	return !gsim_opcode_is_listed(config->unsupported, op->cmd.opcode);
}

/**
 * gsim_limits_len() - Answer for the controller's adjust_op_size()
 * @config: its options
 * @op: an operation
 * @mapped: it is a read through a direct mapping
 *
 * Context: Any.
 * Return: how many of its data bytes the controller moves at once.
 */
unsigned int gsim_limits_len(const struct gd25_sim_config *config, const struct spi_mem_op *op,
			     bool mapped)
{
	unsigned int len = op->data.nbytes;

	if (config->max_transfer)
		len = min(len, config->max_transfer);
	if (config->unmapped_max && op->addr.nbytes && !mapped)
		len = min(len, config->unmapped_max);
	if (config->shift_register && len)
		len = gsim_shift_len(config, op, len);

	return len;
}
