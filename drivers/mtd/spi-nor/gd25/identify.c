// SPDX-License-Identifier: GPL-2.0
/*
 * Finds the chip's row in the part table, without writing anything. A status
 * bit that is harmless on one generation is one-time on another.
 */

#include <linux/delay.h>
#include <linux/gpio/consumer.h>
#include <linux/property.h>
#include <linux/units.h>

#include "gd25.h"

#define GD25_SFDP_4_BYTE	0xff84
#define GD25_SFDP_VENDOR	0xffc8

#define GD25_BASIC1_DTR		BIT(19)
/* GigaDevice's own table, as inferred from the dumps of related parts */
#define GD25_VENDOR2_HOLD	BIT(1)
#define GD25_VENDOR3_BLOCK_LOCK	BIT(0)

/* Returns 1 if 15h gets an answer, 0 if the line stays idle, or an error. */
static int gd25_shows_sr3(struct gd25 *gd)
{
	int i, sr3, last = -1;

	for (i = 0; i < GD25_TRIES; i++) {
		sr3 = gd25_bus_read_reg(gd, GD25_CMD_RDSR3, 1);
		if (sr3 >= 0 && sr3 == last)
			return sr3 && sr3 != 0xff;
		last = sr3;
	}

	return sr3 < 0 ? sr3 : gd25_fault(gd, "no two status reads agree");
}

const char *gd25_refuse_q256(struct gd25 *gd)
{
	if (!gd->sfdp.basic)
		return "its SFDP is missing or unsound, so its generation is unknown";
	if (gd->sfdp.sign != GD25_SFDP_LATER)
		return "SFDP revision 1.0 means an older generation";

	return NULL;
}

const char *gd25_refuse_lq255(struct gd25 *gd)
{
	const __le32 *vendor = gd25_sfdp_table(gd, GD25_SFDP_VENDOR, 3);
	const char *why = gd25_refuse_q256(gd);
	int sr3;

	if (why)
		return why;
	if (!gd25_sfdp_table(gd, GD25_SFDP_4_BYTE, 2))
		return "it has no 4-byte opcodes, like the GD25LQ256D";
	if (le32_to_cpu(gd->sfdp.basic[0]) & GD25_BASIC1_DTR)
		return "it has DTR, like the GD25LQ256H";
	if (vendor && (!(le32_to_cpu(vendor[1]) & GD25_VENDOR2_HOLD) ||
		       (le32_to_cpu(vendor[2]) & GD25_VENDOR3_BLOCK_LOCK)))
		return "it has block locks or no HOLD#, like the GD25LB256F";

	/* This last test is unproven, so the board's word outranks it. */
	sr3 = gd25_part_by_name(gd->bus.mem->spi) == gd->part ? 0 : gd25_shows_sr3(gd);
	return sr3 > 0 ? "it has a third status register, like the GD25LE255E" : ERR_PTR(sr3);
}

void gd25_pulse_reset(struct gpio_desc *reset)
{
	gpiod_set_value_cansleep(reset, 1);
	fsleep(GD25_T_RST);
	gpiod_set_value_cansleep(reset, 0);
}

/* Some controllers keep the first rate that they use, so that is the board's if it can be. */
static int gd25_read_id(struct gd25 *gd, struct gpio_desc *reset, u8 *id)
{
	int ret = gd25_wake(gd, id);

	if ((ret ? ret == -ENODEV : !gd25_part_by_id(id)) &&
	    gd->bus.mem->spi->max_speed_hz > GD25_SAFE_MHZ * HZ_PER_MHZ &&
	    !gd25_bus_limit_clock(gd, GD25_SAFE_MHZ))
		ret = gd25_wake(gd, id);

	if (ret == -ENODEV && reset) {
		gd25_pulse_reset(reset);
		fsleep(GD25_T_RST_E);
		ret = gd25_wake(gd, id);
	}

	if (ret == -ENODEV)
		dev_err(gd->dev, "no chip answers (ID %*phN)\n", GD25_ID_LEN, id);

	return ret;
}

/* An upgrade must not take a chip that the stock driver had, unasked. */
static bool gd25_is_wanted(struct gd25 *gd, const struct gd25_part *named)
{
	struct spi_device *spi = gd->bus.mem->spi;

	return !gd->part->opt_in || READ_ONCE(gd25_param_all_parts) || gd25_has_override(spi) ||
	       (named && !memcmp(named->id, gd->part->id, GD25_ID_LEN)) ||
	       (strcmp(spi->modalias, "spi-nor") &&
		device_property_match_string(gd->dev, "compatible", "jedec,spi-nor") < 0);
}

/* The row that SFDP shows, or else the one that the board names and 15h bears out, or NULL */
static const struct gd25_part *gd25_find_generation(struct gd25 *gd, const struct gd25_part *named)
{
	bool ask_sr3 = !gd->sfdp.basic && gd->part->opt_in;
	const struct gd25_part *part, *found = NULL;
	int sr3 = ask_sr3 ? gd25_shows_sr3(gd) : 0;

	for (part = gd25_parts; part->name; part++) {
		bool fits = (part->signs & gd->sfdp.sign) || (part == named && !gd->sfdp.basic);

		if (ask_sr3 && sr3 != !!(gd25_status_bits(part) & GD25_SR3))
			fits = sr3 < 0 && part == named;
		/* Only an answer to 15h shows that a blank SFDP is the controller's fault. */
		if (ask_sr3 && sr3 <= 0 && gd->sfdp.sign == GD25_SFDP_BLANK)
			fits = fits && (part->signs & GD25_SFDP_BLANK);
		if (fits && !memcmp(part->id, gd->part->id, GD25_ID_LEN) &&
		    (!found || part == named))
			found = part;
	}

	return found;
}

/* Withholds what needs more evidence of the generation than there is. */
static void gd25_weigh_evidence(struct gd25 *gd, bool found, bool named)
{
	const struct gd25_part *part = gd->part;
	const char *unsure = part->unsure ? "the generation is unsure" : "there is no datasheet";

	if (!gd->sfdp.basic)
		gd25_withhold(gd, GD25_SFDP, gd->sfdp.data ? "it is unsound" :
			      gd->sfdp.sign == GD25_SFDP_UNREAD ? "it cannot be read" :
			      found && part->signs == GD25_SFDP_BLANK ? "" : "it reads blank");
	if (part->no_suspend)
		gd25_withhold(gd, GD25_SUSPEND, unsure);

	if (!part->otp.count) {
		gd25_withhold(gd, GD25_OTP, unsure);
		gd25_withhold(gd, GD25_OTP_LOCK, "");
	} else if (!found) {
		gd25_withhold(gd, GD25_OTP, "without SFDP this may be an older generation");
	} else if (part->opt_in && !named && (part->second_hand || !gd->sfdp.basic)) {
		gd25_withhold(gd, GD25_OTP_LOCK, "no compatible confirms the generation");
	}
}

static const char *gd25_check_chip(struct gd25 *gd, const struct gd25_part *named)
{
	const struct gd25_part *found;
	bool is_named;
	int ret;

	if (!gd25_is_wanted(gd, named))
		return "the board does not name it, and all_parts is off";

	ret = gd25_sfdp_read(gd);
	if (ret)
		return ERR_PTR(ret);
	if (gd->sfdp.basic && le32_to_cpu(gd->sfdp.basic[1]) != gd->part->size * BITS_PER_BYTE - 1)
		return "its SFDP gives another size";

	found = gd25_find_generation(gd, named);
	gd->part = found ?: gd->part;
	is_named = named && !strcmp(named->name, gd->part->name);
	if (named && !is_named)
		dev_warn(gd->dev, "found %s, expected %s\n", gd->part->name, named->name);

	gd25_weigh_evidence(gd, found, is_named);
	return gd->part->refuse ? gd->part->refuse(gd) : NULL;
}

static int gd25_limit_clock(struct gd25 *gd, const struct gd25_part *part)
{
	int ret = gd25_bus_limit_clock(gd, part->max_mhz);

	if (ret)
		dev_notice(gd->dev, "declining: the controller cannot slow down to a %s's %u MHz\n",
			   part->name, part->max_mhz);

	return ret;
}

/* Sets gd->part, or returns -ENODEV so that another driver may have the chip. */
int gd25_identify(struct gd25 *gd, struct gpio_desc *reset)
{
	const struct gd25_part *named = gd25_part_by_name(gd->bus.mem->spi), *part;
	u8 id[GD25_ID_LEN];
	const char *why;
	int ret;

	if (!gd25_bus_supports(gd, gd25_cmd(SPINOR_OP_RDCR, 0, 1), SPI_MEM_DATA_IN)) {
		dev_notice(gd->dev, "declining: the controller cannot send 35h\n");
		return -ENODEV;
	}

	ret = (named ? gd25_limit_clock(gd, named) : 0) ?: gd25_read_id(gd, reset, id);
	if (ret)
		return ret;

	part = gd25_part_by_id(id);
	if (!part) {
		dev_notice(gd->dev, "declining ID %*phN: not a supported part\n", GD25_ID_LEN, id);
		return -ENODEV;
	}

	ret = gd25_op_wait_idle(gd, false);
	if (ret)
		return ret;

	gd->part = part;
	why = gd25_check_chip(gd, named);
	if (IS_ERR_OR_NULL(why))
		return PTR_ERR_OR_ZERO(why) ?: gd25_limit_clock(gd, gd->part);

	dev_notice(gd->dev, "declining ID %*phN: %s%s: %s\n", GD25_ID_LEN, id,
		   part->refuse ? "not a " : "", part->name, why);
	return -ENODEV;
}
