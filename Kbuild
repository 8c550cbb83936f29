# SPDX-License-Identifier: GPL-2.0
#
# Outside a kernel tree the options in Kconfig come from make's command line.

# "make clean" runs without the kernel's configuration.
ifdef CONFIG_MODULES
ifeq ($(shell test $(VERSION)$(shell printf %02d $(PATCHLEVEL)) -lt 601 && echo y),y)
$(error spi-nor-gd25 needs Linux 6.1 or later, and this kernel is $(VERSION).$(PATCHLEVEL))
endif
ifndef CONFIG_MTD_SPI_NOR
$(error spi-nor-gd25 needs a kernel built with CONFIG_MTD_SPI_NOR)
endif
endif

CONFIG_MTD_SPI_NOR_GD25 := m
export CONFIG_MTD_SPI_NOR_GD25

subdir-ccflags-y += -I$(src)/include
subdir-ccflags-$(CONFIG_MTD_SPI_NOR_GD25_PERMANENT_LOCK) += -DCONFIG_MTD_SPI_NOR_GD25_PERMANENT_LOCK=1

obj-m				+= drivers/mtd/spi-nor/gd25/
obj-$(CONFIG_SPI_GD25_SIM)	+= drivers/spi/gd25-sim/
obj-$(CONFIG_GD25_KUNIT_TEST)	+= kunit/
obj-$(CONFIG_GD25_BENCH)	+= scripts/bench/
