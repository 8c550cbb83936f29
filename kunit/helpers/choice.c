// SPDX-License-Identifier: GPL-2.0
/* Chooses the parts that a case runs on */

#include <linux/jhash.h>
#include <linux/moduleparam.h>

#include "choice.h"
#include "files.h"

#define FILTER_PATH	"/sys/module/kunit/parameters/filter_glob"

unsigned int fx_seed = 1;
module_param_named(seed, fx_seed, uint, 0444);
MODULE_PARM_DESC(seed, "Seed of all random data and sequences");

unsigned int fx_soak;
module_param_named(soak, fx_soak, uint, 0444);
MODULE_PARM_DESC(soak, "Run the random cases for longer (0: quick run)");

static u32 hash_name(const char *name, unsigned int seed)
{
	return jhash(name, strlen(name), seed);
}

u32 fx_hash(const char *name)
{
	return hash_name(name, fx_seed);
}

static bool cases_selected_by_name(void)
{
	char glob[128];

	if (fx_read_file(FILTER_PATH, glob, sizeof(glob)) <= 0)
		return false;

	return strchr(glob, '.');
}

struct fx_run fx_this_run(void)
{
	return (struct fx_run){
		.seed = fx_seed,
		.kasan = IS_ENABLED(CONFIG_KASAN),
		.unsampled = fx_soak || cases_selected_by_name(),
	};
}

/* The families stand in a ring, which @turn rotates. */
static unsigned int family_place(enum fx_family family, u32 turn)
{
	return (family + turn) % FX_NUM_FAMILIES;
}

/* One bit for the place of each family that has a suitable part */
static unsigned long suitable_places(const struct fx_choice *choice, u32 turn)
{
	const struct fx_part *part;
	unsigned long places = 0;

	for (part = fx_next_part(NULL); part; part = fx_next_part(part))
		if (choice->suits(part))
			places |= BIT(family_place(part->family, turn));

	return places;
}

/*
 * Which of @places this kernel takes. The first is for the kernel with KASAN.
 * A case that suits most families leaves that one out on the other kernel, and
 * takes only one more under KASAN.
 */
static unsigned long chosen_places(enum fx_sample sample, bool kasan, unsigned long places)
{
	unsigned long first = BIT(__ffs(places));
	unsigned long others = places & ~first;

	if (kasan && sample != FX_FAMILIES)
		return first;
	if (!others)
		return first;
	if (sample == FX_ONE_PART)
		return BIT(__ffs(others));
	if (hweight_long(places) < FX_NUM_FAMILIES - 1)
		return places;
	if (kasan)
		return places & (BIT(0) | BIT(2));

	return places & ~BIT(0);
}

/* Does @turn fall on @part, among the suitable parts of its family? */
static bool stands_for_family(const struct fx_choice *choice, const struct fx_part *part, u32 turn)
{
	unsigned int index = 0, count = 0;
	const struct fx_part *other;

	for (other = fx_next_part(NULL); other; other = fx_next_part(other)) {
		if (other->family != part->family || !choice->suits(other))
			continue;
		if (other == part)
			index = count;
		count++;
	}

	return turn % count == index;
}

bool fx_is_chosen(const struct fx_choice *choice, const struct fx_run *run,
		  const struct fx_part *part)
{
	u32 hash = hash_name(choice->name, run->seed);
	u32 family_turn = upper_16_bits(hash);
	u32 part_turn = lower_16_bits(hash);
	unsigned long places;

	if (!choice->suits(part))
		return false;
	if (run->unsampled || choice->sample == FX_EVERY_PART)
		return true;

	places = suitable_places(choice, family_turn);
	places = chosen_places(choice->sample, run->kasan, places);
	if (!(places & BIT(family_place(part->family, family_turn))))
		return false;

	/* Where both kernels take a family, they take different parts of it. */
	if (run->kasan)
		part_turn++;

	return stands_for_family(choice, part, part_turn);
}

const struct fx_part *fx_next_chosen(const struct fx_choice *choice, const struct fx_part *prev,
				     char *desc)
{
	struct fx_run run = fx_this_run();
	const struct fx_part *part;

	for (part = fx_next_part(prev); part; part = fx_next_part(part)) {
		if (fx_is_chosen(choice, &run, part)) {
			strscpy(desc, part->name, KUNIT_PARAM_DESC_SIZE);
			return part;
		}
	}

	return NULL;
}
