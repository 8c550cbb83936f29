# SPDX-License-Identifier: GPL-2.0

LINUX_EXTENSIONS += spi-nor-gd25

define SPI_NOR_GD25_PREPARE_KERNEL
	$(SPI_NOR_GD25_SITE)/scripts/add-to-kernel $(LINUX_DIR)
endef

# A kernel from LINUX_OVERRIDE_SRCDIR is never patched.
ifeq ($(BR2_LINUX_KERNEL_EXT_SPI_NOR_GD25),y)
LINUX_POST_RSYNC_HOOKS += SPI_NOR_GD25_PREPARE_KERNEL
endif
