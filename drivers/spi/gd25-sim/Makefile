# SPDX-License-Identifier: GPL-2.0

obj-$(CONFIG_SPI_GD25_SIM) += spi-gd25-sim.o

# By layer, from the top. A file uses only those that come after it.
spi-gd25-sim-y := main.o create.o platform.o debugfs.o control.o alloc.o
spi-gd25-sim-y += params.o presets.o untidy.o options.o
spi-gd25-sim-y += device.o state.o inspect.o inject.o controller.o board.o
spi-gd25-sim-y += habits.o limits.o message.o
spi-gd25-sim-y += bus.o log.o
spi-gd25-sim-y += decode.o commands.o
spi-gd25-sim-y += cmd-array.o cmd-otp.o cmd-register.o cmd-id.o cmd-mode.o xfer.o
spi-gd25-sim-y += init.o job.o duration.o power.o cells.o erase-phases.o
spi-gd25-sim-y += protect.o status.o violation.o
spi-gd25-sim-y += store.o wire.o models.o sfdp.o sfdp-tables.o

# Stable kernels moved driver_override from struct spi_device to struct device.
ccflags-y += $(shell grep -qs device_set_driver_override $(srctree)/include/linux/device.h && \
		     echo -DHAVE_DEVICE_SET_DRIVER_OVERRIDE)
