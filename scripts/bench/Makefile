# SPDX-License-Identifier: GPL-2.0

obj-$(CONFIG_GD25_BENCH) += gd25-bench.o
