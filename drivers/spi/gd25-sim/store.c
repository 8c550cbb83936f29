// SPDX-License-Identifier: GPL-2.0
/* The chip's memories. An erased sector of the array takes no space. */

#include <linux/slab.h>
#include <linux/string.h>

#include "sim.h"

/* A program that the chip has accepted has no way to report a lack of memory. */
#define GSIM_GFP	(GFP_NOIO | __GFP_NOFAIL)

u32 gsim_store_size(struct gd25_sim *sim, enum gd25_sim_space space)
{
	switch (space) {
	case GD25_SIM_ARRAY:
		return sim->model->size;
	case GD25_SIM_OTP:
		return sim->model->otp->size * sim->model->otp->count;
	case GD25_SIM_UID:
		return sizeof(sim->uid);
	case GD25_SIM_SFDP:
		return sizeof(sim->sfdp);
	}

	return 0;
}

/* Returns the byte at @pos, or NULL if it is erased, and trims @len to what follows it. */
static u8 *gsim_store_map(struct gd25_sim *sim, enum gd25_sim_space space, u32 pos, u32 *len)
{
	u8 *sector;

	switch (space) {
	case GD25_SIM_OTP:
		return sim->otp + pos;
	case GD25_SIM_UID:
		return sim->uid + pos;
	case GD25_SIM_SFDP:
		return sim->sfdp + pos;
	default:
		*len = min_t(u32, *len, GSIM_SECTOR_SIZE - pos % GSIM_SECTOR_SIZE);
		sector = xa_load(&sim->sectors, pos / GSIM_SECTOR_SIZE);
		return sector ? sector + pos % GSIM_SECTOR_SIZE : NULL;
	}
}

static void gsim_copy(u8 *to, const u8 *from, u32 len)
{
	if (from)
		memcpy(to, from, len);
	else
		memset(to, 0xff, len);
}

void gsim_store_read(struct gd25_sim *sim, enum gd25_sim_space space, u32 pos, u8 *buf, u32 len)
{
	while (len) {
		u32 n = len;
		const u8 *mem = gsim_store_map(sim, space, pos, &n);

		gsim_copy(buf, mem, n);
		buf += n;
		pos += n;
		len -= n;
	}
}

static u8 *gsim_store_alloc(struct gd25_sim *sim, u32 pos)
{
	u8 *sector = kmalloc(GSIM_SECTOR_SIZE, GSIM_GFP);

	memset(sector, 0xff, GSIM_SECTOR_SIZE);
	xa_store(&sim->sectors, pos / GSIM_SECTOR_SIZE, sector, GSIM_GFP);

	return sector + pos % GSIM_SECTOR_SIZE;
}

/* A NULL @buf erases. */
void gsim_store_write(struct gd25_sim *sim, enum gd25_sim_space space, u32 pos, const u8 *buf,
		      u32 len)
{
	u32 done, n;

	for (done = 0; done < len; done += n, pos += n) {
		u8 *mem;

		n = len - done;
		mem = gsim_store_map(sim, space, pos, &n);
		if (buf)
			memcpy(mem ?: gsim_store_alloc(sim, pos), buf + done, n);
		else if (mem && space == GD25_SIM_ARRAY && n == GSIM_SECTOR_SIZE)
			kfree(xa_erase(&sim->sectors, pos / GSIM_SECTOR_SIZE));
		else if (mem)
			memset(mem, 0xff, n);
	}
}
