// SPDX-License-Identifier: GPL-2.0
/* One simulated chip: its true state, the driver that has it, and its MTDs */

#include <errno.h>
#include <fcntl.h>
#include <glob.h>
#include <linux/blkpg.h>
#include <mtd/mtd-user.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "mtd-diff.h"

#define SPI_BUS		"/sys/bus/spi"

struct board board;

void die(const char *format, ...)
{
	va_list args;

	printf("FAIL: ");
	va_start(args, format);
	vprintf(format, args);
	va_end(args);
	printf("\n");
	exit(2);
}

/* The path lasts until the next call. */
static const char *path_of(const char *format, ...)
{
	static char path[MAX_PATH];
	va_list args;

	va_start(args, format);
	vsnprintf(path, sizeof(path), format, args);
	va_end(args);
	return path;
}

static int must_open(const char *path, int flags)
{
	int fd = open(path, flags);

	if (fd < 0)
		die("%s: %m", path);

	return fd;
}

/* So does the text. */
static const char *read_text(const char *path)
{
	int fd = must_open(path, O_RDONLY);
	static char text[512];
	ssize_t len;

	len = read(fd, text, sizeof(text) - 1);
	if (len < 0)
		die("%s: %m", path);

	close(fd);
	text[len] = '\0';
	return text;
}

static int try_write(const char *path, const char *text)
{
	int fd = must_open(path, O_WRONLY);
	int ret = 0;

	if (write(fd, text, strlen(text)) < 0)
		ret = -errno;

	close(fd);
	return ret;
}

static void write_text(const char *path, const char *text)
{
	int ret = try_write(path, text);

	if (ret)
		die("%s takes no '%s': %s", path, text, strerror(-ret));
}

/* The text that follows "@key " at the start of a line */
static const char *value_of(const char *text, const char *key)
{
	size_t len = strlen(key);

	while (strncmp(text, key, len) || text[len] != ' ') {
		text = strchr(text, '\n');
		if (!text)
			die("the simulator shows no %s", key);
		text++;
	}

	return text + len + 1;
}

void chip_open(struct chip *chip, const char *sim)
{
	chip->sim = sim;
	chip->array_fd = must_open(path_of("%s/array", sim), O_RDWR);
	if (sscanf(read_text(path_of("%s/device", sim)), "%31s", chip->spi) != 1)
		die("%s has no device", sim);

	chip_unbind(chip);
}

void chip_control(struct chip *chip, const char *command, __u32 value)
{
	char line[64];

	snprintf(line, sizeof(line), "%s %u", command, value);
	write_text(path_of("%s/control", chip->sim), line);
}

struct state chip_state(struct chip *chip)
{
	const char *text = read_text(path_of("%s/state", chip->sim));
	struct state state;
	char *rest;

	state.live = strtoul(value_of(text, "status"), NULL, 0);
	state.write_enabled = state.live & SR_WEL;
	state.live &= board.writable;
	state.stored = strtoul(value_of(text, "nv_status"), NULL, 0) & board.writable;
	state.locked.start = strtoul(value_of(text, "protected"), &rest, 0);
	state.locked.len = strtoul(rest, NULL, 0);
	if (!state.locked.len)
		state.locked.start = 0;

	return state;
}

void chip_set_state(struct chip *chip, struct state state)
{
	chip_control(chip, "status", state.stored);
	chip_control(chip, "volatile_status", state.live);
}

/* A program that the chip runs clears WEL, and one of ff changes nothing. This lifts the lock. */
void chip_clear_wel(struct chip *chip)
{
	chip_control(chip, "status", board.delivered | SR_QE);
	if (pwrite(chip->mtds[0].fd, "\xff", 1, 0) != 1)
		die("cannot clear WEL: %m");
}

static struct state try_status(struct chip *chip, __u32 status)
{
	chip_control(chip, "status", status);
	return chip_state(chip);
}

/* Fills in the board from the simulator, so that neither driver is taken at its word. */
void chip_study(struct chip *chip)
{
	const char *text = read_text(path_of("%s/state", chip->sim));

	if (sscanf(value_of(text, "part"), "%31s", board.part) != 1)
		die("%s has no part", chip->sim);

	board.size = lseek(chip->array_fd, 0, SEEK_END);
	board.writable = ~0;
	board.delivered = chip_state(chip).stored;
	board.writable = try_status(chip, ~0).stored;
	if (try_status(chip, SR_CMP).locked.len)
		board.cmp = SR_CMP;

	for (unsigned int i = 0; i < MAX_PATTERNS; i++) {
		__u32 status = (i << 2) & SR_BP;

		if (i >= MAX_PATTERNS / 2)
			status |= board.cmp;
		board.ranges[i] = try_status(chip, status).locked;
	}

	chip_control(chip, "status", board.delivered);
}

void chip_peek(struct chip *chip, struct range range, void *buf)
{
	if (pread(chip->array_fd, buf, range.len, range.start) != range.len)
		die("cannot read the array at %#llx", range.start);
}

void chip_poke(struct chip *chip, struct range range, const void *buf)
{
	if (pwrite(chip->array_fd, buf, range.len, range.start) != range.len)
		die("cannot write the array at %#llx", range.start);
}

static void open_mtd(struct chip *chip, const char *dir)
{
	struct mtd *mtd = &chip->mtds[chip->mtd_count];

	if (chip->mtd_count == MAX_MTDS)
		die("%s has too many MTDs", chip->spi);

	chip->mtd_count++;
	mtd->number = atoi(strrchr(dir, '/') + strlen("/mtd"));
	mtd->range.len = atoll(read_text(path_of("%s/size", dir)));
	mtd->range.start = 0;
	if (!access(path_of("%s/offset", dir), F_OK))
		mtd->range.start = atoll(read_text(path_of("%s/offset", dir)));

	mtd->read_only_fd = must_open(path_of("/dev/mtd%d", mtd->number), O_RDONLY);
	mtd->fd = open(path_of("/dev/mtd%d", mtd->number), O_RDWR);
	if (mtd->fd < 0)
		mtd->fd = must_open(path_of("/dev/mtd%d", mtd->number), O_RDONLY);
}

static void close_mtds(struct chip *chip)
{
	for (unsigned int i = 0; i < chip->mtd_count; i++) {
		close(chip->mtds[i].read_only_fd);
		close(chip->mtds[i].fd);
	}

	chip->mtd_count = 0;
}

static int by_number(const void *a, const void *b)
{
	return ((const struct mtd *)a)->number - ((const struct mtd *)b)->number;
}

/* The whole chip comes first. Partitions lie beside it in sysfs, or below it. */
static void open_mtds(struct chip *chip)
{
	glob_t found = { };

	close_mtds(chip);
	glob(path_of(SPI_BUS "/devices/%s/mtd/mtd*[0-9]", chip->spi), 0, NULL, &found);
	glob(path_of(SPI_BUS "/devices/%s/mtd/mtd*[0-9]/mtd*[0-9]", chip->spi), GLOB_APPEND, NULL,
	     &found);

	/* An MTD's nvmem device has the same name, but no size. */
	for (size_t i = 0; i < found.gl_pathc; i++) {
		if (!access(path_of("%s/size", found.gl_pathv[i]), F_OK))
			open_mtd(chip, found.gl_pathv[i]);
	}

	globfree(&found);
	if (!chip->mtd_count)
		die("%s has no MTD", chip->spi);

	qsort(chip->mtds, chip->mtd_count, sizeof(*chip->mtds), by_number);
}

static void add_partition(struct chip *chip, const char *name, __u32 start, __u32 len)
{
	struct blkpg_partition part = { .start = start, .length = len };
	struct blkpg_ioctl_arg arg = {
		.op = BLKPG_ADD_PARTITION,
		.datalen = sizeof(part),
		.data = &part,
	};

	snprintf(part.devname, sizeof(part.devname), "%s", name);
	if (ioctl(chip->mtds[0].fd, BLKPG, &arg))
		die("cannot add the partition %s: %m", name);
}

static void add_partitions(struct chip *chip)
{
	add_partition(chip, "bottom", 0, SZ_1M);
	add_partition(chip, "middle", board.size / 2 - 2 * SZ_64K, 4 * SZ_64K);
	add_partition(chip, "top", board.size - 4 * SZ_64K, 4 * SZ_64K);

	/* The MTD core makes this one read-only, for being unaligned. */
	add_partition(chip, "unaligned", SZ_64K + 0x100, 2 * SZ_64K);
}

/* Returns the result of the probe. */
int chip_bind(struct chip *chip, const char *driver)
{
	struct mtd_info_user info;
	int ret;

	/* What the stock driver does to a chip is not on trial. */
	chip_control(chip, "quiet", !strcmp(driver, STOCK_DRIVER));

	write_text(path_of(SPI_BUS "/devices/%s/driver_override", chip->spi), driver);
	ret = try_write(path_of(SPI_BUS "/drivers/%s/bind", driver), chip->spi);
	if (ret)
		return ret;

	open_mtds(chip);
	add_partitions(chip);
	open_mtds(chip);

	if (ioctl(chip->mtds[0].fd, MEMGETINFO, &info))
		die("MEMGETINFO: %m");

	board.erase_size = info.erasesize;
	return 0;
}

void chip_unbind(struct chip *chip)
{
	const char *unbind = path_of(SPI_BUS "/devices/%s/driver/unbind", chip->spi);

	close_mtds(chip);
	if (!access(unbind, F_OK))
		write_text(unbind, chip->spi);
}
