// SPDX-License-Identifier: GPL-2.0
/* Reads the array. A read of ordinary data from an idle chip is one bus operation. */

#include <trace/events/gd25.h>

#include "hooks.h"

static int gd25_read_select(struct gd25_chip *chip, u32 addr)
{
	bool is_selected = !chip->cmds.qpi && !chip->mode.bank && addr < GD25_BANK_SIZE;

	if (is_selected)
		return 0;

	return gd25_mode_select_array(chip, addr);
}

/* A chip that is absent, busy, asleep or without QE leaves the lines undriven. */
static int gd25_read_check_chip(struct gd25_chip *chip)
{
	const struct gd25_commands *cmds = &chip->cmds;
	bool checks_qe_anyway = cmds->relies_on_modes;

	if (cmds->read.data_lanes == 4 && !checks_qe_anyway)
		return gd25_mode_check_answer(chip);

	return gd25_status_check_id(chip);
}

static int gd25_read_check_command(struct gd25_chip *chip, u32 addr, const u8 *buf, u32 len)
{
	int ret;

	if (chip->cmds.relies_on_modes) {
		ret = gd25_mode_check(chip);
		if (ret)
			return ret;
	}

	if (chip->cmds.unproved)
		return gd25_prove_read(chip, addr, buf, len);

	return 0;
}

/**
 * gd25_read_range() - read within one bank
 * @chip: a chip that is idle or suspended
 * @addr: the start of the range
 * @buf: receives the data; may be any memory
 * @len: its length
 * @checked: false leaves it to a later read to show that the chip was there, and in
 *	the right modes
 *
 * Context: Bus lock held.
 * Return: 0, or -EIO after a fault.
 */
int gd25_read_range(struct gd25_chip *chip, u32 addr, u8 *buf, u32 len, bool checked)
{
	const struct gd25_cmd *cmd = &chip->cmds.read;
	u32 most = chip->cmds.bytes_per_ms * GD25_BUS_HOLD_MS;
	bool undriven = false;
	u32 done = 0;
	int ret;

	ret = gd25_read_select(chip, addr);
	if (ret)
		return ret;

	while (done < len) {
		u32 piece = min(len - done, most);
		bool continues_run;
		ssize_t got;

		got = gd25_bus_read(&chip->bus, cmd, addr + done, buf + done, piece);
		if (got < 0)
			return got;

		continues_run = undriven && buf[done - 1] == buf[done + got - 1];
		undriven = checked && gd25_looks_undriven(buf + done, got);
		done += got;

		/* Blank flash looks the same, so a run of it is checked only at either end. */
		if (undriven && (!continues_run || done == len)) {
			ret = gd25_read_check_chip(chip);
			if (ret)
				return ret;
		}
	}

	if (!checked)
		return 0;

	return gd25_read_check_command(chip, addr, buf, len);
}

static int gd25_read_step(struct gd25 *gd, struct gd25_request *req)
{
	struct gd25_chip *chip = &gd->chip;
	u32 addr = req->addr + req->done;
	u32 len = min(req->slice, GD25_BANK_SIZE - addr % GD25_BANK_SIZE);
	int ret;

	ret = gd25_read_range(chip, addr, req->buf + req->done, len, true);
	trace_gd25_read(chip->bus.dev, chip->cmds.read.opcode, addr, len, ret);
	if (ret)
		return ret;

	req->done += len;
	return 0;
}

static int gd25_read(struct mtd_info *mtd, loff_t from, size_t len, size_t *retlen, u8 *buf)
{
	struct gd25_request req = {
		.step = gd25_read_step,
		.access = GD25_READ,
		.addr = from,
		.len = len,
		.buf = buf,
	};
	int ret = 0;

	if (len)
		ret = gd25_request(mtd_to_gd25(mtd), &req);

	*retlen = req.done;
	return ret;
}

/**
 * gd25_read_init() - install the read hook, and put the read command to the test
 * @gd: a chip that has been set up
 *
 * Context: Probe, with no lock held.
 * Return: 0 or a negative errno.
 */
int gd25_read_init(struct gd25 *gd)
{
	struct mtd_info *mtd = &gd->nor->mtd;
	u8 buf[2 * GD25_REG_SIZE];
	size_t done;

	mtd->_read = gd25_read;
	if (!gd->chip.cmds.unproved)
		return 0;

	return gd25_read(mtd, 0, sizeof(buf), &done, buf);
}
