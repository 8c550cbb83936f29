// SPDX-License-Identifier: GPL-2.0
/* Unbind and shutdown, with the MTD open or busy */

#include "../helpers/board.h"
#include "../helpers/fixture.h"
#include "../helpers/pm.h"
#include "../helpers/task.h"
#include "../helpers/trap.h"

#define BIND_ROUNDS	40

KUNIT_DEFINE_ACTION_WRAPPER(close_mtd, put_mtd_device, struct mtd_info *);

static struct fx *start_open(struct kunit *test)
{
	struct fx *f = fx_start_stateful(test);
	struct mtd_info *mtd = get_mtd_device(fx_find_mtd(f, 0), -1);

	KUNIT_ASSERT_PTR_EQ(test, mtd, f->mtd);
	KUNIT_ASSERT_EQ(test, kunit_add_action_or_reset(test, close_mtd, mtd), 0);

	return f;
}

/* The ways to lose a chip. Each leaves f->mtd to those who hold it open. */

static int unbind(struct fx_task *task)
{
	device_release_driver(&task->f->spi->dev);
	return 0;
}

static int remove_controller(struct fx_task *task)
{
	gd25_sim_remove_controller(task->f->sim);
	return 0;
}

static int shut_down(struct fx_task *task)
{
	fx_shutdown(task->f);
	return 0;
}

static int (*const departures[])(struct fx_task *task) = { unbind, remove_controller, shut_down };

static void expect_turned_away(struct fx *f)
{
	int no_otp = fx_offers_otp(f->part) ? -ENODEV : -EOPNOTSUPP;
	int bad_otp = fx_offers_otp(f->part) ? -EINVAL : -EOPNOTSUPP;
	struct mtd_info *mtd = f->mtd;
	struct kunit *test = f->test;
	u32 ops = f->stats->ops;
	struct otp_info info[4];
	u8 buf[16] = { };
	size_t done;

	KUNIT_EXPECT_EQ(test, fx_read(f, 0, sizeof(buf), buf), -ENODEV);
	KUNIT_EXPECT_EQ(test, fx_write(f, 0, sizeof(buf), buf), -ENODEV);
	KUNIT_EXPECT_EQ(test, fx_erase(f, 0, SZ_64K), -ENODEV);
	KUNIT_EXPECT_EQ(test, mtd_lock(mtd, 0, mtd->size), -ENODEV);
	KUNIT_EXPECT_EQ(test, mtd_unlock(mtd, 0, mtd->size), -ENODEV);
	KUNIT_EXPECT_EQ(test, mtd_is_locked(mtd, 0, mtd->size), -ENODEV);
	KUNIT_EXPECT_EQ(test, mtd_get_user_prot_info(mtd, sizeof(info), &done, info), no_otp);
	KUNIT_EXPECT_EQ(test, mtd_read_user_prot_reg(mtd, 0, sizeof(buf), &done, buf), no_otp);
	KUNIT_EXPECT_EQ(test, mtd_write_user_prot_reg(mtd, 0, sizeof(buf), &done, buf), no_otp);

	/* These are refused for their arguments, with no device left to name in a log. */
	KUNIT_EXPECT_EQ(test, fx_erase(f, 1, 1), -EINVAL);
	KUNIT_EXPECT_EQ(test, mtd_lock_user_prot_reg(mtd, 1, 1), bad_otp);
	KUNIT_EXPECT_EQ(test, mtd_erase_user_prot_reg(mtd, 1, 1), bad_otp);

	/* System sleep still reaches an MTD that is open. */
	KUNIT_EXPECT_EQ(test, mtd_suspend(mtd), 0);
	mtd_resume(mtd);
	mtd_sync(mtd);

	KUNIT_EXPECT_EQ(test, f->stats->ops, ops);
	fx_expect_released(f);
}

/* Other drivers' shutdown callbacks may still need the flash. */
static void expect_departed(struct fx *f, int (*departure)(struct fx_task *task))
{
	if (departure != shut_down) {
		expect_turned_away(f);
		return;
	}

	fx_expect_released(f);
	KUNIT_EXPECT_TRUE(f->test, fx_reads(f, 0, fx_fill(f, 0, 16), 16));
	fx_expect_released(f);
}

static void depart_while_open(struct kunit *test)
{
	for (int i = 0; i < ARRAY_SIZE(departures); i++) {
		struct fx *f = start_open(test);

		fx_expect_working(f);
		fx_join(fx_spawn(f, departures[i], 0, 0, NULL));
		expect_departed(f, departures[i]);
	}
}

FX_PARTS(depart_while_open, fx_any_part, FX_FAMILIES)

static void depart_while_erasing(struct kunit *test)
{
	for (int i = 0; i < ARRAY_SIZE(departures); i++) {
		struct fx *f = start_open(test);
		u32 ofs = fx_middle(f);
		u8 *data = fx_fill(f, 0, 64), *buf = fx_alloc(f, 64);
		struct fx_task *erase = fx_begin_erase(f, ofs, SZ_128K);
		struct fx_task *queued = fx_spawn(f, fx_task_read, ofs, 64, buf);
		struct fx_task *read = NULL, *departure;

		KUNIT_EXPECT_TRUE(test, fx_blocks(queued));
		if (departures[i] != shut_down)
			read = fx_spawn(f, fx_task_keep_reading, 0, 64, data);
		departure = fx_spawn(f, departures[i], 0, 0, NULL);

		/* The block in flight is waited for, and then the other requests are refused. */
		KUNIT_EXPECT_TRUE(test, fx_blocks(departure));
		fx_finish(departure);
		fx_expect_released(f);

		if (read) {
			FX_WAIT(f, fx_done(read));
			KUNIT_EXPECT_EQ(test, read->result, -ENODEV);
		}
		KUNIT_EXPECT_EQ(test, fx_join(queued), -ENODEV);
		KUNIT_EXPECT_EQ(test, fx_join(erase), -ENODEV);
		KUNIT_EXPECT_EQ(test, erase->moved, ofs + SZ_64K);
		FX_EXPECT_ARRAY(f, ofs, NULL, SZ_64K);
		KUNIT_EXPECT_EQ(test, f->stats->erases, 1);
		expect_departed(f, departures[i]);
	}
}

FX_PARTS(depart_while_erasing, fx_any_part, FX_FAMILIES)

static void depart_during(struct kunit *test, const char *ops, int (*fn)(struct fx_task *task))
{
	for (int i = 0; i < ARRAY_SIZE(departures); i++) {
		struct fx *f = start_open(test);
		struct fx_trap *trap = FX_TRAP(f, .ops = ops, .action = fx_trap_park);
		struct fx_task *io, *departure;

		/* The departure gets the bus while the page is being programmed. */
		gd25_sim_set_busy_us(f->sim, 2000, 1);
		fx_fill(f, fx_middle(f) - SZ_4K, SZ_4K);
		io = fx_spawn(f, fn, fx_middle(f) - (fn == fx_task_read ? SZ_4K : 0), SZ_8K,
			      fx_random_data(f, SZ_8K));
		FX_WAIT(f, READ_ONCE(trap->sprung));
		departure = fx_spawn(f, departures[i], 0, 0, NULL);
		KUNIT_EXPECT_TRUE(test, fx_blocks(departure));
		complete(&trap->release);
		fx_join(departure);
		fx_expect_released(f);

		KUNIT_EXPECT_EQ(test, fx_join(io), io->moved == io->len ? 0 : -ENODEV);
		KUNIT_EXPECT_GT(test, io->moved, 0);
		if (fn == fx_task_write)
			KUNIT_EXPECT_EQ(test, io->moved, FX_PAGE);
		FX_EXPECT_ARRAY(f, io->ofs, io->buf, io->moved);
		FX_EXPECT_ARRAY(f, fx_middle(f) + io->moved, NULL, SZ_4K);
	}
}

static void depart_while_reading(struct kunit *test)
{
	depart_during(test, OPS_READ, fx_task_read);
}

FX_PARTS(depart_while_reading, fx_any_part, FX_FAMILIES)

static void depart_while_writing(struct kunit *test)
{
	depart_during(test, OPS_PROGRAM, fx_task_write);
}

FX_PARTS(depart_while_writing, fx_any_part, FX_FAMILIES)

static void depart_while_powered_down(struct kunit *test)
{
	for (int i = 0; i < ARRAY_SIZE(departures); i++) {
		struct fx *f = start_open(test);

		fx_allow_power_down(f);
		FX_WAIT(f, fx_flags(f) & GD25_SIM_POWER_DOWN);
		fx_join(fx_spawn(f, departures[i], 0, 0, NULL));
		expect_departed(f, departures[i]);
	}
}

FX_PARTS(depart_while_powered_down, fx_any_part, FX_FAMILIES)

static void bind_again_while_open(struct kunit *test)
{
	struct fx *f = start_open(test);
	struct mtd_info *old = f->mtd;
	size_t done;
	u8 byte;

	gd25_sim_remove_controller(f->sim);
	KUNIT_ASSERT_EQ(test, gd25_sim_add_device(f->sim), 0);
	fx_rebind(f);
	KUNIT_EXPECT_PTR_NE(test, f->mtd, old);
	KUNIT_EXPECT_EQ(test, mtd_read(old, 0, 1, &done, &byte), -ENODEV);

	kunit_release_action(test, close_mtd, old);
	fx_expect_working(f);
}

FX_PARTS(bind_again_while_open, fx_any_part, FX_FAMILIES)

/* With ADP=1 it is the boot ROM that expects four address bytes. */
static void power_up_address_mode_is_restored(struct kunit *test)
{
	struct fx *f = fx_start(test, FX_BOARD(.has_status = true, .status = SR_ADP));

	fx_expect_working(f);
	fx_shutdown(f);
	KUNIT_EXPECT_EQ(test, fx_flags(f), GD25_SIM_ADDR4);
	KUNIT_EXPECT_TRUE(test, fx_bootable(f));
}

FX_PARTS(power_up_address_mode_is_restored, fx_has_adp, FX_FAMILIES)

static void many_binds(struct kunit *test)
{
	struct fx *f = fx_start_stateful(test);
	u8 *data = fx_fill(f, fx_middle(f), 16);
	int index = f->mtd->index;

	fx_mark(f);
	for (int i = 0; i < fx_rounds(BIND_ROUNDS); i++) {
		fx_rebind(f);
		KUNIT_ASSERT_TRUE(test, fx_reads(f, fx_middle(f), data, 16));
	}

	/* A leaked MTD would have kept its number. */
	KUNIT_EXPECT_EQ(test, f->mtd->index, index);
	KUNIT_EXPECT_EQ(test, f->stats->nv_writes, 0);
}

FX_PARTS(many_binds, fx_any_part, FX_ONE_PART)

static void two_chips_at_once(struct kunit *test)
{
	struct fx *a = fx_start_stateful(test), *b;
	struct fx_task *erase, *read;

	b = fx_create_part(test, fx_other_part(a->part), NULL);
	read = fx_spawn(a, fx_task_keep_reading, 0, 64, fx_fill(a, 0, 64));
	erase = fx_begin_erase(a, SZ_64K, SZ_64K);

	fx_rebind(b);
	KUNIT_EXPECT_STRNEQ(test, a->mtd->name, b->mtd->name);
	KUNIT_EXPECT_EQ(test, b->mtd->size, b->part->size);
	fx_expect_working(b);
	fx_destroy(b);

	KUNIT_EXPECT_EQ(test, fx_join(read), 0);
	KUNIT_EXPECT_FALSE(test, fx_done(erase));
	fx_end_erase(erase);
	fx_expect_working(a);
}

FX_PARTS(two_chips_at_once, fx_offers_suspend, FX_FAMILIES)

static struct kunit_case lifetime_cases[] = {
	FX_CASE(depart_while_open),
	FX_CASE(depart_while_erasing),
	FX_CASE(depart_while_reading),
	FX_CASE(depart_while_writing),
	FX_CASE(depart_while_powered_down),
	FX_CASE(bind_again_while_open),
	FX_CASE(power_up_address_mode_is_restored),
	FX_CASE(many_binds),
	FX_CASE(two_chips_at_once),
	{ }
};

static struct kunit_suite lifetime_suite = {
	.name = "gd25-lifetime",
	.test_cases = lifetime_cases,
};

kunit_test_suite(lifetime_suite);
