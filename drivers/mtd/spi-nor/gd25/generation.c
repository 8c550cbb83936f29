// SPDX-License-Identifier: GPL-2.0
/*
 * Chooses among the rows that have the chip's ID, without writing anything. A
 * status bit that is harmless on one generation is one-time on another.
 */

#include <linux/property.h>

#include "compat.h"
#include "params.h"
#include "setup.h"

/* What 15h has shown of a third status register */
enum gd25_sr3 {
	GD25_SR3_NOT_ASKED,
	GD25_SR3_UNREADABLE,
	GD25_SR3_ABSENT,
	GD25_SR3_PRESENT,
};

static int gd25_decline(struct gd25_chip *chip, const char *reason)
{
	const struct gd25_part *part = chip->part;

	dev_notice(chip->bus.dev, "declining ID %*phN: %s%s: %s\n", GD25_ID_LEN, part->id,
		   part->lookalikes ? "not a " : "", part->name, reason);
	return -ENODEV;
}

/* Reads until two reads in a row agree. A chip that lacks 15h leaves the line idle. */
static int gd25_detect_sr3(struct gd25_bus *bus, bool *present)
{
	bool have_previous = false;
	u8 previous = 0;
	int i, ret;
	u8 sr3;

	for (i = 0; i < GD25_TRIES; i++) {
		ret = gd25_bus_read_reg(bus, GD25_CMD_RDSR3, &sr3, sizeof(sr3));
		if (ret) {
			have_previous = false;
			continue;
		}

		if (have_previous && sr3 == previous) {
			*present = !gd25_is_idle_level(sr3);
			return 0;
		}

		previous = sr3;
		have_previous = true;
	}

	if (ret)
		return ret;

	return gd25_fault(bus, "no two status reads agree");
}

/* Only an opt-in part without sound SFDP needs this evidence, and can do without it. */
static enum gd25_sr3 gd25_gather_sr3(struct gd25_chip *chip)
{
	bool present = false;
	int ret;

	if (!chip->part->opt_in || chip->sfdp.basic)
		return GD25_SR3_NOT_ASKED;

	ret = gd25_detect_sr3(&chip->bus, &present);
	if (ret)
		return GD25_SR3_UNREADABLE;

	return present ? GD25_SR3_PRESENT : GD25_SR3_ABSENT;
}

static bool gd25_board_says_spi_nor(struct spi_device *spi)
{
	if (!strcmp(spi->modalias, "spi-nor"))
		return true;

	return device_property_match_string(&spi->dev, "compatible", "jedec,spi-nor") >= 0;
}

/* An upgrade must not take a chip that the stock driver had, unasked. */
static bool gd25_is_wanted(struct gd25_chip *chip, const struct gd25_part *named)
{
	struct spi_device *spi = chip->bus.mem->spi;

	if (!chip->part->opt_in || READ_ONCE(gd25_param_all_parts))
		return true;
	if (gd25_has_override(spi))
		return true;
	if (named && gd25_part_has_id(named, chip->part->id))
		return true;

	return !gd25_board_says_spi_nor(spi);
}

static bool gd25_sfdp_gives_other_size(const struct gd25_chip *chip)
{
	u32 last_bit;

	if (!chip->sfdp.basic)
		return false;

	last_bit = le32_to_cpu(chip->sfdp.basic[GD25_DWORD(2)]);
	return last_bit != chip->part->size * BITS_PER_BYTE - 1;
}

/* Without sound SFDP, the board's word is taken. */
static bool gd25_fits_sfdp(const struct gd25_sfdp *sfdp, const struct gd25_part *part,
			   bool is_named)
{
	if (part->sfdp_kinds & sfdp->kind)
		return true;

	return is_named && !sfdp->basic;
}

/* @is_named says that the board names this very row. */
static bool gd25_fits(const struct gd25_sfdp *sfdp, enum gd25_sr3 sr3, const struct gd25_part *part,
		      bool is_named)
{
	bool wrongly_blank = sfdp->kind == GD25_SFDP_BLANK && !(part->sfdp_kinds & GD25_SFDP_BLANK);
	bool fits_sfdp = gd25_fits_sfdp(sfdp, part, is_named);

	/* Only an answer to 15h shows that a blank SFDP is the controller's fault. */
	switch (sr3) {
	case GD25_SR3_NOT_ASKED:
		return fits_sfdp;
	case GD25_SR3_UNREADABLE:
		return is_named && !wrongly_blank;
	case GD25_SR3_ABSENT:
		return fits_sfdp && !gd25_has_sr3(part) && !wrongly_blank;
	case GD25_SR3_PRESENT:
		return fits_sfdp && gd25_has_sr3(part);
	}

	return false;
}

/* Returns the row that the board names if it fits, or else the first that does, or NULL. */
static const struct gd25_part *gd25_find_generation(struct gd25_chip *chip,
						    const struct gd25_part *named)
{
	enum gd25_sr3 sr3 = gd25_gather_sr3(chip);
	const struct gd25_part *first = NULL;
	const struct gd25_part *part;

	for (part = gd25_parts; part->name; part++) {
		if (!gd25_part_has_id(part, chip->part->id))
			continue;
		if (!gd25_fits(&chip->sfdp, sr3, part, part == named))
			continue;

		if (part == named)
			return part;
		if (!first)
			first = part;
	}

	return first;
}

static void gd25_withhold_sfdp(struct gd25_chip *chip, bool is_found)
{
	const struct gd25_sfdp *sfdp = &chip->sfdp;
	bool part_has_none = is_found && chip->part->sfdp_kinds == GD25_SFDP_BLANK;

	if (sfdp->data)
		gd25_withhold(chip, GD25_SFDP, "it is unsound");
	else if (sfdp->kind == GD25_SFDP_UNREAD)
		gd25_withhold(chip, GD25_SFDP, "it cannot be read");
	else if (part_has_none)
		gd25_disable(chip, GD25_SFDP);
	else
		gd25_withhold(chip, GD25_SFDP, "it reads blank");
}

/* One-time bits need the board's word, unless SFDP shows a generation with a datasheet. */
static bool gd25_otp_lock_needs_name(const struct gd25_chip *chip)
{
	return chip->part->opt_in && (chip->part->second_hand || !chip->sfdp.basic);
}

/* Withholds what needs more evidence of the generation than there is. */
static void gd25_withhold_uncertain(struct gd25_chip *chip, bool is_found, bool is_named)
{
	const struct gd25_part *part = chip->part;
	const char *reason = part->unsure ? "the generation is unsure" : "there is no datasheet";

	if (!chip->sfdp.basic)
		gd25_withhold_sfdp(chip, is_found);
	if (part->no_suspend)
		gd25_withhold(chip, GD25_SUSPEND, reason);

	if (!part->otp.count) {
		gd25_withhold(chip, GD25_OTP, reason);
		gd25_disable(chip, GD25_OTP_LOCK);
	} else if (!is_found) {
		gd25_withhold(chip, GD25_OTP, "without SFDP this may be an older generation");
	} else if (!is_named && gd25_otp_lock_needs_name(chip)) {
		gd25_withhold(chip, GD25_OTP_LOCK, "no compatible confirms the generation");
	}
}

static int gd25_rule_out_lookalikes(struct gd25_chip *chip, bool is_named)
{
	const char *reason = gd25_lookalike_reason(chip->part, &chip->sfdp);
	bool has_sr3 = false;
	int ret;

	if (reason)
		return gd25_decline(chip, reason);

	/* The test for a GD25LE255E is unproven, so the board's word outranks it. */
	if (!(chip->part->lookalikes & GD25_LIKE_LE255E) || is_named)
		return 0;

	ret = gd25_detect_sr3(&chip->bus, &has_sr3);
	if (ret)
		return ret;
	if (has_sr3)
		return gd25_decline(chip, "it has a third status register, like the GD25LE255E");

	return 0;
}

/**
 * gd25_choose_part() - read SFDP, and narrow @chip->part down to the chip's generation
 * @chip: an idle chip, whose part is the row from gd25_part_by_id()
 * @named: the row that the board names, or NULL
 *
 * Context: Bus lock held.
 * Return: 0, -ENODEV if the chip is declined, -ENOMEM, or -EIO after a fault.
 */
int gd25_choose_part(struct gd25_chip *chip, const struct gd25_part *named)
{
	const struct gd25_part *found;
	bool is_named;
	int ret;

	if (!gd25_is_wanted(chip, named))
		return gd25_decline(chip, "the board does not name it, and all_parts is off");

	ret = gd25_sfdp_read(&chip->bus, &chip->sfdp);
	if (ret)
		return ret;

	/* A chip that is busy for another master gives a blank SFDP too. */
	if (chip->sfdp.kind == GD25_SFDP_BLANK) {
		ret = gd25_status_check_id(chip);
		if (ret)
			return ret;
	}

	if (gd25_sfdp_gives_other_size(chip))
		return gd25_decline(chip, "its SFDP gives another size");

	found = gd25_find_generation(chip, named);
	if (found)
		chip->part = found;

	is_named = named && !strcmp(named->name, chip->part->name);
	if (named && !is_named)
		dev_warn(chip->bus.dev, "found %s, expected %s\n", chip->part->name, named->name);

	gd25_withhold_uncertain(chip, !!found, is_named);
	return gd25_rule_out_lookalikes(chip, is_named);
}
