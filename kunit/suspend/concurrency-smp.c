// SPDX-License-Identifier: GPL-2.0
/*
 * Readers, writers, erasers and a locker at once, against a shadow copy.
 *
 * Each writer owns one slot, which it appends to and erases as a log would.
 * Readers read any slot at any time.
 */

#include <linux/spinlock.h>

#include "../helpers/board.h"
#include "../helpers/files.h"
#include "../helpers/fixture.h"
#include "../helpers/pm.h"
#include "../helpers/task.h"

#define NUM_READERS	2
#define MAX_WRITE	700
#define MAX_READ	SZ_1K
/* Writes and reads stay in the first bytes of a slot, so that they collide. */
#define LOG_LEN		SZ_4K

/* One slot for each erase command, on both sides of the middle */
static const struct {
	s32 from_middle;
	u32 len;
} layout[] = {
	{ -SZ_128K, SZ_64K }, { -SZ_4K, SZ_4K }, { 0, SZ_32K }, { SZ_32K, SZ_4K },
};

/**
 * struct shadow - what a slot may hold
 * @erases: counts the starts and ends of erases, so is odd during one
 * @written: bytes that hold the slot's data
 * @touched: bytes that do, or are being written; the rest is ff
 */
struct shadow {
	unsigned int erases;
	u32 written;
	u32 touched;
};

struct slot {
	u32 ofs;
	u32 len;
	u8 *data;
	spinlock_t lock;	/* guards @shadow */
	struct shadow shadow;
};

/* Each task has a sequence of its own, seeded from its @ofs. */
static u32 next_below(struct fx_task *task, u32 limit)
{
	task->ofs = next_pseudo_random32(task->ofs);
	return reciprocal_scale(task->ofs, limit);
}

static struct shadow get_shadow(struct slot *slot)
{
	guard(spinlock)(&slot->lock);
	return slot->shadow;
}

static void set_shadow(struct slot *slot, unsigned int erases, u32 written, u32 touched)
{
	guard(spinlock)(&slot->lock);
	slot->shadow = (struct shadow){ erases, written, touched };
}

static int writer(struct fx_task *task)
{
	struct slot *slot = task->buf;
	int ret = 0;

	for (int i = 0; i < task->len && !ret; i++) {
		u32 len = 1 + next_below(task, MAX_WRITE);
		struct shadow s = get_shadow(slot);
		u32 end = s.written + len;

		if (end > LOG_LEN || !next_below(task, 6)) {
			set_shadow(slot, s.erases + 1, 0, s.touched);
			ret = fx_erase(task->f, slot->ofs, slot->len);
			set_shadow(slot, s.erases + 2, 0, 0);
		} else {
			set_shadow(slot, s.erases, s.written, end);
			ret = fx_write(task->f, slot->ofs + s.written, len, slot->data + s.written);
			set_shadow(slot, s.erases, end, end);
		}
	}

	return ret;
}

static int check_one_read(struct fx_task *task, struct slot *slot, u8 *buf)
{
	u32 len = 1 + next_below(task, MAX_READ);
	u32 start = next_below(task, LOG_LEN - len + 1);
	struct shadow before = get_shadow(slot);
	int ret = fx_read(task->f, slot->ofs + start, len, buf);
	struct shadow after = get_shadow(slot);
	bool erased = before.erases != after.erases || before.erases & 1;

	for (u32 i = start; i < start + len && !ret; i++) {
		bool may_be_blank = erased || i >= before.written;
		bool may_be_data = erased || i < after.touched;
		u8 byte = buf[i - start];

		if (!(may_be_blank && byte == 0xff) && !(may_be_data && byte == slot->data[i]))
			ret = -EBADMSG;
	}

	return ret;
}

static int reader(struct fx_task *task)
{
	u8 *buf __free(kfree) = kmalloc(MAX_READ, GFP_KERNEL);
	struct slot *slots = task->buf;
	int ret = buf ? 0 : -ENOMEM;

	while (!ret && !READ_ONCE(task->stop)) {
		ret = check_one_read(task, &slots[next_below(task, ARRAY_SIZE(layout))], buf);
		fsleep(20 + next_below(task, 2000));
	}

	return ret;
}

static int locker(struct fx_task *task)
{
	u32 len = task->f->part->top_block, top = task->f->part->size - len;
	struct mtd_info *mtd = task->f->mtd;
	bool has_otp = fx_offers_otp(task->f->part), lock = false;
	size_t done;
	u8 otp[16];
	int ret;

	do {
		lock = !lock;
		ret = (lock ? mtd_lock : mtd_unlock)(mtd, top, len);
		if (!ret && has_otp)
			ret = mtd_read_user_prot_reg(mtd, 0, sizeof(otp), &done, otp);
		if (ret)
			return ret;
		if (mtd_is_locked(mtd, top, len) != lock ||
		    (has_otp && memcmp(otp, task->buf, sizeof(otp))))
			return -EBADMSG;
		fsleep(20 + next_below(task, 20000));
	} while (!READ_ONCE(task->stop));

	return 0;
}

static void run_mix(struct fx *f)
{
	struct slot *slots = fx_alloc(f, ARRAY_SIZE(layout) * sizeof(*slots));
	struct fx_task *tasks[ARRAY_SIZE(layout) + NUM_READERS + 1];
	u8 *otp = fx_random_data(f, 16);
	int i;

	KUNIT_ASSERT_EQ(f->test, gd25_sim_poke(f->sim, GD25_SIM_OTP, 0, otp, 16), 0);
	for (i = 0; i < ARRAY_SIZE(layout); i++) {
		slots[i].ofs = fx_middle(f) + layout[i].from_middle;
		slots[i].len = layout[i].len;
		slots[i].data = fx_random_data(f, LOG_LEN);
		spin_lock_init(&slots[i].lock);
		tasks[i] = fx_spawn(f, writer, prandom_u32_state(&f->rnd), fx_rounds(15),
				    &slots[i]);
	}
	for (; i < ARRAY_SIZE(tasks) - 1; i++)
		tasks[i] = fx_spawn(f, reader, prandom_u32_state(&f->rnd), 0, slots);
	tasks[i] = fx_spawn(f, locker, prandom_u32_state(&f->rnd), 0, otp);

	for (i = 0; i < ARRAY_SIZE(tasks); i++)
		KUNIT_EXPECT_EQ_MSG(f->test, fx_join(tasks[i]), 0, "%ps, seed=%u",
				    tasks[i]->fn, fx_seed);

	for (struct slot *slot = slots; slot < slots + ARRAY_SIZE(layout); slot++) {
		u32 written = slot->shadow.written;

		FX_EXPECT_ARRAY(f, slot->ofs, slot->data, written);
		FX_EXPECT_ARRAY(f, slot->ofs + written, NULL, slot->len - written);
	}
	fx_unbind(f);
	fx_expect_released(f);
}

static void mix_on_a_quad_board(struct kunit *test)
{
	run_mix(fx_start(test, FX_BOARD(.dirmap = true)));
}

FX_PARTS(mix_on_a_quad_board, fx_any_part, FX_FAMILIES)

static void mix_on_a_stateful_board(struct kunit *test)
{
	struct fx *f = fx_start_stateful(test);

	/* The chip also falls asleep whenever it can. */
	fx_allow_power_down(f);
	run_mix(f);
}

FX_PARTS(mix_on_a_stateful_board, fx_any_part, FX_FAMILIES)

static void mix_with_verify_on_a_plain_bus(struct kunit *test)
{
	KUNIT_ASSERT_EQ(test, fx_set_param(test, "verify", "Y"), 0);
	run_mix(fx_start(test, FX_BOARD(.plain = true, .tx_lanes = 1, .rx_lanes = 1)));
}

FX_PARTS(mix_with_verify_on_a_plain_bus, fx_any_part, FX_FAMILIES)

static struct kunit_case concurrency_cases[] = {
	FX_CASE(mix_on_a_quad_board),
	FX_CASE(mix_on_a_stateful_board),
	FX_CASE(mix_with_verify_on_a_plain_bus),
	{ }
};

static struct kunit_suite concurrency_suite = {
	.name = "gd25-concurrency-smp",
	.init = fx_small_sectors,
	.test_cases = concurrency_cases,
};

kunit_test_suite(concurrency_suite);
