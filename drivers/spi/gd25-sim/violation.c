// SPDX-License-Identifier: GPL-2.0
/* Reports of traffic that would garble or lose data on a real chip */

#include <linux/atomic.h>
#include <linux/kernel.h>
#include <linux/printk.h>

#include "chip.h"

static atomic_t gsim_violations;

/**
 * gsim_violation() - Count a mistake of the host's, and log it unless the chip is quiet
 * @chip: the chip that it concerns
 * @fmt: the message, without a newline
 * @...: its arguments
 *
 * Context: Needs the chip's lock.
 */
void gsim_violation(struct gsim_chip *chip, const char *fmt, ...)
{
	struct gd25_sim_stats *stats = &chip->stats;
	va_list args;

	lockdep_assert_held(&chip->lock);

	if (chip->ignore_violations)
		return;

	va_start(args, fmt);
	vsnprintf(stats->last_violation, sizeof(stats->last_violation), fmt, args);
	va_end(args);

	stats->violations++;
	if (chip->quiet)
		return;

	atomic_inc(&gsim_violations);
	pr_err_ratelimited(GSIM_NAME " %d: violation: %s\n", chip->id, stats->last_violation);
}

/**
 * gsim_total_violations() - Count over all chips, past ones included
 *
 * Context: Any.
 * Return: the violations since the module was loaded, without those of quiet chips.
 */
unsigned int gsim_total_violations(void)
{
	return atomic_read(&gsim_violations);
}
