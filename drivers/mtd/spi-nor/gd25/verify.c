// SPDX-License-Identifier: GPL-2.0
/* Reads a program or erase of the array back. Only this shows that it has worked. */

#include "hooks.h"
#include "operation.h"
#include "params.h"

#define GD25_PAGE_SAMPLE	16
#define GD25_MIN_ERASE_SAMPLE	32

/* The share of an erase's typical time that reading it back may take, as a divisor */
#define GD25_READ_BACK_SHARE	32

/**
 * gd25_took_effect() - compare what was read back with what was asked for
 * @found: what was read
 * @data: what was programmed, or NULL for an erase. A byte of ff means "leave it".
 * @len: of both
 * @exact: if false only the zeroes of @data count, since a program can only clear bits
 *
 * Context: Any.
 * Return: true if they agree.
 */
bool gd25_took_effect(const u8 *found, const u8 *data, size_t len, bool exact)
{
	size_t i;

	if (!data)
		return !memchr_inv(found, 0xff, len);
	if (!memcmp(found, data, len))
		return true;

	for (i = 0; i < len; i++) {
		bool zero_is_missing = found[i] & ~data[i];
		bool differs = data[i] != 0xff && found[i] != data[i];

		if (zero_is_missing || (exact && differs))
			return false;
	}

	return true;
}

/* A dip in the supply, a missed command and worn cells look alike, so all get a repeat. */
static int gd25_verify_failed(struct gd25_chip *chip, const struct gd25_op *op)
{
	int ret;

	ret = gd25_mode_check_idle(chip);
	if (ret)
		return ret;
	if (gd25_is_protected(chip, op->addr, op->len))
		return -EROFS;

	return gd25_fault(&chip->bus, "command %02Xh at %#x does not read back", op->cmd.opcode,
			  op->addr);
}

/* Compares up to 4 KiB at @ofs within @op. */
static int gd25_verify_piece(struct gd25_chip *chip, const struct gd25_op *op, u32 ofs, u32 len,
			     bool checked, bool *agrees)
{
	const u8 *data = op->data ? op->data + ofs : NULL;
	u8 *buf = chip->bus.buf;
	u32 addr = op->addr + ofs;
	u32 skip = addr % GD25_READ_ALIGN;
	int ret;

	ret = gd25_read_range(chip, addr - skip, buf, ALIGN(skip + len, GD25_READ_ALIGN), checked);
	if (ret)
		return ret;

	*agrees = gd25_took_effect(buf + skip, data, len, READ_ONCE(gd25_param_verify));

	/* The read command may be to blame. */
	if (!*agrees && chip->cmds.unproved)
		return gd25_prove_read(chip, addr, buf + skip, len);

	return 0;
}

static bool gd25_must_verify_all(const struct gd25_op *op)
{
	return op->doubtful || READ_ONCE(gd25_param_verify);
}

/* The last bytes that a page changes show a chip that was cut short, or busy for another. */
static int gd25_verify_page(struct gd25_chip *chip, const struct gd25_op *op, bool *agrees)
{
	u32 start = 0, end = op->len;

	if (!gd25_must_verify_all(op)) {
		while (end > 1 && op->data[end - 1] == 0xff)
			end--;
		if (end > GD25_PAGE_SAMPLE)
			start = end - GD25_PAGE_SAMPLE;
	}

	return gd25_verify_piece(chip, op, start, end - start, true, agrees);
}

/* How much to read at each end of each sector, or 4 KiB to read it whole */
static u32 gd25_erase_sample_len(struct gd25_chip *chip, const struct gd25_op *op)
{
	u32 sector_us = op->wait.typical_us / (op->len / SZ_4K) / GD25_READ_BACK_SHARE;
	u32 len = sector_us * chip->cmds.bytes_per_ms / USEC_PER_MSEC / 2;

	if (len >= SZ_2K || gd25_must_verify_all(op))
		return SZ_4K;

	return max_t(u32, ALIGN_DOWN(len, GD25_MIN_ERASE_SAMPLE), GD25_MIN_ERASE_SAMPLE);
}

/*
 * An erase typically programs the block to 00 from its start, and then lifts all of it. So
 * a torn one shows in samples. One check of the chip, with the last piece, serves all. A
 * read command that has yet to be proved is also tried where a tear is likeliest.
 */
static int gd25_verify_erase(struct gd25_chip *chip, const struct gd25_op *op, bool *agrees)
{
	u32 len = gd25_erase_sample_len(chip, op);
	u32 ofs = 0;
	int ret;

	for (;;) {
		bool is_last = ofs + len == op->len;
		bool checked = is_last || (ofs == 0 && chip->cmds.unproved);

		ret = gd25_verify_piece(chip, op, ofs, len, checked, agrees);
		if (ret || is_last || !*agrees)
			return ret;

		/* On to the next sector, or else to the end of this one */
		ofs += len;
		if (!IS_ALIGNED(ofs, SZ_4K))
			ofs = ALIGN(ofs, SZ_4K) - len;

		ret = gd25_admit_readers(chip, 0);
		if (ret)
			return ret;
	}
}

/**
 * gd25_verify() - read an operation on the array back, whole or in samples
 * @chip: an idle chip
 * @op: the operation, for which gd25_op_run() has returned 0
 *
 * Context: Operation lock and bus lock held. It lets readers in between its reads.
 * Return: 0, -EROFS if the range is protected, or -EIO after a fault, which wrong data is.
 */
int gd25_verify(struct gd25_chip *chip, const struct gd25_op *op)
{
	bool agrees;
	int ret;

	/* The data may have been there already. */
	if (op->doubtful && gd25_is_protected(chip, op->addr, op->len))
		return -EROFS;

	if (op->data)
		ret = gd25_verify_page(chip, op, &agrees);
	else
		ret = gd25_verify_erase(chip, op, &agrees);
	if (ret)
		return ret;
	if (!agrees)
		return gd25_verify_failed(chip, op);

	return 0;
}
