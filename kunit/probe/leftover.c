// SPDX-License-Identifier: GPL-2.0
/* Probing a chip in whatever state firmware or a crash left it */

#include <linux/bitops.h>
#include <linux/delay.h>

#include "../helpers/board.h"
#include "../helpers/fixture.h"

#define ALL_STATES	(2 * GD25_SIM_HIGH_PERF - 1)
#define ERASE_STATES	(GD25_SIM_ERASING | GD25_SIM_ERASE_SUSPENDED)
#define DEAF_STATES	(GD25_SIM_POWER_DOWN | GD25_SIM_QPI | GD25_SIM_CONTINUOUS | \
			 GD25_SIM_CONTINUOUS_DUAL | GD25_SIM_ERASING)
#define PROGRAM_STATES	(GD25_SIM_PROGRAMMING | GD25_SIM_PROGRAM_SUSPENDED)

/* Longer than any wrap, and not aligned to one */
#define DATA		0x30005
#define DATA_LEN	200

/* Returns false if the part cannot be in @state. */
static bool leave_state(struct fx *f, unsigned int state, u32 volatile_bits)
{
	static const u8 mark[16];

	gd25_sim_power_cycle(f->sim);
	gd25_sim_poke(f->sim, GD25_SIM_ARRAY, GD25_SIM_LEFTOVER_ERASE, mark, sizeof(mark));
	gd25_sim_poke(f->sim, GD25_SIM_ARRAY, GD25_SIM_LEFTOVER_PROGRAM, NULL, FX_PAGE);
	gd25_sim_set_volatile_status(f->sim, fx_state(f).nv_status | volatile_bits);

	return !gd25_sim_enter(f->sim, state);
}

static bool operations_finished(struct fx *f, unsigned int state)
{
	static const u8 zeros[FX_PAGE];

	return !f->stats->torn && !(fx_flags(f) & (GD25_SIM_BUSY | FX_SUSPENDED)) &&
	       fx_holds(f, GD25_SIM_ARRAY, GD25_SIM_LEFTOVER_ERASE,
			state & ERASE_STATES ? NULL : zeros, 16) &&
	       fx_holds(f, GD25_SIM_ARRAY, GD25_SIM_LEFTOVER_PROGRAM,
			state & PROGRAM_STATES ? zeros : NULL, FX_PAGE);
}

/* Keeps an operation running until the driver has had to look at it twice. */
static int end_when_seen(struct gd25_sim *sim, const struct gd25_sim_op *op, bool after,
			 void *data)
{
	struct gd25_sim_state state;
	unsigned int *polls = data;

	gd25_sim_get_state(sim, &state);
	if (after && op->opcode == 0x05 && !op->ignored && state.flags & GD25_SIM_BUSY &&
	    ++*polls % 3 == 0)
		gd25_sim_finish(sim);

	return 0;
}

static struct fx *create(struct kunit *test, const struct gd25_sim_config *board)
{
	unsigned int *polls = kunit_kzalloc(test, sizeof(*polls), GFP_KERNEL);
	struct fx *f = fx_create(test, board);

	KUNIT_ASSERT_NOT_NULL(test, polls);
	gd25_sim_set_status(f->sim, f->part->delivered | SR_QE);
	gd25_sim_inject(f->sim, GD25_SIM_STUCK_BUSY, GD25_SIM_ALWAYS);
	gd25_sim_set_hook(f->sim, end_when_seen, polls);

	return f;
}

/* The bootloader has also locked the top of the chip until power-off. */
static void expect_recovery(struct fx *f, unsigned int state)
{
	u8 *low = fx_fill(f, DATA, DATA_LEN), *high = fx_fill(f, fx_middle(f) + DATA, DATA_LEN);
	struct kunit *test = f->test;

	KUNIT_ASSERT_EQ_MSG(test, fx_bind(f), 0, "state %#x", state);
	KUNIT_ASSERT_TRUE_MSG(test, operations_finished(f, state), "state %#x", state);
	KUNIT_ASSERT_TRUE_MSG(test, fx_flags(f) & GD25_SIM_QPI || fx_bootable(f),
			      "state %#x", state);
	KUNIT_ASSERT_TRUE_MSG(test, fx_reads(f, DATA, low, DATA_LEN) &&
			      fx_reads(f, fx_middle(f) + DATA, high, DATA_LEN), "state %#x", state);
	fx_unbind(f);

	KUNIT_ASSERT_EQ_MSG(test, fx_state(f).protect_len, f->part->top_block, "state %#x", state);
	KUNIT_ASSERT_EQ_MSG(test, f->stats->nv_writes, 0, "state %#x", state);
	KUNIT_ASSERT_EQ_MSG(test, f->stats->violations, 0, "state %#x", state);
	/* These two matter only to reads that the driver may not be using. */
	KUNIT_ASSERT_EQ_MSG(test, fx_flags(f) & ~(GD25_SIM_HIGH_PERF | GD25_SIM_WRAP), 0,
			    "state %#x", state);
}

/* Each of @alone by itself, and a few combinations of @states; a soak takes them all. */
static void try_states(struct fx *f, unsigned int states, unsigned int alone)
{
	unsigned int tried = 0;

	for (unsigned int state = 1; state <= states; state++) {
		if (state & ~states || (!fx_soak && !(is_power_of_2(state) && state & alone)))
			continue;
		if (leave_state(f, state, SR_BP0)) {
			expect_recovery(f, state);
			tried++;
		}
	}

	for (int left = 4; left;) {
		unsigned int state = prandom_u32_state(&f->rnd) & states;

		if (hweight32(state) > 1 && leave_state(f, state, SR_BP0)) {
			expect_recovery(f, state);
			left--;
		}
	}

	KUNIT_EXPECT_GT(f->test, tried, 3);
}

static void bus_idles_high(struct kunit *test)
{
	try_states(create(test, NULL), ALL_STATES, ALL_STATES);
}

FX_PARTS(bus_idles_high, fx_any_part, FX_FAMILIES)

static void bus_idles_low(struct kunit *test)
{
	struct gd25_sim_config board = fx_stateful_board(test);

	board.idle_low = true;
	try_states(create(test, &board), ALL_STATES, DEAF_STATES);
}

FX_PARTS(bus_idles_low, fx_any_part, FX_FAMILIES)

/* The boot ROM may use more lines than the devicetree gives to Linux. */
static void one_line_on_a_plain_bus(struct kunit *test)
{
	try_states(create(test, FX_BOARD(.plain = true, .tx_lanes = 1, .rx_lanes = 1)),
		   ALL_STATES & ~(GD25_SIM_QPI | GD25_SIM_WRAP), DEAF_STATES);
}

FX_PARTS(one_line_on_a_plain_bus, fx_any_part, FX_FAMILIES)

/* The states that hide each other */
static void deepest_combinations(struct kunit *test)
{
	static const unsigned int cores[] = {
		GD25_SIM_POWER_DOWN,
		GD25_SIM_CONTINUOUS | GD25_SIM_ERASE_SUSPENDED,
		GD25_SIM_CONTINUOUS_DUAL | GD25_SIM_PROGRAM_SUSPENDED,
		GD25_SIM_ERASING,
		GD25_SIM_PROGRAMMING | GD25_SIM_ERASE_SUSPENDED,
	};
	struct fx *f = create(test, FX_BOARD(.unsupported = { 0x6b, 0x6c }));

	for (int i = 0; i < ARRAY_SIZE(cores); i++) {
		unsigned int state = cores[i];

		if (f->part->no_nested && (state & GD25_SIM_PROGRAMMING))
			state &= ~GD25_SIM_ERASE_SUSPENDED;
		if (!f->part->no_wrap)
			state |= GD25_SIM_WRAP;
		if (f->part->size > SZ_16M)
			state |= GD25_SIM_ADDR4 | GD25_SIM_BANK1;
		if (f->part->qpi && !(state & GD25_SIM_CONTINUOUS_DUAL))
			state |= GD25_SIM_QPI;
		KUNIT_ASSERT_TRUE_MSG(test, leave_state(f, state, SR_BP0), "state %#x", state);
		expect_recovery(f, state);
	}
}

FX_PARTS(deepest_combinations, fx_any_part, FX_FAMILIES)

static void empty_socket(struct kunit *test)
{
	for (int low = 0; low <= 1; low++) {
		struct fx *f = fx_create(test, FX_BOARD(.idle_low = low));

		gd25_sim_set_power(f->sim, false);
		KUNIT_EXPECT_EQ(test, fx_bind(f), -ENODEV);
		KUNIT_EXPECT_EQ(test, fx_sent(f, OPS_STATUS_WRITE OPS_PROGRAM OPS_ERASE), 0);
		/* WIP=1 from the pull-ups is not waited out as a chip erase. */
		KUNIT_EXPECT_LT(test, f->stats->ops, 300);

		gd25_sim_set_power(f->sim, true);
		msleep(20);
		fx_rebind(f);
	}
}

FX_PARTS(empty_socket, fx_any_part, FX_FAMILIES)

/* SR1 of a busy chip can be ff too. */
static void busy_chip_that_looks_absent(struct kunit *test)
{
	struct fx *f = create(test, NULL);

	KUNIT_ASSERT_TRUE(test, leave_state(f, GD25_SIM_ERASING, 0));
	gd25_sim_set_volatile_status(f->sim, SR_BP | SR_SRP0 | SR_QE | f->part->cmp);
	KUNIT_EXPECT_EQ(test, fx_bind(f), 0);
	KUNIT_EXPECT_TRUE(test, operations_finished(f, GD25_SIM_ERASING));
}

FX_PARTS(busy_chip_that_looks_absent, fx_any_part, FX_FAMILIES)

static void reset_line_clears_volatile_locks(struct kunit *test)
{
	struct fx *f = create(test, FX_BOARD(.reset_gpio = true));

	KUNIT_ASSERT_TRUE(test, leave_state(f, GD25_SIM_POWER_DOWN, SR_BP0));
	fx_rebind(f);
	KUNIT_EXPECT_GT(test, f->stats->resets, 0);
	KUNIT_EXPECT_EQ(test, fx_state(f).protect_len, 0);
	fx_expect_working(f);
	fx_unbind(f);
	fx_expect_released(f);
}

static bool has_reset_pin(const struct fx_part *part)
{
	return part->reset_pin;
}

FX_PARTS(reset_line_clears_volatile_locks, has_reset_pin, FX_FAMILIES)

static void reset_line_tears_nothing(struct kunit *test)
{
	static const unsigned int states[] = {
		GD25_SIM_ERASING, GD25_SIM_PROGRAMMING, GD25_SIM_ERASE_SUSPENDED,
		GD25_SIM_PROGRAM_SUSPENDED | GD25_SIM_CONTINUOUS,
	};
	struct fx *f = create(test, FX_BOARD(.reset_gpio = true));

	for (int i = 0; i < ARRAY_SIZE(states); i++) {
		KUNIT_ASSERT_TRUE(test, leave_state(f, states[i], 0));
		fx_rebind(f);
		KUNIT_EXPECT_TRUE_MSG(test, operations_finished(f, states[i]),
				      "state %#x", states[i]);
		fx_unbind(f);
	}
}

FX_PARTS(reset_line_tears_nothing, fx_any_part, FX_FAMILIES)

static struct kunit_case leftover_cases[] = {
	FX_CASE(bus_idles_high),
	FX_CASE(bus_idles_low),
	FX_CASE(one_line_on_a_plain_bus),
	FX_CASE(deepest_combinations),
	FX_CASE(empty_socket),
	FX_CASE(busy_chip_that_looks_absent),
	FX_CASE(reset_line_clears_volatile_locks),
	FX_CASE(reset_line_tears_nothing),
	{ }
};

static struct kunit_suite leftover_suite = {
	.name = "gd25-leftover",
	.test_cases = leftover_cases,
};

kunit_test_suite(leftover_suite);
