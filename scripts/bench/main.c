// SPDX-License-Identifier: GPL-2.0
/*
 * Times requests to mtd0, which must be a simulated chip. Write
 * "LABEL COMMAND [LEN [COUNT [PAUSE_US]]]" to debugfs gd25-bench/run;
 * gd25-bench/results gains lines of "LABEL KEY VALUE", with times in ns.
 */

#include <linux/debugfs.h>
#include <linux/delay.h>
#include <linux/module.h>
#include <linux/mtd/spi-nor.h>
#include <linux/slab.h>
#include <linux/spi/spi.h>
#include <linux/vmalloc.h>

#include "bench.h"

#define BENCH_RESULTS_LEN	SZ_8M

static bool skip_polls = true;
module_param(skip_polls, bool, 0644);
MODULE_PARM_DESC(skip_polls, "Sleep through the stock driver's polling (default Y)");

static struct debugfs_blob_wrapper bench_results;
static u8 *bench_data, *bench_buf;

static bool bench_results_full(void)
{
	return bench_results.size == BENCH_RESULTS_LEN - 1;
}

void bench_report(struct bench *b, const char *key, u64 value)
{
	bench_results.size += scnprintf(bench_results.data + bench_results.size,
					BENCH_RESULTS_LEN - bench_results.size, "%s %s %llu\n",
					b->label, key, value);
}

static bool bench_driver_is(struct device *dev, const char *name)
{
	return !strcmp(dev_driver_string(dev), name);
}

/* Gives the stock driver what a kernel without MTD_SPI_NOR_USE_4K_SECTORS chooses. */
static int bench_stock_64k(struct bench *b)
{
	struct spi_nor *nor = container_of(b->mtd, struct spi_nor, mtd);

	if (!bench_driver_is(b->mtd->dev.parent, "spi-nor"))
		return -EINVAL;

	nor->erase_opcode = nor->addr_nbytes == 4 ? SPINOR_OP_SE_4B : SPINOR_OP_SE;
	b->mtd->erasesize = SZ_64K;
	bench_watch(b);

	return 0;
}

static const struct {
	const char *name;
	bench_fn fn;
} bench_commands[] = {
	{ "stock-64k", bench_stock_64k },
	{ "read", bench_read },
	{ "read-erased", bench_read_erased },
	{ "write", bench_write },
	{ "erase", bench_erase },
	{ "write-under-reads", bench_write_under_reads },
	{ "erase-under-reads", bench_erase_under_reads },
	{ "unlock", bench_unlock },
	{ "write-beside-readers", bench_write_beside_readers },
	{ "erase-beside-readers", bench_erase_beside_readers },
	{ "read-during-erase", bench_read_during_erase },
	{ "unlock-during-write", bench_unlock_during_write },
	{ "writers", bench_writers },
	{ "crowd", bench_crowd },
	{ "urgent-write", bench_urgent_write },
	{ "urgent-read", bench_urgent_read },
	{ "write-on-jiffies", bench_write_on_jiffies },
	{ "make-files", bench_make_files },
	{ "mount-jffs2", bench_mount_jffs2 },
	{ "rewrite", bench_rewrite },
};

static int bench_run_on_mtd(struct bench *b, bench_fn fn)
{
	struct device *flash = b->mtd->dev.parent;
	struct device *board;

	if (!flash || flash->bus != &spi_bus_type)
		return -ENODEV;
	board = to_spi_device(flash)->controller->dev.parent;
	if (!bench_driver_is(board, "gd25-sim"))
		return -ENODEV;

	b->sim = dev_get_drvdata(board);
	b->skip_polls = skip_polls && bench_driver_is(flash, "spi-nor");
	prandom_seed_state(&b->rnd, 1);
	/* What the shell's commands left to RCU and the workqueues must not count. */
	msleep(100);

	return fn(b) ?: bench_results_full() ? -ENOSPC : 0;
}

static int bench_run(const char *text)
{
	struct bench b = { .data = bench_data, .buf = bench_buf };
	char name[24];
	int i, ret;

	if (sscanf(text, "%79s %23s %u %u %u", b.label, name, &b.len, &b.count, &b.pause_us) < 2 ||
	    b.len > BENCH_AREA)
		return -EINVAL;

	for (i = 0; strcmp(name, bench_commands[i].name);)
		if (++i == ARRAY_SIZE(bench_commands))
			return -EINVAL;

	b.mtd = get_mtd_device(NULL, 0);
	if (IS_ERR(b.mtd))
		return PTR_ERR(b.mtd);

	ret = bench_run_on_mtd(&b, bench_commands[i].fn);
	put_mtd_device(b.mtd);

	return ret;
}

static ssize_t bench_run_write(struct file *file, const char __user *buf, size_t len, loff_t *pos)
{
	char text[128] = "";

	if (len >= sizeof(text) || copy_from_user(text, buf, len))
		return -EINVAL;

	return bench_run(text) ?: len;
}

static const struct file_operations bench_run_fops = {
	.owner = THIS_MODULE,
	.write = bench_run_write,
};

/* Random, but no two neighbours are equal: a silent chip's constant looks different. */
static void bench_make_data(void)
{
	struct rnd_state rnd;
	int i;

	prandom_seed_state(&rnd, 2);
	prandom_bytes_state(&rnd, bench_data, BENCH_AREA);
	for (i = 1; i < BENCH_AREA; i++)
		if (bench_data[i] == bench_data[i - 1])
			bench_data[i]++;
}

/* There is no exit, because chips keep the hook. */
static int __init bench_init(void)
{
	struct dentry *dir;

	bench_data = kmalloc(BENCH_AREA, GFP_KERNEL);
	bench_buf = kmalloc(BENCH_AREA, GFP_KERNEL);
	bench_results.data = vmalloc(BENCH_RESULTS_LEN);
	if (!bench_data || !bench_buf || !bench_results.data) {
		kfree(bench_data);
		kfree(bench_buf);
		vfree(bench_results.data);
		return -ENOMEM;
	}

	bench_make_data();
	dir = debugfs_create_dir("gd25-bench", NULL);
	debugfs_create_file("run", 0200, dir, NULL, &bench_run_fops);
	debugfs_create_blob("results", 0400, dir, &bench_results);

	return 0;
}
module_init(bench_init);

MODULE_DESCRIPTION("Benchmark of SPI NOR drivers on simulated GD25 flash");
MODULE_LICENSE("GPL");
