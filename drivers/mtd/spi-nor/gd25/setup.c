// SPDX-License-Identifier: GPL-2.0
/* Takes the chip from any state to the working one, and from there to the boot ROM's. */

#include <linux/delay.h>

#include "gd25.h"

#define GD25_HPM_BYTES	3

static int gd25_setup_quad(struct gd25 *gd, bool first)
{
	int ret;

	if ((gd->status.live & GD25_SR_QE) || !gd25_commands_have_quad(gd))
		return 0;

	ret = gd25_status_quad_enable(gd, first);
	if (ret != -EPERM && ret != -EOPNOTSUPP)
		return ret;

	dev_warn(gd->dev, "cannot set QE, using fewer lines\n");
	gd25_withhold(gd, GD25_QUAD_READS, "QE cannot be set");
	return 0;
}

/* Readies the chip for a wide read. Returns 1 if it did, 0 if it cannot, or an error. */
static int gd25_setup_read(struct gd25 *gd)
{
	const struct gd25_cmd *read = &gd->cmds.read;
	u32 hpf = gd->part->sr.hpf;

	if (hpf && read->data_lanes > 1 && gd25_bus_try(gd, GD25_CMD_HPM, 1, GD25_HPM_BYTES)) {
		fsleep(GD25_T_DP);
		if (gd25_status_read(gd))
			return -EAGAIN;
	}

	if (read->addr_lanes == read->cmd_lanes)
		return 1;

	/* Wrap is off while W4 is set. That comes on IO0, so the other lines do not matter. */
	return (gd->status.live & hpf) == hpf &&
	       (read->addr_lanes < 4 || gd->part->no_wrap || gd25_bus_try(gd, GD25_CMD_WRAP, 1, 1));
}

static int gd25_setup_commands(struct gd25 *gd, bool first)
{
	int ret = gd25_commands_select(gd) ?: gd25_setup_read(gd);

	if (ret)
		return min(ret, 0);
	if (!first)
		return gd25_fault(gd, "cannot ready the chip for %02Xh", gd->cmds.read.opcode);

	gd25_withhold(gd, GD25_IO_READS, "77h or A3h fails");
	return gd25_commands_select(gd);
}

/*
 * Some controllers accept 4-4-4 and send commands without data on one line, so
 * they could not leave QPI. A chip in SPI mode then takes this WREN.
 */
static int gd25_setup_try_qpi(struct gd25 *gd)
{
	int ret;

	if (!gd25_offers(gd, GD25_QPI) || !gd->part->qpi[0].max_mhz || !gd25_commands_have_qpi(gd))
		return 0;

	ret = gd25_bus_command(gd, SPINOR_OP_WRDI);
	if (!ret && gd25_bus_try(gd, SPINOR_OP_WREN, 4, 0)) {
		ret = gd25_status_read(gd);
		if (!(gd->status.live & GD25_SR_WEL))
			return ret;
	}

	gd25_withhold(gd, GD25_QPI, "the controller could not leave it");
	return ret ?: gd25_bus_command(gd, SPINOR_OP_WRDI);
}

/*
 * Configures a chip that is awake, idle and in SPI mode. The @first call finds
 * out what works. The address mode stays as it is at power-up, which is what the
 * boot ROM expects after a watchdog reset, unless the EAR is needed.
 */
static int gd25_setup(struct gd25 *gd, bool first)
{
	const struct gd25_commands *cmds = &gd->cmds;
	const struct gd25_part *part = gd->part;
	u32 relied = part->sr.ads;
	int ret;

	gd->lost = true;
	ret = gd25_bus_command(gd, SPINOR_OP_WRDI) ?:
	      gd25_status_read(gd) ?:
	      gd25_status_restore(gd) ?:
	      gd25_setup_quad(gd, first) ?:
	      gd25_setup_commands(gd, first) ?:
	      gd25_mode_reset_address(gd, (gd->status.live & part->sr.settings & GD25_SR_ADP) &&
				      !cmds->banked) ?:
	      (first ? gd25_mode_test_latch(gd) : 0);
	if (ret)
		return ret;

	if (cmds->read.data_lanes == 4 || cmds->program.data_lanes == 4)
		relied |= GD25_SR_QE;
	if (cmds->fragile && cmds->read.addr_lanes > cmds->read.cmd_lanes)
		relied |= part->sr.dc | part->sr.hpf;
	gd25_mode_rely(gd, relied);

	ret = gd25_mode_set_qpi(gd, cmds->qpi);
	if (ret && first)
		gd25_withhold(gd, GD25_QPI, "the chip does not answer in it");

	gd->lost = ret;
	return ret;
}

/* Brings the chip back to awake, idle and SPI mode. */
static int gd25_regain(struct gd25 *gd)
{
	u8 id[GD25_ID_LEN];
	int ret;

	lockdep_assert_held(&gd->lock);

	ret = gd25_wake(gd, id);
	if (ret == -ENODEV || (!ret && memcmp(id, gd->part->id, sizeof(id))))
		ret = gd25_fault(gd, "the chip does not answer (ID %*phN)", GD25_ID_LEN, id);
	if (!ret)
		ret = gd25_op_finish_leftover(gd);

	gd25_op_abandon(gd, ret);
	return ret;
}

/* After a fault, deep power-down or system sleep. There is no other error path. */
int gd25_recover(struct gd25 *gd)
{
	return gd25_regain(gd) ?: gd25_setup(gd, false);
}

static int gd25_park_once(struct gd25 *gd)
{
	const struct gd25_part *part = gd->part;
	int ret;

	ret = (gd->lost ? gd25_recover(gd) : 0) ?:
	      gd25_mode_set_qpi(gd, false) ?:
	      gd25_mode_check_status(gd) ?:
	      gd25_mode_reset_address(gd, gd->status.live & part->sr.settings & GD25_SR_ADP);
	if (!ret && (gd->status.live & part->sr.hpf))
		gd25_mode_release(gd);

	return ret;
}

/* Leaves an idle chip in the modes that it powers up in. Anything may then happen to it. */
int gd25_park(struct gd25 *gd)
{
	int tries = GD25_TRIES, ret;

	do {
		ret = gd25_park_once(gd);
	} while (ret == -EAGAIN && --tries);

	gd25_status_save(gd);
	gd->lost = true;
	return ret == -EAGAIN ? gd->bus.error : ret;
}

/* An idle chip ignores 75h and 7Ah, so sending them shows whether the controller can. */
static void gd25_setup_try_suspend(struct gd25 *gd)
{
	u8 lanes = gd->cmds.read.cmd_lanes;

	if (gd25_offers(gd, GD25_SUSPEND) &&
	    !(gd25_bus_try(gd, GD25_CMD_RESUME, lanes, 0) &&
	      gd25_bus_try(gd, GD25_CMD_SUSPEND, lanes, 0)))
		gd25_withhold(gd, GD25_SUSPEND, "the controller cannot send 75h or 7Ah");
}

/* For a chip that has been identified. On failure it is left for the next driver. */
int gd25_setup_first(struct gd25 *gd)
{
	int ret = gd25_setup_try_qpi(gd);

	if (ret)
		return ret;

	ret = gd25_setup(gd, true);
	if (ret == -EAGAIN)
		ret = gd25_regain(gd) ?: gd25_setup(gd, true);

	if (!ret)
		gd25_setup_try_suspend(gd);
	else if (ret != -ENODEV)
		gd25_park(gd);

	return ret;
}
