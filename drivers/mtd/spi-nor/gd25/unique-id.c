// SPDX-License-Identifier: GPL-2.0
/*
 * The unique ID is the factory OTP. It is right or absent, never other bytes.
 * It has 16 bytes, but early chips of the C generation give 8 and then ff.
 */

#include "hooks.h"

#define GD25_UNIQUE_ID_HALF	(GD25_UNIQUE_ID_LEN / 2)

static int gd25_unique_id_info(struct mtd_info *mtd, size_t len, size_t *retlen,
			       struct otp_info *info)
{
	if (len < sizeof(*info))
		return -ENOSPC;

	info->start = 0;
	info->length = mtd_to_gd25(mtd)->unique_id_len;
	info->locked = 1;
	*retlen = sizeof(*info);
	return 0;
}

/**
 * gd25_unique_id_read() - read from the copy of the unique ID that probe made
 * @mtd: the MTD
 * @from: the offset
 * @len: the most to read
 * @retlen: receives how much was read, which is less at the ID's end
 * @buf: receives the data
 *
 * Context: Any.
 * Return: 0, -EINVAL for a negative offset, or -ENODEV once the chip is unbound.
 */
int gd25_unique_id_read(struct mtd_info *mtd, loff_t from, size_t len, size_t *retlen, u8 *buf)
{
	struct gd25 *gd = mtd_to_gd25(mtd);
	ssize_t ret;

	if (READ_ONCE(gd->state) == GD25_UNBOUND)
		return -ENODEV;

	ret = memory_read_from_buffer(buf, len, &from, gd->unique_id, gd->unique_id_len);
	if (ret < 0)
		return ret;

	*retlen = ret;
	return 0;
}

/* 4Bh always starts at the first byte, so it has to be read in one go. */
static bool gd25_unique_id_try_read(struct gd25_chip *chip, struct gd25_cmd cmd, u8 *buf)
{
	size_t got;

	/* Bytes that the controller leaves out must not pass for data. */
	memset(buf, 0xff, GD25_UNIQUE_ID_LEN);

	got = gd25_bus_try_read(&chip->bus, cmd, 0, buf, GD25_UNIQUE_ID_LEN);
	return got == GD25_UNIQUE_ID_LEN;
}

/* A line that nobody drives changes its level once at most, when a resistor pulls it. */
static bool gd25_unique_id_half_is_data(const u8 *half)
{
	__be64 bytes;
	u64 bits;

	if (!memchr_inv(half, half[0], GD25_UNIQUE_ID_HALF))
		return false;

	memcpy(&bytes, half, sizeof(bytes));
	bits = be64_to_cpu(bytes);
	return hweight64((bits ^ (bits >> 1)) & GENMASK_ULL(62, 0)) > 1;
}

/* Later generations have a later SFDP, and their datasheets all promise 16 bytes. */
static bool gd25_unique_id_may_be_short(const struct gd25_chip *chip)
{
	return chip->sfdp.kind & (GD25_SFDP_1_0 | GD25_SFDP_1_0_QPI);
}

/*
 * A controller that cuts a read short may pad it with ff, just as a short ID ends.
 * 5Ah has the shape of @cmd, and the second half of its first 16 bytes is a
 * parameter header, which is never uniform. So it shows whether that half arrives.
 */
static bool gd25_unique_id_reads_are_whole(struct gd25_chip *chip, struct gd25_cmd cmd, u8 *buf)
{
	if (!chip->sfdp.basic || cmd.addr_bytes != 3)
		return false;

	cmd.opcode = SPINOR_OP_RDSFDP;
	if (!gd25_unique_id_try_read(chip, cmd, buf))
		return false;

	return gd25_unique_id_half_is_data(buf + GD25_UNIQUE_ID_HALF) &&
	       !memcmp(buf, chip->sfdp.data, GD25_UNIQUE_ID_LEN);
}

/* Reads twice through @buf, into gd->unique_id. Returns why that is no unique ID, or NULL. */
static const char *gd25_unique_id_try(struct gd25 *gd, u8 *buf, const u8 *array)
{
	struct gd25_cmd cmd = gd25_commands_otp(&gd->chip, GD25_CMD_UNIQUE_ID);
	const u8 *second_half = buf + GD25_UNIQUE_ID_HALF;
	bool ends_in_ff, is_short, repeats, unstable;
	struct gd25_chip *chip = &gd->chip;

	if (!gd25_unique_id_try_read(chip, cmd, buf))
		return "the controller cannot read it";

	memcpy(gd->unique_id, buf, GD25_UNIQUE_ID_LEN);
	if (!gd25_unique_id_try_read(chip, cmd, buf))
		return "the controller cannot read it";

	ends_in_ff = !memchr_inv(second_half, 0xff, GD25_UNIQUE_ID_HALF);
	is_short = ends_in_ff && gd25_unique_id_half_is_data(buf);
	if (!is_short && !gd25_unique_id_half_is_data(second_half))
		return "the chip gives none";
	if (!memcmp(buf, array, GD25_UNIQUE_ID_LEN))
		return "the controller reads the array instead";

	repeats = !memcmp(buf, second_half, GD25_UNIQUE_ID_HALF);
	unstable = memcmp(buf, gd->unique_id, GD25_UNIQUE_ID_LEN);
	if (repeats || unstable)
		return "the controller splits or garbles it";

	if (!is_short) {
		gd->unique_id_len = GD25_UNIQUE_ID_LEN;
		return NULL;
	}

	if (!gd25_unique_id_may_be_short(chip) || !gd25_unique_id_reads_are_whole(chip, cmd, buf))
		return "the controller may have cut it short";

	gd->unique_id_len = GD25_UNIQUE_ID_HALF;
	return NULL;
}

/* The same through either buffer. The reason is that of the first. */
static const char *gd25_unique_id_try_both(struct gd25 *gd, const u8 *array)
{
	const char *first, *second;

	first = gd25_unique_id_try(gd, gd->chip.bus.buf, array);
	if (!first)
		return NULL;

	second = gd25_unique_id_try(gd, gd25_misaligned_buf(&gd->chip), array);
	if (!second)
		return NULL;

	return first;
}

/**
 * gd25_unique_id_fetch() - read the unique ID into @gd, or else withhold it
 * @gd: an idle chip, which is left in the modes for the OTP
 *
 * Context: A step of a request, at probe.
 * Return: 0, also if the ID is withheld, or -EIO after a fault.
 */
int gd25_unique_id_fetch(struct gd25 *gd)
{
	struct gd25_chip *chip = &gd->chip;
	u8 array[GD25_UNIQUE_ID_LEN];
	const char *reason;
	int ret;

	ret = gd25_read_range(chip, 0, array, sizeof(array), true);
	if (ret)
		return ret;

	ret = gd25_mode_select_otp(chip);
	if (ret)
		return ret;

	reason = gd25_unique_id_try_both(gd, array);

	ret = gd25_mode_check_answer(chip);
	if (ret)
		return ret;

	if (reason)
		gd25_withhold(chip, GD25_UNIQUE_ID, reason);

	return 0;
}

/**
 * gd25_unique_id_install_hooks() - offer the unique ID as factory OTP, unless it is withheld
 * @gd: the chip
 *
 * Context: After gd25_otp_probe(). It may be called again.
 */
void gd25_unique_id_install_hooks(struct gd25 *gd)
{
	struct mtd_info *mtd = &gd->nor->mtd;

	if (!gd25_offers(&gd->chip, GD25_UNIQUE_ID))
		return;

	mtd->_read_fact_prot_reg = gd25_unique_id_read;
	mtd->_get_fact_prot_info = gd25_unique_id_info;
}
