// SPDX-License-Identifier: GPL-2.0
/* The fixture of every suite */

#include <kunit/resource.h>
#include <linux/module.h>
#include <linux/slab.h>

#include "fixture.h"

#define FX_MAX_MTDS	32

/* The name of a resource that marks a case as one with tidy chips */
static const char fx_tidy_mark[] = "tidy chips";

static bool fx_is_tidy(struct kunit *test)
{
	struct kunit_resource *mark = kunit_find_named_resource(test, fx_tidy_mark);

	if (!mark)
		return false;

	kunit_put_resource(mark);
	return true;
}

int fx_tidy_chips(struct kunit *test)
{
	struct kunit_resource *mark;

	mark = kunit_alloc_and_get_resource(test, NULL, NULL, GFP_KERNEL, NULL);
	KUNIT_ASSERT_NOT_NULL(test, mark);
	mark->name = fx_tidy_mark;
	kunit_put_resource(mark);

	return 0;
}

static u8 fx_uid_len(struct fx *f)
{
	u8 id[GD25_SIM_UID_LEN];

	gd25_sim_peek(f->sim, GD25_SIM_UID, 0, id, sizeof(id));
	if (!memchr_inv(id + sizeof(id) / 2, 0xff, sizeof(id) / 2))
		return sizeof(id) / 2;
	if (f->part->no_uid)
		return 0;

	return sizeof(id);
}

static void fx_check_violations(struct fx *f)
{
	KUNIT_EXPECT_EQ_MSG(f->test, f->stats->violations, 0, "the last, with seed=%u: %s",
			    fx_seed, f->stats->last_violation);
}

static void fx_skip_log(struct fx *f)
{
	kmsg_dump_rewind(&f->log);
	f->log.cur_seq = f->log.next_seq;
}

static void fx_release(void *data)
{
	struct fx *f = data;

	/* What the driver does on its way out counts too. */
	gd25_sim_set_hook(f->sim, NULL, NULL);
	gd25_sim_remove_device(f->sim);
	fx_check_violations(f);
	gd25_sim_destroy(f->sim);
}

struct fx *fx_create_part(struct kunit *test, const struct fx_part *part,
			  const struct gd25_sim_config *board)
{
	struct fx *f = kunit_kzalloc(test, sizeof(*f), GFP_KERNEL);
	struct gd25_sim_config config = { };

	KUNIT_ASSERT_NOT_NULL(test, f);
	f->test = test;
	f->part = part;
	prandom_seed_state(&f->rnd, (u64)fx_seed << 8 | part->model);
	fx_skip_log(f);

	if (board)
		config = *board;
	config.part = part->model;
	if (!fx_is_tidy(test))
		config.untidy = true;
	if (!config.time_pct)
		config.time_pct = 10;
	if (!config.seed)
		config.seed = prandom_u32_state(&f->rnd);
	/* No driver has this name, so the device waits for fx_bind(). */
	if (!config.driver)
		config.driver = "none";

	f->sim = gd25_sim_create(&config);
	KUNIT_ASSERT_NOT_ERR_OR_NULL(test, f->sim);
	f->stats = gd25_sim_stats(f->sim);
	if (!config.no_uid)
		f->uid_len = fx_uid_len(f);
	f->spi = gd25_sim_device(f->sim);
	KUNIT_ASSERT_EQ(test, kunit_add_action_or_reset(test, fx_release, f), 0);

	return f;
}

struct fx *fx_create(struct kunit *test, const struct gd25_sim_config *board)
{
	return fx_create_part(test, fx_part(test), board);
}

struct fx *fx_start(struct kunit *test, const struct gd25_sim_config *board)
{
	struct fx *f = fx_create(test, board);

	fx_rebind(f);
	return f;
}

void fx_destroy(struct fx *f)
{
	kunit_release_action(f->test, fx_release, f);
}

struct mtd_info *fx_find_mtd(struct fx *f, unsigned int nth)
{
	for (int i = 0; i < FX_MAX_MTDS; i++) {
		struct mtd_info *mtd = get_mtd_device(NULL, i);
		bool ours;

		if (IS_ERR(mtd))
			continue;
		ours = mtd_get_master(mtd)->dev.parent == &f->spi->dev;
		put_mtd_device(mtd);
		if (ours && !nth--)
			return mtd;
	}

	return NULL;
}

int fx_bind(struct fx *f)
{
	struct device_driver *driver = driver_find(FX_DRIVER, &spi_bus_type);
	struct mtd_info *mtd;
	int ret;

	f->spi = gd25_sim_device(f->sim);
	if (!driver || !f->spi) {
		KUNIT_FAIL(f->test, "the driver is not loaded, or the device is gone");
		return -ENOENT;
	}

	ret = device_driver_attach(driver, &f->spi->dev);
	if (ret)
		return ret;

	mtd = fx_find_mtd(f, 0);
	if (!mtd) {
		KUNIT_FAIL(f->test, "the probe succeeded, but there is no MTD");
		return -ENOENT;
	}
	f->mtd = mtd_get_master(mtd);

	return 0;
}

void fx_unbind(struct fx *f)
{
	f->spi = gd25_sim_device(f->sim);
	if (f->spi)
		device_release_driver(&f->spi->dev);
	f->mtd = NULL;
}

void fx_rebind(struct fx *f)
{
	fx_unbind(f);
	KUNIT_ASSERT_EQ(f->test, fx_bind(f), 0);
}

void fx_mark(struct fx *f)
{
	fx_check_violations(f);
	gd25_sim_clear_stats(f->sim);
	fx_skip_log(f);
}

bool fx_logged(struct fx *f, const char *text)
{
	struct kmsg_dump_iter iter = f->log;
	char line[320];
	size_t len;

	while (kmsg_dump_get_line(&iter, false, line, sizeof(line) - 1, &len)) {
		line[len] = '\0';
		if (strstr(line, dev_name(&f->spi->dev)) && strstr(line, text))
			return true;
	}

	return false;
}

struct gd25_sim_state fx_state(struct fx *f)
{
	struct gd25_sim_state state;

	gd25_sim_get_state(f->sim, &state);
	return state;
}

void fx_set_status(struct fx *f, u32 bits)
{
	gd25_sim_set_status(f->sim, f->part->delivered | bits);
}

void fx_expect_status(struct fx *f, u32 now, u32 stored, int line)
{
	const struct fx_part *part = f->part;
	u32 mask = SR_BP | SR_SRP0 | SR_QE | part->cmp | part->srp1 | fx_lock_bits(part) |
		   part->dc | part->config | (part->error_bits ? 0 : SR_WPS);
	struct gd25_sim_state state = fx_state(f);

	KUNIT_EXPECT_EQ_MSG(f->test, state.status & mask, part->delivered | now, "line %d", line);
	KUNIT_EXPECT_EQ_MSG(f->test, state.nv_status & mask, part->delivered | stored,
			    "line %d", line);
	KUNIT_EXPECT_FALSE_MSG(f->test, state.status & SR_WEL, "line %d", line);
}

u32 fx_changes(struct fx *f)
{
	const struct gd25_sim_stats *stats = f->stats;

	return stats->programs + stats->erases + stats->nv_writes + stats->volatile_writes;
}

static int fx_drop_hook(struct gd25_sim *sim, const struct gd25_sim_op *op, bool after, void *data)
{
	return !after && op->opcode == (uintptr_t)data ? GD25_SIM_DROP : 0;
}

void fx_drop_opcode(struct fx *f, u8 opcode)
{
	gd25_sim_set_hook(f->sim, fx_drop_hook, (void *)(uintptr_t)opcode);
}

unsigned int fx_sent(struct fx *f, const char *ops)
{
	unsigned int count = 0;

	while (*ops)
		count += f->stats->opcode[(u8)*ops++];

	return count;
}

void fx_excuse(struct fx *f)
{
	fx_mark(f);
	gd25_sim_set_quiet(f->sim, true);
}

void fx_end_excuse(struct fx *f)
{
	gd25_sim_clear_stats(f->sim);
	gd25_sim_set_quiet(f->sim, false);
}

int fx_read(struct fx *f, u32 ofs, size_t len, void *buf)
{
	size_t done;
	int ret = mtd_read(f->mtd, ofs, len, &done, buf);

	if (ret)
		return ret;
	if (done != len)
		return -EMSGSIZE;

	return 0;
}

int fx_write(struct fx *f, u32 ofs, size_t len, const void *buf)
{
	size_t done;
	int ret = mtd_write(f->mtd, ofs, len, &done, buf);

	if (ret)
		return ret;
	if (done != len)
		return -EMSGSIZE;

	return 0;
}

int fx_erase(struct fx *f, u32 ofs, u32 len)
{
	struct erase_info erase = { .addr = ofs, .len = len };

	return mtd_erase(f->mtd, &erase);
}

void *fx_alloc(struct fx *f, size_t len)
{
	void *buf = kunit_kzalloc(f->test, len, GFP_KERNEL);

	KUNIT_ASSERT_NOT_NULL(f->test, buf);
	return buf;
}

u8 *fx_random_data(struct fx *f, size_t len)
{
	u8 *buf = fx_alloc(f, len);

	prandom_bytes_state(&f->rnd, buf, len);
	return buf;
}

u32 fx_random_below(struct fx *f, u32 limit)
{
	return reciprocal_scale(prandom_u32_state(&f->rnd), limit);
}

u8 *fx_fill(struct fx *f, u32 ofs, size_t len)
{
	u8 *data = fx_random_data(f, len);

	KUNIT_ASSERT_EQ(f->test, gd25_sim_poke(f->sim, GD25_SIM_ARRAY, ofs, data, len), 0);
	return data;
}

bool fx_holds(struct fx *f, enum gd25_sim_space space, u32 ofs, const void *data, size_t len)
{
	u8 buf[512];

	for (size_t done = 0; done < len; done += sizeof(buf)) {
		size_t n = min(len - done, sizeof(buf));

		if (gd25_sim_peek(f->sim, space, ofs + done, buf, n))
			return false;
		if (data ? memcmp(buf, data + done, n) : !!memchr_inv(buf, 0xff, n))
			return false;
	}

	return true;
}

bool fx_reads(struct fx *f, u32 ofs, const void *data, size_t len)
{
	u8 *buf __free(kfree) = kzalloc(len, GFP_KERNEL);

	return buf && !fx_read(f, ofs, len, buf) && !memcmp(buf, data, len);
}

void fx_round_trip(struct fx *f, u32 ofs, size_t len)
{
	u32 start = round_down(ofs, f->mtd->erasesize);
	u32 end = round_up(ofs + len, f->mtd->erasesize);
	struct kunit *test = f->test;
	u8 *data = fx_fill(f, ofs, len);

	KUNIT_ASSERT_EQ_MSG(test, fx_erase(f, start, end - start), 0, "at %#x", ofs);
	KUNIT_EXPECT_TRUE_MSG(test, fx_holds(f, GD25_SIM_ARRAY, ofs, NULL, len), "at %#x", ofs);
	KUNIT_ASSERT_EQ_MSG(test, fx_write(f, ofs, len, data), 0, "at %#x", ofs);
	KUNIT_EXPECT_TRUE_MSG(test, fx_holds(f, GD25_SIM_ARRAY, ofs, data, len), "at %#x", ofs);
	KUNIT_EXPECT_TRUE_MSG(test, fx_reads(f, ofs, data, len), "at %#x", ofs);
	kunit_kfree(test, data);
}

bool fx_bootable(struct fx *f)
{
	return gd25_sim_boot_read(f->sim, NULL, 0);
}

void fx_expect_released(struct fx *f)
{
	KUNIT_EXPECT_EQ(f->test, fx_flags(f) & ~GD25_SIM_HIGH_PERF, 0);
	KUNIT_EXPECT_TRUE(f->test, fx_bootable(f));
	KUNIT_EXPECT_EQ(f->test, f->stats->torn, 0);
}

void fx_expect_working(struct fx *f)
{
	fx_round_trip(f, fx_middle(f) - 100, 200);
}

MODULE_DESCRIPTION("KUnit tests of the GD25 SPI NOR driver and its simulator");
MODULE_LICENSE("GPL");
