# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=sh disable=SC2154
# The security registers and the unique ID, with the flash_otp tools and nvmem.

# Make the chip, and set $count and $length to its datasheet's registers.
otp_chip() {
	chip "part=$part"
	case $part in
	gd25q256e) count=3 length=2048 ;;
	gd25lq255e) count=2 length=1024 ;;
	gd25ve16c) count=4 length=256 ;;
	*) count=3 length=1024 ;;
	esac
	last=$(((count - 1) * length))
	random_file data "$length"
}

otp_write() {
	flash_otp_write -u "$mtd" "$1" <data
}

# expect_registers PATTERN COUNT: that many lines of flash_otp_info match.
expect_registers() {
	expect_eq "$2" "$(flash_otp_info -u "$mtd" | grep -c "$1")"
}

write_and_erase() {
	otp_chip
	expect_registers "size = $length bytes *\[unlocked\]" "$count"
	cat "$sim/otp" >blank
	otp_write $last >/dev/null
	slice "$sim/otp" $last "$length" | cmp - data
	cat /sys/bus/nvmem/devices/*user-otp*/nvmem | cmp - "$sim/otp"
	expect_output "^$(printf 0x%04x $last): $(xxd -p -l 16 data | sed 's/../& /g; s/ $//')" \
		flash_otp_dump -u "$mtd"
	confirm flash_otp_erase -u "$mtd" $last "$length" >/dev/null
	cmp blank "$sim/otp"
}

lock() {
	otp_chip
	otp_write $last >/dev/null
	expect_error 'Invalid argument' confirm flash_otp_lock -u "$mtd" $last $((length / 2))
	expect_registers '\[locked\]' 0

	if [ "$part" = gd25ve16c ]; then
		expect_error 'Invalid argument' confirm flash_otp_lock -u "$mtd" $last "$length"
		confirm flash_otp_lock -u "$mtd" 0 $((count * length)) >/dev/null
		expect_registers '\[locked\]' "$count"
	else
		confirm flash_otp_lock -u "$mtd" $last "$length" >/dev/null
		expect_registers '\[locked\]' 1
	fi

	cat "$sim/otp" >before
	head -c "$length" /dev/zero >data
	expect_error 'Read-only' otp_write $last
	expect_error 'Read-only' confirm flash_otp_erase -u "$mtd" $last "$length"
	cmp before "$sim/otp"
}

unique_id() {
	otp_chip
	id=$(xxd -p "$sim/uid")
	expect_eq 32 ${#id}
	expect_eq "$id" "$(cat "$dev/gd25/unique_id")"
	expect_eq "$id" "$(flash_otp_dump -f "$mtd" | sed -n 's/^0x0000://p' | tr -d ' ')"
	cat /sys/bus/nvmem/devices/*factory-otp*/nvmem | cmp - "$sim/uid"
}

check_parts "write and erase" write_and_erase
check_parts "locking for ever" lock
check_parts "unique ID" unique_id
