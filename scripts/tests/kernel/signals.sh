# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=sh disable=SC2119,SC2154
# A fatal signal lets a write() finish, and stops a long erase or read.
# kernels: 6.1
# soak: yes
# qemu: --file scripts/tests/helpers/board.sh:lib/board.sh
# qemu: --file scripts/tests/helpers/tasks.sh:lib/tasks.sh

# shellcheck source=scripts/tests/helpers/board.sh
. /lib/board.sh
# shellcheck source=scripts/tests/helpers/tasks.sh
. /lib/tasks.sh

# dies_of PROCESS SIGNAL
dies_of() {
	status=0
	wait "$1" || status=$?
	expect_eq "$2" "$(kill -l $status)"
}

# As when the ssh connection drops during an update
hangup_during_write() {
	board
	dd if=image of="$mtd" bs=256k seek=$((size / 2 - 131072)) oflag=seek_bytes conv=notrunc &
	await stat_exceeds programs 0
	kill -HUP $!
	[ "$(sim_stat programs)" -lt 512 ] || fail "the signal came too late"

	dies_of $! HUP
	expect_data image $((size / 2 - 131072))
}

kill_during_erase() {
	board
	plant_data 0x180000
	start_erase
	kill -KILL "$eraser"
	begun=$(sim_stat erases)

	dies_of "$eraser" KILL
	expect_eq "$begun 0" "$(sim_stat erases) $(sim_stat torn)"
	expect_data zeros $((start + length - 65536))
	expect_working "$start"
}

# On one line at 1 MHz, a byte takes 8 us.
kill_during_read() {
	chip "part=$part" tx_lanes=1 rx_lanes=1 hz=1000000 bus_time=1 op_sleeps=1
	sim_control clear_stats
	dd if="$mtd" of=/dev/null bs=2M count=1 &
	await stat_exceeds bus_ns $((4096 * 8000))
	kill -KILL $!

	dies_of $! KILL
	bytes=$(($(sim_stat bus_ns) / 8000))
	[ $bytes -lt 524288 ] || fail "it went on to read $bytes bytes"
	expect_working 0
}

dmesg -n 5
random_file image 262144
check_all "SIGHUP lets a write of 256 KiB finish" hangup_during_write
check_all "SIGKILL stops a long erase after its block" kill_during_erase
check_all "SIGKILL stops a long read" kill_during_read
