// SPDX-License-Identifier: GPL-2.0
/* The ways to wire a chip, for cases that try each */

#include <linux/units.h>

#include "board.h"
#include "wiring.h"

static const struct {
	const char *name;
	unsigned int lanes;
} wirings[] = {
	[FX_ONE_LINE] = { .name = "one line", .lanes = 1 },
	[FX_TWO_LINES] = { .name = "two lines", .lanes = 2 },
	[FX_FOUR_LINES] = { .name = "four lines", .lanes = 4 },
	[FX_QPI_LINES] = { .name = "QPI", .lanes = 4 },
};

const char *fx_wiring_name(enum fx_wiring wiring)
{
	return wirings[wiring].name;
}

struct gd25_sim_config fx_wired_board(struct kunit *test, enum fx_wiring wiring, unsigned int mhz)
{
	static const struct property_entry qpi[] = { FX_QPI, { } };
	struct gd25_sim_config board = {
		.tx_lanes = wirings[wiring].lanes,
		.rx_lanes = wirings[wiring].lanes,
		.hz = min_t(u32, mhz * HZ_PER_MHZ, fx_qpi_hz(fx_part(test))),
	};

	if (wiring == FX_QPI_LINES)
		board.properties = qpi;

	return board;
}
