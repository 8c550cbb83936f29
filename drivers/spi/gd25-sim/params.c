// SPDX-License-Identifier: GPL-2.0
/* A module parameter for each option. "part" is a list, and is in main.c. */

#include <linux/moduleparam.h>

#include "options.h"

/* They apply to every chip in that list, and do not change once the module is loaded. */
struct gsim_options gsim_module_options;

static int gsim_param_set(const char *value, const struct kernel_param *kp)
{
	return gsim_option_set(&gsim_module_options, kp->arg, value);
}

static const struct kernel_param_ops gsim_param_ops = {
	.set = gsim_param_set,
};

#define GSIM_PARAM(name)	module_param_cb(name, &gsim_param_ops, #name, 0)

GSIM_PARAM(id);
MODULE_PARM_DESC(id, "JEDEC ID in place of the part's");
GSIM_PARAM(controller);
MODULE_PARM_DESC(controller, "Imitate a controller driver, such as aspeed-smc");
GSIM_PARAM(tx_lanes);
MODULE_PARM_DESC(tx_lanes, "Data lines to the chip: 1, 2 or 4 (default)");
GSIM_PARAM(rx_lanes);
MODULE_PARM_DESC(rx_lanes, "Data lines from the chip: 1, 2 or 4 (default)");
GSIM_PARAM(hz);
MODULE_PARM_DESC(hz, "Clock rate (default 50000000)");
GSIM_PARAM(max_transfer);
MODULE_PARM_DESC(max_transfer, "Most data bytes in one operation (default no limit)");
GSIM_PARAM(addr3);
MODULE_PARM_DESC(addr3, "The controller sends at most 3 address bytes");
GSIM_PARAM(unsupported);
MODULE_PARM_DESC(unsupported, "Opcodes that the controller refuses, such as 0x6b,0xeb");
GSIM_PARAM(dirmap);
MODULE_PARM_DESC(dirmap, "The controller has direct mappings for reading");
GSIM_PARAM(plain);
MODULE_PARM_DESC(plain, "The controller has no mem_ops");
GSIM_PARAM(no_addr5);
MODULE_PARM_DESC(no_addr5, "The controller sends at most 4 address bytes");
GSIM_PARAM(addr_window);
MODULE_PARM_DESC(addr_window, "The controller refuses addresses from this one on");
GSIM_PARAM(narrow_header);
MODULE_PARM_DESC(narrow_header, "Opcode, address and dummy on one line only; 0, 3 or 4 address bytes");
GSIM_PARAM(shift_register);
MODULE_PARM_DESC(shift_register, "Most bytes in a whole command, except array reads and programs");
GSIM_PARAM(unmapped_max);
MODULE_PARM_DESC(unmapped_max, "Most data bytes in an addressed operation that is not mapped");
GSIM_PARAM(sequencer);
MODULE_PARM_DESC(sequencer, "A fixed list of opcodes; the controller enables and awaits changes");
GSIM_PARAM(failing);
MODULE_PARM_DESC(failing, "Opcodes that the controller accepts, and then fails unless mapped");
GSIM_PARAM(narrow_writes);
MODULE_PARM_DESC(narrow_writes, "Outgoing data always goes on one line");
GSIM_PARAM(narrow_dirmap);
MODULE_PARM_DESC(narrow_dirmap, "A mapped read takes its data on the lines of its address");
GSIM_PARAM(narrow_unaligned);
MODULE_PARM_DESC(narrow_unaligned, "An unaligned or short read takes its data on one line");
GSIM_PARAM(one_window);
MODULE_PARM_DESC(one_window, "Every mapped read uses the command of the latest mapping");
GSIM_PARAM(narrow_commands);
MODULE_PARM_DESC(narrow_commands, "4-4-4 commands that go on one line: no-data, registers or all");
GSIM_PARAM(dummy_needs_read);
MODULE_PARM_DESC(dummy_needs_read, "A command that reads nothing loses its dummy clocks");
GSIM_PARAM(dummy_needs_addr);
MODULE_PARM_DESC(dummy_needs_addr, "A read without an address loses its dummy clocks");
GSIM_PARAM(always_dummy);
MODULE_PARM_DESC(always_dummy, "Every addressed read has 8 dummy clocks");
GSIM_PARAM(long_dummy);
MODULE_PARM_DESC(long_dummy, "A dummy byte takes 8 clocks on any number of lines");
GSIM_PARAM(array_reads);
MODULE_PARM_DESC(array_reads, "Reads that get the array whatever their opcode: aligned or all");
GSIM_PARAM(split_reads);
MODULE_PARM_DESC(split_reads, "An unmapped read is repeated at rising addresses, this many bytes each");
GSIM_PARAM(keeps_clock);
MODULE_PARM_DESC(keeps_clock, "The clock stays at the rate of the first operation");
GSIM_PARAM(fixed_clock);
MODULE_PARM_DESC(fixed_clock, "The controller refuses a clock below the board's");
GSIM_PARAM(no_max_hz);
MODULE_PARM_DESC(no_max_hz, "The device declares no highest rate, and runs at hz until one is set");
GSIM_PARAM(op_us);
MODULE_PARM_DESC(op_us, "Microseconds that the controller takes over each operation");
GSIM_PARAM(op_sleeps);
MODULE_PARM_DESC(op_sleeps, "The caller sleeps through an operation instead of spinning");
GSIM_PARAM(waits_for_program);
MODULE_PARM_DESC(waits_for_program, "The controller itself waits for the end of a program");
GSIM_PARAM(idle_low);
MODULE_PARM_DESC(idle_low, "Undriven lines read 0");
GSIM_PARAM(float_last);
MODULE_PARM_DESC(float_last, "Lines keep their last level during dummy clocks");
GSIM_PARAM(keep_levels);
MODULE_PARM_DESC(keep_levels, "Undriven lines keep their last level");
GSIM_PARAM(pull_ns);
MODULE_PARM_DESC(pull_ns, "Nanoseconds until IO0 to IO3 lose a kept level, such as 0,0,50,50");
GSIM_PARAM(time_pct);
MODULE_PARM_DESC(time_pct, "Busy times in percent of typical (default 100)");
GSIM_PARAM(jitter_pct);
MODULE_PARM_DESC(jitter_pct, "Busy times vary at random by up to this many percent");
GSIM_PARAM(time_spread);
MODULE_PARM_DESC(time_spread, "Busy times differ by block, from a twentieth of typical to the maximum");
GSIM_PARAM(fast_blank);
MODULE_PARM_DESC(fast_blank, "Blank blocks erase in a twentieth of the typical time");
GSIM_PARAM(erase_phases);
MODULE_PARM_DESC(erase_phases, "An erase programs its block to 00, and then lifts it");
GSIM_PARAM(puw_us);
MODULE_PARM_DESC(puw_us, "Microseconds after each power-up in which writes are ignored");
GSIM_PARAM(no_id_in_suspend);
MODULE_PARM_DESC(no_id_in_suspend, "The chip ignores 9Fh during a suspend");
GSIM_PARAM(uid64);
MODULE_PARM_DESC(uid64, "The unique ID has 64 bits, and ff follows");
GSIM_PARAM(untidy);
MODULE_PARM_DESC(untidy, "A seeded mix of the irregularities of real chips and lines");
GSIM_PARAM(resume_stall_us);
MODULE_PARM_DESC(resume_stall_us, "Microseconds without progress after each resume");
GSIM_PARAM(no_uid);
MODULE_PARM_DESC(no_uid, "The chip does not know 4Bh");
GSIM_PARAM(bus_time);
MODULE_PARM_DESC(bus_time, "Operations take as long as their clocks");
GSIM_PARAM(wp_low);
MODULE_PARM_DESC(wp_low, "WP# is low");
GSIM_PARAM(srp1);
MODULE_PARM_DESC(srp1, "The chip was ordered with the SRP1 lock modes");
GSIM_PARAM(wrsr2);
MODULE_PARM_DESC(wrsr2, "A GD25Q256E accepts 01h with two bytes");
GSIM_PARAM(status);
MODULE_PARM_DESC(status, "Non-volatile status bits S23..S0");
GSIM_PARAM(state);
MODULE_PARM_DESC(state, "Starting state, such as qpi,power-down");
GSIM_PARAM(no_sfdp);
MODULE_PARM_DESC(no_sfdp, "The chip has no SFDP");
GSIM_PARAM(reset_gpio);
MODULE_PARM_DESC(reset_gpio, "Give the device a reset GPIO");
GSIM_PARAM(vcc);
MODULE_PARM_DESC(vcc, "Give the device a vcc regulator");
GSIM_PARAM(seed);
MODULE_PARM_DESC(seed, "Seed for all that is random");
GSIM_PARAM(no_device);
MODULE_PARM_DESC(no_device, "Do not add the SPI device yet");
GSIM_PARAM(modalias);
MODULE_PARM_DESC(modalias, "Name of the SPI device (default the part's; spi-nor for stock)");
GSIM_PARAM(driver);
MODULE_PARM_DESC(driver, "driver_override of the SPI device");
GSIM_PARAM(properties);
MODULE_PARM_DESC(properties, "Properties of the SPI device, such as no-wp+label:boot");
GSIM_PARAM(otp);
MODULE_PARM_DESC(otp, "First bytes of the security registers, in hex");
