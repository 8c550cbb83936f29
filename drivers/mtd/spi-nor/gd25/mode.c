// SPDX-License-Identifier: GPL-2.0
/* The chip's volatile modes: QPI, bank, address length and deep power-down. */

#include <linux/delay.h>

#include "gd25.h"

#define GD25_EAR_A24	BIT(0)

int gd25_mode_set_qpi(struct gd25 *gd, bool on)
{
	int ret;

	if (gd->mode.qpi == on)
		return 0;

	/* The next user of QPI will expect the power-on read parameters. */
	if (on)
		ret = gd25_bus_command(gd, GD25_CMD_ENTER_QPI);
	else
		ret = gd25_bus_write_reg(gd, GD25_CMD_READ_PARAMS, 0, 1) ?:
		      gd25_bus_command(gd, GD25_CMD_EXIT);
	if (ret)
		return ret;

	gd->mode.qpi = on;
	ret = gd25_status_check_id(gd);
	if (ret || !on)
		return ret;

	return gd25_bus_write_reg(gd, GD25_CMD_READ_PARAMS, gd->cmds.qpi->params, 1);
}

/* For a chip that may or may not be in QPI mode: runs @first as if it were, and leaves. */
int gd25_mode_leave_qpi(struct gd25 *gd, int (*first)(struct gd25 *gd))
{
	int ret;

	gd->mode.qpi = true;
	ret = first(gd);
	if (ret)
		return ret;

	gd25_bus_try(gd, GD25_CMD_EXIT, 4, 0);
	gd->mode.qpi = false;
	return 0;
}

static int gd25_mode_check_bank(struct gd25 *gd)
{
	int ear = gd25_bus_read_reg(gd, GD25_CMD_RDEAR, 1);

	if (ear < 0)
		return ear;
	if (ear == 0xff || (ear & GD25_EAR_A24) != gd->mode.bank)
		return gd25_fault(gd, "cannot select bank %u (EAR %02x)", gd->mode.bank, ear);

	return 0;
}

/* Selects the bank of @addr, whichever one the chip is in. */
int gd25_mode_force_bank(struct gd25 *gd, u32 addr)
{
	gd->mode.bank = addr / GD25_BANK_SIZE;

	/* The datasheets do not list C5h among the commands that clear WEL. */
	return gd25_status_write_enable(gd) ?:
	       gd25_bus_write_reg(gd, GD25_CMD_WREAR, gd->mode.bank, 1) ?:
	       gd25_bus_command(gd, SPINOR_OP_WRDI) ?:
	       gd25_mode_check_bank(gd);
}

/* Returns A24 of the EAR. One misread bit must not leave the boot ROM in bank 1. */
static int gd25_mode_read_bank(struct gd25 *gd)
{
	int ear;

	if (!gd25_bus_supports(gd, gd25_cmd(GD25_CMD_RDEAR, 0, 1), SPI_MEM_DATA_IN))
		return 0;

	ear = gd25_bus_read_reg(gd, GD25_CMD_RDEAR, 1);
	if (ear >= 0 && !(ear & GD25_EAR_A24))
		ear = gd25_bus_read_reg(gd, GD25_CMD_RDEAR, 1);

	return ear < 0 ? ear : ear & GD25_EAR_A24;
}

static int gd25_mode_clear_bank(struct gd25 *gd)
{
	int bank = gd25_mode_read_bank(gd);

	gd->mode.bank = 0;
	return bank > 0 ? gd25_mode_force_bank(gd, 0) : bank;
}

int gd25_mode_set_bank(struct gd25 *gd, u32 addr)
{
	u8 bank = addr / GD25_BANK_SIZE;

	if (gd->mode.bank == bank)
		return 0;
	if (gd->cmds.banked)
		return gd25_mode_force_bank(gd, addr);
	if (!bank)
		return gd25_mode_clear_bank(gd);

	gd->mode.bank = gd->mode.latches_bank;
	return 0;
}

/* Readies the chip for @addr of the array, or for the security registers. */
int gd25_mode_select(struct gd25 *gd, bool otp, u32 addr)
{
	return gd25_mode_set_qpi(gd, !otp && gd->cmds.qpi) ?:
	       gd25_mode_set_bank(gd, otp ? 0 : addr);
}

/* Puts the chip in bank 0 and in the given address mode. */
int gd25_mode_reset_address(struct gd25 *gd, bool four_bytes)
{
	u32 ads = gd->part->sr.ads;
	int ret;

	if (!ads)
		return 0;

	if (!!(gd->status.live & ads) != four_bytes) {
		ret = gd25_bus_command(gd, four_bytes ? SPINOR_OP_EN4B : SPINOR_OP_EX4B) ?:
		      gd25_status_read(gd);
		if (ret)
			return ret;
		if (!!(gd->status.live & ads) != four_bytes)
			return gd25_fault(gd, "cannot change the address mode");
	}

	return gd25_mode_clear_bank(gd);
}

/* Some flashes copy A24 of a 4-byte address into the EAR. Asking once spares every request. */
int gd25_mode_test_latch(struct gd25 *gd)
{
	int ret;

	if (gd->cmds.read.addr_bytes != 4)
		return 0;

	ret = gd25_bus_read(gd, &gd->cmds.read, GD25_BANK_SIZE, gd->bus.buf, 4);
	if (ret >= 0)
		ret = gd25_mode_read_bank(gd);

	gd->mode.latches_bank = ret > 0;
	return ret > 0 ? gd25_mode_force_bank(gd, 0) : ret;
}

/* From now on the commands rely on these status bits staying as they are. */
void gd25_mode_rely(struct gd25 *gd, u32 sr_mask)
{
	gd->mode.sr_mask = sr_mask;
	gd->mode.sr_bits = gd->status.live & sr_mask;
}

static int gd25_mode_compare(struct gd25 *gd, int sr)
{
	if (sr < 0)
		return sr;
	if ((sr & gd->mode.sr_mask) != gd->mode.sr_bits)
		return gd25_fault(gd, "the chip has lost its configuration (status %06x)", sr);

	return 0;
}

/* Checks all that the commands rely on. The chip must be idle or suspended. */
int gd25_mode_check(struct gd25 *gd)
{
	return gd25_mode_compare(gd, gd25_status_peek(gd, gd->mode.sr_mask)) ?:
	       gd->cmds.banked ? gd25_mode_check_bank(gd) : 0;
}

/* Reads the status, and checks that it shows the modes, and no one else's operation. */
int gd25_mode_check_status(struct gd25 *gd)
{
	int ret = gd25_status_read(gd) ?: gd25_mode_compare(gd, gd->status.live);

	if (ret || (gd->op && gd->op->phase != GD25_OP_OVER))
		return ret;
	if (gd->status.live & (GD25_SR_WIP | gd->part->sr.sus))
		return gd25_fault(gd, "the chip is busy with another master's operation");

	return 0;
}

/* Ends deep power-down and High Performance Mode. */
bool gd25_mode_release(struct gd25 *gd)
{
	bool sent = gd25_bus_try(gd, GD25_CMD_RELEASE, gd->mode.qpi ? 4 : 1, 0);

	fsleep(GD25_T_DP);
	return sent;
}

/* For a parked chip, and only if the controller can send the way back. */
void gd25_mode_power_down(struct gd25 *gd)
{
	if (!gd25_mode_release(gd))
		return;

	gd25_bus_try(gd, GD25_CMD_POWER_DOWN, 1, 0);
	fsleep(GD25_T_DP);
}
