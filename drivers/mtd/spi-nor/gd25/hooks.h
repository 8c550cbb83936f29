/* SPDX-License-Identifier: GPL-2.0 */
/* What the driver offers on top of requests: the MTD hooks, and what sysfs can change. */
#ifndef __GD25_HOOKS_H
#define __GD25_HOOKS_H

#include "request.h"

/* What keeps the status registers from being written. The value is SRP1, SRP0. */
enum gd25_guard {
	GD25_GUARD_SOFTWARE,
	GD25_GUARD_WP_PIN,
	GD25_GUARD_POWER_CYCLE,
	GD25_GUARD_PERMANENT,
};

/* spi-bcm-qspi serves a read from the array, whatever its opcode, if the buffer is aligned. */
static inline u8 *gd25_misaligned_buf(struct gd25_chip *chip)
{
	return chip->bus.buf + 1;
}

/* read.c */
int gd25_read_range(struct gd25_chip *chip, u32 addr, u8 *buf, u32 len, bool checked);
int gd25_read_init(struct gd25 *gd);

/* verify.c */
bool gd25_took_effect(const u8 *found, const u8 *data, size_t len, bool exact);
int gd25_verify(struct gd25_chip *chip, const struct gd25_op *op);

/* write.c */
int gd25_change(struct gd25_chip *chip, struct gd25_request *req, struct gd25_op *op);
void gd25_write_init(struct gd25 *gd);

/* protect.c. The first is a whole request, and the second is for probe. */
int gd25_protect_query(struct gd25 *gd, struct gd25_range *range);
void gd25_protect_init(struct gd25 *gd);

/* guard.c */
int gd25_guard_get(struct gd25 *gd, enum gd25_guard *guard);
int gd25_guard_set(struct gd25 *gd, enum gd25_guard guard);

/* settings.c */
int gd25_setting_get(struct gd25 *gd, u32 mask, unsigned int *value);
int gd25_setting_set(struct gd25 *gd, u32 mask, unsigned int value);

/* unique-id.c */
int gd25_unique_id_fetch(struct gd25 *gd);
int gd25_unique_id_read(struct mtd_info *mtd, loff_t from, size_t len, size_t *retlen, u8 *buf);
void gd25_unique_id_install_hooks(struct gd25 *gd);

/* otp.c */
int gd25_otp_read(struct mtd_info *mtd, loff_t from, size_t len, size_t *retlen, u8 *buf);
void gd25_otp_install_hooks(struct gd25 *gd);

/* otp-probe.c */
int gd25_otp_probe(struct gd25 *gd);

#endif /* __GD25_HOOKS_H */
