# SPDX-License-Identifier: GPL-2.0

SUMMARY = "Driver for GigaDevice GD25 SPI NOR flash"
LICENSE = "GPL-2.0-only"
LIC_FILES_CHKSUM = "file://COPYING;md5=b234ee4d69f5fce4486a80fdaf4a4263"

def gd25_version(d):
    import re

    header = d.expand('${GD25_TOP}/drivers/mtd/spi-nor/gd25/version.h')
    # Or BitBake would keep the old version in its cache.
    bb.parse.mark_dependency(d, header)
    with open(header) as file:
        return re.search(r'define GD25_VERSION "(.*)"', file.read())[1]

# Expanded at once, which keeps the checkout's path out of the task signatures.
PV := "${@gd25_version(d)}"

inherit module update-rc.d

# The default S is in WORKDIR up to scarthgap, and in UNPACKDIR from whinlatter on.
# In between, a directory of its name is moved from the one to the other.
FILESEXTRAPATHS:prepend := "${GD25_TOP}:"
GD25_FILES = "COPYING Kbuild drivers include scripts/gd25-handover scripts/gd25-report \
              scripts/gd25-handover.init scripts/90-spi-nor-gd25.rules"
SRC_URI = "${@' '.join('file://%s;subdir=${BP}' % f for f in d.getVar('GD25_FILES').split())}"

EXTRA_OEMAKE += "-C ${STAGING_KERNEL_DIR} M=${S}"
MAKE_TARGETS = "modules"

# After modutils.sh, which may load the SPI controller's driver.
INITSCRIPT_NAME = "gd25-handover"
INITSCRIPT_PARAMS = "start 07 S ."

do_install:append() {
    install -D -m 0755 -t ${D}${sbindir} ${S}/scripts/gd25-handover ${S}/scripts/gd25-report
    install -D -m 0644 -t ${D}${nonarch_base_libdir}/udev/rules.d ${S}/scripts/90-spi-nor-gd25.rules
    install -D -m 0755 ${S}/scripts/gd25-handover.init ${D}${INIT_D_DIR}/gd25-handover
}

FILES:${PN} += "${sbindir} ${nonarch_base_libdir}/udev ${INIT_D_DIR}"

python () {
    if bb.utils.to_boolean(d.getVar('GD25_BUILT_IN')):
        raise bb.parse.SkipRecipe("GD25_BUILT_IN puts the driver into the kernel")
}
