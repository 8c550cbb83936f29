# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=sh disable=SC2154
# The benchmark's guest. It runs each WORKLOAD/PART/CONTROLLER in $JOBS, and
# leaves lines of "PART/CONTROLLER/DRIVER/FIGURE KEY VALUE" in /out/results.
# qemu: --make CONFIG_GD25_BENCH=m --module ubifs --module ubi --module jffs2
# qemu: --module deflate --module zstd --module lzo --timeout 3600 --lapic-timer
# qemu: --file scripts/bench/setups.sh:lib/setups.sh --file scripts/bench/memory.sh:lib/memory.sh

# shellcheck source=scripts/bench/setups.sh
. /lib/setups.sh
# shellcheck source=scripts/bench/memory.sh
. /lib/memory.sh

BENCH=/sys/kernel/debug/gd25-bench
SKIP_POLLS=/sys/module/gd25_bench/parameters/skip_polls
KIB=1024
MIB=1048576
PAUSE_US=5000
ONE_LINE="tx_lanes=1 rx_lanes=1 hz=25000000"

# measure FIGURE COMMAND [LEN [COUNT [PAUSE_US]]]
measure() {
	put $BENCH/run "$part/$controller/$driver/$*"
}

# use DRIVER [OPTION...]: a new chip, under "stock" or "gd25" or a variant of
# either. QE is set, and the stock driver's status write at probe is dropped, so
# that both drivers meet the same series of random busy times.
use() {
	driver=$1
	shift
	delete_chips
	case $driver in
	stock*) set -- "$@" modalias=spi-nor ;;
	gd25-64k) set_erase_size $((64 * KIB)) ;;
	*) set_erase_size 0 ;;
	esac
	chip "part=$part $options bus_time=1 wrsr2=1 seed=1 no_device=1 $*"
	sim_control status $(($(sim_state nv_status) | 1 << 9))
	case $driver in
	stock*) sim_control ignore_status ;;
	esac
	sim_control add_device
	find_mtd
	[ -n "$mtd" ] || fail "$driver did not take the chip"
	[ "$driver" != stock-64k ] || measure - stock-64k
}

ideal() {
	[ "$controller" = ideal ]
}

# sample FIGURE COMMAND LEN: the stock driver with all its polls, for its CPU
# share, and again as elsewhere, to show that skipping them changes nothing.
sample() {
	# With equal busy times, every page would end at the same point between two polls.
	spread=jitter_pct=2
	[ "$controller" != jitter ] || spread=
	put $SKIP_POLLS N
	use stock-polling "$spread"
	measure "$@" 1
	put $SKIP_POLLS Y
	use stock "$spread"
	measure "$@" 1
}

workload_read() {
	for each in stock gd25; do
		use $each
		# The chip was blank at probe, so the first read of data proves the command.
		measure - read 32 1
		measure byte read 1 500
		for len in 4 32 128 512; do
			measure read-$len read $len 500
		done
		measure read-4096 read $((4 * KIB)) 64
		measure read-65536 read $((64 * KIB)) 2
		measure read-$MIB read $MIB 1
		measure erased read-erased 32 500
	done
	case $part/$controller in
	gd25l*/ideal)
		use gd25-qpi properties=gigadevice,qpi
		measure read-32 read 32 500
		;;
	esac
}

workload_write() {
	for each in stock gd25; do
		use $each
		measure program write $((256 * KIB)) 1
		measure page write 256 256
		measure append write 128 512
		if ideal; then
			use $each time_pct=50
			measure program-fast write $((256 * KIB)) 1
		fi
	done
	if ideal; then
		use gd25-quad properties=gigadevice,quad-program
		measure program write $((256 * KIB)) 1
	fi
	sample program-sample write $((16 * KIB))
}

workload_erase() {
	for each in stock stock-64k gd25; do
		use $each
		measure erase-1m erase $MIB 1
		if ideal; then
			[ $each = stock-64k ] || measure erase-4k erase $((4 * KIB)) 16
			use $each time_pct=50
			measure erase-fast erase $MIB 1
		fi
	done
	sample erase-sample erase $((4 * KIB))
}

workload_latency() {
	for each in stock stock-64k gd25; do
		use $each
		measure erase-read erase-under-reads $((128 * KIB)) 1 $PAUSE_US
		! ideal || measure erase-flood erase-under-reads $((128 * KIB)) 1 0
		[ $each = stock-64k ] ||
			measure write-read write-under-reads $((128 * KIB)) 1 $PAUSE_US
	done
}

# The files are made on a quick chip. The pause lets JFFS2 format the free blocks.
workload_jffs2() {
	for each in stock-64k gd25-64k; do
		use $each time_pct=1
		mtdpart add "$mtd" jffs2 0 $MIB
		mount -t jffs2 -o compr=none mtd1 /mnt
		sleep 5
		measure - make-files $((4 * KIB)) 64
		umount /mnt
		measure jffs2 mount-jffs2 $((4 * KIB)) 64
	done
}

# rewrite FIGURE READS: UBIFS on 2 MiB, so that it soon has to erase
rewrite() {
	mtdpart add "$mtd" ubi 0 $((2 * MIB))
	ubiattach -m 1
	ubimkvol /dev/ubi0 -N files -m
	mount -t ubifs -o compr=none ubi0:files /mnt
	measure "$1" rewrite $((128 * KIB)) "$2" $PAUSE_US
	umount /mnt
	ubidetach -m 1
}

workload_ubifs() {
	use stock-64k
	rewrite ubifs 0
	reads=$(tail -n 2 $BENCH/results | sed -n 's/.* reads //p')
	use gd25-64k
	rewrite ubifs 0
	use gd25-64k
	rewrite ubifs-equal "$reads"
}

# beside_readers NAME [OPTION...]: figures named NAME-REQUEST-READERSxLENGTH
beside_readers() {
	name=$1
	shift
	for each in stock-64k gd25-64k; do
		use $each "$@"
		for request in write erase; do
			measure "$name-$request-alone" $request-beside-readers 0 0
			for len in 32 $((64 * KIB)); do
				for readers in 1 8; do
					measure "$name-$request-${readers}x$len" \
						$request-beside-readers "$len" $readers
				done
			done
		done
	done
}

workload_readers1() {
	beside_readers single "$ONE_LINE"
}

workload_readers4() {
	beside_readers quad
}

# The stock driver can lock only the parts whose ID is in its table.
stock_can_lock() {
	[ "$part" != gd25lq255e ] && [ "$part" != gd25ve16c ]
}

workload_unlock() {
	stock_can_lock || return 0
	for each in stock gd25; do
		use $each
		measure unlock-free unlock $((64 * KIB)) 16
		use $each "$ONE_LINE"
		measure unlock-alone write-beside-readers 0 0
		measure unlock-write unlock-during-write $((256 * KIB)) 0 30000
	done
}

workload_queue() {
	for each in stock-64k gd25-64k; do
		use $each
		measure queue-1 read-during-erase $((4 * KIB)) 1
		measure queue-8 read-during-erase $((4 * KIB)) 8
	done
}

workload_writers() {
	for each in stock gd25; do
		for tasks in 8 80; do
			use $each
			measure writers-$tasks writers $((4 * KIB)) $tasks
		done
	done
}

# On four lines the stock driver's lock would clear QE under its own reads.
workload_crowd() {
	stock_can_lock || return 0
	for each in stock gd25; do
		use $each "$ONE_LINE"
		sim_control ignore_status 0
		measure crowd-48 crowd $((4 * KIB)) 48 $PAUSE_US
	done
}

# Skipping polls takes a timer that is exact, and that a busy task cannot hold up.
workload_rt() {
	expect_output PREEMPT_RT uname -v
	put $SKIP_POLLS N
	for each in stock gd25; do
		use $each
		measure urgent-write urgent-write 16
		measure urgent-read urgent-read 16
	done
}

workload_lowres() {
	expect_output 'resolution: 4000000 ' cat /proc/timer_list
	put $SKIP_POLLS N
	for each in stock gd25; do
		use $each
		measure lowres erase $((4 * KIB)) 8
	done
}

workload_jiffies() {
	expect_output jiffies cat /sys/devices/system/clocksource/clocksource0/current_clocksource
	for each in stock gd25; do
		use $each bus_time=0
		measure jiffies write-on-jiffies $((32 * KIB))
	done
}

modprobe -a spi-nor-gd25 spi-gd25-sim gd25-bench ubifs jffs2
# A notice on the console would count towards the time of a mount.
dmesg -n 5

for job in $JOBS; do
	workload=${job%%/*} setup=${job#*/}
	part=${setup%/*} controller=${setup#*/}
	if [ "$workload" = memory ]; then
		[ "$part" != all ] || part=$(cut -d' ' -f1 /sys/kernel/debug/spi-nor-gd25/parts)
		set_erase_size 0
		check_parts "$workload" memory "$part"
	else
		options="$(part_options "$part") $(controller_options "$controller")"
		check "$workload: $part, $controller" "workload_$workload"
	fi
done
cat $BENCH/results >>/out/results
