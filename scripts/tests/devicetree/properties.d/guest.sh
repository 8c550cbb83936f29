# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=sh disable=SC2154
# What each devicetree property does, judged by the chip's true state.
# qemu: --file scripts/gd25-handover:bin/gd25-handover
# qemu: --file scripts/tests/helpers/drivers.sh:lib/drivers.sh

# shellcheck source=scripts/tests/helpers/drivers.sh
. /lib/drivers.sh

SRP0=0x80
QE=0x200

after_check() {
	:
}

# expect_bits status|nv_status MASK VALUE
expect_bits() {
	expect_eq "$1 & $2: $(($3))" "$1 & $2: $(($(sim_state "$1") & $2))"
}

# write_at NODE OFFSET CHIP_OFFSET: write through the MTD, and read back.
write_at() {
	random_file image 1024
	dd if=image of="$1" bs=256 seek=$(($2 / 256)) conv=notrunc 2>/dev/null
	expect_data image "$3"
	slice "$1" "$2" 1024 | cmp - image
}

# reads_with CHIP PATTERN: the opcode and the line counts of a read.
reads_with() {
	use "$1"
	sim_control clear_stats
	slice "$mtd" 0 256 >/dev/null
	expect_output " $2 addr=.* len=256 " cat "$sim/log"
}

driver() {
	put "/sys/bus/spi/drivers/spi-nor-gd25/$1" "$spi"
}

binds() {
	use "$1"
	expect_driver spi-nor-gd25
	expect_eq "$2" "$(cat "$dev/spi-nor/partname")"
}

partitions() {
	use gd25lq64e
	write_at "$(named environment)" 0 0x100000
	write_at "$(named rootfs)" 0x6efc00 0x7ffc00
	expect_error "Permission denied" put "$(named bootloader)" data
}

three_address_bytes() {
	use gd25q256e
	write_at "$(named storage)" 0x3ffe00 0xfffe00
	expect_output " c5 " cat "$sim/log"
	expect_eq 1 "$(sim_state bootable)"
}

otp_cells() {
	use gd25lb32e
	printf 'MACMAC' | dd of="$sim/otp" bs=1024 seek=1 conv=notrunc 2>/dev/null
	expect_eq MACMAC "$(cat "$dev"/user-otp*/cells/mac-address@400*)"
	cmp "$sim/uid" "$dev"/factory-otp*/cells/serial-number@0*
}

label() {
	use gd25lq255e
	expect_eq "$mtd" "$(named data)"
}

# clock CHIP HZ
clock() {
	reads_with "$1" ".*"
	expect_eq "$2" "$(sim_stat max_hz)"
}

single_line() {
	reads_with gd25lq64e "0b 1-1-1"
	expect_bits status $QE 0
}

qpi() {
	reads_with gd25lq255e ".. 4-4-4"
	write_at "$mtd" 0x1800000 0x1800000
}

no_qpi() {
	reads_with no_reset "eb 1-4-4"
	expect_eq 1 "$(sim_state bootable)"
	expect_output "$spi: .*broken-flash-reset" dmesg
}

# programs_with CHIP PATTERN
programs_with() {
	use "$1"
	sim_control clear_stats
	write_at "$mtd" 0 0
	expect_output " $2 addr=.* len=256 " cat "$sim/log"
}

# The example has the fallback compatible, so the stock driver has it at first.
quad_program() {
	use gd25q127c
	gd25-handover "$spi"
	binds gd25q127c gd25q127c
	programs_with gd25q127c "32 1-1-4"
}

# locks CHIP SRP0: lock all of it, and expect that stored value of SRP0.
locks() {
	use "$1"
	mtd-do lock <>"$mtd"
	expect_eq "$(printf '0x%08x 0x%08x' 0 "$size")" "$(sim_state protected)"
	expect_bits nv_status $SRP0 "$2"
}

volatile_status() {
	use gd25q256e
	expect_bits status $QE $QE
	locks gd25q256e 0
	expect_bits nv_status 0xffff 0
}

supply() {
	use gd25lq255e
	driver unbind
	expect_output off sim_state flags
	driver bind
	expect_driver spi-nor-gd25
}

# The chip is powered beforehand, so only RESET# can clear the volatile lock.
reset_line() {
	use gd25lq255e
	driver unbind
	sim_control power 1
	sim_control volatile_status 0x1c
	driver bind
	expect_eq "0x00000000 0x00000000" "$(sim_state protected)"
}

hand_over() {
	use generic
	expect_driver spi-nor
	expect_eq /dev/mtd40 "$(named aliased)"
	table=$(cat /proc/mtd)
	mount -t jffs2 mtd:files /mnt
	echo kept >/mnt/file
	expect_error "is mounted" gd25-handover "$spi"
	umount /mnt

	gd25-handover "$spi"
	expect_driver spi-nor-gd25
	expect_eq "$table" "$(cat /proc/mtd)"
	mount -t jffs2 mtd:files /mnt
	expect_eq kept "$(cat /mnt/file)"
	umount /mnt
}

consumer() {
	use supplier
	expect_error "refused: .*consumer depends on it" gd25-handover "$spi"
	expect_driver spi-nor
}

modprobe spi-nor-gd25
modprobe spi-gd25-sim
for part in gd25q256e gd25lq255e gd25lq64e gd25lb32e; do
	check "binds $part" binds "$part" "$part"
done
check "binds gd25ve16c from the overlay" binds spi0 gd25ve16c
check "binds a later generation" binds generation gd25q64c
check "partitions" partitions
check "a partition across 16 MiB with 3 address bytes" three_address_bytes
check "nvmem cells in OTP" otp_cells
check "label" label
check "spi-max-frequency" clock spi0 20000000
check "spi-max-frequency above the part's limit" clock no_reset 133000000
check "spi-rx-bus-width" reads_with gd25q256e "6b 1-1-4"
check "m25p,fast-read" single_line
check "without m25p,fast-read" reads_with spi0 "03 1-1-1"
check "gigadevice,quad-program" quad_program
check "without gigadevice,quad-program" programs_with generation "02 1-1-1"
check "gigadevice,qpi" qpi
check "broken-flash-reset" no_qpi
check "no-wp" locks gd25lq64e 0
check "without no-wp" locks spi0 $SRP0
check "gigadevice,volatile-status" volatile_status
check "vcc-supply" supply
check "reset-gpios" reset_line
check "a hand-over keeps partitions and aliases" hand_over
check "a hand-over spares a consumer of a cell" consumer
