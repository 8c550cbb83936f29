// SPDX-License-Identifier: GPL-2.0
/* Every kind of request, with a fault at each of its bus operations; see sweeper.h */

#include <linux/pm_runtime.h>

#include "../helpers/files.h"
#include "../helpers/fixture.h"
#include "../helpers/lock.h"
#include "../helpers/pm.h"
#include "../helpers/sweeper.h"
#include "../helpers/task.h"

#define LEN	SWEEP_LEN

/* Defines a case for one of the parts that @suits accepts, and begins its request. */
#define SWEEP(name, suits)						\
static void name##_once(struct sweep *s, struct fx *f);			\
static const void *name##_params(const void *prev, char *desc)		\
{									\
	static const struct fx_choice choice = { #name, suits, FX_ONE_PART }; \
									\
	return sweep_next(&choice, prev, desc);				\
}									\
static void sweep_##name(struct kunit *test)				\
{									\
	sweep(test, name##_once);					\
}									\
static void name##_once(struct sweep *s, struct fx *f)

#define SWEEP_CASE(name)	KUNIT_CASE_PARAM(sweep_##name, name##_params)

static bool array_holds(struct fx *f, u32 ofs, const void *data, size_t len)
{
	return fx_holds(f, GD25_SIM_ARRAY, ofs, data, len);
}

/* A fault may cost a feature until the next bind, but must not give a wrong one. */
static void probe_chip(struct sweep *s, struct fx *f)
{
	u8 id[GD25_SIM_UID_LEN];
	char name[32] = "";
	size_t done;

	SWEEP_BEGIN(s, .status = SR_QE | f->part->dc, .alone = true);
	if (!sweep_end(s, fx_bind(f)))
		return;

	INVARIANT(s, 1, f->mtd->size == f->part->size);
	INVARIANT(s, 1, fx_attr_read(f, "spi-nor/partname", name, sizeof(name)) > 0);
	INVARIANT(s, 1, strstarts(f->part->name, strim(name)));
	if (!mtd_read_fact_prot_reg(f->mtd, 0, sizeof(id), &done, id))
		INVARIANT(s, 1, done == f->uid_len && fx_holds(f, GD25_SIM_UID, 0, id, done));
}

SWEEP(probe, fx_any_part)
{
	sweep_power_up(s);
	probe_chip(s, f);
}

/* QE has to be stored. */
SWEEP(first_probe, fx_has_wp)
{
	sweep_power_up(s);
	fx_set_status(f, 0);
	gd25_sim_power_cycle(f->sim);
	probe_chip(s, f);
}

static void read_middle(struct sweep *s, struct fx *f, const u8 *data)
{
	u32 ofs = fx_middle(f) - LEN;
	size_t done;

	gd25_sim_poke(f->sim, GD25_SIM_ARRAY, ofs, data, 2 * LEN);
	SWEEP_BEGIN(s);
	if (sweep_end(s, mtd_read(f->mtd, ofs, 2 * LEN, &done, s->buf)))
		INVARIANT(s, 1, done == 2 * LEN);
	else
		INVARIANT(s, 5, !s->mild);
	if (!s->read_lost)
		INVARIANT(s, 1, data ? !memcmp(s->buf, data, done) :
				       !memchr_inv(s->buf, 0xff, done));
}

SWEEP(read, fx_any_part)
{
	read_middle(s, f, s->data);
}

/* Blank flash reads as a silent chip does. */
SWEEP(read_blank, fx_any_part)
{
	read_middle(s, f, NULL);
}

SWEEP(wake, fx_any_part)
{
	struct device *dev = &f->spi->dev;

	pm_runtime_allow(dev);
	pm_runtime_set_autosuspend_delay(dev, 0);
	pm_runtime_suspend(dev);
	FX_WAIT(f, pm_runtime_suspended(dev));
	read_middle(s, f, s->data);
	pm_runtime_forbid(dev);
}

SWEEP(write, fx_any_part)
{
	u32 ofs = fx_middle(f) - LEN;
	size_t done;

	gd25_sim_poke(f->sim, GD25_SIM_ARRAY, ofs, NULL, 2 * LEN);
	SWEEP_BEGIN(s, .ofs = ofs, .len = 2 * LEN);
	if (sweep_end(s, mtd_write(f->mtd, ofs, 2 * LEN, &done, s->data)))
		INVARIANT(s, 1, done == 2 * LEN);
	INVARIANT(s, 1, array_holds(f, ofs, s->data, done));
}

/* The stored lock covers the last block on every board. */
SWEEP(refused_write, fx_any_part)
{
	SWEEP_BEGIN(s, .refusal = -EROFS);
	sweep_end(s, fx_write(f, f->part->size - LEN, LEN, s->data));
}

SWEEP(erase, fx_any_part)
{
	struct erase_info erase = { .addr = fx_middle(f) - SZ_4K, .len = SZ_8K };
	u64 end = erase.addr + erase.len;

	gd25_sim_poke(f->sim, GD25_SIM_ARRAY, fx_middle(f) - LEN, s->data, 2 * LEN);
	SWEEP_BEGIN(s, .ofs = erase.addr, .len = erase.len);
	if (!sweep_end(s, mtd_erase(f->mtd, &erase))) {
		if (erase.fail_addr == MTD_FAIL_ADDR_UNKNOWN)
			return;
		INVARIANT(s, 1, erase.fail_addr >= erase.addr && erase.fail_addr < end);
		end = clamp(erase.fail_addr, erase.addr, end);
	}
	INVARIANT(s, 1, array_holds(f, erase.addr, NULL, end - erase.addr));
}

/* A write in one half, and an erase in the other */
SWEEP(two_writers, fx_any_part)
{
	u32 ofs = fx_middle(f);
	struct fx_task *erase;
	int ret;

	gd25_sim_poke(f->sim, GD25_SIM_ARRAY, ofs - LEN, NULL, LEN);
	gd25_sim_poke(f->sim, GD25_SIM_ARRAY, ofs, s->data, LEN);
	SWEEP_BEGIN(s, .ofs = ofs - LEN, .len = LEN + SZ_4K);
	erase = fx_spawn(f, fx_task_erase, ofs, SZ_4K, NULL);
	FX_WAIT(f, f->stats->erases || fx_done(erase));

	ret = fx_write(f, ofs - LEN, LEN, s->data);
	INVARIANT(s, 1, ret || array_holds(f, ofs - LEN, s->data, LEN));
	sweep_end(s, fx_join(erase) ?: ret);
	INVARIANT(s, 1, erase->result || array_holds(f, ofs, NULL, LEN));
}

/* No command reads the stored copy back. */
static void check_lock(struct sweep *s, struct fx *f, u32 len)
{
	struct gd25_sim_state now = fx_state(f);

	INVARIANT(s, 1, now.protect_len == len);
	INVARIANT(s, 1, s->store_lost || (now.nv_status & SR_BP) == fx_top_bits(f->part, len));
}

SWEEP(lock, fx_any_part)
{
	u32 len = 2 * SWEEP_LOCKED * f->part->top_block;

	SWEEP_BEGIN(s, .status = SR_BP | SR_SRP0);
	if (sweep_end(s, fx_lock_top(f, len)))
		check_lock(s, f, len);
}

/* A bootloader's lock may be volatile, so this write must happen though nothing shows it. */
SWEEP(same_lock, fx_has_volatile)
{
	u32 len = SWEEP_LOCKED * f->part->top_block;

	SWEEP_BEGIN(s, .status = SR_BP | SR_SRP0);
	if (sweep_end(s, fx_lock_top(f, len)))
		check_lock(s, f, len);
	s->spent = true;
}

static bool has_cmp(const struct fx_part *part)
{
	return part->cmp;
}

/* Where BP and CMP take a write each, either order would free the top in between. */
SWEEP(complement_lock, has_cmp)
{
	u32 len = f->part->size - f->part->top_block;

	SWEEP_BEGIN(s, .status = SR_BP | SR_SRP0 | f->part->cmp,
		    .refusal = f->part->sr3 ? -EBUSY : 0);
	if (sweep_end(s, fx_lock_top(f, len)))
		INVARIANT(s, 1, fx_state(f).protect_len == len);
}

SWEEP(unlock, fx_any_part)
{
	u32 len = SWEEP_LOCKED * f->part->top_block / 2;

	SWEEP_BEGIN(s, .status = SR_BP | SR_SRP0, .frees = len);
	if (sweep_end(s, mtd_unlock(f->mtd, f->part->size - 2 * len, len)))
		check_lock(s, f, len);
}

SWEEP(volatile_lock, fx_has_volatile)
{
	u32 len = 2 * SWEEP_LOCKED * f->part->top_block;

	KUNIT_ASSERT_EQ(f->test, fx_attr_write(f, "gd25/volatile_status", "1"), 0);
	SWEEP_BEGIN(s, .status = SR_BP | SR_SRP0, .volatile_only = true);
	if (sweep_end(s, fx_lock_top(f, len)))
		INVARIANT(s, 1, s->reset || fx_state(f).protect_len == len);
	s->spent = true;
}

SWEEP(is_locked, fx_any_part)
{
	u32 len = f->part->top_block, size = f->part->size;
	int inside, outside;

	SWEEP_BEGIN(s);
	inside = mtd_is_locked(f->mtd, size - len, len);
	outside = mtd_is_locked(f->mtd, size - (SWEEP_LOCKED + 1) * len, len);
	sweep_end(s, min(inside, outside));
	INVARIANT(s, 1, inside != 0 && outside <= 0);
}

/* WP# carries data if reads take four lines. At its top rate a GD25Q256E may have to use two. */
SWEEP(wp_pin, fx_has_wp)
{
	bool quad = (f->spi->mode & SPI_RX_QUAD) && (fx_state(f).status & SR_QE);

	if (quad)
		SWEEP_BEGIN(s, .refusal = -EOPNOTSUPP);
	else
		SWEEP_BEGIN(s, .status = SR_SRP0 | SR_QE);
	if (sweep_end(s, fx_attr_write(f, FX_GUARD, "wp-pin")))
		INVARIANT(s, 1, (fx_state(f).nv_status & (SR_SRP0 | SR_QE)) == SR_SRP0);
	s->spent = true;
}

SWEEP(freeze, fx_has_volatile)
{
	SWEEP_BEGIN(s, .status = f->part->srp1 | SR_SRP0, .volatile_only = true);
	if (sweep_end(s, fx_attr_write(f, FX_GUARD, "power-cycle")))
		INVARIANT(s, 1, s->reset || (fx_state(f).status & f->part->srp1));
	s->spent = true;
}

SWEEP(drive_strength, fx_has_sr3)
{
	SWEEP_BEGIN(s, .status = SR_DRV);
	if (sweep_end(s, fx_attr_write(f, "gd25/drive_strength", "25")))
		INVARIANT(s, 1, (fx_state(f).nv_status & fx_state(f).status & SR_DRV) == SR_DRV);
}

SWEEP(otp_read, fx_offers_otp)
{
	size_t done;

	gd25_sim_poke(f->sim, GD25_SIM_OTP, 0, s->data, LEN);
	SWEEP_BEGIN(s);
	if (sweep_end(s, mtd_read_user_prot_reg(f->mtd, 0, LEN, &done, s->buf)))
		INVARIANT(s, 1, done == LEN && (s->read_lost || !memcmp(s->buf, s->data, LEN)));
}

SWEEP(otp_write, fx_offers_otp)
{
	size_t done;

	gd25_sim_poke(f->sim, GD25_SIM_OTP, 0, NULL, LEN);
	SWEEP_BEGIN(s, .otp_len = LEN);
	if (sweep_end(s, mtd_write_user_prot_reg(f->mtd, 0, LEN, &done, s->data)))
		INVARIANT(s, 1, done == LEN && fx_holds(f, GD25_SIM_OTP, 0, s->data, LEN));
}

SWEEP(otp_erase, fx_offers_otp)
{
	u32 len = fx_otp_erase_size(f->part);

	for (int i = 0; i < f->part->otp_count; i++)
		gd25_sim_poke(f->sim, GD25_SIM_OTP, i * f->part->otp_size, s->data, LEN);
	SWEEP_BEGIN(s, .otp_len = len);
	if (sweep_end(s, mtd_erase_user_prot_reg(f->mtd, 0, len)))
		INVARIANT(s, 1, fx_holds(f, GD25_SIM_OTP, 0, NULL, len));
}

SWEEP(otp_lock, fx_offers_otp)
{
	u32 bit = f->part->otp_lock[0];

	SWEEP_BEGIN(s, .status = bit);
	if (sweep_end(s, mtd_lock_user_prot_reg(f->mtd, 0, fx_otp_erase_size(f->part))))
		INVARIANT(s, 1, fx_state(f).nv_status & bit);
}

SWEEP(otp_info, fx_offers_otp)
{
	struct otp_info info[4];
	size_t done;

	SWEEP_BEGIN(s);
	if (!sweep_end(s, mtd_get_user_prot_info(f->mtd, sizeof(info), &done, info)))
		return;

	INVARIANT(s, 1, done == f->part->otp_count * sizeof(*info));
	for (int i = 0; i < done / sizeof(*info); i++)
		INVARIANT(s, 1, !info[i].locked);
}

/* The sweeper sees to it that volatile locks come back. */
SWEEP(system_sleep, fx_any_part)
{
	int ret;

	SWEEP_BEGIN(s);
	ret = fx_system_suspend(f);
	if (!ret) {
		sweep_power_cycle(s);
		ret = fx_system_resume(f);
	}
	sweep_end(s, ret);
}

/* It cannot report a failure, so a mild fault must not cause one. */
SWEEP(shutdown, fx_any_part)
{
	SWEEP_BEGIN(s, .alone = true);
	fx_shutdown(f);
	sweep_end(s, 0);
	INVARIANT(s, 1, !s->mild || fx_bootable(f));
	pm_runtime_put_noidle(&f->spi->dev);
	s->spent = true;
}

SWEEP(unbind, fx_any_part)
{
	SWEEP_BEGIN(s, .alone = true);
	fx_unbind(f);
	sweep_end(s, 0);
	INVARIANT(s, 1, !s->mild || fx_bootable(f));
}

static struct kunit_case sweep_cases[] = {
	SWEEP_CASE(probe),
	SWEEP_CASE(first_probe),
	SWEEP_CASE(read),
	SWEEP_CASE(read_blank),
	SWEEP_CASE(wake),
	SWEEP_CASE(write),
	SWEEP_CASE(refused_write),
	SWEEP_CASE(erase),
	SWEEP_CASE(two_writers),
	SWEEP_CASE(lock),
	SWEEP_CASE(same_lock),
	SWEEP_CASE(complement_lock),
	SWEEP_CASE(unlock),
	SWEEP_CASE(volatile_lock),
	SWEEP_CASE(is_locked),
	SWEEP_CASE(wp_pin),
	SWEEP_CASE(freeze),
	SWEEP_CASE(drive_strength),
	SWEEP_CASE(otp_read),
	SWEEP_CASE(otp_write),
	SWEEP_CASE(otp_erase),
	SWEEP_CASE(otp_lock),
	SWEEP_CASE(otp_info),
	SWEEP_CASE(system_sleep),
	SWEEP_CASE(shutdown),
	SWEEP_CASE(unbind),
	{ }
};

static struct kunit_suite sweep_suite = {
	.name = "gd25-sweep",
	.init = fx_small_sectors,
	.test_cases = sweep_cases,
};

kunit_test_suite(sweep_suite);
