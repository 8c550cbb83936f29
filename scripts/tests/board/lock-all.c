// SPDX-License-Identifier: GPL-2.0
/* Lock the whole MTD on standard input. The ARM guest has no mtd-utils. */

#include <mtd/mtd-abi.h>

int main(void)
{
	struct erase_info_user range = { 0 };
	struct mtd_info_user info;

	if (ioctl(STDIN_FILENO, MEMGETINFO, &info))
		return 1;

	range.length = info.size;

	return ioctl(STDIN_FILENO, MEMLOCK, &range) ? 1 : 0;
}
