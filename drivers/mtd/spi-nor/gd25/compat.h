/* SPDX-License-Identifier: GPL-2.0 */
/* Everything that depends on the kernel's version. */
#ifndef __GD25_COMPAT_H
#define __GD25_COMPAT_H

#include <linux/version.h>

#if LINUX_VERSION_CODE < KERNEL_VERSION(6, 1, 0)
#error "spi-nor-gd25 needs Linux 6.1 or later"
#endif

#ifdef GD25_HAVE_PRIMARY_OP_TMPL
#define gd25_dirmap_op(info)	(&(info)->primary_op_tmpl)
#else
#define gd25_dirmap_op(info)	(&(info)->op_tmpl)
#endif

/* Binary sysfs attributes became const in two steps. */
#if LINUX_VERSION_CODE >= KERNEL_VERSION(6, 13, 0)
#define gd25_visible_bin_attribute	const struct bin_attribute
#else
#define gd25_visible_bin_attribute	struct bin_attribute
#endif

#if LINUX_VERSION_CODE >= KERNEL_VERSION(6, 16, 0)
#define gd25_bin_attribute		const struct bin_attribute
#else
#define gd25_bin_attribute		struct bin_attribute
#endif

#endif /* __GD25_COMPAT_H */
