# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=sh disable=SC2154
# Erasing, writing and reading with the mtd-utils, and what sits on top of them.
# soak: yes
# qemu: --module ubifs --module jffs2 --module lzo --module zstd --module deflate

# round_trip OFFSET: erase 12 KiB there, and write an odd length at an odd place.
round_trip() {
	random_file old 0x5000
	preload old $((($1 / 4096 - 1) * 4096))
	flash_erase -q "$mtd" "$1" 3
	expect_erased "$1" 0x3000

	random_file data 9001
	mtd_debug write "$mtd" $(($1 + 3)) 9001 data >/dev/null
	mtd_debug read "$mtd" $(($1 + 3)) 9001 copy >/dev/null
	cmp data copy
	{
		head -c 4096 old
		head -c 3 erased
		cat data
		head -c $((0x3000 - 9004)) erased
		tail -c 4096 old
	} >wanted
	expect_data wanted $(($1 - 4096))
	expect_eq 1 "$(sim_state bootable)"
}

# Across the middle, which on the 32 MiB parts is the 16 MiB line.
controller() {
	chip "part=$part" "$options"
	round_trip $((size / 2 - 0x1000))
}

whole_chip() {
	chip part=gd25ve16c
	random_file image 0x10000
	flashcp image "$mtd"
	expect_data image 0
	flash_erase -q "$mtd" 0 0
	expect_erased 0 "$size"
}

bad_requests() {
	chip "part=$part"
	random_file data 0x2000
	flashcp data "$mtd"
	expect_error 'Invalid argument' mtd_debug erase "$mtd" 256 4096
	expect_error 'Invalid argument' mtd_debug erase "$mtd" 0 256
	expect_error 'Invalid argument' mtd_debug erase "$mtd" 0 $((size + 4096))
	expect_data data 0
}

partition() {
	chip "part=$part"
	mtdpart add "$mtd" upper $((size / 2)) 65536
	expect_output '^mtd1: 00010000 00001000 "upper"' cat /proc/mtd
	random_file data 0x2000
	flashcp data /dev/mtd1
	expect_data data $((size / 2))
	expect_erased 0 0x2000
}

# with_erase_size BYTES OPTION...
with_erase_size() {
	set_erase_size "$1"
	shift
	chip "$@"
	set_erase_size 0
}

erase_size() {
	with_erase_size "$1" part=gd25lq64e
	expect_eq "$1" "$(cat "/sys/class/mtd/${mtd##*/}/erasesize")"
	expect_error 'Invalid argument' mtd_debug erase "$mtd" $(($1 / 2)) "$1"
}

bad_erase_size() {
	expect_error 'Invalid argument' put "$PARAMETERS/erase_size" 8192
	expect_eq 0 "$(cat "$PARAMETERS/erase_size")"
}

# keeps_a_file MOUNT-ARGUMENT...
keeps_a_file() {
	random_file data 100000
	mount "$@" /mnt
	cp data /mnt
	umount /mnt
	mount "$@" /mnt
	cmp data /mnt/data
	umount /mnt
}

ubifs() {
	with_erase_size 65536 part=gd25ve16c
	modprobe ubifs
	ubiformat -qy "$mtd"
	ubiattach -p "$mtd"
	ubimkvol /dev/ubi0 -N data -m
	keeps_a_file -t ubifs ubi0:data
	ubidetach -p "$mtd"
}

jffs2() {
	with_erase_size 65536 part=gd25ve16c
	modprobe jffs2
	keeps_a_file -t jffs2 "${mtd##*/}"
}

for options in dirmap=1 "tx_lanes=1 rx_lanes=2 max_transfer=64" plain=1; do
	check_half "round trip with $options" controller
done
options=addr3=1
check_parts "round trip with $options" controller gd25q256e gd25lq255e
check "flashcp, and erasing the whole chip" whole_chip
check_half "a bad erase changes nothing" bad_requests
check_half "a partition" partition
for bytes in 4096 32768 65536; do
	check "erase_size=$bytes" erase_size $bytes
done
check "a bad erase_size" bad_erase_size
check "UBIFS on a kernel built for 4 KiB sectors" ubifs
check JFFS2 jffs2
