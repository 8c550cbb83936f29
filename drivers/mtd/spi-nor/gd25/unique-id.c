// SPDX-License-Identifier: GPL-2.0
/* The unique ID is the factory OTP. It is right or absent, never other bytes. */

#include "gd25.h"

#define GD25_UNIQUE_ID_HALF	(GD25_UNIQUE_ID_LEN / 2)

static int gd25_unique_id_info(struct mtd_info *mtd, size_t len, size_t *retlen,
			       struct otp_info *info)
{
	if (len < sizeof(*info))
		return -ENOSPC;

	*info = (struct otp_info) { .length = GD25_UNIQUE_ID_LEN, .locked = 1 };
	*retlen = sizeof(*info);
	return 0;
}

int gd25_unique_id_read(struct mtd_info *mtd, loff_t from, size_t len, size_t *retlen, u8 *buf)
{
	struct gd25 *gd = mtd_to_gd25(mtd);
	ssize_t ret;

	if (READ_ONCE(gd->state) == GD25_UNBOUND)
		return -ENODEV;

	ret = memory_read_from_buffer(buf, len, &from, gd->unique_id, GD25_UNIQUE_ID_LEN);
	if (ret < 0)
		return ret;

	*retlen = ret;
	return 0;
}

/* Reads into @buf, and returns why that is no unique ID, or NULL. */
static const char *gd25_unique_id_try(struct gd25 *gd, u8 *buf, const u8 *array)
{
	struct gd25_cmd cmd = gd25_commands_otp(gd, GD25_CMD_UNIQUE_ID, true);
	const u8 *half = buf + GD25_UNIQUE_ID_HALF;
	int i;

	/* 4Bh always starts at the first byte, so it has to be read in one go. */
	for (i = 0; i < 2; i++) {
		memcpy(gd->unique_id, buf, GD25_UNIQUE_ID_LEN);
		if (gd25_bus_try_read(gd, cmd, 0, buf, GD25_UNIQUE_ID_LEN) != GD25_UNIQUE_ID_LEN)
			return "the controller cannot read it";
	}

	if (!memchr_inv(half, *half, GD25_UNIQUE_ID_HALF))
		return "the chip gives none";
	if (!memcmp(buf, array, GD25_UNIQUE_ID_LEN))
		return "the controller reads the array instead";
	if (!memcmp(buf, half, GD25_UNIQUE_ID_HALF) ||
	    memcmp(buf, gd->unique_id, GD25_UNIQUE_ID_LEN))
		return "the controller splits or garbles it";

	return NULL;
}

int gd25_unique_id_fetch(struct gd25 *gd)
{
	u8 array[GD25_UNIQUE_ID_LEN];
	const char *why;
	int ret;

	ret = gd25_read_idle(gd, 0, array, sizeof(array)) ?: gd25_mode_select(gd, true, 0);
	if (ret)
		return ret;

	/* spi-bcm-qspi serves any read from the array, unless its buffer is misaligned. */
	why = gd25_unique_id_try(gd, gd->bus.buf, array);
	if (why && !gd25_unique_id_try(gd, gd->bus.buf + 1, array))
		why = NULL;

	ret = gd25_status_check_id(gd) ?: gd25_mode_check(gd);
	if (!ret && why)
		gd25_withhold(gd, GD25_UNIQUE_ID, why);

	return ret;
}

void gd25_unique_id_publish(struct gd25 *gd)
{
	if (!gd25_offers(gd, GD25_UNIQUE_ID))
		return;

	gd->nor->mtd._read_fact_prot_reg = gd25_unique_id_read;
	gd->nor->mtd._get_fact_prot_info = gd25_unique_id_info;
}
