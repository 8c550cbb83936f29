# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=sh disable=SC2034,SC2154
# Guest helpers that put a chip on a demanding board, with a partition and a file
# system, and judge the state that the driver leaves it in.

DRIVER=/sys/bus/spi/drivers/spi-nor-gd25
# Flags that a chip has only while it programs or erases
IN_FLIGHT='busy|suspended'

# board OPTION...: $part on the board that leaves it the most state to lose.
board() {
	case $part in
	gd25q256e) chip "part=$part" addr3=1 "$@" ;;
	gd25lq255e | gd25q128c | gd25lq128) chip "part=$part" properties=gigadevice,qpi "$@" ;;
	gd25lq64e) chip "part=$part" properties=gigadevice,volatile-status dirmap=1 "$@" ;;
	gd25lb32e) chip "part=$part" properties=gigadevice,qpi hz=133000000 "$@" ;;
	gd25ve16c) chip "part=$part" hz=80000000 "$@" ;;
	*) chip "part=$part" "$@" ;;
	esac
}

# middle_partition LENGTH: across the middle, which on the 32 MiB parts is the
# 16 MiB line. Sets $start, $partition (/dev/mtd1) and $number (1).
middle_partition() {
	start=$((size / 2 - $1 / 2))
	number=$((${mtd#/dev/mtd} + 1))
	partition=/dev/mtd$number
	mtdpart add "$mtd" middle $start $(($1))
}

# expect_read FILE OFFSET: the driver reads FILE there.
expect_read() {
	mtd_debug read "$mtd" $(($2)) "$(wc -c <"$1")" "$1.read" >/dev/null
	cmp "$1" "$1.read"
}

# expect_working OFFSET: 64 KiB there can be erased, and written and read.
expect_working() {
	random_file "sample-$spi" 1024
	expect_output Erased mtd_debug erase "$mtd" $(($1)) 65536
	mtd_debug write "$mtd" $(($1)) 1024 "sample-$spi" >/dev/null
	expect_data "sample-$spi" "$1"
	expect_read "sample-$spi" "$1"
}

# The chip is as after power-on, and no operation was cut short.
expect_parked() {
	expect_eq "none 1 0" "$(sim_state flags) $(sim_state bootable) $(sim_stat torn)"
}

unbind_chip() {
	put $DRIVER/unbind "$spi"
	expect_parked
}

# pause MILLISECONDS: the ARM guest has no usleep, and this starts no process.
pause() {
	pause_fraction=$((1000 + $1 % 1000))
	# shellcheck disable=SC3045 # BusyBox has it
	read -r -t "$(($1 / 1000)).${pause_fraction#1}" _ </dev/console || :
}

# await COMMAND...: until it succeeds, for a minute or so. Each try costs the host
# time and a pause costs none, so the pauses grow.
await() {
	await_ms=5
	until "$@"; do
		[ $await_ms -lt 10000 ] || fail "'$*' never succeeded"
		pause $await_ms
		await_ms=$((await_ms * 6 / 5))
	done
}

# has_flag PATTERN
has_flag() {
	[ -r "$sim/state" ] || fail "there is no chip"
	grep -Eq "^flags .*($1)" "$sim/state"
}

# mount_ubifs, mount_jffs2: mtd$number on /mnt. An erased flash is formatted.
# UBIFS needs -O to survive every torn page: see Documentation/guarantees.rst.
mount_ubifs() {
	ubiattach -m "$number" -O 192 >/dev/null || return
	[ -e /dev/ubi0_0 ] || ubimkvol /dev/ubi0 -N data -m >/dev/null || return
	mount -t ubifs ubi0:data /mnt
}

mount_jffs2() {
	mount -t jffs2 "mtd$number" /mnt
}

unmount() {
	! grep -q " /mnt " /proc/mounts || umount /mnt
	[ ! -e /dev/ubi0 ] || ubidetach -d 0
}
