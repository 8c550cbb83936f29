// SPDX-License-Identifier: GPL-2.0
/* Runs a request beside a reader: with a sample of the faults, or in a soak with all */

#include <linux/seq_buf.h>

#include "sweep-run.h"
#include "task.h"

#define SAMPLES		(IS_ENABLED(CONFIG_KASAN) ? 3 : 10)
#define MAX_REPORTS	4
/* Erases at their full length would add only more of the same polls. */
#define ERASE_TIME_PCT	10

static int reader_task(struct fx_task *task)
{
	struct sweeper *w = task->buf;

	for (;;) {
		wait_event_idle(w->wait, atomic_read(&w->reads));
		if (READ_ONCE(task->stop))
			return 0;

		if (sweep_read_guard(w, w->run.jobs & 1))
			sweep_check(&w->s, w->run.hit, 5, "the reader failed with no fault");
		atomic_dec(&w->reads);
		wake_up_all(&w->wait);
	}
}

static void wake_reader(struct sweeper *w)
{
	if (!w->run.scope.alone && atomic_add_unless(&w->reads, 1, 2))
		wake_up_all(&w->wait);
}

static void stop_reader(void *data)
{
	struct sweeper *w = data;

	WRITE_ONCE(w->reader->stop, true);
	atomic_inc(&w->reads);
	wake_up_all(&w->wait);
}

static void note_job(struct sweeper *w, const struct gd25_sim_op *op,
		     const struct gd25_sim_state *now)
{
	const struct sweep_scope *may = &w->run.scope;
	struct run *run = &w->run;

	run->jobs = jobs_begun(w->s.f);
	if (!run->armed)
		return;

	if (!fx_op_is(op, OPS_OTP_CHANGE) && !run->misled)
		INVARIANT(&w->s, 2, now->op_start >= may->ofs &&
			  now->op_start + now->op_len <= may->ofs + may->len);
	if (fx_op_is(op, OPS_OTP_CHANGE) || (run->jobs & 1) == w->phase)
		wake_reader(w);
}

static int sweep_hook(struct gd25_sim *sim, const struct gd25_sim_op *op, bool after, void *data)
{
	struct sweeper *w = data;
	struct run *run = &w->run;
	struct gd25_sim_state now;
	unsigned int hit = run->hit;
	int ret;

	if (!after && fx_op_is(op, OPS_ERASE OPS_PROGRAM OPS_OTP_CHANGE))
		gd25_sim_set_time_pct(sim, op->len ? 100 : ERASE_TIME_PCT);
	if (!run->watching)
		return 0;

	if (after) {
		now = fx_state(w->s.f);
		sweep_check_locks(w, &now);
		sweep_note_operation(w, op, &now);
		if (jobs_begun(w->s.f) != run->jobs)
			note_job(w, op, &now);
	}
	if (!run->armed)
		return 0;

	if (!after && (!run->ops++ || fx_op_is(op, OPS_STATUS_WRITE)))
		wake_reader(w);
	ret = sweep_strike(w, op, after);
	if (run->hit != hit)
		wake_reader(w);
	if (!after)
		sweep_note_limits(w, op);

	if (run->ops && run->ops <= MAX_OPS)
		w->traffic[run->ops - 1] = (struct traffic){
			op->opcode, after && op->in ? *(u8 *)op->in : 0,
			current == w->reader->thread,
		};

	return ret;
}

void sweep_begin(struct sweep *s, const struct sweep_scope *scope)
{
	struct sweeper *w = to_sweeper(s);
	struct run *run = &w->run;

	gd25_sim_peek(s->f->sim, GD25_SIM_OTP, 0, w->otp, fx_otp_total(s->f->part));
	gd25_sim_clear_stats(s->f->sim);
	run->scope = *scope;
	run->before = fx_state(s->f);
	run->watching = true;
	run->armed = true;
}

bool sweep_end(struct sweep *s, int ret)
{
	struct run *run = &to_sweeper(s)->run;

	run->armed = false;
	run->ret = ret;
	if (run->scope.refusal) {
		INVARIANT(s, 1, ret < 0);
		INVARIANT(s, 1, ret == run->scope.refusal || run->hit);
	} else {
		INVARIANT(s, 5, ret >= 0 || run->hit);
	}

	return ret >= 0;
}

void sweep_power_cycle(struct sweep *s)
{
	to_sweeper(s)->run.asleep = true;
	gd25_sim_power_cycle(s->f->sim);
}

static void report(struct sweeper *w)
{
	const struct run *run = &w->run;
	const struct fault *fault = &run->fault;
	struct fx *f = w->s.f;
	struct seq_buf text;

	seq_buf_init(&text, fx_alloc(f, 800), 800);
	for (unsigned int i = max(run->hit, 30U) - 30; i < min(run->ops, MAX_OPS); i++) {
		const struct traffic *t = &w->traffic[i];

		if (i + 1 != run->hit && i && !memcmp(t, t - 1, sizeof(*t)))
			continue;
		seq_buf_printf(&text, " %s%s%02x", i + 1 == run->hit ? "*" : "",
			       t->by_reader ? "r" : "", t->opcode);
		if (t->opcode && strchr(OPS_REGISTER_READ, t->opcode))
			seq_buf_printf(&text, "=%02x", t->result);
	}

	KUNIT_FAIL(f->test,
		   "invariant %d: %s\nseed=%u, %s %#x at operation %u: result %d, status %#x, stored %#x",
		   run->invariant, run->broken, fx_seed, sweep_kinds[fault->kind].name,
		   sweep_fault_code(fault), run->hit, run->ret,
		   fx_state(f).status, fx_state(f).nv_status);
	kunit_info(f->test, "traffic (* fault, r reader, no repeats):%s\n", seq_buf_str(&text));
	w->reports++;
}

static void start_afresh(struct sweeper *w)
{
	struct fx *f = w->s.f;

	sweep_power_up(&w->s);
	for (int half = 0; half < 2; half++)
		gd25_sim_poke(f->sim, GD25_SIM_ARRAY, guard_ofs(f, half), w->guard[half],
			      SWEEP_LEN);
	fx_rebind(f);
	KUNIT_ASSERT_EQ(f->test, sweep_read_guard(w, 1), 0);
	w->home = fx_state(f);
}

static bool at_home(struct sweeper *w)
{
	struct gd25_sim_state now = fx_state(w->s.f);

	return !w->s.spent && !w->run.broken && !w->run.misled && now.flags == w->home.flags &&
	       now.status == w->home.status && now.nv_status == w->home.nv_status;
}

static void run_once(struct sweeper *w, struct fault fault)
{
	struct sweep *s = &w->s;

	if (w->reports >= MAX_REPORTS)
		return;
	if (!at_home(w))
		start_afresh(w);

	w->run = (struct run){ .fault = fault };
	*s = (struct sweep){ s->f, s->data, memset(s->buf, 0, 2 * SWEEP_LEN) };
	s->mild = fault.kind == NO_FAULT || fault.kind == FLIP ||
		  (fault.kind == BUS_ERROR && !(fault.variant & LASTING));

	w->request(s, s->f);
	sweep_check_aftermath(w);
	if (fault.kind != NO_FAULT)
		w->faults++;
	if (w->run.hit)
		w->hits++;
	if (w->run.broken)
		report(w);
}

static void run_all(struct sweeper *w, const struct traffic *clean, unsigned int ops)
{
	unsigned int variants = sweep_kinds[w->kind].variants;
	struct fault fault = { w->kind };

	for (fault.nth = 1; fault.nth <= ops; fault.nth++)
		for (fault.variant = 0; fault.variant < variants; fault.variant++)
			if (sweep_can_strike(w->s.f, clean, fault))
				run_once(w, fault);
}

static void run_samples(struct sweeper *w, const struct traffic *clean, unsigned int ops)
{
	struct fx *f = w->s.f;

	for (int left = SAMPLES; left;) {
		struct fault fault = { .nth = fx_random_below(f, ops) + 1 };
		const struct traffic *t = &clean[fault.nth - 1];

		/* Most polls are just like their neighbours. */
		if (fault.nth > 1 && fault.nth < ops && !memcmp(t - 1, t, 2 * sizeof(*t)) &&
		    fx_random_below(f, 4))
			continue;

		fault.kind = fx_random_below(f, NO_FAULT);
		fault.variant = fx_random_below(f, sweep_kinds[fault.kind].variants);
		if (sweep_can_strike(f, clean, fault)) {
			run_once(w, fault);
			left--;
		}
	}
}

static void end_sweep(void *data)
{
	struct sweeper *w = data;

	gd25_sim_set_hook(w->s.f->sim, NULL, NULL);
	fx_unbind(w->s.f);
	fx_end_excuse(w->s.f);
}

void sweep(struct kunit *test, sweep_request_t request)
{
	/* Before the chip, so that it outlasts the hook and the reader */
	struct sweeper *w = kunit_kzalloc(test, sizeof(*w), GFP_KERNEL);
	struct traffic *clean;
	unsigned int ops;
	struct fx *f;

	KUNIT_ASSERT_NOT_NULL(test, w);
	f = sweep_create_board(test, w);
	clean = fx_alloc(f, sizeof(w->traffic));
	prandom_seed_state(&f->rnd, (u64)fx_hash(test->name) << 8 | f->part->model);
	w->s = (struct sweep){ f, fx_random_data(f, 2 * SWEEP_LEN), fx_alloc(f, 2 * SWEEP_LEN) };
	w->s.spent = true;
	w->request = request;
	w->phase = fx_random_below(f, 2);
	w->otp = fx_alloc(f, fx_otp_total(f->part) + 1);
	prandom_bytes_state(&f->rnd, w->guard, sizeof(w->guard));
	init_waitqueue_head(&w->wait);

	fx_excuse(f);
	gd25_sim_set_hook(f->sim, sweep_hook, w);
	KUNIT_ASSERT_EQ(test, kunit_add_action_or_reset(test, end_sweep, w), 0);
	w->reader = fx_spawn(f, reader_task, 0, 0, w);
	KUNIT_ASSERT_EQ(test, kunit_add_action_or_reset(test, stop_reader, w), 0);

	run_once(w, (struct fault){ NO_FAULT });
	if (w->reports)
		return;

	ops = w->run.ops;
	if (!ops && w->run.scope.refusal)
		return;

	KUNIT_ASSERT_TRUE_MSG(test, ops && ops <= MAX_OPS, "%u operations", ops);
	memcpy(clean, w->traffic, sizeof(w->traffic));
	if (fx_soak)
		run_all(w, clean, ops);
	else
		run_samples(w, clean, ops);

	/* A run with fewer polls than the clean one can end before its fault, but not every run. */
	if (w->faults)
		KUNIT_EXPECT_GT_MSG(test, w->hits, 0, "none of %u faults struck", w->faults);
}
