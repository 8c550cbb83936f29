// SPDX-License-Identifier: GPL-2.0
/*
 * Times MTD requests to a simulated chip. Write commands to debugfs
 * gd25-bench/run; gd25-bench/results has lines of "PART SETUP FIGURE VALUE",
 * with times in nanoseconds.
 */

#include <linux/debugfs.h>
#include <linux/delay.h>
#include <linux/fs.h>
#include <linux/kthread.h>
#include <linux/module.h>
#include <linux/mtd/mtd.h>
#include <linux/mtd/spi-nor.h>
#include <linux/pagemap.h>
#include <linux/prandom.h>
#include <linux/property.h>
#include <linux/sizes.h>
#include <linux/slab.h>
#include <linux/spi/gd25-sim.h>
#include <linux/tick.h>

/* Reads use the first MiB, and changes the second. */
#define BENCH_AREA		SZ_1M
#define BENCH_READ_PERIOD_US	5000
#define BENCH_SMALL_READS	1000
#define BENCH_SMALL_LEN		32
#define BENCH_FILE_LEN		SZ_128K
#define BENCH_REWRITES		24
#define BENCH_POLL_US		50
#define BENCH_RESULTS_LEN	SZ_256K

static struct {
	char name[32];
	struct gd25_sim *sim;
	struct mtd_info *mtd;
	bool stock;
	struct rnd_state rnd;
	u8 *data, *buf;
	struct debugfs_blob_wrapper results;
	struct dentry *dir;
} bench;

static void bench_report(const char *figure, u64 value)
{
	bench.results.size += scnprintf(bench.results.data + bench.results.size,
					BENCH_RESULTS_LEN - bench.results.size, "%s %s %llu\n",
					bench.name, figure, value);
}

/*
 * The stock driver polls without a pause, which takes the host minutes to
 * emulate. Sleeping through most of each operation, under the driver's own
 * lock, changes no duration.
 */
static int bench_skip_polling(struct gd25_sim *sim, const struct gd25_sim_op *op, bool after,
			      void *data)
{
	struct gd25_sim_state state;
	unsigned long us;

	if (!after || op->in || !op->addr_bytes)
		return 0;

	gd25_sim_get_state(sim, &state);
	us = div_u64(state.busy_ns, NSEC_PER_USEC);
	if (us > BENCH_POLL_US)
		usleep_range(us - BENCH_POLL_US, us - BENCH_POLL_US);

	return 0;
}

static int bench_read(u32 from, size_t len)
{
	size_t done;
	int ret;

	ret = mtd_read(bench.mtd, from, len, &done, bench.buf);

	return ret ?: done == len ? 0 : -EIO;
}

static int bench_read_area(size_t len)
{
	return bench_read(0, len);
}

static int bench_erase(size_t len)
{
	struct erase_info instr = { .addr = BENCH_AREA, .len = len };

	return mtd_erase(bench.mtd, &instr);
}

static int bench_write(size_t len)
{
	size_t done;
	int ret;

	ret = mtd_write(bench.mtd, BENCH_AREA, len, &done, bench.data);

	return ret ?: done == len ? 0 : -EIO;
}

typedef int (*bench_fn)(size_t len);

/* Gives a request something to change, and its result something to differ from. */
static void bench_prepare(bench_fn fn, size_t len)
{
	memset(bench.buf, 0, len);
	gd25_sim_poke(bench.sim, GD25_SIM_ARRAY, BENCH_AREA, fn == bench_write ? NULL : bench.data,
		      len);
}

static int bench_verify(bench_fn fn, size_t len)
{
	if (fn != bench_read_area)
		gd25_sim_peek(bench.sim, GD25_SIM_ARRAY, BENCH_AREA, bench.buf, len);
	if (fn == bench_erase)
		return memchr_inv(bench.buf, 0xff, len) ? -EBADMSG : 0;

	return memcmp(bench.buf, bench.data, len) ? -EBADMSG : 0;
}

/* Reports the request's time, or with @cpu the thousandths of it that were not idle. */
static int bench_time(const char *figure, bench_fn fn, size_t len, bool cpu)
{
	u64 start, elapsed, idle;
	int ret;

	bench_prepare(fn, len);
	idle = get_cpu_idle_time_us(0, NULL);
	start = ktime_get_ns();
	ret = fn(len);
	elapsed = ktime_get_ns() - start;
	idle = (get_cpu_idle_time_us(0, NULL) - idle) * NSEC_PER_USEC;

	bench_report(figure, cpu ? 1000 - div64_u64(1000 * idle, elapsed) : elapsed);

	return ret ?: bench_verify(fn, len);
}

static int bench_cpu(void)
{
	int ret;

	gd25_sim_set_hook(bench.sim, NULL, NULL);
	ret = bench_time("erase_cpu", bench_erase, bench.stock ? SZ_4K : SZ_1M, true) ?:
	      bench_time("program_cpu", bench_write, bench.stock ? SZ_16K : SZ_256K, true);
	gd25_sim_set_hook(bench.sim, bench.stock ? bench_skip_polling : NULL, NULL);

	return ret;
}

static int bench_fast_chip(void)
{
	int ret;

	gd25_sim_set_time_pct(bench.sim, 50);
	ret = bench_time("erase_fast", bench_erase, SZ_1M, false) ?:
	      bench_time("program_fast", bench_write, SZ_256K, false);
	gd25_sim_set_time_pct(bench.sim, 100);

	return ret;
}

struct bench_job {
	bench_fn fn;
	size_t len;
	u64 elapsed;
	int ret;
	struct completion done;
};

static int bench_job_thread(void *data)
{
	struct bench_job *job = data;
	u64 start = ktime_get_ns();

	job->ret = job->fn(job->len);
	job->elapsed = ktime_get_ns() - start;
	kthread_complete_and_exit(&job->done, 0);
}

/* Runs @job in a thread and @reader here, with pauses, until the job ends. */
static int bench_race(struct bench_job *job, int (*reader)(u64 *ns), unsigned int pause_us,
		      u64 *worst)
{
	struct task_struct *task;
	int ret = 0;
	u64 ns;

	init_completion(&job->done);
	task = kthread_run(bench_job_thread, job, "gd25-bench");
	if (IS_ERR(task))
		return PTR_ERR(task);

	for (*worst = 0; !ret; *worst = max(*worst, ns)) {
		if (pause_us)
			usleep_range(pause_us, pause_us);
		else
			cond_resched();
		if (completion_done(&job->done))
			break;
		ret = reader(&ns);
	}
	wait_for_completion(&job->done);

	return ret ?: job->ret;
}

static int bench_read_4k(u64 *ns)
{
	u64 start = ktime_get_ns();
	int ret = bench_read(0, SZ_4K);

	*ns = ktime_get_ns() - start;

	return ret ?: memcmp(bench.buf, bench.data, SZ_4K) ? -EBADMSG : 0;
}

static int bench_under_reads(const char *figure, const char *latency, bench_fn fn,
			     unsigned int pause_us)
{
	struct bench_job job = { .fn = fn, .len = SZ_128K };
	u64 worst = 0;
	int ret;

	bench_prepare(fn, job.len);
	ret = bench_race(&job, bench_read_4k, pause_us, &worst);
	if (figure)
		bench_report(figure, job.elapsed);
	if (latency)
		bench_report(latency, worst);

	return ret ?: bench_verify(fn, job.len);
}

static int bench_small_reads(void)
{
	u64 start = ktime_get_ns();
	int i, ret = 0;

	for (i = 0; i < BENCH_SMALL_READS && !ret; i++) {
		u32 from = prandom_u32_state(&bench.rnd) % (BENCH_AREA - BENCH_SMALL_LEN);

		ret = bench_read(from, BENCH_SMALL_LEN);
		if (!ret && memcmp(bench.buf, bench.data + from, BENCH_SMALL_LEN))
			ret = -EBADMSG;
	}
	bench_report("small_read", div_u64(ktime_get_ns() - start, BENCH_SMALL_READS));

	return ret;
}

static int bench_erases(void)
{
	return bench_time("erase", bench_erase, SZ_1M, false) ?:
	       bench_under_reads("erase_read", "erase_latency", bench_erase, BENCH_READ_PERIOD_US);
}

static int bench_all(void)
{
	return bench_time("read", bench_read_area, SZ_1M, false) ?:
	       bench_time("program", bench_write, SZ_256K, false) ?:
	       bench_erases() ?:
	       bench_cpu() ?:
	       bench_under_reads(NULL, "program_latency", bench_write, BENCH_READ_PERIOD_US) ?:
	       bench_under_reads("erase_flood", NULL, bench_erase, 0) ?:
	       bench_fast_chip() ?:
	       bench_small_reads();
}

/* The file-system workload reads one file in /mnt while it rewrites the other. */
static struct file *bench_files[2];

static int bench_write_file(struct file *file, const u8 *data)
{
	loff_t pos = 0;

	if (kernel_write(file, data, BENCH_FILE_LEN, &pos) != BENCH_FILE_LEN)
		return -EIO;

	return vfs_fsync(file, 0);
}

static int bench_rewrite(size_t count)
{
	int ret = 0;

	while (count-- && !ret)
		ret = bench_write_file(bench_files[1], bench.data + count * SZ_4K);

	return ret;
}

static int bench_read_file(u64 *ns)
{
	u32 from = prandom_u32_state(&bench.rnd) % (BENCH_FILE_LEN / SZ_4K) * SZ_4K;
	loff_t pos = from;
	ssize_t len;
	u64 start;

	invalidate_mapping_pages(bench_files[0]->f_mapping, 0, -1);
	start = ktime_get_ns();
	len = kernel_read(bench_files[0], bench.buf, SZ_4K, &pos);
	*ns = ktime_get_ns() - start;
	bench_report("file_read", *ns);

	return len != SZ_4K || memcmp(bench.buf, bench.data + from, SZ_4K) ? -EBADMSG : 0;
}

static int bench_file_system(void)
{
	struct bench_job job = { .fn = bench_rewrite, .len = BENCH_REWRITES };
	u64 worst;
	int i, ret;

	bench_files[0] = filp_open("/mnt/read", O_RDWR | O_CREAT, 0600);
	bench_files[1] = filp_open("/mnt/rewritten", O_RDWR | O_CREAT, 0600);

	ret = PTR_ERR_OR_ZERO(bench_files[0]) ?: PTR_ERR_OR_ZERO(bench_files[1]) ?:
	      bench_write_file(bench_files[0], bench.data) ?:
	      bench_race(&job, bench_read_file, BENCH_READ_PERIOD_US, &worst);
	bench_report("file_rewrite", job.elapsed);

	for (i = 0; i < ARRAY_SIZE(bench_files); i++)
		if (!IS_ERR(bench_files[i]))
			filp_close(bench_files[i], NULL);

	return ret;
}

static void bench_remove_chip(void)
{
	if (!IS_ERR_OR_NULL(bench.mtd))
		put_mtd_device(bench.mtd);
	gd25_sim_destroy(bench.sim);
	bench.mtd = NULL;
	bench.sim = NULL;
}

/* What a kernel without MTD_SPI_NOR_USE_4K_SECTORS chooses */
static void bench_stock_64k(void)
{
	struct spi_nor *nor = container_of(bench.mtd, struct spi_nor, mtd);

	nor->erase_opcode = nor->erase_opcode == SPINOR_OP_BE_4K_4B ? SPINOR_OP_SE_4B :
								      SPINOR_OP_SE;
	bench.mtd->erasesize = SZ_64K;
}

/* @setup is "stock" or "gd25", with "-64k" or "-qpi" after it. */
static int bench_add_chip(const char *part, const char *setup)
{
	static const struct property_entry qpi[] = { PROPERTY_ENTRY_BOOL("gigadevice,qpi"), { } };
	struct gd25_sim_config config = {
		.hz = 133000000, .bus_time = true, .wrsr2 = true, .seed = 1,
		.properties = strstr(setup, "-qpi") ? qpi : NULL,
	};

	while (strcmp(part, gd25_sim_part_name(config.part)))
		if (++config.part == GD25_SIM_NUM_PARTS)
			return -EINVAL;

	/* At these two parts' full speed, the stock driver's first choice of read is illegal. */
	if (config.part == GD25_SIM_Q256E || config.part == GD25_SIM_VE16C)
		memcpy(config.unsupported, "\xeb\xec", 2);
	if (config.part == GD25_SIM_VE16C)
		config.hz = 80000000;

	bench.stock = strstarts(setup, "stock");
	config.modalias = bench.stock ? "spi-nor" : NULL;
	snprintf(bench.name, sizeof(bench.name), "%s %s", part, setup);
	prandom_seed_state(&bench.rnd, 1);

	bench_remove_chip();
	bench.sim = gd25_sim_create(&config);
	if (IS_ERR(bench.sim))
		return PTR_ERR(bench.sim);

	bench.mtd = get_mtd_device(NULL, 0);
	if (IS_ERR(bench.mtd))
		return PTR_ERR(bench.mtd);

	if (bench.stock)
		gd25_sim_set_hook(bench.sim, bench_skip_polling, NULL);
	if (bench.stock && strstr(setup, "-64k"))
		bench_stock_64k();

	return 0;
}

static int bench_command(const char *text)
{
	char part[16], setup[16];

	if (sscanf(text, "chip %15s %15s", part, setup) == 2)
		return bench_add_chip(part, setup);
	if (IS_ERR_OR_NULL(bench.mtd))
		return -ENODEV;
	if (sysfs_streq(text, "files"))
		return bench_file_system();

	gd25_sim_poke(bench.sim, GD25_SIM_ARRAY, 0, bench.data, BENCH_AREA);
	if (sysfs_streq(text, "all"))
		return bench_all();
	if (sysfs_streq(text, "erases"))
		return bench_erases();

	return sysfs_streq(text, "small") ? bench_small_reads() : -EINVAL;
}

static ssize_t bench_run_write(struct file *file, const char __user *buf, size_t len, loff_t *pos)
{
	char text[48] = "";

	if (len >= sizeof(text) || copy_from_user(text, buf, len))
		return -EINVAL;

	return bench_command(text) ?: len;
}

static const struct file_operations bench_run_fops = {
	.owner = THIS_MODULE,
	.write = bench_run_write,
};

static void bench_exit(void)
{
	debugfs_remove(bench.dir);
	bench_remove_chip();
	kfree(bench.data);
	kfree(bench.buf);
	kvfree(bench.results.data);
}
module_exit(bench_exit);

static int __init bench_init(void)
{
	bench.data = kmalloc(BENCH_AREA, GFP_KERNEL);
	bench.buf = kmalloc(BENCH_AREA, GFP_KERNEL);
	bench.results.data = kvmalloc(BENCH_RESULTS_LEN, GFP_KERNEL);
	if (!bench.data || !bench.buf || !bench.results.data) {
		bench_exit();
		return -ENOMEM;
	}

	prandom_seed_state(&bench.rnd, 2);
	prandom_bytes_state(&bench.rnd, bench.data, BENCH_AREA);

	bench.dir = debugfs_create_dir("gd25-bench", NULL);
	debugfs_create_file("run", 0200, bench.dir, NULL, &bench_run_fops);
	debugfs_create_blob("results", 0400, bench.dir, &bench.results);

	return 0;
}
module_init(bench_init);

MODULE_DESCRIPTION("Benchmark of SPI NOR drivers on simulated GD25 flash");
MODULE_LICENSE("GPL");
