// SPDX-License-Identifier: GPL-2.0
/* What a board gets from the stock driver, and must not lose by changing over */

#include <linux/module.h>
#include <linux/mtd/partitions.h>
#include <linux/spi/flash.h>
#include <linux/unaligned.h>

#include "field.h"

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
	u32 all = f->part->otp_count * f->part->otp_size;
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

	if (f->part->no_uid)
		return;

	KUNIT_EXPECT_EQ(test, master->_get_fact_prot_info(part, sizeof(info), &done, info), 0);
	KUNIT_EXPECT_EQ(test, info->length, GD25_SIM_UID_LEN);
	done = 0;
	KUNIT_EXPECT_EQ(test, master->_read_fact_prot_reg(part, 0, GD25_SIM_UID_LEN, &done, buf),
			0);
	KUNIT_EXPECT_TRUE(test, fx_holds(f, GD25_SIM_UID, 0, buf, GD25_SIM_UID_LEN));
}

FX_PARTS(partition_reaches_otp_hooks, fx_offers_otp, FX_FEW_PARTS)

/* In a thread of its own, since a driver that holds requests back would hang the case */
static bool served(struct fx *f, int (*fn)(struct fx_task *task), size_t len, void *buf)
{
	struct fx_task *task = fx_spawn(f, fn, fx_middle(f), len, buf);

	if (!fx_ends_within(task, 5)) {
		KUNIT_FAIL(f->test, "%ps is held back", fn);
		return false;
	}

	KUNIT_EXPECT_EQ_MSG(f->test, task->result, 0, "%ps", fn);
	KUNIT_EXPECT_TRUE_MSG(f->test, fx_bootable(f), "after %ps", fn);

	return !task->result;
}

/* Power may go, or the boot ROM may run, after any of these. */
static void expect_served_and_bootable(struct fx *f)
{
	u8 *data = fx_fill(f, fx_middle(f), LEN), *buf = fx_alloc(f, LEN);

	KUNIT_EXPECT_TRUE(f->test, fx_bootable(f));
	if (!served(f, fx_task_read, LEN, buf))
		return;
	KUNIT_EXPECT_MEMEQ(f->test, buf, data, LEN);

	if (!served(f, fx_task_erase, SZ_4K, NULL))
		return;
	FX_EXPECT_ARRAY(f, fx_middle(f), NULL, LEN);

	if (!served(f, fx_task_write, LEN, data))
		return;
	FX_EXPECT_ARRAY(f, fx_middle(f), data, LEN);

	/* Runtime PM would have had its chance by now. */
	msleep(20);
	KUNIT_EXPECT_TRUE(f->test, fx_bootable(f));
}

/* The boards on which a working chip is least like what its boot ROM expects */
static void on_stateful_boards(struct kunit *test, void (*check)(struct fx *f))
{
	struct gd25_sim_config board = fx_stateful_board(test);
	struct fx *f = fx_start(test, &board);

	fx_allow_power_down(f);
	FX_WAIT(f, fx_flags(f) & GD25_SIM_POWER_DOWN);
	check(f);

	if (fx_part(test)->config & SR_ADP)
		check(fx_start_after_loader(test, &board, SR_ADP, SR_ADP));
}

static void use_while_suspended(struct fx *f)
{
	KUNIT_ASSERT_EQ(f->test, fx_system_suspend(f), 0);
	expect_served_and_bootable(f);
	KUNIT_EXPECT_EQ(f->test, fx_system_resume(f), 0);
	fx_round_trip(f, 0, LEN);
}

static void requests_during_system_sleep(struct kunit *test)
{
	on_stateful_boards(test, use_while_suspended);
}

FX_PARTS(requests_during_system_sleep, fx_any_part, FX_FEW_PARTS)

static void use_after_shutdown(struct fx *f)
{
	fx_shutdown(f);
	expect_served_and_bootable(f);
}

static void requests_after_shutdown(struct kunit *test)
{
	on_stateful_boards(test, use_after_shutdown);
}

FX_PARTS(requests_after_shutdown, fx_any_part, FX_FEW_PARTS)

static void expect_declined(struct fx *f)
{
	KUNIT_EXPECT_EQ(f->test, fx_bind(f), -ENODEV);
	KUNIT_EXPECT_TRUE(f->test, fx_logged(f, "another size"));
	KUNIT_EXPECT_EQ(f->test, fx_changes(f), 0);
	KUNIT_EXPECT_TRUE(f->test, fx_bootable(f));
	fx_destroy(f);
}

/* The first read names a part; no other read repeats an earlier one. */
static int vary_id(struct gd25_sim *sim, const struct gd25_sim_op *op, bool after, void *data)
{
	u8 *reads = data;

	if (after && op->opcode == 0x9f && !op->ignored && op->len >= 3)
		((u8 *)op->in)[2] ^= (*reads)++;

	return 0;
}

static void unsteady_id_is_not_trusted(struct kunit *test)
{
	struct fx *f = fx_create(test, NULL);

	gd25_sim_set_hook(f->sim, vary_id, fx_alloc(f, 1));
	KUNIT_EXPECT_EQ(test, fx_bind(f), -ENODEV);
	KUNIT_EXPECT_EQ(test, fx_changes(f), 0);
}

FX_PARTS(unsteady_id_is_not_trusted, fx_any_part, FX_FEW_PARTS)

/* The chip always gives the ID of a part of another size. */
static void id_contradicts_sfdp(struct kunit *test)
{
	unsigned int turn = fx_seed, tried = 0;

	for (const struct fx_part *other = NULL; (other = fx_next_part(other));) {
		const char *name = ++turn & 1 ? other->name : "spi-nor";
		u32 id = get_unaligned_be24(other->id);

		if (other->size != fx_part(test)->size && (fx_soak || turn % 3 == 0)) {
			expect_declined(fx_create(test, FX_BOARD(.id = id, .modalias = name)));
			tried++;
		}
	}

	KUNIT_EXPECT_GT(test, tried, 0);
}

FX_PARTS(id_contradicts_sfdp, fx_has_volatile, FX_FEW_PARTS)

static __printf(3, 4) void expect_line(struct fx *f, const char *text, const char *fmt, ...)
{
	char wanted[64];
	va_list args;

	va_start(args, fmt);
	vsnprintf(wanted, sizeof(wanted), fmt, args);
	va_end(args);

	KUNIT_EXPECT_NOT_NULL_MSG(f->test, strstr(text, wanted), "no '%s' in:\n%s", wanted, text);
}

static struct gd25_sim_op first_sent(struct fx *f, const char *ops)
{
	struct gd25_sim_op op;

	for (int i = 0; gd25_sim_log(f->sim, i, &op); i++)
		if (fx_op_is(&op, ops))
			return op;

	KUNIT_FAIL_AND_ABORT(f->test, "%02Xh and its kind were not sent", (u8)*ops);
}

/* The files must describe what is on the bus. */
static void debugfs_has_stock_files(struct kunit *test)
{
	for (int lanes = 1; lanes <= 4; lanes *= 4) {
		struct fx *f = fx_start(test, FX_BOARD(.tx_lanes = lanes, .rx_lanes = lanes));
		const char *params = fx_debugfs(f, "params"), *caps = fx_debugfs(f, "capabilities");
		struct gd25_sim_op read, program;

		fx_mark(f);
		fx_round_trip(f, 0, LEN);
		read = first_sent(f, OPS_READ);
		program = first_sent(f, OPS_PROGRAM);

		expect_line(f, params, "%s\n", f->part->name);
		expect_line(f, params, "%3ph", f->part->id);
		expect_line(f, params, "256\n");
		expect_line(f, params, "0x%02x\n", read.opcode);
		expect_line(f, params, "0x%02x\n", program.opcode);
		expect_line(f, caps, "1S-%uS-%uS", read.addr_lanes, read.data_lanes);
		expect_line(f, caps, "0x%02x\n", read.opcode);
		expect_line(f, caps, "0x%02x\n", program.opcode);
	}
}

FX_PARTS(debugfs_has_stock_files, fx_any_part, FX_FEW_PARTS)

static struct kunit_case drop_in_cases[] = {
	FX_CASE(requests_during_system_sleep),
	FX_CASE(requests_after_shutdown),
	FX_CASE(unsteady_id_is_not_trusted),
	FX_CASE(id_contradicts_sfdp),
	FX_CASE(debugfs_has_stock_files),
	FX_CASE(partition_is_opened),
	FX_CASE(partition_reaches_array_hooks),
	FX_CASE(partition_reaches_otp_hooks),
	{ }
};

static struct kunit_suite drop_in_suite = {
	.name = "gd25-drop-in",
	.init = fx_small_sectors,
	.test_cases = drop_in_cases,
};

kunit_test_suite(drop_in_suite);
