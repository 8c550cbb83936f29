# SPDX-License-Identifier: GPL-2.0

include $(TOPDIR)/rules.mk
include $(INCLUDE_DIR)/kernel.mk

# A src-link feed reaches this file through symbolic links.
GD25_TOP:=$(realpath $(CURDIR)/../../../..)
GD25_SOURCES:=$(addprefix $(GD25_TOP)/,Kbuild drivers include)
GD25_COMMANDS:=$(addprefix $(GD25_TOP)/scripts/,gd25-handover gd25-report)

PKG_NAME:=spi-nor-gd25
PKG_VERSION:=$(shell sed -n 's/^.define GD25_VERSION "\(.*\)"$$/\1/p' \
	$(GD25_TOP)/drivers/mtd/spi-nor/gd25/version.h)
PKG_RELEASE:=1
PKG_LICENSE:=GPL-2.0-only
PKG_FILE_DEPENDS:=$(GD25_SOURCES) $(GD25_COMMANDS)

include $(INCLUDE_DIR)/package.mk

# No kmod package holds MTD or spi-nor, so a target that lacks them builds them in.
define KernelPackage/spi-nor-gd25
  SUBMENU:=Other modules
  TITLE:=GigaDevice GD25 SPI NOR flash
  DEPENDS:=@!TARGET_uml
  KCONFIG:=CONFIG_SPI=y CONFIG_SPI_MASTER=y CONFIG_SPI_MEM=y CONFIG_MTD=y CONFIG_MTD_SPI_NOR=y
  FILES:=$(PKG_BUILD_DIR)/drivers/mtd/spi-nor/gd25/spi-nor-gd25.ko
  AUTOLOAD:=$(call AutoProbe,spi-nor-gd25)
endef

define KernelPackage/spi-nor-gd25/description
  The driver as a module, and a service that hands it the chips at boot. For the
  flash that the system runs from, build the driver into the kernel instead.
endef

define Build/Prepare
	$(CP) $(GD25_SOURCES) $(PKG_BUILD_DIR)/
endef

define Build/Compile
	$(KERNEL_MAKE) M="$(PKG_BUILD_DIR)" modules
endef

define KernelPackage/spi-nor-gd25/install
	$(INSTALL_DIR) $(1)/usr/sbin $(1)/etc/init.d
	$(INSTALL_BIN) $(GD25_COMMANDS) $(1)/usr/sbin/
	$(INSTALL_BIN) ./files/gd25-handover.init $(1)/etc/init.d/gd25-handover
endef

$(eval $(call KernelPackage,spi-nor-gd25))
