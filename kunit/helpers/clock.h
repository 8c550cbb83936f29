/* SPDX-License-Identifier: GPL-2.0 */
/* For cases that measure time. In a guest with one CPU, the clock counts instructions. */
#ifndef GD25_KUNIT_CLOCK_H
#define GD25_KUNIT_CLOCK_H

#include <linux/ktime.h>

static inline s64 fx_ms_since(ktime_t start)
{
	return ktime_ms_delta(ktime_get(), start);
}

#endif /* GD25_KUNIT_CLOCK_H */
