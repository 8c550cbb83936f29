// SPDX-License-Identifier: GPL-2.0
/* Faults after which a request could report a success that is not true */

#include <linux/unaligned.h>

#include "field.h"

#define BLOCK		SZ_256K
#define LEN		32
#define SR_SUS		BIT(15)

static int hide_suspension(struct fx_trap *trap)
{
	gd25_sim_corrupt_status(trap->f->sim, SR_SUS, 1);
	return 0;
}

static void suspension_is_misread(struct kunit *test)
{
	struct fx *f = fx_start(test, NULL);
	u8 *data = fx_fill(f, 0, LEN);
	struct fx_task *erase = fx_begin_erase(f, BLOCK, SZ_4K);
	struct fx_trap *trap;

	trap = FX_TRAP(f, .ops = OPS_SUSPEND, .after = true, .action = hide_suspension);
	KUNIT_EXPECT_TRUE(test, fx_reads(f, 0, data, LEN));
	KUNIT_EXPECT_TRUE(test, trap->sprung);
	fx_end_erase(erase);

	/* A chip that is still suspended refuses this one. */
	erase = fx_spawn(f, fx_task_erase, 0, SZ_4K, NULL);
	KUNIT_EXPECT_EQ(test, fx_finish(erase), 0);
	FX_EXPECT_ARRAY(f, 0, NULL, SZ_4K);
	fx_expect_released(f);
}

FX_PARTS(suspension_is_misread, fx_offers_suspend, FX_FEW_PARTS)

struct flagged_erase {
	struct fx *f;
	const char *failing;
	bool failed;
};

/* Fails one operation. The erase then ends as soon as it runs, and its block reads ff. */
static int end_after_bus_error(struct gd25_sim *sim, const struct gd25_sim_op *op, bool after,
			       void *data)
{
	struct flagged_erase *e = data;
	bool fail = !e->failed && fx_op_is(op, e->failing);

	e->failed |= fail;
	if (e->failed && (fx_flags(e->f) & GD25_SIM_ERASING)) {
		gd25_sim_finish(sim);
		gd25_sim_poke(sim, GD25_SIM_ARRAY, BLOCK, NULL, SZ_4K);
	}

	return fail ? -EIO : 0;
}

static void erase_error_outlasts_recovery(struct kunit *test)
{
	static const char * const failing[] = { OPS_SUSPEND, OPS_READ, OPS_RESUME };
	struct fx *f = fx_start(test, NULL);
	struct flagged_erase *e = fx_alloc(f, sizeof(*e));
	u8 *data = fx_fill(f, 0, LEN);

	for (int i = 0; i < ARRAY_SIZE(failing); i++) {
		struct fx_task *erase;

		gd25_sim_inject(f->sim, GD25_SIM_ERASE_FAIL, 1);
		erase = fx_begin_erase(f, BLOCK, SZ_4K);
		*e = (struct flagged_erase){ f, failing[i] };
		gd25_sim_set_hook(f->sim, end_after_bus_error, e);
		KUNIT_EXPECT_TRUE_MSG(test, fx_reads(f, 0, data, LEN), "%02Xh", (u8)*failing[i]);
		KUNIT_EXPECT_EQ_MSG(test, fx_join(erase), -EIO, "%02Xh", (u8)*failing[i]);
		KUNIT_EXPECT_TRUE(test, e->failed);
		gd25_sim_set_hook(f->sim, NULL, NULL);
		fx_expect_working(f);
	}
}

FX_PARTS(erase_error_outlasts_recovery, fx_has_error_bits, FX_FAMILIES)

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

/* The supply dips after @pct of the time that this chip's erases have been taking. */
static void dip_in_erase(struct fx *f, u32 ofs, unsigned int pct, const char *when)
{
	struct fx_task *erase;
	u32 us;

	for (int i = 0; i < 3; i++)
		us = div_u64(fx_erase_time_ns(f, ofs) * pct, 100 * NSEC_PER_USEC);

	fx_fill(f, ofs + SZ_2K, LEN);
	fx_excuse(f);
	erase = fx_spawn(f, fx_task_erase, ofs, SZ_4K, NULL);
	while (!f->stats->erases && !fx_done(erase))
		usleep_range(100, 110);
	usleep_range(us, us + 10);
	gd25_sim_power_cycle(f->sim);
	KUNIT_EXPECT_EQ(f->test, f->stats->torn, 1);
	KUNIT_EXPECT_EQ_MSG(f->test, fx_join(erase), 0, "%s", when);
	KUNIT_EXPECT_TRUE_MSG(f->test, fx_holds(f, GD25_SIM_ARRAY, ofs, NULL, SZ_4K), "%s", when);
	fx_end_excuse(f);
	fx_destroy(f);
}

static void dip_that_leaves_a_sign(struct kunit *test)
{
	const struct fx_part *part = fx_part(test);
	struct gd25_sim_config board = { .time_pct = 50 };

	dip_in_erase(fx_start_after_loader(test, &board, SR_QE | SR_BP0, SR_QE), BLOCK, 90,
		     "a volatile lock is gone");
	if (!part->fixed_qe)
		dip_in_erase(fx_start_after_loader(test, &board, SR_QE, 0), BLOCK, 90,
			     "a volatile QE is gone");

	board = fx_stateful_board(test);
	board.time_pct = 50;
	/* At the highest rate, not every part has QPI. */
	board.hz = 0;
	if (part->size > SZ_16M || part->qpi)
		dip_in_erase(fx_start(test, &board), part->size / 2, 90, "the bank or QPI is gone");
}

FX_PARTS(dip_that_leaves_a_sign, fx_has_volatile, FX_ONE_PART)

static void dip_that_ends_an_erase_early(struct kunit *test)
{
	dip_in_erase(fx_start(test, FX_BOARD(FX_SINGLE, .time_pct = 100)), BLOCK, 20,
		     "a typical chip");
	dip_in_erase(fx_start(test, FX_BOARD(FX_SINGLE, .time_pct = 400)), BLOCK, 20,
		     "a slow chip");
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

static void otp_write_over_other_data(struct kunit *test)
{
	struct fx *f = fx_start(test, NULL);
	u8 *data = fx_random_data(f, FX_PAGE + 2);
	size_t done;

	gd25_sim_poke(f->sim, GD25_SIM_OTP, FX_PAGE, "\xa5\x0f", 2);
	memcpy(data + FX_PAGE, "\xa5\xf0", 2);
	fx_mark(f);

	/* Alone, and after a page that could be written */
	KUNIT_EXPECT_EQ(test, mtd_write_user_prot_reg(f->mtd, FX_PAGE, 2, &done, data + FX_PAGE),
			-EINVAL);
	KUNIT_EXPECT_EQ(test, mtd_write_user_prot_reg(f->mtd, 0, FX_PAGE + 2, &done, data),
			-EINVAL);
	KUNIT_EXPECT_EQ(test, f->stats->programs, 0);

	/* Clearing more bits is fine. */
	KUNIT_EXPECT_EQ(test, mtd_write_user_prot_reg(f->mtd, FX_PAGE, 2, &done, "\xa5\x03"), 0);
	KUNIT_EXPECT_TRUE(test, fx_holds(f, GD25_SIM_OTP, FX_PAGE, "\xa5\x03", 2));
}

FX_PARTS(otp_write_over_other_data, fx_offers_otp, FX_FEW_PARTS)

static int erase_all_registers(struct fx_trap *trap)
{
	return gd25_sim_poke(trap->f->sim, GD25_SIM_OTP, 0, NULL, 4 * FX_PAGE);
}

/* The datasheets of these parts disagree on whether 44h takes a register number. */
static void otp_erase_takes_all_registers(struct kunit *test)
{
	struct fx *f = fx_start(test, NULL);
	u8 *data = fx_random_data(f, 4 * FX_PAGE);

	for (u32 ofs = 0; ofs < 4 * FX_PAGE; ofs += FX_PAGE) {
		FX_TRAP(f, .ops = "\x44", .after = true, .action = erase_all_registers);
		gd25_sim_poke(f->sim, GD25_SIM_OTP, 0, data, 4 * FX_PAGE);
		KUNIT_EXPECT_EQ_MSG(test, mtd_erase_user_prot_reg(f->mtd, ofs, FX_PAGE), -EINVAL,
				    "at %#x", ofs);
		KUNIT_EXPECT_TRUE_MSG(test, fx_holds(f, GD25_SIM_OTP, 0, data, 4 * FX_PAGE),
				      "at %#x", ofs);

		/* Where the others are blank, there is nothing to lose. */
		gd25_sim_poke(f->sim, GD25_SIM_OTP, 0, NULL, 4 * FX_PAGE);
		gd25_sim_poke(f->sim, GD25_SIM_OTP, ofs, data, FX_PAGE);
		KUNIT_EXPECT_EQ_MSG(test, mtd_erase_user_prot_reg(f->mtd, ofs, FX_PAGE), 0,
				    "at %#x", ofs);
		KUNIT_EXPECT_TRUE(test, fx_holds(f, GD25_SIM_OTP, 0, NULL, 4 * FX_PAGE));
	}

	FX_TRAP(f, .ops = "\x44", .after = true, .action = erase_all_registers);
	gd25_sim_poke(f->sim, GD25_SIM_OTP, 0, data, 4 * FX_PAGE);
	KUNIT_EXPECT_EQ(test, mtd_erase_user_prot_reg(f->mtd, 0, 4 * FX_PAGE), 0);
	KUNIT_EXPECT_TRUE(test, fx_holds(f, GD25_SIM_OTP, 0, NULL, 4 * FX_PAGE));
}

static bool has_four_registers(const struct fx_part *part)
{
	return fx_offers_otp(part) && part->otp_count == 4;
}

FX_PARTS(otp_erase_takes_all_registers, has_four_registers, FX_EVERY_PART)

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

struct misread_id {
	u32 mask;
	int skip;
};

static int misread_id(struct gd25_sim *sim, const struct gd25_sim_op *op, bool after, void *data)
{
	struct misread_id *m = data;

	if (after && op->opcode == 0x9f && !op->ignored && op->len >= 3 && !m->skip--)
		put_unaligned_be24(get_unaligned_be24(op->in) ^ m->mask, op->in);

	return 0;
}

static bool is_known_id(u32 id)
{
	for (const struct fx_part *part = NULL; (part = fx_next_part(part));)
		if (get_unaligned_be24(part->id) == id)
			return true;

	return false;
}

static void bind_with_misread_id(struct fx *f, u32 mask, int skip)
{
	struct misread_id m = { mask, skip };
	char id[8];
	int ret;

	fx_mark(f);
	gd25_sim_set_hook(f->sim, misread_id, &m);
	ret = fx_bind(f);
	gd25_sim_set_hook(f->sim, NULL, NULL);

	KUNIT_EXPECT_LT_MSG(f->test, m.skip, 0, "read %d was never made", skip);
	KUNIT_EXPECT_EQ_MSG(f->test, fx_changes(f), 0, "bit %#x", mask);
	KUNIT_ASSERT_EQ_MSG(f->test, ret, 0, "bit %#x in read %d", mask, skip);

	snprintf(id, sizeof(id), "%3phN\n", f->part->id);
	KUNIT_EXPECT_GE_MSG(f->test, f->stats->opcode[0x9f], 2, "bit %#x", mask);
	KUNIT_EXPECT_STREQ(f->test, fx_attr(f, "spi-nor/jedec_id"), id);
	KUNIT_EXPECT_EQ_MSG(f->test, f->mtd->size, f->part->size, "bit %#x", mask);
	fx_unbind(f);
}

/*
 * SFDP would give a wrong size away, so the chips that can do without have none.
 * A quick run leaves out the bits that name no other part.
 */
static void id_is_misread(struct kunit *test)
{
	const struct fx_part *part = fx_part(test);
	struct fx *f = fx_create(test, FX_BOARD(FX_SINGLE, .modalias = "spi-nor",
						.no_sfdp = part->size <= SZ_16M));
	unsigned int others = 0;

	for (unsigned int bit = 0; bit < 24; bit++) {
		bool names_another = is_known_id(get_unaligned_be24(part->id) ^ BIT(bit));

		others += names_another;
		if (fx_soak || names_another)
			bind_with_misread_id(f, BIT(bit), 0);
		if (fx_soak || (names_another && fx_random_below(f, 2)))
			bind_with_misread_id(f, BIT(bit), 1);
	}

	KUNIT_EXPECT_GT(test, others, 0);
}

FX_PARTS(id_is_misread, fx_any_part, FX_FEW_PARTS)

static struct kunit_case false_success_cases[] = {
	FX_CASE(suspension_is_misread),
	FX_CASE(erase_error_outlasts_recovery),
	FX_CASE(dip_in_suspended_erase),
	FX_CASE(dip_that_leaves_a_sign),
	FX_CASE(dip_that_ends_an_erase_early),
	FX_CASE(dip_before_wren_spares_bank_0),
	FX_CASE(dip_between_pages_with_adp),
	FX_CASE(otp_write_over_other_data),
	FX_CASE(otp_erase_takes_all_registers),
	FX_CASE(read_during_foreign_erase),
	FX_CASE(id_is_misread),
	{ }
};

static struct kunit_suite false_success_suite = {
	.name = "gd25-field-success",
	.init = fx_small_sectors,
	.test_cases = false_success_cases,
};

kunit_test_suite(false_success_suite);
