# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=sh disable=SC2154
# What "make demo" runs in the guest. Each step is checked against the
# simulated chip's own contents.
# qemu: --append loglevel=3

show() {
	echo "\$ $*"
	"$@"
}

refused() {
	echo "\$ $*"
	expect_error 'Read-only file system' "$@"
	echo "refused: Read-only file system"
}

# begin TITLE OPTION...
begin() {
	printf '\n=== %s ===\n' "$1"
	shift
	chip "$@"
	dmesg -c | sed -n 's/^.*] \(spi-nor-gd25 \)/\1/p'
}

# 128 KiB around the middle: on the 32 MiB parts, that is the 16 MiB line.
write_image() {
	offset=$(printf 0x%x $((size / 2 - 0x10000)))
	random_file image 0x20000
	show flash_erase -q "$mtd" "$offset" 32
	show mtd_debug write "$mtd" "$offset" 131072 image
	show mtd_debug read "$mtd" "$offset" 131072 copy
	show cmp image copy
	expect_data image "$offset"
	expect_erased 0 0x10000
}

lock() {
	show flash_lock "$mtd" 0 256
	show cat "$dev/gd25/protected_range"
	refused flashcp image "$mtd"
	show flash_unlock "$mtd"
	show flashcp image "$mtd"
	expect_data image 0
}

otp() {
	show cat "$dev/gd25/unique_id"
	echo "\$ printf serial-0042 | flash_otp_write -u $mtd 0"
	printf serial-0042 | flash_otp_write -u "$mtd" 0
	echo "\$ flash_otp_dump -u $mtd | head -n 2"
	flash_otp_dump -u "$mtd" | sed -n 1,2p
	expect_eq serial-0042 "$(head -c 11 "$sim/otp")"
	echo "\$ flash_otp_lock -u $mtd 0 $(wc -c <"$sim/otp")"
	confirm flash_otp_lock -u "$mtd" 0 "$(wc -c <"$sim/otp")" >/dev/null
	show flash_otp_info -u "$mtd"
	expect_output '\[locked\]' flash_otp_info -u "$mtd"
}

tour() {
	begin "$part" "part=$part"
	write_image
	lock
	otp
}

three_bytes() {
	begin "$part on a controller with 3 address bytes" "part=$part" addr3=1
	write_image
}

# Its driver answers every addressed read from the array, whatever the opcode.
awkward_controller() {
	begin "$part behind a controller that cannot read the OTP" "part=$part" controller=gxp
	write_image
	[ ! -e "$dev/gd25/unique_id" ] || fail "the unique ID cannot be right"
}

dmesg -n 4
echo "Booted Debian's Linux $(uname -r)"
check_parts "erase, write, verify, lock and OTP" tour
check_parts "the same on the parts that most boards carry" tour gd25q127c gd25q64c
check_parts "across 16 MiB with 3 address bytes" three_bytes gd25q256e gd25lq255e
check_parts "with fewer features, if the controller has habits" awkward_controller gd25lq64e
