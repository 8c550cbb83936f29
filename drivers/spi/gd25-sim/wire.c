// SPDX-License-Identifier: GPL-2.0
/*
 * The four data lines, clock by clock. The chip knows nothing of the host's
 * phases: it samples and drives by its own count. Where the two agree, bytes
 * are copied whole.
 */

#include <linux/bitops.h>
#include <linux/kernel.h>
#include <linux/math64.h>
#include <linux/string.h>
#include <linux/time64.h>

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
 * @lines: as the previous operation left them
 * @start_ns: the time of the first clock
 *
 * Context: Any.
 */
void gsim_wire_init(struct gsim_wire *wire, const struct gd25_sim_op *op,
		    const struct gd25_sim_config *config, struct gsim_lines *lines, u64 start_ns)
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
	wire->config = config;
	wire->lines = lines;
	wire->start_ns = start_ns;
	wire->hz = op->hz;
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

/* The levels that the host drives at @clock, which is in @phase */
static u8 gsim_phase_bits(const struct gsim_phase *phase, u32 clock)
{
	u32 nth = clock - phase->start;

	return gsim_bits_at(phase->tx[gsim_byte_at(nth, phase->lanes)], nth, phase->lanes);
}

/* The latest phase in which the host has driven @line, and which is over at @clock, or NULL */
static const struct gsim_phase *gsim_wire_last_drive(const struct gsim_wire *wire,
						     unsigned int line, u32 clock)
{
	int i;

	for (i = GSIM_NUM_PHASES - 1; i >= 0; i--) {
		const struct gsim_phase *phase = &wire->phase[i];
		bool drives = phase->tx && phase->start < phase->end && line < phase->lanes;

		if (drives && phase->end <= clock)
			return phase;
	}

	return NULL;
}

/* A line is let go at the start of a clock, and sampled in the middle of the @nth from there. */
static u64 gsim_wire_sampled_after_ns(const struct gsim_wire *wire, u32 nth)
{
	return div_u64((2ULL * nth + 1) * (NSEC_PER_SEC / 2), wire->hz);
}

/* Is @line, which nobody drives at @clock, still away from the idle level? */
static bool gsim_wire_line_lingers(const struct gsim_wire *wire, unsigned int line, u32 clock)
{
	const struct gsim_phase *phase = gsim_wire_last_drive(wire, line, clock);
	u32 pull_ns = wire->config->pull_ns[line];
	u8 moved = wire->lines->moved;
	u64 undriven_ns;

	if (phase)
		moved = gsim_phase_bits(phase, phase->end - 1) ^ wire->idle;
	if (!(moved & BIT(line)))
		return false;
	if (!pull_ns)
		return true;

	if (phase) {
		undriven_ns = gsim_wire_sampled_after_ns(wire, clock - phase->end);
	} else {
		undriven_ns = wire->start_ns - wire->lines->driven_ns[line];
		undriven_ns += gsim_wire_sampled_after_ns(wire, clock);
	}

	return undriven_ns < pull_ns;
}

/* The levels that IO3..IO0 have at @clock, if nobody drives them then */
static u8 gsim_wire_undriven_levels(const struct gsim_wire *wire, u32 clock)
{
	u8 levels = wire->idle;
	unsigned int line;

	if (!wire->config->keep_levels)
		return levels;

	for (line = 0; line < GD25_SIM_NUM_LINES; line++) {
		if (gsim_wire_line_lingers(wire, line, clock))
			levels ^= BIT(line);
	}

	return levels;
}

/* Does "float_last" carry the levels of the clock before @phase through it? */
static bool gsim_wire_floats_last(const struct gsim_wire *wire, const struct gsim_phase *phase)
{
	if (!wire->config->float_last || wire->config->keep_levels)
		return false;

	return phase == &wire->phase[GSIM_PHASE_DUMMY] && phase->start;
}

/* IO3..IO0 as the host leaves them at @clock, which is in @phase */
static u8 gsim_wire_host_levels(const struct gsim_wire *wire, const struct gsim_phase *phase,
				u32 clock)
{
	u8 undriven;

	if (gsim_wire_floats_last(wire, phase)) {
		clock = phase->start - 1;
		phase = gsim_wire_phase(wire, clock);
	}

	undriven = gsim_wire_undriven_levels(wire, clock);
	if (!phase->tx)
		return undriven;

	return (undriven & ~gsim_lane_mask(phase->lanes)) | gsim_phase_bits(phase, clock);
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
 * Context: Needs the chip's lock.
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

/* Replaces those of @levels that carry an answer on @lanes lines with its @bits. */
static u8 gsim_with_answer(u8 levels, u8 bits, unsigned int lanes)
{
	unsigned int first = gsim_first_answer_line(lanes);

	levels &= ~(gsim_lane_mask(lanes) << first);

	return levels | (bits << first);
}

/* The bits that a host takes from @levels, when it reads on @lanes lines */
static u8 gsim_host_samples(u8 levels, unsigned int lanes)
{
	return (levels >> gsim_first_answer_line(lanes)) & gsim_lane_mask(lanes);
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
 * Context: Needs the chip's lock.
 */
void gsim_wire_answer(const struct gsim_wire *wire, unsigned int lanes, u8 *buf,
		      u8 (*get_byte)(void *data, u32 pos), void *data)
{
	const struct gsim_phase *host = &wire->phase[GSIM_PHASE_DATA];
	u8 sampled = 0;
	u32 clock;

	for (clock = host->start; clock < host->end; clock++) {
		u8 levels = gsim_wire_undriven_levels(wire, clock);

		if (clock >= wire->clock) {
			u32 nth = clock - wire->clock;
			u8 byte = get_byte(data, gsim_byte_at(nth, lanes));

			levels = gsim_with_answer(levels, gsim_bits_at(byte, nth, lanes), lanes);
		}

		sampled <<= host->lanes;
		sampled |= gsim_host_samples(levels, host->lanes);
		buf[gsim_byte_at(clock - host->start, host->lanes)] = sampled;
	}
}

/**
 * gsim_wire_read_undriven() - Let the host read while the chip stays silent
 * @wire: the lines
 * @buf: receives what the host samples in its data phase
 * @len: the length of that phase, in bytes
 *
 * Context: Needs the chip's lock.
 */
void gsim_wire_read_undriven(const struct gsim_wire *wire, u8 *buf, u32 len)
{
	const struct gsim_phase *host = &wire->phase[GSIM_PHASE_DATA];
	u8 last_levels = gsim_wire_undriven_levels(wire, host->end - 1);
	u32 clock = host->start;
	u32 i;

	for (i = 0; i < len; i++) {
		bool settled = gsim_wire_undriven_levels(wire, clock) == last_levels;
		unsigned int bits;
		u8 byte = 0;

		for (bits = 0; bits < BITS_PER_BYTE; bits += host->lanes) {
			u8 levels = gsim_wire_undriven_levels(wire, clock);

			byte <<= host->lanes;
			byte |= gsim_host_samples(levels, host->lanes);
			clock++;
		}

		/* A line changes once at most, so the rest of the bytes are like this one. */
		if (settled) {
			memset(buf + i, byte, len - i);
			return;
		}

		buf[i] = byte;
	}
}

/**
 * gsim_wire_release() - Note the levels that an operation leaves for the next
 * @wire: the lines
 * @op: the operation
 * @answered: the chip has driven what the host read
 * @end_ns: when CS# rises
 *
 * Context: Needs the chip's lock.
 */
void gsim_wire_release(const struct gsim_wire *wire, const struct gd25_sim_op *op, bool answered,
		       u64 end_ns)
{
	u32 clocks = gsim_wire_clocks(wire);
	unsigned int line;
	u8 answering = 0;
	u8 levels;

	if (!wire->config->keep_levels || !clocks)
		return;

	levels = gsim_wire_host_levels(wire, gsim_wire_phase(wire, clocks - 1), clocks - 1);
	if (answered) {
		u8 mask = gsim_lane_mask(op->data_lanes);
		const u8 *in = op->in;

		levels = gsim_with_answer(levels, in[op->len - 1] & mask, op->data_lanes);
		answering = mask << gsim_first_answer_line(op->data_lanes);
	}

	wire->lines->moved = levels ^ wire->idle;
	for (line = 0; line < GD25_SIM_NUM_LINES; line++) {
		if ((answering & BIT(line)) || gsim_wire_last_drive(wire, line, clocks))
			wire->lines->driven_ns[line] = end_ns;
	}
}
