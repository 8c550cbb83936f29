// SPDX-License-Identifier: GPL-2.0
/* The security registers, laid end to end, are the user OTP. The MTD core checks no bounds. */

#include "gd25.h"

#define GD25_OTP_SAMPLE		16
/* spi-bcm-qspi serves a read from the array unless it is this short, or misaligned. */
#define GD25_OTP_SMALL_PIECE	3
#define gd25_otp_buf(gd)	((gd)->bus.buf + 1)

static u32 gd25_otp_size(const struct gd25_part *part)
{
	return part->otp.count * part->otp.size;
}

static u32 gd25_otp_addr(const struct gd25_part *part, u32 ofs)
{
	return part->otp.base + ofs / part->otp.size * part->otp.stride + ofs % part->otp.size;
}

/* Registers that share one lock bit may also share an erase. */
static bool gd25_otp_is_joint(const struct gd25_part *part)
{
	return is_power_of_2(part->sr.lb);
}

/* The LB bits of all registers that the range touches */
static u32 gd25_otp_lock_bits(const struct gd25_part *part, u32 ofs, u32 len)
{
	if (gd25_otp_is_joint(part))
		return part->sr.lb;

	return GENMASK((ofs + len - 1) / part->otp.size, ofs / part->otp.size) <<
	       __ffs(part->sr.lb);
}

/* Like a file, the OTP ends a read or write short. */
static size_t gd25_otp_clip(const struct gd25_part *part, loff_t ofs, size_t len)
{
	return ofs < gd25_otp_size(part) ? min_t(size_t, len, gd25_otp_size(part) - ofs) : 0;
}

static bool gd25_otp_is_whole(const struct gd25_part *part, loff_t ofs, size_t len, u32 unit)
{
	return ofs >= 0 && gd25_otp_clip(part, ofs, len) == len && !((u32)ofs % unit) &&
	       !(len % unit);
}

/* How much of @len at @ofs lies within one @unit */
static u32 gd25_otp_span(u32 ofs, u32 len, u32 unit)
{
	return min(len, unit - ofs % unit);
}

/* Reads within one register, into gd25_otp_buf(). */
static int gd25_otp_fetch(struct gd25 *gd, u32 addr, u32 len)
{
	struct gd25_cmd cmd = gd25_commands_otp(gd, SPINOR_OP_RSECR, true);
	ssize_t ret = gd->lost ? -EAGAIN : gd25_mode_select(gd, true, 0);
	u32 done;

	for (done = 0; ret >= 0 && done < len; done += ret)
		ret = gd25_bus_read(gd, &cmd, addr + done, gd25_otp_buf(gd) + done,
				    min_t(u32, len - done, gd->otp_piece));

	return ret < 0 ? ret : gd25_status_check_id(gd) ?: gd25_mode_check(gd);
}

static int gd25_otp_read_step(struct gd25 *gd, struct gd25_request *req)
{
	u32 ofs = req->addr + req->done;
	u32 len = gd25_otp_span(ofs, req->len - req->done, gd->part->otp.size);
	int ret;

	ret = gd25_wait_turn(gd, req, 0, 0) ?:
	      gd25_otp_fetch(gd, gd25_otp_addr(gd->part, ofs), len);
	if (ret)
		return ret;

	memcpy(req->buf + req->done, gd25_otp_buf(gd), len);
	req->done += len;
	return 0;
}

/* A write cannot set a bit again. A byte of ff means "leave it", as in the array. */
static int gd25_otp_admit_write(struct gd25 *gd, struct gd25_request *req)
{
	u32 at, len, i;
	int ret;

	for (at = 0; at < req->len; at += len) {
		len = gd25_otp_span(req->addr + at, req->len - at, gd->part->otp.size);
		ret = gd25_otp_fetch(gd, gd25_otp_addr(gd->part, req->addr + at), len);
		if (ret)
			return ret;

		for (i = 0; i < len; i++) {
			u8 byte = req->data[at + i];

			if (byte != 0xff && (byte & ~gd25_otp_buf(gd)[i])) {
				dev_warn(gd->dev, "the OTP holds other data at %#x; erase it first\n",
					 req->addr + at + i);
				return -EINVAL;
			}
		}
	}

	return 0;
}

/* The datasheets leave open whether 44h erases one of the joint registers or all. */
static int gd25_otp_admit_erase(struct gd25 *gd, struct gd25_request *req)
{
	const struct gd25_part *part = gd->part;
	u32 ofs;
	int ret;

	for (ofs = 0; gd25_otp_is_joint(part) && ofs < gd25_otp_size(part); ofs += part->otp.size) {
		if (ofs >= req->addr && ofs < req->addr + req->len)
			continue;

		ret = gd25_otp_fetch(gd, gd25_otp_addr(part, ofs), part->otp.size);
		if (ret)
			return ret;
		if (memchr_inv(gd25_otp_buf(gd), 0xff, part->otp.size)) {
			dev_warn(gd->dev, "this would also erase the OTP at %#x; erase all of it\n",
				 ofs);
			return -EINVAL;
		}
	}

	return 0;
}

static int gd25_otp_admit(struct gd25 *gd, struct gd25_request *req)
{
	int ret = gd25_mode_check_status(gd);

	if (ret)
		return ret;
	if (gd->status.live & gd25_otp_lock_bits(gd->part, req->addr, req->len))
		return -EROFS;

	return req->data ? gd25_otp_admit_write(gd, req) : gd25_otp_admit_erase(gd, req);
}

/* What goes here may be locked for ever, so all of it is read back. */
static int gd25_otp_verify(struct gd25 *gd, const struct gd25_op *op)
{
	/* This erase may have hit the joint registers before it again. */
	u32 addr = !op->data && gd25_otp_is_joint(gd->part) ? gd->part->otp.base : op->addr;
	int ret = 0;

	for (; !ret && addr <= op->addr; addr += gd->part->otp.stride) {
		ret = gd25_otp_fetch(gd, addr, op->len);
		if (!ret && !gd25_took_effect(gd25_otp_buf(gd), op->data, op->len, true)) {
			dev_err_ratelimited(gd->dev, "security register %s at %#x failed\n",
					    op->data ? "program" : "erase", addr);
			ret = -EIO;
		}
	}

	return ret;
}

static int gd25_otp_write_step(struct gd25 *gd, struct gd25_request *req)
{
	u32 ofs = req->addr + req->done, unit = req->data ? GD25_PAGE_SIZE : gd->part->otp.size;
	struct gd25_op op = {
		.type = req->data ? GD25_OP_PROGRAM : GD25_OP_ERASE_4K,
		.addr = gd25_otp_addr(gd->part, ofs),
		.len = gd25_otp_span(ofs, req->len - req->done, unit),
		.data = req->data ? req->data + req->done : NULL,
		.otp = true,
	};
	int ret;

	ret = gd25_wait_turn(gd, req, 0, 0) ?: req->done ? 0 : gd25_otp_admit(gd, req);
	if (ret)
		return ret;

	op.cmd = gd25_commands_otp(gd, op.data ? SPINOR_OP_PSECR : SPINOR_OP_ESECR, false);
	ret = gd25_run(gd, &op, gd25_otp_verify);
	if (!ret)
		req->done += op.len;

	return ret;
}

static int gd25_otp_request(struct mtd_info *mtd, struct gd25_request *req, loff_t ofs, size_t len,
			    size_t *retlen)
{
	struct gd25 *gd = mtd_to_gd25(mtd);
	int ret;

	if (ofs < 0)
		return -EINVAL;

	req->step = req->access == GD25_READ ? gd25_otp_read_step : gd25_otp_write_step;
	req->addr = ofs;
	req->len = gd25_otp_clip(gd->part, ofs, len);
	ret = req->len ? gd25_request(gd, req) : 0;
	*retlen = req->done;
	return ret;
}

int gd25_otp_read(struct mtd_info *mtd, loff_t from, size_t len, size_t *retlen, u8 *buf)
{
	struct gd25_request req = { .access = GD25_READ, .buf = buf };

	return gd25_otp_request(mtd, &req, from, len, retlen);
}

static int gd25_otp_write(struct mtd_info *mtd, loff_t to, size_t len, size_t *retlen,
			  const u8 *buf)
{
	struct gd25_request req = { .access = GD25_WRITE, .data = buf };

	return gd25_otp_request(mtd, &req, to, len, retlen);
}

static int gd25_otp_erase(struct mtd_info *mtd, loff_t from, size_t len)
{
	const struct gd25_part *part = mtd_to_gd25(mtd)->part;
	size_t done;

	if (!gd25_otp_is_whole(part, from, len, part->otp.size))
		return -EINVAL;

	return gd25_otp_write(mtd, from, len, &done, NULL);
}

static int gd25_otp_lock(struct mtd_info *mtd, loff_t from, size_t len)
{
	struct gd25 *gd = mtd_to_gd25(mtd);
	const struct gd25_part *part = gd->part;
	struct gd25_edit edit = { .store = true };

	/* A lock never covers more than was asked. */
	if (!gd25_otp_is_whole(part, from, len, gd25_otp_size(part) / hweight16(part->sr.lb)))
		return -EINVAL;

	edit.once = gd25_otp_lock_bits(part, from, len);
	return gd25_configure(gd, &edit);
}

static int gd25_otp_info(struct mtd_info *mtd, size_t len, size_t *retlen, struct otp_info *info)
{
	struct gd25 *gd = mtd_to_gd25(mtd);
	const struct gd25_part *part = gd->part;
	unsigned int i;
	u32 sr;
	int ret;

	if (len < part->otp.count * sizeof(*info))
		return -ENOSPC;

	ret = gd25_query(gd, &sr);
	if (ret)
		return ret;

	for (i = 0; i < part->otp.count; i++) {
		info[i].start = i * part->otp.size;
		info[i].length = part->otp.size;
		info[i].locked = !!(sr & gd25_otp_lock_bits(part, info[i].start, 1));
	}

	*retlen = i * sizeof(*info);
	return 0;
}

/* Some controllers serve addressed reads from the array, whatever the opcode. */
static int gd25_otp_prove(struct gd25 *gd)
{
	struct gd25_cmd cmd = gd25_commands_otp(gd, SPINOR_OP_RSECR, true);
	u8 array[GD25_OTP_SAMPLE], *buf = gd25_otp_buf(gd);
	u32 addr = gd->part->otp.base;
	size_t len;
	int ret;

	ret = gd25_read_idle(gd, addr, array, sizeof(array)) ?: gd25_mode_select(gd, true, 0);
	if (ret)
		return ret;

	len = gd25_bus_try_read(gd, cmd, addr, buf, sizeof(array)) ?:
	      gd25_bus_try_read(gd, cmd, addr, buf, GD25_OTP_SMALL_PIECE);
	gd->otp_piece = U16_MAX;
	if (!len)
		gd25_withhold(gd, GD25_OTP, "the controller cannot read it");
	if (!len || gd25_offers(gd, GD25_UNIQUE_ID) ||
	    (memcmp(buf, array, len) && memchr_inv(buf, 0, len)))
		return 0;

	/* Blank registers look like a blank array. Does any opcode with an address get through? */
	gd->otp_piece = GD25_OTP_SMALL_PIECE;
	if (!gd->sfdp.basic &&
	    (gd25_bus_try_read(gd, gd25_cmd(GD25_CMD_MAKER_ID, 3, 1), 0, buf, 2) != 2 ||
	     !memchr(buf, gd->part->id[0], 2) || !memchr(buf, gd->part->id[2] - 1, 2)))
		gd25_withhold(gd, GD25_OTP, "nothing shows that 48h reaches the chip");

	return 0;
}

static int gd25_otp_init_step(struct gd25 *gd, struct gd25_request *req)
{
	return gd25_wait_turn(gd, req, 0, 0) ?: gd25_unique_id_fetch(gd) ?:
	       (gd25_offers(gd, GD25_OTP) ? gd25_otp_prove(gd) : 0) ?:
	       gd25_mode_select(gd, false, 0);
}

/* Finds out whether the unique ID and the security registers can be read. */
int gd25_otp_init(struct gd25 *gd)
{
	struct gd25_request req = { .step = gd25_otp_init_step, .access = GD25_READ };

	return gd25_request(gd, &req);
}

void gd25_otp_publish(struct gd25 *gd)
{
	struct mtd_info *mtd = &gd->nor->mtd;

	if (!gd25_offers(gd, GD25_OTP))
		return;

	mtd->_read_user_prot_reg = gd25_otp_read;
	mtd->_write_user_prot_reg = gd25_otp_write;
	mtd->_erase_user_prot_reg = gd25_otp_erase;
	mtd->_lock_user_prot_reg = gd25_offers(gd, GD25_OTP_LOCK) ? gd25_otp_lock : NULL;
	mtd->_get_user_prot_info = gd25_otp_info;
}
