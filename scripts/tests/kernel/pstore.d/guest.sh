# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=sh disable=SC2119,SC2154
# The guest of kernel/pstore. It ends with a reboot, which the host judges.
# qemu: --file scripts/tests/helpers/board.sh:lib/board.sh
# qemu: --file scripts/tests/helpers/tasks.sh:lib/tasks.sh
# qemu: --module mtdpstore --module lkdtm --timeout 200
#
# The oops is the test's own. spi-mem takes mutexes, so the stock driver gets the
# same complaint. To really sleep there would be "scheduling while atomic".
# qemu: --allow 'Internal error: Oops - BUG' --allow 'kernel BUG at .*/lkdtm/'
# qemu: --allow 'sleeping function called from invalid context at .*kernel/locking/mutex.c'

# shellcheck source=scripts/tests/helpers/board.sh
. /lib/board.sh
# shellcheck source=scripts/tests/helpers/tasks.sh
. /lib/tasks.sh

# The log is at the chip's end, and so beyond any 16 MiB line. Sets $log to its offset.
attach_pstore() {
	log=$((size - 0x20000))
	mtdpart add "$mtd" log $log 0x20000
	modprobe pstore_blk blkdev=log kmsg_size=4 max_reason=4
	modprobe mtdpstore
	# pstore writes nothing until a mount has read the flash. Mounted before
	# mtdpstore has attached, it would crash the kernel.
	mount -t pstore none /mnt
	trap 'umount /mnt; rmmod mtdpstore pstore_blk pstore_zone' EXIT
}

oops() {
	if sh -c 'echo BUG >/sys/kernel/debug/provoke-crash/DIRECT'; then
		fail "there was no oops"
	fi
	# An oops raises the console's level.
	dmesg -n 5
}

# expect_record: the first line of an oops's record, and the last, are in the chip.
expect_record() {
	slice "$sim/array" "$log" 8192 | tr -d '\000\377' >record
	expect_output 'Oops#[0-9]+ Part1' cat record
	expect_output 'end trace' cat record
}

idle_chip() {
	board
	attach_pstore
	oops
	expect_record
	expect_no_output bank1 sim_state flags
}

sleeping_chip() {
	board
	attach_pstore
	put "$dev/power/control" auto
	await has_flag power-down
	oops
	expect_record
}

# The dump may be lost. The next one must not be.
during_an_erase() {
	board
	attach_pstore
	plant_data 0x20000
	start_erase
	oops
	wait "$eraser"
	expect_planted_erased
	oops
	expect_record
}

# The reader sleeps in the controller, with the bus locked. Each 64 KiB take a second.
during_a_read() {
	chip "part=$part" tx_lanes=1 rx_lanes=1 hz=500000 bus_time=1 op_sleeps=1
	attach_pstore
	random_file data 0x20000
	dd if=data of="$sim/array" bs=64k conv=notrunc 2>/dev/null
	sim_control clear_stats
	mtd_debug read "$mtd" 0 0x20000 found >/dev/null &
	await stat_exceeds bus_ns 10000000
	oops
	wait $!
	cmp data found
}

expect_eq "$CLOCK" "$(cat /sys/devices/system/clocksource/clocksource0/current_clocksource)"
put /proc/sys/kernel/panic_on_oops 0
modprobe lkdtm
dmesg -n 5
check_sample "$CLOCK: an oops is recorded" idle_chip
check_sample "$CLOCK: an oops is recorded from deep power-down" sleeping_chip
check_sample "$CLOCK: an oops during an erase does no harm" during_an_erase
check_sample "$CLOCK: an oops during a read does no harm" during_a_read

# shellcheck disable=SC2086
part=$(SOAK='' sample "$CLOCK" $PARTS)
board
attach_pstore
trap - EXIT
put "$dev/power/control" auto
await has_flag power-down
insmod /last-dump.ko "offset=$log"
dmesg -n 6
report "exit 0, tainted $(cat /proc/sys/kernel/tainted)"
reboot -f
fail "reboot returned"
