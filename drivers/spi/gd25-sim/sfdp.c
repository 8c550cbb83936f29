// SPDX-License-Identifier: GPL-2.0
/* Lays a part's parameter tables out as 5Ah returns them, in the format of JESD216 */

#include <linux/bitops.h>
#include <linux/kernel.h>
#include <linux/string.h>

#include "sfdp.h"

#define SFDP_MAJOR		1
#define SFDP_UNUSED		0xff

#define SFDP_ID_BASIC		0x00
#define SFDP_ID_ADDR4		0x84
#define SFDP_ID_GIGADEVICE	0xc8
#define SFDP_ID_MSB		0xff

/* Where GigaDevice puts each table. Its own had to move when the basic one grew. */
#define SFDP_BASIC_AT		0x30
#define SFDP_VENDOR_1_0_AT	0x60
#define SFDP_VENDOR_AT		0x90
#define SFDP_ADDR4_AT		0xc0

struct gsim_sfdp_param_header {
	u8 id_lsb;
	u8 minor;
	u8 major;
	u8 dwords;
	u8 pointer[3];
	u8 id_msb;
};

struct gsim_sfdp_header {
	char signature[4];
	u8 minor;
	u8 major;
	u8 last_param;
	u8 unused;
	struct gsim_sfdp_param_header params[];
};

/* Adds a parameter header, at @index, for an empty table at address @at. */
static struct gsim_sfdp_param_header *gsim_sfdp_add_table(u8 *sfdp, unsigned int index, u8 id,
							  u8 at)
{
	struct gsim_sfdp_header *header = (struct gsim_sfdp_header *)sfdp;

	header->last_param = index;
	header->params[index] = (struct gsim_sfdp_param_header) {
		.id_lsb = id,
		.major = SFDP_MAJOR,
		.pointer = { at },
		.id_msb = SFDP_ID_MSB,
	};

	return &header->params[index];
}

static void gsim_sfdp_append(u8 *sfdp, struct gsim_sfdp_param_header *table, u32 dword)
{
	__le32 bytes = cpu_to_le32(dword);

	memcpy(sfdp + table->pointer[0] + table->dwords * sizeof(bytes), &bytes, sizeof(bytes));
	table->dwords++;
}

static void gsim_sfdp_add_basic(u8 *sfdp, const struct gsim_sfdp *tables, u32 size)
{
	struct gsim_sfdp_param_header *table;

	table = gsim_sfdp_add_table(sfdp, 0, SFDP_ID_BASIC, SFDP_BASIC_AT);
	table->minor = tables->minor;

	gsim_sfdp_append(sfdp, table, tables->basic->features);
	gsim_sfdp_append(sfdp, table, size * BITS_PER_BYTE - 1);
	gsim_sfdp_append(sfdp, table, tables->basic->quad_reads);
	gsim_sfdp_append(sfdp, table, tables->basic->dual_reads);
	gsim_sfdp_append(sfdp, table, tables->basic->dpi_qpi_support);
	gsim_sfdp_append(sfdp, table, tables->basic->dpi_read);
	gsim_sfdp_append(sfdp, table, tables->basic->qpi_read);
	gsim_sfdp_append(sfdp, table, tables->basic->erase_types_1_2);
	gsim_sfdp_append(sfdp, table, tables->basic->erase_types_3_4);
	if (tables->minor < GSIM_SFDP_JESD216B)
		return;

	gsim_sfdp_append(sfdp, table, tables->basic_b.erase_times);
	gsim_sfdp_append(sfdp, table, tables->basic_b.program_times);
	gsim_sfdp_append(sfdp, table, tables->basic_b.suspend);
	gsim_sfdp_append(sfdp, table, tables->basic_b.suspend_opcodes);
	gsim_sfdp_append(sfdp, table, tables->basic_b.power_down);
	gsim_sfdp_append(sfdp, table, tables->basic_b.quad_enable);
	gsim_sfdp_append(sfdp, table, tables->basic_b.addr4_reset);
	if (tables->minor < GSIM_SFDP_JESD216C)
		return;

	gsim_sfdp_append(sfdp, table, tables->basic_c.octal_reads);
	gsim_sfdp_append(sfdp, table, tables->basic_c.octal_signals);
	gsim_sfdp_append(sfdp, table, tables->basic_c.octal_enable);
	gsim_sfdp_append(sfdp, table, tables->basic_c.max_speeds);
}

static void gsim_sfdp_add_vendor(u8 *sfdp, const struct gsim_sfdp *tables)
{
	struct gsim_sfdp_param_header *table;
	u8 at = SFDP_VENDOR_AT;

	if (tables->minor == GSIM_SFDP_JESD216)
		at = SFDP_VENDOR_1_0_AT;

	table = gsim_sfdp_add_table(sfdp, 1, SFDP_ID_GIGADEVICE, at);
	gsim_sfdp_append(sfdp, table, tables->vendor.supply);
	gsim_sfdp_append(sfdp, table, tables->vendor.functions);
	gsim_sfdp_append(sfdp, table, tables->vendor.locks);
}

static void gsim_sfdp_add_addr4(u8 *sfdp, const struct gsim_sfdp *tables)
{
	struct gsim_sfdp_param_header *table;

	table = gsim_sfdp_add_table(sfdp, 2, SFDP_ID_ADDR4, SFDP_ADDR4_AT);
	gsim_sfdp_append(sfdp, table, tables->addr4.commands);
	gsim_sfdp_append(sfdp, table, tables->addr4.erase_opcodes);
}

/**
 * gsim_sfdp_build() - Write the headers and tables of a part
 * @sfdp: at least 256 bytes of ff, which remain in the gaps
 * @tables: the part's
 * @size: of its array, in bytes
 *
 * Context: Any.
 */
void gsim_sfdp_build(u8 *sfdp, const struct gsim_sfdp *tables, u32 size)
{
	struct gsim_sfdp_header *header = (struct gsim_sfdp_header *)sfdp;

	memcpy(header->signature, "SFDP", sizeof(header->signature));
	header->minor = tables->minor;
	header->major = SFDP_MAJOR;
	header->unused = SFDP_UNUSED;

	gsim_sfdp_add_basic(sfdp, tables, size);
	if (tables->vendor.supply)
		gsim_sfdp_add_vendor(sfdp, tables);
	if (tables->addr4.commands)
		gsim_sfdp_add_addr4(sfdp, tables);
}
