// SPDX-License-Identifier: GPL-2.0
/* The volatile modes: QPI, burst wrap, High Performance Mode, deep power-down. */

#include <linux/delay.h>

#include "gd25.h"

#define GD25_WRAP_OFF		BIT(4)

int gd25_mode_set_qpi(struct gd25 *gd, bool on)
{
	int ret;

	if (gd->qpi == on)
		return 0;

	/* The next user of QPI will expect the power-on read parameters. */
	if (on)
		ret = gd25_bus_command(gd, GD25_CMD_ENTER_QPI);
	else
		ret = gd25_bus_write_reg(gd, GD25_CMD_READ_PARAMS, 0) ?:
		      gd25_bus_command(gd, GD25_CMD_EXIT);
	if (ret)
		return ret;

	/* A chip that stayed in the other mode cannot show QE. */
	gd->qpi = on;
	ret = gd25_status_confirm(gd);
	if (ret || !on)
		return ret;

	return gd25_bus_write_reg(gd, GD25_CMD_READ_PARAMS, gd->qpi_setting->params);
}

/* Adds three dummy bytes, or an address if the controller has dummy clocks only for reads. */
static bool gd25_mode_pad(struct gd25 *gd, struct gd25_cmd *cmd, enum spi_mem_data_dir dir)
{
	cmd->dummy_clocks = 3 * BITS_PER_BYTE / cmd->addr_lanes;
	if (gd25_bus_supports(gd, cmd, dir))
		return true;

	cmd->dummy_clocks = 0;
	cmd->addr_bytes = 3;
	return gd25_bus_supports(gd, cmd, dir);
}

/* Wrap affects EBh alone, so a board that cannot send 77h does not need it. */
int gd25_mode_end_wrap(struct gd25 *gd)
{
	static const u8 off = GD25_WRAP_OFF;
	struct gd25_cmd cmd = gd25_cmd(GD25_CMD_WRAP, 0, 4);
	ssize_t ret;

	cmd.cmd_lanes = 1;
	if (gd->part->no_wrap || !gd->want_quad || !gd25_mode_pad(gd, &cmd, SPI_MEM_DATA_OUT))
		return 0;

	ret = gd25_bus_write(gd, &cmd, 0, &off, 1);
	return ret < 0 ? ret : 0;
}

/* The caller finds in HPF whether it worked. */
int gd25_mode_enter_hpm(struct gd25 *gd)
{
	struct gd25_cmd cmd = gd25_cmd(GD25_CMD_HPM, 0, 1);
	int ret;

	if (!gd25_mode_pad(gd, &cmd, SPI_MEM_NO_DATA))
		return 0;

	ret = gd25_bus_write(gd, &cmd, 0, NULL, 0);
	if (ret)
		return ret;

	fsleep(GD25_T_RES);
	return gd25_status_read_stable(gd);
}

/* Ends deep power-down and High Performance Mode. */
int gd25_mode_release(struct gd25 *gd)
{
	int ret = gd25_bus_command(gd, GD25_CMD_RELEASE);

	fsleep(GD25_T_RES);
	return ret;
}

/* From SPI mode only: a bootloader that sends ABh sends it on one line. */
int gd25_mode_power_down(struct gd25 *gd)
{
	int ret;

	gd->asleep = true;
	gd->dirty = true;
	ret = gd25_bus_command(gd, GD25_CMD_POWER_DOWN);
	fsleep(GD25_T_DP);
	return ret;
}
