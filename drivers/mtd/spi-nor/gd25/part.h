/* SPDX-License-Identifier: GPL-2.0 */
/* What the datasheets say: the bits common to all parts, and how parts differ. */
#ifndef __GD25_PART_H
#define __GD25_PART_H

#include <linux/bits.h>
#include <linux/types.h>

#define GD25_ID_LEN		3
#define GD25_UNIQUE_ID_LEN	16
#define GD25_PAGE_SIZE		256

/* Opcodes that <linux/mtd/spi-nor.h> lacks */
#define GD25_CMD_WRSR3		0x11
#define GD25_CMD_RDSR3		0x15
#define GD25_CMD_WRSR2		0x31
#define GD25_CMD_ENTER_QPI	0x38
#define GD25_CMD_UNIQUE_ID	0x4b
#define GD25_CMD_VOLATILE_WREN	0x50
#define GD25_CMD_SUSPEND	0x75
#define GD25_CMD_WRAP		0x77
#define GD25_CMD_RESUME		0x7a
#define GD25_CMD_MAKER_ID	0x90
#define GD25_CMD_HPM		0xa3
#define GD25_CMD_RELEASE	0xab
#define GD25_CMD_POWER_DOWN	0xb9
#define GD25_CMD_READ_PARAMS	0xc0
#define GD25_CMD_WREAR		0xc5
#define GD25_CMD_RDEAR		0xc8
#define GD25_CMD_EXIT		0xff	/* from QPI or continuous read mode */

/* The status registers are one word, in which BIT(n) is the datasheets' Sn. */
#define GD25_SR1		GENMASK(7, 0)
#define GD25_SR2		GENMASK(15, 8)
#define GD25_SR3		GENMASK(23, 16)
#define GD25_SR_WIP		BIT(0)
#define GD25_SR_WEL		BIT(1)
#define GD25_SR_BP		GENMASK(6, 2)
#define GD25_SR_BP0		BIT(2)
#define GD25_SR_SRP0		BIT(7)
#define GD25_SR_QE		BIT(9)

/* Settings that a part has if they are in its sr.settings */
#define GD25_SR_ADP		BIT(20)
#define GD25_SR_DRV		GENMASK(22, 21)
#define GD25_SR_HOLD_RST	BIT(23)

/* The longest of any part, in microseconds: some apply before it is known. */
#define GD25_T_DP		50	/* entering or leaving deep power-down */
#define GD25_T_RST		100	/* reset when idle */
#define GD25_T_PUW		10000	/* power-up */
#define GD25_T_RST_E		30000	/* reset during an erase */

/* The clock rate that every part can take at 85 C */
#define GD25_SAFE_MHZ		80

enum gd25_op_type {
	GD25_OP_PROGRAM,
	GD25_OP_ERASE_4K,
	GD25_OP_ERASE_32K,
	GD25_OP_ERASE_64K,
	GD25_OP_ERASE_CHIP,
	GD25_OP_TYPES
};

/* What a chip's SFDP looks like, which tells generations apart */
enum gd25_sign {
	GD25_SFDP_UNREAD = BIT(0),	/* the read failed, or gave no sound table */
	GD25_SFDP_BLANK = BIT(1),
	GD25_SFDP_1_0 = BIT(2),
	GD25_SFDP_1_0_QPI = BIT(3),
	GD25_SFDP_LATER = BIT(4),
};

#define GD25_SFDP_SOUND		(GD25_SFDP_1_0 | GD25_SFDP_1_0_QPI | GD25_SFDP_LATER)

enum gd25_sr_write {
	GD25_WRITE_JOINT,	/* 01h takes SR1 and SR2; with one byte it clears bits of SR2 */
	GD25_WRITE_SPLIT,	/* 01h, 31h and 11h take one register each */
	GD25_WRITE_EITHER,	/* one of those, depending on the generation */
};

struct gd25;

/**
 * struct gd25_part - one row of the part table
 * @name: as in the compatible string
 * @refuse: returns why the chip is another part with this ID, NULL or an ERR_PTR()
 * @size: in bytes
 * @id: the JEDEC ID
 * @signs: the enum gd25_sign values that mean this row
 * @max_mhz: the highest clock rate
 * @read_mhz: the same for 03h
 * @io_read_mhz: the same for BBh and EBh, with DC clear and without A3h
 * @sr_write: an enum gd25_sr_write
 * @opt_in: left to the stock driver unless the user asks for it
 * @unsure: stands for several generations, so no compatible names it
 * @second_hand: written without a datasheet
 * @qe_fixed: QE is always set, and there is no WP# pin
 * @no_wrap: there is no 77h
 * @no_volatile: there is no 50h, or may be none
 * @no_suspend: there may be no 75h
 * @sr: status bits whose place differs; 0 if the part lacks the bit
 * @bp: how the BP bits spell a range
 * @otp: the security registers; none unless two sources agree on them
 * @qpi: the C0h settings, fewest dummy clocks first; empty without QPI
 * @typ_us: typical busy times
 */
struct gd25_part {
	const char *name;
	const char *(*refuse)(struct gd25 *gd);
	u32 size;
	u8 id[GD25_ID_LEN];
	u8 signs;
	u8 max_mhz;
	u8 read_mhz;
	u8 io_read_mhz;
	u8 sr_write;
	bool opt_in:1;
	bool unsure:1;
	bool second_hand:1;
	bool qe_fixed:1;
	bool no_wrap:1;
	bool no_volatile:1;
	bool no_suspend:1;
	struct {
		u16 cmp;
		u16 srp1;
		u16 lb;		/* one bit a register, or one for all */
		u16 sus;
		u16 ads;
		u16 hpf;	/* only where the driver sends A3h */
		u32 dc;		/* BBh and EBh take four more clocks */
		u32 wps;	/* per-block locks take the place of BP */
		u32 pe;
		u32 ee;
		u32 settings;	/* the other writable bits, @dc and @wps included */
	} sr;
	struct {
		u8 size;	/* the bits that hold n */
		u8 bottom;
		u8 sectors;	/* n = 1 is 4 KiB, and the range stops at 32 KiB */
		u8 all;		/* the lowest n that covers the chip */
		u32 unit;	/* the range of n = 1, doubled by each step */
	} bp;
	struct {
		u16 base;
		u16 stride;
		u16 size;
		u8 count;
	} otp;
	struct gd25_qpi_setting {
		u8 max_mhz;
		u8 dummy_clocks;
		u8 params;
	} qpi[3];
	u32 typ_us[GD25_OP_TYPES];
};

/* Ends with a row that has no name. */
extern const struct gd25_part gd25_parts[];

/* The bits that spell the protected range, and the one that guards them */
static inline u32 gd25_lock_bits(const struct gd25_part *part)
{
	return GD25_SR_BP | part->sr.cmp | GD25_SR_SRP0;
}

/* The bits that may be written back as they were read. LB and SRP1 never are. */
static inline u32 gd25_writable_bits(const struct gd25_part *part)
{
	return gd25_lock_bits(part) | GD25_SR_QE | part->sr.settings;
}

static inline u32 gd25_status_bits(const struct gd25_part *part)
{
	return GD25_SR1 | GD25_SR2 | ((part->sr.settings | part->sr.wps) & GD25_SR3 ? GD25_SR3 : 0);
}

#endif /* __GD25_PART_H */
