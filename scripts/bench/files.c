// SPDX-License-Identifier: GPL-2.0
/* Workloads on a file system. Each checks the data that it reads. */

#include <linux/file.h>
#include <linux/fs.h>
#include <linux/module.h>
#include <linux/mount.h>
#include <linux/pagemap.h>

#include "bench.h"

#define BENCH_REWRITES	24

static int bench_write_at(struct file *file, loff_t pos, const u8 *data, size_t len)
{
	ssize_t done = kernel_write(file, data, len, &pos);

	return done < 0 ? done : done == len ? 0 : -EIO;
}

static int bench_read_at(struct bench *b, struct file *file, loff_t pos, size_t len)
{
	ssize_t done = kernel_read(file, b->buf, len, &pos);

	return done < 0 ? done : done == len ? 0 : -EIO;
}

static int bench_make_file(struct bench *b, unsigned int n)
{
	unsigned int pos, piece = 64 << n % 7;
	struct file *file;
	char name[16];
	int ret = 0;

	snprintf(name, sizeof(name), "/mnt/%u", n);
	file = filp_open(name, O_WRONLY | O_CREAT | O_EXCL, 0600);
	if (IS_ERR(file))
		return PTR_ERR(file);

	for (pos = 0; pos < b->len && !ret; pos += piece)
		ret = bench_write_at(file, pos, b->data + n + pos, min(piece, b->len - pos));
	fput(file);

	return ret;
}

/* Makes @count files of @len bytes in /mnt, each in pieces of 64 to 4096 bytes. */
int bench_make_files(struct bench *b)
{
	int n, ret = (u64)b->len + b->count > BENCH_AREA ? -EINVAL : 0;

	for (n = 0; n < b->count && !ret; n++)
		ret = bench_make_file(b, n);

	return ret;
}

static int bench_check_file(struct bench *b, struct vfsmount *mnt, unsigned int n)
{
	struct file *file;
	char name[16];
	int ret;

	snprintf(name, sizeof(name), "%u", n);
	file = file_open_root_mnt(mnt, name, O_RDONLY, 0);
	if (IS_ERR(file))
		return PTR_ERR(file);

	ret = bench_read_at(b, file, 0, b->len);
	fput(file);

	return ret ?: memcmp(b->buf, b->data + n, b->len) ? -EBADMSG : 0;
}

/* Read-only, so that no garbage collector competes. The unmount is deferred. */
static int bench_mount_and_read(struct bench *b)
{
	struct file_system_type *type = get_fs_type("jffs2");
	struct vfsmount *mnt;
	int n, ret = 0;

	if (!type)
		return -ENODEV;

	mnt = vfs_kern_mount(type, SB_RDONLY, "mtd1", NULL);
	module_put(type->owner);
	if (IS_ERR(mnt))
		return PTR_ERR(mnt);

	for (n = 0; n < b->count && !ret; n++)
		ret = bench_check_file(b, mnt, n);
	mntput(mnt);

	return ret;
}

/* Mounts mtd1 and reads what bench_make_files() wrote. A shell would dilute the time. */
int bench_mount_jffs2(struct bench *b)
{
	u64 start;
	int ret;

	bench_unwatch(b);
	start = ktime_get_ns();
	ret = bench_mount_and_read(b);
	bench_report(b, "time", ktime_get_ns() - start);
	bench_report(b, "ops", gd25_sim_stats(b->sim)->ops);

	return ret;
}

static struct {
	struct file *read, *rewritten;
	unsigned int reads, rewrites;
} bench_files;

static int bench_store(struct bench *b, struct file *file, const u8 *data)
{
	return bench_write_at(file, 0, data, b->len) ?: vfs_fsync(file, 0);
}

static int bench_rewrites(struct bench *b)
{
	int i, ret = 0;

	for (i = 1; i <= BENCH_REWRITES && !ret; i++) {
		WRITE_ONCE(bench_files.rewrites, i);
		ret = bench_store(b, bench_files.rewritten, b->data + i);
	}

	return ret;
}

static int bench_read_uncached(struct bench *b, u64 *ns)
{
	u32 from;
	u64 start;
	int ret;

	if (b->count &&
	    bench_files.reads >= b->count * READ_ONCE(bench_files.rewrites) / BENCH_REWRITES)
		return BENCH_NO_READ;

	bench_files.reads++;
	from = prandom_u32_state(&b->rnd) % (b->len / SZ_4K) * SZ_4K;
	invalidate_mapping_pages(bench_files.read->f_mapping, 0, -1);
	start = ktime_get_ns();
	ret = bench_read_at(b, bench_files.read, from, SZ_4K);
	*ns = ktime_get_ns() - start;
	bench_report(b, "read", *ns);

	return ret ?: memcmp(b->buf, b->data + from, SZ_4K) ? -EBADMSG : 0;
}

static int bench_check_rewritten(struct bench *b)
{
	invalidate_mapping_pages(bench_files.rewritten->f_mapping, 0, -1);

	return bench_read_at(b, bench_files.rewritten, 0, b->len) ?:
	       memcmp(b->buf, b->data + BENCH_REWRITES, b->len) ? -EBADMSG : 0;
}

/*
 * Rewrites one file of @len bytes in /mnt while it reads another. If @count is
 * set, that many reads are shared out among the rewrites.
 */
int bench_rewrite(struct bench *b)
{
	int ret;

	if (b->len < SZ_4K || b->len > BENCH_AREA - BENCH_REWRITES)
		return -EINVAL;

	memset(&bench_files, 0, sizeof(bench_files));
	bench_files.read = filp_open("/mnt/read", O_RDWR | O_CREAT, 0600);
	bench_files.rewritten = filp_open("/mnt/rewritten", O_RDWR | O_CREAT, 0600);

	ret = PTR_ERR_OR_ZERO(bench_files.read) ?: PTR_ERR_OR_ZERO(bench_files.rewritten) ?:
	      bench_store(b, bench_files.read, b->data) ?:
	      bench_race(b, bench_rewrites, bench_read_uncached) ?:
	      bench_check_rewritten(b);

	if (!IS_ERR(bench_files.read))
		fput(bench_files.read);
	if (!IS_ERR(bench_files.rewritten))
		fput(bench_files.rewritten);

	return ret;
}
