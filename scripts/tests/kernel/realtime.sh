# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=sh
# Real work under PREEMPT_RT, where spinlocks sleep and timers run in a thread.
# kernels: 6.12-rt
# soak: yes
# qemu: --file scripts/tests/helpers/board.sh:lib/board.sh
# qemu: --file scripts/tests/helpers/tasks.sh:lib/tasks.sh
# qemu: --file scripts/tests/helpers/workload.sh:lib/workload.sh --module jffs2

# shellcheck source=scripts/tests/helpers/board.sh
. /lib/board.sh
# shellcheck source=scripts/tests/helpers/tasks.sh
. /lib/tasks.sh
# shellcheck source=scripts/tests/helpers/workload.sh
. /lib/workload.sh

expect_eq 1 "$(cat /sys/kernel/realtime)"
check_workload PREEMPT_RT
