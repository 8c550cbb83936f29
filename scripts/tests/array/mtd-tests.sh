# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=sh disable=SC2154
# The kernel's own MTD test modules, unmodified.
# kernels: debug
# soak: yes
# qemu: --file scripts/tests/helpers/board.sh:lib/board.sh --timeout 900
# qemu: --module mtd_readtest --module mtd_speedtest --module mtd_stresstest
# qemu: --module mtd_torturetest

# shellcheck source=scripts/tests/helpers/board.sh
. /lib/board.sh

SCALE=$((${SOAK:-0} ? 16 * ${SOAK:-0} : 1))

# kernel_test MODULE LAST-WORDS PARAMETER...: judged by the log, since BusyBox
# gives a module that fails a second try.
kernel_test() {
	module=$1
	last_words=$2
	shift 2
	dmesg -c >/dev/null
	modprobe "$module" "dev=$number" "$@"
	rmmod "$module"

	dmesg | grep "$module: " >log
	! grep -Ei 'error|fail|wrong' log || fail "$module complained"
	grep -q "$module: $last_words" log || fail "$module did not finish: $(cat log)"
}

# The modules use all of a device, so they get a partition with data on either side.
run_modules() {
	board time_pct=10
	middle_partition $((${SOAK:-0} ? 1048576 : 32768))
	random_file guard 4096
	set -- 0 $((start - 4096)) $((size - start))
	for offset; do
		preload guard "$offset"
	done

	kernel_test mtd_speedtest 'finished$'
	kernel_test mtd_stresstest "finished, $((100 * SCALE)) operations" count=$((100 * SCALE))
	kernel_test mtd_readtest 'finished$'
	kernel_test mtd_torturetest "finished after $((2 * SCALE)) erase cycles" \
		eb=$(((size / 2 - start) / 4096 - 1)) ebcnt=2 cycles_count=$((2 * SCALE))

	for offset; do
		expect_data guard "$offset"
	done
	unbind_chip
}

# A failure of the chip has to reach the verdict, or the cases above mean little.
notices_a_bad_chip() {
	chip part=gd25ve16c time_pct=10
	middle_partition 32768
	sim_control program_fail 1
	expect_error 'mtd_torturetest complained' \
		kernel_test mtd_torturetest finished eb=0 ebcnt=1 cycles_count=2
}

dmesg -n 5
check_sample "mtd_speedtest, mtd_stresstest, mtd_readtest and mtd_torturetest" run_modules
check "mtd_torturetest notices a failed program" notices_a_bad_chip
