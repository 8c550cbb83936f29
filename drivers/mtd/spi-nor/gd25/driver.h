/* SPDX-License-Identifier: GPL-2.0 */
/* The binding of a chip to the driver core, the MTD core, nvmem, PM, sysfs and debugfs. */
#ifndef __GD25_DRIVER_H
#define __GD25_DRIVER_H

#include "request.h"

/* supply.c */
struct gd25_supply;
struct gd25_supply *gd25_supply_get(struct device *dev);
int gd25_supply_enable(struct gd25_supply *supply);

/* alloc.c */
struct gd25 *gd25_alloc(struct spi_mem *mem);
void gd25_get(struct gd25 *gd);
void gd25_put(struct gd25 *gd);

/* scan.c */
int gd25_scan(struct gd25 *gd);

/* nvmem.c */
bool gd25_nvmem_is_ours_to_register(struct gd25 *gd);
int gd25_nvmem_register(struct gd25 *gd);

/* mtd.c */
int gd25_mtd_register(struct gd25 *gd);
void gd25_mtd_unregister(struct gd25 *gd);

/* power.c */
extern const struct dev_pm_ops gd25_pm_ops;
void gd25_power_init(struct gd25 *gd);
void gd25_power_shutdown(struct gd25 *gd);
void gd25_power_exit(struct gd25 *gd);

/* sysfs.c */
extern const struct attribute_group *gd25_groups[];

/* debugfs.c */
#ifdef CONFIG_DEBUG_FS
void gd25_debugfs_init(void);
void gd25_debugfs_exit(void);
void gd25_debugfs_add(struct gd25 *gd);
#else
static inline void gd25_debugfs_init(void) {}
static inline void gd25_debugfs_exit(void) {}
static inline void gd25_debugfs_add(struct gd25 *gd) {}
#endif

#endif /* __GD25_DRIVER_H */
