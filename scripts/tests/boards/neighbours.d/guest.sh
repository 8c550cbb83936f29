# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=sh disable=SC2154
# The guest of boards/neighbours. It ends with a reboot, which the host judges.
# qemu: --file scripts/tests/helpers/drivers.sh:lib/drivers.sh --timeout 120

# shellcheck source=scripts/tests/helpers/drivers.sh
. /lib/drivers.sh

RECORD=sixteen-letters.

after_check() {
	:
}

# plant array|otp OFFSET TEXT: straight into the chip.
plant() {
	printf %s "$3" | dd of="$sim/$1" bs=1 seek=$(($2)) conv=notrunc 2>/dev/null
}

# gets READER TEXT
gets() {
	expect_eq "$2" "$(cat "/sys/bus/platform/devices/$1/cell")"
}

factory_cell() {
	use with_otp
	cmp /sys/bus/platform/devices/with_otp_factory/cell "$sim/uid"
}

# Not as nvmem devices, which would inherit the flash's node and its cells.
otp_remains() {
	use plain
	{ mtd-do user-otp && cat; } <"$mtd" | cmp - "$sim/otp"
	{ mtd-do factory-otp && cat; } <"$mtd" | cmp - "$sim/uid"
}

old_style_partition() {
	use old_style
	plant array 0x10000 in-nor
	expect_eq in-nor "$(head -c 6 "$(named old-style)")"
}

# With pm_test the kernel suspends every device, and then resumes by itself.
during_sleep() {
	use banked
	sim_control sleep_cuts_power 1
	put /sys/power/pm_test platform
	put /sys/module/suspend/parameters/pm_test_delay 0
	put /sys/power/state freeze
	expect_eq "$RECORD$RECORD$RECORD" "$(slice "$sim/array" 0x1800000 256 | head -c 48)"
	expect_eq 1 "$(sim_state bootable)"
}

modprobe spi-nor-gd25
modprobe spi-gd25-sim
for chip in plain with_otp; do
	use $chip
	plant array 0x200 in-nor
	plant otp 0x200 in-otp
done
use banked
plant array 0x1800000 $RECORD
insmod /cell-reader.ko
insmod /late-user.ko

check "a cell under the flash node is in the array" gets plain_array in-nor
check "that chip still has its OTP and unique ID" otp_remains
check "a cell beside otp nodes is in the array" gets with_otp_array in-nor
check "a cell under user-otp is in the security registers" gets with_otp_user in-otp
check "a cell under factory-otp is in the unique ID" factory_cell
check "a partition directly under the flash node" old_style_partition
check "I/O from another device's suspend and resume callbacks" during_sleep

sim_control clear_stats
report "exit 0, tainted $(cat /proc/sys/kernel/tainted)"
reboot -f
fail "reboot returned"
