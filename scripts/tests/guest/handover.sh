# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=sh disable=SC2154
# gd25-handover, with nothing but BusyBox.
# qemu: --file scripts/gd25-handover:bin/gd25-handover
# qemu: --module jffs2 --module ubi --module mtdblock --module mtdoops
# qemu: --module loop --module dm-mod --module ftl
# qemu: --tool dmsetup --tool dash --tool ftl_format
# qemu: --file scripts/tests/board/small-busybox.sh:lib/small.sh
# qemu: --file scripts/tests/board/binding-helpers.sh:lib/board.sh

# shellcheck source=scripts/tests/board/binding-helpers.sh
. /lib/board.sh
# shellcheck source=scripts/tests/board/small-busybox.sh
. /lib/small.sh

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

# refused PATTERN [OPTION]: and the chip was never unbound, which would have
# given its link to the driver a new inode.
refused() {
	link=$(ls -id "$dev/driver")
	expect_error "refused: $1" gd25-handover ${2:+"$2"} "$spi"
	expect_eq "$link" "$(ls -id "$dev/driver")"
}

while_open() {
	stock_chip part=gd25lq64e
	modprobe mtdblock
	mknod alias c 90 0
	for node in /dev/mtd0 /dev/mtd0ro /dev/mtdblock0 alias; do
		refused "mtd0 is open" 3<"$node"
	done
	gd25-handover
	[ "$link" != "$(ls -id "$dev/driver")" ] || fail "the inode shows no unbinding"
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
	refused "mtd1 is mounted"
	exec 3>&-
	mount -r -t jffs2 mtd:data /mnt
	exec 3</mnt/file
	umount -l /mnt
	refused "the kernel is using"
}

# While another chip is open, the module's reference count says nothing. That is
# how a kernel with spi-nor built in looks.
uncounted_chip() {
	stock_chip part=w25q128
	exec 4</dev/mtd0
	stock_chip part=gd25lb32e
	modprobe mtdblock
}

under_loop() {
	uncounted_chip
	modprobe loop
	mknod disk b 31 1
	losetup /dev/loop0 disk
	refused "mtd1 is under loop0"
	losetup -d /dev/loop0
	mkdir initramfs
	mv disk initramfs/mtdblock1
	losetup /dev/loop0 initramfs/mtdblock1
	rm -r initramfs
	refused "mtd1 is under loop0"
	losetup -d /dev/loop0
	gd25-handover "$spi"
}

under_device_mapper() {
	uncounted_chip
	modprobe dm-mod
	dmsetup --noudevsync create root --readonly --table "0 64 linear /dev/mtdblock1 0"
	refused "mtd1 is under dm-0"
	dmsetup --noudevsync remove root
	gd25-handover "$spi"
}

as_swap() {
	uncounted_chip
	mkswap /dev/mtdblock1 64
	swapon /dev/mtdblock1
	refused "mtd1 is swap"
	swapoff /dev/mtdblock1
}

under_translation_layer() {
	uncounted_chip
	mtdpart add "$mtd" disk 0 0x20000
	ftl_format -q /dev/mtd2
	modprobe ftl
	refused "mtd[12] is under ftla"
	rmmod ftl
}

under_mtdoops() {
	uncounted_chip
	modprobe mtdoops "mtddev=$spi"
	refused "mtd1 holds the kernel's crash log"
	rmmod mtdoops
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

would_lose_partition() {
	stock_chip part=gd25lq64e
	mtdpart add "$mtd" scratch 0 0x10000
	refused "mtd1 .scratch. would be lost"
	mtdpart del "$mtd" 1
	gd25-handover
	mtdpart add "$mtd" rootfs 0 0x10000
	mtdpart add "$mtd" firmware 0 0x10000
	refused "mtd1 .rootfs. would be lost: OpenWrt" --back
	mtdpart del "$mtd" 1
	mtdpart add "$mtd" rootfs_data 0 0x10000
	refused "mtd1 .rootfs_data. would be lost: OpenWrt" --back
}

on_small_busybox() {
	stock_chip part=gd25lq64e
	small_busybox
	expect_error "refused: mtd0 is open" small gd25-handover 3</dev/mtd0
	expect_output "^$spi: spi-nor-gd25$" small gd25-handover --boot

	# shellcheck disable=SC2016 # code for the applet
	small_applet ls 'case $1 in -*L*) exit 1 ;; esac'
	expect_error "needs .* ls with -L" small gd25-handover --back 3</dev/mtd0
	rm /small/awk
	expect_error "needs awk" small gd25-handover --back 3</dev/mtd0
	expect_driver spi-nor-gd25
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
	expect_error ^Usage gd25-handover --boot --back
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
check "refuses an MTD under a loop device" under_loop
check "refuses an MTD under device-mapper" under_device_mapper
check "refuses an MTD that is swap space" as_swap
check "refuses an MTD under a translation layer" under_translation_layer
check "refuses an MTD under mtdoops" under_mtdoops
check "a busy chip does not hold back another" beside_busy_chip
check "refuses to renumber" would_renumber
check "refuses to lose a partition" would_lose_partition
check "works on a small BusyBox, or refuses" on_small_busybox
check "bad input changes nothing" bad_input
