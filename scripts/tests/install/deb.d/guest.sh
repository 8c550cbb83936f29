# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=sh disable=SC2154
# The module that DKMS built, and the packaged hand-over command.
# qemu: --file scripts/tests/helpers/drivers.sh:lib/drivers.sh

# shellcheck source=scripts/tests/helpers/drivers.sh
. /lib/drivers.sh

writes() {
	stock_chip "part=$part"
	expect_output "^$spi: spi-nor-gd25$" gd25-handover
	find_mtd
	random_file image 0x11000
	flashcp image "$mtd"
	expect_data image 0
}

check_parts "the packaged module writes and verifies" writes
