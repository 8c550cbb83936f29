# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=sh disable=SC2154
# A kernel with the driver built in mounts its root from the flash, and takes its parts.
# The initramfs is never entered, and fw_devlink is as on OpenWrt.
# qemu: --machine ast2600-evb,fmc-model=gd25q64 --timeout 600
# qemu: --append 'rdinit=/none root=mtd:rootfs rootfstype=jffs2 rw init=/init'
# qemu: --append 'spi_nor_gd25.all_parts=Y' --append fw_devlink=permissive

# shellcheck source=scripts/tests/helpers/drivers.sh
. /lib/drivers.sh

SUPPLIES=/sys/bus/platform/drivers/reg-fixed-voltage

after_check() {
	:
}

goes_to() {
	use "$2"
	expect_driver "$1"
}

runs_from_flash() {
	expect_output "VFS: Mounted root .jffs2" dmesg
	expect_output "^mtd:rootfs / jffs2 rw" cat /proc/mounts
	expect_silent cat /proc/modules
	dev=/sys/bus/spi/devices/spi0.0
	expect_driver spi-nor-gd25
	expect_output ^rootfs cat "$dev"/mtd/*/name "$dev"/mtd/*/*/name
	cp /bin/busybox copy
	sync
	put /proc/sys/vm/drop_caches 3
	cmp /bin/busybox copy
}

shows_version() {
	version=$(sed -n 's/.*GD25_VERSION "\(.*\)"/\1/p' /version.h)
	expect_eq "$version" "$(cat /sys/module/spi_nor_gd25/version)"
	# Only as far as that line, since reading QEMU's chip is slow. Its temporary
	# directory stays off JFFS2, whose readdir upsets lockdep.
	line=$(TMPDIR=/dev gd25-report | sed -n '/^spi-nor-gd25:/{p;q}')
	expect_eq "spi-nor-gd25: $version (running)" "$line"
}

# stays PATTERN DEVICE: the hand-over refuses, with no reference count to go by.
stays() {
	expect_error "refused: mtd[0-9]+ $1" gd25-handover --back "$2"
	dev=/sys/bus/spi/devices/$2 expect_driver spi-nor-gd25
}

openwrt_users() {
	use concat
	stays "is part of an mtd-concat" "$spi"
	use fit
	stays "is the root disk" "$spi"
	expect_error "is in use" gd25-report --scratch "$(named fit_image)" 0 0x10000
}

# erases_partition NAME OFFSET SIZE: that, and nothing around it.
erases_partition() {
	node=$(named "$1")
	expect_eq 65536 "$(cat "/sys/class/mtd/${node##*/}/erasesize")"
	head -c $((0x30000)) /dev/zero >zeros
	dd if=zeros of="$sim/array" conv=notrunc 2>/dev/null
	mtd-do erase <>"$node"
	expect_erased "$2" "$3"
	expect_eq $(($3)) "$(slice "$sim/array" 0 0x30000 | tr -d '\0' | wc -c)"
}

variable_erase() {
	goes_to "$1" "$2"
	erases_partition "$2_env" 0x1000 0x1000
	sim_control clear_stats
	erases_partition "$2_data" 0xf000 0x12000
	expect_eq "2 1" "$(sim_stat op_20) $(sim_stat op_d8)"
}

late_supply() {
	goes_to "" late_named
	put "$SUPPLIES/bind" late-supply
	# The kernel retries from a work queue. This returns only once it is done.
	for name in late_generic late_named; do
		use "$name"
		put /sys/bus/spi/drivers_probe "$spi"
	done
	goes_to spi-nor-gd25 late_named
	goes_to spi-nor late_generic
}

check "the kernel mounts its root from the flash" runs_from_flash
check "gd25-report shows its version" shows_version
check "the hand-over refuses the root" stays "is mounted" spi0.0

put "$PARAMETERS/all_parts" N
put "$SUPPLIES/unbind" late-supply
insmod /spi-gd25-sim.ko
for name in gd25q256e gd25lq255e gd25lq64e gd25lb32e gd25ve16c; do
	check "built in, it takes $name" goes_to spi-nor-gd25 "$name"
done
for name in gd25q256c gd25q32c w25q128; do
	check "built in, it leaves $name" goes_to spi-nor "$name"
done
check "the stand-in gives the stock driver variable erase" variable_erase spi-nor stock
check "variable erase: a partition aligned to 4 KiB" variable_erase spi-nor-gd25 ours
check "the scripts refuse what OpenWrt's kernel would hold" openwrt_users
check "with a late supply, a chip that is named waits for this driver" late_supply
