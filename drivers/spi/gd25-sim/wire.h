/* SPDX-License-Identifier: GPL-2.0 */
/* One bus operation as levels on IO3..IO0, clock by clock */
#ifndef __GD25_SIM_WIRE_H
#define __GD25_SIM_WIRE_H

#include "common.h"

enum gsim_phase_index {
	GSIM_PHASE_CMD,
	GSIM_PHASE_ADDR,
	GSIM_PHASE_DUMMY,
	GSIM_PHASE_DATA,
	GSIM_NUM_PHASES
};

/**
 * struct gsim_phase - a part of the operation, as the host means it
 * @start: its first clock
 * @end: the clock after its last
 * @lanes: the lines that it uses
 * @tx: what the host sends; NULL if it drives nothing
 */
struct gsim_phase {
	u32 start;
	u32 end;
	u8 lanes;
	const u8 *tx;
};

/**
 * struct gsim_lines - what the lines keep between operations, with "keep_levels"
 * @moved: those of IO3..IO0 that were left away from the idle level
 * @driven_ns: by line, the end of the latest operation that drove it
 */
struct gsim_lines {
	u8 moved;
	u64 driven_ns[GD25_SIM_NUM_LINES];
};

/**
 * struct gsim_wire - the lines during one operation, private to the task that sends it
 * @phase: by enum gsim_phase_index
 * @opcode: what the first phase sends
 * @addr: what the second sends
 * @idle: the levels at which IO3..IO0 settle when nobody drives them
 * @config: says how they get there
 * @lines: as the previous operation left them; guarded by the chip's lock
 * @start_ns: the time of the first clock
 * @hz: the clock rate
 * @clock: the next one that the chip samples
 * @floated: the latest gsim_wire_sample() took in a line that nobody drove
 */
struct gsim_wire {
	struct gsim_phase phase[GSIM_NUM_PHASES];
	u8 opcode;
	u8 addr[sizeof(u64)];
	u8 idle;
	const struct gd25_sim_config *config;
	struct gsim_lines *lines;
	u64 start_ns;
	u32 hz;
	u32 clock;
	bool floated;
};

/* The length of the whole operation */
static inline u32 gsim_wire_clocks(const struct gsim_wire *wire)
{
	return wire->phase[GSIM_PHASE_DATA].end;
}

/* Does the host's data phase start at the current clock, on @lanes lines? */
static inline bool gsim_wire_at_data(const struct gsim_wire *wire, unsigned int lanes)
{
	const struct gsim_phase *data = &wire->phase[GSIM_PHASE_DATA];

	return data->start == wire->clock && data->lanes == lanes;
}

void gsim_wire_init(struct gsim_wire *wire, const struct gd25_sim_op *op,
		    const struct gd25_sim_config *config, struct gsim_lines *lines, u64 start_ns);
bool gsim_wire_sample(struct gsim_wire *wire, unsigned int lanes, u8 *buf, u32 len);
void gsim_wire_answer(const struct gsim_wire *wire, unsigned int lanes, u8 *buf,
		      u8 (*get_byte)(void *data, u32 pos), void *data);
void gsim_wire_read_undriven(const struct gsim_wire *wire, u8 *buf, u32 len);
void gsim_wire_release(const struct gsim_wire *wire, const struct gd25_sim_op *op, bool answered,
		       u64 end_ns);

#endif /* __GD25_SIM_WIRE_H */
