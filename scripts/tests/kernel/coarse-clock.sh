# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=sh
# Real work on a clock that counts ticks, and stands still between them.
# kernels: 6.12
# soak: yes
# qemu: --file scripts/tests/helpers/board.sh:lib/board.sh
# qemu: --file scripts/tests/helpers/tasks.sh:lib/tasks.sh
# qemu: --file scripts/tests/helpers/workload.sh:lib/workload.sh --module jffs2
# qemu: --append clocksource=jiffies

# shellcheck source=scripts/tests/helpers/board.sh
. /lib/board.sh
# shellcheck source=scripts/tests/helpers/tasks.sh
. /lib/tasks.sh
# shellcheck source=scripts/tests/helpers/workload.sh
. /lib/workload.sh

expect_eq jiffies "$(cat /sys/devices/system/clocksource/clocksource0/current_clocksource)"
check_workload clocksource=jiffies
