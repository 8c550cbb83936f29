# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=sh disable=SC2154
# gd25-handover, with nothing but BusyBox. in-use.sh has the users that it refuses.
# qemu: --file scripts/gd25-handover:bin/gd25-handover
# qemu: --tool dash
# qemu: --file scripts/tests/helpers/small-busybox.sh:lib/small-busybox.sh
# qemu: --file scripts/tests/helpers/drivers.sh:lib/drivers.sh

# shellcheck source=scripts/tests/helpers/drivers.sh
. /lib/drivers.sh
# shellcheck source=scripts/tests/helpers/small-busybox.sh
. /lib/small-busybox.sh

# Linux 6.1 has no entry for two of the parts.
stock_rejects() {
	[ "$KERNEL:$part" = 6.1:gd25lq255e ] || [ "$KERNEL:$part" = 6.1:gd25ve16c ]
}

loads_module() {
	modprobe spi-nor
	modprobe spi-gd25-sim
	stock_chip part=w25q128
	expect_error "found no supported chip" gd25-handover
	expect_no_output '^spi_nor_gd25 ' cat /proc/modules
	stock_chip part=gd25lq64e
	gd25-handover
	expect_output '^spi_nor_gd25 ' cat /proc/modules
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
	gd25-handover >moved
	expect_eq "spi0.0: spi-nor-gd25 spi2.0: spi-nor-gd25" "$(xargs <moved)"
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
	expect_no_output spi cat "$dev/driver_override"
}

# refused PATTERN [OPTION]: and the chip was never unbound, which would have
# given its link to the driver a new inode.
refused() {
	link=$(ls -id "$dev/driver")
	expect_error "refused: $1" gd25-handover ${2:+"$2"} "$spi"
	expect_eq "$link" "$(ls -id "$dev/driver")"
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
check "a busy chip does not hold back another" beside_busy_chip
check "refuses to renumber" would_renumber
check "refuses to lose a partition" would_lose_partition
check "works on a small BusyBox, or refuses" on_small_busybox
check "bad input changes nothing" bad_input
