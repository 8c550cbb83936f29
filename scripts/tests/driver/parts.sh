# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=sh disable=SC2154
# Every list of parts agrees with the driver's table. A failed case names the
# part, and the place that lacks it.
# kernels: 6.12
# qemu: --file Documentation/devicetree/bindings/mtd/gigadevice,gd25.yaml:binding
# qemu: --file Documentation/parts.rst:manual --file kunit/helpers/parts.c:kunit-parts
# qemu: --file scripts/gd25-handover:handover --file scripts/bench/memory.sh:lib/memory.sh

# shellcheck source=scripts/bench/memory.sh
. /lib/memory.sh

modprobe spi-nor-gd25
TABLE=/sys/kernel/debug/spi-nor-gd25/parts

# What the hand-over script sets $1 to
setting() {
	sed -n "s/^$1=.\\(.*\\).\$/\\1/p" /handover
}

# Each of these prints the names or IDs that one place has.

in_of_aliases() {
	sed -n 's/^alias of:.*Cgigadevice,\([a-z0-9]*\) spi_nor_gd25$/\1/p' \
		/lib/modules/*/modules.alias
}

in_spi_aliases() {
	sed -n 's/^alias spi:\(.*\) spi_nor_gd25$/\1/p' /lib/modules/*/modules.alias
}

in_binding() {
	sed -n '/^properties:/,/^  reg:/s/.*- gigadevice,//p' /binding
}

in_binding_select() {
	pattern=$(sed -n 's/.*pattern: "\(.*\)"/\1/p' /binding)
	[ -n "$pattern" ] || fail "the binding has no pattern"
	all_parts | sed 's/^/gigadevice,/' | grep -E "$pattern" | cut -d , -f 2
}

in_kunit() {
	sed -n 's/^\t*PART([A-Z0-9]*, "\([a-z0-9]*\)".*/\1/p' /kunit-parts
}

in_manual() {
	manual_rows | cut -d ' ' -f 1
}

in_handover_names() {
	for name in $(all_parts); do
		if echo "gigadevice,$name" | grep -Eqx "$(setting ASKING)"; then
			echo "$name"
		fi
	done
}

# The main table, without the marks and the stock driver's column
manual_rows() {
	awk -F '  +' '$2 ~ /^c8[0-9a-f]+$/ && NF > 6 {
		sub(/ .*/, "", $1); gsub(/ /, "", $7)
		print tolower($1), $2, $3, $4, $6, $7, $8, $9, $10, $11
	}' /manual
}

# agrees WANTED FOUND: two lists of words
agrees() {
	expect_some "$1"
	echo "$1" | tr ' ' '\n' | sort -u >wanted
	echo "$2" | tr ' ' '\n' | sort -u >found
	cmp -s wanted found ||
		fail "missing: $(grep -vxFf found wanted | xargs);" \
			"surplus: $(grep -vxFf wanted found | xargs)"
}

registers() {
	flash_otp_info -u "$mtd" >info 2>&1 || expect_output 'not supported' cat info
	awk '/size/ { n++; size = $(NF - 2) } END { print n ? n "x" size : "no" }' info
}

yes_if() {
	if "$@" >/dev/null 2>&1; then echo yes; else echo no; fi
}

locks_without_storing() {
	put "$dev/gd25/volatile_status" 1 && flash_lock "$mtd"
}

# The simulator has the part, and the manual says what the driver gives on it.
# An untidy chip may have more than its datasheet says.
row_is_true() {
	dmesg -c >/dev/null
	chip "part=$part" time_pct=1 hz=166000000 untidy=0 ||
		fail "no model of $part in drivers/spi/gd25-sim/models.c"
	expect_eq "$(grep "^$part " $TABLE)" \
		"$(cat "$dev/spi-nor/partname" "$dev/spi-nor/jedec_id" | xargs)"

	dmesg >log
	row="$(grep "^$part " $TABLE) $((size >> 20)) $(sed -n 's/.* \([0-9]*\)000 kHz.*/\1/p' log)"
	row="$row $(($(wc -l <"$dev/gd25/protection_ranges") - 1)) $(registers)"
	row="$row $(yes_if test -e "$dev/gd25/unique_id")"
	row="$row $(yes_if test -z "$(grep 'suspend (' log)")"
	row="$row $(yes_if locks_without_storing)"
	chip "part=$part" time_pct=1 properties=gigadevice,qpi
	row="$row $(yes_if grep -q '^flags.*qpi' "$sim/state")"
	expect_eq "$row" "$(manual_rows | grep "^$part ")"
}

fits_16_kib() {
	bind gd25 spi-nor-gd25
	bytes=$(kept <trace)
	echo "$part: $bytes bytes"
	# The bounce buffer alone takes 4 KiB.
	[ "$bytes" -gt 4096 ] || fail "the trace misses allocations"
	[ "$bytes" -le 16384 ] || fail "$bytes bytes"
}

check "the driver's devicetree table" agrees "$(all_parts)" "$(in_of_aliases)"
check "the driver's SPI table" agrees "$(all_parts)" "$(in_spi_aliases)"
check "the binding's compatibles" agrees "$(all_parts)" "$(in_binding)"
check "the binding's select pattern" agrees "$(all_parts)" "$(in_binding_select)"
check "IDS in gd25-handover" agrees "$(cut -d ' ' -f 2 $TABLE)" "$(setting IDS)"
check "BOOT_IDS in gd25-handover" agrees "$(head -n 5 $TABLE | cut -d ' ' -f 2)" \
	"$(setting BOOT_IDS)"
check "ASKING in gd25-handover" agrees "$(later_parts)" "$(in_handover_names)"
check "PARTS in guest-helpers.sh" agrees "$(all_parts | head -n 5)" "$PARTS"
check "fx_parts[] in kunit/helpers/parts.c" agrees "$(all_parts)" "$(in_kunit)"
check "the table in parts.rst" agrees "$(all_parts)" "$(in_manual)"
# shellcheck disable=SC2046
check_parts "the model, and the row in parts.rst" row_is_true $(all_parts)
# shellcheck disable=SC2046
check_parts "16 KiB a chip" fits_16_kib $(all_parts)
