# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=sh disable=SC2034,SC2154
# The udev rule, under the real udevd and beside the rule that loads drivers.
# qemu: --tool udevadm --file scripts/gd25-handover:bin/gd25-handover
# qemu: --file scripts/90-spi-nor-gd25.rules:etc/udev/rules.d/90-spi-nor-gd25.rules
# qemu: --file /lib/udev/rules.d/80-drivers.rules:etc/udev/rules.d/80-drivers.rules
# qemu: --file scripts/tests/helpers/drivers.sh:lib/drivers.sh

# shellcheck source=scripts/tests/helpers/drivers.sh
. /lib/drivers.sh

settles_with() {
	udevadm settle --timeout=60
	expect_driver "$1"
}

# The devices are there before udev, and neither driver is loaded.
at_boot() {
	for part in $PARTS w25q128 gd25q256c gd25q32c; do
		stock_chip "part=$part"
	done
	/tmp/systemd-udevd --daemon --resolve-names=never
	udevadm trigger --action=add --subsystem-match=spi
	for sim in "$SIMS"/[0-9]*; do
		find_mtd
		case $(sim_state part) in
		w25q128 | gd25q256c | gd25q32c) settles_with spi-nor ;;
		*) settles_with spi-nor-gd25 ;;
		esac
	done
}

late_controller() {
	stock_chip part=gd25lq64e
	settles_with spi-nor-gd25
	expect_output "^mtd0: .*\"$spi\"" cat /proc/mtd
}

stays_back() {
	late_controller
	gd25-handover --back
	udevadm trigger --action=add --subsystem-match=spi
	settles_with spi-nor
}

# The stock driver must not even have let go of it for a moment.
later_part() {
	stock_chip part=gd25q128c
	udevadm settle --timeout=60
	sim_control clear_stats
	udevadm trigger --action=add --subsystem-match=spi
	settles_with spi-nor
	expect_eq 0 "$(sim_stat op_9f)"
	gd25-handover
	settles_with spi-nor-gd25
}

all_parts() {
	put "$PARAMETERS/all_parts" Y
	stock_chip part=gd25q64c
	settles_with spi-nor-gd25
}

mkdir /run
ln -s /bin/udevadm systemd-udevd
modprobe spi-gd25-sim
check "hands the supported chips over at boot" at_boot
check "and a chip that appears later" late_controller
check "does not undo --back" stays_back
check "leaves a later part, until the hand-over is run" later_part
check "takes a later part with all_parts=Y" all_parts
