/* SPDX-License-Identifier: GPL-2.0 */
/* What the driver knows of one chip: its part, commands, modes and status. */
#ifndef __GD25_CHIP_H
#define __GD25_CHIP_H

#include <linux/bitops.h>
#include <linux/mtd/spi-nor.h>

#include "bus.h"
#include "part.h"
#include "sfdp.h"

struct gd25_op;

/* What the driver can do without */
enum gd25_feature {
	GD25_SFDP,
	GD25_UNIQUE_ID,
	GD25_OTP,
	GD25_OTP_LOCK,		/* and every other one-time operation */
	GD25_SUSPEND,
	GD25_LOCKING,
	GD25_MAPPED_READS,
	GD25_IO_READS,
	GD25_QUAD_READS,	/* and everything else on four lines */
	GD25_WIDE_READS,	/* on more than one line */
	GD25_QUAD_PROGRAM,
	GD25_QPI,
	GD25_FEATURES
};

/**
 * struct gd25_features - the features that are not in use; owned by feature.c
 * @disabled: a bit for each. It is set atomically, and read without a lock.
 * @reasons: only for the log; NULL where the user has nothing to miss
 */
struct gd25_features {
	unsigned long disabled;
	const char *reasons[GD25_FEATURES];
};

/**
 * struct gd25_commands - the commands for the array; owned by commands.c and proof.c
 * @read: the read command
 * @program: the page program
 * @bytes_per_ms: how fast @read is
 * @qpi: the setting for @read, or NULL if the commands are for SPI mode
 * @erases: BIT() of each &enum gd25_op_type that the controller can send
 * @valid: the above have been chosen, and nothing has told against them since
 * @banked: addresses above 16 MiB need the EAR
 * @relies_on_modes: if the chip lost its volatile modes, the commands would give
 *	plausible wrong data, or reach a wrong address
 * @unproved: @read has yet to agree with a read on one line
 */
struct gd25_commands {
	struct gd25_cmd read;
	struct gd25_cmd program;
	u32 bytes_per_ms;
	const struct gd25_qpi_setting *qpi;
	u8 erases;
	bool valid;
	bool banked;
	bool relies_on_modes;
	bool unproved;
};

/**
 * struct gd25_mode - the modes that the chip is believed to be in; owned by mode.c
 * @sr_mask: the status bits that the commands rely on
 * @sr_bits: their values
 * @bank: A24 of the EAR
 * @latches_bank: the chip copies A24 of a 4-byte address into the EAR
 */
struct gd25_mode {
	u32 sr_mask;
	u32 sr_bits;
	u8 bank;
	bool latches_bank;
};

/**
 * struct gd25_status - what the status registers have shown
 * @live: the value in force, as status.c last read it. After a fault in a volatile
 *	write, status-write.c puts here the value that it sent.
 * @changed: the writable bits that reads have seen change; cleared by stored.c
 * @changed_again: more than one read has added to @changed
 */
struct gd25_status {
	u32 live;
	u32 changed;
	bool changed_again;
};

/**
 * struct gd25_stored - the non-volatile status, which no command reads; owned by stored.c
 * @bits: believed to equal the live copy, but for the driver's own volatile writes
 * @known: the mask of those @bits that the driver stored itself
 */
struct gd25_stored {
	u32 bits;
	u32 known;
};

/* Both copies of the status registers at one moment. See the two structs above. */
struct gd25_copies {
	u32 live;
	u32 stored;
	u32 known;
};

/**
 * struct gd25_pace - what programs of about one length have taught; owned by poll.c
 * @first_poll: when to poll first, in 4096ths of the typical time; 0 at first
 * @late_polls: how many first polls in a row have found the chip idle
 */
struct gd25_pace {
	u16 first_poll;
	u8 late_polls;
};

/* Lengths share a pace in steps of this, and a whole page has its own. */
#define GD25_PACE_BYTES		32
#define GD25_PACES		(GD25_PAGE_SIZE / GD25_PACE_BYTES + 1)

/**
 * struct gd25_chip - one chip
 * @bus: the way to it
 * @part: its row, or NULL until it is identified
 * @sfdp: its SFDP
 * @has_wp: it has a WP# pin
 * @no_wp: the board does not drive that pin
 * @slow_read: the devicetree does not allow 0Bh
 * @volatile_status: the user wants status writes to be volatile; needs no lock
 * @features: those that are not in use
 * @cmds: the commands for the array
 * @mode: its volatile modes
 * @configured: it has been set up for @cmds, and since then has been neither left
 *	to others nor sent a status write
 * @status: its live status
 * @stored: its non-volatile status
 * @saved: the status to put back after a loss of power
 * @restore: @saved is valid
 * @locked_down: the user set SRP1
 * @op: the driver's own program or erase, or NULL
 * @suspended_sr2: SR2, in its place, while a reader has @op suspended; otherwise 0
 * @stuck: it has outlasted a timeout
 * @pace: when to poll its programs
 *
 * The fields up to @slow_read are fixed at probe. The bus lock covers those from
 * @features on.
 */
struct gd25_chip {
	struct gd25_bus bus;

	const struct gd25_part *part;
	struct gd25_sfdp sfdp;
	bool has_wp;
	bool no_wp;
	bool slow_read;
	bool volatile_status;

	struct gd25_features features;
	struct gd25_commands cmds;
	struct gd25_mode mode;
	bool configured;

	struct gd25_status status;
	struct gd25_stored stored;
	struct gd25_copies saved;
	bool restore;
	bool locked_down;

	struct gd25_op *op;
	u32 suspended_sr2;
	bool stuck;
	struct gd25_pace pace[GD25_PACES];
};

/* Until gd25_recover() has succeeded, the chip may not take the commands in @chip->cmds. */
static inline bool gd25_needs_recovery(const struct gd25_chip *chip)
{
	return chip->bus.faulted || !chip->configured;
}

static inline bool gd25_offers(const struct gd25_chip *chip, enum gd25_feature feature)
{
	return !test_bit(feature, &chip->features.disabled);
}

static inline bool gd25_commands_use_quad(const struct gd25_commands *cmds)
{
	return cmds->read.data_lanes == 4 || cmds->program.data_lanes == 4;
}

/* feature.c */
void gd25_withhold(struct gd25_chip *chip, enum gd25_feature feature, const char *reason);
void gd25_disable(struct gd25_chip *chip, enum gd25_feature feature);
void gd25_log_withheld(struct gd25_chip *chip);

/* status.c */
int gd25_fault_other_master(struct gd25_chip *chip);
int gd25_status_peek(struct gd25_chip *chip, u32 mask, u32 *sr);
bool gd25_status_is_driven(struct gd25_bus *bus);
int gd25_status_poll(struct gd25_chip *chip, u32 *sr1);
int gd25_status_check_suspended(struct gd25_chip *chip, u32 mask);
int gd25_status_check_id(struct gd25_chip *chip);
int gd25_status_read(struct gd25_chip *chip);
bool gd25_is_protected(const struct gd25_chip *chip, u32 addr, u32 len);
int gd25_status_write_enable(struct gd25_chip *chip);

/* stored.c */
struct gd25_copies gd25_stored_infer(struct gd25_chip *chip);
void gd25_stored_set(struct gd25_chip *chip, u32 bits, u32 known);

/* mode.c */
int gd25_mode_set_qpi(struct gd25_chip *chip, bool on);
void gd25_mode_assume_qpi(struct gd25_chip *chip);
void gd25_mode_force_spi(struct gd25_chip *chip);
int gd25_mode_force_bank(struct gd25_chip *chip, u32 addr);
int gd25_mode_set_bank(struct gd25_chip *chip, u32 addr);
int gd25_mode_select_array(struct gd25_chip *chip, u32 addr);
int gd25_mode_select_otp(struct gd25_chip *chip);
int gd25_mode_reset_address(struct gd25_chip *chip, bool four_bytes);
int gd25_mode_test_latch(struct gd25_chip *chip);
void gd25_mode_rely_on(struct gd25_chip *chip, u32 sr_mask);
int gd25_mode_check(struct gd25_chip *chip);
int gd25_mode_check_answer(struct gd25_chip *chip);
int gd25_mode_check_status(struct gd25_chip *chip);
int gd25_mode_check_idle(struct gd25_chip *chip);
bool gd25_mode_try_release(struct gd25_chip *chip);
void gd25_mode_power_down(struct gd25_chip *chip);

/* commands.c */
bool gd25_commands_would_use_quad(struct gd25_chip *chip);
bool gd25_commands_can_send_4_bytes(struct gd25_chip *chip);
bool gd25_commands_can_send_qpi(struct gd25_chip *chip);
bool gd25_commands_next(struct gd25_chip *chip, enum spi_mem_data_dir dir, unsigned int *pos,
			struct gd25_cmd *cmd);
bool gd25_commands_plain_read(struct gd25_chip *chip, bool fast, struct gd25_cmd *cmd);
struct gd25_cmd gd25_commands_erase(struct gd25_chip *chip, enum gd25_op_type type);
struct gd25_cmd gd25_commands_otp(struct gd25_chip *chip, u8 opcode);
int gd25_commands_select(struct gd25_chip *chip);

/* proof.c */
int gd25_prove_read(struct gd25_chip *chip, u32 addr, const u8 *data, size_t len);

#endif /* __GD25_CHIP_H */
