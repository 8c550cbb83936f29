# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=sh disable=SC2154
# The guest of power/reboot. It leaves by $HOW with one chip of each part asleep,
# and then one of each in the middle of erasing its upper half.
# qemu: --file scripts/tests/helpers/board.sh:lib/board.sh

# shellcheck source=scripts/tests/helpers/board.sh
. /lib/board.sh

# The next kernel gets this guest's init, with a test of its own.
load_next_kernel() {
	mkdir -p next/bin next/dev next/etc next/lib next/out next/proc next/sys next/tmp
	cp /init next
	cp /lib/check.sh /lib/guest.sh next/lib
	cp /bin/busybox next/bin
	/bin/busybox --install -s next/bin
	: >next/etc/environment
	echo 'check "kexec starts the next kernel" grep -qw from_kexec /proc/cmdline' >next/test
	(cd next && find . | cpio -o -H newc) >initramfs
	kexec -c -l /image --initrd initramfs --command-line "$(cat /proc/cmdline) from_kexec"
}

[ "$HOW" != kexec ] || load_next_kernel

later=$(later_parts)
# shellcheck disable=SC2046,SC2086
set -- $PARTS $(sample "$HOW" $later)
echo "parts: $*"
for part; do
	board
	put "$dev/power/control" auto
	await has_flag power-down
done
# Blank blocks would be erased at once.
head -c $((0x100000)) /dev/zero >zeros
for part; do
	board time_pct=300
	preload zeros $((size / 2))
	mtd_debug erase "$mtd" $((size / 2)) $((size / 2)) 2>/dev/null &
	await has_flag erasing
done
expect_eq $# "$(cat "$SIMS"/*/state | grep -c '^flags .*erasing')"

dmesg -n 6
report "ok - $# chips sleep and $# erase before $HOW"
if [ "$HOW" = kexec ]; then
	kexec -e
else
	report "exit 0, tainted $(cat /proc/sys/kernel/tainted)"
	reboot -f
fi
fail "$HOW returned"
