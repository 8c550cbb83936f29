// SPDX-License-Identifier: GPL-2.0
/* The only file that sleeps or spins. */

#include <linux/delay.h>
#include <linux/hrtimer.h>
#include <linux/math64.h>
#include <linux/minmax.h>
#include <linux/sched.h>

#include "delay.h"

/* System sleep looks for tasks to freeze at least every 8 ms. */
#define GD25_FREEZABLE_MS	20

/**
 * gd25_spin() - wait without giving up the CPU
 * @us: the least time
 *
 * Context: Any.
 */
void gd25_spin(u32 us)
{
	/* udelay() overflows on long delays. */
	while (us) {
		u32 piece = min_t(u32, us, USEC_PER_MSEC);

		udelay(piece);
		us -= piece;
	}
}

/**
 * gd25_delay_until() - sleep
 * @end: until ktime_get() has reached this
 *
 * On PREEMPT_RT the timer of usleep_range() expires in a thread of low priority. The
 * owner of a lock would then sleep on, however urgent the task that waits for it.
 *
 * Context: Sleeps.
 */
void gd25_delay_until(ktime_t end)
{
	do {
		set_current_state(TASK_UNINTERRUPTIBLE);
	} while (schedule_hrtimeout(&end, HRTIMER_MODE_ABS_HARD));
}

/**
 * gd25_delay() - wait, and let other tasks run if the context allows it
 * @us: the least time. Without high-resolution timers, anything over
 *	%GD25_MAX_SPIN_US lasts until a tick.
 *
 * Context: Any that may sleep, or with interrupts off.
 */
void gd25_delay(u32 us)
{
	if (gd25_cannot_sleep()) {
		gd25_spin(us);
	} else if (us <= GD25_MAX_SPIN_US) {
		gd25_spin(us);
		cond_resched();
	} else {
		/* A clock that counts ticks may be about to jump. */
		gd25_delay_until(ktime_add_us(ktime_get(), us) + ktime_get_resolution_ns());
	}
}

/**
 * gd25_delay_freezable() - sleep for a moment, or until the thaw if system sleep wants that
 *
 * Context: Sleeps, with no lock held.
 */
void gd25_delay_freezable(void)
{
	set_current_state(TASK_UNINTERRUPTIBLE | TASK_FREEZABLE);
	schedule_timeout(msecs_to_jiffies(GD25_FREEZABLE_MS));
}

/**
 * gd25_us_since() - read the clock
 * @start: an earlier ktime_get()
 *
 * Context: Any.
 * Return: the microseconds since @start. It stays at %U32_MAX after 71 minutes.
 */
u32 gd25_us_since(ktime_t start)
{
	u64 us = div_u64(ktime_sub(ktime_get(), start), NSEC_PER_USEC);

	return min_t(u64, us, U32_MAX);
}
