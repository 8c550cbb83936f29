// SPDX-License-Identifier: GPL-2.0
/* What else a board wires to the chip: a RESET# GPIO and a switched supply */

#include <linux/device.h>
#include <linux/gpio/driver.h>
#include <linux/gpio/machine.h>
#include <linux/module.h>
#include <linux/regulator/driver.h>
#include <linux/regulator/machine.h>

#include "sim.h"

#ifdef CONFIG_GPIOLIB
/* The chip resets on the falling edge, and then ignores the bus until RESET# rises. */
static void gsim_gpio_set(struct gpio_chip *gc, unsigned int offset, int high)
{
	struct gsim_chip *chip = gpiochip_get_data(gc);
	bool falls;

	if (!gsim_chip_has(chip, GSIM_HAS_RESET_PIN))
		return;

	gsim_chip_lock(chip);
	falls = !high && !chip->in_reset;
	if (falls && chip->powered)
		gsim_chip_reset(chip);
	chip->in_reset = !high;
	gsim_chip_unlock(chip);
}

static int gsim_gpio_output(struct gpio_chip *gc, unsigned int offset, int high)
{
	gsim_gpio_set(gc, offset, high);

	return 0;
}

static int gsim_gpio_get(struct gpio_chip *gc, unsigned int offset)
{
	struct gsim_chip *chip = gpiochip_get_data(gc);

	return !READ_ONCE(chip->in_reset);
}

static int gsim_gpio_direction(struct gpio_chip *gc, unsigned int offset)
{
	return GPIO_LINE_DIRECTION_OUT;
}

static void gsim_gpio_remove_lookup(void *table)
{
	gpiod_remove_lookup_table(table);
}

static int gsim_gpio_add_lookup(struct device *dev, const char *label, const char *consumer)
{
	struct gpiod_lookup_table *lookup;

	/* One entry, and an empty one to end the table */
	lookup = devm_kzalloc(dev, struct_size(lookup, table, 2), GFP_KERNEL);
	if (!lookup)
		return -ENOMEM;

	lookup->dev_id = consumer;
	lookup->table[0] = GPIO_LOOKUP(label, 0, "reset", GPIO_ACTIVE_LOW);
	gpiod_add_lookup_table(lookup);

	return devm_add_action_or_reset(dev, gsim_gpio_remove_lookup, lookup);
}

static int gsim_gpio_add(struct gsim_chip *chip, struct device *dev, const char *consumer)
{
	struct gpio_chip *gc;
	int ret;

	gc = devm_kzalloc(dev, sizeof(*gc), GFP_KERNEL);
	if (!gc)
		return -ENOMEM;

	gc->label = dev_name(dev);
	gc->parent = dev;
	gc->base = -1;
	gc->ngpio = 1;
	gc->can_sleep = true;
	gc->get = gsim_gpio_get;
	gc->set = gsim_gpio_set;
	gc->get_direction = gsim_gpio_direction;
	gc->direction_output = gsim_gpio_output;

	ret = devm_gpiochip_add_data(dev, gc, chip);
	if (ret)
		return ret;

	if (!consumer)
		return 0;

	return gsim_gpio_add_lookup(dev, gc->label, consumer);
}
#else
static int gsim_gpio_add(struct gsim_chip *chip, struct device *dev, const char *consumer)
{
	return -EOPNOTSUPP;
}
#endif

static int gsim_vcc_enable(struct regulator_dev *rdev)
{
	struct gsim_chip *chip = rdev_get_drvdata(rdev);

	gsim_chip_lock(chip);
	if (!chip->powered) {
		gsim_chip_set_power(chip, true);
		chip->ready_ns = chip->now_ns + chip->model->times->t_vsl_us * NSEC_PER_USEC;
	}
	gsim_chip_unlock(chip);

	return 0;
}

static int gsim_vcc_disable(struct regulator_dev *rdev)
{
	struct gsim_chip *chip = rdev_get_drvdata(rdev);

	gsim_chip_lock(chip);
	if (gsim_job_is_running(chip) || gsim_job_is_suspended(chip))
		gsim_violation(chip, "switching vcc off tears an operation");
	gsim_chip_set_power(chip, false);
	gsim_chip_unlock(chip);

	return 0;
}

static int gsim_vcc_is_enabled(struct regulator_dev *rdev)
{
	struct gsim_chip *chip = rdev_get_drvdata(rdev);

	return READ_ONCE(chip->powered);
}

static const struct regulator_ops gsim_vcc_ops = {
	.enable = gsim_vcc_enable,
	.disable = gsim_vcc_disable,
	.is_enabled = gsim_vcc_is_enabled,
};

static const struct regulator_desc gsim_vcc_desc = {
	.name = "vcc",
	.type = REGULATOR_VOLTAGE,
	.owner = THIS_MODULE,
	.ops = &gsim_vcc_ops,
};

static int gsim_vcc_add(struct gsim_chip *chip, struct device *dev, const char *consumer)
{
	struct regulator_consumer_supply supply = REGULATOR_SUPPLY("vcc", consumer);
	struct regulator_init_data init = {
		.constraints = {
			.name = dev_name(dev),
			.valid_ops_mask = REGULATOR_CHANGE_STATUS,
		},
	};
	struct regulator_config config = {
		.dev = dev,
		.of_node = dev->of_node,
		.init_data = &init,
		.driver_data = chip,
	};
	struct regulator_dev *rdev;

	if (!IS_ENABLED(CONFIG_REGULATOR))
		return -EOPNOTSUPP;

	if (consumer) {
		init.consumer_supplies = &supply;
		init.num_consumer_supplies = 1;
	}

	rdev = devm_regulator_register(dev, &gsim_vcc_desc, &config);

	return PTR_ERR_OR_ZERO(rdev);
}

/**
 * gsim_board_add() - Register the GPIO and the regulator that the options ask for
 * @sim: the board. Without a devicetree it must have its controller already,
 *	because the consumer is found by a name that holds the bus number
 * @dev: their parent, with which they go
 *
 * Context: The probe of @dev.
 * Return: 0, -EOPNOTSUPP if the kernel lacks the subsystem, or another error code.
 */
int gsim_board_add(struct gd25_sim *sim, struct device *dev)
{
	const char *consumer = NULL;
	int ret;

	if (!dev->of_node) {
		consumer = devm_kasprintf(dev, GFP_KERNEL, "%s.0", dev_name(&sim->ctlr->dev));
		if (!consumer)
			return -ENOMEM;
	}

	if (sim->config.reset_gpio) {
		ret = gsim_gpio_add(&sim->chip, dev, consumer);
		if (ret)
			return ret;
	}

	if (sim->config.vcc)
		return gsim_vcc_add(&sim->chip, dev, consumer);

	return 0;
}
