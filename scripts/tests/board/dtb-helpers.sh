# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# Shared by the host tests of devicetrees and kernel trees.

# shellcheck source=scripts/tests/host.sh
. "$(dirname "${BASH_SOURCE[0]}")/../host.sh"

source=$(scripts/harness/get-kernel source)

# compile_dts FILE DTB [DTC OPTION...]: a warning is an error.
compile_dts() {
	cpp -nostdinc -undef -x assembler-with-cpp -I "$source/include" -I dts-examples \
		-I scripts/tests/board "$1" |
		expect_silent dtc -@ -o "$2" "${@:3}"
}

# virt_dtb DTB FILE...: QEMU's ARM board, with the nodes in each FILE added.
virt_dtb() {
	qemu-system-arm -M "virt,highmem=off,dumpdtb=$scratch/virt.dtb" -m 512 -nodefaults \
		-nic none -display none 2>/dev/null
	{
		dtc -q -O dts "$scratch/virt.dtb"
		cat "${@:2}"
	} >"$scratch/virt.dts"
	compile_dts "$scratch/virt.dts" "$1" -q
}
