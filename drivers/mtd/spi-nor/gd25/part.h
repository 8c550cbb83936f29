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
#define GD25_SR_WIP		BIT(0)
#define GD25_SR_WEL		BIT(1)
#define GD25_SR_BP		GENMASK(6, 2)
#define GD25_SR_BP0		BIT(2)
#define GD25_SR_SRP0		BIT(7)
#define GD25_SR_QE		BIT(9)

/* SR3, which reads as 0 in a part that has none */
#define GD25_SR_DC0		BIT(16)
#define GD25_SR_DC		GENMASK(17, 16)
#define GD25_SR_PE		BIT(18)
#define GD25_SR_EE		BIT(19)
#define GD25_SR_ADP		BIT(20)
#define GD25_SR_DRV		GENMASK(22, 21)
#define GD25_SR_HOLD_RST	BIT(23)

/* The longest of any part, in microseconds: some apply before it is known. */
#define GD25_T_DP		20	/* entering deep power-down */
#define GD25_T_RES		50	/* leaving it */
#define GD25_T_RST		100	/* reset when idle */
#define GD25_T_VSL		2500	/* power-up */
#define GD25_T_RST_E		12000	/* reset during an erase */

enum gd25_op_type {
	GD25_OP_PROGRAM,
	GD25_OP_ERASE_4K,
	GD25_OP_ERASE_32K,
	GD25_OP_ERASE_64K,
	GD25_OP_ERASE_CHIP,
	GD25_OP_STATUS,
	GD25_OP_TYPES
};

struct gd25;

/**
 * struct gd25_part - one row of the part table
 * @name: as in the compatible string
 * @id: the JEDEC ID
 * @scan_id: an ID of the same size that every kernel's spi-nor table has
 * @size: in bytes
 * @max_hz: the highest clock rate
 * @read_hz: the same for 03h
 * @io_read_hz: the same for BBh and EBh while DC0 is clear
 * @refuse: returns why the chip is another part with this ID, NULL or an ERR_PTR()
 * @has_sr3: three status registers, each written by a command of its own
 * @qe_fixed: QE is always set, and there is no WP# pin
 * @no_wrap: there is no 77h
 * @otp_needs_sfdp: a generation without SFDP has other security registers
 * @sr: status bits whose place differs; 0 if the part lacks the bit
 * @bp: how the BP bits spell a range
 * @otp: the security registers
 * @qpi: the C0h settings, fewest dummy clocks first; empty without QPI
 * @time: typical and, at 125 C, maximum busy times
 * @t_sus: microseconds from 75h until the chip can be read
 * @t_rs: microseconds that must pass from 7Ah to the next 75h
 */
struct gd25_part {
	const char *name;
	u8 id[GD25_ID_LEN];
	u8 scan_id[GD25_ID_LEN];
	u32 size;
	u32 max_hz;
	u32 read_hz;
	u32 io_read_hz;
	const char *(*refuse)(struct gd25 *gd);
	bool has_sr3;
	bool qe_fixed;
	bool no_wrap;
	bool otp_needs_sfdp;
	struct {
		u16 cmp;
		u16 srp1;
		u16 lb;		/* one bit a register, or one for all */
		u16 sus;
		u16 ads;
		u16 hpf;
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
	struct {
		u32 typ_us;
		u32 max_us;
	} time[GD25_OP_TYPES];
	u16 t_sus;
	u16 t_rs;
};

#endif /* __GD25_PART_H */
