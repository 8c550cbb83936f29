// SPDX-License-Identifier: GPL-2.0
/* The test interface: reading and setting the chip's modes and status behind the bus */

#include <linux/export.h>
#include <linux/kernel.h>
#include <linux/string.h>

#include "command.h"
#include "sim.h"

#define GSIM_RUNNING	(GD25_SIM_ERASING | GD25_SIM_PROGRAMMING)
#define GSIM_SUSPENDED	(GD25_SIM_ERASE_SUSPENDED | GD25_SIM_PROGRAM_SUSPENDED)
#define GSIM_CONTINUOUS	(GD25_SIM_CONTINUOUS | GD25_SIM_CONTINUOUS_DUAL)
/* The flags from GD25_SIM_BUSY up are only reported. */
#define GSIM_ENTERABLE	(GD25_SIM_BUSY - 1)

/* P5-P4 in a leftover QPI mode. It is not the default, which a driver must not rely on. */
#define GSIM_LEFTOVER_DUMMY_CODE	2

/**
 * gd25_sim_set_status() - Set both copies of the status
 * @sim: the chip
 * @status: S23..S0. Read-only bits are ignored, and one-time bits can be cleared
 *
 * Context: May sleep. Takes the chip's lock.
 */
void gd25_sim_set_status(struct gd25_sim *sim, u32 status)
{
	gsim_chip_lock(&sim->chip);
	sim->chip.status = gsim_status_storable(&sim->chip, status);
	sim->chip.nv_status = sim->chip.status;
	gsim_chip_unlock(&sim->chip);
}
EXPORT_SYMBOL_GPL(gd25_sim_set_status);

/**
 * gd25_sim_set_volatile_status() - Set the copy of the status that is in force
 * @sim: the chip
 * @status: as for gd25_sim_set_status()
 *
 * Context: May sleep. Takes the chip's lock.
 */
void gd25_sim_set_volatile_status(struct gd25_sim *sim, u32 status)
{
	gsim_chip_lock(&sim->chip);
	sim->chip.status = gsim_status_storable(&sim->chip, status);
	gsim_chip_unlock(&sim->chip);
}
EXPORT_SYMBOL_GPL(gd25_sim_set_volatile_status);

static unsigned int gsim_mode_flags(const struct gsim_volatile *vol)
{
	unsigned int flags = 0;

	if (vol->power_down)
		flags |= GD25_SIM_POWER_DOWN;
	if (vol->qpi)
		flags |= GD25_SIM_QPI;
	if (vol->wrap)
		flags |= GD25_SIM_WRAP;
	if (vol->addr4)
		flags |= GD25_SIM_ADDR4;
	if (vol->bank1)
		flags |= GD25_SIM_BANK1;
	if (vol->wel)
		flags |= GD25_SIM_WEL;
	if (vol->high_perf)
		flags |= GD25_SIM_HIGH_PERF;

	if (vol->continuous && vol->continuous->addr_lanes == 2)
		flags |= GD25_SIM_CONTINUOUS_DUAL;
	else if (vol->continuous)
		flags |= GD25_SIM_CONTINUOUS;

	return flags;
}

static unsigned int gsim_flags(const struct gsim_chip *chip)
{
	const struct gsim_volatile *vol = &chip->vol;
	unsigned int flags;

	if (!chip->powered)
		return GD25_SIM_OFF;

	flags = gsim_mode_flags(vol);
	if (vol->running.kind == GSIM_JOB_ERASE)
		flags |= GD25_SIM_ERASING;
	if (vol->running.kind == GSIM_JOB_PROGRAM)
		flags |= GD25_SIM_PROGRAMMING;
	if (vol->suspended.kind == GSIM_JOB_ERASE)
		flags |= GD25_SIM_ERASE_SUSPENDED;
	if (vol->suspended.kind == GSIM_JOB_PROGRAM)
		flags |= GD25_SIM_PROGRAM_SUSPENDED;
	if (gsim_chip_is_busy(chip))
		flags |= GD25_SIM_BUSY;

	return flags;
}

/**
 * struct gsim_state_rule - when a chip can be in a state
 * @flag: the state
 * @needs: the GSIM_HAS_* that it takes
 * @excludes: states that no sequence of commands can combine with it
 */
struct gsim_state_rule {
	unsigned int flag;
	u32 needs;
	unsigned int excludes;
};

static const struct gsim_state_rule gsim_state_rules[] = {
	{
		.flag = GD25_SIM_POWER_DOWN,
		.excludes = GSIM_CONTINUOUS | GSIM_RUNNING | GD25_SIM_HIGH_PERF,
	}, {
		.flag = GD25_SIM_QPI,
		.needs = GSIM_HAS_QPI,
		.excludes = GD25_SIM_CONTINUOUS_DUAL,
	}, {
		.flag = GD25_SIM_CONTINUOUS,
		.excludes = GD25_SIM_CONTINUOUS_DUAL | GSIM_RUNNING,
	}, {
		.flag = GD25_SIM_CONTINUOUS_DUAL,
		.excludes = GSIM_RUNNING,
	}, {
		.flag = GD25_SIM_WRAP,
		.needs = GSIM_HAS_WRAP,
	}, {
		.flag = GD25_SIM_ADDR4,
		.needs = GSIM_HAS_ADDR4,
	}, {
		.flag = GD25_SIM_BANK1,
		.needs = GSIM_HAS_OP4,
	}, {
		.flag = GD25_SIM_ERASING,
		.excludes = GD25_SIM_PROGRAMMING | GSIM_SUSPENDED,
	}, {
		.flag = GD25_SIM_PROGRAM_SUSPENDED,
		.excludes = GD25_SIM_PROGRAMMING | GD25_SIM_ERASE_SUSPENDED,
	}, {
		.flag = GD25_SIM_HIGH_PERF,
		.needs = GSIM_HAS_HPM,
	},
};

/* Can this part be in all the states of @flags at once? */
static bool gsim_flags_are_possible(const struct gsim_chip *chip, unsigned int flags)
{
	bool nested = (flags & GSIM_RUNNING) && (flags & GSIM_SUSPENDED);
	unsigned int i;

	if (nested && !gsim_chip_has(chip, GSIM_HAS_NESTED_PROGRAM))
		return false;

	for (i = 0; i < ARRAY_SIZE(gsim_state_rules); i++) {
		const struct gsim_state_rule *rule = &gsim_state_rules[i];

		if (!(flags & rule->flag))
			continue;
		if (!gsim_chip_has(chip, rule->needs) || (flags & rule->excludes))
			return false;
	}

	return true;
}

static bool gsim_can_enter(const struct gsim_chip *chip, unsigned int flags)
{
	unsigned int old = gsim_flags(chip);

	if (flags & ~GSIM_ENTERABLE)
		return false;
	if (!chip->model->size || !chip->powered)
		return false;

	/* A new job must not replace one that is there. */
	if ((flags & (GSIM_RUNNING | GSIM_SUSPENDED)) && gsim_job_is_running(chip))
		return false;
	if (flags & old & GSIM_SUSPENDED)
		return false;

	return gsim_flags_are_possible(chip, old | flags);
}

static void gsim_start_leftover_job(struct gsim_chip *chip, bool erase)
{
	if (erase)
		gsim_job_start(chip, GSIM_JOB_ERASE, GD25_SIM_ARRAY, GD25_SIM_LEFTOVER_ERASE,
			       GSIM_BLOCK_SIZE);
	else
		gsim_job_start(chip, GSIM_JOB_PROGRAM, GD25_SIM_ARRAY, GD25_SIM_LEFTOVER_PROGRAM,
			       GSIM_PAGE_SIZE);
}

static void gsim_enter_jobs(struct gsim_chip *chip, unsigned int flags)
{
	if (flags & GSIM_SUSPENDED) {
		gsim_start_leftover_job(chip, flags & GD25_SIM_ERASE_SUSPENDED);
		gsim_job_suspend(chip);

		/* Firmware suspended it long ago, so tSUS is over. */
		chip->vol.suspending = false;
		chip->vol.suspended_ns = 0;
	}

	if (flags & GSIM_RUNNING)
		gsim_start_leftover_job(chip, flags & GD25_SIM_ERASING);
}

static void gsim_enter_modes(struct gsim_chip *chip, unsigned int flags)
{
	struct gsim_volatile *vol = &chip->vol;

	if (flags & GD25_SIM_QPI) {
		chip->status |= chip->model->regs->qe;
		vol->qpi = true;
		vol->dummy_code = GSIM_LEFTOVER_DUMMY_CODE;
	}

	if (flags & GD25_SIM_CONTINUOUS) {
		chip->status |= chip->model->regs->qe;
		vol->continuous = chip->spi_commands[GSIM_OP_QUAD_IO_READ];
	} else if (flags & GD25_SIM_CONTINUOUS_DUAL) {
		vol->continuous = chip->spi_commands[GSIM_OP_DUAL_IO_READ];
	}

	if (flags & GD25_SIM_POWER_DOWN)
		vol->power_down = true;
	if (flags & GD25_SIM_WRAP)
		vol->wrap = true;
	if (flags & GD25_SIM_ADDR4)
		vol->addr4 = true;
	if (flags & GD25_SIM_BANK1)
		vol->bank1 = true;
	if (flags & GD25_SIM_WEL)
		vol->wel = true;
	if (flags & GD25_SIM_HIGH_PERF)
		vol->high_perf = true;
}

static int gsim_enter(struct gsim_chip *chip, unsigned int flags)
{
	if (!flags)
		return 0;
	if (!gsim_can_enter(chip, flags))
		return -EINVAL;

	gsim_enter_jobs(chip, flags);
	gsim_enter_modes(chip, flags);

	return 0;
}

/**
 * gd25_sim_enter() - Add states that firmware may leave behind
 * @sim: the chip
 * @flags: GD25_SIM_POWER_DOWN and so on
 *
 * GD25_SIM_QPI and GD25_SIM_CONTINUOUS also set the volatile QE.
 *
 * Context: May sleep. Takes the chip's lock.
 * Return: 0, or -EINVAL with nothing changed if the part lacks a state or
 * cannot be in all of them at once.
 */
int gd25_sim_enter(struct gd25_sim *sim, unsigned int flags)
{
	int ret;

	gsim_chip_lock(&sim->chip);
	ret = gsim_enter(&sim->chip, flags);
	gsim_chip_unlock(&sim->chip);

	return ret;
}
EXPORT_SYMBOL_GPL(gd25_sim_enter);

/**
 * gd25_sim_get_state() - Find out what is true of the chip now
 * @sim: the chip
 * @state: receives the answer
 *
 * Context: May sleep. Takes the chip's lock.
 */
void gd25_sim_get_state(struct gd25_sim *sim, struct gd25_sim_state *state)
{
	struct gsim_chip *chip = &sim->chip;
	struct gsim_range protect;

	memset(state, 0, sizeof(*state));

	gsim_chip_lock(chip);

	state->flags = gsim_flags(chip);
	state->status = gsim_status_read(chip);
	state->nv_status = chip->nv_status;

	protect = gsim_protected_range(chip);
	state->protect_start = protect.start;
	state->protect_len = protect.len;

	if (gsim_job_is_running(chip))
		state->busy_ns = chip->vol.running.stall_ns + chip->vol.running.left_ns;

	state->op_start = chip->last_op.start;
	state->op_len = chip->last_op.len;
	if (chip->suspended_op.len) {
		state->suspended_start = chip->suspended_op.start;
		state->suspended_len = chip->suspended_op.len;
	}

	gsim_chip_unlock(chip);
}
EXPORT_SYMBOL_GPL(gd25_sim_get_state);

/* A boot ROM sends 03h on one line, in the address mode that the chip powers up in. */
static bool gsim_answers_boot_rom(const struct gsim_chip *chip)
{
	const struct gsim_volatile *vol = &chip->vol;
	bool boots_in_addr4 = chip->nv_status & chip->model->regs->adp;

	if (!gsim_chip_is_alive(chip) || gsim_chip_is_busy(chip))
		return false;
	if (vol->power_down || vol->qpi || vol->continuous)
		return false;

	return vol->addr4 == boots_in_addr4;
}

/**
 * gd25_sim_boot_read() - Find out what a boot ROM would read, without changing anything
 * @sim: the chip
 * @buf: receives the bytes; may be NULL
 * @len: their number
 *
 * The read is 03h at address 0 on one line, with 3 address bytes, or 4 if ADP
 * is set.
 *
 * Context: May sleep. Takes the chip's lock.
 * Return: true if the chip would answer from the start of its array.
 */
bool gd25_sim_boot_read(struct gd25_sim *sim, void *buf, size_t len)
{
	struct gsim_chip *chip = &sim->chip;
	bool answers;
	u32 from = 0;

	gsim_chip_lock(chip);

	answers = gsim_answers_boot_rom(chip);
	if (chip->vol.bank1 && !chip->vol.addr4)
		from = GSIM_BANK_SIZE;

	if (buf) {
		if (answers && gsim_store_contains(&chip->store, GD25_SIM_ARRAY, from, len))
			gsim_store_read(&chip->store, GD25_SIM_ARRAY, from, buf, len);
		else
			memset(buf, gsim_idle_byte(chip->config), len);
	}

	gsim_chip_unlock(chip);

	return answers && from == 0;
}
EXPORT_SYMBOL_GPL(gd25_sim_boot_read);
