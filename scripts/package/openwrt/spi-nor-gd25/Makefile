# SPDX-License-Identifier: GPL-2.0

include $(TOPDIR)/rules.mk
include $(INCLUDE_DIR)/kernel.mk

# A src-link feed reaches this file through symbolic links.
GD25_TOP:=$(realpath $(CURDIR))/../../../..

PKG_NAME:=spi-nor-gd25
PKG_RELEASE:=1
PKG_LICENSE:=GPL-2.0-only

include $(INCLUDE_DIR)/package.mk

define KernelPackage/spi-nor-gd25
  SUBMENU:=Other modules
  TITLE:=GigaDevice GD25 SPI NOR flash
  FILES:=$(PKG_BUILD_DIR)/drivers/mtd/spi-nor/gd25/spi-nor-gd25.ko
  AUTOLOAD:=$(call AutoProbe,spi-nor-gd25)
endef

define Build/Prepare
	$(CP) $(addprefix $(GD25_TOP)/,Kbuild drivers include) $(PKG_BUILD_DIR)/
endef

define Build/Compile
	$(KERNEL_MAKE) M="$(PKG_BUILD_DIR)" modules
endef

define KernelPackage/spi-nor-gd25/install
	$(INSTALL_DIR) $(1)/usr/sbin
	$(INSTALL_BIN) $(addprefix $(GD25_TOP)/scripts/,gd25-handover gd25-report) $(1)/usr/sbin/
endef

$(eval $(call KernelPackage,spi-nor-gd25))
