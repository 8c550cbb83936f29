# SPDX-License-Identifier: GPL-2.0

GD25_FRAGMENT = "${@oe.utils.vartrue('GD25_BUILT_IN', 'built-in', 'module', d)}.cfg"

FILESEXTRAPATHS:prepend := "${GD25_TOP}/scripts:"
SRC_URI:append = " file://package/${GD25_FRAGMENT}"

gd25_add_to_kernel() {
    ${GD25_TOP}/scripts/add-to-kernel ${S}
}
gd25_add_to_kernel[vardepsexclude] = "GD25_TOP"

python () {
    if not bb.utils.to_boolean(d.getVar('GD25_BUILT_IN')):
        return

    d.appendVarFlag('do_patch', 'postfuncs', ' gd25_add_to_kernel')
    # A changed driver starts again from a clean kernel tree.
    for path in ('scripts/add-to-kernel', 'include/trace/events/gd25.h',
                    'drivers/mtd/spi-nor/gd25'):
        d.appendVarFlag('do_unpack', 'file-checksums', ' ${GD25_TOP}/%s:True' % path)
    d.appendVarFlag('do_configure', 'postfuncs', ' gd25_check_config')
}

# Only kernel-yocto.bbclass merges fragments, and others would go on in silence.
gd25_check_config() {
    grep -qx CONFIG_MTD_SPI_NOR_GD25=y ${B}/.config ||
        bbfatal "spi-nor-gd25 is not built in: add its built-in.cfg to the kernel's defconfig"
}
