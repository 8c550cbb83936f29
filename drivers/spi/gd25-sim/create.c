// SPDX-License-Identifier: GPL-2.0
/* Making and removing chips, each with a platform device */

#include <linux/debugfs.h>
#include <linux/idr.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/platform_device.h>
#include <linux/pm.h>
#include <linux/slab.h>
#include <linux/string.h>

#include "sfdp.h"
#include "sim.h"

#define GSIM_DEFAULT_HZ		50000000

static DEFINE_IDA(gsim_ida);

static void gsim_free(void *data)
{
	struct gd25_sim *sim = data;
	unsigned long index;
	void *sector;

	debugfs_remove(sim->debugfs);
	xa_for_each(&sim->sectors, index, sector)
		kfree(sector);
	xa_destroy(&sim->sectors);
	property_entries_free(sim->swnode.properties);
	ida_free(&gsim_ida, sim->id);
	kvfree(sim->log);
	kvfree(sim);
}

static bool gsim_config_valid(const struct gd25_sim_config *config)
{
	return gsim_model(config->part) && config->id <= 0xffffff && config->status <= 0xffffff &&
	       config->tx_lanes <= 4 && config->tx_lanes != 3 &&
	       config->rx_lanes <= 4 && config->rx_lanes != 3 &&
	       config->jitter_pct <= 100 && config->shift_register <= U8_MAX &&
	       config->sfdp_len <= GSIM_SFDP_LEN &&
	       strlen(config->modalias ?: "") < SPI_NAME_SIZE &&
	       strlen(config->driver ?: "") < SPI_NAME_SIZE;
}

static void gsim_configure(struct gd25_sim *sim, const struct gd25_sim_config *from)
{
	struct gd25_sim_config *config = &sim->config;

	sim->model = gsim_model(from->part);
	sim->features = sim->model->features | (from->wrsr2 ? GSIM_HAS_WRSR2 : 0);

	*config = *from;
	config->id = from->id ?: sim->model->jedec_id;
	config->tx_lanes = from->tx_lanes ?: 4;
	config->rx_lanes = from->rx_lanes ?: 4;
	config->hz = from->hz ?: GSIM_DEFAULT_HZ;
	config->time_pct = from->time_pct ?: 100;

	strscpy(sim->modalias, from->modalias ?: sim->model->modalias ?: sim->model->name,
		SPI_NAME_SIZE);
	strscpy(sim->driver, from->driver ?: "", SPI_NAME_SIZE);
}

static int gsim_chip_init(struct gd25_sim *sim)
{
	const struct gd25_sim_config *config = &sim->config;

	gsim_commands_init(sim);
	prandom_seed_state(&sim->rnd, 0x9e3779b97f4a7c15ULL * ((config->seed ?: sim->id) + 1ULL));
	prandom_bytes_state(&sim->rnd, sim->uid, sizeof(sim->uid));
	memset(sim->otp, 0xff, sizeof(sim->otp));

	memset(sim->sfdp, 0xff, sizeof(sim->sfdp));
	if (config->sfdp)
		memcpy(sim->sfdp, config->sfdp, config->sfdp_len);
	else if (!config->no_sfdp && sim->model->sfdp)
		gsim_sfdp_build(sim->sfdp, sim->model->sfdp, sim->model->size);

	gd25_sim_set_status(sim, config->has_status ? config->status : sim->model->regs->delivered);
	sim->powered = !config->vcc || config->state;
	sim->v.addr4 = sim->nv_status & sim->model->regs->adp;

	return gd25_sim_enter(sim, config->state);
}

static struct gd25_sim *gsim_alloc(const struct gd25_sim_config *from)
{
	struct gd25_sim_config config = *from;
	const struct property_entry *properties;
	struct gd25_sim *sim;
	int ret;

	ret = gsim_preset_apply(&config);
	if (ret)
		return ERR_PTR(ret);
	if (!gsim_config_valid(&config))
		return ERR_PTR(-EINVAL);

	sim = kvzalloc(sizeof(*sim), GFP_KERNEL);
	if (!sim)
		return ERR_PTR(-ENOMEM);

	ret = ida_alloc(&gsim_ida, GFP_KERNEL);
	if (ret < 0) {
		kvfree(sim);
		return ERR_PTR(ret);
	}

	sim->id = ret;
	mutex_init(&sim->device_lock);
	mutex_init(&sim->lock);
	xa_init(&sim->sectors);
	gsim_configure(sim, &config);

	properties = property_entries_dup(config.properties);
	ret = PTR_ERR_OR_ZERO(properties);
	if (ret)
		goto err_free;
	sim->swnode.properties = properties;

	sim->log = kvmalloc_array(GD25_SIM_LOG_LEN, sizeof(*sim->log), GFP_KERNEL);
	ret = sim->log ? gsim_chip_init(sim) : -ENOMEM;
	if (ret)
		goto err_free;

	return sim;

err_free:
	gsim_free(sim);
	return ERR_PTR(ret);
}

static struct gd25_sim *gsim_alloc_from_options(const struct gsim_options *options)
{
	struct gd25_sim_config config = options->config;
	struct property_entry *properties;
	struct gd25_sim *sim;

	properties = gsim_options_properties(options);
	if (IS_ERR(properties))
		return ERR_CAST(properties);

	config.controller = options->controller[0] ? options->controller : NULL;
	config.properties = properties->name ? properties : NULL;
	config.modalias = options->modalias[0] ? options->modalias : NULL;
	config.driver = options->driver;

	sim = gsim_alloc(&config);
	if (!IS_ERR(sim))
		memcpy(sim->otp, options->otp, options->otp_len);
	kfree(properties);

	return sim;
}

void gd25_sim_destroy(struct gd25_sim *sim)
{
	if (IS_ERR_OR_NULL(sim))
		return;

	debugfs_remove(sim->debugfs);
	sim->debugfs = NULL;
	platform_device_unregister(sim->pdev);
	gsim_free(sim);
}
EXPORT_SYMBOL_GPL(gd25_sim_destroy);

/* Puts a new chip on a bus, or frees it. */
static struct gd25_sim *gsim_register(struct gd25_sim *sim)
{
	int ret;

	if (IS_ERR(sim))
		return sim;

	sim->pdev = platform_device_register_data(NULL, GSIM_NAME, sim->id, &sim, sizeof(void *));
	ret = PTR_ERR_OR_ZERO(sim->pdev);
	if (!ret && !sim->ctlr)
		ret = -ENODEV;
	if (!ret && !sim->config.no_device)
		ret = gd25_sim_add_device(sim);
	if (ret) {
		gd25_sim_destroy(sim);
		return ERR_PTR(ret);
	}

	gsim_debugfs_add(sim);

	return sim;
}

struct gd25_sim *gd25_sim_create(const struct gd25_sim_config *config)
{
	return gsim_register(gsim_alloc(config));
}
EXPORT_SYMBOL_GPL(gd25_sim_create);

struct gd25_sim *gsim_create_from_options(const struct gsim_options *options)
{
	return gsim_register(gsim_alloc_from_options(options));
}

static int gsim_probe_of(struct device *dev)
{
	struct gsim_options options = {};
	const char *text = "";
	struct gd25_sim *sim;
	int ret;

	device_property_read_string(dev, "linux,options", &text);
	ret = gsim_options_parse(&options, text);
	if (ret)
		return ret;

	sim = gsim_alloc_from_options(&options);
	if (IS_ERR(sim))
		return PTR_ERR(sim);

	dev_set_drvdata(dev, sim);
	gsim_debugfs_add(sim);

	return devm_add_action_or_reset(dev, gsim_free, sim) ?:
	       gsim_board_add(sim, dev) ?:
	       gsim_controller_add(sim, dev);
}

static int gsim_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct gd25_sim **sim = dev_get_platdata(dev);

	if (!sim)
		return gsim_probe_of(dev);

	dev_set_drvdata(dev, *sim);

	/* The SPI device must go before its GPIO and its regulator do. */
	return gsim_controller_add(*sim, dev) ?:
	       gsim_board_add(*sim, dev) ?:
	       devm_add_action_or_reset(dev, gsim_remove_device, *sim);
}

/* The flash driver has had its turn, and no user is left to read debugfs. */
static void gsim_shutdown(struct platform_device *pdev)
{
	struct gd25_sim *sim = platform_get_drvdata(pdev);
	struct gd25_sim_state state;
	char flags[GSIM_FLAGS_LEN];

	gd25_sim_get_state(sim, &state);
	gsim_format_flags(state.flags, flags, sizeof(flags));
	pr_notice(GSIM_NAME " %d: shutdown: flags %s, bootable %d, erases %u, programs %u, torn %u\n",
		  sim->id, flags, gd25_sim_boot_read(sim, NULL, 0), sim->stats.erases,
		  sim->stats.programs, sim->stats.torn);
}

static int gsim_sleep_power(struct device *dev, bool on)
{
	struct gd25_sim *sim = dev_get_drvdata(dev);

	if (READ_ONCE(sim->sleep_cuts_power))
		gd25_sim_set_power(sim, on);

	return 0;
}

static int gsim_system_suspend(struct device *dev)
{
	return gsim_sleep_power(dev, false);
}

static int gsim_system_resume(struct device *dev)
{
	return gsim_sleep_power(dev, true);
}

static DEFINE_SIMPLE_DEV_PM_OPS(gsim_pm_ops, gsim_system_suspend, gsim_system_resume);

static const struct of_device_id gsim_of_match[] = {
	{ .compatible = "linux,gd25-sim" },
	{ }
};
MODULE_DEVICE_TABLE(of, gsim_of_match);

struct platform_driver gsim_driver = {
	.probe = gsim_probe,
	.shutdown = gsim_shutdown,
	.driver = {
		.name = GSIM_NAME,
		.of_match_table = gsim_of_match,
		.pm = pm_sleep_ptr(&gsim_pm_ops),
		.probe_type = PROBE_FORCE_SYNCHRONOUS,
	},
};
