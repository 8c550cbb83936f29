// SPDX-License-Identifier: GPL-2.0
/*
 * Sets of options that imitate the controller drivers of Linux 6.12. Where a
 * driver serves several chips, its preset is the most awkward of them.
 */

#include <linux/export.h>
#include <linux/kernel.h>
#include <linux/printk.h>
#include <linux/sizes.h>
#include <linux/string.h>

#include "opcodes.h"
#include "options.h"

struct gsim_preset {
	const char *name;
	struct gd25_sim_config config;
};

static const struct gsim_preset gsim_presets[] = {
	{
		.name = "amd",
		.config = {
			.tx_lanes = 1,
			.rx_lanes = 1,
			.max_transfer = 64,
			.always_dummy = true,
			.dummy_needs_read = true,
			.dummy_needs_addr = true,
		},
	}, {
		.name = "aspeed-smc",
		.config = {
			.dirmap = true,
			.narrow_header = true,
			.one_window = true,
			.narrow_writes = true,
			.dummy_needs_read = true,
			.dummy_needs_addr = true,
		},
	}, {
		.name = "bcm-qspi",
		.config = {
			.tx_lanes = 1,
			.array_reads = GD25_SIM_ARRAY_READS_ALIGNED,
		},
	}, {
		.name = "cadence-quadspi",
		.config = {
			.tx_lanes = 1,
			.dummy_needs_read = true,
			.waits_for_program = true,
			.op_sleeps = true,
		},
	}, {
		.name = "fsl-qspi",
		.config = {
			.max_transfer = 64,
			.no_addr5 = true,
			.keeps_clock = true,
		},
	}, {
		.name = "gxp",
		.config = {
			.tx_lanes = 1,
			.rx_lanes = 1,
			.array_reads = GD25_SIM_ARRAY_READS_ALL,
			.dummy_needs_read = true,
			.dummy_needs_addr = true,
		},
	}, {
		.name = "hisi-sfc-v3xx",
		.config = {
			.max_transfer = 64,
			.addr3 = true,
			.dummy_needs_read = true,
			.narrow_commands = GD25_SIM_NARROW_NO_DATA,
		},
	}, {
		.name = "intel",
		.config = {
			.tx_lanes = 1,
			.rx_lanes = 1,
			.max_transfer = 64,
			.no_max_hz = true,
			.sequencer = true,
			.op_sleeps = true,
		},
	}, {
		.name = "microchip-core-qspi",
		.config = {
			.max_transfer = 256,
			.unsupported = { GSIM_OP_QUAD_PP, GSIM_OP_QUAD_PP_4B },
			.dummy_needs_read = true,
			.narrow_commands = GD25_SIM_NARROW_NO_DATA,
		},
	}, {
		.name = "mtk-nor",
		.config = {
			.shift_register = 7,
			.fixed_clock = true,
		},
	}, {
		.name = "mxic",
		.config = {
			.dirmap = true,
			.unsupported = {
				GSIM_OP_DUAL_OUT_READ, GSIM_OP_DUAL_OUT_READ_4B,
				GSIM_OP_QUAD_OUT_READ, GSIM_OP_QUAD_OUT_READ_4B,
			},
		},
	}, {
		.name = "npcm-fiu",
		.config = {
			.dirmap = true,
			.no_addr5 = true,
			.narrow_dirmap = true,
			.narrow_writes = true,
			.narrow_commands = GD25_SIM_NARROW_REGISTERS,
			.dummy_needs_read = true,
			.dummy_needs_addr = true,
			.split_reads = 16,
		},
	}, {
		.name = "nxp-fspi",
		.config = {
			.max_transfer = 1024,
			.no_addr5 = true,
			.addr_window = SZ_256M,
			.dummy_needs_read = true,
			.keeps_clock = true,
		},
	}, {
		.name = "rpc-if",
		.config = {
			.dirmap = true,
			.no_addr5 = true,
			.split_reads = 4,
		},
	}, {
		.name = "wpcm-fiu",
		.config = {
			.tx_lanes = 1,
			.rx_lanes = 1,
			.dirmap = true,
			.unmapped_max = 4,
			.no_addr5 = true,
			.unsupported = { GSIM_OP_FAST_READ_4B },
			.failing = { GSIM_OP_FAST_READ },
		},
	}, {
		.name = "zynq-qspi",
		.config = {
			.no_addr5 = true,
			.narrow_commands = GD25_SIM_NARROW_ALL,
		},
	}, {
		.name = "zynqmp-gqspi",
		.config = {
			.dummy_needs_read = true,
		},
	},
};

/**
 * gd25_sim_controller_name() - List the values of the "controller" option
 * @index: counts from 0
 *
 * Context: Any.
 * Return: the name of that preset, or NULL past the last.
 */
const char *gd25_sim_controller_name(unsigned int index)
{
	if (index >= ARRAY_SIZE(gsim_presets))
		return NULL;

	return gsim_presets[index].name;
}
EXPORT_SYMBOL_GPL(gd25_sim_controller_name);

/**
 * gsim_preset_apply() - Add the options of the controller that a configuration names
 * @config: its fields that are still zero are filled in
 *
 * Context: Any.
 * Return: 0, also if it names none, or -EINVAL if there is no such controller.
 */
int gsim_preset_apply(struct gd25_sim_config *config)
{
	unsigned int i;

	if (!config->controller)
		return 0;

	for (i = 0; i < ARRAY_SIZE(gsim_presets); i++) {
		if (!strcmp(config->controller, gsim_presets[i].name)) {
			gsim_config_fill(config, &gsim_presets[i].config);
			return 0;
		}
	}

	pr_err(GSIM_NAME ": no such controller: %s\n", config->controller);

	return -EINVAL;
}
