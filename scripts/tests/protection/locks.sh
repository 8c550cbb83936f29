# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=sh disable=SC2154
# Block protection with flash_lock, flash_unlock, mtdinfo and flashrom.
# soak: yes
# qemu: --tool flashrom

# expect_range START LENGTH: the chip protects it, and the driver says so.
expect_range() {
	range=$(printf '0x%08x 0x%08x' "$1" "$2")
	expect_eq "$range" "$(sim_state protected)"
	expect_eq "$range" "$(cat "$dev/gd25/protected_range")"
}

# All parts can protect their top or bottom half and quarter.
lock_and_unlock() {
	chip "part=$part"
	half=$((size / 2))
	random_file data 0x2000
	flash_lock "$mtd" $half $((half / 4096))
	expect_range $half $half
	expect_output 'Lock status: locked' flash_lock -i "$mtd" $half 1
	expect_output 'Lock status: unlocked' flash_lock -i "$mtd" $((half - 4096)) 1

	expect_error 'Read-only' mtd_debug write "$mtd" $((half - 4096)) 8192 data
	expect_erased $((half - 4096)) 8192
	mtd_debug write "$mtd" $((half - 8192)) 8192 data >/dev/null
	expect_error 'Read-only' mtd_debug erase "$mtd" 0 "$size"
	expect_data data $((half - 8192))

	flash_unlock "$mtd" $half $((half / 2 / 4096))
	expect_range $((size - half / 2)) $((half / 2))
	flash_unlock "$mtd"
	expect_range 0 0
}

impossible_ranges() {
	chip "part=$part"
	expect_error 'Invalid argument' flash_lock "$mtd" 65536 16
	expect_range 0 0
	flash_lock "$mtd"
	expect_error 'Invalid argument' flash_unlock "$mtd" $((size / 2)) 16
	expect_range 0 "$size"
}

# SR1=00 with CMP=1 protects everything.
complement() {
	chip "part=$part" status=0x4200
	expect_range 0 "$size"
	flash_unlock "$mtd"
	expect_range 0 0
}

write_protect_pin() {
	chip "part=$part" tx_lanes=1 rx_lanes=1
	flash_lock "$mtd" 0 $((size / 4 / 4096))
	expect_eq wp-pin "$(cat "$dev/gd25/status_protection")"
	sim_control wp_low 1
	expect_error 'not permitted' flash_unlock "$mtd"
	expect_range 0 $((size / 4))
	sim_control wp_low 0
	flash_unlock "$mtd"
	expect_range 0 0
}

volatile_lock() {
	chip "part=$part"
	stored=$(sim_state nv_status)
	put "$dev/gd25/volatile_status" 1
	flash_lock "$mtd" 0 $((size / 4 / 4096))
	expect_range 0 $((size / 4))
	expect_eq "$stored" "$(sim_state nv_status)"
}

no_volatile_lock() {
	chip "part=$part"
	stored=$(sim_state nv_status)
	put "$dev/gd25/volatile_status" 1
	expect_error 'not supported' flash_lock "$mtd"
	expect_range 0 0
	expect_eq "$stored" "$(sim_state nv_status)"
}

partition() {
	chip "part=$part"
	mtdpart add "$mtd" top $((size - size / 4)) $((size / 4))
	flash_lock /dev/mtd1
	expect_range $((size - size / 4)) $((size / 4))
	expect_error 'Read-only' mtd_debug erase /dev/mtd1 0 4096
	flash_unlock /dev/mtd1
	expect_range 0 0
}

block_map() {
	chip part=gd25ve16c
	flash_lock "$mtd" 0 2
	mtdinfo -M "$mtd" >map
	expect_output ' 0: 00000000 RO +1: 00001000 RO +2: 00002000 +3:' cat map
	expect_eq 2 "$(grep -o ' RO' map | wc -l)"
}

flashrom_wp() {
	chip "part=$part"
	flashrom -p linux_mtd --wp-range "0,$((size / 4))" --wp-enable >/dev/null
	expect_range 0 $((size / 4))
	expect_output "start=0x00000000 length=$(printf 0x%08x $((size / 4)))" \
		flashrom -p linux_mtd --wp-status
	flashrom -p linux_mtd --wp-range 0,0 --wp-disable >/dev/null
	expect_range 0 0
}

check_half "lock and unlock" lock_and_unlock
check_half "ranges that the chip cannot express" impossible_ranges
check_half "a lock made of CMP alone" complement gd25q256e
check_half "the WP# pin" write_protect_pin gd25lb32e
check_half "a volatile lock" volatile_lock '.*b'
b_parts=$(all_parts | grep 'b$')
# shellcheck disable=SC2086
check_parts "no volatile lock in the B generation" no_volatile_lock $b_parts
check_half "locking a partition" partition
check "mtdinfo -M" block_map
check_half "flashrom --wp-*" flashrom_wp
