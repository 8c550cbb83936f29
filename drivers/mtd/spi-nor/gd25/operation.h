/* SPDX-License-Identifier: GPL-2.0 */
/* One program or erase, from its command to what the status says of its end. */
#ifndef __GD25_OPERATION_H
#define __GD25_OPERATION_H

#include "wait.h"

/**
 * struct gd25_op - one program or erase
 * @type: which of them
 * @cmd: its command
 * @addr: the address to send
 * @len: the bytes that it covers. This shrinks if the controller sends fewer.
 * @data: to program, or NULL for an erase
 * @otp: it is for a security register
 * @sr: the status at its start
 * @wait: the wait for its end
 * @interrupted: a reader has sent 75h
 * @doubtful: the chip may never have run it, so no sample can show that it worked
 * @failed: the chip has set PE or EE, so a repeat would not help
 *
 * The caller fills in the fields up to @otp. The bus lock covers the others.
 */
struct gd25_op {
	enum gd25_op_type type;
	struct gd25_cmd cmd;
	u32 addr;
	u32 len;
	const u8 *data;
	bool otp;

	u32 sr;
	struct gd25_wait wait;
	bool interrupted;
	bool doubtful;
	bool failed;
};

/* suspend.c */
bool gd25_suspend_allows_read(struct gd25_chip *chip, u32 addr, u32 len);
int gd25_suspend(struct gd25_chip *chip, bool *readable);
int gd25_resume(struct gd25_chip *chip);
u32 gd25_suspend_charge(struct gd25_chip *chip, u32 held_us);
int gd25_resume_again(struct gd25_chip *chip);
void gd25_try_resume(struct gd25_chip *chip);

/* operation.c */
int gd25_op_run(struct gd25_chip *chip, struct gd25_op *op);
void gd25_op_check_error_flag(struct gd25_chip *chip, struct gd25_op *op);
int gd25_op_wait_status_write(struct gd25_chip *chip);
int gd25_op_wait_leftover(struct gd25_chip *chip);
int gd25_op_finish_leftover(struct gd25_chip *chip);

#endif /* __GD25_OPERATION_H */
