# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# Usage: dpkg.sh WORK KERNEL
#
# Install WORK/package.deb for KERNEL, copy the results to WORK, and remove it.
# Needs a mount namespace of its own. dpkg and DKMS run in a throw-away root that
# borrows the host's programs and cannot change the host's files.
set -euo pipefail
# shellcheck source=scripts/tests/check.sh
. scripts/tests/check.sh

work=$1
kernel=$2
release=$(ls "$kernel/lib/modules")
modules=/usr/lib/modules/$release
root=$work/root
version=$(sed -n 's/.*GD25_VERSION "\(.*\)"/\1/p' drivers/mtd/spi-nor/gd25/version.h)

# layer DIRECTORY SUBDIRECTORY...: a private, writable view of DIRECTORY. A user
# namespace can write only to directories that it owns, so those come first.
layer() {
	local upper=$root/.upper$1 dir

	mkdir -p "$upper" "$root/.work$1" "$root$1"
	for dir in "${@:2}"; do
		mkdir -p "$upper/$dir"
	done
	mount -t overlay none -o "lowerdir=$1,upperdir=$upper,workdir=$root/.work$1" "$root$1"
}

make_root() {
	local dir

	mkdir "$root"
	mount -t tmpfs none "$root"
	layer /usr lib/modules lib/udev/rules.d sbin
	layer /etc
	layer "$kernel"
	for dir in /etc/dkms /usr/lib/modules /usr/share/doc /usr/src; do
		mount -t tmpfs none "$root$dir"
	done
	mkdir -p "$root"/{boot,dev,proc,tmp,var/{cache/debconf,lib/dkms,lib/dpkg,log}}
	mkdir "$root$modules"
	mount --rbind /dev "$root/dev"
	mount --rbind /proc "$root/proc"
	ln -s usr/{bin,lib,lib64,sbin} "$root"

	cp "$kernel/lib/modules/$release"/modules.{builtin,builtin.modinfo,order} "$root$modules"
	ln -s "$kernel/build" "$root$modules/build"
	dpkg -s dkms >"$root/var/lib/dpkg/status"
	cp "$work/package.deb" "$root"
}

inside() {
	env -u TMPDIR chroot "$root" "$@"
}

expect_installed() {
	expect_output "^spi-nor-gd25/$version, $release.*: installed" inside dkms status
}

installs() {
	inside dpkg -i /package.deb || fail "$(cat "$root"/var/lib/dkms/*/*/build/make.log)"
	expect_installed
	expect_eq "$version" "$(modinfo -F version "$root$modules/updates/dkms/spi-nor-gd25.ko")"
	inside dkms mktarball "spi-nor-gd25/$version" -k "$release" --binaries-only \
		--archive /tmp/binaries.tar.gz
	expect_output spi-nor-gd25.ko cat "$root$modules/modules.dep"
	expect_output ^Usage inside gd25-report --help
	cmp scripts/90-spi-nor-gd25.rules "$root/usr/lib/udev/rules.d/90-spi-nor-gd25.rules"
	cp "$root$modules/updates/dkms/spi-nor-gd25.ko" "$root/usr/sbin/gd25-handover" "$work"
}

leftovers() {
	find "$root"/{usr/lib/modules,usr/lib/udev,usr/sbin,usr/src,var/lib/dkms} -name '*gd25*'
}

removes() {
	expect_output gd25 leftovers
	inside dpkg --purge spi-nor-gd25-dkms
	expect_silent leftovers
}

adds_checkout() {
	mkdir "$root/checkout"
	cp -r dkms.conf Kbuild drivers include "$root/checkout"
	inside dkms add /checkout
	expect_eq "spi-nor-gd25/$version: added" "$(inside dkms status spi-nor-gd25)"
	inside dkms remove "spi-nor-gd25/$version" --all
	rm -r "$root/usr/src/spi-nor-gd25-$version"
}

loads_binaries() {
	# DKMS 3.0.10 ends this with a failure whenever there is no source.
	inside dkms ldtarball /tmp/binaries.tar.gz || :
	inside dkms install "spi-nor-gd25/$version" -k "$release"
	expect_installed
}

make_root
check "dpkg installs it and DKMS builds it" installs
check "dpkg removes all of it" removes
check "dkms add takes a checkout, with its version" adds_checkout
check "so does dkms ldtarball, without the source" loads_binaries
