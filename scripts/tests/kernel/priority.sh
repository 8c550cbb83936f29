# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=sh disable=SC2119,SC2154
# Under PREEMPT_RT, an urgent task that waits for a normal task's erase does not
# also wait for a task of middle priority.
# kernels: 6.12-rt
# soak: yes
# qemu: --file scripts/tests/helpers/board.sh:lib/board.sh
# qemu: --program scripts/tests/kernel/priority.d/three-tasks.c

# shellcheck source=scripts/tests/helpers/board.sh
. /lib/board.sh

SECTOR=4096

# The first sector holds data, and is what the normal task erases.
chip_with_data() {
	board
	random_file data $SECTOR
	preload data 0
}

urgent_write() {
	chip_with_data
	head -c 256 data >page
	expect_output '^first: urgent$' three-tasks "$mtd" "$sim/state" write page
	expect_erased 0 $SECTOR
	expect_data page $SECTOR
}

urgent_read() {
	chip_with_data
	expect_output '^first: urgent$' three-tasks "$mtd" "$sim/state" read page
	expect_erased 0 $SECTOR
	expect_data page 0
}

dmesg -n 5
expect_eq 1 "$(cat /sys/kernel/realtime)"
check_all "an urgent write waits only for the erase" urgent_write
check_all "an urgent read of that sector waits only for the erase" urgent_read
