/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The fixture of every suite: a simulated chip, and the real driver on it.
 *
 * Helpers that return an error code never abort the case, so other threads may
 * call them. The others belong to the case's own thread.
 */
#ifndef GD25_KUNIT_FIXTURE_H
#define GD25_KUNIT_FIXTURE_H

#include <kunit/test.h>
#include <linux/kmsg_dump.h>
#include <linux/mtd/mtd.h>
#include <linux/prandom.h>
#include <linux/property.h>
#include <linux/sizes.h>
#include <linux/spi/gd25-sim.h>
#include <linux/spi/spi.h>

#define FX_DRIVER	"spi-nor-gd25"

/* Status bits that all parts share, as S23..S0 */
#define SR_WIP		BIT(0)
#define SR_WEL		BIT(1)
#define SR_BP		GENMASK(6, 2)
#define SR_BP0		BIT(2)
#define SR_SRP0		BIT(7)
#define SR_QE		BIT(9)

/* Bits of the third register; fx_part.config says which a part has. */
#define SR_DC0		BIT(16)
#define SR_DC1		BIT(17)
#define SR_WPS		BIT(18)		/* GD25Q128C */
#define SR_LPE		BIT(18)		/* GD25Q127C */
#define SR_ADP		BIT(20)
#define SR_DRV		GENMASK(22, 21)
#define SR_HOLD_RST	BIT(23)

/* Parts that take much the same path through a driver */
enum fx_family {
	FX_FAMILY_BIG,		/* above 16 MiB */
	FX_FAMILY_QPI,		/* 01h with two bytes, and QPI */
	FX_FAMILY_SR3,		/* one command for each status register */
	FX_FAMILY_SMALL,	/* 01h with two bytes, and a lock bit at S10 */
	FX_FAMILY_B,		/* the B generation */
	FX_NUM_FAMILIES
};

/**
 * struct fx_part - what a datasheet says
 * @name: also the label of a case's run
 * @model: in the simulator
 * @family: for sampling
 * @id: JEDEC ID
 * @size: of the array
 * @max_hz: highest clock rate for status reads and a quad read, without A3h
 *	where that is optional
 * @delivered: status of a new chip
 * @config: the writable bits of the third status register, but WPS and LPE
 * @cmp: the CMP bit, if any
 * @srp1: the SRP1 bit
 * @dc: the bit that adds dummy clocks to BBh and EBh, if any
 * @top_block: bytes that BP0 alone protects, at the top of the array
 * @otp_count: number of security registers
 * @otp_size: size of each
 * @otp_lock: the lock bit of each
 * @otp_erase_all: 44h erases all of them
 * @qpi: has QPI mode
 * @sr3: has a third status register, and a command to write each
 * @fixed_qe: QE is always 1, and there is no WP# pin
 * @hpm: has High Performance Mode
 * @reset_pin: has RESET#
 * @error_bits: has PE and EE
 * @standard_srp1: SRP1 works without a special order
 * @no_uid: has no 4Bh
 * @no_wrap: has no 77h
 * @no_nested: takes no program during an erase suspend
 * @gen_b: has no 50h, 66h, 99h or 5Ah
 * @second_hand: no datasheet was at hand
 */
struct fx_part {
	const char *name;
	enum gd25_sim_part model;
	enum fx_family family;
	u8 id[3];
	u32 size;
	u32 max_hz;
	u32 delivered;
	u32 config;
	u32 cmp;
	u32 srp1;
	u32 dc;
	u32 top_block;
	u32 otp_count;
	u32 otp_size;
	u32 otp_lock[4];
	bool otp_erase_all;
	bool qpi;
	bool sr3;
	bool fixed_qe;
	bool hpm;
	bool reset_pin;
	bool error_bits;
	bool standard_srp1;
	bool no_uid;
	bool no_wrap;
	bool no_nested;
	bool gen_b;
	bool second_hand;
};

/* Indexed by model. The rows of look-alikes are empty. */
extern const struct fx_part fx_parts[];

/* The next row that is not empty; NULL starts and ends the list. */
const struct fx_part *fx_next_part(const struct fx_part *part);

/* The driver takes these only when it is asked to. */
static inline bool fx_is_later(const struct fx_part *part)
{
	return part->model >= GD25_SIM_NUM_PARTS;
}

/* Where no datasheet was at hand, the driver offers less than the chip may have. */
static inline bool offers_suspend(const struct fx_part *part)
{
	return !(part->second_hand && part->gen_b);
}

static inline bool offers_otp(const struct fx_part *part)
{
	return offers_suspend(part) && part->model != GD25_SIM_Q16E;
}

/*
 * Parameter generators. The first gives every part that is @wanted. The others
 * do so in a soak and for a case that is selected by name. Otherwise they give
 * one of each family between the two kernels, or one in all, and others to the
 * next case.
 */
const void *fx_every(const void *prev, char *desc, bool (*wanted)(const struct fx_part *part));
const void *fx_sample(const void *prev, char *desc, bool (*wanted)(const struct fx_part *part));
const void *fx_single(const void *prev, char *desc, bool (*wanted)(const struct fx_part *part));

/* Defines the generator @name for the parts for which @condition on "part" holds. */
#define FX_GENERATOR(name, pick, condition)				\
static inline bool name##_wanted(const struct fx_part *part)		\
{									\
	return condition;						\
}									\
static inline const void *(name)(const void *prev, char *desc)		\
{									\
	return pick(prev, desc, name##_wanted);				\
}

#define FX_PARTS(name, condition)	FX_GENERATOR(name, fx_sample, condition)

FX_GENERATOR(fx_each_part, fx_every, true);
FX_GENERATOR(fx_any_part, fx_single, true);
FX_PARTS(fx_all_parts, true);
FX_PARTS(fx_big_parts, part->size > SZ_16M);
FX_PARTS(fx_qpi_parts, part->qpi);
FX_PARTS(fx_wp_parts, !part->fixed_qe);
FX_PARTS(fx_sr3_parts, part->sr3);
FX_PARTS(fx_adp_parts, part->config & SR_ADP);
FX_PARTS(fx_error_parts, part->error_bits);
FX_PARTS(fx_uid_parts, !part->no_uid);
FX_PARTS(some_suspend_parts, offers_suspend(part));
FX_PARTS(some_otp_parts, offers_otp(part));
FX_PARTS(fx_volatile_parts, !part->gen_b);
FX_PARTS(volatile_otp_parts, !part->gen_b && offers_otp(part));
FX_PARTS(fx_volatile_wp_parts, !part->gen_b && !part->fixed_qe);

/* A case runs over the parts, or over those that have the feature. */
#define FX_CASE(fn)		KUNIT_CASE_PARAM(fn, fx_all_parts)
#define FX_CASE_EACH(fn)	KUNIT_CASE_PARAM(fn, fx_each_part)	/* never sampled */
#define FX_CASE_ANY(fn)		KUNIT_CASE_PARAM(fn, fx_any_part)	/* slow, and alike on all */
#define FX_CASE_BIG(fn)		KUNIT_CASE_PARAM(fn, fx_big_parts)	/* 32 MiB */
#define FX_CASE_QPI(fn)		KUNIT_CASE_PARAM(fn, fx_qpi_parts)
#define FX_CASE_WP(fn)		KUNIT_CASE_PARAM(fn, fx_wp_parts)	/* WP#, writable QE */
#define FX_CASE_SR3(fn)		KUNIT_CASE_PARAM(fn, fx_sr3_parts)
#define FX_CASE_ADP(fn)		KUNIT_CASE_PARAM(fn, fx_adp_parts)
#define FX_CASE_ERRORS(fn)	KUNIT_CASE_PARAM(fn, fx_error_parts)	/* PE and EE */
#define FX_CASE_UID(fn)		KUNIT_CASE_PARAM(fn, fx_uid_parts)
#define FX_CASE_SUSPEND(fn)	KUNIT_CASE_PARAM(fn, some_suspend_parts)
#define FX_CASE_OTP(fn)		KUNIT_CASE_PARAM(fn, some_otp_parts)
#define FX_CASE_VOLATILE(fn)	KUNIT_CASE_PARAM(fn, fx_volatile_parts)	/* 50h, reset, SFDP */
#define FX_CASE_VOLATILE_WP(fn)	KUNIT_CASE_PARAM(fn, fx_volatile_wp_parts)

static inline const struct fx_part *fx_part(struct kunit *test)
{
	return test->param_value;
}

/* A part with another ID */
const struct fx_part *fx_other_part(const struct fx_part *part);

/* The lock bits of all security registers */
static inline u32 fx_lock_bits(const struct fx_part *part)
{
	return part->otp_lock[0] | part->otp_lock[1] | part->otp_lock[2];
}

/* Distinct ranges in the datasheet's protection table, not counting the empty one */
static inline int fx_range_count(const struct fx_part *part)
{
	return !part->cmp ? 19 : part->size == SZ_2M ? 35 : 39;
}

/* The bytes that one 44h may erase. The GD25VE16C's datasheet leaves that open. */
static inline u32 fx_otp_erase_size(const struct fx_part *part)
{
	return part->otp_size * (part->otp_lock[0] == part->otp_lock[1] ? part->otp_count : 1);
}

/* Module parameters seed= and soak=; soak is 0 in a quick run. */
extern unsigned int fx_seed;
extern unsigned int fx_soak;

/**
 * struct fx - one chip; a case may have several
 * @test: the case
 * @part: what to expect of the chip
 * @sim: the chip
 * @stats: its live counters
 * @spi: its device
 * @mtd: the whole chip, while bound. No reference is held.
 * @rnd: seeded from seed= and the part
 * @log: where fx_logged() starts to look
 */
struct fx {
	struct kunit *test;
	const struct fx_part *part;
	struct gd25_sim *sim;
	const struct gd25_sim_stats *stats;
	struct spi_device *spi;
	struct mtd_info *mtd;
	struct rnd_state rnd;
	struct kmsg_dump_iter log;
};

/* fx_start(test, FX_BOARD(.addr3 = true, FX_PROPS(PROPERTY_ENTRY_BOOL("no-wp")))) */
#define FX_BOARD(...)	(&(const struct gd25_sim_config){ __VA_ARGS__ })
#define FX_SINGLE	.tx_lanes = 1, .rx_lanes = 1
#define FX_DUAL		.tx_lanes = 2, .rx_lanes = 2
#define FX_PROPS(...)	.properties = (const struct property_entry[]){ __VA_ARGS__, { } }

/*
 * Create a chip with no driver bound. @board may be NULL; its part is ignored,
 * it names the chip unless it has a modalias, and its busy times default to a
 * tenth of typical. The chip goes when the case ends, or at fx_destroy(), and
 * any violation then fails the case.
 */
struct fx *fx_create_part(struct kunit *test, const struct fx_part *part,
			  const struct gd25_sim_config *board);
struct fx *fx_create(struct kunit *test, const struct gd25_sim_config *board);
/* fx_create(), and a bind that must succeed */
struct fx *fx_start(struct kunit *test, const struct gd25_sim_config *board);
void fx_destroy(struct fx *f);

/* Returns the result of the probe. */
int fx_bind(struct fx *f);
void fx_unbind(struct fx *f);
/* Unbinds if bound; the bind must succeed. */
void fx_rebind(struct fx *f);
/* The chip's @nth registered MTD, or NULL. No reference is held. */
struct mtd_info *fx_find_mtd(struct fx *f, unsigned int nth);

/* Checks for violations, then clears counters and traffic, and skips the log so far. */
void fx_mark(struct fx *f);
/* Has a kernel message about this device held @text since creation or fx_mark()? */
bool fx_logged(struct fx *f, const char *text);
struct gd25_sim_state fx_state(struct fx *f);
/* Sets both copies of the status to that of a new chip, plus @bits. */
void fx_set_status(struct fx *f, u32 bits);
/* Both copies of the writable status bits must be those of a new chip, plus these. */
#define FX_EXPECT_STATUS(f, now, stored) fx_expect_status(f, now, stored, __LINE__)
void fx_expect_status(struct fx *f, u32 now, u32 stored, int line);
/* Programs, erases and status writes that the chip has begun */
u32 fx_changes(struct fx *f);

/* From now on the chip misses each @opcode. This takes the simulator's hook. */
void fx_drop_opcode(struct fx *f, u8 opcode);

/* A success that moved fewer than @len bytes is -EMSGSIZE. */
int fx_read(struct fx *f, u32 ofs, size_t len, void *buf);
int fx_write(struct fx *f, u32 ofs, size_t len, const void *buf);
int fx_erase(struct fx *f, u32 ofs, u32 len);

/* Buffers last until the case ends. */
void *fx_alloc(struct fx *f, size_t len);
u8 *fx_random_data(struct fx *f, size_t len);
u32 fx_random_below(struct fx *f, u32 limit);
/* Stores random data in the array, behind the bus, and returns it. */
u8 *fx_fill(struct fx *f, u32 ofs, size_t len);

/* Does the chip, seen from behind the bus, hold @data? NULL stands for ff. */
bool fx_holds(struct fx *f, enum gd25_sim_space space, u32 ofs, const void *data, size_t len);
/* Does the driver read @data? */
bool fx_reads(struct fx *f, u32 ofs, const void *data, size_t len);
/* Erases the blocks under a range, writes it and reads it, checking the chip at each step. */
void fx_round_trip(struct fx *f, u32 ofs, size_t len);
/* Would a boot ROM's 03h at address 0 read the start of the chip? */
bool fx_bootable(struct fx *f);

/*
 * Files under the SPI device in sysfs, such as "gd25/unique_id". Reading
 * returns the length and adds a NUL; writing returns 0.
 */
ssize_t fx_attr_read(struct fx *f, const char *name, char *buf, size_t size);
int fx_attr_write(struct fx *f, const char *name, const char *text);
/* The file's text; it must be readable. */
const char *fx_attr(struct fx *f, const char *name);
/* The file's permission bits, or an error code */
int fx_attr_mode(struct fx *f, const char *name);
/* The text of one of the driver's debugfs files */
const char *fx_debugfs(struct fx *f, const char *name);

/* Reads the file at @path and adds a NUL. Returns the length. */
ssize_t fx_read_file(const char *path, char *buf, size_t size);
int fx_write_file(const char *path, const char *text);

/* Sets a parameter of the driver until the case ends. */
int fx_set_param(struct kunit *test, const char *name, const char *value);

/* Until the case ends, the driver takes later parts that the board does not name. */
static inline int fx_take_all_parts(struct kunit *test)
{
	return fx_set_param(test, "all_parts", "Y");
}

#endif /* GD25_KUNIT_FIXTURE_H */
