// SPDX-License-Identifier: GPL-2.0
/* Workloads of plain MTD requests. Each checks the data. */

#include <linux/ktime.h>
#include <linux/sched.h>
#include <linux/string.h>

#include "bench.h"

/* @expected is NULL for erased flash. */
int bench_compare(const u8 *found, const u8 *expected, size_t len)
{
	if (expected)
		return memcmp(found, expected, len) ? -EBADMSG : 0;

	return memchr_inv(found, 0xff, len) ? -EBADMSG : 0;
}

static int bench_timed_read(struct bench *b, u32 from, size_t len, const u8 *expected, u64 *ns)
{
	size_t done;
	u64 start;
	int ret;

	memset(b->buf, 0, len);
	start = ktime_get_ns();
	ret = mtd_read(b->mtd, from, len, &done, b->buf);
	*ns = ktime_get_ns() - start;

	return ret ?: done == len ? bench_compare(b->buf, expected, len) : -EIO;
}

/* Only the requests are timed, without a hook: a small one takes 3 us. */
static int bench_random_reads(struct bench *b, const u8 *contents)
{
	u64 ns, total = 0;
	int i, ret;

	ret = gd25_sim_poke(b->sim, GD25_SIM_ARRAY, 0, contents, BENCH_AREA);
	bench_unwatch(b);

	for (i = 0; i < b->count && !ret; i++) {
		u32 from = prandom_u32_state(&b->rnd) % (BENCH_AREA - b->len + 1);

		ret = bench_timed_read(b, from, b->len, contents ? contents + from : NULL, &ns);
		total += ns;
	}

	bench_report(b, "requests", b->count);
	bench_report(b, "time", total);
	bench_report(b, "ops", gd25_sim_stats(b->sim)->ops);
	/* Two clocks a byte */
	bench_report(b, "limit", mul_u64_u32_div(2ULL * b->len * b->count, NSEC_PER_SEC,
						 gd25_sim_stats(b->sim)->max_hz ?: 1));

	return ret;
}

int bench_read(struct bench *b)
{
	return bench_random_reads(b, b->data);
}

int bench_read_erased(struct bench *b)
{
	return bench_random_reads(b, NULL);
}

static int bench_writes(struct bench *b)
{
	size_t pos, done;
	int ret = 0;

	for (pos = 0; pos < b->len * b->count && !ret; pos += b->len) {
		ret = mtd_write(b->mtd, BENCH_AREA + pos, b->len, &done, b->data + pos);
		if (!ret && done != b->len)
			ret = -EIO;
	}

	return ret;
}

static int bench_erases(struct bench *b)
{
	int i, ret = 0;

	for (i = 0; i < b->count && !ret; i++) {
		struct erase_info instr = { .addr = BENCH_AREA + i * b->len, .len = b->len };

		ret = mtd_erase(b->mtd, &instr);
	}

	return ret;
}

static int bench_read_4k(struct bench *b, u64 *ns)
{
	return bench_timed_read(b, 0, SZ_4K, b->data, ns);
}

/* @fn is to turn @before into @after; NULL is erased flash. */
static int bench_change(struct bench *b, bench_fn fn, const u8 *before, const u8 *after,
			bool under_reads)
{
	u64 len = (u64)b->len * b->count;
	int ret;

	if (len > BENCH_AREA)
		return -EINVAL;

	ret = gd25_sim_poke(b->sim, GD25_SIM_ARRAY, 0, b->data, SZ_4K) ?:
	      gd25_sim_poke(b->sim, GD25_SIM_ARRAY, BENCH_AREA, before, len);
	if (ret)
		return ret;

	bench_report(b, "requests", b->count);
	ret = under_reads ? bench_race(b, fn, bench_read_4k) : bench_meter(b, fn);

	return ret ?: gd25_sim_peek(b->sim, GD25_SIM_ARRAY, BENCH_AREA, b->buf, len) ?:
	       bench_compare(b->buf, after, len);
}

int bench_write(struct bench *b)
{
	return bench_change(b, bench_writes, NULL, b->data, false);
}

int bench_erase(struct bench *b)
{
	return bench_change(b, bench_erases, b->data, NULL, false);
}

int bench_write_under_reads(struct bench *b)
{
	return bench_change(b, bench_writes, NULL, b->data, true);
}

int bench_erase_under_reads(struct bench *b)
{
	return bench_change(b, bench_erases, b->data, NULL, true);
}

/* Unlocks @count ranges of @len bytes, none of which is locked. */
int bench_unlock(struct bench *b)
{
	unsigned long sleeps;
	u64 start;
	int ret;

	bench_unwatch(b);
	sleeps = current->nvcsw;
	start = ktime_get_ns();
	for (unsigned int i = 0; i < b->count; i++) {
		ret = mtd_unlock(b->mtd, (loff_t)i * b->len, b->len);
		if (ret)
			return ret;
	}

	bench_report(b, "time", ktime_get_ns() - start);
	bench_report(b, "sleeps", current->nvcsw - sleeps);
	bench_report(b, "ops", gd25_sim_stats(b->sim)->ops);
	bench_report(b, "requests", b->count);

	return 0;
}
