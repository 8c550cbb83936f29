# SPDX-License-Identifier: GPL-2.0

obj-$(CONFIG_MTD_SPI_NOR_GD25) += spi-nor-gd25.o

spi-nor-gd25-y := bus.o commands.o identify.o mode.o nvmem.o operation.o otp.o pace.o
spi-nor-gd25-y += parts.o power.o probe.o protect.o range.o read.o request.o scan.o
spi-nor-gd25-y += setup.o sfdp.o status.o status-write.o sysfs.o unique-id.o wake.o
spi-nor-gd25-y += write.o
spi-nor-gd25-$(CONFIG_DEBUG_FS) += debugfs.o
spi-nor-gd25-$(CONFIG_TRACEPOINTS) += trace.o

# Off the I/O path, size matters more than speed.
gd25-cold := commands debugfs identify nvmem otp parts power probe protect scan setup sfdp
gd25-cold += status-write sysfs unique-id wake
$(foreach name,$(gd25-cold),$(eval CFLAGS_$(name).o += -Os))

# Stable kernels backport API changes, so compat.h goes by features, not versions.
gd25-have = $(if $(shell grep -sl '$(2)' $(srctree)/include/linux/$(3)),-DGD25_HAVE_$(1))

ccflags-y += $(call gd25-have,PRIMARY_OP_TMPL,primary_op_tmpl,spi/spi-mem.h)
ccflags-y += $(call gd25-have,CONST_BIN_VISIBLE,[*]bin_size,sysfs.h)
ccflags-y += $(call gd25-have,CONST_BIN_READ,[*]read[^_].*const struct bin_attribute,sysfs.h)
ccflags-y += $(call gd25-have,DEVICE_OVERRIDE,device_has_driver_override,device.h)
ccflags-y += $(call gd25-have,ERASESIZE_MINOR,erasesize_minor,mtd/mtd.h)
ccflags-y += $(call gd25-have,LEGACY_OF_CELLS,add_legacy_fixed_of_cells,nvmem-provider.h)
