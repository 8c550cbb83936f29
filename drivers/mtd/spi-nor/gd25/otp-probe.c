// SPDX-License-Identifier: GPL-2.0
/*
 * Finds out whether the security registers can be read. Some controllers serve
 * addressed reads from the array, whatever the opcode.
 */

#include "hooks.h"

#define GD25_OTP_SAMPLE		16
/* spi-bcm-qspi sends the real opcode if a read is this short. */
#define GD25_OTP_SHORT_READ	3

#define GD25_DEVICE_ID_LEN	2

/* Reads the start of the first register into @buf, and returns how much. */
static size_t gd25_otp_try_sample(struct gd25_chip *chip, u8 *buf)
{
	struct gd25_cmd cmd = gd25_commands_otp(chip, SPINOR_OP_RSECR);
	u32 addr = chip->part->otp.base;
	size_t got;

	got = gd25_bus_try_read(&chip->bus, cmd, addr, buf, GD25_OTP_SAMPLE);
	if (got)
		return got;

	return gd25_bus_try_read(&chip->bus, cmd, addr, buf, GD25_OTP_SHORT_READ);
}

static bool gd25_long_reads_reach_otp(struct gd25_chip *chip, const u8 *sample, const u8 *array,
				      size_t len)
{
	bool like_array = !memcmp(sample, array, len);
	bool all_zero = !memchr_inv(sample, 0, len);

	/* 4Bh has the same shape as 48h, and it got through. */
	if (gd25_offers(chip, GD25_UNIQUE_ID))
		return true;

	return !like_array && !all_zero;
}

/* 90h gives the manufacturer, and a device ID that is one less than the JEDEC capacity. */
static bool gd25_answers_device_id(struct gd25_chip *chip)
{
	struct gd25_cmd cmd = gd25_cmd(GD25_CMD_DEVICE_ID, 3, 1);
	u8 manufacturer = chip->part->id[GD25_ID_MANUFACTURER];
	u8 device = chip->part->id[GD25_ID_CAPACITY] - 1;
	u8 *buf = gd25_misaligned_buf(chip);
	size_t got;

	got = gd25_bus_try_read(&chip->bus, cmd, 0, buf, GD25_DEVICE_ID_LEN);
	if (got != GD25_DEVICE_ID_LEN)
		return false;

	return memchr(buf, manufacturer, got) && memchr(buf, device, got);
}

static int gd25_otp_test_reads(struct gd25 *gd)
{
	struct gd25_chip *chip = &gd->chip;
	u8 *sample = gd25_misaligned_buf(chip);
	u8 array[GD25_OTP_SAMPLE];
	size_t len;
	int ret;

	ret = gd25_read_range(chip, chip->part->otp.base, array, sizeof(array), true);
	if (ret)
		return ret;

	ret = gd25_mode_select_otp(chip);
	if (ret)
		return ret;

	len = gd25_otp_try_sample(chip, sample);
	if (!len) {
		gd25_withhold(chip, GD25_OTP, "the controller cannot read it");
		return 0;
	}

	if (gd25_long_reads_reach_otp(chip, sample, array, len)) {
		gd->otp_read_max = U16_MAX;
		return 0;
	}

	/* Blank registers look like a blank array. Does any opcode with an address get through? */
	gd->otp_read_max = GD25_OTP_SHORT_READ;
	if (!chip->sfdp.basic && !gd25_answers_device_id(chip))
		gd25_withhold(chip, GD25_OTP, "nothing shows that 48h reaches the chip");

	return 0;
}

static int gd25_otp_probe_step(struct gd25 *gd, struct gd25_request *req)
{
	int ret;

	ret = gd25_unique_id_fetch(gd);
	if (ret)
		return ret;

	if (gd25_offers(&gd->chip, GD25_OTP)) {
		ret = gd25_otp_test_reads(gd);
		if (ret)
			return ret;
	}

	return gd25_mode_select_array(&gd->chip, 0);
}

/**
 * gd25_otp_probe() - fetch the unique ID, and withhold whichever OTP cannot be read
 * @gd: the chip
 *
 * Context: A whole request, at probe, with no lock held.
 * Return: 0 or a negative errno.
 */
int gd25_otp_probe(struct gd25 *gd)
{
	struct gd25_request req = {
		.step = gd25_otp_probe_step,
		.access = GD25_READ_OTP,
	};

	return gd25_request(gd, &req);
}
