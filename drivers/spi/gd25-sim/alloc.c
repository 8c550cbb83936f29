// SPDX-License-Identifier: GPL-2.0
/* From options to a struct gd25_sim that the rest of the kernel does not see yet */

#include <linux/idr.h>
#include <linux/slab.h>
#include <linux/string.h>

#include "command.h"
#include "module.h"

/* A JEDEC ID and the status are three bytes each. */
#define GSIM_U24_MAX	GENMASK(23, 0)

static const struct gd25_sim_config gsim_defaults = {
	.tx_lanes = 4,
	.rx_lanes = 4,
	.hz = 50000000,
	.time_pct = 100,
};

static DEFINE_IDA(gsim_ida);

static bool gsim_name_fits(const char *name)
{
	return !name || strlen(name) < SPI_NAME_SIZE;
}

static bool gsim_config_is_valid(const struct gd25_sim_config *config)
{
	if (!gsim_model(config->part))
		return false;
	if (config->id > GSIM_U24_MAX || config->status > GSIM_U24_MAX)
		return false;
	if (!gsim_lanes_are_valid(config->tx_lanes) || !gsim_lanes_are_valid(config->rx_lanes))
		return false;
	if (config->jitter_pct > 100)
		return false;
	if (config->shift_register > U8_MAX)
		return false;
	if (config->sfdp_len > GSIM_SFDP_LEN)
		return false;

	return gsim_name_fits(config->modalias) && gsim_name_fits(config->driver);
}

/* Fills in what is zero: from the controller's preset first, and then from the defaults. */
static int gsim_config_complete(struct gd25_sim_config *config)
{
	const struct gsim_model *model;
	int ret;

	ret = gsim_preset_apply(config);
	if (ret)
		return ret;

	gsim_config_fill(config, &gsim_defaults);
	if (!gsim_config_is_valid(config))
		return -EINVAL;

	if (memchr_inv(config->pull_ns, 0, sizeof(config->pull_ns)))
		config->keep_levels = true;

	model = gsim_model(config->part);
	if (!config->id)
		config->id = model->jedec_id;
	if (!config->modalias)
		config->modalias = model->modalias;
	if (!config->modalias)
		config->modalias = model->name;

	return 0;
}

/* Copies what the SPI device will need, since the caller's strings and properties may go. */
static int gsim_init_device_info(struct gd25_sim *sim)
{
	const struct property_entry *properties;

	strscpy(sim->modalias, sim->config.modalias, sizeof(sim->modalias));
	if (sim->config.driver)
		strscpy(sim->driver, sim->config.driver, sizeof(sim->driver));

	properties = property_entries_dup(sim->config.properties);
	if (IS_ERR(properties))
		return PTR_ERR(properties);

	sim->swnode.properties = properties;

	return 0;
}

/* Whether or not this succeeds, gsim_free() undoes it. */
static int gsim_assemble(struct gd25_sim *sim, int id)
{
	int ret;

	mutex_init(&sim->device_lock);
	gsim_untidy_apply(&sim->config, id);
	gsim_chip_init(&sim->chip, id, &sim->config);
	gsim_commands_init(&sim->chip);

	sim->bus.chip = &sim->chip;
	sim->bus.config = &sim->config;
	sim->bus.handle = sim;

	ret = gsim_log_init(&sim->bus.log);
	if (ret)
		return ret;

	ret = gsim_init_device_info(sim);
	if (ret)
		return ret;

	return gd25_sim_enter(sim, sim->config.state);
}

/**
 * gsim_alloc() - Make a chip in its starting state, under the lowest free number
 * @config: its options, which are copied
 *
 * Context: May sleep.
 * Return: the chip, or an ERR_PTR(): -EINVAL for bad options, or -ENOMEM.
 */
struct gd25_sim *gsim_alloc(const struct gd25_sim_config *config)
{
	struct gd25_sim *sim;
	int id, ret;

	sim = kvzalloc(sizeof(*sim), GFP_KERNEL);
	if (!sim)
		return ERR_PTR(-ENOMEM);

	sim->config = *config;
	ret = gsim_config_complete(&sim->config);
	if (ret) {
		kvfree(sim);
		return ERR_PTR(ret);
	}

	id = ida_alloc(&gsim_ida, GFP_KERNEL);
	if (id < 0) {
		kvfree(sim);
		return ERR_PTR(id);
	}

	ret = gsim_assemble(sim, id);
	if (ret) {
		gsim_free(sim);
		return ERR_PTR(ret);
	}

	return sim;
}

/**
 * gsim_alloc_from_options() - Do gsim_alloc() for options that came as text
 * @options: the options, which are copied
 *
 * Context: May sleep.
 * Return: as gsim_alloc().
 */
struct gd25_sim *gsim_alloc_from_options(const struct gsim_options *options)
{
	struct gd25_sim_config config = options->config;
	struct property_entry *properties;
	struct gd25_sim *sim;

	properties = gsim_options_properties(options);
	if (IS_ERR(properties))
		return ERR_CAST(properties);

	if (properties[0].name)
		config.properties = properties;
	if (options->controller[0])
		config.controller = options->controller;
	if (options->modalias[0])
		config.modalias = options->modalias;
	config.driver = options->driver;

	sim = gsim_alloc(&config);
	kfree(properties);
	if (IS_ERR(sim))
		return sim;

	gsim_store_write(&sim->chip.store, GD25_SIM_OTP, 0, options->otp, options->otp_len);

	return sim;
}

/**
 * gsim_free() - Undo gsim_alloc()
 * @sim: a chip that no device and no file refers to any more
 *
 * Context: May sleep.
 */
void gsim_free(struct gd25_sim *sim)
{
	property_entries_free(sim->swnode.properties);
	gsim_log_destroy(&sim->bus.log);
	gsim_chip_destroy(&sim->chip);
	ida_free(&gsim_ida, sim->chip.id);
	kvfree(sim);
}
