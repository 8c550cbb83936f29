/* SPDX-License-Identifier: GPL-2.0 */
/* The module parameters. Root can change them at any time, so use READ_ONCE(). */
#ifndef __GD25_PARAMS_H
#define __GD25_PARAMS_H

#include <linux/types.h>

extern unsigned int gd25_param_erase_size;
extern bool gd25_param_suspend;
extern bool gd25_param_verify;
extern bool gd25_param_all_parts;

#endif /* __GD25_PARAMS_H */
