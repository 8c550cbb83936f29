// SPDX-License-Identifier: GPL-2.0
/* The commands of a chip's "control" file: a name, and up to two arguments */

#include <linux/kernel.h>
#include <linux/string.h>

#include "module.h"

static const char * const gsim_fault_names[GD25_SIM_NUM_FAULTS] = {
	[GD25_SIM_STUCK_BUSY] = "stuck_busy",
	[GD25_SIM_PROGRAM_FAIL] = "program_fail",
	[GD25_SIM_ERASE_FAIL] = "erase_fail",
	[GD25_SIM_IGNORE_WREN] = "ignore_wren",
	[GD25_SIM_IGNORE_WRITE] = "ignore_write",
	[GD25_SIM_IGNORE_STATUS] = "ignore_status",
	[GD25_SIM_IGNORE_SUSPEND] = "ignore_suspend",
	[GD25_SIM_IGNORE_RESUME] = "ignore_resume",
	[GD25_SIM_IGNORE_EAR] = "ignore_ear",
	[GD25_SIM_BUS_FF] = "bus_ff",
	[GD25_SIM_BUS_00] = "bus_00",
};

static int gsim_control_fault(struct gd25_sim *sim, const char *name, unsigned int count)
{
	int index = match_string(gsim_fault_names, ARRAY_SIZE(gsim_fault_names), name);

	if (index < 0)
		return index;

	gd25_sim_inject(sim, index, count);

	return 0;
}

static int gsim_control_enter(struct gd25_sim *sim, const char *list)
{
	unsigned int flags;
	int ret;

	ret = gsim_parse_flags(list, &flags);
	if (ret)
		return ret;

	return gd25_sim_enter(sim, flags);
}

static int gsim_control_without_value(struct gd25_sim *sim, const char *name)
{
	/* The devices of a chip from the devicetree are not the simulator's to add or remove. */
	bool owns_devices = sim->pdev;

	if (!strcmp(name, "finish"))
		gd25_sim_finish(sim);
	else if (!strcmp(name, "clear_stats"))
		gd25_sim_clear_stats(sim);
	else if (!strcmp(name, "power_cycle"))
		gd25_sim_power_cycle(sim);
	else if (owns_devices && !strcmp(name, "add_device"))
		return gd25_sim_add_device(sim);
	else if (owns_devices && !strcmp(name, "remove_device"))
		gd25_sim_remove_device(sim);
	else if (owns_devices && !strcmp(name, "remove_controller"))
		gd25_sim_remove_controller(sim);
	else
		return gsim_control_fault(sim, name, GD25_SIM_ALWAYS);

	return 0;
}

static int gsim_control_with_count(struct gd25_sim *sim, const char *name, unsigned int value,
				   unsigned int count)
{
	if (!strcmp(name, "fail_before"))
		gd25_sim_fail_op(sim, value, count, false);
	else if (!strcmp(name, "fail_after"))
		gd25_sim_fail_op(sim, value, count, true);
	else if (!strcmp(name, "corrupt_status"))
		gd25_sim_corrupt_status(sim, value, count);
	else if (!strcmp(name, "busy_us"))
		gd25_sim_set_busy_us(sim, value, count);
	else if (!strcmp(name, "dip_at") && value <= GSIM_PERMILLE)
		gd25_sim_dip_at(sim, value, count);
	else
		return -EINVAL;

	return 0;
}

static bool gsim_is_fault(const char *name)
{
	return match_string(gsim_fault_names, ARRAY_SIZE(gsim_fault_names), name) >= 0;
}

static int gsim_control_with_value(struct gd25_sim *sim, const char *name, unsigned int value)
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
	else if (gsim_is_fault(name))
		return gsim_control_fault(sim, name, value);
	else
		return gsim_control_with_count(sim, name, value, 1);

	return 0;
}

/**
 * gsim_control() - Run one command
 * @sim: the chip
 * @line: the command, with one space between its words; it is cut up in place
 *
 * Context: May sleep. Takes the chip's lock or the device lock.
 * Return: 0, -EINVAL or -ERANGE for a bad line, or the command's own error.
 */
int gsim_control(struct gd25_sim *sim, char *line)
{
	const char *name, *first, *second;
	unsigned int value, count;
	int ret;

	name = strsep(&line, " ");
	first = strsep(&line, " ");
	second = line;

	if (!first)
		return gsim_control_without_value(sim, name);
	if (!second && !strcmp(name, "enter"))
		return gsim_control_enter(sim, first);

	ret = kstrtouint(first, 0, &value);
	if (ret)
		return -EINVAL;

	if (!second)
		return gsim_control_with_value(sim, name, value);

	ret = kstrtouint(second, 0, &count);
	if (ret)
		return ret;

	return gsim_control_with_count(sim, name, value, count);
}
