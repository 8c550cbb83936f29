// SPDX-License-Identifier: GPL-2.0
/* Simulator of GigaDevice GD25 SPI NOR flash: the module, and the chips that it owns */

#include <linux/debugfs.h>
#include <linux/module.h>
#include <linux/platform_device.h>

#include "sim.h"

static char *gsim_parts[16];
static unsigned int gsim_num_parts;
module_param_array_named(part, gsim_parts, charp, &gsim_num_parts, 0444);
MODULE_PARM_DESC(part, "One chip for each name in a list, such as gd25q256e,gd25lq64e");

/* Chips from module parameters and debugfs, which the module itself destroys */
static LIST_HEAD(gsim_user_chips);
static DEFINE_MUTEX(gsim_user_lock);

static struct dentry *gsim_new_file, *gsim_delete_file;

static int gsim_user_create(const struct gsim_options *options)
{
	struct gd25_sim *sim;

	mutex_lock(&gsim_user_lock);
	sim = gsim_create_from_options(options);
	if (!IS_ERR(sim))
		list_add(&sim->user_node, &gsim_user_chips);
	mutex_unlock(&gsim_user_lock);

	return PTR_ERR_OR_ZERO(sim);
}

/* A negative @id takes any chip. */
static int gsim_user_destroy(int id)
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

static int gsim_new(void *unused, char *line)
{
	struct gsim_options options = {};

	return gsim_options_parse(&options, line) ?: gsim_user_create(&options);
}

static ssize_t gsim_new_write(struct file *file, const char __user *buf, size_t len, loff_t *pos)
{
	return gsim_debugfs_command(buf, len, gsim_new, NULL);
}

static const struct file_operations gsim_new_fops = {
	.owner = THIS_MODULE,
	.write = gsim_new_write,
};

static int gsim_delete(void *unused, char *line)
{
	int id;

	return kstrtoint(line, 10, &id) || id < 0 ? -EINVAL : gsim_user_destroy(id);
}

static ssize_t gsim_delete_write(struct file *file, const char __user *buf, size_t len, loff_t *pos)
{
	return gsim_debugfs_command(buf, len, gsim_delete, NULL);
}

static const struct file_operations gsim_delete_fops = {
	.owner = THIS_MODULE,
	.write = gsim_delete_write,
};

static void gsim_exit(void)
{
	debugfs_remove(gsim_new_file);
	debugfs_remove(gsim_delete_file);
	while (!gsim_user_destroy(-1))
		;
	platform_driver_unregister(&gsim_driver);
	gsim_debugfs_exit();
}
module_exit(gsim_exit);

static int __init gsim_init(void)
{
	struct dentry *root = gsim_debugfs_init();
	unsigned int i;
	int ret;

	ret = platform_driver_register(&gsim_driver);
	if (ret) {
		gsim_debugfs_exit();
		return ret;
	}

	gsim_new_file = debugfs_create_file("new", 0200, root, NULL, &gsim_new_fops);
	gsim_delete_file = debugfs_create_file("delete", 0200, root, NULL, &gsim_delete_fops);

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
