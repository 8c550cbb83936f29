# SPDX-License-Identifier: GPL-2.0

obj-$(CONFIG_GD25_BENCH) += gd25-bench.o
gd25-bench-y := main.o meter.o race.o requests.o files.o
gd25-bench-y += tasks.o sharing.o urgent.o jiffies.o
