// SPDX-License-Identifier: GPL-2.0
/* Configuration through sysfs, and the view in debugfs */

#include <linux/unaligned.h>

#include "field.h"

#define ADDRESS_BYTES	"gd25/power_up_address_bytes"

static const struct {
	const char *name;
	int mode;
	u32 needs;
} attributes[] = {
	{ "gd25/protected_range", 0444 },
	{ "gd25/protection_ranges", 0444 },
	{ FX_MODE, 0644 },
	{ "gd25/volatile_status", 0644 },
	{ "gd25/drive_strength", 0644, SR_DRV },
	{ "gd25/hold_pin", 0644, SR_HOLD_RST },
	{ ADDRESS_BYTES, 0644, SR_ADP },
};

static void config_only_root_writes(struct kunit *test)
{
	struct fx *f = fx_start(test, NULL);

	KUNIT_EXPECT_EQ(test, fx_attr_mode(f, "gd25/unique_id"), f->part->no_uid ? -ENOENT : 0444);
	for (int i = 0; i < ARRAY_SIZE(attributes); i++)
		KUNIT_EXPECT_EQ_MSG(test, fx_attr_mode(f, attributes[i].name),
				    attributes[i].needs & ~f->part->config ? -ENOENT :
				    attributes[i].mode, "%s", attributes[i].name);
}

FX_PARTS(config_only_root_writes, fx_any_part, FX_FAMILIES)

static void config_refuses_bad_input(struct kunit *test)
{
	static const char * const bad[] = {
		"\n", "2", "5", "-1", "76", "75%", "soft", "software permanent", "PERMANENT",
		"hold reset", "4294967300",
	};
	struct fx *f = fx_start(test, FX_BOARD(.srp1 = true));

	fx_mark(f);
	for (int i = 0; i < ARRAY_SIZE(attributes); i++) {
		const char *name = attributes[i].name, *before;

		if (attributes[i].mode != 0644 || (attributes[i].needs & ~f->part->config))
			continue;

		before = fx_attr(f, name);
		for (int j = 0; j < ARRAY_SIZE(bad); j++)
			KUNIT_EXPECT_EQ_MSG(test, fx_attr_write(f, name, bad[j]), -EINVAL,
					    "'%s' to %s", bad[j], name);
		KUNIT_EXPECT_STREQ(test, fx_attr(f, name), before);
	}
	KUNIT_EXPECT_EQ(test, fx_changes(f), 0);
}

FX_PARTS(config_refuses_bad_input, fx_any_part, FX_FAMILIES)

static void config_reports_protection_mode(struct kunit *test)
{
	struct fx *f = fx_start(test, FX_BOARD(FX_SINGLE, .srp1 = true));

	KUNIT_EXPECT_STREQ(test, fx_attr(f, FX_MODE), "software\n");
	fx_set_status(f, SR_SRP0);
	KUNIT_EXPECT_STREQ(test, fx_attr(f, FX_MODE),
			   f->part->fixed_qe ? "software\n" : "wp-pin\n");
	fx_set_status(f, SR_SRP0 | SR_QE);
	KUNIT_EXPECT_STREQ(test, fx_attr(f, FX_MODE), "software\n");
	fx_set_status(f, f->part->srp1);
	KUNIT_EXPECT_STREQ(test, fx_attr(f, FX_MODE), "power-cycle\n");
	fx_set_status(f, f->part->srp1 | SR_SRP0);
	KUNIT_EXPECT_STREQ(test, fx_attr(f, FX_MODE), "permanent\n");
}

FX_PARTS(config_reports_protection_mode, fx_any_part, FX_FAMILIES)

static void config_wp_pin_mode(struct kunit *test)
{
	struct fx *f = fx_start(test, FX_BOARD(FX_SINGLE));

	KUNIT_EXPECT_EQ(test, fx_attr_write(f, FX_MODE, "wp-pin\n"), 0);
	FX_EXPECT_STATUS(f, SR_SRP0, SR_SRP0);

	gd25_sim_set_wp(f->sim, true);
	KUNIT_EXPECT_EQ(test, fx_attr_write(f, FX_MODE, "software"), -EPERM);
	if (!f->part->gen_b)
		KUNIT_EXPECT_EQ(test, fx_attr_write(f, FX_MODE, "power-cycle"), -EPERM);
	gd25_sim_set_wp(f->sim, false);
	KUNIT_EXPECT_EQ(test, fx_attr_write(f, FX_MODE, "software"), 0);
	FX_EXPECT_STATUS(f, 0, 0);
}

FX_PARTS(config_wp_pin_mode, fx_has_wp, FX_FAMILIES)

static void config_wp_pin_mode_needs_the_pin(struct kunit *test)
{
	struct fx *quad = fx_start(test, NULL);
	struct fx *no_wp = fx_start(test, FX_BOARD(FX_SINGLE,
						   FX_PROPS(PROPERTY_ENTRY_BOOL("no-wp"))));

	KUNIT_EXPECT_EQ(test, fx_attr_write(quad, FX_MODE, "wp-pin"), -EOPNOTSUPP);
	FX_EXPECT_STATUS(quad, SR_QE, SR_QE);
	KUNIT_EXPECT_EQ(test, fx_attr_write(no_wp, FX_MODE, "wp-pin"), -EOPNOTSUPP);
	FX_EXPECT_STATUS(no_wp, 0, 0);
}

FX_PARTS(config_wp_pin_mode_needs_the_pin, fx_any_part, FX_FAMILIES)

static void expect_frozen(struct fx *f, const char *mode, const char *cause)
{
	u32 size = f->part->size;

	KUNIT_EXPECT_STREQ(f->test, fx_attr(f, FX_MODE), mode);
	fx_mark(f);
	KUNIT_EXPECT_EQ(f->test, mtd_unlock(f->mtd, 0, size), -EPERM);
	KUNIT_EXPECT_TRUE(f->test, fx_logged(f, cause));
	KUNIT_EXPECT_EQ(f->test, fx_attr_write(f, FX_MODE, "software"), -EPERM);
	KUNIT_EXPECT_EQ(f->test, fx_attr_write(f, FX_MODE, mode), 0);
	/* A reset would end the lock-down of a GD25LQ64E. */
	KUNIT_EXPECT_EQ(f->test, f->stats->resets, 0);
	KUNIT_EXPECT_EQ(f->test, fx_state(f).protect_len, size / 2);
	KUNIT_EXPECT_FALSE(f->test, fx_state(f).status & SR_WEL);
}

static struct fx *start_half_locked(struct kunit *test, bool srp1)
{
	struct fx *f = fx_start(test, FX_BOARD(.srp1 = srp1));

	KUNIT_ASSERT_EQ(test, mtd_lock(f->mtd, 0, f->part->size / 2), 0);
	return f;
}

static int expect_not_permanent(struct gd25_sim *sim, const struct gd25_sim_op *op, bool after,
				void *data)
{
	struct fx *f = data;
	u32 both = f->part->srp1 | SR_SRP0;
	struct gd25_sim_state state = fx_state(f);

	KUNIT_EXPECT_NE(f->test, state.status & both, both);
	KUNIT_EXPECT_NE(f->test, state.nv_status & both, both);

	/* A write that is cut short leaves any mix of old and new bits. */
	if (!after && op->opcode == 0x01 && op->len == 2 && state.status & SR_WEL)
		KUNIT_EXPECT_NE(f->test, (state.nv_status | get_unaligned_le16(op->out)) & both,
				both);
	return 0;
}

/* The lock has set SRP0, and SRP1 on top of that would be for ever. */
static void config_power_cycle_mode(struct kunit *test)
{
	struct fx *f = start_half_locked(test, true);

	gd25_sim_set_hook(f->sim, expect_not_permanent, f);
	KUNIT_EXPECT_EQ(test, fx_attr_write(f, FX_MODE, "power-cycle"), 0);
	expect_frozen(f, "power-cycle\n", "until a power cycle");
	fx_rebind(f);
	expect_frozen(f, "power-cycle\n", "until a power cycle");

	fx_unbind(f);
	gd25_sim_power_cycle(f->sim);
	fx_rebind(f);
	KUNIT_EXPECT_STREQ(test, fx_attr(f, FX_MODE), "software\n");
	KUNIT_EXPECT_EQ(test, mtd_unlock(f->mtd, 0, f->part->size), 0);
}

FX_PARTS(config_power_cycle_mode, fx_has_volatile, FX_FAMILIES)

/* A bootloader's way: lock a range and freeze it, all until power-off. */
static void config_power_cycle_mode_over_volatile_lock(struct kunit *test)
{
	struct fx *f = fx_start(test, FX_BOARD(.srp1 = true));
	u32 frozen = SR_QE | SR_BP0 | f->part->srp1;

	gd25_sim_set_volatile_status(f->sim, f->part->delivered | SR_QE | SR_BP0);
	KUNIT_EXPECT_EQ(test, fx_attr_write(f, FX_MODE, "power-cycle"), 0);
	FX_EXPECT_STATUS(f, frozen, SR_QE);

	/* System sleep is no power cycle to the user, whatever it is to the chip. */
	KUNIT_ASSERT_EQ(test, mtd_suspend(f->mtd), 0);
	gd25_sim_power_cycle(f->sim);
	mtd_resume(f->mtd);
	FX_EXPECT_STATUS(f, frozen, SR_QE);
}

FX_PARTS(config_power_cycle_mode_over_volatile_lock, fx_has_volatile, FX_FAMILIES)

/* A volatile 0 hides the stored SRP0. */
static void config_power_cycle_mode_over_hidden_srp0(struct kunit *test)
{
	struct fx *f = fx_create(test, FX_BOARD(.srp1 = true));

	fx_set_status(f, SR_QE | SR_SRP0);
	gd25_sim_set_volatile_status(f->sim, f->part->delivered | SR_QE);
	fx_rebind(f);
	gd25_sim_set_hook(f->sim, expect_not_permanent, f);
	KUNIT_EXPECT_EQ(test, fx_attr_write(f, FX_MODE, "power-cycle"), 0);
	KUNIT_EXPECT_STREQ(test, fx_attr(f, FX_MODE), "power-cycle\n");
}

FX_PARTS(config_power_cycle_mode_over_hidden_srp0, fx_has_volatile, FX_FAMILIES)

static void config_permanent_mode(struct kunit *test)
{
	struct fx *f = start_half_locked(test, true);

	fx_mark(f);
	if (!IS_ENABLED(CONFIG_MTD_SPI_NOR_GD25_PERMANENT_LOCK)) {
		KUNIT_EXPECT_EQ(test, fx_attr_write(f, FX_MODE, "permanent"), -EOPNOTSUPP);
		KUNIT_EXPECT_EQ(test, fx_changes(f), 0);
		return;
	}

	KUNIT_EXPECT_EQ(test, fx_attr_write(f, FX_MODE, "permanent"), 0);
	fx_unbind(f);
	gd25_sim_power_cycle(f->sim);
	fx_rebind(f);
	expect_frozen(f, "permanent\n", "permanently");
}

FX_PARTS(config_permanent_mode, fx_offers_otp, FX_FAMILIES)

static void config_permanent_mode_not_over_volatile_lock(struct kunit *test)
{
	struct fx *f = fx_start(test, FX_BOARD(.srp1 = true,
					       FX_PROPS(PROPERTY_ENTRY_BOOL("no-wp"))));

	KUNIT_EXPECT_EQ(test, fx_attr_write(f, "gd25/volatile_status", "1"), 0);
	KUNIT_EXPECT_EQ(test, fx_lock_top(f, f->part->top_block), 0);
	KUNIT_EXPECT_EQ(test, fx_attr_write(f, FX_MODE, "permanent"),
			IS_ENABLED(CONFIG_MTD_SPI_NOR_GD25_PERMANENT_LOCK) ? -EBUSY : -EOPNOTSUPP);
	FX_EXPECT_STATUS(f, SR_QE | SR_BP0, SR_QE);
}

FX_PARTS(config_permanent_mode_not_over_volatile_lock, fx_has_volatile_and_otp, FX_FAMILIES)

static void config_modes_of_special_order(struct kunit *test)
{
	for (int locked = 0; locked < 2; locked++) {
		struct fx *f = locked ? start_half_locked(test, false) : fx_start(test, NULL);
		u32 before = fx_state(f).nv_status;

		KUNIT_EXPECT_EQ(test, fx_attr_write(f, FX_MODE, "power-cycle"), -EOPNOTSUPP);
		FX_EXPECT_STATUS(f, before, before);
		KUNIT_EXPECT_EQ(test, fx_attr_write(f, FX_MODE, "permanent"), -EOPNOTSUPP);
		FX_EXPECT_STATUS(f, before, before);
	}
}

static bool needs_special_order(const struct fx_part *part)
{
	return !part->standard_srp1;
}

FX_PARTS(config_modes_of_special_order, needs_special_order, FX_FAMILIES)

static void config_third_register(struct kunit *test)
{
	static const struct {
		const char *name, *value;
		u32 mask, bits;
	} steps[] = {
		{ "gd25/drive_strength", "100\n", SR_DRV, 0 },
		{ "gd25/hold_pin", "reset\n", SR_HOLD_RST, SR_HOLD_RST },
		{ "gd25/drive_strength", "50\n", SR_DRV, BIT(22) },
		{ ADDRESS_BYTES, "4\n", SR_ADP, SR_ADP },
		{ "gd25/drive_strength", "25\n", SR_DRV, SR_DRV },
		{ "gd25/hold_pin", "hold\n", SR_HOLD_RST, 0 },
		{ ADDRESS_BYTES, "3\n", SR_ADP, 0 },
		{ "gd25/drive_strength", "75\n", SR_DRV, BIT(21) },
	};
	struct fx *f = fx_create(test, NULL);
	u32 ads = BIT(8), status = f->part->delivered | SR_QE | SR_BP0 | f->part->dc;

	fx_set_status(f, status);
	fx_rebind(f);
	for (int i = 0; i < ARRAY_SIZE(steps); i++) {
		if (steps[i].mask & ~f->part->config)
			continue;

		status = (status & ~steps[i].mask) | steps[i].bits;
		KUNIT_EXPECT_EQ(test, fx_attr_write(f, steps[i].name, steps[i].value), 0);
		KUNIT_EXPECT_STREQ(test, fx_attr(f, steps[i].name), steps[i].value);
		KUNIT_EXPECT_EQ(test, fx_state(f).status & ~ads, status);
		KUNIT_EXPECT_EQ(test, fx_state(f).nv_status, status);
		KUNIT_EXPECT_TRUE_MSG(test, fx_bootable(f), "step %d", i);
		fx_round_trip(f, f->part->size / 2 - 8, 16);
	}
}

FX_PARTS(config_third_register, fx_has_sr3, FX_FAMILIES)

/* The boot ROM could never read the chip again. */
static void config_four_bytes_need_the_controller(struct kunit *test)
{
	struct fx *f = fx_start(test, FX_BOARD(.addr3 = true));

	KUNIT_EXPECT_EQ(test, fx_attr_write(f, ADDRESS_BYTES, "4"), -EOPNOTSUPP);
	FX_EXPECT_STATUS(f, SR_QE, SR_QE);
}

FX_PARTS(config_four_bytes_need_the_controller, fx_has_adp, FX_FAMILIES)

/* A volatile ADP would be gone by the time that it counts. */
static void config_volatile_third_register(struct kunit *test)
{
	struct fx *f = fx_start(test, NULL);

	KUNIT_EXPECT_EQ(test, fx_attr_write(f, "gd25/volatile_status", "1"), 0);
	KUNIT_EXPECT_EQ(test, fx_attr_write(f, "gd25/drive_strength", "25"), 0);
	FX_EXPECT_STATUS(f, SR_QE | SR_DRV, SR_QE);
	if (!(f->part->config & SR_ADP))
		return;
	KUNIT_EXPECT_EQ(test, fx_attr_write(f, ADDRESS_BYTES, "4"), 0);
	FX_EXPECT_STATUS(f, SR_QE | SR_DRV | SR_ADP, SR_QE | SR_ADP);
}

FX_PARTS(config_volatile_third_register, fx_has_sr3, FX_FAMILIES)

static void expect_text(struct fx *f, const char *file, const char *wanted)
{
	const char *text = fx_debugfs(f, file);

	KUNIT_EXPECT_NOT_NULL_MSG(f->test, strstr(text, wanted), "no '%s' in:\n%s", wanted, text);
}

static void config_debugfs(struct kunit *test)
{
	struct fx *f = fx_start(test, FX_BOARD(.tx_lanes = 1));
	bool big = f->part->size > SZ_16M;

	expect_text(f, "commands", big ? "6Ch 1-1-4, 4 address" : "6Bh 1-1-4, 3 address");
	expect_text(f, "commands", big ? "12h 1-1-1" : "02h 1-1-1");
	expect_text(f, "commands", "50000000 Hz");

	fx_set_status(f, SR_QE | SR_SRP0 | 0x44);
	expect_text(f, "status", "SR1       c4\n");
	expect_text(f, "status", "BP        10001\n");
	expect_text(f, "status", "QE        1\n");
	expect_text(f, "status", "SRP1      0\n");
	expect_text(f, "status", f->part->cmp ? "CMP       0\n" : "DRV       01\n");
}

FX_PARTS(config_debugfs, fx_any_part, FX_FAMILIES)

static struct kunit_case config_cases[] = {
	FX_CASE(config_only_root_writes),
	FX_CASE(config_refuses_bad_input),
	FX_CASE(config_reports_protection_mode),
	FX_CASE(config_wp_pin_mode),
	FX_CASE(config_wp_pin_mode_needs_the_pin),
	FX_CASE(config_power_cycle_mode),
	FX_CASE(config_power_cycle_mode_over_volatile_lock),
	FX_CASE(config_power_cycle_mode_over_hidden_srp0),
	FX_CASE(config_permanent_mode),
	FX_CASE(config_permanent_mode_not_over_volatile_lock),
	FX_CASE(config_modes_of_special_order),
	FX_CASE(config_third_register),
	FX_CASE(config_four_bytes_need_the_controller),
	FX_CASE(config_volatile_third_register),
	FX_CASE(config_debugfs),
	{ }
};

static struct kunit_suite config_suite = {
	.name = "gd25-config",
	.test_cases = config_cases,
};

kunit_test_suite(config_suite);
