// SPDX-License-Identifier: GPL-2.0
/* When and how the QE bit is set */

#include "../helpers/fixture.h"
#include "../helpers/lock.h"

static void expect_quad(struct fx *f, bool quad)
{
	fx_round_trip(f, 100, 400);
	KUNIT_EXPECT_EQ(f->test, fx_sent(f, "\x6b\x6c\xeb\xec") > 0, quad);
}

static void quad_enabled_once(struct kunit *test)
{
	struct fx *f = fx_start(test, NULL);

	FX_EXPECT_STATUS(f, SR_QE, SR_QE);
	KUNIT_EXPECT_EQ(test, f->stats->nv_writes, f->part->fixed_qe ? 0 : 1);
	expect_quad(f, true);

	fx_mark(f);
	fx_rebind(f);
	KUNIT_EXPECT_EQ(test, fx_changes(f), 0);
}

FX_PARTS(quad_enabled_once, fx_any_part, FX_FAMILIES)

/* Whether silicon ignores a two-byte 01h, as its datasheet says, is not known. */
static void quad_enabled_if_two_bytes_work(struct kunit *test)
{
	struct fx *f = fx_start(test, FX_BOARD(.wrsr2 = true));

	FX_EXPECT_STATUS(f, SR_QE, SR_QE);
	expect_quad(f, true);
}

FX_PARTS(quad_enabled_if_two_bytes_work, fx_has_sr3, FX_FAMILIES)

static void quad_keeps_other_bits(struct kunit *test)
{
	const struct fx_part *part = fx_part(test);
	u32 config = (part->config | part->dc) & ~SR_ADP;
	const u32 patterns[] = {
		config | fx_lock_bits(part),
		config | SR_BP | SR_SRP0 | part->cmp | part->otp_lock[0],
		SR_BP0, SR_SRP0, part->cmp,
	};
	struct fx *f = fx_create(test, NULL);

	for (int i = 0; i < ARRAY_SIZE(patterns); i++) {
		/* A stored QE would disarm WP# for good. */
		u32 qe = part->gen_b && (patterns[i] & SR_SRP0) ? 0 : SR_QE;
		bool locked = patterns[i] & (SR_BP | SR_SRP0 | part->cmp);
		/* Under a lock QE is volatile, where it can be. */
		u32 stored_qe = locked && fx_has_volatile(part) ? 0 : qe;

		fx_set_status(f, patterns[i]);
		fx_rebind(f);
		FX_EXPECT_STATUS(f, patterns[i] | qe, patterns[i] | stored_qe);
		fx_unbind(f);
	}
}

FX_PARTS(quad_keeps_other_bits, fx_any_part, FX_FAMILIES)

/* WP# and HOLD# may be strapped on such boards. */
static void quad_not_on_narrow_boards(struct kunit *test)
{
	for (int i = 0; i < 4; i++) {
		struct fx *f = fx_start(test, FX_BOARD(.tx_lanes = 1 + i / 2,
						       .rx_lanes = 1 + i % 2));

		KUNIT_EXPECT_EQ(test, fx_changes(f), 0);
		expect_quad(f, false);
		FX_EXPECT_STATUS(f, 0, 0);
	}
}

FX_PARTS(quad_not_on_narrow_boards, fx_any_part, FX_FAMILIES)

static void quad_not_cleared_on_narrow_boards(struct kunit *test)
{
	struct fx *f = fx_create(test, FX_BOARD(FX_SINGLE));

	fx_set_status(f, SR_QE);
	fx_rebind(f);
	expect_quad(f, false);
	fx_unbind(f);
	FX_EXPECT_STATUS(f, SR_QE, SR_QE);
}

FX_PARTS(quad_not_cleared_on_narrow_boards, fx_any_part, FX_FAMILIES)

static void quad_falls_back_when_refused(struct kunit *test)
{
	struct fx *f = fx_create(test, FX_BOARD(.wp_low = true));

	fx_set_status(f, SR_SRP0);
	fx_rebind(f);
	FX_EXPECT_STATUS(f, SR_SRP0, SR_SRP0);
	KUNIT_EXPECT_TRUE(test, fx_logged(f, "QE"));
	expect_quad(f, false);
	KUNIT_EXPECT_GT(test, fx_sent(f, "\x3b\x3c\xbb\xbc"), 0);
}

FX_PARTS(quad_falls_back_when_refused, fx_has_wp, FX_FAMILIES)

static void quad_falls_back_when_ignored(struct kunit *test)
{
	struct fx *f = fx_create(test, NULL);

	gd25_sim_inject(f->sim, GD25_SIM_IGNORE_STATUS, GD25_SIM_ALWAYS);
	fx_rebind(f);
	FX_EXPECT_STATUS(f, 0, 0);
	expect_quad(f, false);
}

FX_PARTS(quad_falls_back_when_ignored, fx_has_wp, FX_FAMILIES)

/* A one-byte 01h would clear QE. */
static void quad_survives_locking(struct kunit *test)
{
	struct fx *f = fx_start(test, FX_BOARD(.tx_lanes = 1, .rx_lanes = 4));
	u32 size = f->part->size;

	KUNIT_EXPECT_EQ(test, mtd_lock(f->mtd, size / 2, size / 2), 0);
	expect_quad(f, true);
	KUNIT_EXPECT_EQ(test, mtd_unlock(f->mtd, 0, size), 0);
	expect_quad(f, true);
	FX_EXPECT_STATUS(f, SR_QE, SR_QE);
}

FX_PARTS(quad_survives_locking, fx_any_part, FX_FAMILIES)

static void quad_configured_chip_never_rewritten(struct kunit *test)
{
	struct fx *f = fx_create(test, NULL);

	fx_set_status(f, SR_QE);
	for (int i = 0; i < 10; i++) {
		fx_rebind(f);
		KUNIT_EXPECT_EQ(test, fx_unlock_all(f), 0);
		KUNIT_ASSERT_EQ(test, mtd_suspend(f->mtd), 0);
		mtd_resume(f->mtd);
	}
	fx_unbind(f);
	KUNIT_EXPECT_EQ(test, f->stats->nv_writes, 0);
}

FX_PARTS(quad_configured_chip_never_rewritten, fx_any_part, FX_FAMILIES)

static struct kunit_case quad_cases[] = {
	FX_CASE(quad_enabled_once),
	FX_CASE(quad_enabled_if_two_bytes_work),
	FX_CASE(quad_keeps_other_bits),
	FX_CASE(quad_not_on_narrow_boards),
	FX_CASE(quad_not_cleared_on_narrow_boards),
	FX_CASE(quad_falls_back_when_refused),
	FX_CASE(quad_falls_back_when_ignored),
	FX_CASE(quad_survives_locking),
	FX_CASE(quad_configured_chip_never_rewritten),
	{ }
};

static struct kunit_suite quad_suite = {
	.name = "gd25-quad",
	.test_cases = quad_cases,
};

kunit_test_suite(quad_suite);
