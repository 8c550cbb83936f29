// SPDX-License-Identifier: GPL-2.0
/*
 * The only file that talks to spi-mem. A failed transfer may or may not have
 * reached the chip, so it is a fault. The gd25_bus_try*() functions are for
 * commands that the driver can do without, and fail in silence.
 */

#include <linux/mm.h>
#include <linux/sched/task_stack.h>
#include <linux/units.h>

#include "bus.h"
#include "compat.h"

/* For a controller that does not say how fast it runs */
#define GD25_ASSUMED_HZ		(50 * HZ_PER_MHZ)

/* Real data often ends in some padding, so it takes this much to look like silence. */
#define GD25_SILENCE_LEN	32

#define GD25_3_BYTE_ADDR	GENMASK(23, 0)

/* A1-0 come on the same two lines as M5-4, where 10b starts continuous read mode. */
#define GD25_ADDR_A1_A0		GENMASK(1, 0)
#define GD25_MODE_CONTINUOUS	2

/**
 * gd25_fault() - log and record a fault
 * @bus: the bus
 * @fmt: what was seen, without a newline
 *
 * Context: Bus lock held.
 * Return: -EIO.
 */
int gd25_fault(struct gd25_bus *bus, const char *fmt, ...)
{
	struct va_format vaf;
	va_list args;

	va_start(args, fmt);
	vaf.fmt = fmt;
	vaf.va = &args;
	dev_warn_ratelimited(bus->dev, "%pV\n", &vaf);
	va_end(args);

	bus->faulted = true;
	bus->error = -EIO;
	return -EIO;
}

static void gd25_bus_build(struct spi_mem_op *op, const struct gd25_cmd *cmd, u32 addr,
			   enum spi_mem_data_dir dir, void *buf, size_t len)
{
	*op = (struct spi_mem_op) {
		.cmd.nbytes = 1,
		.cmd.buswidth = cmd->cmd_lanes,
		.cmd.opcode = cmd->opcode,
	};

	if (cmd->addr_bytes) {
		op->addr.nbytes = cmd->addr_bytes;
		op->addr.buswidth = cmd->addr_lanes;
		op->addr.val = addr;
	}

	if (cmd->dummy_clocks) {
		op->dummy.nbytes = cmd->dummy_clocks * cmd->addr_lanes / BITS_PER_BYTE;
		op->dummy.buswidth = cmd->addr_lanes;
	}

	if (len) {
		op->data.dir = dir;
		op->data.buswidth = cmd->data_lanes;
		op->data.nbytes = len;
		op->data.buf.in = buf;
	}
}

/**
 * gd25_bus_supports() - ask the controller about a command, without sending it
 * @bus: the bus
 * @cmd: the command
 * @dir: of its data
 *
 * Context: Any.
 * Return: true if the controller and the board's wiring allow it.
 */
bool gd25_bus_supports(struct gd25_bus *bus, struct gd25_cmd cmd, enum spi_mem_data_dir dir)
{
	size_t len = dir == SPI_MEM_NO_DATA ? 0 : 1;
	struct spi_mem_op op;

	gd25_bus_build(&op, &cmd, 0, dir, bus->buf, len);
	return spi_mem_supports_op(bus->mem, &op);
}

/**
 * gd25_bus_limit_clock() - run at the board's rate, or at a limit if that is lower
 * @bus: the bus
 * @mhz: the limit, or 0 for none
 *
 * Context: Bus lock held, or the device unbound.
 * Return: 0, or -EOPNOTSUPP if the controller stays faster than that.
 */
int gd25_bus_limit_clock(struct gd25_bus *bus, unsigned int mhz)
{
	struct spi_device *spi = bus->mem->spi;
	u32 old_hz = spi->max_speed_hz;
	u32 hz = bus->board_hz;
	int ret;

	if (mhz)
		hz = min_t(u32, hz, mhz * HZ_PER_MHZ);
	if (hz == old_hz)
		return 0;

	spi->max_speed_hz = hz;
	ret = spi_setup(spi);
	if (ret)
		spi->max_speed_hz = old_hz;

	if (hz && spi->max_speed_hz > hz)
		return -EOPNOTSUPP;

	return 0;
}

/**
 * gd25_bus_bytes_per_ms() - estimate the speed of a data phase
 * @bus: the bus
 * @lanes: that carry the data
 *
 * Long reads are cut at multiples of this, and some controllers are fast, or right,
 * only while a read stays aligned.
 *
 * Context: Any.
 * Return: the bytes in a millisecond, as a multiple of 16, or 4 on a slower bus.
 */
u32 gd25_bus_bytes_per_ms(struct gd25_bus *bus, u8 lanes)
{
	u32 hz = gd25_bus_hz(bus);
	u32 bytes;

	if (!hz)
		hz = GD25_ASSUMED_HZ;

	bytes = hz / (BITS_PER_BYTE * MSEC_PER_SEC) * lanes;
	return max_t(u32, ALIGN_DOWN(bytes, GD25_READ_ALIGN), sizeof(u32));
}

/**
 * gd25_looks_undriven() - could the end of a read have come from a silent chip?
 * @buf: what was read, on any number of lines
 * @len: its length, which is not 0
 *
 * A line that nobody drives keeps its level, or a resistor moves it once. Each bit of a
 * nibble comes from one line, whether there are one, two or four.
 *
 * Context: Any.
 * Return: true if no bit changes twice from nibble to nibble in the last 32 bytes.
 */
bool gd25_looks_undriven(const u8 *buf, size_t len)
{
	const u8 *byte = buf + len - min_t(size_t, len, GD25_SILENCE_LEN);
	u32 level = *byte & 0xf;
	u32 changed = level ^ (*byte >> 4);

	while (++byte < buf + len) {
		u32 high = *byte >> 4;

		if ((high ^ level) & changed)
			return false;

		changed |= high ^ level;
		level = *byte & 0xf;
		if ((high ^ level) & changed)
			return false;

		changed |= high ^ level;
	}

	return true;
}

static bool gd25_dirmap_carries(const struct gd25_dirmap *map, const struct gd25_cmd *cmd)
{
	return map->desc && map->opcode == cmd->opcode;
}

static ssize_t gd25_bus_exec_op(struct gd25_bus *bus, const struct gd25_cmd *cmd, u32 addr,
				enum spi_mem_data_dir dir, void *buf, size_t len)
{
	struct spi_mem_op op;
	int ret;

	gd25_bus_build(&op, cmd, addr, dir, buf, len);

	/* Only data that has an address can be continued by another command. */
	if (len && cmd->addr_bytes) {
		ret = spi_mem_adjust_op_size(bus->mem, &op);
		if (ret)
			return ret;
	}

	/* Some controllers pass on a positive "time left", which is success too. */
	ret = spi_mem_exec_op(bus->mem, &op);
	if (ret < 0)
		return ret;

	return op.data.nbytes;
}

/* Returns how much of @len one command carried, or the controller's error. */
static ssize_t gd25_bus_exec(struct gd25_bus *bus, const struct gd25_cmd *cmd, u32 addr,
			     enum spi_mem_data_dir dir, void *buf, size_t len)
{
	ssize_t ret;

	lockdep_assert_held(&bus->lock);

	if (cmd->addr_bytes == 3)
		addr &= GD25_3_BYTE_ADDR;

	if (gd25_dirmap_carries(&bus->read_map, cmd))
		ret = spi_mem_dirmap_read(bus->read_map.desc, addr, len, buf);
	else if (gd25_dirmap_carries(&bus->program_map, cmd))
		ret = spi_mem_dirmap_write(bus->program_map.desc, addr, len, buf);
	else
		ret = gd25_bus_exec_op(bus, cmd, addr, dir, buf, len);

	if (ret < 0 || !len)
		return ret;
	if (ret == 0 || ret > len)
		return -EIO;

	return ret;
}

static bool gd25_errno_suits_user(int error)
{
	/* These ask the caller to try again, and the driver will have done that. */
	if (error == -EAGAIN || error == -ERESTART)
		return false;

	/* From here on the codes are the kernel's own. Linux 6.1 refuses a command with one. */
	return -error < ERESTARTSYS;
}

static __cold int gd25_fault_transfer(struct gd25_bus *bus, u8 opcode, int error)
{
	gd25_fault(bus, "bus error %d on command %02Xh", error, opcode);
	if (gd25_errno_suits_user(error))
		bus->error = error;

	return -EIO;
}

/* Like gd25_bus_exec(), but a failure is a fault. */
static ssize_t gd25_bus_transfer(struct gd25_bus *bus, const struct gd25_cmd *cmd, u32 addr,
				 enum spi_mem_data_dir dir, void *buf, size_t len)
{
	ssize_t ret;

	ret = gd25_bus_exec(bus, cmd, addr, dir, buf, len);
	if (ret < 0)
		return gd25_fault_transfer(bus, cmd->opcode, ret);

	return ret;
}

/**
 * gd25_bus_try() - send an optional command that has no address
 * @bus: the bus
 * @opcode: the command
 * @lanes: for all of it
 * @ones: bytes of ff to follow it. They stand for dummy clocks, which many
 *	controllers drop unless a read comes after them.
 *
 * Context: Bus lock held.
 * Return: true if the controller sent it. A failure is no fault.
 */
bool gd25_bus_try(struct gd25_bus *bus, u8 opcode, u8 lanes, size_t ones)
{
	struct gd25_cmd cmd = gd25_cmd(opcode, 0, lanes);
	ssize_t ret;

	memset(bus->reg, 0xff, ones);
	ret = gd25_bus_exec(bus, &cmd, 0, SPI_MEM_DATA_OUT, bus->reg, ones);
	return ret >= 0;
}

/**
 * gd25_bus_try_read() - send one optional command that reads
 * @bus: the bus
 * @cmd: the command
 * @addr: its address, if it has one
 * @buf: receives the data; must be safe for DMA
 * @len: the most to read
 *
 * Context: Bus lock held.
 * Return: how many bytes were read. A failure gives 0, and is no fault.
 */
size_t gd25_bus_try_read(struct gd25_bus *bus, struct gd25_cmd cmd, u32 addr, u8 *buf, size_t len)
{
	ssize_t ret;

	ret = gd25_bus_exec(bus, &cmd, addr, SPI_MEM_DATA_IN, buf, len);
	if (ret < 0)
		return 0;

	return ret;
}

/**
 * gd25_bus_read_reg() - read a register, in the chip's current mode
 * @bus: the bus
 * @opcode: the command
 * @val: receives the bytes
 * @len: how many, up to %GD25_REG_SIZE
 *
 * Context: Bus lock held.
 * Return: 0, or -EIO after a fault.
 */
int gd25_bus_read_reg(struct gd25_bus *bus, u8 opcode, u8 *val, size_t len)
{
	struct gd25_cmd cmd = gd25_cmd(opcode, 0, gd25_bus_lanes(bus));
	ssize_t ret;

	ret = gd25_bus_transfer(bus, &cmd, 0, SPI_MEM_DATA_IN, bus->reg, len);
	if (ret < 0)
		return ret;

	memcpy(val, bus->reg, len);
	return 0;
}

/**
 * gd25_bus_write_reg() - write a register, in the chip's current mode
 * @bus: the bus
 * @opcode: the command
 * @val: the bytes, with the first in the lowest bits
 * @len: how many, up to 4
 *
 * Context: Bus lock held.
 * Return: 0, or -EIO after a fault.
 */
int gd25_bus_write_reg(struct gd25_bus *bus, u8 opcode, u32 val, size_t len)
{
	struct gd25_cmd cmd = gd25_cmd(opcode, 0, gd25_bus_lanes(bus));
	__le32 bytes = cpu_to_le32(val);
	ssize_t ret;

	memcpy(bus->reg, &bytes, sizeof(bytes));
	ret = gd25_bus_transfer(bus, &cmd, 0, SPI_MEM_DATA_OUT, bus->reg, len);
	if (ret < 0)
		return ret;

	return 0;
}

/**
 * gd25_bus_command() - send an opcode alone, in the chip's current mode
 * @bus: the bus
 * @opcode: the command
 *
 * Context: Bus lock held.
 * Return: 0, or -EIO after a fault.
 */
int gd25_bus_command(struct gd25_bus *bus, u8 opcode)
{
	return gd25_bus_write_reg(bus, opcode, 0, 0);
}

/*
 * BBh and EBh take their mode byte from the first dummy clocks. Lines that float
 * there repeat the end of the address, so a read must not start where that
 * spells continuous read mode.
 */
static bool gd25_may_start_continuous_read(const struct gd25_cmd *cmd, u32 addr)
{
	return gd25_cmd_is_io_read(cmd) && (addr & GD25_ADDR_A1_A0) == GD25_MODE_CONTINUOUS;
}

/* UBI and JFFS2 pass vmalloc and stack memory. */
static bool gd25_is_dma_safe(const void *buf)
{
	return virt_addr_valid(buf) && !object_is_on_stack(buf);
}

/* Reads through the driver's buffer, from @skip bytes early. Returns 0 if it got no further. */
static ssize_t gd25_bus_bounce(struct gd25_bus *bus, const struct gd25_cmd *cmd, u32 addr, u8 *buf,
			       size_t len, u32 skip)
{
	size_t total = skip + len;
	ssize_t ret;

	/* Leave the next command more than a byte or two, which may look like silence. */
	if (total >= GD25_BUF_SIZE + GD25_SILENCE_LEN)
		total = GD25_BUF_SIZE;
	else if (total > GD25_BUF_SIZE)
		total = GD25_BUF_SIZE - GD25_SILENCE_LEN;

	ret = gd25_bus_transfer(bus, cmd, addr - skip, SPI_MEM_DATA_IN, bus->buf, total);
	if (ret < 0)
		return ret;
	if (ret <= skip)
		return 0;

	memmove(buf, bus->buf + skip, ret - skip);
	return ret - skip;
}

/* Reads the aligned bytes around @addr for the sake of one. Returns 0 if it got no further. */
static ssize_t gd25_bus_read_around(struct gd25_bus *bus, const struct gd25_cmd *cmd, u32 addr,
				    u8 *byte)
{
	u32 skip = addr % GD25_READ_ALIGN;
	ssize_t ret;

	ret = gd25_bus_transfer(bus, cmd, addr - skip, SPI_MEM_DATA_IN, bus->reg, GD25_READ_ALIGN);
	if (ret < 0)
		return ret;
	if (ret <= skip)
		return 0;

	*byte = bus->reg[skip];
	return 1;
}

static ssize_t gd25_bus_read_into(struct gd25_bus *bus, const struct gd25_cmd *cmd, u32 addr,
				  u8 *buf, size_t len)
{
	ssize_t ret;

	/* Start a little early. spi-mtk-nor may stop such a read before it reaches @addr. */
	if (gd25_may_start_continuous_read(cmd, addr)) {
		ret = gd25_bus_bounce(bus, cmd, addr, buf, len, addr & GD25_ADDR_A1_A0);
		if (!ret)
			ret = gd25_bus_read_around(bus, cmd, addr, buf);
		if (ret)
			return ret;
	}

	if (!gd25_is_dma_safe(buf))
		return gd25_bus_bounce(bus, cmd, addr, buf, len, 0);

	return gd25_bus_transfer(bus, cmd, addr, SPI_MEM_DATA_IN, buf, len);
}

/**
 * gd25_bus_read() - read as much as one command can
 * @bus: the bus
 * @cmd: the command
 * @addr: its address
 * @buf: receives the data; may be any memory, or part of &gd25_bus.buf
 * @len: the most to read
 *
 * Context: Bus lock held.
 * Return: how many bytes were read, which is at least 1, or -EIO after a fault.
 */
ssize_t gd25_bus_read(struct gd25_bus *bus, const struct gd25_cmd *cmd, u32 addr, u8 *buf,
		      size_t len)
{
	ssize_t got;

	got = gd25_bus_read_into(bus, cmd, addr, buf, len);
	if (got <= 1 || got == len)
		return got;

	/* Spare the next command a bounce, which could overwrite what this one read. */
	if (gd25_may_start_continuous_read(cmd, addr + got))
		return got - 1;

	return got;
}

/**
 * gd25_bus_write() - send one program or erase command
 * @bus: the bus
 * @cmd: the command
 * @addr: its address, if it has one
 * @buf: the data; may be any memory
 * @len: the most to send, up to a page
 *
 * Context: Bus lock held.
 * Return: how many bytes were sent, or -EIO after a fault.
 */
ssize_t gd25_bus_write(struct gd25_bus *bus, const struct gd25_cmd *cmd, u32 addr, const u8 *buf,
		       size_t len)
{
	if (len)
		memcpy(bus->buf, buf, len);

	return gd25_bus_transfer(bus, cmd, addr, SPI_MEM_DATA_OUT, bus->buf, len);
}

/**
 * gd25_bus_map() - send a command through a direct mapping, if one can be had
 * @bus: the bus, which has no mapping for @dir yet
 * @cmd: the read or the program, which works without a mapping too
 * @dir: of its data
 * @size: the bytes that its address reaches
 *
 * Context: Bus lock held.
 */
void gd25_bus_map(struct gd25_bus *bus, const struct gd25_cmd *cmd, enum spi_mem_data_dir dir,
		  u32 size)
{
	struct gd25_dirmap *map = dir == SPI_MEM_DATA_IN ? &bus->read_map : &bus->program_map;
	struct spi_mem_dirmap_info info = { .length = size };
	struct spi_mem_op *template = gd25_dirmap_op(&info);
	struct spi_mem_dirmap_desc *desc;

	/* A template has the direction and the lanes of its data, but no length. */
	gd25_bus_build(template, cmd, 0, dir, NULL, 1);
	template->data.nbytes = 0;

	desc = spi_mem_dirmap_create(bus->mem, &info);
	if (IS_ERR(desc))
		return;

	map->desc = desc;
	map->opcode = cmd->opcode;
}

/**
 * gd25_bus_reads_are_mapped() - does the controller itself map the reads?
 * @bus: the bus
 *
 * Context: Bus lock held.
 * Return: false without a mapping, or with one that spi-mem only emulates.
 */
bool gd25_bus_reads_are_mapped(const struct gd25_bus *bus)
{
	const struct spi_mem_dirmap_desc *desc = bus->read_map.desc;

	return desc && !desc->nodirmap;
}

static void gd25_dirmap_destroy(struct gd25_dirmap *map)
{
	if (map->desc)
		spi_mem_dirmap_destroy(map->desc);

	map->desc = NULL;
}

/**
 * gd25_bus_unmap() - destroy whichever direct mappings there are
 * @bus: the bus
 *
 * Context: Bus lock held, or the device unbound.
 */
void gd25_bus_unmap(struct gd25_bus *bus)
{
	gd25_dirmap_destroy(&bus->read_map);
	gd25_dirmap_destroy(&bus->program_map);
}
