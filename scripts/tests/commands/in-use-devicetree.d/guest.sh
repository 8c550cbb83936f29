# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=sh disable=SC2034,SC2154
# The guest of commands/in-use-devicetree.
# qemu: --file scripts/gd25-handover:bin/gd25-handover --file scripts/gd25-report:bin/gd25-report
# qemu: --file scripts/tests/helpers/drivers.sh:lib/drivers.sh
# qemu: --file scripts/tests/helpers/mtd-users.sh:lib/mtd-users.sh

# shellcheck source=scripts/tests/helpers/drivers.sh
. /lib/drivers.sh
# shellcheck source=scripts/tests/helpers/mtd-users.sh
. /lib/mtd-users.sh

after_check() {
	:
}

users_chip() {
	use "$1"
	node=$(named "$1_data")
	n=${node#/dev/mtd}
}

# These users never go.
after_user() {
	:
}

# This guest has no mtd-utils, and each partition is one block.
cat >/bin/flash_erase <<'EOF'
#!/bin/sh
mtd-do erase <>"$2"
EOF
chmod +x /bin/flash_erase

modprobe spi-nor-gd25
modprobe spi-gd25-sim
check_users spi-nor-gd25 "$(users_on arm)"
