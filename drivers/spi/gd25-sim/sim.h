/* SPDX-License-Identifier: GPL-2.0 */
/* A chip, its bus, and the devices through which the kernel sees them */
#ifndef __GD25_SIM_SIM_H
#define __GD25_SIM_SIM_H

#include <linux/list.h>
#include <linux/mutex.h>
#include <linux/property.h>
#include <linux/spi/spi.h>

#include "bus.h"
#include "chip.h"

/**
 * struct gd25_sim - one simulated board
 * @config: the options, with the defaults filled in; never changes. Of its
 *	pointers, only @config.platform_data is valid after creation
 * @chip: the flash
 * @bus: the way to it
 * @modalias: of the SPI device
 * @driver: its driver_override; may be empty
 * @swnode: its properties
 * @pdev: the controller's parent; NULL if the devicetree made that
 * @user_node: in main.c's list, if a module parameter or debugfs made the chip
 * @debugfs: its directory
 * @sleep_cuts_power: the chip loses power in system sleep; has no lock
 * @device_lock: serialises the adding and removing of @ctlr and @spi by tests
 * @ctlr: the controller, while the platform device is bound
 * @spi: the flash's device, while there is one
 *
 * The lock order is @device_lock, the SPI core's locks, the chip's lock.
 */
struct gd25_sim {
	struct gd25_sim_config config;
	struct gsim_chip chip;
	struct gsim_bus bus;

	char modalias[SPI_NAME_SIZE];
	char driver[SPI_NAME_SIZE];
	struct software_node swnode;
	struct platform_device *pdev;
	struct list_head user_node;
	struct dentry *debugfs;
	bool sleep_cuts_power;

	struct mutex device_lock;	/* see above */
	struct spi_controller *ctlr;
	struct spi_device *spi;
};

/* controller.c */
int gsim_controller_add(struct gd25_sim *sim, struct device *dev);

/* board.c */
int gsim_board_add(struct gd25_sim *sim, struct device *dev);

#endif /* __GD25_SIM_SIM_H */
