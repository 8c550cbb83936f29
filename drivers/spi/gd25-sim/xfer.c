// SPDX-License-Identifier: GPL-2.0
/* Steps that the handlers of several commands share */

#include <linux/kernel.h>
#include <linux/string.h>

#include "command.h"

/**
 * gsim_xfer_garble() - Report that a command breaks a rule, and spoil its answer
 * @xfer: the transfer
 * @why: the end of the message
 *
 * Context: Needs the chip's lock.
 */
void gsim_xfer_garble(struct gsim_xfer *xfer, const char *why)
{
	gsim_violation(xfer->chip, "%02Xh at %#x: %s", xfer->cmd->opcode, xfer->addr, why);
	xfer->state = GSIM_XFER_GARBLED;
}

/**
 * gsim_xfer_next_byte() - Sample one byte of data
 * @xfer: the transfer
 *
 * Context: Needs the chip's lock.
 * Return: the byte, or 0 if CS# rises first.
 */
u8 gsim_xfer_next_byte(struct gsim_xfer *xfer)
{
	u8 byte = 0;

	gsim_wire_sample(xfer->wire, xfer->data_lanes, &byte, 1);

	return byte;
}

/**
 * gsim_xfer_read_window() - Answer from an aligned window that starts again at its end
 * @xfer: the transfer
 * @space: the memory
 * @first: where in it the answer starts
 * @window: the size of the window, a power of two
 * @pos: the first byte of the answer that is wanted
 * @buf: receives the bytes
 * @len: their number
 *
 * Context: Needs the chip's lock.
 */
void gsim_xfer_read_window(struct gsim_xfer *xfer, enum gd25_sim_space space, u32 first,
			   u32 window, u32 pos, u8 *buf, u32 len)
{
	u32 base = round_down(first, window);

	while (len) {
		u32 offset = (first + pos) & (window - 1);
		u32 n = min(len, window - offset);

		gsim_store_read(&xfer->chip->store, space, base + offset, buf, n);
		buf += n;
		pos += n;
		len -= n;
	}
}

/**
 * gsim_xfer_hits_suspended() - Check a part of the array against the suspended job
 * @xfer: the transfer
 * @start: the first byte
 * @len: the number of bytes
 *
 * Context: Needs the chip's lock.
 * Return: true if they share a sector with it. A suspend frees only the other sectors.
 */
bool gsim_xfer_hits_suspended(const struct gsim_xfer *xfer, u32 start, u32 len)
{
	const struct gsim_job *job = &xfer->chip->vol.suspended;
	struct gsim_range sectors;

	if (!gsim_job_is_suspended(xfer->chip))
		return false;

	sectors.start = round_down(job->start, GSIM_SECTOR_SIZE);
	sectors.len = round_up(job->len, GSIM_SECTOR_SIZE);

	return gsim_overlaps(sectors, start, len);
}

/* Does the chip accept a program or an erase? A refusal leaves WEL set. */
static bool gsim_xfer_may_change(struct gsim_xfer *xfer, enum gd25_sim_space space, u32 start,
				 u32 len, u32 error_bit)
{
	struct gsim_chip *chip = xfer->chip;

	if (!chip->vol.wel)
		return false;
	if (gsim_fault_strikes(chip, GD25_SIM_IGNORE_WRITE))
		return false;

	if (space == GD25_SIM_ARRAY && gsim_xfer_hits_suspended(xfer, start, len)) {
		gsim_xfer_garble(xfer, "programs the area of the suspended erase");
		return false;
	}

	if (gsim_is_protected(chip, space, start, len)) {
		chip->vol.errors |= error_bit;
		return false;
	}

	return true;
}

/* Returns NULL if the chip refuses. */
static struct gsim_job *gsim_xfer_start_program(struct gsim_xfer *xfer, enum gd25_sim_space space,
						u32 start, u32 len)
{
	struct gsim_chip *chip = xfer->chip;

	if (!gsim_xfer_may_change(xfer, space, start, len, chip->model->regs->pe))
		return NULL;

	chip->stats.programs++;

	return gsim_job_start(chip, GSIM_JOB_PROGRAM, space, start, len);
}

/* Data that passes the end of the page goes on at its start, and the last 256 bytes count. */
static bool gsim_xfer_program_wrapped(struct gsim_xfer *xfer, enum gd25_sim_space space, u32 start)
{
	u32 page = round_down(start, GSIM_PAGE_SIZE);
	struct gsim_job *job;
	u32 i;

	job = gsim_xfer_start_program(xfer, space, page, GSIM_PAGE_SIZE);
	if (!job)
		return false;

	gsim_xfer_garble(xfer, "wraps around the end of the page");

	memset(job->data, GSIM_ERASED_BYTE, GSIM_PAGE_SIZE);
	for (i = 0; i < xfer->len; i++)
		job->data[(start + i) % GSIM_PAGE_SIZE] = gsim_xfer_next_byte(xfer);

	return true;
}

/**
 * gsim_xfer_program() - Start to write the transfer's data into one page
 * @xfer: the transfer, at its first data byte
 * @space: the array or the security registers
 * @start: where that byte goes
 *
 * Context: Needs the chip's lock.
 * Return: false if the chip ignores the command.
 */
bool gsim_xfer_program(struct gsim_xfer *xfer, enum gd25_sim_space space, u32 start)
{
	struct gsim_job *job;

	if (!xfer->len)
		return false;
	if (start % GSIM_PAGE_SIZE + xfer->len > GSIM_PAGE_SIZE)
		return gsim_xfer_program_wrapped(xfer, space, start);

	job = gsim_xfer_start_program(xfer, space, start, xfer->len);
	if (!job)
		return false;

	return gsim_wire_sample(xfer->wire, xfer->data_lanes, job->data, xfer->len);
}

/**
 * gsim_xfer_erase() - Start to erase the aligned unit around an address
 * @xfer: the transfer, which must have no data
 * @space: the array or the security registers
 * @addr: any byte of the unit
 * @size: the size of the unit, a power of two
 *
 * Context: Needs the chip's lock.
 * Return: false if the chip ignores the command.
 */
bool gsim_xfer_erase(struct gsim_xfer *xfer, enum gd25_sim_space space, u32 addr, u32 size)
{
	struct gsim_chip *chip = xfer->chip;
	u32 start = round_down(addr, size);

	if (xfer->len)
		return false;
	if (!gsim_xfer_may_change(xfer, space, start, size, chip->model->regs->ee))
		return false;

	chip->stats.erases++;
	gsim_job_start(chip, GSIM_JOB_ERASE, space, start, size);

	return true;
}
