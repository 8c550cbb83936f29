// SPDX-License-Identifier: GPL-2.0
/* The driver's files in debugfs */

#include "../helpers/files.h"
#include "../helpers/fixture.h"

#define LEN	32

static __printf(3, 4) void expect_text(struct fx *f, const char *file, const char *fmt, ...)
{
	const char *text = fx_debugfs(f, file);
	char wanted[64];
	va_list args;

	va_start(args, fmt);
	vsnprintf(wanted, sizeof(wanted), fmt, args);
	va_end(args);

	KUNIT_EXPECT_NOT_NULL_MSG(f->test, strstr(text, wanted), "no '%s' in:\n%s", wanted, text);
}

static void config_debugfs(struct kunit *test)
{
	struct fx *f = fx_start(test, FX_BOARD(.tx_lanes = 1));
	bool big = f->part->size > SZ_16M;

	expect_text(f, "commands", "%s", big ? "6Ch 1-1-4, 4 address" : "6Bh 1-1-4, 3 address");
	expect_text(f, "commands", "%s", big ? "12h 1-1-1" : "02h 1-1-1");
	expect_text(f, "commands", "50000000 Hz");

	fx_set_status(f, SR_QE | SR_SRP0 | 0x44);
	expect_text(f, "status", "SR1       c4\n");
	expect_text(f, "status", "BP        10001\n");
	expect_text(f, "status", "QE        1\n");
	expect_text(f, "status", "SRP1      0\n");
	expect_text(f, "status", "%s", f->part->cmp ? "CMP       0\n" : "DRV       01\n");
}

FX_PARTS(config_debugfs, fx_any_part, FX_FAMILIES)

static struct gd25_sim_op first_sent(struct fx *f, const char *ops)
{
	struct gd25_sim_op op;

	for (int i = 0; gd25_sim_log(f->sim, i, &op); i++)
		if (fx_op_is(&op, ops))
			return op;

	KUNIT_FAIL_AND_ABORT(f->test, "%02Xh and its kind were not sent", (u8)*ops);
}

/* The files must describe what is on the bus. */
static void debugfs_has_stock_files(struct kunit *test)
{
	KUNIT_ASSERT_EQ(test, fx_small_sectors(test), 0);
	for (int lanes = 1; lanes <= 4; lanes *= 4) {
		struct fx *f = fx_start(test, FX_BOARD(.tx_lanes = lanes, .rx_lanes = lanes));
		struct gd25_sim_op read, program;

		fx_mark(f);
		fx_round_trip(f, 0, LEN);
		read = first_sent(f, OPS_READ);
		program = first_sent(f, OPS_PROGRAM);

		expect_text(f, "params", "%s\n", f->part->name);
		expect_text(f, "params", "%3ph", f->part->id);
		expect_text(f, "params", "256\n");
		expect_text(f, "params", "0x%02x\n", read.opcode);
		expect_text(f, "params", "0x%02x\n", program.opcode);
		expect_text(f, "capabilities", "1S-%uS-%uS", read.addr_lanes, read.data_lanes);
		expect_text(f, "capabilities", "0x%02x\n", read.opcode);
		expect_text(f, "capabilities", "0x%02x\n", program.opcode);
	}
}

FX_PARTS(debugfs_has_stock_files, fx_any_part, FX_FEW_PARTS)

static struct kunit_case debugfs_cases[] = {
	FX_CASE(config_debugfs),
	FX_CASE(debugfs_has_stock_files),
	{ }
};

static struct kunit_suite debugfs_suite = {
	.name = "gd25-debugfs",
	.test_cases = debugfs_cases,
};

kunit_test_suite(debugfs_suite);
