// SPDX-License-Identifier: GPL-2.0
/*
 * Gets an answer from a chip in an unknown state. The chip may be another
 * maker's, so nothing here writes, resets or interrupts. A chip ignores what is
 * sent in the mode that it is not in.
 */

#include <linux/delay.h>

#include "gd25.h"

#define GD25_WAKE_US		(GD25_T_RST_E + GD25_T_VSL)

bool gd25_id_is_blank(const u8 *id)
{
	return id[0] == 0x00 || id[0] == 0xff;
}

static bool gd25_may_be_in_qpi(struct gd25 *gd)
{
	return (!gd->part || gd->part->qpi[0].max_mhz) && gd25_commands_have_qpi(gd);
}

/*
 * In continuous read the chip takes a command for an address and a mode byte,
 * and leaves that mode on all ones. Shortest first, so that each stops before
 * a chip that it fits starts to drive the lines.
 */
static int gd25_end_continuous_read(struct gd25 *gd)
{
	static const struct {
		u8 lanes;
		u8 bytes;
	} exits[] = { { 4, 3 }, { 4, 4 }, { 1, 0 }, { 1, 1 }, { 1, 2 } };
	static const u8 ones[] = { 0xff, 0xff, 0xff, 0xff };
	unsigned int i;
	ssize_t ret;

	for (i = 0; i < ARRAY_SIZE(exits); i++) {
		struct gd25_cmd cmd = gd25_cmd(GD25_CMD_EXIT, 0, exits[i].lanes);

		if (!gd25_bus_supports(gd, &cmd,
				       exits[i].bytes ? SPI_MEM_DATA_OUT : SPI_MEM_NO_DATA))
			continue;

		ret = gd25_bus_write(gd, &cmd, 0, ones, exits[i].bytes);
		if (ret < 0)
			return ret;
	}

	return 0;
}

/* If a busy chip answers in the current mode, waits for it. Then leaves QPI. */
static int gd25_settle_in_mode(struct gd25 *gd)
{
	u8 sr1, sr2;
	int ret;

	ret = gd25_bus_read_reg(gd, SPINOR_OP_RDSR, &sr1, 1);
	if (ret)
		return ret;

	/*
	 * Lines that nobody drives read the same in every nibble of either
	 * register. Only then is 35h needed, which elsewhere means "enter QPI".
	 */
	sr2 = ~sr1;
	if ((sr1 & GD25_SR_WIP) && sr1 >> 4 == (sr1 & 0xf))
		ret = gd25_bus_read_reg(gd, SPINOR_OP_RDCR, &sr2, 1);
	if (!ret && (sr1 & GD25_SR_WIP) && sr1 != sr2)
		ret = gd25_wait_idle(gd);
	if (!ret && gd->qpi)
		ret = gd25_bus_command(gd, GD25_CMD_EXIT);
	if (!ret)
		gd->qpi = false;

	return ret;
}

static int gd25_rouse(struct gd25 *gd)
{
	int ret = 0;

	if (gd25_may_be_in_qpi(gd)) {
		gd->qpi = true;
		ret = gd25_mode_release(gd) ?: gd25_settle_in_mode(gd);
	}

	return ret ?: gd25_mode_release(gd) ?: gd25_settle_in_mode(gd);
}

/*
 * Returns 0 with the chip's ID in @id, blank if there is none. A chip from the
 * part table is then awake, in SPI mode and not busy, but may be suspended.
 */
int gd25_wake(struct gd25 *gd, u8 *id)
{
	ktime_t deadline = ktime_add_us(ktime_get(), GD25_WAKE_US);
	u8 last[GD25_ID_LEN] = { };
	unsigned int round;
	bool late = false;
	int ret = 0;

	/* What the driver did itself, it can undo without guessing. */
	if (gd->asleep)
		ret = gd25_mode_release(gd);
	else if (gd->busy || gd->qpi)
		ret = gd25_settle_in_mode(gd);

	for (round = 0; !ret; round++) {
		ret = gd25_bus_read_reg(gd, SPINOR_OP_RDID, id, GD25_ID_LEN);
		if (ret)
			break;

		gd->asleep = false;
		if (gd25_part_by_id(id))
			return gd25_wait_idle(gd);

		/* Array data from a continuous read does not come twice. */
		if (late || (!gd25_id_is_blank(id) && !memcmp(id, last, sizeof(last))))
			break;
		memcpy(last, id, sizeof(last));

		/* The chip may still be powering up or resetting. */
		if (round > 1) {
			fsleep(USEC_PER_MSEC);
			late = ktime_after(ktime_get(), deadline);
		}

		ret = round ? gd25_rouse(gd) : gd25_end_continuous_read(gd);
		if (!ret && round > 1)
			ret = gd25_end_continuous_read(gd);
	}

	return ret;
}
