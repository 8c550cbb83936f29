// SPDX-License-Identifier: GPL-2.0
/* Reaching the upper 16 MiB, and leaving the chip as a boot ROM expects it */

#include "../helpers/fixture.h"

#define ADDRESS_STATE	(GD25_SIM_ADDR4 | GD25_SIM_BANK1)

/* Across the middle of the chip and at its end, with no alias in the lower half touched */
static void exercise(struct fx *f)
{
	u32 size = f->part->size;
	u8 *loader = fx_fill(f, 0, 600);

	fx_round_trip(f, size / 2 - 300, 600);
	KUNIT_EXPECT_TRUE(f->test, fx_bootable(f));
	KUNIT_EXPECT_EQ(f->test, fx_write(f, size - 600, 600, loader), 0);
	KUNIT_EXPECT_TRUE(f->test, fx_bootable(f));
	KUNIT_EXPECT_TRUE(f->test, fx_holds(f, GD25_SIM_ARRAY, size - 600, loader, 600));
	KUNIT_EXPECT_EQ(f->test, fx_erase(f, size - SZ_64K, SZ_64K), 0);
	KUNIT_EXPECT_TRUE(f->test, fx_bootable(f));
	KUNIT_EXPECT_TRUE(f->test, fx_holds(f, GD25_SIM_ARRAY, size - 600, NULL, 600));
	KUNIT_EXPECT_TRUE(f->test, fx_reads(f, 0, loader, 600));
}

static int expect_bootable(struct gd25_sim *sim, const struct gd25_sim_op *op, bool after,
			   void *data)
{
	struct fx *f = data;

	KUNIT_EXPECT_EQ_MSG(f->test, fx_state(f).flags & ADDRESS_STATE, 0, "at %02xh", op->opcode);
	return 0;
}

static void address_is_stateless(struct kunit *test)
{
	struct fx *f = fx_create(test, NULL);

	gd25_sim_set_hook(f->sim, expect_bootable, f);
	fx_rebind(f);
	exercise(f);
	fx_unbind(f);
	KUNIT_EXPECT_EQ(test, f->stats->opcode[0xb7], 0);
}

FX_PARTS(address_is_stateless, fx_any_part, FX_FAMILIES)

static int latch_a24(struct gd25_sim *sim, const struct gd25_sim_op *op, bool after, void *data)
{
	unsigned int *latched = data;

	if (!after || op->addr_bytes != 4 || op->addr < SZ_16M || !op->in)
		return 0;

	(*latched)++;
	return gd25_sim_enter(sim, GD25_SIM_BANK1);
}

/* Some makers' chips copy A24 of a 4-byte address into the Extended Address Register. */
static void address_bank_set_by_chip(struct kunit *test)
{
	struct fx *f = fx_create(test, NULL);
	unsigned int *latched = fx_alloc(f, sizeof(*latched));

	gd25_sim_set_hook(f->sim, latch_a24, latched);
	fx_rebind(f);
	KUNIT_EXPECT_TRUE(test, fx_bootable(f));

	*latched = 0;
	KUNIT_EXPECT_TRUE(test, fx_reads(f, SZ_16M, fx_fill(f, SZ_16M, 16), 16));
	KUNIT_EXPECT_GT(test, *latched, 0);
	KUNIT_EXPECT_TRUE(test, fx_bootable(f));
}

FX_PARTS(address_bank_set_by_chip, fx_is_big, FX_FAMILIES)

static void address_three_byte_controller(struct kunit *test)
{
	static const struct gd25_sim_config boards[] = {
		{ .addr3 = true },
		{ .addr3 = true, .dirmap = true },
		{ .addr3 = true, FX_SINGLE, .max_transfer = 64 },
		{ .addr3 = true, .unsupported = { 0x6b, 0x3b } },
	};

	for (int i = 0; i < ARRAY_SIZE(boards); i++) {
		struct fx *f = fx_start(test, &boards[i]);

		KUNIT_EXPECT_EQ(test, f->mtd->size, f->part->size);
		exercise(f);
		KUNIT_EXPECT_EQ(test, f->stats->opcode[0xc5] > 0, f->part->size > SZ_16M);
		KUNIT_EXPECT_FALSE(test, fx_state(f).status & SR_WEL);
		fx_destroy(f);
	}
}

FX_PARTS(address_three_byte_controller, fx_any_part, FX_FAMILIES)

static void address_dead_bank_switch(struct kunit *test)
{
	struct fx *f = fx_start(test, FX_BOARD(.addr3 = true));
	u8 *loader = fx_fill(f, 0, 256), *buf = fx_alloc(f, 256);

	fx_mark(f);
	gd25_sim_inject(f->sim, GD25_SIM_IGNORE_EAR, GD25_SIM_ALWAYS);
	KUNIT_EXPECT_EQ(test, fx_erase(f, SZ_16M, SZ_64K), -EIO);
	KUNIT_EXPECT_EQ(test, fx_write(f, SZ_16M, 256, buf), -EIO);
	KUNIT_EXPECT_EQ(test, fx_read(f, SZ_16M, 256, buf), -EIO);
	KUNIT_EXPECT_EQ(test, fx_changes(f), 0);
	KUNIT_EXPECT_FALSE(test, fx_state(f).status & SR_WEL);
	KUNIT_EXPECT_TRUE(test, fx_reads(f, 0, loader, 256));

	gd25_sim_inject(f->sim, GD25_SIM_IGNORE_EAR, 0);
	exercise(f);
}

FX_PARTS(address_dead_bank_switch, fx_is_big, FX_FAMILIES)

/* Half an image is worse than none. */
static void address_dead_bank_switch_in_long_request(struct kunit *test)
{
	struct fx *f = fx_start(test, FX_BOARD(.addr3 = true));

	fx_mark(f);
	gd25_sim_inject(f->sim, GD25_SIM_IGNORE_EAR, GD25_SIM_ALWAYS);
	KUNIT_EXPECT_EQ(test, fx_erase(f, SZ_16M - SZ_64K, SZ_128K), -EIO);
	KUNIT_EXPECT_EQ(test, fx_write(f, SZ_16M - 256, 512, fx_alloc(f, 512)), -EIO);
	KUNIT_EXPECT_EQ(test, fx_changes(f), 0);
}

FX_PARTS(address_dead_bank_switch_in_long_request, fx_is_big, FX_FAMILIES)

static int stick_in_bank_1(struct gd25_sim *sim, const struct gd25_sim_op *op, bool after,
			   void *data)
{
	if (fx_state(data).flags & GD25_SIM_BANK1)
		gd25_sim_inject(sim, GD25_SIM_IGNORE_EAR, GD25_SIM_ALWAYS);
	return 0;
}

static void address_stuck_in_bank_1(struct kunit *test)
{
	struct fx *f = fx_start(test, FX_BOARD(.addr3 = true));
	u8 *buf = fx_alloc(f, 16);

	fx_mark(f);
	gd25_sim_set_hook(f->sim, stick_in_bank_1, f);
	KUNIT_EXPECT_EQ(test, fx_read(f, SZ_16M, 16, buf), -EIO);
	KUNIT_EXPECT_EQ(test, fx_read(f, 0, 16, buf), -EIO);
	KUNIT_EXPECT_EQ(test, fx_erase(f, 0, SZ_64K), -EIO);
	KUNIT_EXPECT_EQ(test, fx_changes(f), 0);

	gd25_sim_set_hook(f->sim, NULL, NULL);
	gd25_sim_inject(f->sim, GD25_SIM_IGNORE_EAR, 0);
	exercise(f);
}

FX_PARTS(address_stuck_in_bank_1, fx_is_big, FX_FAMILIES)

static int fail_array_access(struct gd25_sim *sim, const struct gd25_sim_op *op, bool after,
			     void *data)
{
	return op->addr_bytes ? -ECOMM : 0;
}

static void address_restored_after_failure(struct kunit *test)
{
	struct fx *f = fx_start(test, FX_BOARD(.addr3 = true));
	u8 *buf = fx_alloc(f, 16);

	gd25_sim_set_hook(f->sim, fail_array_access, NULL);
	KUNIT_EXPECT_EQ(test, fx_read(f, SZ_16M, 16, buf), -ECOMM);
	KUNIT_EXPECT_TRUE(test, fx_bootable(f));
	KUNIT_EXPECT_EQ(test, fx_write(f, SZ_16M, 16, buf), -ECOMM);
	KUNIT_EXPECT_TRUE(test, fx_bootable(f));
	KUNIT_EXPECT_EQ(test, fx_erase(f, SZ_16M, SZ_64K), -ECOMM);
	KUNIT_EXPECT_TRUE(test, fx_bootable(f));
}

FX_PARTS(address_restored_after_failure, fx_is_big, FX_FAMILIES)

static void exercise_otp(struct fx *f)
{
	u8 *data = fx_random_data(f, 16), *buf = fx_alloc(f, 16);
	u32 ofs = f->part->otp_size + 5;
	struct kunit *test = f->test;
	size_t done;

	KUNIT_EXPECT_EQ(test, mtd_read_fact_prot_reg(f->mtd, 0, 16, &done, buf), 0);
	KUNIT_EXPECT_TRUE(test, fx_holds(f, GD25_SIM_UID, 0, buf, 16));
	KUNIT_EXPECT_EQ(test, mtd_write_user_prot_reg(f->mtd, ofs, 16, &done, data), 0);
	KUNIT_EXPECT_TRUE(test, fx_holds(f, GD25_SIM_OTP, ofs, data, 16));
	KUNIT_EXPECT_EQ(test, mtd_read_user_prot_reg(f->mtd, ofs, 16, &done, buf), 0);
	KUNIT_EXPECT_MEMEQ(test, buf, data, 16);
	KUNIT_EXPECT_EQ(test, mtd_erase_user_prot_reg(f->mtd, ofs - 5, f->part->otp_size), 0);
	KUNIT_EXPECT_TRUE(test, fx_holds(f, GD25_SIM_OTP, ofs, NULL, 16));
}

static void address_found_in_other_mode(struct kunit *test)
{
	static const unsigned int states[] = { GD25_SIM_ADDR4, GD25_SIM_BANK1, ADDRESS_STATE };

	for (int i = 0; i < 2 * ARRAY_SIZE(states); i++) {
		struct fx *f = fx_start(test, FX_BOARD(.addr3 = i % 2, .state = states[i / 2]));

		KUNIT_EXPECT_EQ(test, fx_state(f).flags, 0);
		exercise(f);
		exercise_otp(f);
		FX_EXPECT_STATUS(f, SR_QE, SR_QE);
		fx_destroy(f);
	}
}

FX_PARTS(address_found_in_other_mode, fx_is_big, FX_FAMILIES)

static void address_stuck_in_four_byte_mode(struct kunit *test)
{
	struct fx *f = fx_create(test, FX_BOARD(.addr3 = true, .state = GD25_SIM_ADDR4));

	fx_drop_opcode(f, 0xe9);
	fx_set_status(f, SR_QE);
	KUNIT_EXPECT_EQ(test, fx_bind(f), -EIO);
}

FX_PARTS(address_stuck_in_four_byte_mode, fx_is_big, FX_FAMILIES)

/* With ADP set the boot ROM sends four address bytes, if the controller can. */
static void address_powers_up_in_four_byte_mode(struct kunit *test)
{
	for (int addr3 = 0; addr3 < 2; addr3++) {
		struct fx *f = fx_create(test, FX_BOARD(.addr3 = addr3));

		fx_set_status(f, SR_ADP);
		gd25_sim_power_cycle(f->sim);
		fx_rebind(f);
		if (addr3)
			fx_round_trip(f, SZ_16M - 300, 600);
		else
			exercise(f);
		exercise_otp(f);
		fx_unbind(f);
		KUNIT_EXPECT_EQ(test, fx_state(f).flags, GD25_SIM_ADDR4);
		FX_EXPECT_STATUS(f, SR_ADP | SR_QE, SR_ADP | SR_QE);
	}
}

FX_PARTS(address_powers_up_in_four_byte_mode, fx_has_adp, FX_FAMILIES)

static struct kunit_case address_cases[] = {
	FX_CASE(address_is_stateless),
	FX_CASE(address_bank_set_by_chip),
	FX_CASE(address_three_byte_controller),
	FX_CASE(address_dead_bank_switch),
	FX_CASE(address_dead_bank_switch_in_long_request),
	FX_CASE(address_stuck_in_bank_1),
	FX_CASE(address_restored_after_failure),
	FX_CASE(address_found_in_other_mode),
	FX_CASE(address_stuck_in_four_byte_mode),
	FX_CASE(address_powers_up_in_four_byte_mode),
	{ }
};

static struct kunit_suite address_suite = {
	.name = "gd25-address",
	.test_cases = address_cases,
};

kunit_test_suite(address_suite);
