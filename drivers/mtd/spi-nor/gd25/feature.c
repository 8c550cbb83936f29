// SPDX-License-Identifier: GPL-2.0
/* Keeps track of the features that the chip, the controller or the board rules out. */

#include "chip.h"

static const char * const gd25_feature_names[GD25_FEATURES] = {
	[GD25_SFDP] = "SFDP",
	[GD25_UNIQUE_ID] = "unique ID",
	[GD25_OTP] = "OTP",
	[GD25_OTP_LOCK] = "OTP lock",
	[GD25_SUSPEND] = "suspend",
	[GD25_LOCKING] = "locking",
	[GD25_MAPPED_READS] = "mapped reads",
	[GD25_IO_READS] = "I/O reads",
	[GD25_QUAD_READS] = "quad reads",
	[GD25_WIDE_READS] = "wide reads",
	[GD25_QUAD_PROGRAM] = "quad program",
	[GD25_QPI] = "QPI",
};

/**
 * gd25_disable() - do without a feature that the user does not expect
 * @chip: the chip
 * @feature: stays off until the device is unbound
 *
 * Context: Any.
 */
void gd25_disable(struct gd25_chip *chip, enum gd25_feature feature)
{
	set_bit(feature, &chip->features.disabled);
}

/**
 * gd25_withhold() - do without a feature that the user may miss
 * @chip: the chip
 * @feature: stays off until the device is unbound
 * @reason: a string constant for the log. It is dropped if the feature is off already.
 *
 * Context: Bus lock held, or probe before the MTD is registered.
 */
void gd25_withhold(struct gd25_chip *chip, enum gd25_feature feature, const char *reason)
{
	if (!gd25_offers(chip, feature))
		return;

	gd25_disable(chip, feature);
	chip->features.reasons[feature] = reason;
}

/**
 * gd25_log_withheld() - log one line that names what is withheld, if anything is
 * @chip: the chip
 *
 * Context: Probe, before the MTD is registered. It borrows the bus's buffer.
 */
void gd25_log_withheld(struct gd25_chip *chip)
{
	char *line = (char *)chip->bus.buf;
	const char *separator = "";
	enum gd25_feature feature;
	int len = 0;

	for (feature = 0; feature < GD25_FEATURES; feature++) {
		const char *reason = chip->features.reasons[feature];

		if (!reason)
			continue;

		len += scnprintf(line + len, GD25_BUF_SIZE - len, "%s%s (%s)", separator,
				 gd25_feature_names[feature], reason);
		separator = ", ";
	}

	if (len)
		dev_notice(chip->bus.dev, "withheld: %s\n", line);
}
