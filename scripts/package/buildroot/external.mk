# SPDX-License-Identifier: GPL-2.0
include $(BR2_EXTERNAL_GD25_PATH)/package/spi-nor-gd25/spi-nor-gd25.mk
