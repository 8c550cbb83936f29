// SPDX-License-Identifier: GPL-2.0
/* Starts, watches, suspends and resumes a program or erase, and says how it ended. */

#include <linux/delay.h>
#include <linux/math64.h>
#include <trace/events/gd25.h>

#include "gd25.h"

/* Well above every datasheet's maximum at 125 C, because a worn chip is slower still */
#define GD25_SHORT_TIMEOUT_MS	4000
#define GD25_BLOCK_TIMEOUT_MS	16000
#define GD25_CHIP_MS_PER_MIB	30000

/* tSUS is 20 us on most parts, and 50 us on a GD25Q127C with LPE set. */
#define GD25_T_SUS		20
#define GD25_SUSPEND_POLLS	8
#define GD25_SUSPEND_RETRY_MS	1

/* After 7Ah a chip may make no progress for tRS, so it then runs for well over that. */
#define GD25_T_RS_NS		(100 * NSEC_PER_USEC)
#define GD25_MIN_RUN_NS		(250 * NSEC_PER_USEC)
#define GD25_MAX_RUN_NS		(20 * NSEC_PER_MSEC)

static u32 gd25_op_timeout_ms(const struct gd25_op *op)
{
	if (op->type == GD25_OP_ERASE_CHIP)
		return op->len / SZ_1M * GD25_CHIP_MS_PER_MIB;

	return op->type > GD25_OP_ERASE_4K ? GD25_BLOCK_TIMEOUT_MS : GD25_SHORT_TIMEOUT_MS;
}

/* PE or EE, if the part has it */
static u32 gd25_op_error_flag(struct gd25 *gd, const struct gd25_op *op)
{
	return op->data ? gd->part->sr.pe : gd->part->sr.ee;
}

static int gd25_op_end(struct gd25 *gd, int error)
{
	trace_gd25_done(gd->dev, gd->op->cmd.opcode, gd->op->addr, gd->op->len, error);
	gd->op->error = error;
	gd->op->phase = GD25_OP_OVER;
	return 0;
}

/*
 * The one verdict. gd->status is fresh from an idle chip. If the operation was
 * not @watched to its end, anything may have happened to it, and it is repeated.
 */
static int gd25_op_verdict(struct gd25 *gd, bool watched)
{
	struct gd25_op *op = gd->op;
	u32 sr = gd->status.live;
	bool failed = sr & gd25_op_error_flag(gd, op) & ~op->sr;
	int ret;

	if (!watched)
		return failed ? -EIO : -EAGAIN;
	if (!failed && ((sr ^ op->sr) & (gd25_writable_bits(gd->part) | gd->part->sr.srp1 |
					 gd->mode.sr_mask)))
		return gd25_fault(gd, "the status changed under command %02Xh", op->cmd.opcode);

	/* A command that runs shows busy and clears WEL. A dip in the supply cuts it short. */
	op->doubtful |= !op->seen_busy || (sr & (GD25_SR_WEL | gd25_op_error_flag(gd, op))) ||
			(!op->data && 3 * op->busy_at < 2 * gd25_pace_usual(gd, op));

	ret = (sr & GD25_SR_WEL ? gd25_bus_command(gd, SPINOR_OP_WRDI) : 0) ?:
	      gd->cmds.banked ? gd25_mode_check(gd) : 0;
	return failed ? -EIO : ret;
}

/* Recovery has let the chip finish, or has failed with @error. */
void gd25_op_abandon(struct gd25 *gd, int error)
{
	if (gd->op && gd->op->phase != GD25_OP_OVER)
		gd25_op_end(gd, error ?: gd25_op_verdict(gd, false));
}

/*
 * Does @sr1 show a page that went as pages do? That needs no more status reads,
 * because a sample of every page is read back. Returns 1, 0 or an error.
 */
static int gd25_op_is_routine(struct gd25 *gd, u32 sr1)
{
	const struct gd25_op *op = gd->op;
	int sr;

	if (!op->data || !op->seen_busy || op->suspend_after ||
	    sr1 != (op->sr & (GD25_SR_BP | GD25_SR_SRP0)))
		return 0;

	sr = gd25_status_peek(gd, gd->part->sr.pe);
	return sr < 0 ? sr : !(sr & gd->part->sr.pe);
}

static int gd25_op_send_resume(struct gd25 *gd)
{
	struct gd25_op *op = gd->op;
	int ret = gd25_bus_command(gd, GD25_CMD_RESUME);
	s64 held = 0;

	/* WIP takes 200 ns to rise, and until then the chip looks finished. */
	udelay(1);
	trace_gd25_resume(gd->dev, op->cmd.opcode, op->addr, op->len, ret);

	if (op->phase == GD25_OP_SUSPENDED)
		held = ktime_sub(ktime_get(), op->suspended_at);

	/* It runs for longer than it was held up, so that reads can at most double its time. */
	op->started = ktime_add(op->started, held);
	op->suspend_after = ktime_add(ktime_get(), clamp_t(s64, held + GD25_T_RS_NS,
							   GD25_MIN_RUN_NS, GD25_MAX_RUN_NS));
	op->phase = GD25_OP_RUNNING;
	return ret;
}

/* SR1 showed no WIP. Ends the operation, unless a closer look finds it running or suspended. */
static int gd25_op_examine(struct gd25 *gd, u32 sr1)
{
	int ret = gd25_op_is_routine(gd, sr1);

	if (ret)
		return ret < 0 ? ret : gd25_op_end(gd, 0);

	ret = gd25_status_read(gd);
	if (ret || (gd->status.live & GD25_SR_WIP))
		return ret;
	if (!(gd->status.live & gd->part->sr.sus))
		return gd25_op_end(gd, gd25_op_verdict(gd, true));

	/* A lost 7Ah, or someone else's 75h. If ours never ran, the operation is theirs too. */
	if (!gd->op->seen_busy)
		return gd25_fault(gd, "the chip is busy with another master's operation");

	return gd25_op_send_resume(gd);
}

int gd25_op_poll(struct gd25 *gd)
{
	struct gd25_op *op = gd->op;
	s64 ran = ktime_sub(ktime_get(), op->started);
	int sr = gd25_status_poll(gd);

	/* Once 75h has been sent, only an idle chip after 7Ah has finished. */
	if (sr >= 0 && !(sr & GD25_SR_WIP) && op->phase == GD25_OP_INTERRUPTED)
		sr = gd25_op_send_resume(gd) ?: gd25_status_poll(gd);
	if (sr >= 0 && !(sr & GD25_SR_WIP))
		sr = gd25_op_examine(gd, sr);
	if (sr < 0 || op->phase == GD25_OP_OVER)
		return min(sr, 0);

	op->seen_busy = true;
	op->busy_at = ran;
	op->due = gd25_pace_next_poll(gd, op);
	if (ran < (s64)gd25_op_timeout_ms(op) * NSEC_PER_MSEC)
		return 0;

	gd25_fault(gd, "command %02Xh at %#x timed out", op->cmd.opcode, op->addr);
	gd->stuck = true;
	return gd25_op_end(gd, -ETIMEDOUT);
}

/*
 * A loss of power clears WEL, so what the address relies on is checked after
 * WREN. A page needs no look at WEL: one that is refused never shows busy.
 */
static int gd25_op_enable(struct gd25 *gd, const struct gd25_op *op)
{
	int ret = gd25_mode_select(gd, op->otp, op->addr);

	if (!ret)
		ret = op->data ? gd25_bus_command(gd, SPINOR_OP_WREN) :
				 gd25_status_write_enable(gd);
	if (!ret && (gd->cmds.fragile || op->otp))
		ret = gd25_mode_check(gd);

	return ret;
}

/* If this returns 0, @op is gd->op. It may be over, or the chip's state lost, already. */
int gd25_op_start(struct gd25 *gd, struct gd25_op *op)
{
	ktime_t sent;
	ssize_t ret;

	ret = gd25_op_enable(gd, op);
	if (ret)
		return ret;

	gd->op = op;
	op->sr = gd->status.live;
	sent = ktime_get();
	ret = gd25_bus_write(gd, &op->cmd, op->addr, op->data, op->data ? op->len : 0);
	op->started = ktime_get();
	if (ret > 0)
		op->len = ret;
	trace_gd25_start(gd->dev, op->cmd.opcode, op->addr, op->len, 0);
	if (ret < 0)
		return 0;

	/* The datasheet is vague on when PE and EE clear, so look whether they did. */
	if (op->sr & gd25_op_error_flag(gd, op)) {
		if (gd25_status_read(gd))
			return 0;
		op->sr &= gd->status.live | ~gd25_op_error_flag(gd, op);
	}

	/* Some controllers wait for a program themselves. Then the time shows that it ran. */
	if (op->data)
		op->seen_busy = ktime_sub(op->started, sent) > (gd25_pace_usual(gd, op) >> 1) +
				op->len * NSEC_PER_MSEC / gd25_bus_bytes_per_ms(gd, 1);

	gd25_op_poll(gd);
	return 0;
}

/* Leaves gd->op suspended or over, or else op->suspend_after says when to try again. */
int gd25_op_suspend(struct gd25 *gd)
{
	struct gd25_op *op = gd->op;
	int i, sr;

	if (ktime_before(ktime_get(), op->suspend_after))
		return 0;

	op->phase = GD25_OP_INTERRUPTED;
	sr = gd25_bus_command(gd, GD25_CMD_SUSPEND) ?: GD25_SR_WIP;
	op->suspended_at = ktime_get();
	op->suspend_after = ktime_add_ms(op->suspended_at, GD25_SUSPEND_RETRY_MS);

	for (i = 0; sr > 0 && (sr & GD25_SR_WIP); i++) {
		if (i == GD25_SUSPEND_POLLS)
			return 0;
		udelay(GD25_T_SUS);
		sr = gd25_status_poll(gd);
	}

	if (sr >= 0)
		sr = gd25_status_peek(gd, gd->part->sr.sus);
	if (sr < 0)
		return sr;
	if (!(sr & gd->part->sr.sus))
		return gd25_op_poll(gd) ?: gd->lost ? -EAGAIN : 0;

	trace_gd25_suspend(gd->dev, op->cmd.opcode, op->addr, op->len, 0);
	op->phase = GD25_OP_SUSPENDED;
	return 0;
}

/* A failure is left to the operation's owner, who finds the chip's state lost. */
void gd25_op_resume(struct gd25 *gd)
{
	struct gd25_op *op = gd->op;
	int sr;

	if (!op || op->phase != GD25_OP_SUSPENDED || gd->lost)
		return;

	/* Nothing promises that the chip latched A24. */
	sr = gd25_mode_set_bank(gd, op->addr) ?: gd25_status_peek(gd, gd->part->sr.sus);
	if (sr < 0)
		return;

	/* A chip that is idle straight after 7Ah may have lost the operation just before it. */
	if (!(sr & gd->part->sr.sus))
		gd25_fault(gd, "the chip has lost its suspended operation");
	else if (!gd25_op_send_resume(gd) && !gd25_op_poll(gd))
		op->doubtful |= op->phase == GD25_OP_OVER;
}

/* At probe, whatever the chip is doing may be a chip erase. */
static u32 gd25_op_wait_ms(struct gd25 *gd, bool status_write)
{
	if (status_write || gd->stuck)
		return GD25_SHORT_TIMEOUT_MS;
	if (gd->op)
		return gd25_op_timeout_ms(gd->op);

	return gd->part ? GD25_BLOCK_TIMEOUT_MS : SZ_32M / SZ_1M * GD25_CHIP_MS_PER_MIB;
}

/* Waits, with the lock held, for a status write or for an operation that no task watches. */
int gd25_op_wait_idle(struct gd25 *gd, bool status_write)
{
	ktime_t begun = ktime_get();
	s64 waited_us;
	int sr;

	for (;;) {
		waited_us = ktime_us_delta(ktime_get(), begun);
		sr = gd25_status_poll(gd);
		if (sr < 0 || !(sr & GD25_SR_WIP))
			return min(sr, 0);
		if (waited_us >= (s64)gd25_op_wait_ms(gd, status_write) * USEC_PER_MSEC)
			break;

		fsleep(clamp_t(s64, waited_us >> 4, 50, 100 * USEC_PER_MSEC));
	}

	gd25_fault(gd, "the chip stays busy");
	gd->stuck = true;
	return -ETIMEDOUT;
}

/* Lets whatever is running or suspended run to its end. An idle chip ignores 7Ah. */
int gd25_op_finish_leftover(struct gd25 *gd)
{
	u32 sus = gd->part->sr.sus;
	int i, ret;

	for (i = 0; i < GD25_TRIES; i++) {
		ret = gd25_op_wait_idle(gd, false) ?: gd25_status_read(gd);
		if (ret)
			return ret;
		if (gd->status.live & GD25_SR_WIP)
			continue;

		gd->stuck = false;
		if (i && !(gd->status.live & sus))
			return 0;

		if ((gd->status.live & sus) && gd->op && gd->cmds.banked)
			ret = gd25_mode_force_bank(gd, gd->op->addr);
		if (ret)
			return ret;

		gd25_bus_try(gd, GD25_CMD_RESUME, 1, 0);
		udelay(1);
	}

	return gd25_fault(gd, "the chip does not resume");
}
