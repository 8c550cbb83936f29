# SPDX-License-Identifier: GPL-2.0

obj-$(CONFIG_MTD_SPI_NOR_GD25) += spi-nor-gd25.o

# Layer by layer from the bottom. A file calls only those before it.
spi-nor-gd25-y := parts.o match.o range.o params.o
spi-nor-gd25-$(CONFIG_TRACEPOINTS) += trace.o
spi-nor-gd25-y += delay.o bus.o
spi-nor-gd25-y += sfdp.o lookalike.o
spi-nor-gd25-y += feature.o status.o stored.o mode.o commands.o proof.o
spi-nor-gd25-y += poll.o wait.o suspend.o operation.o status-write.o
spi-nor-gd25-y += wake.o generation.o identify.o setup.o
spi-nor-gd25-y += caller.o turn.o request.o status-request.o
spi-nor-gd25-y += read.o verify.o write.o
spi-nor-gd25-y += protect.o guard.o settings.o unique-id.o otp.o otp-probe.o
spi-nor-gd25-$(CONFIG_DEBUG_FS) += debugfs.o
spi-nor-gd25-y += supply.o alloc.o scan.o nvmem.o mtd.o power.o sysfs.o probe.o

# Size matters more than speed, but for the files in which -Os slows a short read.
gd25-hot := turn.o request.o read.o
$(foreach name,$(filter-out $(gd25-hot),$(spi-nor-gd25-y)),$(eval CFLAGS_$(name) += -Os))

# Stable kernels backport API changes, so compat.h goes by features, not versions.
gd25-have = $(if $(shell grep -sl '$(2)' $(srctree)/include/linux/$(3)),-DGD25_HAVE_$(1))

ccflags-y += $(call gd25-have,PRIMARY_OP_TMPL,primary_op_tmpl,spi/spi-mem.h)
ccflags-y += $(call gd25-have,CONST_BIN_VISIBLE,[*]bin_size,sysfs.h)
ccflags-y += $(call gd25-have,CONST_BIN_READ,[*]read[^_].*const struct bin_attribute,sysfs.h)
ccflags-y += $(call gd25-have,DEVICE_OVERRIDE,device_has_driver_override,device.h)
ccflags-y += $(call gd25-have,ERASESIZE_MINOR,erasesize_minor,mtd/mtd.h)
ccflags-y += $(call gd25-have,LEGACY_OF_CELLS,add_legacy_fixed_of_cells,nvmem-provider.h)
