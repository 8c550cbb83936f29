/* SPDX-License-Identifier: GPL-2.0 */
/* Makes something happen at one bus operation */
#ifndef GD25_KUNIT_TRAP_H
#define GD25_KUNIT_TRAP_H

#include <linux/completion.h>

#include "fixture.h"

/**
 * struct fx_trap - something that happens once, at a bus operation
 * @ops: the opcodes that spring it
 * @skip: how many of them pass first
 * @after: it happens after the chip has seen the operation, not before
 * @action: runs in the driver's thread; an error fails the operation
 * @optional: the case may end without it; otherwise that fails the case
 * @line: where it was set
 * @f: the chip
 * @sprung: @action has been called
 * @release: lets fx_trap_park() return
 */
struct fx_trap {
	const char *ops;
	unsigned int skip;
	bool after;
	int (*action)(struct fx_trap *trap);
	bool optional;
	int line;
	struct fx *f;
	bool sprung;
	struct completion release;
};

/* Replaces any earlier trap. */
struct fx_trap *fx_set_trap(struct fx *f, const struct fx_trap *what);
#define FX_TRAP(f, ...)	fx_set_trap(f, &(const struct fx_trap){ .line = __LINE__, __VA_ARGS__ })

int fx_trap_fail(struct fx_trap *trap);
int fx_trap_drop(struct fx_trap *trap);
int fx_trap_finish(struct fx_trap *trap);
int fx_trap_park(struct fx_trap *trap);
/* The flash alone loses power for an instant. */
int fx_trap_dip(struct fx_trap *trap);

#endif /* GD25_KUNIT_TRAP_H */
