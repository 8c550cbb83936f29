// SPDX-License-Identifier: GPL-2.0
/* What the suites ask of the driver behind any controller */

#include "controller.h"
#include "files.h"
#include "task.h"

/* Covers the addresses of all security registers */
#define CTL_BOOT_IMAGE	SZ_16K
#define CTL_LEN		700
#define CTL_KNOWN	BIT(7)

int ctl_bind(struct fx *f, bool blank)
{
	if (!blank)
		fx_fill(f, 0, CTL_BOOT_IMAGE);

	return fx_bind(f);
}

bool ctl_withheld(struct fx *f, const char *feature)
{
	struct kmsg_dump_iter iter = f->log;
	char *line = fx_alloc(f, SZ_1K), item[32];
	bool named = false;
	int lines = 0;
	size_t len;

	snprintf(item, sizeof(item), " %s (", feature);
	while (kmsg_dump_get_line(&iter, false, line, SZ_1K - 1, &len)) {
		line[len] = '\0';
		if (strstr(line, dev_name(&f->spi->dev)) && strstr(line, "withheld:")) {
			named = strstr(line, item);
			lines++;
		}
	}
	KUNIT_EXPECT_LE(f->test, lines, 1);

	return named;
}

void ctl_check_array(struct fx *f)
{
	static const u32 lens[] = { 1, 3, 4, 16, 17, 130 };
	u32 middle = f->part->size / 2, top = f->part->size - CTL_LEN;
	u8 *data = fx_fill(f, top, CTL_LEN);

	KUNIT_EXPECT_TRUE(f->test, fx_reads(f, top, data, CTL_LEN));
	for (int i = 0; i < ARRAY_SIZE(lens); i++)
		for (u32 ofs = 0; ofs < 4; ofs++)
			KUNIT_EXPECT_TRUE_MSG(f->test, fx_reads(f, top + ofs, data + ofs, lens[i]),
					      "%u bytes at %#x", lens[i], top + ofs);

	fx_round_trip(f, middle - 259, 259 + 131);
	/* The last bytes of this write are whole words, but not aligned any further. */
	fx_round_trip(f, middle + 4, 128);
}

static bool ctl_has_otp(struct fx *f)
{
	struct otp_info info[4];
	size_t len = 0;
	int ret;

	ret = mtd_get_user_prot_info(f->mtd, sizeof(info), &len, info);
	if (ret == -EOPNOTSUPP)
		return false;

	KUNIT_EXPECT_EQ(f->test, ret, 0);
	KUNIT_EXPECT_EQ(f->test, len, f->part->otp_count * sizeof(*info));

	return true;
}

static bool ctl_has_uid(struct fx *f)
{
	return fx_attr_mode(f, "gd25/unique_id") >= 0;
}

static unsigned int ctl_find_features(struct kunit *test, const struct fx_part *part)
{
	struct fx *f = fx_create_part(test, part, NULL);
	unsigned int features;

	fx_rebind(f);
	features = (ctl_has_uid(f) ? CTL_UID : 0) | (ctl_has_otp(f) ? CTL_OTP : 0) |
		   (ctl_withheld(f, "suspend") ? 0 : CTL_SUSPEND) | (part->gen_b ? 0 : CTL_SFDP);
	fx_destroy(f);

	KUNIT_EXPECT_EQ(test, !(features & CTL_UID), !f->uid_len);
	KUNIT_EXPECT_EQ(test, !!(features & CTL_OTP), fx_offers_otp(part));
	KUNIT_EXPECT_EQ(test, !!(features & CTL_SUSPEND), fx_offers_suspend(part));

	return features;
}

unsigned int ctl_features(struct kunit *test, const struct fx_part *part)
{
	/* By model. A probe is a large part of a case's time. */
	static u8 known[U8_MAX];

	if (!known[part->model])
		known[part->model] = ctl_find_features(test, part) | CTL_KNOWN;

	return known[part->model] & ~CTL_KNOWN;
}

bool ctl_check_uid(struct fx *f)
{
	u8 id[GD25_SIM_UID_LEN], *buf = fx_alloc(f, sizeof(id));
	char text[2 * sizeof(id) + 2];
	size_t len = 0;
	int ret = mtd_read_fact_prot_reg(f->mtd, 0, sizeof(id), &len, buf);

	if (!ctl_has_uid(f)) {
		KUNIT_EXPECT_EQ(f->test, ret, -EOPNOTSUPP);
		return false;
	}

	KUNIT_ASSERT_EQ(f->test, gd25_sim_peek(f->sim, GD25_SIM_UID, 0, id, sizeof(id)), 0);
	snprintf(text, sizeof(text), "%*phN\n", f->uid_len, id);
	KUNIT_EXPECT_STREQ(f->test, fx_attr(f, "gd25/unique_id"), text);
	KUNIT_EXPECT_EQ(f->test, ret, 0);
	KUNIT_EXPECT_EQ(f->test, len, f->uid_len);
	KUNIT_EXPECT_MEMEQ(f->test, buf, id, f->uid_len);

	return true;
}

bool ctl_check_otp(struct fx *f)
{
	u32 size = f->part->otp_size, total = fx_otp_total(f->part), at = size - 20;
	u8 *data = fx_random_data(f, 48), *buf = fx_alloc(f, 48);
	u8 *image = fx_fill(f, 0, CTL_BOOT_IMAGE);
	struct kunit *test = f->test;
	size_t len = 0;

	if (!ctl_has_otp(f)) {
		KUNIT_EXPECT_EQ(test, mtd_read_user_prot_reg(f->mtd, 0, 16, &len, buf),
				-EOPNOTSUPP);
		KUNIT_EXPECT_EQ(test, mtd_write_user_prot_reg(f->mtd, 0, 16, &len, data),
				-EOPNOTSUPP);
		KUNIT_EXPECT_TRUE(test, fx_holds(f, GD25_SIM_OTP, 0, NULL, total));
		return false;
	}

	KUNIT_EXPECT_EQ(test, mtd_write_user_prot_reg(f->mtd, at, 48, &len, data), 0);
	KUNIT_EXPECT_TRUE(test, fx_holds(f, GD25_SIM_OTP, at, data, 48));
	for (u32 skip = 0; skip < 2; skip++) {
		KUNIT_EXPECT_EQ(test, mtd_read_user_prot_reg(f->mtd, at + skip, 44, &len, buf), 0);
		KUNIT_EXPECT_MEMEQ(test, buf, data + skip, 44);
	}

	KUNIT_EXPECT_EQ(test, mtd_erase_user_prot_reg(f->mtd, 0, total), 0);
	KUNIT_EXPECT_TRUE(test, fx_holds(f, GD25_SIM_OTP, 0, NULL, total));
	KUNIT_EXPECT_TRUE(test, fx_holds(f, GD25_SIM_ARRAY, 0, image, CTL_BOOT_IMAGE));

	return true;
}

/* A read during an erase suspends it if @available, and otherwise waits for its end. */
static void ctl_check_suspend(struct fx *f, bool available)
{
	u8 *data = fx_fill(f, SZ_32K, CTL_LEN);
	struct fx_task *erase = fx_begin_erase(f, SZ_128K, SZ_4K);
	struct fx_task *read = fx_spawn(f, fx_task_read, SZ_32K, CTL_LEN, fx_alloc(f, CTL_LEN));

	if (available) {
		FX_WAIT(f, fx_done(read));
		KUNIT_EXPECT_FALSE(f->test, fx_done(erase));
	} else {
		KUNIT_EXPECT_TRUE(f->test, fx_blocks(read));
	}

	fx_end_erase(erase);
	KUNIT_EXPECT_EQ(f->test, fx_join(read), 0);
	KUNIT_EXPECT_MEMEQ(f->test, read->buf, data, CTL_LEN);
	KUNIT_EXPECT_EQ(f->test, f->stats->suspends > 0, available);
}

void ctl_check_extras(struct fx *f, unsigned int features, unsigned int lost)
{
	/* In the order of the bits */
	static const char * const names[] = { "unique ID", "OTP", "suspend", "SFDP" };
	unsigned int kept;

	/* Only SFDP vouches for a short unique ID. */
	if ((lost & CTL_SFDP) && f->uid_len < GD25_SIM_UID_LEN)
		lost |= CTL_UID;
	kept = features & ~lost;

	KUNIT_EXPECT_EQ(f->test, ctl_check_uid(f), !!(kept & CTL_UID));
	KUNIT_EXPECT_EQ(f->test, ctl_check_otp(f), !!(kept & CTL_OTP));
	ctl_check_suspend(f, kept & CTL_SUSPEND);
	for (int i = 0; i < ARRAY_SIZE(names); i++)
		if (features & BIT(i))
			KUNIT_EXPECT_EQ_MSG(f->test, ctl_withheld(f, names[i]), !!(lost & BIT(i)),
					    "%s", names[i]);
}

void ctl_check_left_clean(struct fx *f)
{
	fx_unbind(f);
	fx_expect_released(f);
}

void ctl_check_declined(struct fx *f)
{
	u32 hz = f->spi->max_speed_hz, status = fx_state(f).status;

	KUNIT_EXPECT_EQ(f->test, ctl_bind(f, false), -ENODEV);
	KUNIT_EXPECT_EQ(f->test, fx_changes(f), 0);
	KUNIT_EXPECT_EQ(f->test, fx_state(f).status, status);
	KUNIT_EXPECT_EQ(f->test, f->spi->max_speed_hz, hz);
	ctl_check_left_clean(f);
}

static int ctl_keep_longest(struct gd25_sim *sim, const struct gd25_sim_op *op, bool after,
			    void *data)
{
	struct gd25_sim_op *longest = data;

	/* The driver's own checks read registers, which have no address. */
	if (op->addr_bytes && op->len >= longest->len)
		*longest = *op;

	return 0;
}

struct gd25_sim_op ctl_read_op(struct fx *f)
{
	u8 *data = fx_fill(f, SZ_64K, SZ_1K);
	struct gd25_sim_op op = { };

	gd25_sim_set_hook(f->sim, ctl_keep_longest, &op);
	KUNIT_EXPECT_TRUE(f->test, fx_reads(f, SZ_64K, data, SZ_1K));
	gd25_sim_set_hook(f->sim, NULL, NULL);

	return op;
}
