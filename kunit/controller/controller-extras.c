// SPDX-License-Identifier: GPL-2.0
/* A command that the array does not need never costs the array. */

#include "../helpers/controller.h"
#include "../helpers/files.h"
#include "../helpers/fixture.h"

/* The controller refuses @opcodes, or accepts them and fails. */
static struct fx *extras_create(struct kunit *test, const char *opcodes, bool fails,
				const struct gd25_sim_config *board)
{
	struct gd25_sim_config config = *board;

	strscpy(fails ? config.failing : config.unsupported, opcodes, GD25_SIM_MAX_UNSUPPORTED);

	return fx_create(test, &config);
}

static void extras_cost(struct kunit *test, const char *opcodes, unsigned int lost)
{
	unsigned int features = ctl_features(test, fx_part(test));

	for (int fails = 0; fails < 2; fails++) {
		struct fx *f = extras_create(test, opcodes, fails, FX_BOARD());

		/* Only SFDP tells the 32 MiB parts from their relatives. */
		if ((lost & CTL_SFDP) && f->part->size > SZ_16M) {
			ctl_check_declined(f);
		} else {
			KUNIT_ASSERT_EQ_MSG(test, ctl_bind(f, false), 0, "fails=%d", fails);
			ctl_check_array(f);
			ctl_check_extras(f, features, lost);
			ctl_check_left_clean(f);
		}
		fx_destroy(f);
	}
}

/* The board names the part, which is evidence enough for the other features. */
static void extras_without_sfdp(struct kunit *test)
{
	unsigned int lost = CTL_SFDP;

	/* The generations of the GD25LQ128 share a name, and differ in their OTP. */
	if (fx_part(test)->model == GD25_SIM_LQ128)
		lost |= CTL_OTP;

	extras_cost(test, "\x5a", lost);
}

FX_PARTS(extras_without_sfdp, fx_any_part, FX_ONE_PART)

static void extras_without_sfdp_or_name(struct kunit *test)
{
	for (int fails = 0; fails < 2; fails++) {
		struct fx *f = extras_create(test, "\x5a", fails, FX_BOARD(.modalias = "spi-nor"));

		if (f->part->size > SZ_16M) {
			ctl_check_declined(f);
		} else {
			KUNIT_ASSERT_EQ(test, ctl_bind(f, false), 0);
			KUNIT_EXPECT_TRUE(test, ctl_withheld(f, "SFDP"));
			ctl_check_array(f);
			KUNIT_EXPECT_EQ(test, ctl_check_uid(f), fx_has_uid(f->part));
			/* Only this part has no other generation with its ID. */
			KUNIT_EXPECT_EQ(test, ctl_check_otp(f), f->part->model == GD25_SIM_VE16C);
		}
		fx_destroy(f);
	}
}

FX_PARTS(extras_without_sfdp_or_name, fx_any_part, FX_ONE_PART)

static void extras_without_unique_id(struct kunit *test)
{
	extras_cost(test, "\x4b", CTL_UID);
}

FX_PARTS(extras_without_unique_id, fx_has_uid, FX_ONE_PART)

static void extras_without_otp(struct kunit *test)
{
	extras_cost(test, "\x48", CTL_OTP);
}

FX_PARTS(extras_without_otp, fx_any_part, FX_ONE_PART)

static void extras_without_suspend(struct kunit *test)
{
	extras_cost(test, "\x75", CTL_SUSPEND);
}

FX_PARTS(extras_without_suspend, fx_any_part, FX_ONE_PART)

/* A suspended erase could never be finished. */
static void extras_without_resume(struct kunit *test)
{
	extras_cost(test, "\x7a", CTL_SUSPEND);
}

FX_PARTS(extras_without_resume, fx_any_part, FX_ONE_PART)

static void extras_without_reset(struct kunit *test)
{
	extras_cost(test, "\x66\x99", 0);
}

FX_PARTS(extras_without_reset, fx_any_part, FX_ONE_PART)

/* Neither what firmware leaves behind nor a lock needs a reset. */
static void extras_without_reset_after_firmware(struct kunit *test)
{
	const struct fx_part *part = fx_part(test);
	u32 top = part->size - part->top_block;
	unsigned int state = GD25_SIM_ERASE_SUSPENDED | (part->no_wrap ? 0 : GD25_SIM_WRAP) |
			     (part->size > SZ_16M ? GD25_SIM_ADDR4 : 0);

	for (int fails = 0; fails < 2; fails++) {
		struct fx *f = extras_create(test, "\x66\x99", fails, FX_BOARD(.state = state));

		KUNIT_ASSERT_EQ(test, ctl_bind(f, false), 0);
		ctl_check_array(f);
		KUNIT_EXPECT_EQ(test, mtd_lock(f->mtd, top, part->top_block), 0);
		KUNIT_EXPECT_EQ(test, fx_state(f).protect_len, part->top_block);
		ctl_check_left_clean(f);
		fx_destroy(f);
	}
}

FX_PARTS(extras_without_reset_after_firmware, fx_any_part, FX_ONE_PART)

static void extras_without_any(struct kunit *test)
{
	extras_cost(test, "\x4b\x48\x42\x44\x77\xa3\x66\x99\x75\x7a\xab\xb9\xff",
		    CTL_UID | CTL_OTP | CTL_SUSPEND);
}

FX_PARTS(extras_without_any, fx_any_part, FX_ONE_PART)

/* Wrap that cannot be turned off rules out EBh, and no other read. */
static void extras_without_wrap_reset(struct kunit *test)
{
	for (int fails = 0; fails < 2; fails++) {
		struct fx *f = extras_create(test, "\x77", fails, FX_BOARD(.state = GD25_SIM_WRAP));

		KUNIT_ASSERT_EQ(test, ctl_bind(f, true), 0);
		ctl_check_array(f);
		KUNIT_EXPECT_EQ(test, ctl_read_op(f).data_lanes, 4);
		fx_destroy(f);
	}
}

static bool has_wrap(const struct fx_part *part)
{
	return !part->no_wrap;
}

FX_PARTS(extras_without_wrap_reset, has_wrap, FX_ONE_PART)

/* A read that is too fast without A3h is a violation. */
static void extras_without_high_performance(struct kunit *test)
{
	for (int fails = 0; fails < 2; fails++) {
		struct fx *f = extras_create(test, "\xa3", fails,
					     FX_BOARD(.hz = fx_part(test)->max_hz));

		KUNIT_ASSERT_EQ(test, ctl_bind(f, true), 0);
		ctl_check_array(f);
		/* 6Bh needs no A3h at this rate. */
		KUNIT_EXPECT_EQ(test, ctl_read_op(f).data_lanes, 4);
		fx_destroy(f);
	}
}

FX_PARTS(extras_without_high_performance, fx_has_hpm, FX_EVERY_PART)

static struct kunit_case extras_cases[] = {
	FX_CASE(extras_without_sfdp),
	FX_CASE(extras_without_sfdp_or_name),
	FX_CASE(extras_without_unique_id),
	FX_CASE(extras_without_otp),
	FX_CASE(extras_without_suspend),
	FX_CASE(extras_without_resume),
	FX_CASE(extras_without_reset),
	FX_CASE(extras_without_reset_after_firmware),
	FX_CASE(extras_without_any),
	FX_CASE(extras_without_wrap_reset),
	FX_CASE(extras_without_high_performance),
	{ }
};

static struct kunit_suite extras_suite = {
	.name = "gd25-controller-extras",
	.init = fx_small_sectors,
	.test_cases = extras_cases,
};

kunit_test_suite(extras_suite);
