/* SPDX-License-Identifier: GPL-2.0 */
/* The traffic log */
#ifndef __GD25_SIM_LOG_H
#define __GD25_SIM_LOG_H

#include "common.h"

/**
 * struct gsim_log - the latest GD25_SIM_LOG_LEN bus operations
 * @ring: the entries
 * @added: how many there have been; set it to 0 to empty the log
 *
 * It has no lock of its own: the owner serialises access.
 */
struct gsim_log {
	struct gd25_sim_op *ring;
	unsigned long added;
};

int gsim_log_init(struct gsim_log *log);
void gsim_log_destroy(struct gsim_log *log);
void gsim_log_add(struct gsim_log *log, const struct gd25_sim_op *op);
bool gsim_log_get(const struct gsim_log *log, unsigned int index, struct gd25_sim_op *op);

#endif /* __GD25_SIM_LOG_H */
