// SPDX-License-Identifier: GPL-2.0
/*
 * Decodes one operation as the chip sees it, and compares that with what the
 * host meant. Recovery from an unknown state has to send commands blindly, so
 * being ignored is a violation only for one that carries data.
 */

#include <linux/kernel.h>
#include <linux/units.h>

#include "sim.h"

#define DC0_EXTRA_CLOCKS	4

static bool gsim_ignore(struct gsim_xfer *x, const char *why)
{
	if (!x->op->no_opcode && gsim_opcode_carries_data(x->op->opcode) && !x->garbled)
		gsim_violation(x->sim, "%02Xh is lost: %s", x->op->opcode, why);

	return false;
}

static bool gsim_refuse(struct gsim_xfer *x, const char *why)
{
	if (x->understood)
		gsim_violation(x->sim, "%02Xh %s", x->cmd->opcode, why);

	return false;
}

/* Finds the command, which in continuous-read mode is the previous one. */
static bool gsim_decode_opcode(struct gsim_xfer *x)
{
	struct gd25_sim *sim = x->sim;
	unsigned int lanes = sim->v.qpi ? 4 : 1;
	u8 opcode;

	if (sim->v.continuous)
		x->understood = x->op->no_opcode;
	else
		x->understood = !x->op->no_opcode && x->op->cmd_lanes == lanes;

	if (!x->understood) {
		gsim_ignore(x, sim->v.continuous ? "the chip is in continuous-read mode" :
			    sim->v.qpi ? "the chip is in QPI mode" : "the chip is in SPI mode");
		x->garbled = true;
	}

	x->cmd = sim->v.continuous;
	if (x->cmd)
		return true;

	if (!gsim_wire_sample(&x->wire, lanes, &opcode, 1))
		return false;

	x->cmd = sim->commands[sim->v.qpi][opcode];

	return x->cmd || gsim_ignore(x, "no such command in this mode");
}

static bool gsim_accepts(struct gsim_xfer *x)
{
	struct gd25_sim *sim = x->sim;
	u16 flags = x->cmd->flags;

	if (sim->now_ns < sim->ready_ns) {
		if ((flags & GSIM_CMD_RECOVERY) && !sim->v.asleep)
			return false;
		return gsim_refuse(x, "before the end of tDP, tRES, tRST or tVSL");
	}
	if (sim->now_ns < sim->writable_ns && (flags & GSIM_CMD_WRITES))
		return gsim_refuse(x, "before the end of tPUW");
	if (sim->v.asleep && !(flags & GSIM_CMD_WHILE_ASLEEP))
		return gsim_ignore(x, "the chip is in deep power-down");

	if (gsim_busy(sim) && !(flags & GSIM_CMD_WHILE_BUSY)) {
		if (flags & (GSIM_CMD_DATA | GSIM_CMD_WRITES))
			return gsim_refuse(x, "while the chip is busy");
		return false;
	}
	if (sim->v.suspended.kind && !gsim_command_allowed_in_suspend(sim, x->cmd))
		return gsim_refuse(x, "is not allowed during this suspend");

	if ((flags & GSIM_CMD_QE) && !(sim->status & sim->model->regs->qe))
		return gsim_ignore(x, "QE is clear");

	return true;
}

static bool gsim_dc0(struct gd25_sim *sim)
{
	return sim->status & sim->model->regs->dc0;
}

static unsigned int gsim_dummy_clocks(struct gsim_xfer *x)
{
	struct gd25_sim *sim = x->sim;

	if (sim->v.qpi && x->cmd->dummy)
		return sim->model->clocks->qpi[sim->v.dummy_code].dummy_clocks;
	if ((x->cmd->flags & GSIM_CMD_MODE) && gsim_dc0(sim))
		return x->cmd->dummy + DC0_EXTRA_CLOCKS;

	return x->cmd->dummy;
}

static unsigned int gsim_max_mhz(struct gsim_xfer *x)
{
	struct gd25_sim *sim = x->sim;
	const struct gsim_clocks *clocks = sim->model->clocks;
	enum gsim_clock clock = sim->v.qpi ? GSIM_CLOCK_QPI : x->cmd->clock;

	if (sim->v.qpi && x->cmd->dummy)
		return clocks->qpi[sim->v.dummy_code].mhz;
	if (clock >= GSIM_CLOCK_DUAL_OUT && (gsim_dc0(sim) || sim->v.high_perf))
		clock = GSIM_CLOCK_ANY;
	if (clock != GSIM_CLOCK_ANY && clocks->mhz[clock])
		return clocks->mhz[clock];

	return gsim_dc0(sim) && clocks->dc_mhz ? clocks->dc_mhz : clocks->mhz[GSIM_CLOCK_ANY];
}

/*
 * A host cannot know the limits before it has the ID. So it may wake the chip
 * and ask at a rate that it has not just used for anything else.
 */
static bool gsim_identifying(struct gsim_xfer *x)
{
	switch (x->cmd->opcode) {
	case 0x05:
	case 0x9f:
	case 0xab:
	case 0xff:
		return x->op->hz > x->sim->working_hz;
	default:
		x->sim->working_hz = x->op->hz;
		return false;
	}
}

static void gsim_check_clock(struct gsim_xfer *x)
{
	unsigned int mhz = gsim_max_mhz(x);

	if (!x->understood || gsim_identifying(x) || x->op->hz <= mhz * HZ_PER_MHZ)
		return;

	gsim_violation(x->sim, "%02Xh at %u Hz, above its %u MHz", x->cmd->opcode, x->op->hz, mhz);
	x->garbled = true;
}

static void gsim_misframed(struct gsim_xfer *x)
{
	const struct gd25_sim_op *op = x->op;

	if (!x->understood || x->garbled)
		return;

	gsim_violation(x->sim,
		       "%02Xh sent as x-%u-%u with %u address bytes and %u dummy clocks, not x-%u-%u with %u and %u",
		       x->cmd->opcode, op->addr_lanes, op->data_lanes, op->addr_bytes,
		       op->dummy_clocks, x->addr_lanes, x->data_lanes, x->addr_bytes,
		       gsim_dummy_clocks(x));
	x->understood = false;
}

/* Does it matter that the phases of host and chip line up? */
static bool gsim_strict(struct gsim_xfer *x)
{
	return (x->cmd->flags & GSIM_CMD_DATA) || x->cmd->dummy;
}

static bool gsim_decode_address(struct gsim_xfer *x)
{
	const struct gd25_sim_op *op = x->op;
	struct gd25_sim *sim = x->sim;
	u8 bytes[4];
	bool whole;
	int i;

	x->addr_lanes = sim->v.qpi ? 4 : x->cmd->addr_lanes ?: 1;
	x->data_lanes = sim->v.qpi ? 4 : x->cmd->data_lanes ?: 1;
	if (x->cmd->addr == GSIM_ADDR_NONE)
		return true;

	x->addr_bytes = 3;
	if (x->cmd->addr == GSIM_ADDR_4 || (x->cmd->addr == GSIM_ADDR_ADS && sim->v.addr4))
		x->addr_bytes = 4;

	whole = gsim_wire_sample(&x->wire, x->addr_lanes, bytes, x->addr_bytes);
	for (i = 0; whole && i < x->addr_bytes; i++)
		x->addr = (x->addr << 8) | bytes[i];

	if (gsim_strict(x) &&
	    (!whole || x->wire.floated || (op->addr_bytes && op->addr_lanes != x->addr_lanes) ||
	     (x->cmd->exec && op->addr_bytes && op->addr_bytes != x->addr_bytes)))
		gsim_misframed(x);

	return whole;
}

static void gsim_decode_mode(struct gsim_xfer *x)
{
	struct gd25_sim *sim = x->sim;
	bool stay;
	u8 mode;

	if (!gsim_wire_sample(&x->wire, x->addr_lanes, &mode, 1))
		return;

	stay = sim->features & GSIM_HAS_MODE_AX ? (mode & 0xf0) == 0xa0 : (mode & 0x30) == 0x20;
	if (stay && x->wire.floated && !sim->v.continuous)
		gsim_violation(sim, "%02Xh: undriven lines start continuous-read mode",
			       x->cmd->opcode);

	sim->v.continuous = stay ? x->cmd : NULL;
}

static void gsim_decode_read(struct gsim_xfer *x)
{
	const struct gsim_phase *data = &x->wire.phase[GSIM_PHASE_DATA];
	u32 start = x->wire.clock + gsim_dummy_clocks(x), i;
	u8 *buf = x->op->in;

	if (x->cmd->flags & GSIM_CMD_MODE)
		gsim_decode_mode(x);
	if (!buf)
		return;

	x->wire.clock = start;
	x->len = x->op->len;
	if (gsim_strict(x) && (data->start != start || data->lanes != x->data_lanes))
		gsim_misframed(x);
	if (x->cmd->check && x->understood && !x->garbled)
		x->cmd->check(x);

	gsim_wire_answer(x);
	x->answered = true;

	for (i = 0; x->understood && x->garbled && i < x->len; i++)
		buf[i] ^= prandom_u32_state(&x->sim->rnd) | 1;
}

/* Runs when CS# rises, which must be at the end of a byte. */
static bool gsim_decode_exec(struct gsim_xfer *x)
{
	u32 bits = (gsim_wire_clocks(&x->wire) - x->wire.clock) * x->data_lanes;

	if (x->understood && x->garbled)
		return false;

	if (gsim_strict(x) && bits && x->op->len && x->op->data_lanes != x->data_lanes)
		gsim_misframed(x);
	if (bits % 8 && !(x->cmd->flags & GSIM_CMD_RECOVERY))
		return x->understood && gsim_ignore(x, "it ends inside a byte");

	x->len = bits / 8;
	x->garbled = false;
	gsim_advance(x->sim, x->end_ns);

	return x->sim->powered && x->cmd->exec(x);
}

/* Parts that list FFh as a command leave continuous-read mode after its 8 clocks. */
static bool gsim_continuous_reset(struct gsim_xfer *x)
{
	if (!x->sim->v.continuous || !(x->sim->features & GSIM_HAS_MODE_AX) || x->op->no_opcode ||
	    x->op->opcode != 0xff || x->op->cmd_lanes != 1)
		return false;

	x->sim->v.continuous = NULL;

	return true;
}

/* Returns false if the chip ignored the operation. */
bool gsim_decode(struct gsim_xfer *x)
{
	struct gd25_sim *sim = x->sim;
	bool addressed;

	if (sim->now_ns >= sim->v.paused_ns)
		sim->v.pausing = false;

	x->after_50h = sim->v.after_50h;
	x->after_66h = sim->v.after_66h;
	sim->v.after_50h = false;
	sim->v.after_66h = false;

	if (gsim_continuous_reset(x))
		return true;
	if (!gsim_decode_opcode(x) || !gsim_accepts(x))
		return false;

	gsim_check_clock(x);
	addressed = gsim_decode_address(x);
	if (!addressed && !(x->cmd->flags & GSIM_CMD_RECOVERY))
		return false;

	if (addressed && x->cmd->read)
		gsim_decode_read(x);

	return !x->cmd->exec || gsim_decode_exec(x);
}
