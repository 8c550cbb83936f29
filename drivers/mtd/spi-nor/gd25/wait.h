/* SPDX-License-Identifier: GPL-2.0 */
/* Waiting for a busy chip. Time decides when to poll and when to give up, and nothing else. */
#ifndef __GD25_WAIT_H
#define __GD25_WAIT_H

#include "chip.h"

/**
 * struct gd25_wait - one wait for WIP to clear
 * @timeout_us: when to take the chip for stuck
 * @typical_us: the datasheet's time for what it is doing, or 0 if that is unknown
 * @pace: for a page, what earlier pages have taught; otherwise NULL
 * @admits_readers: the bus lock is dropped between polls
 * @start: when the chip began. Each suspension moves it forward.
 * @ran_us: the time from @start to the latest poll
 * @busy_us: the same for the latest poll that found the chip busy
 * @polls: how many there have been
 * @busy_polls: how many of them found the chip busy
 *
 * The caller fills in the fields up to @start.
 */
struct gd25_wait {
	u32 timeout_us;
	u32 typical_us;
	struct gd25_pace *pace;
	bool admits_readers;
	ktime_t start;

	u32 ran_us;
	u32 busy_us;
	unsigned int polls;
	unsigned int busy_polls;
};

/* poll.c */
u32 gd25_poll_interval_us(const struct gd25_wait *wait);
void gd25_poll_learn(const struct gd25_wait *wait);

/* wait.c */
int gd25_admit_readers(struct gd25_chip *chip, u32 us);
int gd25_wait_ready(struct gd25_chip *chip, struct gd25_wait *wait, u32 *sr1);

#endif /* __GD25_WAIT_H */
