// SPDX-License-Identifier: GPL-2.0
/* Which chips the driver takes, how it binds, and what it tells users about them */

#include <linux/mtd/partitions.h>
#include <linux/regulator/consumer.h>
#include <linux/spi/flash.h>

#include "../helpers/files.h"
#include "../helpers/fixture.h"

static void identify_describes_mtd(struct kunit *test)
{
	struct fx *f = fx_start(test, NULL);
	struct mtd_info *mtd = f->mtd;

	KUNIT_EXPECT_STREQ(test, mtd->name, dev_name(&f->spi->dev));
	KUNIT_EXPECT_EQ(test, mtd->type, MTD_NORFLASH);
	KUNIT_EXPECT_EQ(test, mtd->flags, MTD_CAP_NORFLASH);
	KUNIT_EXPECT_EQ(test, mtd->size, f->part->size);
	KUNIT_EXPECT_EQ(test, mtd->writesize, 1);
	KUNIT_EXPECT_EQ(test, mtd->writebufsize, 256);
	KUNIT_EXPECT_EQ(test, mtd->erasesize,
			IS_ENABLED(CONFIG_MTD_SPI_NOR_USE_4K_SECTORS) ? SZ_4K : SZ_64K);
	KUNIT_EXPECT_TRUE(test, fx_logged(f, f->part->name));
}

FX_PARTS(identify_describes_mtd, fx_any_part, FX_FAMILIES)

static void expect_identity(struct fx *f)
{
	char text[16];

	snprintf(text, sizeof(text), "%3phN\n", f->part->id);
	KUNIT_EXPECT_STREQ(f->test, fx_attr(f, "spi-nor/jedec_id"), text);
	snprintf(text, sizeof(text), "%s\n", f->part->name);
	KUNIT_EXPECT_STREQ(f->test, fx_attr(f, "spi-nor/partname"), text);
	KUNIT_EXPECT_STREQ(f->test, fx_attr(f, "spi-nor/manufacturer"), "gigadevice\n");
}

static void identify_keeps_stock_attributes(struct kunit *test)
{
	struct fx *f = fx_start(test, NULL);
	char *sfdp = fx_alloc(f, SZ_4K);
	ssize_t len = fx_attr_read(f, "spi-nor/sfdp", sfdp, SZ_4K);

	expect_identity(f);
	/* The basic table starts at 30h and has nine words at least. */
	if (f->part->gen_b) {
		KUNIT_EXPECT_EQ(test, len, -ENOENT);
	} else {
		KUNIT_ASSERT_GE(test, len, 0x54);
		KUNIT_EXPECT_TRUE(test, fx_holds(f, GD25_SIM_SFDP, 0, sfdp, len));
	}

	fx_unbind(f);
	KUNIT_EXPECT_EQ(test, fx_attr_mode(f, "spi-nor/jedec_id"), -ENOENT);
	KUNIT_EXPECT_EQ(test, fx_attr_mode(f, "gd25/unique_id"), -ENOENT);
	KUNIT_EXPECT_NULL(test, fx_find_mtd(f, 0));
}

FX_PARTS(identify_keeps_stock_attributes, fx_any_part, FX_FAMILIES)

static void expect_match(struct fx *f, const char *override)
{
	KUNIT_ASSERT_EQ(f->test, fx_attr_write(f, "driver_override", override), 0);
	KUNIT_ASSERT_EQ(f->test, device_attach(&f->spi->dev), 1);
	KUNIT_EXPECT_STREQ(f->test, f->spi->dev.driver->name, FX_DRIVER);
	expect_identity(f);
}

static void identify_matches_device_id(struct kunit *test)
{
	expect_match(fx_create(test, FX_BOARD(.modalias = fx_part(test)->name)), "\n");
}

FX_PARTS(identify_matches_device_id, fx_any_part, FX_EVERY_PART)

static void identify_matches_override(struct kunit *test)
{
	expect_match(fx_create(test, FX_BOARD(.modalias = "spi-nor")), FX_DRIVER);
}

FX_PARTS(identify_matches_override, fx_has_volatile, FX_FAMILIES)

static void identify_trusts_id_over_name(struct kunit *test)
{
	const char *other = fx_other_part(fx_part(test))->name;
	struct fx *f = fx_start(test, FX_BOARD(.modalias = other));

	expect_identity(f);
	KUNIT_EXPECT_EQ(test, f->mtd->size, f->part->size);
	KUNIT_EXPECT_TRUE(test, fx_logged(f, other));
}

FX_PARTS(identify_trusts_id_over_name, fx_has_volatile, FX_FAMILIES)

/* An undriven line must not pass for a third status register. */
static void identify_without_a_name(struct kunit *test)
{
	for (int low = 0; low < 2; low++)
		expect_identity(fx_start(test, FX_BOARD(.modalias = "spi-nor", .idle_low = low)));
}

FX_PARTS(identify_without_a_name, fx_has_volatile, FX_FAMILIES)

static int fail_sr3_read(struct gd25_sim *sim, const struct gd25_sim_op *op, bool after, void *data)
{
	return op->opcode == 0x15 ? -ECOMM : 0;
}

/* -ENODEV would pass a supported chip on to the stock driver. */
static void identify_bus_error_is_no_refusal(struct kunit *test)
{
	struct fx *f = fx_create(test, FX_BOARD(.modalias = "spi-nor"));

	gd25_sim_set_hook(f->sim, fail_sr3_read, NULL);
	KUNIT_EXPECT_EQ(test, fx_bind(f), -ECOMM);
}

FX_PARTS(identify_bus_error_is_no_refusal, fx_is_big, FX_FAMILIES)

/* Without SFDP only the board can tell the generation, and so where the OTP is. */
static void identify_without_sfdp(struct kunit *test)
{
	const struct fx_part *part = fx_part(test);

	for (int named = 0; named < 2; named++) {
		struct fx *f = fx_create(test, FX_BOARD(.no_sfdp = true,
							.modalias = named ? NULL : "spi-nor"));
		size_t done;

		KUNIT_ASSERT_EQ(test, fx_bind(f), part->size > SZ_16M ? -ENODEV : 0);
		if (!f->mtd)
			continue;

		KUNIT_EXPECT_EQ(test, fx_attr_mode(f, "spi-nor/sfdp"), -ENOENT);
		KUNIT_EXPECT_EQ(test, mtd_read_user_prot_reg(f->mtd, 0, 1, &done, fx_alloc(f, 1)),
				named || part->model == GD25_SIM_VE16C ? 0 : -EOPNOTSUPP);
		fx_round_trip(f, part->size - 16, 16);
	}
}

static bool is_among_first_five(const struct fx_part *part)
{
	return !fx_is_later(part);
}

FX_PARTS(identify_without_sfdp, is_among_first_five, FX_EVERY_PART)

/* A label counts only where the stock driver takes it. The software node stands for ACPI. */
static void identify_takes_label(struct kunit *test)
{
	struct fx *f = fx_create(test, FX_BOARD(.driver = "spi-nor", FX_SINGLE,
						FX_PROPS(PROPERTY_ENTRY_STRING("label", "boot"))));
	struct mtd_info *stock = fx_find_mtd(f, 0);
	char name[32];

	KUNIT_ASSERT_NOT_NULL(test, stock);
	KUNIT_ASSERT_STREQ(test, f->spi->dev.driver->name, "spi-nor");
	KUNIT_ASSERT_TRUE(test, device_property_present(&f->spi->dev, "label"));
	strscpy(name, stock->name, sizeof(name));

	fx_rebind(f);
	KUNIT_EXPECT_STREQ(test, f->mtd->name, name);
}

FX_PARTS(identify_takes_label, fx_any_part, FX_FAMILIES)

static void identify_takes_platform_data(struct kunit *test)
{
	static struct mtd_partition parts[] = {
		{ .name = "loader", .size = SZ_64K, .mask_flags = MTD_WRITEABLE },
		{ .name = "data", .offset = SZ_64K, .size = MTDPART_SIZ_FULL },
	};
	static const struct flash_platform_data data = {
		.name = "board-flash", .parts = parts, .nr_parts = ARRAY_SIZE(parts),
	};
	unsigned int first = IS_ENABLED(CONFIG_MTD_PARTITIONED_MASTER);
	struct fx *f = fx_start(test, FX_BOARD(.platform_data = &data));
	struct mtd_info *loader = fx_find_mtd(f, first), *rest = fx_find_mtd(f, first + 1);
	u32 top = f->part->top_block;
	size_t done;

	KUNIT_EXPECT_STREQ(test, f->mtd->name, "board-flash");
	KUNIT_ASSERT_NOT_NULL(test, rest);
	KUNIT_EXPECT_STREQ(test, loader->name, "loader");
	KUNIT_EXPECT_EQ(test, rest->size, f->part->size - SZ_64K);

	KUNIT_EXPECT_EQ(test, mtd_write(loader, 0, 4, &done, "data"), -EROFS);
	KUNIT_EXPECT_EQ(test, mtd_write(rest, 0, 4, &done, "data"), 0);
	KUNIT_EXPECT_TRUE(test, fx_holds(f, GD25_SIM_ARRAY, SZ_64K, "data", 4));

	KUNIT_EXPECT_EQ(test, mtd_lock(rest, rest->size - top, top), 0);
	KUNIT_EXPECT_EQ(test, fx_state(f).protect_start, f->part->size - top);
	KUNIT_EXPECT_EQ(test, mtd_is_locked(rest, rest->size - top, top), 1);
	KUNIT_EXPECT_EQ(test, mtd_write(rest, rest->size - 4, 4, &done, "data"), -EROFS);
	KUNIT_EXPECT_EQ(test, mtd_unlock(rest, 0, rest->size), 0);
	KUNIT_EXPECT_EQ(test, fx_state(f).protect_len, 0);
}

FX_PARTS(identify_takes_platform_data, fx_any_part, FX_FAMILIES)

/* A chip that is not in the driver's table, and the part that it resembles */
struct stranger {
	const char *name;
	enum gd25_sim_part model;
	enum gd25_sim_part like;
	bool idle_low;
	const char *message;
};

static struct fx *create_stranger(struct kunit *test, bool vcc)
{
	struct fx_part *part = kunit_kzalloc(test, sizeof(*part), GFP_KERNEL);
	const struct stranger *chip = test->param_value;

	KUNIT_ASSERT_NOT_NULL(test, part);
	*part = fx_parts[chip->like];
	part->model = chip->model;

	return fx_create_part(test, part,
			      FX_BOARD(.modalias = "spi-nor", .idle_low = chip->idle_low,
				       .vcc = vcc));
}

static const struct stranger declined[] = {
	{ "gd25q256c", GD25_SIM_Q256C, GD25_SIM_Q256E, .message = "SFDP" },
	{ "gd25lq256d", GD25_SIM_LQ256D, GD25_SIM_LQ255E, .message = "not a gd25lq255e" },
	{ "gd25lq256h", GD25_SIM_LQ256H, GD25_SIM_LQ255E, .message = "GD25LQ256H" },
	{ "gd25lb256f", GD25_SIM_LB256F, GD25_SIM_LQ255E, .message = "GD25LB256F" },
	{ "gd25le255e", GD25_SIM_LE255E, GD25_SIM_LQ255E, .message = "GD25LE255E" },
	{ "w25q128", GD25_SIM_W25Q128, .message = "ef4018" },
	{ "no chip, lines high", GD25_SIM_NONE, .message = "no chip" },
	{ "no chip, lines low", GD25_SIM_NONE, .idle_low = true, .message = "no chip" },
};

KUNIT_ARRAY_PARAM_DESC(declined, declined, name);

static void identify_declines(struct kunit *test)
{
	const struct stranger *chip = test->param_value;
	struct fx *f = create_stranger(test, false);

	KUNIT_EXPECT_EQ(test, fx_bind(f), -ENODEV);
	KUNIT_EXPECT_TRUE(test, fx_logged(f, chip->message));
	KUNIT_EXPECT_NULL(test, fx_find_mtd(f, 0));
	KUNIT_EXPECT_EQ(test, f->stats->opcode[0x06] + f->stats->opcode[0x50], 0);
	KUNIT_EXPECT_EQ(test, fx_changes(f) + f->stats->resets, 0);
	KUNIT_EXPECT_EQ(test, fx_state(f).flags, 0);
}

static bool has_power(struct fx *f)
{
	return !(fx_flags(f) & GD25_SIM_OFF);
}

/* As a bootloader does it: the regulator is on, and the kernel counts no user. */
static void leave_supply_on(struct fx *f)
{
	gd25_sim_set_power(f->sim, true);
}

static void identify_declines_and_leaves_supply(struct kunit *test)
{
	const struct stranger *chip = test->param_value;
	struct fx *f = create_stranger(test, true);

	KUNIT_EXPECT_EQ(test, fx_bind(f), -ENODEV);
	KUNIT_EXPECT_FALSE(test, has_power(f));

	/* Only an empty socket makes the driver enable the supply, and then disable it. */
	leave_supply_on(f);
	KUNIT_EXPECT_EQ(test, fx_bind(f), -ENODEV);
	KUNIT_EXPECT_EQ(test, has_power(f), chip->model != GD25_SIM_NONE);
}

/* The bus fails for good at each operation of probe in turn, until probe gets through. */
static void identify_fails_and_leaves_supply_on(struct kunit *test)
{
	struct fx *f = fx_create(test, FX_BOARD(.vcc = true));
	unsigned int failures = 0;

	leave_supply_on(f);
	fx_excuse(f);
	for (unsigned int op = 1; op < 1000; op++) {
		gd25_sim_fail_op(f->sim, op, GD25_SIM_ALWAYS, false);
		if (!fx_bind(f))
			break;

		KUNIT_ASSERT_TRUE_MSG(test, has_power(f), "failing from operation %u", op);
		failures++;
	}
	gd25_sim_fail_op(f->sim, 0, 0, false);
	fx_end_excuse(f);

	KUNIT_EXPECT_GT(test, failures, 0);
	KUNIT_ASSERT_NOT_NULL(test, f->mtd);

	/* Only a driver that has taken its enable count can switch the supply off. */
	fx_unbind(f);
	KUNIT_EXPECT_FALSE(test, has_power(f));
}

FX_PARTS(identify_fails_and_leaves_supply_on, fx_any_part, FX_ONE_PART)

static int switch_off_once(struct gd25_sim *sim, const struct gd25_sim_op *op, bool after,
			   void *vcc)
{
	gd25_sim_set_hook(sim, NULL, NULL);
	return regulator_disable(vcc);
}

/* The supply is on for a neighbour, which lets go of it while the driver looks for the chip. */
static void identify_enables_a_supply_that_went_off(struct kunit *test)
{
	struct fx *f = fx_create(test, FX_BOARD(.vcc = true));
	struct regulator *vcc = regulator_get_optional(&f->spi->dev, "vcc");

	KUNIT_ASSERT_NOT_ERR_OR_NULL(test, vcc);
	KUNIT_EXPECT_EQ(test, regulator_enable(vcc), 0);
	gd25_sim_set_hook(f->sim, switch_off_once, vcc);

	KUNIT_EXPECT_EQ(test, fx_bind(f), 0);
	regulator_put(vcc);

	KUNIT_ASSERT_NOT_NULL(test, f->mtd);
	fx_expect_working(f);
}

FX_PARTS(identify_enables_a_supply_that_went_off, fx_any_part, FX_ONE_PART)

static const struct stranger relatives[] = {
	{ "gd25q256d", GD25_SIM_Q256D, GD25_SIM_Q256E },
	{ "gd25b256d", GD25_SIM_B256D, GD25_SIM_Q256E },
	{ "gd25lq64c", GD25_SIM_LQ64C, GD25_SIM_LQ64E },
	{ "gd25lq32", GD25_SIM_LQ32, GD25_SIM_LB32E },
};

KUNIT_ARRAY_PARAM_DESC(relatives, relatives, name);

static void identify_accepts_relatives(struct kunit *test)
{
	struct fx *f = create_stranger(test, false);
	u32 size = f->part->size, top = f->part->top_block;
	u32 before = fx_state(f).nv_status;

	fx_rebind(f);
	KUNIT_EXPECT_EQ(test, fx_state(f).nv_status, before | SR_QE);
	fx_round_trip(f, size / 2 - 300, 600);

	KUNIT_EXPECT_EQ(test, mtd_lock(f->mtd, size - top, top), 0);
	KUNIT_EXPECT_EQ(test, fx_state(f).protect_start, size - top);
	KUNIT_EXPECT_EQ(test, mtd_unlock(f->mtd, 0, size), 0);
	KUNIT_EXPECT_EQ(test, fx_state(f).nv_status, before | SR_QE);
	KUNIT_EXPECT_TRUE(test, fx_bootable(f));
}

static struct kunit_case identify_cases[] = {
	FX_CASE(identify_describes_mtd),
	FX_CASE(identify_keeps_stock_attributes),
	FX_CASE(identify_matches_device_id),
	FX_CASE(identify_matches_override),
	FX_CASE(identify_trusts_id_over_name),
	FX_CASE(identify_without_a_name),
	FX_CASE(identify_bus_error_is_no_refusal),
	FX_CASE(identify_without_sfdp),
	FX_CASE(identify_takes_label),
	FX_CASE(identify_takes_platform_data),
	KUNIT_CASE_PARAM(identify_declines, declined_gen_params),
	KUNIT_CASE_PARAM(identify_declines_and_leaves_supply, declined_gen_params),
	FX_CASE(identify_fails_and_leaves_supply_on),
	FX_CASE(identify_enables_a_supply_that_went_off),
	KUNIT_CASE_PARAM(identify_accepts_relatives, relatives_gen_params),
	{ }
};

static struct kunit_suite identify_suite = {
	.name = "gd25-identify",
	.init = fx_take_all_parts,
	.test_cases = identify_cases,
};

kunit_test_suite(identify_suite);
