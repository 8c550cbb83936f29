// SPDX-License-Identifier: GPL-2.0
/* Programs and erases the array. */

#include "compat.h"
#include "hooks.h"
#include "operation.h"
#include "params.h"

#define GD25_SAMPLE_LEN		16

/*
 * @data is NULL for an erase. A program can only clear bits, so only its zeroes
 * count unless @exact. A byte of ff always means "leave it".
 */
bool gd25_took_effect(const u8 *found, const u8 *data, size_t len, bool exact)
{
	size_t i;

	if (!data)
		return !memchr_inv(found, 0xff, len);

	for (i = 0; i < len; i++)
		if (exact && data[i] != 0xff ? found[i] != data[i] : found[i] & ~data[i])
			return false;

	return true;
}

static bool gd25_is_protected(struct gd25 *gd, u32 addr, u32 len)
{
	return gd25_overlaps(gd25_range_decode(gd->chip.part, gd->chip.status.live), addr, len);
}

/* Wrong data after a normal run means worn cells. Otherwise the command may not have run. */
static int gd25_explain_mismatch(struct gd25 *gd, struct gd25_op *op)
{
	int ret = gd25_mode_check_idle(&gd->chip);

	if (ret)
		return ret;
	if (gd25_is_protected(gd, op->addr, op->len))
		return -EROFS;
	if (op->doubtful || !op->busy_at || op->busy_at > 4 * gd25_pace_usual(&gd->chip, op))
		return gd25_fault(&gd->chip.bus,
				  "command %02Xh at %#x was not accepted, or was cut short",
				  op->cmd.opcode, op->addr);

	op->failed = true;
	return -EIO;
}

/*
 * The last bytes that a page changes are always read back. That one operation
 * shows a chip that was absent, cut short, still busy, or busy for someone else.
 */
static int gd25_verify(struct gd25 *gd, struct gd25_op *op)
{
	bool exact = READ_ONCE(gd25_param_verify);
	u32 at = 0, end = op->len, len;
	int ret;

	if (!op->seen_busy && gd25_is_protected(gd, op->addr, op->len))
		return -EROFS;

	if (!exact && !op->doubtful) {
		if (!op->data)
			return 0;
		while (end && op->data[end - 1] == 0xff)
			end--;
		at = end - min_t(u32, end, GD25_SAMPLE_LEN);
	}

	for (; at < end; at += len) {
		/* Whole words, because spi-bcm-qspi garbles any other wide read. */
		u32 skip = (op->addr + at) % 4;

		len = min_t(u32, end - at, GD25_BUF_SIZE);
		ret = gd25_check_no_fault(&gd->chip);
		if (ret)
			return ret;

		ret = gd25_read_idle(&gd->chip, op->addr + at - skip, gd->chip.bus.buf,
				     ALIGN(skip + len, 4));
		if (ret)
			return ret;
		if (!gd25_took_effect(gd->chip.bus.buf + skip, op->data ? op->data + at : NULL, len,
				      exact))
			return gd25_explain_mismatch(gd, op);
		if (at + len < end)
			gd25_yield(gd);
	}

	return 0;
}

/* Finds whatever would stop a request halfway. */
static int gd25_check_writable(struct gd25 *gd, struct gd25_request *req)
{
	u32 lock = gd25_lock_bits(gd->chip.part), last = req->addr + req->len - 1;
	int ret = 1;
	u32 sr;

	/* Within one sector nothing is halfway, and a refusal by the chip costs no query. */
	if (req->data && !gd25_is_protected(gd, req->addr, req->len)) {
		if (req->addr / SZ_4K == last / SZ_4K)
			return 0;

		ret = gd25_status_peek(&gd->chip, lock, &sr);
		if (!ret)
			ret = (sr ^ gd->chip.status.live) & lock;
	}

	if (ret > 0)
		ret = gd25_mode_check_idle(&gd->chip);
	if (ret)
		return ret;
	if (gd25_is_protected(gd, req->addr, req->len))
		return -EROFS;

	/* Try the switch to bank 1 before anything in bank 0 changes. */
	return gd->chip.cmds.banked ? gd25_mode_set_bank(&gd->chip, last) : 0;
}

/*
 * On every part the largest block that fits is the quickest. Chip erase is
 * quicker still, but it would shut out readers and system sleep for minutes.
 * The chip also ignores it under some BP patterns that protect nothing.
 */
static void gd25_plan_erase(struct gd25 *gd, struct gd25_op *op)
{
	const u32 sizes[] = {
		[GD25_OP_ERASE_4K] = SZ_4K,
		[GD25_OP_ERASE_32K] = SZ_32K,
		[GD25_OP_ERASE_64K] = SZ_64K,
		[GD25_OP_ERASE_CHIP] = gd->chip.part->size,
	};
	u8 allowed = gd->chip.cmds.erases;

	if (READ_ONCE(gd25_param_suspend) ||
	    (gd->chip.status.live & (GD25_SR_BP | gd->chip.part->sr.cmp)))
		allowed &= ~BIT(GD25_OP_ERASE_CHIP);

	for (op->type = GD25_OP_ERASE_CHIP; op->type > GD25_OP_ERASE_4K; op->type--)
		if ((allowed & BIT(op->type)) && op->len >= sizes[op->type] &&
		    IS_ALIGNED(op->addr, sizes[op->type]))
			break;

	op->len = sizes[op->type];
	op->cmd = gd25_commands_erase(&gd->chip, op->type);
}

/* One erase or one page */
static int gd25_write_once(struct gd25 *gd, struct gd25_request *req)
{
	struct gd25_op op = { .addr = req->addr + req->done, .len = req->len - req->done };
	int ret;

	ret = gd25_wait_turn(gd, req, 0, 0) ?: req->done ? 0 : gd25_check_writable(gd, req);
	if (ret)
		return ret;

	if (req->data) {
		op.cmd = gd->chip.cmds.program;
		op.data = req->data + req->done;
		op.len = min(op.len, GD25_PAGE_SIZE - op.addr % GD25_PAGE_SIZE);
	} else {
		gd25_plan_erase(gd, &op);
	}

	if (!op.data || memchr_inv(op.data, 0xff, op.len))
		ret = gd25_run(gd, req, &op, gd25_verify);

	/* A part with PE and EE flags a protected address as it does a failure. */
	if (op.failed && gd25_is_protected(gd, op.addr, op.len))
		ret = -EROFS;
	if (!ret)
		req->done += op.len;

	return ret;
}

/* A turn lasts for a block's pages, or each of them would wait for someone's erase. */
static int gd25_write_step(struct gd25 *gd, struct gd25_request *req)
{
	u32 end = min_t(u32, req->len, req->done + (req->data ? SZ_64K : 1));
	int ret;

	while (!(ret = gd25_write_once(gd, req)) && req->done < end)
		gd25_yield(gd);

	return ret;
}

/* Programs @data, or erases if that is NULL. @done counts what is known to be done. */
static int gd25_change(struct gd25 *gd, u32 addr, u32 len, const u8 *data, size_t *done)
{
	struct gd25_request req = {
		.step = gd25_write_step, .access = GD25_WRITE,
		.addr = addr, .len = len, .data = data,
	};
	int ret = len ? gd25_request(gd, &req) : 0;

	if (ret && ret != -EROFS && ret != -EINTR && ret != -ENODEV)
		dev_err_ratelimited(gd->chip.bus.dev, "%s at %#x failed: %d\n",
				    data ? "program" : "erase", addr + req.done, ret);

	*done = req.done;
	return ret;
}

static int gd25_write(struct mtd_info *mtd, loff_t to, size_t len, size_t *retlen, const u8 *buf)
{
	return gd25_change(mtd_to_gd25(mtd), to, len, buf, retlen);
}

static int gd25_erase(struct mtd_info *mtd, struct erase_info *instr)
{
	u32 unit = min_not_zero(gd25_erase_minor(mtd), mtd->erasesize);
	size_t done;
	int ret;

	if (!IS_ALIGNED(instr->addr | instr->len, unit))
		return -EINVAL;

	ret = gd25_change(mtd_to_gd25(mtd), instr->addr, instr->len, NULL, &done);
	if (ret && done < instr->len)
		instr->fail_addr = instr->addr + ALIGN_DOWN(done, unit);

	return ret;
}

void gd25_write_init(struct gd25 *gd)
{
	gd->nor->mtd._write = gd25_write;
	gd->nor->mtd._erase = gd25_erase;
}
