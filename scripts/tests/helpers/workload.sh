# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=sh disable=SC2119,SC2154
# A short set of real work, for kernels that schedule or keep time in another way.
# It needs board.sh and tasks.sh, and the module jffs2.

# Where it cannot sleep briefly the driver polls, which is slow in QEMU.
TIME_PCT=20

mtd_utils() {
	board time_pct=$TIME_PCT
	middle_partition 0x20000
	random_file image 20000
	preload image "$start"
	flash_erase -q "$partition" 0 0
	expect_erased "$start" 0x20000

	random_file image 16384
	flashcp image "$partition"
	expect_data image "$start"
	expect_read image "$start"

	flash_lock "$mtd"
	expect_error 'Read-only' mtd_debug erase "$partition" 0 4096
	flash_unlock "$mtd"
	expect_working "$start"
	unbind_chip
}

file_system() {
	trap unmount EXIT
	set_erase_size 65536
	board time_pct=$TIME_PCT
	set_erase_size 0
	middle_partition 0x80000
	random_file data 20000
	mount_jffs2
	cp data /mnt/file
	unmount
	mount_jffs2
	cmp data /mnt/file
}

# The block cannot end, so the reads come before its end.
reads_during_an_erase() {
	trap 'sim_control stuck_busy 0; wait' EXIT
	board time_pct=$TIME_PCT
	random_file data 4096
	preload data 0
	plant_data 0x20000
	sim_control stuck_busy
	start_erase
	for _ in 1 2 3; do
		expect_read data 0
	done
	expect_eq 1 "$(sim_stat erases)"
	[ "$(sim_stat suspends)" -ge 3 ] || fail "the reads did not suspend the erase"

	sim_control stuck_busy 0
	wait "$eraser"
	expect_planted_erased
}

# Without a pause, the 200 ms of this erase would take some 17000 polls.
sleeps_through_a_block_erase() {
	chip part=gd25lq64e untidy=0 time_pct=100
	before=$(sim_stat ops)
	mtd_debug erase "$mtd" 0 $((0x10000))
	expect_eq 1 "$(sim_stat erases)"
	ops=$(($(sim_stat ops) - before))
	[ "$ops" -lt 10000 ] || fail "the erase took $ops bus operations"
}

system_sleep() {
	trap wait EXIT
	board time_pct=$TIME_PCT
	plant_data 0x20000
	sim_control sleep_cuts_power 1
	start_erase
	sleep_once
	wait "$eraser"
	expect_planted_erased
}

runtime_sleep() {
	board time_pct=$TIME_PCT
	put "$dev/power/control" auto
	await has_flag power-down
	expect_working $((size / 2))
	await has_flag power-down
	unbind_chip
}

# check_workload SETTING
check_workload() {
	modprobe jffs2
	dmesg -n 5
	prepare_sleep
	check_sample "$1: erase, write, read and lock" mtd_utils
	check_sample "$1: JFFS2" file_system
	check_sample "$1: reads during an erase" reads_during_an_erase
	check "$1: the CPU sleeps through a block erase" sleeps_through_a_block_erase
	check_sample "$1: system sleep during an erase" system_sleep
	check_sample "$1: deep power-down" runtime_sleep
}
