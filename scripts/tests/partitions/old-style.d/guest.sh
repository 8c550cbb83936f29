# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=sh disable=SC2154
# The guest of partitions/old-style.
# qemu: --file scripts/tests/helpers/drivers.sh:lib/drivers.sh

# shellcheck source=scripts/tests/helpers/drivers.sh
. /lib/drivers.sh

after_check() {
	:
}

# move_to DRIVER: the chip that is in use.
move_to() {
	[ ! -e "$dev/driver" ] || put "$dev/driver/unbind" "$spi"
	put "$dev/driver_override" "$1"
	put /sys/bus/spi/drivers_probe "$spi"
	expect_driver "$1"
}

# Print the cells of the chip's OTP providers.
otp_cells() {
	for cell in "$dev"/*-otp*/cells/*; do
		[ ! -e "$cell" ] || echo "${cell##*/}"
	done
}

same_mtds() {
	use "$1"
	move_to spi-nor
	cat /proc/mtd >stock
	expect_eq 4 "$(grep -c "\"$1-" stock)"
	move_to spi-nor-gd25
	cmp /proc/mtd stock
}

# The core numbers the two providers in this order, just before the MTDs.
providers_remain() {
	use "$1"
	user=$(echo "$dev"/user-otp*)
	factory=$dev/factory-otp$((${user##*user-otp} + 1))
	random_file serial 3072
	dd if=serial of="$sim/otp" conv=notrunc 2>/dev/null
	cmp "$user/nvmem" serial
	cmp "$factory/nvmem" "$sim/uid"
	expect_eq "cells: $2" "cells: $(otp_cells)"
}

cell_is_in_otp() {
	use with_otp
	printf SERIAL | dd of="$sim/otp" bs=512 seek=1 conv=notrunc 2>/dev/null
	expect_eq SERIAL "$(cat "$dev"/user-otp*/cells/serial@200,0)"
}

otp_ioctls() {
	expect_output "blocks on .*: 3$" flash_otp_info -u "$(named bare-kernel)"
	expect_output "blocks on .*: 1$" flash_otp_info -f "$(named bare-kernel)"
}

holds_an_image() {
	use bare
	random_file boot 0x1000
	dd if=boot of="$sim/array" bs=4096 seek=$((0x3f)) conv=notrunc 2>/dev/null
	random_file image 0x12300
	flashcp image "$(named bare-kernel)"
	expect_data image 0x40000
	expect_data boot 0x3f000
}

holds_a_file() {
	use bare
	random_file data 70000
	flash_erase -q -j "$(named bare-data)" 0 0
	mount -t jffs2 mtd:bare-data /mnt
	cp data /mnt
	umount /mnt
	move_to spi-nor-gd25
	mount -t jffs2 mtd:bare-data /mnt
	cmp data /mnt/data
	umount /mnt
	expect_data image 0x40000
}

modprobe spi-nor-gd25
modprobe spi-gd25-sim

check "the same MTDs as with the stock driver" same_mtds bare
check "also beside an otp node" same_mtds with_otp
check "the OTP providers remain, without cells" providers_remain bare ""
check "an otp node gives the only cell" providers_remain with_otp serial@200,0
check "that cell is in the security registers" cell_is_in_otp
check "the OTP ioctls work" otp_ioctls
check "flashcp writes a partition" holds_an_image
check "JFFS2 keeps a file across a rebind" holds_a_file
