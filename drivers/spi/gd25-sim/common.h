/* SPDX-License-Identifier: GPL-2.0 */
/* What every layer may use. Documentation/simulator.rst has a picture of the layers. */
#ifndef __GD25_SIM_COMMON_H
#define __GD25_SIM_COMMON_H

#include <linux/ktime.h>
#include <linux/sched/clock.h>
#include <linux/spi/gd25-sim.h>
#include <linux/types.h>

#define GSIM_NAME		"gd25-sim"

#define GSIM_ERASED_BYTE	0xff

/* 2^64 over the golden ratio, which takes neighbouring seeds far apart */
#define GSIM_SEED_FACTOR	0x9e3779b97f4a7c15ULL

struct gsim_range {
	u32 start;
	u32 len;
};

/* With clocksource=jiffies the kernel's time stands still between ticks. A chip's does not. */
static inline u64 gsim_now_ns(void)
{
	if (ktime_get_resolution_ns() > NSEC_PER_USEC)
		return local_clock();

	return ktime_get_ns();
}

static inline bool gsim_overlaps(struct gsim_range range, u32 start, u32 len)
{
	if (!range.len || !len)
		return false;

	return start < range.start + range.len && range.start < start + len;
}

/* In operations and in the command tables, 0 lines count as 1. */
static inline u8 gsim_lanes(u8 lanes)
{
	return lanes ? lanes : 1;
}

static inline bool gsim_lanes_are_valid(unsigned int lanes)
{
	return lanes == 1 || lanes == 2 || lanes == 4;
}

/* The source of all chance in the chip with the number @id */
static inline u64 gsim_seed(const struct gd25_sim_config *config, int id)
{
	u64 seed = config->seed;

	if (!seed)
		seed = id;

	return GSIM_SEED_FACTOR * (seed + 1);
}

/* What the host reads from lines that nobody drives, once they have settled */
static inline u8 gsim_idle_byte(const struct gd25_sim_config *config)
{
	return config->idle_low ? 0x00 : 0xff;
}

#endif /* __GD25_SIM_COMMON_H */
