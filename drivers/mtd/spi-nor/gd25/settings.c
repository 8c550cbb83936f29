// SPDX-License-Identifier: GPL-2.0
/* The fields of SR3 that the user can change: DRV, HOLD/RST and ADP. */

#include "hooks.h"
#include "status-write.h"

/**
 * gd25_setting_get() - read a field from the chip
 * @gd: the chip
 * @mask: the field, which is among the part's sr.settings
 * @value: receives it, shifted down
 *
 * Context: A whole request, with no lock held.
 * Return: 0 or a negative errno.
 */
int gd25_setting_get(struct gd25 *gd, u32 mask, unsigned int *value)
{
	u32 sr;
	int ret;

	ret = gd25_query(gd, &sr);
	if (ret)
		return ret;

	*value = (sr & mask) >> __ffs(mask);
	return 0;
}

/* The boot ROM uses the same controller, and might never read the chip again. */
static int gd25_apply_4_bytes(struct gd25_chip *chip, const struct gd25_edit *edit, u32 *sr)
{
	if (*sr & GD25_SR_ADP)
		return 0;

	if (!gd25_commands_can_send_4_bytes(chip)) {
		dev_warn(chip->bus.dev, "the controller cannot send 4 address bytes\n");
		return -EOPNOTSUPP;
	}

	*sr |= GD25_SR_ADP;
	return 0;
}

/**
 * gd25_setting_set() - change a field, stored or volatile as the user has chosen
 * @gd: the chip
 * @mask: the field, which is among the part's sr.settings
 * @value: fits into it
 *
 * Context: A whole request, with no lock held.
 * Return: 0, -EPERM if the status registers are guarded, -EOPNOTSUPP if the board
 * would not boot with @value, or another errno.
 */
int gd25_setting_set(struct gd25 *gd, u32 mask, unsigned int value)
{
	struct gd25_edit edit = {
		.mask = mask,
		.value = value << __ffs(mask),
		.must_store = mask,
		.store = !READ_ONCE(gd->chip.volatile_status),
	};

	if (mask == GD25_SR_ADP) {
		/* ADP acts only at power-up, when a volatile value is gone. */
		edit.store = true;
		if (value)
			edit.apply = gd25_apply_4_bytes;
	}

	return gd25_configure(gd, &edit);
}
