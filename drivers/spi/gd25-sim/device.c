// SPDX-License-Identifier: GPL-2.0
/* Adding and removing the SPI device of a chip that has no devicetree node */

#include <linux/export.h>
#include <linux/platform_device.h>
#include <linux/string.h>

#include "sim.h"

static u32 gsim_lane_mode(unsigned int lanes, u32 dual, u32 quad)
{
	return lanes == 4 ? quad : lanes == 2 ? dual : 0;
}

static int gsim_add_device(struct gd25_sim *sim)
{
	struct spi_board_info info = {
		.platform_data = sim->config.platform_data,
		.max_speed_hz = sim->config.no_max_hz ? 0 : sim->config.hz,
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

void gsim_remove_device(void *data)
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
