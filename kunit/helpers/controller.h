/* SPDX-License-Identifier: GPL-2.0 */
/* What the suites ask of the driver behind any controller */
#ifndef GD25_KUNIT_CONTROLLER_H
#define GD25_KUNIT_CONTROLLER_H

#include "fixture.h"

/* Features that a controller may cost */
#define CTL_UID		BIT(0)
#define CTL_OTP		BIT(1)
#define CTL_SUSPEND	BIT(2)
#define CTL_SFDP	BIT(3)

/* The features that @part has behind a controller without habits */
unsigned int ctl_features(struct kunit *test, const struct fx_part *part);

/* Binds to a chip that has data at its start, or to a blank one, where comparisons are blind. */
int ctl_bind(struct fx *f, bool blank);
/* Does the probe's one "withheld" line name @feature? A second such line fails the case. */
bool ctl_withheld(struct fx *f, const char *feature);

/* Erases, writes and reads of awkward shapes, judged from behind the bus */
void ctl_check_array(struct fx *f);
/* Each returns whether the feature is there. If so it must be right. */
bool ctl_check_uid(struct fx *f);
bool ctl_check_otp(struct fx *f);
/* Of the @features that the part has, exactly those in @lost must be gone, and logged. */
void ctl_check_extras(struct fx *f, unsigned int features, unsigned int lost);
/* Unbinds. The chip must be in a state that any bootloader can read. */
void ctl_check_left_clean(struct fx *f);
/* The probe must give -ENODEV, and leave chip and clock as they were. */
void ctl_check_declined(struct fx *f);

/* The operation on the wire that carries the most data when the driver reads the array */
struct gd25_sim_op ctl_read_op(struct fx *f);

#endif /* GD25_KUNIT_CONTROLLER_H */
