// SPDX-License-Identifier: GPL-2.0
/*
 * Starts a program or erase, and follows it to its end. The status can show that it
 * failed, but never that it worked: that takes reading the data back.
 */

#include <trace/events/gd25.h>

#include "operation.h"

/* Well above every datasheet's maximum at 125 C, because a worn chip is slower still */
#define GD25_SHORT_TIMEOUT_US	(4 * USEC_PER_SEC)
#define GD25_BLOCK_TIMEOUT_US	(16 * USEC_PER_SEC)
#define GD25_CHIP_US_PER_MIB	(30 * USEC_PER_SEC)
#define GD25_LARGEST_CHIP_MIB	32

/* tBP1, and tBP2 for every two further bytes */
#define GD25_FIRST_BYTE_US	30
#define GD25_TWO_BYTES_US	5

static u32 gd25_op_timeout_us(const struct gd25_op *op)
{
	switch (op->type) {
	case GD25_OP_ERASE_CHIP:
		return op->len / SZ_1M * GD25_CHIP_US_PER_MIB;
	case GD25_OP_ERASE_64K:
	case GD25_OP_ERASE_32K:
		return GD25_BLOCK_TIMEOUT_US;
	default:
		return GD25_SHORT_TIMEOUT_US;
	}
}

static void gd25_op_begin_wait(struct gd25_chip *chip, struct gd25_op *op)
{
	struct gd25_wait *wait = &op->wait;
	u32 bytes_us = GD25_FIRST_BYTE_US + op->len * GD25_TWO_BYTES_US / 2;

	wait->start = ktime_get();
	wait->timeout_us = gd25_op_timeout_us(op);
	wait->typical_us = chip->part->typical_us[op->type];
	wait->admits_readers = true;
	if (!op->data)
		return;

	wait->pace = &chip->pace[op->len / GD25_PACE_BYTES];
	if (op->len < GD25_PAGE_SIZE)
		wait->typical_us = min(wait->typical_us, bytes_us);
}

/* PE or EE, if the part has it */
static u32 gd25_op_error_flag(const struct gd25_chip *chip, const struct gd25_op *op)
{
	return op->data ? chip->part->sr.pe : chip->part->sr.ee;
}

/*
 * A loss of power clears WEL, so what the address relies on is checked after
 * WREN. A page needs no look at WEL: one that is refused never shows busy.
 */
static int gd25_op_enable(struct gd25_chip *chip, const struct gd25_op *op)
{
	int ret;

	if (op->otp)
		ret = gd25_mode_select_otp(chip);
	else
		ret = gd25_mode_select_array(chip, op->addr);
	if (ret)
		return ret;

	if (op->data)
		ret = gd25_bus_command(&chip->bus, SPINOR_OP_WREN);
	else
		ret = gd25_status_write_enable(chip);
	if (ret)
		return ret;

	if (chip->cmds.relies_on_modes || op->otp)
		return gd25_mode_check(chip);

	return 0;
}

static int gd25_op_send(struct gd25_chip *chip, struct gd25_op *op)
{
	u32 flag = gd25_op_error_flag(chip, op);
	size_t len = op->data ? op->len : 0;
	ssize_t ret;

	op->sr = chip->status.live;
	ret = gd25_bus_write(&chip->bus, &op->cmd, op->addr, op->data, len);
	if (ret > 0)
		op->len = ret;

	gd25_op_begin_wait(chip, op);
	trace_gd25_start(chip->bus.dev, op->cmd.opcode, op->addr, op->len, 0);
	if (ret < 0)
		return ret;
	if (!(op->sr & flag))
		return 0;

	/* The datasheet is vague on when PE and EE clear, so look whether the old one did. */
	ret = gd25_status_read(chip);
	if (ret)
		return ret;
	if (!(chip->status.live & flag))
		op->sr &= ~flag;

	return 0;
}

/* Most pages end like this. They get no closer look at the status, which would slow them. */
static int gd25_op_ended_as_usual(struct gd25_chip *chip, struct gd25_op *op, u32 sr1, bool *usual)
{
	bool sr1_is_as_before = sr1 == (op->sr & (GD25_SR_BP | GD25_SR_SRP0));
	u32 pe = chip->part->sr.pe;
	u32 sr;
	int ret;

	*usual = op->data && !op->interrupted && sr1_is_as_before;
	if (!*usual || !pe)
		return 0;

	ret = gd25_status_peek(chip, pe, &sr);
	if (ret)
		return ret;

	*usual = !(sr & pe);
	return 0;
}

/**
 * gd25_op_check_error_flag() - set @op->failed if the chip has set PE or EE for it
 * @chip: the chip, which is idle, with its status freshly read
 * @op: the operation that it was given last
 *
 * Context: Bus lock held.
 */
void gd25_op_check_error_flag(struct gd25_chip *chip, struct gd25_op *op)
{
	op->failed = chip->status.live & ~op->sr & gd25_op_error_flag(chip, op);
}

/* A loss of power shows as a change in the locks, the modes or the bank, if in anything. */
static int gd25_op_check_status(struct gd25_chip *chip, struct gd25_op *op)
{
	u32 steady = gd25_writable_bits(chip->part) | chip->part->sr.srp1 | chip->mode.sr_mask;
	u32 sr = chip->status.live;
	int ret;

	gd25_op_check_error_flag(chip, op);
	if ((sr ^ op->sr) & steady)
		return gd25_fault(&chip->bus, "the status changed under command %02Xh",
				  op->cmd.opcode);

	/* A command that runs clears WEL. An error flag from before may hide a new one. */
	if (sr & (GD25_SR_WEL | gd25_op_error_flag(chip, op)))
		op->doubtful = true;

	if (sr & GD25_SR_WEL) {
		ret = gd25_bus_command(&chip->bus, SPINOR_OP_WRDI);
		if (ret)
			return ret;
	}

	if (op->failed)
		return -EIO;
	if (chip->cmds.banked)
		return gd25_mode_check(chip);

	return 0;
}

static int gd25_op_wait_for_end(struct gd25_chip *chip, struct gd25_op *op)
{
	bool usual;
	u32 sr1;
	int ret;

	for (;;) {
		ret = gd25_wait_ready(chip, &op->wait, &sr1);
		if (ret)
			return ret;

		ret = gd25_op_ended_as_usual(chip, op, sr1, &usual);
		if (ret)
			return ret;
		if (usual) {
			gd25_poll_learn(&op->wait);
			return 0;
		}

		ret = gd25_status_read(chip);
		if (ret)
			return ret;

		/* The poll was misread. */
		if (chip->status.live & GD25_SR_WIP)
			continue;
		if (!(chip->status.live & chip->part->sr.sus))
			return gd25_op_check_status(chip, op);
		if (!op->wait.busy_polls)
			return gd25_fault_other_master(chip);

		ret = gd25_resume_again(chip);
		if (ret)
			return ret;
	}
}

/**
 * gd25_op_run() - send a program or erase, and wait for its end
 * @chip: an idle chip
 * @op: the operation. It becomes @chip->op once it may have reached the chip, and the
 *	caller clears that.
 *
 * Context: Operation lock and bus lock held. It drops the bus lock while the chip works.
 * Return: 0 if the status shows nothing wrong, -EIO after a fault or with @op->failed,
 * or -ETIMEDOUT.
 */
int gd25_op_run(struct gd25_chip *chip, struct gd25_op *op)
{
	int ret;

	ret = gd25_op_enable(chip, op);
	if (ret)
		return ret;

	chip->op = op;
	ret = gd25_op_send(chip, op);
	if (!ret)
		ret = gd25_op_wait_for_end(chip, op);

	if (!op->wait.busy_polls)
		op->doubtful = true;

	trace_gd25_done(chip->bus.dev, op->cmd.opcode, op->addr, op->len, ret);
	return ret;
}

static int gd25_op_wait_holding_lock(struct gd25_chip *chip, u32 timeout_us)
{
	struct gd25_wait wait = { .timeout_us = timeout_us, .start = ktime_get() };
	u32 sr1;

	return gd25_wait_ready(chip, &wait, &sr1);
}

/**
 * gd25_op_wait_status_write() - wait for the end of a status write
 * @chip: the chip
 *
 * Context: Bus lock held throughout.
 * Return: as gd25_wait_ready().
 */
int gd25_op_wait_status_write(struct gd25_chip *chip)
{
	return gd25_op_wait_holding_lock(chip, GD25_SHORT_TIMEOUT_US);
}

static u32 gd25_leftover_timeout_us(const struct gd25_chip *chip)
{
	if (chip->stuck)
		return GD25_SHORT_TIMEOUT_US;
	if (chip->op)
		return chip->op->wait.timeout_us;
	if (chip->part)
		return GD25_BLOCK_TIMEOUT_US;

	/* At probe, whatever the chip is doing may be a chip erase. */
	return GD25_LARGEST_CHIP_MIB * GD25_CHIP_US_PER_MIB;
}

/**
 * gd25_op_wait_leftover() - wait for an operation that others or a fault have left running
 * @chip: the chip, which need not be identified
 *
 * Context: Bus lock held throughout.
 * Return: as gd25_wait_ready().
 */
int gd25_op_wait_leftover(struct gd25_chip *chip)
{
	return gd25_op_wait_holding_lock(chip, gd25_leftover_timeout_us(chip));
}

/**
 * gd25_op_finish_leftover() - let whatever is running or suspended run to its end
 * @chip: an identified chip that is awake and in SPI mode
 *
 * A program can be suspended within a suspended erase, so this may take several rounds.
 * On success the chip is idle, and its status is freshly read.
 *
 * Context: Bus lock held throughout.
 * Return: as gd25_wait_ready().
 */
int gd25_op_finish_leftover(struct gd25_chip *chip)
{
	int round, ret;

	for (round = 0; round < GD25_TRIES; round++) {
		ret = gd25_op_wait_leftover(chip);
		if (ret)
			return ret;

		ret = gd25_status_read(chip);
		if (ret)
			return ret;
		if (chip->status.live & GD25_SR_WIP)
			continue;

		/* The first round sends 7Ah in any case, since not every older chip shows SUS. */
		chip->stuck = false;
		if (round > 0 && !(chip->status.live & chip->part->sr.sus))
			return 0;

		gd25_try_resume(chip);
	}

	return gd25_fault(&chip->bus, "the chip does not resume");
}
