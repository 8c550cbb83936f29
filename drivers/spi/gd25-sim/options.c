// SPDX-License-Identifier: GPL-2.0
/*
 * Options in text, the same for module parameters, debugfs and the devicetree.
 * Setting one allocates nothing: built in, it happens before there is a heap.
 */

#include <linux/kernel.h>
#include <linux/moduleparam.h>
#include <linux/slab.h>
#include <linux/string.h>

#include "sim.h"

#define GSIM_MAX_PROPERTIES	16

struct gsim_options gsim_module_options;

/* In the order of the bits */
static const char * const gsim_flag_names[] = {
	"power-down", "qpi", "continuous", "continuous-dual", "wrap", "addr4", "bank1", "wel",
	"erasing", "programming", "erase-suspended", "program-suspended", "high-perf",
	"busy", "off", NULL
};

void gsim_format_flags(unsigned int flags, char *buf, size_t size)
{
	int bit, len = 0;

	strscpy(buf, "none", size);
	for (bit = 0; gsim_flag_names[bit]; bit++)
		if (flags & BIT(bit))
			len += scnprintf(buf + len, size - len, "%s%s", len ? "," : "",
					 gsim_flag_names[bit]);
}

/* Copies the next item of a list with commas. Returns false at its end. */
static bool gsim_next_item(const char **list, char *item, size_t size)
{
	size_t len;

	if (!**list)
		return false;

	len = strcspn(*list, ",");
	strscpy(item, *list, min(len + 1, size));
	*list += len + !!(*list)[len];

	return true;
}

int gsim_parse_flags(const char *text, unsigned int *flags)
{
	char name[24];
	int bit;

	for (*flags = 0; gsim_next_item(&text, name, sizeof(name)); *flags |= BIT(bit)) {
		bit = match_string(gsim_flag_names, -1, name);
		if (bit < 0)
			return bit;
	}

	return 0;
}

struct gsim_option {
	const char *name;
	int (*set)(struct gsim_options *options, const char *value, void *field, size_t size);
	size_t offset;
	size_t size;
};

static int gsim_set_uint(struct gsim_options *options, const char *value, void *field, size_t size)
{
	return kstrtouint(value, 0, field);
}

static int gsim_set_bool(struct gsim_options *options, const char *value, void *field, size_t size)
{
	return kstrtobool(value, field);
}

static int gsim_set_text(struct gsim_options *options, const char *value, void *field, size_t size)
{
	return strscpy(field, value, size) < 0 ? -EINVAL : 0;
}

static int gsim_set_state(struct gsim_options *options, const char *value, void *field, size_t size)
{
	return gsim_parse_flags(value, field);
}

static int gsim_set_status(struct gsim_options *options, const char *value, void *field,
			   size_t size)
{
	options->config.has_status = true;

	return kstrtouint(value, 0, field);
}

static int gsim_set_part(struct gsim_options *options, const char *value, void *field, size_t size)
{
	enum gd25_sim_part part;

	for (part = 0; gsim_model(part); part++) {
		if (!strcmp(value, gsim_model(part)->name)) {
			options->config.part = part;
			return 0;
		}
	}

	return -EINVAL;
}

static int gsim_set_opcodes(struct gsim_options *options, const char *value, void *field,
			    size_t size)
{
	u8 *opcode = memset(field, 0, size);
	char item[8];

	while (gsim_next_item(&value, item, sizeof(item)))
		if (!size-- || kstrtou8(item, 0, opcode++))
			return -EINVAL;

	return 0;
}

static int gsim_set_narrow(struct gsim_options *options, const char *value, void *field,
			   size_t size)
{
	static const char * const names[] = { "none", "no-data", "registers", "all" };
	int index = match_string(names, ARRAY_SIZE(names), value);

	options->config.narrow_commands = max(index, 0);

	return min(index, 0);
}

static int gsim_set_array_reads(struct gsim_options *options, const char *value, void *field,
				size_t size)
{
	static const char * const names[] = { "none", "aligned", "all" };
	int index = match_string(names, ARRAY_SIZE(names), value);

	options->config.array_reads = max(index, 0);

	return min(index, 0);
}

static int gsim_set_otp(struct gsim_options *options, const char *value, void *field, size_t size)
{
	size_t digits = strlen(value);

	if (digits % 2 || digits / 2 > size)
		return -EINVAL;

	options->otp_len = digits / 2;

	return hex2bin(field, value, options->otp_len);
}

#define GSIM_FIELD(name, field, type) \
	{ name, gsim_set_##type, (char *)&(field) - (char *)&gsim_module_options, sizeof(field) }
#define GSIM_OPTION(name, member, type)	GSIM_FIELD(name, gsim_module_options.member, type)
#define GSIM_CONFIG(name, type)	GSIM_OPTION(#name, config.name, type)

static const struct gsim_option gsim_option_table[] = {
	GSIM_CONFIG(part, part),
	GSIM_CONFIG(id, uint),
	GSIM_CONFIG(tx_lanes, uint),
	GSIM_CONFIG(rx_lanes, uint),
	GSIM_CONFIG(hz, uint),
	GSIM_CONFIG(max_transfer, uint),
	GSIM_CONFIG(addr3, bool),
	GSIM_CONFIG(unsupported, opcodes),
	GSIM_CONFIG(dirmap, bool),
	GSIM_CONFIG(plain, bool),
	GSIM_CONFIG(no_addr5, bool),
	GSIM_CONFIG(addr_window, uint),
	GSIM_CONFIG(narrow_header, bool),
	GSIM_CONFIG(shift_register, uint),
	GSIM_CONFIG(unmapped_max, uint),
	GSIM_CONFIG(sequencer, bool),
	GSIM_CONFIG(failing, opcodes),
	GSIM_CONFIG(narrow_writes, bool),
	GSIM_CONFIG(narrow_dirmap, bool),
	GSIM_CONFIG(narrow_unaligned, bool),
	GSIM_CONFIG(one_window, bool),
	GSIM_CONFIG(narrow_commands, narrow),
	GSIM_CONFIG(dummy_needs_read, bool),
	GSIM_CONFIG(dummy_needs_addr, bool),
	GSIM_CONFIG(always_dummy, bool),
	GSIM_CONFIG(long_dummy, bool),
	GSIM_CONFIG(array_reads, array_reads),
	GSIM_CONFIG(split_reads, uint),
	GSIM_CONFIG(keeps_clock, bool),
	GSIM_CONFIG(fixed_clock, bool),
	GSIM_CONFIG(no_max_hz, bool),
	GSIM_CONFIG(op_us, uint),
	GSIM_CONFIG(op_sleeps, bool),
	GSIM_CONFIG(waits_for_program, bool),
	GSIM_CONFIG(idle_low, bool),
	GSIM_CONFIG(float_last, bool),
	GSIM_CONFIG(time_pct, uint),
	GSIM_CONFIG(jitter_pct, uint),
	GSIM_CONFIG(resume_stall_us, uint),
	GSIM_CONFIG(no_uid, bool),
	GSIM_CONFIG(bus_time, bool),
	GSIM_CONFIG(wp_low, bool),
	GSIM_CONFIG(srp1, bool),
	GSIM_CONFIG(wrsr2, bool),
	GSIM_CONFIG(status, status),
	GSIM_CONFIG(state, state),
	GSIM_CONFIG(no_sfdp, bool),
	GSIM_CONFIG(reset_gpio, bool),
	GSIM_CONFIG(vcc, bool),
	GSIM_CONFIG(seed, uint),
	GSIM_CONFIG(no_device, bool),
	GSIM_OPTION("controller", controller, text),
	GSIM_OPTION("modalias", modalias, text),
	GSIM_OPTION("driver", driver, text),
	GSIM_OPTION("properties", properties, text),
	GSIM_OPTION("otp", otp, otp),
};

int gsim_option_set(struct gsim_options *options, const char *name, const char *value)
{
	int i;

	for (i = 0; value && i < ARRAY_SIZE(gsim_option_table); i++) {
		const struct gsim_option *option = &gsim_option_table[i];

		if (!strcmp(name, option->name))
			return option->set(options, value, (void *)options + option->offset,
					   option->size);
	}

	return -EINVAL;
}

/* Parses "name=value name=value". */
int gsim_options_parse(struct gsim_options *options, const char *text)
{
	char *copy, *rest, *name, *value;
	int ret = 0;

	copy = kstrdup(text, GFP_KERNEL);
	if (!copy)
		return -ENOMEM;

	for (rest = skip_spaces(copy); *rest && !ret;) {
		rest = next_arg(rest, &name, &value);
		ret = gsim_option_set(options, name, value);
		if (ret)
			pr_err(GSIM_NAME ": bad option %s=%s\n", name, value ?: "");
	}
	kfree(copy);

	return ret;
}

/* Gives each field of @config that is zero its value in @text. */
int gsim_options_fill(struct gd25_sim_config *config, const char *text)
{
	struct gsim_options defaults = {};
	int i, ret = gsim_options_parse(&defaults, text);

	BUILD_BUG_ON(offsetof(struct gsim_options, config));

	for (i = 0; !ret && i < ARRAY_SIZE(gsim_option_table); i++) {
		size_t offset = gsim_option_table[i].offset, size = gsim_option_table[i].size;

		if (offset < sizeof(*config) && !memchr_inv((void *)config + offset, 0, size))
			memcpy((void *)config + offset, (void *)&defaults + offset, size);
	}

	return ret;
}

/* Parses "flag+name:string". One kfree() releases the result. */
struct property_entry *gsim_options_properties(const struct gsim_options *options)
{
	struct {
		struct property_entry entries[GSIM_MAX_PROPERTIES + 1];
		char text[sizeof(options->properties)];
	} *list = kzalloc(sizeof(*list), GFP_KERNEL);
	char *rest, *name, *value;
	int n = 0;

	if (!list)
		return ERR_PTR(-ENOMEM);

	strscpy(list->text, options->properties, sizeof(list->text));
	for (rest = list->text; rest && *rest; n++) {
		if (n == GSIM_MAX_PROPERTIES) {
			kfree(list);
			return ERR_PTR(-EINVAL);
		}

		value = strsep(&rest, "+");
		name = strsep(&value, ":");
		list->entries[n] = value ? PROPERTY_ENTRY_STRING(name, value) :
					   PROPERTY_ENTRY_BOOL(name);
	}

	return list->entries;
}

static int gsim_param_set(const char *value, const struct kernel_param *kp)
{
	return gsim_option_set(&gsim_module_options, kp->arg, value);
}

static const struct kernel_param_ops gsim_param_ops = { .set = gsim_param_set };

#define GSIM_PARAM(name)	module_param_cb(name, &gsim_param_ops, #name, 0)

GSIM_PARAM(id);
MODULE_PARM_DESC(id, "JEDEC ID in place of the part's");
GSIM_PARAM(controller);
MODULE_PARM_DESC(controller, "Imitate a controller driver, such as aspeed-smc");
GSIM_PARAM(tx_lanes);
MODULE_PARM_DESC(tx_lanes, "Data lines to the chip: 1, 2 or 4 (default)");
GSIM_PARAM(rx_lanes);
MODULE_PARM_DESC(rx_lanes, "Data lines from the chip: 1, 2 or 4 (default)");
GSIM_PARAM(hz);
MODULE_PARM_DESC(hz, "Clock rate (default 50000000)");
GSIM_PARAM(max_transfer);
MODULE_PARM_DESC(max_transfer, "Most data bytes in one operation (default no limit)");
GSIM_PARAM(addr3);
MODULE_PARM_DESC(addr3, "The controller sends at most 3 address bytes");
GSIM_PARAM(unsupported);
MODULE_PARM_DESC(unsupported, "Opcodes that the controller refuses, such as 0x6b,0xeb");
GSIM_PARAM(dirmap);
MODULE_PARM_DESC(dirmap, "The controller has direct mappings for reading");
GSIM_PARAM(plain);
MODULE_PARM_DESC(plain, "The controller has no mem_ops");
GSIM_PARAM(no_addr5);
MODULE_PARM_DESC(no_addr5, "The controller sends at most 4 address bytes");
GSIM_PARAM(addr_window);
MODULE_PARM_DESC(addr_window, "The controller refuses addresses from this one on");
GSIM_PARAM(narrow_header);
MODULE_PARM_DESC(narrow_header, "Opcode, address and dummy on one line only; 0, 3 or 4 address bytes");
GSIM_PARAM(shift_register);
MODULE_PARM_DESC(shift_register, "Most bytes in a whole command, except array reads and programs");
GSIM_PARAM(unmapped_max);
MODULE_PARM_DESC(unmapped_max, "Most data bytes in an addressed operation that is not mapped");
GSIM_PARAM(sequencer);
MODULE_PARM_DESC(sequencer, "A fixed list of opcodes; the controller enables and awaits changes");
GSIM_PARAM(failing);
MODULE_PARM_DESC(failing, "Opcodes that the controller accepts, and then fails unless mapped");
GSIM_PARAM(narrow_writes);
MODULE_PARM_DESC(narrow_writes, "Outgoing data always goes on one line");
GSIM_PARAM(narrow_dirmap);
MODULE_PARM_DESC(narrow_dirmap, "A mapped read takes its data on the lines of its address");
GSIM_PARAM(narrow_unaligned);
MODULE_PARM_DESC(narrow_unaligned, "An unaligned or short read takes its data on one line");
GSIM_PARAM(one_window);
MODULE_PARM_DESC(one_window, "Every mapped read uses the command of the latest mapping");
GSIM_PARAM(narrow_commands);
MODULE_PARM_DESC(narrow_commands, "4-4-4 commands that go on one line: no-data, registers or all");
GSIM_PARAM(dummy_needs_read);
MODULE_PARM_DESC(dummy_needs_read, "A command that reads nothing loses its dummy clocks");
GSIM_PARAM(dummy_needs_addr);
MODULE_PARM_DESC(dummy_needs_addr, "A read without an address loses its dummy clocks");
GSIM_PARAM(always_dummy);
MODULE_PARM_DESC(always_dummy, "Every addressed read has 8 dummy clocks");
GSIM_PARAM(long_dummy);
MODULE_PARM_DESC(long_dummy, "A dummy byte takes 8 clocks on any number of lines");
GSIM_PARAM(array_reads);
MODULE_PARM_DESC(array_reads, "Reads that get the array whatever their opcode: aligned or all");
GSIM_PARAM(split_reads);
MODULE_PARM_DESC(split_reads, "An unmapped read is repeated at rising addresses, this many bytes each");
GSIM_PARAM(keeps_clock);
MODULE_PARM_DESC(keeps_clock, "The clock stays at the rate of the first operation");
GSIM_PARAM(fixed_clock);
MODULE_PARM_DESC(fixed_clock, "The controller refuses a clock below the board's");
GSIM_PARAM(no_max_hz);
MODULE_PARM_DESC(no_max_hz, "The device declares no highest rate, and runs at hz until one is set");
GSIM_PARAM(op_us);
MODULE_PARM_DESC(op_us, "Microseconds that the controller takes over each operation");
GSIM_PARAM(op_sleeps);
MODULE_PARM_DESC(op_sleeps, "The caller sleeps through an operation instead of spinning");
GSIM_PARAM(waits_for_program);
MODULE_PARM_DESC(waits_for_program, "The controller itself waits for the end of a program");
GSIM_PARAM(idle_low);
MODULE_PARM_DESC(idle_low, "Undriven lines read 0");
GSIM_PARAM(float_last);
MODULE_PARM_DESC(float_last, "Lines keep their last level during dummy clocks");
GSIM_PARAM(time_pct);
MODULE_PARM_DESC(time_pct, "Busy times in percent of typical (default 100)");
GSIM_PARAM(jitter_pct);
MODULE_PARM_DESC(jitter_pct, "Busy times vary at random by up to this many percent");
GSIM_PARAM(resume_stall_us);
MODULE_PARM_DESC(resume_stall_us, "Microseconds without progress after each resume");
GSIM_PARAM(no_uid);
MODULE_PARM_DESC(no_uid, "The chip does not know 4Bh");
GSIM_PARAM(bus_time);
MODULE_PARM_DESC(bus_time, "Operations take as long as their clocks");
GSIM_PARAM(wp_low);
MODULE_PARM_DESC(wp_low, "WP# is low");
GSIM_PARAM(srp1);
MODULE_PARM_DESC(srp1, "The chip was ordered with the SRP1 lock modes");
GSIM_PARAM(wrsr2);
MODULE_PARM_DESC(wrsr2, "A GD25Q256E accepts 01h with two bytes");
GSIM_PARAM(status);
MODULE_PARM_DESC(status, "Non-volatile status bits S23..S0");
GSIM_PARAM(state);
MODULE_PARM_DESC(state, "Starting state, such as qpi,power-down");
GSIM_PARAM(no_sfdp);
MODULE_PARM_DESC(no_sfdp, "The chip has no SFDP");
GSIM_PARAM(reset_gpio);
MODULE_PARM_DESC(reset_gpio, "Give the device a reset GPIO");
GSIM_PARAM(vcc);
MODULE_PARM_DESC(vcc, "Give the device a vcc regulator");
GSIM_PARAM(seed);
MODULE_PARM_DESC(seed, "Seed for torn data and the unique ID");
GSIM_PARAM(no_device);
MODULE_PARM_DESC(no_device, "Do not add the SPI device yet");
GSIM_PARAM(modalias);
MODULE_PARM_DESC(modalias, "Name of the SPI device (default the part's; spi-nor for stock)");
GSIM_PARAM(driver);
MODULE_PARM_DESC(driver, "driver_override of the SPI device");
GSIM_PARAM(properties);
MODULE_PARM_DESC(properties, "Properties of the SPI device, such as no-wp+label:boot");
GSIM_PARAM(otp);
MODULE_PARM_DESC(otp, "First bytes of the security registers, in hex");
