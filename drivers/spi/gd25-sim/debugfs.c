// SPDX-License-Identifier: GPL-2.0
/* The test interface for shell scripts */

#include <linux/debugfs.h>
#include <linux/kernel.h>
#include <linux/module.h>
#include <linux/seq_file.h>
#include <linux/slab.h>
#include <linux/string.h>
#include <linux/uaccess.h>

#include "module.h"

/* The most that one read or write of a memory moves */
#define GSIM_MAX_IO	SZ_64K

static struct dentry *gsim_root;

static int gsim_device_show(struct seq_file *s, void *unused)
{
	struct gd25_sim *sim = s->private;

	mutex_lock(&sim->device_lock);
	if (sim->spi)
		seq_printf(s, "%s\n", dev_name(&sim->spi->dev));
	mutex_unlock(&sim->device_lock);

	return 0;
}
DEFINE_SHOW_ATTRIBUTE(gsim_device);

static int gsim_state_show(struct seq_file *s, void *unused)
{
	struct gd25_sim *sim = s->private;
	struct gd25_sim_state state;
	char flags[GSIM_FLAGS_LEN];

	gd25_sim_get_state(sim, &state);
	gsim_format_flags(state.flags, flags, sizeof(flags));

	seq_printf(s, "part %s\n", sim->chip.model->name);
	seq_printf(s, "flags %s\n", flags);
	seq_printf(s, "status 0x%06x\n", state.status);
	seq_printf(s, "nv_status 0x%06x\n", state.nv_status);
	seq_printf(s, "protected 0x%08x 0x%08x\n", state.protect_start, state.protect_len);
	seq_printf(s, "last_op 0x%08x 0x%08x\n", state.op_start, state.op_len);
	seq_printf(s, "suspended_op 0x%08x 0x%08x\n", state.suspended_start, state.suspended_len);
	seq_printf(s, "bootable %d\n", gd25_sim_boot_read(sim, NULL, 0));

	return 0;
}
DEFINE_SHOW_ATTRIBUTE(gsim_state);

static int gsim_stats_show(struct seq_file *s, void *unused)
{
	struct gd25_sim *sim = s->private;
	const struct gd25_sim_stats *stats = &sim->chip.stats;
	unsigned int i;

	gsim_chip_lock(&sim->chip);

	seq_printf(s, "ops %u\n", stats->ops);
	seq_printf(s, "ignored %u\n", stats->ignored);
	seq_printf(s, "dirmap_reads %u\n", stats->dirmap_reads);
	seq_printf(s, "nv_writes %u\n", stats->nv_writes);
	seq_printf(s, "volatile_writes %u\n", stats->volatile_writes);
	seq_printf(s, "programs %u\n", stats->programs);
	seq_printf(s, "erases %u\n", stats->erases);
	seq_printf(s, "suspends %u\n", stats->suspends);
	seq_printf(s, "resets %u\n", stats->resets);
	seq_printf(s, "power_cuts %u\n", stats->power_cuts);
	seq_printf(s, "torn %u\n", stats->torn);
	seq_printf(s, "bus_ns %llu\n", stats->bus_ns);
	seq_printf(s, "max_hz %u\n", stats->max_hz);
	seq_printf(s, "violations %u\n", stats->violations);
	seq_printf(s, "last_violation %s\n", stats->last_violation);

	for (i = 0; i < ARRAY_SIZE(stats->opcode); i++) {
		if (stats->opcode[i])
			seq_printf(s, "op_%02x %u\n", i, stats->opcode[i]);
	}

	gsim_chip_unlock(&sim->chip);

	return 0;
}
DEFINE_SHOW_ATTRIBUTE(gsim_stats);

static void gsim_show_op(struct seq_file *s, const struct gd25_sim_op *op)
{
	int data_len = min_t(u32, op->len, sizeof(op->data));

	seq_printf(s, "%llu %02x %u-%u-%u", op->time_ns, op->opcode, op->cmd_lanes, op->addr_lanes,
		   op->data_lanes);
	if (op->addr_bytes)
		seq_printf(s, " addr=%0*llx", 2 * op->addr_bytes, op->addr);
	if (op->dummy_clocks)
		seq_printf(s, " dummy=%u", op->dummy_clocks);
	if (op->len)
		seq_printf(s, " len=%u data=%*phN", op->len, data_len, op->data);
	if (op->error)
		seq_printf(s, " error=%d", op->error);
	if (op->ignored)
		seq_puts(s, " ignored");
	seq_putc(s, '\n');
}

static int gsim_log_show(struct seq_file *s, void *unused)
{
	struct gd25_sim *sim = s->private;
	struct gd25_sim_op op;
	unsigned int i;

	for (i = 0; gd25_sim_log(sim, i, &op); i++)
		gsim_show_op(s, &op);

	return 0;
}
DEFINE_SHOW_ATTRIBUTE(gsim_log);

static const char * const gsim_space_names[] = {
	[GD25_SIM_ARRAY] = "array",
	[GD25_SIM_OTP] = "otp",
	[GD25_SIM_UID] = "uid",
	[GD25_SIM_SFDP] = "sfdp",
};

/* A file's name says which memory it shows, since its private data is the chip. */
static enum gd25_sim_space gsim_file_space(const struct file *file)
{
	const char *name = file->f_path.dentry->d_name.name;

	return match_string(gsim_space_names, ARRAY_SIZE(gsim_space_names), name);
}

static ssize_t gsim_space_read(struct file *file, char __user *buf, size_t len, loff_t *pos)
{
	enum gd25_sim_space space = gsim_file_space(file);
	struct gd25_sim *sim = file->private_data;
	u32 size = gsim_store_size(&sim->chip.store, space);
	ssize_t ret;
	void *bytes;

	if (*pos >= size)
		return 0;

	len = min_t(size_t, len, size - *pos);
	len = min_t(size_t, len, GSIM_MAX_IO);
	bytes = kvmalloc(len, GFP_KERNEL);
	if (!bytes)
		return -ENOMEM;

	ret = gd25_sim_peek(sim, space, *pos, bytes, len);
	if (ret)
		goto out_free;

	if (copy_to_user(buf, bytes, len)) {
		ret = -EFAULT;
		goto out_free;
	}

	*pos += len;
	ret = len;

out_free:
	kvfree(bytes);

	return ret;
}

static ssize_t gsim_space_write(struct file *file, const char __user *buf, size_t len, loff_t *pos)
{
	enum gd25_sim_space space = gsim_file_space(file);
	struct gd25_sim *sim = file->private_data;
	u32 size = gsim_store_size(&sim->chip.store, space);
	void *bytes;
	int ret;

	if (*pos >= size)
		return -ENOSPC;

	len = min_t(size_t, len, size - *pos);
	len = min_t(size_t, len, GSIM_MAX_IO);
	bytes = vmemdup_user(buf, len);
	if (IS_ERR(bytes))
		return PTR_ERR(bytes);

	ret = gd25_sim_poke(sim, space, *pos, bytes, len);
	kvfree(bytes);
	if (ret)
		return ret;

	*pos += len;

	return len;
}

static const struct file_operations gsim_space_fops = {
	.owner = THIS_MODULE,
	.open = simple_open,
	.read = gsim_space_read,
	.write = gsim_space_write,
	.llseek = default_llseek,
};

/**
 * gsim_debugfs_copy_line() - Fetch the text of one write, which is one command
 * @buf: the user's bytes
 * @len: their number
 *
 * Context: May sleep.
 * Return: a string to kfree(), or an ERR_PTR().
 */
char *gsim_debugfs_copy_line(const char __user *buf, size_t len)
{
	if (len >= PAGE_SIZE)
		return ERR_PTR(-EINVAL);

	return memdup_user_nul(buf, len);
}

static ssize_t gsim_control_write(struct file *file, const char __user *buf, size_t len,
				  loff_t *pos)
{
	char *line;
	int ret;

	line = gsim_debugfs_copy_line(buf, len);
	if (IS_ERR(line))
		return PTR_ERR(line);

	ret = gsim_control(file->private_data, strim(line));
	kfree(line);
	if (ret)
		return ret;

	return len;
}

static const struct file_operations gsim_control_fops = {
	.owner = THIS_MODULE,
	.open = simple_open,
	.write = gsim_control_write,
};

/**
 * gsim_debugfs_add() - Give a chip its directory
 * @sim: the chip
 *
 * Context: May sleep. After gsim_debugfs_init().
 */
void gsim_debugfs_add(struct gd25_sim *sim)
{
	char name[sizeof("-2147483648")];
	enum gd25_sim_space space;
	struct dentry *dir;

	snprintf(name, sizeof(name), "%d", sim->chip.id);
	dir = debugfs_create_dir(name, gsim_root);
	sim->debugfs = dir;

	debugfs_create_file("device", 0444, dir, sim, &gsim_device_fops);
	debugfs_create_file("state", 0444, dir, sim, &gsim_state_fops);
	debugfs_create_file("stats", 0444, dir, sim, &gsim_stats_fops);
	debugfs_create_file("log", 0400, dir, sim, &gsim_log_fops);
	debugfs_create_file("control", 0200, dir, sim, &gsim_control_fops);

	for (space = 0; space < ARRAY_SIZE(gsim_space_names); space++)
		debugfs_create_file_size(gsim_space_names[space], 0600, dir, sim, &gsim_space_fops,
					 gsim_store_size(&sim->chip.store, space));
}

/**
 * gsim_debugfs_remove() - Take a chip's directory away, if it has one
 * @sim: the chip
 *
 * Context: May sleep, until the files' users have left. Hold none of the chip's locks.
 */
void gsim_debugfs_remove(struct gd25_sim *sim)
{
	debugfs_remove(sim->debugfs);
	sim->debugfs = NULL;
}

static int gsim_violations_show(struct seq_file *s, void *unused)
{
	seq_printf(s, "%u\n", gsim_total_violations());

	return 0;
}
DEFINE_SHOW_ATTRIBUTE(gsim_violations);

static int gsim_controllers_show(struct seq_file *s, void *unused)
{
	unsigned int i;

	for (i = 0; gd25_sim_controller_name(i); i++)
		seq_printf(s, "%s\n", gd25_sim_controller_name(i));

	return 0;
}
DEFINE_SHOW_ATTRIBUTE(gsim_controllers);

/**
 * gsim_debugfs_init() - Make the module's directory
 *
 * Context: Module load, before there is any chip.
 * Return: the directory. As usual with debugfs, it needs no check for errors.
 */
struct dentry *gsim_debugfs_init(void)
{
	gsim_root = debugfs_create_dir(GSIM_NAME, NULL);
	debugfs_create_file("controllers", 0444, gsim_root, NULL, &gsim_controllers_fops);
	debugfs_create_file("violations", 0444, gsim_root, NULL, &gsim_violations_fops);

	return gsim_root;
}

/**
 * gsim_debugfs_exit() - Remove the module's directory
 *
 * Context: Module unload, after the last chip has gone.
 */
void gsim_debugfs_exit(void)
{
	debugfs_remove(gsim_root);
}
