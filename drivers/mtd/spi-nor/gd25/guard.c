// SPDX-License-Identifier: GPL-2.0
/* Status register protection: SRP0 and SRP1, which guard the lock bits themselves. */

#include "hooks.h"
#include "status-write.h"

/* While QE is set, the pin is a data line. */
static bool gd25_wp_pin_guards(const struct gd25_chip *chip, u32 sr)
{
	return chip->has_wp && (sr & GD25_SR_SRP0) && !(sr & GD25_SR_QE);
}

/**
 * gd25_guard_get() - ask the chip what guards its status registers
 * @gd: the chip
 * @guard: receives the guard that is in force
 *
 * Context: A whole request, with no lock held.
 * Return: 0 or a negative errno.
 */
int gd25_guard_get(struct gd25 *gd, enum gd25_guard *guard)
{
	bool srp0, srp1;
	u32 sr;
	int ret;

	ret = gd25_query(gd, &sr);
	if (ret)
		return ret;

	srp0 = sr & GD25_SR_SRP0;
	srp1 = sr & gd->chip.part->sr.srp1;

	if (srp1 && srp0)
		*guard = GD25_GUARD_PERMANENT;
	else if (srp1)
		*guard = GD25_GUARD_POWER_CYCLE;
	else if (gd25_wp_pin_guards(&gd->chip, sr))
		*guard = GD25_GUARD_WP_PIN;
	else
		*guard = GD25_GUARD_SOFTWARE;

	return 0;
}

static bool gd25_wp_pin_is_usable(const struct gd25_chip *chip)
{
	bool carries_data = chip->mode.sr_mask & GD25_SR_QE;

	return chip->has_wp && !chip->no_wp && !carries_data;
}

static int gd25_apply_wp_pin(struct gd25_chip *chip, const struct gd25_edit *edit, u32 *sr)
{
	if (!gd25_wp_pin_is_usable(chip)) {
		dev_warn(chip->bus.dev,
			 "WP# protects nothing here: it carries data, or there is no such pin\n");
		return -EOPNOTSUPP;
	}

	*sr &= ~(GD25_SR_QE | chip->part->sr.srp1);
	*sr |= GD25_SR_SRP0;
	return 0;
}

/* Stored, SRP1 has to replace SRP0, whose guard would be missing after the power cycle. */
static int gd25_apply_stored_lock_down(struct gd25_chip *chip, const struct gd25_edit *edit,
				       u32 *sr)
{
	if (*sr & GD25_SR_SRP0) {
		dev_warn(chip->bus.dev,
			 "this chip cannot lock until a power cycle without losing SRP0\n");
		return -EBUSY;
	}

	return 0;
}

/* The same bit could be a different one-time bit on another generation. */
static int gd25_store_srp1(struct gd25 *gd, struct gd25_edit *edit)
{
	if (!gd25_offers(&gd->chip, GD25_OTP_LOCK)) {
		dev_warn(gd->chip.bus.dev,
			 "not storing SRP1 in a chip whose generation is unsure\n");
		return -EOPNOTSUPP;
	}

	edit->store = true;
	return gd25_configure(gd, edit);
}

static int gd25_guard_by_software(struct gd25 *gd)
{
	struct gd25_edit edit = {
		.mask = GD25_SR_SRP0 | gd->chip.part->sr.srp1,
		.store = !READ_ONCE(gd->chip.volatile_status),
	};

	return gd25_configure(gd, &edit);
}

static int gd25_guard_by_wp_pin(struct gd25 *gd)
{
	struct gd25_edit edit = {
		.apply = gd25_apply_wp_pin,
		.must_store = GD25_SR_QE | GD25_SR_SRP0,
		.store = !READ_ONCE(gd->chip.volatile_status),
	};

	return gd25_configure(gd, &edit);
}

/* The write is volatile wherever it can be, which leaves a stored SRP0 for the next power-up. */
static int gd25_guard_until_power_cycle(struct gd25 *gd)
{
	const struct gd25_part *part = gd->chip.part;
	struct gd25_edit edit = {
		.mask = GD25_SR_SRP0 | part->sr.srp1,
		.value = part->sr.srp1,
		.once = part->sr.srp1,
	};

	if (!part->no_volatile)
		return gd25_configure(gd, &edit);

	edit.apply = gd25_apply_stored_lock_down;
	return gd25_store_srp1(gd, &edit);
}

static int gd25_guard_permanently(struct gd25 *gd)
{
	const struct gd25_part *part = gd->chip.part;
	struct gd25_edit edit = {
		.mask = GD25_SR_SRP0 | part->sr.srp1,
		.value = GD25_SR_SRP0 | part->sr.srp1,
		.once = part->sr.srp1,
		.must_store = gd25_writable_bits(part),
	};

	if (!IS_ENABLED(CONFIG_MTD_SPI_NOR_GD25_PERMANENT_LOCK)) {
		dev_warn(gd->chip.bus.dev,
			 "a permanent lock needs CONFIG_MTD_SPI_NOR_GD25_PERMANENT_LOCK\n");
		return -EOPNOTSUPP;
	}

	return gd25_store_srp1(gd, &edit);
}

/**
 * gd25_guard_set() - choose what guards the status registers
 * @gd: the chip
 * @guard: the new guard
 *
 * Context: A whole request, with no lock held.
 * Return: 0, -EOPNOTSUPP if the chip, the board or the build rules @guard out, -EPERM
 * if the guard in force refuses it, -EBUSY if it would cost a lock, or another errno.
 */
int gd25_guard_set(struct gd25 *gd, enum gd25_guard guard)
{
	switch (guard) {
	case GD25_GUARD_SOFTWARE:
		return gd25_guard_by_software(gd);
	case GD25_GUARD_WP_PIN:
		return gd25_guard_by_wp_pin(gd);
	case GD25_GUARD_POWER_CYCLE:
		return gd25_guard_until_power_cycle(gd);
	case GD25_GUARD_PERMANENT:
		return gd25_guard_permanently(gd);
	}

	return -EINVAL;
}
