// SPDX-License-Identifier: GPL-2.0
/* The test interface: the chip's contents, its counters and its traffic */

#include <linux/export.h>
#include <linux/string.h>

#include "sim.h"

/**
 * gd25_sim_size() - Get the length of the array
 * @sim: the chip
 *
 * Context: Any.
 * Return: the length in bytes; 0 for an empty socket.
 */
u32 gd25_sim_size(struct gd25_sim *sim)
{
	return sim->chip.model->size;
}
EXPORT_SYMBOL_GPL(gd25_sim_size);

/**
 * gd25_sim_peek() - Read a memory behind the bus, whatever the chip's state
 * @sim: the chip
 * @space: which memory
 * @offset: the first byte
 * @buf: receives the bytes
 * @len: their number
 *
 * Context: May sleep. Takes the chip's lock.
 * Return: 0, or -EINVAL if the bytes are not all within @space.
 */
int gd25_sim_peek(struct gd25_sim *sim, enum gd25_sim_space space, u32 offset,
		  void *buf, size_t len)
{
	if (!gsim_store_contains(&sim->chip.store, space, offset, len))
		return -EINVAL;

	gsim_chip_lock(&sim->chip);
	gsim_store_read(&sim->chip.store, space, offset, buf, len);
	gsim_chip_unlock(&sim->chip);

	return 0;
}
EXPORT_SYMBOL_GPL(gd25_sim_peek);

/**
 * gd25_sim_poke() - Write a memory behind the bus, at once and past any protection
 * @sim: the chip
 * @space: which memory
 * @offset: the first byte
 * @buf: the bytes, which are stored as they are; NULL stores ff
 * @len: their number
 *
 * Context: May sleep. Takes the chip's lock.
 * Return: 0, or -EINVAL if the bytes are not all within @space.
 */
int gd25_sim_poke(struct gd25_sim *sim, enum gd25_sim_space space, u32 offset,
		  const void *buf, size_t len)
{
	if (!gsim_store_contains(&sim->chip.store, space, offset, len))
		return -EINVAL;

	gsim_chip_lock(&sim->chip);
	if (buf)
		gsim_store_write(&sim->chip.store, space, offset, buf, len);
	else
		gsim_store_erase(&sim->chip.store, space, offset, len);
	gsim_chip_unlock(&sim->chip);

	return 0;
}
EXPORT_SYMBOL_GPL(gd25_sim_poke);

/**
 * gd25_sim_stats() - Get the counters
 * @sim: the chip
 *
 * Context: May sleep. Takes the chip's lock.
 * Return: the live counters, which are valid until gd25_sim_destroy().
 */
const struct gd25_sim_stats *gd25_sim_stats(struct gd25_sim *sim)
{
	/* Taking the lock brings on a power cut that is due. */
	gsim_chip_lock(&sim->chip);
	gsim_chip_unlock(&sim->chip);

	return &sim->chip.stats;
}
EXPORT_SYMBOL_GPL(gd25_sim_stats);

/**
 * gd25_sim_clear_stats() - Zero the counters, and empty the traffic log
 * @sim: the chip
 *
 * Context: May sleep. Takes the chip's lock.
 */
void gd25_sim_clear_stats(struct gd25_sim *sim)
{
	gsim_chip_lock(&sim->chip);
	memset(&sim->chip.stats, 0, sizeof(sim->chip.stats));
	sim->bus.log.added = 0;
	gsim_chip_unlock(&sim->chip);
}
EXPORT_SYMBOL_GPL(gd25_sim_clear_stats);

/**
 * gd25_sim_set_quiet() - Keep violations out of the kernel's log
 * @sim: the chip
 * @quiet: true for a test that provokes them; they are still counted
 *
 * Context: May sleep. Takes the chip's lock.
 */
void gd25_sim_set_quiet(struct gd25_sim *sim, bool quiet)
{
	gsim_chip_lock(&sim->chip);
	sim->chip.quiet = quiet;
	gsim_chip_unlock(&sim->chip);
}
EXPORT_SYMBOL_GPL(gd25_sim_set_quiet);

/**
 * gd25_sim_log() - Get one of the latest GD25_SIM_LOG_LEN bus operations
 * @sim: the chip
 * @index: 0 is the oldest
 * @op: receives the operation
 *
 * The log leaves out a status read that repeats the entry before it, result
 * and all.
 *
 * Context: May sleep. Takes the chip's lock.
 * Return: false past the end.
 */
bool gd25_sim_log(struct gd25_sim *sim, unsigned int index, struct gd25_sim_op *op)
{
	bool found;

	gsim_chip_lock(&sim->chip);
	found = gsim_log_get(&sim->bus.log, index, op);
	gsim_chip_unlock(&sim->chip);

	return found;
}
EXPORT_SYMBOL_GPL(gd25_sim_log);
