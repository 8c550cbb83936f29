/* SPDX-License-Identifier: GPL-2.0 */
/* The controller's side of the simulator */
#ifndef __GD25_SIM_CONTROLLER_H
#define __GD25_SIM_CONTROLLER_H

#include <linux/spi/spi-mem.h>

#include "sim.h"

/* Lists of opcodes end at the first zero. */
static inline bool gsim_opcode_listed(const u8 *list, u8 opcode)
{
	return memchr(list, opcode, strnlen((const char *)list, GD25_SIM_MAX_UNSUPPORTED));
}

/* limits.c */
bool gsim_limits_accept(const struct gd25_sim_config *config, const struct spi_mem_op *op);
unsigned int gsim_limits_len(const struct gd25_sim_config *config, const struct spi_mem_op *op,
			     bool mapped);

/* habits.c */
int gsim_habits_exec(struct gd25_sim *sim, struct gd25_sim_op *op, bool mapped);

/* bus.c */
int gsim_bus_exec(struct gd25_sim *sim, struct gd25_sim_op *op, bool mangled);
int gsim_bus_wait_ready(struct gd25_sim *sim, unsigned int timeout_ms);

#endif /* __GD25_SIM_CONTROLLER_H */
