// SPDX-License-Identifier: GPL-2.0
/* Helpers of the simulator's own suites */

#include "raw.h"

struct fx *raw_create(struct kunit *test, const struct gd25_sim_config *board)
{
	struct fx *f = fx_create(test, board);

	gd25_sim_set_quiet(f->sim, true);
	gd25_sim_set_time_pct(f->sim, 100);

	return f;
}

void raw_expect_violations(struct fx *f, u32 count, int line)
{
	KUNIT_EXPECT_EQ_MSG(f->test, f->stats->violations, count, "at line %d; the last: %s",
			    line, f->stats->last_violation);
	gd25_sim_clear_stats(f->sim);
}

bool raw_exec(struct fx *f, struct gd25_sim_op *op)
{
	KUNIT_ASSERT_EQ(f->test, gd25_sim_exec(f->sim, op), 0);

	return !op->ignored;
}

bool raw_cmd(struct fx *f, u8 opcode)
{
	return RAW(f, .opcode = opcode);
}

u8 raw_get(struct fx *f, u8 opcode)
{
	u8 value;

	RAW(f, .opcode = opcode, .in = &value, .len = 1);

	return value;
}

bool raw_set(struct fx *f, u8 opcode, u32 value, unsigned int len)
{
	__le32 bytes = cpu_to_le32(value);

	return RAW(f, .opcode = opcode, .out = &bytes, .len = len);
}

bool raw_change(struct fx *f, u8 opcode, u32 addr, const void *data, u32 len)
{
	raw_cmd(f, 0x06);

	return RAW(f, .opcode = opcode, .addr = addr, .addr_bytes = addr < SZ_16M ? 3 : 4,
		   .out = data, .len = len);
}

bool raw_reads(struct fx *f, u32 addr, const void *data, u32 len)
{
	void *buf = fx_alloc(f, len);

	RAW(f, .opcode = 0x0b, .addr = addr, .addr_bytes = addr < SZ_16M ? 3 : 4,
	    .dummy_clocks = 8, .in = buf, .len = len);

	return !memcmp(buf, data, len);
}

bool raw_write_status(struct fx *f, u8 enable, u16 status)
{
	bool done;

	raw_cmd(f, enable);
	done = raw_set(f, 0x01, status, f->part->sr3 ? 1 : 2);
	gd25_sim_finish(f->sim);
	if (!f->part->sr3)
		return done;

	raw_cmd(f, enable);
	raw_set(f, 0x31, status >> 8, 1);
	gd25_sim_finish(f->sim);

	return done;
}
