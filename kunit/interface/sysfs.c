// SPDX-License-Identifier: GPL-2.0
/* The driver's own files in sysfs: their modes, bad input, and the third status register */

#include "../helpers/files.h"
#include "../helpers/fixture.h"
#include "../helpers/lock.h"

#define ADDRESS_BYTES	"gd25/power_up_address_bytes"

static const struct {
	const char *name;
	int mode;
	u32 needs;
} attributes[] = {
	{ "gd25/protected_range", 0444 },
	{ "gd25/protection_ranges", 0444 },
	{ FX_GUARD, 0644 },
	{ "gd25/volatile_status", 0644 },
	{ "gd25/drive_strength", 0644, SR_DRV },
	{ "gd25/hold_pin", 0644, SR_HOLD_RST },
	{ ADDRESS_BYTES, 0644, SR_ADP },
};

static void config_only_root_writes(struct kunit *test)
{
	struct fx *f = fx_start(test, NULL);

	KUNIT_EXPECT_EQ(test, fx_attr_mode(f, "gd25/unique_id"), f->uid_len ? 0444 : -ENOENT);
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

struct attr_words {
	const char *name;
	const char *words[4];
	int count;
	u32 needs;
};

static const struct attr_words attrs[] = {
	{ "gd25/status_protection", { "software", "wp-pin", "power-cycle", "permanent" }, 4 },
	{ "gd25/volatile_status", { "0", "1" }, 2 },
	{ "gd25/drive_strength", { "100", "75", "50", "25" }, 4, SR_DRV },
	{ "gd25/hold_pin", { "hold", "reset" }, 2, SR_HOLD_RST },
	{ "gd25/power_up_address_bytes", { "3", "4" }, 2, SR_ADP },
};

/* A valid word with up to three bytes replaced, inserted or removed */
static void mangle(struct fx *f, const struct attr_words *attr, char *text)
{
	static const char likely[] = "0123456789-+ \t\nx%";

	strscpy(text, attr->words[fx_random_below(f, attr->count)], 16);
	for (int edits = 1 + fx_random_below(f, 3); edits; edits--) {
		char *at = text + fx_random_below(f, strlen(text) + 1);
		char c = edits & 1 ? likely[fx_random_below(f, sizeof(likely) - 1)] :
				     1 + fx_random_below(f, 255);

		if (*at && fx_random_below(f, 2))
			memmove(at, at + 1, strlen(at));
		if (!*text || fx_random_below(f, 4)) {
			memmove(at + 1, at, strlen(at) + 1);
			*at = c;
		}
	}
}

static void fuzz_attr(struct fx *f, const struct attr_words *attr)
{
	const char *before = fx_attr(f, attr->name);
	char *text = fx_alloc(f, PAGE_SIZE);

	memset(text, '1', PAGE_SIZE - 1);
	for (int i = 0; i < fx_rounds(60); i++, mangle(f, attr, text)) {
		if (__sysfs_match_string(attr->words, attr->count, text) >= 0)
			continue;
		KUNIT_ASSERT_EQ_MSG(f->test, fx_attr_write(f, attr->name, text), -EINVAL,
				    "%s: \"%*pE\"", attr->name, (int)strnlen(text, 32), text);
	}

	KUNIT_EXPECT_STREQ(f->test, fx_attr(f, attr->name), before);
}

static void sysfs_random(struct kunit *test)
{
	struct fx *f = fx_start(test, FX_BOARD(.srp1 = true, .tx_lanes = 1, .rx_lanes = 1));

	fx_mark(f);
	for (int i = 0; i < ARRAY_SIZE(attrs); i++)
		if (!(attrs[i].needs & ~f->part->config))
			fuzz_attr(f, &attrs[i]);
	KUNIT_EXPECT_EQ(test, fx_sent(f, OPS_STATUS_WRITE), 0);
}

FX_PARTS(sysfs_random, fx_any_part, FX_FAMILIES)

static struct kunit_case sysfs_cases[] = {
	FX_CASE(config_only_root_writes),
	FX_CASE(config_refuses_bad_input),
	FX_CASE(config_third_register),
	FX_CASE(config_four_bytes_need_the_controller),
	FX_CASE(config_volatile_third_register),
	FX_CASE(sysfs_random),
	{ }
};

static struct kunit_suite sysfs_suite = {
	.name = "gd25-sysfs",
	.test_cases = sysfs_cases,
};

kunit_test_suite(sysfs_suite);
