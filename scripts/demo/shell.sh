# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=sh disable=SC2154
# What "make shell" runs in the guest.
# qemu: --append loglevel=3 --tool flashrom --module ubifs --module jffs2

if ! all_parts | grep -qxF "$PART"; then
	echo "PART must be one of: $(all_parts | xargs)"
	dmesg -n 1
	exit 1
fi

chip "part=$PART"
cat <<EOF

A simulated $PART is $mtd. The mtd-utils and flashrom are here.
  the driver:     $dev/gd25
  the simulator:  $sim
Leave with "exit".

EOF
setsid cttyhack sh || :
dmesg -n 1
