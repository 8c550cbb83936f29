/* SPDX-License-Identifier: GPL-2.0 */
/* The ways to wire a chip, for cases that try each */
#ifndef GD25_KUNIT_WIRING_H
#define GD25_KUNIT_WIRING_H

#include "fixture.h"

enum fx_wiring {
	FX_ONE_LINE,
	FX_TWO_LINES,
	FX_FOUR_LINES,
	FX_QPI_LINES,		/* comes last, since not every part has it */
};

/* How many of them suit the case's part */
static inline unsigned int fx_num_wirings(struct kunit *test)
{
	if (fx_part(test)->qpi)
		return FX_QPI_LINES + 1;

	return FX_QPI_LINES;
}

const char *fx_wiring_name(enum fx_wiring wiring);
/* @mhz is lowered to what the case's part allows. */
struct gd25_sim_config fx_wired_board(struct kunit *test, enum fx_wiring wiring, unsigned int mhz);

#endif /* GD25_KUNIT_WIRING_H */
