// SPDX-License-Identifier: GPL-2.0
/* For bug reports: the status, the commands, and the stock driver's two files. */

#include <linux/debugfs.h>
#include <linux/seq_file.h>

#include "gd25.h"

static struct dentry *gd25_debugfs_root;

/* A field's bits need not be adjacent: SUS is S15 and S10. */
static void gd25_show_field(struct seq_file *s, const char *name, u32 sr, unsigned long mask)
{
	int bit;

	if (!mask)
		return;

	seq_printf(s, "%-9s ", name);
	for (bit = __fls(mask); bit >= 0; bit--)
		if (mask & BIT(bit))
			seq_putc(s, sr & BIT(bit) ? '1' : '0');
	seq_putc(s, '\n');
}

static int gd25_status_show(struct seq_file *s, void *unused)
{
	struct gd25 *gd = s->private;
	const struct gd25_part *part = gd->part;
	u32 has = part->sr.settings;
	const struct {
		const char *name;
		u32 mask;
	} fields[] = {
		{ "WIP", GD25_SR_WIP }, { "WEL", GD25_SR_WEL }, { "BP", GD25_SR_BP },
		{ "CMP", part->sr.cmp }, { "SRP0", GD25_SR_SRP0 }, { "SRP1", part->sr.srp1 },
		{ "QE", GD25_SR_QE }, { "LB", part->sr.lb }, { "SUS", part->sr.sus },
		{ "ADS", part->sr.ads }, { "HPF", part->sr.hpf }, { "DC", part->sr.dc },
		{ "WPS", part->sr.wps }, { "PE", part->sr.pe }, { "EE", part->sr.ee },
		{ "ADP", GD25_SR_ADP & has }, { "DRV", GD25_SR_DRV & has },
		{ "HOLD/RST", GD25_SR_HOLD_RST & has },
	};
	struct gd25_range range;
	unsigned int i;
	u32 sr;
	int ret;

	ret = gd25_query(gd, &sr);
	if (ret)
		return ret;

	for (i = 0; i < hweight32(gd25_status_bits(part)) / BITS_PER_BYTE; i++)
		seq_printf(s, "SR%u       %02x\n", i + 1, (u8)(sr >> i * BITS_PER_BYTE));
	for (i = 0; i < ARRAY_SIZE(fields); i++)
		gd25_show_field(s, fields[i].name, sr, fields[i].mask);

	range = gd25_range_decode(part, sr);
	seq_printf(s, "protected %#x+%#x\n", range.start, range.len);
	return 0;
}
DEFINE_SHOW_ATTRIBUTE(gd25_status);

static void gd25_show_cmd(struct seq_file *s, const char *name, struct gd25_cmd cmd)
{
	seq_printf(s, "%-9s %02Xh %u-%u-%u, %u address bytes, %u dummy clocks\n", name,
		   cmd.opcode, cmd.cmd_lanes, cmd.addr_lanes, cmd.data_lanes, cmd.addr_bytes,
		   cmd.dummy_clocks);
}

static int gd25_commands_show(struct seq_file *s, void *unused)
{
	struct gd25 *gd = s->private;

	mutex_lock(&gd->lock);
	gd25_show_cmd(s, "read", gd->cmds.read);
	gd25_show_cmd(s, "program", gd->cmds.program);
	gd25_show_cmd(s, "erase 4K", gd25_commands_erase(gd, GD25_OP_ERASE_4K));
	gd25_show_cmd(s, "erase 32K", gd25_commands_erase(gd, GD25_OP_ERASE_32K));
	gd25_show_cmd(s, "erase 64K", gd25_commands_erase(gd, GD25_OP_ERASE_64K));
	seq_printf(s, "banked    %s\n", gd->cmds.banked ? "yes" : "no");
	seq_printf(s, "clock     %u Hz\n", gd->bus.mem->spi->max_speed_hz);
	mutex_unlock(&gd->lock);

	return 0;
}
DEFINE_SHOW_ATTRIBUTE(gd25_commands);

static void gd25_show_protocol(struct seq_file *s, const char *name, struct gd25_cmd cmd)
{
	seq_printf(s, " %s%uS-%uS-%uS\n", name, cmd.cmd_lanes, cmd.addr_lanes, cmd.data_lanes);
}

static int gd25_params_show(struct seq_file *s, void *unused)
{
	static const char * const erases[] = { "", "4 KiB", "32 KiB", "64 KiB", "chip" };
	struct gd25 *gd = s->private;
	const struct gd25_commands *cmds = &gd->cmds;
	enum gd25_op_type type;

	mutex_lock(&gd->lock);
	seq_printf(s, "name\t\t%s\nid\t\t%*ph\nsize\t\t%u MiB\n", gd->part->name, GD25_ID_LEN,
		   gd->part->id, gd->part->size / SZ_1M);
	seq_printf(s, "write size\t1\npage size\t%u\naddress nbytes\t%u\n", GD25_PAGE_SIZE,
		   cmds->read.addr_bytes);
	seq_printf(s, "\nopcodes\n read\t\t0x%02x\n  dummy cycles\t%u\n program\t0x%02x\n",
		   cmds->read.opcode, cmds->read.dummy_clocks, cmds->program.opcode);
	seq_puts(s, "\nprotocols\n");
	gd25_show_protocol(s, "read\t\t", cmds->read);
	gd25_show_protocol(s, "write\t\t", cmds->program);
	gd25_show_protocol(s, "register\t", gd25_cmd(0, 0, cmds->read.cmd_lanes));
	seq_puts(s, "\nerase commands\n");
	for (type = GD25_OP_ERASE_4K; type < GD25_OP_TYPES; type++)
		if (cmds->erases & BIT(type))
			seq_printf(s, " %02x (%s)\n", gd25_commands_erase(gd, type).opcode,
				   erases[type]);
	mutex_unlock(&gd->lock);

	return 0;
}
DEFINE_SHOW_ATTRIBUTE(gd25_params);

static int gd25_capabilities_show(struct seq_file *s, void *unused)
{
	struct gd25 *gd = s->private;
	struct gd25_cmd cmd;
	unsigned int i = 0;

	mutex_lock(&gd->lock);
	seq_puts(s, "Supported read modes by the flash\n");
	while (gd25_commands_next(gd, SPI_MEM_DATA_IN, &i, &cmd)) {
		gd25_show_protocol(s, "", cmd);
		seq_printf(s, "  opcode\t0x%02x\n  dummy cycles\t%u\n", cmd.opcode,
			   cmd.dummy_clocks);
	}

	seq_puts(s, "\nSupported page program modes by the flash\n");
	for (i = 0; gd25_commands_next(gd, SPI_MEM_DATA_OUT, &i, &cmd);) {
		gd25_show_protocol(s, "", cmd);
		seq_printf(s, "  opcode\t0x%02x\n", cmd.opcode);
	}
	mutex_unlock(&gd->lock);

	return 0;
}
DEFINE_SHOW_ATTRIBUTE(gd25_capabilities);

/* The parts that a board can name */
static int gd25_parts_show(struct seq_file *s, void *unused)
{
	const struct gd25_part *part;

	for (part = gd25_parts; part->name; part++)
		if (!part->unsure && (part == gd25_parts || strcmp(part->name, part[-1].name)))
			seq_printf(s, "%s %*phN\n", part->name, GD25_ID_LEN, part->id);

	return 0;
}
DEFINE_SHOW_ATTRIBUTE(gd25_parts);

void gd25_debugfs_add(struct gd25 *gd)
{
	gd->debugfs = debugfs_create_dir(dev_name(gd->dev), gd25_debugfs_root);
	debugfs_create_file("status", 0400, gd->debugfs, gd, &gd25_status_fops);
	debugfs_create_file("commands", 0400, gd->debugfs, gd, &gd25_commands_fops);
	debugfs_create_file("params", 0444, gd->debugfs, gd, &gd25_params_fops);
	debugfs_create_file("capabilities", 0444, gd->debugfs, gd, &gd25_capabilities_fops);
}

void gd25_debugfs_init(void)
{
	gd25_debugfs_root = debugfs_create_dir("spi-nor-gd25", NULL);
	debugfs_create_file("parts", 0444, gd25_debugfs_root, NULL, &gd25_parts_fops);
}

void gd25_debugfs_exit(void)
{
	debugfs_remove_recursive(gd25_debugfs_root);
}
