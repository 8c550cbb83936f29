# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=sh disable=SC2154
# The guest of protection/unlock-at-probe.

# BP0 to BP2 are cleared in both copies, and QE stays.
unlocks() {
	chip "part=$part" status=0x21c
	expect_eq "0x00000000 0x00000000" "$(sim_state protected)"
	expect_eq 0x000200 "$(sim_state nv_status)"
}

has_nothing_to_do() {
	chip "part=$part" status=0x200
	[ -n "$mtd" ] || fail "no MTD"
	expect_eq 0 "$(sim_stat nv_writes)"
}

is_refused() {
	chip "part=$part" status=0x9c wp_low=1 tx_lanes=1 rx_lanes=1
	expect_log 'cannot lift the write protection'
	expect_output 'Lock status: locked' flash_lock -i "$mtd" $((size - 4096)) 1
}

check_all "probe unlocks" unlocks
check_all "an unlocked chip is not written to" has_nothing_to_do
check_parts "a lock under WP# stays, and the chip binds" is_refused gd25q256e gd25lq64e
