// SPDX-License-Identifier: GPL-2.0
/*
 * How tasks share the chip: who is served in which order, and how much each gets.
 * The benchmark has the times of the same workloads.
 */

#include <linux/sched.h>

#include "../helpers/files.h"
#include "../helpers/fixture.h"
#include "../helpers/lock.h"
#include "../helpers/task.h"
#include "../helpers/trap.h"

/* Readers use the blocks below this one, a block each, and all changes come from here on. */
#define CHANGED		SZ_1M
#define READERS		8

/*
 * The caller sleeps while its clocks go out. So a task that is woken runs at once,
 * and the order is the driver's rather than the scheduler's.
 */
#define TIMED_BUS	.bus_time = true, .op_sleeps = true

/* On one line at this rate, 64 KiB take as long as dozens of pages. */
#define SLOW_HZ		25000000
#define SLOW_BYTE_NS	(NSEC_PER_SEC / SLOW_HZ * BITS_PER_BYTE)
/* A stall after each resume would lengthen an erase, and with it the readers' share. */
#define SLOW_BOARD	FX_BOARD(FX_SINGLE, TIMED_BUS, .hz = SLOW_HZ, .resume_stall_us = 1)

/* The same busy times on every part, and in every block */
#define PAGE_US		700
#define SECTOR_US	30000

/* A writer lets others in after this much. */
#define RUN_PAGES	(SZ_64K / FX_PAGE)

static void spawn_readers(struct fx *f, struct fx_task **readers, int count, size_t len)
{
	for (int i = 0; i < count; i++) {
		u32 ofs = i % READERS * SZ_64K;
		u8 *data = i < READERS ? fx_fill(f, ofs, len) : readers[i % READERS]->buf;

		readers[i] = fx_spawn(f, fx_task_keep_reading, ofs, len, data);
	}

	for (int i = 0; i < count; i++)
		FX_WAIT(f, READ_ONCE(readers[i]->started));
}

static void join_all(struct fx_task **tasks, int count)
{
	for (int i = 0; i < count; i++)
		WRITE_ONCE(tasks[i]->stop, true);
	for (int i = 0; i < count; i++)
		KUNIT_EXPECT_EQ(tasks[i]->f->test, fx_join(tasks[i]), 0);
}

static bool is_from_reader(const struct gd25_sim_op *op)
{
	return fx_op_is(op, OPS_READ) && op->addr < CHANGED;
}

static void remove_hook(void *sim)
{
	gd25_sim_set_hook(sim, NULL, NULL);
}

/* The hook ends with the case, before @data is freed. */
static void set_hook(struct fx *f, gd25_sim_hook_t hook, void *data)
{
	KUNIT_ASSERT_EQ(f->test, kunit_add_action(f->test, remove_hook, f->sim), 0);
	gd25_sim_set_hook(f->sim, hook, data);
}

/**
 * struct share - the traffic on the slow board, in bytes or what the bus could carry meanwhile
 * @changes: programs and erases that are still to come
 * @change_bytes: the data of those so far, and the time that the chip needs for them
 * @read_bytes: what readers got before the last one ended
 */
struct share {
	unsigned int changes;
	u64 change_bytes;
	u64 read_bytes;
};

static void count_change(struct share *share, struct gd25_sim *sim, u32 len, u32 busy_us)
{
	gd25_sim_set_busy_us(sim, busy_us, 1);
	share->changes--;
	share->change_bytes += len + busy_us * NSEC_PER_USEC / SLOW_BYTE_NS;
}

static void count_read(struct share *share, struct gd25_sim *sim, u32 len)
{
	struct gd25_sim_state state;

	gd25_sim_get_state(sim, &state);
	if (share->changes || state.flags & FX_SUSPENDED)
		share->read_bytes += len;
}

static int count_share(struct gd25_sim *sim, const struct gd25_sim_op *op, bool after, void *share)
{
	if (after)
		return 0;

	if (fx_op_is(op, OPS_PROGRAM))
		count_change(share, sim, op->len, PAGE_US);
	else if (fx_op_is(op, OPS_ERASE))
		count_change(share, sim, 0, SECTOR_US);
	else if (is_from_reader(op))
		count_read(share, sim, op->len);

	return 0;
}

static struct share *watch_share(struct fx *f, unsigned int changes)
{
	struct share *share = fx_alloc(f, sizeof(*share));

	share->changes = changes;
	set_hook(f, count_share, share);

	return share;
}

/* Readers may add one and a half times as much as the changes need, and must get some turns. */
static void expect_fair_share(struct fx *f, const struct share *share, int readers, size_t len)
{
	KUNIT_EXPECT_EQ(f->test, share->changes, 0);
	KUNIT_EXPECT_LE_MSG(f->test, share->read_bytes, share->change_bytes * 3 / 2,
			    "%d readers of %zu bytes", readers, len);
	KUNIT_EXPECT_GE_MSG(f->test, share->read_bytes, share->change_bytes / 8,
			    "%d readers of %zu bytes", readers, len);
}

static const struct {
	int readers;
	size_t len;
} loads[] = {
	{ 1, SZ_64K },
	{ READERS, SZ_64K },
	{ READERS, SZ_1K },
};

/* Runs @change, whose request takes @operations programs or erases, beside each load. */
static void change_beside_readers(struct fx *f, void (*change)(struct fx *f, u32 ofs),
				  unsigned int operations)
{
	struct fx_task *readers[READERS];

	for (int i = 0; i < ARRAY_SIZE(loads); i++) {
		struct share *share;

		spawn_readers(f, readers, loads[i].readers, loads[i].len);
		share = watch_share(f, operations);
		change(f, CHANGED + i * SZ_64K);
		join_all(readers, loads[i].readers);

		expect_fair_share(f, share, loads[i].readers, loads[i].len);
	}
}

static void write_16k(struct fx *f, u32 ofs)
{
	u8 *data = fx_random_data(f, SZ_16K);

	KUNIT_EXPECT_EQ(f->test, fx_write(f, ofs, SZ_16K, data), 0);
	FX_EXPECT_ARRAY(f, ofs, data, SZ_16K);
}

static void write_beside_endless_readers(struct kunit *test)
{
	change_beside_readers(fx_start(test, SLOW_BOARD), write_16k, SZ_16K / FX_PAGE);
}

FX_PARTS(write_beside_endless_readers, fx_offers_suspend, FX_ONE_PART)

static struct fx *start_with_sectors(struct kunit *test)
{
	KUNIT_ASSERT_EQ(test, fx_set_param(test, "erase_size", "4096"), 0);

	return fx_start(test, SLOW_BOARD);
}

static void erase_sector(struct fx *f, u32 ofs)
{
	fx_fill(f, ofs, SZ_4K);
	KUNIT_EXPECT_EQ(f->test, fx_erase(f, ofs, SZ_4K), 0);
	FX_EXPECT_ARRAY(f, ofs, NULL, SZ_4K);
}

static void erase_beside_endless_readers(struct kunit *test)
{
	change_beside_readers(start_with_sectors(test), erase_sector, 1);
}

FX_PARTS(erase_beside_endless_readers, fx_offers_suspend, FX_ONE_PART)

#define READS_A_TURN	1
#define NOTED_READS	(4 * READS_A_TURN * READERS)

/**
 * struct order - whose reads went out
 * @count: reads so far
 * @reader: of each
 */
struct order {
	unsigned int count;
	u8 reader[NOTED_READS];
};

static int note_reader(struct gd25_sim *sim, const struct gd25_sim_op *op, bool after, void *data)
{
	struct order *order = data;

	if (after && is_from_reader(op) && order->count < NOTED_READS) {
		order->reader[order->count] = op->addr / SZ_64K;
		WRITE_ONCE(order->count, order->count + 1);
	}

	return 0;
}

/* The most reads that one other task made while @waiter made none */
static unsigned int most_reads_ahead(const struct order *order, u8 waiter)
{
	unsigned int reads[CHANGED / SZ_64K] = { }, most = 0;

	for (int i = 0; i < order->count; i++) {
		u8 reader = order->reader[i];

		if (reader == waiter) {
			memset(reads, 0, sizeof(reads));
		} else {
			reads[reader]++;
			most = max(most, reads[reader]);
		}
	}

	return most;
}

static void readers_are_served_in_order(struct kunit *test)
{
	struct fx *f = fx_start(test, FX_BOARD(TIMED_BUS));
	struct fx_task *erase = fx_begin_erase(f, CHANGED, SZ_64K);
	struct order *order = fx_alloc(f, sizeof(*order));
	struct fx_task *readers[READERS];

	spawn_readers(f, readers, READERS, SZ_4K);
	KUNIT_EXPECT_TRUE(test, fx_blocks(readers[READERS - 1]));
	set_hook(f, note_reader, order);
	FX_WAIT(f, READ_ONCE(order->count) == NOTED_READS);
	KUNIT_EXPECT_FALSE(test, fx_done(erase));
	fx_end_erase(erase);
	join_all(readers, READERS);

	for (int i = 0; i < READERS; i++)
		KUNIT_ASSERT_LE_MSG(test, most_reads_ahead(order, i), READS_A_TURN,
				    "reader %d in %*ph", i, NOTED_READS, order->reader);
}

FX_PARTS(readers_are_served_in_order, fx_offers_suspend, FX_FEW_PARTS)

/* WPS switches to another kind of lock, and is the only such bit in SR3. */
static bool has_lock_bit_in_sr3(const struct fx_part *part)
{
	return part->model == GD25_SIM_Q128C;
}

static void expect_only_status_reads(struct fx *f)
{
	unsigned int most_of_sr3 = has_lock_bit_in_sr3(f->part) ? 2 : 0;

	KUNIT_EXPECT_EQ(f->test, f->stats->ops, fx_sent(f, OPS_STATUS_READ));
	KUNIT_EXPECT_GE(f->test, fx_sent(f, "\x05"), 1);
	KUNIT_EXPECT_LE(f->test, fx_sent(f, "\x05"), 2);
	KUNIT_EXPECT_LE(f->test, fx_sent(f, "\x35"), 2);
	KUNIT_EXPECT_LE(f->test, fx_sent(f, "\x15"), most_of_sr3);
}

static void expect_cheap_unlock(struct fx *f, const u8 *data)
{
	unsigned long sleeps;
	int ret;

	KUNIT_EXPECT_TRUE(f->test, fx_reads(f, 0, data, SZ_1K));
	fx_mark(f);
	sleeps = current->nvcsw;
	ret = mtd_unlock(f->mtd, CHANGED, SZ_64K);
	sleeps = current->nvcsw - sleeps;

	KUNIT_EXPECT_EQ(f->test, ret, 0);
	KUNIT_EXPECT_EQ(f->test, sleeps, 0);
	expect_only_status_reads(f);

	/* It leaves nothing for the next request to do either. */
	fx_mark(f);
	KUNIT_EXPECT_TRUE(f->test, fx_reads(f, 0, data, SZ_1K));
	KUNIT_EXPECT_EQ(f->test, f->stats->ops, 1);
}

static void free_unlock_only_reads_status(struct kunit *test)
{
	struct fx *f = fx_create(test, NULL);
	u8 *data = fx_fill(f, 0, SZ_4K);

	fx_rebind(f);
	expect_cheap_unlock(f, data);

	KUNIT_ASSERT_EQ(test, fx_lock_top_block(f), 0);
	expect_cheap_unlock(f, data);
	KUNIT_EXPECT_EQ(test, fx_state(f).protect_len, f->part->top_block);
}

FX_PARTS(free_unlock_only_reads_status, fx_any_part, FX_FAMILIES)

/* These two leave in @task->moved how many pages the chip had begun when they returned. */
static int unlock_and_count_pages(struct fx_task *task)
{
	int ret = mtd_unlock(task->f->mtd, task->ofs, task->len);

	task->moved = task->f->stats->programs;
	return ret;
}

static int write_and_count_pages(struct fx_task *task)
{
	int ret = fx_write(task->f, task->ofs, task->len, task->buf);

	task->moved = task->f->stats->programs;
	return ret;
}

static void free_unlock_waits_for_no_erase(struct kunit *test)
{
	struct fx *f = fx_start(test, NULL);
	struct fx_task *erase, *unlock;

	fx_mark(f);
	erase = fx_begin_erase(f, CHANGED, SZ_64K);
	unlock = fx_spawn(f, unlock_and_count_pages, 0, SZ_64K, NULL);
	KUNIT_EXPECT_FALSE(test, fx_blocks(unlock));
	KUNIT_EXPECT_FALSE(test, fx_done(erase));
	fx_end_erase(erase);

	KUNIT_EXPECT_EQ(test, fx_join(unlock), 0);
	KUNIT_EXPECT_EQ(test, fx_changes(f), 1);
}

FX_PARTS(free_unlock_waits_for_no_erase, fx_any_part, FX_FAMILIES)

/* Pages that may begin between a task's turn and its return */
#define LATE_PAGES	4

static void free_unlock_holds_no_write_up(struct kunit *test)
{
	struct fx *f = fx_start(test, FX_BOARD(TIMED_BUS));
	size_t len = (RUN_PAGES + 4 * LATE_PAGES) * FX_PAGE;
	struct fx_task *long_write, *unlock, *short_write;
	u8 *data = fx_random_data(f, len);
	struct fx_trap *trap;

	gd25_sim_set_busy_us(f->sim, PAGE_US, GD25_SIM_ALWAYS);
	fx_mark(f);
	trap = FX_TRAP(f, .ops = OPS_PROGRAM, .action = fx_trap_park);
	long_write = fx_spawn(f, fx_task_write, CHANGED, len, data);
	FX_WAIT(f, READ_ONCE(trap->sprung));
	unlock = fx_spawn(f, unlock_and_count_pages, 0, SZ_64K, NULL);
	/* It has to arrive first, but need not wait for the bus. */
	fx_blocks(unlock);
	short_write = fx_spawn(f, write_and_count_pages, 0, 16, data);
	KUNIT_EXPECT_TRUE(test, fx_blocks(short_write));
	complete(&trap->release);

	KUNIT_EXPECT_EQ(test, fx_join(unlock), 0);
	KUNIT_EXPECT_EQ(test, fx_join(short_write), 0);
	KUNIT_EXPECT_EQ(test, fx_join(long_write), 0);
	KUNIT_EXPECT_LE(test, unlock->moved, LATE_PAGES);
	KUNIT_EXPECT_LE(test, short_write->moved, RUN_PAGES + LATE_PAGES);
	FX_EXPECT_ARRAY(f, 0, data, 16);
	FX_EXPECT_ARRAY(f, CHANGED, data, len);
}

FX_PARTS(free_unlock_holds_no_write_up, fx_any_part, FX_ONE_PART)

#define WRITES		40
#define WRITE_LEN	(2 * FX_PAGE)

/* Writes its range in requests of WRITE_LEN, and leaves in @task->moved how often it slept. */
static int write_and_count_sleeps(struct fx_task *task)
{
	unsigned long sleeps = current->nvcsw;
	int ret;

	for (size_t done = 0; done < task->len; done += WRITE_LEN) {
		ret = fx_write(task->f, task->ofs + done, WRITE_LEN, task->buf + done);
		if (ret)
			return ret;
	}

	task->moved = current->nvcsw - sleeps;
	return 0;
}

/* The sleeps of @count tasks that share WRITES writes, and all queue behind the first page */
static u64 sleeps_of_writers(struct fx *f, u32 ofs, int count)
{
	struct fx_trap *trap = FX_TRAP(f, .ops = OPS_PROGRAM, .action = fx_trap_park);
	u8 *data = fx_random_data(f, WRITES * WRITE_LEN);
	size_t len = WRITES / count * WRITE_LEN;
	struct fx_task *writers[WRITES];
	u64 sleeps = 0;

	for (int i = 0; i < count; i++) {
		size_t from = i * len;

		writers[i] = fx_spawn(f, write_and_count_sleeps, ofs + from, len, data + from);
	}
	KUNIT_EXPECT_TRUE(f->test, fx_blocks(writers[count - 1]));
	complete(&trap->release);
	join_all(writers, count);

	FX_EXPECT_ARRAY(f, ofs, data, WRITES * WRITE_LEN);
	for (int i = 0; i < count; i++)
		sleeps += writers[i]->moved;

	return sleeps;
}

static void waiting_writers_stay_asleep(struct kunit *test)
{
	struct fx *f = fx_start(test, FX_BOARD(TIMED_BUS));
	u64 few, many;

	gd25_sim_set_busy_us(f->sim, PAGE_US, GD25_SIM_ALWAYS);
	few = sleeps_of_writers(f, CHANGED, 4);
	many = sleeps_of_writers(f, CHANGED + SZ_64K, WRITES);

	/* Each task may sleep a few times to join the queue, but not once for every page. */
	KUNIT_EXPECT_LE(test, many, few * 3 / 2);
}

FX_PARTS(waiting_writers_stay_asleep, fx_any_part, FX_ONE_PART)

/* Tasks that erase, as many that write, and as many that lock. The rest read. */
#define CROWD		48
#define CHANGERS	4
#define CROWD_READERS	(CROWD - 3 * CHANGERS)
#define ROUNDS		4

/* In one queue a request waits for an erase of each eraser; this allows 2.5 times as many. */
#define MOST_ERASES_AHEAD	(CHANGERS * 5 / 2)

/* Leaves in @task->moved the most erases that began during one of its requests. */
static int run_rounds(struct fx_task *task, int (*request)(struct fx_task *task, int round))
{
	for (int round = 0; round < ROUNDS; round++) {
		u32 erases = task->f->stats->erases;
		int ret;

		ret = request(task, round);
		if (ret)
			return ret;

		task->moved = max_t(u64, task->moved, task->f->stats->erases - erases);
	}

	return 0;
}

static int erase_once(struct fx_task *task, int round)
{
	return fx_erase(task->f, task->ofs, task->len);
}

static int write_once(struct fx_task *task, int round)
{
	return fx_write(task->f, task->ofs + round * task->len, task->len, task->buf);
}

static int toggle_lock_once(struct fx_task *task, int round)
{
	if (round % 2)
		return fx_unlock_all(task->f);

	return fx_lock_top_block(task->f);
}

static int erase_rounds(struct fx_task *task)
{
	return run_rounds(task, erase_once);
}

static int write_rounds(struct fx_task *task)
{
	return run_rounds(task, write_once);
}

static int lock_rounds(struct fx_task *task)
{
	return run_rounds(task, toggle_lock_once);
}

static void nobody_starves_in_a_crowd(struct kunit *test)
{
	struct fx *f = start_with_sectors(test);
	struct fx_task *readers[CROWD_READERS], *changers[3 * CHANGERS];
	u8 *page = fx_random_data(f, FX_PAGE);
	struct share *share;
	int count = 0;

	spawn_readers(f, readers, CROWD_READERS, SZ_16K);
	share = watch_share(f, 2 * CHANGERS * ROUNDS);
	for (int i = 0; i < CHANGERS; i++) {
		u32 ofs = CHANGED + i * SZ_8K;

		fx_fill(f, ofs, SZ_4K);
		changers[count++] = fx_spawn(f, erase_rounds, ofs, SZ_4K, NULL);
		changers[count++] = fx_spawn(f, write_rounds, ofs + SZ_4K, FX_PAGE, page);
		changers[count++] = fx_spawn(f, lock_rounds, 0, 0, NULL);
	}
	join_all(changers, count);
	join_all(readers, CROWD_READERS);

	for (int i = 0; i < count; i++)
		KUNIT_EXPECT_LE_MSG(test, changers[i]->moved, MOST_ERASES_AHEAD, "%ps",
				    changers[i]->fn);
	expect_fair_share(f, share, CROWD_READERS, SZ_16K);

	for (int i = 0; i < CHANGERS; i++) {
		u32 ofs = CHANGED + i * SZ_8K;

		FX_EXPECT_ARRAY(f, ofs, NULL, SZ_4K);
		for (int round = 0; round < ROUNDS; round++)
			FX_EXPECT_ARRAY(f, ofs + SZ_4K + round * FX_PAGE, page, FX_PAGE);
	}
	KUNIT_EXPECT_EQ(test, fx_state(f).protect_len, 0);
}

FX_PARTS(nobody_starves_in_a_crowd, fx_offers_suspend, FX_ONE_PART)

static struct kunit_case sharing_cases[] = {
	FX_CASE(write_beside_endless_readers),
	FX_CASE(erase_beside_endless_readers),
	FX_CASE(readers_are_served_in_order),
	FX_CASE(free_unlock_only_reads_status),
	FX_CASE(free_unlock_waits_for_no_erase),
	FX_CASE(free_unlock_holds_no_write_up),
	FX_CASE(waiting_writers_stay_asleep),
	FX_CASE(nobody_starves_in_a_crowd),
	{ }
};

static struct kunit_suite sharing_suite = {
	.name = "gd25-sharing",
	.test_cases = sharing_cases,
};

kunit_test_suite(sharing_suite);
