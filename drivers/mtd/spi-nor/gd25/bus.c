// SPDX-License-Identifier: GPL-2.0
/*
 * The only file that talks to spi-mem. A failed transfer may or may not have
 * reached the chip, so every failure here marks the chip's state as unknown.
 */

#include <linux/mm.h>
#include <linux/sched/task_stack.h>

#include "gd25.h"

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

u8 gd25_bus_lanes(const struct gd25 *gd)
{
	return gd->qpi ? 4 : 1;
}

/* Reports an answer that a chip in the expected state cannot have given. */
int gd25_bus_fault(struct gd25 *gd, const char *fmt, ...)
{
	struct va_format vaf;
	va_list args;

	va_start(args, fmt);
	vaf.fmt = fmt;
	vaf.va = &args;
	dev_err_ratelimited(gd->dev, "%pV\n", &vaf);
	va_end(args);

	gd->dirty = true;
	return -EIO;
}

static int gd25_bus_error(struct gd25 *gd, u8 opcode, int error)
{
	gd25_bus_fault(gd, "bus error %d on command %02Xh", error, opcode);

	/* To the layers above, this one means "wait and try again". */
	return error == -EAGAIN ? -EIO : error;
}

static void gd25_bus_build(struct spi_mem_op *op, const struct gd25_cmd *cmd, u32 addr)
{
	*op = (struct spi_mem_op) {
		.cmd = { .nbytes = 1, .buswidth = cmd->cmd_lanes, .opcode = cmd->opcode },
	};

	if (cmd->addr_bytes) {
		op->addr.nbytes = cmd->addr_bytes;
		op->addr.buswidth = cmd->addr_lanes;
		op->addr.val = cmd->addr_bytes == 3 ? addr % GD25_BANK_SIZE : addr;
	}

	/*
	 * The lines are undefined during dummy clocks, and could spell the
	 * mode byte that starts continuous read. As address, it is driven.
	 */
	if (cmd->mode_byte) {
		op->addr.nbytes++;
		op->addr.val = op->addr.val << BITS_PER_BYTE | 0xff;
	}

	if (cmd->dummy_clocks) {
		op->dummy.nbytes = cmd->dummy_clocks * cmd->addr_lanes / BITS_PER_BYTE;
		op->dummy.buswidth = cmd->addr_lanes;
	}
}

static void gd25_bus_add_data(struct spi_mem_op *op, const struct gd25_cmd *cmd,
			      enum spi_mem_data_dir dir, void *buf, size_t len)
{
	op->data.dir = dir;
	op->data.buswidth = cmd->data_lanes;
	op->data.nbytes = len;
	op->data.buf.in = buf;
}

bool gd25_bus_supports(struct gd25 *gd, const struct gd25_cmd *cmd,
		       enum spi_mem_data_dir dir)
{
	struct spi_mem_op op;

	gd25_bus_build(&op, cmd, 0);
	if (dir != SPI_MEM_NO_DATA)
		gd25_bus_add_data(&op, cmd, dir, gd->buf, 1);

	return spi_mem_supports_op(gd->mem, &op);
}

/* Runs the bus at the board's rate, but no faster than @limit unless that is 0. */
int gd25_bus_set_clock(struct gd25 *gd, u32 limit)
{
	struct spi_device *spi = gd->mem->spi;
	u32 hz = min_not_zero(gd->board_hz, limit);

	if (spi->max_speed_hz == hz)
		return 0;

	spi->max_speed_hz = hz;
	return spi_setup(spi);
}

static struct spi_mem_dirmap_desc *gd25_bus_map_of(struct gd25 *gd, const struct gd25_cmd *cmd)
{
	if (!memcmp(cmd, &gd->read, sizeof(*cmd)))
		return gd->read_map;
	if (!memcmp(cmd, &gd->program, sizeof(*cmd)))
		return gd->program_map;

	return NULL;
}

/* Returns how much of @len one command carried. Only addressed data may be cut short. */
static ssize_t gd25_bus_transfer(struct gd25 *gd, const struct gd25_cmd *cmd, u32 addr,
				 enum spi_mem_data_dir dir, void *buf, size_t len)
{
	struct spi_mem_dirmap_desc *map = NULL;
	bool divisible = len && cmd->addr_bytes;
	struct spi_mem_op op;
	ssize_t ret = 0;

	lockdep_assert_held(&gd->lock);

	gd25_bus_build(&op, cmd, addr);
	if (len)
		gd25_bus_add_data(&op, cmd, dir, buf, len);
	if (divisible)
		map = gd25_bus_map_of(gd, cmd);

	if (map && dir == SPI_MEM_DATA_IN) {
		ret = spi_mem_dirmap_read(map, op.addr.val, len, buf);
	} else if (map) {
		ret = spi_mem_dirmap_write(map, op.addr.val, len, buf);
	} else {
		if (divisible)
			ret = spi_mem_adjust_op_size(gd->mem, &op);
		if (!ret)
			ret = spi_mem_exec_op(gd->mem, &op);
		/* Some controllers pass on a positive "time left". */
		if (ret >= 0)
			ret = op.data.nbytes;
	}

	if (ret < 0)
		return gd25_bus_error(gd, cmd->opcode, ret);
	if (len && (!ret || ret > len))
		return gd25_bus_error(gd, cmd->opcode, -EIO);

	return ret;
}

int gd25_bus_command(struct gd25 *gd, u8 opcode)
{
	struct gd25_cmd cmd = gd25_cmd(opcode, 0, gd25_bus_lanes(gd));

	return gd25_bus_transfer(gd, &cmd, 0, SPI_MEM_NO_DATA, NULL, 0);
}

int gd25_bus_read_reg(struct gd25 *gd, u8 opcode, u8 *val, size_t len)
{
	struct gd25_cmd cmd = gd25_cmd(opcode, 0, gd25_bus_lanes(gd));
	ssize_t ret;

	ret = gd25_bus_transfer(gd, &cmd, 0, SPI_MEM_DATA_IN, gd->reg, len);
	if (ret < 0)
		return ret;

	memcpy(val, gd->reg, len);
	return 0;
}

int gd25_bus_write_reg(struct gd25 *gd, u8 opcode, u8 val)
{
	struct gd25_cmd cmd = gd25_cmd(opcode, 0, gd25_bus_lanes(gd));
	ssize_t ret = gd25_bus_write(gd, &cmd, 0, &val, 1);

	return ret < 0 ? ret : 0;
}

/* One command: returns how many bytes it read. */
ssize_t gd25_bus_read_some(struct gd25 *gd, const struct gd25_cmd *cmd, u32 addr,
			   u8 *buf, size_t len)
{
	ssize_t ret;

	if (virt_addr_valid(buf) && !object_is_on_stack(buf))
		return gd25_bus_transfer(gd, cmd, addr, SPI_MEM_DATA_IN, buf, len);

	/* UBI and JFFS2 pass memory that is not fit for DMA. */
	ret = gd25_bus_transfer(gd, cmd, addr, SPI_MEM_DATA_IN, gd->buf,
				min_t(size_t, len, GD25_BUF_SIZE));
	if (ret > 0)
		memcpy(buf, gd->buf, ret);

	return ret;
}

int gd25_bus_read(struct gd25 *gd, const struct gd25_cmd *cmd, u32 addr, u8 *buf,
		  size_t len)
{
	size_t done;
	ssize_t ret;

	for (done = 0; done < len; done += ret) {
		ret = gd25_bus_read_some(gd, cmd, addr + done, buf + done, len - done);
		if (ret < 0)
			return ret;
	}

	return 0;
}

/* One command, with at most a page of data: returns how many bytes it sent. */
ssize_t gd25_bus_write(struct gd25 *gd, const struct gd25_cmd *cmd, u32 addr,
		       const u8 *buf, size_t len)
{
	if (len)
		memcpy(gd->buf, buf, len);

	return gd25_bus_transfer(gd, cmd, addr, SPI_MEM_DATA_OUT, gd->buf, len);
}

static struct spi_mem_dirmap_desc *
gd25_bus_create_map(struct gd25 *gd, const struct gd25_cmd *cmd, enum spi_mem_data_dir dir)
{
	struct spi_mem_dirmap_info info = {
		.length = gd->banked ? GD25_BANK_SIZE : gd->part->size,
	};
	struct spi_mem_dirmap_desc *map;

	/* A mapping cannot append the mode byte to its addresses. */
	if (cmd->mode_byte)
		return NULL;

	gd25_bus_build(gd25_dirmap_op(&info), cmd, 0);
	gd25_bus_add_data(gd25_dirmap_op(&info), cmd, dir, NULL, 0);
	map = spi_mem_dirmap_create(gd->mem, &info);

	/* The command is known to work without one. */
	return IS_ERR(map) ? NULL : map;
}

/* Makes these the commands for the array. */
void gd25_bus_map(struct gd25 *gd, const struct gd25_cmd *read,
		  const struct gd25_cmd *program)
{
	if (!memcmp(read, &gd->read, sizeof(*read)) &&
	    !memcmp(program, &gd->program, sizeof(*program)))
		return;

	gd25_bus_unmap(gd);
	gd->read = *read;
	gd->program = *program;
	gd->read_map = gd25_bus_create_map(gd, read, SPI_MEM_DATA_IN);
	gd->program_map = gd25_bus_create_map(gd, program, SPI_MEM_DATA_OUT);
}

void gd25_bus_unmap(struct gd25 *gd)
{
	if (gd->read_map)
		spi_mem_dirmap_destroy(gd->read_map);
	if (gd->program_map)
		spi_mem_dirmap_destroy(gd->program_map);

	gd->read_map = NULL;
	gd->program_map = NULL;
}
