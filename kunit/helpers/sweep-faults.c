// SPDX-License-Identifier: GPL-2.0
/* The faults of the sweeps, and the moments at which a driver is blind to them */

#include "sweep-run.h"

/* Where the other master writes, in either bank */
#define FOREIGN		SZ_512K

#define RUNNING		(GD25_SIM_ERASING | GD25_SIM_PROGRAMMING)

/*
 * What another master sends. Two commands are left out, because no status bit
 * shows their effect and reads then return data that looks ordinary: 77h, which
 * makes reads wrap, and a read that leaves continuous-read mode on.
 */
static const struct intrusion {
	u8 opcode;
	u8 enable;
	bool big;
} intrusions[] = {
	{ 0x04 }, { 0x06 }, { 0x75 }, { 0x7a }, { 0xb9 }, { 0x38 },
	{ 0x02, 0x06 }, { 0x20, 0x06 }, { 0x99, 0x66 },
	{ 0xb7, 0, true }, { 0xe9, 0, true }, { 0xc5, 0x06, true },
};

const struct fault_kind_info sweep_kinds[] = {
	[BUS_ERROR] = { "bus error", 4 },
	[FLIP] = { "flipped bit", BITS_PER_BYTE },
	[DIP] = { "supply dip", 2 },
	[INTRUDER] = { "other master", ARRAY_SIZE(intrusions) },
	[NO_FAULT] = { "no fault" },
};

/* For reports */
unsigned int sweep_fault_code(const struct fault *fault)
{
	return fault->kind == INTRUDER ? intrusions[fault->variant].opcode : fault->variant;
}

bool sweep_can_strike(struct fx *f, const struct traffic *clean, struct fault fault)
{
	u8 opcode = clean[fault.nth - 1].opcode;

	if (fault.kind == FLIP)
		return opcode && strchr(OPS_REGISTER_READ, opcode);

	if (fault.kind != INTRUDER)
		return true;
	/* There is no way out of QPI without four lines. */
	if (intrusions[fault.variant].opcode == 0x38)
		return f->part->qpi && (f->spi->mode & SPI_TX_QUAD);

	return !intrusions[fault.variant].big || f->part->size > SZ_16M;
}

/* The other master knows which mode the chip is in. */
static void send_foreign(struct fx *f, u8 opcode)
{
	unsigned int flags = fx_flags(f);
	u8 lanes = flags & GD25_SIM_QPI ? 4 : 1, byte = !(flags & GD25_SIM_BANK1);
	struct gd25_sim_op op = {
		.opcode = opcode, .cmd_lanes = lanes, .addr_lanes = lanes, .data_lanes = lanes,
		.addr = FOREIGN, .out = &byte, .len = opcode == 0x02 || opcode == 0xc5,
	};

	if (opcode == 0x02 || opcode == 0x20)
		op.addr_bytes = flags & GD25_SIM_ADDR4 ? 4 : 3;
	gd25_sim_exec(f->sim, &op);
}

/* The chip has gone from @was to its power-up state. */
static void note_reset(struct sweeper *w, const struct gd25_sim_state *was)
{
	bool changes_data = was->flags & (RUNNING | FX_SUSPENDED);

	w->s.reset = true;
	w->run.status_torn = (was->flags & GD25_SIM_BUSY) && !changes_data;
}

static void dip(struct sweeper *w)
{
	struct gd25_sim_state was = fx_state(w->s.f);

	gd25_sim_power_cycle(w->s.f->sim);
	note_reset(w, &was);
}

static void intrude(struct sweeper *w, const struct intrusion *what)
{
	struct fx *f = w->s.f;
	struct gd25_sim_state was = fx_state(f);
	u32 resets = f->stats->resets;
	struct run *run = &w->run;

	if (what->enable)
		send_foreign(f, what->enable);
	send_foreign(f, what->opcode);

	if (f->stats->resets != resets)
		note_reset(w, &was);
	run->cut_in = what->opcode;
	run->foreign_job = jobs_begun(f) != run->jobs;
	run->occupied = run->foreign_job || f->stats->resets != resets;
	run->foreign_qpi = fx_flags(f) & ~was.flags & GD25_SIM_QPI;
	run->jobs = jobs_begun(f);
}

/* Returns an error for the operation, or 0. */
int sweep_strike(struct sweeper *w, const struct gd25_sim_op *op, bool after)
{
	const struct fault *fault = &w->run.fault;
	struct run *run = &w->run;
	bool late = fault->kind == FLIP || (fault->kind != INTRUDER && (fault->variant & AFTER));

	if (fault->kind == NO_FAULT || run->ops < fault->nth || after != late)
		return 0;
	if (run->hit)
		return fault->kind == BUS_ERROR && (fault->variant & LASTING) ? -EIO : 0;
	if (fault->kind == FLIP && !(op->in && fx_op_is(op, OPS_REGISTER_READ)))
		return 0;

	run->hit = run->ops;
	if (fault->kind == FLIP)
		*(u8 *)op->in ^= BIT(fault->variant);
	else if (fault->kind == DIP)
		dip(w);
	else if (fault->kind == INTRUDER)
		intrude(w, &intrusions[fault->variant]);

	return fault->kind == BUS_ERROR ? -EIO : 0;
}

/*
 * What no driver can know, or prevent. A program or erase that is torn or ignored
 * has no excuse. The last 16 bytes of a page show it, as does an erase that is read
 * back whole. The one board that is too slow for that has a volatile lock to lose,
 * and the requests keep their data at the ends of a sector, where the samples are.
 */
void sweep_note_limits(struct sweeper *w, const struct gd25_sim_op *op)
{
	struct run *run = &w->run;
	bool changes = fx_op_is(op, OPS_PROGRAM OPS_ERASE);

	/* The chip ignores this command, and looks busy with it. Nothing reads the stored copy. */
	if (fx_op_is(op, OPS_STATUS_WRITE) && run->foreign_job)
		w->s.store_lost = true;

	/*
	 * No check can share a bus operation with the command that relies on it.
	 * In between, another master can change where an address leads, or turn a
	 * volatile status write into a stored one.
	 */
	if (changes || fx_op_is(op, OPS_OTP_CHANGE))
		run->misled |= run->enable && run->cut_in && strchr("\xb7\xe9\xc5", run->cut_in);
	else if (fx_op_is(op, OPS_STATUS_WRITE))
		run->misled |= run->enable == 0x50 && run->cut_in &&
			       (fx_flags(w->s.f) & GD25_SIM_WEL);
}

void sweep_note_operation(struct sweeper *w, const struct gd25_sim_op *op,
			  const struct gd25_sim_state *now)
{
	bool qpi = now->flags & GD25_SIM_QPI;
	struct run *run = &w->run;
	bool ignored;

	/*
	 * A chip that is busy for another master ignores a read, and one in QPI mode
	 * may take it for FFh. If the chip is itself again by the check that follows,
	 * only reading all blank flash twice would tell.
	 */
	w->s.read_lost |= run->read_ignored && op->opcode == 0x9f && !op->ignored;
	ignored = (run->occupied && op->ignored) || (run->foreign_qpi && !qpi);
	run->read_ignored = fx_op_is(op, OPS_READ OPS_OTP_READ) && ignored;
	run->foreign_qpi &= qpi;

	if (op->opcode == 0x06 || op->opcode == 0x50) {
		run->enable = op->opcode;
		run->cut_in = 0;
	} else if (!op->in) {
		run->enable = 0;
	}

	if (op->opcode == 0x05)
		run->foreign_job = false;
}
