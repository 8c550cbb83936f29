# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=sh disable=SC2034,SC2154
# gd25-handover and gd25-report --scratch refuse a flash that is in use.
# soak: yes
# qemu: --file scripts/gd25-handover:bin/gd25-handover --file scripts/gd25-report:bin/gd25-report
# qemu: --module jffs2 --module ubi --module mtdblock --module mtdoops --module pstore_blk
# qemu: --module loop --module dm-mod --module ftl --tool dmsetup --tool ftl_format --tool dash
# qemu: --file scripts/tests/helpers/drivers.sh:lib/drivers.sh
# qemu: --file scripts/tests/helpers/mtd-users.sh:lib/mtd-users.sh

# shellcheck source=scripts/tests/helpers/drivers.sh
. /lib/drivers.sh
# shellcheck source=scripts/tests/helpers/mtd-users.sh
. /lib/mtd-users.sh

# The partitions touch, and an FTL on the first is too far in to claim the whole chip.
users_chip() {
	stock_chip part=gd25lb32e "driver=$driver"
	mtdpart add "$mtd" data 0x200000 0x40000
	mtdpart add "$mtd" spare 0x240000 0x1000
	n=1
}

# It was the user, and nothing else, that held the scripts back.
after_user() {
	mtdpart del "$mtd" 2
	mtdpart del "$mtd" 1
	hand_over >/dev/null
	[ "$bound" != "$(binding)" ] || fail "the inode shows no unbinding"
}

# A range of the whole chip is judged by the partitions that it overlaps.
through_whole_chip() {
	driver=spi-nor-gd25
	users_chip
	exec 3</dev/mtd1
	sim_control clear_stats
	for offset in 0x1ff000 0x23f000; do
		expect_error "is in use: mtd1 is open" gd25-report --scratch mtd0 $offset 0x2000
	done
	expect_eq 0 "$(sim_stat op_06)"
	for offset in 0x1ff000 0x240000; do
		expect_output "^restore: ok" gd25-report --scratch mtd0 $offset 0x1000
	done
}

shared_block() {
	sed -n '/^# BEGIN users of an MTD$/,/^# END users of an MTD$/p' "/bin/$1"
}

same_block() {
	shared_block gd25-handover >handover
	shared_block gd25-report >report
	expect_output '^list_users\(\)' cat handover
	diff handover report
}

modprobe -a jffs2 ubi mtdblock loop dm-mod
dmesg -n 4
check "both scripts hold the same code for it" same_block
check "a user of an MTD that overlaps the range" through_whole_chip
# Outside a soak, each kernel tries one driver.
if [ -n "${SOAK-}" ]; then
	check_users spi-nor "$(users_on 'both|6.1|6.12')"
	check_users spi-nor-gd25 "$(users_on 'both|6.1|6.12')"
elif [ "$KERNEL" = 6.1 ]; then
	check_users spi-nor "$(users_on 'both|6.1')"
else
	check_users spi-nor-gd25 "$(users_on 'both|6.12')"
fi
