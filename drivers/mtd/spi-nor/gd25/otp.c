// SPDX-License-Identifier: GPL-2.0
/* The security registers, laid end to end, are the user OTP. The MTD core checks no bounds. */

#include "hooks.h"
#include "operation.h"
#include "status-write.h"

/* The chip's address for an offset in the OTP */
static u32 gd25_otp_addr(const struct gd25_part *part, u32 ofs)
{
	const struct gd25_otp_layout *otp = &part->otp;
	u32 index = ofs / otp->size;

	return otp->base + index * otp->stride + ofs % otp->size;
}

/* If one LB bit locks all registers, the datasheets leave open whether one 44h erases all. */
static bool gd25_otp_shares_lock(const struct gd25_part *part)
{
	return hweight16(part->sr.lb) == 1;
}

/* The LB bits of all registers that the range touches */
static u32 gd25_otp_lock_bits(const struct gd25_part *part, u32 ofs, u32 len)
{
	unsigned int first = ofs / part->otp.size;
	unsigned int last = (ofs + len - 1) / part->otp.size;

	if (gd25_otp_shares_lock(part))
		return part->sr.lb;

	return GENMASK(last, first) << __ffs(part->sr.lb);
}

/* Like a file, the OTP ends a read or write short. @ofs is not negative. */
static size_t gd25_otp_clip(const struct gd25_part *part, loff_t ofs, size_t len)
{
	u32 size = gd25_otp_size(part);

	if (ofs >= size)
		return 0;

	return min_t(size_t, len, size - ofs);
}

static bool gd25_otp_is_whole_units(const struct gd25_part *part, loff_t ofs, size_t len, u32 unit)
{
	if (ofs < 0 || gd25_otp_clip(part, ofs, len) != len)
		return false;

	return (u32)ofs % unit == 0 && len % unit == 0;
}

/* How much of @len at @ofs lies within one @unit */
static u32 gd25_otp_span(u32 ofs, u32 len, u32 unit)
{
	return min(len, unit - ofs % unit);
}

/* Reads within one register, into gd25_misaligned_buf(). */
static int gd25_otp_fetch(struct gd25 *gd, u32 addr, u32 len)
{
	struct gd25_chip *chip = &gd->chip;
	struct gd25_cmd cmd = gd25_commands_otp(chip, SPINOR_OP_RSECR);
	u8 *buf = gd25_misaligned_buf(chip);
	u32 done = 0;
	int ret;

	ret = gd25_mode_select_otp(chip);
	if (ret)
		return ret;

	while (done < len) {
		u32 piece = min_t(u32, len - done, gd->otp_read_max);
		ssize_t got;

		got = gd25_bus_read(&chip->bus, &cmd, addr + done, buf + done, piece);
		if (got < 0)
			return got;

		if (done + got == len || gd25_looks_undriven(buf + done, got)) {
			ret = gd25_mode_check_answer(chip);
			if (ret)
				return ret;
		}

		done += got;
	}

	return 0;
}

static int gd25_otp_read_step(struct gd25 *gd, struct gd25_request *req)
{
	const struct gd25_part *part = gd->chip.part;
	u32 ofs = req->addr + req->done;
	u32 len = gd25_otp_span(ofs, req->len - req->done, part->otp.size);
	int ret;

	ret = gd25_otp_fetch(gd, gd25_otp_addr(part, ofs), len);
	if (ret)
		return ret;

	memcpy(req->buf + req->done, gd25_misaligned_buf(&gd->chip), len);
	req->done += len;
	return 0;
}

/* A program cannot set a bit again. A byte of ff means "leave it", as in the array. */
static bool gd25_can_program(u8 old, u8 new)
{
	return new == 0xff || !(new & ~old);
}

/* For a range within one register */
static int gd25_otp_check_piece(struct gd25 *gd, u32 ofs, const u8 *data, u32 len)
{
	const u8 *old = gd25_misaligned_buf(&gd->chip);
	u32 i;
	int ret;

	ret = gd25_otp_fetch(gd, gd25_otp_addr(gd->chip.part, ofs), len);
	if (ret)
		return ret;

	for (i = 0; i < len; i++) {
		if (!gd25_can_program(old[i], data[i])) {
			dev_warn(gd->chip.bus.dev,
				 "the OTP holds other data at %#x; erase it first\n", ofs + i);
			return -EINVAL;
		}
	}

	return 0;
}

static int gd25_otp_check_program(struct gd25 *gd, const struct gd25_request *req)
{
	u32 done = 0;
	int ret;

	while (done < req->len) {
		u32 ofs = req->addr + done;
		u32 len = gd25_otp_span(ofs, req->len - done, gd->chip.part->otp.size);

		ret = gd25_otp_check_piece(gd, ofs, req->data + done, len);
		if (ret)
			return ret;

		done += len;
	}

	return 0;
}

/* Where one erase may clear all registers, those outside the request have to be blank. */
static int gd25_otp_check_erase(struct gd25 *gd, const struct gd25_request *req)
{
	struct gd25_range asked = { .start = req->addr, .len = req->len };
	const struct gd25_part *part = gd->chip.part;
	u32 size = part->otp.size;
	u32 ofs;
	int ret;

	if (!gd25_otp_shares_lock(part))
		return 0;

	for (ofs = 0; ofs < gd25_otp_size(part); ofs += size) {
		if (gd25_overlaps(asked, ofs, size))
			continue;

		ret = gd25_otp_fetch(gd, gd25_otp_addr(part, ofs), size);
		if (ret)
			return ret;

		if (memchr_inv(gd25_misaligned_buf(&gd->chip), 0xff, size)) {
			dev_warn(gd->chip.bus.dev,
				 "this would also erase the OTP at %#x; erase all of it\n", ofs);
			return -EINVAL;
		}
	}

	return 0;
}

/* Before the first operation, finds whatever would stop @req halfway. */
static int gd25_otp_prepare(struct gd25 *gd, struct gd25_request *req)
{
	struct gd25_chip *chip = &gd->chip;
	int ret;

	if (req->done)
		return 0;

	ret = gd25_mode_check_idle(chip);
	if (ret)
		return ret;
	if (chip->status.live & gd25_otp_lock_bits(chip->part, req->addr, req->len))
		return -EROFS;

	if (req->data)
		return gd25_otp_check_program(gd, req);

	return gd25_otp_check_erase(gd, req);
}

/* What goes here may be locked for ever, so all of it is read back. */
static int gd25_otp_verify(struct gd25 *gd, struct gd25_op *op)
{
	const struct gd25_part *part = gd->chip.part;
	const u8 *found = gd25_misaligned_buf(&gd->chip);
	u32 addr = op->addr;
	int ret;

	/* If 44h erases all registers, it may have torn those that were erased before this one. */
	if (!op->data && gd25_otp_shares_lock(part))
		addr = part->otp.base;

	for (; addr <= op->addr; addr += part->otp.stride) {
		ret = gd25_otp_fetch(gd, addr, op->len);
		if (ret)
			return ret;

		if (!gd25_took_effect(found, op->data, op->len, true))
			return gd25_fault(&gd->chip.bus, "security register %s at %#x failed",
					  op->data ? "program" : "erase", addr);
	}

	return 0;
}

/* Programs up to a page, or erases one register if the request has no data. */
static int gd25_otp_write_step(struct gd25 *gd, struct gd25_request *req)
{
	struct gd25_chip *chip = &gd->chip;
	u32 ofs = req->addr + req->done;
	struct gd25_op op = {
		.addr = gd25_otp_addr(chip->part, ofs),
		.otp = true,
	};
	int ret;

	ret = gd25_otp_prepare(gd, req);
	if (ret)
		return ret;

	if (req->data) {
		op.type = GD25_OP_PROGRAM;
		op.cmd = gd25_commands_otp(chip, SPINOR_OP_PSECR);
		op.len = gd25_otp_span(ofs, req->len - req->done, GD25_PAGE_SIZE);
		op.data = req->data + req->done;
	} else {
		op.type = GD25_OP_ERASE_4K;
		op.cmd = gd25_commands_otp(chip, SPINOR_OP_ESECR);
		op.len = chip->part->otp.size;
	}

	ret = gd25_change(chip, req, &op);
	if (ret)
		return ret;

	ret = gd25_otp_verify(gd, &op);
	if (ret)
		return ret;

	req->done += op.len;
	return 0;
}

static int gd25_otp_request(struct mtd_info *mtd, struct gd25_request *req, loff_t ofs, size_t len,
			    size_t *retlen)
{
	struct gd25 *gd = mtd_to_gd25(mtd);
	int ret;

	*retlen = 0;
	if (ofs < 0)
		return -EINVAL;

	req->addr = ofs;
	req->len = gd25_otp_clip(gd->chip.part, ofs, len);
	if (!req->len)
		return 0;

	ret = gd25_request(gd, req);
	*retlen = req->done;
	return ret;
}

/**
 * gd25_otp_read() - read the security registers
 * @mtd: the MTD
 * @from: the offset in the OTP
 * @len: the most to read
 * @retlen: receives how much was read, which is less at the OTP's end
 * @buf: receives the data
 *
 * Context: A whole request, with no lock held.
 * Return: 0 or a negative errno.
 */
int gd25_otp_read(struct mtd_info *mtd, loff_t from, size_t len, size_t *retlen, u8 *buf)
{
	struct gd25_request req = {
		.step = gd25_otp_read_step,
		.access = GD25_READ_OTP,
		.buf = buf,
	};

	return gd25_otp_request(mtd, &req, from, len, retlen);
}

static int gd25_otp_write(struct mtd_info *mtd, loff_t to, size_t len, size_t *retlen,
			  const u8 *buf)
{
	struct gd25_request req = {
		.step = gd25_otp_write_step,
		.access = GD25_WRITE,
		.data = buf,
	};

	return gd25_otp_request(mtd, &req, to, len, retlen);
}

static int gd25_otp_erase(struct mtd_info *mtd, loff_t from, size_t len)
{
	const struct gd25_part *part = mtd_to_gd25(mtd)->chip.part;
	struct gd25_request req = {
		.step = gd25_otp_write_step,
		.access = GD25_WRITE,
	};
	size_t done;

	if (!gd25_otp_is_whole_units(part, from, len, part->otp.size))
		return -EINVAL;

	return gd25_otp_request(mtd, &req, from, len, &done);
}

static int gd25_otp_lock(struct mtd_info *mtd, loff_t from, size_t len)
{
	struct gd25 *gd = mtd_to_gd25(mtd);
	const struct gd25_part *part = gd->chip.part;
	u32 bytes_per_lock = gd25_otp_size(part) / hweight16(part->sr.lb);
	struct gd25_edit edit = { .store = true };

	/* A lock never covers more than was asked. */
	if (!gd25_otp_is_whole_units(part, from, len, bytes_per_lock))
		return -EINVAL;

	edit.once = gd25_otp_lock_bits(part, from, len);
	return gd25_configure(gd, &edit);
}

static int gd25_otp_info(struct mtd_info *mtd, size_t len, size_t *retlen, struct otp_info *info)
{
	struct gd25 *gd = mtd_to_gd25(mtd);
	const struct gd25_part *part = gd->chip.part;
	size_t needed = part->otp.count * sizeof(*info);
	unsigned int i;
	u32 sr;
	int ret;

	if (len < needed)
		return -ENOSPC;

	ret = gd25_query(gd, &sr);
	if (ret)
		return ret;

	for (i = 0; i < part->otp.count; i++) {
		u32 start = i * part->otp.size;
		bool locked = sr & gd25_otp_lock_bits(part, start, part->otp.size);

		info[i].start = start;
		info[i].length = part->otp.size;
		info[i].locked = locked;
	}

	*retlen = needed;
	return 0;
}

/**
 * gd25_otp_install_hooks() - offer the security registers as user OTP, unless they are withheld
 * @gd: the chip
 *
 * Context: After gd25_otp_probe(). It may be called again.
 */
void gd25_otp_install_hooks(struct gd25 *gd)
{
	struct mtd_info *mtd = &gd->nor->mtd;

	if (!gd25_offers(&gd->chip, GD25_OTP))
		return;

	mtd->_read_user_prot_reg = gd25_otp_read;
	mtd->_write_user_prot_reg = gd25_otp_write;
	mtd->_erase_user_prot_reg = gd25_otp_erase;
	mtd->_get_user_prot_info = gd25_otp_info;

	if (gd25_offers(&gd->chip, GD25_OTP_LOCK))
		mtd->_lock_user_prot_reg = gd25_otp_lock;
	else
		mtd->_lock_user_prot_reg = NULL;
}
