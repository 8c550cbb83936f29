/* SPDX-License-Identifier: GPL-2.0 */
/* The bus between a controller and its chip */
#ifndef __GD25_SIM_BUS_H
#define __GD25_SIM_BUS_H

#include "chip.h"
#include "log.h"
#include "wire.h"

/**
 * struct gsim_bus_fault - operations that are to fail with -EIO
 * @nth: the first is this many from now; 0 if there is none
 * @count: how many are left
 * @after: they reach the chip before they fail
 * @failed: how many have failed
 */
struct gsim_bus_fault {
	unsigned int nth;
	unsigned int count;
	bool after;
	unsigned int failed;
};

/**
 * struct gsim_bus - the bus
 * @chip: the chip on it, whose lock also guards the fields from @fault on
 * @config: the options
 * @handle: the first argument of @hook
 * @fault: injected bus errors
 * @hook: a test's function, called around each of the controller's operations
 * @hook_data: its last argument
 * @lines: the levels that the latest operation has left
 * @log: the latest operations
 */
struct gsim_bus {
	struct gsim_chip *chip;
	const struct gd25_sim_config *config;
	struct gd25_sim *handle;

	struct gsim_bus_fault fault;
	gd25_sim_hook_t hook;
	void *hook_data;
	struct gsim_lines lines;
	struct gsim_log log;
};

int gsim_bus_exec(struct gsim_bus *bus, struct gd25_sim_op *op, bool altered);
int gsim_bus_exec_raw(struct gsim_bus *bus, struct gd25_sim_op *op);
int gsim_bus_wait_ready(struct gsim_bus *bus, unsigned int timeout_ms);

#endif /* __GD25_SIM_BUS_H */
