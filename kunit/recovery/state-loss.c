// SPDX-License-Identifier: GPL-2.0
/* A dip in the supply, or another master, changes the chip's state behind the driver */

#include "../helpers/board.h"
#include "../helpers/files.h"
#include "../helpers/fixture.h"
#include "../helpers/lock.h"
#include "../helpers/task.h"
#include "../helpers/trap.h"

#define BLOCK	SZ_256K
#define LEN	32

static void lose_power(struct fx *f)
{
	gd25_sim_power_cycle(f->sim);
}

static void enter_4_byte_mode(struct fx *f)
{
	KUNIT_ASSERT_EQ(f->test, gd25_sim_enter(f->sim, GD25_SIM_ADDR4), 0);
}

/* Each kind of request has its turn at being the first to meet the change. */
static void upset_between_requests(struct fx *f, void (*upset)(struct fx *f))
{
	u32 top = f->part->top_block;
	u8 *data = fx_random_data(f, LEN), buf[LEN];
	struct kunit *test = f->test;
	size_t done;

	fx_excuse(f);
	for (u32 ofs = BLOCK; ofs < f->part->size; ofs += max(fx_middle(f), SZ_16M)) {
		upset(f);
		KUNIT_EXPECT_EQ(test, fx_write(f, ofs, LEN, data), 0);
		FX_EXPECT_ARRAY(f, ofs, data, LEN);
		upset(f);
		KUNIT_EXPECT_TRUE_MSG(test, fx_reads(f, ofs, fx_fill(f, ofs, LEN), LEN), "at %#x",
				      ofs);
		upset(f);
		KUNIT_EXPECT_EQ(test, fx_erase(f, ofs, SZ_4K), 0);
		FX_EXPECT_ARRAY(f, ofs, NULL, LEN);
	}

	if (fx_offers_otp(f->part)) {
		upset(f);
		KUNIT_EXPECT_EQ(test, mtd_write_user_prot_reg(f->mtd, 0, LEN, &done, data), 0);
		KUNIT_EXPECT_TRUE(test, fx_holds(f, GD25_SIM_OTP, 0, data, LEN));
		upset(f);
		KUNIT_EXPECT_EQ(test, mtd_read_user_prot_reg(f->mtd, 0, LEN, &done, buf), 0);
		KUNIT_EXPECT_MEMEQ(test, buf, data, LEN);
	}

	upset(f);
	KUNIT_EXPECT_EQ(test, fx_lock_top(f, 2 * top), 0);
	upset(f);
	KUNIT_EXPECT_EQ(test, mtd_is_locked(f->mtd, f->part->size - 2 * top, 2 * top), 1);
	fx_end_excuse(f);
	fx_destroy(f);
}

static void power_is_lost_between_requests(struct kunit *test)
{
	upset_between_requests(fx_start_stateful(test), lose_power);
	/* With a lock at probe, QE is volatile. */
	upset_between_requests(fx_start_after_loader(test, NULL, SR_BP0, SR_BP0), lose_power);
}

FX_PARTS(power_is_lost_between_requests, fx_any_part, FX_FEW_PARTS)

static void address_mode_changes_between_requests(struct kunit *test)
{
	upset_between_requests(fx_start(test, NULL), enter_4_byte_mode);
	upset_between_requests(fx_start(test, FX_BOARD(.addr3 = true)), enter_4_byte_mode);
	upset_between_requests(fx_start_stateful(test), enter_4_byte_mode);
}

FX_PARTS(address_mode_changes_between_requests, fx_is_big, FX_FAMILIES)

/* The chip forgets its bank and its modes between two pages, or before a read. */
static void brown_out_misdirects_nothing(struct kunit *test)
{
	struct fx *f = fx_start_stateful(test);
	u8 *data = fx_random_data(f, 2 * FX_PAGE);
	u32 ofs = fx_middle(f);

	/* Until the driver notices, it talks in a mode that the chip has left. */
	fx_excuse(f);

	FX_TRAP(f, .ops = OPS_PROGRAM, .after = true, .action = fx_trap_dip);
	KUNIT_EXPECT_EQ(test, fx_write(f, ofs, 2 * FX_PAGE, data), 0);
	FX_EXPECT_ARRAY(f, ofs, data, 2 * FX_PAGE);
	FX_EXPECT_ARRAY(f, 0, NULL, 2 * FX_PAGE);

	gd25_sim_poke(f->sim, GD25_SIM_ARRAY, ofs, data, FX_PAGE);
	FX_TRAP(f, .ops = OPS_READ, .action = fx_trap_dip);
	KUNIT_EXPECT_TRUE(test, fx_reads(f, ofs, data, FX_PAGE));

	fx_end_excuse(f);
	fx_expect_working(f);
}

FX_PARTS(brown_out_misdirects_nothing, fx_any_part, FX_FAMILIES)

static void dip_in_suspended_erase(struct kunit *test)
{
	static const char * const before[] = { "\x35", OPS_READ, OPS_RESUME };
	struct fx *f = fx_start(test, NULL);
	u8 *data = fx_fill(f, 0, LEN);

	for (int i = 0; i < ARRAY_SIZE(before); i++) {
		struct fx_task *erase = fx_begin_erase(f, BLOCK, SZ_4K);

		fx_excuse(f);
		FX_TRAP(f, .ops = before[i], .action = fx_trap_dip);
		KUNIT_EXPECT_TRUE_MSG(test, fx_reads(f, 0, data, LEN), "%02Xh", (u8)*before[i]);
		fx_end_erase(erase);
		KUNIT_EXPECT_EQ(test, f->stats->power_cuts, 1);
		fx_end_excuse(f);
	}
	fx_expect_working(f);
}

FX_PARTS(dip_in_suspended_erase, fx_offers_suspend, FX_FEW_PARTS)

/* The supply dips when an erase of @busy_ms has done @permille of its work. */
static void dip_in_erase(struct fx *f, u32 ofs, u32 busy_ms, unsigned int permille,
			 const char *when)
{
	fx_fill(f, ofs + SZ_2K, LEN);
	fx_excuse(f);
	gd25_sim_set_busy_us(f->sim, busy_ms * USEC_PER_MSEC, 1);
	gd25_sim_dip_at(f->sim, permille, 1);
	KUNIT_EXPECT_EQ_MSG(f->test, fx_erase(f, ofs, SZ_4K), 0, "%s", when);
	KUNIT_EXPECT_EQ(f->test, f->stats->torn, 1);
	KUNIT_EXPECT_TRUE_MSG(f->test, fx_holds(f, GD25_SIM_ARRAY, ofs, NULL, SZ_4K), "%s", when);
	fx_end_excuse(f);
	fx_destroy(f);
}

static void dip_that_leaves_a_sign(struct kunit *test)
{
	const struct fx_part *part = fx_part(test);
	struct gd25_sim_config board = fx_stateful_board(test);

	dip_in_erase(fx_start_after_loader(test, NULL, SR_QE | SR_BP0, SR_QE), BLOCK, 20, 900,
		     "a volatile lock is gone");
	if (!part->fixed_qe)
		dip_in_erase(fx_start_after_loader(test, NULL, SR_QE, 0), BLOCK, 20, 900,
			     "a volatile QE is gone");

	/* At the highest rate, not every part has QPI. */
	board.hz = 0;
	if (part->size > SZ_16M || part->qpi)
		dip_in_erase(fx_start(test, &board), part->size / 2, 20, 900,
			     "the bank or QPI is gone");
}

FX_PARTS(dip_that_leaves_a_sign, fx_has_volatile, FX_ONE_PART)

static void dip_that_ends_an_erase_early(struct kunit *test)
{
	dip_in_erase(fx_start(test, FX_BOARD(FX_SINGLE)), BLOCK, 50, 200, "a typical chip");
	dip_in_erase(fx_start(test, FX_BOARD(FX_SINGLE)), BLOCK, 200, 200, "a slow chip");
}

FX_PARTS(dip_that_ends_an_erase_early, fx_any_part, FX_ONE_PART)

/* The bank register needs a WREN too, so each of them gets its turn. */
static void dip_before_wren_spares_bank_0(struct kunit *test)
{
	struct fx *f = fx_start(test, FX_BOARD(.addr3 = true));
	u32 ofs = 20 * SZ_1M, twin = ofs - SZ_16M;
	struct fx_trap *trap;
	int skip = 0;

	do {
		u8 *kept = fx_fill(f, twin, LEN);

		fx_fill(f, ofs, LEN);
		trap = FX_TRAP(f, .ops = "\x06", .skip = skip, .action = fx_trap_dip,
			       .optional = true);
		KUNIT_EXPECT_EQ_MSG(test, fx_erase(f, ofs, SZ_4K), 0, "WREN %d", skip);
		FX_EXPECT_ARRAY(f, ofs, NULL, SZ_4K);
		KUNIT_EXPECT_TRUE_MSG(test, fx_holds(f, GD25_SIM_ARRAY, twin, kept, LEN),
				      "WREN %d", skip);
		skip++;
	} while (trap->sprung);

	KUNIT_EXPECT_GT(test, skip, 2);
}

FX_PARTS(dip_before_wren_spares_bank_0, fx_is_big, FX_FAMILIES)

/* Back in 4-byte mode, the chip would take the first data byte for the end of the address. */
static void dip_between_pages_with_adp(struct kunit *test)
{
	struct fx *f = fx_start_after_loader(test, FX_BOARD(.addr3 = true), SR_QE | SR_ADP,
					     SR_QE | SR_ADP);
	u8 *data = fx_random_data(f, 2 * FX_PAGE);
	u32 ofs = SZ_4K;

	fx_excuse(f);
	FX_TRAP(f, .ops = "\x06", .skip = 1, .action = fx_trap_dip);
	KUNIT_EXPECT_EQ(test, fx_write(f, ofs, 2 * FX_PAGE, data), 0);
	FX_EXPECT_ARRAY(f, ofs, data, 2 * FX_PAGE);
	KUNIT_EXPECT_EQ(test, f->stats->power_cuts, 1);
	FX_EXPECT_ARRAY(f, ofs << 8, NULL, 2 * FX_PAGE << 8);
	fx_end_excuse(f);
	fx_expect_working(f);
}

FX_PARTS(dip_between_pages_with_adp, fx_has_adp, FX_FAMILIES)

static void read_during_foreign_erase(struct kunit *test)
{
	for (int low = 0; low < 2; low++) {
		struct fx *f = fx_start(test, FX_BOARD(.idle_low = low));
		u8 *data = fx_fill(f, 0, LEN);

		fx_excuse(f);
		KUNIT_ASSERT_EQ(test, gd25_sim_enter(f->sim, GD25_SIM_ERASING), 0);
		KUNIT_EXPECT_TRUE(test, fx_reads(f, 0, data, LEN));
		KUNIT_EXPECT_EQ(test, f->stats->torn, 0);
		gd25_sim_finish(f->sim);
		fx_end_excuse(f);
		KUNIT_EXPECT_TRUE(test, fx_reads(f, 0, data, LEN));
	}
}

FX_PARTS(read_during_foreign_erase, fx_any_part, FX_FEW_PARTS)

/* A chip that is busy for an instant misses C0h, and no register shows its read parameters. */
static void missed_read_parameters_garble_nothing(struct kunit *test)
{
	struct gd25_sim_config board = fx_stateful_board(test);
	struct fx *f = fx_create(test, &board);
	u8 *data = fx_fill(f, 0, LEN);
	unsigned int skip = 0;
	struct fx_trap *trap;

	do {
		trap = FX_TRAP(f, .ops = "\xc0", .skip = skip, .action = fx_trap_drop,
			       .optional = skip > 0);
		fx_excuse(f);
		fx_rebind(f);
		KUNIT_EXPECT_TRUE_MSG(test, fx_reads(f, 0, data, LEN), "C0h number %u", skip);
		gd25_sim_set_hook(f->sim, NULL, NULL);
		fx_unbind(f);
		fx_end_excuse(f);
		skip++;
	} while (trap->sprung);
}

FX_PARTS(missed_read_parameters_garble_nothing, fx_has_qpi, FX_ONE_PART)

static int begin_foreign_erase(struct fx_trap *trap)
{
	gd25_sim_set_busy_us(trap->f->sim, 20000, 1);
	return gd25_sim_enter(trap->f->sim, GD25_SIM_ERASING);
}

/* A busy chip's SFDP reads blank, which is the mark of the B generation. */
static void foreign_erase_names_no_other_generation(struct kunit *test)
{
	struct fx *f = fx_create_part(test, &fx_parts[GD25_SIM_Q16E], FX_BOARD(.idle_low = true));

	fx_excuse(f);
	FX_TRAP(f, .ops = "\x5a", .action = begin_foreign_erase);
	if (fx_bind(f))
		fx_rebind(f);
	KUNIT_EXPECT_STREQ(test, fx_attr(f, "spi-nor/partname"), "gd25q16e\n");
	fx_end_excuse(f);
}

/* The chip misses the second read, and the operation after that. */
static int miss_two_operations(struct gd25_sim *sim, const struct gd25_sim_op *op, bool after,
			       void *data)
{
	unsigned int *seen = data;

	if (after || (*seen < 2 && !fx_op_is(op, OPS_READ)))
		return 0;

	++*seen;
	if (*seen == 2 || *seen == 3)
		return GD25_SIM_DROP;

	return 0;
}

static void silence_within_blank_flash_is_noticed(struct kunit *test)
{
	struct fx *f = fx_start(test, FX_BOARD(FX_SINGLE, .idle_low = true, .max_transfer = 16));
	u8 *blank = memset(fx_alloc(f, FX_PAGE), 0xff, FX_PAGE);
	unsigned int seen = 0;

	gd25_sim_set_hook(f->sim, miss_two_operations, &seen);
	KUNIT_EXPECT_TRUE(test, fx_reads(f, BLOCK, blank, FX_PAGE));
	gd25_sim_set_hook(f->sim, NULL, NULL);
	KUNIT_EXPECT_GT(test, seen, 3);
}

FX_PARTS(silence_within_blank_flash_is_noticed, fx_any_part, FX_ONE_PART)

static struct kunit_case state_loss_cases[] = {
	FX_CASE(power_is_lost_between_requests),
	FX_CASE(address_mode_changes_between_requests),
	FX_CASE(brown_out_misdirects_nothing),
	FX_CASE(dip_in_suspended_erase),
	FX_CASE(dip_that_leaves_a_sign),
	FX_CASE(dip_that_ends_an_erase_early),
	FX_CASE(dip_before_wren_spares_bank_0),
	FX_CASE(dip_between_pages_with_adp),
	FX_CASE(read_during_foreign_erase),
	FX_CASE(missed_read_parameters_garble_nothing),
	KUNIT_CASE(foreign_erase_names_no_other_generation),
	FX_CASE(silence_within_blank_flash_is_noticed),
	{ }
};

static struct kunit_suite state_loss_suite = {
	.name = "gd25-state-loss",
	.init = fx_small_sectors,
	.test_cases = state_loss_cases,
};

kunit_test_suite(state_loss_suite);
