/* SPDX-License-Identifier: GPL-2.0 */
/* What the datasheets say: the facts common to all parts, and how parts differ. */
#ifndef __GD25_PART_H
#define __GD25_PART_H

#include <linux/bits.h>
#include <linux/mod_devicetable.h>
#include <linux/sizes.h>
#include <linux/types.h>

struct spi_device;

#define GD25_ID_LEN		3
#define GD25_UNIQUE_ID_LEN	16
#define GD25_PAGE_SIZE		256
/* What 3 address bytes reach. The Extended Address Register (EAR) selects the bank. */
#define GD25_BANK_SIZE		SZ_16M

/* The bytes of the JEDEC ID */
#define GD25_ID_MANUFACTURER	0
#define GD25_ID_MEMORY_TYPE	1
#define GD25_ID_CAPACITY	2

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
#define GD25_CMD_DEVICE_ID	0x90
#define GD25_CMD_HPM		0xa3	/* High Performance Mode */
#define GD25_CMD_RELEASE	0xab	/* from deep power-down */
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
#define GD25_SR_BP1		BIT(3)
#define GD25_SR_BP2		BIT(4)
#define GD25_SR_BP3		BIT(5)
#define GD25_SR_BP4		BIT(6)
#define GD25_SR_SRP0		BIT(7)
#define GD25_SR_QE		BIT(9)

/* Settings that a part has if they are in its sr.settings */
#define GD25_SR_ADP		BIT(20)
#define GD25_SR_DRV		GENMASK(22, 21)
#define GD25_SR_HOLD_RST	BIT(23)

/* Each is the longest of any part, because some apply before the part is known. */
#define GD25_T_DP_US		50	/* entering or leaving deep power-down */
#define GD25_T_RST_US		100	/* reset when idle */
#define GD25_T_PUW_US		10000	/* power-up */
#define GD25_T_RST_E_US		30000	/* reset during an erase */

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
enum gd25_sfdp_kind {
	GD25_SFDP_UNREAD = BIT(0),	/* the read failed, or gave no sound table */
	GD25_SFDP_BLANK = BIT(1),
	GD25_SFDP_1_0 = BIT(2),
	GD25_SFDP_1_0_QPI = BIT(3),	/* revision 1.0, and it lists 4-4-4 reads */
	GD25_SFDP_LATER = BIT(4),
};

#define GD25_SFDP_SOUND		(GD25_SFDP_1_0 | GD25_SFDP_1_0_QPI | GD25_SFDP_LATER)
#define GD25_SFDP_ANY		(GD25_SFDP_SOUND | GD25_SFDP_UNREAD | GD25_SFDP_BLANK)

/* Chips that share an ID with a part, but whose status bits are not its own */
enum gd25_lookalike {
	GD25_LIKE_OLDER = BIT(0),	/* SFDP revision 1.0, as on the GD25Q256C */
	GD25_LIKE_LQ256D = BIT(1),
	GD25_LIKE_LQ256H = BIT(2),
	GD25_LIKE_LB256F = BIT(3),
	GD25_LIKE_LE255E = BIT(4),
};

enum gd25_sr_write {
	GD25_WRITE_JOINT,	/* 01h takes SR1 and SR2; with one byte it clears bits of SR2 */
	GD25_WRITE_SPLIT,	/* 01h, 31h and 11h take one register each */
	GD25_WRITE_EITHER,	/* one of those, depending on the generation */
};

/**
 * struct gd25_sr_layout - the status bits whose place differs; 0 if the part lacks one
 * @cmp: complements the protected range
 * @srp1: locks the status registers until a power cycle, or with SRP0 for ever
 * @lb: locks the security registers for ever; one bit for each, or one for all
 * @sus: shows a suspended program or erase
 * @ads: shows 4-byte address mode
 * @hpf: shows High Performance Mode; given only where the driver sends A3h
 * @dc: makes BBh and EBh take four more dummy clocks
 * @wps: puts per-block locks in the place of BP
 * @pe: shows a failed program
 * @ee: shows a failed erase
 * @settings: the bits that a status write keeps as they were read, besides QE, BP, CMP
 *	and SRP0
 */
struct gd25_sr_layout {
	u16 cmp;
	u16 srp1;
	u16 lb;
	u16 sus;
	u16 ads;
	u16 hpf;
	u32 dc;
	u32 wps;
	u32 pe;
	u32 ee;
	u32 settings;
};

/**
 * struct gd25_bp_layout - how the BP bits spell a range
 * @level: the bits that hold a number. Level 0 protects nothing, and each level
 *	above 1 protects twice as much as the one before.
 * @bottom: the bit that puts the range at address 0, not at the top
 * @sectors: the bit that makes level 1 a sector, and ends the doubling at 32 KiB
 * @whole_chip_level: the lowest level that protects everything
 * @level_1_size: in bytes, with @sectors clear
 */
struct gd25_bp_layout {
	u8 level;
	u8 bottom;
	u8 sectors;
	u8 whole_chip_level;
	u32 level_1_size;
};

/**
 * struct gd25_otp_layout - the security registers
 * @count: how many there are
 * @size: of each, in bytes
 * @base: the address of the first
 * @stride: from the address of one to that of the next
 */
struct gd25_otp_layout {
	u8 count;
	u16 size;
	u16 base;
	u16 stride;
};

/**
 * struct gd25_qpi_setting - one row of the table for Set Read Parameters (C0h)
 * @max_mhz: the highest clock rate
 * @dummy_clocks: of 0Bh
 * @params: the byte to send
 */
struct gd25_qpi_setting {
	u8 max_mhz;
	u8 dummy_clocks;
	u8 params;
};

#define GD25_QPI_SETTINGS	3

/**
 * struct gd25_part - one row of the part table
 * @name: as in the compatible string
 * @id: the JEDEC ID
 * @sfdp_kinds: the values of &enum gd25_sfdp_kind that mean this row
 * @size: in bytes
 * @lookalikes: the values of &enum gd25_lookalike that have to be ruled out
 * @opt_in: left to the stock driver unless the user asks for it
 * @unsure: stands for several generations, so no compatible names it
 * @second_hand: written without a datasheet
 * @qe_fixed: QE is always set, and there is no WP# pin
 * @no_wrap: there is no 77h
 * @no_volatile: there is no 50h, or may be none
 * @no_suspend: there may be no 75h
 * @max_mhz: the highest clock rate
 * @read_mhz: the same for 03h
 * @io_read_mhz: the same for BBh and EBh, with DC clear and without A3h; 0 if unknown
 * @sr_write: an &enum gd25_sr_write
 * @qpi: fewest dummy clocks first; empty without QPI
 * @sr: the status bits
 * @bp: block protection
 * @otp: the security registers; none unless two sources agree on them
 * @typical_us: tPP, tSE, tBE1, tBE2 and tCE
 */
struct gd25_part {
	const char *name;
	u8 id[GD25_ID_LEN];
	u8 sfdp_kinds;
	u32 size;
	u8 lookalikes;
	bool opt_in:1;
	bool unsure:1;
	bool second_hand:1;
	bool qe_fixed:1;
	bool no_wrap:1;
	bool no_volatile:1;
	bool no_suspend:1;
	u8 max_mhz;
	u8 read_mhz;
	u8 io_read_mhz;
	u8 sr_write;
	struct gd25_qpi_setting qpi[GD25_QPI_SETTINGS];
	struct gd25_sr_layout sr;
	const struct gd25_bp_layout *bp;
	struct gd25_otp_layout otp;
	u32 typical_us[GD25_OP_TYPES];
};

struct gd25_range {
	u32 start;
	u32 len;
};

static inline bool gd25_has_two_banks(const struct gd25_part *part)
{
	return part->size > GD25_BANK_SIZE;
}

static inline bool gd25_has_qpi(const struct gd25_part *part)
{
	return part->qpi[0].max_mhz;
}

static inline bool gd25_has_sr3(const struct gd25_part *part)
{
	return (part->sr.settings | part->sr.wps) & GD25_SR3;
}

/* All bits of the status registers that the part has */
static inline u32 gd25_status_bits(const struct gd25_part *part)
{
	if (gd25_has_sr3(part))
		return GD25_SR1 | GD25_SR2 | GD25_SR3;

	return GD25_SR1 | GD25_SR2;
}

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

/* Of all security registers together */
static inline u32 gd25_otp_size(const struct gd25_part *part)
{
	return part->otp.count * part->otp.size;
}

static inline bool gd25_overlaps(struct gd25_range range, u32 start, u32 len)
{
	if (!range.len || !len)
		return false;

	return range.start < start + len && start < range.start + range.len;
}

/* parts.c. The table ends with a row that has no name. */
extern const struct gd25_part gd25_parts[];

/* match.c */
extern const struct of_device_id gd25_of_ids[];
extern const struct spi_device_id gd25_spi_ids[];
bool gd25_part_has_id(const struct gd25_part *part, const u8 *id);
const struct gd25_part *gd25_part_by_id(const u8 *id);
const struct gd25_part *gd25_part_by_name(struct spi_device *spi);

/* range.c */
struct gd25_range gd25_range_decode(const struct gd25_part *part, u32 sr);
u32 gd25_range_encode(const struct gd25_part *part, struct gd25_range bounds, u32 cmp);
bool gd25_range_next(const struct gd25_part *part, unsigned int *pos, struct gd25_range *range);
bool gd25_range_covers(struct gd25_range outer, struct gd25_range inner);

#endif /* __GD25_PART_H */
