/* SPDX-License-Identifier: GPL-2.0 */
/* Letting time pass, in any context that a request can come from. */
#ifndef __GD25_DELAY_H
#define __GD25_DELAY_H

#include <linux/irqflags.h>
#include <linux/ktime.h>

/* Up to this, a sleep would cost more CPU time than it saves. */
#define GD25_MAX_SPIN_US	5

/* pstore writes its records with interrupts off. The clock may then stand still too. */
static inline bool gd25_cannot_sleep(void)
{
	return irqs_disabled();
}

/* delay.c */
void gd25_spin(u32 us);
void gd25_delay_until(ktime_t end);
void gd25_delay(u32 us);
void gd25_delay_freezable(void);
u32 gd25_us_since(ktime_t start);

#endif /* __GD25_DELAY_H */
