// SPDX-License-Identifier: GPL-2.0
/* The one loop that waits for a busy chip. */

#include "wait.h"

/**
 * gd25_admit_readers() - drop the bus lock for a while
 * @chip: the chip, which a reader may then read, or suspend and resume
 * @us: for how long, or 0 to let in only those who wait already
 *
 * Context: Operation lock and bus lock held.
 * Return: 0, or -EIO if a reader has met a fault, and has left the chip to be recovered.
 */
int gd25_admit_readers(struct gd25_chip *chip, u32 us)
{
	/* Such a caller could not wait to get the lock back. */
	if (gd25_cannot_sleep()) {
		gd25_delay(us);
		return 0;
	}

	mutex_unlock(&chip->bus.lock);
	gd25_delay(us);
	mutex_lock(&chip->bus.lock);

	if (chip->bus.faulted)
		return -EIO;

	return 0;
}

static int gd25_wait_for_next_poll(struct gd25_chip *chip, struct gd25_wait *wait)
{
	u32 us;
	int ret = 0;

	/* This goes by the time of the last poll, so a task that comes late gets one more. */
	if (wait->ran_us >= wait->timeout_us) {
		gd25_fault(&chip->bus, "the chip stays busy");
		chip->stuck = true;
		return -ETIMEDOUT;
	}

	us = gd25_poll_interval_us(wait);
	if (wait->admits_readers)
		ret = gd25_admit_readers(chip, us);
	else
		gd25_delay(us);

	if (gd25_cannot_sleep())
		wait->ran_us += us;
	else
		wait->ran_us = gd25_us_since(wait->start);

	return ret;
}

/**
 * gd25_wait_ready() - poll until WIP is clear
 * @chip: the chip
 * @wait: a new wait, whose first poll goes out at once, or one to go on with
 * @sr1: receives the last poll. That may come from a suspended or a silent chip.
 *
 * Context: Bus lock held.
 * Return: 0, -EIO after a fault, or -ETIMEDOUT, which sets @chip->stuck.
 */
int gd25_wait_ready(struct gd25_chip *chip, struct gd25_wait *wait, u32 *sr1)
{
	int ret;

	for (;;) {
		if (wait->polls) {
			ret = gd25_wait_for_next_poll(chip, wait);
			if (ret)
				return ret;
		}

		wait->polls++;
		ret = gd25_status_poll(chip, sr1);
		if (ret)
			return ret;
		if (!(*sr1 & GD25_SR_WIP))
			return 0;

		wait->busy_polls++;
		wait->busy_us = wait->ran_us;
	}
}
