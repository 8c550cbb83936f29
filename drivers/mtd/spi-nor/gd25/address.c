// SPDX-License-Identifier: GPL-2.0
/* The address mode and the Extended Address Register of the 32 MiB parts. */

#include "gd25.h"

#define GD25_EAR_A24	BIT(0)

static int gd25_address_check_bank(struct gd25 *gd)
{
	u8 ear;
	int ret;

	ret = gd25_bus_read_reg(gd, GD25_CMD_RDEAR, &ear, 1);
	if (ret)
		return ret;
	if (ear == 0xff || (ear & GD25_EAR_A24) != gd->bank)
		return gd25_bus_fault(gd, "cannot select bank %u (EAR %02x)", gd->bank, ear);

	return 0;
}

/* Selects the bank of @addr, whichever one the chip is in. */
int gd25_address_force_bank(struct gd25 *gd, u32 addr)
{
	gd->bank = addr / GD25_BANK_SIZE;

	/* The datasheets do not list C5h among the commands that clear WEL. */
	return gd25_status_write_enable(gd) ?:
	       gd25_bus_write_reg(gd, GD25_CMD_WREAR, gd->bank) ?:
	       gd25_bus_command(gd, SPINOR_OP_WRDI) ?:
	       gd25_address_check_bank(gd);
}

static int gd25_address_clear_bank(struct gd25 *gd)
{
	u8 ear;
	int ret;

	ret = gd25_bus_read_reg(gd, GD25_CMD_RDEAR, &ear, 1);
	if (ret)
		return ret;

	gd->bank = 0;
	return ear & GD25_EAR_A24 ? gd25_address_force_bank(gd, 0) : 0;
}

int gd25_address_set_bank(struct gd25 *gd, u32 addr)
{
	u8 bank = addr / GD25_BANK_SIZE;

	/* Some flashes copy A24 of a 4-byte address into the EAR, so look afterwards. */
	if (!gd->banked) {
		gd->bank |= bank;
		return gd->bank != bank ? gd25_address_clear_bank(gd) : 0;
	}

	if (gd->bank != bank)
		return gd25_address_force_bank(gd, addr);

	/* A brown-out would have put the bootloader under this address. */
	return gd->bank ? gd25_address_check_bank(gd) : 0;
}

/* Puts the chip in bank 0 and in the given address mode. */
int gd25_address_reset(struct gd25 *gd, bool four_bytes)
{
	u32 ads = gd->part->sr.ads;
	int ret;

	if (!ads)
		return 0;

	if (!!(gd->sr & ads) != four_bytes) {
		gd->mode_mask &= ~ads;
		ret = gd25_bus_command(gd, four_bytes ? SPINOR_OP_EN4B : SPINOR_OP_EX4B) ?:
		      gd25_status_read(gd);
		if (ret)
			return ret;
		if (!!(gd->sr & ads) != four_bytes)
			return gd25_bus_fault(gd, "cannot change the address mode");
	}

	return gd25_address_clear_bank(gd);
}

/* For the commands that have no 4-byte opcode and follow ADS */
u8 gd25_address_bytes(const struct gd25 *gd)
{
	return gd->mode_bits & gd->part->sr.ads ? 4 : 3;
}
