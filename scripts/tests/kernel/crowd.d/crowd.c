// SPDX-License-Identifier: GPL-2.0
/*
 * Usage: crowd MTD ROUNDS SEED
 *
 * Dozens of tasks use one blank chip at once. Each has a range of its own, and exits
 * with 1 as soon as a call fails or the range holds the wrong data.
 */

#define _GNU_SOURCE
#include <err.h>
#include <errno.h>
#include <fcntl.h>
#include <mtd/mtd-user.h>
#include <pthread.h>
#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#define SECTOR_SIZE	4096
#define BLOCK_SIZE	65536
#define PAGE_SIZE	256

/* There are as many writers. */
#define READERS		16
#define ERASERS		8
#define MAX_REGISTERS	4
#define MAX_TASKS	(2 * READERS + ERASERS + MAX_REGISTERS + 1)
#define READER_PAUSE_US	20000

/**
 * struct task - one thread and its range
 * @kind: its name in messages
 * @round: one round of its work
 * @fd: its own open file, since the OTP mode belongs to that
 * @start: first byte of its range
 * @len: length of its range
 * @seed: state of its random numbers
 * @data: what the start of its range should hold
 * @thread: the thread
 */
struct task {
	const char *kind;
	void (*round)(struct task *task);
	int fd;
	__u32 start;
	__u32 len;
	unsigned int seed;
	__u8 data[SECTOR_SIZE];
	pthread_t thread;
};

static struct task tasks[MAX_TASKS];
static int task_count;
static const char *mtd_path;
static int rounds;
static unsigned int seed;
static pthread_barrier_t all_started;
/* The readers go on for as long as any other task does. */
static atomic_int changers_left;

static void fail(const struct task *task, const char *what)
{
	err(1, "%s at %#x: %s", task->kind, task->start, what);
}

static __u32 random_below(struct task *task, __u32 limit)
{
	return rand_r(&task->seed) % limit;
}

static void call(struct task *task, unsigned long request, void *arg, const char *name)
{
	if (ioctl(task->fd, request, arg) < 0)
		fail(task, name);
}

static void expect_data(struct task *task, __u32 offset, const __u8 *data, __u32 len)
{
	__u8 found[SECTOR_SIZE];

	if (pread(task->fd, found, len, task->start + offset) != len)
		fail(task, "read");
	if (memcmp(found, data, len))
		errx(1, "%s at %#x: wrong data in %u bytes at offset %#x", task->kind, task->start,
		     len, offset);
}

static void expect_blank(struct task *task, __u32 offset, __u32 len)
{
	__u8 blank[SECTOR_SIZE];

	memset(blank, 0xff, len);
	expect_data(task, offset, blank, len);
}

/* Writes new random bytes, which stay in @task->data, and reads them back. */
static void write_random(struct task *task, __u32 offset, __u32 len)
{
	for (__u32 i = 0; i < len; i++)
		task->data[i] = random_below(task, 256);

	if (pwrite(task->fd, task->data, len, task->start + offset) != len)
		fail(task, "write");
	expect_data(task, offset, task->data, len);
}

static void erase_range(struct task *task, __u32 len)
{
	struct erase_info_user range = { .start = task->start, .length = len };

	call(task, MEMERASE, &range, "MEMERASE");
}

static void read_round(struct task *task)
{
	__u32 offset = random_below(task, task->len);
	__u32 len = 1 + random_below(task, task->len - offset);

	expect_data(task, offset, task->data + offset, len);
	usleep(random_below(task, READER_PAUSE_US));
}

static void write_round(struct task *task)
{
	__u32 offset = random_below(task, task->len / 2);
	__u32 len = 1 + random_below(task, task->len / 2);

	write_random(task, offset, len);
	expect_blank(task, 0, offset);
	erase_range(task, task->len);
	expect_blank(task, 0, task->len);
}

static void erase_round(struct task *task)
{
	__u32 last = task->len - PAGE_SIZE;

	write_random(task, 0, PAGE_SIZE);
	write_random(task, last, PAGE_SIZE);
	erase_range(task, task->len);
	expect_blank(task, 0, PAGE_SIZE);
	expect_blank(task, last, PAGE_SIZE);
}

static void lock_round(struct task *task)
{
	struct erase_info_user range = { .start = task->start, .length = task->len };
	struct erase_info_user sector = { .start = task->start, .length = SECTOR_SIZE };

	write_random(task, 0, PAGE_SIZE);
	call(task, MEMLOCK, &range, "MEMLOCK");
	if (ioctl(task->fd, MEMISLOCKED, &range) != 1)
		fail(task, "not locked");
	if (!ioctl(task->fd, MEMERASE, &sector) || errno != EROFS)
		fail(task, "erase of a locked sector");
	expect_data(task, 0, task->data, PAGE_SIZE);

	call(task, MEMUNLOCK, &range, "MEMUNLOCK");
	if (ioctl(task->fd, MEMISLOCKED, &range) != 0)
		fail(task, "not unlocked");
	erase_range(task, SECTOR_SIZE);
}

static void otp_round(struct task *task)
{
	struct otp_info range = { .start = task->start, .length = task->len };

	write_random(task, 0, task->len);
	call(task, OTPERASE, &range, "OTPERASE");
	expect_blank(task, 0, task->len);
}

static void *run_task(void *data)
{
	struct task *task = data;

	pthread_barrier_wait(&all_started);

	if (task->round == read_round) {
		do {
			read_round(task);
		} while (changers_left);
		return NULL;
	}

	for (int i = 0; i < rounds; i++)
		task->round(task);
	changers_left--;

	return NULL;
}

static int open_mtd(void)
{
	int fd = open(mtd_path, O_RDWR);

	if (fd < 0)
		err(1, "%s", mtd_path);

	return fd;
}

static struct task *add_task(const char *kind, void (*round)(struct task *task), __u32 start,
			     __u32 len)
{
	struct task *task = &tasks[task_count++];

	task->kind = kind;
	task->round = round;
	task->fd = open_mtd();
	task->start = start;
	task->len = len;
	task->seed = seed + task_count;
	if (round != read_round)
		changers_left++;

	return task;
}

/* The ranges lie around the middle, which on the 32 MiB parts is the 16 MiB line. */
static void add_array_tasks(__u32 size)
{
	__u32 next = size / 2 - ERASERS * BLOCK_SIZE - READERS * SECTOR_SIZE;

	for (int i = 0; i < ERASERS; i++) {
		add_task("eraser", erase_round, next, BLOCK_SIZE);
		next += BLOCK_SIZE;
	}

	/* Each reader's sector is between two that change. */
	for (int i = 0; i < READERS; i++) {
		write_random(add_task("reader", read_round, next, SECTOR_SIZE), 0, SECTOR_SIZE);
		next += SECTOR_SIZE;
		add_task("writer", write_round, next, SECTOR_SIZE);
		next += SECTOR_SIZE;
	}

	add_task("locker", lock_round, size - size / 4, size / 4);
}

/* One task for each security register, if the part has any */
static void add_otp_tasks(void)
{
	struct otp_info registers[MAX_REGISTERS];
	int mode = MTD_OTP_USER;
	int fd = open_mtd();
	int count;

	if (ioctl(fd, OTPSELECT, &mode)) {
		if (errno != EOPNOTSUPP)
			err(1, "OTPSELECT");
		return;
	}
	if (ioctl(fd, OTPGETREGIONCOUNT, &count) || count > MAX_REGISTERS)
		err(1, "OTPGETREGIONCOUNT");
	if (ioctl(fd, OTPGETREGIONINFO, registers))
		err(1, "OTPGETREGIONINFO");

	/* Four registers can be erased only together. */
	if (count == MAX_REGISTERS) {
		registers[0].length *= count;
		count = 1;
	}

	for (int i = 0; i < count; i++) {
		struct task *task;

		task = add_task("OTP user", otp_round, registers[i].start, registers[i].length);
		call(task, OTPSELECT, &mode, "OTPSELECT");
	}
}

int main(int argc, char **argv)
{
	struct mtd_info_user info;

	if (argc != 4)
		errx(2, "usage: crowd MTD ROUNDS SEED");

	mtd_path = argv[1];
	rounds = atoi(argv[2]);
	seed = strtoul(argv[3], NULL, 0);
	if (ioctl(open_mtd(), MEMGETINFO, &info))
		err(1, "MEMGETINFO");

	add_array_tasks(info.size);
	add_otp_tasks();

	pthread_barrier_init(&all_started, NULL, task_count);
	for (int i = 0; i < task_count; i++) {
		if (pthread_create(&tasks[i].thread, NULL, run_task, &tasks[i]))
			errx(1, "cannot start task %d", i);
	}
	for (int i = 0; i < task_count; i++)
		pthread_join(tasks[i].thread, NULL);

	printf("%d tasks did %d rounds\n", task_count, rounds);

	return 0;
}
