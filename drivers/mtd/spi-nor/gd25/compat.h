/* SPDX-License-Identifier: GPL-2.0 */
/* What differs between kernels. The Makefile finds GD25_HAVE_* in their headers. */
#ifndef __GD25_COMPAT_H
#define __GD25_COMPAT_H

#ifdef GD25_HAVE_DEVICE_OVERRIDE
#define gd25_has_override(spi)	device_has_driver_override(&(spi)->dev)
#else
#define gd25_has_override(spi)	(!!READ_ONCE((spi)->driver_override))
#endif

#ifdef CONFIG_PM
#define gd25_may_power_down(dev)	((dev)->power.runtime_auto)
#else
#define gd25_may_power_down(dev)	((void)(dev), false)
#endif

/*
 * An rt_mutex serves tasks of equal priority in order. A plain mutex, which is all that
 * a kernel without futexes and I2C has, lets its owner take it once more.
 */
#ifdef CONFIG_RT_MUTEXES
#define gd25_fifo_mutex			rt_mutex
#define gd25_fifo_mutex_init		rt_mutex_init
#define gd25_fifo_mutex_lock		rt_mutex_lock
#define gd25_fifo_mutex_lock_killable	rt_mutex_lock_killable
#define gd25_fifo_mutex_trylock		rt_mutex_trylock
#define gd25_fifo_mutex_unlock		rt_mutex_unlock
#else
#define gd25_fifo_mutex			mutex
#define gd25_fifo_mutex_init		mutex_init
#define gd25_fifo_mutex_lock		mutex_lock
#define gd25_fifo_mutex_lock_killable	mutex_lock_killable
#define gd25_fifo_mutex_trylock		mutex_trylock
#define gd25_fifo_mutex_unlock		mutex_unlock
#endif

/* OpenWrt's variable erase lets a partition be aligned to less than the erase size. */
#ifdef GD25_HAVE_ERASESIZE_MINOR
#define gd25_erase_minor(mtd)	((mtd)->erasesize_minor)
#else
#define gd25_erase_minor(mtd)	((void)(mtd), 0U)
#endif

#ifdef GD25_HAVE_PRIMARY_OP_TMPL
#define gd25_dirmap_op(info)	(&(info)->primary_op_tmpl)
#else
#define gd25_dirmap_op(info)	(&(info)->op_tmpl)
#endif

/* Whether an nvmem provider makes cells of its node's children */
#ifdef GD25_HAVE_LEGACY_OF_CELLS
#define gd25_nvmem_children_are_cells(config, on)	((config)->add_legacy_fixed_of_cells = (on))
#else
#define gd25_nvmem_children_are_cells(config, on)	((config)->no_of_node = !(on))
#endif

/* Binary sysfs attributes became const in two steps. */
#ifdef GD25_HAVE_CONST_BIN_VISIBLE
#define gd25_visible_bin_attribute	const struct bin_attribute
#else
#define gd25_visible_bin_attribute	struct bin_attribute
#endif

#ifdef GD25_HAVE_CONST_BIN_READ
#define gd25_bin_attribute		const struct bin_attribute
#else
#define gd25_bin_attribute		struct bin_attribute
#endif

#endif /* __GD25_COMPAT_H */
