// SPDX-License-Identifier: GPL-2.0
/*
 * The four data lines, clock by clock. The chip knows nothing of the host's
 * phases: it samples and drives by its own count. Where the two agree, bytes
 * are copied whole.
 */

#include <linux/kernel.h>
#include <linux/string.h>

#include "sim.h"

static u8 gsim_lane_mask(unsigned int lanes)
{
	return BIT(lanes) - 1;
}

/* The bits of @byte that cross at the @clock'th clock of a stream */
static u8 gsim_byte_bits(u8 byte, unsigned int lanes, u32 clock)
{
	return (byte >> (8 - lanes - clock * lanes % 8)) & gsim_lane_mask(lanes);
}

void gsim_wire_init(struct gsim_wire *wire, const struct gd25_sim_op *op,
		    const struct gd25_sim_config *config)
{
	const u32 clocks[] = {
		op->no_opcode ? 0 : 8 / op->cmd_lanes,
		op->addr_bytes * 8 / op->addr_lanes,
		op->dummy_clocks,
		op->len * 8 / op->data_lanes,
	};
	const u8 lanes[] = { op->cmd_lanes, op->addr_lanes, op->addr_lanes, op->data_lanes };
	const u8 *tx[] = { wire->header, wire->header + 1, NULL, op->out };
	u32 start = 0;
	int i;

	wire->header[0] = op->opcode;
	for (i = 0; i < op->addr_bytes; i++)
		wire->header[op->addr_bytes - i] = op->addr >> (8 * i);

	for (i = 0; i < ARRAY_SIZE(wire->phase); i++) {
		wire->phase[i] = (struct gsim_phase){ start, start + clocks[i], lanes[i], tx[i] };
		start += clocks[i];
	}

	wire->idle = config->idle_low ? 0x0 : 0xf;
	wire->float_last = config->float_last;
	wire->clock = 0;
}

static const struct gsim_phase *gsim_wire_phase(const struct gsim_wire *wire, u32 clock)
{
	const struct gsim_phase *phase = wire->phase;

	while (clock >= phase->end)
		phase++;

	return phase;
}

/* Returns IO3..IO0 as the host leaves them, and sets @driven to those that it drives. */
static u8 gsim_wire_lines(const struct gsim_wire *wire, u32 clock, u8 *driven)
{
	const struct gsim_phase *phase = gsim_wire_phase(wire, clock);
	u8 mask;

	*driven = phase->tx ? gsim_lane_mask(phase->lanes) : 0;

	if (wire->float_last && phase == &wire->phase[GSIM_PHASE_DUMMY] && phase->start) {
		clock = phase->start - 1;
		phase = gsim_wire_phase(wire, clock);
	}
	if (!phase->tx)
		return wire->idle;

	mask = gsim_lane_mask(phase->lanes);
	clock -= phase->start;

	return (wire->idle & ~mask) |
	       gsim_byte_bits(phase->tx[clock * phase->lanes / 8], phase->lanes, clock);
}

static u8 gsim_wire_sample_byte(struct gsim_wire *wire, unsigned int lanes)
{
	u8 mask = gsim_lane_mask(lanes), byte = 0, driven;
	int i;

	for (i = 0; i < 8; i += lanes) {
		byte = (byte << lanes) | (gsim_wire_lines(wire, wire->clock++, &driven) & mask);
		if (mask & ~driven)
			wire->floated = true;
	}

	return byte;
}

/* The chip takes in @len bytes. Returns false if CS# rises first. */
bool gsim_wire_sample(struct gsim_wire *wire, unsigned int lanes, u8 *buf, u32 len)
{
	u32 end = wire->clock + len * 8 / lanes;
	const struct gsim_phase *phase;
	u32 bits;

	wire->floated = false;
	if (end > gsim_wire_clocks(wire))
		return false;
	if (!len)
		return true;

	phase = gsim_wire_phase(wire, wire->clock);
	bits = (wire->clock - phase->start) * lanes;
	if (phase->tx && phase->lanes == lanes && end <= phase->end && !(bits % 8)) {
		memcpy(buf, phase->tx + bits / 8, len);
		wire->clock = end;
		return true;
	}

	while (len--)
		*buf++ = gsim_wire_sample_byte(wire, lanes);

	return true;
}

/* IO3..IO0 while the chip answers. On one line it answers on IO1. */
static u8 gsim_wire_answer_lines(struct gsim_xfer *x, u32 clock)
{
	unsigned int lanes = x->data_lanes, shift = lanes == 1;
	u8 byte;

	if (clock < x->wire.clock)
		return x->wire.idle;

	clock -= x->wire.clock;
	x->cmd->read(x, clock * lanes / 8, &byte, 1);

	return (x->wire.idle & ~(gsim_lane_mask(lanes) << shift)) |
	       gsim_byte_bits(byte, lanes, clock) << shift;
}

/* The chip answers from the current clock on; the host keeps what it samples. */
void gsim_wire_answer(struct gsim_xfer *x)
{
	const struct gsim_phase *phase = &x->wire.phase[GSIM_PHASE_DATA];
	unsigned int lanes = phase->lanes, shift = lanes == 1;
	u8 *buf = x->op->in;
	u32 clock;

	if (phase->start == x->wire.clock && lanes == x->data_lanes) {
		x->cmd->read(x, 0, buf, x->op->len);
		return;
	}

	for (clock = phase->start; clock < phase->end; clock++) {
		u8 bits = (gsim_wire_answer_lines(x, clock) >> shift) & gsim_lane_mask(lanes);
		u32 pos = (clock - phase->start) * lanes;

		buf[pos / 8] = (pos % 8 ? buf[pos / 8] << lanes : 0) | bits;
	}
}
