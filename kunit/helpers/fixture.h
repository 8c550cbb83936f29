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

#include "choice.h"
#include "opcodes.h"

#define FX_DRIVER	"spi-nor-gd25"

#define FX_PAGE		256
#define FX_SUSPENDED	(GD25_SIM_ERASE_SUSPENDED | GD25_SIM_PROGRAM_SUSPENDED)

/**
 * struct fx - one chip; a case may have several
 * @test: the case
 * @part: what to expect of the chip
 * @sim: the chip
 * @stats: its live counters
 * @uid_len: the bytes in its unique ID. An untidy chip may have 8 where @part has none.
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
	u8 uid_len;
	struct spi_device *spi;
	struct mtd_info *mtd;
	struct rnd_state rnd;
	struct kmsg_dump_iter log;
};

/* fx_start(test, FX_BOARD(.addr3 = true, FX_PROPS(FX_NO_WP))) */
#define FX_BOARD(...)	(&(const struct gd25_sim_config){ __VA_ARGS__ })
#define FX_SINGLE	.tx_lanes = 1, .rx_lanes = 1
#define FX_DUAL		.tx_lanes = 2, .rx_lanes = 2
#define FX_PROPS(...)	.properties = (const struct property_entry[]){ __VA_ARGS__, { } }

#define FX_QPI		PROPERTY_ENTRY_BOOL("gigadevice,qpi")
#define FX_QUAD_PROGRAM	PROPERTY_ENTRY_BOOL("gigadevice,quad-program")
#define FX_VOLATILE	PROPERTY_ENTRY_BOOL("gigadevice,volatile-status")
#define FX_NO_WP	PROPERTY_ENTRY_BOOL("no-wp")

/*
 * Create a chip with no driver bound. @board may be NULL; its part is ignored,
 * it names the chip unless it has a modalias, and its busy times default to a
 * tenth of typical. The chip goes when the case ends, or at fx_destroy(), and
 * any violation then fails the case.
 *
 * The chip has the simulator's "untidy" option, with a mix that follows from
 * seed= and the part. gd25_sim_set_busy_us() gives an operation an exact time.
 */
struct fx *fx_create_part(struct kunit *test, const struct fx_part *part,
			  const struct gd25_sim_config *board);
struct fx *fx_create(struct kunit *test, const struct gd25_sim_config *board);
/* fx_create(), and a bind that must succeed */
struct fx *fx_start(struct kunit *test, const struct gd25_sim_config *board);
void fx_destroy(struct fx *f);
/*
 * Until the case ends, new chips have only the options that their board gives.
 * This also serves as a suite's .init.
 */
int fx_tidy_chips(struct kunit *test);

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

/* The first byte of the upper half, which is bank 1 on the 32 MiB parts */
static inline u32 fx_middle(struct fx *f)
{
	return f->part->size / 2;
}

static inline unsigned int fx_flags(struct fx *f)
{
	return fx_state(f).flags;
}

/* How many of @ops were sent since fx_mark() */
unsigned int fx_sent(struct fx *f, const char *ops);
/* Expects a chip that is awake, idle and as its boot ROM wants it. */
void fx_expect_released(struct fx *f);
/* Expects reads, writes and erases to work on both sides of the middle. */
void fx_expect_working(struct fx *f);

/*
 * A driver talks to a chip in the wrong mode until it notices a change. Those
 * violations do not count, from here until fx_end_excuse().
 */
void fx_excuse(struct fx *f);
void fx_end_excuse(struct fx *f);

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

#define FX_EXPECT_ARRAY(f, ofs, data, len)					\
do {										\
	struct fx *__f = (f);							\
										\
	KUNIT_EXPECT_TRUE(__f->test, fx_holds(__f, GD25_SIM_ARRAY, ofs, data, len)); \
} while (0)

#endif /* GD25_KUNIT_FIXTURE_H */
