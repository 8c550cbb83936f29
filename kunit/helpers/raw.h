/* SPDX-License-Identifier: GPL-2.0 */
/* The simulator's own suites talk to the chip directly, with no driver bound. */
#ifndef GD25_KUNIT_RAW_H
#define GD25_KUNIT_RAW_H

#include "fixture.h"

/* A quiet chip. Violations that no check has expected fail the case. */
struct fx *raw_create(struct kunit *test, const struct gd25_sim_config *board);
/* Checks the number of violations since the last call, and clears the counters. */
void raw_expect_violations(struct fx *f, u32 count, int line);

/* Returns whether the chip acted on the operation. */
bool raw_exec(struct fx *f, struct gd25_sim_op *op);
#define RAW(f, ...)	raw_exec(f, &(struct gd25_sim_op){ __VA_ARGS__ })
#define RAW_QPI		.cmd_lanes = 4, .addr_lanes = 4, .data_lanes = 4

/* These use one line, and 3 address bytes or as many as @addr needs. */
bool raw_cmd(struct fx *f, u8 opcode);
u8 raw_get(struct fx *f, u8 opcode);
bool raw_set(struct fx *f, u8 opcode, u32 value, unsigned int len);
/* 06h, then the command; the operation is left running. */
bool raw_change(struct fx *f, u8 opcode, u32 addr, const void *data, u32 len);
/* Does 0Bh read @data? */
bool raw_reads(struct fx *f, u32 addr, const void *data, u32 len);
/* Writes S15..S0 in the part's own way after @enable, and waits. */
bool raw_write_status(struct fx *f, u8 enable, u16 status);

#define RAW_EXPECT(f, condition)	KUNIT_EXPECT_TRUE((f)->test, condition)
#define RAW_EXPECT_EQ(f, a, b)		KUNIT_EXPECT_EQ((f)->test, a, b)
#define RAW_EXPECT_VIOLATIONS(f, n)	raw_expect_violations(f, n, __LINE__)

#endif /* GD25_KUNIT_RAW_H */
