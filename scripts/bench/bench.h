/* SPDX-License-Identifier: GPL-2.0 */
#ifndef __GD25_BENCH_H
#define __GD25_BENCH_H

#include <linux/mtd/mtd.h>
#include <linux/prandom.h>
#include <linux/sizes.h>
#include <linux/spi/gd25-sim.h>

/* Reads use the chip's first area, and changes its second. */
#define BENCH_AREA	SZ_1M

/**
 * struct bench - one measurement
 * @label: starts each line of its results
 * @len: bytes in a request
 * @count: number of requests, or of tasks
 * @pause_us: between the reads of a concurrent reader
 * @mtd: the flash
 * @sim: the chip behind it
 * @skip_polls: sleep through the driver's polling
 * @rnd: seeded alike for every measurement
 * @data: BENCH_AREA bytes to write and to expect
 * @buf: as many to read into
 */
struct bench {
	char label[80];
	unsigned int len;
	unsigned int count;
	unsigned int pause_us;
	struct mtd_info *mtd;
	struct gd25_sim *sim;
	bool skip_polls;
	struct rnd_state rnd;
	const u8 *data;
	u8 *buf;
};

typedef int (*bench_fn)(struct bench *b);

/* main.c */
void bench_report(struct bench *b, const char *key, u64 value);

/* meter.c */
u64 bench_op_ns(const struct gd25_sim_op *op);
void bench_watch(struct bench *b);
void bench_unwatch(struct bench *b);
int bench_meter(struct bench *b, bench_fn fn);

/* race.c */
#define BENCH_NO_READ	1
int bench_race(struct bench *b, bench_fn fn, int (*reader)(struct bench *b, u64 *ns));

/* requests.c */
int bench_compare(const u8 *found, const u8 *expected, size_t len);
int bench_read(struct bench *b);
int bench_read_erased(struct bench *b);
int bench_write(struct bench *b);
int bench_erase(struct bench *b);
int bench_write_under_reads(struct bench *b);
int bench_erase_under_reads(struct bench *b);
int bench_unlock(struct bench *b);

/* sharing.c */
int bench_write_beside_readers(struct bench *b);
int bench_erase_beside_readers(struct bench *b);
int bench_read_during_erase(struct bench *b);
int bench_unlock_during_write(struct bench *b);
int bench_writers(struct bench *b);
int bench_crowd(struct bench *b);

/* urgent.c */
int bench_urgent_write(struct bench *b);
int bench_urgent_read(struct bench *b);

/* jiffies.c */
int bench_write_on_jiffies(struct bench *b);

/* files.c */
int bench_make_files(struct bench *b);
int bench_mount_jffs2(struct bench *b);
int bench_rewrite(struct bench *b);

#endif /* __GD25_BENCH_H */
