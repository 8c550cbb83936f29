/* SPDX-License-Identifier: GPL-2.0 */
/* What the suites expect of each part */
#ifndef GD25_KUNIT_PARTS_H
#define GD25_KUNIT_PARTS_H

#include <linux/bits.h>
#include <linux/log2.h>
#include <linux/sizes.h>
#include <linux/spi/gd25-sim.h>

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

/* A part with another ID */
const struct fx_part *fx_other_part(const struct fx_part *part);

/* The lock bits of all security registers */
static inline u32 fx_lock_bits(const struct fx_part *part)
{
	return part->otp_lock[0] | part->otp_lock[1] | part->otp_lock[2];
}

/* The BP bits that protect the last @len bytes */
static inline u32 fx_top_bits(const struct fx_part *part, u32 len)
{
	return (ilog2(len / part->top_block) + 1) * SR_BP0;
}

/* Distinct ranges in the datasheet's protection table, not counting the empty one */
static inline int fx_range_count(const struct fx_part *part)
{
	if (!part->cmp)
		return 19;
	if (part->size == SZ_2M)
		return 35;

	return 39;
}

/* The bytes in all security registers */
static inline u32 fx_otp_total(const struct fx_part *part)
{
	return part->otp_count * part->otp_size;
}

/* The bytes that one 44h may erase. The GD25VE16C's datasheet leaves that open. */
static inline u32 fx_otp_erase_size(const struct fx_part *part)
{
	if (part->otp_lock[0] == part->otp_lock[1])
		return fx_otp_total(part);

	return part->otp_size;
}

/* Conditions on a part, for FX_PARTS() among others */

static inline bool fx_any_part(const struct fx_part *part)
{
	return true;
}

/* The driver takes these only when it is asked to. */
static inline bool fx_is_later(const struct fx_part *part)
{
	return part->model >= GD25_SIM_NUM_PARTS;
}

static inline bool fx_is_big(const struct fx_part *part)
{
	return part->size > SZ_16M;
}

static inline bool fx_has_qpi(const struct fx_part *part)
{
	return part->qpi;
}

static inline bool fx_has_sr3(const struct fx_part *part)
{
	return part->sr3;
}

static inline bool fx_has_adp(const struct fx_part *part)
{
	return part->config & SR_ADP;
}

static inline bool fx_has_hpm(const struct fx_part *part)
{
	return part->hpm;
}

static inline bool fx_has_error_bits(const struct fx_part *part)
{
	return part->error_bits;
}

static inline bool fx_has_uid(const struct fx_part *part)
{
	return !part->no_uid;
}

/* The WP# pin, and a QE bit that can be written */
static inline bool fx_has_wp(const struct fx_part *part)
{
	return !part->fixed_qe;
}

/* Volatile status bits, and with them a software reset and SFDP */
static inline bool fx_has_volatile(const struct fx_part *part)
{
	return !part->gen_b;
}

static inline bool fx_has_volatile_and_wp(const struct fx_part *part)
{
	return fx_has_volatile(part) && fx_has_wp(part);
}

/* Where no datasheet was at hand, the driver offers less than the chip may have. */
static inline bool fx_offers_suspend(const struct fx_part *part)
{
	return !(part->second_hand && part->gen_b);
}

static inline bool fx_offers_otp(const struct fx_part *part)
{
	return fx_offers_suspend(part) && part->model != GD25_SIM_Q16E;
}

static inline bool fx_has_volatile_and_otp(const struct fx_part *part)
{
	return fx_has_volatile(part) && fx_offers_otp(part);
}

#endif /* GD25_KUNIT_PARTS_H */
