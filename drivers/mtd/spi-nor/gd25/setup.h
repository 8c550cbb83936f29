/* SPDX-License-Identifier: GPL-2.0 */
/* Takes a chip from an unknown state to the working one, and from there to the boot ROM's. */
#ifndef __GD25_SETUP_H
#define __GD25_SETUP_H

#include "chip.h"

struct gpio_desc;

/* wake.c */
int gd25_wake(struct gd25_chip *chip, u8 *id);

/* generation.c */
int gd25_choose_part(struct gd25_chip *chip, const struct gd25_part *named);

/* identify.c */
void gd25_pulse_reset(struct gpio_desc *reset);
int gd25_identify(struct gd25_chip *chip, struct gpio_desc *reset);

/* setup.c */
int gd25_setup_first(struct gd25_chip *chip);
int gd25_return_to_standby(struct gd25_chip *chip);
int gd25_recover(struct gd25_chip *chip);
int gd25_restore_boot_modes(struct gd25_chip *chip);

#endif /* __GD25_SETUP_H */
