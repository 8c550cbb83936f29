/* SPDX-License-Identifier: GPL-2.0 */
/* Opcodes, named as in the datasheets. The driver has a list of its own, on purpose. */
#ifndef __GD25_SIM_OPCODES_H
#define __GD25_SIM_OPCODES_H

/* The array. _4B marks an opcode that always has four address bytes. */
#define GSIM_OP_READ			0x03
#define GSIM_OP_READ_4B			0x13
#define GSIM_OP_FAST_READ		0x0b
#define GSIM_OP_FAST_READ_4B		0x0c	/* in SPI mode */
#define GSIM_OP_BURST_READ_WRAP		0x0c	/* in QPI mode */
#define GSIM_OP_DUAL_OUT_READ		0x3b
#define GSIM_OP_DUAL_OUT_READ_4B	0x3c
#define GSIM_OP_QUAD_OUT_READ		0x6b
#define GSIM_OP_QUAD_OUT_READ_4B	0x6c
#define GSIM_OP_DUAL_IO_READ		0xbb
#define GSIM_OP_DUAL_IO_READ_4B		0xbc
#define GSIM_OP_QUAD_IO_READ		0xeb
#define GSIM_OP_QUAD_IO_READ_4B		0xec
#define GSIM_OP_QUAD_IO_WORD_READ	0xe7
#define GSIM_OP_PP			0x02
#define GSIM_OP_PP_4B			0x12
#define GSIM_OP_QUAD_PP			0x32
#define GSIM_OP_QUAD_PP_4B		0x34
#define GSIM_OP_SE			0x20
#define GSIM_OP_SE_4B			0x21
#define GSIM_OP_BE32			0x52
#define GSIM_OP_BE32_4B			0x5c
#define GSIM_OP_BE64			0xd8
#define GSIM_OP_BE64_4B			0xdc
#define GSIM_OP_CE			0x60
#define GSIM_OP_CE_ALT			0xc7

/* The security registers */
#define GSIM_OP_READ_OTP		0x48
#define GSIM_OP_PROGRAM_OTP		0x42
#define GSIM_OP_ERASE_OTP		0x44

/* The other registers */
#define GSIM_OP_WREN			0x06
#define GSIM_OP_WRDI			0x04
#define GSIM_OP_WREN_VOLATILE		0x50
#define GSIM_OP_RDSR1			0x05
#define GSIM_OP_RDSR2			0x35
#define GSIM_OP_RDSR3			0x15
#define GSIM_OP_WRSR1			0x01
#define GSIM_OP_WRSR2			0x31
#define GSIM_OP_WRSR3			0x11
#define GSIM_OP_READ_EAR		0xc8
#define GSIM_OP_WRITE_EAR		0xc5
#define GSIM_OP_BLOCK_LOCK		0x36
#define GSIM_OP_BLOCK_UNLOCK		0x39
#define GSIM_OP_READ_BLOCK_LOCK		0x3d
#define GSIM_OP_GLOBAL_LOCK		0x7e
#define GSIM_OP_GLOBAL_UNLOCK		0x98

/* Identification */
#define GSIM_OP_RDID			0x9f
#define GSIM_OP_REMS			0x90
#define GSIM_OP_READ_UID		0x4b
#define GSIM_OP_READ_SFDP		0x5a

/* Modes */
#define GSIM_OP_SUSPEND			0x75
#define GSIM_OP_RESUME			0x7a
#define GSIM_OP_ENABLE_RESET		0x66
#define GSIM_OP_RESET			0x99
#define GSIM_OP_POWER_DOWN		0xb9
#define GSIM_OP_RELEASE_POWER_DOWN	0xab
#define GSIM_OP_HIGH_PERF		0xa3
#define GSIM_OP_EN4B			0xb7
#define GSIM_OP_EX4B			0xe9
#define GSIM_OP_ENABLE_QPI		0x38
#define GSIM_OP_DISABLE_QPI		0xff
#define GSIM_OP_CONTINUOUS_RESET	0xff	/* on parts with GSIM_HAS_MODE_AX */
#define GSIM_OP_SET_READ_PARAMS		0xc0
#define GSIM_OP_SET_BURST_WRAP		0x77

#endif /* __GD25_SIM_OPCODES_H */
