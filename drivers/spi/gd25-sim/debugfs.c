// SPDX-License-Identifier: GPL-2.0
/* The test interface for shell scripts */

#include <linux/debugfs.h>
#include <linux/kernel.h>
#include <linux/module.h>
#include <linux/seq_file.h>
#include <linux/slab.h>
#include <linux/string.h>
#include <linux/uaccess.h>

#include "sim.h"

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

	seq_printf(s, "part %s\nflags %s\n", sim->model->name, flags);
	seq_printf(s, "status 0x%06x\nnv_status 0x%06x\n", state.status, state.nv_status);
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
	const struct gd25_sim_stats *st = &sim->stats;
	int i;

	gsim_lock(sim);
	seq_printf(s, "ops %u\nignored %u\ndirmap_reads %u\nnv_writes %u\nvolatile_writes %u\n",
		   st->ops, st->ignored, st->dirmap_reads, st->nv_writes, st->volatile_writes);
	seq_printf(s, "programs %u\nerases %u\nsuspends %u\nresets %u\npower_cuts %u\ntorn %u\n",
		   st->programs, st->erases, st->suspends, st->resets, st->power_cuts, st->torn);
	seq_printf(s, "bus_ns %llu\nmax_hz %u\nviolations %u\nlast_violation %s\n",
		   st->bus_ns, st->max_hz, st->violations, st->last_violation);
	for (i = 0; i < ARRAY_SIZE(st->opcode); i++)
		if (st->opcode[i])
			seq_printf(s, "op_%02x %u\n", i, st->opcode[i]);
	gsim_unlock(sim);

	return 0;
}
DEFINE_SHOW_ATTRIBUTE(gsim_stats);

static int gsim_log_show(struct seq_file *s, void *unused)
{
	struct gd25_sim_op op;
	unsigned int i;

	for (i = 0; gd25_sim_log(s->private, i, &op); i++) {
		seq_printf(s, "%llu %02x %u-%u-%u", op.time_ns, op.opcode,
			   op.cmd_lanes, op.addr_lanes, op.data_lanes);
		if (op.addr_bytes)
			seq_printf(s, " addr=%0*llx", 2 * op.addr_bytes, op.addr);
		if (op.dummy_clocks)
			seq_printf(s, " dummy=%u", op.dummy_clocks);
		if (op.len)
			seq_printf(s, " len=%u data=%*phN", op.len,
				   (int)min_t(u32, op.len, sizeof(op.data)), op.data);
		if (op.error)
			seq_printf(s, " error=%d", op.error);
		seq_puts(s, op.ignored ? " ignored\n" : "\n");
	}

	return 0;
}
DEFINE_SHOW_ATTRIBUTE(gsim_log);

/* In the order of enum gd25_sim_space */
static const char * const gsim_space_names[] = { "array", "otp", "uid", "sfdp" };

static ssize_t gsim_space_io(struct file *file, char __user *to, const char __user *from,
			     size_t len, loff_t *pos)
{
	struct gd25_sim *sim = file->private_data;
	int space = match_string(gsim_space_names, ARRAY_SIZE(gsim_space_names),
				 file->f_path.dentry->d_name.name);
	u32 size = gsim_store_size(sim, space);
	void *buf;
	int ret;

	if (*pos >= size)
		return to ? 0 : -ENOSPC;

	len = min_t(size_t, min_t(size_t, len, SZ_64K), size - *pos);
	buf = kvmalloc(len, GFP_KERNEL);
	if (!buf)
		return -ENOMEM;

	if (to)
		ret = gd25_sim_peek(sim, space, *pos, buf, len) ?:
		      copy_to_user(to, buf, len) ? -EFAULT : 0;
	else
		ret = copy_from_user(buf, from, len) ? -EFAULT :
		      gd25_sim_poke(sim, space, *pos, buf, len);
	kvfree(buf);
	if (ret)
		return ret;

	*pos += len;

	return len;
}

static ssize_t gsim_space_read(struct file *file, char __user *buf, size_t len, loff_t *pos)
{
	return gsim_space_io(file, buf, NULL, len, pos);
}

static ssize_t gsim_space_write(struct file *file, const char __user *buf, size_t len, loff_t *pos)
{
	return gsim_space_io(file, NULL, buf, len, pos);
}

static const struct file_operations gsim_space_fops = {
	.owner = THIS_MODULE,
	.open = simple_open,
	.read = gsim_space_read,
	.write = gsim_space_write,
	.llseek = default_llseek,
};

/* In the order of enum gd25_sim_fault */
static const char * const gsim_fault_names[GD25_SIM_NUM_FAULTS] = {
	"stuck_busy", "program_fail", "erase_fail", "ignore_wren", "ignore_write", "ignore_status",
	"ignore_suspend", "ignore_resume", "ignore_ear", "bus_ff", "bus_00",
};

static int gsim_control_0(struct gd25_sim *sim, const char *name)
{
	if (!strcmp(name, "finish"))
		gd25_sim_finish(sim);
	else if (!strcmp(name, "clear_stats"))
		gd25_sim_clear_stats(sim);
	else if (!strcmp(name, "power_cycle"))
		gd25_sim_power_cycle(sim);
	else if (sim->pdev && !strcmp(name, "add_device"))
		return gd25_sim_add_device(sim);
	else if (sim->pdev && !strcmp(name, "remove_device"))
		gd25_sim_remove_device(sim);
	else if (sim->pdev && !strcmp(name, "remove_controller"))
		gd25_sim_remove_controller(sim);
	else
		return -EINVAL;

	return 0;
}

static int gsim_control_2(struct gd25_sim *sim, const char *name, u32 value, u32 count)
{
	if (!strcmp(name, "fail_before"))
		gd25_sim_fail_op(sim, value, count, false);
	else if (!strcmp(name, "fail_after"))
		gd25_sim_fail_op(sim, value, count, true);
	else if (!strcmp(name, "corrupt_status"))
		gd25_sim_corrupt_status(sim, value, count);
	else
		return -EINVAL;

	return 0;
}

static int gsim_control_1(struct gd25_sim *sim, const char *name, u32 value)
{
	if (!strcmp(name, "status"))
		gd25_sim_set_status(sim, value);
	else if (!strcmp(name, "volatile_status"))
		gd25_sim_set_volatile_status(sim, value);
	else if (!strcmp(name, "wp_low"))
		gd25_sim_set_wp(sim, value);
	else if (!strcmp(name, "time_pct"))
		gd25_sim_set_time_pct(sim, value);
	else if (!strcmp(name, "quiet"))
		gd25_sim_set_quiet(sim, value);
	else if (!strcmp(name, "power"))
		gd25_sim_set_power(sim, value);
	else if (!strcmp(name, "sleep_cuts_power"))
		WRITE_ONCE(sim->sleep_cuts_power, value);
	else if (!strcmp(name, "cut_power"))
		gd25_sim_cut_power(sim, value);
	else
		return gsim_control_2(sim, name, value, 1);

	return 0;
}

static int gsim_control(void *sim, char *line)
{
	const char *name = strsep(&line, " "), *arg = strsep(&line, " ");
	int fault = match_string(gsim_fault_names, GD25_SIM_NUM_FAULTS, name);
	unsigned int value = GD25_SIM_ALWAYS, count;

	if (arg && !line && !strcmp(name, "enter"))
		return gsim_parse_flags(arg, &value) ?: gd25_sim_enter(sim, value);
	if (arg && kstrtouint(arg, 0, &value))
		return -EINVAL;
	if (line)
		return kstrtouint(line, 0, &count) ?: gsim_control_2(sim, name, value, count);
	if (fault < 0)
		return arg ? gsim_control_1(sim, name, value) : gsim_control_0(sim, name);

	gd25_sim_inject(sim, fault, value);

	return 0;
}

/* One write is one line for @run. */
ssize_t gsim_debugfs_command(const char __user *buf, size_t len,
			     int (*run)(void *data, char *line), void *data)
{
	char *text;
	int ret;

	if (len >= PAGE_SIZE)
		return -EINVAL;

	text = memdup_user_nul(buf, len);
	if (IS_ERR(text))
		return PTR_ERR(text);

	ret = run(data, strim(text));
	kfree(text);

	return ret ?: len;
}

static ssize_t gsim_control_write(struct file *file, const char __user *buf, size_t len,
				  loff_t *pos)
{
	return gsim_debugfs_command(buf, len, gsim_control, file->private_data);
}

static const struct file_operations gsim_control_fops = {
	.owner = THIS_MODULE,
	.open = simple_open,
	.write = gsim_control_write,
};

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

void gsim_debugfs_add(struct gd25_sim *sim)
{
	struct dentry *dir;
	char name[12];
	int i;

	snprintf(name, sizeof(name), "%d", sim->id);
	dir = debugfs_create_dir(name, gsim_root);
	sim->debugfs = dir;

	debugfs_create_file("device", 0444, dir, sim, &gsim_device_fops);
	debugfs_create_file("state", 0444, dir, sim, &gsim_state_fops);
	debugfs_create_file("stats", 0444, dir, sim, &gsim_stats_fops);
	debugfs_create_file("log", 0400, dir, sim, &gsim_log_fops);
	debugfs_create_file("control", 0200, dir, sim, &gsim_control_fops);
	for (i = 0; i < ARRAY_SIZE(gsim_space_names); i++)
		debugfs_create_file_size(gsim_space_names[i], 0600, dir, sim, &gsim_space_fops,
					 gsim_store_size(sim, i));
}

struct dentry *gsim_debugfs_init(void)
{
	gsim_root = debugfs_create_dir(GSIM_NAME, NULL);
	debugfs_create_file("controllers", 0444, gsim_root, NULL, &gsim_controllers_fops);
	debugfs_create_file("violations", 0444, gsim_root, NULL, &gsim_violations_fops);

	return gsim_root;
}

void gsim_debugfs_exit(void)
{
	debugfs_remove(gsim_root);
}
