// SPDX-License-Identifier: GPL-2.0
/* A new chip, as the factory and the options leave it */

#include <linux/string.h>

#include "chip.h"
#include "sfdp.h"

static void gsim_init_features(struct gsim_chip *chip)
{
	chip->features = chip->model->features;
	if (chip->config->wrsr2)
		chip->features |= GSIM_HAS_WRSR2;
	if (chip->config->uid64 && !gsim_chip_has(chip, GSIM_HAS_UID))
		chip->features |= GSIM_HAS_UID_DUMMY;
	if (chip->config->no_uid)
		chip->features &= ~(GSIM_HAS_UID | GSIM_HAS_UID_DUMMY);
}

static void gsim_init_random(struct gsim_chip *chip)
{
	u64 seed = gsim_seed(chip->config, chip->id);

	prandom_seed_state(&chip->rnd, seed);
	chip->block_seed = upper_32_bits(seed);
}

static void gsim_init_store(struct gsim_chip *chip)
{
	const struct gd25_sim_config *config = chip->config;
	const struct gsim_model *model = chip->model;
	struct gsim_store *store = &chip->store;

	gsim_store_init(store, model);
	prandom_bytes_state(&chip->rnd, store->uid, sizeof(store->uid));
	if (config->uid64)
		memset(store->uid + GSIM_UID64_LEN, 0xff, sizeof(store->uid) - GSIM_UID64_LEN);

	if (config->sfdp)
		memcpy(store->sfdp, config->sfdp, config->sfdp_len);
	else if (model->sfdp && !config->no_sfdp)
		gsim_sfdp_build(store->sfdp, model->sfdp, model->size);
}

static void gsim_init_status(struct gsim_chip *chip)
{
	const struct gsim_regs *regs = chip->model->regs;
	u32 status = regs->delivered;

	if (chip->config->has_status)
		status = chip->config->status;

	chip->nv_status = gsim_status_storable(chip, status);
	chip->status = chip->nv_status;
	chip->vol.addr4 = chip->nv_status & regs->adp;
}

/**
 * gsim_chip_init() - Set up all but the tables of commands
 * @chip: zeroed
 * @id: its number
 * @config: valid options with the defaults filled in; must outlive @chip
 *
 * Context: Any.
 */
void gsim_chip_init(struct gsim_chip *chip, int id, const struct gd25_sim_config *config)
{
	chip->id = id;
	chip->config = config;
	chip->model = gsim_model(config->part);
	chip->wp_low = config->wp_low;
	chip->time_pct = config->time_pct;
	mutex_init(&chip->lock);

	/* A switched supply starts off, unless firmware is to have left a state behind. */
	chip->powered = !config->vcc || config->state;

	gsim_init_features(chip);
	gsim_init_random(chip);
	gsim_init_store(chip);
	gsim_init_status(chip);
}

/**
 * gsim_chip_destroy() - Free what a chip has allocated
 * @chip: no longer in use
 *
 * Context: Any.
 */
void gsim_chip_destroy(struct gsim_chip *chip)
{
	gsim_store_destroy(&chip->store);
}
