// SPDX-License-Identifier: GPL-2.0
/*
 * Usage: mtd-do lock|erase|user-otp|factory-otp <>/dev/mtdN
 *
 * Lock or erase a whole MTD, or make the open file read its OTP. The ARM guest
 * has no mtd-utils.
 */

#include <mtd/mtd-abi.h>

static int whole(unsigned long request)
{
	struct erase_info_user range = { 0 };
	struct mtd_info_user info;

	if (ioctl(STDIN_FILENO, MEMGETINFO, &info))
		return -1;

	range.length = info.size;

	return ioctl(STDIN_FILENO, request, &range);
}

static int select_otp(int mode)
{
	return ioctl(STDIN_FILENO, OTPSELECT, &mode);
}

int main(int argc, char **argv)
{
	const char *action = argc == 2 ? argv[1] : "";
	int ret;

	if (!strcmp(action, "lock"))
		ret = whole(MEMLOCK);
	else if (!strcmp(action, "erase"))
		ret = whole(MEMERASE);
	else if (!strcmp(action, "user-otp"))
		ret = select_otp(MTD_OTP_USER);
	else if (!strcmp(action, "factory-otp"))
		ret = select_otp(MTD_OTP_FACTORY);
	else
		return 2;

	if (ret)
		perror(action);

	return !!ret;
}
