// SPDX-License-Identifier: GPL-2.0
/* The chip's memories. An erased sector of the array takes no space. */

#include <linux/kernel.h>
#include <linux/slab.h>
#include <linux/string.h>

#include "store.h"

/* Allocation must not fail: the chip has accepted the program, and cannot report it. */
#define GSIM_GFP	(GFP_NOIO | __GFP_NOFAIL)

/**
 * gsim_store_init() - Make all memories blank, except the unique ID
 * @store: not yet in use
 * @model: the part
 *
 * Context: Any.
 */
void gsim_store_init(struct gsim_store *store, const struct gsim_model *model)
{
	store->model = model;
	xa_init(&store->sectors);
	memset(store->otp, GSIM_ERASED_BYTE, sizeof(store->otp));
	memset(store->sfdp, GSIM_ERASED_BYTE, sizeof(store->sfdp));
}

/**
 * gsim_store_destroy() - Free the array's sectors
 * @store: no longer in use
 *
 * Context: Any.
 */
void gsim_store_destroy(struct gsim_store *store)
{
	unsigned long index;
	void *sector;

	xa_for_each(&store->sectors, index, sector)
		kfree(sector);
	xa_destroy(&store->sectors);
}

/**
 * gsim_store_size() - Get the length of one memory
 * @store: the memories
 * @space: which of them
 *
 * Context: Any; the sizes never change.
 * Return: the length in bytes, or 0 if @space is not valid.
 */
u32 gsim_store_size(const struct gsim_store *store, enum gd25_sim_space space)
{
	const struct gsim_model *model = store->model;

	switch (space) {
	case GD25_SIM_ARRAY:
		return model->size;
	case GD25_SIM_OTP:
		return model->otp->size * model->otp->count;
	case GD25_SIM_UID:
		return sizeof(store->uid);
	case GD25_SIM_SFDP:
		return sizeof(store->sfdp);
	}

	return 0;
}

/**
 * gsim_store_contains() - Check a range that comes from outside the chip
 * @store: the memories
 * @space: which of them
 * @pos: the first byte
 * @len: the number of bytes
 *
 * Context: Any.
 * Return: true if all of them are within @space.
 */
bool gsim_store_contains(const struct gsim_store *store, enum gd25_sim_space space, u32 pos,
			 size_t len)
{
	u32 size = gsim_store_size(store, space);

	return pos <= size && len <= size - pos;
}

/* How many of the @len bytes from @pos are next to each other in memory */
static u32 gsim_store_contiguous(enum gd25_sim_space space, u32 pos, u32 len)
{
	if (space != GD25_SIM_ARRAY)
		return len;

	return min_t(u32, len, GSIM_SECTOR_SIZE - pos % GSIM_SECTOR_SIZE);
}

/* Returns the byte at @pos, or NULL if its sector is absent. */
static u8 *gsim_store_find(struct gsim_store *store, enum gd25_sim_space space, u32 pos)
{
	u8 *sector;

	switch (space) {
	case GD25_SIM_OTP:
		return store->otp + pos;
	case GD25_SIM_UID:
		return store->uid + pos;
	case GD25_SIM_SFDP:
		return store->sfdp + pos;
	case GD25_SIM_ARRAY:
		break;
	}

	sector = xa_load(&store->sectors, pos / GSIM_SECTOR_SIZE);
	if (!sector)
		return NULL;

	return sector + pos % GSIM_SECTOR_SIZE;
}

/* Adds an erased sector, and returns the byte at @pos. */
static u8 *gsim_store_add_sector(struct gsim_store *store, u32 pos)
{
	u8 *sector = kmalloc(GSIM_SECTOR_SIZE, GSIM_GFP);

	memset(sector, GSIM_ERASED_BYTE, GSIM_SECTOR_SIZE);
	xa_store(&store->sectors, pos / GSIM_SECTOR_SIZE, sector, GSIM_GFP);

	return sector + pos % GSIM_SECTOR_SIZE;
}

/**
 * gsim_store_is_blank() - Look for bytes that are not erased
 * @store: the memories
 * @space: which of them
 * @pos: the first byte
 * @len: the number of bytes, which must not pass the end of @space
 *
 * Context: Serialised by the owner.
 * Return: true if there are none.
 */
bool gsim_store_is_blank(struct gsim_store *store, enum gd25_sim_space space, u32 pos, u32 len)
{
	while (len) {
		u32 n = gsim_store_contiguous(space, pos, len);
		const u8 *mem = gsim_store_find(store, space, pos);

		if (mem && memchr_inv(mem, GSIM_ERASED_BYTE, n))
			return false;

		pos += n;
		len -= n;
	}

	return true;
}

/**
 * gsim_store_read() - Copy bytes out
 * @store: the memories
 * @space: which of them
 * @pos: the first byte
 * @buf: receives the bytes
 * @len: their number, which must not pass the end of @space
 *
 * Context: Serialised by the owner.
 */
void gsim_store_read(struct gsim_store *store, enum gd25_sim_space space, u32 pos, u8 *buf,
		     u32 len)
{
	while (len) {
		u32 n = gsim_store_contiguous(space, pos, len);
		const u8 *mem = gsim_store_find(store, space, pos);

		if (mem)
			memcpy(buf, mem, n);
		else
			memset(buf, GSIM_ERASED_BYTE, n);

		buf += n;
		pos += n;
		len -= n;
	}
}

/**
 * gsim_store_write() - Replace bytes, whatever they held
 * @store: the memories
 * @space: which of them
 * @pos: the first byte
 * @buf: the new bytes
 * @len: their number, which must not pass the end of @space
 *
 * Context: Serialised by the owner. May sleep.
 */
void gsim_store_write(struct gsim_store *store, enum gd25_sim_space space, u32 pos, const u8 *buf,
		      u32 len)
{
	while (len) {
		u32 n = gsim_store_contiguous(space, pos, len);
		u8 *mem = gsim_store_find(store, space, pos);

		if (!mem)
			mem = gsim_store_add_sector(store, pos);
		memcpy(mem, buf, n);

		buf += n;
		pos += n;
		len -= n;
	}
}

/**
 * gsim_store_erase() - Set bytes to ff
 * @store: the memories
 * @space: which of them
 * @pos: the first byte, with any alignment
 * @len: their number, which must not pass the end of @space
 *
 * Context: Serialised by the owner.
 */
void gsim_store_erase(struct gsim_store *store, enum gd25_sim_space space, u32 pos, u32 len)
{
	while (len) {
		u32 n = gsim_store_contiguous(space, pos, len);
		u8 *mem = gsim_store_find(store, space, pos);
		bool whole_sector = space == GD25_SIM_ARRAY && n == GSIM_SECTOR_SIZE;

		if (mem && whole_sector)
			kfree(xa_erase(&store->sectors, pos / GSIM_SECTOR_SIZE));
		else if (mem)
			memset(mem, GSIM_ERASED_BYTE, n);

		pos += n;
		len -= n;
	}
}
