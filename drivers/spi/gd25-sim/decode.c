// SPDX-License-Identifier: GPL-2.0
/* Decodes one operation as the chip sees it, and compares that with what the host meant */

#include <linux/bitops.h>
#include <linux/kernel.h>
#include <linux/string.h>
#include <linux/units.h>

#include "command.h"

#define GSIM_QPI_LANES		4
#define GSIM_DC0_EXTRA_CLOCKS	4

/* The mode byte keeps continuous-read mode if it is AXh, or on most parts if M5-4 are 10. */
#define GSIM_MODE_AX_MASK	GENMASK(7, 4)
#define GSIM_MODE_AX		0xa0
#define GSIM_MODE_M5_4_MASK	GENMASK(5, 4)
#define GSIM_MODE_M5_4		BIT(5)

static bool gsim_is_intact(const struct gsim_xfer *xfer)
{
	return xfer->state == GSIM_XFER_INTACT;
}

/*
 * For a command that the chip does not hear. That is a violation only if it
 * carries data, because a host in an unknown state has to send others blindly.
 */
static void gsim_report_lost(struct gsim_xfer *xfer, const char *why)
{
	const struct gd25_sim_op *op = xfer->op;

	if (!gsim_is_intact(xfer) || op->no_opcode)
		return;

	if (gsim_opcode_carries_data(op->opcode))
		gsim_violation(xfer->chip, "%02Xh is lost: %s", op->opcode, why);
}

/* For a command that the host should have known not to send now */
static void gsim_report_untimely(struct gsim_xfer *xfer, const char *why)
{
	if (gsim_is_intact(xfer))
		gsim_violation(xfer->chip, "%02Xh %s", xfer->cmd->opcode, why);
}

static void gsim_report_wrong_mode(struct gsim_xfer *xfer, const char *why)
{
	gsim_report_lost(xfer, why);
	xfer->state = GSIM_XFER_MISFRAMED;
}

/* The lines of a phase that has @spi_lanes in SPI mode */
static u8 gsim_lanes_in_mode(const struct gsim_chip *chip, u8 spi_lanes)
{
	if (chip->vol.qpi)
		return GSIM_QPI_LANES;

	return gsim_lanes(spi_lanes);
}

static void gsim_check_mode(struct gsim_xfer *xfer)
{
	const struct gsim_chip *chip = xfer->chip;
	const struct gd25_sim_op *op = xfer->op;

	if (chip->vol.continuous) {
		if (!op->no_opcode)
			gsim_report_wrong_mode(xfer, "the chip is in continuous-read mode");
		return;
	}

	if (!op->no_opcode && op->cmd_lanes == gsim_lanes_in_mode(chip, 1))
		return;

	if (chip->vol.qpi)
		gsim_report_wrong_mode(xfer, "the chip is in QPI mode");
	else
		gsim_report_wrong_mode(xfer, "the chip is in SPI mode");
}

/* Returns the command, which in continuous-read mode is the previous one, or NULL. */
static const struct gsim_cmd *gsim_decode_opcode(struct gsim_xfer *xfer)
{
	const struct gsim_chip *chip = xfer->chip;
	const struct gsim_cmd *cmd;
	u8 opcode;

	if (chip->vol.continuous)
		return chip->vol.continuous;

	if (!gsim_wire_sample(xfer->wire, gsim_lanes_in_mode(chip, 1), &opcode, 1))
		return NULL;

	if (chip->vol.qpi)
		cmd = chip->qpi_commands[opcode];
	else
		cmd = chip->spi_commands[opcode];

	if (!cmd)
		gsim_report_lost(xfer, "no such command in this mode");

	return cmd;
}

/* The only change that any part allows in a suspend is a program, if an erase is suspended. */
static bool gsim_allowed_in_suspend(const struct gsim_chip *chip, const struct gsim_cmd *cmd)
{
	if (!(cmd->flags & GSIM_CMD_WRITES))
		return true;
	if (!gsim_chip_has(chip, GSIM_HAS_NESTED_PROGRAM))
		return false;

	return (cmd->flags & GSIM_CMD_PROGRAM) && chip->vol.suspended.kind == GSIM_JOB_ERASE;
}

/* Options make the chip miss some commands. No datasheet warns of that, so it is no violation. */
static bool gsim_misses(const struct gsim_chip *chip, const struct gsim_cmd *cmd)
{
	if (cmd->opcode == GSIM_OP_RDID)
		return chip->config->no_id_in_suspend && gsim_job_is_suspended(chip);
	if (cmd->opcode == GSIM_OP_WREN || (cmd->flags & GSIM_CMD_WRITES))
		return chip->now_ns < chip->inhibit_ns;

	return false;
}

/* Does the chip take this command in its present state? */
static bool gsim_accepts(struct gsim_xfer *xfer)
{
	const struct gsim_chip *chip = xfer->chip;
	u16 flags = xfer->cmd->flags;

	if (chip->now_ns < chip->ready_ns) {
		/* A blind ABh or FFh may come early, unless that leaves the chip powered down. */
		if (!(flags & GSIM_CMD_RECOVERY) || chip->vol.power_down)
			gsim_report_untimely(xfer, "before the end of tDP, tRES, tRST or tVSL");
		return false;
	}

	if (chip->now_ns < chip->writable_ns && (flags & GSIM_CMD_WRITES)) {
		gsim_report_untimely(xfer, "before the end of tPUW");
		return false;
	}

	if (chip->vol.power_down && !(flags & GSIM_CMD_IN_POWER_DOWN)) {
		gsim_report_lost(xfer, "the chip is in deep power-down");
		return false;
	}

	if (gsim_chip_is_busy(chip) && !(flags & GSIM_CMD_WHILE_BUSY)) {
		if (flags & (GSIM_CMD_DATA | GSIM_CMD_WRITES))
			gsim_report_untimely(xfer, "while the chip is busy");
		return false;
	}

	if (gsim_job_is_suspended(chip) && !gsim_allowed_in_suspend(chip, xfer->cmd)) {
		gsim_report_untimely(xfer, "is not allowed during this suspend");
		return false;
	}

	if ((flags & GSIM_CMD_NEEDS_QE) && !(chip->status & chip->model->regs->qe)) {
		gsim_report_lost(xfer, "QE is clear");
		return false;
	}

	return !gsim_misses(chip, xfer->cmd);
}

static bool gsim_dc0_is_set(const struct gsim_chip *chip)
{
	return chip->status & chip->model->regs->dc0;
}

/* In QPI mode, C0h sets the dummy clocks and the clock limit of each read that has any. */
static bool gsim_uses_read_params(const struct gsim_xfer *xfer)
{
	return xfer->chip->vol.qpi && xfer->cmd->dummy_clocks;
}

static unsigned int gsim_dummy_clocks(const struct gsim_xfer *xfer)
{
	const struct gsim_chip *chip = xfer->chip;
	const struct gsim_cmd *cmd = xfer->cmd;

	if (gsim_uses_read_params(xfer))
		return chip->model->clocks->qpi[chip->vol.dummy_code].dummy_clocks;
	if ((cmd->flags & GSIM_CMD_MODE_BYTE) && gsim_dc0_is_set(chip))
		return cmd->dummy_clocks + GSIM_DC0_EXTRA_CLOCKS;

	return cmd->dummy_clocks;
}

/* DC or High Performance Mode lifts the limits of the dual and quad reads. */
static enum gsim_clock gsim_clock_group(const struct gsim_xfer *xfer)
{
	const struct gsim_chip *chip = xfer->chip;

	if (chip->vol.qpi)
		return GSIM_CLOCK_QPI;

	switch (xfer->cmd->clock) {
	case GSIM_CLOCK_DUAL_OUT:
	case GSIM_CLOCK_DUAL_IO:
	case GSIM_CLOCK_QUAD_OUT:
	case GSIM_CLOCK_QUAD_IO:
		if (gsim_dc0_is_set(chip) || chip->vol.high_perf)
			return GSIM_CLOCK_ANY;
		break;
	default:
		break;
	}

	return xfer->cmd->clock;
}

static unsigned int gsim_max_mhz(const struct gsim_xfer *xfer)
{
	const struct gsim_chip *chip = xfer->chip;
	const struct gsim_clocks *clocks = chip->model->clocks;
	enum gsim_clock group = gsim_clock_group(xfer);

	if (gsim_uses_read_params(xfer))
		return clocks->qpi[chip->vol.dummy_code].mhz;
	if (group != GSIM_CLOCK_ANY && clocks->mhz[group])
		return clocks->mhz[group];
	if (clocks->dc_mhz && gsim_dc0_is_set(chip))
		return clocks->dc_mhz;

	return clocks->mhz[GSIM_CLOCK_ANY];
}

/* The commands that a host needs to wake a chip and get its ID */
static bool gsim_serves_to_identify(const struct gsim_cmd *cmd)
{
	switch (cmd->opcode) {
	case GSIM_OP_RDSR1:
	case GSIM_OP_RDID:
	case GSIM_OP_RELEASE_POWER_DOWN:
	case GSIM_OP_DISABLE_QPI:
		return true;
	default:
		return false;
	}
}

/*
 * The commands that identify a chip are not checked if they are faster than the
 * latest other one, because a host cannot know the limits before it has the ID.
 */
static void gsim_check_clock(struct gsim_xfer *xfer)
{
	struct gsim_chip *chip = xfer->chip;
	u32 hz = xfer->op->hz;
	unsigned int mhz;

	if (!gsim_is_intact(xfer))
		return;

	if (!gsim_serves_to_identify(xfer->cmd))
		chip->working_hz = hz;
	else if (hz > chip->working_hz)
		return;

	mhz = gsim_max_mhz(xfer);
	if (hz <= mhz * HZ_PER_MHZ)
		return;

	gsim_violation(chip, "%02Xh at %u Hz, above its %u MHz", xfer->cmd->opcode, hz, mhz);
	xfer->state = GSIM_XFER_GARBLED;
}

/* Must the phases of host and chip line up? Other commands are mere strings of bytes. */
static bool gsim_framing_matters(const struct gsim_xfer *xfer)
{
	return (xfer->cmd->flags & GSIM_CMD_DATA) || xfer->cmd->dummy_clocks;
}

static void gsim_report_misframed(struct gsim_xfer *xfer)
{
	const struct gd25_sim_op *op = xfer->op;

	if (!gsim_is_intact(xfer) || !gsim_framing_matters(xfer))
		return;

	gsim_violation(xfer->chip,
		       "%02Xh sent as x-%u-%u with %u address bytes and %u dummy clocks, not x-%u-%u with %u and %u",
		       xfer->cmd->opcode, op->addr_lanes, op->data_lanes, op->addr_bytes,
		       op->dummy_clocks, xfer->addr_lanes, xfer->data_lanes, xfer->addr_bytes,
		       gsim_dummy_clocks(xfer));
	xfer->state = GSIM_XFER_MISFRAMED;
}

static u8 gsim_addr_bytes(const struct gsim_xfer *xfer)
{
	switch (xfer->cmd->addr) {
	case GSIM_ADDR_3:
		return 3;
	case GSIM_ADDR_4:
		return 4;
	case GSIM_ADDR_BY_MODE:
		return xfer->chip->vol.addr4 ? 4 : 3;
	default:
		return 0;
	}
}

/* Was the address that the chip has just sampled sent as one? */
static bool gsim_addr_is_framed(const struct gsim_xfer *xfer)
{
	const struct gd25_sim_op *op = xfer->op;

	if (xfer->wire->floated)
		return false;

	/* A host may send the address as data. */
	if (!op->addr_bytes)
		return true;
	if (op->addr_lanes != xfer->addr_lanes)
		return false;

	/* A read may have its mode byte or its dummy byte as a further address byte. */
	return !xfer->cmd->exec || op->addr_bytes == xfer->addr_bytes;
}

/* Returns false if CS# rises before the address is complete. */
static bool gsim_decode_addr(struct gsim_xfer *xfer)
{
	u8 bytes[sizeof(xfer->addr)];
	unsigned int i;

	if (!xfer->addr_bytes)
		return true;

	if (!gsim_wire_sample(xfer->wire, xfer->addr_lanes, bytes, xfer->addr_bytes)) {
		gsim_report_misframed(xfer);
		return false;
	}

	for (i = 0; i < xfer->addr_bytes; i++)
		xfer->addr = (xfer->addr << BITS_PER_BYTE) | bytes[i];

	if (!gsim_addr_is_framed(xfer))
		gsim_report_misframed(xfer);

	return true;
}

static bool gsim_mode_is_continuous(const struct gsim_chip *chip, u8 mode)
{
	if (gsim_chip_has(chip, GSIM_HAS_MODE_AX))
		return (mode & GSIM_MODE_AX_MASK) == GSIM_MODE_AX;

	return (mode & GSIM_MODE_M5_4_MASK) == GSIM_MODE_M5_4;
}

static void gsim_decode_mode_byte(struct gsim_xfer *xfer)
{
	struct gsim_chip *chip = xfer->chip;
	u8 mode;

	if (!gsim_wire_sample(xfer->wire, xfer->addr_lanes, &mode, 1))
		return;

	if (!gsim_mode_is_continuous(chip, mode)) {
		chip->vol.continuous = NULL;
		return;
	}

	if (xfer->wire->floated && !chip->vol.continuous)
		gsim_violation(chip, "%02Xh: undriven lines start continuous-read mode",
			       xfer->cmd->opcode);

	chip->vol.continuous = xfer->cmd;
}

static u8 gsim_answer_byte(void *data, u32 pos)
{
	struct gsim_xfer *xfer = data;
	u8 byte;

	xfer->cmd->read(xfer, pos, &byte, 1);

	return byte;
}

/* The noise is never 0, so that no byte is right by chance. */
static void gsim_add_noise(struct gsim_chip *chip, u8 *buf, u32 len)
{
	u32 i;

	for (i = 0; i < len; i++)
		buf[i] ^= prandom_u32_state(&chip->rnd) | BIT(0);
}

static void gsim_decode_read(struct gsim_xfer *xfer)
{
	u32 data_clock = xfer->wire->clock + gsim_dummy_clocks(xfer);
	const struct gsim_cmd *cmd = xfer->cmd;
	u8 *buf = xfer->op->in;
	bool framed;

	if (cmd->flags & GSIM_CMD_MODE_BYTE)
		gsim_decode_mode_byte(xfer);
	if (!buf)
		return;

	xfer->wire->clock = data_clock;
	xfer->len = xfer->op->len;

	framed = gsim_wire_at_data(xfer->wire, xfer->data_lanes);
	if (!framed)
		gsim_report_misframed(xfer);
	if (cmd->check && gsim_is_intact(xfer))
		cmd->check(xfer);

	if (framed)
		cmd->read(xfer, 0, buf, xfer->len);
	else
		gsim_wire_answer(xfer->wire, xfer->data_lanes, buf, gsim_answer_byte, xfer);
	xfer->answered = true;

	if (xfer->state == GSIM_XFER_GARBLED)
		gsim_add_noise(xfer->chip, buf, xfer->len);
}

/* Runs when CS# rises, which must be at the end of a byte. */
static bool gsim_decode_exec(struct gsim_xfer *xfer)
{
	u32 bits = (gsim_wire_clocks(xfer->wire) - xfer->wire->clock) * xfer->data_lanes;
	const struct gd25_sim_op *op = xfer->op;
	bool both_see_data = bits && op->len;

	if (xfer->state == GSIM_XFER_GARBLED)
		return false;

	if (both_see_data && op->data_lanes != xfer->data_lanes)
		gsim_report_misframed(xfer);

	if (bits % BITS_PER_BYTE && !(xfer->cmd->flags & GSIM_CMD_RECOVERY)) {
		gsim_report_lost(xfer, "it ends inside a byte");
		return false;
	}

	/* The power may have failed while the host was sending. */
	gsim_chip_advance(xfer->chip, xfer->end_ns);
	if (!xfer->chip->powered)
		return false;

	xfer->len = bits / BITS_PER_BYTE;

	return xfer->cmd->exec(xfer);
}

/* Decodes all that follows the opcode. Returns false if the chip ignores the command. */
static bool gsim_decode_command(struct gsim_xfer *xfer)
{
	const struct gsim_cmd *cmd = xfer->cmd;
	bool has_addr;

	gsim_check_clock(xfer);

	xfer->addr_bytes = gsim_addr_bytes(xfer);
	xfer->addr_lanes = gsim_lanes_in_mode(xfer->chip, cmd->addr_lanes);
	xfer->data_lanes = gsim_lanes_in_mode(xfer->chip, cmd->data_lanes);

	has_addr = gsim_decode_addr(xfer);
	if (!has_addr && !(cmd->flags & GSIM_CMD_RECOVERY))
		return false;

	if (has_addr && cmd->read)
		gsim_decode_read(xfer);
	if (cmd->exec)
		return gsim_decode_exec(xfer);

	return true;
}

/* Parts that list FFh as a command leave continuous-read mode after its 8 clocks. */
static bool gsim_is_continuous_reset(const struct gsim_xfer *xfer)
{
	const struct gd25_sim_op *op = xfer->op;

	if (!xfer->chip->vol.continuous || !gsim_chip_has(xfer->chip, GSIM_HAS_MODE_AX))
		return false;

	return !op->no_opcode && op->opcode == GSIM_OP_CONTINUOUS_RESET && op->cmd_lanes == 1;
}

static bool gsim_decode_xfer(struct gsim_xfer *xfer)
{
	struct gsim_chip *chip = xfer->chip;

	if (chip->now_ns >= chip->vol.suspended_ns)
		chip->vol.suspending = false;

	/* 50h and 66h hold for just one operation, whatever it is. */
	xfer->after_50h = chip->vol.after_50h;
	xfer->after_66h = chip->vol.after_66h;
	chip->vol.after_50h = false;
	chip->vol.after_66h = false;

	if (gsim_is_continuous_reset(xfer)) {
		chip->vol.continuous = NULL;
		return true;
	}

	gsim_check_mode(xfer);

	xfer->cmd = gsim_decode_opcode(xfer);
	if (!xfer->cmd)
		return false;
	if (!gsim_accepts(xfer))
		return false;

	return gsim_decode_command(xfer);
}

/**
 * gsim_decode() - Let the chip see one bus operation, from CS# low to CS# high
 * @chip: the chip, at the time of the first clock
 * @op: what the host means. Its buffer gets the answer, or the level of undriven lines
 * @wire: the same operation on the lines
 * @end_ns: the time of the last clock
 *
 * Context: Needs the chip's lock.
 * Return: false if the chip ignored the operation.
 */
bool gsim_decode(struct gsim_chip *chip, const struct gd25_sim_op *op, struct gsim_wire *wire,
		 u64 end_ns)
{
	struct gsim_xfer xfer = {
		.chip = chip,
		.op = op,
		.wire = wire,
		.end_ns = end_ns,
		.state = GSIM_XFER_INTACT,
	};
	bool acted = false;

	if (gsim_chip_is_alive(chip))
		acted = gsim_decode_xfer(&xfer);

	if (op->in && !xfer.answered)
		gsim_wire_read_undriven(wire, op->in, op->len);

	gsim_wire_release(wire, op, xfer.answered, end_ns);

	return acted;
}
