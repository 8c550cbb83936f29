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

/* An interval is the time so far, divided by one of these. */
#define GD25_PAGE_SHARE		8
#define GD25_EARLY_SHARE	16
#define GD25_MIDDLE_SHARE	32
#define GD25_LATE_SHARE		128

/* An erase that typically takes this long is too long to spin through. */
#define GD25_LONG_ERASE_US	(100 * USEC_PER_MSEC)

/* The unit of &gd25_pace.first_poll, its limit, and how far one page moves it */
#define GD25_PACE_TYPICAL	4096
#define GD25_PACE_MAX		8
#define GD25_PACE_STEP		4
#define GD25_PACE_MAX_LATER	32
#define GD25_PACE_CATCH_UP	512

/* A page is too short for even polls. So it gets one sleep, and then quickly growing ones. */
static u32 gd25_page_interval_us(const struct gd25_wait *wait)
{
	u32 first_us = wait->typical_us * wait->pace->first_poll / GD25_PACE_TYPICAL;
	u32 most_us = wait->ran_us / GD25_PAGE_SHARE + GD25_MAX_SPIN_US;

	if (wait->ran_us < first_us)
		return first_us - wait->ran_us;
	if (wait->polls <= 2)
		return GD25_MAX_SPIN_US;

	return clamp_t(u32, wait->ran_us - first_us, GD25_MAX_SPIN_US, most_us);
}

static bool gd25_is_near_typical_time(const struct gd25_wait *wait, u32 us)
{
	return us >= wait->typical_us - wait->typical_us / 8;
}

/* A blank block may take a twentieth of the typical time, but most end near it or later. */
static u32 gd25_erase_interval_us(const struct gd25_wait *wait)
{
	u32 us = wait->ran_us;

	if (!wait->typical_us || us < wait->typical_us / 4)
		us /= GD25_EARLY_SHARE;
	else if (!gd25_is_near_typical_time(wait, us))
		us /= GD25_MIDDLE_SHARE;
	else
		us /= GD25_LATE_SHARE;

	return clamp_t(u32, us, GD25_MIN_INTERVAL_US, GD25_MAX_INTERVAL_US);
}

/*
 * Without high-resolution timers a sleep lasts until a tick. Where that would add more
 * than 3% to the operation, the chip is polled without a pause, as by the stock driver.
 */
static bool gd25_can_afford_sleep(const struct gd25_wait *wait)
{
	u32 tick_us = (hrtimer_resolution + ktime_get_resolution_ns()) / NSEC_PER_USEC;

	if (hrtimer_resolution < NSEC_PER_USEC)
		return true;
	if (tick_us <= max(wait->ran_us, wait->typical_us) / GD25_MIDDLE_SHARE)
		return true;
	if (wait->typical_us < GD25_LONG_ERASE_US)
		return false;

	return !gd25_is_near_typical_time(wait, wait->ran_us + tick_us);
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
	if (!gd25_can_afford_sleep(wait))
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
	u32 busy_us = min(wait->busy_us, GD25_PACE_MAX * wait->typical_us);
	u32 busy = busy_us * GD25_PACE_TYPICAL / wait->typical_us;
	u32 first = pace->first_poll;
	u32 run = pace->late_polls;
	u32 earlier, later;

	/* The poll straight after the command is among the busy ones. */
	bool over_at_first_poll = wait->busy_polls <= 1;
	bool over_at_second_poll = wait->busy_polls == 2;

	/* A near miss takes back the run of steps that has led to it. */
	earlier = GD25_PACE_STEP + run * run / 16;
	later = min_t(u32, GD25_PACE_STEP * (run + 1), GD25_PACE_MAX_LATER);

	if (over_at_first_poll)
		pace->late_polls = min_t(u32, run + 1, U8_MAX);
	else
		pace->late_polls = 0;

	if (!first)
		first = busy + busy / GD25_PAGE_SHARE;
	else if (over_at_first_poll)
		first -= min(earlier, first / 4);
	else if (over_at_second_poll)
		first += later;
	else if (busy > first)
		first += DIV_ROUND_UP(busy - first, GD25_PACE_CATCH_UP);

	pace->first_poll = min_t(u32, first, U16_MAX);
}
