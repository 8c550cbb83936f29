// SPDX-License-Identifier: GPL-2.0
/* Programs and erases the array. */

#include <linux/sched.h>

#include "hooks.h"
#include "operation.h"
#include "params.h"
#include "setup.h"

/* A turn lasts for this many bytes of pages, or each of them would wait for someone's erase. */
#define GD25_PROGRAM_TURN	SZ_64K

/**
 * gd25_change() - run a program or erase, on the array or on a security register
 * @chip: an idle chip
 * @req: the request, in which this may set @failed
 * @op: the operation
 *
 * Context: A step of a %GD25_WRITE request.
 * Return: as gd25_op_run(). After 0, the caller has to read the data back.
 */
int gd25_change(struct gd25_chip *chip, struct gd25_request *req, struct gd25_op *op)
{
	int ret, err;

	ret = gd25_op_run(chip, op);

	/* After a fault it may still be running. It will be repeated, unless it fails. */
	if (ret == -EIO && chip->op && !op->failed) {
		err = gd25_return_to_standby(chip);
		if (err)
			ret = err;
		else
			gd25_op_check_error_flag(chip, op);
	}

	chip->op = NULL;
	req->failed = op->failed;
	return ret;
}

static int gd25_run_and_verify(struct gd25_chip *chip, struct gd25_request *req,
			       struct gd25_op *op)
{
	int ret;

	ret = gd25_change(chip, req, op);

	/* A part with PE and EE flags a protected address as it does a failure. */
	if (op->failed && gd25_is_protected(chip, op->addr, op->len))
		return -EROFS;
	if (ret)
		return ret;

	return gd25_verify(chip, op);
}

/* Finds whatever would stop a request halfway. */
static int gd25_check_writable(struct gd25_chip *chip, const struct gd25_request *req)
{
	int ret;

	ret = gd25_mode_check_idle(chip);
	if (ret)
		return ret;
	if (gd25_is_protected(chip, req->addr, req->len))
		return -EROFS;

	/* Try the switch to bank 1 before anything in bank 0 changes. */
	if (chip->cmds.banked)
		return gd25_mode_set_bank(chip, req->addr + req->len - 1);

	return 0;
}

/* The same with fewer bus operations, since many writes are short. */
static int gd25_check_programmable(struct gd25_chip *chip, const struct gd25_request *req)
{
	bool within_sector = req->addr / SZ_4K == (req->addr + req->len - 1) / SZ_4K;
	u32 lock_bits = gd25_lock_bits(chip->part);
	u32 sr;
	int ret;

	if (gd25_is_protected(chip, req->addr, req->len))
		return gd25_check_writable(chip, req);

	/* No lock ends within a sector, so the chip refuses all of it or nothing. */
	if (within_sector)
		return 0;

	ret = gd25_status_peek(chip, lock_bits, &sr);
	if (ret)
		return ret;
	if (((sr ^ chip->status.live) & lock_bits) || chip->cmds.banked)
		return gd25_check_writable(chip, req);

	return 0;
}

static int gd25_program_page(struct gd25_chip *chip, struct gd25_request *req)
{
	u32 addr = req->addr + req->done;
	struct gd25_op op = {
		.type = GD25_OP_PROGRAM,
		.cmd = chip->cmds.program,
		.addr = addr,
		.len = min(gd25_request_left(req), GD25_PAGE_SIZE - addr % GD25_PAGE_SIZE),
		.data = req->data + req->done,
	};
	bool clears_bits = memchr_inv(op.data, 0xff, op.len);
	int ret;

	if (clears_bits) {
		ret = gd25_run_and_verify(chip, req, &op);
		if (ret)
			return ret;
	}

	req->done += op.len;
	return 0;
}

/* A reader that cannot suspend the page waits for no more than that, nor does an unbind. */
static bool gd25_turn_must_end(struct gd25 *gd, const struct gd25_request *req)
{
	return atomic_read(&gd->blocked_readers) || gd->state != req->state;
}

static int gd25_program_step(struct gd25 *gd, struct gd25_request *req)
{
	u32 end = min(req->len, req->done + GD25_PROGRAM_TURN);
	struct gd25_chip *chip = &gd->chip;
	int ret;

	if (req->done == 0) {
		ret = gd25_check_programmable(chip, req);
		if (ret)
			return ret;
	}

	if (gd25_overlaps(gd->restart.erased, req->addr, req->len))
		gd->restart.erased.len = 0;

	for (;;) {
		ret = gd25_program_page(chip, req);
		if (ret)
			return ret;
		if (req->done >= end || gd25_turn_must_end(gd, req))
			break;

		/* Behind a controller that waits for the page itself, nobody has got in yet. */
		ret = gd25_admit_readers(chip, 0);
		if (ret)
			return ret;
	}

	if (gd25_must_give_way(req))
		req->len = req->done;

	return 0;
}

static u32 gd25_erase_len(const struct gd25_chip *chip, enum gd25_op_type type)
{
	switch (type) {
	case GD25_OP_ERASE_CHIP:
		return chip->part->size;
	case GD25_OP_ERASE_64K:
		return SZ_64K;
	case GD25_OP_ERASE_32K:
		return SZ_32K;
	default:
		return SZ_4K;
	}
}

/*
 * Chip erase would shut out readers and system sleep for minutes. The chip also ignores
 * it under some BP patterns that protect nothing.
 */
static bool gd25_chip_erase_is_allowed(const struct gd25_chip *chip)
{
	if (READ_ONCE(gd25_param_suspend))
		return false;

	return !(chip->status.live & (GD25_SR_BP | chip->part->sr.cmp));
}

/* On every part the largest erase that fits is the quickest. */
static enum gd25_op_type gd25_choose_erase(const struct gd25_chip *chip, u32 addr, u32 left)
{
	enum gd25_op_type type = GD25_OP_ERASE_64K;

	if (gd25_chip_erase_is_allowed(chip))
		type = GD25_OP_ERASE_CHIP;

	for (; type > GD25_OP_ERASE_4K; type--) {
		u32 len = gd25_erase_len(chip, type);
		bool fits = len <= left && IS_ALIGNED(addr, len);

		if (fits && (chip->cmds.erases & BIT(type)))
			break;
	}

	return type;
}

/* Frequent sleeps would starve an erase that began again after each. */
static int gd25_restart_erase(struct gd25 *gd, const struct gd25_request *req)
{
	if (req->done) {
		gd->restart.pid = current->pid;
		gd->restart.erased.start = req->addr;
		gd->restart.erased.len = req->done;
	}

	return -ERESTARTNOINTR;
}

/* How much of @req the same task has erased before its system call was restarted */
static u32 gd25_take_earlier_progress(struct gd25 *gd, const struct gd25_request *req)
{
	struct gd25_range erased = gd->restart.erased;

	if (gd->restart.pid != current->pid)
		return 0;

	gd->restart.erased.len = 0;
	if (erased.start != req->addr || erased.len >= req->len)
		return 0;

	return erased.len;
}

static int gd25_erase_step(struct gd25 *gd, struct gd25_request *req)
{
	struct gd25_chip *chip = &gd->chip;
	struct gd25_op op = { };
	int ret;

	if (req->done == 0) {
		ret = gd25_check_writable(chip, req);
		if (ret)
			return ret;

		req->done = gd25_take_earlier_progress(gd, req);
	}

	if (gd25_must_give_way(req))
		return gd25_restart_erase(gd, req);

	op.addr = req->addr + req->done;
	op.type = gd25_choose_erase(chip, op.addr, gd25_request_left(req));
	op.len = gd25_erase_len(chip, op.type);
	op.cmd = gd25_commands_erase(chip, op.type);

	ret = gd25_run_and_verify(chip, req, &op);
	if (ret)
		return ret;

	req->done += op.len;
	return 0;
}

static bool gd25_error_is_about_the_flash(int error)
{
	switch (error) {
	case -EROFS:
	case -EINTR:
	case -ERESTARTNOINTR:
	case -ENODEV:
		return false;
	default:
		return true;
	}
}

static int gd25_write_request(struct mtd_info *mtd, struct gd25_request *req)
{
	struct gd25 *gd = mtd_to_gd25(mtd);
	int ret;

	ret = gd25_request(gd, req);
	if (ret && gd25_error_is_about_the_flash(ret))
		dev_err_ratelimited(gd->chip.bus.dev, "%s at %#x failed: %d\n",
				    req->data ? "program" : "erase", req->addr + req->done, ret);

	return ret;
}

/*
 * A write that gives way waits here, holding no lock. It cannot restart its system call:
 * mtdchar may have moved the file position already, and writev() would keep that.
 */
static int gd25_write(struct mtd_info *mtd, loff_t to, size_t len, size_t *retlen, const u8 *buf)
{
	int ret = 0;

	*retlen = 0;
	while (!ret && *retlen < len) {
		struct gd25_request req = {
			.step = gd25_program_step,
			.access = GD25_WRITE,
			.addr = to + *retlen,
			.len = len - *retlen,
			.data = buf + *retlen,
		};

		if (*retlen)
			gd25_delay_freezable();

		ret = gd25_write_request(mtd, &req);
		*retlen += req.done;
	}

	return ret;
}

static int gd25_erase(struct mtd_info *mtd, struct erase_info *instr)
{
	u32 unit = min_not_zero(gd25_erase_minor(mtd), mtd->erasesize);
	struct gd25_request req = {
		.step = gd25_erase_step,
		.access = GD25_WRITE,
		.addr = instr->addr,
		.len = instr->len,
	};
	int ret;

	if (!IS_ALIGNED(req.addr | req.len, unit))
		return -EINVAL;
	if (!req.len)
		return 0;

	ret = gd25_write_request(mtd, &req);
	if (ret && req.done < req.len)
		instr->fail_addr = req.addr + ALIGN_DOWN(req.done, unit);

	return ret;
}

/**
 * gd25_write_init() - install the hooks that program and erase
 * @gd: a chip that has been set up
 *
 * Context: Probe.
 */
void gd25_write_init(struct gd25 *gd)
{
	gd->nor->mtd._write = gd25_write;
	gd->nor->mtd._erase = gd25_erase;
}
