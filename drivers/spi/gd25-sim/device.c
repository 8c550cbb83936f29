// SPDX-License-Identifier: GPL-2.0
/* The test interface: adding and removing the SPI device of a chip without a devicetree node */

#include <linux/export.h>
#include <linux/platform_device.h>
#include <linux/string.h>

#include "sim.h"

static u32 gsim_device_mode(const struct gd25_sim_config *config)
{
	u32 mode = 0;

	if (config->tx_lanes == 4)
		mode |= SPI_TX_QUAD;
	else if (config->tx_lanes == 2)
		mode |= SPI_TX_DUAL;

	if (config->rx_lanes == 4)
		mode |= SPI_RX_QUAD;
	else if (config->rx_lanes == 2)
		mode |= SPI_RX_DUAL;

	return mode;
}

static int gsim_add_device(struct gd25_sim *sim)
{
	struct spi_board_info info = {
		.platform_data = sim->config.platform_data,
		.mode = gsim_device_mode(&sim->config),
	};
	struct spi_device *spi;
	int bound;

	lockdep_assert_held(&sim->device_lock);

	if (sim->spi)
		return -EEXIST;

	if (!sim->ctlr) {
		bound = device_attach(&sim->pdev->dev);
		if (bound <= 0)
			return -ENODEV;
	}

	strscpy(info.modalias, sim->modalias, sizeof(info.modalias));
	if (!sim->config.no_max_hz)
		info.max_speed_hz = sim->config.hz;

	spi = spi_new_device(sim->ctlr, &info);
	if (!spi)
		return -ENODEV;

	return 0;
}

/**
 * gd25_sim_add_device() - Let a driver probe the chip
 * @sim: the chip. Its controller is bound again if need be
 *
 * Context: May sleep. Not from a hook.
 * Return: 0 even if the driver refuses the chip, -EEXIST if there is a device
 * already, or -ENODEV.
 */
int gd25_sim_add_device(struct gd25_sim *sim)
{
	int ret;

	mutex_lock(&sim->device_lock);
	ret = gsim_add_device(sim);
	mutex_unlock(&sim->device_lock);

	return ret;
}
EXPORT_SYMBOL_GPL(gd25_sim_add_device);

/**
 * gd25_sim_remove_device() - Unregister the SPI device, if there is one
 * @sim: the chip, which stays as the driver leaves it
 *
 * Context: May sleep. Not from a hook.
 */
void gd25_sim_remove_device(struct gd25_sim *sim)
{
	mutex_lock(&sim->device_lock);
	spi_unregister_device(sim->spi);
	mutex_unlock(&sim->device_lock);
}
EXPORT_SYMBOL_GPL(gd25_sim_remove_device);

/**
 * gd25_sim_remove_controller() - Unbind the controller, and with it the SPI device
 * @sim: the chip, which stays as the driver leaves it
 *
 * Context: May sleep. Not from a hook.
 */
void gd25_sim_remove_controller(struct gd25_sim *sim)
{
	mutex_lock(&sim->device_lock);
	device_release_driver(&sim->pdev->dev);
	mutex_unlock(&sim->device_lock);
}
EXPORT_SYMBOL_GPL(gd25_sim_remove_controller);

/**
 * gd25_sim_device() - Get what a flash driver binds to
 * @sim: the chip
 *
 * Context: Any. It takes no reference, so the caller must not race with a removal.
 * Return: the SPI device, or NULL while there is none.
 */
struct spi_device *gd25_sim_device(struct gd25_sim *sim)
{
	return sim->spi;
}
EXPORT_SYMBOL_GPL(gd25_sim_device);
