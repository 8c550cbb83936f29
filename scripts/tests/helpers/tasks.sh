# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=sh disable=SC2034,SC2154
# Guest helpers for requests that run in the background, and for system sleep.
# They need board.sh.

# plant_data LENGTH: data in each sector across the middle of the chip, and in the
# sector on either side. Sets $start and $length.
plant_data() {
	length=$(($1))
	start=$((size / 2 - length / 2))
	[ -e zeros ] || dd if=/dev/zero of=zeros bs=64k count=1 2>/dev/null
	dd if=/dev/zero of="$sim/array" bs=64k seek=$((start / 65536 - 1)) \
		count=$((length / 65536 + 2)) conv=notrunc 2>/dev/null
}

# The planted range is blank, and the blocks beside it are not.
expect_planted_erased() {
	expect_erased "$start" "$length"
	expect_data zeros $((start - 65536))
	expect_data zeros $((start + length))
}

# stat_exceeds KEY NUMBER
stat_exceeds() {
	[ "$(sim_stat "$1")" -gt "$2" ]
}

# start_erase: of the planted range, in one ioctl. Sets $eraser to its process.
start_erase() {
	mtd_debug erase "$mtd" "$start" "$length" >/dev/null &
	eraser=$!
	await stat_exceeds erases 0
}

# in_state PROCESS LETTER: as in ps.
in_state() {
	grep -q "^State:.$2" "/proc/$1/status"
}

# has_ended PROCESS
has_ended() {
	[ ! -e "/proc/$1" ] || in_state "$1" Z
}

# With pm_test the kernel suspends every device, and then resumes by itself.
prepare_sleep() {
	put /sys/power/pm_test platform
	put /sys/module/suspend/parameters/pm_test_delay 0
	put /sys/power/sync_on_suspend 0
}

# The system goes to sleep and wakes, and no operation is cut short.
sleep_once() {
	read -r slept </sys/power/suspend_stats/success
	put /sys/power/state freeze
	expect_eq $((slept + 1)) "$(cat /sys/power/suspend_stats/success)"
	expect_eq 0 "$(sim_stat torn)"
}
