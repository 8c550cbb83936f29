// SPDX-License-Identifier: GPL-2.0
/*
 * Decides when to poll a busy chip. Each poll costs CPU time, and each late one
 * leaves the chip idle. A wrong guess here costs nothing else.
 */

#include <linux/hrtimer.h>
#include <linux/math64.h>

#include "wait.h"

#define GD25_MIN_INTERVAL_US	100
#define GD25_MAX_INTERVAL_US	(100 * USEC_PER_MSEC)

/* The unit of &gd25_pace.first_poll, and how far one page moves it */
#define GD25_PACE_TYPICAL	4096
#define GD25_PACE_EARLIER	4
#define GD25_PACE_LATER		32

static u32 gd25_first_poll_us(const struct gd25_wait *wait)
{
	return wait->typical_us * wait->pace->first_poll / GD25_PACE_TYPICAL;
}

/* A page is too short for even polls. So it gets one sleep, and then quickly growing ones. */
static u32 gd25_page_interval_us(const struct gd25_wait *wait)
{
	u32 first_us = gd25_first_poll_us(wait);

	if (wait->ran_us < first_us)
		return first_us - wait->ran_us;
	if (wait->polls <= 2)
		return GD25_MAX_SPIN_US;

	return clamp(wait->ran_us - first_us, GD25_MAX_SPIN_US, wait->ran_us / 8 + GD25_MAX_SPIN_US);
}

/* A blank block may take a twentieth of the typical time, but most end near it or later. */
static u32 gd25_erase_interval_us(const struct gd25_wait *wait)
{
	u32 typical_us = wait->typical_us;
	u32 ran_us = wait->ran_us;
	u32 us;

	if (!typical_us || ran_us < typical_us / 4)
		us = ran_us / 16;
	else if (ran_us < typical_us - typical_us / 8)
		us = ran_us / 32;
	else
		us = ran_us / 128;

	return clamp_t(u32, us, GD25_MIN_INTERVAL_US, GD25_MAX_INTERVAL_US);
}

static bool gd25_sleeps_last_ticks(void)
{
	return hrtimer_resolution > GD25_MAX_SPIN_US * NSEC_PER_USEC;
}

/* Could a sleep until the next tick add more than 3% to the operation? */
static bool gd25_tick_is_too_long(const struct gd25_wait *wait)
{
	u32 tick_us = (hrtimer_resolution + ktime_get_resolution_ns()) / NSEC_PER_USEC;

	return tick_us > max(wait->ran_us, wait->typical_us) / 32;
}

/**
 * gd25_poll_interval_us() - decide when to poll next
 * @wait: a wait that has polled at least once
 *
 * Context: Bus lock held.
 * Return: the time to give gd25_delay().
 */
u32 gd25_poll_interval_us(const struct gd25_wait *wait)
{
	if (gd25_sleeps_last_ticks() && gd25_tick_is_too_long(wait))
		return GD25_MAX_SPIN_US;
	if (wait->pace)
		return gd25_page_interval_us(wait);

	return gd25_erase_interval_us(wait);
}

/**
 * gd25_poll_learn() - move the first poll towards the time that this chip's pages take
 * @wait: of a page that has ended, and was never suspended
 *
 * Chips differ from the typical time by a factor of two either way. A poll that comes
 * too late costs speed, so a run of those moves it ever faster. One that comes too
 * early costs only further polls.
 *
 * Context: Bus lock held.
 */
void gd25_poll_learn(const struct gd25_wait *wait)
{
	struct gd25_pace *pace = wait->pace;
	u32 busy_us = min(wait->busy_us, 8 * wait->typical_us);
	u32 busy = busy_us * GD25_PACE_TYPICAL / wait->typical_us;
	u32 first = pace->first_poll;

	/* The poll straight after the command is among the busy ones. */
	bool over_at_first_poll = wait->busy_polls <= 1;
	bool over_at_second_poll = wait->busy_polls == 2;

	if (over_at_first_poll && pace->late_polls < U8_MAX)
		pace->late_polls++;
	if (!over_at_first_poll)
		pace->late_polls = 0;

	if (!first)
		first = busy;
	else if (over_at_first_poll)
		first -= min(GD25_PACE_EARLIER + pace->late_polls * pace->late_polls / 16U, first / 4);
	else if (over_at_second_poll)
		first += GD25_PACE_LATER;
	else if (busy > first)
		first += 1 + (busy - first) / 512;

	pace->first_poll = min_t(u32, first, U16_MAX);
}
