// SPDX-License-Identifier: GPL-2.0
/* The MTD read, write and erase hooks. */

#include <linux/sched/signal.h>
#include <trace/events/gd25.h>

#include "gd25.h"

/* How long a read keeps the bus, in ms: on an idle chip, and on a suspended one */
#define GD25_IDLE_SLICE_MS	8
#define GD25_BUSY_SLICE_MS	1

/*
 * UBI and JFFS2 take an error for a worn-out flash, so a request of up to one
 * erase block runs to its end even for a task that is being killed.
 */
static bool gd25_is_killable(size_t request_len)
{
	return request_len > SZ_64K;
}

static bool gd25_killed(size_t request_len)
{
	return gd25_is_killable(request_len) && fatal_signal_pending(current);
}

/* How much of @len to read in one go: about @ms of bus time, up to a multiple of @align */
static u32 gd25_slice(struct gd25 *gd, u32 addr, u32 len, u32 ms, u32 align)
{
	u32 bytes = gd->mem->spi->max_speed_hz / (BITS_PER_BYTE * MSEC_PER_SEC) *
		    READ_ONCE(gd->read.data_lanes) * ms;
	u32 end = min(ALIGN(addr + bytes + 1, align), ALIGN(addr + 1, GD25_BANK_SIZE));

	return min(len, end - addr);
}

/* Selecting the bank again shows a brown-out that has put bank 0 in its place. */
static int gd25_fetch(struct gd25 *gd, u32 addr, u8 *buf, u32 len)
{
	int ret = gd25_bus_read(gd, &gd->read, addr, buf, len) ?:
		  gd25_status_confirm(gd) ?:
		  gd25_address_set_bank(gd, addr);

	trace_gd25_read(gd->dev, gd->read.opcode, addr, len, ret);
	return ret;
}

/* No operation starts during this, so an erase block is read all old or all new. */
static int gd25_read_blocks(struct gd25 *gd, u32 addr, u32 len, u8 *buf)
{
	struct gd25_claim claim = { .access = GD25_READ, .array = true, .addr = addr, .len = len };
	int ret;

	ret = gd25_get(gd, &claim);
	if (ret)
		return ret;

	do {
		len = claim.len;
		if (gd->suspended)
			len = gd25_slice(gd, claim.addr, len, GD25_BUSY_SLICE_MS, SZ_4K);

		ret = gd25_fetch(gd, claim.addr, buf, len);
		buf += len;
		claim.addr += len;
		claim.len -= len;
		if (!ret && claim.len)
			ret = gd25_renew(gd, &claim);
	} while (!ret && claim.len);

	gd25_put(gd);
	return ret;
}

static int gd25_read(struct mtd_info *mtd, loff_t from, size_t len, size_t *retlen, u8 *buf)
{
	struct gd25 *gd = mtd_to_gd25(mtd);
	size_t done = 0;
	int ret;

	ret = gd25_begin(gd);
	if (ret)
		return ret;

	while (!ret && done < len) {
		u32 n = gd25_slice(gd, from + done, len - done, GD25_IDLE_SLICE_MS, SZ_64K);

		ret = gd25_killed(len) ? -EINTR : gd25_read_blocks(gd, from + done, n, buf + done);
		if (!ret)
			done += n;
	}

	*retlen = done;
	return gd25_end(gd, ret);
}

/*
 * @data is NULL for an erase. A program can only clear bits, so only its zeroes
 * count, unless the user asked for more. A byte of ff always means "leave it".
 */
bool gd25_took_effect(const u8 *found, const u8 *data, size_t len)
{
	bool exact = READ_ONCE(gd25_verify_enabled);
	size_t i;

	if (!data)
		return !memchr_inv(found, 0xff, len);

	for (i = 0; i < len; i++)
		if (exact && data[i] != 0xff ? found[i] != data[i] : found[i] & ~data[i])
			return false;

	return true;
}

static int gd25_verify(struct gd25 *gd, const struct gd25_op *op)
{
	struct gd25_claim claim = { .access = GD25_READ, .array = true };
	int ret = 0;

	for (claim.addr = op->addr; !ret && claim.addr < op->addr + op->len;
	     claim.addr += claim.len) {
		claim.len = min_t(u32, op->len, GD25_BUF_SIZE);
		ret = gd25_get(gd, &claim);
		if (ret)
			break;

		ret = gd25_fetch(gd, claim.addr, gd->buf, claim.len);
		if (!ret && !gd25_took_effect(gd->buf, op->data, claim.len))
			ret = -EIO;
		gd25_put(gd);
	}

	return ret;
}

/* One page program or one erase */
static int gd25_change_once(struct gd25 *gd, struct gd25_op *op)
{
	struct gd25_claim claim = {
		.access = op->data ? GD25_PROGRAM : GD25_EXCLUSIVE,
		.array = true,
		.addr = op->addr,
		.len = op->len,
	};
	int ret;

	ret = gd25_get(gd, &claim);
	if (ret)
		return ret;

	op->cmd = op->data ? gd->program : gd25_commands_erase(gd, op->type);
	ret = gd25_run(gd, op);
	gd25_put(gd);

	if (!ret && (op->unproven || READ_ONCE(gd25_verify_enabled)))
		ret = gd25_verify(gd, op);
	if (ret)
		dev_err_ratelimited(gd->dev, "%s at %#x %s: %d\n", op->data ? "program" : "erase",
				    op->addr, op->refused ? "was not accepted" : "failed", ret);

	return ret;
}

/* Finds whatever would stop a request halfway. Returns the status in @sr. */
static int gd25_admit(struct gd25 *gd, u32 addr, u32 len, u32 *sr)
{
	struct gd25_claim claim = { .access = GD25_READ, .array = true, .addr = GD25_BANK_SIZE };
	struct gd25_range locked;
	int ret;

	ret = gd25_query(gd, sr);
	if (ret)
		return ret;

	locked = gd25_protect_decode(gd->part, *sr);
	if (gd25_overlaps(addr, len, locked.start, locked.len))
		return -EROFS;

	if (!READ_ONCE(gd->banked) || addr >= GD25_BANK_SIZE || addr + len <= GD25_BANK_SIZE)
		return 0;

	/* Try the switch to bank 1 before anything in bank 0 changes. */
	ret = gd25_get(gd, &claim);
	if (!ret)
		gd25_put(gd);

	return ret;
}

/*
 * On every part the largest block that fits is the quickest. Chip erase is
 * quicker still, but it would shut readers out for up to minutes. The chip
 * also ignores it under some BP patterns that protect nothing.
 */
static void gd25_plan_erase(struct gd25 *gd, struct gd25_op *op, u32 sr)
{
	const u32 sizes[] = {
		[GD25_OP_ERASE_4K] = SZ_4K,
		[GD25_OP_ERASE_32K] = SZ_32K,
		[GD25_OP_ERASE_64K] = SZ_64K,
		[GD25_OP_ERASE_CHIP] = gd->part->size,
	};
	u8 allowed = READ_ONCE(gd->erases);

	if (READ_ONCE(gd25_suspend_enabled) || (sr & (GD25_SR_BP | gd->part->sr.cmp)))
		allowed &= ~BIT(GD25_OP_ERASE_CHIP);

	for (op->type = GD25_OP_ERASE_CHIP; op->type > GD25_OP_ERASE_4K; op->type--)
		if ((allowed & BIT(op->type)) && op->len >= sizes[op->type] &&
		    IS_ALIGNED(op->addr, sizes[op->type]))
			break;

	op->len = sizes[op->type];
}

/* Programs @data, or erases if that is NULL. @done counts what is known to be done. */
static int gd25_change(struct gd25 *gd, u32 addr, u32 len, const u8 *data, size_t *done)
{
	u32 sr;
	int ret;

	ret = gd25_begin(gd);
	if (ret)
		return ret;

	if (!gd25_is_killable(len))
		down_read(&gd->config_lock);
	else if (down_read_killable(&gd->config_lock))
		return gd25_end(gd, -EINTR);

	ret = gd25_admit(gd, addr, len, &sr);

	while (!ret && *done < len) {
		struct gd25_op op = { .addr = addr + *done, .len = len - *done };

		if (data) {
			op.type = GD25_OP_PROGRAM;
			op.data = data + *done;
			op.len = min(op.len, GD25_PAGE_SIZE - op.addr % GD25_PAGE_SIZE);
		} else {
			gd25_plan_erase(gd, &op, sr);
		}

		if (gd25_killed(len))
			ret = -EINTR;
		else if (!data || memchr_inv(op.data, 0xff, op.len))
			ret = gd25_change_once(gd, &op);
		if (!ret)
			*done += op.len;
	}

	up_read(&gd->config_lock);
	return gd25_end(gd, ret);
}

static int gd25_write(struct mtd_info *mtd, loff_t to, size_t len, size_t *retlen, const u8 *buf)
{
	*retlen = 0;
	return len ? gd25_change(mtd_to_gd25(mtd), to, len, buf, retlen) : 0;
}

static int gd25_erase(struct mtd_info *mtd, struct erase_info *instr)
{
	size_t done = 0;
	int ret;

	if (!IS_ALIGNED(instr->addr | instr->len, mtd->erasesize))
		return -EINVAL;

	ret = gd25_change(mtd_to_gd25(mtd), instr->addr, instr->len, NULL, &done);
	if (ret && done < instr->len)
		instr->fail_addr = instr->addr + ALIGN_DOWN(done, mtd->erasesize);

	return ret;
}

void gd25_array_init(struct gd25 *gd)
{
	struct mtd_info *mtd = &gd->nor->mtd;

	mtd->_read = gd25_read;
	mtd->_write = gd25_write;
	mtd->_erase = gd25_erase;
}
