# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=sh
# Usage: variable-erase.sh KERNEL_TREE
#
# A stand-in for OpenWrt's CONFIG_MTD_SPI_NOR_USE_VARIABLE_ERASE, for the chips
# whose node has "test,variable-erase": the scan gives them erase regions, 64 KiB
# in erasesize and 4 KiB in a new erasesize_minor, by which partitions are judged.
set -e
cd "$1"

# edit FILE SCRIPT: sed replaces the file, so a hard link to it stays as it was.
edit() {
	before=$(cksum <"$1")
	sed -i "$2" "$1"
	[ "$(cksum <"$1")" != "$before" ] && return
	echo "$1 has no place for: $2" >&2
	exit 1
}

asked='of_property_read_bool(nor->dev->of_node, "test,variable-erase")'
edit include/linux/mtd/mtd.h 's/^\tuint32_t erasesize;$/&\n\tuint32_t erasesize_minor;/'
edit drivers/mtd/spi-nor/core.c \
	"/^static bool spi_nor_has_uniform_erase/,/^}/ s/return /&!$asked \&\& /"
edit drivers/mtd/spi-nor/core.c \
	"s/^\tmtd->erasesize = erase->size;/&\n\tmtd->erasesize_minor = $asked ? 4096 : 0;/"
edit drivers/mtd/mtdpart.c \
	's/\(wr_alignment =\) \(child->erasesize\)/\1 master->erasesize_minor ?: \2/'
