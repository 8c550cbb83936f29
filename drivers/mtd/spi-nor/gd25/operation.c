// SPDX-License-Identifier: GPL-2.0
/* Starts, watches, suspends and resumes a program or erase, and says how it ended. */

#include <linux/delay.h>
#include <linux/math64.h>
#include <trace/events/gd25.h>

#include "operation.h"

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
static u32 gd25_op_error_flag(struct gd25_chip *chip, const struct gd25_op *op)
{
	return op->data ? chip->part->sr.pe : chip->part->sr.ee;
}

static int gd25_op_end(struct gd25_chip *chip, int error)
{
	trace_gd25_done(chip->bus.dev, chip->op->cmd.opcode, chip->op->addr, chip->op->len, error);
	chip->op->error = error;
	chip->op->phase = GD25_OP_OVER;
	return 0;
}

/*
 * The one verdict. chip->status is fresh from an idle chip. If the operation was
 * not @watched to its end, anything may have happened to it, and it is repeated.
 */
static int gd25_op_verdict(struct gd25_chip *chip, bool watched)
{
	struct gd25_op *op = chip->op;
	u32 sr = chip->status.live;
	u32 steady = gd25_writable_bits(chip->part) | chip->part->sr.srp1 | chip->mode.sr_mask;
	int ret;

	op->failed = sr & gd25_op_error_flag(chip, op) & ~op->sr;
	if (!watched)
		return -EIO;
	if (!op->failed && ((sr ^ op->sr) & steady))
		return gd25_fault(&chip->bus, "the status changed under command %02Xh",
				  op->cmd.opcode);

	/* A command that runs shows busy and clears WEL. A dip in the supply cuts it short. */
	op->doubtful |= !op->seen_busy || (sr & (GD25_SR_WEL | gd25_op_error_flag(chip, op))) ||
			(!op->data && 3 * op->busy_at < 2 * gd25_pace_usual(chip, op));

	ret = (sr & GD25_SR_WEL ? gd25_bus_command(&chip->bus, SPINOR_OP_WRDI) : 0) ?:
	      chip->cmds.banked ? gd25_mode_check(chip) : 0;
	return op->failed ? -EIO : ret;
}

/* Recovery has let the chip finish, or has failed with @error. */
void gd25_op_abandon(struct gd25_chip *chip, int error)
{
	if (gd25_op_in_progress(chip))
		gd25_op_end(chip, error ?: gd25_op_verdict(chip, false));
}

/*
 * Does @sr1 show a page that went as pages do? That needs no more status reads,
 * because a sample of every page is read back. Returns 1, 0 or an error.
 */
static int gd25_op_is_routine(struct gd25_chip *chip, u32 sr1)
{
	const struct gd25_op *op = chip->op;
	u32 sr;

	if (!op->data || !op->seen_busy || op->suspend_after ||
	    sr1 != (op->sr & (GD25_SR_BP | GD25_SR_SRP0)))
		return 0;

	return gd25_status_peek(chip, chip->part->sr.pe, &sr) ?: !(sr & chip->part->sr.pe);
}

static int gd25_op_send_resume(struct gd25_chip *chip)
{
	struct gd25_op *op = chip->op;
	int ret = gd25_bus_command(&chip->bus, GD25_CMD_RESUME);
	s64 held = 0;

	/* WIP takes 200 ns to rise, and until then the chip looks finished. */
	udelay(1);
	trace_gd25_resume(chip->bus.dev, op->cmd.opcode, op->addr, op->len, ret);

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
static int gd25_op_examine(struct gd25_chip *chip, u32 sr1)
{
	int ret = gd25_op_is_routine(chip, sr1);

	if (ret)
		return ret < 0 ? ret : gd25_op_end(chip, 0);

	ret = gd25_status_read(chip);
	if (ret || (chip->status.live & GD25_SR_WIP))
		return ret;
	if (!(chip->status.live & chip->part->sr.sus))
		return gd25_op_end(chip, gd25_op_verdict(chip, true));

	/* A lost 7Ah, or someone else's 75h. If ours never ran, the operation is theirs too. */
	if (!chip->op->seen_busy)
		return gd25_fault(&chip->bus, "the chip is busy with another master's operation");

	return gd25_op_send_resume(chip);
}

int gd25_op_poll(struct gd25_chip *chip)
{
	struct gd25_op *op = chip->op;
	s64 ran = ktime_sub(ktime_get(), op->started);
	u32 sr;
	int ret = gd25_status_poll(chip, &sr);

	/* Once 75h has been sent, only an idle chip after 7Ah has finished. */
	if (!ret && !(sr & GD25_SR_WIP) && op->phase == GD25_OP_INTERRUPTED)
		ret = gd25_op_send_resume(chip) ?: gd25_status_poll(chip, &sr);
	if (!ret && !(sr & GD25_SR_WIP))
		ret = gd25_op_examine(chip, sr);
	if (ret || op->phase == GD25_OP_OVER)
		return ret;

	op->seen_busy = true;
	op->busy_at = ran;
	op->due = gd25_pace_next_poll(chip, op);
	if (ran < (s64)gd25_op_timeout_ms(op) * NSEC_PER_MSEC)
		return 0;

	gd25_fault(&chip->bus, "command %02Xh at %#x timed out", op->cmd.opcode, op->addr);
	chip->stuck = true;
	return gd25_op_end(chip, -ETIMEDOUT);
}

/*
 * A loss of power clears WEL, so what the address relies on is checked after
 * WREN. A page needs no look at WEL: one that is refused never shows busy.
 */
static int gd25_op_enable(struct gd25_chip *chip, const struct gd25_op *op)
{
	int ret = op->otp ? gd25_mode_select_otp(chip) : gd25_mode_select_array(chip, op->addr);

	if (!ret)
		ret = op->data ? gd25_bus_command(&chip->bus, SPINOR_OP_WREN) :
				 gd25_status_write_enable(chip);
	if (!ret && (chip->cmds.relies_on_modes || op->otp))
		ret = gd25_mode_check(chip);

	return ret;
}

/* If this returns 0, @op is chip->op. It may be over, or have met a fault, already. */
int gd25_op_start(struct gd25_chip *chip, struct gd25_op *op)
{
	ktime_t sent;
	ssize_t ret;

	ret = gd25_op_enable(chip, op);
	if (ret)
		return ret;

	chip->op = op;
	op->sr = chip->status.live;
	sent = ktime_get();
	ret = gd25_bus_write(&chip->bus, &op->cmd, op->addr, op->data, op->data ? op->len : 0);
	op->started = ktime_get();
	if (ret > 0)
		op->len = ret;
	trace_gd25_start(chip->bus.dev, op->cmd.opcode, op->addr, op->len, 0);
	if (ret < 0)
		return 0;

	/* The datasheet is vague on when PE and EE clear, so look whether they did. */
	if (op->sr & gd25_op_error_flag(chip, op)) {
		if (gd25_status_read(chip))
			return 0;
		op->sr &= chip->status.live | ~gd25_op_error_flag(chip, op);
	}

	/* Some controllers wait for a program themselves. Then the time shows that it ran. */
	if (op->data)
		op->seen_busy = ktime_sub(op->started, sent) > (gd25_pace_usual(chip, op) >> 1) +
				op->len * NSEC_PER_MSEC / gd25_bus_bytes_per_ms(&chip->bus, 1);

	gd25_op_poll(chip);
	return 0;
}

/* Leaves chip->op suspended or over, or else op->suspend_after says when to try again. */
int gd25_op_suspend(struct gd25_chip *chip)
{
	struct gd25_op *op = chip->op;
	u32 sr = GD25_SR_WIP;
	int i, ret;

	if (ktime_before(ktime_get(), op->suspend_after))
		return 0;

	op->phase = GD25_OP_INTERRUPTED;
	ret = gd25_bus_command(&chip->bus, GD25_CMD_SUSPEND);
	op->suspended_at = ktime_get();
	op->suspend_after = ktime_add_ms(op->suspended_at, GD25_SUSPEND_RETRY_MS);

	for (i = 0; !ret && (sr & GD25_SR_WIP); i++) {
		if (i == GD25_SUSPEND_POLLS)
			return 0;
		udelay(GD25_T_SUS);
		ret = gd25_status_poll(chip, &sr);
	}

	if (!ret)
		ret = gd25_status_peek(chip, chip->part->sr.sus, &sr);
	if (ret)
		return ret;
	if (!(sr & chip->part->sr.sus))
		return gd25_op_poll(chip) ?: gd25_needs_recovery(chip) ? -EIO : 0;

	trace_gd25_suspend(chip->bus.dev, op->cmd.opcode, op->addr, op->len, 0);
	op->phase = GD25_OP_SUSPENDED;
	return 0;
}

/* A failure is left to the operation's owner, who finds the chip in need of recovery. */
void gd25_op_resume(struct gd25_chip *chip)
{
	struct gd25_op *op = chip->op;
	u32 sr;

	if (!op || op->phase != GD25_OP_SUSPENDED || gd25_needs_recovery(chip))
		return;

	/* Nothing promises that the chip latched A24. */
	if (gd25_mode_set_bank(chip, op->addr) || gd25_status_peek(chip, chip->part->sr.sus, &sr))
		return;

	/* A chip that is idle straight after 7Ah may have lost the operation just before it. */
	if (!(sr & chip->part->sr.sus))
		gd25_fault(&chip->bus, "the chip has lost its suspended operation");
	else if (!gd25_op_send_resume(chip) && !gd25_op_poll(chip))
		op->doubtful |= op->phase == GD25_OP_OVER;
}

/* At probe, whatever the chip is doing may be a chip erase. */
static u32 gd25_op_wait_ms(struct gd25_chip *chip, bool status_write)
{
	if (status_write || chip->stuck)
		return GD25_SHORT_TIMEOUT_MS;
	if (chip->op)
		return gd25_op_timeout_ms(chip->op);

	return chip->part ? GD25_BLOCK_TIMEOUT_MS : SZ_32M / SZ_1M * GD25_CHIP_MS_PER_MIB;
}

/* Waits, with the lock held, for a status write or for an operation that no task watches. */
int gd25_op_wait_idle(struct gd25_chip *chip, bool status_write)
{
	ktime_t begun = ktime_get();
	s64 waited_us;
	u32 sr;
	int ret;

	for (;;) {
		waited_us = ktime_us_delta(ktime_get(), begun);
		ret = gd25_status_poll(chip, &sr);
		if (ret || !(sr & GD25_SR_WIP))
			return ret;
		if (waited_us >= (s64)gd25_op_wait_ms(chip, status_write) * USEC_PER_MSEC)
			break;

		fsleep(clamp_t(s64, waited_us >> 4, 50, 100 * USEC_PER_MSEC));
	}

	gd25_fault(&chip->bus, "the chip stays busy");
	chip->stuck = true;
	return -ETIMEDOUT;
}

/* Lets whatever is running or suspended run to its end. An idle chip ignores 7Ah. */
int gd25_op_finish_leftover(struct gd25_chip *chip)
{
	u32 sus = chip->part->sr.sus;
	int i, ret;

	for (i = 0; i < GD25_TRIES; i++) {
		ret = gd25_op_wait_idle(chip, false) ?: gd25_status_read(chip);
		if (ret)
			return ret;
		if (chip->status.live & GD25_SR_WIP)
			continue;

		chip->stuck = false;
		if (i && !(chip->status.live & sus))
			return 0;

		if ((chip->status.live & sus) && chip->op && chip->cmds.banked)
			ret = gd25_mode_force_bank(chip, chip->op->addr);
		if (ret)
			return ret;

		gd25_bus_try(&chip->bus, GD25_CMD_RESUME, 1, 0);
		udelay(1);
	}

	return gd25_fault(&chip->bus, "the chip does not resume");
}
