/* SPDX-License-Identifier: GPL-2.0 */
/* The top layer: how chips come and go, and their files in debugfs */
#ifndef __GD25_SIM_MODULE_H
#define __GD25_SIM_MODULE_H

#include "options.h"
#include "sim.h"

/* alloc.c */
struct gd25_sim *gsim_alloc(const struct gd25_sim_config *config);
struct gd25_sim *gsim_alloc_from_options(const struct gsim_options *options);
void gsim_free(struct gd25_sim *sim);

/* control.c */
int gsim_control(struct gd25_sim *sim, char *line);

/* debugfs.c */
char *gsim_debugfs_copy_line(const char __user *buf, size_t len);
void gsim_debugfs_add(struct gd25_sim *sim);
void gsim_debugfs_remove(struct gd25_sim *sim);
struct dentry *gsim_debugfs_init(void);
void gsim_debugfs_exit(void);

/* platform.c */
extern struct platform_driver gsim_driver;

/* create.c */
struct gd25_sim *gsim_create_from_options(const struct gsim_options *options);

#endif /* __GD25_SIM_MODULE_H */
