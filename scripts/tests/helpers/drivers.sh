# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=sh disable=SC2034,SC2154
# Guest helpers for tests that care which driver has a chip.

# use NAME: like "chip", for the one that the devicetree has at /NAME/spi.
use() {
	for sim in "$SIMS"/[0-9]*; do
		find_mtd
		# shellcheck disable=SC3013 # BusyBox has it, and readlink would fork
		[ ! "$dev/of_node/.." -ef "/proc/device-tree/$1/spi" ] || return 0
	done
	fail "no chip at /$1/spi"
}

# named LABEL: print the node of that MTD.
named() {
	echo "/dev/$(sed -n "s/:.*\"$1\"$//p" /proc/mtd)"
}

# expect_driver NAME: of $dev; "" for none.
expect_driver() {
	[ -e "$dev/modalias" ] || fail "$dev is no device"
	driver_link=$(readlink "$dev/driver" || :)
	expect_eq "driver: $1" "driver: ${driver_link##*/}"
}

# stock_chip OPTION...: a chip described as a generic SPI NOR flash. The stock
# driver mishandles quad enable on some parts, so it gets one data line.
stock_chip() {
	chip modalias=spi-nor tx_lanes=1 rx_lanes=1 time_pct=1 "$@"
}
