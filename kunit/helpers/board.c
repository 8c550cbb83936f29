// SPDX-License-Identifier: GPL-2.0
/* Boards that many cases share */

#include "board.h"

struct gd25_sim_config fx_stateful_board(struct kunit *test)
{
	static const struct property_entry qpi[] = { FX_QPI, { } };

	return (struct gd25_sim_config){
		.addr3 = true,
		.hz = fx_qpi_hz(fx_part(test)),
		.properties = fx_part(test)->qpi ? qpi : NULL,
		/* Without 6Bh, the GD25VE16C needs its High Performance Mode. */
		.unsupported = { 0x6b, 0x6c },
	};
}

struct fx *fx_start_stateful(struct kunit *test)
{
	struct gd25_sim_config board = fx_stateful_board(test);

	return fx_start(test, &board);
}

struct fx *fx_start_after_loader(struct kunit *test, const struct gd25_sim_config *board,
				 u32 now, u32 stored)
{
	struct fx *f = fx_create(test, board);

	fx_set_status(f, stored);
	gd25_sim_set_volatile_status(f->sim, f->part->delivered | now);
	fx_rebind(f);

	return f;
}

struct fx *fx_start_with_status(struct kunit *test, enum gd25_sim_part model, u32 status,
				const struct gd25_sim_config *board)
{
	struct fx *f = fx_create_part(test, &fx_parts[model], board);

	fx_set_status(f, status);
	fx_rebind(f);
	return f;
}
