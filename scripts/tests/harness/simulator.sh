# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=sh disable=SC2154
# The simulator's module parameters and debugfs files, under the stock driver.
# kernels: 6.12

parameters() {
	modprobe spi-nor
	modprobe spi-gd25-sim part=gd25lb32e,w25q128 modalias=spi-nor hz=20000000 status=0x04 \
		otp=0102 properties=m25p,fast-read+no-wp
	expect_eq 2 "$(grep -c '^mtd' /proc/mtd)"
	expect_eq ef4018 "$(cat /sys/bus/spi/devices/spi1.0/spi-nor/jedec_id)"
	sim=$SIMS/0
	expect_eq spi0.0 "$(cat "$sim/device")"
	expect_eq 20000000 "$(sim_stat max_hz)"
	expect_eq "0x003f0000 0x00010000" "$(sim_state protected)"
	expect_eq " 01 02 ff" "$(od -An -tx1 -N3 "$sim/otp")"
	rmmod spi-gd25-sim
	expect_error "Invalid argument" modprobe spi-gd25-sim part=gd25lq64e,nonsense
	expect_error "Invalid argument" modprobe spi-gd25-sim part=gd25q256e state=qpi
	expect_silent ls /sys/bus/spi/devices
}
check "module parameters" parameters
modprobe spi-gd25-sim

stock() {
	for options in "" "plain=1 max_transfer=64" "dirmap=1 tx_lanes=1 rx_lanes=2"; do
		chip part="$part" driver=spi-nor modalias=spi-nor wrsr2=1 time_pct=1 "$options"
		random_file image 8192
		flashcp image "$mtd"
		expect_data image 0
		expect_eq 0 "$(sim_stat violations)"
		delete_chips
	done
}
check_parts "the stock driver writes and verifies" stock

bad_input() {
	chip part=gd25lq64e no_device=1
	for options in part=x nonsense=1 hz hz=fast tx_lanes=3 state=asleep state=addr4 \
		otp=123 unsupported=0x100 status=0x1000000 controller=nonsense \
		narrow_commands=some array_reads=some failing=0x100 jitter_pct=101 \
		unsupported=0x0000006b failing=0x0000006b pull_ns=50 pull_ns=0,0,50,50,50 \
		pull_ns=0,0,x,50 pull_ns=0,0,0,65536 pull_ns=0,0,0,00000050 untidy=some; do
		expect_error "Invalid argument" put "$SIMS/new" "part=gd25lq64e $options"
	done
	for command in nonsense "power x" "power 1 2" "finish 1" "enter bank1" "stuck_busy 1 2" \
		busy_us "dip_at 1001"; do
		expect_error "Invalid argument" sim_control "$command"
	done
	expect_error "No such file" put "$SIMS/delete" 7
	expect_error "No space" dd if=/dev/zero of="$sim/uid" bs=17 count=1
	[ ! -d "$SIMS/1" ] || fail "bad options made a chip"
}
check "bad input" bad_input

control() {
	chip part=gd25lq255e modalias=spi-nor state=qpi,bank1 no_device=1 time_pct=1
	expect_eq qpi,bank1 "$(sim_state flags)"
	expect_eq 0 "$(sim_state bootable)"
	sim_control power_cycle
	expect_eq 1 "$(sim_state bootable)"
	sim_control add_device
	find_mtd
	expect_output " 9f 1-1-1 len=.* data=c86019" cat "$sim/log"

	sim_control fail_before 1
	expect_error "Input/output error" head -c 1 "$mtd"
	sim_control cut_power 1
	expect_error "Input/output error" mtd_debug erase "$mtd" 8192 4096
	expect_eq off "$(sim_state flags)"
	expect_eq "0x00002000 0x00001000" "$(sim_state last_op)"

	sim_control power 1
	sim_control remove_controller
	expect_silent cat "$sim/device"
	sim_control add_device
	find_mtd
	mtd_debug erase "$mtd" 8192 4096
}
check "control commands" control

untidy() {
	chip part=gd25q32c modalias=spi-nor status=0x200 untidy=1 pull_ns=0,0,50,50 time_pct=1
	expect_eq ffffffffffffffff "$(xxd -p -s 8 "$sim/uid")"

	# A sixth into the erase, half of the sector has been programmed to 00.
	sim_control busy_us 3000
	sim_control dip_at 167
	mtd_debug erase "$mtd" 0 4096
	expect_eq 1 "$(sim_stat torn)"
	expect_eq 0000ffff "$(xxd -p -s 2046 -l 4 "$sim/array")"
}
check "an untidy chip" untidy
