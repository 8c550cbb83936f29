# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=sh
# Real work without high-resolution timers, where every sleep lasts until a tick.
# kernels: 6.1
# soak: yes
# qemu: --file scripts/tests/helpers/board.sh:lib/board.sh
# qemu: --file scripts/tests/helpers/tasks.sh:lib/tasks.sh
# qemu: --file scripts/tests/helpers/workload.sh:lib/workload.sh --module jffs2
# qemu: --append highres=off

# shellcheck source=scripts/tests/helpers/board.sh
. /lib/board.sh
# shellcheck source=scripts/tests/helpers/tasks.sh
. /lib/tasks.sh
# shellcheck source=scripts/tests/helpers/workload.sh
. /lib/workload.sh

expect_output 'resolution: 4000000 nsecs' cat /proc/timer_list
check_workload highres=off
