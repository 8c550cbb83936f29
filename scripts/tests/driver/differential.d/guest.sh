# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=sh disable=SC2154
# The guest of driver/differential. The ARM kernel has 64 KiB sectors, and the others 4 KiB.
# qemu: --file scripts/tests/helpers/drivers.sh:lib/drivers.sh

# shellcheck source=scripts/tests/helpers/drivers.sh
. /lib/drivers.sh

if [ -n "${SOAK-}" ]; then
	BOOTS=12 CALLS=120
else
	BOOTS=1 CALLS=60
fi

# compare STOCK_SIM OUR_SIM PART [WORD...]
compare() {
	stock_sim=$1 our_sim=$2
	shift 2
	mtd-diff "$stock_sim" "$our_sim" "${SEED-} $KERNEL $*" $BOOTS $CALLS "$@"
}

# on_board PART [single|quad] [no-wp] [wrsr2] [chip-erase]
on_board() {
	options="part=$1 modalias=spi-nor driver=none time_pct=1"
	case $* in *quad*) ;; *) options="$options tx_lanes=1 rx_lanes=1" ;; esac
	case $* in *no-wp*) options="$options properties=no-wp" ;; esac
	case $* in *wrsr2*) options="$options wrsr2=1" ;; esac

	# The stock driver polls without a pause, so its controller sleeps for it.
	chip "$options" op_us=500 op_sleeps=1
	first=$sim

	# However untidy the other chip is, the results must be the same.
	chip "$options" untidy=1 "seed=$((0x$(echo "${SEED-} $*" | md5sum | cut -c -7)))"
	compare "$first" "$sim" "$@"
}

check_board() {
	check "$KERNEL: $*" on_board "$@"
}

# from_devicetree NAME: of a pair in board.dtsi
from_devicetree() {
	use "$1_stock"
	first=$sim
	use "$1_ours"
	compare "$first" "$sim" gd25lq64e
}

stock_parts() {
	if [ "$KERNEL" = 6.1 ]; then
		all_parts | except gd25lq255e gd25ve16c
	else
		all_parts
	fi
}

# The chips from the devicetree cannot be deleted.
after_check() {
	for sim in "$SIMS"/[0-9]*; do
		[ -d "$sim" ] || continue
		find_mtd
		[ -e "$dev/of_node" ] || put "$SIMS/delete" "${sim##*/}"
	done
}

modprobe spi-nor-gd25
modprobe spi-gd25-sim

# Each bind lists its partitions. Warnings and violations still reach the console.
dmesg -n 5

# Between them these show every allowed difference, whatever the seed.
case $KERNEL in
6.1)
	check_board gd25ve16c
	check_board gd25q16c no-wp chip-erase
	check_board gd25q32c
	;;
6.12)
	check_board gd25ve16c quad
	check_board gd25lb32e quad
	check_board gd25q16b quad
	check_board gd25q16e quad
	check_board gd25q32e quad
	;;
arm)
	check "$KERNEL: partitions from a devicetree" from_devicetree new
	;;
esac

if [ -z "${SOAK-}" ]; then
	# shellcheck disable=SC2046
	check_board "$(sample part $(stock_parts))" "$(sample lines single quad)"
elif [ "$KERNEL" = arm ]; then
	check "$KERNEL: partitions directly under the flash node" from_devicetree old
	for part in $(stock_parts); do
		check_board "$part" "$(SOAK='' sample "$part" single quad)"
	done
else
	for part in $(stock_parts); do
		check_board "$part" quad
		check_board "$part" "$(SOAK='' sample "$part" single no-wp)" chip-erase
	done
	check_board gd25q256e wrsr2
fi
