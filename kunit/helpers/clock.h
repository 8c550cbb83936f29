/* SPDX-License-Identifier: GPL-2.0 */
/* For cases that measure time. In a guest with one CPU, the clock counts instructions. */
#ifndef GD25_KUNIT_CLOCK_H
#define GD25_KUNIT_CLOCK_H

#include <linux/ktime.h>

#include "fixture.h"

static inline s64 fx_ms_since(ktime_t start)
{
	return ktime_ms_delta(ktime_get(), start);
}

/* Erases the sector at @ofs, and returns the time that the chip needed. This takes the hook. */
u64 fx_erase_time_ns(struct fx *f, u32 ofs);

#endif /* GD25_KUNIT_CLOCK_H */
