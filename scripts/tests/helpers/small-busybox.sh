# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=sh
# Guest helpers that stand in for a small BusyBox, such as Yocto's. They need
# "--tool dash": Debian's BusyBox shell runs its own applets whatever PATH says.

SMALL_APPLETS="awk cat cmp dmesg find grep id ls mkdir mktemp modprobe od printf readlink rm rmdir
	sed sleep sort tail tr uname wc"

# small_applet NAME CODE: CODE runs first, and may change the arguments or exit.
small_applet() {
	rm -f "/small/$1"
	printf '#!/bin/dash\n%s\nexec /bin/busybox %s "$@"\n' "$2" "$1" >"/small/$1"
	chmod +x "/small/$1"
}

# shellcheck disable=SC2016 # code for the applets
small_busybox() {
	rm -rf /small
	mkdir /small
	for applet in $SMALL_APPLETS flash_erase; do
		ln -s "/bin/$applet" /small
	done
	small_applet head 'case "$*" in *-c*) exit 1 ;; esac'
	small_applet dd 'case "$*" in *conv=* | *flag=* | *[io]bs=* | *status=*) exit 1 ;; esac'
}

# small SCRIPT ARGUMENT...: run it with nothing but those. It looks in sbin too.
small() {
	ln -sfn /small /sbin
	ln -sfn /small /usr/sbin
	small_status=0
	small_script=/bin/$1
	shift
	PATH=/small /bin/dash "$small_script" "$@" || small_status=$?
	ln -sfn /bin /sbin
	ln -sfn /bin /usr/sbin
	return "$small_status"
}
