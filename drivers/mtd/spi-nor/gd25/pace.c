// SPDX-License-Identifier: GPL-2.0
/*
 * Decides when to poll a busy chip. Chips differ from the typical times by a
 * factor of two either way, and change with wear and heat, so each kind of
 * operation has a pace that is learnt: sleep until it may end, then poll closely.
 */

#include <linux/hrtimer.h>
#include <linux/math64.h>
#include <linux/sched.h>

#include "operation.h"

/* A shorter sleep costs more CPU time than it saves. */
#define GD25_MIN_SLEEP_NS	(5 * NSEC_PER_USEC)
#define GD25_MAX_STEP_NS	(4 * NSEC_PER_MSEC)

/* tBP1, and tBP2 for every two further bytes */
#define GD25_FIRST_BYTE_US	30
#define GD25_TWO_BYTES_US	5

static const struct gd25_pace gd25_first_pace = { .usual = 1000, .step = 125 };

static u32 gd25_pace_typical_us(struct gd25_chip *chip, const struct gd25_op *op)
{
	u32 us = chip->part->typical_us[op->type];

	if (op->data && op->len < GD25_PAGE_SIZE)
		us = min(us, GD25_FIRST_BYTE_US + op->len * GD25_TWO_BYTES_US / 2);

	return us;
}

static struct gd25_pace *gd25_pace_slot(struct gd25_chip *chip, const struct gd25_op *op)
{
	if (op->data && op->len < GD25_PAGE_SIZE)
		return &chip->pace[GD25_OP_TYPES + op->len / 32];

	return &chip->pace[op->type];
}

static struct gd25_pace gd25_pace_of(struct gd25_chip *chip, const struct gd25_op *op)
{
	const struct gd25_pace *pace = gd25_pace_slot(chip, op);

	return pace->usual ? *pace : gd25_first_pace;
}

s64 gd25_pace_usual(struct gd25_chip *chip, const struct gd25_op *op)
{
	return mul_u32_u32(gd25_pace_typical_us(chip, op), gd25_pace_of(chip, op).usual);
}

/* When to poll next, given that the chip was busy at op->busy_at */
s64 gd25_pace_next_poll(struct gd25_chip *chip, const struct gd25_op *op)
{
	s64 usual = gd25_pace_usual(chip, op), ran = op->busy_at, step;

	step = mul_u32_u32(gd25_pace_typical_us(chip, op),
			   op->data ? gd25_pace_of(chip, op).step : 1);
	step = ran < usual ? usual - ran : max(step, (ran - usual) >> 2);

	/* An erase that ends early may have been torn, so that has to be seen. */
	if (!op->data)
		step = min(step, max(usual, ran) >> 6);
	step = min_t(s64, step, GD25_MAX_STEP_NS);

	/* Without high-resolution timers, a long operation sleeps for whole ticks. */
	if (max(usual, ran) > hrtimer_resolution && hrtimer_resolution > GD25_MIN_SLEEP_NS)
		step = max_t(s64, step, hrtimer_resolution + NSEC_PER_MSEC);

	return ran + step;
}

/*
 * @op has succeeded. An erase's usual time is a running mean. A page's is its
 * first poll, which creeps back while it finds pages over and forward while it
 * does not. Pages that vary widen the step, and so make it creep back faster.
 */
void gd25_pace_learn(struct gd25_chip *chip, const struct gd25_op *op)
{
	struct gd25_pace *slot = gd25_pace_slot(chip, op), pace = gd25_pace_of(chip, op);
	u32 busy = clamp_t(u64, div_u64(op->busy_at, gd25_pace_typical_us(chip, op)), 1,
			   pace.usual * (slot->usual ? 2 : 32));

	if (op->otp || !op->busy_at || (op->data && op->suspend_after))
		return;

	if (!op->data) {
		pace.usual = slot->usual ? (7 * pace.usual + busy + 4) / 8 : busy;
	} else if (busy < pace.usual) {
		pace.usual -= min(8 * pace.step * pace.step / pace.usual + 1, pace.usual / 4);
	} else {
		if (busy < pace.usual + pace.step)
			pace.step = max(pace.step * 7 / 8, pace.usual / 256 + 4);
		else
			pace.step += pace.step / 32 + 1;
		pace.usual += (pace.usual + busy) / 512 + 1;
	}

	*slot = pace;
}

/* May return early. Not usleep_range(): without high-resolution timers it takes a tick. */
void gd25_pace_sleep(ktime_t until)
{
	if (ktime_sub(until, ktime_get()) < max_t(s64, GD25_MIN_SLEEP_NS, hrtimer_resolution)) {
		cond_resched();
		return;
	}

	set_current_state(TASK_UNINTERRUPTIBLE);
	schedule_hrtimeout(&until, HRTIMER_MODE_ABS);
}
