// SPDX-License-Identifier: GPL-2.0
/* Security registers and the unique ID */

#include <linux/nvmem-consumer.h>

#include "../helpers/files.h"
#include "../helpers/fixture.h"
#include "../helpers/trap.h"

static u8 *otp_fill(struct fx *f)
{
	u32 total = fx_otp_total(f->part);
	u8 *data = fx_random_data(f, total);

	KUNIT_ASSERT_EQ(f->test, gd25_sim_poke(f->sim, GD25_SIM_OTP, 0, data, total), 0);
	return data;
}

/* Both return the number of bytes moved, or an error code. */
static int otp_read(struct fx *f, loff_t ofs, size_t len, u8 *buf)
{
	size_t done;

	return mtd_read_user_prot_reg(f->mtd, ofs, len, &done, buf) ?: done;
}

static int otp_write(struct fx *f, loff_t ofs, size_t len, const u8 *buf)
{
	size_t done;

	return mtd_write_user_prot_reg(f->mtd, ofs, len, &done, buf) ?: done;
}

static void expect_info(struct fx *f, u32 lock_bits)
{
	const struct fx_part *part = f->part;
	struct otp_info info[5];
	size_t len;

	KUNIT_ASSERT_EQ(f->test, mtd_get_user_prot_info(f->mtd, sizeof(info), &len, info), 0);
	KUNIT_ASSERT_EQ(f->test, len, part->otp_count * sizeof(*info));
	for (int i = 0; i < part->otp_count; i++) {
		KUNIT_EXPECT_EQ(f->test, info[i].start, i * part->otp_size);
		KUNIT_EXPECT_EQ(f->test, info[i].length, part->otp_size);
		KUNIT_EXPECT_EQ(f->test, info[i].locked, !!(lock_bits & part->otp_lock[i]));
	}
}

static void otp_describes_registers(struct kunit *test)
{
	struct fx *f = fx_start(test, NULL);
	struct otp_info info;
	size_t len;

	expect_info(f, 0);
	for (int i = 0; i < f->part->otp_count; i++) {
		fx_set_status(f, SR_QE | f->part->otp_lock[i]);
		expect_info(f, f->part->otp_lock[i]);
	}
	KUNIT_EXPECT_EQ(test, mtd_get_user_prot_info(f->mtd, sizeof(info), &len, &info), -ENOSPC);
	KUNIT_EXPECT_EQ(test, mtd_get_fact_prot_info(f->mtd, 1, &len, &info),
			f->uid_len ? -ENOSPC : -EOPNOTSUPP);
}

FX_PARTS(otp_describes_registers, fx_offers_otp, FX_FAMILIES)

/* The chip wraps at the end of a page or a register; a request must not. */
static void otp_reads_and_writes_across_registers(struct kunit *test)
{
	const struct gd25_sim_config boards[] = {
		{ },
		{ .max_transfer = 100, .addr3 = true },
		{ .plain = true, FX_SINGLE },
		{ FX_PROPS(FX_QPI) },
	};

	for (int i = 0; i < ARRAY_SIZE(boards); i++) {
		struct fx *f = fx_start(test, &boards[i]);
		int len = fx_otp_total(f->part) - 6;
		u8 *data = fx_random_data(f, len), *buf = fx_alloc(f, len);

		KUNIT_EXPECT_EQ(test, otp_write(f, 3, len, data), len);
		KUNIT_EXPECT_TRUE(test, fx_holds(f, GD25_SIM_OTP, 0, NULL, 3));
		KUNIT_EXPECT_TRUE(test, fx_holds(f, GD25_SIM_OTP, 3, data, len));
		KUNIT_EXPECT_TRUE(test, fx_holds(f, GD25_SIM_OTP, 3 + len, NULL, 3));
		KUNIT_EXPECT_TRUE(test, fx_holds(f, GD25_SIM_ARRAY, 0, NULL, SZ_16K));
		KUNIT_EXPECT_EQ(test, otp_read(f, 3, len, buf), len);
		KUNIT_EXPECT_EQ(test, memcmp(buf, data, len), 0);
		fx_round_trip(f, 0, 16);
		fx_destroy(f);
	}
}

FX_PARTS(otp_reads_and_writes_across_registers, fx_offers_otp, FX_FAMILIES)

/* flash_otp_dump reads until it gets nothing. */
static void otp_ends_like_a_file(struct kunit *test)
{
	struct fx *f = fx_start(test, NULL);
	u8 *buf = fx_alloc(f, 16);
	u32 end = fx_otp_total(f->part);

	KUNIT_EXPECT_EQ(test, otp_write(f, end - 4, 16, buf), 4);
	KUNIT_EXPECT_TRUE(test, fx_holds(f, GD25_SIM_OTP, 0, NULL, end - 4));
	KUNIT_EXPECT_EQ(test, otp_read(f, end - 4, 16, buf), 4);
	KUNIT_EXPECT_EQ(test, otp_read(f, end, 16, buf), 0);

	fx_mark(f);
	KUNIT_EXPECT_EQ(test, otp_write(f, end, 16, buf), -ENOSPC);
	KUNIT_EXPECT_EQ(test, otp_write(f, SZ_4G, 16, buf), -ENOSPC);
	KUNIT_EXPECT_EQ(test, otp_write(f, -16, 16, buf), -EINVAL);
	KUNIT_EXPECT_EQ(test, otp_read(f, SZ_4G, 16, buf), 0);
	KUNIT_EXPECT_EQ(test, otp_read(f, -16, 16, buf), -EINVAL);
	KUNIT_EXPECT_EQ(test, fx_changes(f), 0);
}

FX_PARTS(otp_ends_like_a_file, fx_offers_otp, FX_FAMILIES)

static void otp_erases_only_what_is_asked(struct kunit *test)
{
	struct fx *f = fx_start(test, NULL);
	u32 size = fx_otp_erase_size(f->part), total = fx_otp_total(f->part);

	for (u32 ofs = 0; ofs < total; ofs += size) {
		u8 *data = otp_fill(f);

		KUNIT_EXPECT_EQ(test, mtd_erase_user_prot_reg(f->mtd, ofs, size), 0);
		memset(data + ofs, 0xff, size);
		KUNIT_EXPECT_TRUE(test, fx_holds(f, GD25_SIM_OTP, 0, data, total));
	}

	otp_fill(f);
	KUNIT_EXPECT_EQ(test, mtd_erase_user_prot_reg(f->mtd, 0, total), 0);
	KUNIT_EXPECT_TRUE(test, fx_holds(f, GD25_SIM_OTP, 0, NULL, total));
}

FX_PARTS(otp_erases_only_what_is_asked, fx_offers_otp, FX_FAMILIES)

static void otp_refuses_partial_registers(struct kunit *test)
{
	struct fx *f = fx_start(test, NULL);
	u32 size = f->part->otp_size, total = fx_otp_total(f->part);
	const struct {
		loff_t ofs;
		size_t len;
	} bad[] = {
		{ 0, 1 }, { 0, size - 1 }, { 0, size + 1 }, { 1, size }, { 1, total - 1 },
		{ 0, total + size }, { total, size }, { size, total }, { SZ_4G, total },
		{ -(loff_t)size, size }, { size, -(size_t)size },
	};

	fx_mark(f);
	for (int i = 0; i < ARRAY_SIZE(bad); i++) {
		KUNIT_EXPECT_EQ_MSG(test, mtd_lock_user_prot_reg(f->mtd, bad[i].ofs, bad[i].len),
				    -EINVAL, "row %d", i);
		KUNIT_EXPECT_EQ_MSG(test, mtd_erase_user_prot_reg(f->mtd, bad[i].ofs, bad[i].len),
				    -EINVAL, "row %d", i);
	}
	KUNIT_EXPECT_EQ(test, fx_changes(f), 0);
}

FX_PARTS(otp_refuses_partial_registers, fx_offers_otp, FX_FAMILIES)

static void otp_locks_only_what_is_asked(struct kunit *test)
{
	struct fx *f = fx_start(test, FX_BOARD(.srp1 = true));
	const struct fx_part *part = f->part;
	bool shared_bit = part->otp_lock[0] == part->otp_lock[1];
	u32 others = SR_QE | SR_BP0 | SR_SRP0 | part->cmp;

	for (int first = 0; first < part->otp_count; first++) {
		u32 bits = 0;

		for (int n = 1; first + n <= part->otp_count; n++) {
			bool ok = !shared_bit || n == part->otp_count;
			int ret;

			fx_set_status(f, others);
			ret = mtd_lock_user_prot_reg(f->mtd, first * part->otp_size,
						     n * part->otp_size);
			KUNIT_EXPECT_EQ(test, ret, ok ? 0 : -EINVAL);
			if (ok)
				bits |= part->otp_lock[first + n - 1];
			FX_EXPECT_STATUS(f, others | bits, others | bits);
			expect_info(f, bits);
		}
	}

	fx_set_status(f, SR_QE | fx_lock_bits(part));
	fx_mark(f);
	KUNIT_EXPECT_EQ(test, mtd_lock_user_prot_reg(f->mtd, 0, fx_otp_total(f->part)), 0);
	KUNIT_EXPECT_EQ(test, f->stats->nv_writes, 0);
}

FX_PARTS(otp_locks_only_what_is_asked, fx_offers_otp, FX_EVERY_PART)

static void otp_locked_register_is_read_only(struct kunit *test)
{
	struct fx *f = fx_start(test, NULL);
	u32 size = f->part->otp_size, total = fx_otp_total(f->part), last = total - size;
	u32 unit = fx_otp_erase_size(f->part);
	u8 *data = otp_fill(f), *buf = fx_alloc(f, 16);

	fx_set_status(f, SR_QE | f->part->otp_lock[f->part->otp_count - 1]);
	fx_mark(f);
	KUNIT_EXPECT_EQ(test, otp_write(f, last, 16, buf), -EROFS);
	KUNIT_EXPECT_EQ(test, otp_write(f, last - 15, 16, buf), -EROFS);
	KUNIT_EXPECT_EQ(test, mtd_erase_user_prot_reg(f->mtd, total - unit, unit), -EROFS);
	KUNIT_EXPECT_EQ(test, mtd_erase_user_prot_reg(f->mtd, 0, total), -EROFS);
	KUNIT_EXPECT_EQ(test, fx_changes(f), 0);

	KUNIT_EXPECT_EQ(test, otp_write(f, last - 16, 16, buf),
			f->part->otp_lock[0] == f->part->otp_lock[1] ? -EROFS : 16);
	KUNIT_EXPECT_EQ(test, otp_read(f, last, 16, buf), 16);
	KUNIT_EXPECT_MEMEQ(test, buf, data + last, 16);
}

FX_PARTS(otp_locked_register_is_read_only, fx_offers_otp, FX_FAMILIES)

static void otp_unaffected_by_array_lock(struct kunit *test)
{
	struct fx *f = fx_start(test, NULL);
	u8 *data = fx_random_data(f, 16);

	KUNIT_ASSERT_EQ(test, mtd_lock(f->mtd, 0, f->part->size), 0);
	KUNIT_EXPECT_EQ(test, otp_write(f, 0, 16, data), 16);
	KUNIT_EXPECT_TRUE(test, fx_holds(f, GD25_SIM_OTP, 0, data, 16));
}

FX_PARTS(otp_unaffected_by_array_lock, fx_offers_otp, FX_FAMILIES)

static void otp_ignored_commands_are_errors(struct kunit *test)
{
	struct fx *f = fx_start(test, NULL);

	otp_fill(f);
	gd25_sim_inject(f->sim, GD25_SIM_IGNORE_WRITE, GD25_SIM_ALWAYS);
	KUNIT_EXPECT_EQ(test, otp_write(f, 0, 16, fx_alloc(f, 16)), -EIO);
	KUNIT_EXPECT_EQ(test, mtd_erase_user_prot_reg(f->mtd, 0, fx_otp_total(f->part)), -EIO);
	gd25_sim_inject(f->sim, GD25_SIM_IGNORE_STATUS, GD25_SIM_ALWAYS);
	KUNIT_EXPECT_EQ(test, mtd_lock_user_prot_reg(f->mtd, 0, fx_otp_total(f->part)), -EPERM);
	FX_EXPECT_STATUS(f, SR_QE, SR_QE);
}

FX_PARTS(otp_ignored_commands_are_errors, fx_offers_otp, FX_FAMILIES)

/* Most parts report no failure, and what is written here may be locked for ever. */
static void otp_failures_are_errors(struct kunit *test)
{
	struct fx *f = fx_start(test, NULL);

	otp_fill(f);
	gd25_sim_inject(f->sim, GD25_SIM_PROGRAM_FAIL, GD25_SIM_ALWAYS);
	KUNIT_EXPECT_EQ(test, otp_write(f, 0, 256, fx_alloc(f, 256)), -EIO);
	gd25_sim_inject(f->sim, GD25_SIM_ERASE_FAIL, GD25_SIM_ALWAYS);
	KUNIT_EXPECT_EQ(test, mtd_erase_user_prot_reg(f->mtd, 0, fx_otp_total(f->part)), -EIO);
}

FX_PARTS(otp_failures_are_errors, fx_offers_otp, FX_FAMILIES)

static void otp_unique_id(struct kunit *test)
{
	struct fx *f = fx_create(test, FX_BOARD(.max_transfer = 16));
	u8 *id = fx_random_data(f, 16), *buf = fx_alloc(f, 32);
	struct otp_info info[2];
	char text[34];
	size_t len;

	KUNIT_ASSERT_EQ(test, gd25_sim_poke(f->sim, GD25_SIM_UID, 0, id, 16), 0);
	fx_rebind(f);
	snprintf(text, sizeof(text), "%16phN\n", id);
	KUNIT_EXPECT_STREQ(test, fx_attr(f, "gd25/unique_id"), text);

	KUNIT_ASSERT_EQ(test, mtd_get_fact_prot_info(f->mtd, sizeof(info), &len, info), 0);
	KUNIT_EXPECT_EQ(test, len, sizeof(*info));
	KUNIT_EXPECT_EQ(test, info->start, 0);
	KUNIT_EXPECT_EQ(test, info->length, 16);
	KUNIT_EXPECT_EQ(test, info->locked, 1);

	for (int ofs = 0; ofs <= 16; ofs += 4) {
		KUNIT_EXPECT_EQ(test, mtd_read_fact_prot_reg(f->mtd, ofs, 32, &len, buf), 0);
		KUNIT_EXPECT_EQ(test, len, 16 - ofs);
		KUNIT_EXPECT_MEMEQ(test, buf, id + ofs, 16 - ofs);
	}
}

FX_PARTS(otp_unique_id, fx_has_uid, FX_FAMILIES)

/* 4Bh has no address to continue from, so a short transfer cannot read all of it. */
static void otp_unique_id_whole_or_not_at_all(struct kunit *test)
{
	struct fx *f = fx_start(test, FX_BOARD(.max_transfer = 8));
	u8 *buf = fx_alloc(f, 40);
	size_t len;

	KUNIT_EXPECT_EQ(test, mtd_read_fact_prot_reg(f->mtd, 0, 16, &len, buf), -EOPNOTSUPP);
	KUNIT_EXPECT_EQ(test, fx_attr_read(f, "gd25/unique_id", buf, 40), -ENOENT);
}

FX_PARTS(otp_unique_id_whole_or_not_at_all, fx_has_uid, FX_FAMILIES)

/* An older generation ignores 4Bh. Boards must not all get the same serial number. */
static void otp_blank_unique_id_not_offered(struct kunit *test)
{
	for (int low = 0; low < 2; low++) {
		struct fx *f = fx_start(test, FX_BOARD(.no_uid = true, .idle_low = low));

		KUNIT_EXPECT_EQ(test, fx_attr_mode(f, "gd25/unique_id"), -ENOENT);
	}
}

FX_PARTS(otp_blank_unique_id_not_offered, fx_offers_otp, FX_FAMILIES)

static void otp_reaches_nvmem(struct kunit *test)
{
	struct fx *f = fx_start(test, NULL);
	u8 *data = otp_fill(f), *buf = fx_alloc(f, 16);
	u32 ofs = f->part->otp_size - 3;

	if (!IS_ENABLED(CONFIG_NVMEM))
		kunit_skip(test, "needs CONFIG_NVMEM");

	KUNIT_ASSERT_NOT_NULL(test, f->mtd->otp_user_nvmem);
	KUNIT_EXPECT_EQ(test, nvmem_device_read(f->mtd->otp_user_nvmem, ofs, 6, buf), 6);
	KUNIT_EXPECT_MEMEQ(test, buf, data + ofs, 6);
	if (!f->uid_len) {
		KUNIT_EXPECT_NULL(test, f->mtd->otp_factory_nvmem);
		return;
	}
	KUNIT_ASSERT_NOT_NULL(test, f->mtd->otp_factory_nvmem);
	KUNIT_EXPECT_EQ(test, nvmem_device_read(f->mtd->otp_factory_nvmem, 0, f->uid_len, buf),
			f->uid_len);
	KUNIT_EXPECT_TRUE(test, fx_holds(f, GD25_SIM_UID, 0, buf, f->uid_len));
}

FX_PARTS(otp_reaches_nvmem, fx_offers_otp, FX_FAMILIES)

static void otp_write_over_other_data(struct kunit *test)
{
	struct fx *f;
	size_t done;
	u8 *data;

	KUNIT_ASSERT_EQ(test, fx_small_sectors(test), 0);
	f = fx_start(test, NULL);
	data = fx_random_data(f, FX_PAGE + 2);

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
	struct fx *f;
	u8 *data;

	KUNIT_ASSERT_EQ(test, fx_small_sectors(test), 0);
	f = fx_start(test, NULL);
	data = fx_random_data(f, 4 * FX_PAGE);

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

static struct kunit_case otp_cases[] = {
	FX_CASE(otp_describes_registers),
	FX_CASE(otp_reads_and_writes_across_registers),
	FX_CASE(otp_ends_like_a_file),
	FX_CASE(otp_erases_only_what_is_asked),
	FX_CASE(otp_refuses_partial_registers),
	FX_CASE(otp_locks_only_what_is_asked),
	FX_CASE(otp_locked_register_is_read_only),
	FX_CASE(otp_unaffected_by_array_lock),
	FX_CASE(otp_ignored_commands_are_errors),
	FX_CASE(otp_failures_are_errors),
	FX_CASE(otp_unique_id),
	FX_CASE(otp_unique_id_whole_or_not_at_all),
	FX_CASE(otp_blank_unique_id_not_offered),
	FX_CASE(otp_reaches_nvmem),
	FX_CASE(otp_write_over_other_data),
	FX_CASE(otp_erase_takes_all_registers),
	{ }
};

static struct kunit_suite otp_suite = {
	.name = "gd25-otp",
	.test_cases = otp_cases,
};

kunit_test_suite(otp_suite);
