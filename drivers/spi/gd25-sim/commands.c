// SPDX-License-Identifier: GPL-2.0
/* The commands of the datasheets */

#include <linux/bitfield.h>
#include <linux/bitmap.h>
#include <linux/kernel.h>
#include <linux/string.h>

#include "sim.h"

#define WRAP_OFF	BIT(4)
#define WRAP_LENGTH	GENMASK(6, 5)
#define PARAM_WRAP	GENMASK(1, 0)
#define PARAM_DUMMY	GENMASK(5, 4)

/* Values of gsim_cmd.arg for array reads */
enum { READ_LINEAR, READ_WRAP_IF_SET, READ_WRAP, READ_WORD };

/* Reads from an aligned @window of bytes, which starts again at its end. */
static void gsim_read_window(struct gsim_xfer *x, enum gd25_sim_space space, u32 first,
			     u32 window, u32 pos, u8 *buf, u32 len)
{
	while (len) {
		u32 offset = (first + pos) & (window - 1);
		u32 n = min(len, window - offset);

		gsim_store_read(x->sim, space, round_down(first, window) + offset, buf, n);
		buf += n;
		pos += n;
		len -= n;
	}
}

static u32 gsim_array_addr(struct gsim_xfer *x)
{
	u32 bank = x->addr_bytes == 3 && x->sim->v.bank1 ? GSIM_BANK_SIZE : 0;

	return (bank | x->addr) & (x->sim->model->size - 1);
}

static u32 gsim_array_window(struct gsim_xfer *x)
{
	struct gd25_sim *sim = x->sim;

	if (x->cmd->arg == READ_WRAP ||
	    (x->cmd->arg != READ_LINEAR && sim->v.wrap && !sim->v.qpi))
		return 8 << sim->v.wrap_code;

	return min_t(u32, sim->model->size, x->addr_bytes == 3 ? GSIM_BANK_SIZE : U32_MAX);
}

/* Only "any other sector or block" can be used during a suspend. */
static bool gsim_hits_suspended(struct gd25_sim *sim, u32 start, u32 len)
{
	const struct gsim_job *job = &sim->v.suspended;

	return job->kind && gsim_overlap(start, len, round_down(job->start, GSIM_SECTOR_SIZE),
					 round_up(job->len, GSIM_SECTOR_SIZE));
}

static void gsim_garble(struct gsim_xfer *x, const char *why)
{
	gsim_violation(x->sim, "%02Xh at %#x: %s", x->cmd->opcode, x->addr, why);
	x->garbled = true;
}

static void gsim_check_array(struct gsim_xfer *x)
{
	u32 addr = gsim_array_addr(x), window = gsim_array_window(x);
	u32 len = min(x->len, window - addr % window);

	if (gsim_hits_suspended(x->sim, addr, len) ||
	    gsim_hits_suspended(x->sim, round_down(addr, window), x->len - len))
		gsim_garble(x, "reads the area of the suspended operation");
	else if (x->cmd->arg == READ_WORD && (addr & 1))
		gsim_garble(x, "odd address");
	else if (len < x->len && window == GSIM_BANK_SIZE && x->sim->model->size > GSIM_BANK_SIZE)
		gsim_garble(x, "crosses 16 MiB with a 3-byte address");
}

static void gsim_read_array(struct gsim_xfer *x, u32 pos, u8 *buf, u32 len)
{
	gsim_read_window(x, GD25_SIM_ARRAY, gsim_array_addr(x), gsim_array_window(x),
			 pos, buf, len);
}

/* Returns the offset in GD25_SIM_OTP, or a negative number outside the registers. */
static int gsim_otp_offset(struct gsim_xfer *x)
{
	const struct gsim_otp *otp = x->sim->model->otp;
	u32 index = (x->addr - otp->base) / otp->stride, offset = x->addr % otp->stride;

	if (index >= otp->count || offset >= otp->size)
		return -EINVAL;

	return index * otp->size + offset;
}

static void gsim_check_otp(struct gsim_xfer *x)
{
	if (gsim_otp_offset(x) < 0)
		gsim_garble(x, "no such security register");
}

static void gsim_read_otp(struct gsim_xfer *x, u32 pos, u8 *buf, u32 len)
{
	gsim_read_window(x, GD25_SIM_OTP, max(gsim_otp_offset(x), 0), x->sim->model->otp->size,
			 pos, buf, len);
}

static void gsim_check_uid(struct gsim_xfer *x)
{
	if (x->addr)
		gsim_garble(x, "the address must be 0");
}

static void gsim_read_uid(struct gsim_xfer *x, u32 pos, u8 *buf, u32 len)
{
	gsim_read_window(x, GD25_SIM_UID, 0, GD25_SIM_UID_LEN, pos, buf, len);
}

static void gsim_read_sfdp(struct gsim_xfer *x, u32 pos, u8 *buf, u32 len)
{
	pos += x->addr;
	memset(buf, 0xff, len);
	if (pos < GSIM_SFDP_LEN)
		memcpy(buf, x->sim->sfdp + pos, min_t(u32, len, GSIM_SFDP_LEN - pos));
}

static void gsim_read_jedec_id(struct gsim_xfer *x, u32 pos, u8 *buf, u32 len)
{
	while (len--)
		*buf++ = x->sim->config.id >> (16 - 8 * (pos++ % 3));
}

static u8 gsim_device_id(struct gsim_xfer *x)
{
	return x->sim->config.id - 1;
}

static void gsim_read_both_ids(struct gsim_xfer *x, u32 pos, u8 *buf, u32 len)
{
	while (len--)
		*buf++ = (x->addr + pos++) & 1 ? gsim_device_id(x) : x->sim->config.id >> 16;
}

static void gsim_read_device_id(struct gsim_xfer *x, u32 pos, u8 *buf, u32 len)
{
	memset(buf, gsim_device_id(x), len);
}

static void gsim_read_status(struct gsim_xfer *x, u32 pos, u8 *buf, u32 len)
{
	struct gd25_sim *sim = x->sim;
	u32 status = gsim_status(sim);
	u8 flip = sim->corrupt_mask >> x->cmd->arg;

	if (sim->now_ns < sim->v.resumed_ns)
		status &= ~GSIM_WIP;

	if (!sim->corrupt_count)
		flip = 0;
	else if (flip && sim->corrupt_count != GD25_SIM_ALWAYS)
		sim->corrupt_count--;

	memset(buf, (u8)(status >> x->cmd->arg) ^ flip, len);
}

static void gsim_read_ear(struct gsim_xfer *x, u32 pos, u8 *buf, u32 len)
{
	memset(buf, x->sim->v.bank1, len);
}

static u8 gsim_next_byte(struct gsim_xfer *x)
{
	u8 byte = 0;

	gsim_wire_sample(&x->wire, x->data_lanes, &byte, 1);

	return byte;
}

static bool gsim_write_enable(struct gsim_xfer *x)
{
	if (x->cmd->arg && gsim_fault(x->sim, GD25_SIM_IGNORE_WREN))
		return false;

	x->sim->v.wel = x->cmd->arg;
	if (x->cmd->arg && (x->sim->features & GSIM_HAS_WREN_ENDS_HPM))
		x->sim->v.high_perf = false;

	return true;
}

static bool gsim_volatile_enable(struct gsim_xfer *x)
{
	x->sim->v.after_50h = true;

	return true;
}

/* With QE set, WP# is a data line. */
static bool gsim_status_locked(struct gd25_sim *sim)
{
	const struct gsim_regs *regs = sim->model->regs;

	return (sim->status & regs->srp1) ||
	       ((sim->status & GSIM_SRP0) && !(sim->status & regs->qe) &&
		(sim->features & GSIM_HAS_WP_PIN) && sim->config.wp_low);
}

static bool gsim_write_status(struct gsim_xfer *x)
{
	struct gd25_sim *sim = x->sim;
	bool first = !x->cmd->arg;
	struct gsim_job *job;
	u32 value, mask;

	if (x->len != 1 && !(x->len == 2 && first && (sim->features & GSIM_HAS_WRSR2)))
		return false;
	if ((!x->after_50h && !sim->v.wel) || gsim_status_locked(sim) ||
	    gsim_fault(sim, GD25_SIM_IGNORE_STATUS))
		return false;

	value = gsim_next_byte(x) << x->cmd->arg;
	mask = 0xff << x->cmd->arg;
	if (x->len == 2) {
		value |= gsim_next_byte(x) << 8;
		mask |= 0xff00;
	} else if (first) {
		mask |= sim->model->regs->short_write_clears;
	}

	if (x->after_50h) {
		gsim_store_status(sim, value, mask, false);
		sim->stats.volatile_writes++;
		return true;
	}

	job = gsim_job_start(sim, GSIM_STATUS, GD25_SIM_ARRAY, 0, 0);
	job->status = value;
	job->status_mask = mask;
	sim->stats.nv_writes++;

	return true;
}

static bool gsim_write_ear(struct gsim_xfer *x)
{
	if (x->len != 1 || !x->sim->v.wel || gsim_fault(x->sim, GD25_SIM_IGNORE_EAR))
		return false;

	/* C5h is not among the commands that clear WEL. */
	x->sim->v.bank1 = gsim_next_byte(x) & 1;

	return true;
}

/* The datasheet names no need for WEL, nor these among the commands that clear it. */
static bool gsim_write_block_locks(struct gsim_xfer *x)
{
	bool all = x->cmd->addr == GSIM_ADDR_NONE;
	unsigned int first = all ? 0 : gsim_block_lock(x->sim, x->addr);
	unsigned int count = all ? GSIM_BLOCK_LOCKS : 1;

	if (x->len || !x->sim->v.wel)
		return false;

	if (x->cmd->arg)
		bitmap_clear(x->sim->v.unlocked, first, count);
	else
		bitmap_set(x->sim->v.unlocked, first, count);

	return true;
}

/* Only bit 0 is defined. */
static void gsim_read_block_lock(struct gsim_xfer *x, u32 pos, u8 *buf, u32 len)
{
	memset(buf, test_bit(gsim_block_lock(x->sim, x->addr), x->sim->v.unlocked) ? 0xfe : 0x01,
	       len);
}

/* Starts a program or an erase if the chip accepts it. A refusal leaves WEL set. */
static struct gsim_job *gsim_change(struct gsim_xfer *x, enum gsim_job_kind kind,
				    enum gd25_sim_space space, u32 start, u32 len)
{
	struct gd25_sim *sim = x->sim;
	bool erase = kind == GSIM_ERASE;

	if (!sim->v.wel || gsim_fault(sim, GD25_SIM_IGNORE_WRITE))
		return NULL;

	if (space == GD25_SIM_ARRAY && gsim_hits_suspended(sim, start, len)) {
		gsim_garble(x, "programs the area of the suspended erase");
		return NULL;
	}
	if (gsim_protected(sim, space, start, len)) {
		sim->v.errors |= erase ? sim->model->regs->ee : sim->model->regs->pe;
		return NULL;
	}

	if (erase)
		sim->stats.erases++;
	else
		sim->stats.programs++;

	return gsim_job_start(sim, kind, space, start, len);
}

static bool gsim_program_at(struct gsim_xfer *x, enum gd25_sim_space space, u32 start)
{
	u32 offset = start % GSIM_PAGE_SIZE, i;
	struct gsim_job *job;

	if (!x->len)
		return false;

	if (offset + x->len <= GSIM_PAGE_SIZE) {
		job = gsim_change(x, GSIM_PROGRAM, space, start, x->len);
		return job && gsim_wire_sample(&x->wire, x->data_lanes, job->data, x->len);
	}

	job = gsim_change(x, GSIM_PROGRAM, space, start - offset, GSIM_PAGE_SIZE);
	if (!job)
		return false;

	gsim_garble(x, "wraps around the end of the page");
	memset(job->data, 0xff, GSIM_PAGE_SIZE);
	for (i = 0; i < x->len; i++)
		job->data[(offset + i) % GSIM_PAGE_SIZE] = gsim_next_byte(x);

	return true;
}

static bool gsim_erase_at(struct gsim_xfer *x, enum gd25_sim_space space, u32 addr, u32 size)
{
	return !x->len && gsim_change(x, GSIM_ERASE, space, round_down(addr, size), size);
}

static bool gsim_program_array(struct gsim_xfer *x)
{
	return gsim_program_at(x, GD25_SIM_ARRAY, gsim_array_addr(x));
}

static bool gsim_erase_array(struct gsim_xfer *x)
{
	return gsim_erase_at(x, GD25_SIM_ARRAY, gsim_array_addr(x),
			     x->cmd->arg ?: x->sim->model->size);
}

static bool gsim_program_otp(struct gsim_xfer *x)
{
	gsim_check_otp(x);

	return !x->garbled && gsim_program_at(x, GD25_SIM_OTP, gsim_otp_offset(x));
}

static bool gsim_erase_otp(struct gsim_xfer *x)
{
	const struct gsim_otp *otp = x->sim->model->otp;

	gsim_check_otp(x);

	return !x->garbled && gsim_erase_at(x, GD25_SIM_OTP, gsim_otp_offset(x),
					    otp->size * (otp->erase_all ? otp->count : 1));
}

static bool gsim_exec_suspend(struct gsim_xfer *x)
{
	if (gsim_fault(x->sim, GD25_SIM_IGNORE_SUSPEND) || !gsim_suspend(x->sim))
		return false;

	x->sim->stats.suspends++;

	return true;
}

static bool gsim_exec_resume(struct gsim_xfer *x)
{
	return !gsim_fault(x->sim, GD25_SIM_IGNORE_RESUME) && gsim_resume(x->sim);
}

static bool gsim_reset_enable(struct gsim_xfer *x)
{
	x->sim->v.after_66h = true;

	return true;
}

static bool gsim_exec_reset(struct gsim_xfer *x)
{
	if (x->after_66h)
		gsim_reset(x->sim);

	return x->after_66h;
}

static bool gsim_power_down(struct gsim_xfer *x)
{
	if (x->len)
		return false;

	x->sim->v.asleep = true;
	x->sim->v.high_perf = false;
	x->sim->ready_ns = x->sim->now_ns + gsim_times(x->sim)->t_dp_us * NSEC_PER_USEC;

	return true;
}

static bool gsim_release(struct gsim_xfer *x)
{
	struct gd25_sim *sim = x->sim;

	if (sim->v.asleep)
		sim->ready_ns = sim->now_ns + gsim_times(sim)->t_res1_us * NSEC_PER_USEC;
	sim->v.asleep = false;
	sim->v.high_perf = false;

	return true;
}

static bool gsim_high_perf(struct gsim_xfer *x)
{
	if (x->len != 3)
		return false;

	x->sim->v.high_perf = true;

	return true;
}

static bool gsim_address_mode(struct gsim_xfer *x)
{
	x->sim->v.addr4 = x->cmd->arg;

	return true;
}

static bool gsim_qpi_mode(struct gsim_xfer *x)
{
	x->sim->v.qpi = x->cmd->arg;

	return true;
}

static bool gsim_set_wrap(struct gsim_xfer *x)
{
	u8 bytes[4];

	if (!gsim_wire_sample(&x->wire, x->data_lanes, bytes, sizeof(bytes)))
		return false;

	x->sim->v.wrap = !(bytes[3] & WRAP_OFF);
	x->sim->v.wrap_code = FIELD_GET(WRAP_LENGTH, bytes[3]);

	return true;
}

static bool gsim_set_read_params(struct gsim_xfer *x)
{
	u8 params;

	if (x->len != 1)
		return false;

	params = gsim_next_byte(x);
	if (!x->sim->model->clocks->qpi[FIELD_GET(PARAM_DUMMY, params)].dummy_clocks) {
		gsim_garble(x, "reserved dummy-clock code");
		return false;
	}

	x->sim->v.dummy_code = FIELD_GET(PARAM_DUMMY, params);
	x->sim->v.wrap_code = FIELD_GET(PARAM_WRAP, params);

	return true;
}

static bool gsim_unknown(struct gsim_xfer *x)
{
	return false;
}

#define SPI_ONLY	GSIM_CMD_SPI_ONLY
#define QPI_ONLY	GSIM_CMD_QPI_ONLY
#define WHILE_BUSY	GSIM_CMD_WHILE_BUSY
#define ANY_TIME	(GSIM_CMD_WHILE_BUSY | GSIM_CMD_WHILE_ASLEEP)
#define QE_MODE		(GSIM_CMD_QE | GSIM_CMD_MODE)
#define CHANGES		(GSIM_CMD_DATA | GSIM_CMD_WRITES)
#define GSIM_CLOCK_SLOW	GSIM_CLOCK_READ
#define ADS		GSIM_ADDR_ADS

#define ARRAY_READ(op, len, alanes, dlanes, clocks, limit, how, has, kind) {	\
	op, len, alanes, dlanes, clocks, GSIM_CMD_DATA | (how), has, kind,	\
	GSIM_CLOCK_##limit, .check = gsim_check_array, .read = gsim_read_array }
#define READ3(op, ...)	ARRAY_READ(op, ADS, __VA_ARGS__)
#define READ4(op, ...)	ARRAY_READ(op, GSIM_ADDR_4, __VA_ARGS__)
#define PROGRAM(op, len, lanes, how, has) \
	{ op, len, 1, lanes, 0, CHANGES | (how), has, .exec = gsim_program_array }
#define ERASE(op, len, has, size) \
	{ op, len, .flags = CHANGES, .needs = has, .arg = size, .exec = gsim_erase_array }
#define READ_STATUS(op, has, shift) \
	{ op, .flags = WHILE_BUSY, .needs = has, .arg = shift, .clock = GSIM_CLOCK_STATUS, \
	  .read = gsim_read_status }
#define BLOCK_LOCK(op, len, lock) \
	{ op, len, .flags = GSIM_CMD_WRITES, .needs = GSIM_HAS_BLOCK_LOCKS, .arg = lock, \
	  .exec = gsim_write_block_locks }
#define WRITE_STATUS(op, has, shift) \
	{ op, .flags = GSIM_CMD_WRITES, .needs = has, .arg = shift, .exec = gsim_write_status }

/* Where a part has two rows for an opcode, the later one counts. */
static const struct gsim_cmd gsim_commands[] = {
	READ3(0x03, 1, 1, 0, SLOW, SPI_ONLY, 0, READ_LINEAR),
	READ3(0x0b, 1, 1, 8, ANY, 0, 0, READ_LINEAR),
	READ3(0x3b, 1, 2, 8, DUAL_OUT, SPI_ONLY, 0, READ_LINEAR),
	READ3(0x6b, 1, 4, 8, QUAD_OUT, SPI_ONLY | GSIM_CMD_QE, 0, READ_LINEAR),
	READ3(0xbb, 2, 2, 4, DUAL_IO, SPI_ONLY | GSIM_CMD_MODE, 0, READ_LINEAR),
	READ3(0xeb, 4, 4, 6, QUAD_IO, QE_MODE, 0, READ_WRAP_IF_SET),
	READ3(0xe7, 4, 4, 4, QUAD_IO, SPI_ONLY | QE_MODE, GSIM_HAS_WORD_READ, READ_WORD),
	READ3(0x0c, 4, 4, 4, QPI, QPI_ONLY, 0, READ_WRAP),
	READ4(0x13, 1, 1, 0, SLOW, SPI_ONLY, GSIM_HAS_OP4, READ_LINEAR),
	READ4(0x0c, 1, 1, 8, ANY, SPI_ONLY, GSIM_HAS_OP4, READ_LINEAR),
	READ4(0x3c, 1, 2, 8, DUAL_OUT, SPI_ONLY, GSIM_HAS_OP4, READ_LINEAR),
	READ4(0x6c, 1, 4, 8, QUAD_OUT, SPI_ONLY | GSIM_CMD_QE, GSIM_HAS_OP4, READ_LINEAR),
	READ4(0xbc, 2, 2, 4, DUAL_IO, SPI_ONLY | GSIM_CMD_MODE, GSIM_HAS_OP4, READ_LINEAR),
	READ4(0xec, 4, 4, 6, QUAD_IO, QE_MODE, GSIM_HAS_OP4, READ_WRAP_IF_SET),

	PROGRAM(0x02, ADS, 1, 0, 0),
	PROGRAM(0x32, ADS, 4, SPI_ONLY | GSIM_CMD_QE, 0),
	PROGRAM(0x12, GSIM_ADDR_4, 1, 0, GSIM_HAS_OP4),
	PROGRAM(0x34, GSIM_ADDR_4, 4, SPI_ONLY | GSIM_CMD_QE, GSIM_HAS_OP4),

	ERASE(0x20, ADS, 0, SZ_4K),
	ERASE(0x52, ADS, 0, SZ_32K),
	ERASE(0xd8, ADS, 0, SZ_64K),
	ERASE(0x21, GSIM_ADDR_4, GSIM_HAS_OP4, SZ_4K),
	ERASE(0x5c, GSIM_ADDR_4, GSIM_HAS_OP4, SZ_32K),
	ERASE(0xdc, GSIM_ADDR_4, GSIM_HAS_OP4, SZ_64K),
	ERASE(0x60, GSIM_ADDR_NONE, 0, 0),
	ERASE(0xc7, GSIM_ADDR_NONE, 0, 0),

	READ_STATUS(0x05, 0, 0),
	READ_STATUS(0x35, 0, 8),
	READ_STATUS(0x15, GSIM_HAS_SR3, 16),
	WRITE_STATUS(0x01, 0, 0),
	WRITE_STATUS(0x31, GSIM_HAS_SR3, 8),
	WRITE_STATUS(0x11, GSIM_HAS_SR3, 16),
	{ 0x06, .arg = true, .exec = gsim_write_enable },
	{ 0x04, .arg = false, .exec = gsim_write_enable },
	{ 0x50, .needs = GSIM_HAS_VOLATILE, .exec = gsim_volatile_enable },

	BLOCK_LOCK(0x36, GSIM_ADDR_3, true),
	BLOCK_LOCK(0x39, GSIM_ADDR_3, false),
	BLOCK_LOCK(0x7e, GSIM_ADDR_NONE, true),
	BLOCK_LOCK(0x98, GSIM_ADDR_NONE, false),
	{ 0x3d, GSIM_ADDR_3, .needs = GSIM_HAS_BLOCK_LOCKS, .read = gsim_read_block_lock },

	{ 0xc8, .needs = GSIM_HAS_OP4, .read = gsim_read_ear },
	{ 0xc5, .needs = GSIM_HAS_OP4, .exec = gsim_write_ear },
	{ 0xb7, .needs = GSIM_HAS_ADDR4, .arg = true, .exec = gsim_address_mode },
	{ 0xe9, .needs = GSIM_HAS_ADDR4, .arg = false, .exec = gsim_address_mode },

	{ 0x48, ADS, .dummy = 8, .flags = SPI_ONLY | GSIM_CMD_DATA,
	  .check = gsim_check_otp, .read = gsim_read_otp },
	{ 0x42, ADS, .flags = SPI_ONLY | CHANGES, .exec = gsim_program_otp },
	{ 0x44, ADS, .flags = SPI_ONLY | CHANGES, .exec = gsim_erase_otp },
	/* Only asking tells whether a chip has a unique ID, so that is no violation. */
	{ 0x4b, .flags = SPI_ONLY, .exec = gsim_unknown },
	{ 0x4b, ADS, .dummy = 8, .flags = SPI_ONLY | GSIM_CMD_DATA, .needs = GSIM_HAS_UID,
	  .check = gsim_check_uid, .read = gsim_read_uid },
	{ 0x4b, .dummy = 32, .flags = GSIM_CMD_DATA, .needs = GSIM_HAS_UID_DUMMY,
	  .read = gsim_read_uid },

	{ 0x9f, .clock = GSIM_CLOCK_ID, .read = gsim_read_jedec_id },
	{ 0x90, GSIM_ADDR_3, .clock = GSIM_CLOCK_ID, .read = gsim_read_both_ids },
	{ 0x5a, GSIM_ADDR_3, .dummy = 8, .needs = GSIM_HAS_SFDP, .read = gsim_read_sfdp },

	{ 0x75, .flags = WHILE_BUSY, .exec = gsim_exec_suspend },
	{ 0x7a, .exec = gsim_exec_resume },
	{ 0x66, .flags = WHILE_BUSY, .needs = GSIM_HAS_RESET, .exec = gsim_reset_enable },
	{ 0x99, .flags = WHILE_BUSY, .needs = GSIM_HAS_RESET, .exec = gsim_exec_reset },
	{ 0x66, .flags = ANY_TIME, .needs = GSIM_HAS_RESET_WAKE, .exec = gsim_reset_enable },
	{ 0x99, .flags = ANY_TIME, .needs = GSIM_HAS_RESET_WAKE, .exec = gsim_exec_reset },
	{ 0xb9, .exec = gsim_power_down },
	{ 0xab, GSIM_ADDR_3, .flags = GSIM_CMD_WHILE_ASLEEP | GSIM_CMD_RECOVERY,
	  .clock = GSIM_CLOCK_STATUS, .read = gsim_read_device_id, .exec = gsim_release },
	{ 0xa3, .needs = GSIM_HAS_HPM, .exec = gsim_high_perf },

	{ 0x38, .flags = SPI_ONLY | GSIM_CMD_QE, .needs = GSIM_HAS_QPI, .arg = true,
	  .exec = gsim_qpi_mode },
	{ 0xff, .flags = QPI_ONLY | GSIM_CMD_RECOVERY, .arg = false, .exec = gsim_qpi_mode },
	{ 0xc0, .flags = QPI_ONLY, .exec = gsim_set_read_params },
	{ 0x77, .data_lanes = 4, .flags = SPI_ONLY, .needs = GSIM_HAS_WRAP, .exec = gsim_set_wrap },
};

void gsim_commands_init(struct gd25_sim *sim)
{
	int i;

	if (sim->config.no_uid)
		sim->features &= ~(GSIM_HAS_UID | GSIM_HAS_UID_DUMMY);

	for (i = 0; i < ARRAY_SIZE(gsim_commands); i++) {
		const struct gsim_cmd *cmd = &gsim_commands[i];

		if (cmd->needs & ~sim->features)
			continue;
		if (!(cmd->flags & QPI_ONLY))
			sim->commands[false][cmd->opcode] = cmd;
		if (!(cmd->flags & SPI_ONLY))
			sim->commands[true][cmd->opcode] = cmd;
	}
}

/* Whether a host that sends @opcode, to any part, means to move or erase data */
bool gsim_opcode_carries_data(u8 opcode)
{
	int i;

	for (i = 0; i < ARRAY_SIZE(gsim_commands); i++)
		if (gsim_commands[i].opcode == opcode && (gsim_commands[i].flags & GSIM_CMD_DATA))
			return true;

	return false;
}

/* The only change that any part allows in a suspend is a program, if an erase is suspended. */
bool gsim_command_allowed_in_suspend(struct gd25_sim *sim, const struct gsim_cmd *cmd)
{
	return !(cmd->flags & GSIM_CMD_WRITES) ||
	       ((sim->features & GSIM_HAS_NESTED_PROGRAM) && sim->v.suspended.kind == GSIM_ERASE &&
		(cmd->exec == gsim_program_array || cmd->exec == gsim_program_otp));
}
