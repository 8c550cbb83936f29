# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=sh disable=SC2154
# The security registers and the unique ID, with the flash_otp tools and nvmem.
# soak: yes

# The parts that lack each of these, or are too little known for it
NO_REGISTERS="gd25q64b gd25q16b gd25q16e"
NO_ID="gd25q128c gd25q32c gd25q64b gd25q32b gd25q16b"

# otp_chip OPTION...: also sets $count and $length to its registers, which fill its OTP.
otp_chip() {
	chip "part=$part" "$@"
	count=$(flash_otp_info -u "$mtd" | grep -c 'size = ')
	length=$(($(wc -c <"$sim/otp") / count))
	last=$(((count - 1) * length))
	random_file data "$length"
}

otp_write() {
	flash_otp_write -u "$mtd" "$1" <data
}

# expect_registers PATTERN COUNT: that many lines of flash_otp_info match.
expect_registers() {
	flash_otp_info -u "$mtd" >info
	expect_eq "$2" "$(grep -c "$1" info)"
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

	# Four registers share one lock.
	if [ "$count" = 4 ]; then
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
	chip "part=$part"
	id=$(xxd -p "$sim/uid")
	expect_eq 32 ${#id}
	expect_eq "$id" "$(cat "$dev/gd25/unique_id")"
	expect_eq "$id" "$(flash_otp_dump -f "$mtd" | sed -n 's/^0x0000://p' | tr -d ' ')"
	cat /sys/bus/nvmem/devices/*factory-otp*/nvmem | cmp - "$sim/uid"
}

no_registers() {
	chip "part=$part"
	random_file data 16
	expect_error 'not supported' otp_write 0
	expect_eq 0 "$(sim_stat programs)"
	expect_silent find "$dev/" -name 'user-otp*'
}

no_lock() {
	otp_chip modalias=spi-nor driver=spi-nor-gd25
	stored=$(sim_state nv_status)
	expect_error 'not supported' confirm flash_otp_lock -u "$mtd" 0 $((count * length))
	expect_eq "$stored" "$(sim_state nv_status)"
}

# An untidy chip may have an ID that its datasheet does not mention.
no_id() {
	chip "part=$part" untidy=0
	[ -n "$mtd" ] || fail "no MTD"
	expect_silent find "$dev/" -name unique_id -o -name 'factory-otp*'
}

# shellcheck disable=SC2086
{
	check_half "write and erase" write_and_erase $NO_REGISTERS
	check_parts "no security registers" no_registers $NO_REGISTERS
	check_half "locking for ever" lock $NO_REGISTERS
	check_parts "no lock on second-hand facts, unless the board names the part" no_lock \
		gd25q128e gd25lq128
	check_half "unique ID" unique_id $NO_ID
	check_parts "no unique ID" no_id $NO_ID
}
