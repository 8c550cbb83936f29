/* SPDX-License-Identifier: GPL-2.0 */
/*
 * What a datasheet says about a part. Nothing here may come from the driver,
 * or one misreading would pass every test.
 */
#ifndef __GD25_SIM_MODEL_H
#define __GD25_SIM_MODEL_H

#include <linux/bits.h>
#include <linux/sizes.h>
#include <linux/spi/gd25-sim.h>
#include <linux/types.h>

#define GSIM_PAGE_SIZE		256
#define GSIM_SECTOR_SIZE	SZ_4K
#define GSIM_BLOCK_SIZE		SZ_64K
/* What three address bytes reach */
#define GSIM_BANK_SIZE		SZ_16M

/* Status bits that are in the same place on every part that has them */
#define GSIM_WIP		BIT(0)
#define GSIM_WEL		BIT(1)
#define GSIM_BP2_0		GENMASK(4, 2)
#define GSIM_BP3		BIT(5)
#define GSIM_BP4		BIT(6)
#define GSIM_BP			GENMASK(6, 2)
#define GSIM_SRP0		BIT(7)
#define GSIM_SUS1		BIT(15)

/* Features */
#define GSIM_HAS_QPI		BIT(0)	/* 38h, and the commands of QPI mode */
#define GSIM_HAS_ADDR4		BIT(1)	/* B7h and E9h */
#define GSIM_HAS_OP4		BIT(2)	/* 4-byte opcodes, C5h and C8h */
#define GSIM_HAS_SR3		BIT(3)	/* 15h, 11h and 31h */
#define GSIM_HAS_WRSR2		BIT(4)	/* 01h with two bytes */
#define GSIM_HAS_HPM		BIT(5)	/* A3h, High Performance Mode */
#define GSIM_HAS_WRAP		BIT(6)	/* 77h */
#define GSIM_HAS_WP_PIN		BIT(7)
#define GSIM_HAS_RESET_PIN	BIT(8)
#define GSIM_HAS_RESET_UNLOCK	BIT(9)	/* a reset ends the power-supply lock-down */
#define GSIM_HAS_MODE_AX	BIT(10)	/* AXh as the mode byte, and FFh to end that mode */
#define GSIM_HAS_WORD_READ	BIT(11)	/* E7h */
#define GSIM_HAS_VOLATILE	BIT(12)	/* 50h */
#define GSIM_HAS_RESET		BIT(13)	/* 66h and 99h */
#define GSIM_HAS_RESET_WAKE	BIT(14)	/* 66h and 99h in deep power-down too */
#define GSIM_HAS_UID		BIT(15)	/* 4Bh, with an address and a dummy byte */
#define GSIM_HAS_UID_DUMMY	BIT(16)	/* 4Bh, with four dummy bytes */
#define GSIM_HAS_BLOCK_LOCKS	BIT(17)	/* 36h, 39h, 3Dh, 7Eh and 98h */
#define GSIM_HAS_NESTED_PROGRAM	BIT(18)	/* programs during an erase suspend */
#define GSIM_HAS_CMP_CHIP_ERASE	BIT(19)	/* a chip erase with CMP and BP2-0 all set */
#define GSIM_HAS_WREN_ENDS_HPM	BIT(20)	/* 06h ends High Performance Mode */
#define GSIM_HAS_SFDP		BIT(21)	/* 5Ah */

/**
 * struct gsim_regs - the status registers, as masks of S23..S0
 * @writable: what a status write changes, besides @lb. It leaves out @srp1
 *	where that is a special order
 * @fixed: bits that are always 1
 * @delivered: bits that are 1 in a new chip
 * @short_write_clears: bits of SR2 that 01h clears if it has only one byte
 * @qe: quad enable
 * @cmp: complements the protected range
 * @srp1: locks the status registers
 * @lb: one-time locks of the security registers
 * @ads: shows 4-byte address mode
 * @adp: selects 4-byte address mode at power-up
 * @dc0: adds dummy clocks to the dual and quad I/O reads
 * @pe: shows a failed program
 * @ee: shows a failed erase
 * @hpf: shows High Performance Mode
 * @wps: selects the individual block locks in place of BP4-0
 * @lpe: selects low-power mode
 * @sus2: shows a suspended program
 *
 * The mask of a bit that the part lacks is 0.
 */
struct gsim_regs {
	u32 writable;
	u32 fixed;
	u32 delivered;
	u32 short_write_clears;
	u32 qe;
	u32 cmp;
	u32 srp1;
	u32 lb;
	u32 ads;
	u32 adp;
	u32 dc0;
	u32 pe;
	u32 ee;
	u32 hpf;
	u32 wps;
	u32 lpe;
	u32 sus2;
};

/**
 * struct gsim_protect - the table of protected areas for CMP=0
 * @bottom: the BP bit that moves the area from the top to the bottom
 * @density_kib: the size of the area, by BP4-0 with @bottom clear
 */
struct gsim_protect {
	u32 bottom;
	u16 density_kib[32];
};

/**
 * struct gsim_otp - the security registers
 * @count: how many there are
 * @size: bytes in each
 * @base: address of the first
 * @stride: distance from one's address to the next
 * @erase_all: 44h takes no register number, and erases them all
 */
struct gsim_otp {
	u32 count;
	u32 size;
	u32 base;
	u32 stride;
	bool erase_all;
};

/**
 * struct gsim_busy_times - one column of the AC table
 * @t_w_us: status write
 * @t_bp1_us: program of the first byte
 * @t_bp2_ns: program of each further byte
 * @t_pp_us: program of a whole page
 * @t_se_ms: 4 KiB erase
 * @t_be1_ms: 32 KiB erase
 * @t_be2_ms: 64 KiB erase
 * @t_ce_ms: chip erase
 */
struct gsim_busy_times {
	u32 t_w_us;
	u32 t_bp1_us;
	u32 t_bp2_ns;
	u32 t_pp_us;
	u32 t_se_ms;
	u32 t_be1_ms;
	u32 t_be2_ms;
	u32 t_ce_ms;
};

/**
 * struct gsim_times - busy times, and the longest of the other delays
 * @typical: busy times
 * @max: the longest ones at 85 C, of a worn chip where the datasheet tells that apart
 * @t_dp_us: from B9h to deep power-down
 * @t_res1_us: from ABh to standby
 * @t_sus_us: from 75h to the next command
 * @t_rst_us: from a reset to the next command
 * @t_rst_e_us: the same, if the reset ended an erase
 * @t_vsl_us: from power-up to the first command
 * @t_puw_us: from power-up to the first write; 0 if the part has no such delay
 */
struct gsim_times {
	struct gsim_busy_times typical;
	struct gsim_busy_times max;
	u32 t_dp_us;
	u32 t_res1_us;
	u32 t_sus_us;
	u32 t_rst_us;
	u32 t_rst_e_us;
	u32 t_vsl_us;
	u32 t_puw_us;
};

/* Groups of commands that may have a clock limit of their own */
enum gsim_clock {
	GSIM_CLOCK_ANY,
	GSIM_CLOCK_READ,	/* 03h */
	GSIM_CLOCK_ID,		/* 90h and 9Fh */
	GSIM_CLOCK_STATUS,	/* status reads and ABh */
	GSIM_CLOCK_QPI,		/* all in QPI mode */
	GSIM_CLOCK_DUAL_OUT,	/* 3Bh */
	GSIM_CLOCK_DUAL_IO,	/* BBh */
	GSIM_CLOCK_QUAD_OUT,	/* 6Bh */
	GSIM_CLOCK_QUAD_IO,	/* EBh and E7h */
	GSIM_NUM_CLOCKS
};

/**
 * struct gsim_qpi_read - what a code in P5-P4 of C0h selects
 * @dummy_clocks: of each read in QPI mode; 0 if the code is reserved
 * @mhz: the clock limit of those reads
 */
struct gsim_qpi_read {
	u8 dummy_clocks;
	u8 mhz;
};

/**
 * struct gsim_clocks - clock limits at 85 C, over the whole supply range
 * @mhz: by group. A group without an entry has the limit of GSIM_CLOCK_ANY,
 *	and so have the dual and quad reads with DC or High Performance Mode
 * @dc_mhz: replaces the limit of GSIM_CLOCK_ANY while DC is set, unless 0
 * @qpi: by P5-P4
 */
struct gsim_clocks {
	u8 mhz[GSIM_NUM_CLOCKS];
	u8 dc_mhz;
	struct gsim_qpi_read qpi[4];
};

struct gsim_sfdp;

/**
 * struct gsim_model - one generation of one part
 * @name: for the "part" option
 * @modalias: the name that boards give a look-alike; NULL if that is @name
 * @jedec_id: the three bytes that 9Fh returns
 * @size: of the array, in bytes; 0 for an empty socket
 * @features: GSIM_HAS_*
 * @regs: status registers
 * @protect: protected areas
 * @otp: security registers
 * @times: busy times and delays
 * @lpe_times: the same while LPE is set, if the part has that bit
 * @clocks: clock limits
 * @sfdp: parameter tables; NULL if there are none
 */
struct gsim_model {
	const char *name;
	const char *modalias;
	u32 jedec_id;
	u32 size;
	u32 features;
	const struct gsim_regs *regs;
	const struct gsim_protect *protect;
	const struct gsim_otp *otp;
	const struct gsim_times *times;
	const struct gsim_times *lpe_times;
	const struct gsim_clocks *clocks;
	const struct gsim_sfdp *sfdp;
};

const struct gsim_model *gsim_model(enum gd25_sim_part part);

#endif /* __GD25_SIM_MODEL_H */
