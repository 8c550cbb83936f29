# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# Shared by the host tests of devicetrees and kernel trees.

# shellcheck source=scripts/tests/host.sh
. "$(dirname "${BASH_SOURCE[0]}")/../host.sh"

source=$(scripts/harness/get-kernel source)

# compile_dts FILE DTB [DTC OPTION...]: a warning is an error.
compile_dts() {
	cpp -nostdinc -undef -x assembler-with-cpp -I "$source/include" -I dts-examples \
		-I scripts/tests/helpers -I "$source/arch/arm/boot/dts" "$1" |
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

# ast2600_dtb DTB FILE...: likewise for QEMU's AST2600 board, where &fmc and
# &spi1 each have a chip.
ast2600_dtb() {
	cat scripts/tests/helpers/ast2600.dts "${@:2}" >"$scratch/ast2600.dts"
	compile_dts "$scratch/ast2600.dts" "$1" -q
}

# arm_program SOURCE PROGRAM: against the kernel's own small C library.
arm_program() {
	local arm

	arm=$(scripts/harness/get-kernel arm)
	# The unexported headers expect these two, but need nothing from them.
	mkdir -p "$scratch/linux"
	touch "$scratch"/linux/compiler{,_types}.h
	arm-linux-gnueabihf-gcc -Os -static -nostdlib -D__EXPORTED_HEADERS__ -D__user= -D__force= \
		-I "$arm/build/arch/arm/include/generated/uapi" -I "$source/arch/arm/include/uapi" \
		-I "$source/include/uapi" -I "$scratch" \
		-include "$source/tools/include/nolibc/nolibc.h" "$1" -lgcc -o "$2"
}

# arm_modules: build the test's own modules into $modules.
arm_modules() {
	local arm

	arm=$(scripts/harness/get-kernel arm)
	modules=$top/build/modules-${own##*/}
	rm -rf "$modules"
	mkdir -p "$top/build"
	cp -r "$own/modules" "$modules"
	use_ccache
	# shellcheck disable=SC2046
	make -s -C "$arm/build" M="$modules" $(toolchain arm) W=1 KCFLAGS="-Werror -I$top/include" \
		KBUILD_EXTRA_SYMBOLS="$(scripts/harness/build-modules arm)/Module.symvers" modules
}

# With package lists of its own, so that the host gains no architecture.
fetch_arm_mtd_utils() {
	local apt=(apt-get -qq -o APT::Architecture=armhf -o APT::Architectures=armhf
		-o "Dir::State::Lists=$scratch/lists" -o "Dir::Cache=$scratch/cache")

	mkdir -p "$scratch/lists/partial" "$scratch/cache"
	"${apt[@]}" update
	"${apt[@]}" download mtd-utils
	dpkg -x mtd-utils_*_armhf.deb .
	rm mtd-utils_*_armhf.deb
}

# arm_mtd_utils PROGRAM...: sets $tools to the options that give a guest those.
arm_mtd_utils() {
	local tool

	cached "$cache/arm-mtd-utils" fetch_arm_mtd_utils
	tools=()
	for tool; do
		tools+=(--file "$cache/arm-mtd-utils/usr/sbin/$tool:bin/$tool")
	done
}
