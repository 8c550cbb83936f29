/* SPDX-License-Identifier: GPL-2.0 */
/* A chip's Serial Flash Discoverable Parameters (JESD216) */
#ifndef __GD25_SFDP_H
#define __GD25_SFDP_H

#include "part.h"

struct gd25_bus;

/* JESD216 counts a table's DWORDs from 1. */
#define GD25_DWORD(n)		((n) - 1)

/**
 * struct gd25_sfdp - what the chip answered to 5Ah
 * @data: the headers and tables, or NULL if there are none
 * @len: of @data
 * @basic: the Basic Flash Parameter Table within @data, or NULL unless it is sound
 * @kind: which generation that suggests
 */
struct gd25_sfdp {
	u8 *data;
	size_t len;
	const __le32 *basic;
	enum gd25_sfdp_kind kind;
};

/* sfdp.c */
int gd25_sfdp_read(struct gd25_bus *bus, struct gd25_sfdp *sfdp);
const __le32 *gd25_sfdp_table(const struct gd25_sfdp *sfdp, u16 id, unsigned int dwords);

/* lookalike.c */
const char *gd25_lookalike_reason(const struct gd25_part *part, const struct gd25_sfdp *sfdp);

#endif /* __GD25_SFDP_H */
