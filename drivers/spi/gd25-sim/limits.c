// SPDX-License-Identifier: GPL-2.0
/* What the controller admits that it cannot do */

#include <linux/kernel.h>

#include "controller.h"

/* spi-mtk-nor's engines for the array */
#define GSIM_ENGINE_READ_ALIGN	16
#define GSIM_ENGINE_PROGRAM	128

/* What spi-intel's sequencer knows */
static const u8 gsim_sequencer_opcodes[GD25_SIM_MAX_UNSUPPORTED] = {
	0x9f, 0x05, 0x01, 0x5a, 0x03, 0x0b, 0x13, 0x0c, 0x02, 0x12, 0x06, 0x04,
	0x20, 0x21, 0xd8, 0xdc,
};

static bool gsim_header_is_narrow(const struct spi_mem_op *op)
{
	return op->cmd.buswidth <= 1 && op->addr.buswidth <= 1 && op->dummy.buswidth <= 1;
}

static bool gsim_has_array_address(const struct spi_mem_op *op)
{
	return op->addr.nbytes == 3 || op->addr.nbytes == 4;
}

static bool gsim_engine_reads(const struct spi_mem_op *op)
{
	unsigned int clocks = op->dummy.nbytes ? op->dummy.nbytes * 8 / op->dummy.buswidth : 0;

	if (op->data.dir != SPI_MEM_DATA_IN || !gsim_has_array_address(op) || op->cmd.buswidth > 1)
		return false;
	if (op->data.buswidth > 1)
		return clocks == (op->addr.buswidth == 4 ? 6 : op->addr.buswidth == 2 ? 4 : 8);

	return gsim_header_is_narrow(op) &&
	       ((op->cmd.opcode == 0x03 && !clocks) || (op->cmd.opcode == 0x0b && clocks == 8));
}

static bool gsim_engine_programs(const struct spi_mem_op *op)
{
	return op->data.dir == SPI_MEM_DATA_OUT && gsim_has_array_address(op) &&
	       gsim_header_is_narrow(op) && !op->dummy.nbytes && op->data.buswidth == 1;
}

/* Bytes that the shift register has left for data; negative if the rest does not fit. */
static int gsim_shift_room(const struct gd25_sim_config *config, const struct spi_mem_op *op)
{
	return (int)config->shift_register - 1 - op->addr.nbytes - op->dummy.nbytes;
}

static bool gsim_shift_accepts(const struct gd25_sim_config *config, const struct spi_mem_op *op)
{
	/* Only addressed data can be cut into pieces. */
	int len = min(op->data.nbytes, op->addr.nbytes ? 1U : U8_MAX);

	return gsim_engine_reads(op) || gsim_engine_programs(op) ||
	       (gsim_header_is_narrow(op) && op->data.buswidth <= 1 &&
		gsim_shift_room(config, op) >= len);
}

static unsigned int gsim_shift_len(const struct gd25_sim_config *config,
				   const struct spi_mem_op *op, unsigned int len)
{
	if (gsim_engine_programs(op))
		return len >= GSIM_ENGINE_PROGRAM ? GSIM_ENGINE_PROGRAM : 1;
	if (!gsim_engine_reads(op))
		return min_t(unsigned int, len, max(gsim_shift_room(config, op), 0));
	if (!IS_ALIGNED(op->addr.val, GSIM_ENGINE_READ_ALIGN) || len < GSIM_ENGINE_READ_ALIGN)
		return 1;

	return round_down(len, GSIM_ENGINE_READ_ALIGN);
}

bool gsim_limits_accept(const struct gd25_sim_config *config, const struct spi_mem_op *op)
{
	if ((config->addr3 && op->addr.nbytes > 3) || (config->no_addr5 && op->addr.nbytes > 4))
		return false;
	if (config->addr_window && op->addr.val >= config->addr_window)
		return false;
	if (config->narrow_header &&
	    (!gsim_header_is_narrow(op) || (op->addr.nbytes && !gsim_has_array_address(op))))
		return false;
	if (config->sequencer && !gsim_opcode_listed(gsim_sequencer_opcodes, op->cmd.opcode))
		return false;
	if (config->shift_register && !gsim_shift_accepts(config, op))
		return false;

	return !gsim_opcode_listed(config->unsupported, op->cmd.opcode);
}

/* How much of @op's data one operation carries */
unsigned int gsim_limits_len(const struct gd25_sim_config *config, const struct spi_mem_op *op,
			     bool mapped)
{
	unsigned int len = min(op->data.nbytes, config->max_transfer ?: UINT_MAX);

	if (config->unmapped_max && op->addr.nbytes && !mapped)
		len = min(len, config->unmapped_max);

	return len && config->shift_register ? gsim_shift_len(config, op, len) : len;
}
