/* SPDX-License-Identifier: GPL-2.0 */
/* Sets of opcodes, as strings */
#ifndef GD25_KUNIT_OPCODES_H
#define GD25_KUNIT_OPCODES_H

#include <linux/spi/gd25-sim.h>
#include <linux/string.h>

#define OPS_READ	"\x03\x0b\x3b\x6b\xbb\xeb\x13\x0c\x3c\x6c\xbc\xec"
#define OPS_PROGRAM	"\x02\x32\x12\x34"
#define OPS_ERASE_4K	"\x20\x21"
#define OPS_ERASE_32K	"\x52\x5c"
#define OPS_ERASE_64K	"\xd8\xdc"
#define OPS_ERASE_CHIP	"\x60\xc7"
#define OPS_ERASE	"\x20\x21\x52\x5c\xd8\xdc\x60\xc7"
#define OPS_STATUS_READ	"\x05\x35\x15"
#define OPS_STATUS_WRITE "\x01\x31\x11"
#define OPS_SUSPEND	"\x75"
#define OPS_RESUME	"\x7a"
#define OPS_POWER_DOWN	"\xb9"

static inline bool fx_op_is(const struct gd25_sim_op *op, const char *ops)
{
	return op->opcode && strchr(ops, (char)op->opcode);
}

#endif /* GD25_KUNIT_OPCODES_H */
