# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# Shared by the host tests of devicetrees and packaging.

# shellcheck source=scripts/lib.sh
. scripts/lib.sh
# shellcheck source=scripts/tests/check.sh
. scripts/tests/check.sh

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
source=$(scripts/kernel/get source)

# compile_dts FILE DTB [DTC OPTION...]: a warning is an error.
compile_dts() {
	cpp -nostdinc -undef -x assembler-with-cpp -I "$source/include" -I dts-examples \
		-I scripts/tests/board "$1" |
		dtc -@ -o "$2" "${@:3}" 2>"$work/dtc.log" || fail "$(cat "$work/dtc.log")"
	expect_eq "" "$(cat "$work/dtc.log")"
}

# virt_dtb DTB FILE...: QEMU's ARM board, with the nodes in each FILE added.
virt_dtb() {
	qemu-system-arm -M "virt,highmem=off,dumpdtb=$work/virt.dtb" -m 512 -nodefaults \
		-nic none -display none 2>/dev/null
	{
		dtc -q -O dts "$work/virt.dtb"
		cat "${@:2}"
	} >"$work/virt.dts"
	compile_dts "$work/virt.dts" "$1" -q
}
