/* SPDX-License-Identifier: GPL-2.0 */
/* From words to a struct gd25_sim_config. Nothing here touches a chip. */
#ifndef __GD25_SIM_OPTIONS_H
#define __GD25_SIM_OPTIONS_H

#include <linux/mod_devicetable.h>

#include "common.h"

#define GSIM_FLAGS_LEN		128
#define GSIM_PROPERTIES_LEN	256
#define GSIM_OTP_PRELOAD	32

/**
 * struct gsim_options - options that came as text; all zero gives the defaults
 * @config: those that need no room of their own. Its pointers stay NULL
 * @controller: the name of a preset; may be empty, like the three that follow
 * @modalias: of the SPI device
 * @driver: its driver_override
 * @properties: its properties, not yet parsed
 * @otp: the first bytes of the security registers
 * @otp_len: their number
 */
struct gsim_options {
	struct gd25_sim_config config;
	char controller[SPI_NAME_SIZE];
	char modalias[SPI_NAME_SIZE];
	char driver[SPI_NAME_SIZE];
	char properties[GSIM_PROPERTIES_LEN];
	u8 otp[GSIM_OTP_PRELOAD];
	unsigned int otp_len;
};

/* options.c */
void gsim_format_flags(unsigned int flags, char *buf, size_t size);
int gsim_parse_flags(const char *text, unsigned int *flags);
void gsim_config_fill(struct gd25_sim_config *config, const struct gd25_sim_config *defaults);
int gsim_option_set(struct gsim_options *options, const char *name, const char *value);
int gsim_options_parse(struct gsim_options *options, const char *text);
struct property_entry *gsim_options_properties(const struct gsim_options *options);

/* presets.c */
int gsim_preset_apply(struct gd25_sim_config *config);

/* untidy.c */
void gsim_untidy_apply(struct gd25_sim_config *config, int id);

/* params.c */
extern struct gsim_options gsim_module_options;

#endif /* __GD25_SIM_OPTIONS_H */
