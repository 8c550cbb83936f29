# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=sh disable=SC2119,SC2154
# Runtime PM through power/control, and system sleep through /sys/power/state.
# soak: yes
# qemu: --file scripts/tests/helpers/board.sh:lib/board.sh --module jffs2

# shellcheck source=scripts/tests/helpers/board.sh
. /lib/board.sh

# expect_power RUNTIME-STATUS: a second from now, in sysfs and in the chip.
expect_power() {
	sleep 1
	expect_eq "$1" "$(cat "$dev/power/runtime_status")"
	if has_flag power-down; then
		expect_eq "$1" suspended
	else
		expect_eq "$1" active
	fi
}

runtime_pm() {
	board
	expect_eq on "$(cat "$dev/power/control")"
	expect_power active

	put "$dev/power/control" auto
	exec 3<"$mtd"
	expect_power suspended
	expect_working $((size / 2))
	expect_power suspended
	put "$dev/power/control" on
	expect_power active

	put "$dev/power/control" auto
	expect_power suspended
	exec 3<&-
	unbind_chip
	put $DRIVER/bind "$spi"
	expect_power active
}

# With pm_test the kernel suspends every device, and then resumes by itself.
system_sleep() {
	slept=$(cat /sys/power/suspend_stats/success)
	cuts=$(sim_stat power_cuts)
	sim_control sleep_cuts_power "$loses_power"
	put /sys/power/state freeze
	expect_eq $((slept + 1)) "$(cat /sys/power/suspend_stats/success)"
	expect_eq "$((cuts + loses_power)) 0" "$(sim_stat power_cuts) $(sim_stat torn)"
}

keeps_locks_and_data() {
	board
	put "$dev/gd25/volatile_status" 1
	flash_lock "$mtd" 0 $((size / 4 / 4096))
	random_file data 4096
	preload data $((size - 4096))
	grep -E '^(status|nv_status|protected) ' "$sim/state" >awake
	stored=$(sim_stat nv_writes)

	system_sleep
	grep -E '^(status|nv_status|protected) ' "$sim/state" | diff awake -
	expect_read data $((size - 4096))
	expect_error 'Read-only' mtd_debug erase "$mtd" 0 4096

	put "$dev/power/control" auto
	expect_power suspended
	system_sleep
	expect_working $((size / 2))
	expect_power suspended
	expect_error 'Read-only' mtd_debug erase "$mtd" 0 4096
	expect_eq "$stored" "$(sim_stat nv_writes)"
}

# The freezer waits for the erase, which must not take it for a reason to fail.
while_erasing() {
	board
	random_file data 4096
	preload data $((size / 2 + 0x30000))
	expect_output Erased mtd_debug erase "$mtd" $((size / 2)) $((0x40000)) &
	await has_flag erasing
	system_sleep
	wait $!
	expect_erased $((size / 2 + 0x30000)) 4096
}

# The MTD class calls the driver once for the chip and once for each partition.
under_a_file_system() {
	trap unmount EXIT
	set_erase_size 65536
	board
	set_erase_size 0
	middle_partition 0x80000
	random_file data 20000
	mount_jffs2
	cp data /mnt/before
	await has_flag erasing
	system_sleep
	cp data /mnt/after
	unmount
	mount_jffs2
	cmp data /mnt/before
	cmp data /mnt/after
}

modprobe jffs2
dmesg -n 5
put /sys/power/pm_test platform
put /sys/module/suspend/parameters/pm_test_delay 0
put /sys/power/sync_on_suspend 0
check_half "runtime PM" runtime_pm
for loses_power in 0 1; do
	# The B generation has no volatile locks.
	check_half "sleep keeps locks and data, power loss $loses_power" keeps_locks_and_data '.*b'
done
check_half "sleep during an erase, power loss $loses_power" while_erasing
check_half "sleep under JFFS2, power loss $loses_power" under_a_file_system
