# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=sh disable=SC2154
# Binding, sysfs, debugfs and tracepoints, as user space sees them.
# soak: yes

identifies() {
	case $part in
	gd25q256e) id=c84019 mib=32 ranges=19 ;;
	gd25lq255e) id=c86019 mib=32 ranges=39 ;;
	gd25lq64e) id=c86017 mib=8 ranges=39 ;;
	gd25lb32e) id=c86016 mib=4 ranges=39 ;;
	gd25ve16c) id=c84215 mib=2 ranges=35 ;;
	esac
	dmesg -c >/dev/null
	chip "part=$part"
	expect_eq 1 "$(dmesg | grep -ic "spi-nor-gd25 $spi: .*$part")"
	expect_eq $((mib << 20)) "$size"
	expect_eq "$id" "$(cat "$dev/spi-nor/jedec_id")"
	expect_eq "$part" "$(cat "$dev/spi-nor/partname")"
	# The empty range is listed too.
	expect_eq $((ranges + 1)) "$(sort -u "$dev/gd25/protection_ranges" | wc -l)"
}

declines() {
	dmesg -c >/dev/null
	chip "part=$part" driver=spi-nor-gd25
	expect_no_mtd
	expect_log "spi-nor-gd25 $spi: "
	expect_eq "0 0" "$(sim_stat op_06) $(sim_stat op_50)"
}

describe() {
	ls "$dev/spi-nor"
	(cd "$dev/spi-nor" && cat jedec_id manufacturer && { [ ! -e sfdp ] || xxd sfdp; })
	(cd "/sys/class/mtd/${mtd##*/}" && grep . name type size erasesize writesize)
}

same_as_stock() {
	chip "part=$part" modalias=spi-nor tx_lanes=1 rx_lanes=1
	expect_output '/spi-nor$' readlink "$dev/driver"
	describe >stock
	put "$dev/driver/unbind" "$spi"
	put "$dev/driver_override" spi-nor-gd25
	put /sys/bus/spi/drivers_probe "$spi"
	expect_output '/spi-nor-gd25$' readlink "$dev/driver"
	find_mtd
	describe | diff stock -
}

# Each writable attribute of the GD25Q256E, with a value other than its default.
SETTINGS="volatile_status=1 status_protection=wp-pin drive_strength=25 hold_pin=reset
	power_up_address_bytes=4"

registers() {
	sim_state status && sim_state nv_status
}

setting() {
	chip part=gd25q256e tx_lanes=1 rx_lanes=1
	file=$dev/gd25/${1%=*}
	value=$(cat "$file")
	before=$(registers)

	expect_error 'Permission denied' su nobody -c "echo ${1#*=} >$file"
	for junk in junk -1 "" 99999999999999999999; do
		expect_error 'Invalid argument' put "$file" "$junk"
	done
	expect_eq "$value" "$(su nobody -c "cat $file")"
	expect_eq "$before" "$(registers)"

	put "$file" "${1#*=}"
	expect_eq "${1#*=}" "$(cat "$file")"
}

no_permanent_lock() {
	chip "part=$part" srp1=1
	before=$(registers)
	expect_error 'not supported' put "$dev/gd25/status_protection" permanent
	expect_eq "$before" "$(registers)"
}

only_its_own_settings() {
	chip "part=$part"
	expect_eq "protected_range protection_ranges status_protection unique_id volatile_status" \
		"$(cd "$dev/gd25" && echo *)"
}

debugfs() {
	chip "part=$part"
	cd "/sys/kernel/debug/spi-nor-gd25/$spi" || exit
	expect_output 'QE.*1' cat status
	expect_output '^read +[6E][BC]h 1-[14]-4' cat commands
	expect_output "^name[[:space:]]+$part" cat params
	expect_output '1S-1S-4S' cat capabilities
	delete_chips
	[ ! -e "/sys/kernel/debug/spi-nor-gd25/$spi" ] || fail "debugfs outlives the chip"
}

tracepoints() {
	chip "part=$part"
	tracing=/sys/kernel/tracing
	put $tracing/trace ""
	put $tracing/events/gd25/enable 1
	sim_control stuck_busy
	flash_erase -q "$mtd" 0 32 &
	until grep -q gd25_start $tracing/trace; do
		usleep 1000
	done
	mtd_debug read "$mtd" $((size - 4096)) 4096 copy >/dev/null
	sim_control stuck_busy 0
	wait $!
	put $tracing/events/gd25/enable 0
	expect_output 'start (done start )*suspend read (read )*resume .*done' \
		echo "$(sed -n 's/.* gd25_\([a-z]*\): .*/\1/p' $tracing/trace | xargs)"
}

unloads() {
	chip part=gd25lq64e
	exec 3<"$mtd"
	expect_error 'temporarily unavailable' rmmod spi_nor_gd25
	exec 3<&-
	rmmod spi_nor_gd25
	[ ! -e "$mtd" ] || fail "$mtd outlives the driver"
	modprobe spi-nor-gd25
	[ -e "$mtd" ] || fail "$mtd did not come back"
}

check_parts "identifying" identifies
check_parts "declining" declines w25q128 gd25q256c gd25lq256d none
# The stock 6.1 driver does not know these two.
check_half "as with the stock driver" same_as_stock gd25lq255e gd25ve16c
for pair in $SETTINGS; do
	check "setting $pair" setting "$pair"
done
check_half "no permanent lock in a default build" no_permanent_lock
check_parts "no settings of the GD25Q256E" only_its_own_settings \
	gd25lq255e gd25lq64e gd25lb32e gd25ve16c
check_half "files in debugfs" debugfs
# Nothing says that these two can suspend.
check_half "tracepoints of a read during an erase" tracepoints gd25q64b gd25q16b
check "unloading and loading" unloads
