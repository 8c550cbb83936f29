# SPDX-License-Identifier: GPL-2.0

KDIR ?= /lib/modules/$(shell uname -r)/build
PART ?= gd25q256e

kbuild = $(MAKE) -C $(KDIR) M=$(CURDIR)
kernels = $(addprefix --kernel=,$(K))
tests = $(foreach test,$(T),'$(test)')
release = $(shell sed -n 's/.*UTS_RELEASE "\(.*\)"/\1/p' $(KDIR)/include/generated/utsrelease.h)

.PHONY: modules install clean help demo shell test soak coverage bench deb
.PHONY: check-kdir demo-deps test-deps

modules: check-kdir
	+$(kbuild) modules

# kbuild skips depmod when KDIR has no System.map, as with Debian's headers.
install: modules
	+$(kbuild) modules_install
	PATH="$$PATH:/sbin" depmod -b '$(or $(INSTALL_MOD_PATH),/)' $(release)

clean:
	rm -rf build
	if [ -d $(KDIR)/scripts ]; then $(kbuild) clean; fi

demo: demo-deps
	@scripts/harness/run-guest $(kernels) scripts/demo/demo.sh

shell: demo-deps
	@scripts/harness/run-guest $(kernels) --interactive --env 'PART=$(PART)' scripts/demo/shell.sh

test: test-deps
	@scripts/tests/run $(kernels) $(tests)

soak: SEED ?= $(shell date +%s)
soak: test-deps
	@export SOAK=$(or $(SOAK),1) SEED=$(SEED); echo "Soaking with SEED=$$SEED"; \
		scripts/tests/run $(kernels) $(tests)

coverage: test-deps
	@scripts/tests/coverage

bench: demo-deps
	@scripts/bench/run

deb:
	@scripts/package/build-deb build

demo-deps test-deps:
	@scripts/harness/install-deps $(@:-deps=)

check-kdir:
	@test -d $(KDIR)/scripts || { \
		echo "No kernel headers in $(KDIR): install them, or set KDIR." >&2; exit 1; }

help:
	@echo 'make            build spi-nor-gd25.ko (KDIR=, ARCH=, CROSS_COMPILE=)'
	@echo 'make install    install it (INSTALL_MOD_PATH=)'
	@echo 'make deb        build a DKMS package in build/'
	@echo 'make clean      remove what was built, but keep the cached kernels'
	@echo
	@echo 'These install the Debian packages that they need, and run in QEMU:'
	@echo 'make demo       erase, write, verify and lock each part, simulated'
	@echo 'make shell      a prompt in that guest (PART=gd25q256e)'
	@echo 'make test       every check and test, or some (T=protection/otp, K=6.1, SEED=)'
	@echo 'make soak       every part and fault, and the random tests for longer'
	@echo 'make coverage   the share of the driver'\''s lines that the tests run'
	@echo 'make bench      this driver against the stock one'
