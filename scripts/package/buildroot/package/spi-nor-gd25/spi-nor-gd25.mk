# SPDX-License-Identifier: GPL-2.0

SPI_NOR_GD25_SITE = $(BR2_EXTERNAL_GD25_PATH)/../../..
SPI_NOR_GD25_SITE_METHOD = local
SPI_NOR_GD25_LICENSE = GPL-2.0
SPI_NOR_GD25_LICENSE_FILES = COPYING

define SPI_NOR_GD25_LINUX_CONFIG_FIXUPS
	$(call KCONFIG_ENABLE_OPT,CONFIG_SPI)
	$(call KCONFIG_ENABLE_OPT,CONFIG_MTD)
	$(call KCONFIG_ENABLE_OPT,CONFIG_MTD_SPI_NOR)
endef

define SPI_NOR_GD25_INSTALL_TARGET_CMDS
	$(INSTALL) -D -m 0755 -t $(TARGET_DIR)/usr/sbin \
		$(@D)/scripts/gd25-handover $(@D)/scripts/gd25-report
	$(if $(BR2_PACKAGE_HAS_UDEV),$(INSTALL) -D -m 0644 \
		-t $(TARGET_DIR)/lib/udev/rules.d $(@D)/scripts/90-spi-nor-gd25.rules)
endef

$(eval $(kernel-module))
$(eval $(generic-package))
