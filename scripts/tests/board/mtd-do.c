// SPDX-License-Identifier: GPL-2.0
/*
 * Usage: mtd-do lock|erase <>/dev/mtdN
 *
 * Lock or erase a whole MTD. The ARM guest has no mtd-utils.
 */

#include <mtd/mtd-abi.h>

int main(int argc, char **argv)
{
	struct erase_info_user range = { 0 };
	struct mtd_info_user info;
	unsigned long request;

	if (argc == 2 && !strcmp(argv[1], "lock"))
		request = MEMLOCK;
	else if (argc == 2 && !strcmp(argv[1], "erase"))
		request = MEMERASE;
	else
		return 2;

	if (!ioctl(STDIN_FILENO, MEMGETINFO, &info)) {
		range.length = info.size;
		if (!ioctl(STDIN_FILENO, request, &range))
			return 0;
	}
	perror(argv[1]);

	return 1;
}
