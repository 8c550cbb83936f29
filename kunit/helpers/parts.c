// SPDX-License-Identifier: GPL-2.0
/* What the suites expect of each part */

#include <linux/kernel.h>
#include <linux/string.h>
#include <linux/units.h>

#include "parts.h"

#define PART(_model, _name, type, capacity, mib, mhz, _family)				\
	.name = _name, .model = GD25_SIM_##_model, .id = { 0xc8, type, capacity },	\
	.size = (mib) * SZ_1M, .max_hz = (mhz) * HZ_PER_MHZ, .family = FX_FAMILY_##_family

#define CMP_SRP1	.cmp = BIT(14), .srp1 = BIT(8)
#define OTP_3(size)	.otp_count = 3, .otp_size = size, .otp_lock = { BIT(11), BIT(12), BIT(13) }
#define OTP_4 \
	.otp_count = 4, .otp_size = 256, .otp_lock = { BIT(10), BIT(10), BIT(10), BIT(10) }
#define SR3(drv, bits)	.sr3 = true, .delivered = BIT(drv), .config = SR_DRV | (bits)
#define GEN_B \
	CMP_SRP1, OTP_4, .otp_erase_all = true, .hpm = true, .standard_srp1 = true, \
	.no_uid = true, .no_wrap = true, .no_nested = true, .gen_b = true

const struct fx_part fx_parts[] = {
	[GD25_SIM_Q256E] = {
		PART(Q256E, "gd25q256e", 0x40, 0x19, 32, 133, BIG), .top_block = SZ_64K,
		.srp1 = BIT(14), SR3(21, SR_DC0 | SR_DC1 | SR_ADP | SR_HOLD_RST), .dc = SR_DC0,
		OTP_3(2048), .reset_pin = true, .error_bits = true,
	},
	[GD25_SIM_LQ255E] = {
		PART(LQ255E, "gd25lq255e", 0x60, 0x19, 32, 133, BIG), .top_block = SZ_512K,
		CMP_SRP1, .otp_count = 2, .otp_size = 1024, .otp_lock = { BIT(12), BIT(13) },
		.qpi = true, .reset_pin = true,
	},
	[GD25_SIM_LQ64E] = {
		PART(LQ64E, "gd25lq64e", 0x60, 0x17, 8, 133, QPI), .top_block = SZ_128K,
		CMP_SRP1, OTP_3(1024), .qpi = true,
	},
	[GD25_SIM_LB32E] = {
		PART(LB32E, "gd25lb32e", 0x60, 0x16, 4, 133, QPI), .top_block = SZ_64K,
		CMP_SRP1, OTP_3(1024), .qpi = true, .delivered = SR_QE, .fixed_qe = true,
	},
	[GD25_SIM_VE16C] = {
		PART(VE16C, "gd25ve16c", 0x42, 0x15, 2, 80, SMALL), .top_block = SZ_64K,
		CMP_SRP1, OTP_4, .hpm = true, .no_wrap = true,
	},
	[GD25_SIM_Q128C] = {
		PART(Q128C, "gd25q128c", 0x40, 0x18, 16, 80, SR3), .top_block = SZ_256K,
		CMP_SRP1, SR3(22, SR_HOLD_RST), OTP_3(512), .qpi = true, .reset_pin = true,
		.standard_srp1 = true, .no_uid = true, .no_nested = true,
	},
	[GD25_SIM_Q127C] = {
		PART(Q127C, "gd25q127c", 0x40, 0x18, 16, 80, SR3), .top_block = SZ_256K,
		CMP_SRP1, SR3(22, SR_HOLD_RST), OTP_3(1024), .reset_pin = true,
	},
	[GD25_SIM_Q128E] = {
		PART(Q128E, "gd25q128e", 0x40, 0x18, 16, 104, SR3), .top_block = SZ_256K,
		CMP_SRP1, SR3(21, SR_DC0 | SR_HOLD_RST), .dc = SR_DC0, OTP_3(1024),
		.reset_pin = true, .second_hand = true,
	},
	[GD25_SIM_Q64B] = {
		PART(Q64B, "gd25q64b", 0x40, 0x17, 8, 80, B), .top_block = SZ_128K,
		GEN_B, .second_hand = true,
	},
	[GD25_SIM_Q64C] = {
		PART(Q64C, "gd25q64c", 0x40, 0x17, 8, 80, SR3), .top_block = SZ_128K,
		CMP_SRP1, SR3(21, 0), OTP_3(1024), .hpm = true,
	},
	[GD25_SIM_Q64E] = {
		PART(Q64E, "gd25q64e", 0x40, 0x17, 8, 104, SR3), .top_block = SZ_128K,
		CMP_SRP1, SR3(21, SR_DC0), .dc = SR_DC0, OTP_3(1024),
	},
	[GD25_SIM_Q32B] = {
		PART(Q32B, "gd25q32b", 0x40, 0x16, 4, 80, B), .top_block = SZ_64K,
		GEN_B,
	},
	[GD25_SIM_Q32C] = {
		PART(Q32C, "gd25q32c", 0x40, 0x16, 4, 80, SR3), .top_block = SZ_64K,
		CMP_SRP1, SR3(21, 0), OTP_3(1024), .hpm = true,
		.standard_srp1 = true, .no_uid = true, .no_nested = true,
	},
	[GD25_SIM_Q32E] = {
		PART(Q32E, "gd25q32e", 0x40, 0x16, 4, 104, SR3), .top_block = SZ_64K,
		CMP_SRP1, SR3(21, SR_DC0), .dc = SR_DC0, OTP_3(1024),
	},
	[GD25_SIM_Q16B] = {
		PART(Q16B, "gd25q16b", 0x40, 0x15, 2, 80, B), .top_block = SZ_64K,
		GEN_B, .second_hand = true,
	},
	[GD25_SIM_Q16C] = {
		PART(Q16C, "gd25q16c", 0x40, 0x15, 2, 80, SMALL), .top_block = SZ_64K,
		CMP_SRP1, OTP_4, .otp_erase_all = true, .hpm = true, .no_wrap = true,
	},
	[GD25_SIM_Q16E] = {
		PART(Q16E, "gd25q16e", 0x40, 0x15, 2, 104, SMALL), .top_block = SZ_64K,
		CMP_SRP1, .otp_count = 2, .otp_size = 1024, .otp_lock = { BIT(10), BIT(11) },
		.dc = BIT(12), .second_hand = true,
	},
	[GD25_SIM_LQ128] = {
		PART(LQ128, "gd25lq128", 0x60, 0x18, 16, 120, QPI), .top_block = SZ_256K,
		CMP_SRP1, OTP_3(1024), .qpi = true, .second_hand = true,
	},
};

const struct fx_part *fx_next_part(const struct fx_part *part)
{
	for (part = part ? part + 1 : fx_parts; part < fx_parts + ARRAY_SIZE(fx_parts); part++)
		if (part->name)
			return part;

	return NULL;
}

const struct fx_part *fx_other_part(const struct fx_part *part)
{
	const struct fx_part *other = part;

	while (!memcmp(other->id, part->id, sizeof(part->id)))
		other = fx_next_part(other) ?: fx_parts;

	return other;
}
