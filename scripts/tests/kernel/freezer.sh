# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=sh disable=SC2119,SC2154
# A long erase meets the freezer, for system sleep and for a cgroup. mtdchar holds
# one lock for the chip through each ioctl, so the eraser must not freeze inside one.
# kernels: 6.12
# soak: yes
# qemu: --file scripts/tests/helpers/board.sh:lib/board.sh
# qemu: --file scripts/tests/helpers/tasks.sh:lib/tasks.sh

# shellcheck source=scripts/tests/helpers/board.sh
. /lib/board.sh
# shellcheck source=scripts/tests/helpers/tasks.sh
. /lib/tasks.sh

CGROUP=/mnt/eraser
# Over the 1 MiB from which a request gives way to the freezer
LONG=0x180000

sleep_with_a_waiter() {
	trap wait EXIT
	board
	plant_data $LONG
	start_erase
	mtd_debug info "$mtd" >geometry &
	waiter=$!
	await in_state $waiter D

	sleep_once
	wait $waiter
	expect_output "^mtd.size = $size " cat geometry
	wait "$eraser"
	expect_planted_erased
}

thaw() {
	put $CGROUP/freezer.state THAWED
}

other_ioctls() {
	expect_output "^mtd.size = $size " mtd_debug info "$mtd"
	expect_output 'status: unlocked' flash_lock -i "$mtd"
	expect_working 0
}

frozen_cgroup() {
	trap 'thaw; wait' EXIT
	board
	plant_data $LONG
	start_erase
	put $CGROUP/cgroup.procs "$eraser"
	put $CGROUP/freezer.state FROZEN
	await grep -q FROZEN $CGROUP/freezer.state

	other_ioctls &
	other=$!
	await has_ended $other
	wait $other
	expect_eq FROZEN "$(cat $CGROUP/freezer.state)"

	thaw
	wait "$eraser"
	expect_planted_erased
}

# has_moved_on ERASES: the chip has begun more than that, or the eraser is done.
has_moved_on() {
	stat_exceeds erases "$1" || has_ended "$eraser"
}

# A block begins between any two sleeps. An erase that started over each time would
# never end.
sleep_again_and_again() {
	trap wait EXIT
	board
	plant_data $LONG
	sim_control sleep_cuts_power 1
	start_erase

	sleeps=0
	until has_ended "$eraser"; do
		[ $sleeps -le $((length / 65536)) ] || fail "it still erases after $sleeps sleeps"
		sleep_once
		sleeps=$((sleeps + 1))
		await has_moved_on "$(sim_stat erases)"
	done

	wait "$eraser"
	expect_planted_erased
	[ $sleeps -gt 1 ] || fail "the first sleep waited for the whole erase"
}

dmesg -n 5
prepare_sleep
mount -t cgroup -o freezer none /mnt
mkdir $CGROUP
check_all "sleep while an ioctl waits behind a long erase" sleep_with_a_waiter
check_sample "ioctls are served while the eraser's cgroup is frozen" frozen_cgroup
check_sample "a long erase ends although the system keeps sleeping" sleep_again_and_again
