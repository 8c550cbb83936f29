# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=sh disable=SC2034,SC2154
# Without udev, the init scripts load the module and hand it the chips.
# kernels: 6.12
# qemu: --file scripts/gd25-handover:bin/gd25-handover
# qemu: --file scripts/gd25-handover.init:etc/init.d/S12gd25-handover
# qemu: --file scripts/package/openwrt/spi-nor-gd25/files:etc/rc.d
# qemu: --file scripts/tests/helpers/drivers.sh:lib/drivers.sh

# shellcheck source=scripts/tests/helpers/drivers.sh
. /lib/drivers.sh

after_check() {
	delete_chips
	rm -f /etc/modprobe.d/gd25.conf
	[ ! -d /sys/module/spi_nor_gd25 ] || rmmod spi-nor-gd25
	[ ! -d /sys/module/spi_nor ] || rmmod spi-nor
}

# The real thing, as the first process of a namespace, which its poweroff ends.
busybox_init() {
	rm -f started
	cat >/etc/inittab <<-EOF
		::sysinit:/bin/sh -c '/etc/init.d/S12gd25-handover start && touch $PWD/started'
		::wait:/bin/poweroff -f
	EOF
	env -i /bin/unshare -pf /bin/init || :
	[ -e started ] || fail "the init script failed"
}

# procd runs each script with "boot", which OpenWrt's rc.common turns into start().
procd() {
	# shellcheck disable=SC2016 # code for that script
	echo '. "$1"; boot() { start; }; [ "$START" = 10 ] && "$2"' >/etc/rc.common
	env -i PATH=/usr/sbin:/usr/bin:/sbin:/bin /etc/rc.d/gd25-handover.init boot
}

# expect_drivers NAME...: of the chips, in their order.
expect_drivers() {
	for sim in "$SIMS"/[0-9]*; do
		find_mtd
		expect_driver "$1"
		shift
	done
	[ $# = 0 ] || fail "no chip for $*"
}

# boots INIT [MODULE]: the chips are there first, with or without the stock driver.
boots() {
	[ -z "${2-}" ] || modprobe "$2"
	for part in gd25lq64e gd25q256c gd25q64c w25q128; do
		stock_chip "part=$part"
	done
	chip part=gd25lb32e
	"$1"
	expect_drivers spi-nor-gd25 spi-nor spi-nor spi-nor spi-nor-gd25
}

no_chip() {
	stock_chip part=w25q128
	busybox_init
	expect_drivers spi-nor
}

parameters() {
	stock_chip part=gd25q64c
	mkdir -p /etc/modprobe.d
	echo "options spi-nor-gd25 erase_size=65536 all_parts=Y" >/etc/modprobe.d/gd25.conf
	busybox_init
	expect_drivers spi-nor-gd25
	expect_output "^mtd0: 00800000 00010000" cat /proc/mtd
}

stays_back() {
	stock_chip part=gd25lq64e
	busybox_init
	/etc/init.d/S12gd25-handover stop
	expect_drivers spi-nor-gd25
	gd25-handover --back
	/etc/init.d/S12gd25-handover restart
	expect_drivers spi-nor
}

modprobe spi-gd25-sim
check "BusyBox init, with no driver loaded" boots busybox_init
check "procd, after the stock driver" boots procd spi-nor
check "a board without a GD25 boots cleanly" no_chip
check "parameters come from modprobe.d" parameters
check "stop changes nothing, and restart does not undo --back" stays_back
