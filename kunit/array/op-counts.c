// SPDX-License-Identifier: GPL-2.0
/* A real controller takes 5 to 25 us for each bus operation, so their number is the speed. */

#include <linux/seq_buf.h>

#include "../helpers/files.h"
#include "../helpers/fixture.h"
#include "../helpers/task.h"

#define BLOCK	SZ_256K
/* Long enough for the first poll to find the chip busy */
#define BUSY_US	1000

static const struct gd25_sim_config boards[] = { { }, { FX_SINGLE }, { .dirmap = true } };

static void on_boards(struct kunit *test, void (*check)(struct fx *f))
{
	for (int i = 0; i < ARRAY_SIZE(boards); i++) {
		struct fx *f = fx_create(test, &boards[i]);

		/* Probe proves a wide read on this, so that no later request has to. */
		fx_fill(f, 0, FX_PAGE);
		fx_rebind(f);
		check(f);
		fx_destroy(f);
	}
}

/* The chip is busy for exactly one poll, so that no count depends on time. */
static int end_when_polled(struct gd25_sim *sim, const struct gd25_sim_op *op, bool after,
			   void *data)
{
	if (after && op->opcode == 0x05)
		gd25_sim_finish(sim);
	return 0;
}

static void expect_ops(struct fx *f, unsigned int count, const char *what)
{
	DECLARE_SEQ_BUF(sent, 120);
	struct gd25_sim_op op;

	for (int i = 0; gd25_sim_log(f->sim, i, &op); i++)
		seq_buf_printf(&sent, " %02x", op.opcode);

	KUNIT_EXPECT_EQ_MSG(f->test, f->stats->ops, count, "%s:%s", what, seq_buf_str(&sent));
	fx_mark(f);
}

static void count_reads(struct fx *f)
{
	static const u32 lens[] = { 32, 512, SZ_4K };
	u32 ofs = fx_middle(f) + SZ_64K - 16;
	u8 *data = fx_fill(f, ofs, SZ_4K);

	/* The first comes straight after a write. */
	KUNIT_ASSERT_EQ(f->test, fx_write(f, BLOCK, 16, data), 0);
	fx_mark(f);
	for (int i = 0; i < ARRAY_SIZE(lens); i++) {
		KUNIT_EXPECT_TRUE(f->test, fx_reads(f, ofs, data, lens[i]));
		expect_ops(f, 1, "data");
	}

	/* A silent chip reads the same, so it is asked for its ID, and on four lines for QE. */
	KUNIT_EXPECT_TRUE(f->test, fx_reads(f, SZ_64K, memset(data, 0xff, 512), 512));
	expect_ops(f, f->spi->mode & SPI_RX_QUAD ? 3 : 2, "blank flash");
}

static void reads(struct kunit *test)
{
	on_boards(test, count_reads);
}

FX_PARTS(reads, fx_any_part, FX_FEW_PARTS)

/* At this rate a millisecond holds an odd number of bytes. Some controllers need whole words. */
static void long_read_is_cut_at_words(struct kunit *test)
{
	struct fx *f = fx_start(test, FX_BOARD(FX_SINGLE, .hz = 1001 * 8000));
	u8 *data = fx_fill(f, 0, SZ_4K);
	struct fx_task *erase = fx_begin_erase(f, BLOCK, SZ_4K);
	struct gd25_sim_op op;

	fx_mark(f);
	KUNIT_EXPECT_TRUE(test, fx_reads(f, 0, data, SZ_4K));
	KUNIT_EXPECT_GT(test, fx_sent(f, OPS_READ), 1);
	for (int i = 0; gd25_sim_log(f->sim, i, &op); i++)
		if (fx_op_is(&op, OPS_READ))
			KUNIT_EXPECT_EQ(test, (op.addr | op.len) & 3, 0);
	fx_end_erase(erase);
}

FX_PARTS(long_read_is_cut_at_words, fx_offers_suspend, FX_ONE_PART)

/* WREN, the program, a busy and an idle poll, PE where there is one, and a short read-back */
static unsigned int ops_per_page(struct fx *f)
{
	return 5 + f->part->error_bits;
}

static void count_writes(struct fx *f)
{
	u8 *data = fx_random_data(f, 4 * FX_PAGE);

	gd25_sim_set_busy_us(f->sim, BUSY_US, GD25_SIM_ALWAYS);
	gd25_sim_set_hook(f->sim, end_when_polled, NULL);
	fx_mark(f);

	KUNIT_EXPECT_EQ(f->test, fx_write(f, BLOCK, FX_PAGE, data), 0);
	expect_ops(f, ops_per_page(f), "a page");

	for (u32 ofs = FX_PAGE; ofs < 2 * FX_PAGE; ofs += 128) {
		KUNIT_EXPECT_EQ(f->test, fx_write(f, BLOCK + ofs, 128, data + ofs), 0);
		expect_ops(f, ops_per_page(f), "an append");
	}

	KUNIT_EXPECT_EQ(f->test, fx_write(f, BLOCK + 2 * FX_PAGE, 2 * FX_PAGE, data + 2 * FX_PAGE),
			0);
	expect_ops(f, 2 * ops_per_page(f), "two pages");
	FX_EXPECT_ARRAY(f, BLOCK, data, 4 * FX_PAGE);
}

static void writes(struct kunit *test)
{
	on_boards(test, count_writes);
}

FX_PARTS(writes, fx_any_part, FX_FEW_PARTS)

/* How often a busy chip is polled depends on time, so those polls are set aside. */
static int count_busy_polls(struct gd25_sim *sim, const struct gd25_sim_op *op, bool after,
			    void *data)
{
	unsigned int *polls = data;

	*polls += after && op->opcode == 0x05 && (op->data[0] & SR_WIP);
	return 0;
}

/* Every register twice, and the ID if they are all zero */
static unsigned int ops_per_status(struct fx *f)
{
	return 2 * (f->part->sr3 ? 3 : 2) + !fx_state(f).status;
}

/* The sector, the ID, and on four lines QE */
static unsigned int ops_per_read_back(struct fx *f)
{
	return f->spi->mode & SPI_RX_QUAD ? 3 : 2;
}

static void count_erases(struct fx *f)
{
	unsigned int *polls = fx_alloc(f, sizeof(*polls));

	gd25_sim_set_busy_us(f->sim, BUSY_US, 1);
	gd25_sim_set_hook(f->sim, count_busy_polls, polls);
	fx_fill(f, BLOCK, FX_PAGE);
	fx_mark(f);

	KUNIT_EXPECT_EQ(f->test, fx_erase(f, BLOCK, SZ_4K), 0);
	/* WREN, a look at WEL, the erase and an idle poll, between two readings of the status */
	expect_ops(f, *polls + 4 + 2 * ops_per_status(f) + ops_per_read_back(f), "a sector");
	FX_EXPECT_ARRAY(f, BLOCK, NULL, FX_PAGE);
}

static void erases(struct kunit *test)
{
	on_boards(test, count_erases);
}

FX_PARTS(erases, fx_any_part, FX_FEW_PARTS)

static struct kunit_case op_counts_cases[] = {
	FX_CASE(reads),
	FX_CASE(long_read_is_cut_at_words),
	FX_CASE(writes),
	FX_CASE(erases),
	{ }
};

static struct kunit_suite op_counts_suite = {
	.name = "gd25-op-counts",
	.init = fx_small_sectors,
	.test_cases = op_counts_cases,
};

kunit_test_suite(op_counts_suite);
