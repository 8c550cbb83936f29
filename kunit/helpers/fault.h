/* SPDX-License-Identifier: GPL-2.0 */
/* Strikes the second operation of a request with a fault of the chip */
#ifndef GD25_KUNIT_FAULT_H
#define GD25_KUNIT_FAULT_H

#include "fixture.h"

/*
 * Both run a request of three pages or sectors, which must end with @error and
 * report the first as done. The erase needs fx_small_sectors().
 */
void fx_expect_write_error(struct fx *f, enum gd25_sim_fault fault, int error);
void fx_expect_erase_error(struct fx *f, enum gd25_sim_fault fault, int error);

#endif /* GD25_KUNIT_FAULT_H */
