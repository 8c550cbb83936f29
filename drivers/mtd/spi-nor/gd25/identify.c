// SPDX-License-Identifier: GPL-2.0
/* Finds out which chip this is, and how fast it may run, without writing anything. */

#include <linux/gpio/consumer.h>
#include <linux/units.h>

#include "operation.h"
#include "setup.h"

/**
 * gd25_pulse_reset() - pulse RESET#, without waiting for the chip to come back
 * @reset: the line
 *
 * Context: May sleep.
 */
void gd25_pulse_reset(struct gpio_desc *reset)
{
	gpiod_set_value_cansleep(reset, 1);
	gd25_delay(GD25_T_RST_US);
	gpiod_set_value_cansleep(reset, 0);
}

/* Could too fast a clock explain this result of gd25_wake()? */
static bool gd25_clock_is_suspect(struct gd25_chip *chip, int ret, const u8 *id)
{
	if (gd25_bus_hz(&chip->bus) <= GD25_SAFE_MHZ * HZ_PER_MHZ)
		return false;
	if (ret)
		return ret == -ENODEV;

	return !gd25_part_by_id(id);
}

static bool gd25_try_safe_clock(struct gd25_chip *chip)
{
	return gd25_bus_limit_clock(&chip->bus, GD25_SAFE_MHZ) == 0;
}

static int gd25_read_id(struct gd25_chip *chip, struct gpio_desc *reset, u8 *id)
{
	int ret;

	/* Some controllers keep the first rate that they use, so a lower one comes second. */
	ret = gd25_wake(chip, id);

	if (gd25_clock_is_suspect(chip, ret, id) && gd25_try_safe_clock(chip))
		ret = gd25_wake(chip, id);

	if (ret == -ENODEV && reset) {
		gd25_pulse_reset(reset);
		gd25_delay(GD25_T_RST_E_US);
		ret = gd25_wake(chip, id);
	}

	if (ret == -ENODEV) {
		dev_err(chip->bus.dev, "no chip answers (ID %*phN)\n", GD25_ID_LEN, id);
		return -ENXIO;
	}

	return ret;
}

static int gd25_limit_clock(struct gd25_chip *chip, const struct gd25_part *part)
{
	int ret;

	ret = gd25_bus_limit_clock(&chip->bus, part->max_mhz);
	if (ret) {
		dev_notice(chip->bus.dev,
			   "declining: the controller cannot slow down to a %s's %u MHz\n",
			   part->name, part->max_mhz);
		return -ENODEV;
	}

	return 0;
}

/**
 * gd25_identify() - set @chip->part, @chip->sfdp and the clock rate
 * @chip: a chip in any state, which may be another maker's
 * @reset: RESET#, to pulse if nothing answers, or NULL
 *
 * On success the chip is awake and in SPI mode, but may have an operation suspended.
 *
 * Context: Bus lock held. It sleeps for as long as the chip is busy.
 * Return: 0, -ENXIO if nothing answers, -ENODEV so that another driver may have the chip,
 * or another errno.
 */
int gd25_identify(struct gd25_chip *chip, struct gpio_desc *reset)
{
	struct gd25_bus *bus = &chip->bus;
	const struct gd25_part *named = gd25_part_by_name(bus->mem->spi);
	const struct gd25_part *part;
	u8 id[GD25_ID_LEN];
	int ret;

	if (!gd25_bus_supports(bus, gd25_cmd(SPINOR_OP_RDCR, 0, 1), SPI_MEM_DATA_IN)) {
		dev_notice(bus->dev, "declining: the controller cannot send 35h\n");
		return -ENODEV;
	}

	if (named) {
		ret = gd25_limit_clock(chip, named);
		if (ret)
			return ret;
	}

	ret = gd25_read_id(chip, reset, id);
	if (ret)
		return ret;

	part = gd25_part_by_id(id);
	if (!part) {
		dev_notice(bus->dev, "declining ID %*phN: not a supported part\n", GD25_ID_LEN, id);
		return -ENODEV;
	}

	/* Before the part is set, this waits long enough for a chip erase. */
	ret = gd25_op_wait_leftover(chip);
	if (ret)
		return ret;

	chip->part = part;
	ret = gd25_choose_part(chip, named);
	if (ret)
		return ret;

	return gd25_limit_clock(chip, chip->part);
}
