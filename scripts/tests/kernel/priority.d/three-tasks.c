// SPDX-License-Identifier: GPL-2.0
/*
 * Usage: three-tasks MTD STATE-FILE read|write FILE
 *
 * On one CPU, a normal task erases the first sector, and a FIFO 10 task computes.
 * A FIFO 50 task reads a page of that sector into FILE, or writes FILE to the next
 * sector. Prints which of the two real-time tasks was done first.
 */

#include <err.h>
#include <fcntl.h>
#include <mtd/mtd-user.h>
#include <pthread.h>
#include <stdatomic.h>
#include <stdbool.h>
#include <stdio.h>
#include <string.h>
#include <sys/ioctl.h>
#include <time.h>
#include <unistd.h>

#define SECTOR_SIZE		4096
#define PAGE_SIZE		256
#define COMPUTING_PRIORITY	10
#define URGENT_PRIORITY		50
/* Longer than any sector erase. After 950 ms the scheduler lets normal tasks run. */
#define COMPUTING_CLOCKS	(CLOCKS_PER_SEC * 9 / 10)
/* Reading the clock is slow in QEMU. */
#define STEPS_PER_CLOCK_READ	100000
#define POLL_US			200

static int mtd;
static atomic_bool urgent_is_done;

static void *erase(void *unused)
{
	struct erase_info_user sector = { .start = 0, .length = SECTOR_SIZE };

	if (ioctl(mtd, MEMERASE, &sector))
		err(1, "MEMERASE");

	return unused;
}

/* Once the order is settled, the rest of the work would only cost time. */
static void *compute(void *unused)
{
	clock_t end = clock() + COMPUTING_CLOCKS;

	while (clock() < end) {
		for (int i = 0; i < STEPS_PER_CLOCK_READ; i++) {
			if (urgent_is_done) {
				puts("first: urgent");
				return unused;
			}
		}
	}
	puts("first: computing");

	return unused;
}

static pthread_t start_task(void *(*task)(void *), int policy, int priority)
{
	struct sched_param param = { .sched_priority = priority };
	pthread_attr_t attr;
	pthread_t thread;

	pthread_attr_init(&attr);
	pthread_attr_setinheritsched(&attr, PTHREAD_EXPLICIT_SCHED);
	pthread_attr_setschedpolicy(&attr, policy);
	pthread_attr_setschedparam(&attr, &param);
	if (pthread_create(&thread, &attr, task, NULL))
		errx(1, "cannot start a task of priority %d", priority);

	return thread;
}

static bool chip_is_erasing(const char *state_file)
{
	char text[1024] = "";
	int fd;

	fd = open(state_file, O_RDONLY);
	if (fd < 0 || read(fd, text, sizeof(text) - 1) < 0)
		err(1, "%s", state_file);
	close(fd);

	return strstr(text, "erasing");
}

static void copy_page(int from, off_t from_offset, int to, off_t to_offset)
{
	char page[PAGE_SIZE];

	if (pread(from, page, PAGE_SIZE, from_offset) != PAGE_SIZE)
		err(1, "read");
	if (pwrite(to, page, PAGE_SIZE, to_offset) != PAGE_SIZE)
		err(1, "write");
}

int main(int argc, char **argv)
{
	struct sched_param urgent = { .sched_priority = URGENT_PRIORITY };
	pthread_t erasing, computing;
	int file;

	if (argc != 5)
		errx(2, "usage: three-tasks MTD STATE-FILE read|write FILE");

	mtd = open(argv[1], O_RDWR);
	if (mtd < 0)
		err(1, "%s", argv[1]);
	file = open(argv[4], O_RDWR | O_CREAT, 0600);
	if (file < 0)
		err(1, "%s", argv[4]);
	if (sched_setscheduler(0, SCHED_FIFO, &urgent))
		err(1, "sched_setscheduler");

	erasing = start_task(erase, SCHED_OTHER, 0);
	while (!chip_is_erasing(argv[2]))
		usleep(POLL_US);
	computing = start_task(compute, SCHED_FIFO, COMPUTING_PRIORITY);

	if (!strcmp(argv[3], "write"))
		copy_page(file, 0, mtd, SECTOR_SIZE);
	else
		copy_page(mtd, 0, file, 0);
	urgent_is_done = true;

	pthread_join(computing, NULL);
	pthread_join(erasing, NULL);

	return 0;
}
