/* SPDX-License-Identifier: GPL-2.0 */
/* Boards that many cases share */
#ifndef GD25_KUNIT_BOARD_H
#define GD25_KUNIT_BOARD_H

#include "fixture.h"

/* The highest clock rate at which the part has QPI, if at all */
static inline u32 fx_qpi_hz(const struct fx_part *part)
{
	if (part->qpi && part->second_hand)
		return 80000000;

	return part->max_hz;
}

/*
 * The board on which the driver keeps most state in the chip: three address
 * bytes, the highest clock rate, and QPI where there is one.
 */
struct gd25_sim_config fx_stateful_board(struct kunit *test);
struct fx *fx_start_stateful(struct kunit *test);
/* As a bootloader leaves it: @stored in one copy of the status, and @now in the other */
struct fx *fx_start_after_loader(struct kunit *test, const struct gd25_sim_config *board,
				 u32 now, u32 stored);

/* A chip of @model, whatever the case's part, with @status in both copies */
struct fx *fx_start_with_status(struct kunit *test, enum gd25_sim_part model, u32 status,
				const struct gd25_sim_config *board);

#endif /* GD25_KUNIT_BOARD_H */
