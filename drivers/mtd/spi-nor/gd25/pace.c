// SPDX-License-Identifier: GPL-2.0
/*
 * Decides when to poll a busy chip. Chips differ from the typical times by a
 * factor of two either way, and change with wear and heat, so each kind of
 * operation has a pace that is learnt: sleep for that long, then poll closely.
 */

#include <linux/hrtimer.h>

#include "gd25.h"

/* A shorter sleep costs more CPU time than it saves. */
#define GD25_MIN_SLEEP_NS	(5 * NSEC_PER_USEC)

/* The finest step, as a power-of-two fraction of the pace, and the coarsest cut */
#define GD25_FINE_SHIFT		8
#define GD25_COARSE_SHIFT	2

/* tBP1 and tBP2: the first byte of a page, and each further one */
#define GD25_FIRST_BYTE_NS	30000
#define GD25_NEXT_BYTE_NS	2500

void gd25_pace_start(struct gd25 *gd, struct gd25_op *op)
{
	s64 typical = (s64)gd->part->time[op->type].typ_us * NSEC_PER_USEC;
	struct gd25_pace *pace = &gd->pace[op->type];

	if (op->type == GD25_OP_PROGRAM && op->len < GD25_PAGE_SIZE) {
		typical = min_t(s64, pace->ns ?: typical,
				GD25_FIRST_BYTE_NS + op->len * GD25_NEXT_BYTE_NS);
		pace = &gd->short_pace;
		if (pace->len != op->len)
			pace->ns = 0;
	}

	if (!pace->ns) {
		pace->ns = typical;
		pace->len = op->len;
		pace->shift = GD25_FINE_SHIFT;
	}

	op->pace = pace;
}

/* The chip was still busy after running for @ran ns. */
void gd25_pace_busy(struct gd25_op *op, s64 ran)
{
	s64 pace = op->pace->ns;
	s64 step = pace - ran;

	if (step <= 0) {
		step = max(pace >> GD25_FINE_SHIFT, (ran - pace) >> 2);
		if (!op->late_at)
			op->late_at = ran;
	}

	/* An erase can also end much sooner than the last one did. */
	step = min(step, clamp_t(s64, pace >> 5, NSEC_PER_MSEC, 4 * NSEC_PER_MSEC));

	/* Without high-resolution timers, a long operation sleeps for whole ticks. */
	if (max(pace, ran) > hrtimer_resolution && hrtimer_resolution > GD25_MIN_SLEEP_NS)
		step = max_t(s64, step, hrtimer_resolution + NSEC_PER_MSEC);

	op->busy_at = ran;
	op->due = ran + step;
}

/* The chip was found idle after @ran ns. */
void gd25_pace_learn(struct gd25_op *op, s64 ran)
{
	struct gd25_pace *pace = op->pace;

	if (op->disturbed || !op->seen_busy)
		return;

	if (op->late_at) {
		/* Grow slowly: one slow page must not delay those after it. */
		pace->ns += min_t(s64, op->busy_at - op->late_at, (pace->ns >> 3) + NSEC_PER_USEC);
		pace->shift = GD25_FINE_SHIFT;
	} else if (ran < pace->ns) {
		pace->ns = max(op->busy_at, ran >> 1);
	} else {
		/* Overslept by an unknown time: cut deeper each time it recurs. */
		pace->ns -= pace->ns >> pace->shift;
		if (pace->shift > GD25_COARSE_SHIFT)
			pace->shift--;
	}
}

bool gd25_pace_worth_sleeping(ktime_t until)
{
	return ktime_sub(until, ktime_get()) >= max_t(s64, GD25_MIN_SLEEP_NS, hrtimer_resolution);
}
