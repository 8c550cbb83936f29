/* SPDX-License-Identifier: GPL-2.0 */
/* The chip's commands: what a row of their tables holds, and what a handler works with */
#ifndef __GD25_SIM_COMMAND_H
#define __GD25_SIM_COMMAND_H

#include "chip.h"
#include "opcodes.h"
#include "wire.h"

/**
 * enum gsim_xfer_state - how well the chip has understood the host so far
 * @GSIM_XFER_INTACT: nothing is wrong
 * @GSIM_XFER_MISFRAMED: the two differ on lines or lengths. The chip acts on
 *	whatever it happens to sample
 * @GSIM_XFER_GARBLED: the command is the one that the host meant, but it breaks
 *	a rule. A read returns noise, and anything else is ignored
 *
 * Only an intact transfer is checked, so that the first cause is the one reported.
 */
enum gsim_xfer_state {
	GSIM_XFER_INTACT,
	GSIM_XFER_MISFRAMED,
	GSIM_XFER_GARBLED,
};

/**
 * struct gsim_xfer - one bus operation while the chip decodes it
 * @chip: the chip, whose lock is held throughout
 * @op: what the host meant, for reports
 * @wire: what it put on the lines
 * @end_ns: when CS# rises
 * @state: whether anything is wrong
 * @cmd: the command that the chip has recognised
 * @after_50h: the previous command enabled a volatile status write
 * @after_66h: the previous command enabled a reset
 * @addr_bytes: the length of address that the chip expects
 * @addr_lanes: the lines on which it expects it
 * @data_lanes: the lines that it uses for data
 * @addr: the address that it has sampled
 * @len: the number of whole data bytes
 * @answered: the chip has driven the lines
 */
struct gsim_xfer {
	struct gsim_chip *chip;
	const struct gd25_sim_op *op;
	struct gsim_wire *wire;
	u64 end_ns;
	enum gsim_xfer_state state;
	const struct gsim_cmd *cmd;
	bool after_50h;
	bool after_66h;
	u8 addr_bytes;
	u8 addr_lanes;
	u8 data_lanes;
	u32 addr;
	u32 len;
	bool answered;
};

enum gsim_addr {
	GSIM_ADDR_NONE,
	GSIM_ADDR_3,
	GSIM_ADDR_4,
	GSIM_ADDR_BY_MODE,	/* 3 or 4 bytes, as ADS shows */
};

#define GSIM_CMD_SPI_ONLY	BIT(0)
#define GSIM_CMD_QPI_ONLY	BIT(1)
#define GSIM_CMD_WHILE_BUSY	BIT(2)
#define GSIM_CMD_IN_POWER_DOWN	BIT(3)
#define GSIM_CMD_NEEDS_QE	BIT(4)
#define GSIM_CMD_DATA		BIT(5)	/* the host loses data if the chip misses it */
#define GSIM_CMD_WRITES		BIT(6)	/* barred before tPUW, and during a suspend */
#define GSIM_CMD_PROGRAM	BIT(7)	/* but some parts allow it in an erase suspend */
#define GSIM_CMD_MODE_BYTE	BIT(8)	/* the dummy clocks start with M7-M0 */
#define GSIM_CMD_RECOVERY	BIT(9)	/* hosts send it blindly, at any length */
#define GSIM_CMD_WRAPS		BIT(10)	/* a read that always wraps */
#define GSIM_CMD_WRAPS_IF_SET	BIT(11)	/* one that wraps in SPI mode, after 77h */
#define GSIM_CMD_EVEN_ADDR	BIT(12)	/* one that must start at an even address */

/**
 * struct gsim_cmd - a row of the datasheets' command tables
 * @opcode: first byte
 * @addr: length of the address
 * @addr_lanes: its lines in SPI mode; 0 counts as 1
 * @data_lanes: likewise for the data
 * @dummy_clocks: between address and data in SPI mode, with any mode byte
 * @clock: which limit applies in SPI mode
 * @flags: GSIM_CMD_*
 * @needs: the GSIM_HAS_* of the parts that know it
 * @erase_size: for an erase, the bytes that it covers
 * @status_shift: for a status read or write, the place of its register in S23..S0
 * @check: reports violations of a read, once
 * @read: supplies @len bytes of the answer, from its byte @pos on
 * @exec: acts when CS# rises; returns false if the chip ignores the command
 */
struct gsim_cmd {
	u8 opcode;
	enum gsim_addr addr;
	u8 addr_lanes;
	u8 data_lanes;
	u8 dummy_clocks;
	enum gsim_clock clock;
	u16 flags;
	u32 needs;
	u32 erase_size;
	u8 status_shift;
	void (*check)(struct gsim_xfer *xfer);
	void (*read)(struct gsim_xfer *xfer, u32 pos, u8 *buf, u32 len);
	bool (*exec)(struct gsim_xfer *xfer);
};

/* Where a part has two rows for an opcode in one mode, the later one counts. */
struct gsim_cmd_table {
	const struct gsim_cmd *cmds;
	unsigned int count;
};

/* xfer.c */
void gsim_xfer_garble(struct gsim_xfer *xfer, const char *why);
u8 gsim_xfer_next_byte(struct gsim_xfer *xfer);
void gsim_xfer_read_window(struct gsim_xfer *xfer, enum gd25_sim_space space, u32 first,
			   u32 window, u32 pos, u8 *buf, u32 len);
bool gsim_xfer_hits_suspended(const struct gsim_xfer *xfer, u32 start, u32 len);
bool gsim_xfer_program(struct gsim_xfer *xfer, enum gd25_sim_space space, u32 start);
bool gsim_xfer_erase(struct gsim_xfer *xfer, enum gd25_sim_space space, u32 addr, u32 size);

/* cmd-*.c */
extern const struct gsim_cmd_table gsim_array_commands;
extern const struct gsim_cmd_table gsim_otp_commands;
extern const struct gsim_cmd_table gsim_register_commands;
extern const struct gsim_cmd_table gsim_id_commands;
extern const struct gsim_cmd_table gsim_mode_commands;

/* commands.c */
void gsim_commands_init(struct gsim_chip *chip);
bool gsim_opcode_carries_data(u8 opcode);

/* decode.c */
bool gsim_decode(struct gsim_chip *chip, const struct gd25_sim_op *op, struct gsim_wire *wire,
		 u64 end_ns);

#endif /* __GD25_SIM_COMMAND_H */
