# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# Shared by the scripts that run on the host.

top=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
cache=${XDG_CACHE_HOME:-$HOME/.cache}/spi-nor-gd25
export top cache

# The kernel builds here are unrelated to any make that called us.
unset MAKEFLAGS MFLAGS MAKELEVEL MAKEOVERRIDES ARCH CROSS_COMPILE KDIR
export LC_ALL=C PATH=$PATH:/usr/sbin:/sbin

say() {
	echo "$*" >&2
}

die() {
	say "${0##*/}: $*"
	exit 1
}

# cached DIR COMMAND...: fill DIR by running COMMAND in it, once, however many
# checkouts ask at the same time.
cached() {
	local dir=$1

	shift
	[ ! -e "$dir/.done" ] || return 0
	mkdir -p "$dir"
	(
		flock 9
		[ ! -e "$dir/.done" ] || exit 0
		cd "$dir" || exit
		"$@" >&2
		touch .done
	) 9>"$dir.lock"
}

# toolchain KERNEL: print the make variables that select its architecture.
toolchain() {
	case $1 in
	arm) echo ARCH=arm CROSS_COMPILE=arm-linux-gnueabihf- ;;
	arm64) echo ARCH=arm64 CROSS_COMPILE=aarch64-linux-gnu- ;;
	mips) echo ARCH=mips CROSS_COMPILE=mips-linux-gnu- ;;
	*) echo ARCH=x86_64 CROSS_COMPILE= ;;
	esac
}

# If ccache is installed, a fresh checkout compiles only what has changed. It goes by
# a file's path too, so build in the same directory each time.
use_ccache() {
	export PATH=/usr/lib/ccache:$PATH CCACHE_DIR=$cache/ccache CCACHE_DEPEND=1 CCACHE_MAXSIZE=1G
}

# Print every file that kbuild may read, relative to the checkout.
kbuild_sources() {
	(cd "$top" && find Kbuild drivers include kunit scripts -type f \
		\( -name '*.[ch]' -o -name Kbuild -o -name Makefile \) ! -name '*.mod.c' | sort)
}

# link_sources DIR: kbuild writes beside the sources, so each kernel gets a
# tree of links to build in.
link_sources() {
	local file

	mkdir -p "$1"
	find "$1" -xtype l -delete
	for file in $(kbuild_sources); do
		[ "$1/$file" -ef "$top/$file" ] && continue
		mkdir -p "$(dirname "$1/$file")"
		ln -sfr "$top/$file" "$1/$file"
	done
}

# project_files PATHSPEC...: the checkout's own files, new ones included.
project_files() {
	git -C "$top" ls-files --cached --others --exclude-standard -- "$@" | sort -u
}
