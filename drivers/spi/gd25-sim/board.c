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
static void gsim_gpio_set(struct gpio_chip *gc, unsigned int offset, int high)
{
	struct gd25_sim *sim = gpiochip_get_data(gc);

	if (!(sim->features & GSIM_HAS_RESET_PIN))
		return;

	gsim_lock(sim);
	if (!high && !sim->in_reset && sim->powered)
		gsim_reset(sim);
	sim->in_reset = !high;
	gsim_unlock(sim);
}

static int gsim_gpio_output(struct gpio_chip *gc, unsigned int offset, int high)
{
	gsim_gpio_set(gc, offset, high);

	return 0;
}

static int gsim_gpio_get(struct gpio_chip *gc, unsigned int offset)
{
	struct gd25_sim *sim = gpiochip_get_data(gc);

	return !READ_ONCE(sim->in_reset);
}

static int gsim_gpio_direction(struct gpio_chip *gc, unsigned int offset)
{
	return GPIO_LINE_DIRECTION_OUT;
}

static void gsim_gpio_remove_lookup(void *table)
{
	gpiod_remove_lookup_table(table);
}

static int gsim_gpio_add(struct gd25_sim *sim, struct device *dev, const char *consumer)
{
	struct gpiod_lookup_table *lookup;
	struct gpio_chip *gc;
	int ret;

	gc = devm_kzalloc(dev, sizeof(*gc), GFP_KERNEL);
	lookup = devm_kzalloc(dev, struct_size(lookup, table, 2), GFP_KERNEL);
	if (!gc || !lookup)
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

	ret = devm_gpiochip_add_data(dev, gc, sim);
	if (ret || !consumer)
		return ret;

	lookup->dev_id = consumer;
	lookup->table[0] = GPIO_LOOKUP(gc->label, 0, "reset", GPIO_ACTIVE_LOW);
	gpiod_add_lookup_table(lookup);

	return devm_add_action_or_reset(dev, gsim_gpio_remove_lookup, lookup);
}
#else
static int gsim_gpio_add(struct gd25_sim *sim, struct device *dev, const char *consumer)
{
	return -EOPNOTSUPP;
}
#endif

static int gsim_vcc_enable(struct regulator_dev *rdev)
{
	struct gd25_sim *sim = rdev_get_drvdata(rdev);

	gsim_lock(sim);
	if (!sim->powered) {
		gsim_set_power(sim, true);
		sim->ready_ns = sim->now_ns + sim->model->times->t_vsl_us * NSEC_PER_USEC;
	}
	gsim_unlock(sim);

	return 0;
}

static int gsim_vcc_disable(struct regulator_dev *rdev)
{
	struct gd25_sim *sim = rdev_get_drvdata(rdev);

	gsim_lock(sim);
	if (sim->v.running.kind || sim->v.suspended.kind)
		gsim_violation(sim, "switching vcc off tears an operation");
	gsim_set_power(sim, false);
	gsim_unlock(sim);

	return 0;
}

static int gsim_vcc_is_enabled(struct regulator_dev *rdev)
{
	struct gd25_sim *sim = rdev_get_drvdata(rdev);

	return READ_ONCE(sim->powered);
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

static int gsim_vcc_add(struct gd25_sim *sim, struct device *dev, const char *consumer)
{
	struct regulator_consumer_supply supply = REGULATOR_SUPPLY("vcc", consumer);
	struct regulator_init_data init = {
		.constraints = { .name = dev_name(dev), .valid_ops_mask = REGULATOR_CHANGE_STATUS },
		.consumer_supplies = &supply,
		.num_consumer_supplies = !!consumer,
	};
	struct regulator_config config = {
		.dev = dev,
		.of_node = dev->of_node,
		.init_data = &init,
		.driver_data = sim,
	};

	return PTR_ERR_OR_ZERO(devm_regulator_register(dev, &gsim_vcc_desc, &config));
}

/* Without a devicetree, the controller must exist already to give the consumer its name. */
int gsim_board_add(struct gd25_sim *sim, struct device *dev)
{
	const char *consumer = NULL;
	int ret = 0;

	if (!dev->of_node) {
		consumer = devm_kasprintf(dev, GFP_KERNEL, "%s.0", dev_name(&sim->ctlr->dev));
		if (!consumer)
			return -ENOMEM;
	}

	if (sim->config.reset_gpio)
		ret = gsim_gpio_add(sim, dev, consumer);
	if (!ret && sim->config.vcc)
		ret = IS_ENABLED(CONFIG_REGULATOR) ? gsim_vcc_add(sim, dev, consumer) : -EOPNOTSUPP;

	return ret;
}
