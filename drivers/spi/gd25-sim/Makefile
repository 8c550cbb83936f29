# SPDX-License-Identifier: GPL-2.0

obj-$(CONFIG_SPI_GD25_SIM) += spi-gd25-sim.o

spi-gd25-sim-y := board.o bus.o chip.o commands.o controller.o debugfs.o decode.o \
		  inspect.o main.o models.o options.o protect.o store.o wire.o

# Stable kernels moved driver_override from struct spi_device to struct device.
ccflags-y += $(shell grep -qs device_set_driver_override $(srctree)/include/linux/device.h && \
		     echo -DHAVE_DEVICE_SET_DRIVER_OVERRIDE)
