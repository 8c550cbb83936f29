# SPDX-License-Identifier: GPL-2.0

SPI_NOR_GD25_SITE = $(BR2_EXTERNAL_GD25_PATH)/../../..
SPI_NOR_GD25_SITE_METHOD = local
SPI_NOR_GD25_VERSION = $(shell sed -n 's/^.define GD25_VERSION "\(.*\)"$$/\1/p' \
	$(SPI_NOR_GD25_SITE)/drivers/mtd/spi-nor/gd25/version.h)
SPI_NOR_GD25_OVERRIDE_SRCDIR_RSYNC_EXCLUSIONS = --exclude /build
SPI_NOR_GD25_LICENSE = GPL-2.0
SPI_NOR_GD25_LICENSE_FILES = COPYING

define SPI_NOR_GD25_INSTALL_TARGET_CMDS
	$(INSTALL) -D -m 0755 -t $(TARGET_DIR)/usr/sbin \
		$(@D)/scripts/gd25-handover $(@D)/scripts/gd25-report
endef

ifeq ($(BR2_LINUX_KERNEL_EXT_SPI_NOR_GD25),y)

define SPI_NOR_GD25_LINUX_CONFIG_FIXUPS
	$(call KCONFIG_ENABLE_OPT,CONFIG_SPI)
	$(call KCONFIG_SET_OPT,CONFIG_MTD,y)
	$(call KCONFIG_SET_OPT,CONFIG_MTD_SPI_NOR,y)
	$(call KCONFIG_SET_OPT,CONFIG_MTD_SPI_NOR_GD25,y)
endef

else

define SPI_NOR_GD25_LINUX_CONFIG_FIXUPS
	$(call KCONFIG_ENABLE_OPT,CONFIG_SPI)
	$(call KCONFIG_ENABLE_OPT,CONFIG_MTD)
	$(call KCONFIG_ENABLE_OPT,CONFIG_MTD_SPI_NOR)
endef

# After S10mdev and S11modules, which may load the SPI controller's driver.
define SPI_NOR_GD25_INSTALL_INIT_SYSV
	$(INSTALL) -D -m 0755 $(@D)/scripts/gd25-handover.init \
		$(TARGET_DIR)/etc/init.d/S12gd25-handover
endef

ifeq ($(BR2_PACKAGE_HAS_UDEV),y)
define SPI_NOR_GD25_INSTALL_UDEV_RULE
	$(INSTALL) -D -m 0644 -t $(TARGET_DIR)/lib/udev/rules.d \
		$(@D)/scripts/90-spi-nor-gd25.rules
endef
SPI_NOR_GD25_POST_INSTALL_TARGET_HOOKS += SPI_NOR_GD25_INSTALL_UDEV_RULE
endif

$(eval $(kernel-module))

endif

$(eval $(generic-package))
