/* SPDX-License-Identifier: GPL-2.0 */
/* The chip's memories, as plain bytes */
#ifndef __GD25_SIM_STORE_H
#define __GD25_SIM_STORE_H

#include <linux/sizes.h>
#include <linux/xarray.h>

#include "common.h"
#include "model.h"

#define GSIM_OTP_MAX		(3 * SZ_2K)
#define GSIM_SFDP_LEN		SZ_4K
#define GSIM_UID64_LEN		8

/**
 * struct gsim_store - one memory for each of enum gd25_sim_space
 * @model: gives the sizes
 * @sectors: the array, by sector number. A sector that is absent is erased
 * @otp: the security registers, end to end
 * @uid: the unique ID
 * @sfdp: the parameter tables
 *
 * It has no lock of its own: the owner serialises access to the contents.
 */
struct gsim_store {
	const struct gsim_model *model;
	struct xarray sectors;
	u8 otp[GSIM_OTP_MAX];
	u8 uid[GD25_SIM_UID_LEN];
	u8 sfdp[GSIM_SFDP_LEN];
};

void gsim_store_init(struct gsim_store *store, const struct gsim_model *model);
void gsim_store_destroy(struct gsim_store *store);
u32 gsim_store_size(const struct gsim_store *store, enum gd25_sim_space space);
bool gsim_store_contains(const struct gsim_store *store, enum gd25_sim_space space, u32 pos,
			 size_t len);
bool gsim_store_is_blank(struct gsim_store *store, enum gd25_sim_space space, u32 pos, u32 len);
void gsim_store_read(struct gsim_store *store, enum gd25_sim_space space, u32 pos, u8 *buf,
		     u32 len);
void gsim_store_write(struct gsim_store *store, enum gd25_sim_space space, u32 pos, const u8 *buf,
		      u32 len);
void gsim_store_erase(struct gsim_store *store, enum gd25_sim_space space, u32 pos, u32 len);

#endif /* __GD25_SIM_STORE_H */
