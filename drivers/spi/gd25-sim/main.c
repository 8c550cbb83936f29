// SPDX-License-Identifier: GPL-2.0
/* Simulator of GigaDevice GD25 SPI NOR flash: the module, and the chips that it owns */

#include <linux/debugfs.h>
#include <linux/module.h>
#include <linux/platform_device.h>
#include <linux/slab.h>
#include <linux/string.h>

#include "module.h"

#define GSIM_MAX_PARTS	16

static char *gsim_parts[GSIM_MAX_PARTS];
static unsigned int gsim_num_parts;
module_param_array_named(part, gsim_parts, charp, &gsim_num_parts, 0444);
MODULE_PARM_DESC(part, "One chip for each name in a list, such as gd25q256e,gd25lq64e");

/* Chips from module parameters and debugfs, which the module itself destroys */
static LIST_HEAD(gsim_user_chips);
/* Guards that list. It comes before all of a chip's locks. */
static DEFINE_MUTEX(gsim_user_lock);

static struct dentry *gsim_new_file;
static struct dentry *gsim_delete_file;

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

/* Takes a chip off the list and returns it, or NULL if it is not there. */
static struct gd25_sim *gsim_user_take(int id)
{
	struct gd25_sim *found = NULL;
	struct gd25_sim *sim;

	mutex_lock(&gsim_user_lock);
	list_for_each_entry(sim, &gsim_user_chips, user_node) {
		if (sim->chip.id == id) {
			list_del(&sim->user_node);
			found = sim;
			break;
		}
	}
	mutex_unlock(&gsim_user_lock);

	return found;
}

static ssize_t gsim_new_write(struct file *file, const char __user *buf, size_t len, loff_t *pos)
{
	struct gsim_options options = { };
	char *line;
	int ret;

	line = gsim_debugfs_copy_line(buf, len);
	if (IS_ERR(line))
		return PTR_ERR(line);

	ret = gsim_options_parse(&options, strim(line));
	kfree(line);
	if (ret)
		return ret;

	ret = gsim_user_create(&options);
	if (ret)
		return ret;

	return len;
}

static const struct file_operations gsim_new_fops = {
	.owner = THIS_MODULE,
	.write = gsim_new_write,
};

static ssize_t gsim_delete_write(struct file *file, const char __user *buf, size_t len, loff_t *pos)
{
	struct gd25_sim *sim;
	char *line;
	int id, ret;

	line = gsim_debugfs_copy_line(buf, len);
	if (IS_ERR(line))
		return PTR_ERR(line);

	ret = kstrtoint(strim(line), 10, &id);
	kfree(line);
	if (ret || id < 0)
		return -EINVAL;

	sim = gsim_user_take(id);
	if (!sim)
		return -ENOENT;

	gd25_sim_destroy(sim);

	return len;
}

static const struct file_operations gsim_delete_fops = {
	.owner = THIS_MODULE,
	.write = gsim_delete_write,
};

static void gsim_exit(void)
{
	struct gd25_sim *sim, *next;

	/* Once these files have gone, nothing else can reach the list. */
	debugfs_remove(gsim_new_file);
	debugfs_remove(gsim_delete_file);

	list_for_each_entry_safe(sim, next, &gsim_user_chips, user_node) {
		list_del(&sim->user_node);
		gd25_sim_destroy(sim);
	}

	platform_driver_unregister(&gsim_driver);
	gsim_debugfs_exit();
}
module_exit(gsim_exit);

static int __init gsim_create_from_params(const char *part)
{
	int ret;

	ret = gsim_option_set(&gsim_module_options, "part", part);
	if (ret)
		return ret;

	return gsim_user_create(&gsim_module_options);
}

static int __init gsim_init(void)
{
	struct dentry *root;
	unsigned int i;
	int ret;

	root = gsim_debugfs_init();

	ret = platform_driver_register(&gsim_driver);
	if (ret) {
		gsim_debugfs_exit();
		return ret;
	}

	gsim_new_file = debugfs_create_file("new", 0200, root, NULL, &gsim_new_fops);
	gsim_delete_file = debugfs_create_file("delete", 0200, root, NULL, &gsim_delete_fops);

	for (i = 0; i < gsim_num_parts; i++) {
		ret = gsim_create_from_params(gsim_parts[i]);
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
