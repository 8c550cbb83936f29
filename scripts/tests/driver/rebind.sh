# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=sh disable=SC2154
# Under KASAN and kmemleak: the cases of unbind.sh, many rounds of bind and
# unbind, and two chips at once.
# kernels: debug
# soak: yes
# qemu: --file scripts/tests/helpers/board.sh:lib/board.sh --append kmemleak=on --timeout 900
# qemu: --file scripts/tests/driver/unbind.sh:lib/unbind.sh

KMEMLEAK=/sys/kernel/debug/kmemleak
# For each part
ROUNDS=$((${SOAK:-0} ? 200 * ${SOAK:-0} : 10))

rebind() {
	put $DRIVER/unbind "$spi"
	[ ! -e "$mtd" ] || fail "$mtd outlives the binding"
	put $DRIVER/bind "$spi"
	[ -e "$mtd" ] || fail "$mtd did not come back"
}

rounds() {
	board time_pct=10
	stored=$(sim_stat nv_writes)
	for _ in $(seq $ROUNDS); do
		rebind
	done
	expect_working $((size / 2))
	unbind_chip
	expect_eq "$stored" "$(sim_stat nv_writes)"
}

# two_chips PART PART: each is written while the other is too, and while that comes and goes.
two_chips() {
	part=$1
	board
	# It goes on until the other chip is done.
	rm -f finished
	until [ -e finished ]; do
		expect_working $((size / 2))
	done &
	trap ': >finished' EXIT
	part=$2
	board time_pct=10
	expect_working $((size / 2))
	rebind
	expect_working 0
	: >finished
	wait $!
}

# An object counts as lost only if it is 5 s old, and unchanged since the scan before.
no_leak() {
	rmmod spi_gd25_sim spi_nor_gd25
	sleep 6
	put $KMEMLEAK scan
	put $KMEMLEAK scan
	expect_silent cat $KMEMLEAK
}

put $KMEMLEAK scan=off
# shellcheck source=scripts/tests/driver/unbind.sh
. /lib/unbind.sh
check_sample "$ROUNDS rounds of unbind and bind" rounds
check "two chips of one kind" two_chips gd25q256e gd25q256e
check "a GD25LQ255E and a GD25LQ64E" two_chips gd25lq255e gd25lq64e
check "a GD25LB32E and a GD25VE16C" two_chips gd25lb32e gd25ve16c
check "nothing leaked" no_leak
