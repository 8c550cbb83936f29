// SPDX-License-Identifier: GPL-2.0
/*
 * Sets of options that imitate the controller drivers of Linux 6.12. Where a
 * driver serves several chips, its preset is the most awkward of them.
 */

#include <linux/export.h>
#include <linux/kernel.h>
#include <linux/printk.h>
#include <linux/string.h>

#include "sim.h"

static const struct {
	const char *name;
	const char *options[3];	/* as many lines as they need */
} gsim_presets[] = {
	{ "amd", {
		"tx_lanes=1 rx_lanes=1 max_transfer=64",
		"always_dummy=1 dummy_needs_read=1 dummy_needs_addr=1" } },
	{ "aspeed-smc", {
		"dirmap=1 narrow_header=1",
		"one_window=1 narrow_writes=1 dummy_needs_read=1 dummy_needs_addr=1" } },
	{ "bcm-qspi", {
		"tx_lanes=1",
		"array_reads=aligned" } },
	{ "cadence-quadspi", {
		"tx_lanes=1",
		"dummy_needs_read=1 waits_for_program=1 op_sleeps=1" } },
	{ "fsl-qspi", {
		"max_transfer=64 no_addr5=1",
		"keeps_clock=1" } },
	{ "gxp", {
		"tx_lanes=1 rx_lanes=1",
		"array_reads=all dummy_needs_read=1 dummy_needs_addr=1" } },
	{ "hisi-sfc-v3xx", {
		"max_transfer=64 addr3=1",
		"dummy_needs_read=1 narrow_commands=no-data" } },
	{ "intel", {
		"tx_lanes=1 rx_lanes=1 max_transfer=64 no_max_hz=1 sequencer=1",
		"op_sleeps=1" } },
	{ "microchip-core-qspi", {
		"max_transfer=256 unsupported=0x32,0x34",
		"dummy_needs_read=1 narrow_commands=no-data" } },
	{ "mtk-nor", {
		"shift_register=7 fixed_clock=1" } },
	{ "mxic", {
		"dirmap=1 unsupported=0x3b,0x3c,0x6b,0x6c" } },
	{ "npcm-fiu", {
		"dirmap=1 no_addr5=1",
		"narrow_dirmap=1 narrow_writes=1 narrow_commands=registers dummy_needs_read=1",
		"dummy_needs_addr=1 split_reads=16" } },
	{ "nxp-fspi", {
		"max_transfer=1024 no_addr5=1 addr_window=0x10000000",
		"dummy_needs_read=1 keeps_clock=1" } },
	{ "rpc-if", {
		"dirmap=1 no_addr5=1",
		"split_reads=4" } },
	{ "wpcm-fiu", {
		"tx_lanes=1 rx_lanes=1 dirmap=1 unmapped_max=4 no_addr5=1 unsupported=0x0c",
		"failing=0x0b" } },
	{ "zynq-qspi", {
		"no_addr5=1",
		"narrow_commands=all" } },
	{ "zynqmp-gqspi", {
		"dummy_needs_read=1" } },
};

const char *gd25_sim_controller_name(unsigned int index)
{
	return index < ARRAY_SIZE(gsim_presets) ? gsim_presets[index].name : NULL;
}
EXPORT_SYMBOL_GPL(gd25_sim_controller_name);

static int gsim_preset_fill(struct gd25_sim_config *config, unsigned int index)
{
	const char * const *lines = gsim_presets[index].options;
	int i, ret = 0;

	for (i = 0; !ret && i < ARRAY_SIZE(gsim_presets->options) && lines[i]; i++)
		ret = gsim_options_fill(config, lines[i]);

	return ret;
}

int gsim_preset_apply(struct gd25_sim_config *config)
{
	int i;

	if (!config->controller)
		return 0;

	for (i = 0; i < ARRAY_SIZE(gsim_presets); i++)
		if (!strcmp(config->controller, gsim_presets[i].name))
			return gsim_preset_fill(config, i);

	pr_err(GSIM_NAME ": no such controller: %s\n", config->controller);

	return -EINVAL;
}
