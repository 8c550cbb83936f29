// SPDX-License-Identifier: GPL-2.0
/* For bug reports: the status, the commands, and the stock driver's two files. */

#include <linux/bitfield.h>
#include <linux/debugfs.h>
#include <linux/seq_file.h>
#include <linux/string_helpers.h>

#include "driver.h"

static struct dentry *gd25_debugfs_root;

/* A field's bits need not be adjacent: SUS is S15 and S10. A part that lacks it has no mask. */
static void gd25_show_field(struct seq_file *s, const char *name, u32 sr, unsigned long mask)
{
	int bit;

	if (!mask)
		return;

	seq_printf(s, "%-9s ", name);
	for (bit = __fls(mask); bit >= 0; bit--) {
		if (mask & BIT(bit))
			seq_putc(s, sr & BIT(bit) ? '1' : '0');
	}
	seq_putc(s, '\n');
}

static void gd25_show_fields(struct seq_file *s, const struct gd25_sr_layout *layout, u32 sr)
{
	gd25_show_field(s, "WIP", sr, GD25_SR_WIP);
	gd25_show_field(s, "WEL", sr, GD25_SR_WEL);
	gd25_show_field(s, "BP", sr, GD25_SR_BP);
	gd25_show_field(s, "CMP", sr, layout->cmp);
	gd25_show_field(s, "SRP0", sr, GD25_SR_SRP0);
	gd25_show_field(s, "SRP1", sr, layout->srp1);
	gd25_show_field(s, "QE", sr, GD25_SR_QE);
	gd25_show_field(s, "LB", sr, layout->lb);
	gd25_show_field(s, "SUS", sr, layout->sus);
	gd25_show_field(s, "ADS", sr, layout->ads);
	gd25_show_field(s, "HPF", sr, layout->hpf);
	gd25_show_field(s, "DC", sr, layout->dc);
	gd25_show_field(s, "WPS", sr, layout->wps);
	gd25_show_field(s, "PE", sr, layout->pe);
	gd25_show_field(s, "EE", sr, layout->ee);
	gd25_show_field(s, "ADP", sr, layout->settings & GD25_SR_ADP);
	gd25_show_field(s, "DRV", sr, layout->settings & GD25_SR_DRV);
	gd25_show_field(s, "HOLD/RST", sr, layout->settings & GD25_SR_HOLD_RST);
}

static int gd25_status_show(struct seq_file *s, void *unused)
{
	struct gd25 *gd = s->private;
	const struct gd25_part *part = gd->chip.part;
	struct gd25_range range;
	u32 sr;
	int ret;

	ret = gd25_query(gd, &sr);
	if (ret)
		return ret;

	seq_printf(s, "SR1       %02lx\n", FIELD_GET(GD25_SR1, sr));
	seq_printf(s, "SR2       %02lx\n", FIELD_GET(GD25_SR2, sr));
	if (gd25_has_sr3(part))
		seq_printf(s, "SR3       %02lx\n", FIELD_GET(GD25_SR3, sr));

	gd25_show_fields(s, &part->sr, sr);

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
	struct gd25_chip *chip = s->private;

	mutex_lock(&chip->bus.lock);
	gd25_show_cmd(s, "read", chip->cmds.read);
	gd25_show_cmd(s, "program", chip->cmds.program);
	gd25_show_cmd(s, "erase 4K", gd25_commands_erase(chip, GD25_OP_ERASE_4K));
	gd25_show_cmd(s, "erase 32K", gd25_commands_erase(chip, GD25_OP_ERASE_32K));
	gd25_show_cmd(s, "erase 64K", gd25_commands_erase(chip, GD25_OP_ERASE_64K));
	seq_printf(s, "banked    %s\n", str_yes_no(chip->cmds.banked));
	seq_printf(s, "clock     %u Hz\n", gd25_bus_hz(&chip->bus));
	mutex_unlock(&chip->bus.lock);

	return 0;
}
DEFINE_SHOW_ATTRIBUTE(gd25_commands);

static void gd25_show_protocol(struct seq_file *s, const char *name, struct gd25_cmd cmd)
{
	seq_printf(s, " %s%uS-%uS-%uS\n", name, cmd.cmd_lanes, cmd.addr_lanes, cmd.data_lanes);
}

static void gd25_show_erases(struct seq_file *s, struct gd25_chip *chip)
{
	static const char * const names[GD25_OP_TYPES] = {
		[GD25_OP_ERASE_4K] = "4 KiB",
		[GD25_OP_ERASE_32K] = "32 KiB",
		[GD25_OP_ERASE_64K] = "64 KiB",
		[GD25_OP_ERASE_CHIP] = "chip",
	};
	enum gd25_op_type type;

	for (type = GD25_OP_ERASE_4K; type <= GD25_OP_ERASE_CHIP; type++) {
		struct gd25_cmd cmd = gd25_commands_erase(chip, type);

		if (chip->cmds.erases & BIT(type))
			seq_printf(s, " %02x (%s)\n", cmd.opcode, names[type]);
	}
}

static int gd25_params_show(struct seq_file *s, void *unused)
{
	struct gd25_chip *chip = s->private;
	const struct gd25_commands *cmds = &chip->cmds;

	mutex_lock(&chip->bus.lock);
	seq_printf(s, "name\t\t%s\n", chip->part->name);
	seq_printf(s, "id\t\t%*ph\n", GD25_ID_LEN, chip->part->id);
	seq_printf(s, "size\t\t%u MiB\n", chip->part->size / SZ_1M);
	seq_puts(s, "write size\t1\n");
	seq_printf(s, "page size\t%u\n", GD25_PAGE_SIZE);
	seq_printf(s, "address nbytes\t%u\n", cmds->read.addr_bytes);

	seq_puts(s, "\nopcodes\n");
	seq_printf(s, " read\t\t0x%02x\n", cmds->read.opcode);
	seq_printf(s, "  dummy cycles\t%u\n", cmds->read.dummy_clocks);
	seq_printf(s, " program\t0x%02x\n", cmds->program.opcode);

	seq_puts(s, "\nprotocols\n");
	gd25_show_protocol(s, "read\t\t", cmds->read);
	gd25_show_protocol(s, "write\t\t", cmds->program);
	gd25_show_protocol(s, "register\t", gd25_cmd(SPINOR_OP_RDSR, 0, cmds->read.cmd_lanes));

	seq_puts(s, "\nerase commands\n");
	gd25_show_erases(s, chip);
	mutex_unlock(&chip->bus.lock);

	return 0;
}
DEFINE_SHOW_ATTRIBUTE(gd25_params);

static void gd25_show_modes(struct seq_file *s, struct gd25_chip *chip, enum spi_mem_data_dir dir)
{
	unsigned int pos = 0;
	struct gd25_cmd cmd;

	while (gd25_commands_next(chip, dir, &pos, &cmd)) {
		gd25_show_protocol(s, "", cmd);
		seq_printf(s, "  opcode\t0x%02x\n", cmd.opcode);
		if (dir == SPI_MEM_DATA_IN)
			seq_printf(s, "  dummy cycles\t%u\n", cmd.dummy_clocks);
	}
}

static int gd25_capabilities_show(struct seq_file *s, void *unused)
{
	struct gd25_chip *chip = s->private;

	mutex_lock(&chip->bus.lock);
	seq_puts(s, "Supported read modes by the flash\n");
	gd25_show_modes(s, chip, SPI_MEM_DATA_IN);
	seq_puts(s, "\nSupported page program modes by the flash\n");
	gd25_show_modes(s, chip, SPI_MEM_DATA_OUT);
	mutex_unlock(&chip->bus.lock);

	return 0;
}
DEFINE_SHOW_ATTRIBUTE(gd25_capabilities);

/* The parts that a board can name. Rows that share a name follow each other. */
static int gd25_parts_show(struct seq_file *s, void *unused)
{
	const struct gd25_part *part;
	const char *previous = "";

	for (part = gd25_parts; part->name; part++) {
		if (part->unsure || !strcmp(part->name, previous))
			continue;

		seq_printf(s, "%s %*phN\n", part->name, GD25_ID_LEN, part->id);
		previous = part->name;
	}

	return 0;
}
DEFINE_SHOW_ATTRIBUTE(gd25_parts);

/**
 * gd25_debugfs_add() - make @gd->debugfs, which the caller removes at unbind
 * @gd: a chip that has been set up
 *
 * Context: Probe.
 */
void gd25_debugfs_add(struct gd25 *gd)
{
	struct gd25_chip *chip = &gd->chip;

	gd->debugfs = debugfs_create_dir(dev_name(chip->bus.dev), gd25_debugfs_root);
	debugfs_create_file("status", 0400, gd->debugfs, gd, &gd25_status_fops);
	debugfs_create_file("commands", 0400, gd->debugfs, chip, &gd25_commands_fops);
	debugfs_create_file("params", 0444, gd->debugfs, chip, &gd25_params_fops);
	debugfs_create_file("capabilities", 0444, gd->debugfs, chip, &gd25_capabilities_fops);
}

/**
 * gd25_debugfs_init() - make the driver's directory
 *
 * Context: Module load, before any probe.
 */
void gd25_debugfs_init(void)
{
	gd25_debugfs_root = debugfs_create_dir("spi-nor-gd25", NULL);
	debugfs_create_file("parts", 0444, gd25_debugfs_root, NULL, &gd25_parts_fops);
}

/**
 * gd25_debugfs_exit() - remove the driver's directory
 *
 * Context: Module unload, after the last unbind.
 */
void gd25_debugfs_exit(void)
{
	debugfs_remove_recursive(gd25_debugfs_root);
}
