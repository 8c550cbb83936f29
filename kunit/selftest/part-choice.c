// SPDX-License-Identifier: GPL-2.0
/* The choice of parts, on which the reach of every other suite depends */

#include "../helpers/fixture.h"

/* Fewer than there are cases */
#define NUM_NAMES	200

static const enum fx_sample samples[] = { FX_FAMILIES, FX_FEW_PARTS, FX_ONE_PART };

/* These suit five, four, three and one of the families. */
static bool (*const conditions[])(const struct fx_part *part) = {
	fx_any_part, fx_has_volatile, fx_has_qpi, fx_is_big,
};

/* A set of parts has one bit for each row of fx_parts[]. */
static u64 part_bit(const struct fx_part *part)
{
	return BIT_ULL(part - fx_parts);
}

static u64 suitable(bool (*suits)(const struct fx_part *part))
{
	const struct fx_part *part;
	u64 parts = 0;

	for (part = fx_next_part(NULL); part; part = fx_next_part(part))
		if (suits(part))
			parts |= part_bit(part);

	return parts;
}

static u64 chosen(const struct fx_choice *choice, const struct fx_run *run)
{
	const struct fx_part *part;
	u64 parts = 0;

	for (part = fx_next_part(NULL); part; part = fx_next_part(part))
		if (fx_is_chosen(choice, run, part))
			parts |= part_bit(part);

	return parts;
}

static unsigned long families_of(u64 parts)
{
	const struct fx_part *part;
	unsigned long families = 0;

	for (part = fx_next_part(NULL); part; part = fx_next_part(part))
		if (parts & part_bit(part))
			families |= BIT(part->family);

	return families;
}

/* What KUnit gets from a case's generator */
static u64 generated(const void *(*generator)(const void *prev, char *desc))
{
	char desc[KUNIT_PARAM_DESC_SIZE];
	u64 parts = 0;

	for (const void *part = generator(NULL, desc); part; part = generator(part, desc))
		parts |= part_bit(part);

	return parts;
}

FX_PARTS(first, fx_any_part, FX_FAMILIES)
FX_PARTS(second, fx_has_volatile, FX_FEW_PARTS)
FX_PARTS(third, fx_any_part, FX_ONE_PART)

static void choice_ignores_earlier_cases(struct kunit *test)
{
	u64 first = generated(first_params);
	u64 second = generated(second_params);
	u64 third = generated(third_params);

	KUNIT_ASSERT_TRUE(test, first && second && third);
	for (int round = 0; round < FX_NUM_FAMILIES; round++) {
		KUNIT_EXPECT_EQ(test, generated(third_params), third);
		KUNIT_EXPECT_EQ(test, generated(third_params), third);
		KUNIT_EXPECT_EQ(test, generated(second_params), second);
		KUNIT_EXPECT_EQ(test, generated(first_params), first);
	}
}

/* Checks one case's parts on both kernels. */
static void expect_shared(struct kunit *test, const struct fx_choice *choice, unsigned int seed)
{
	u64 slow = chosen(choice, &(struct fx_run){ .seed = seed, .kasan = true });
	u64 fast = chosen(choice, &(struct fx_run){ .seed = seed });
	u64 all = suitable(choice->suits);

	KUNIT_ASSERT_TRUE(test, slow && fast);
	KUNIT_ASSERT_EQ(test, (slow | fast) & ~all, 0);
	KUNIT_ASSERT_EQ(test, hweight64(slow), hweight_long(families_of(slow)));
	KUNIT_ASSERT_EQ(test, hweight64(fast), hweight_long(families_of(fast)));

	if (choice->sample != FX_FAMILIES)
		KUNIT_ASSERT_EQ(test, hweight64(slow), 1);

	if (choice->sample == FX_ONE_PART) {
		KUNIT_ASSERT_EQ(test, hweight64(fast), 1);
		KUNIT_ASSERT_NE(test, slow, fast);
	} else {
		KUNIT_ASSERT_EQ(test, families_of(slow | fast), families_of(all));
	}
}

static void kernels_share_the_families(struct kunit *test)
{
	for (int i = 0; i < ARRAY_SIZE(conditions); i++) {
		for (int j = 0; j < ARRAY_SIZE(samples); j++) {
			struct fx_choice choice = { test->name, conditions[i], samples[j] };

			for (unsigned int seed = 0; seed < 20; seed++)
				expect_shared(test, &choice, fx_seed + seed);
		}
	}
}

/* The smallest sample is the last to reach a part. */
static void names_and_seeds_reach_every_part(struct kunit *test)
{
	const struct fx_choice one = { test->name, fx_any_part, FX_ONE_PART };
	u64 by_name = 0, by_seed = 0;

	for (unsigned int i = 0; i < NUM_NAMES; i++) {
		struct fx_choice named = one;
		char name[16];

		snprintf(name, sizeof(name), "case_%u", i);
		named.name = name;
		by_name |= chosen(&named, &(struct fx_run){ .seed = 1 });
		by_seed |= chosen(&one, &(struct fx_run){ .seed = i });
	}

	KUNIT_EXPECT_EQ(test, by_name, suitable(fx_any_part));
	KUNIT_EXPECT_EQ(test, by_seed, suitable(fx_any_part));
}

static void unsampled_run_takes_every_suitable_part(struct kunit *test)
{
	const struct fx_choice every = { test->name, fx_has_qpi, FX_EVERY_PART };
	struct fx_run run = fx_this_run();

	run.unsampled = false;
	KUNIT_EXPECT_EQ(test, chosen(&every, &run), suitable(fx_has_qpi));

	run.unsampled = true;
	for (int i = 0; i < ARRAY_SIZE(samples); i++) {
		struct fx_choice choice = { test->name, fx_has_qpi, samples[i] };

		KUNIT_EXPECT_EQ(test, chosen(&choice, &run), suitable(fx_has_qpi));
	}
}

static struct kunit_case part_choice_cases[] = {
	KUNIT_CASE(choice_ignores_earlier_cases),
	KUNIT_CASE(kernels_share_the_families),
	KUNIT_CASE(names_and_seeds_reach_every_part),
	KUNIT_CASE(unsampled_run_takes_every_suitable_part),
	{ }
};

static struct kunit_suite part_choice_suite = {
	.name = "gd25-part-choice",
	.test_cases = part_choice_cases,
};

kunit_test_suite(part_choice_suite);
