// SPDX-License-Identifier: GPL-2.0
/* Commands for WEL, the status and extended address registers, and the individual block locks */

#include <linux/bitmap.h>
#include <linux/kernel.h>
#include <linux/string.h>

#include "command.h"

/* The place of each register in S23..S0 */
#define GSIM_SR1_SHIFT		0
#define GSIM_SR2_SHIFT		8
#define GSIM_SR3_SHIFT		16
#define GSIM_SR_MASK		GENMASK(7, 0)

#define GSIM_EAR_A24		BIT(0)

/* Only bit 0 of the answer to 3Dh is defined, so the others are made to mislead. */
#define GSIM_BLOCK_IS_LOCKED	0x01
#define GSIM_BLOCK_IS_UNLOCKED	0xfe

static bool gsim_write_enable(struct gsim_xfer *xfer)
{
	struct gsim_chip *chip = xfer->chip;

	if (gsim_fault_strikes(chip, GD25_SIM_IGNORE_WREN))
		return false;

	chip->vol.wel = true;
	if (gsim_chip_has(chip, GSIM_HAS_WREN_ENDS_HPM))
		chip->vol.high_perf = false;

	return true;
}

static bool gsim_write_disable(struct gsim_xfer *xfer)
{
	xfer->chip->vol.wel = false;

	return true;
}

static bool gsim_volatile_enable(struct gsim_xfer *xfer)
{
	xfer->chip->vol.after_50h = true;

	return true;
}

static void gsim_read_status(struct gsim_xfer *xfer, u32 pos, u8 *buf, u32 len)
{
	struct gsim_chip *chip = xfer->chip;
	unsigned int shift = xfer->cmd->status_shift;
	u8 flips = chip->faults.corrupt_mask >> shift;
	u32 status = gsim_status_read(chip);
	u8 byte;

	/* After 7Ah the chip is busy at once, but WIP takes a moment to show it. */
	if (chip->now_ns < chip->vol.resumed_ns)
		status &= ~GSIM_WIP;

	byte = status >> shift;
	if (flips && gsim_take_chance(&chip->faults.corrupt_count))
		byte ^= flips;

	memset(buf, byte, len);
}

/* With QE set, WP# is a data line and protects nothing. */
static bool gsim_wp_is_asserted(const struct gsim_chip *chip)
{
	if (chip->status & chip->model->regs->qe)
		return false;

	return gsim_chip_has(chip, GSIM_HAS_WP_PIN) && chip->wp_low;
}

static bool gsim_status_is_locked(const struct gsim_chip *chip)
{
	if (chip->status & chip->model->regs->srp1)
		return true;

	return (chip->status & GSIM_SRP0) && gsim_wp_is_asserted(chip);
}

/* Each command takes one byte, but on some parts 01h takes two as well. */
static bool gsim_status_len_is_valid(const struct gsim_xfer *xfer)
{
	if (xfer->len == 2 && xfer->cmd->opcode == GSIM_OP_WRSR1)
		return gsim_chip_has(xfer->chip, GSIM_HAS_WRSR2);

	return xfer->len == 1;
}

static bool gsim_may_write_status(struct gsim_xfer *xfer)
{
	struct gsim_chip *chip = xfer->chip;

	if (!gsim_status_len_is_valid(xfer))
		return false;
	if (!xfer->after_50h && !chip->vol.wel)
		return false;
	if (gsim_status_is_locked(chip))
		return false;

	return !gsim_fault_strikes(chip, GD25_SIM_IGNORE_STATUS);
}

static bool gsim_write_status(struct gsim_xfer *xfer)
{
	struct gsim_chip *chip = xfer->chip;
	unsigned int shift = xfer->cmd->status_shift;
	struct gsim_job *job;
	u32 value, mask;

	if (!gsim_may_write_status(xfer))
		return false;

	value = gsim_xfer_next_byte(xfer) << shift;
	mask = GSIM_SR_MASK << shift;
	if (xfer->len == 2) {
		value |= gsim_xfer_next_byte(xfer) << GSIM_SR2_SHIFT;
		mask |= GSIM_SR_MASK << GSIM_SR2_SHIFT;
	} else if (xfer->cmd->opcode == GSIM_OP_WRSR1) {
		mask |= chip->model->regs->short_write_clears;
	}

	if (xfer->after_50h) {
		gsim_status_write_volatile(chip, value, mask);
		chip->stats.volatile_writes++;
		return true;
	}

	job = gsim_job_start(chip, GSIM_JOB_STATUS, GD25_SIM_ARRAY, 0, 0);
	job->status = value;
	job->status_mask = mask;
	chip->stats.nv_writes++;

	return true;
}

static void gsim_read_ear(struct gsim_xfer *xfer, u32 pos, u8 *buf, u32 len)
{
	u8 ear = 0;

	if (xfer->chip->vol.bank1)
		ear = GSIM_EAR_A24;

	memset(buf, ear, len);
}

/* WEL stays set: the datasheets do not list C5h among the commands that clear it. */
static bool gsim_write_ear(struct gsim_xfer *xfer)
{
	struct gsim_chip *chip = xfer->chip;

	if (xfer->len != 1 || !chip->vol.wel)
		return false;
	if (gsim_fault_strikes(chip, GD25_SIM_IGNORE_EAR))
		return false;

	chip->vol.bank1 = gsim_xfer_next_byte(xfer) & GSIM_EAR_A24;

	return true;
}

static void gsim_read_block_lock(struct gsim_xfer *xfer, u32 pos, u8 *buf, u32 len)
{
	unsigned int index = gsim_block_lock_index(xfer->chip, xfer->addr);

	if (test_bit(index, xfer->chip->vol.unlocked))
		memset(buf, GSIM_BLOCK_IS_UNLOCKED, len);
	else
		memset(buf, GSIM_BLOCK_IS_LOCKED, len);
}

/*
 * A change of block locks needs WEL, and leaves it set. The datasheet says
 * nothing of either, and this reading is the harder one on a driver.
 */
static bool gsim_may_write_block_locks(const struct gsim_xfer *xfer)
{
	return !xfer->len && xfer->chip->vol.wel;
}

static bool gsim_lock_block(struct gsim_xfer *xfer)
{
	struct gsim_chip *chip = xfer->chip;

	if (!gsim_may_write_block_locks(xfer))
		return false;

	__clear_bit(gsim_block_lock_index(chip, xfer->addr), chip->vol.unlocked);

	return true;
}

static bool gsim_unlock_block(struct gsim_xfer *xfer)
{
	struct gsim_chip *chip = xfer->chip;

	if (!gsim_may_write_block_locks(xfer))
		return false;

	__set_bit(gsim_block_lock_index(chip, xfer->addr), chip->vol.unlocked);

	return true;
}

static bool gsim_lock_all_blocks(struct gsim_xfer *xfer)
{
	if (!gsim_may_write_block_locks(xfer))
		return false;

	bitmap_zero(xfer->chip->vol.unlocked, GSIM_NUM_BLOCK_LOCKS);

	return true;
}

static bool gsim_unlock_all_blocks(struct gsim_xfer *xfer)
{
	if (!gsim_may_write_block_locks(xfer))
		return false;

	bitmap_fill(xfer->chip->vol.unlocked, GSIM_NUM_BLOCK_LOCKS);

	return true;
}

static const struct gsim_cmd gsim_register_cmds[] = {
	{
		.opcode = GSIM_OP_WREN,
		.exec = gsim_write_enable,
	}, {
		.opcode = GSIM_OP_WRDI,
		.exec = gsim_write_disable,
	}, {
		.opcode = GSIM_OP_WREN_VOLATILE,
		.needs = GSIM_HAS_VOLATILE,
		.exec = gsim_volatile_enable,
	}, {
		.opcode = GSIM_OP_RDSR1,
		.clock = GSIM_CLOCK_STATUS,
		.flags = GSIM_CMD_WHILE_BUSY,
		.status_shift = GSIM_SR1_SHIFT,
		.read = gsim_read_status,
	}, {
		.opcode = GSIM_OP_RDSR2,
		.clock = GSIM_CLOCK_STATUS,
		.flags = GSIM_CMD_WHILE_BUSY,
		.status_shift = GSIM_SR2_SHIFT,
		.read = gsim_read_status,
	}, {
		.opcode = GSIM_OP_RDSR3,
		.needs = GSIM_HAS_SR3,
		.clock = GSIM_CLOCK_STATUS,
		.flags = GSIM_CMD_WHILE_BUSY,
		.status_shift = GSIM_SR3_SHIFT,
		.read = gsim_read_status,
	}, {
		.opcode = GSIM_OP_WRSR1,
		.flags = GSIM_CMD_WRITES,
		.status_shift = GSIM_SR1_SHIFT,
		.exec = gsim_write_status,
	}, {
		.opcode = GSIM_OP_WRSR2,
		.needs = GSIM_HAS_SR3,
		.flags = GSIM_CMD_WRITES,
		.status_shift = GSIM_SR2_SHIFT,
		.exec = gsim_write_status,
	}, {
		.opcode = GSIM_OP_WRSR3,
		.needs = GSIM_HAS_SR3,
		.flags = GSIM_CMD_WRITES,
		.status_shift = GSIM_SR3_SHIFT,
		.exec = gsim_write_status,
	}, {
		.opcode = GSIM_OP_READ_EAR,
		.needs = GSIM_HAS_OP4,
		.read = gsim_read_ear,
	}, {
		.opcode = GSIM_OP_WRITE_EAR,
		.needs = GSIM_HAS_OP4,
		.exec = gsim_write_ear,
	}, {
		.opcode = GSIM_OP_READ_BLOCK_LOCK,
		.needs = GSIM_HAS_BLOCK_LOCKS,
		.addr = GSIM_ADDR_3,
		.read = gsim_read_block_lock,
	}, {
		.opcode = GSIM_OP_BLOCK_LOCK,
		.needs = GSIM_HAS_BLOCK_LOCKS,
		.addr = GSIM_ADDR_3,
		.flags = GSIM_CMD_WRITES,
		.exec = gsim_lock_block,
	}, {
		.opcode = GSIM_OP_BLOCK_UNLOCK,
		.needs = GSIM_HAS_BLOCK_LOCKS,
		.addr = GSIM_ADDR_3,
		.flags = GSIM_CMD_WRITES,
		.exec = gsim_unlock_block,
	}, {
		.opcode = GSIM_OP_GLOBAL_LOCK,
		.needs = GSIM_HAS_BLOCK_LOCKS,
		.flags = GSIM_CMD_WRITES,
		.exec = gsim_lock_all_blocks,
	}, {
		.opcode = GSIM_OP_GLOBAL_UNLOCK,
		.needs = GSIM_HAS_BLOCK_LOCKS,
		.flags = GSIM_CMD_WRITES,
		.exec = gsim_unlock_all_blocks,
	},
};

const struct gsim_cmd_table gsim_register_commands = {
	.cmds = gsim_register_cmds,
	.count = ARRAY_SIZE(gsim_register_cmds),
};
