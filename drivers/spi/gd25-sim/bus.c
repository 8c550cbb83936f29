// SPDX-License-Identifier: GPL-2.0
/* Carries an operation to the chip, with the time that it takes and the faults that it meets */

#include <linux/hrtimer.h>
#include <linux/kernel.h>
#include <linux/ktime.h>
#include <linux/math64.h>
#include <linux/sched.h>
#include <linux/string.h>

#include "bus.h"
#include "command.h"
#include "wire.h"

/* So that an operation's clocks can be counted in 32 bits */
#define GSIM_MAX_OP_LEN		SZ_256M
/* What a failed read leaves in its buffer */
#define GSIM_POISON		0xa5
#define GSIM_READY_POLL_NS	(10 * NSEC_PER_USEC)

static bool gsim_op_is_valid(const struct gd25_sim_op *op)
{
	if (!gsim_lanes_are_valid(op->cmd_lanes) || !gsim_lanes_are_valid(op->addr_lanes) ||
	    !gsim_lanes_are_valid(op->data_lanes))
		return false;
	if (op->addr_bytes > sizeof(op->addr) || op->len > GSIM_MAX_OP_LEN)
		return false;
	if (!op->len)
		return true;

	/* Data goes in just one direction. */
	if (op->in && op->out)
		return false;

	return op->in || op->out;
}

/* Fills in the defaults of @op, and the results of an operation that goes nowhere. */
static int gsim_op_prepare(const struct gsim_bus *bus, struct gd25_sim_op *op)
{
	op->cmd_lanes = gsim_lanes(op->cmd_lanes);
	op->addr_lanes = gsim_lanes(op->addr_lanes);
	op->data_lanes = gsim_lanes(op->data_lanes);
	if (!gsim_op_is_valid(op))
		return -EINVAL;

	if (!op->len) {
		op->in = NULL;
		op->out = NULL;
	}
	if (!op->hz)
		op->hz = bus->config->hz;

	op->ignored = true;
	op->error = 0;
	memset(op->data, 0, sizeof(op->data));
	if (op->out)
		memcpy(op->data, op->out, min_t(u32, op->len, sizeof(op->data)));

	return 0;
}

static void gsim_op_fill(struct gd25_sim_op *op, u8 byte)
{
	if (op->in)
		memset(op->in, byte, op->len);
}

static void gsim_bus_record(struct gsim_bus *bus, struct gd25_sim_op *op)
{
	struct gd25_sim_stats *stats = &bus->chip->stats;

	op->time_ns = bus->chip->now_ns;
	if (op->in)
		memcpy(op->data, op->in, min_t(u32, op->len, sizeof(op->data)));

	stats->ops++;
	stats->opcode[op->opcode]++;
	stats->max_hz = max(stats->max_hz, op->hz);

	gsim_log_add(&bus->log, op);
}

/* Clocks @op out. The chip's time then stands at its last clock. */
static void gsim_bus_send(struct gsim_bus *bus, struct gd25_sim_op *op)
{
	struct gsim_chip *chip = bus->chip;
	u64 end_ns = chip->now_ns;
	struct gsim_wire wire;
	u64 bus_ns;

	gsim_wire_init(&wire, op, bus->config, &bus->lines, chip->now_ns);
	bus_ns = div_u64(mul_u32_u32(gsim_wire_clocks(&wire), NSEC_PER_SEC), op->hz);
	chip->stats.bus_ns += bus_ns;
	if (bus->config->bus_time)
		end_ns += bus_ns;

	if (gsim_fault_strikes(chip, GD25_SIM_BUS_FF))
		gsim_op_fill(op, 0xff);
	else if (gsim_fault_strikes(chip, GD25_SIM_BUS_00))
		gsim_op_fill(op, 0x00);
	else
		op->ignored = !gsim_decode(chip, op, &wire, end_ns);

	if (op->ignored)
		chip->stats.ignored++;

	gsim_chip_advance(chip, end_ns);
}

/* The CPU is as busy as with a controller that polls, or as free as with an interrupt. */
static void gsim_bus_wait_until(const struct gsim_bus *bus, u64 end_ns)
{
	u64 now_ns;

	for (now_ns = gsim_now_ns(); now_ns < end_ns; now_ns = gsim_now_ns()) {
		ktime_t left = ns_to_ktime(end_ns - now_ns);

		if (bus->config->op_sleeps) {
			set_current_state(TASK_UNINTERRUPTIBLE);
			schedule_hrtimeout(&left, HRTIMER_MODE_REL);
		} else {
			cond_resched();
		}
	}
}

/* Keeps the caller until the last clock of @op, and @extra_us more. */
static void gsim_bus_wait_op(const struct gsim_bus *bus, const struct gd25_sim_op *op, u64 extra_us)
{
	if (bus->config->bus_time || extra_us)
		gsim_bus_wait_until(bus, op->time_ns + extra_us * NSEC_PER_USEC);
}

/* Returns whether WIP is set, and in @next_ns the time at which to look again. */
static bool gsim_bus_poll(struct gsim_bus *bus, u64 *next_ns)
{
	struct gsim_chip *chip = bus->chip;
	const struct gsim_job *job = &chip->vol.running;
	bool busy;

	gsim_chip_lock(chip);
	busy = gsim_chip_is_busy(chip);
	*next_ns = max(gsim_job_end_ns(job), chip->now_ns + GSIM_READY_POLL_NS);
	gsim_chip_unlock(chip);

	return busy;
}

/**
 * gsim_bus_wait_ready() - Poll WIP as a controller's hardware does, unseen in the log
 * @bus: the bus
 * @timeout_ms: how long to try
 *
 * Context: May sleep. Takes the chip's lock.
 * Return: 0 or -ETIMEDOUT.
 */
int gsim_bus_wait_ready(struct gsim_bus *bus, unsigned int timeout_ms)
{
	u64 timeout_ns = gsim_now_ns() + mul_u32_u32(timeout_ms, NSEC_PER_MSEC);
	u64 next_ns;

	while (gsim_bus_poll(bus, &next_ns)) {
		if (gsim_now_ns() >= timeout_ns)
			return -ETIMEDOUT;

		gsim_bus_wait_until(bus, min(next_ns, timeout_ns));
	}

	return 0;
}

/**
 * gsim_bus_exec_raw() - Send an operation past the hook and the injected bus errors
 * @bus: the bus
 * @op: the operation, whose defaults and results are filled in
 *
 * Context: May sleep. Takes the chip's lock.
 * Return: 0, or -EINVAL if no bus could carry @op.
 */
int gsim_bus_exec_raw(struct gsim_bus *bus, struct gd25_sim_op *op)
{
	int ret;

	ret = gsim_op_prepare(bus, op);
	if (ret)
		return ret;

	gsim_chip_lock(bus->chip);
	gsim_bus_send(bus, op);
	gsim_bus_record(bus, op);
	gsim_chip_unlock(bus->chip);

	gsim_bus_wait_op(bus, op, 0);

	return 0;
}

/* Returns the hook's error, if any, and sets @stopped unless the hook lets @op go on. */
static int gsim_bus_call_hook(struct gsim_bus *bus, const struct gd25_sim_op *op, bool after,
			      bool *stopped)
{
	gd25_sim_hook_t hook;
	void *data;
	int ret;

	if (!READ_ONCE(bus->hook))
		return 0;

	mutex_lock(&bus->chip->lock);
	hook = bus->hook;
	data = bus->hook_data;
	mutex_unlock(&bus->chip->lock);
	if (!hook)
		return 0;

	ret = hook(bus->handle, op, after, data);
	if (ret)
		*stopped = true;
	if (ret < 0)
		return ret;

	return 0;
}

/* Each call counts one operation. */
static bool gsim_bus_fault_strikes(struct gsim_bus_fault *fault)
{
	if (!fault->nth || !fault->count)
		return false;

	if (fault->nth > 1) {
		fault->nth--;
		return false;
	}

	gsim_take_chance(&fault->count);
	fault->failed++;

	return true;
}

static bool gsim_is_read_from_idle_chip(const struct gsim_chip *chip, const struct gd25_sim_op *op)
{
	return op->in && !gsim_chip_is_busy(chip) && !gsim_job_is_suspended(chip);
}

/* Sends @op unless the hook or a fault keeps it from the chip. Returns 0 or -EIO. */
static int gsim_bus_deliver(struct gsim_bus *bus, struct gd25_sim_op *op, bool altered,
			    bool stopped)
{
	bool fails = gsim_bus_fault_strikes(&bus->fault);
	bool fails_before = fails && !bus->fault.after;
	struct gsim_chip *chip = bus->chip;

	if (stopped || fails_before || chip->faults.host_down) {
		gsim_op_fill(op, gsim_idle_byte(bus->config));
	} else {
		/*
		 * A read that the controller has altered is no violation if only
		 * the answer suffers. Trying is a driver's only way to find out.
		 */
		chip->ignore_violations = altered && gsim_is_read_from_idle_chip(chip, op);
		gsim_bus_send(bus, op);
		chip->ignore_violations = false;
	}

	/* The power may have failed during this very operation. */
	if (fails || chip->faults.host_down)
		return -EIO;

	return 0;
}

/**
 * gsim_bus_exec() - Send one of the controller's operations
 * @bus: the bus
 * @op: the operation, whose defaults and results are filled in
 * @altered: it is not what the driver asked for, because of a habit of the controller
 *
 * Context: May sleep. Takes the chip's lock, and calls the hook without it.
 * Return: 0, -EINVAL if no bus could carry @op, -EIO for an injected fault, or
 * the hook's error.
 */
int gsim_bus_exec(struct gsim_bus *bus, struct gd25_sim_op *op, bool altered)
{
	bool stopped = false;
	int hook_err, ret;

	ret = gsim_op_prepare(bus, op);
	if (ret)
		return ret;

	hook_err = gsim_bus_call_hook(bus, op, false, &stopped);

	gsim_chip_lock(bus->chip);
	op->error = gsim_bus_deliver(bus, op, altered, stopped);
	if (!op->error)
		op->error = hook_err;
	gsim_bus_record(bus, op);
	gsim_chip_unlock(bus->chip);

	gsim_bus_wait_op(bus, op, bus->config->op_us);

	if (!stopped)
		hook_err = gsim_bus_call_hook(bus, op, true, &stopped);

	ret = op->error;
	if (!ret)
		ret = hook_err;
	if (ret)
		gsim_op_fill(op, GSIM_POISON);

	return ret;
}
