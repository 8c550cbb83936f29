// SPDX-License-Identifier: GPL-2.0
/*
 * The only file that sends 75h and 7Ah. A reader suspends, reads and resumes without
 * dropping the bus lock, and never judges the operation. Its owner does that, and
 * resumes a chip that it finds suspended, for whatever reason.
 */

#include <trace/events/gd25.h>

#include "operation.h"
#include "params.h"

/* tSUS is 20 us on most parts, and 50 us on a GD25Q127C with LPE set. */
#define GD25_T_SUS_US		20
#define GD25_SUSPEND_POLLS	8

/* After 7Ah, WIP takes 200 ns to rise, and the chip may make no progress for tRS. */
#define GD25_T_WIP_US		1
#define GD25_T_RS_US		100
#define GD25_MAX_RUN_US		(20 * USEC_PER_MSEC)

/* Whatever tRS is, what is left of the timeout is enough for an undisturbed chip. */
static bool gd25_op_is_near_timeout(const struct gd25_op *op)
{
	return op->wait.busy_us > op->wait.timeout_us / 2;
}

/**
 * gd25_suspend_allows_read() - would suspending @chip->op make a range readable?
 * @chip: the chip
 * @addr: the start of the range
 * @len: its length, which is 0 for a read of the security registers
 *
 * Context: Bus lock held.
 * Return: false if the reader has to wait for the operation's end.
 */
bool gd25_suspend_allows_read(struct gd25_chip *chip, u32 addr, u32 len)
{
	const struct gd25_op *op = chip->op;
	struct gd25_range busy;

	if (!READ_ONCE(gd25_param_suspend) || !gd25_offers(chip, GD25_SUSPEND))
		return false;
	if (op->otp || op->type == GD25_OP_ERASE_CHIP || gd25_op_is_near_timeout(op))
		return false;

	/* The datasheets allow "any other sector or block", also during a program. */
	busy.start = ALIGN_DOWN(op->addr, SZ_4K);
	busy.len = max_t(u32, op->len, SZ_4K);
	return !gd25_overlaps(busy, addr, len);
}

/**
 * gd25_suspend() - suspend @chip->op, unless it has ended by itself
 * @chip: the chip. If this sets @chip->suspended_sr2, gd25_resume() has to follow.
 * @readable: receives false if the chip has ignored 75h, and is still busy
 *
 * Context: Bus lock held.
 * Return: 0, or -EIO after a fault.
 */
int gd25_suspend(struct gd25_chip *chip, bool *readable)
{
	struct gd25_op *op = chip->op;
	u32 sr;
	int i, ret;

	*readable = false;
	op->interrupted = true;

	ret = gd25_bus_command(&chip->bus, GD25_CMD_SUSPEND);
	if (ret)
		return ret;

	for (i = 0; i < GD25_SUSPEND_POLLS && !*readable; i++) {
		gd25_spin(GD25_T_SUS_US);
		ret = gd25_status_poll(chip, &sr);
		if (ret)
			return ret;

		*readable = !(sr & GD25_SR_WIP);
	}
	if (!*readable)
		return 0;

	ret = gd25_status_peek(chip, GD25_SR2, &sr);
	if (ret)
		return ret;

	if (sr & chip->part->sr.sus) {
		trace_gd25_suspend(chip->bus.dev, op->cmd.opcode, op->addr, op->len, 0);
		chip->suspended_sr2 = sr;
	}

	return 0;
}

static int gd25_send_resume(struct gd25_chip *chip)
{
	const struct gd25_op *op = chip->op;
	int ret;

	ret = gd25_bus_command(&chip->bus, GD25_CMD_RESUME);
	trace_gd25_resume(chip->bus.dev, op->cmd.opcode, op->addr, op->len, ret);
	gd25_spin(GD25_T_WIP_US);
	return ret;
}

/**
 * gd25_resume() - undo gd25_suspend()
 * @chip: the chip, with @chip->suspended_sr2 set, and no fault since
 *
 * Context: Bus lock held.
 * Return: 0, or -EIO after a fault.
 */
int gd25_resume(struct gd25_chip *chip)
{
	int ret;

	/* Nothing promises that the chip has latched A24. */
	ret = gd25_mode_set_bank(chip, chip->op->addr);
	if (ret)
		return ret;

	/* After 7Ah, a chip that has lost power looks like one that has finished. */
	ret = gd25_status_check_suspended(chip, GD25_SR2);
	if (ret)
		return ret;

	chip->suspended_sr2 = 0;
	return gd25_send_resume(chip);
}

/**
 * gd25_suspend_charge() - account for the time for which a reader has held up @chip->op
 * @chip: the chip
 * @held_us: that time
 *
 * Three datasheets give no tRS. So an operation that is overdue gets ever longer turns.
 *
 * Context: Bus lock held.
 * Return: how long the operation needs before the next 75h, on top of @held_us.
 */
u32 gd25_suspend_charge(struct gd25_chip *chip, u32 held_us)
{
	struct gd25_wait *wait = &chip->op->wait;
	u32 overdue = max(wait->busy_us / wait->typical_us, 1U);

	wait->start = ktime_add_us(wait->start, held_us);
	return min_t(u32, 2 * GD25_T_RS_US * overdue, GD25_MAX_RUN_US);
}

/**
 * gd25_resume_again() - resume @chip->op after a late 75h, a lost 7Ah or another master's 75h
 * @chip: the chip, whose status shows a suspension that no reader knows of
 *
 * Context: Operation lock and bus lock held.
 * Return: 0, or -EIO after a fault.
 */
int gd25_resume_again(struct gd25_chip *chip)
{
	int ret;

	ret = gd25_mode_set_bank(chip, chip->op->addr);
	if (ret)
		return ret;

	ret = gd25_send_resume(chip);
	if (ret)
		return ret;

	/* The next reader may send 75h as soon as it has the bus lock. */
	gd25_delay(GD25_T_RS_US);
	return 0;
}

/**
 * gd25_try_resume() - send 7Ah to a chip in an unknown state, which ignores it if it is idle
 * @chip: the chip, which need not be identified
 *
 * Context: Bus lock held.
 */
void gd25_try_resume(struct gd25_chip *chip)
{
	bool needs_bank = chip->op && chip->cmds.banked;

	if (needs_bank && gd25_mode_force_bank(chip, chip->op->addr))
		return;

	gd25_bus_try(&chip->bus, GD25_CMD_RESUME, 1, 0);
	gd25_spin(GD25_T_WIP_US);
}
