# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=sh disable=SC2119,SC2154
# The guest of kernel/work-item.
# qemu: --file scripts/tests/helpers/board.sh:lib/board.sh
# qemu: --file scripts/tests/helpers/tasks.sh:lib/tasks.sh

# shellcheck source=scripts/tests/helpers/board.sh
. /lib/board.sh
# shellcheck source=scripts/tests/helpers/tasks.sh
. /lib/tasks.sh

WORKER=/sys/module/erase_worker/parameters

# The newer device suspends first.
make_devices() {
	trap 'rmmod erase_worker' EXIT
	[ "$first" = worker ] || insmod /erase-worker.ko
	board
	[ "$first" = flash ] || insmod /erase-worker.ko
}

# queue_erase LENGTH SECONDS
queue_erase() {
	plant_data "$1"
	put $WORKER/start "$start"
	put $WORKER/length "$length"
	put $WORKER/erase_in "$2"
}

expect_sleep_and_erase() {
	sleep_once
	expect_eq 0 "$(cat $WORKER/result)"
	expect_planted_erased
}

running() {
	make_devices
	queue_erase 0x140000 0
	await stat_exceeds erases 0
	expect_sleep_and_erase
}

pending() {
	make_devices
	queue_erase 0x20000 1000
	expect_eq 0 "$(sim_stat erases)"
	expect_sleep_and_erase
}

dmesg -n 5
prepare_sleep
for first in worker flash; do
	check_sample "the item is erasing, and the $first suspends first" running
	check_sample "the item has yet to begin, and the $first suspends first" pending
done
