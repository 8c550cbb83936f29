/* SPDX-License-Identifier: GPL-2.0 */
/* Serial Flash Discoverable Parameters. Each field of a table is one DWORD. */
#ifndef __GD25_SIM_SFDP_H
#define __GD25_SIM_SFDP_H

#include <linux/types.h>

/* Minor revisions */
#define GSIM_SFDP_JESD216	0
#define GSIM_SFDP_JESD216B	6
#define GSIM_SFDP_JESD216C	7

/* The basic table of JESD216. DWORD 2, the density, comes from the model. */
struct gsim_sfdp_basic {
	u32 features;		/* 1: 4 KiB erase, address bytes, kinds of read */
	u32 quad_reads;		/* 3: 1-4-4 and 1-1-4 */
	u32 dual_reads;		/* 4: 1-1-2 and 1-2-2 */
	u32 dpi_qpi_support;	/* 5: whether there are 2-2-2 and 4-4-4 reads */
	u32 dpi_read;		/* 6: 2-2-2 */
	u32 qpi_read;		/* 7: 4-4-4 */
	u32 erase_types_1_2;	/* 8 */
	u32 erase_types_3_4;	/* 9 */
};

/* What JESD216B has besides */
struct gsim_sfdp_basic_b {
	u32 erase_times;	/* 10 */
	u32 program_times;	/* 11: also the page size and the chip erase */
	u32 suspend;		/* 12: latencies, and what a suspend forbids */
	u32 suspend_opcodes;	/* 13 */
	u32 power_down;		/* 14: also how to poll for ready */
	u32 quad_enable;	/* 15: QER, continuous read, entering QPI mode */
	u32 addr4_reset;	/* 16: 4-byte mode, software reset, status writes */
};

/* What JESD216C has besides */
struct gsim_sfdp_basic_c {
	u32 octal_reads;	/* 17 */
	u32 octal_signals;	/* 18: also the drive strength */
	u32 octal_enable;	/* 19 */
	u32 max_speeds;		/* 20 */
};

/* GigaDevice's own table */
struct gsim_sfdp_vendor {
	u32 supply;		/* 1: lowest and highest voltage */
	u32 functions;		/* 2: pins, software reset, suspend, wrap */
	u32 locks;		/* 3: individual block locks, OTP, permanent lock */
};

/* The table of commands with a 4-byte address */
struct gsim_sfdp_addr4 {
	u32 commands;		/* 1 */
	u32 erase_opcodes;	/* 2 */
};

/**
 * struct gsim_sfdp - all tables of a part
 * @minor: GSIM_SFDP_*, which decides how long the basic table is
 * @basic: its first nine DWORDs
 * @basic_b: the next seven
 * @basic_c: the next four
 * @vendor: all zero if the part has no such table
 * @addr4: likewise; only a part with @vendor can have it
 */
struct gsim_sfdp {
	u8 minor;
	const struct gsim_sfdp_basic *basic;
	struct gsim_sfdp_basic_b basic_b;
	struct gsim_sfdp_basic_c basic_c;
	struct gsim_sfdp_vendor vendor;
	struct gsim_sfdp_addr4 addr4;
};

/* sfdp-tables.c */
extern const struct gsim_sfdp gsim_q256e_sfdp;
extern const struct gsim_sfdp gsim_lq255e_sfdp;
extern const struct gsim_sfdp gsim_lq64e_sfdp;
extern const struct gsim_sfdp gsim_lb32e_sfdp;
extern const struct gsim_sfdp gsim_ve16c_sfdp;
extern const struct gsim_sfdp gsim_q128c_sfdp;
extern const struct gsim_sfdp gsim_q127c_sfdp;
extern const struct gsim_sfdp gsim_q64c_sfdp;
extern const struct gsim_sfdp gsim_q16c_sfdp;
extern const struct gsim_sfdp gsim_q128e_sfdp;
extern const struct gsim_sfdp gsim_q64e_sfdp;
extern const struct gsim_sfdp gsim_q32e_sfdp;
extern const struct gsim_sfdp gsim_q16e_sfdp;
extern const struct gsim_sfdp gsim_lq128_sfdp;
extern const struct gsim_sfdp gsim_q256c_sfdp;
extern const struct gsim_sfdp gsim_q256d_sfdp;
extern const struct gsim_sfdp gsim_b256d_sfdp;
extern const struct gsim_sfdp gsim_lq256d_sfdp;
extern const struct gsim_sfdp gsim_lq256h_sfdp;
extern const struct gsim_sfdp gsim_lb256f_sfdp;
extern const struct gsim_sfdp gsim_lq64c_sfdp;
extern const struct gsim_sfdp gsim_w25q128_sfdp;

/* sfdp.c */
void gsim_sfdp_build(u8 *sfdp, const struct gsim_sfdp *tables, u32 size);

#endif /* __GD25_SIM_SFDP_H */
