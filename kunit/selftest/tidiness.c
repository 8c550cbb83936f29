// SPDX-License-Identifier: GPL-2.0
/* The fixture's chips are untidy, unless the case asks otherwise. */

#include "../helpers/fixture.h"
#include "../helpers/raw.h"

/* Nothing answers this, and an untidy line is still low just after the host has driven it. */
static bool lines_keep_levels(struct fx *f)
{
	u8 byte;

	RAW(f, .opcode = 0x00, RAW_QPI, .in = &byte, .len = 1);

	return byte != 0xff;
}

static void chips_are_untidy_until_asked(struct kunit *test)
{
	const struct fx_part *part = &fx_parts[GD25_SIM_Q32C];
	struct fx *f = fx_create_part(test, part, NULL);

	KUNIT_EXPECT_TRUE(test, lines_keep_levels(f));
	KUNIT_EXPECT_EQ(test, f->uid_len, 8);

	fx_tidy_chips(test);
	f = fx_create_part(test, part, NULL);
	KUNIT_EXPECT_FALSE(test, lines_keep_levels(f));
	KUNIT_EXPECT_EQ(test, f->uid_len, 0);
}

static struct kunit_case tidiness_cases[] = {
	KUNIT_CASE(chips_are_untidy_until_asked),
	{ }
};

static struct kunit_suite tidiness_suite = {
	.name = "gd25-tidiness",
	.test_cases = tidiness_cases,
};

kunit_test_suite(tidiness_suite);
