# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=sh
# Run the KUnit cases that match $FILTER (SUITE or SUITE.CASE, with wildcards):
# those of the suites named *-smp on two CPUs, and the others on one.
# qemu: --timeout 1200 --memory 1024
# qemu: --file kunit/select.sh:lib/select.sh --file kunit/old-names:old-names

# shellcheck source=kunit/select.sh
. /lib/select.sh

kunit=/sys/module/kunit/parameters
suite_pattern=${FILTER%%.*}
# Empty, or the dot and what follows it
case_pattern=${FILTER#"$suite_pattern"}

run_module() {
	modprobe gd25-kunit ${SEED:+"seed=$SEED"} ${SOAK:+"soak=$SOAK"}
	rmmod gd25-kunit
}

# KUnit takes a single pattern, so learn the names from a run that skips all.
# Prints "suite NAME", and then "case NAME" for each of its cases.
list_names() {
	printf '*' >$kunit/filter_glob
	printf module=none >$kunit/filter
	printf skip >$kunit/filter_action
	dmesg -n 5
	run_module
	dmesg -n 7
	printf module!=none >$kunit/filter
	dmesg | sed -n -e 's/^\[[ 0-9.]*\]     # Subtest: /suite /p' \
		-e 's/^\[[ 0-9.]*\]     ok [0-9]* \([^ ]*\) # SKIP.*/case \1/p'
}

# Print the suites that have a matching case. With a filter set, KUnit would
# oops in one that has none.
list_suites() {
	list_names >names
	if [ -z "$case_pattern" ]; then
		sed -n 's/^suite //p' names
		return
	fi

	while read -r kind name; do
		if [ "$kind" = suite ]; then
			suite=$name
		elif matches ".$name" "$case_pattern"; then
			echo "$suite"
		fi
	done <names | uniq
}

modprobe spi-nor-gd25
list_suites >suites
cpus=$(grep -c ^processor /proc/cpuinfo)
# shellcheck disable=SC2046
for suite in $(select_suites "$suite_pattern" /old-names $(cat suites)); do
	case $cpus:$suite in
	1:*-smp) continue ;;
	1:* | *-smp) ;;
	*) continue ;;
	esac
	printf %s "$suite$case_pattern" >$kunit/filter_glob
	run_module
done
