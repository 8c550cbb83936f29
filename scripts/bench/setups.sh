# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=sh disable=SC2034
# What the benchmark can run, for the host and the guest alike

# The controllers are compared on the first part, and the parts on the first controller.
BENCH_PARTS="gd25lq64e gd25q256e gd25lq255e gd25lb32e gd25ve16c gd25q127c"
BENCH_CONTROLLERS="ideal spin10 irq25 waits jitter"
# Workloads of several tasks. They are compared on a controller that spins and one that sleeps.
BENCH_SHARING="readers1 readers4 unlock queue writers crowd"
BENCH_SHARING_CONTROLLERS="ideal irq25"
# Workloads that need a boot of their own
BENCH_BOOTS="rt lowres jiffies"
BENCH_WORKLOADS="read write erase latency jffs2 ubifs memory $BENCH_SHARING $BENCH_BOOTS"

# part_options PART: its highest clock rate for quad reads. At that rate, the
# stock driver's first choice of read is illegal on two parts.
part_options() {
	case $1 in
	gd25q256e) echo hz=133000000 unsupported=0xeb,0xec ;;
	gd25ve16c) echo hz=80000000 unsupported=0xeb ;;
	gd25q127c) echo hz=80000000 ;;
	*) echo hz=133000000 ;;
	esac
}

controller_options() {
	case $1 in
	spin10) echo op_us=10 ;;
	irq25) echo op_us=25 op_sleeps=1 ;;
	waits) echo waits_for_program=1 op_sleeps=1 ;;
	jitter) echo jitter_pct=20 ;;
	esac
}
