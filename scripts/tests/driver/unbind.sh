# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=sh disable=SC2154
# Unbinding the chip or its controller while the MTD is in use.
# rebind.sh runs these cases on the debug kernel.
# qemu: --file scripts/tests/helpers/board.sh:lib/board.sh --timeout 900
# qemu: --module ubifs --module jffs2 --module lzo --module zstd --module deflate
#
# The MTD core unregisters an open partition at its last close. If the SPI device
# is gone by then, so is the sysfs directory, and 6.1 warns with any driver.
# qemu: --allow 'WARNING: .* sysfs_remove_group'

# shellcheck source=scripts/tests/helpers/board.sh
. /lib/board.sh

bind_chip() {
	put $DRIVER/bind "$spi"
	find_mtd
}

unbind_controller() {
	put /sys/bus/platform/drivers/gd25-sim/unbind "gd25-sim.${sim##*/}"
	expect_parked
}

bind_controller() {
	sim_control add_device
	find_mtd
}

# keep_open DEVICE: the old file stays dead, also once the chip is back.
keep_open() {
	exec 3<>"$1"
	"unbind_$what"
	expect_error 'No such device' dd of=/dev/null count=1 <&3
	"bind_$what"
	expect_error 'No such device' sh -c 'dd if=/bin/busybox count=1 >&3'
	expect_eq 0 "$(sim_stat programs)"
	exec 3<&-
	expect_working 0
}

while_open() {
	board
	keep_open "$mtd"
}

while_a_partition_is_open() {
	board
	middle_partition 0x20000
	keep_open "$partition"
}

keep_reading() {
	while dd of=/dev/null bs=64k count=1 status=none; do
		usleep 50000
	done
}

# An eraser, a writer and a reader, none of which would end for many seconds.
while_busy() {
	board
	middle_partition 0x100000
	# Blank blocks would be erased at once.
	head -c $((0x100000)) /dev/zero >zeros
	preload zeros "$start"
	flash_erase -q "$partition" 0 0 2>eraser &
	dd if=/bin/busybox of="$mtd" bs=64k count=8 2>writer &
	(keep_reading <"$mtd") 2>reader &
	usleep 300000
	await has_flag erasing
	"unbind_$what"
	ops=$(sim_stat ops)
	wait
	expect_eq "$ops" "$(sim_stat ops)"
	for task in eraser writer reader; do
		grep -q 'No such device' $task || fail "the $task said: $(cat $task)"
	done
	"bind_$what"
	expect_working 0
}

while_mounted() {
	trap unmount EXIT
	set_erase_size 32768
	board time_pct=10
	set_erase_size 0
	middle_partition 0xc0000
	random_file data 3000
	"mount_$fs"
	dd if=data of=/mnt/data conv=fsync status=none

	"unbind_$what"
	# JFFS2 runs out of space if it had erased no block yet.
	expect_error 'No such device|Read-only file system|No space left' \
		dd if=data of=/mnt/late conv=fsync
	unmount

	set_erase_size 32768
	"bind_$what"
	set_erase_size 0
	middle_partition 0xc0000
	"mount_$fs"
	cmp data /mnt/data
}

# cases chip|controller PART...: the parts are those that are tried while busy.
cases() {
	what=$1
	shift
	check_parts "unbinding the $what while busy" while_busy "$@"
	check_parts "unbinding the $what while open" while_open gd25lq255e
	check_parts "unbinding the $what with a partition open" while_a_partition_is_open gd25q256e
	fs=ubifs
	check_parts "unbinding the $what under UBIFS" while_mounted gd25lq64e
	fs=jffs2
	check_parts "unbinding the $what under JFFS2" while_mounted gd25lb32e
}

modprobe ubifs
modprobe jffs2
dmesg -n 5
cases chip gd25q256e gd25lb32e gd25ve16c
cases controller gd25lq255e gd25lq64e
