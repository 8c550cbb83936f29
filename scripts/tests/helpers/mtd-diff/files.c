// SPDX-License-Identifier: GPL-2.0
/*
 * What /proc/mtd, sysfs and debugfs show of a chip. The drivers take turns on
 * one chip, so that every number in a name must be equal too.
 */

#include <ctype.h>
#include <errno.h>
#include <fcntl.h>
#include <fnmatch.h>
#include <ftw.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "mtd-diff.h"

#define MAX_FILES	1024
#define MAX_OPEN_DIRS	16

/* @value is "dir", "link TARGET", or the permissions and the contents. */
struct file {
	char *path;
	char *value;
};

struct listing {
	struct file files[MAX_FILES];
	unsigned int count;
};

/* Counts of bus traffic and of time, which no two runs share */
static const char * const counters[] = {
	"*/statistics/*",
	"*/power/runtime_active_time",
	"*/power/runtime_suspended_time",
};

/* nftw() passes nothing on to its callback. */
static struct listing *listing;

static bool is_counter(const char *path)
{
	for (unsigned int i = 0; i < ARRAY_SIZE(counters); i++) {
		if (!fnmatch(counters[i], path, 0))
			return true;
	}

	return false;
}

static bool is_text(const char *buf, size_t len)
{
	for (size_t i = 0; i < len; i++) {
		if (!isprint((unsigned char)buf[i]) && buf[i] != '\n')
			return false;
	}

	return true;
}

static __u32 checksum(const char *buf, size_t len)
{
	__u32 sum = 0;

	for (size_t i = 0; i < len; i++)
		sum = sum * 31 + (__u8)buf[i];

	return sum;
}

/* The first 4 KiB, as one line. The part's own name becomes "PART". */
static const char *contents(const char *path)
{
	static char buf[SZ_4K + 1];
	ssize_t len;
	int fd;

	fd = open(path, O_RDONLY);
	if (fd < 0)
		return strerror(errno);

	len = read(fd, buf, SZ_4K);
	close(fd);
	if (len < 0)
		return strerror(errno);

	if (!is_text(buf, len)) {
		sprintf(buf, "%zd bytes, sum %08x", len, checksum(buf, len));
		return buf;
	}

	if (len && buf[len - 1] == '\n')
		len--;
	buf[len] = '\0';
	for (char *end = strchr(buf, '\n'); end; end = strchr(end, '\n'))
		*end = '|';

	return strcmp(buf, board.part) ? buf : "PART";
}

static int add_file(const char *path, const struct stat *stat, int type, struct FTW *where)
{
	struct file *file = &listing->files[listing->count];
	char target[MAX_PATH] = "";
	int ret;

	if (listing->count == MAX_FILES)
		die("too many files at %s", path);

	if (type == FTW_D)
		ret = asprintf(&file->value, "dir");
	else if (type == FTW_SL && readlink(path, target, sizeof(target) - 1) > 0)
		ret = asprintf(&file->value, "link %s", target);
	else if (is_counter(path))
		ret = asprintf(&file->value, "%o", stat->st_mode & ALLPERMS);
	else
		ret = asprintf(&file->value, "%o %s", stat->st_mode & ALLPERMS, contents(path));

	file->path = strdup(path);
	if (ret < 0 || !file->path)
		die("out of memory");

	listing->count++;
	return 0;
}

static void add_tree(const char *path)
{
	if (nftw(path, add_file, MAX_OPEN_DIRS, FTW_PHYS))
		die("%s: %m", path);
}

static void add_debugfs(const char *driver, const char *spi)
{
	char path[MAX_PATH];

	snprintf(path, sizeof(path), "/sys/kernel/debug/%s/%s", driver, spi);
	if (!access(path, F_OK))
		add_tree(path);
}

static int by_path(const void *a, const void *b)
{
	return strcmp(((const struct file *)a)->path, ((const struct file *)b)->path);
}

/* Returns false if @driver does not take the chip. */
static bool list_files(struct chip *chip, const char *driver, struct listing *result)
{
	char device[MAX_PATH];

	if (chip_bind(chip, driver))
		return false;

	snprintf(device, sizeof(device), "/sys/bus/spi/devices/%s", chip->spi);
	if (chdir(device))
		die("%s: %m", device);

	listing = result;
	add_tree(".");
	add_tree("/proc/mtd");
	add_tree("/sys/class/mtd");
	add_tree("/sys/bus/nvmem/devices");
	add_debugfs(STOCK_DRIVER, chip->spi);
	add_debugfs(OUR_DRIVER, chip->spi);
	qsort(result->files, result->count, sizeof(*result->files), by_path);

	chip_unbind(chip);
	return true;
}

static const char *value_in(const struct listing *list, const struct file *file)
{
	const struct file *found = bsearch(file, list->files, list->count, sizeof(*file), by_path);

	return found ? found->value : "absent";
}

/* Returns 1 for a difference that is not allowed, and otherwise 0. */
static unsigned int compare_file(const char *path, const char *first, const char *then,
				 const char *driver)
{
	if (!strcmp(first, then))
		return 0;
	if (!strcmp(driver, OUR_DRIVER) && allowed_in_file(path, first, then))
		return 0;

	printf("%s differs\n  %s: %.200s\n  then %s: %.200s\n", path, STOCK_DRIVER, first, driver,
	       then);
	return 1;
}

static unsigned int compare_with(struct chip *chip, const struct listing *stock,
				 const char *driver)
{
	struct listing other = { };
	unsigned int failures = 0;
	const struct file *file;

	if (!list_files(chip, driver, &other))
		die("%s does not take %s", driver, chip->spi);

	for (file = stock->files; file < stock->files + stock->count; file++)
		failures += compare_file(file->path, file->value, value_in(&other, file), driver);

	for (file = other.files; file < other.files + other.count; file++) {
		if (!strcmp(value_in(stock, file), "absent"))
			failures += compare_file(file->path, "absent", file->value, driver);
	}

	return failures;
}

/*
 * Goes from the stock driver to ours and back, and returns the number of differences that
 * are not allowed. If the stock driver does not take the chip, the next boot reports that.
 */
unsigned int compare_files(struct chip *chip)
{
	struct listing stock = { };
	unsigned int failures;

	chip_control(chip, "status", board.delivered | SR_QE);
	if (!list_files(chip, STOCK_DRIVER, &stock))
		return 0;

	failures = compare_with(chip, &stock, OUR_DRIVER);
	return failures + compare_with(chip, &stock, STOCK_DRIVER);
}
