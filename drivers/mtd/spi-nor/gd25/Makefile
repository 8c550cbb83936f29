# SPDX-License-Identifier: GPL-2.0

obj-$(CONFIG_MTD_SPI_NOR_GD25) += spi-nor-gd25.o

spi-nor-gd25-y := access.o address.o array.o bus.o busy.o commands.o identify.o
spi-nor-gd25-y += mode.o otp.o pace.o parts.o power.o probe.o protect.o scan.o
spi-nor-gd25-y += setup.o sfdp.o status.o status-write.o sysfs.o wake.o
spi-nor-gd25-$(CONFIG_DEBUG_FS) += debugfs.o
spi-nor-gd25-$(CONFIG_TRACEPOINTS) += trace.o

# Off the I/O path, size matters more than speed.
gd25-cold := commands identify otp parts power probe protect scan setup sfdp
gd25-cold += status-write sysfs wake
$(foreach name,$(gd25-cold),$(eval CFLAGS_$(name).o += -Os))

# Stable kernels backport API changes, so compat.h goes by features, not versions.
gd25-have = $(if $(shell grep -sl '$(2)' $(srctree)/include/linux/$(3)),-DGD25_HAVE_$(1))

ccflags-y += $(call gd25-have,PRIMARY_OP_TMPL,primary_op_tmpl,spi/spi-mem.h)
ccflags-y += $(call gd25-have,CONST_BIN_VISIBLE,[*]bin_size,sysfs.h)
ccflags-y += $(call gd25-have,CONST_BIN_READ,[*]read[^_].*const struct bin_attribute,sysfs.h)
