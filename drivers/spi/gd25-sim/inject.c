// SPDX-License-Identifier: GPL-2.0
/* The test interface: raw commands, time, power and faults */

#include <linux/export.h>
#include <linux/kernel.h>

#include "sim.h"

/**
 * gd25_sim_exec() - Send an operation past the controller, the hook and bus errors
 * @sim: the chip
 * @op: the operation, whose defaults and results are filled in
 *
 * Context: May sleep. Takes the chip's lock.
 * Return: 0 even if the chip ignores @op, or -EINVAL if no bus could carry it.
 */
int gd25_sim_exec(struct gd25_sim *sim, struct gd25_sim_op *op)
{
	return gsim_bus_exec_raw(&sim->bus, op);
}
EXPORT_SYMBOL_GPL(gd25_sim_exec);

/**
 * gd25_sim_set_hook() - Have a function called around each of the controller's operations
 * @sim: the chip
 * @hook: the function; NULL removes it
 * @data: its last argument
 *
 * Context: May sleep. Takes the chip's lock.
 */
void gd25_sim_set_hook(struct gd25_sim *sim, gd25_sim_hook_t hook, void *data)
{
	gsim_chip_lock(&sim->chip);
	WRITE_ONCE(sim->bus.hook, hook);
	sim->bus.hook_data = data;
	gsim_chip_unlock(&sim->chip);
}
EXPORT_SYMBOL_GPL(gd25_sim_set_hook);

/**
 * gd25_sim_set_wp() - Drive WP#
 * @sim: the chip
 * @low: true to assert it
 *
 * Context: May sleep. Takes the chip's lock.
 */
void gd25_sim_set_wp(struct gd25_sim *sim, bool low)
{
	gsim_chip_lock(&sim->chip);
	sim->chip.wp_low = low;
	gsim_chip_unlock(&sim->chip);
}
EXPORT_SYMBOL_GPL(gd25_sim_set_wp);

/**
 * gd25_sim_set_time_pct() - Scale the busy times of operations that start later
 * @sim: the chip
 * @pct: in percent of typical
 *
 * Context: May sleep. Takes the chip's lock.
 */
void gd25_sim_set_time_pct(struct gd25_sim *sim, unsigned int pct)
{
	gsim_chip_lock(&sim->chip);
	sim->chip.time_pct = pct;
	gsim_chip_unlock(&sim->chip);
}
EXPORT_SYMBOL_GPL(gd25_sim_set_time_pct);

/**
 * gd25_sim_set_busy_us() - Set the exact busy time of the next operations
 * @sim: the chip
 * @us: the time, which no option changes
 * @count: of programs, erases and non-volatile status writes; 0 cancels, and
 *	GD25_SIM_ALWAYS keeps it
 *
 * Context: May sleep. Takes the chip's lock.
 */
void gd25_sim_set_busy_us(struct gd25_sim *sim, unsigned int us, unsigned int count)
{
	gsim_chip_lock(&sim->chip);
	sim->chip.faults.busy_us = us;
	sim->chip.faults.busy_count = count;
	gsim_chip_unlock(&sim->chip);
}
EXPORT_SYMBOL_GPL(gd25_sim_set_busy_us);

/**
 * gd25_sim_finish() - End the running program, erase or status write now
 * @sim: the chip
 *
 * An operation counts as running until the host has seen 75h suspend it.
 *
 * Context: May sleep. Takes the chip's lock.
 * Return: false if there is none.
 */
bool gd25_sim_finish(struct gd25_sim *sim)
{
	bool finished;

	gsim_chip_lock(&sim->chip);
	finished = gsim_job_finish(&sim->chip);
	gsim_chip_unlock(&sim->chip);

	return finished;
}
EXPORT_SYMBOL_GPL(gd25_sim_finish);

/**
 * gd25_sim_inject() - Make the chip or its lines misbehave
 * @sim: the chip
 * @fault: in which way
 * @count: at how many of its next chances; 0 removes it, GD25_SIM_ALWAYS keeps it
 *
 * Context: May sleep. Takes the chip's lock.
 */
void gd25_sim_inject(struct gd25_sim *sim, enum gd25_sim_fault fault, unsigned int count)
{
	if (WARN_ON((unsigned int)fault >= GD25_SIM_NUM_FAULTS))
		return;

	gsim_chip_lock(&sim->chip);
	sim->chip.faults.count[fault] = count;
	gsim_chip_unlock(&sim->chip);
}
EXPORT_SYMBOL_GPL(gd25_sim_inject);

/**
 * gd25_sim_fail_op() - Make the controller's operations return -EIO
 * @sim: the chip
 * @nth: the first to fail; 1 is the next, and 0 removes the fault
 * @count: how many in a row, or GD25_SIM_ALWAYS
 * @after: they reach the chip first
 *
 * A failed read leaves rubbish in its buffer.
 *
 * Context: May sleep. Takes the chip's lock.
 */
void gd25_sim_fail_op(struct gd25_sim *sim, unsigned int nth, unsigned int count, bool after)
{
	gsim_chip_lock(&sim->chip);
	sim->bus.fault.nth = nth;
	sim->bus.fault.count = count;
	sim->bus.fault.after = after;
	sim->bus.fault.failed = 0;
	gsim_chip_unlock(&sim->chip);
}
EXPORT_SYMBOL_GPL(gd25_sim_fail_op);

/**
 * gd25_sim_failed_ops() - Tell whether the latest gd25_sim_fail_op() has struck
 * @sim: the chip
 *
 * Context: Any.
 * Return: the number of operations that it has failed.
 */
unsigned int gd25_sim_failed_ops(struct gd25_sim *sim)
{
	return READ_ONCE(sim->bus.fault.failed);
}
EXPORT_SYMBOL_GPL(gd25_sim_failed_ops);

/**
 * gd25_sim_corrupt_status() - Flip bits in what status reads return
 * @sim: the chip
 * @mask: the bits, of S23..S0
 * @count: in how many of the next reads that show any of them, or GD25_SIM_ALWAYS
 *
 * Context: May sleep. Takes the chip's lock.
 */
void gd25_sim_corrupt_status(struct gd25_sim *sim, u32 mask, unsigned int count)
{
	gsim_chip_lock(&sim->chip);
	sim->chip.faults.corrupt_mask = mask;
	sim->chip.faults.corrupt_count = count;
	gsim_chip_unlock(&sim->chip);
}
EXPORT_SYMBOL_GPL(gd25_sim_corrupt_status);

/**
 * gd25_sim_set_power() - Switch the chip's supply
 * @sim: the chip
 * @on: the new state
 *
 * Losing power tears the running and the suspended operation. While it is off
 * the chip ignores everything, and the bus shows its idle level.
 *
 * Context: May sleep. Takes the chip's lock.
 */
void gd25_sim_set_power(struct gd25_sim *sim, bool on)
{
	gsim_chip_lock(&sim->chip);
	gsim_chip_set_power(&sim->chip, on);
	if (on)
		sim->chip.faults.host_down = false;
	gsim_chip_unlock(&sim->chip);
}
EXPORT_SYMBOL_GPL(gd25_sim_set_power);

/**
 * gd25_sim_power_cycle() - Switch the chip's supply off and on again
 * @sim: the chip
 *
 * Context: May sleep. Takes the chip's lock.
 */
void gd25_sim_power_cycle(struct gd25_sim *sim)
{
	gd25_sim_set_power(sim, false);
	gd25_sim_set_power(sim, true);
}
EXPORT_SYMBOL_GPL(gd25_sim_power_cycle);

/**
 * gd25_sim_cut_power() - Lose power at a random instant of a later operation
 * @sim: the chip
 * @nth: counts programs, erases and non-volatile status writes from now; 0 cancels
 *
 * The host goes down too: each of its operations fails with -EIO until
 * gd25_sim_set_power() restores the supply.
 *
 * Context: May sleep. Takes the chip's lock.
 */
void gd25_sim_cut_power(struct gd25_sim *sim, unsigned int nth)
{
	gsim_chip_lock(&sim->chip);
	sim->chip.faults.cut_in = nth;
	gsim_chip_unlock(&sim->chip);
}
EXPORT_SYMBOL_GPL(gd25_sim_cut_power);

/**
 * gd25_sim_dip_at() - Let the chip's supply dip at a chosen point of the next operations
 * @sim: the chip
 * @permille: the share of its work that each has done by then; at most 1000
 * @count: as for gd25_sim_set_busy_us()
 *
 * The power is back at once, and the host notices nothing.
 *
 * Context: May sleep. Takes the chip's lock.
 */
void gd25_sim_dip_at(struct gd25_sim *sim, unsigned int permille, unsigned int count)
{
	if (WARN_ON(permille > GSIM_PERMILLE))
		return;

	gsim_chip_lock(&sim->chip);
	sim->chip.faults.dip_permille = permille;
	sim->chip.faults.dip_count = count;
	gsim_chip_unlock(&sim->chip);
}
EXPORT_SYMBOL_GPL(gd25_sim_dip_at);
