// SPDX-License-Identifier: GPL-2.0
/* The traffic log */

#include <linux/kernel.h>
#include <linux/slab.h>

#include "log.h"
#include "opcodes.h"

/**
 * gsim_log_init() - Allocate the entries
 * @log: zeroed
 *
 * Context: May sleep.
 * Return: 0 or -ENOMEM.
 */
int gsim_log_init(struct gsim_log *log)
{
	log->ring = kvmalloc_array(GD25_SIM_LOG_LEN, sizeof(*log->ring), GFP_KERNEL);
	if (!log->ring)
		return -ENOMEM;

	return 0;
}

/**
 * gsim_log_destroy() - Free the entries
 * @log: no longer in use
 *
 * Context: May sleep.
 */
void gsim_log_destroy(struct gsim_log *log)
{
	kvfree(log->ring);
}

static struct gd25_sim_op *gsim_log_entry(const struct gsim_log *log, unsigned long number)
{
	return &log->ring[number % GD25_SIM_LOG_LEN];
}

static bool gsim_is_status_read(u8 opcode)
{
	return opcode == GSIM_OP_RDSR1 || opcode == GSIM_OP_RDSR2 || opcode == GSIM_OP_RDSR3;
}

static bool gsim_log_repeats_poll(const struct gsim_log *log, const struct gd25_sim_op *op)
{
	const struct gd25_sim_op *last;

	if (!log->added || !gsim_is_status_read(op->opcode))
		return false;

	last = gsim_log_entry(log, log->added - 1);
	if (op->opcode != last->opcode || op->cmd_lanes != last->cmd_lanes)
		return false;

	return op->data[0] == last->data[0] && op->error == last->error;
}

/**
 * gsim_log_add() - Keep a copy of a finished operation, without its buffer
 * @log: the log
 * @op: the operation
 *
 * A status read that repeats the entry before it is left out, or polling would
 * push all else out of the log.
 *
 * Context: Serialised by the owner.
 */
void gsim_log_add(struct gsim_log *log, const struct gd25_sim_op *op)
{
	struct gd25_sim_op *entry;

	if (gsim_log_repeats_poll(log, op))
		return;

	entry = gsim_log_entry(log, log->added);
	*entry = *op;
	entry->in = NULL;
	entry->out = NULL;
	log->added++;
}

/**
 * gsim_log_get() - Copy an entry out
 * @log: the log
 * @index: 0 is the oldest that it still holds
 * @op: receives the entry
 *
 * Context: Serialised by the owner.
 * Return: false past the end.
 */
bool gsim_log_get(const struct gsim_log *log, unsigned int index, struct gd25_sim_op *op)
{
	unsigned long kept = min_t(unsigned long, log->added, GD25_SIM_LOG_LEN);

	if (index >= kept)
		return false;

	*op = *gsim_log_entry(log, log->added - kept + index);

	return true;
}
