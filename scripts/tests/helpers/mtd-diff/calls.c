// SPDX-License-Identifier: GPL-2.0
/* Every call that /dev/mtdN takes */

#include <errno.h>
#include <fcntl.h>
#include <linux/blkpg.h>
#include <linux/fs.h>
#include <mtd/mtd-user.h>
#include <stdint.h>
#include <stdio.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/mman.h>
#include <unistd.h>

#include "mtd-diff.h"

/* A call as one chip gets it, with its offset counted from the start of the MTD */
struct request {
	unsigned long code;
	int fd;
	int mtd_number;
	__s64 offset;
	__s64 len;
	unsigned int mode;
};

/* Each @make returns as a system call does. */
struct call_type {
	const char *name;
	enum action action;
	unsigned int weight;
	__s64 (*make)(const struct request *req);
	unsigned long code;
};

/* What the kernel can write to. Both chips use this one, so that pointers into it are equal. */
static struct {
	union {
		struct erase_info_user range;
		struct erase_info_user64 range64;
		struct mtd_oob_buf oob;
		struct mtd_oob_buf64 oob64;
		struct mtd_read_req read;
		struct mtd_write_req write;
		struct region_info_user region;
		struct otp_info otp;
		__s64 offset;
		int mode;
		__u8 room[sizeof(struct nand_ecclayout_user)];
	} arg;
	__u8 data[MAX_DATA];
} user;

static __u8 payload[MAX_DATA];

static __s64 do_read(const struct request *req)
{
	if (req->mode % 2)
		return pread(req->fd, user.data, req->len, req->offset);
	if (lseek(req->fd, req->offset, SEEK_SET) < 0)
		return -1;

	return read(req->fd, user.data, req->len);
}

static __s64 do_write(const struct request *req)
{
	if (req->mode % 2)
		return pwrite(req->fd, payload, req->len, req->offset);
	if (lseek(req->fd, req->offset, SEEK_SET) < 0)
		return -1;

	return write(req->fd, payload, req->len);
}

static __s64 do_lseek(const struct request *req)
{
	return lseek(req->fd, req->offset, req->mode);
}

static __s64 do_fsync(const struct request *req)
{
	return fsync(req->fd);
}

static __s64 do_mmap(const struct request *req)
{
	void *map = mmap(NULL, SZ_4K, PROT_READ, MAP_SHARED, req->fd, 0);

	if (map == MAP_FAILED)
		return -1;

	return munmap(map, SZ_4K);
}

static __s64 do_open(const struct request *req)
{
	char path[MAX_PATH];
	int fd;

	snprintf(path, sizeof(path), "/dev/mtd%d%s", req->mtd_number, req->len % 2 ? "ro" : "");
	fd = open(path, req->mode & O_ACCMODE);
	if (fd < 0)
		return -1;

	return close(fd);
}

static __s64 plain_ioctl(const struct request *req)
{
	return ioctl(req->fd, req->code, &user.arg);
}

static __s64 with_range(const struct request *req)
{
	user.arg.range.start = req->offset;
	user.arg.range.length = req->len;
	return plain_ioctl(req);
}

static __s64 with_range64(const struct request *req)
{
	user.arg.range64.start = req->offset;
	user.arg.range64.length = req->len;
	return plain_ioctl(req);
}

static __s64 with_offset(const struct request *req)
{
	user.arg.offset = req->offset;
	return plain_ioctl(req);
}

static __s64 with_mode(const struct request *req)
{
	user.arg.mode = req->mode;
	return plain_ioctl(req);
}

static __s64 with_mode_by_value(const struct request *req)
{
	return ioctl(req->fd, req->code, (unsigned long)req->mode);
}

static __s64 with_region(const struct request *req)
{
	user.arg.region.regionindex = req->mode;
	return plain_ioctl(req);
}

static __s64 with_otp_range(const struct request *req)
{
	user.arg.otp.start = req->offset;
	user.arg.otp.length = req->len;
	return plain_ioctl(req);
}

static __s64 with_oob(const struct request *req)
{
	user.arg.oob.start = req->offset;
	user.arg.oob.length = req->len;
	user.arg.oob.ptr = user.data;
	return plain_ioctl(req);
}

static __s64 with_oob64(const struct request *req)
{
	user.arg.oob64.start = req->offset;
	user.arg.oob64.length = req->len;
	user.arg.oob64.usr_ptr = (uintptr_t)user.data;
	return plain_ioctl(req);
}

static __s64 with_read_req(const struct request *req)
{
	user.arg.read.start = req->offset;
	user.arg.read.len = req->len;
	user.arg.read.usr_data = (uintptr_t)user.data;
	user.arg.read.mode = req->mode;
	return plain_ioctl(req);
}

static __s64 with_write_req(const struct request *req)
{
	user.arg.write.start = req->offset;
	user.arg.write.len = req->len;
	user.arg.write.usr_data = (uintptr_t)payload;
	user.arg.write.mode = req->mode;
	return plain_ioctl(req);
}

#define IOCTL(code, action, weight, make) { #code, action, weight, make, code }

/* BLKPG is missing because chip_bind() makes that call. */
static const struct call_type types[] = {
	{ "read", READ, 30, do_read },
	{ "write", WRITE, 30, do_write },
	{ "lseek", OTHER, 2, do_lseek },
	{ "fsync", OTHER, 1, do_fsync },
	{ "mmap", OTHER, 1, do_mmap },
	{ "open", OTHER, 2, do_open },
	IOCTL(MEMERASE, ERASE, 10, with_range),
	IOCTL(MEMERASE64, ERASE, 10, with_range64),
	IOCTL(MEMLOCK, LOCK, 35, with_range),
	IOCTL(MEMUNLOCK, UNLOCK, 35, with_range),
	IOCTL(MEMISLOCKED, IS_LOCKED, 20, with_range),
	IOCTL(OTPSELECT, SELECT_OTP, 2, with_mode),
	IOCTL(MTDFILEMODE, SELECT_OTP, 2, with_mode_by_value),
	IOCTL(OTPGETREGIONCOUNT, OTHER, 1, plain_ioctl),
	IOCTL(OTPGETREGIONINFO, OTHER, 1, plain_ioctl),
	IOCTL(OTPLOCK, OTHER, 1, with_otp_range),
	IOCTL(OTPERASE, OTHER, 1, with_otp_range),
	IOCTL(MEMGETINFO, OTHER, 2, plain_ioctl),
	IOCTL(MEMGETREGIONCOUNT, OTHER, 1, plain_ioctl),
	IOCTL(MEMGETREGIONINFO, OTHER, 1, with_region),
	IOCTL(MEMREAD, OTHER, 1, with_read_req),
	IOCTL(MEMWRITE, OTHER, 1, with_write_req),
	IOCTL(MEMREADOOB, OTHER, 1, with_oob),
	IOCTL(MEMWRITEOOB, OTHER, 1, with_oob),
	IOCTL(MEMREADOOB64, OTHER, 1, with_oob64),
	IOCTL(MEMWRITEOOB64, OTHER, 1, with_oob64),
	IOCTL(MEMGETOOBSEL, OTHER, 1, plain_ioctl),
	IOCTL(MEMGETBADBLOCK, OTHER, 1, with_offset),
	IOCTL(MEMSETBADBLOCK, OTHER, 1, with_offset),
	IOCTL(ECCGETLAYOUT, OTHER, 1, plain_ioctl),
	IOCTL(ECCGETSTATS, OTHER, 1, plain_ioctl),
	IOCTL(BLKRRPART, OTHER, 1, plain_ioctl),
	IOCTL(BLKFLSBUF, OTHER, 1, plain_ioctl),
};

static const struct call_type *choose_type(void)
{
	const struct call_type *type;
	unsigned int total = 0;
	unsigned int choice;

	for (type = types; type < types + ARRAY_SIZE(types); type++)
		total += type->weight;

	choice = random_below(total);
	for (type = types; choice >= type->weight; type++)
		choice -= type->weight;

	return type;
}

/* Drivers may take short cuts for ff, and be misled by 00. */
static void choose_payload(size_t len)
{
	size_t uniform = 0;

	if (one_in(8))
		uniform = len;
	else if (one_in(4))
		uniform = random_below(len + 1);

	random_fill(payload, len - uniform);
	memset(payload + len - uniform, one_in(3) ? 0x00 : 0xff, uniform);
}

static bool has_buffer(const struct call *call)
{
	return call->action == READ || call->action == WRITE || call->action == OTHER;
}

static void set_type(struct call *call, const struct call_type *type)
{
	*call = (struct call) { .type = type, .name = type->name, .action = type->action };
}

void call_choose(struct step *step, const struct chip *chip)
{
	struct call *call = &step->call;
	struct range *range = &call->range;
	struct range mtd;

	set_type(call, choose_type());
	*range = choose_range(step);
	call->mtd = choose_mtd(chip, *range);
	call->read_only_fd = one_in(30);
	call->mode = random_below(5);

	/* These ioctls drop the upper half of an offset. */
	mtd = chip->mtds[call->mtd].range;
	if (call->type->make == with_range)
		range->start = mtd.start + (__u32)(range->start - mtd.start);

	if (has_buffer(call) && range->len > MAX_DATA)
		range->len = MAX_DATA;
	if (call->action == WRITE)
		choose_payload(range->len);

	call->in_bounds = range->start >= mtd.start && range->start < range_end(mtd) &&
			  range_end(*range) <= range_end(mtd);
}

/* An erase, lock or unlock, through the MTD of the whole chip */
void call_prepare(struct call *call, enum action action, struct range range)
{
	const struct call_type *type = types;

	while (type->action != action)
		type++;

	set_type(call, type);
	call->range = range;
	call->in_bounds = true;
}

static int fd_for(const struct call *call, const struct chip *chip)
{
	const struct mtd *mtd = &chip->mtds[call->mtd];

	return call->read_only_fd ? mtd->read_only_fd : mtd->fd;
}

void call_make(const struct call *call, struct chip *chip, struct outcome *outcome)
{
	const struct mtd *mtd = &chip->mtds[call->mtd];
	const struct request req = {
		.code = call->type->code,
		.fd = fd_for(call, chip),
		.mtd_number = mtd->number,
		.offset = call->range.start - mtd->range.start,
		.len = call->range.len,
		.mode = call->mode,
	};

	outcome->data_len = sizeof(user.arg);
	if (has_buffer(call))
		outcome->data_len += req.len;
	memset(&user, 0, outcome->data_len);

	/* A position that the last call left different is not held against this one. */
	lseek(req.fd, 1, SEEK_SET);

	outcome->result = call->type->make(&req);
	if (outcome->result < 0)
		outcome->result = -errno;

	outcome->position = lseek(req.fd, 0, SEEK_CUR);
	memcpy(outcome->data, &user, outcome->data_len);
}

void call_undo_otp(const struct call *call, struct chip *chip)
{
	int mode = MTD_OTP_OFF;

	if (ioctl(fd_for(call, chip), OTPSELECT, &mode))
		die("cannot leave the OTP: %m");
}
