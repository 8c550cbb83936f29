# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=sh disable=SC2154
# The guest of boards/aspeed. Each driver must read what the other one wrote. The
# host has put /samples/loader at the start of each chip, and made an empty JFFS2.
# qemu: --file scripts/gd25-handover:bin/gd25-handover
# qemu: --file scripts/tests/helpers/drivers.sh:lib/drivers.sh

# shellcheck source=scripts/tests/helpers/drivers.sh
. /lib/drivers.sh

# partition NAME: print the number of that partition of $dev.
partition() {
	name_file=$(grep -lx "$1" "$dev"/mtd/mtd*/mtd*/name)
	name_file=${name_file%/name}
	echo "${name_file##*/mtd}"
}

# expect_holds PARTITION SAMPLE
expect_holds() {
	head -c "$(wc -c <"/samples/$2")" "/dev/mtd$(partition "$1")" | cmp - "/samples/$2"
}

# rewrite SAMPLE: in pieces that straddle the pages.
rewrite() {
	mtd-do erase <>"/dev/mtd$(partition data)"
	dd if="/samples/$1" of="/dev/mtd$(partition data)" bs=1001 conv=notrunc 2>/dev/null
	expect_holds data "$1"
}

# mounted COMMAND...
mounted() {
	trap 'umount /mnt' EXIT
	mount -t jffs2 "mtd$(partition files)" /mnt
	"$@"
	trap - EXIT
	umount /mnt
}

stock() {
	expect_driver spi-nor
	expect_eq "$model" "$(cat "$dev/spi-nor/partname")"
	expect_holds boot loader
	rewrite stock
}

hand_over() {
	table=$(cat /proc/mtd)
	gd25-handover "$spi"
	expect_driver spi-nor-gd25
	# Without SFDP, it is taken for the B generation.
	expect_eq "${model}b" "$(cat "$dev/spi-nor/partname")"
	expect_eq "$table" "$(cat /proc/mtd)"
}

raw() {
	expect_driver spi-nor-gd25
	expect_holds boot loader
	expect_holds data stock
	rewrite ours
}

jffs2() {
	expect_driver spi-nor-gd25
	mounted cp /samples/ours /mnt
	mounted cmp /samples/ours /mnt/ours
}

# These models read zeros for the commands that they lack.
no_false_extras() {
	expect_driver spi-nor-gd25
	expect_error "No such file" cat "$dev/gd25/unique_id"
	expect_silent find "$dev/" -name '*-otp*'
}

hand_back() {
	expect_driver spi-nor-gd25
	gd25-handover --back "$spi"
	expect_driver spi-nor
	expect_holds data ours
	mounted cmp /samples/ours /mnt/ours
}

# cases MODEL CONTROLLER TX-LINES
cases() {
	model=$1
	dev=$(echo "/sys/bus/platform/devices/$2"/spi_master/spi*/spi*.0)
	spi=${dev##*/}
	wiring="spi-tx-bus-width $3"
	check "$model, $wiring: the stock driver" stock
	check "$model, $wiring: hand-over" hand_over
	check "$model, $wiring: erase, write and read" raw
	check "$model, $wiring: JFFS2" jffs2
	check "$model, $wiring: no OTP and no unique ID" no_false_extras
	check "$model, $wiring: back to the stock driver" hand_back
}

modprobe spi-nor
cases gd25q64 1e620000.spi "$FMC_LINES"
cases gd25q32 1e630000.spi "$SPI1_LINES"
