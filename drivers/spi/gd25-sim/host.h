/* SPDX-License-Identifier: GPL-2.0 */
/* The host's end of the bus: what a controller accepts, and what it then sends */
#ifndef __GD25_SIM_HOST_H
#define __GD25_SIM_HOST_H

#include <linux/bitops.h>
#include <linux/spi/spi-mem.h>

#include "common.h"

struct gsim_bus;

/* @list has room for GD25_SIM_MAX_UNSUPPORTED opcodes, and ends at the first zero. */
static inline bool gsim_opcode_is_listed(const u8 *list, u8 opcode)
{
	unsigned int i;

	for (i = 0; i < GD25_SIM_MAX_UNSUPPORTED && list[i]; i++) {
		if (list[i] == opcode)
			return true;
	}

	return false;
}

static inline unsigned int gsim_mem_op_dummy_clocks(const struct spi_mem_op *op)
{
	if (!op->dummy.nbytes)
		return 0;

	return op->dummy.nbytes * BITS_PER_BYTE / op->dummy.buswidth;
}

/* limits.c */
bool gsim_limits_accept(const struct gd25_sim_config *config, const struct spi_mem_op *op);
unsigned int gsim_limits_len(const struct gd25_sim_config *config, const struct spi_mem_op *op,
			     bool mapped);

/* message.c */
int gsim_message_to_op(struct spi_message *msg, struct gd25_sim_op *op);

/* habits.c */
int gsim_habits_exec(struct gsim_bus *bus, struct gd25_sim_op *op, bool mapped);

#endif /* __GD25_SIM_HOST_H */
