/* SPDX-License-Identifier: GPL-2.0 */
/* The project's version. dkms.conf and the package recipes read it from here. */
#ifndef __GD25_VERSION_H
#define __GD25_VERSION_H

#define GD25_VERSION "1.1.0"

#endif /* __GD25_VERSION_H */
