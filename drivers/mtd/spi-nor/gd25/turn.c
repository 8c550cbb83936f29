// SPDX-License-Identifier: GPL-2.0
/*
 * Shares the chip among tasks, in turns. A request takes the first kind of turn, in the
 * order of &enum gd25_turn, that will do for it. Each kind holds the bus lock.
 */

#include "operation.h"
#include "request.h"

/* How long a reader's turn is: beside a writer, alone, and after waiting for an operation */
#define GD25_SHARED_SLICE_MS	1
#define GD25_FREE_SLICE_MS	GD25_BUS_HOLD_MS
#define GD25_EXCLUSIVE_SLICE_MS	32

/* A turn that took longer was preempted, or had to recover the chip. */
#define GD25_MAX_OWED_US	(GD25_EXCLUSIVE_SLICE_MS * USEC_PER_MSEC)

/* Reading the clock would slow such a read, and it can hardly hold up a writer. */
#define GD25_UNTIMED_READ_LEN	SZ_1K

/**
 * gd25_turn_init() - set up the locks
 * @gd: a chip that has just been allocated
 *
 * Context: Probe.
 */
void gd25_turn_init(struct gd25 *gd)
{
	init_rwsem(&gd->config_lock);
	gd25_fifo_mutex_init(&gd->op_lock);
	gd25_fifo_mutex_init(&gd->reader_lock);
}

static int gd25_lock_bus(struct gd25 *gd)
{
	if (gd25_cannot_sleep())
		return mutex_trylock(&gd->chip.bus.lock) ? 0 : -EBUSY;

	mutex_lock(&gd->chip.bus.lock);
	return 0;
}

static int gd25_lock_fifo(struct gd25_fifo_mutex *lock, const struct gd25_request *req)
{
	if (gd25_cannot_sleep())
		return gd25_fifo_mutex_trylock(lock) ? 0 : -EBUSY;
	if (gd25_request_is_killable(req))
		return gd25_fifo_mutex_lock_killable(lock);

	gd25_fifo_mutex_lock(lock);
	return 0;
}

/* Takes @lock and then the bus lock. */
static int gd25_lock_in_order(struct gd25 *gd, struct gd25_fifo_mutex *lock,
			      const struct gd25_request *req)
{
	int ret;

	ret = gd25_lock_fifo(lock, req);
	if (ret)
		return ret;

	ret = gd25_lock_bus(gd);
	if (ret)
		gd25_fifo_mutex_unlock(lock);

	return ret;
}

static bool gd25_is_reader(const struct gd25_request *req)
{
	return req->access == GD25_READ || req->access == GD25_READ_OTP;
}

static bool gd25_has_writer(struct gd25 *gd)
{
	return rwsem_is_locked(&gd->config_lock);
}

/* Only the owner of the operation lock may recover the chip, or hand it over. */
static bool gd25_can_be_shared(struct gd25 *gd)
{
	return gd->state == GD25_RUNNING && !gd25_needs_recovery(&gd->chip);
}

static void gd25_size_slice(struct gd25 *gd, struct gd25_request *req, u32 ms)
{
	req->slice = min(gd->chip.cmds.bytes_per_ms * ms, gd25_request_left(req));
}

/*
 * Readers and writers get about half of the time each: for as long as a reader has kept
 * the chip from a writer, no reader gets it afterwards.
 */
static noinline void gd25_charge_readers(struct gd25 *gd, struct gd25_request *req)
{
	struct gd25_chip *chip = &gd->chip;
	u32 held_us = gd25_us_since(req->began);
	u32 owed_us = min_t(u32, held_us, GD25_MAX_OWED_US);
	ktime_t from;

	/* What earlier readers owe has not been paid meanwhile. */
	from = max(ktime_add_us(gd->writers_turn_ends, owed_us), ktime_get());

	if (chip->op)
		owed_us += gd25_suspend_charge(chip, held_us);

	gd->writers_turn_ends = ktime_add_us(from, owed_us);

	/* A clock that counts ticks may be about to jump. */
	gd->writers_turn_ends += ktime_get_resolution_ns();
}

/* Drops the bus lock meanwhile, but keeps the reader's place. */
static void gd25_wait_for_readers_turn(struct gd25 *gd)
{
	while (gd->writers_turn_ends && !gd25_cannot_sleep()) {
		ktime_t now = ktime_get();
		ktime_t end = gd->writers_turn_ends;

		if (!ktime_before(now, end)) {
			gd->writers_turn_ends = 0;
			return;
		}

		mutex_unlock(&gd->chip.bus.lock);
		gd25_delay_until(end);
		mutex_lock(&gd->chip.bus.lock);
	}
}

static bool gd25_op_is_in_the_way(struct gd25 *gd, const struct gd25_request *req)
{
	u32 len = req->access == GD25_READ ? req->slice : 0;

	return gd->chip.op && !gd25_suspend_allows_read(&gd->chip, req->addr + req->done, len);
}

/* With the bus lock held: the first kind of turn that may do for a reader or a query */
static enum gd25_turn gd25_choose_turn(struct gd25 *gd, const struct gd25_request *req)
{
	bool readers_take_turns = gd25_has_writer(gd) || gd->writers_turn_ends;

	if (!gd25_can_be_shared(gd))
		return GD25_TURN_EXCLUSIVE;
	if (readers_take_turns && gd25_is_reader(req))
		return GD25_TURN_SHARED;

	return GD25_TURN_FREE;
}

static void gd25_unlock_in_order(struct gd25 *gd, struct gd25_fifo_mutex *lock)
{
	mutex_unlock(&gd->chip.bus.lock);
	gd25_fifo_mutex_unlock(lock);
}

static int gd25_get_exclusive_turn(struct gd25 *gd, struct gd25_request *req)
{
	int readers = gd25_is_reader(req);
	int ret;

	req->turn = GD25_TURN_EXCLUSIVE;

	atomic_add(readers, &gd->blocked_readers);
	ret = gd25_lock_in_order(gd, &gd->op_lock, req);
	atomic_sub(readers, &gd->blocked_readers);
	if (ret)
		return ret;

	gd25_size_slice(gd, req, GD25_EXCLUSIVE_SLICE_MS);
	if (readers || !atomic_read(&gd->blocked_readers))
		return 0;

	/* A reader waits only for the operation that was in its way, so go behind it. */
	gd25_unlock_in_order(gd, &gd->op_lock);
	return gd25_lock_in_order(gd, &gd->op_lock, req);
}

/* Gets an exclusive turn instead if the reader has to wait for an operation. */
static int gd25_get_shared_turn(struct gd25 *gd, struct gd25_request *req)
{
	int ret;

	ret = gd25_lock_in_order(gd, &gd->reader_lock, req);
	if (ret)
		return ret;

	gd25_wait_for_readers_turn(gd);
	gd25_size_slice(gd, req, GD25_SHARED_SLICE_MS);
	if (gd25_can_be_shared(gd) && !gd25_op_is_in_the_way(gd, req))
		return 0;

	/* The readers behind this one may want other sectors. */
	gd25_unlock_in_order(gd, &gd->reader_lock);
	return gd25_get_exclusive_turn(gd, req);
}

/* Out of line, to keep a short read of an idle chip quick */
static noinline __cold int gd25_queue_for_turn(struct gd25 *gd, struct gd25_request *req)
{
	int ret;

	if (req->turn == GD25_TURN_SHARED)
		ret = gd25_get_shared_turn(gd, req);
	else
		ret = gd25_get_exclusive_turn(gd, req);

	if (gd25_is_reader(req))
		req->began = ktime_get();

	return ret;
}

/**
 * gd25_turn_begin() - wait for a turn, and take its locks
 * @gd: the chip
 * @req: the request, in which this sets @turn and, for a reader, @slice
 *
 * In a turn that is not exclusive, @gd->chip.op may be running.
 *
 * Context: The config lock held as @req->access needs it, and no other.
 * Return: 0, -EINTR if a killable request was killed, or -EBUSY if the caller cannot
 * sleep and another task has the chip.
 */
int gd25_turn_begin(struct gd25 *gd, struct gd25_request *req)
{
	bool can_share = gd25_is_reader(req) || req->access == GD25_QUERY;
	int ret;

	req->began = 0;
	if (!can_share || req->retrying) {
		req->turn = GD25_TURN_EXCLUSIVE;
		return gd25_queue_for_turn(gd, req);
	}

	ret = gd25_lock_bus(gd);
	if (ret)
		return ret;

	req->turn = gd25_choose_turn(gd, req);
	if (req->turn != GD25_TURN_FREE) {
		mutex_unlock(&gd->chip.bus.lock);
		return gd25_queue_for_turn(gd, req);
	}

	gd25_size_slice(gd, req, GD25_FREE_SLICE_MS);
	if (req->slice > GD25_UNTIMED_READ_LEN)
		req->began = ktime_get();

	return 0;
}

/**
 * gd25_turn_end() - undo gd25_turn_begin()
 * @gd: the chip
 * @req: the request
 *
 * Context: With the turn's locks, which it releases.
 */
void gd25_turn_end(struct gd25 *gd, struct gd25_request *req)
{
	if (req->began && gd25_has_writer(gd))
		gd25_charge_readers(gd, req);

	mutex_unlock(&gd->chip.bus.lock);

	if (req->turn == GD25_TURN_EXCLUSIVE)
		gd25_fifo_mutex_unlock(&gd->op_lock);
	else if (req->turn == GD25_TURN_SHARED)
		gd25_fifo_mutex_unlock(&gd->reader_lock);
}
