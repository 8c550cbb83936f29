# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=sh disable=SC2154
# A kernel with the driver built in takes its parts, and runs from one of them.
# qemu: --file scripts/tests/board/binding-helpers.sh:lib/board.sh
# qemu: --file scripts/tests/board/built-in-init:init

# shellcheck source=scripts/tests/board/binding-helpers.sh
. /lib/board.sh

after_check() {
	:
}

goes_to() {
	use "$2"
	expect_driver "$1"
}

# A simulated chip starts blank, so the root is installed first. Unmounting it
# empties the caches, and every program then comes from the chip.
install_root() {
	mount -t jffs2 mtd:rootfs /mnt
	mkdir /mnt/dev /mnt/lib /mnt/proc /mnt/sys /mnt/bin
	for name in busybox sh cat grep mount readlink stty; do
		cp -a "/bin/$name" /mnt/bin
	done
	cp /lib/ld-* /lib/libc.so.* /lib/*.sh /mnt/lib
	cp /init /test /mnt
	umount /mnt
	mount -t jffs2 mtd:rootfs /mnt
}

runs_from_flash() {
	expect_output "^mtd:rootfs / jffs2 rw" cat /proc/mounts
	expect_output "^mtd[0-9]+: 00400000 .*rootfs" cat /proc/mtd
	goes_to spi-nor-gd25 root
}

# This script runs twice: in the initramfs, and again from the flash.
if [ -d /lib/modules ]; then
	modprobe spi-gd25-sim
	check "the driver is no module" expect_eq "" "$(grep spi_nor /proc/modules)"
	for name in gd25q256e gd25lq255e gd25lb32e gd25ve16c; do
		check "built in, it takes $name" goes_to spi-nor-gd25 "$name"
	done
	for name in gd25q256c w25q128; do
		check "built in, it leaves $name" goes_to spi-nor "$name"
	done
	install_root
	exec switch_root /mnt /init
fi
check "the root file system is on the flash" runs_from_flash
