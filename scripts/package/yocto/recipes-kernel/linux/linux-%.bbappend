# SPDX-License-Identifier: GPL-2.0

# Each board names its own kernel recipe, but linux-firmware matches too.
require ${@'spi-nor-gd25.inc' if bb.data.inherits_class('kernel', d) else ''}
