# SPDX-License-Identifier: GPL-2.0

obj-$(CONFIG_SPI_GD25_SIM) += spi-gd25-sim.o

spi-gd25-sim-y := main.o create.o debugfs.o device.o options.o presets.o
spi-gd25-sim-y += board.o controller.o limits.o habits.o bus.o
spi-gd25-sim-y += chip.o commands.o decode.o inspect.o protect.o store.o wire.o
spi-gd25-sim-y += models.o sfdp.o sfdp-tables.o

# Stable kernels moved driver_override from struct spi_device to struct device.
ccflags-y += $(shell grep -qs device_set_driver_override $(srctree)/include/linux/device.h && \
		     echo -DHAVE_DEVICE_SET_DRIVER_OVERRIDE)
