// SPDX-License-Identifier: GPL-2.0
/* The two requests that read and edit the status registers. */

#include "request.h"
#include "status-write.h"

static int gd25_query_step(struct gd25 *gd, struct gd25_request *req)
{
	struct gd25_chip *chip = &gd->chip;
	u32 *sr = req->buf;
	int ret;

	if (chip->op)
		ret = gd25_mode_check_status(chip);
	else
		ret = gd25_mode_check_idle(chip);
	if (ret)
		return ret;

	*sr = chip->status.live;
	return 0;
}

/**
 * gd25_query() - read the status registers, without waiting for a program or erase
 * @gd: the chip
 * @sr: receives them
 *
 * Context: A whole request, with no lock held.
 * Return: 0 or a negative errno.
 */
int gd25_query(struct gd25 *gd, u32 *sr)
{
	struct gd25_request req = {
		.step = gd25_query_step,
		.access = GD25_QUERY,
		.buf = sr,
	};

	return gd25_request(gd, &req);
}

static int gd25_configure_step(struct gd25 *gd, struct gd25_request *req)
{
	struct gd25_chip *chip = &gd->chip;
	int ret;

	ret = gd25_mode_set_qpi(chip, false);
	if (ret)
		return ret;

	ret = gd25_mode_check_idle(chip);
	if (ret)
		return ret;

	return gd25_status_edit(chip, req->buf);
}

/**
 * gd25_configure() - edit the status registers, once every write and erase has ended
 * @gd: the chip
 * @edit: the edit
 *
 * Context: A whole request, with no lock held.
 * Return: 0 or a negative errno.
 */
int gd25_configure(struct gd25 *gd, struct gd25_edit *edit)
{
	struct gd25_request req = {
		.step = gd25_configure_step,
		.access = GD25_CONFIGURE,
		.buf = edit,
	};

	return gd25_request(gd, &req);
}
