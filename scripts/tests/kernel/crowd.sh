# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=sh disable=SC2154
# On two CPUs, dozens of tasks read, write, erase, lock and use the security registers
# of one chip, and each checks its own data.
# kernels: 6.12-rt debug
# soak: yes
# qemu: --smp --file scripts/tests/helpers/board.sh:lib/board.sh
# qemu: --program scripts/tests/kernel/crowd.d/crowd.c

# shellcheck source=scripts/tests/helpers/board.sh
. /lib/board.sh

ROUNDS=$((${SOAK:-0} ? 40 * ${SOAK:-0} : 2))

shares_the_chip() {
	board time_pct=5
	crowd "$mtd" $ROUNDS "${SEED:-1}"
	unbind_chip
}

dmesg -n 5
expect_eq 2 "$(grep -c ^processor /proc/cpuinfo)"
check_sample "dozens of tasks" shares_the_chip
