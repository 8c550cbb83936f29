# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=sh disable=SC2154
# The memory that a driver takes for a chip, and what it allocates during I/O

TRACE=/sys/kernel/tracing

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

# bind LABEL DRIVER
bind() {
	delete_chips
	chip part="$part" driver=none wrsr2=1 time_pct=1
	put "$dev/driver_override" "$2"
	allocations put /sys/bus/spi/drivers_probe "$spi" >trace
	find_mtd
	[ -n "$mtd" ] || fail "$2 did not take the chip"
	echo "$part/ideal/$1/memory bytes $(kept <trace)" >>/out/results
}

memory() {
	random_file image 65536
	bind stock spi-nor
	bind gd25 spi-nor-gd25
	allocations io >trace
	grep -q 'kmalloc: call_site=mtd_kmalloc_up_to' trace || fail "the trace misses allocations"
	own=$(grep -c 'kmalloc: .*\[spi_nor_gd25\]' trace || :)
	echo "$part/ideal/gd25/memory allocations $own" >>/out/results
}
