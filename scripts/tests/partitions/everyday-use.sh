# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=sh disable=SC2154
# Everyday use of a partition, also on the oldest kernels: which mtd_info the MTD
# core passes to a hook has changed within a stable series.
# kernels: 6.1-oldest 6.1 6.12-oldest 6.12
# soak: yes
# qemu: --file scripts/tests/helpers/board.sh:lib/board.sh
# qemu: --module ubifs --module jffs2 --module lzo --module zstd --module deflate

# shellcheck source=scripts/tests/helpers/board.sh
. /lib/board.sh

# holds_an_image: flashcp to $partition changes that much of the chip, and no more.
holds_an_image() {
	random_file old 0x8200
	preload old $((start - 256))
	random_file image 0x1100
	flashcp image "$partition"
	{
		head -c 256 old
		cat image
		head -c $((0x8000 - 0x1100)) /dev/zero | tr '\0' '\377'
		tail -c 256 old
	} >wanted
	expect_data wanted $((start - 256))
}

# holds_a_file ubifs|jffs2: on $partition, across a remount.
holds_a_file() {
	trap unmount EXIT
	flash_erase -q "$partition" 0 0
	random_file data 6000
	"mount_$1"
	cp data /mnt
	unmount
	"mount_$1"
	cmp data /mnt/data
	unmount
}

mtd_utils() {
	board time_pct=1
	middle_partition 0x20000
	expect_output 'Name: +middle' mtdinfo "$partition"
	holds_an_image
	mtd_debug read "$partition" 0 $((0x1100)) copy >/dev/null
	cmp image copy
	flash_erase -q "$partition" 0 1
	expect_erased $start 0x8000
}

file_system() {
	board time_pct=1
	middle_partition 0xc0000
	holds_a_file "$fs"
}

locks() {
	chip "part=$part" time_pct=1
	mtdpart add "$mtd" top $((size - size / 4)) $((size / 4))
	flash_lock /dev/mtd1
	expect_eq "$(printf '0x%08x 0x%08x' $((size - size / 4)) $((size / 4)))" \
		"$(sim_state protected)"
	expect_output 'Lock status: locked' flash_lock -i /dev/mtd1 0 1
	expect_error 'Read-only' mtd_debug erase /dev/mtd1 0 32768
	flash_unlock /dev/mtd1
	expect_eq "0x00000000 0x00000000" "$(sim_state protected)"
}

# The security registers are the chip's, so a partition's offset does not count.
otp() {
	chip "part=$part" time_pct=1
	middle_partition 0x20000
	printf serial | flash_otp_write -u "$partition" 0 >/dev/null
	expect_eq serial "$(head -c 6 "$sim/otp")"
	expect_output '^0x0000: 73 65 72 69 61 6c ff' flash_otp_dump -u "$partition"
	expect_eq "$(xxd -p "$sim/uid")" \
		"$(flash_otp_dump -f "$partition" | sed -n 's/^0x0000://p' | tr -d ' ')"
	cmp /sys/bus/nvmem/devices/*user-otp*/nvmem "$sim/otp"
}

# The driver core is silent about ENODEV only, and then tries the stock driver.
declined() {
	expect_no_mtd
	expect_no_output 'failed with error' dmesg
	expect_eq "0 0 0" "$(sim_stat programs) $(sim_stat erases) $(sim_stat nv_writes)"
	expect_parked
}

# A board whose controller has the habits of the mainline driver $preset.
behind() {
	dmesg -c >/dev/null
	chip "part=$part" "controller=$preset" time_pct=1
	# One cannot read the second status register. The other cannot read SFDP,
	# without which these two parts are not told from others with their IDs.
	case $preset:$part in
	intel:* | gxp:gd25q256e | gxp:gd25lq255e)
		declined
		;;
	*)
		[ -n "$mtd" ] || fail "no MTD: $(dmesg)"
		middle_partition 0x30000
		holds_an_image
		holds_a_file jffs2
		unbind_chip
		;;
	esac
}

rebind() {
	board time_pct=1
	middle_partition 0x20000
	unbind_chip
	[ ! -e "$partition" ] || fail "$partition outlives the binding"
	put $DRIVER/bind "$spi"
	middle_partition 0x20000
	holds_an_image
}

# Older 6.1 kernels keep such an MTD registered, with hooks that point into the module.
unbind_while_open() {
	board time_pct=1
	middle_partition 0x20000
	exec 3<>"$partition"
	unbind_chip
	expect_error 'No such device' dd of=/dev/null count=1 <&3
	expect_error 'temporarily unavailable' rmmod spi_nor_gd25
	exec 3<&-
	sleep 1
	expect_error 'No such' head -c 1 "$partition"
	if rmmod spi_nor_gd25; then
		expect_silent ls /sys/class/mtd
	else
		expect_error 'temporarily unavailable' rmmod spi_nor_gd25
	fi
}

modprobe ubifs
modprobe jffs2
set_erase_size 32768
dmesg -n 5
check_parts "mtd-utils" mtd_utils gd25q256e
fs=jffs2
check_parts "JFFS2" file_system gd25lq255e
fs=ubifs
check_parts "UBIFS" file_system gd25lq64e
check_parts "locks" locks gd25lb32e
check_parts "OTP and unique ID" otp gd25ve16c
presets=$(cat "$SIMS/controllers")
parts=$(all_parts)
expect_some "$presets"
expect_some "$parts"
for preset in $presets; do
	# shellcheck disable=SC2046,SC2086
	check_parts "flashcp and JFFS2 behind $preset" behind $(sample "$preset" $parts)
done
check_parts "unbinding and binding" rebind gd25lq255e
check_parts "unbinding while it is open" unbind_while_open gd25q256e
