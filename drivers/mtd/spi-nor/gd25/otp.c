// SPDX-License-Identifier: GPL-2.0
/*
 * The security registers, laid end to end, are the user OTP. The unique ID is
 * the factory OTP. The MTD core checks no bounds for either.
 */

#include "gd25.h"

static u32 gd25_otp_size(const struct gd25_part *part)
{
	return part->otp.count * part->otp.size;
}

static u32 gd25_otp_addr(const struct gd25_part *part, u32 ofs)
{
	return part->otp.base + ofs / part->otp.size * part->otp.stride + ofs % part->otp.size;
}

/* The LB bits of all registers that the range touches */
static u32 gd25_otp_lock_bits(const struct gd25_part *part, u32 ofs, u32 len)
{
	if (is_power_of_2(part->sr.lb))
		return part->sr.lb;

	return GENMASK((ofs + len - 1) / part->otp.size, ofs / part->otp.size) <<
	       __ffs(part->sr.lb);
}

/* Like a file, the OTP ends a read or write short. */
static size_t gd25_otp_clip(loff_t ofs, size_t len, u32 size)
{
	return ofs < size ? min_t(size_t, len, size - ofs) : 0;
}

static bool gd25_otp_is_whole(const struct gd25_part *part, loff_t ofs, size_t len, u32 unit)
{
	return ofs >= 0 && gd25_otp_clip(ofs, len, gd25_otp_size(part)) == len &&
	       !((u32)ofs % unit) && !(len % unit);
}

static struct gd25_cmd gd25_otp_cmd(struct gd25 *gd, u8 opcode, u8 dummy_clocks)
{
	struct gd25_cmd cmd = gd25_cmd(opcode, gd25_address_bytes(gd), 1);

	cmd.dummy_clocks = dummy_clocks;
	return cmd;
}

/* Within one register */
static int gd25_otp_fetch(struct gd25 *gd, u32 addr, u8 *buf, size_t len)
{
	struct gd25_cmd cmd = gd25_otp_cmd(gd, SPINOR_OP_RSECR, BITS_PER_BYTE);

	return gd25_bus_read(gd, &cmd, addr, buf, len) ?: gd25_status_confirm(gd);
}

static int gd25_otp_read(struct mtd_info *mtd, loff_t from, size_t len, size_t *retlen, u8 *buf)
{
	struct gd25_claim claim = { .access = GD25_READ };
	struct gd25 *gd = mtd_to_gd25(mtd);
	const struct gd25_part *part = gd->part;
	int ret;

	ret = from < 0 ? -EINVAL : gd25_begin(gd);
	if (ret)
		return ret;

	len = gd25_otp_clip(from, len, gd25_otp_size(part));
	while (!ret && *retlen < len) {
		u32 ofs = from + *retlen;
		u32 n = min_t(u32, len - *retlen, part->otp.size - ofs % part->otp.size);

		ret = gd25_get(gd, &claim);
		if (ret)
			break;

		ret = gd25_otp_fetch(gd, gd25_otp_addr(part, ofs), buf + *retlen, n);
		gd25_put(gd);
		if (!ret)
			*retlen += n;
	}

	return gd25_end(gd, ret);
}

/* What goes here may be locked for ever, so it is always read back. */
static int gd25_otp_change_once(struct gd25 *gd, struct gd25_op *op)
{
	struct gd25_claim claim = { .access = GD25_EXCLUSIVE };
	int ret;

	ret = gd25_get(gd, &claim);
	if (ret)
		return ret;

	op->cmd = gd25_otp_cmd(gd, op->data ? SPINOR_OP_PSECR : SPINOR_OP_ESECR, 0);
	ret = gd25_op_run_locked(gd, op) ?: gd25_otp_fetch(gd, op->addr, gd->buf, op->len);
	if (!ret && !gd25_took_effect(gd->buf, op->data, op->len))
		ret = -EIO;
	gd25_put(gd);

	if (ret)
		dev_err_ratelimited(gd->dev, "security register %s at %#x failed: %d\n",
				    op->data ? "program" : "erase", op->addr, ret);

	return ret;
}

/* Programs @data, or erases if that is NULL. */
static int gd25_otp_change(struct gd25 *gd, u32 ofs, u32 len, const u8 *data, size_t *done)
{
	const struct gd25_part *part = gd->part;
	u32 unit = data ? GD25_PAGE_SIZE : part->otp.size;
	u32 sr;
	int ret;

	ret = gd25_begin(gd);
	if (ret)
		return ret;

	down_read(&gd->config_lock);
	ret = gd25_query(gd, &sr);
	if (!ret && (sr & gd25_otp_lock_bits(part, ofs, len)))
		ret = -EROFS;

	while (!ret && *done < len) {
		struct gd25_op op = {
			.type = data ? GD25_OP_PROGRAM : GD25_OP_ERASE_4K,
			.addr = gd25_otp_addr(part, ofs + *done),
			.len = min_t(u32, len - *done, unit - (ofs + *done) % unit),
			.data = data ? data + *done : NULL,
		};

		ret = gd25_otp_change_once(gd, &op);
		if (!ret)
			*done += op.len;
	}

	up_read(&gd->config_lock);
	return gd25_end(gd, ret);
}

static int gd25_otp_write(struct mtd_info *mtd, loff_t to, size_t len, size_t *retlen,
			  const u8 *buf)
{
	struct gd25 *gd = mtd_to_gd25(mtd);

	if (to < 0)
		return -EINVAL;

	len = gd25_otp_clip(to, len, gd25_otp_size(gd->part));
	return len ? gd25_otp_change(gd, to, len, buf, retlen) : 0;
}

static int gd25_otp_erase(struct mtd_info *mtd, loff_t from, size_t len)
{
	struct gd25 *gd = mtd_to_gd25(mtd);
	size_t done = 0;

	if (!gd25_otp_is_whole(gd->part, from, len, gd->part->otp.size))
		return -EINVAL;

	return gd25_otp_change(gd, from, len, NULL, &done);
}

static int gd25_otp_lock(struct mtd_info *mtd, loff_t from, size_t len)
{
	struct gd25 *gd = mtd_to_gd25(mtd);
	const struct gd25_part *part = gd->part;
	struct gd25_change change = { .stored = true };

	/* A lock never covers more than was asked. */
	if (!gd25_otp_is_whole(part, from, len, gd25_otp_size(part) / hweight16(part->sr.lb)))
		return -EINVAL;

	change.once = gd25_otp_lock_bits(part, from, len);
	return gd25_configure(gd, &change);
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

static int gd25_unique_id_info(struct mtd_info *mtd, size_t len, size_t *retlen,
			       struct otp_info *info)
{
	if (len < sizeof(*info))
		return -ENOSPC;

	*info = (struct otp_info) { .length = GD25_UNIQUE_ID_LEN, .locked = 1 };
	*retlen = sizeof(*info);
	return 0;
}

static int gd25_unique_id_read(struct mtd_info *mtd, loff_t from, size_t len, size_t *retlen,
			       u8 *buf)
{
	struct gd25 *gd = mtd_to_gd25(mtd);
	ssize_t ret;

	if (READ_ONCE(gd->state) == GD25_STOPPED)
		return -ENODEV;

	ret = memory_read_from_buffer(buf, len, &from, gd->unique_id, GD25_UNIQUE_ID_LEN);
	if (ret < 0)
		return ret;

	*retlen = ret;
	return 0;
}

/* 4Bh always starts at the first byte, so it has to be read in one go. */
static int gd25_unique_id_fetch(struct gd25 *gd)
{
	struct gd25_cmd cmd = gd25_otp_cmd(gd, GD25_CMD_UNIQUE_ID, BITS_PER_BYTE);
	ssize_t len;

	if (!gd25_bus_supports(gd, &cmd, SPI_MEM_DATA_IN))
		return 0;

	len = gd25_bus_read_some(gd, &cmd, 0, gd->buf, GD25_UNIQUE_ID_LEN);
	if (len < GD25_UNIQUE_ID_LEN)
		return min_t(int, len, 0);

	memcpy(gd->unique_id, gd->buf, GD25_UNIQUE_ID_LEN);

	/* Older generations ignore the command. */
	gd->has_unique_id = memchr_inv(gd->buf, 0xff, len) && memchr_inv(gd->buf, 0, len);
	return gd25_status_confirm(gd);
}

int gd25_otp_init(struct gd25 *gd)
{
	struct gd25_claim claim = { .access = GD25_READ };
	struct mtd_info *mtd = &gd->nor->mtd;
	int ret;

	ret = gd25_get(gd, &claim);
	if (ret)
		return ret;

	ret = gd25_unique_id_fetch(gd) ?: gd25_mode_set_qpi(gd, gd->qpi_setting);
	gd25_put(gd);
	if (ret)
		return ret;

	if (gd->has_unique_id) {
		mtd->_get_fact_prot_info = gd25_unique_id_info;
		mtd->_read_fact_prot_reg = gd25_unique_id_read;
	}

	if (gd->part->otp_needs_sfdp && !gd->bfpt && gd->named != gd->part) {
		dev_info(gd->dev, "no OTP: without SFDP this may be an older generation\n");
		return 0;
	}

	mtd->_get_user_prot_info = gd25_otp_info;
	mtd->_read_user_prot_reg = gd25_otp_read;
	mtd->_write_user_prot_reg = gd25_otp_write;
	mtd->_erase_user_prot_reg = gd25_otp_erase;
	mtd->_lock_user_prot_reg = gd25_otp_lock;
	return 0;
}
