/* SPDX-License-Identifier: GPL-2.0 */
/* Takes the place of the PM core and of a reboot */
#ifndef GD25_KUNIT_PM_H
#define GD25_KUNIT_PM_H

#include "task.h"

/* Runtime PM, without a delay */
void fx_allow_power_down(struct fx *f);

/* The callbacks of system sleep, in the order of the PM core */
int fx_system_suspend(struct fx *f);
int fx_system_resume(struct fx *f);
/* Both in turn, which must succeed */
void fx_system_sleep(struct fx *f, bool lose_power);
/* For fx_spawn() */
int fx_task_system_suspend(struct fx_task *task);

void fx_shutdown(struct fx *f);

#endif /* GD25_KUNIT_PM_H */
