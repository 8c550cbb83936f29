// SPDX-License-Identifier: GPL-2.0
/*
 * Fail the Nth bus operation of a request, for every N.
 *
 * The request must succeed and have its whole effect, or return the bus error
 * and say how far it got. Either way nothing else changes, and the next
 * request works.
 */

#include "race.h"

#define LEN		32
#define MAX_OPS		500

/**
 * struct sweep - one request, over and over
 * @f: the chip
 * @ofs: the middle, around which the request works
 * @data: random
 * @guards: data at the addresses where a wrong bank would put the request
 * @buf: for reads
 * @nth: the operation that fails
 * @after: it reaches the chip first
 * @burst: all later operations fail too
 * @hit: there was an @nth operation
 * @where: for messages
 */
struct sweep {
	struct fx *f;
	u32 ofs;
	u8 *data;
	u8 *guards[2];
	u8 buf[2 * LEN];
	unsigned int nth;
	bool after;
	bool burst;
	bool hit;
	char where[64];
};

#define CHECK(s, condition)							\
do {										\
	const struct sweep *__s = (s);						\
										\
	KUNIT_ASSERT_TRUE_MSG(__s->f->test, condition, "%s", __s->where);	\
} while (0)

static void arm(struct sweep *s)
{
	gd25_sim_fail_op(s->f->sim, s->nth, s->burst ? GD25_SIM_ALWAYS : 1, s->after);
}

/* Ends the fault, and returns true if the request succeeded. */
static bool succeeded(struct sweep *s, int ret)
{
	s->hit = gd25_sim_failed_ops(s->f->sim);
	gd25_sim_fail_op(s->f->sim, 0, 0, false);
	KUNIT_ASSERT_TRUE_MSG(s->f->test, !ret || (s->hit && ret == -EIO), "%s: error %d",
			      s->where, ret);

	return !ret;
}

static bool array_holds(struct sweep *s, u32 ofs, const void *data, size_t len)
{
	return fx_holds(s->f, GD25_SIM_ARRAY, ofs, data, len);
}

static u32 guard_ofs(struct sweep *s, int i)
{
	return i ? s->f->part->size - LEN : 0;
}

static void check_aftermath(struct sweep *s)
{
	struct fx *f = s->f;

	/* One error is no excuse for leaving bank 1 to a watchdog reset. */
	if (!s->burst)
		CHECK(s, !(fx_flags(f) & GD25_SIM_BANK1));

	for (int i = 0; i < ARRAY_SIZE(s->guards); i++) {
		CHECK(s, fx_reads(f, guard_ofs(s, i), s->guards[i], LEN));
		CHECK(s, array_holds(s, guard_ofs(s, i), s->guards[i], LEN));
	}
	CHECK(s, !(fx_flags(f) & ~(GD25_SIM_QPI | GD25_SIM_HIGH_PERF | GD25_SIM_POWER_DOWN)));
	CHECK(s, !(fx_state(f).nv_status & ~(f->part->delivered | SR_QE | SR_BP0 | SR_SRP0)));
	CHECK(s, !f->stats->torn);
	CHECK(s, !f->stats->violations);
}

/* Each operation is seen busy once, so that a request's length does not depend on the host. */
static int end_when_polled(struct gd25_sim *sim, const struct gd25_sim_op *op, bool after,
			   void *data)
{
	if (after && op->opcode == 0x05)
		gd25_sim_finish(sim);
	return 0;
}

static bool failed_a_read(struct fx *f)
{
	static const char reads[] = OPS_READ "\x05\x35\x15\x9f\xc8\x5a\x48\x4b";
	struct gd25_sim_op op;

	for (int i = 0; gd25_sim_log(f->sim, i, &op); i++)
		if (op.error)
			return memchr(reads, op.opcode, strlen(reads));

	return false;
}

/* Returns false if the request was over before the fault. */
static bool sweep_once(struct sweep *s, void (*request)(struct sweep *s), bool after, bool burst)
{
	s->after = after;
	s->burst = burst;
	snprintf(s->where, sizeof(s->where), "operation %u%s fails %s the chip", s->nth,
		 burst ? " onwards" : "", after ? "after" : "before");

	fx_mark(s->f);
	request(s);
	check_aftermath(s);

	return s->hit;
}

static void sweep_board(struct fx *f, void (*request)(struct sweep *s))
{
	struct sweep *s = fx_alloc(f, sizeof(*s));

	s->f = f;
	s->ofs = fx_middle(f);
	s->data = fx_random_data(f, 2 * LEN);
	for (int i = 0; i < ARRAY_SIZE(s->guards); i++)
		s->guards[i] = fx_fill(f, guard_ofs(s, i), LEN);
	gd25_sim_set_hook(f->sim, end_when_polled, NULL);

	for (s->nth = 1; sweep_once(s, request, false, false); s->nth++) {
		CHECK(s, s->nth < MAX_OPS);
		/* Whether a failed read reached the chip makes no difference to it. */
		if (fx_soak || !failed_a_read(f))
			sweep_once(s, request, true, false);

		/* Lasting errors take long to give up on, so a quick run samples them. */
		if (fx_soak) {
			sweep_once(s, request, false, true);
			sweep_once(s, request, true, true);
		} else if (s->nth == 1 || !fx_random_below(f, 8)) {
			sweep_once(s, request, fx_random_below(f, 2), true);
		}
	}
	CHECK(s, s->nth > 2);
}

static void sweep(struct kunit *test, void (*request)(struct sweep *s))
{
	sweep_board(fx_start_stateful(test), request);
	if (fx_soak) {
		sweep_board(fx_start(test, FX_BOARD(.dirmap = true)), request);
		sweep_board(fx_start(test, FX_BOARD(.plain = true, .max_transfer = 16)), request);
	}
}

/* Defines a case, and begins the request that it sweeps. */
#define SWEEP(name)					\
static void name##_once(struct sweep *s);		\
static void sweep_##name(struct kunit *test)		\
{							\
	sweep(test, name##_once);			\
}							\
static void name##_once(struct sweep *s)

SWEEP(probe)
{
	struct fx *f = s->f;

	fx_unbind(f);
	gd25_sim_set_status(f->sim, f->part->delivered);
	arm(s);
	if (!succeeded(s, fx_bind(f)))
		CHECK(s, !fx_bind(f));

	/* An error must not pass for a missing feature. */
	CHECK(s, f->mtd->size == f->part->size && f->mtd->_read_user_prot_reg);
	CHECK(s, fx_state(f).status & SR_QE);
}

SWEEP(read)
{
	size_t done;
	bool ok;

	gd25_sim_poke(s->f->sim, GD25_SIM_ARRAY, s->ofs - LEN, s->data, 2 * LEN);
	memset(s->buf, 0, sizeof(s->buf));
	arm(s);
	ok = succeeded(s, mtd_read(s->f->mtd, s->ofs - LEN, 2 * LEN, &done, s->buf));
	CHECK(s, !ok || done == 2 * LEN);
	CHECK(s, !memcmp(s->buf, s->data, done));
}

SWEEP(write)
{
	size_t done;
	bool ok;

	gd25_sim_poke(s->f->sim, GD25_SIM_ARRAY, s->ofs - LEN, NULL, 2 * LEN);
	arm(s);
	ok = succeeded(s, mtd_write(s->f->mtd, s->ofs - LEN, 2 * LEN, &done, s->data));
	CHECK(s, !ok || done == 2 * LEN);
	CHECK(s, array_holds(s, s->ofs - LEN, s->data, done));
}

SWEEP(erase)
{
	struct erase_info erase = { .addr = s->ofs - SZ_4K, .len = SZ_8K };
	u64 end = erase.addr + erase.len;

	gd25_sim_poke(s->f->sim, GD25_SIM_ARRAY, s->ofs - LEN, s->data, 2 * LEN);
	arm(s);
	/* An error without an address comes from tidying up after the last sector. */
	if (!succeeded(s, mtd_erase(s->f->mtd, &erase)) &&
	    erase.fail_addr != MTD_FAIL_ADDR_UNKNOWN) {
		CHECK(s, erase.fail_addr >= erase.addr && erase.fail_addr < end);
		end = erase.fail_addr;
	}
	CHECK(s, array_holds(s, erase.addr, NULL, end - erase.addr));
}

SWEEP(lock)
{
	u32 len = s->f->part->top_block, top = s->f->part->size - len;
	struct fx *f = s->f;
	int locked;
	bool ok;

	CHECK(s, !mtd_unlock(f->mtd, 0, f->part->size));
	CHECK(s, !fx_state(f).protect_len && !(fx_state(f).nv_status & SR_BP));
	arm(s);
	ok = succeeded(s, mtd_lock(f->mtd, top, len));
	CHECK(s, !ok || fx_state(f).nv_status & SR_BP0);

	CHECK(s, fx_reads(f, 0, s->guards[0], LEN));
	locked = mtd_is_locked(f->mtd, top, len);
	CHECK(s, locked == (fx_state(f).protect_len == len));
	CHECK(s, !ok || locked);
}

SWEEP(otp)
{
	u32 all = s->f->part->otp_count * s->f->part->otp_size;
	struct mtd_info *mtd = s->f->mtd;
	size_t done;
	int ret;

	gd25_sim_poke(s->f->sim, GD25_SIM_OTP, 0, s->data + LEN, LEN);
	memset(s->buf, 0, LEN);
	arm(s);
	ret = mtd_erase_user_prot_reg(mtd, 0, s->f->part->otp_size == FX_PAGE ? all :
				      s->f->part->otp_size) ?:
	      mtd_write_user_prot_reg(mtd, 0, LEN, &done, s->data) ?:
	      mtd_read_user_prot_reg(mtd, 0, LEN, &done, s->buf);
	if (succeeded(s, ret)) {
		CHECK(s, fx_holds(s->f, GD25_SIM_OTP, 0, s->data, LEN));
		CHECK(s, !memcmp(s->buf, s->data, LEN));
	}
}

/* Recovery waits for the erase, so from the fault on it must be able to end. */
static int end_after_fault(struct gd25_sim *sim, const struct gd25_sim_op *op, bool after,
			   void *data)
{
	return gd25_sim_failed_ops(sim) ? end_when_polled(sim, op, after, data) : 0;
}

/* A read and a write in one half, during an erase in the other */
SWEEP(suspend)
{
	struct fx *f = s->f;
	struct fx_task *erase;
	int ret;

	gd25_sim_set_hook(f->sim, end_after_fault, NULL);
	gd25_sim_poke(f->sim, GD25_SIM_ARRAY, s->ofs - LEN, NULL, LEN);
	memset(s->buf, 0, LEN);
	erase = fx_begin_erase(f, s->ofs, SZ_4K);

	arm(s);
	ret = fx_write(f, s->ofs - LEN, LEN, s->data) ?: fx_read(f, s->ofs - LEN, LEN, s->buf);
	if (succeeded(s, ret))
		CHECK(s, !memcmp(s->buf, s->data, LEN));

	ret = fx_finish(erase);
	CHECK(s, ret ? s->hit && ret == -EIO : array_holds(s, s->ofs, NULL, SZ_4K));
	gd25_sim_set_hook(f->sim, end_when_polled, NULL);
}

/* With a lock that only the driver can bring back */
SWEEP(system_sleep)
{
	struct fx *f = s->f;
	int ret;

	gd25_sim_set_volatile_status(f->sim, fx_state(f).status | SR_BP0);
	CHECK(s, mtd_is_locked(f->mtd, f->part->size - SZ_4K, SZ_4K) == 1);
	arm(s);
	ret = fx_system_suspend(f);
	if (!ret) {
		gd25_sim_power_cycle(f->sim);
		ret = fx_system_resume(f);
	}
	succeeded(s, ret);

	CHECK(s, fx_write(f, f->part->size - LEN, LEN, s->data) == -EROFS);
	CHECK(s, fx_state(f).protect_len == f->part->top_block);
	CHECK(s, !(fx_state(f).nv_status & SR_BP));
}

static struct kunit_case sweep_cases[] = {
	FX_CASE(sweep_probe),
	FX_CASE(sweep_read),
	FX_CASE(sweep_write),
	FX_CASE(sweep_erase),
	FX_CASE(sweep_lock),
	FX_CASE(sweep_otp),
	FX_CASE(sweep_suspend),
	FX_CASE(sweep_system_sleep),
	{ }
};

static struct kunit_suite sweep_suite = {
	.name = "gd25-sweep",
	.init = fx_small_sectors,
	.test_cases = sweep_cases,
};

kunit_test_suite(sweep_suite);
