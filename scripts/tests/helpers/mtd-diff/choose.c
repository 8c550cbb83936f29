// SPDX-License-Identifier: GPL-2.0
/* Seeded choices. They favour edges: of pages, blocks, banks, partitions and the lock. */

#include <string.h>

#include "mtd-diff.h"

static __u64 random_state;

/* A linear congruential generator, with the constants of Knuth's MMIX */
static __u32 random_next(void)
{
	random_state = random_state * 6364136223846793005ULL + 1442695040888963407ULL;
	return random_state >> 32;
}

void random_seed(const char *text)
{
	for (; *text; text++) {
		random_state += *text;
		random_next();
	}
}

__u32 random_below(__u32 limit)
{
	return (__u64)random_next() * limit >> 32;
}

bool one_in(__u32 count)
{
	return random_below(count) == 0;
}

void random_fill(__u8 *buf, size_t len)
{
	for (size_t i = 0; i < len; i++)
		buf[i] = random_below(256);
}

static __s64 near_zero(__u32 limit)
{
	return (__s64)random_below(2 * limit + 1) - limit;
}

static struct range any_lock_range(void)
{
	return board.ranges[random_below(MAX_PATTERNS)];
}

static __s64 choose_edge(struct range locked)
{
	switch (random_below(8)) {
	case 0:
		return 0;
	case 1:
		return board.size;
	case 2:
		return board.size / 2;
	case 3:
		return locked.start;
	case 4:
		return range_end(locked);
	case 5:
		return any_lock_range().start;
	case 6:
		return SZ_64K * random_below(SZ_1M / SZ_64K + 1);
	default:
		return SZ_64K * random_below(board.size / SZ_64K);
	}
}

static __s64 choose_byte_count(enum action action)
{
	__u32 large = action == READ ? 20 : 200;

	if (one_in(large))
		return MAX_DATA - random_below(2 * SZ_4K);
	if (one_in(10))
		return random_below(SZ_4K + 512);
	if (one_in(4))
		return 256 + near_zero(1);
	if (one_in(2))
		return 1 + random_below(16);

	return random_below(600);
}

static struct range choose_bytes(const struct step *step)
{
	struct range range;

	range.len = choose_byte_count(step->call.action);
	range.start = choose_edge(step->before.locked);
	if (one_in(2))
		range.start -= random_below(range.len + 1);
	else if (one_in(2))
		range.start += near_zero(2 * SZ_4K);

	return range;
}

static struct range choose_blocks(const struct step *step)
{
	__u32 unit = one_in(4) ? SZ_64K : board.erase_size;
	struct range range;

	range.len = unit * (1 + random_below(2));
	if (one_in(10))
		range.len += board.erase_size * random_below(SZ_64K / board.erase_size + 1);

	range.start = choose_edge(step->before.locked);
	range.start += unit * ((__s64)random_below(4) - 2);
	return range;
}

static struct range choose_protection(const struct step *step)
{
	struct range range = { .len = SZ_64K * (1 + random_below(board.size / SZ_64K)) };

	switch (random_below(10)) {
	case 0:
		return range;
	case 1:
		range.start = board.size - range.len;
		return range;
	case 2:
		range.len = board.size;
		return range;
	case 3:
	case 4:
		return step->last_unlock;
	case 5:
	case 6:
		return any_lock_range();
	default:
		return choose_blocks(step);
	}
}

/* Makes a range empty, unaligned or far out of bounds. */
static struct range spoil(struct range range)
{
	switch (random_below(6)) {
	case 0:
		range.len = 0;
		break;
	case 1:
		range.len += 1 + random_below(SZ_4K - 1);
		break;
	case 2:
		range.start += 1 + random_below(SZ_4K - 1);
		break;
	case 3:
		range.start += SZ_4K;
		break;
	case 4:
		range.start += board.size;
		break;
	default:
		range.start += 1LL << 32;
	}

	return range;
}

/* For the call in @step, whose action is chosen already */
struct range choose_range(const struct step *step)
{
	struct range range;

	switch (step->call.action) {
	case ERASE:
		range = choose_blocks(step);
		break;
	case LOCK:
	case UNLOCK:
	case IS_LOCKED:
		range = choose_protection(step);
		break;
	default:
		range = choose_bytes(step);
	}

	if (one_in(5))
		return spoil(range);

	return range;
}

/* Mostly a partition in which @range starts, or else the whole chip */
unsigned int choose_mtd(const struct chip *chip, struct range range)
{
	unsigned int index = random_below(chip->mtd_count);
	struct range mtd = chip->mtds[index].range;

	if (range.start >= mtd.start && range.start <= range_end(mtd))
		return index;
	if (one_in(20))
		return index;

	return 0;
}

/* What a bootloader or a programmer may have stored */
__u32 choose_status(void)
{
	__u32 status = board.delivered;

	if (one_in(2))
		status |= SR_QE;
	if (one_in(3))
		return status;

	status |= random_next() & (SR_BP | SR_SRP0);
	if (one_in(4))
		status |= board.cmp;

	return status;
}
