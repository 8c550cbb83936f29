# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=sh disable=SC2154
# One table of the users that a flash can have, for gd25-handover and gd25-report.
#
# A guest provides two functions. users_chip makes or finds the chip, and sets $n
# to the number of the user's partition. The next partition is idle, and "spare".
# after_user runs once the user has gone.

# KERNEL     6.1, 6.12 or both. A soak takes both for either. Only arm has a devicetree.
# SPARE      Whether gd25-report takes the idle partition meanwhile. It cannot
#            if the user shows only in the reference count of the driver. That is
#            slow, so only a soak tries each "yes" of a single stock kernel.
# USER       The function that starts it, and its argument if there is a colon
# REFUSAL    What both scripts must say. N stands for the MTD's number.
users_table() {
	cat <<-'EOF'
	both  yes  open:mtdN                      mtdN is open
	6.1   yes  open:mtdNro                    mtdN is open
	6.12  yes  open:mtdblockN                 mtdN is open
	6.1   yes  open_by_another_name           mtdN is open
	6.1   no   open_whole_chip                mtd0 is open
	both  yes  mounted                        mtdN is mounted
	6.12  yes  mounted_and_open               mtdN is mounted
	6.12  yes  lazily_unmounted               mtdN is mounted
	6.1   yes  mapped                         mtdN is mounted
	both  yes  ubi                            mtdN is attached to UBI
	6.1   yes  loop                           mtdN is under loop0
	6.12  yes  loop_without_node              mtdN is under loop0
	6.1   yes  device_mapper                  mtdN is under dm-0
	6.12  yes  swap                           mtdN is swap space
	6.1   yes  ftl                            mtdN is under ftla
	6.12  yes  open_ftl                       mtdN is under ftla
	6.1   yes  mtdoops:N                      mtdN holds the kernel's crash log
	6.12  yes  mtdoops:0xN                    mtdN holds the kernel's crash log
	6.12  yes  mtdoops:data                   mtdN holds the kernel's crash log
	6.12  yes  pstore:N                       mtdN holds the kernel's crash log
	6.1   yes  pstore:data                    mtdN holds the kernel's crash log
	6.12  yes  pstore:31:N                    mtdN holds the kernel's crash log
	6.1   no   pstore_on_disk:/dev/mtdblockN  mtdN holds the kernel's crash log
	both  no   hidden                         the kernel is using an MTD
	6.12  no   hidden_beside_mtdoops          the kernel is using an MTD
	6.1   no   hidden_beside_open             the kernel is using an MTD
	arm   yes  declared:root_disk             mtdN is the root disk
	arm   yes  declared:concat                mtdN is part of an mtd-concat
	EOF
}

# at_end COMMAND: it stops the user, before the commands that were given earlier.
at_end() {
	stop_user="$1; $stop_user"
}

user_open() {
	exec 3<"/dev/$1"
	at_end 'exec 3<&-'
}

user_open_by_another_name() {
	mknod /dev/alias c 90 $((n * 2))
	at_end 'rm /dev/alias'
	user_open alias
}

user_open_whole_chip() {
	user_open mtd0
}

user_mounted() {
	mount -t jffs2 mtd:data /mnt
	at_end 'umount /mnt'
}

user_mounted_and_open() {
	user_mounted
	user_open "mtd${n}ro"
}

user_lazily_unmounted() {
	mount -t jffs2 mtd:data /mnt
	exec 3>/mnt/file
	at_end 'exec 3>&-'
	umount -l /mnt
}

# mount_read_only FILE: JFFS2 then has no thread that would give it away.
mount_read_only() {
	mount -t jffs2 mtd:data /mnt
	cp "$1" /mnt
	umount /mnt
	mount -r -t jffs2 mtd:data /mnt
}

user_mapped() {
	mount_read_only /bin/dash
	# The program waits for ever to open the pipe.
	mkfifo pipe
	/mnt/dash pipe &
	at_end "kill $!; wait; rm pipe"
	sleep 1
	umount -l /mnt
}

user_ubi() {
	ubiattach -m "$n" >/dev/null
	at_end "ubidetach -m $n"
}

user_loop() {
	mknod disk b 31 "$n"
	losetup /dev/loop0 disk
	at_end 'losetup -d /dev/loop0; rm disk'
}

user_loop_without_node() {
	mkdir initramfs
	mknod "initramfs/mtdblock$n" b 31 "$n"
	losetup /dev/loop0 "initramfs/mtdblock$n"
	at_end 'losetup -d /dev/loop0'
	rm -r initramfs
}

user_device_mapper() {
	dmsetup --noudevsync create root --readonly --table "0 64 linear /dev/mtdblock$n 0"
	at_end 'dmsetup --noudevsync remove root'
}

user_swap() {
	mkswap "/dev/mtdblock$n" 64 >/dev/null
	swapon "/dev/mtdblock$n"
	at_end "swapoff /dev/mtdblock$n"
}

user_ftl() {
	ftl_format -q "/dev/mtd$n"
	modprobe ftl
	at_end 'rmmod ftl'
}

user_open_ftl() {
	user_ftl
	user_open ftla
}

user_mtdoops() {
	dmesg -c >/dev/null
	modprobe mtdoops "mtddev=$1"
	at_end 'rmmod mtdoops'
	expect_log "mtdoops: Attached"
}

# The stock kernels lack mtdpstore, which goes by this same parameter.
user_pstore() {
	modprobe pstore_blk "blkdev=$1" ${2:+"$2"}
	at_end 'rmmod pstore_blk'
}

user_pstore_on_disk() {
	dmesg -c >/dev/null
	user_pstore "$1" best_effort=y
	expect_log "pstore_blk: attached"
}

# Nothing in /proc or /sys tells which MTD this file is on.
user_hidden() {
	mount_read_only /etc/passwd
	exec 4</mnt/passwd
	at_end 'exec 4<&-'
	umount -l /mnt
}

# A user that can be seen, on another chip, must not be taken for the hidden one.
other_chip() {
	other=$(
		stock_chip part=gd25lb32e "driver=$driver"
		echo "${mtd#/dev/mtd}"
	)
}

user_hidden_beside_mtdoops() {
	other_chip
	user_mtdoops "$other"
	user_hidden
}

user_hidden_beside_open() {
	other_chip
	user_open "mtd$other"
	user_hidden
}

# The devicetree has said it all.
user_declared() {
	:
}

# hand_over: move the chip to the driver that does not have it.
hand_over() {
	if [ "$driver" = spi-nor ]; then
		gd25-handover "$spi"
	else
		gd25-handover --back "$spi"
	fi
}

# Unbinding the chip gives its link to the driver a new inode.
binding() {
	ls -id "$dev/driver"
}

# scratch NUMBER: the first block of that MTD.
scratch() {
	read -r block <"/sys/class/mtd/mtd$1/erasesize"
	gd25-report --scratch "mtd$1" 0 "$block"
}

# refused_by_both USER REFUSAL SPARE
refused_by_both() {
	stop_user=:
	trap 'eval "$stop_user"' EXIT
	users_chip "${1#*:}"
	expect_driver "$driver"
	refusal=$(echo "$2" | sed "s/N/$n/")
	"user_${1%%:*}" "$(echo "${1#*:}" | sed "s/N/$n/")"
	# The user's own first writes must be over before any are counted.
	sleep 2
	sim_control clear_stats

	bound=$(binding)
	expect_error "refused: $refusal" hand_over
	expect_eq "$bound" "$(binding)"
	expect_error "is in use: $refusal" scratch "$n"
	expect_eq "0 0 0" "$(sim_stat op_06) $(sim_stat programs) $(sim_stat erases)"

	if [ "$3" = yes ]; then
		expect_output "^restore: ok" scratch $((n + 1))
	elif [ "$3" = no ]; then
		expect_error "is in use" scratch $((n + 1))
		expect_eq 0 "$(sim_stat op_06)"
	fi

	trap - EXIT
	eval "$stop_user"
	after_user
}

# users_on PATTERN: print the rows whose kernel matches.
users_on() {
	users_table | grep -E "^($1) "
}

# check_users DRIVER ROWS: one case for each.
check_users() {
	driver=$1
	expect_some "$2"
	echo "$2" >rows
	while read -r runs_on spare user refusal <&5; do
		case ${SOAK:+soak}:$runs_on:$spare in
		:6.*:yes) spare=untried ;;
		esac
		check "both scripts refuse, under $driver: $user" \
			refused_by_both "$user" "$refusal" "$spare" 5<&-
	done 5<rows
}
