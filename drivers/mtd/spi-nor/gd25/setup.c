// SPDX-License-Identifier: GPL-2.0
/* Takes the chip from any state to the working one, and from there to the boot ROM's. */

#include "gd25.h"

static int gd25_setup_quad(struct gd25 *gd, bool first)
{
	int ret;

	if (gd->want_quad && !gd25_commands_have_quad(gd))
		gd->want_quad = false;
	if (!gd->want_quad || (gd->sr & GD25_SR_QE))
		return 0;

	ret = gd25_status_quad_enable(gd, first);
	if (ret != -EPERM)
		return ret;

	dev_warn(gd->dev, "cannot set QE, using fewer lines\n");
	gd->want_quad = false;
	return gd25_status_restore(gd);
}

static int gd25_setup_commands(struct gd25 *gd)
{
	u32 hpf = gd->part->sr.hpf;
	int ret;

	ret = gd25_commands_select(gd);
	if (ret || !hpf || gd->read.data_lanes == 1)
		return ret;

	ret = gd25_mode_enter_hpm(gd);
	if (ret || (gd->sr & hpf))
		return ret;

	dev_warn(gd->dev, "cannot enter High Performance Mode, reading on one line\n");
	gd->want_wide_read = false;
	return gd25_commands_select(gd);
}

/*
 * Configures a chip that is awake, idle and in SPI mode. Only the @first call
 * may store anything. The address mode stays as it is at power-up, which is
 * what the boot ROM expects after a watchdog reset, unless the EAR is needed.
 */
int gd25_setup(struct gd25 *gd, bool first)
{
	const struct gd25_part *part = gd->part;
	int ret;

	gd->dirty = true;
	gd->mode_mask = 0;

	ret = gd25_bus_command(gd, SPINOR_OP_WRDI) ?:
	      gd25_status_read_stable(gd) ?:
	      gd25_status_restore(gd) ?:
	      gd25_setup_quad(gd, first) ?:
	      gd25_setup_commands(gd) ?:
	      gd25_mode_end_wrap(gd) ?:
	      gd25_address_reset(gd, (gd->sr & GD25_SR_ADP) && !gd->banked);
	if (ret)
		return ret;

	gd->mode_bits = gd->sr;
	gd->mode_mask = part->sr.ads | (gd->want_quad ? GD25_SR_QE : 0) |
			(gd->read.mode_byte ? part->sr.hpf : 0);

	ret = gd25_mode_set_qpi(gd, gd->qpi_setting);
	if (ret && first)
		gd->want_qpi = false;

	gd->dirty = !!ret;
	return ret;
}

/* After an error, deep power-down or system sleep. It never resets the chip. */
int gd25_recover(struct gd25 *gd)
{
	u8 id[GD25_ID_LEN];
	int ret;

	lockdep_assert_held(&gd->lock);
	gd->mode_mask = 0;

	ret = gd25_wake(gd, id);
	if (!ret && memcmp(id, gd->part->id, sizeof(id)))
		ret = gd25_bus_fault(gd, "the chip does not answer (ID %*phN)", GD25_ID_LEN, id);
	if (!ret)
		ret = gd25_finish_suspended(gd);

	/* Nobody saw how the operation ended, so its owner has to look. */
	if (gd->op) {
		gd->op->unproven = true;
		gd25_op_end(gd, gd->op, ret);
	}

	return ret ?: gd25_setup(gd, false);
}

/* Leaves an idle chip in the modes that it powers up in. */
int gd25_park(struct gd25 *gd)
{
	int ret = gd->dirty ? gd25_recover(gd) : 0;

	gd->dirty = true;
	if (ret)
		return ret;

	ret = gd25_mode_set_qpi(gd, false) ?:
	      gd25_status_read_stable(gd) ?:
	      gd25_address_reset(gd, gd->sr & GD25_SR_ADP);
	if (ret || !(gd->sr & gd->part->sr.hpf))
		return ret;

	return gd25_mode_release(gd);
}
