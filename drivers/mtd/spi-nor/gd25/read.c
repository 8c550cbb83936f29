// SPDX-License-Identifier: GPL-2.0
/* Reads the array. A read of ordinary data from an idle chip is one bus operation. */

#include <trace/events/gd25.h>

#include "compat.h"
#include "hooks.h"
#include "operation.h"

/* How long one command keeps the bus, in ms: on an idle chip, and on a suspended one */
#define GD25_IDLE_SLICE_MS	8
#define GD25_BUSY_SLICE_MS	1
#define GD25_MIN_SLICE		16

/* Only a uniform end this long costs a check, since real data often ends in some padding. */
#define GD25_FLAT_LEN		32

static u32 gd25_slice(struct gd25_chip *chip, u32 ms)
{
	u32 bytes = gd25_bus_bytes_per_ms(&chip->bus, chip->cmds.read.data_lanes) * ms;

	/* Some controllers are fast, or right, only while a read stays aligned. */
	return ALIGN_DOWN(bytes, GD25_MIN_SLICE) ?: GD25_MIN_SLICE;
}

/* A chip that is absent, busy, asleep or without QE leaves each line at one level. */
static bool gd25_ends_flat(const u8 *buf, size_t len)
{
	size_t tail = min_t(size_t, len, GD25_FLAT_LEN);
	u8 last = buf[len - 1];

	return last >> 4 == (last & 0xf) && !memchr_inv(buf + len - tail, last, tail);
}

/* Reads within one bank of a chip that is idle or suspended. */
int gd25_read_idle(struct gd25_chip *chip, u32 addr, u8 *buf, u32 len)
{
	const struct gd25_commands *cmds = &chip->cmds;
	u32 slice = gd25_slice(chip, GD25_IDLE_SLICE_MS), done = 0;
	bool needs_qe = cmds->read.data_lanes == 4 && !cmds->relies_on_modes;
	bool flat = false, was_flat;
	int ret = 0;

	if (cmds->qpi || chip->mode.bank || addr >= GD25_BANK_SIZE)
		ret = gd25_mode_select_array(chip, addr);

	while (!ret && done < len) {
		ssize_t n = gd25_bus_read(&chip->bus, &cmds->read, addr + done, buf + done,
					  min(len - done, slice));

		if (n < 0) {
			ret = n;
			break;
		}

		/* Blank flash is flat too, so a run of it is checked only at either end. */
		was_flat = flat;
		flat = gd25_ends_flat(buf + done, n);
		done += n;
		if (flat && (!was_flat || done == len))
			ret = gd25_status_check_id(chip) ?: needs_qe ? gd25_mode_check(chip) : 0;
		if (done < len)
			cond_resched();
	}

	if (!ret && cmds->relies_on_modes)
		ret = gd25_mode_check(chip);
	if (!ret && cmds->unproved)
		ret = gd25_prove_read(chip, addr, buf, len);

	trace_gd25_read(chip->bus.dev, cmds->read.opcode, addr, len, ret);
	return ret;
}

/* No operation starts during a step, so an erase block is read all old or all new. */
static int gd25_read_step(struct gd25 *gd, struct gd25_request *req)
{
	u32 addr = req->addr + req->done, end = req->addr + req->len;
	int ret = gd->state == GD25_UNBOUND ? -ENODEV : 0;

	if (!ret && end > ALIGN(addr + 1, SZ_64K))
		end = min_t(u32, min_t(u32, end, ALIGN(addr + 1, GD25_BANK_SIZE)),
			    ALIGN(addr + gd25_slice(&gd->chip, GD25_IDLE_SLICE_MS), SZ_64K));

	while (!ret && addr < end) {
		u32 len = end - addr;

		ret = gd25_wait_turn(gd, req, addr, len);
		if (ret)
			break;

		if (gd->chip.op && gd->chip.op->phase == GD25_OP_SUSPENDED)
			len = min(len, gd25_slice(&gd->chip, GD25_BUSY_SLICE_MS));

		ret = gd25_read_idle(&gd->chip, addr, req->buf + req->done, len);
		if (!ret) {
			addr += len;
			req->done += len;
		}
	}

	return ret;
}

/* A request would add a tenth to a short read of an idle chip. A fault still gets one. */
static bool gd25_read_at_once(struct gd25 *gd, u32 addr, u8 *buf, u32 len)
{
	bool done;

	if (len > SZ_1K || gd25_may_power_down(gd->chip.bus.dev))
		return false;

	mutex_lock(&gd->chip.bus.lock);
	done = gd->state == GD25_RUNNING && !gd->chip.op && !gd25_needs_recovery(&gd->chip) &&
	       (addr + len <= GD25_BANK_SIZE ||
		!(gd->chip.cmds.banked || gd->chip.mode.latches_bank)) &&
	       !gd25_read_idle(&gd->chip, addr, buf, len);
	mutex_unlock(&gd->chip.bus.lock);

	return done;
}

static int gd25_read(struct mtd_info *mtd, loff_t from, size_t len, size_t *retlen, u8 *buf)
{
	struct gd25_request req;
	int ret;

	*retlen = len;
	if (gd25_read_at_once(mtd_to_gd25(mtd), from, buf, len))
		return 0;

	req = (struct gd25_request) {
		.step = gd25_read_step, .access = GD25_READ, .addr = from, .len = len, .buf = buf,
	};
	ret = gd25_request(mtd_to_gd25(mtd), &req);

	*retlen = req.done;
	return ret;
}

/* The first read puts the command to the test. Each failed try gives up one thing. */
int gd25_read_init(struct gd25 *gd)
{
	struct mtd_info *mtd = &gd->nor->mtd;
	u8 buf[2 * GD25_REG_SIZE];
	size_t done;

	mtd->_read = gd25_read;
	if (!gd->chip.cmds.unproved || !gd25_read(mtd, 0, sizeof(buf), &done, buf))
		return 0;

	return gd25_read(mtd, 0, sizeof(buf), &done, buf);
}
