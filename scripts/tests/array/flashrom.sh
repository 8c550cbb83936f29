# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=sh disable=SC2119,SC2154
# flashrom writes and verifies an image through /dev/mtd0.
# kernels: 6.1
# soak: yes
# qemu: --file scripts/tests/helpers/board.sh:lib/board.sh --tool flashrom --tool cmp

# shellcheck source=scripts/tests/helpers/board.sh
. /lib/board.sh

# patch_image LENGTH OFFSET
patch_image() {
	dd if=/dev/urandom of=image bs=$(($1)) count=1 seek=$(($2)) oflag=seek_bytes conv=notrunc \
		status=none
}

# The new image differs at both ends and across the middle, and not by whole sectors.
writes_and_verifies() {
	board
	cp "$sim/array" image
	for offset in 0 $((size / 2 - 8192)) $((size - 16384)); do
		patch_image 16384 "$offset"
	done
	preload image 0
	for offset in 0 $((size / 2 - 5000)) $((size - 10000)); do
		patch_image 10000 "$offset"
	done

	expect_output VERIFIED flashrom -p linux_mtd -w image
	/bin/cmp image "$sim/array"
	unbind_chip
}

notices_a_difference() {
	chip part=gd25ve16c
	cp "$sim/array" image
	expect_output VERIFIED flashrom -p linux_mtd -v image
	patch_image 16 $((size - 16))
	expect_error FAILED flashrom -p linux_mtd -v image
}

check_sample "flashrom -w" writes_and_verifies
check "flashrom -v notices a difference" notices_a_difference
