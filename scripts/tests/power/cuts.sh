# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=sh disable=SC2034,SC2154,SC3057
# Power cuts at seeded random instants, while UBIFS or JFFS2 rewrites files.
# kernels: 6.12
# soak: yes
# qemu: --file scripts/tests/helpers/board.sh:lib/board.sh --tool cmp --timeout 900
# qemu: --module ubifs --module jffs2 --module lzo --module zstd --module deflate

# shellcheck source=scripts/tests/helpers/board.sh
. /lib/board.sh

# For each part and file system
CUTS=$((${SOAK:-0} ? 100 * ${SOAK:-0} : 10))
FILES=12
COLD_FILES=20
MAX_FILE=12000

# GNU cmp takes offsets, and is many times quicker than the applet.
cmp() {
	/bin/cmp "$@"
}

# roll LIMIT: set $rolled below it. Subshells reseed $RANDOM, so it cannot repeat a run.
roll() {
	seed=$(((seed * 1103515245 + 12345) % 2147483648))
	rolled=$((seed / 256 % $1))
}

# rewrite NAME: a file counts as synced once fsync has succeeded, power or not.
rewrite() {
	roll $MAX_FILE
	length=$rolled
	roll $((${#TEXT} - MAX_FILE))
	unsynced=$1
	echo "${TEXT:$rolled:$length}" >"synced/$1"
	echo "${TEXT:$rolled:$length}" >"/mnt/$1" && sync "/mnt/$1" /mnt && unsynced=
}

work_until_cut() {
	for _ in $(seq 500); do
		roll $FILES
		rewrite $rolled 2>error || break
	done
	[ -n "$unsynced" ] || fail "no write failed"
	[ -s cutting ] || has_flag off || fail "an error with the power on: $(cat error)"
}

snapshot() {
	dd if="$sim/array" of=snapshot bs=64k skip=$((start / 65536)) count=$((span / 65536)) \
		status=none
}

# Only the chip loses power, and the driver sees a silent bus. The instant is a
# time, so it mostly hits erases. Nothing completes while the snapshot is taken.
cut_chip() {
	roll 300000
	{
		usleep $rolled
		echo yes >cutting
		sim_control stuck_busy
		snapshot
		sim_control power 0
		sim_control stuck_busy 0
	} &
	work_until_cut
	wait $!
	: >cutting
}

# The controller fails too. The instant is within the Nth operation, so mostly a program.
cut_board() {
	roll 200
	sim_control cut_power $((rolled + 1))
	work_until_cut
	snapshot
}

# While the file system recovers from the last cut, if that takes enough operations.
cut_recovery() {
	roll 4
	sim_control cut_power $((rolled + 1))
	if "mount_$fs" 2>error; then
		forget_unsynced 2>error && work_until_cut
	fi
	snapshot
}

# The file that was being written may hold anything, but must be readable.
forget_unsynced() {
	[ -n "$unsynced" ] || return 0
	[ ! -e "/mnt/$unsynced" ] || cat "/mnt/$unsynced" >/dev/null || return
	rm -f "synced/$unsynced"
	unsynced=
}

expect_synced_files() {
	forget_unsynced
	(cd synced && md5sum -- *) >sums
	(cd /mnt && md5sum -c /tmp/sums) >verdicts || fail "$(grep -v OK verdicts)"
}

# excuse START LENGTH: accept what the chip now holds there.
excuse() {
	[ $(($2)) -gt 0 ] || return 0
	[ $(($1 >= start && $1 + $2 <= start + span)) = 1 ] || fail "an operation at $1"
	cmp -s -i $(($1 - start)):$(($1)) -n $(($2)) snapshot "$sim/array" && return
	dd if="$sim/array" of=snapshot bs=$(($2)) count=1 skip=$(($1)) seek=$(($1 - start)) \
		iflag=skip_bytes oflag=seek_bytes conv=notrunc status=none
}

# As a reboot would, and then only the operations in flight may have changed anything.
restore_power() {
	keys=0
	while read -r key first second; do
		case $key in
		flags) [ "$first" = off ] || fail "an error with the power on: $(cat error)" ;;
		nv_status) expect_eq "$nv_status" "$first" ;;
		last_op) last="$first $second" ;;
		suspended_op) suspended="$first $second" ;;
		*) continue ;;
		esac
		keys=$((keys + 1))
	done <"$sim/state"
	expect_eq 4 $keys

	unmount
	sim_control remove_device
	sim_control power 1
	sim_control add_device
	find_mtd
	middle_partition "$span"

	# shellcheck disable=SC2086
	excuse $last
	# shellcheck disable=SC2086
	excuse $suspended
	cmp -i 0:$start -n "$span" snapshot "$sim/array"
}

# One line in torn-$fs for each operation that the last cut tore: its length.
note_torn() {
	before=$torn
	torn=$(sim_stat torn)
	if [ $((torn - before)) = 2 ]; then
		echo $((${suspended#* }))
	fi
	if [ $((torn - before)) != 0 ]; then
		echo $((${last#* }))
	fi
} >>"torn-$fs"

format() {
	set_erase_size 32768
	board "seed=$seed"
	dd if=background of="$sim/array" bs=64k count=$((size / 65536)) status=none
	middle_partition "$span"
	flash_erase -q "$partition" 0 0
	nv_status=$(sim_state nv_status)
	cp "$sim/otp" otp

	rm -rf synced
	mkdir synced
	"mount_$fs"
	# Otherwise the rare cut that tears a log node leaves UBIFS unmountable.
	[ "$fs" != ubifs ] || expect_eq 0 $(($(cat /sys/class/ubi/ubi0/eraseblock_size) % 256))
	# Files that never change leave little room, so garbage collection starts soon.
	for name in $(seq $COLD_FILES); do
		rewrite "cold-$name"
	done
}

clean_up() {
	dmesg | tail -n 100
	echo "This was cut ${cut-0}."
	unmount
}

survives() {
	trap '[ $? = 0 ] || clean_up' EXIT
	: >cutting
	# The simulator takes 32 bits. The default is the largest, so that every run wraps.
	seed=$(((${SEED:-4294967295} + 0x$(echo "$fs $part" | crc32)) % 2147483648))
	torn=0
	format

	for cut in $(seq $CUTS); do
		case $((cut % 5)) in
		1 | 3) cut_chip ;;
		2 | 0) cut_board ;;
		4) cut_recovery ;;
		esac
		restore_power
		note_torn
		[ $((cut % 5)) != 3 ] || continue
		"mount_$fs"
		expect_synced_files
	done

	unmount
	expect_eq "$CUTS 0" "$(sim_stat power_cuts) $(sim_stat violations)"
	cmp -n $start background "$sim/array"
	cmp -i $((start + span)) -n $((size - start - span)) background "$sim/array"
	cmp otp "$sim/otp"
	expect_eq "$nv_status" "$(sim_state nv_status)"
}

tore_both_kinds() {
	pages=$(awk '$1 <= 256' "torn-$fs" | wc -l)
	blocks=$(awk '$1 > 256' "torn-$fs" | wc -l)
	echo "$fs: the cuts tore $pages programs and $blocks erases"
	[ $((pages && blocks)) = 1 ]
}

# run FILE-SYSTEM KIB HALF
run() {
	fs=$1
	span=$(($2 * 1024))
	HALF=$3
	check_half "$CUTS power cuts under $fs" survives
	check "the cuts under $fs tear pages and blocks" tore_both_kinds
}

TEXT=$(head -c 40000 /bin/busybox | tail -c 30000 | gzip | base64 -w0)
# shellcheck disable=SC2046
cat $(yes /bin/busybox | head -n 20) >background
modprobe ubifs
modprobe jffs2
# UBIFS prints pages of errors at each cut. A warning still taints the kernel.
dmesg -n 3

run ubifs 896 0
run jffs2 512 1
