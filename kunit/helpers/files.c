// SPDX-License-Identifier: GPL-2.0
/* The driver's files. This needs sysfs on /sys and debugfs on /sys/kernel/debug. */

#include <linux/file.h>
#include <linux/fs.h>
#include <linux/seq_file.h>
#include <linux/uio.h>

#include "files.h"

#define FX_ATTR_PATH	"/sys/bus/spi/devices/%s/%s"
#define FX_PARAM_PATH	"/sys/module/spi_nor_gd25/parameters/%s"

static __printf(2, 3) struct file *fx_open(int flags, const char *fmt, ...)
{
	char path[128];
	va_list args;

	va_start(args, fmt);
	vsnprintf(path, sizeof(path), fmt, args);
	va_end(args);

	return filp_open(path, flags, 0);
}

/* Reads, then closes, the result of fx_open(). */
static ssize_t fx_file_read(struct file *file, char *buf, size_t size)
{
	struct kvec vec = { .iov_base = buf, .iov_len = size - 1 };
	struct iov_iter iter;
	struct kiocb kiocb;
	ssize_t ret;

	if (IS_ERR(file))
		return PTR_ERR(file);

	init_sync_kiocb(&kiocb, file);
	iov_iter_kvec(&iter, ITER_DEST, &vec, 1, vec.iov_len);
	/* kernel_read() cannot read debugfs, whose seq_files have no read_iter. */
	if (file->f_op->read_iter)
		ret = file->f_op->read_iter(&kiocb, &iter);
	else
		ret = seq_read_iter(&kiocb, &iter);
	__fput_sync(file);
	if (ret >= 0)
		buf[ret] = '\0';

	return ret;
}

ssize_t fx_read_file(const char *path, char *buf, size_t size)
{
	return fx_file_read(filp_open(path, O_RDONLY, 0), buf, size);
}

/* Writes, then closes, the result of fx_open(). */
static int fx_file_write(struct file *file, const char *text)
{
	loff_t pos = 0;
	ssize_t ret;

	if (IS_ERR(file))
		return PTR_ERR(file);

	ret = kernel_write(file, text, strlen(text), &pos);
	__fput_sync(file);
	if (ret < 0)
		return ret;
	if (ret != strlen(text))
		return -EMSGSIZE;

	return 0;
}

int fx_write_file(const char *path, const char *text)
{
	return fx_file_write(filp_open(path, O_WRONLY, 0), text);
}

static const char *fx_file_text(struct fx *f, struct file *file, const char *name)
{
	char *buf = fx_alloc(f, PAGE_SIZE);

	KUNIT_ASSERT_GE_MSG(f->test, fx_file_read(file, buf, PAGE_SIZE), 0, "%s", name);
	return buf;
}

static struct file *fx_attr_open(struct fx *f, const char *name, int flags)
{
	return fx_open(flags, FX_ATTR_PATH, dev_name(&f->spi->dev), name);
}

ssize_t fx_attr_read(struct fx *f, const char *name, char *buf, size_t size)
{
	return fx_file_read(fx_attr_open(f, name, O_RDONLY), buf, size);
}

int fx_attr_write(struct fx *f, const char *name, const char *text)
{
	return fx_file_write(fx_attr_open(f, name, O_WRONLY), text);
}

const char *fx_attr(struct fx *f, const char *name)
{
	return fx_file_text(f, fx_attr_open(f, name, O_RDONLY), name);
}

int fx_attr_mode(struct fx *f, const char *name)
{
	struct file *file = fx_attr_open(f, name, O_RDONLY);
	int mode;

	if (IS_ERR(file))
		return PTR_ERR(file);

	mode = file_inode(file)->i_mode & 0777;
	__fput_sync(file);

	return mode;
}

const char *fx_debugfs(struct fx *f, const char *name)
{
	return fx_file_text(f, fx_open(O_RDONLY, "/sys/kernel/debug/" FX_DRIVER "/%s/%s",
				       dev_name(&f->spi->dev), name), name);
}

struct fx_param {
	const char *name;
	char value[16];
};

static void fx_restore_param(void *data)
{
	struct fx_param *old = data;

	WARN_ON(fx_file_write(fx_open(O_WRONLY, FX_PARAM_PATH, old->name), old->value));
}

int fx_set_param(struct kunit *test, const char *name, const char *value)
{
	struct fx_param *old = kunit_kzalloc(test, sizeof(*old), GFP_KERNEL);
	int ret;

	if (!old)
		return -ENOMEM;

	old->name = name;
	ret = fx_file_read(fx_open(O_RDONLY, FX_PARAM_PATH, name), old->value, sizeof(old->value));
	if (ret < 0)
		return ret;

	ret = kunit_add_action(test, fx_restore_param, old);
	if (ret)
		return ret;

	return fx_file_write(fx_open(O_WRONLY, FX_PARAM_PATH, name), value);
}
