// SPDX-License-Identifier: GPL-2.0
/* Options in text, the same for module parameters, debugfs and the devicetree */

#include <linux/kernel.h>
#include <linux/moduleparam.h>
#include <linux/property.h>
#include <linux/slab.h>
#include <linux/string.h>

#include "model.h"
#include "options.h"

#define GSIM_MAX_PROPERTIES	16

/* Room for one item of a list */
#define GSIM_FLAG_NAME_LEN	24
#define GSIM_OPCODE_TEXT_LEN	8
#define GSIM_NUMBER_TEXT_LEN	8

struct gsim_flag_name {
	unsigned int flag;
	const char *name;
};

static const struct gsim_flag_name gsim_flag_names[] = {
	{ .flag = GD25_SIM_POWER_DOWN, .name = "power-down" },
	{ .flag = GD25_SIM_QPI, .name = "qpi" },
	{ .flag = GD25_SIM_CONTINUOUS, .name = "continuous" },
	{ .flag = GD25_SIM_CONTINUOUS_DUAL, .name = "continuous-dual" },
	{ .flag = GD25_SIM_WRAP, .name = "wrap" },
	{ .flag = GD25_SIM_ADDR4, .name = "addr4" },
	{ .flag = GD25_SIM_BANK1, .name = "bank1" },
	{ .flag = GD25_SIM_WEL, .name = "wel" },
	{ .flag = GD25_SIM_ERASING, .name = "erasing" },
	{ .flag = GD25_SIM_PROGRAMMING, .name = "programming" },
	{ .flag = GD25_SIM_ERASE_SUSPENDED, .name = "erase-suspended" },
	{ .flag = GD25_SIM_PROGRAM_SUSPENDED, .name = "program-suspended" },
	{ .flag = GD25_SIM_HIGH_PERF, .name = "high-perf" },
	{ .flag = GD25_SIM_BUSY, .name = "busy" },
	{ .flag = GD25_SIM_OFF, .name = "off" },
};

static const char * const gsim_narrow_names[] = {
	[GD25_SIM_NARROW_NONE] = "none",
	[GD25_SIM_NARROW_NO_DATA] = "no-data",
	[GD25_SIM_NARROW_REGISTERS] = "registers",
	[GD25_SIM_NARROW_ALL] = "all",
};

static const char * const gsim_array_reads_names[] = {
	[GD25_SIM_ARRAY_READS_NONE] = "none",
	[GD25_SIM_ARRAY_READS_ALIGNED] = "aligned",
	[GD25_SIM_ARRAY_READS_ALL] = "all",
};

enum gsim_option_type {
	GSIM_TYPE_BOOL,
	GSIM_TYPE_UINT,
	GSIM_TYPE_STATUS,	/* a number that also sets has_status */
	GSIM_TYPE_STATE,	/* a list from gsim_flag_names[] */
	GSIM_TYPE_OPCODES,	/* a list of numbers */
	GSIM_TYPE_LINES,	/* a list of one number for each line */
	GSIM_TYPE_PART,
	GSIM_TYPE_NARROW,
	GSIM_TYPE_ARRAY_READS,
};

static const size_t gsim_type_sizes[] = {
	[GSIM_TYPE_BOOL] = sizeof(bool),
	[GSIM_TYPE_UINT] = sizeof(unsigned int),
	[GSIM_TYPE_STATUS] = sizeof(unsigned int),
	[GSIM_TYPE_STATE] = sizeof(unsigned int),
	[GSIM_TYPE_OPCODES] = sizeof(u8[GD25_SIM_MAX_UNSUPPORTED]),
	[GSIM_TYPE_LINES] = sizeof(u16[GD25_SIM_NUM_LINES]),
	[GSIM_TYPE_PART] = sizeof(enum gd25_sim_part),
	[GSIM_TYPE_NARROW] = sizeof(enum gd25_sim_narrow),
	[GSIM_TYPE_ARRAY_READS] = sizeof(enum gd25_sim_array_reads),
};

/* An option that is a field of struct gd25_sim_config, under the same name */
struct gsim_option {
	const char *name;
	size_t offset;
	enum gsim_option_type type;
};

#define GSIM_OPTION(_field, _type) {				\
	.name = #_field,					\
	.offset = offsetof(struct gd25_sim_config, _field),	\
	.type = (_type),					\
}

static const struct gsim_option gsim_config_options[] = {
	GSIM_OPTION(part, GSIM_TYPE_PART),
	GSIM_OPTION(id, GSIM_TYPE_UINT),
	GSIM_OPTION(tx_lanes, GSIM_TYPE_UINT),
	GSIM_OPTION(rx_lanes, GSIM_TYPE_UINT),
	GSIM_OPTION(hz, GSIM_TYPE_UINT),
	GSIM_OPTION(max_transfer, GSIM_TYPE_UINT),
	GSIM_OPTION(addr3, GSIM_TYPE_BOOL),
	GSIM_OPTION(unsupported, GSIM_TYPE_OPCODES),
	GSIM_OPTION(dirmap, GSIM_TYPE_BOOL),
	GSIM_OPTION(plain, GSIM_TYPE_BOOL),
	GSIM_OPTION(no_addr5, GSIM_TYPE_BOOL),
	GSIM_OPTION(addr_window, GSIM_TYPE_UINT),
	GSIM_OPTION(narrow_header, GSIM_TYPE_BOOL),
	GSIM_OPTION(shift_register, GSIM_TYPE_UINT),
	GSIM_OPTION(unmapped_max, GSIM_TYPE_UINT),
	GSIM_OPTION(sequencer, GSIM_TYPE_BOOL),
	GSIM_OPTION(failing, GSIM_TYPE_OPCODES),
	GSIM_OPTION(narrow_writes, GSIM_TYPE_BOOL),
	GSIM_OPTION(narrow_dirmap, GSIM_TYPE_BOOL),
	GSIM_OPTION(narrow_unaligned, GSIM_TYPE_BOOL),
	GSIM_OPTION(one_window, GSIM_TYPE_BOOL),
	GSIM_OPTION(narrow_commands, GSIM_TYPE_NARROW),
	GSIM_OPTION(dummy_needs_read, GSIM_TYPE_BOOL),
	GSIM_OPTION(dummy_needs_addr, GSIM_TYPE_BOOL),
	GSIM_OPTION(always_dummy, GSIM_TYPE_BOOL),
	GSIM_OPTION(long_dummy, GSIM_TYPE_BOOL),
	GSIM_OPTION(array_reads, GSIM_TYPE_ARRAY_READS),
	GSIM_OPTION(split_reads, GSIM_TYPE_UINT),
	GSIM_OPTION(keeps_clock, GSIM_TYPE_BOOL),
	GSIM_OPTION(fixed_clock, GSIM_TYPE_BOOL),
	GSIM_OPTION(no_max_hz, GSIM_TYPE_BOOL),
	GSIM_OPTION(op_us, GSIM_TYPE_UINT),
	GSIM_OPTION(op_sleeps, GSIM_TYPE_BOOL),
	GSIM_OPTION(waits_for_program, GSIM_TYPE_BOOL),
	GSIM_OPTION(idle_low, GSIM_TYPE_BOOL),
	GSIM_OPTION(float_last, GSIM_TYPE_BOOL),
	GSIM_OPTION(keep_levels, GSIM_TYPE_BOOL),
	GSIM_OPTION(pull_ns, GSIM_TYPE_LINES),
	GSIM_OPTION(time_pct, GSIM_TYPE_UINT),
	GSIM_OPTION(jitter_pct, GSIM_TYPE_UINT),
	GSIM_OPTION(time_spread, GSIM_TYPE_BOOL),
	GSIM_OPTION(fast_blank, GSIM_TYPE_BOOL),
	GSIM_OPTION(erase_phases, GSIM_TYPE_BOOL),
	GSIM_OPTION(puw_us, GSIM_TYPE_UINT),
	GSIM_OPTION(no_id_in_suspend, GSIM_TYPE_BOOL),
	GSIM_OPTION(uid64, GSIM_TYPE_BOOL),
	GSIM_OPTION(untidy, GSIM_TYPE_BOOL),
	GSIM_OPTION(resume_stall_us, GSIM_TYPE_UINT),
	GSIM_OPTION(no_uid, GSIM_TYPE_BOOL),
	GSIM_OPTION(bus_time, GSIM_TYPE_BOOL),
	GSIM_OPTION(wp_low, GSIM_TYPE_BOOL),
	GSIM_OPTION(srp1, GSIM_TYPE_BOOL),
	GSIM_OPTION(wrsr2, GSIM_TYPE_BOOL),
	GSIM_OPTION(status, GSIM_TYPE_STATUS),
	GSIM_OPTION(state, GSIM_TYPE_STATE),
	GSIM_OPTION(no_sfdp, GSIM_TYPE_BOOL),
	GSIM_OPTION(reset_gpio, GSIM_TYPE_BOOL),
	GSIM_OPTION(vcc, GSIM_TYPE_BOOL),
	GSIM_OPTION(seed, GSIM_TYPE_UINT),
	GSIM_OPTION(no_device, GSIM_TYPE_BOOL),
};

/**
 * gsim_format_flags() - Name a chip's states
 * @flags: GD25_SIM_POWER_DOWN and so on
 * @buf: receives a list with commas, or "none"
 * @size: the room in @buf; GSIM_FLAGS_LEN holds any that a chip can be in
 *
 * Context: Any.
 */
void gsim_format_flags(unsigned int flags, char *buf, size_t size)
{
	const char *separator = "";
	unsigned int i;
	size_t len = 0;

	strscpy(buf, "none", size);

	for (i = 0; i < ARRAY_SIZE(gsim_flag_names); i++) {
		if (!(flags & gsim_flag_names[i].flag))
			continue;

		len += scnprintf(buf + len, size - len, "%s%s", separator, gsim_flag_names[i].name);
		separator = ",";
	}
}

/* Copies the first item of a list with commas, and returns the rest of the list. */
static const char *gsim_next_item(const char *list, char *item, size_t size)
{
	size_t len = strcspn(list, ",");

	strscpy(item, list, min(len + 1, size));

	list += len;
	if (*list == ',')
		list++;

	return list;
}

/* Returns 0 for an unknown name. */
static unsigned int gsim_find_flag(const char *name)
{
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(gsim_flag_names); i++) {
		if (!strcmp(name, gsim_flag_names[i].name))
			return gsim_flag_names[i].flag;
	}

	return 0;
}

/**
 * gsim_parse_flags() - Read a list of states
 * @text: their names, with commas
 * @flags: receives GD25_SIM_POWER_DOWN and so on
 *
 * Context: Any.
 * Return: 0, or -EINVAL for an unknown name.
 */
int gsim_parse_flags(const char *text, unsigned int *flags)
{
	char name[GSIM_FLAG_NAME_LEN];
	unsigned int flag;

	*flags = 0;

	while (*text) {
		text = gsim_next_item(text, name, sizeof(name));
		flag = gsim_find_flag(name);
		if (!flag)
			return -EINVAL;

		*flags |= flag;
	}

	return 0;
}

static int gsim_parse_opcodes(const char *text, u8 *opcodes)
{
	char item[GSIM_OPCODE_TEXT_LEN];
	unsigned int i;
	int ret;

	memset(opcodes, 0, GD25_SIM_MAX_UNSUPPORTED);

	for (i = 0; *text; i++) {
		if (i == GD25_SIM_MAX_UNSUPPORTED)
			return -EINVAL;

		/* A number that was cut short would be another opcode. */
		if (strcspn(text, ",") >= sizeof(item))
			return -EINVAL;

		text = gsim_next_item(text, item, sizeof(item));
		ret = kstrtou8(item, 0, &opcodes[i]);
		if (ret)
			return -EINVAL;
	}

	return 0;
}

static int gsim_parse_lines(const char *text, u16 *values)
{
	char item[GSIM_NUMBER_TEXT_LEN];
	unsigned int line;
	int ret;

	for (line = 0; line < GD25_SIM_NUM_LINES; line++) {
		if (strcspn(text, ",") >= sizeof(item))
			return -EINVAL;

		text = gsim_next_item(text, item, sizeof(item));
		ret = kstrtou16(item, 0, &values[line]);
		if (ret)
			return -EINVAL;
	}

	if (*text)
		return -EINVAL;

	return 0;
}

static int gsim_parse_part(const char *text, enum gd25_sim_part *part)
{
	enum gd25_sim_part i;

	for (i = 0; gsim_model(i); i++) {
		if (!strcmp(text, gsim_model(i)->name)) {
			*part = i;
			return 0;
		}
	}

	return -EINVAL;
}

static int gsim_parse_narrow(const char *text, enum gd25_sim_narrow *narrow)
{
	int index = match_string(gsim_narrow_names, ARRAY_SIZE(gsim_narrow_names), text);

	if (index < 0)
		return index;

	*narrow = index;

	return 0;
}

static int gsim_parse_array_reads(const char *text, enum gd25_sim_array_reads *array_reads)
{
	int index = match_string(gsim_array_reads_names, ARRAY_SIZE(gsim_array_reads_names), text);

	if (index < 0)
		return index;

	*array_reads = index;

	return 0;
}

static int gsim_config_set(struct gd25_sim_config *config, const struct gsim_option *option,
			   const char *text)
{
	void *field = (void *)config + option->offset;

	switch (option->type) {
	case GSIM_TYPE_BOOL:
		return kstrtobool(text, field);
	case GSIM_TYPE_UINT:
		return kstrtouint(text, 0, field);
	case GSIM_TYPE_STATUS:
		config->has_status = true;
		return kstrtouint(text, 0, field);
	case GSIM_TYPE_STATE:
		return gsim_parse_flags(text, field);
	case GSIM_TYPE_OPCODES:
		return gsim_parse_opcodes(text, field);
	case GSIM_TYPE_LINES:
		return gsim_parse_lines(text, field);
	case GSIM_TYPE_PART:
		return gsim_parse_part(text, field);
	case GSIM_TYPE_NARROW:
		return gsim_parse_narrow(text, field);
	case GSIM_TYPE_ARRAY_READS:
		return gsim_parse_array_reads(text, field);
	}

	return -EINVAL;
}

/**
 * gsim_config_fill() - Give the options that are still zero other values
 * @config: the options to complete
 * @defaults: those values. Its pointers are not copied
 *
 * Context: Any.
 */
void gsim_config_fill(struct gd25_sim_config *config, const struct gd25_sim_config *defaults)
{
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(gsim_config_options); i++) {
		const struct gsim_option *option = &gsim_config_options[i];
		size_t size = gsim_type_sizes[option->type];
		void *field = (void *)config + option->offset;

		if (!memchr_inv(field, 0, size))
			memcpy(field, (const void *)defaults + option->offset, size);
	}
}

static int gsim_copy_text(char *buf, const char *text, size_t size)
{
	if (strscpy(buf, text, size) < 0)
		return -EINVAL;

	return 0;
}

static int gsim_parse_otp(const char *text, struct gsim_options *options)
{
	size_t digits = strlen(text);

	if (digits % 2 || digits / 2 > sizeof(options->otp))
		return -EINVAL;

	options->otp_len = digits / 2;

	return hex2bin(options->otp, text, options->otp_len);
}

/**
 * gsim_option_set() - Set one option
 * @options: all of them
 * @name: which one
 * @value: its text; NULL is refused
 *
 * Context: Any. It must not allocate, because a built-in module gets its
 * parameters before there is a heap.
 * Return: 0, -EINVAL, or -ERANGE for a number that is too large.
 */
int gsim_option_set(struct gsim_options *options, const char *name, const char *value)
{
	unsigned int i;

	if (!value)
		return -EINVAL;

	if (!strcmp(name, "controller"))
		return gsim_copy_text(options->controller, value, sizeof(options->controller));
	if (!strcmp(name, "modalias"))
		return gsim_copy_text(options->modalias, value, sizeof(options->modalias));
	if (!strcmp(name, "driver"))
		return gsim_copy_text(options->driver, value, sizeof(options->driver));
	if (!strcmp(name, "properties"))
		return gsim_copy_text(options->properties, value, sizeof(options->properties));
	if (!strcmp(name, "otp"))
		return gsim_parse_otp(value, options);

	for (i = 0; i < ARRAY_SIZE(gsim_config_options); i++) {
		if (!strcmp(name, gsim_config_options[i].name))
			return gsim_config_set(&options->config, &gsim_config_options[i], value);
	}

	return -EINVAL;
}

/**
 * gsim_options_parse() - Set several options, and log the first that is bad
 * @options: all of them
 * @text: words of the form name=value
 *
 * Context: May sleep.
 * Return: 0, -ENOMEM, or the error of gsim_option_set().
 */
int gsim_options_parse(struct gsim_options *options, const char *text)
{
	char *copy, *rest, *name, *value;
	int ret = 0;

	copy = kstrdup(text, GFP_KERNEL);
	if (!copy)
		return -ENOMEM;

	rest = skip_spaces(copy);
	while (*rest) {
		rest = next_arg(rest, &name, &value);
		ret = gsim_option_set(options, name, value);
		if (ret) {
			pr_err(GSIM_NAME ": bad option %s=%s\n", name, value ? value : "");
			break;
		}
	}

	kfree(copy);

	return ret;
}

/* The entries come first, so that freeing them frees the text that they point into. */
struct gsim_property_list {
	struct property_entry entries[GSIM_MAX_PROPERTIES + 1];
	char text[GSIM_PROPERTIES_LEN];
};

/**
 * gsim_options_properties() - Make device properties of the "properties" option
 * @options: where it has the form flag+name:string
 *
 * Context: May sleep.
 * Return: a list that ends with an empty entry, for one kfree(), or an ERR_PTR().
 */
struct property_entry *gsim_options_properties(const struct gsim_options *options)
{
	struct gsim_property_list *list;
	char *rest, *name, *value;
	unsigned int i;

	list = kzalloc(sizeof(*list), GFP_KERNEL);
	if (!list)
		return ERR_PTR(-ENOMEM);

	strscpy(list->text, options->properties, sizeof(list->text));
	rest = list->text;

	for (i = 0; rest && *rest; i++) {
		if (i == GSIM_MAX_PROPERTIES) {
			kfree(list);
			return ERR_PTR(-EINVAL);
		}

		value = strsep(&rest, "+");
		name = strsep(&value, ":");
		if (value)
			list->entries[i] = PROPERTY_ENTRY_STRING(name, value);
		else
			list->entries[i] = PROPERTY_ENTRY_BOOL(name);
	}

	return list->entries;
}
