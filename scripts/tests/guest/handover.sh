# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=sh disable=SC2154
# gd25-handover, with nothing but BusyBox.
# qemu: --file scripts/gd25-handover:bin/gd25-handover
# qemu: --module jffs2 --module ubi --module mtdblock
# qemu: --file scripts/tests/board/binding-helpers.sh:lib/board.sh

# shellcheck source=scripts/tests/board/binding-helpers.sh
. /lib/board.sh

# Linux 6.1 has no entry for two of the parts.
stock_rejects() {
	[ "$KERNEL:$part" = 6.1:gd25lq255e ] || [ "$KERNEL:$part" = 6.1:gd25ve16c ]
}

loads_module() {
	modprobe spi-nor
	modprobe spi-gd25-sim
	stock_chip part=w25q128
	expect_error "found no supported chip" gd25-handover
	[ ! -d /sys/module/spi_nor_gd25 ] || fail "loaded for another maker's chip"
	stock_chip part=gd25lq64e
	gd25-handover
	expect_driver spi-nor-gd25
}

there_and_back() {
	stock_chip "part=$part"
	random_file image 4096
	preload image 0
	table=$(cat /proc/mtd)
	expect_output "^$spi: spi-nor-gd25$" gd25-handover "$spi"
	expect_driver spi-nor-gd25
	stock_rejects || expect_eq "$table" "$(cat /proc/mtd)"
	slice /dev/mtd0 0 4096 | cmp - image

	if stock_rejects; then
		expect_error "spi-nor declined it" gd25-handover --back
		expect_driver spi-nor-gd25
	else
		expect_output "^$spi: spi-nor$" gd25-handover --back
		expect_driver spi-nor
		expect_eq "$table" "$(cat /proc/mtd)"
	fi
	slice /dev/mtd0 0 4096 | cmp - image
}

repeats() {
	stock_chip part=gd25lq64e
	for option in "" --back; do
		gd25-handover $option
		sim_control clear_stats
		gd25-handover $option
		expect_eq 0 "$(sim_stat op_9f)"
	done
}

mixed_board() {
	for part in gd25lb32e gd25q256c gd25lq64e w25q128; do
		stock_chip "part=$part"
	done
	table=$(cat /proc/mtd)
	sim_control clear_stats
	expect_eq "spi0.0: spi-nor-gd25 spi2.0: spi-nor-gd25" "$(gd25-handover | xargs)"
	expect_eq "$table" "$(cat /proc/mtd)"
	expect_driver spi-nor
	expect_eq 0 "$(sim_stat op_9f)"
	expect_error "not a supported chip" gd25-handover spi3.0
	expect_error "stays with spi-nor" gd25-handover spi1.0
	dev=/sys/bus/spi/devices/spi1.0 expect_driver spi-nor
}

at_once() {
	stock_chip part=gd25lq64e
	stock_chip part=gd25lb32e
	table=$(cat /proc/mtd)
	gd25-handover spi1.0 &
	gd25-handover spi0.0
	wait $!
	expect_eq "$table" "$(cat /proc/mtd)"
}

empty_socket() {
	stock_chip part=none
	expect_error "declined it" gd25-handover
	expect_driver ""
	expect_error "" grep spi "$dev/driver_override"
}

# refused PATTERN [OPTION]: and neither driver has probed the chip.
refused() {
	sim_control clear_stats
	expect_error "refused: $1" gd25-handover ${2:+"$2"} "$spi"
	expect_eq 0 "$(sim_stat op_9f)"
}

while_open() {
	stock_chip part=gd25lq64e
	modprobe mtdblock
	mknod alias c 90 0
	for node in /dev/mtd0 /dev/mtd0ro /dev/mtdblock0 alias; do
		refused "mtd0 is open" 3<"$node"
	done
	gd25-handover
	refused "mtd0 is open" --back 3</dev/mtd0
}

while_mounted() {
	stock_chip part=gd25lb32e
	modprobe jffs2
	mtdpart add "$mtd" data 0 0x20000
	mount -t jffs2 mtd:data /mnt
	refused "mtd1 is mounted"
	exec 3>/mnt/file
	umount -l /mnt
	refused "the kernel is using"
}

while_attached() {
	modprobe ubi
	set_erase_size 65536
	chip part=gd25lb32e time_pct=1
	set_erase_size 0
	ubiattach -m 0 >/dev/null
	refused "mtd0 is attached to UBI" --back
	ubidetach -m 0
	gd25-handover --back
}

beside_busy_chip() {
	stock_chip part=gd25lq64e
	stock_chip part=gd25lb32e
	expect_error "spi0.0: refused" gd25-handover 3</dev/mtd0
	expect_driver spi-nor-gd25
}

would_renumber() {
	stock_chip part=w25q128
	stock_chip part=gd25lq64e
	put "$SIMS/delete" 0
	refused "mtd1 would become mtd0"
}

loses_partition() {
	stock_chip part=gd25lq64e
	mtdpart add "$mtd" scratch 0 0x10000
	expect_error "^mtd1 scratch 65536$" gd25-handover
}

# The hand-over itself stores nothing, whatever the stock driver did before it.
keeps_lock() {
	stock_chip part=gd25lq64e status=0x4004
	sim_control clear_stats
	gd25-handover
	expect_eq "0x00000000 0x007e0000" "$(cat "$dev/gd25/protected_range")"
	gd25-handover --back
	expect_eq 0 "$(sim_stat nv_writes)"
}

bad_input() {
	stock_chip part=gd25lq64e
	expect_error "no such SPI device" gd25-handover "$spi" spi9.0
	expect_error ^Usage gd25-handover --force
	expect_error ^Usage gd25-handover ..
	expect_error "as root" su nobody -c gd25-handover
	expect_driver spi-nor
}

check "loads the module when it is needed" loads_module
check_parts "there and back" there_and_back
check "a second run changes nothing" repeats
check "other chips stay with the stock driver" mixed_board
check "two runs at once keep the numbers" at_once
check "an empty socket stays unbound" empty_socket
check "a stored lock survives" keeps_lock
check "refuses an open MTD" while_open
check "refuses a mounted partition" while_mounted
check "refuses an MTD under UBI" while_attached
check "a busy chip does not hold back another" beside_busy_chip
check "refuses to renumber" would_renumber
check "reports a lost partition" loses_partition
check "bad input changes nothing" bad_input
