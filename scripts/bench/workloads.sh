# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=sh disable=SC2154
# The benchmark's guest. It leaves its figures in /out/results.
# qemu: --make CONFIG_GD25_BENCH=m --module ubifs --module ubi --module deflate
# qemu: --module zstd --module lzo --timeout 1800

BENCH=/sys/kernel/debug/gd25-bench
TRACE=/sys/kernel/tracing

# measure SETUP COMMAND
measure() {
	put $BENCH/run "chip $part $1"
	put $BENCH/run "$2"
}

requests() {
	measure stock all
	measure gd25 all
	measure stock-64k erases
	case $part in
	gd25l*) measure gd25-qpi small ;;
	esac
}

# UBIFS on 2 MiB, so that the workload soon has to erase
file_system() {
	put "$PARAMETERS/erase_size" 65536
	for setup in stock-64k gd25-64k; do
		put $BENCH/run "chip gd25lq64e $setup"
		mtdpart add /dev/mtd0 ubi 0 $((2 << 20))
		ubiattach -m 1
		ubimkvol /dev/ubi0 -N files -m
		mount -t ubifs -o compr=none ubi0:files /mnt
		put $BENCH/run files
		umount /mnt
		ubidetach -m 1
	done
	put "$PARAMETERS/erase_size" 0
}

# allocations COMMAND...: the kernel's trace of kmalloc() and kfree() meanwhile
allocations() {
	: >$TRACE/trace
	put $TRACE/set_event "kmem:kmalloc kmem:kfree"
	"$@" >/dev/null
	: >$TRACE/set_event
	cat $TRACE/trace
}

io() {
	mtd_debug erase "$mtd" 0 65536
	mtd_debug write "$mtd" 0 65536 image
	mtd_debug read "$mtd" 0 65536 copy
}

# The bytes that a trace allocates and does not free
kept() {
	awk '{ match($0, /ptr=[0-9a-f]+/); ptr = substr($0, RSTART, RLENGTH) }
		/ kfree: / { delete bytes[ptr] }
		/ kmalloc: / { sub(/.*bytes_alloc=/, ""); bytes[ptr] = $1 }
		END { for (ptr in bytes) sum += bytes[ptr]; print sum }'
}

# bind SETUP DRIVER
bind() {
	chip part="$part" driver=none wrsr2=1 time_pct=1
	put "$dev/driver_override" "$2"
	allocations put /sys/bus/spi/drivers_probe "$spi" >trace
	echo "$part $1 memory $(kept <trace)" >>/out/results
	find_mtd
}

memory() {
	random_file image 65536
	bind stock spi-nor
	bind gd25 spi-nor-gd25
	allocations io >trace
	grep -q 'kmalloc: call_site=mtd_kmalloc_up_to' trace || fail "the trace misses allocations"
	own=$(grep -c 'kmalloc: .*\[spi_nor_gd25\]' trace || :)
	echo "$part gd25 io_allocations $own" >>/out/results
}

modprobe -a spi-nor-gd25 spi-gd25-sim ubifs
check_parts "memory" memory

# From here on the chips belong to the benchmark's module.
after_check() {
	:
}
modprobe gd25-bench
check_parts "requests" requests
check "file system" file_system
cat $BENCH/results >>/out/results
