// SPDX-License-Identifier: GPL-2.0
/*
 * Gets an answer from a chip in an unknown state. At probe the chip may be
 * another maker's, so nothing here then writes, resets or interrupts. A chip
 * ignores what is sent in the mode that it is not in.
 */

#include "operation.h"
#include "setup.h"
#include "status-write.h"

/* From the third on, these wait 1, 2, 4, 8 and 16 ms: more than GD25_T_RST_E_US in all. */
#define GD25_WAKE_ROUNDS	7
/* The last round too is followed by two reads of the ID, which have to agree. */
#define GD25_ID_READS		(GD25_WAKE_ROUNDS + 2)

/*
 * In continuous read the chip takes a command for an address and a mode byte,
 * and leaves that mode on all ones. Shortest first, so that each stops before
 * a chip that it fits starts to drive the lines.
 */
static void gd25_end_continuous_read(struct gd25_chip *chip)
{
	static const struct {
		u8 lanes;
		u8 more_bytes;
	} exits[] = {
		{ .lanes = 4, .more_bytes = 3 },
		{ .lanes = 4, .more_bytes = 4 },
		{ .lanes = 1, .more_bytes = 0 },
		{ .lanes = 1, .more_bytes = 1 },
		{ .lanes = 1, .more_bytes = 2 },
	};
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(exits); i++)
		gd25_bus_try(&chip->bus, GD25_CMD_EXIT, exits[i].lanes, exits[i].more_bytes);
}

static bool gd25_try_soft_reset(struct gd25_bus *bus)
{
	u8 lanes = gd25_bus_lanes(bus);

	if (!gd25_bus_try(bus, SPINOR_OP_SRSTEN, lanes, 0))
		return false;

	return gd25_bus_try(bus, SPINOR_OP_SRST, lanes, 0);
}

static bool gd25_firmware_set_srp1(const struct gd25_chip *chip)
{
	return (chip->status.live & chip->part->sr.srp1) && !chip->locked_down;
}

/* The last resort, which tears the operation */
static int gd25_reset_stuck(struct gd25_chip *chip)
{
	struct gd25_cmd read_id = gd25_cmd(SPINOR_OP_RDID, 0, 1);
	struct gd25_bus *bus = &chip->bus;

	/* A reset would end that lock-down. */
	if (gd25_firmware_set_srp1(chip))
		return -ETIMEDOUT;

	gd25_status_save(chip);
	if (!gd25_try_soft_reset(bus))
		return -ETIMEDOUT;

	dev_warn(bus->dev, "resetting the chip\n");
	gd25_delay(GD25_T_RST_E_US);

	if (!gd25_bus_try_read(bus, read_id, 0, bus->reg, GD25_ID_LEN))
		return -ETIMEDOUT;
	if (!gd25_part_has_id(chip->part, bus->reg))
		return -ETIMEDOUT;

	return 0;
}

static bool gd25_shows_busy(struct gd25_bus *bus)
{
	struct gd25_cmd cmd = gd25_cmd(SPINOR_OP_RDSR, 0, gd25_bus_lanes(bus));

	if (!gd25_bus_try_read(bus, cmd, 0, bus->reg, 1))
		return false;
	if (!(bus->reg[0] & GD25_SR_WIP))
		return false;

	return gd25_status_is_driven(bus);
}

/* Ends deep power-down in the current mode, and waits if a busy chip answers in it. */
static int gd25_release_and_wait(struct gd25_chip *chip)
{
	bool was_stuck = chip->stuck;
	int ret;

	gd25_mode_try_release(chip);
	if (!gd25_shows_busy(&chip->bus))
		return 0;

	ret = gd25_op_wait_leftover(chip);
	if (ret == -ETIMEDOUT && was_stuck)
		return gd25_reset_stuck(chip);

	return ret;
}

/* The same in SPI mode. If the chip may be in QPI mode, that comes first, and is left. */
static int gd25_release_in_any_mode(struct gd25_chip *chip, bool maybe_qpi)
{
	int ret;

	if (maybe_qpi) {
		gd25_mode_assume_qpi(chip);
		ret = gd25_release_and_wait(chip);
		if (ret)
			return ret;

		gd25_mode_force_spi(chip);
	}

	return gd25_release_and_wait(chip);
}

static bool gd25_qpi_is_possible(struct gd25_chip *chip)
{
	if (chip->part && !gd25_has_qpi(chip->part))
		return false;

	return gd25_commands_can_send_qpi(chip);
}

/* A busy or sleeping chip leaves the line undriven. Anything else is noise, not such a chip. */
static bool gd25_id_is_silence(const u8 *id)
{
	return gd25_looks_undriven(id + GD25_ID_MEMORY_TYPE, GD25_ID_LEN - GD25_ID_MEMORY_TYPE);
}

/* Round 0 only ends continuous read, round 1 only releases, and later ones wait and do both. */
static int gd25_wake_round(struct gd25_chip *chip, unsigned int round, const u8 *id)
{
	int ret;

	if (round == 0) {
		gd25_end_continuous_read(chip);
		return 0;
	}

	/* The chip may still be powering up or resetting. */
	if (round >= 2)
		gd25_delay(USEC_PER_MSEC << (round - 2));

	if (gd25_id_is_silence(id)) {
		/* No datasheet promises an answer to 9Fh during a suspension. */
		if (round >= 2)
			gd25_try_resume(chip);

		ret = gd25_release_in_any_mode(chip, gd25_qpi_is_possible(chip));
		if (ret)
			return ret;
	} else {
		gd25_mode_try_release(chip);
	}

	if (round >= 2)
		gd25_end_continuous_read(chip);

	return 0;
}

static bool gd25_id_is_confirmed(const u8 *id, const u8 *previous)
{
	if (gd25_is_idle_level(id[GD25_ID_MANUFACTURER]) || gd25_looks_undriven(id, GD25_ID_LEN))
		return false;

	return !memcmp(id, previous, GD25_ID_LEN);
}

/**
 * gd25_wake() - get the same ID from the chip twice in a row
 * @chip: the chip, which may be in any state and need not be identified
 * @id: receives the last %GD25_ID_LEN bytes that were read, whoever's ID they are
 *
 * On success the chip is awake and in SPI mode, but may have an operation suspended.
 *
 * Context: Bus lock held. It sleeps for as long as the chip is busy.
 * Return: 0, -ENODEV if nothing answers, -ETIMEDOUT if the chip stays busy, or -EIO
 * after a fault.
 */
int gd25_wake(struct gd25_chip *chip, u8 *id)
{
	u8 previous[GD25_ID_LEN] = { };
	unsigned int round;
	int ret;

	if (chip->part) {
		ret = gd25_release_in_any_mode(chip, chip->bus.qpi);
		if (ret)
			return ret;
	}

	for (round = 0; round < GD25_ID_READS; round++) {
		const struct gd25_part *part;

		ret = gd25_bus_read_reg(&chip->bus, SPINOR_OP_RDID, id, GD25_ID_LEN);
		if (ret)
			return ret;
		if (gd25_id_is_confirmed(id, previous))
			return 0;

		memcpy(previous, id, GD25_ID_LEN);
		part = gd25_part_by_id(id);

		/* Until its generation is known, a chip gets the rate that suits them all. */
		if (part && !chip->part)
			gd25_bus_limit_clock(&chip->bus, part->max_mhz);

		if (!part && round < GD25_WAKE_ROUNDS) {
			ret = gd25_wake_round(chip, round, id);
			if (ret)
				return ret;
		}
	}

	return -ENODEV;
}
