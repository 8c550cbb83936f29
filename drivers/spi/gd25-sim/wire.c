// SPDX-License-Identifier: GPL-2.0
/*
 * The four data lines, clock by clock. The chip knows nothing of the host's
 * phases: it samples and drives by its own count. Where the two agree, bytes
 * are copied whole.
 */

#include <linux/bitops.h>
#include <linux/kernel.h>
#include <linux/string.h>

#include "wire.h"

#define GSIM_ALL_LINES	GENMASK(3, 0)

static u8 gsim_lane_mask(unsigned int lanes)
{
	return BIT(lanes) - 1;
}

/* The clocks that @len bytes take */
static u32 gsim_clocks_for(u32 len, unsigned int lanes)
{
	return len * BITS_PER_BYTE / lanes;
}

/* Which byte of a stream crosses at its @clock'th clock */
static u32 gsim_byte_at(u32 clock, unsigned int lanes)
{
	return clock * lanes / BITS_PER_BYTE;
}

/* The bits of that @byte that cross then. The highest go first. */
static u8 gsim_bits_at(u8 byte, u32 clock, unsigned int lanes)
{
	unsigned int sent = clock * lanes % BITS_PER_BYTE;

	return (byte >> (BITS_PER_BYTE - sent - lanes)) & gsim_lane_mask(lanes);
}

/* Returns the clock at which the next phase starts. */
static u32 gsim_phase_init(struct gsim_phase *phase, u32 start, u32 clocks, u8 lanes, const u8 *tx)
{
	phase->start = start;
	phase->end = start + clocks;
	phase->lanes = lanes;
	phase->tx = tx;

	return phase->end;
}

/**
 * gsim_wire_init() - Put an operation on the lines, ready for its first clock
 * @wire: the result
 * @op: the operation, with 1, 2 or 4 lines in each phase
 * @config: says what undriven lines do
 *
 * Context: Any.
 */
void gsim_wire_init(struct gsim_wire *wire, const struct gd25_sim_op *op,
		    const struct gd25_sim_config *config)
{
	u32 addr_clocks = gsim_clocks_for(op->addr_bytes, op->addr_lanes);
	u32 data_clocks = gsim_clocks_for(op->len, op->data_lanes);
	struct gsim_phase *phase = wire->phase;
	u32 cmd_clocks = 0;
	u64 addr = op->addr;
	u32 at;
	int i;

	wire->opcode = op->opcode;
	if (!op->no_opcode)
		cmd_clocks = gsim_clocks_for(1, op->cmd_lanes);

	for (i = op->addr_bytes - 1; i >= 0; i--) {
		wire->addr[i] = addr;
		addr >>= BITS_PER_BYTE;
	}

	at = gsim_phase_init(&phase[GSIM_PHASE_CMD], 0, cmd_clocks, op->cmd_lanes, &wire->opcode);
	at = gsim_phase_init(&phase[GSIM_PHASE_ADDR], at, addr_clocks, op->addr_lanes, wire->addr);
	at = gsim_phase_init(&phase[GSIM_PHASE_DUMMY], at, op->dummy_clocks, op->addr_lanes, NULL);
	gsim_phase_init(&phase[GSIM_PHASE_DATA], at, data_clocks, op->data_lanes, op->out);

	wire->idle = gsim_idle_byte(config) & GSIM_ALL_LINES;
	wire->float_last = config->float_last;
	wire->clock = 0;
	wire->floated = false;
}

static const struct gsim_phase *gsim_wire_phase(const struct gsim_wire *wire, u32 clock)
{
	const struct gsim_phase *phase = wire->phase;

	while (clock >= phase->end)
		phase++;

	return phase;
}

static bool gsim_wire_keeps_levels(const struct gsim_wire *wire, const struct gsim_phase *phase)
{
	return wire->float_last && phase == &wire->phase[GSIM_PHASE_DUMMY] && phase->start;
}

/* IO3..IO0 as the host leaves them at @clock, which is in @phase */
static u8 gsim_wire_host_levels(const struct gsim_wire *wire, const struct gsim_phase *phase,
				u32 clock)
{
	u8 byte, undriven;

	if (gsim_wire_keeps_levels(wire, phase)) {
		clock = phase->start - 1;
		phase = gsim_wire_phase(wire, clock);
	}
	if (!phase->tx)
		return wire->idle;

	clock -= phase->start;
	byte = phase->tx[gsim_byte_at(clock, phase->lanes)];
	undriven = wire->idle & ~gsim_lane_mask(phase->lanes);

	return undriven | gsim_bits_at(byte, clock, phase->lanes);
}

static u8 gsim_wire_sample_byte(struct gsim_wire *wire, unsigned int lanes)
{
	unsigned int bits;
	u8 byte = 0;

	for (bits = 0; bits < BITS_PER_BYTE; bits += lanes) {
		const struct gsim_phase *phase = gsim_wire_phase(wire, wire->clock);
		u8 levels = gsim_wire_host_levels(wire, phase, wire->clock);

		if (!phase->tx || phase->lanes < lanes)
			wire->floated = true;

		byte <<= lanes;
		byte |= levels & gsim_lane_mask(lanes);
		wire->clock++;
	}

	return byte;
}

/* Returns the host's own bytes if the chip, sampling until @end, gets just those. */
static const u8 *gsim_wire_whole_bytes(const struct gsim_wire *wire, unsigned int lanes, u32 end)
{
	const struct gsim_phase *phase = gsim_wire_phase(wire, wire->clock);
	u32 bits = (wire->clock - phase->start) * lanes;

	if (!phase->tx || phase->lanes != lanes)
		return NULL;
	if (end > phase->end || bits % BITS_PER_BYTE)
		return NULL;

	return phase->tx + bits / BITS_PER_BYTE;
}

/**
 * gsim_wire_sample() - Let the chip take in bytes, from the current clock on
 * @wire: the lines
 * @lanes: how many of them the chip samples
 * @buf: receives the bytes
 * @len: their number
 *
 * Context: Any.
 * Return: false, with nothing taken in, if CS# would rise first.
 */
bool gsim_wire_sample(struct gsim_wire *wire, unsigned int lanes, u8 *buf, u32 len)
{
	u32 end = wire->clock + gsim_clocks_for(len, lanes);
	const u8 *bytes;
	u32 i;

	wire->floated = false;
	if (end > gsim_wire_clocks(wire))
		return false;
	if (!len)
		return true;

	bytes = gsim_wire_whole_bytes(wire, lanes, end);
	if (bytes) {
		memcpy(buf, bytes, len);
		wire->clock = end;
		return true;
	}

	for (i = 0; i < len; i++)
		buf[i] = gsim_wire_sample_byte(wire, lanes);

	return true;
}

/* An answer on one line is on SO, which is IO1. Any other starts at IO0. */
static unsigned int gsim_first_answer_line(unsigned int lanes)
{
	return lanes == 1 ? 1 : 0;
}

/* IO3..IO0 at the @clock'th clock of an answer, which is within @byte */
static u8 gsim_wire_chip_levels(const struct gsim_wire *wire, u8 byte, u32 clock,
				unsigned int lanes)
{
	unsigned int first = gsim_first_answer_line(lanes);
	u8 undriven = wire->idle & ~(gsim_lane_mask(lanes) << first);

	return undriven | (gsim_bits_at(byte, clock, lanes) << first);
}

/**
 * gsim_wire_answer() - Let the chip drive the lines, from the current clock on
 * @wire: the lines
 * @lanes: how many of them the chip drives
 * @buf: receives what the host samples in its data phase
 * @get_byte: returns the byte at a position in the answer; called at each clock
 * @data: for @get_byte
 *
 * This is slow. If gsim_wire_at_data() is true, the host simply gets the answer.
 *
 * Context: That of @get_byte.
 */
void gsim_wire_answer(const struct gsim_wire *wire, unsigned int lanes, u8 *buf,
		      u8 (*get_byte)(void *data, u32 pos), void *data)
{
	const struct gsim_phase *host = &wire->phase[GSIM_PHASE_DATA];
	unsigned int first = gsim_first_answer_line(host->lanes);
	u8 sampled = 0;
	u32 clock;

	for (clock = host->start; clock < host->end; clock++) {
		u8 levels = wire->idle;

		if (clock >= wire->clock) {
			u32 nth = clock - wire->clock;
			u8 byte = get_byte(data, gsim_byte_at(nth, lanes));

			levels = gsim_wire_chip_levels(wire, byte, nth, lanes);
		}

		sampled <<= host->lanes;
		sampled |= (levels >> first) & gsim_lane_mask(host->lanes);
		buf[gsim_byte_at(clock - host->start, host->lanes)] = sampled;
	}
}
