// SPDX-License-Identifier: GPL-2.0
/* Between controller and chip: bus time, bus faults, the hook and the traffic log */

#include <linux/export.h>
#include <linux/hrtimer.h>
#include <linux/kernel.h>
#include <linux/ktime.h>
#include <linux/math64.h>
#include <linux/sched.h>
#include <linux/string.h>

#include "controller.h"

#define GSIM_RUBBISH		0xa5
#define GSIM_READY_POLL_NS	(10 * NSEC_PER_USEC)

static bool gsim_lanes_valid(u8 *lanes)
{
	*lanes = *lanes ?: 1;

	return *lanes == 1 || *lanes == 2 || *lanes == 4;
}

static int gsim_op_prepare(struct gd25_sim *sim, struct gd25_sim_op *op)
{
	if (!gsim_lanes_valid(&op->cmd_lanes) || !gsim_lanes_valid(&op->addr_lanes) ||
	    !gsim_lanes_valid(&op->data_lanes) || op->addr_bytes > sizeof(op->addr) ||
	    op->len > SZ_256M || (op->len && !op->in == !op->out))
		return -EINVAL;

	if (!op->len) {
		op->in = NULL;
		op->out = NULL;
	}
	op->hz = op->hz ?: sim->config.hz;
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

static bool gsim_op_repeats(const struct gd25_sim_op *op, const struct gd25_sim_op *last)
{
	return (op->opcode == 0x05 || op->opcode == 0x35 || op->opcode == 0x15) &&
	       op->opcode == last->opcode && op->cmd_lanes == last->cmd_lanes &&
	       op->data[0] == last->data[0] && op->error == last->error;
}

static void gsim_op_record(struct gd25_sim *sim, struct gd25_sim_op *op)
{
	struct gd25_sim_op *entry;

	op->time_ns = sim->now_ns;
	if (op->in)
		memcpy(op->data, op->in, min_t(u32, op->len, sizeof(op->data)));

	sim->stats.ops++;
	sim->stats.opcode[op->opcode]++;
	sim->stats.max_hz = max(sim->stats.max_hz, op->hz);

	if (sim->logged && gsim_op_repeats(op, &sim->log[(sim->logged - 1) % GD25_SIM_LOG_LEN]))
		return;

	entry = &sim->log[sim->logged++ % GD25_SIM_LOG_LEN];
	*entry = *op;
	entry->in = NULL;
	entry->out = NULL;
}

/* Clocks @op out. The chip's time then stands at its last clock. */
static void gsim_op_send(struct gd25_sim *sim, struct gd25_sim_op *op)
{
	struct gsim_xfer x = { .sim = sim, .op = op, .end_ns = sim->now_ns };
	u64 bus_ns;

	gsim_wire_init(&x.wire, op, &sim->config);
	bus_ns = div_u64((u64)gsim_wire_clocks(&x.wire) * NSEC_PER_SEC, op->hz);
	sim->stats.bus_ns += bus_ns;
	if (sim->config.bus_time)
		x.end_ns += bus_ns;

	if (gsim_fault(sim, GD25_SIM_BUS_FF)) {
		gsim_op_fill(op, 0xff);
	} else if (gsim_fault(sim, GD25_SIM_BUS_00)) {
		gsim_op_fill(op, 0x00);
	} else {
		if (sim->model->size && sim->powered && !sim->in_reset)
			op->ignored = !gsim_decode(&x);
		if (!x.answered)
			gsim_op_fill(op, gsim_idle_byte(sim));
	}

	sim->stats.ignored += op->ignored;
	gsim_advance(sim, x.end_ns);
}

/* The CPU is as busy as with a controller that polls, or as free as with an interrupt. */
static void gsim_wait_until(struct gd25_sim *sim, u64 end_ns)
{
	ktime_t end = ns_to_ktime(end_ns);

	while (ktime_get_ns() < end_ns) {
		if (sim->config.op_sleeps) {
			set_current_state(TASK_UNINTERRUPTIBLE);
			schedule_hrtimeout(&end, HRTIMER_MODE_ABS);
		} else {
			cond_resched();
		}
	}
}

static void gsim_op_wait(struct gd25_sim *sim, const struct gd25_sim_op *op, u64 extra_us)
{
	if (sim->config.bus_time || extra_us)
		gsim_wait_until(sim, op->time_ns + extra_us * NSEC_PER_USEC);
}

/* The controller's hardware polls WIP, unseen in the log. */
int gsim_bus_wait_ready(struct gd25_sim *sim, unsigned int timeout_ms)
{
	u64 timeout_ns = ktime_get_ns() + mul_u32_u32(timeout_ms, NSEC_PER_MSEC);

	for (;;) {
		u64 next_ns = 0;

		gsim_lock(sim);
		if (gsim_busy(sim))
			next_ns = max(sim->v.running.since_ns + sim->v.running.left_ns,
				      sim->now_ns + GSIM_READY_POLL_NS);
		gsim_unlock(sim);

		if (!next_ns)
			return 0;
		if (ktime_get_ns() >= timeout_ns)
			return -ETIMEDOUT;
		gsim_wait_until(sim, min(next_ns, timeout_ns));
	}
}

int gd25_sim_exec(struct gd25_sim *sim, struct gd25_sim_op *op)
{
	int ret = gsim_op_prepare(sim, op);

	if (ret)
		return ret;

	gsim_lock(sim);
	gsim_op_send(sim, op);
	gsim_op_record(sim, op);
	gsim_unlock(sim);
	gsim_op_wait(sim, op, 0);

	return 0;
}
EXPORT_SYMBOL_GPL(gd25_sim_exec);

static int gsim_op_hook(struct gd25_sim *sim, const struct gd25_sim_op *op, bool after)
{
	gd25_sim_hook_t hook;
	void *data;

	if (!READ_ONCE(sim->hook))
		return 0;

	mutex_lock(&sim->lock);
	hook = sim->hook;
	data = sim->hook_data;
	mutex_unlock(&sim->lock);

	return hook ? hook(sim, op, after, data) : 0;
}

static bool gsim_op_fails(struct gd25_sim *sim)
{
	if (!sim->fail_in || !sim->fail_count)
		return false;
	if (sim->fail_in > 1) {
		sim->fail_in--;
		return false;
	}

	if (sim->fail_count != GD25_SIM_ALWAYS)
		sim->fail_count--;
	sim->failed++;

	return true;
}

/*
 * A driver can learn that its controller mangles a read only by trying it. That
 * is no violation if the chip is idle: only the answer suffers.
 */
static void gsim_op_send_trial(struct gd25_sim *sim, struct gd25_sim_op *op)
{
	char last[sizeof(sim->stats.last_violation)];
	u32 violations = sim->stats.violations;
	bool quiet = sim->quiet;

	strscpy(last, sim->stats.last_violation, sizeof(last));
	sim->quiet = true;
	gsim_op_send(sim, op);
	sim->quiet = quiet;
	sim->stats.violations = violations;
	strscpy(sim->stats.last_violation, last, sizeof(last));
}

int gsim_bus_exec(struct gd25_sim *sim, struct gd25_sim_op *op, bool mangled)
{
	int ret = gsim_op_prepare(sim, op);
	bool fails;

	if (ret)
		return ret;

	ret = gsim_op_hook(sim, op, false);

	gsim_lock(sim);
	fails = gsim_op_fails(sim);
	if (ret || sim->host_down || (fails && !sim->fail_after))
		gsim_op_fill(op, gsim_idle_byte(sim));
	else if (mangled && op->in && !gsim_busy(sim) && !sim->v.suspended.kind)
		gsim_op_send_trial(sim, op);
	else
		gsim_op_send(sim, op);
	op->error = fails || sim->host_down ? -EIO : min(ret, 0);
	gsim_op_record(sim, op);
	gsim_unlock(sim);
	gsim_op_wait(sim, op, sim->config.op_us);

	if (!ret)
		ret = gsim_op_hook(sim, op, true);
	ret = op->error ?: min(ret, 0);
	if (ret)
		gsim_op_fill(op, GSIM_RUBBISH);

	return ret;
}

void gd25_sim_set_hook(struct gd25_sim *sim, gd25_sim_hook_t hook, void *data)
{
	gsim_lock(sim);
	WRITE_ONCE(sim->hook, hook);
	sim->hook_data = data;
	gsim_unlock(sim);
}
EXPORT_SYMBOL_GPL(gd25_sim_set_hook);

void gd25_sim_fail_op(struct gd25_sim *sim, unsigned int nth, unsigned int count, bool after)
{
	gsim_lock(sim);
	sim->fail_in = nth;
	sim->fail_count = count;
	sim->fail_after = after;
	sim->failed = 0;
	gsim_unlock(sim);
}
EXPORT_SYMBOL_GPL(gd25_sim_fail_op);

unsigned int gd25_sim_failed_ops(struct gd25_sim *sim)
{
	return READ_ONCE(sim->failed);
}
EXPORT_SYMBOL_GPL(gd25_sim_failed_ops);

bool gd25_sim_log(struct gd25_sim *sim, unsigned int index, struct gd25_sim_op *op)
{
	unsigned long kept;

	gsim_lock(sim);
	kept = min_t(unsigned long, sim->logged, GD25_SIM_LOG_LEN);
	if (index < kept)
		*op = sim->log[(sim->logged - kept + index) % GD25_SIM_LOG_LEN];
	gsim_unlock(sim);

	return index < kept;
}
EXPORT_SYMBOL_GPL(gd25_sim_log);
