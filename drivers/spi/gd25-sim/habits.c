// SPDX-License-Identifier: GPL-2.0
/* What becomes of an operation that the controller has accepted, on its way to the wire */

#include <linux/kernel.h>

#include "controller.h"

/* The timeouts of spi-cadence-quadspi and spi-intel */
#define GSIM_PROGRAM_TIMEOUT_MS		500
#define GSIM_SEQUENCER_TIMEOUT_MS	5000

static bool gsim_sends_narrow(const struct gd25_sim_config *config, const struct gd25_sim_op *op)
{
	switch (config->narrow_commands) {
	case GD25_SIM_NARROW_NO_DATA:
		return !op->len;
	case GD25_SIM_NARROW_REGISTERS:
		return !op->len || !op->addr_bytes;
	default:
		return config->narrow_commands == GD25_SIM_NARROW_ALL;
	}
}

static bool gsim_is_aligned_read(const struct gd25_sim_op *op)
{
	return op->len >= 4 && IS_ALIGNED(op->addr | (uintptr_t)op->in, 4);
}

static u8 gsim_dummy_clocks_sent(const struct gd25_sim_config *config,
				 const struct gd25_sim_op *op)
{
	if (op->in ? config->dummy_needs_addr && !op->addr_bytes : config->dummy_needs_read)
		return 0;
	if (config->always_dummy && op->in && op->addr_bytes)
		return 8;

	return op->dummy_clocks * (config->long_dummy ? op->addr_lanes ?: 1 : 1);
}

/* Puts phases on the wrong lines, or leaves them out. Returns whether it did. */
static bool gsim_mangle(const struct gd25_sim_config *config, struct gd25_sim_op *op, bool mapped)
{
	const struct gd25_sim_op meant = *op;

	op->dummy_clocks = gsim_dummy_clocks_sent(config, op);
	if (config->narrow_writes && op->out)
		op->data_lanes = 1;
	if (config->narrow_dirmap && mapped)
		op->data_lanes = op->addr_lanes;
	if (config->narrow_unaligned && op->in && op->addr_bytes && !gsim_is_aligned_read(op))
		op->data_lanes = 1;

	if (op->cmd_lanes > 1 && gsim_sends_narrow(config, op)) {
		op->dummy_clocks *= op->cmd_lanes;
		op->cmd_lanes = 1;
		op->addr_lanes = 1;
		op->data_lanes = 1;
	}

	return op->cmd_lanes != meant.cmd_lanes || op->data_lanes != meant.data_lanes ||
	       op->dummy_clocks != meant.dummy_clocks;
}

static bool gsim_serves_from_array(const struct gd25_sim_config *config,
				   const struct gd25_sim_op *op)
{
	if (!op->in || !op->addr_bytes)
		return false;
	if (config->array_reads != GD25_SIM_ARRAY_READS_ALIGNED)
		return config->array_reads == GD25_SIM_ARRAY_READS_ALL;

	/* Any other shape makes spi-bcm-qspi program its engine with the opcode, or avoid it. */
	return op->addr_bytes == 3 && op->data_lanes == 1 && op->dummy_clocks <= 8 &&
	       gsim_is_aligned_read(op) && op->opcode != 0x5a;
}

/* A memory window has a read command of its own, which firmware has set to suit the chip. */
static int gsim_read_from_array(struct gd25_sim *sim, const struct gd25_sim_op *op)
{
	bool high = op->addr_bytes > 3 && sim->model->size > GSIM_BANK_SIZE;
	struct gd25_sim_op read = {
		.opcode = high ? 0x0c : 0x0b,
		.addr_bytes = high || READ_ONCE(sim->v.addr4) ? 4 : 3,
		.addr = op->addr,
		.dummy_clocks = 8,
		.in = op->in,
		.len = op->len,
		.hz = op->hz,
	};

	return gsim_bus_exec(sim, &read, false);
}

static int gsim_read_in_pieces(struct gd25_sim *sim, const struct gd25_sim_op *op, bool mangled)
{
	struct gd25_sim_op piece;
	int ret = 0;
	u32 done;

	for (done = 0; done < op->len && !ret; done += piece.len) {
		piece = *op;
		piece.addr += done;
		piece.in += done;
		piece.len = min(op->len - done, sim->config.split_reads);
		ret = gsim_bus_exec(sim, &piece, mangled || done);
	}

	return ret;
}

/* The sequencer enables each change and waits for its end, and takes no hints. */
static int gsim_sequence(struct gd25_sim *sim, struct gd25_sim_op *op)
{
	struct gd25_sim_op enable = { .opcode = 0x06, .hz = op->hz };

	if (op->opcode == 0x06 || op->opcode == 0x04)
		return 0;

	return gsim_bus_exec(sim, &enable, false) ?:
	       gsim_bus_exec(sim, op, false) ?:
	       gsim_bus_wait_ready(sim, GSIM_SEQUENCER_TIMEOUT_MS);
}

/* @mapped is true of a read through a direct mapping. */
int gsim_habits_exec(struct gd25_sim *sim, struct gd25_sim_op *op, bool mapped)
{
	const struct gd25_sim_config *config = &sim->config;
	bool mangled;
	int ret;

	if (!mapped && gsim_opcode_listed(config->failing, op->opcode))
		return -EIO;
	if (gsim_serves_from_array(config, op))
		return gsim_read_from_array(sim, op);

	mangled = gsim_mangle(config, op, mapped);
	if (config->split_reads && op->in && op->addr_bytes && !mapped)
		return gsim_read_in_pieces(sim, op, mangled);
	if (config->sequencer && !op->in)
		return gsim_sequence(sim, op);

	ret = gsim_bus_exec(sim, op, mangled);
	if (!ret && config->waits_for_program && op->addr_bytes && op->out)
		ret = gsim_bus_wait_ready(sim, GSIM_PROGRAM_TIMEOUT_MS);

	return ret;
}
