// SPDX-License-Identifier: GPL-2.0
/* The boards of the sweeps, and which of them a part gets */

#include <linux/delay.h>
#include <linux/jhash.h>

#include "board.h"
#include "files.h"
#include "sweep-run.h"

static const char * const board_names[] = { "stateful", "quad", "loader", "verifying", "ADP" };

/* The rest of the parameter. KUnit runs each one before it asks for the next. */
static struct {
	enum board board;
	enum fault_kind kind;
} param;

static bool board_fits(enum board board, const struct fx_part *part)
{
	if (board == ADP)
		return part->config & SR_ADP;

	return board != LOADER || !part->gen_b;
}

/*
 * A part has one board, by the seed and the request. In a soak the 32 MiB parts
 * have all, and so has every part from soak=2 on.
 */
static bool board_chosen(enum board board, const struct fx_part *part, const char *request)
{
	u32 turn = jhash_1word(part->model, fx_hash(request));

	if (fx_soak >= (part->size > SZ_16M ? 1 : 2))
		return board_fits(board, part);

	turn %= board_fits(ADP, part) ? NUM_BOARDS : ADP;
	return board == (board_fits(turn, part) ? turn : STATEFUL);
}

/* In a soak each kind of fault has its own parameter, to stay within KUnit's timeout. */
const void *sweep_next(const struct fx_choice *choice, const void *prev, char *desc)
{
	const struct fx_part *part = prev;

	if (!part || !fx_soak || ++param.kind == NO_FAULT) {
		param.kind = 0;
		do {
			if (!part || ++param.board == NUM_BOARDS) {
				param.board = 0;
				part = fx_next_chosen(choice, part, desc);
			}
		} while (part && !board_chosen(param.board, part, choice->name));
	}

	if (part)
		snprintf(desc, KUNIT_PARAM_DESC_SIZE, "%s, %s%s%s", part->name,
			 board_names[param.board], fx_soak ? ", " : "",
			 fx_soak ? sweep_kinds[param.kind].name : "");

	return part;
}

struct fx *sweep_create_board(struct kunit *test, struct sweeper *w)
{
	static const struct gd25_sim_config boards[NUM_BOARDS] = {
		[QUAD] = { .dirmap = true },
		/* Only this bus is so slow that an erase is read back in samples. */
		[LOADER] = { FX_SINGLE, .hz = 2000000, .idle_low = true, .max_transfer = 16 },
		[VERIFYING] = { FX_DUAL, .plain = true },
		[ADP] = { .addr3 = true },
	};
	struct gd25_sim_config board = boards[param.board];

	w->board = param.board;
	w->kind = param.kind;
	if (w->board == STATEFUL)
		board = fx_stateful_board(test);
	if (w->board == VERIFYING)
		KUNIT_ASSERT_EQ(test, fx_set_param(test, "verify", "Y"), 0);
	board.srp1 = true;

	return fx_create(test, &board);
}

void sweep_power_up(struct sweep *s)
{
	enum board board = to_sweeper(s)->board;
	struct fx *f = s->f;
	u32 lock = fx_top_bits(f->part, SWEEP_LOCKED * f->part->top_block);
	u32 guard = f->part->fixed_qe ? 0 : SR_SRP0;

	fx_unbind(f);
	fx_set_status(f, board == QUAD ? lock | SR_QE :
			 board == LOADER ? SR_BP0 | guard :
			 board == ADP ? lock | SR_QE | SR_ADP : lock);
	gd25_sim_power_cycle(f->sim);
	/* tPUW is over by the time that a kernel has booted. */
	fsleep(10000);
	if (board == LOADER)
		gd25_sim_set_volatile_status(f->sim, f->part->delivered | lock | guard);
}
