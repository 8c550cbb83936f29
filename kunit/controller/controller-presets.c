// SPDX-License-Identifier: GPL-2.0
/* The driver behind each of the simulator's presets. Documentation/controllers.rst follows this. */

#include "../helpers/controller.h"
#include "../helpers/files.h"
#include "../helpers/fixture.h"

#define PRESET_DECLINED	0

enum preset_quad { QUAD_WORKS, QUAD_WITHHELD, QUAD_GARBAGE };

/**
 * struct preset - what to expect behind a controller
 * @name: in the simulator
 * @lanes: of array reads; PRESET_DECLINED if the driver cannot work there
 * @program: what comes of "gigadevice,quad-program"
 * @qpi: "gigadevice,qpi" takes effect
 * @lost: CTL_* that are withheld
 */
struct preset {
	const char *name;
	u8 lanes;
	enum preset_quad program;
	bool qpi;
	unsigned int lost;
};

static const struct preset presets[] = {
	{ "amd", 1, QUAD_WITHHELD },
	{ "aspeed-smc", 4, QUAD_GARBAGE },
	{ "bcm-qspi", 4, QUAD_WITHHELD },
	{ "cadence-quadspi", 4, QUAD_WITHHELD },
	{ "fsl-qspi", 4, QUAD_WORKS, true },
	{ "gxp", 1, QUAD_WITHHELD, false, CTL_SFDP | CTL_UID | CTL_OTP },
	{ "hisi-sfc-v3xx", 4, QUAD_WORKS },
	{ "intel", PRESET_DECLINED },
	{ "microchip-core-qspi", 4, QUAD_WITHHELD },
	{ "mtk-nor", 4, QUAD_WITHHELD, false, CTL_UID },
	{ "mxic", 4, QUAD_WORKS, true },
	{ "npcm-fiu", 4, QUAD_GARBAGE },
	{ "nxp-fspi", 4, QUAD_WORKS, true },
	{ "rpc-if", 4, QUAD_WORKS, true, CTL_UID },
	{ "wpcm-fiu", 1, QUAD_WITHHELD, false, CTL_UID },
	{ "zynq-qspi", 4, QUAD_WORKS },
	{ "zynqmp-gqspi", 4, QUAD_WORKS, true },
};

struct preset_run {
	const struct preset *preset;
	const struct fx_part *part;
};

/* KASAN is slow, so outside a soak it gives each case a third of the presets. */
#define PRESET_STRIDE	(IS_ENABLED(CONFIG_KASAN) && !fx_soak ? 3 : 1)

/* Each preset gets a part of its own. */
static const struct fx_part *preset_next_part(const struct preset_run *run, const char *case_name,
					      char *desc)
{
	struct fx_choice choice = { .suits = fx_any_part, .sample = FX_ONE_PART };
	char name[64];

	snprintf(name, sizeof(name), "%s %s", case_name, run->preset->name);
	choice.name = name;

	return fx_next_chosen(&choice, run->part, desc);
}

static const void *preset_next(const char *case_name, unsigned int third, const void *prev,
			       char *desc)
{
	/* KUnit runs each parameter before it asks for the next. */
	static struct preset_run run;
	unsigned int i;

	if (prev) {
		i = run.preset - presets;
	} else {
		i = (third + fx_seed) % PRESET_STRIDE;
		run.part = NULL;
	}

	for (; i < ARRAY_SIZE(presets); i += PRESET_STRIDE) {
		run.preset = &presets[i];
		run.part = preset_next_part(&run, case_name, desc);
		if (run.part) {
			snprintf(desc, KUNIT_PARAM_DESC_SIZE, "%s %s", run.preset->name,
				 run.part->name);
			return &run;
		}
	}

	return NULL;
}

/* Like FX_PARTS(). Cases with another @third take other presets under KASAN. */
#define PRESET_RUNS(fn, third)					\
static const void *fn##_params(const void *prev, char *desc)	\
{								\
	return preset_next(#fn, third, prev, desc);		\
}

/* Returns NULL if the driver has rightly declined. */
static struct fx *preset_start(struct kunit *test, const struct gd25_sim_config *board, bool blank)
{
	const struct preset_run *run = test->param_value;
	struct gd25_sim_config config = *board;
	struct fx *f;

	config.controller = run->preset->name;
	f = fx_create_part(test, run->part, &config);

	/* Only SFDP tells the 32 MiB parts from their relatives. */
	if (run->preset->lanes == PRESET_DECLINED ||
	    ((run->preset->lost & CTL_SFDP) && run->part->size > SZ_16M)) {
		ctl_check_declined(f);
		return NULL;
	}

	KUNIT_ASSERT_EQ(test, ctl_bind(f, blank), 0);

	return f;
}

/* Blank flash in place of SFDP, and no third status register, are the marks of a GD25Q16B. */
static bool preset_hides_generation(const struct preset_run *run, bool blank)
{
	return blank && (run->preset->lost & CTL_SFDP) &&
	       (run->part->model == GD25_SIM_Q16C || run->part->model == GD25_SIM_Q16E);
}

static void preset_right_or_absent(struct kunit *test)
{
	const struct preset_run *run = test->param_value;
	unsigned int features = ctl_features(test, run->part);

	for (int blank = 0; blank < 2; blank++) {
		struct fx *f = preset_start(test, FX_BOARD(), blank);

		if (!f)
			return;
		ctl_check_array(f);
		KUNIT_EXPECT_EQ(test, ctl_read_op(f).data_lanes, run->preset->lanes);
		if (preset_hides_generation(run, blank))
			ctl_check_extras(f, features & ~CTL_SFDP, CTL_UID | CTL_OTP | CTL_SUSPEND);
		else
			ctl_check_extras(f, features, run->preset->lost);
		ctl_check_left_clean(f);
		fx_destroy(f);
	}
}

PRESET_RUNS(preset_right_or_absent, 0)

/* A board that asks for QPI, with a chip that a bootloader has left wrapping */
static void preset_modes(struct kunit *test)
{
	const struct preset_run *run = test->param_value;
	bool wrap = !run->part->no_wrap && run->preset->lanes == 4;
	bool otp = fx_offers_otp(run->part) && !(run->preset->lost & CTL_OTP);
	unsigned int state = wrap ? GD25_SIM_WRAP : 0;
	struct fx *f = preset_start(test, FX_BOARD(FX_PROPS(FX_QPI), .state = state), false);

	if (!f)
		return;

	ctl_check_array(f);
	if (run->part->qpi && !run->preset->qpi)
		KUNIT_EXPECT_TRUE(test, ctl_withheld(f, "QPI"));
	KUNIT_EXPECT_EQ(test, ctl_read_op(f).cmd_lanes == 4, run->part->qpi && run->preset->qpi);
	KUNIT_EXPECT_EQ(test, ctl_check_otp(f), otp);
	fx_unbind(f);
	KUNIT_EXPECT_TRUE(test, fx_bootable(f));
}

PRESET_RUNS(preset_modes, 1)

static void preset_quad_program(struct kunit *test)
{
	const struct preset_run *run = test->param_value;
	enum preset_quad program = run->preset->program;
	struct fx *f = preset_start(test, FX_BOARD(FX_PROPS(FX_QUAD_PROGRAM)), false);
	u8 *data;

	if (!f)
		return;

	data = fx_random_data(f, FX_PAGE);
	gd25_sim_set_quiet(f->sim, program == QUAD_GARBAGE);
	KUNIT_EXPECT_EQ(test, fx_write(f, SZ_64K, FX_PAGE, data),
			program == QUAD_GARBAGE ? -EIO : 0);
	KUNIT_EXPECT_EQ(test, fx_holds(f, GD25_SIM_ARRAY, SZ_64K, data, FX_PAGE),
			program != QUAD_GARBAGE);
	KUNIT_EXPECT_EQ(test, !fx_sent(f, "\x32\x34"), program == QUAD_WITHHELD);
	KUNIT_EXPECT_EQ(test, ctl_withheld(f, "quad program"), program == QUAD_WITHHELD);
	if (program == QUAD_GARBAGE)
		gd25_sim_clear_stats(f->sim);
}

PRESET_RUNS(preset_quad_program, 2)

static void preset_list_is_complete(struct kunit *test)
{
	for (int i = 0; i < ARRAY_SIZE(presets); i++)
		KUNIT_EXPECT_STREQ(test, gd25_sim_controller_name(i) ?: "", presets[i].name);
	KUNIT_EXPECT_NULL(test, gd25_sim_controller_name(ARRAY_SIZE(presets)));
}

static struct kunit_case preset_cases[] = {
	KUNIT_CASE(preset_list_is_complete),
	FX_CASE(preset_right_or_absent),
	FX_CASE(preset_modes),
	FX_CASE(preset_quad_program),
	{ }
};

static struct kunit_suite preset_suite = {
	.name = "gd25-controller-presets",
	.init = fx_small_sectors,
	.test_cases = preset_cases,
};

kunit_test_suite(preset_suite);
