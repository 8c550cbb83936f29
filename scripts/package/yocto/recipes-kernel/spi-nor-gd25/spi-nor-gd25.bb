# SPDX-License-Identifier: GPL-2.0

SUMMARY = "Driver for GigaDevice GD25 SPI NOR flash"
LICENSE = "GPL-2.0-only"
LIC_FILES_CHKSUM = "file://COPYING;md5=b234ee4d69f5fce4486a80fdaf4a4263"

inherit module

FILESEXTRAPATHS:prepend := "${GD25_TOP}:"
SRC_URI = "file://COPYING file://Kbuild file://drivers file://include \
           file://scripts/gd25-handover file://scripts/gd25-report \
           file://scripts/90-spi-nor-gd25.rules"
S = "${WORKDIR}"

EXTRA_OEMAKE += "-C ${STAGING_KERNEL_DIR} M=${S}"
MAKE_TARGETS = "modules"

do_install:append() {
    install -D -m 0755 -t ${D}${sbindir} ${S}/scripts/gd25-handover ${S}/scripts/gd25-report
    install -D -m 0644 -t ${D}${nonarch_base_libdir}/udev/rules.d ${S}/scripts/90-spi-nor-gd25.rules
}

FILES:${PN} += "${sbindir} ${nonarch_base_libdir}/udev"
