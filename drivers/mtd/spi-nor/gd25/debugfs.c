// SPDX-License-Identifier: GPL-2.0
/* The decoded status registers and the commands in use, for bug reports. */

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
	u32 sr3 = part->has_sr3 ? ~0 : 0;
	const struct {
		const char *name;
		u32 mask;
	} fields[] = {
		{ "WIP", GD25_SR_WIP }, { "WEL", GD25_SR_WEL }, { "BP", GD25_SR_BP },
		{ "CMP", part->sr.cmp }, { "SRP0", GD25_SR_SRP0 }, { "SRP1", part->sr.srp1 },
		{ "QE", GD25_SR_QE }, { "LB", part->sr.lb }, { "SUS", part->sr.sus },
		{ "ADS", part->sr.ads }, { "HPF", part->sr.hpf }, { "DC", GD25_SR_DC & sr3 },
		{ "PE", GD25_SR_PE & sr3 }, { "EE", GD25_SR_EE & sr3 },
		{ "ADP", GD25_SR_ADP & sr3 }, { "DRV", GD25_SR_DRV & sr3 },
		{ "HOLD/RST", GD25_SR_HOLD_RST & sr3 },
	};
	struct gd25_range range;
	unsigned int i;
	u32 sr;
	int ret;

	ret = gd25_query(gd, &sr);
	if (ret)
		return ret;

	for (i = 0; i < (part->has_sr3 ? 3 : 2); i++)
		seq_printf(s, "SR%u       %02x\n", i + 1, (u8)(sr >> i * BITS_PER_BYTE));
	for (i = 0; i < ARRAY_SIZE(fields); i++)
		gd25_show_field(s, fields[i].name, sr, fields[i].mask);

	range = gd25_protect_decode(part, sr);
	seq_printf(s, "protected %#x+%#x\n", range.start, range.len);
	return 0;
}
DEFINE_SHOW_ATTRIBUTE(gd25_status);

static void gd25_show_cmd(struct seq_file *s, const char *name, struct gd25_cmd cmd)
{
	seq_printf(s, "%-9s %02Xh %u-%u-%u, %u address bytes%s, %u dummy clocks\n", name,
		   cmd.opcode, cmd.cmd_lanes, cmd.addr_lanes, cmd.data_lanes, cmd.addr_bytes,
		   cmd.mode_byte ? ", mode byte" : "", cmd.dummy_clocks);
}

static int gd25_commands_show(struct seq_file *s, void *unused)
{
	struct gd25 *gd = s->private;

	mutex_lock(&gd->lock);
	gd25_show_cmd(s, "read", gd->read);
	gd25_show_cmd(s, "program", gd->program);
	gd25_show_cmd(s, "erase 4K", gd25_commands_erase(gd, GD25_OP_ERASE_4K));
	gd25_show_cmd(s, "erase 32K", gd25_commands_erase(gd, GD25_OP_ERASE_32K));
	gd25_show_cmd(s, "erase 64K", gd25_commands_erase(gd, GD25_OP_ERASE_64K));
	seq_printf(s, "banked    %s\n", gd->banked ? "yes" : "no");
	seq_printf(s, "clock     %u Hz\n", gd->mem->spi->max_speed_hz);
	mutex_unlock(&gd->lock);

	return 0;
}
DEFINE_SHOW_ATTRIBUTE(gd25_commands);

void gd25_debugfs_add(struct gd25 *gd)
{
	gd->debugfs = debugfs_create_dir(dev_name(gd->dev), gd25_debugfs_root);
	debugfs_create_file("status", 0400, gd->debugfs, gd, &gd25_status_fops);
	debugfs_create_file("commands", 0400, gd->debugfs, gd, &gd25_commands_fops);
}

void gd25_debugfs_init(void)
{
	gd25_debugfs_root = debugfs_create_dir("spi-nor-gd25", NULL);
}

void gd25_debugfs_exit(void)
{
	debugfs_remove_recursive(gd25_debugfs_root);
}
