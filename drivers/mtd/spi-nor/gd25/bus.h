/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The wire: commands and their data, with no knowledge of the part.
 *
 * A fault is a failed transfer, or an answer that a chip in the expected state
 * cannot have given. It sets &gd25_bus.faulted, and the chip may then be in any
 * state until it is recovered. In this layer and those above it gives -EIO, or
 * -ETIMEDOUT if the chip stays busy. The only other -EIO is that of an operation
 * which the chip itself reports as failed; see &gd25_op.failed.
 */
#ifndef __GD25_BUS_H
#define __GD25_BUS_H

#include <linux/mutex.h>
#include <linux/sizes.h>
#include <linux/spi/spi.h>
#include <linux/spi/spi-mem.h>
#include <linux/string.h>

#include "delay.h"

#define GD25_BUF_SIZE		SZ_4K
#define GD25_REG_SIZE		32
/* spi-mtk-nor reads single bytes, and spi-bcm-qspi garbles words, unless a read is aligned. */
#define GD25_READ_ALIGN		16
/* How often the driver attempts what a fault keeps from working */
#define GD25_TRIES		4
/* The longest that one command keeps the bus from other devices */
#define GD25_BUS_HOLD_MS	8

/* The shape of a command on the wire. A lane is one data line. */
struct gd25_cmd {
	u8 opcode;
	u8 addr_bytes;
	u8 dummy_clocks;
	u8 cmd_lanes;
	u8 addr_lanes;
	u8 data_lanes;
};

/* A direct mapping, which carries the command with this opcode */
struct gd25_dirmap {
	struct spi_mem_dirmap_desc *desc;
	u8 opcode;
};

/**
 * struct gd25_bus - the way to one chip
 * @dev: the SPI device
 * @mem: the same, for spi-mem
 * @board_hz: the clock rate that the board gives
 * @lock: the bus lock. It covers the fields below; &struct gd25_chip says what else.
 * @read_map: for reading the array, if there is one
 * @program_map: for programming it, if there is one
 * @buf: %GD25_BUF_SIZE bytes that are safe for DMA, for data
 * @reg: %GD25_REG_SIZE bytes that are safe for DMA, for registers
 * @qpi: the chip is taken to be in QPI mode, so every command uses four lanes
 * @faulted: there has been a fault since the chip was last set up
 * @error: what to tell the user of the latest fault
 */
struct gd25_bus {
	struct device *dev;
	struct spi_mem *mem;
	u32 board_hz;
	struct mutex lock;	/* see above */
	struct gd25_dirmap read_map;
	struct gd25_dirmap program_map;
	u8 *buf;
	u8 *reg;
	bool qpi;
	bool faulted;
	int error;
};

/* A command that has all its phases on @lanes lines, and no dummy clocks */
static inline struct gd25_cmd gd25_cmd(u8 opcode, u8 addr_bytes, u8 lanes)
{
	return (struct gd25_cmd) {
		.opcode = opcode,
		.addr_bytes = addr_bytes,
		.cmd_lanes = lanes,
		.addr_lanes = lanes,
		.data_lanes = lanes,
	};
}

/* Dual or Quad I/O Fast Read (BBh, EBh), whose address is wider than its opcode */
static inline bool gd25_cmd_is_io_read(const struct gd25_cmd *cmd)
{
	return cmd->addr_lanes > cmd->cmd_lanes;
}

/* What one line reads as while the chip does not drive it */
static inline bool gd25_is_idle_level(u8 byte)
{
	return byte == 0 || byte == 0xff;
}

/* The lanes of a command in the chip's current mode */
static inline u8 gd25_bus_lanes(const struct gd25_bus *bus)
{
	return bus->qpi ? 4 : 1;
}

static inline u32 gd25_bus_hz(const struct gd25_bus *bus)
{
	return bus->mem->spi->max_speed_hz;
}

/* For an error that leaves the driver: a fault that the controller reported keeps its errno. */
static inline int gd25_bus_errno(const struct gd25_bus *bus, int ret)
{
	if (ret == -EIO)
		return bus->error;

	return ret;
}

/* bus.c */
__printf(2, 3) __cold int gd25_fault(struct gd25_bus *bus, const char *fmt, ...);
bool gd25_bus_supports(struct gd25_bus *bus, struct gd25_cmd cmd, enum spi_mem_data_dir dir);
int gd25_bus_limit_clock(struct gd25_bus *bus, unsigned int mhz);
u32 gd25_bus_bytes_per_ms(struct gd25_bus *bus, u8 lanes);
bool gd25_looks_undriven(const u8 *buf, size_t len);
bool gd25_bus_try(struct gd25_bus *bus, u8 opcode, u8 lanes, size_t ones);
size_t gd25_bus_try_read(struct gd25_bus *bus, struct gd25_cmd cmd, u32 addr, u8 *buf, size_t len);
int gd25_bus_read_reg(struct gd25_bus *bus, u8 opcode, u8 *val, size_t len);
int gd25_bus_write_reg(struct gd25_bus *bus, u8 opcode, u32 val, size_t len);
int gd25_bus_command(struct gd25_bus *bus, u8 opcode);
ssize_t gd25_bus_read(struct gd25_bus *bus, const struct gd25_cmd *cmd, u32 addr, u8 *buf,
		      size_t len);
ssize_t gd25_bus_write(struct gd25_bus *bus, const struct gd25_cmd *cmd, u32 addr, const u8 *buf,
		       size_t len);
void gd25_bus_map(struct gd25_bus *bus, const struct gd25_cmd *cmd, enum spi_mem_data_dir dir,
		  u32 size);
bool gd25_bus_reads_are_mapped(const struct gd25_bus *bus);
void gd25_bus_unmap(struct gd25_bus *bus);

#endif /* __GD25_BUS_H */
