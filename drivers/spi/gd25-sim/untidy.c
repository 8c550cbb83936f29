// SPDX-License-Identifier: GPL-2.0
/* The "untidy" option: a chip and lines with all the irregularities of real ones */

#include <linux/kernel.h>
#include <linux/prandom.h>

#include "model.h"
#include "options.h"

/* Most boards have pull-ups on WP# and HOLD# alone. One in four has weak ones on all lines. */
#define GSIM_WEAK_PULL_ODDS	4
#define GSIM_FIRST_PULLED_LINE	2
#define GSIM_MIN_PULL_NS	30
#define GSIM_MAX_PULL_NS	100
#define GSIM_MAX_WEAK_PULL_NS	2000

/* The limits of tPUW in the datasheets that give it */
#define GSIM_MIN_PUW_US		1000
#define GSIM_MAX_PUW_US		10000

/* Up to three times tRS, which some datasheets do not give */
#define GSIM_MIN_STALL_US	20
#define GSIM_MAX_STALL_US	300

static u32 gsim_draw(struct rnd_state *rnd, u32 least, u32 most)
{
	return least + reciprocal_scale(prandom_u32_state(rnd), most - least + 1);
}

static void gsim_draw_pulls(struct rnd_state *rnd, u16 *pull_ns)
{
	bool weak = gsim_draw(rnd, 1, GSIM_WEAK_PULL_ODDS) == 1;
	unsigned int line;

	for (line = 0; line < GD25_SIM_NUM_LINES; line++) {
		if (weak)
			pull_ns[line] = gsim_draw(rnd, GSIM_MAX_PULL_NS, GSIM_MAX_WEAK_PULL_NS);
		else if (line >= GSIM_FIRST_PULLED_LINE)
			pull_ns[line] = gsim_draw(rnd, GSIM_MIN_PULL_NS, GSIM_MAX_PULL_NS);
	}
}

static bool gsim_lines_are_chosen(const struct gd25_sim_config *config)
{
	return config->idle_low || config->float_last || config->keep_levels;
}

/* The early parts of the C generation have SFDP, and a datasheet that lists no 4Bh. */
static bool gsim_may_have_uid64(const struct gsim_model *model)
{
	if (model->features & (GSIM_HAS_UID | GSIM_HAS_UID_DUMMY))
		return false;

	return model->features & GSIM_HAS_SFDP;
}

/**
 * gsim_untidy_apply() - Add the options that "untidy" stands for, if it is set
 * @config: valid options; the fields that are still zero are filled in
 * @id: the chip's number, which is the seed if @config has none
 *
 * Context: Any.
 */
void gsim_untidy_apply(struct gd25_sim_config *config, int id)
{
	struct gd25_sim_config mix = {
		.time_spread = true,
		.fast_blank = true,
		.erase_phases = true,
	};
	struct rnd_state rnd;

	if (!config->untidy)
		return;

	/* Another stream than the chip's own, so that the mix does not follow the unique ID */
	prandom_seed_state(&rnd, ror64(gsim_seed(config, id), 16));

	mix.uid64 = gsim_may_have_uid64(gsim_model(config->part));
	mix.puw_us = gsim_draw(&rnd, GSIM_MIN_PUW_US, GSIM_MAX_PUW_US);
	mix.resume_stall_us = gsim_draw(&rnd, GSIM_MIN_STALL_US, GSIM_MAX_STALL_US);
	mix.no_id_in_suspend = gsim_draw(&rnd, 0, 1);

	if (!gsim_lines_are_chosen(config)) {
		mix.keep_levels = true;
		gsim_draw_pulls(&rnd, mix.pull_ns);
	}

	gsim_config_fill(config, &mix);
}
