# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=sh disable=SC2154
# gd25-report reads only, except in its scratch range, which it restores.
# in-use.sh has the users that it refuses.
# kernels: 6.12
# qemu: --file scripts/gd25-report:bin/gd25-report --tool dash
# qemu: --file scripts/tests/board/small-busybox.sh:lib/small.sh
# qemu: --file scripts/tests/board/binding-helpers.sh:lib/board.sh

# shellcheck source=scripts/tests/board/binding-helpers.sh
. /lib/board.sh
# shellcheck source=scripts/tests/board/small-busybox.sh
. /lib/small.sh

# A chip with data on both sides of the scratch range, 0x1000 to 0x3000.
filled_chip() {
	chip time_pct=1 "$@"
	random_file image 0x4000
	preload image 0
	sim_control clear_stats
}

expect_no_commands() {
	for opcode; do
		expect_eq "$opcode: 0" "$opcode: $(sim_stat "op_$opcode")"
	done
}

only_reads() {
	filled_chip "part=$part"
	gd25-report >report
	for line in "^driver: spi-nor-gd25" "^jedec_id: c8" "^protected_range: " ^53464450 \
		"^== $spi status" "^mtd0 reads the same twice: ok" "^== kernel log"; do
		expect_output "$line" cat report
	done
	expect_error "" grep -i "$(cat "$dev/gd25/unique_id")" report
	expect_no_commands 06 50
}

scratch() {
	filled_chip "part=$part"
	expect_eq "save: ok trial restore: ok erase: ok program: ok restore: ok" \
		"$(gd25-report --scratch mtd0 0x1000 8192 | sed -n '/^== scratch/,/^$/p' |
			grep : | xargs)"
	expect_data image 0
	expect_output "^0x00002f00 " sim_state last_op
	expect_no_commands 01 31 11 42 44 50
}

stock_driver() {
	stock_chip part=gd25lq64e
	expect_output "^driver: spi-nor$" gd25-report --scratch /dev/mtd0 0 4096
}

no_driver() {
	expect_output "no SPI NOR device" gd25-report
	chip part=none
	expect_output "^driver: $" gd25-report
}

bad_bus() {
	filled_chip part=gd25lq64e
	sim_control fail_before 1 10000
	expect_error "reads the same twice: FAILED" gd25-report
	sim_control fail_before 0
}

locked_range() {
	filled_chip part=gd25lq64e status=0x1c
	expect_error "^trial restore: FAILED" gd25-report --scratch mtd0 0x1000 0x2000
	expect_data image 0
}

failing_program() {
	filled_chip part=gd25q256e
	sim_control program_fail
	expect_error "^trial restore: FAILED" gd25-report --scratch mtd0 0x1000 0x2000
	expect_no_commands 20 21
}

# The chip stops taking data only once the range is erased.
late_failure() {
	filled_chip part=gd25q256e
	small_busybox
	small_applet flash_erase "echo program_fail >$sim/control; exec /bin/flash_erase \"\$@\""
	expect_error "^restore: FAILED" small gd25-report --scratch mtd0 0x1000 0x2000
	slice image 0x1000 0x2000 | cmp - tmp.*/saved
}

on_small_busybox() {
	filled_chip part=gd25lq64e
	small_busybox
	small gd25-report --scratch mtd0 0x1000 0x2000 >report 2>errors
	expect_eq "" "$(cat errors)"
	for line in ^53464450 "^mtd0: name: $spi size: " "^program: ok" "^restore: ok"; do
		expect_output "$line" cat report
	done
	expect_data image 0
}

# cannot_restore STEP APPLET CODE: with that defect, the chip is never written.
cannot_restore() {
	filled_chip part=gd25lq64e
	small_busybox
	small_applet "$2" "$3"
	expect_error "^$1: FAILED" small gd25-report --scratch mtd0 0x1000 0x2000
	expect_no_commands 06
}

cannot_see_users() {
	filled_chip part=gd25lq64e
	small_busybox
	# shellcheck disable=SC2016 # code for the applet
	small_applet ls 'case $1 in -*L*) exit 1 ;; esac'
	expect_error "needs an ls" small gd25-report --scratch mtd0 0x1000 0x2000
	expect_no_commands 06
}

bad_input() {
	filled_chip part=gd25ve16c
	while read -r pattern arguments; do
		# shellcheck disable=SC2086
		expect_error "$pattern" gd25-report --scratch $arguments
	done <<-EOF
		^Usage mtd0 0
		whole.erase mtd0 1 4096
		whole.erase mtd0 0 4097
		whole.erase mtd0 0 0
		beyond mtd0 0x1ff000 0x2000
		not.an.offset mtd0 -4096 4096
		not.an.offset mtd0 010000 4096
		not.an.MTD mtd0ro 0 4096
		not.on.a mtd7 0 4096
	EOF
	expect_no_commands 06
}

check_parts "only reads" only_reads
check_parts "tests and restores a scratch range" scratch gd25q256e gd25ve16c
check "works with the stock driver" stock_driver
check "works without a chip" no_driver
check "reports a bad bus" bad_bus
check "leaves a locked range locked" locked_range
check "erases nothing on a chip that cannot program" failing_program
check "keeps what it cannot restore" late_failure
check "tests and restores on a small BusyBox" on_small_busybox
check "erases nothing if dd cannot seek" \
	cannot_restore "trial restore" dd 'case "$*" in *seek=*) exit 1 ;; esac'
# shellcheck disable=SC2016 # code for the applet
check "erases nothing if dd writes elsewhere" \
	cannot_restore "trial restore" dd 'case "$*" in *seek=*) set -- "$1" "$2" ;; esac'
check "erases nothing without tr" cannot_restore save tr "exit 127"
check "erases nothing if ls cannot show who uses it" cannot_see_users
check "refuses a bad range" bad_input
