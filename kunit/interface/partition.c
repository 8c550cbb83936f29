// SPDX-License-Identifier: GPL-2.0
/* Every MTD hook takes a partition, as older kernels pass one */

#include <linux/module.h>
#include <linux/mtd/partitions.h>
#include <linux/spi/flash.h>

#include "../helpers/files.h"
#include "../helpers/fixture.h"

#define LEN	32

/* It covers the chip, so its offsets are the master's. */
static struct mtd_info *start_partition(struct kunit *test, struct fx **f)
{
	static struct mtd_partition whole = { .name = "whole", .size = MTDPART_SIZ_FULL };
	static const struct flash_platform_data data = { .parts = &whole, .nr_parts = 1 };
	struct mtd_info *part;

	*f = fx_start(test, FX_BOARD(.platform_data = &data));
	part = fx_find_mtd(*f, IS_ENABLED(CONFIG_MTD_PARTITIONED_MASTER));
	KUNIT_ASSERT_NOT_NULL(test, part);
	KUNIT_ASSERT_PTR_EQ(test, part->parent, (*f)->mtd);

	return part;
}

/* The MTD core passed the partition to these two before Linux 6.1.191 and 6.12.113. */
static void partition_is_opened(struct kunit *test)
{
	struct fx *f;
	struct mtd_info *part = start_partition(test, &f), *master = f->mtd;
	struct module *controller = f->spi->controller->dev.parent->driver->owner;
	int users = module_refcount(controller);

	KUNIT_ASSERT_EQ(test, master->_get_device(part), 0);
	KUNIT_EXPECT_EQ(test, module_refcount(controller), users + 1);
	master->_put_device(part);
	KUNIT_EXPECT_EQ(test, module_refcount(controller), users);

	/* The last close may come after the unbind. */
	KUNIT_ASSERT_PTR_EQ(test, get_mtd_device(part, -1), part);
	KUNIT_EXPECT_EQ(test, master->_get_device(part), 0);
	fx_unbind(f);
	master->_put_device(part);
	put_mtd_device(part);
	KUNIT_EXPECT_EQ(test, module_refcount(controller), users);
}

FX_PARTS(partition_is_opened, fx_any_part, FX_FEW_PARTS)

static void partition_reaches_array_hooks(struct kunit *test)
{
	struct fx *f;
	struct mtd_info *part = start_partition(test, &f), *master = f->mtd;
	struct erase_info erase = { .addr = SZ_64K, .len = SZ_4K };
	u32 len = f->part->top_block, top = f->part->size - len;
	u8 *data = fx_random_data(f, LEN), buf[LEN];
	size_t written = 0, read = 0;

	KUNIT_EXPECT_EQ(test, master->_write(part, SZ_64K, LEN, &written, data), 0);
	FX_EXPECT_ARRAY(f, SZ_64K, data, LEN);
	if (master->_sync)
		master->_sync(part);

	KUNIT_EXPECT_EQ(test, master->_suspend(part), 0);
	master->_resume(part);

	KUNIT_EXPECT_EQ(test, master->_read(part, SZ_64K, LEN, &read, buf), 0);
	KUNIT_EXPECT_MEMEQ(test, buf, data, LEN);
	KUNIT_EXPECT_EQ(test, master->_erase(part, &erase), 0);
	FX_EXPECT_ARRAY(f, SZ_64K, NULL, LEN);

	KUNIT_EXPECT_EQ(test, master->_lock(part, top, len), 0);
	KUNIT_EXPECT_EQ(test, fx_state(f).protect_start, top);
	KUNIT_EXPECT_EQ(test, master->_is_locked(part, top, len), 1);
	KUNIT_EXPECT_EQ(test, master->_unlock(part, top, len), 0);
	KUNIT_EXPECT_EQ(test, fx_state(f).protect_len, 0);
}

FX_PARTS(partition_reaches_array_hooks, fx_any_part, FX_FEW_PARTS)

static void partition_reaches_otp_hooks(struct kunit *test)
{
	struct fx *f;
	struct mtd_info *part = start_partition(test, &f), *master = f->mtd;
	u32 all = fx_otp_total(f->part);
	u8 *data = fx_random_data(f, LEN), buf[LEN];
	struct otp_info info[4];
	size_t done = 0;

	KUNIT_EXPECT_EQ(test, master->_write_user_prot_reg(part, 0, LEN, &done, data), 0);
	done = 0;
	KUNIT_EXPECT_EQ(test, master->_read_user_prot_reg(part, 0, LEN, &done, buf), 0);
	KUNIT_EXPECT_MEMEQ(test, buf, data, LEN);
	KUNIT_EXPECT_EQ(test, master->_erase_user_prot_reg(part, 0, all), 0);
	KUNIT_EXPECT_TRUE(test, fx_holds(f, GD25_SIM_OTP, 0, NULL, LEN));
	KUNIT_EXPECT_EQ(test, master->_lock_user_prot_reg(part, 0, all), 0);
	KUNIT_EXPECT_EQ(test, master->_get_user_prot_info(part, sizeof(info), &done, info), 0);
	KUNIT_EXPECT_EQ(test, info->locked, 1);

	if (!f->uid_len)
		return;

	KUNIT_EXPECT_EQ(test, master->_get_fact_prot_info(part, sizeof(info), &done, info), 0);
	KUNIT_EXPECT_EQ(test, info->length, f->uid_len);
	done = 0;
	KUNIT_EXPECT_EQ(test, master->_read_fact_prot_reg(part, 0, f->uid_len, &done, buf), 0);
	KUNIT_EXPECT_TRUE(test, fx_holds(f, GD25_SIM_UID, 0, buf, f->uid_len));
}

FX_PARTS(partition_reaches_otp_hooks, fx_offers_otp, FX_FEW_PARTS)

static struct kunit_case partition_cases[] = {
	FX_CASE(partition_is_opened),
	FX_CASE(partition_reaches_array_hooks),
	FX_CASE(partition_reaches_otp_hooks),
	{ }
};

static struct kunit_suite partition_suite = {
	.name = "gd25-partition",
	.init = fx_small_sectors,
	.test_cases = partition_cases,
};

kunit_test_suite(partition_suite);
