// SPDX-License-Identifier: GPL-2.0
/* Simulator of GigaDevice GD25 SPI NOR flash: making and removing chips */

#include <linux/debugfs.h>
#include <linux/idr.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/platform_device.h>
#include <linux/pm.h>
#include <linux/slab.h>
#include <linux/string.h>

#include "sim.h"

#define GSIM_DEFAULT_HZ		50000000

static char *gsim_parts[16];
static unsigned int gsim_num_parts;
module_param_array_named(part, gsim_parts, charp, &gsim_num_parts, 0444);
MODULE_PARM_DESC(part, "One chip for each of gd25q256e, gd25lq255e, gd25lq64e, gd25lb32e, gd25ve16c");

static DEFINE_IDA(gsim_ida);

/* Chips from module parameters and debugfs, which the module itself destroys */
static LIST_HEAD(gsim_user_chips);
static DEFINE_MUTEX(gsim_user_lock);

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
	config->id = from->id ?: sim->model->id;
	config->tx_lanes = from->tx_lanes ?: 4;
	config->rx_lanes = from->rx_lanes ?: 4;
	config->hz = from->hz ?: GSIM_DEFAULT_HZ;
	config->time_pct = from->time_pct ?: 100;

	strscpy(sim->modalias, from->modalias ?: gsim_model_modalias(sim->model), SPI_NAME_SIZE);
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
	else if (!config->no_sfdp)
		gsim_model_sfdp(sim->model, sim->sfdp);

	gd25_sim_set_status(sim, config->has_status ? config->status : sim->model->regs->delivered);
	sim->powered = !config->vcc || config->state;
	sim->v.addr4 = sim->nv_status & sim->model->regs->adp;

	return gd25_sim_enter(sim, config->state);
}

static struct gd25_sim *gsim_alloc(const struct gd25_sim_config *config)
{
	const struct property_entry *properties;
	struct gd25_sim *sim;
	int ret;

	if (!gsim_config_valid(config))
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
	gsim_configure(sim, config);

	properties = property_entries_dup(config->properties);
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

	config.properties = properties->name ? properties : NULL;
	config.modalias = options->modalias[0] ? options->modalias : NULL;
	config.driver = options->driver;

	sim = gsim_alloc(&config);
	if (!IS_ERR(sim))
		memcpy(sim->otp, options->otp, options->otp_len);
	kfree(properties);

	return sim;
}

static u32 gsim_lane_mode(unsigned int lanes, u32 dual, u32 quad)
{
	return lanes == 4 ? quad : lanes == 2 ? dual : 0;
}

static int gsim_add_device(struct gd25_sim *sim)
{
	struct spi_board_info info = {
		.platform_data = sim->config.platform_data,
		.max_speed_hz = sim->config.hz,
		.mode = gsim_lane_mode(sim->config.tx_lanes, SPI_TX_DUAL, SPI_TX_QUAD) |
			gsim_lane_mode(sim->config.rx_lanes, SPI_RX_DUAL, SPI_RX_QUAD),
	};

	if (sim->spi)
		return -EEXIST;
	if (!sim->ctlr && device_attach(&sim->pdev->dev) <= 0)
		return -ENODEV;

	strscpy(info.modalias, sim->modalias, sizeof(info.modalias));

	return spi_new_device(sim->ctlr, &info) ? 0 : -ENODEV;
}

int gd25_sim_add_device(struct gd25_sim *sim)
{
	int ret;

	mutex_lock(&sim->device_lock);
	ret = gsim_add_device(sim);
	mutex_unlock(&sim->device_lock);

	return ret;
}
EXPORT_SYMBOL_GPL(gd25_sim_add_device);

static void gsim_remove_device(void *data)
{
	struct gd25_sim *sim = data;

	spi_unregister_device(sim->spi);
}

void gd25_sim_remove_device(struct gd25_sim *sim)
{
	mutex_lock(&sim->device_lock);
	gsim_remove_device(sim);
	mutex_unlock(&sim->device_lock);
}
EXPORT_SYMBOL_GPL(gd25_sim_remove_device);

void gd25_sim_remove_controller(struct gd25_sim *sim)
{
	mutex_lock(&sim->device_lock);
	device_release_driver(&sim->pdev->dev);
	mutex_unlock(&sim->device_lock);
}
EXPORT_SYMBOL_GPL(gd25_sim_remove_controller);

struct spi_device *gd25_sim_device(struct gd25_sim *sim)
{
	return sim->spi;
}
EXPORT_SYMBOL_GPL(gd25_sim_device);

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

int gsim_user_create(const struct gsim_options *options)
{
	struct gd25_sim *sim;

	mutex_lock(&gsim_user_lock);
	sim = gsim_register(gsim_alloc_from_options(options));
	if (!IS_ERR(sim))
		list_add(&sim->user_node, &gsim_user_chips);
	mutex_unlock(&gsim_user_lock);

	return PTR_ERR_OR_ZERO(sim);
}

/* A negative @id takes any chip. */
int gsim_user_destroy(int id)
{
	struct gd25_sim *sim, *found = NULL;

	mutex_lock(&gsim_user_lock);
	list_for_each_entry(sim, &gsim_user_chips, user_node) {
		if (id < 0 || sim->id == id) {
			found = sim;
			list_del(&sim->user_node);
			break;
		}
	}
	mutex_unlock(&gsim_user_lock);

	gd25_sim_destroy(found);

	return found ? 0 : -ENOENT;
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

static struct platform_driver gsim_driver = {
	.probe = gsim_probe,
	.shutdown = gsim_shutdown,
	.driver = {
		.name = GSIM_NAME,
		.of_match_table = gsim_of_match,
		.pm = pm_sleep_ptr(&gsim_pm_ops),
		.probe_type = PROBE_FORCE_SYNCHRONOUS,
	},
};

static void gsim_exit(void)
{
	gsim_debugfs_close();
	while (!gsim_user_destroy(-1))
		;
	platform_driver_unregister(&gsim_driver);
	gsim_debugfs_exit();
}
module_exit(gsim_exit);

static int __init gsim_init(void)
{
	unsigned int i;
	int ret;

	gsim_debugfs_init();
	ret = platform_driver_register(&gsim_driver);
	if (ret) {
		gsim_debugfs_exit();
		return ret;
	}

	for (i = 0; i < gsim_num_parts; i++) {
		ret = gsim_option_set(&gsim_module_options, "part", gsim_parts[i]) ?:
		      gsim_user_create(&gsim_module_options);
		if (ret) {
			pr_err(GSIM_NAME ": cannot make a %s with these parameters: %pe\n",
			       gsim_parts[i], ERR_PTR(ret));
			gsim_exit();
			return ret;
		}
	}

	return 0;
}
module_init(gsim_init);

MODULE_DESCRIPTION("SPI controller with simulated GigaDevice GD25 flash");
MODULE_LICENSE("GPL");
