// SPDX-License-Identifier: GPL-2.0
/*
 * The only file that talks to spi-mem. A failed transfer may or may not have
 * reached the chip, so it loses the chip's state. The gd25_bus_try*() functions
 * are for commands that the driver can do without, and fail in silence.
 */

#include <linux/mm.h>
#include <linux/sched/task_stack.h>
#include <linux/units.h>

#include "gd25.h"

/* For a controller that does not say how fast it runs */
#define GD25_ASSUMED_HZ		(50 * HZ_PER_MHZ)

/* A command that has all its phases on @lanes lines, and no dummy clocks */
struct gd25_cmd gd25_cmd(u8 opcode, u8 addr_bytes, u8 lanes)
{
	return (struct gd25_cmd) {
		.opcode = opcode,
		.addr_bytes = addr_bytes,
		.cmd_lanes = lanes,
		.addr_lanes = lanes,
		.data_lanes = lanes,
	};
}

/* Reports an answer that a chip in the expected state cannot have given. */
int gd25_fault(struct gd25 *gd, const char *fmt, ...)
{
	struct va_format vaf;
	va_list args;

	va_start(args, fmt);
	vaf.fmt = fmt;
	vaf.va = &args;
	dev_warn_ratelimited(gd->dev, "%pV\n", &vaf);
	va_end(args);

	gd->lost = true;
	gd->bus.error = -EIO;
	return -EAGAIN;
}

static void gd25_bus_build(struct spi_mem_op *op, const struct gd25_cmd *cmd, u32 addr,
			   enum spi_mem_data_dir dir, void *buf, size_t len)
{
	*op = (struct spi_mem_op) {
		.cmd = { .nbytes = 1, .buswidth = cmd->cmd_lanes, .opcode = cmd->opcode },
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

bool gd25_bus_supports(struct gd25 *gd, struct gd25_cmd cmd, enum spi_mem_data_dir dir)
{
	struct spi_mem_op op;

	gd25_bus_build(&op, &cmd, 0, dir, gd->bus.buf, dir != SPI_MEM_NO_DATA);
	return spi_mem_supports_op(gd->bus.mem, &op);
}

/* Runs the bus at the board's rate, but no faster than @mhz unless that is 0. */
int gd25_bus_limit_clock(struct gd25 *gd, unsigned int mhz)
{
	struct spi_device *spi = gd->bus.mem->spi;
	u32 hz = gd->bus.board_hz, was = spi->max_speed_hz;

	if (mhz)
		hz = min_t(u32, hz, mhz * HZ_PER_MHZ);
	if (hz == was)
		return 0;

	spi->max_speed_hz = hz;
	if (spi_setup(spi))
		spi->max_speed_hz = was;

	return hz && spi->max_speed_hz > hz ? -ENODEV : 0;
}

u32 gd25_bus_bytes_per_ms(struct gd25 *gd, u8 lanes)
{
	u32 hz = gd->bus.mem->spi->max_speed_hz ?: GD25_ASSUMED_HZ;

	return max_t(u32, hz / (BITS_PER_BYTE * MSEC_PER_SEC) * lanes, 1);
}

/* Returns how much of @len one command carried. Only addressed data may be cut short. */
static ssize_t gd25_bus_exec(struct gd25 *gd, const struct gd25_cmd *cmd, u32 addr,
			     enum spi_mem_data_dir dir, void *buf, size_t len)
{
	struct gd25_bus *bus = &gd->bus;
	struct spi_mem_op op;
	ssize_t ret = 0;

	lockdep_assert_held(&gd->lock);

	if (cmd->addr_bytes == 3)
		addr %= GD25_BANK_SIZE;

	if (cmd == &gd->cmds.read && bus->read_map) {
		ret = spi_mem_dirmap_read(bus->read_map, addr, len, buf);
	} else if (cmd->opcode == gd->cmds.program.opcode && bus->program_map) {
		ret = spi_mem_dirmap_write(bus->program_map, addr, len, buf);
	} else {
		gd25_bus_build(&op, cmd, addr, dir, buf, len);
		if (len && cmd->addr_bytes)
			ret = spi_mem_adjust_op_size(bus->mem, &op);
		if (!ret)
			ret = spi_mem_exec_op(bus->mem, &op);
		/* Some controllers pass on a positive "time left". */
		if (ret >= 0)
			ret = op.data.nbytes;
	}

	return ret >= 0 && len && (!ret || ret > len) ? -EIO : ret;
}

static ssize_t gd25_bus_transfer(struct gd25 *gd, const struct gd25_cmd *cmd, u32 addr,
				 enum spi_mem_data_dir dir, void *buf, size_t len)
{
	ssize_t ret = gd25_bus_exec(gd, cmd, addr, dir, buf, len);

	if (ret >= 0)
		return ret;

	gd25_fault(gd, "bus error %zd on command %02Xh", ret, cmd->opcode);
	/* These two mean something else in here, and Linux 6.1 refuses with an internal code. */
	if (ret != -EAGAIN && ret != -ERESTART && ret > -ERESTARTSYS)
		gd->bus.error = ret;

	return -EAGAIN;
}

/* Dummy clocks go as @ones bytes of ff: many controllers drop them unless a read follows. */
bool gd25_bus_try(struct gd25 *gd, u8 opcode, u8 lanes, size_t ones)
{
	struct gd25_cmd cmd = gd25_cmd(opcode, 0, lanes);

	memset(gd->bus.reg, 0xff, ones);
	return gd25_bus_exec(gd, &cmd, 0, SPI_MEM_DATA_OUT, gd->bus.reg, ones) >= 0;
}

/* One command, into DMA-safe memory: returns how many bytes it read, or 0. */
size_t gd25_bus_try_read(struct gd25 *gd, struct gd25_cmd cmd, u32 addr, u8 *buf, size_t len)
{
	ssize_t ret = gd25_bus_exec(gd, &cmd, addr, SPI_MEM_DATA_IN, buf, len);

	return ret < 0 ? 0 : ret;
}

/* Returns the @len bytes of a register, the first in the lowest bits. */
int gd25_bus_read_reg(struct gd25 *gd, u8 opcode, size_t len)
{
	struct gd25_cmd cmd = gd25_cmd(opcode, 0, gd->mode.qpi ? 4 : 1);
	__le32 val = 0;

	if (gd25_bus_transfer(gd, &cmd, 0, SPI_MEM_DATA_IN, gd->bus.reg, len) < 0)
		return -EAGAIN;

	memcpy(&val, gd->bus.reg, len);
	return le32_to_cpu(val);
}

int gd25_bus_write_reg(struct gd25 *gd, u8 opcode, u32 val, size_t len)
{
	struct gd25_cmd cmd = gd25_cmd(opcode, 0, gd->mode.qpi ? 4 : 1);
	ssize_t ret;

	*(__le32 *)gd->bus.reg = cpu_to_le32(val);
	ret = gd25_bus_transfer(gd, &cmd, 0, SPI_MEM_DATA_OUT, gd->bus.reg, len);
	return ret < 0 ? ret : 0;
}

int gd25_bus_command(struct gd25 *gd, u8 opcode)
{
	return gd25_bus_write_reg(gd, opcode, 0, 0);
}

/*
 * BBh and EBh take their mode byte from the first dummy clocks. Lines that float
 * there repeat the end of the address, and binary 10 starts continuous read.
 */
static bool gd25_bus_spells_mode(const struct gd25_cmd *cmd, u32 addr)
{
	return cmd->addr_lanes > cmd->cmd_lanes && addr % 4 == 2;
}

/* Reads through the driver's buffer, starting @skip bytes early. */
static ssize_t gd25_bus_bounce(struct gd25 *gd, const struct gd25_cmd *cmd, u32 addr, u8 *buf,
			       size_t len, u32 skip)
{
	ssize_t ret = gd25_bus_transfer(gd, cmd, addr - skip, SPI_MEM_DATA_IN, gd->bus.buf,
					min_t(size_t, len + skip, GD25_BUF_SIZE));

	if (ret <= (ssize_t)skip)
		return ret < 0 ? ret : 0;

	memmove(buf, gd->bus.buf + skip, ret - skip);
	return ret - skip;
}

/* One command: returns how many bytes it read. */
ssize_t gd25_bus_read(struct gd25 *gd, const struct gd25_cmd *cmd, u32 addr, u8 *buf, size_t len)
{
	ssize_t ret = 0;

	if (gd25_bus_spells_mode(cmd, addr))
		ret = gd25_bus_bounce(gd, cmd, addr, buf, len, 2);

	/* That gets spi-mtk-nor nowhere. UBI and JFFS2 pass memory that is not fit for DMA. */
	if (!ret && virt_addr_valid(buf) && !object_is_on_stack(buf))
		ret = gd25_bus_transfer(gd, cmd, addr, SPI_MEM_DATA_IN, buf, len);
	else if (!ret)
		ret = gd25_bus_bounce(gd, cmd, addr, buf, len, 0);

	/* The next command then needs no bounce, which could overwrite what this one read. */
	return ret > 1 && ret < len && gd25_bus_spells_mode(cmd, addr + ret) ? ret - 1 : ret;
}

/* One command, with at most a page of data: returns how many bytes it sent. */
ssize_t gd25_bus_write(struct gd25 *gd, const struct gd25_cmd *cmd, u32 addr, const u8 *buf,
		       size_t len)
{
	if (len)
		memcpy(gd->bus.buf, buf, len);

	return gd25_bus_transfer(gd, cmd, addr, SPI_MEM_DATA_OUT, gd->bus.buf, len);
}

static struct spi_mem_dirmap_desc *
gd25_bus_create_map(struct gd25 *gd, const struct gd25_cmd *cmd, enum spi_mem_data_dir dir)
{
	struct spi_mem_dirmap_info info = {
		.length = gd->cmds.banked ? GD25_BANK_SIZE : gd->part->size,
	};
	struct spi_mem_dirmap_desc *map;

	gd25_bus_build(gd25_dirmap_op(&info), cmd, 0, dir, NULL, 1);
	gd25_dirmap_op(&info)->data.nbytes = 0;
	map = spi_mem_dirmap_create(gd->bus.mem, &info);

	/* The command is known to work without one. */
	return IS_ERR(map) ? NULL : map;
}

void gd25_bus_map(struct gd25 *gd)
{
	gd25_bus_unmap(gd);
	if (gd25_offers(gd, GD25_MAPPED_READS))
		gd->bus.read_map = gd25_bus_create_map(gd, &gd->cmds.read, SPI_MEM_DATA_IN);
	gd->bus.program_map = gd25_bus_create_map(gd, &gd->cmds.program, SPI_MEM_DATA_OUT);
}

void gd25_bus_unmap(struct gd25 *gd)
{
	if (gd->bus.read_map)
		spi_mem_dirmap_destroy(gd->bus.read_map);
	if (gd->bus.program_map)
		spi_mem_dirmap_destroy(gd->bus.program_map);

	gd->bus.read_map = NULL;
	gd->bus.program_map = NULL;
}
