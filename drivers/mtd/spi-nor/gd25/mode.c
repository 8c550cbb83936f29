// SPDX-License-Identifier: GPL-2.0
/* The chip's volatile modes: QPI, bank, address length and deep power-down. */

#include "chip.h"

#define GD25_EAR_A24		BIT(0)
#define GD25_DEFAULT_READ_PARAMS 0

static int gd25_mode_enter_qpi(struct gd25_chip *chip)
{
	struct gd25_bus *bus = &chip->bus;
	int i, ret;

	ret = gd25_bus_command(bus, GD25_CMD_ENTER_QPI);
	if (ret)
		return ret;

	bus->qpi = true;

	/* No register shows the parameters, and a chip that is busy for an instant misses them. */
	for (i = 0; i < 2; i++) {
		ret = gd25_status_check_id(chip);
		if (ret)
			return ret;

		ret = gd25_bus_write_reg(bus, GD25_CMD_READ_PARAMS, chip->cmds.qpi->params, 1);
		if (ret)
			return ret;
	}

	return 0;
}

static int gd25_mode_exit_qpi(struct gd25_chip *chip)
{
	struct gd25_bus *bus = &chip->bus;
	int ret;

	/* The next user of QPI will expect the read parameters of power-up. */
	ret = gd25_bus_write_reg(bus, GD25_CMD_READ_PARAMS, GD25_DEFAULT_READ_PARAMS, 1);
	if (ret)
		return ret;

	ret = gd25_bus_command(bus, GD25_CMD_EXIT);
	if (ret)
		return ret;

	bus->qpi = false;
	return gd25_status_check_id(chip);
}

/**
 * gd25_mode_set_qpi() - put the chip in QPI or SPI mode, unless it is there already
 * @chip: the chip, which must not be busy
 * @on: true for QPI, which needs @chip->cmds.qpi
 *
 * Context: Bus lock held.
 * Return: 0, or -EIO after a fault.
 */
int gd25_mode_set_qpi(struct gd25_chip *chip, bool on)
{
	if (chip->bus.qpi == on)
		return 0;
	if (on)
		return gd25_mode_enter_qpi(chip);

	return gd25_mode_exit_qpi(chip);
}

/**
 * gd25_mode_assume_qpi() - talk to the chip in QPI mode from now on, without sending 38h
 * @chip: a chip whose mode is unknown, and which need not be identified
 *
 * Context: Bus lock held.
 */
void gd25_mode_assume_qpi(struct gd25_chip *chip)
{
	chip->bus.qpi = true;
}

/**
 * gd25_mode_force_spi() - leave QPI mode, without checking; a chip in SPI mode ignores this
 * @chip: a chip whose mode is unknown, and which need not be identified
 *
 * Context: Bus lock held.
 */
void gd25_mode_force_spi(struct gd25_chip *chip)
{
	gd25_bus_try(&chip->bus, GD25_CMD_EXIT, 4, 0);
	chip->bus.qpi = false;
}

static int gd25_mode_read_ear(struct gd25_chip *chip, u8 *ear)
{
	return gd25_bus_read_reg(&chip->bus, GD25_CMD_RDEAR, ear, sizeof(*ear));
}

static int gd25_mode_check_bank(struct gd25_chip *chip)
{
	u8 bank = chip->mode.bank;
	bool silent;
	u8 ear;
	int ret;

	ret = gd25_mode_read_ear(chip, &ear);
	if (ret)
		return ret;

	silent = ear == 0xff;
	if (silent || (ear & GD25_EAR_A24) != bank)
		return gd25_fault(&chip->bus, "cannot select bank %u (EAR %02x)", bank, ear);

	return 0;
}

/**
 * gd25_mode_force_bank() - write the EAR and check it, whichever bank the chip is in
 * @chip: the chip, which must not be busy
 * @addr: an address in the bank to select
 *
 * Context: Bus lock held.
 * Return: 0, or -EIO after a fault.
 */
int gd25_mode_force_bank(struct gd25_chip *chip, u32 addr)
{
	int ret;

	chip->mode.bank = addr / GD25_BANK_SIZE;

	ret = gd25_status_write_enable(chip);
	if (ret)
		return ret;

	ret = gd25_bus_write_reg(&chip->bus, GD25_CMD_WREAR, chip->mode.bank, 1);
	if (ret)
		return ret;

	/* The datasheets do not list C5h among the commands that clear WEL. */
	ret = gd25_bus_command(&chip->bus, SPINOR_OP_WRDI);
	if (ret)
		return ret;

	return gd25_mode_check_bank(chip);
}

/* Bank 0 has to be read twice: one misread bit must not leave the boot ROM in bank 1. */
static int gd25_mode_read_bank(struct gd25_chip *chip, u8 *bank)
{
	u8 ear;
	int ret;

	*bank = 0;
	if (!gd25_bus_supports(&chip->bus, gd25_cmd(GD25_CMD_RDEAR, 0, 1), SPI_MEM_DATA_IN))
		return 0;

	ret = gd25_mode_read_ear(chip, &ear);
	if (ret)
		return ret;

	if (!(ear & GD25_EAR_A24)) {
		ret = gd25_mode_read_ear(chip, &ear);
		if (ret)
			return ret;
	}

	*bank = ear & GD25_EAR_A24;
	return 0;
}

static int gd25_mode_clear_bank(struct gd25_chip *chip)
{
	u8 bank;
	int ret;

	chip->mode.bank = 0;

	ret = gd25_mode_read_bank(chip, &bank);
	if (ret)
		return ret;
	if (bank == 0)
		return 0;

	return gd25_mode_force_bank(chip, 0);
}

/**
 * gd25_mode_set_bank() - select a bank, as far as the commands need that
 * @chip: the chip, which must not be busy
 * @addr: the address of the next command, or 0 for the boot ROM's bank
 *
 * Context: Bus lock held.
 * Return: 0, or -EIO after a fault.
 */
int gd25_mode_set_bank(struct gd25_chip *chip, u32 addr)
{
	u8 bank = addr / GD25_BANK_SIZE;

	if (chip->mode.bank == bank)
		return 0;
	if (chip->cmds.banked)
		return gd25_mode_force_bank(chip, addr);
	if (bank == 0)
		return gd25_mode_clear_bank(chip);

	/* A 4-byte address needs no EAR, but may change it. */
	if (chip->mode.latches_bank)
		chip->mode.bank = bank;

	return 0;
}

/**
 * gd25_mode_select_array() - put the chip in the modes for a command on the array
 * @chip: the chip, which must not be busy
 * @addr: the address of that command
 *
 * Context: Bus lock held.
 * Return: 0, or -EIO after a fault.
 */
int gd25_mode_select_array(struct gd25_chip *chip, u32 addr)
{
	int ret;

	ret = gd25_mode_set_qpi(chip, chip->cmds.qpi);
	if (ret)
		return ret;

	return gd25_mode_set_bank(chip, addr);
}

/**
 * gd25_mode_select_otp() - put the chip in the modes for 42h, 44h, 48h and 4Bh
 * @chip: the chip, which must not be busy
 *
 * Those commands do not exist in QPI mode.
 *
 * Context: Bus lock held.
 * Return: 0, or -EIO after a fault.
 */
int gd25_mode_select_otp(struct gd25_chip *chip)
{
	int ret;

	ret = gd25_mode_set_qpi(chip, false);
	if (ret)
		return ret;

	return gd25_mode_set_bank(chip, 0);
}

static bool gd25_mode_has_4_bytes(const struct gd25_chip *chip)
{
	return chip->status.live & chip->part->sr.ads;
}

static int gd25_mode_set_4_bytes(struct gd25_chip *chip, bool on)
{
	u8 opcode = on ? SPINOR_OP_EN4B : SPINOR_OP_EX4B;
	int ret;

	if (gd25_mode_has_4_bytes(chip) == on)
		return 0;

	ret = gd25_bus_command(&chip->bus, opcode);
	if (ret)
		return ret;

	ret = gd25_status_read(chip);
	if (ret)
		return ret;
	if (gd25_mode_has_4_bytes(chip) != on)
		return gd25_fault(&chip->bus, "cannot change the address mode");

	return 0;
}

/**
 * gd25_mode_reset_address() - put the chip in bank 0 and in an address mode
 * @chip: the chip, which must be idle, with its status freshly read
 * @four_bytes: true for 4-byte address mode
 *
 * Context: Bus lock held.
 * Return: 0, also on a part with one bank, or -EIO after a fault.
 */
int gd25_mode_reset_address(struct gd25_chip *chip, bool four_bytes)
{
	int ret;

	if (!gd25_has_two_banks(chip->part))
		return 0;

	ret = gd25_mode_set_4_bytes(chip, four_bytes);
	if (ret)
		return ret;

	return gd25_mode_clear_bank(chip);
}

/**
 * gd25_mode_test_latch() - find out whether a 4-byte address changes the EAR
 * @chip: the chip, which must be idle and in bank 0, and is left there
 *
 * Some flashes copy A24 into the EAR. Asking once spares every later request a check.
 *
 * Context: Bus lock held.
 * Return: 0, or -EIO after a fault.
 */
int gd25_mode_test_latch(struct gd25_chip *chip)
{
	const struct gd25_cmd *read = &chip->cmds.read;
	ssize_t ret;
	u8 bank;

	if (read->addr_bytes != 4)
		return 0;

	ret = gd25_bus_read(&chip->bus, read, GD25_BANK_SIZE, chip->bus.buf, sizeof(u32));
	if (ret < 0)
		return ret;

	ret = gd25_mode_read_bank(chip, &bank);
	if (ret)
		return ret;

	chip->mode.latches_bank = bank != 0;
	if (!chip->mode.latches_bank)
		return 0;

	return gd25_mode_force_bank(chip, 0);
}

/**
 * gd25_mode_rely_on() - tell the checks below which status bits must stay as they are
 * @chip: the chip, with its status freshly read
 * @sr_mask: those bits
 *
 * Context: Bus lock held.
 */
void gd25_mode_rely_on(struct gd25_chip *chip, u32 sr_mask)
{
	chip->mode.sr_mask = sr_mask;
	chip->mode.sr_bits = chip->status.live & sr_mask;
}

static int gd25_mode_compare(struct gd25_chip *chip, u32 sr)
{
	if ((sr & chip->mode.sr_mask) == chip->mode.sr_bits)
		return 0;

	return gd25_fault(&chip->bus, "the chip has lost its configuration (status %06x)", sr);
}

/**
 * gd25_mode_check() - check the status bits and the bank that the commands rely on
 * @chip: the chip, which must be idle or suspended
 *
 * Context: Bus lock held.
 * Return: 0, or -EIO after a fault.
 */
int gd25_mode_check(struct gd25_chip *chip)
{
	u32 sr;
	int ret;

	ret = gd25_status_peek(chip, chip->mode.sr_mask, &sr);
	if (ret)
		return ret;

	ret = gd25_mode_compare(chip, sr);
	if (ret)
		return ret;
	if (!chip->cmds.banked)
		return 0;

	return gd25_mode_check_bank(chip);
}

/**
 * gd25_mode_check_answer() - check that what was just read came from a chip in the right modes
 * @chip: the chip, which must be idle or suspended
 *
 * Context: Bus lock held.
 * Return: 0, or -EIO after a fault.
 */
int gd25_mode_check_answer(struct gd25_chip *chip)
{
	int ret;

	ret = gd25_status_check_id(chip);
	if (ret)
		return ret;

	return gd25_mode_check(chip);
}

/**
 * gd25_mode_check_status() - refresh @chip->status, and check that it shows the right modes
 * @chip: the chip, which may be busy
 *
 * Context: Bus lock held.
 * Return: 0, or -EIO after a fault.
 */
int gd25_mode_check_status(struct gd25_chip *chip)
{
	int ret;

	ret = gd25_status_read(chip);
	if (ret)
		return ret;

	return gd25_mode_compare(chip, chip->status.live);
}

/**
 * gd25_mode_check_idle() - like gd25_mode_check_status(), for a chip that should be idle
 * @chip: the chip, on which the driver has no operation running or suspended
 *
 * Context: Bus lock held.
 * Return: 0, or -EIO after a fault, which a busy or suspended chip is.
 */
int gd25_mode_check_idle(struct gd25_chip *chip)
{
	int ret;

	ret = gd25_mode_check_status(chip);
	if (ret)
		return ret;
	if (chip->status.live & (GD25_SR_WIP | chip->part->sr.sus))
		return gd25_fault_other_master(chip);

	return 0;
}

/**
 * gd25_mode_try_release() - end deep power-down and High Performance Mode
 * @chip: the chip, which may be in any state and need not be identified
 *
 * Context: Bus lock held.
 * Return: true if the controller sent ABh.
 */
bool gd25_mode_try_release(struct gd25_chip *chip)
{
	struct gd25_bus *bus = &chip->bus;
	bool sent;

	sent = gd25_bus_try(bus, GD25_CMD_RELEASE, gd25_bus_lanes(bus), 0);
	gd25_delay(GD25_T_DP_US);
	return sent;
}

/**
 * gd25_mode_power_down() - enter deep power-down, if the controller can send the way back
 * @chip: the chip, which must be idle and in SPI mode
 *
 * Context: Bus lock held.
 */
void gd25_mode_power_down(struct gd25_chip *chip)
{
	if (!gd25_mode_try_release(chip))
		return;

	gd25_bus_try(&chip->bus, GD25_CMD_POWER_DOWN, 1, 0);
	gd25_delay(GD25_T_DP_US);
}
