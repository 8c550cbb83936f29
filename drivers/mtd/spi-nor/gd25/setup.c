// SPDX-License-Identifier: GPL-2.0
/* Takes the chip from any state to the working one, and from there to the boot ROM's. */

#include "operation.h"
#include "setup.h"
#include "status-write.h"

#define GD25_HPM_DUMMY_BYTES	3

static int gd25_setup_quad(struct gd25_chip *chip, bool probing)
{
	bool refused;
	int ret;

	if ((chip->status.live & GD25_SR_QE) || !gd25_commands_would_use_quad(chip))
		return 0;

	ret = gd25_status_quad_enable(chip, probing);
	refused = ret == -EPERM || ret == -EOPNOTSUPP;
	if (!refused)
		return ret;

	dev_warn(chip->bus.dev, "cannot set QE, using fewer lines\n");
	gd25_withhold(chip, GD25_QUAD_READS, "QE cannot be set");
	return 0;
}

/* Sends A3h before wide reads on a part that needs it. HPF then shows whether it worked. */
static int gd25_setup_high_performance(struct gd25_chip *chip)
{
	if (!chip->part->sr.hpf || chip->cmds.read.data_lanes == 1)
		return 0;
	if (!gd25_bus_try(&chip->bus, GD25_CMD_HPM, 1, GD25_HPM_DUMMY_BYTES))
		return 0;

	gd25_delay(GD25_T_DP_US);
	return gd25_status_read(chip);
}

static bool gd25_try_setup_io_read(struct gd25_chip *chip)
{
	const struct gd25_part *part = chip->part;
	bool can_wrap = chip->cmds.read.addr_lanes == 4 && !part->no_wrap;

	if (part->sr.hpf && !(chip->status.live & part->sr.hpf))
		return false;
	if (!can_wrap)
		return true;

	/* Wrap is off while W4 is set. That comes on IO0, so the other lines do not matter. */
	return gd25_bus_try(&chip->bus, GD25_CMD_WRAP, 1, 1);
}

static int gd25_setup_commands(struct gd25_chip *chip, bool probing)
{
	const struct gd25_cmd *read = &chip->cmds.read;
	int ret;

	ret = gd25_commands_select(chip);
	if (ret)
		return ret;

	ret = gd25_setup_high_performance(chip);
	if (ret)
		return ret;

	if (!gd25_cmd_is_io_read(read))
		return 0;
	if (gd25_try_setup_io_read(chip))
		return 0;

	/* It has worked before, so the controller is not the cause. */
	if (!probing)
		return gd25_fault(&chip->bus, "cannot ready the chip for %02Xh", read->opcode);

	gd25_withhold(chip, GD25_IO_READS, "77h or A3h fails");
	return gd25_commands_select(chip);
}

static bool gd25_powers_up_with_4_bytes(const struct gd25_chip *chip)
{
	return chip->status.live & chip->part->sr.settings & GD25_SR_ADP;
}

/*
 * The chip stays in the address mode that it powers up in, which the boot ROM expects
 * after a watchdog reset. But banked commands work only in 3-byte mode.
 */
static int gd25_setup_address(struct gd25_chip *chip, bool probing)
{
	bool four_bytes = gd25_powers_up_with_4_bytes(chip) && !chip->cmds.banked;
	int ret;

	ret = gd25_mode_reset_address(chip, four_bytes);
	if (ret)
		return ret;
	if (!probing)
		return 0;

	return gd25_mode_test_latch(chip);
}

static u32 gd25_bits_relied_on(const struct gd25_chip *chip)
{
	const struct gd25_sr_layout *sr = &chip->part->sr;
	const struct gd25_commands *cmds = &chip->cmds;
	u32 bits = sr->ads;

	if (gd25_commands_use_quad(cmds))
		bits |= GD25_SR_QE;
	if (cmds->relies_on_modes && gd25_cmd_is_io_read(&cmds->read))
		bits |= sr->dc | sr->hpf;

	return bits;
}

/* Configures a chip that is awake, idle and in SPI mode. Probing finds out what works. */
static int gd25_setup(struct gd25_chip *chip, bool probing)
{
	int ret;

	chip->configured = false;

	ret = gd25_bus_command(&chip->bus, SPINOR_OP_WRDI);
	if (ret)
		return ret;

	ret = gd25_status_read(chip);
	if (ret)
		return ret;

	ret = gd25_status_restore(chip);
	if (ret)
		return ret;

	ret = gd25_setup_quad(chip, probing);
	if (ret)
		return ret;

	ret = gd25_setup_commands(chip, probing);
	if (ret)
		return ret;

	ret = gd25_setup_address(chip, probing);
	if (ret)
		return ret;

	gd25_mode_rely_on(chip, gd25_bits_relied_on(chip));

	ret = gd25_mode_set_qpi(chip, chip->cmds.qpi);
	if (ret) {
		if (probing)
			gd25_withhold(chip, GD25_QPI, "the chip does not answer in it");
		return ret;
	}

	chip->configured = true;
	chip->bus.faulted = false;
	return 0;
}

static int gd25_wake_same_chip(struct gd25_chip *chip)
{
	u8 id[GD25_ID_LEN];
	int ret;

	ret = gd25_wake(chip, id);
	if (ret && ret != -ENODEV)
		return ret;
	if (ret == -ENODEV || !gd25_part_has_id(chip->part, id))
		return gd25_fault(&chip->bus, "the chip does not answer (ID %*phN)", GD25_ID_LEN,
				  id);

	return 0;
}

/**
 * gd25_return_to_standby() - make the chip awake and idle, in SPI mode
 * @chip: the chip, in any state
 *
 * Whatever is running or suspended gets to finish, @chip->op too. The status is then
 * freshly read, but the chip still needs gd25_recover().
 *
 * Context: Operation lock and bus lock held. It sleeps for as long as the chip is busy.
 * Return: 0, -EIO after another fault, or -ETIMEDOUT if the chip stays busy.
 */
int gd25_return_to_standby(struct gd25_chip *chip)
{
	int ret;

	chip->suspended_sr2 = 0;

	ret = gd25_wake_same_chip(chip);
	if (ret)
		return ret;

	return gd25_op_finish_leftover(chip);
}

/**
 * gd25_recover() - take the chip from any state to the working one
 * @chip: the chip, after a fault, a status write, deep power-down or system sleep
 *
 * There is no other error path.
 *
 * Context: Operation lock and bus lock held. It sleeps for as long as the chip is busy.
 * Return: 0, -EIO after another fault, -ETIMEDOUT if the chip stays busy, or -ENODEV
 * if no command is left to read it.
 */
int gd25_recover(struct gd25_chip *chip)
{
	int ret;

	ret = gd25_return_to_standby(chip);
	if (ret)
		return ret;

	return gd25_setup(chip, false);
}

static int gd25_set_boot_modes(struct gd25_chip *chip)
{
	int ret;

	if (gd25_needs_recovery(chip)) {
		ret = gd25_recover(chip);
		if (ret)
			return ret;
	}

	ret = gd25_mode_set_qpi(chip, false);
	if (ret)
		return ret;

	ret = gd25_mode_check_idle(chip);
	if (ret)
		return ret;

	ret = gd25_mode_reset_address(chip, gd25_powers_up_with_4_bytes(chip));
	if (ret)
		return ret;

	if (chip->status.live & chip->part->sr.hpf)
		gd25_mode_try_release(chip);

	return 0;
}

/**
 * gd25_restore_boot_modes() - leave the chip idle, in the modes that it powers up in
 * @chip: the chip, with no operation of the driver's own
 *
 * Anything may then happen to the chip, and the next use starts with gd25_recover().
 *
 * Context: Operation lock and bus lock held.
 * Return: as gd25_recover().
 */
int gd25_restore_boot_modes(struct gd25_chip *chip)
{
	int ret;

	ret = gd25_set_boot_modes(chip);
	gd25_status_save(chip);
	chip->configured = false;
	return ret;
}

/*
 * Some controllers accept 4-4-4 and send commands without data on one line, so
 * they could not leave QPI. A chip in SPI mode then takes this WREN.
 */
static int gd25_test_qpi_exit(struct gd25_chip *chip)
{
	struct gd25_bus *bus = &chip->bus;
	int ret;

	if (!gd25_offers(chip, GD25_QPI) || !gd25_has_qpi(chip->part))
		return 0;
	if (!gd25_commands_can_send_qpi(chip))
		return 0;

	ret = gd25_bus_command(bus, SPINOR_OP_WRDI);
	if (ret)
		return ret;

	if (gd25_bus_try(bus, SPINOR_OP_WREN, 4, 0)) {
		ret = gd25_status_read(chip);
		if (ret)
			return ret;
		if (!(chip->status.live & GD25_SR_WEL))
			return 0;
	}

	gd25_withhold(chip, GD25_QPI, "the controller could not leave it");
	return gd25_bus_command(bus, SPINOR_OP_WRDI);
}

/* An idle chip ignores 75h and 7Ah, so sending them shows whether the controller can. */
static bool gd25_try_suspend_commands(struct gd25_bus *bus)
{
	u8 lanes = gd25_bus_lanes(bus);

	if (!gd25_bus_try(bus, GD25_CMD_RESUME, lanes, 0))
		return false;

	return gd25_bus_try(bus, GD25_CMD_SUSPEND, lanes, 0);
}

/**
 * gd25_setup_first() - configure the chip at probe, and withhold what does not work
 * @chip: an identified chip that is idle, or has met a fault
 *
 * A fault may have made this withhold its cause, so another try can succeed.
 *
 * Context: Operation lock and bus lock held.
 * Return: as gd25_recover().
 */
int gd25_setup_first(struct gd25_chip *chip)
{
	int ret;

	if (chip->bus.faulted) {
		ret = gd25_return_to_standby(chip);
		if (ret)
			return ret;
	}

	ret = gd25_test_qpi_exit(chip);
	if (ret)
		return ret;

	ret = gd25_setup(chip, true);
	if (ret)
		return ret;

	if (gd25_offers(chip, GD25_SUSPEND) && !gd25_try_suspend_commands(&chip->bus))
		gd25_withhold(chip, GD25_SUSPEND, "the controller cannot send 75h or 7Ah");

	return 0;
}
