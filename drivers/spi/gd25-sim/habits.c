// SPDX-License-Identifier: GPL-2.0
/* A habit is a way in which a controller accepts an operation, and then sends something else. */

#include <linux/kernel.h>

#include "bus.h"
#include "host.h"
#include "opcodes.h"

/* The timeouts of spi-cadence-quadspi and spi-intel */
#define GSIM_PROGRAM_TIMEOUT_MS		500
#define GSIM_SEQUENCER_TIMEOUT_MS	5000

/* The dummy clocks of a fast read, which some controllers give to every read */
#define GSIM_FAST_READ_DUMMY		8

static bool gsim_is_addressed_read(const struct gd25_sim_op *op)
{
	return op->in && op->addr_bytes;
}

/* At least one word, at an address and into a buffer that are aligned for words */
static bool gsim_is_aligned_read(const struct gd25_sim_op *op)
{
	if (op->len < sizeof(u32))
		return false;

	return IS_ALIGNED(op->addr, sizeof(u32)) && IS_ALIGNED((uintptr_t)op->in, sizeof(u32));
}

static u8 gsim_dummy_clocks_sent(const struct gd25_sim_config *config,
				 const struct gd25_sim_op *op)
{
	if (config->dummy_needs_read && !op->in)
		return 0;
	if (config->dummy_needs_addr && op->in && !op->addr_bytes)
		return 0;
	if (config->always_dummy && gsim_is_addressed_read(op))
		return GSIM_FAST_READ_DUMMY;
	if (config->long_dummy)
		return op->dummy_clocks * gsim_lanes(op->addr_lanes);

	return op->dummy_clocks;
}

static u8 gsim_data_lanes_sent(const struct gd25_sim_config *config, const struct gd25_sim_op *op,
			       bool mapped)
{
	if (config->narrow_unaligned && gsim_is_addressed_read(op) && !gsim_is_aligned_read(op))
		return 1;
	if (config->narrow_dirmap && mapped)
		return op->addr_lanes;
	if (config->narrow_writes && op->out)
		return 1;

	return op->data_lanes;
}

/* Does a command that is meant for several lines go on one? */
static bool gsim_narrows_command(const struct gd25_sim_config *config, const struct gd25_sim_op *op)
{
	if (op->cmd_lanes <= 1)
		return false;

	switch (config->narrow_commands) {
	case GD25_SIM_NARROW_NO_DATA:
		return !op->len;
	case GD25_SIM_NARROW_REGISTERS:
		return !op->len || !op->addr_bytes;
	case GD25_SIM_NARROW_ALL:
		return true;
	default:
		return false;
	}
}

/* Puts phases on the wrong lines, or leaves them out. Returns whether it did. */
static bool gsim_alter(const struct gd25_sim_config *config, struct gd25_sim_op *op, bool mapped)
{
	u8 dummy_clocks = op->dummy_clocks;
	u8 data_lanes = op->data_lanes;

	op->dummy_clocks = gsim_dummy_clocks_sent(config, op);
	op->data_lanes = gsim_data_lanes_sent(config, op, mapped);

	if (gsim_narrows_command(config, op)) {
		op->dummy_clocks *= op->cmd_lanes;
		op->cmd_lanes = 1;
		op->addr_lanes = 1;
		op->data_lanes = 1;
		return true;
	}

	return op->dummy_clocks != dummy_clocks || op->data_lanes != data_lanes;
}

/* Any other shape makes spi-bcm-qspi program its engine with the opcode, or avoid it. */
static bool gsim_looks_like_fast_read(const struct gd25_sim_op *op)
{
	if (op->opcode == GSIM_OP_READ_SFDP)
		return false;

	return op->addr_bytes == 3 && op->dummy_clocks <= GSIM_FAST_READ_DUMMY &&
	       op->data_lanes == 1;
}

static bool gsim_serves_from_array(const struct gd25_sim_config *config,
				   const struct gd25_sim_op *op)
{
	if (!gsim_is_addressed_read(op))
		return false;

	switch (config->array_reads) {
	case GD25_SIM_ARRAY_READS_ALIGNED:
		return gsim_looks_like_fast_read(op) && gsim_is_aligned_read(op);
	case GD25_SIM_ARRAY_READS_ALL:
		return true;
	default:
		return false;
	}
}

/* A memory window has a read command of its own, which firmware has set to suit the chip. */
static int gsim_read_from_array(struct gsim_bus *bus, const struct gd25_sim_op *op)
{
	const struct gsim_chip *chip = bus->chip;
	struct gd25_sim_op read = {
		.opcode = GSIM_OP_FAST_READ,
		.addr_bytes = 3,
		.addr = op->addr,
		.dummy_clocks = GSIM_FAST_READ_DUMMY,
		.in = op->in,
		.len = op->len,
		.hz = op->hz,
	};

	if (op->addr_bytes > 3 && chip->model->size > GSIM_BANK_SIZE) {
		read.opcode = GSIM_OP_FAST_READ_4B;
		read.addr_bytes = 4;
	} else if (READ_ONCE(chip->vol.addr4)) {
		read.addr_bytes = 4;
	}

	return gsim_bus_exec(bus, &read, false);
}

static int gsim_read_in_pieces(struct gsim_bus *bus, const struct gd25_sim_op *op, bool altered)
{
	u32 done = 0;
	int ret;

	while (done < op->len) {
		struct gd25_sim_op piece = *op;

		piece.addr += done;
		piece.in += done;
		piece.len = min(op->len - done, bus->config->split_reads);

		ret = gsim_bus_exec(bus, &piece, altered);
		if (ret)
			return ret;

		/* The driver has not asked for the later addresses. */
		altered = true;
		done += piece.len;
	}

	return 0;
}

/* The sequencer enables each change and waits for its end, and drops the driver's 06h and 04h. */
static int gsim_run_sequencer(struct gsim_bus *bus, struct gd25_sim_op *op)
{
	struct gd25_sim_op enable = {
		.opcode = GSIM_OP_WREN,
		.hz = op->hz,
	};
	int ret;

	if (op->opcode == GSIM_OP_WREN || op->opcode == GSIM_OP_WRDI)
		return 0;

	ret = gsim_bus_exec(bus, &enable, false);
	if (ret)
		return ret;

	ret = gsim_bus_exec(bus, op, false);
	if (ret)
		return ret;

	return gsim_bus_wait_ready(bus, GSIM_SEQUENCER_TIMEOUT_MS);
}

/**
 * gsim_habits_exec() - Send what the controller makes of an operation
 * @bus: the bus
 * @op: what the driver has asked for; may be changed
 * @mapped: it is a read through a direct mapping
 *
 * Context: May sleep. Takes the chip's lock.
 * Return: 0, -EIO for a failing opcode, or the error of gsim_bus_exec() or
 * gsim_bus_wait_ready().
 */
int gsim_habits_exec(struct gsim_bus *bus, struct gd25_sim_op *op, bool mapped)
{
	const struct gd25_sim_config *config = bus->config;
	bool altered;
	int ret;

	if (!mapped && gsim_opcode_is_listed(config->failing, op->opcode))
		return -EIO;
	if (gsim_serves_from_array(config, op))
		return gsim_read_from_array(bus, op);

	altered = gsim_alter(config, op, mapped);

	if (config->split_reads && gsim_is_addressed_read(op) && !mapped)
		return gsim_read_in_pieces(bus, op, altered);
	if (config->sequencer && !op->in)
		return gsim_run_sequencer(bus, op);

	ret = gsim_bus_exec(bus, op, altered);
	if (ret)
		return ret;

	if (config->waits_for_program && op->addr_bytes && op->out)
		return gsim_bus_wait_ready(bus, GSIM_PROGRAM_TIMEOUT_MS);

	return 0;
}
