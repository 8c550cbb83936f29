/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Chooses the parts that a case runs on. The choice follows from the case's
 * name, the seed and the kernel, and never from the cases that ran before.
 */
#ifndef GD25_KUNIT_CHOICE_H
#define GD25_KUNIT_CHOICE_H

#include <kunit/test.h>

#include "parts.h"

/* Module parameters seed= and soak=; soak is 0 in a quick run. */
extern unsigned int fx_seed;
extern unsigned int fx_soak;

/**
 * enum fx_sample - how many of the parts that suit a case a quick run takes
 * @FX_EVERY_PART: all of them
 * @FX_FAMILIES: one of each family, between the two kernels
 * @FX_FEW_PARTS: the same, but only one under KASAN, which is three times as slow
 * @FX_ONE_PART: one on each kernel, for a case that is slow or alike on all
 */
enum fx_sample {
	FX_EVERY_PART,
	FX_FAMILIES,
	FX_FEW_PARTS,
	FX_ONE_PART,
};

/**
 * struct fx_choice - what a case asks for
 * @name: of the case; other names get other parts
 * @suits: whether the case applies to a part
 * @sample: how many of those parts it gets
 */
struct fx_choice {
	const char *name;
	bool (*suits)(const struct fx_part *part);
	enum fx_sample sample;
};

/**
 * struct fx_run - all else that the choice depends on
 * @seed: from seed=
 * @kasan: this is the slower of the two kernels
 * @unsampled: this is a soak, or cases were selected by name
 */
struct fx_run {
	unsigned int seed;
	bool kasan;
	bool unsampled;
};

struct fx_run fx_this_run(void);
bool fx_is_chosen(const struct fx_choice *choice, const struct fx_run *run,
		  const struct fx_part *part);
/* A parameter generator: the part after @prev that is chosen in this run, or NULL */
const struct fx_part *fx_next_chosen(const struct fx_choice *choice, const struct fx_part *prev,
				     char *desc);

/* Says which parts the case @fn runs on. KUnit does not tell a generator its case. */
#define FX_PARTS(fn, suits, sample)					\
static const void *fn##_params(const void *prev, char *desc)		\
{									\
	static const struct fx_choice choice = { #fn, suits, sample };	\
									\
	return fx_next_chosen(&choice, prev, desc);			\
}

/* The entry in a suite's list for a case that has FX_PARTS() */
#define FX_CASE(fn)	KUNIT_CASE_PARAM(fn, fn##_params)

static inline const struct fx_part *fx_part(struct kunit *test)
{
	return test->param_value;
}

/* A number that differs from one @name and seed to the next */
u32 fx_hash(const char *name);

/* Rounds of a random case: @quick, and ten times as many more for each step of soak= */
static inline unsigned int fx_rounds(unsigned int quick)
{
	return quick * (1 + 10 * fx_soak);
}

#endif /* GD25_KUNIT_CHOICE_H */
