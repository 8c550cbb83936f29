// SPDX-License-Identifier: GPL-2.0
/* Commands that change the chip's mode: suspend, reset, power-down, and how it reads */

#include <linux/bitfield.h>
#include <linux/kernel.h>
#include <linux/string.h>
#include <linux/time64.h>

#include "command.h"

/* What follows the opcodes A3h and 77h */
#define GSIM_HIGH_PERF_DUMMY_BYTES	3
#define GSIM_WRAP_DUMMY_BYTES		3

/* W7-W0 of 77h */
#define GSIM_WRAP_OFF		BIT(4)
#define GSIM_WRAP_LENGTH	GENMASK(6, 5)

/* P7-P0 of C0h */
#define GSIM_PARAM_WRAP		GENMASK(1, 0)
#define GSIM_PARAM_DUMMY	GENMASK(5, 4)

static bool gsim_suspend(struct gsim_xfer *xfer)
{
	struct gsim_chip *chip = xfer->chip;

	if (gsim_fault_strikes(chip, GD25_SIM_IGNORE_SUSPEND))
		return false;
	if (!gsim_job_suspend(chip))
		return false;

	chip->stats.suspends++;

	return true;
}

static bool gsim_resume(struct gsim_xfer *xfer)
{
	if (gsim_fault_strikes(xfer->chip, GD25_SIM_IGNORE_RESUME))
		return false;

	return gsim_job_resume(xfer->chip);
}

static bool gsim_enable_reset(struct gsim_xfer *xfer)
{
	xfer->chip->vol.after_66h = true;

	return true;
}

static bool gsim_reset(struct gsim_xfer *xfer)
{
	if (!xfer->after_66h)
		return false;

	gsim_chip_reset(xfer->chip);

	return true;
}

static bool gsim_power_down(struct gsim_xfer *xfer)
{
	struct gsim_chip *chip = xfer->chip;

	if (xfer->len)
		return false;

	chip->ready_ns = chip->now_ns + gsim_chip_times(chip)->t_dp_us * NSEC_PER_USEC;
	chip->vol.power_down = true;
	chip->vol.high_perf = false;

	return true;
}

static void gsim_read_device_id(struct gsim_xfer *xfer, u32 pos, u8 *buf, u32 len)
{
	memset(buf, gsim_chip_device_id(xfer->chip), len);
}

static bool gsim_release_power_down(struct gsim_xfer *xfer)
{
	struct gsim_chip *chip = xfer->chip;

	if (chip->vol.power_down)
		chip->ready_ns = chip->now_ns + gsim_chip_times(chip)->t_res1_us * NSEC_PER_USEC;

	chip->vol.power_down = false;
	chip->vol.high_perf = false;

	return true;
}

static bool gsim_enter_high_perf(struct gsim_xfer *xfer)
{
	if (xfer->len != GSIM_HIGH_PERF_DUMMY_BYTES)
		return false;

	xfer->chip->vol.high_perf = true;

	return true;
}

static bool gsim_enter_addr4(struct gsim_xfer *xfer)
{
	xfer->chip->vol.addr4 = true;

	return true;
}

static bool gsim_exit_addr4(struct gsim_xfer *xfer)
{
	xfer->chip->vol.addr4 = false;

	return true;
}

static bool gsim_enable_qpi(struct gsim_xfer *xfer)
{
	xfer->chip->vol.qpi = true;

	return true;
}

static bool gsim_disable_qpi(struct gsim_xfer *xfer)
{
	xfer->chip->vol.qpi = false;

	return true;
}

static bool gsim_set_read_params(struct gsim_xfer *xfer)
{
	struct gsim_chip *chip = xfer->chip;
	u8 params, dummy_code;

	if (xfer->len != 1)
		return false;

	params = gsim_xfer_next_byte(xfer);
	dummy_code = FIELD_GET(GSIM_PARAM_DUMMY, params);
	if (!chip->model->clocks->qpi[dummy_code].dummy_clocks) {
		gsim_xfer_garble(xfer, "reserved dummy-clock code");
		return false;
	}

	chip->vol.dummy_code = dummy_code;
	chip->vol.wrap_code = FIELD_GET(GSIM_PARAM_WRAP, params);

	return true;
}

static bool gsim_set_burst_wrap(struct gsim_xfer *xfer)
{
	struct gsim_chip *chip = xfer->chip;
	u8 bytes[GSIM_WRAP_DUMMY_BYTES + 1];
	u8 wrap;

	if (!gsim_wire_sample(xfer->wire, xfer->data_lanes, bytes, sizeof(bytes)))
		return false;

	wrap = bytes[GSIM_WRAP_DUMMY_BYTES];
	chip->vol.wrap = !(wrap & GSIM_WRAP_OFF);
	chip->vol.wrap_code = FIELD_GET(GSIM_WRAP_LENGTH, wrap);

	return true;
}

static const struct gsim_cmd gsim_mode_cmds[] = {
	{
		.opcode = GSIM_OP_SUSPEND,
		.flags = GSIM_CMD_WHILE_BUSY,
		.exec = gsim_suspend,
	}, {
		.opcode = GSIM_OP_RESUME,
		.exec = gsim_resume,
	}, {
		.opcode = GSIM_OP_ENABLE_RESET,
		.needs = GSIM_HAS_RESET,
		.flags = GSIM_CMD_WHILE_BUSY,
		.exec = gsim_enable_reset,
	}, {
		.opcode = GSIM_OP_RESET,
		.needs = GSIM_HAS_RESET,
		.flags = GSIM_CMD_WHILE_BUSY,
		.exec = gsim_reset,
	}, {
		.opcode = GSIM_OP_ENABLE_RESET,
		.needs = GSIM_HAS_RESET_WAKE,
		.flags = GSIM_CMD_WHILE_BUSY | GSIM_CMD_IN_POWER_DOWN,
		.exec = gsim_enable_reset,
	}, {
		.opcode = GSIM_OP_RESET,
		.needs = GSIM_HAS_RESET_WAKE,
		.flags = GSIM_CMD_WHILE_BUSY | GSIM_CMD_IN_POWER_DOWN,
		.exec = gsim_reset,
	}, {
		.opcode = GSIM_OP_POWER_DOWN,
		.exec = gsim_power_down,
	}, {
		.opcode = GSIM_OP_RELEASE_POWER_DOWN,
		.addr = GSIM_ADDR_3,
		.clock = GSIM_CLOCK_STATUS,
		.flags = GSIM_CMD_IN_POWER_DOWN | GSIM_CMD_RECOVERY,
		.read = gsim_read_device_id,
		.exec = gsim_release_power_down,
	}, {
		.opcode = GSIM_OP_HIGH_PERF,
		.needs = GSIM_HAS_HPM,
		.exec = gsim_enter_high_perf,
	}, {
		.opcode = GSIM_OP_EN4B,
		.needs = GSIM_HAS_ADDR4,
		.exec = gsim_enter_addr4,
	}, {
		.opcode = GSIM_OP_EX4B,
		.needs = GSIM_HAS_ADDR4,
		.exec = gsim_exit_addr4,
	}, {
		.opcode = GSIM_OP_ENABLE_QPI,
		.needs = GSIM_HAS_QPI,
		.flags = GSIM_CMD_SPI_ONLY | GSIM_CMD_NEEDS_QE,
		.exec = gsim_enable_qpi,
	}, {
		.opcode = GSIM_OP_DISABLE_QPI,
		.flags = GSIM_CMD_QPI_ONLY | GSIM_CMD_RECOVERY,
		.exec = gsim_disable_qpi,
	}, {
		.opcode = GSIM_OP_SET_READ_PARAMS,
		.flags = GSIM_CMD_QPI_ONLY,
		.exec = gsim_set_read_params,
	}, {
		.opcode = GSIM_OP_SET_BURST_WRAP,
		.needs = GSIM_HAS_WRAP,
		.data_lanes = 4,
		.flags = GSIM_CMD_SPI_ONLY,
		.exec = gsim_set_burst_wrap,
	},
};

const struct gsim_cmd_table gsim_mode_commands = {
	.cmds = gsim_mode_cmds,
	.count = ARRAY_SIZE(gsim_mode_cmds),
};
