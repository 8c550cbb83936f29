# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=sh disable=SC2034
# Helpers that every guest script starts with.

# shellcheck source=scripts/tests/check.sh
. /lib/check.sh

# The first five parts, which the tests always cover. all_parts has the rest too.
PARTS="gd25q256e gd25lq255e gd25lq64e gd25lb32e gd25ve16c"
SIMS=/sys/kernel/debug/gd25-sim
PARAMETERS=/sys/module/spi_nor_gd25/parameters

# For check_half. Most tests run on both series of stock kernels.
HALF=0
[ "${KERNEL-}" != 6.1 ] || HALF=1

# The kernel log keeps a line whole. stty first waits for earlier output.
report() {
	stty onlcr </dev/console
	echo "<2>gd25-test: $*" >/dev/kmsg
}

delete_chips() {
	for sim in "$SIMS"/[0-9]*; do
		[ ! -d "$sim" ] || echo "${sim##*/}" >"$SIMS/delete"
	done
}

after_check() {
	delete_chips
}

# all_parts: print the names in the driver's table.
all_parts() {
	[ -d /sys/module/spi_nor_gd25 ] || modprobe spi-nor-gd25
	cut -d ' ' -f 1 /sys/kernel/debug/spi-nor-gd25/parts
}

# except [WORD...]: drop those lines.
except() {
	grep -Evx "$(echo "$*" | tr ' ' '|')"
}

# later_parts [EXCEPTION...]: print those that are not in $PARTS.
later_parts() {
	all_parts | except "$PARTS" "$@"
}

# sample KEY WORD...: print one of the words, or in a soak all of them. Which one
# depends on the key, the kernel and $SEED, so that the cases between them try most.
sample() {
	sample_sum=0x$(echo "$1 $KERNEL ${SEED-}" | md5sum | cut -c -7)
	shift
	if [ -n "${SOAK-}" ]; then
		echo "$@"
	else
		shift $((sample_sum % $#))
		echo "$1"
	fi
}

# check_parts NAME FUNCTION [PART...]: one case a part, named in $part.
check_parts() {
	parts_name=$1
	parts_function=$2
	shift 2
	# shellcheck disable=SC2048
	for part in ${*:-$PARTS}; do
		check "$parts_name: $part" "$parts_function"
	done
}

# check_all NAME FUNCTION [EXCEPTION...]: likewise for $PARTS and a sample of the rest.
check_all() {
	all_name=$1
	all_function=$2
	shift 2
	all_first=$(echo "$PARTS" | tr ' ' '\n' | except "$@")
	all_later=$(later_parts "$@")
	# shellcheck disable=SC2046,SC2086
	check_parts "$all_name" "$all_function" $all_first $(sample "$all_name" $all_later)
}

# check_half NAME FUNCTION [EXCEPTION...]: likewise, for a case that runs twice. Each
# run takes every other one of $PARTS, as $HALF says. A soak takes all.
check_half() {
	half_name=$1
	half_function=$2
	shift 2
	half_later=$(later_parts "$@")
	half_parts=
	half_index=$((HALF + ${#half_function} + ${SEED:-0}))
	for part in $(echo "$PARTS" | tr ' ' '\n' | except "$@"); do
		half_index=$((half_index + 1))
		if [ -n "${SOAK-}" ] || [ $((half_index % 2)) = 0 ]; then
			half_parts="$half_parts $part"
		fi
	done
	# shellcheck disable=SC2046,SC2086
	check_parts "$half_name" "$half_function" $half_parts $(sample "$half_name" $half_later)
}

# check_sample NAME FUNCTION: likewise for a sample of $PARTS, and one of the rest.
check_sample() {
	sample_later=$(later_parts)
	# shellcheck disable=SC2046,SC2086
	check_parts "$1" "$2" $(sample "$1" $PARTS) $(sample "$1" $sample_later)
}

# chip OPTION...: make a simulated chip, which lasts until the case ends. Sets
# $sim (its debugfs directory) and what find_mtd sets. In a test the chip is untidy,
# in a way that follows from the case and $SEED, unless an option says untidy=0.
chip() {
	if [ ! -d "$SIMS" ]; then
		modprobe spi-nor-gd25
		modprobe spi-gd25-sim
	fi
	chip_number=0
	while [ -d "$SIMS/$chip_number" ]; do
		chip_number=$((chip_number + 1))
	done
	sim=$SIMS/$chip_number
	chip_seed=$(((${SEED:-0} + ${#check_name} * 16 + chip_number) % 2147483647 + 1))
	echo "${UNTIDY:+untidy=1 seed=$chip_seed }$*" >"$SIMS/new" || return
	find_mtd
}

# Set $spi (spi0.0), $dev (its sysfs directory), $mtd (/dev/mtd0) and $size for
# the chip in $sim. The last two are empty if no driver took it.
find_mtd() {
	read -r spi <"$sim/device" || :
	dev=/sys/bus/spi/devices/$spi
	mtd='' size=''
	for mtd_dir in "$dev"/mtd/mtd*[0-9]; do
		[ -d "$mtd_dir" ] || continue
		mtd=/dev/${mtd_dir##*/}
		read -r size <"$mtd_dir/size"
		break
	done
}

# put FILE VALUE: as a command, so that expect_error can see the errno.
put() {
	echo "$2" >"$1"
}

# set_erase_size BYTES: for the chips that are bound from now on.
set_erase_size() {
	modprobe spi-nor-gd25
	put "$PARAMETERS/erase_size" "$1"
}

sim_control() {
	echo "$*" >"$sim/control"
}

# sim_state KEY, sim_stat KEY: the chip's true state, and its counters. Both fail
# for an unknown key.
sim_state() {
	awk -v key="$1" 'sub("^" key " ", "") { print; found = 1 } END { exit !found }' "$sim/state"
}

# An opcode is listed only once it has been sent.
sim_stat() {
	awk -v key="$1" '
		$1 == key { n = $2 }
		END {
			if (n == "" && key !~ /^op_[0-9a-f][0-9a-f]$/)
				exit 1
			print n ? n : 0
		}' "$sim/stats"
}

# slice FILE OFFSET LENGTH: both in bytes, and multiples of 256.
slice() {
	# The largest block that divides both, up to 64 KiB, takes the fewest system calls.
	slice_bs=$(($2 | $3 | 65536))
	slice_bs=$((slice_bs & -slice_bs))
	dd if="$1" bs=$slice_bs skip=$(($2 / slice_bs)) count=$(($3 / slice_bs)) 2>/dev/null
}

# random_file FILE LENGTH
random_file() {
	head -c $(($2)) /dev/urandom >"$1"
}

# preload FILE OFFSET: straight into the chip.
preload() {
	dd if="$1" of="$sim/array" bs=64k seek=$(($2)) oflag=seek_bytes conv=notrunc status=none
}

# expect_data FILE OFFSET: the chip itself holds FILE there.
expect_data() {
	[ -s "$1" ] || fail "$1 is empty"
	slice "$sim/array" "$2" "$(wc -c <"$1")" | cmp - "$1" || fail "$1 is not at $2"
}

# expect_erased OFFSET LENGTH
expect_erased() {
	slice "$sim/array" $(($1 + $2 - 256)) 256 >erased
	[ -s erased ] || fail "the chip has no $2 bytes at $1"
	slice "$sim/array" "$1" "$2" >erased
	tr -d '\377' <erased >unerased
	[ ! -s unerased ] || fail "$2 bytes at $1 are not erased"
}

# expect_log PATTERN: the kernel logged it since the last call.
expect_log() {
	expect_output "$1" dmesg -c
}

# expect_no_mtd: the chip is there, and no driver has made an MTD of it.
expect_no_mtd() {
	[ -e "$dev/modalias" ] || fail "there is no SPI device"
	expect_silent find "$dev/" -name 'mtd*'
}

# confirm COMMAND...: for the tools that ask before a change that is for ever.
confirm() {
	"$@" <<-EOF
		yes
	EOF
}
