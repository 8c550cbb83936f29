# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=sh disable=SC2154
# gd25-report reads only, except in its scratch range, which it restores.
# in-use.sh has the users that it refuses.
# kernels: 6.12
# qemu: --file scripts/gd25-report:bin/gd25-report --tool dash
# qemu: --file drivers/mtd/spi-nor/gd25/version.h:version.h
# qemu: --file scripts/tests/helpers/small-busybox.sh:lib/small-busybox.sh
# qemu: --file scripts/tests/helpers/drivers.sh:lib/drivers.sh

# shellcheck source=scripts/tests/helpers/drivers.sh
. /lib/drivers.sh
# shellcheck source=scripts/tests/helpers/small-busybox.sh
. /lib/small-busybox.sh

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
	id=$(cat "$dev/gd25/unique_id")
	expect_no_output "$id" tr A-F a-f <report
	expect_no_commands 06 50
}

scratch() {
	filled_chip "part=$part"
	gd25-report --scratch mtd0 0x1000 8192 >report
	expect_eq "save: ok trial restore: ok erase: ok program: ok restore: ok" \
		"$(sed -n '/^== scratch/,/^$/p' report | grep : | xargs)"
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

# scratch_fails [small]: the test of the scratch range exits with 1.
scratch_fails() {
	rm -rf tmp.*
	exit_status=0
	"$@" gd25-report --scratch mtd0 0x1000 0x2000 >report 2>errors || exit_status=$?
	expect_eq 1 $exit_status
}

locked_range() {
	filled_chip part=gd25lq64e status=0x1c
	scratch_fails
	expect_output "^trial restore: FAILED" cat report
	expect_output "^The range is locked" cat report
	expect_data image 0
}

failing_program() {
	filled_chip part=gd25q256e
	sim_control program_fail
	scratch_fails
	expect_output "^trial restore: FAILED" cat report
	expect_no_output "is locked" cat report
	expect_no_commands 20 21
}

# Both the report and the terminal say where the old contents are.
expect_copy() {
	copy=$(echo /tmp/tmp.*/saved)
	slice image 0x1000 0x2000 | cmp - "$copy"
	expect_output "^restore: FAILED" cat report
	expect_output "^The old contents are in $copy" cat report
	expect_output "mtd0 is not restored; keep $copy" cat errors
}

# expect_lost BYTES: so many differ on the chip, and the report lists exactly their pages.
expect_lost() {
	slice "$sim/array" 0 0x4000 >found
	cmp -l found image >differences || :
	expect_eq "$1" "$(wc -l <differences)"
	sed -n 's/^not restored: \(.*\) bytes at \(.*\) of mtd0$/\1 \2/p' report >ranges
	while read -r bytes start; do
		seq $((start / 256)) $(((start + bytes) / 256 - 1))
	done <ranges >listed
	awk '{ print int(($1 - 1) / 256) }' differences | uniq | diff - listed
}

# The simulator's failed erase leaves one byte at 00, and its failed program
# leaves out one that is not ff. This data shows both.
plain_chip() {
	filled_chip "$@"
	tr '\0\377' xy <image >plain
	mv plain image
	preload image 0
}

# worn_blocks OPTION...
worn_blocks() {
	plain_chip "$@"
	sim_control erase_fail
	scratch_fails
	expect_lost 2
	expect_copy
}

# Only the first block fails, in the test and again in the restore.
one_worn_block() {
	plain_chip part=gd25q256e
	small_busybox
	small_applet flash_erase "[ \$3 != 4096 ] || echo erase_fail 1 >$sim/control
		exec /bin/flash_erase \"\$@\""
	scratch_fails small
	expect_lost 1
	expect_output "^not restored: 256 bytes at 0x1[0-9a-f]00 " cat report
	expect_copy
}

erase_fails_once() {
	plain_chip part=gd25q256e
	sim_control erase_fail 1
	scratch_fails
	expect_output "^erase: FAILED" cat report
	expect_output "^restore: ok" cat report
	expect_data image 0
	expect_eq "tmp.*" "$(echo tmp.*)"
}

# The chip stops taking data only once the range is erased. Each page then loses
# one byte, and a write of several pages ends at the first.
late_failure() {
	plain_chip part=gd25q256e
	small_busybox
	small_applet flash_erase "echo program_fail >$sim/control; exec /bin/flash_erase \"\$@\""
	scratch_fails small
	expect_lost 32
	expect_output "^not restored: 8192 bytes at 0x1000 " cat report
	expect_copy
}

killed() {
	filled_chip part=gd25lq64e
	rm -rf tmp.*
	small_busybox
	# shellcheck disable=SC2016 # code for the applet
	small_applet flash_erase 'kill -KILL $PPID; exit'
	expect_error "old contents are in /tmp/tmp\..*/saved" \
		small gd25-report --scratch mtd0 0x1000 0x2000
	slice image 0x1000 0x2000 | cmp - tmp.*/saved
}

on_small_busybox() {
	filled_chip part=gd25lq64e
	small_busybox
	small gd25-report --scratch mtd0 0x1000 0x2000 >report 2>errors
	expect_silent cat errors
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

# shows_version TEXT [small]
shows_version() {
	${2:+"$2"} gd25-report >report
	expect_eq "spi-nor-gd25: $1" "$(grep ^spi-nor-gd25: report)"
}

versions() {
	version=$(sed -n 's/.*GD25_VERSION "\(.*\)"/\1/p' /version.h)
	module=$(echo /lib/modules/*/extra/spi-nor-gd25.ko)
	cp "$module" original.ko
	trap 'cp original.ko "$module"; rm -f "$module.xz" /etc/openwrt_release' EXIT
	small_busybox

	modprobe spi-nor-gd25
	shows_version "$version (running)"
	rmmod spi-nor-gd25
	shows_version "$version (installed)"
	shows_version "$version (installed)" small

	# The same module as 1.0.0 built it, without the tag.
	for offset in $(strings -t d "$module" | awk '$2 ~ /^version=/ { print $1 }'); do
		printf x | dd of="$module" bs=1 seek="$offset" conv=notrunc status=none
	done
	shows_version "has no version, which means 1.0.0 (installed)"
	shows_version "has no version, which means 1.0.0 (installed)" small
	modprobe spi-nor-gd25
	cp original.ko "$module"
	shows_version "has no version, which means 1.0.0 (running)"
	touch /etc/openwrt_release
	shows_version "version unknown, since OpenWrt strips it from drivers (running)"
	rmmod spi-nor-gd25

	mv "$module" "$module.xz"
	shows_version "version unknown without modinfo (installed)" small
	rm "$module.xz"
	shows_version "not installed"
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
check "restores everything if an erase fails once" erase_fails_once
check "goes on past a worn block" one_worn_block
check "writes to blocks that cannot be erased" worn_blocks part=gd25q256e
check "and to those whose chip does not say so" worn_blocks part=gd25lq64e \
	modalias=spi-nor tx_lanes=1 rx_lanes=1
check "says where its copy is before it erases" killed
check "tests and restores on a small BusyBox" on_small_busybox
check "erases nothing if dd cannot seek" \
	cannot_restore "trial restore" dd 'case "$*" in *seek=*) exit 1 ;; esac'
# shellcheck disable=SC2016 # code for the applet
check "erases nothing if dd writes elsewhere" \
	cannot_restore "trial restore" dd 'case "$*" in *seek=*) set -- "$1" "$2" ;; esac'
check "erases nothing without tr" cannot_restore save tr "exit 127"
check "erases nothing if ls cannot show who uses it" cannot_see_users
check "refuses a bad range" bad_input
check "shows the version of the running driver, or else the installed one" versions
