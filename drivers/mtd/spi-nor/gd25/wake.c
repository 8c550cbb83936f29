// SPDX-License-Identifier: GPL-2.0
/*
 * Gets an answer from a chip in an unknown state. At probe the chip may be
 * another maker's, so nothing here then writes, resets or interrupts. A chip
 * ignores what is sent in the mode that it is not in.
 */

#include <linux/delay.h>

#include "gd25.h"

/* From the third on, these wait 1, 2, 4, 8 and 16 ms: more than GD25_T_RST_E in all. */
#define GD25_WAKE_ROUNDS	7

/*
 * In continuous read the chip takes a command for an address and a mode byte,
 * and leaves that mode on all ones. Shortest first, so that each stops before
 * a chip that it fits starts to drive the lines.
 */
static void gd25_end_continuous_read(struct gd25 *gd)
{
	static const struct {
		u8 lanes;
		u8 bytes;
	} exits[] = { { 4, 3 }, { 4, 4 }, { 1, 0 }, { 1, 1 }, { 1, 2 } };
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(exits); i++)
		gd25_bus_try(gd, GD25_CMD_EXIT, exits[i].lanes, exits[i].bytes);
}

/* The last resort, which tears the operation. It would also end firmware's lock-down. */
static int gd25_reset_stuck(struct gd25 *gd)
{
	u8 lanes = gd->mode.qpi ? 4 : 1, *id = gd->bus.reg;

	if ((gd->status.live & gd->part->sr.srp1) && !gd->locked_down)
		return -ETIMEDOUT;

	gd25_status_save(gd);
	if (!gd25_bus_try(gd, SPINOR_OP_SRSTEN, lanes, 0) ||
	    !gd25_bus_try(gd, SPINOR_OP_SRST, lanes, 0))
		return -ETIMEDOUT;

	dev_warn(gd->dev, "resetting the chip\n");
	fsleep(GD25_T_RST_E);
	return gd25_bus_try_read(gd, gd25_cmd(SPINOR_OP_RDID, 0, 1), 0, id, GD25_ID_LEN) &&
	       !memcmp(id, gd->part->id, GD25_ID_LEN) ? 0 : -ETIMEDOUT;
}

/* Ends deep power-down in the current mode, and waits if a busy chip answers in it. */
static int gd25_rouse_in_mode(struct gd25 *gd)
{
	u8 lanes = gd->mode.qpi ? 4 : 1, *sr = gd->bus.reg;
	bool was_stuck = gd->stuck;
	int ret;

	gd25_mode_release(gd);
	if (!gd25_bus_try_read(gd, gd25_cmd(SPINOR_OP_RDSR, 0, lanes), 0, sr, 1) ||
	    !(*sr & GD25_SR_WIP))
		return 0;

	/*
	 * Lines that nobody drives read the same in every nibble of either
	 * register. Only then is 35h needed, which elsewhere means "enter QPI".
	 */
	if (*sr >> 4 == (*sr & 0xf)) {
		u8 sr1 = *sr;

		if (!gd25_bus_try_read(gd, gd25_cmd(SPINOR_OP_RDCR, 0, lanes), 0, sr, 1) ||
		    *sr == sr1)
			return 0;
	}

	ret = gd25_op_wait_idle(gd, false);
	return ret == -ETIMEDOUT && was_stuck ? gd25_reset_stuck(gd) : ret;
}

static int gd25_rouse(struct gd25 *gd, bool qpi)
{
	return (qpi ? gd25_mode_leave_qpi(gd, gd25_rouse_in_mode) : 0) ?: gd25_rouse_in_mode(gd);
}

/* A busy or sleeping chip leaves the line at one level. Anything else is noise, not a chip. */
static bool gd25_id_is_silence(u32 id)
{
	/* The first byte may show the line on its way there. */
	return !(id >> BITS_PER_BYTE) || id >> BITS_PER_BYTE == U16_MAX;
}

static int gd25_wake_round(struct gd25 *gd, unsigned int round, u32 id)
{
	bool qpi = (!gd->part || gd->part->qpi[0].max_mhz) && gd25_commands_have_qpi(gd);
	int ret = 0;

	/* The chip may still be powering up or resetting. */
	if (round > 1)
		fsleep(USEC_PER_MSEC << (round - 2));
	if (round && gd25_id_is_silence(id))
		ret = gd25_rouse(gd, qpi);
	else if (round)
		gd25_mode_release(gd);
	if (!ret && round != 1)
		gd25_end_continuous_read(gd);

	return ret;
}

/*
 * Returns 0 with an ID that was read twice in a row, or -ENODEV if there is none.
 * The chip is then awake and in SPI mode, but may have an operation suspended.
 */
int gd25_wake(struct gd25 *gd, u8 *id)
{
	int round, val, last = 0;
	int ret = gd->part ? gd25_rouse(gd, gd->mode.qpi) : 0;

	for (round = 0; !ret && round < GD25_WAKE_ROUNDS + 2; round++) {
		const struct gd25_part *part;

		val = gd25_bus_read_reg(gd, SPINOR_OP_RDID, GD25_ID_LEN);
		if (val < 0)
			return val;

		memcpy(id, gd->bus.reg, GD25_ID_LEN);
		if (val == last && id[0] && id[0] != 0xff)
			return 0;
		last = val;

		/* Until its generation is known, a chip gets the rate that suits them all. */
		part = gd25_part_by_id(id);
		if (part && !gd->part)
			gd25_bus_limit_clock(gd, part->max_mhz);
		else if (!part && round < GD25_WAKE_ROUNDS)
			ret = gd25_wake_round(gd, round, val);
	}

	return ret ?: -ENODEV;
}
