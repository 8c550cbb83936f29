/* SPDX-License-Identifier: GPL-2.0 */
/* The inside of the chip. It knows neither opcodes nor the bus. */
#ifndef __GD25_SIM_CHIP_H
#define __GD25_SIM_CHIP_H

#include <linux/bitfield.h>
#include <linux/kernel.h>
#include <linux/limits.h>
#include <linux/mutex.h>
#include <linux/prandom.h>

#include "common.h"
#include "model.h"
#include "store.h"

#define GSIM_NUM_OPCODES	(U8_MAX + 1)

/* The bytes of a JEDEC ID */
#define GSIM_ID_MANUFACTURER	GENMASK(23, 16)
#define GSIM_ID_TYPE		GENMASK(15, 8)
#define GSIM_ID_CAPACITY	GENMASK(7, 0)

#define GSIM_SECTORS_PER_BLOCK	(GSIM_BLOCK_SIZE / GSIM_SECTOR_SIZE)
/* A lock for each block of 16 MiB, but one for each sector of the first and the last */
#define GSIM_NUM_BLOCK_LOCKS	(SZ_16M / GSIM_BLOCK_SIZE - 2 + 2 * GSIM_SECTORS_PER_BLOCK)

/* The unit of gd25_sim_dip_at() */
#define GSIM_PERMILLE		1000

struct gsim_cmd;

enum gsim_job_kind {
	GSIM_JOB_NONE,
	GSIM_JOB_PROGRAM,
	GSIM_JOB_ERASE,
	GSIM_JOB_STATUS,
};

/**
 * struct gsim_job - a self-timed program, erase or non-volatile status write
 * @kind: which of them
 * @space: the memory that a program or an erase changes
 * @start: its first byte
 * @len: its length
 * @data: what a program writes
 * @status: what a status write writes
 * @status_mask: the bits that it covers
 * @total_ns: the whole work
 * @since_ns: the time of the start, or of the latest resume
 * @left_ns: the work that was left at @since_ns, without @undone_ns
 * @undone_ns: the work that will never be done, because the power fails first
 * @stall_ns: there is no progress for this long from @since_ns
 * @resumed: it has been suspended and resumed
 * @fails: it leaves wrong data, because of an injected fault
 * @cuts_power: the power fails when @left_ns is over
 * @dips: likewise, but for an instant, and for the chip alone
 *
 * A job changes nothing until it ends, or until a reset or a power cut ends it
 * early. The latter is called tearing it.
 */
struct gsim_job {
	enum gsim_job_kind kind;
	enum gd25_sim_space space;
	u32 start;
	u32 len;
	u8 data[GSIM_PAGE_SIZE];
	u32 status;
	u32 status_mask;
	u64 total_ns;
	u64 since_ns;
	u64 left_ns;
	u64 undone_ns;
	u64 stall_ns;
	bool resumed;
	bool fails;
	bool cuts_power;
	bool dips;
};

/**
 * struct gsim_volatile - the state that a reset returns to zero
 * @continuous: the read that continuous-read mode repeats; NULL outside that mode
 * @wel: the write enable latch
 * @qpi: QPI mode
 * @power_down: deep power-down
 * @addr4: 4-byte address mode
 * @bank1: A24 in the extended address register
 * @wrap: 77h has turned wrapping on
 * @high_perf: High Performance Mode
 * @after_50h: the previous command enabled a volatile status write
 * @after_66h: the previous command enabled a reset
 * @suspending: no bus operation has yet seen the latest 75h take effect
 * @wrap_code: the wrap length, from 77h or C0h
 * @dummy_code: P5-P4 of C0h
 * @errors: PE and EE, in their places in the status
 * @suspended_ns: WIP falls at this time, after 75h
 * @resumed_ns: WIP rises at this time, after 7Ah
 * @running: the job that keeps the chip busy
 * @suspended: the job that waits for 7Ah
 * @unlocked: the individual block locks that are clear
 */
struct gsim_volatile {
	const struct gsim_cmd *continuous;
	bool wel;
	bool qpi;
	bool power_down;
	bool addr4;
	bool bank1;
	bool wrap;
	bool high_perf;
	bool after_50h;
	bool after_66h;
	bool suspending;
	u8 wrap_code;
	u8 dummy_code;
	u32 errors;
	u64 suspended_ns;
	u64 resumed_ns;
	struct gsim_job running;
	struct gsim_job suspended;
	DECLARE_BITMAP(unlocked, GSIM_NUM_BLOCK_LOCKS);
};

/**
 * struct gsim_faults - what tests have injected
 * @count: by fault, the chances at which it still strikes
 * @corrupt_mask: bits to flip in status reads
 * @corrupt_count: the reads in which to flip them
 * @cut_in: the power fails during the job that starts this many from now
 * @host_down: it has failed, for the host too
 * @dip_count: the supply dips during this many of the next jobs
 * @dip_permille: when they have done this share of their work
 * @busy_count: this many of the next jobs take a set time
 * @busy_us: that time
 */
struct gsim_faults {
	unsigned int count[GD25_SIM_NUM_FAULTS];
	u32 corrupt_mask;
	unsigned int corrupt_count;
	unsigned int cut_in;
	bool host_down;
	unsigned int dip_count;
	unsigned int dip_permille;
	unsigned int busy_count;
	unsigned int busy_us;
};

/**
 * struct gsim_chip - one flash chip
 * @id: its number, in messages and in debugfs
 * @config: its options, with the defaults filled in
 * @model: its part
 * @features: those of @model, as @config changes them
 * @block_seed: decides which blocks are fast, and which are slow
 * @spi_commands: by opcode, the commands that it knows in SPI mode
 * @qpi_commands: the same for QPI mode
 * @lock: guards all that follows; what comes before never changes. Take it
 *	with gsim_chip_lock()
 * @now_ns: the time up to which the chip has been simulated
 * @rnd: the source of all chance, so that a seed repeats a run
 * @store: the memories
 * @nv_status: the non-volatile copy of the writable status bits
 * @status: their volatile copy, which is the one in force
 * @vol: the other volatile state
 * @powered: the supply is on
 * @in_reset: RESET# is low
 * @wp_low: WP# is low
 * @time_pct: scales the busy time of each new job
 * @ready_ns: the chip takes no command before this time
 * @writable_ns: nor one that writes before this time
 * @inhibit_ns: the end of the "puw_us" option's time, which a host cannot know
 * @working_hz: the clock of the latest command that does not serve to identify it
 * @last_op: where the latest program or erase of the array ran
 * @suspended_op: where the suspended one did. Both outlast a power cut
 * @faults: what tests have injected
 * @quiet: violations are counted in @stats, but not logged
 * @ignore_violations: they are not even counted
 * @stats: the counters
 */
struct gsim_chip {
	int id;
	const struct gd25_sim_config *config;
	const struct gsim_model *model;
	u32 features;
	u32 block_seed;
	const struct gsim_cmd *spi_commands[GSIM_NUM_OPCODES];
	const struct gsim_cmd *qpi_commands[GSIM_NUM_OPCODES];

	struct mutex lock;	/* see above */
	u64 now_ns;
	struct rnd_state rnd;

	struct gsim_store store;
	u32 nv_status;
	u32 status;
	struct gsim_volatile vol;

	bool powered;
	bool in_reset;
	bool wp_low;
	unsigned int time_pct;
	u64 ready_ns;
	u64 writable_ns;
	u64 inhibit_ns;
	u32 working_hz;
	struct gsim_range last_op;
	struct gsim_range suspended_op;

	struct gsim_faults faults;
	bool quiet;
	bool ignore_violations;
	struct gd25_sim_stats stats;
};

static inline bool gsim_chip_has(const struct gsim_chip *chip, u32 features)
{
	return (chip->features & features) == features;
}

/* What 90h and ABh return: one less than the capacity code */
static inline u8 gsim_chip_device_id(const struct gsim_chip *chip)
{
	return FIELD_GET(GSIM_ID_CAPACITY, chip->config->id) - 1;
}

/* The helpers from here on need the chip's lock. */

static inline bool gsim_job_is_running(const struct gsim_chip *chip)
{
	return chip->vol.running.kind != GSIM_JOB_NONE;
}

static inline bool gsim_job_is_suspended(const struct gsim_chip *chip)
{
	return chip->vol.suspended.kind != GSIM_JOB_NONE;
}

/* The work that the running job has done since its start or the latest resume */
static inline u64 gsim_job_progress_ns(const struct gsim_chip *chip)
{
	const struct gsim_job *job = &chip->vol.running;
	u64 ran_ns = chip->now_ns - job->since_ns;

	if (ran_ns < job->stall_ns)
		return 0;

	return ran_ns - job->stall_ns;
}

/* When a running job ends, unless it is suspended first */
static inline u64 gsim_job_end_ns(const struct gsim_job *job)
{
	return job->since_ns + job->stall_ns + job->left_ns;
}

/* WIP */
static inline bool gsim_chip_is_busy(const struct gsim_chip *chip)
{
	return gsim_job_is_running(chip) || chip->now_ns < chip->vol.suspended_ns;
}

/* Is there a socket with a chip in it, which has power and is not held in reset? */
static inline bool gsim_chip_is_alive(const struct gsim_chip *chip)
{
	return chip->model->size && chip->powered && !chip->in_reset;
}

static inline const struct gsim_times *gsim_chip_times(const struct gsim_chip *chip)
{
	if (chip->status & chip->model->regs->lpe)
		return chip->model->lpe_times;

	return chip->model->times;
}

static inline u32 gsim_random_below(struct gsim_chip *chip, u32 limit)
{
	return reciprocal_scale(prandom_u32_state(&chip->rnd), limit);
}

/* Uses up one of the chances in @count. Returns false if none was left. */
static inline bool gsim_take_chance(unsigned int *count)
{
	if (!*count)
		return false;

	if (*count != GD25_SIM_ALWAYS)
		(*count)--;

	return true;
}

/* Each call is one chance for @fault. */
static inline bool gsim_fault_strikes(struct gsim_chip *chip, enum gd25_sim_fault fault)
{
	return gsim_take_chance(&chip->faults.count[fault]);
}

/* violation.c */
__printf(2, 3) void gsim_violation(struct gsim_chip *chip, const char *fmt, ...);
unsigned int gsim_total_violations(void);

/* status.c */
u32 gsim_status_read(const struct gsim_chip *chip);
void gsim_status_write_volatile(struct gsim_chip *chip, u32 value, u32 mask);
void gsim_status_write(struct gsim_chip *chip, u32 value, u32 mask);
u32 gsim_status_storable(const struct gsim_chip *chip, u32 status);

/* protect.c */
unsigned int gsim_block_lock_index(const struct gsim_chip *chip, u32 addr);
struct gsim_range gsim_protected_range(const struct gsim_chip *chip);
bool gsim_is_protected(const struct gsim_chip *chip, enum gd25_sim_space space, u32 start, u32 len);

/* duration.c */
u64 gsim_job_duration_ns(struct gsim_chip *chip, const struct gsim_job *job);

/* erase-phases.c */
void gsim_erase_tear(struct gsim_chip *chip, const struct gsim_job *job);

/* cells.c */
void gsim_cells_complete(struct gsim_chip *chip, const struct gsim_job *job);
void gsim_cells_tear(struct gsim_chip *chip, const struct gsim_job *job);

/* power.c */
void gsim_chip_reset(struct gsim_chip *chip);
void gsim_chip_set_power(struct gsim_chip *chip, bool on);

/* job.c */
struct gsim_job *gsim_job_start(struct gsim_chip *chip, enum gsim_job_kind kind,
				enum gd25_sim_space space, u32 start, u32 len);
bool gsim_job_finish(struct gsim_chip *chip);
bool gsim_job_suspend(struct gsim_chip *chip);
bool gsim_job_resume(struct gsim_chip *chip);
void gsim_chip_advance(struct gsim_chip *chip, u64 now_ns);
void gsim_chip_lock(struct gsim_chip *chip);
void gsim_chip_unlock(struct gsim_chip *chip);

/* init.c */
void gsim_chip_init(struct gsim_chip *chip, int id, const struct gd25_sim_config *config);
void gsim_chip_destroy(struct gsim_chip *chip);

#endif /* __GD25_SIM_CHIP_H */
