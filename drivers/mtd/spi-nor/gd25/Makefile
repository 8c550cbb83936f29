# SPDX-License-Identifier: GPL-2.0

obj-$(CONFIG_MTD_SPI_NOR_GD25) += spi-nor-gd25.o

spi-nor-gd25-y := access.o address.o array.o bus.o busy.o commands.o identify.o
spi-nor-gd25-y += mode.o otp.o pace.o parts.o power.o probe.o protect.o scan.o
spi-nor-gd25-y += setup.o sfdp.o status.o status-write.o sysfs.o wake.o
spi-nor-gd25-$(CONFIG_DEBUG_FS) += debugfs.o
spi-nor-gd25-$(CONFIG_TRACEPOINTS) += trace.o

# compat.h cannot test for a struct member by itself.
ifneq ($(shell grep -sl primary_op_tmpl $(srctree)/include/linux/spi/spi-mem.h),)
ccflags-y += -DGD25_HAVE_PRIMARY_OP_TMPL
endif
