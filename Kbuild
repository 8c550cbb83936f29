# SPDX-License-Identifier: GPL-2.0
#
# Outside a kernel tree the options in Kconfig come from make's command line.

CONFIG_MTD_SPI_NOR_GD25 := m
export CONFIG_MTD_SPI_NOR_GD25

subdir-ccflags-y += -I$(src)/include
subdir-ccflags-$(CONFIG_MTD_SPI_NOR_GD25_PERMANENT_LOCK) += -DCONFIG_MTD_SPI_NOR_GD25_PERMANENT_LOCK=1

obj-m				+= drivers/mtd/spi-nor/gd25/
obj-$(CONFIG_SPI_GD25_SIM)	+= drivers/spi/gd25-sim/
obj-$(CONFIG_GD25_KUNIT_TEST)	+= kunit/
obj-$(CONFIG_GD25_BENCH)	+= scripts/bench/
