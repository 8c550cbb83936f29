// SPDX-License-Identifier: GPL-2.0
/* The module parameters. See Documentation/usage.rst. */

#include <linux/errno.h>
#include <linux/kernel.h>
#include <linux/moduleparam.h>
#include <linux/printk.h>
#include <linux/sizes.h>

#include "params.h"

unsigned int gd25_param_erase_size;

static bool gd25_erase_size_is_valid(unsigned int size)
{
	return size == 0 || size == SZ_4K || size == SZ_32K || size == SZ_64K;
}

static int gd25_set_erase_size(const char *val, const struct kernel_param *kp)
{
	unsigned int size;
	int ret;

	ret = kstrtouint(val, 0, &size);
	if (ret || !gd25_erase_size_is_valid(size)) {
		pr_err(KBUILD_MODNAME ": erase_size must be 4096, 32768, 65536 or 0\n");
		return -EINVAL;
	}

	WRITE_ONCE(gd25_param_erase_size, size);
	return 0;
}

static const struct kernel_param_ops gd25_erase_size_ops = {
	.set = gd25_set_erase_size,
	.get = param_get_uint,
};

module_param_cb(erase_size, &gd25_erase_size_ops, &gd25_param_erase_size, 0644);
MODULE_PARM_DESC(erase_size,
		 "Erase size of chips bound from now on: 4096, 32768 or 65536 (default 0: the kernel's choice)");

bool gd25_param_suspend = true;
module_param_named(suspend, gd25_param_suspend, bool, 0644);
MODULE_PARM_DESC(suspend, "Suspend a program or erase to serve reads (default Y)");

bool gd25_param_verify;
module_param_named(verify, gd25_param_verify, bool, 0644);
MODULE_PARM_DESC(verify, "Read back all of every program and erase (default N)");

bool gd25_param_all_parts;
module_param_named(all_parts, gd25_param_all_parts, bool, 0644);
MODULE_PARM_DESC(all_parts,
		 "Take every supported part that the board calls jedec,spi-nor (default N)");
