// SPDX-License-Identifier: GPL-2.0
/* The controller, as the SPI core sees it */

#include <linux/device.h>
#include <linux/kernel.h>
#include <linux/mm.h>
#include <linux/sched/task_stack.h>
#include <linux/string.h>

#include "controller.h"

struct gsim_controller {
	struct gd25_sim *sim;
	u32 board_hz;	/* the device's rate before any driver changed it */
	u32 first_hz;	/* the rate of the first operation */
	struct spi_mem_op window;	/* the command of the latest mapping */
};

static struct gd25_sim *gsim_from_spi(struct spi_device *spi)
{
	struct gsim_controller *priv = spi_controller_get_devdata(spi->controller);

	return priv->sim;
}

static size_t gsim_max_transfer_size(struct spi_device *spi)
{
	return gsim_from_spi(spi)->config.max_transfer ?: SIZE_MAX;
}

static int gsim_transfer(struct spi_device *spi, struct gd25_sim_op *op, size_t max_len,
			 bool mapped)
{
	struct gsim_controller *priv = spi_controller_get_devdata(spi->controller);
	const void *buf = op->in ?: op->out;
	bool too_long = op->len > max_len;
	struct gd25_sim *sim = priv->sim;

	if (too_long || (op->len && (!virt_addr_valid(buf) || object_is_on_stack(buf)))) {
		gsim_lock(sim);
		gsim_violation(sim, "%02Xh: the buffer is %s", op->opcode,
			       too_long ? "too long for the controller" : "not DMA-safe");
		gsim_unlock(sim);
	}
	if (too_long)
		return -EMSGSIZE;

	priv->first_hz = priv->first_hz ?: op->hz;
	if (sim->config.keeps_clock)
		op->hz = priv->first_hz;

	return gsim_habits_exec(sim, op, mapped);
}

static bool gsim_supports_op(struct spi_mem *mem, const struct spi_mem_op *op)
{
	return gsim_limits_accept(&gsim_from_spi(mem->spi)->config, op) &&
	       spi_mem_default_supports_op(mem, op);
}

static int gsim_adjust_op_size(struct spi_mem *mem, struct spi_mem_op *op)
{
	op->data.nbytes = gsim_limits_len(&gsim_from_spi(mem->spi)->config, op, false);

	return 0;
}

static int gsim_mem_transfer(struct spi_mem *mem, const struct spi_mem_op *mem_op, bool mapped)
{
	const struct gd25_sim_config *config = &gsim_from_spi(mem->spi)->config;
	struct gd25_sim_op op = {
		.opcode = mem_op->cmd.opcode,
		.cmd_lanes = mem_op->cmd.buswidth,
		.addr_lanes = mem_op->addr.buswidth,
		.data_lanes = mem_op->data.buswidth,
		.addr_bytes = mem_op->addr.nbytes,
		.addr = mem_op->addr.val,
		.len = mem_op->data.nbytes,
		.hz = mem->spi->max_speed_hz,
	};

	if (mem_op->dummy.nbytes)
		op.dummy_clocks = mem_op->dummy.nbytes * 8 / mem_op->dummy.buswidth;

	if (mem_op->data.dir == SPI_MEM_DATA_IN)
		op.in = mem_op->data.buf.in;
	else if (mem_op->data.dir == SPI_MEM_DATA_OUT)
		op.out = mem_op->data.buf.out;

	return gsim_transfer(mem->spi, &op, gsim_limits_len(config, mem_op, mapped), mapped);
}

static int gsim_exec_op(struct spi_mem *mem, const struct spi_mem_op *op)
{
	return gsim_mem_transfer(mem, op, false);
}

static int gsim_dirmap_create(struct spi_mem_dirmap_desc *desc)
{
	struct gsim_controller *priv = spi_controller_get_devdata(desc->mem->spi->controller);
	const struct spi_mem_op *op = &desc->info.op_tmpl;

	if (!priv->sim->config.dirmap || op->data.dir != SPI_MEM_DATA_IN ||
	    !gsim_supports_op(desc->mem, op))
		return -EOPNOTSUPP;

	priv->window = *op;

	return 0;
}

static ssize_t gsim_dirmap_read(struct spi_mem_dirmap_desc *desc, u64 offs, size_t len, void *buf)
{
	struct gsim_controller *priv = spi_controller_get_devdata(desc->mem->spi->controller);
	struct gd25_sim *sim = priv->sim;
	struct spi_mem_op op = sim->config.one_window ? priv->window : desc->info.op_tmpl;

	if (offs >= desc->info.length)
		return -EINVAL;

	op.addr.val = desc->info.offset + offs;
	op.data.buf.in = buf;
	op.data.nbytes = min_t(u64, len, desc->info.length - offs);
	op.data.nbytes = gsim_limits_len(&sim->config, &op, true);

	gsim_lock(sim);
	sim->stats.dirmap_reads++;
	gsim_unlock(sim);

	return gsim_mem_transfer(desc->mem, &op, true) ?: (ssize_t)op.data.nbytes;
}

static const struct spi_controller_mem_ops gsim_mem_ops = {
	.supports_op = gsim_supports_op,
	.adjust_op_size = gsim_adjust_op_size,
	.exec_op = gsim_exec_op,
	.dirmap_create = gsim_dirmap_create,
	.dirmap_read = gsim_dirmap_read,
};

/*
 * Adds one transfer of a message to @op. Bytes sent before the last transfer
 * are the address, as are those that spi-mem keeps next to the opcode.
 */
static int gsim_add_transfer(struct gd25_sim_op *op, struct spi_message *msg,
			     const struct spi_transfer *xfer)
{
	const struct spi_transfer *first;
	const u8 *tx = xfer->tx_buf;
	unsigned int len = xfer->len;

	first = list_first_entry(&msg->transfers, struct spi_transfer, transfer_list);
	if (xfer == first) {
		if (!tx || !len)
			return -EINVAL;
		op->opcode = *tx++;
		op->cmd_lanes = xfer->tx_nbits;
		op->hz = xfer->speed_hz;
		len--;
	}

	if (!len)
		return 0;

	if (xfer->dummy_data) {
		op->dummy_clocks += len * 8 / xfer->tx_nbits;
	} else if (list_is_last(&xfer->transfer_list, &msg->transfers) &&
		   (xfer == first || tx != first->tx_buf + 1)) {
		op->out = tx;
		op->in = xfer->rx_buf;
		op->len = len;
		op->data_lanes = tx ? xfer->tx_nbits : xfer->rx_nbits;
	} else {
		if (!tx || op->dummy_clocks || op->addr_bytes + len > sizeof(op->addr))
			return -EINVAL;
		op->addr_lanes = xfer->tx_nbits;
		op->addr_bytes += len;
		while (len--)
			op->addr = (op->addr << 8) | *tx++;
	}

	return 0;
}

static int gsim_transfer_one_message(struct spi_controller *ctlr, struct spi_message *msg)
{
	struct gd25_sim_op op = {};
	struct spi_transfer *xfer;
	unsigned int len = 0;
	int ret = 0;

	list_for_each_entry(xfer, &msg->transfers, transfer_list) {
		ret = ret ?: gsim_add_transfer(&op, msg, xfer);
		len += xfer->len;
	}

	msg->status = ret ?: gsim_transfer(msg->spi, &op, gsim_max_transfer_size(msg->spi), false);
	msg->actual_length = msg->status ? 0 : len;
	spi_finalize_current_message(ctlr);

	return 0;
}

static int gsim_override_driver(struct spi_device *spi, const char *name)
{
#ifdef HAVE_DEVICE_SET_DRIVER_OVERRIDE
	return device_set_driver_override(&spi->dev, name);
#else
	return driver_set_override(&spi->dev, &spi->driver_override, name, strlen(name));
#endif
}

static int gsim_keep_board_clock(struct gsim_controller *priv, struct spi_device *spi)
{
	if (spi->max_speed_hz && spi->max_speed_hz < priv->board_hz)
		return -EINVAL;

	spi->max_speed_hz = priv->board_hz;

	return 0;
}

/*
 * The first call comes before drivers can see the device, but after it is
 * named: newer kernels would name it after its software node.
 */
static int gsim_setup(struct spi_device *spi)
{
	struct gsim_controller *priv = spi_controller_get_devdata(spi->controller);
	struct gd25_sim *sim = priv->sim;
	int ret = 0;

	if (sim->spi == spi)
		return sim->config.fixed_clock ? gsim_keep_board_clock(priv, spi) : 0;

	priv->board_hz = spi->max_speed_hz;
	if (sim->driver[0])
		ret = gsim_override_driver(spi, sim->driver);
	if (!ret && sim->swnode.properties)
		ret = device_add_software_node(&spi->dev, &sim->swnode);
	if (!ret)
		sim->spi = spi;

	return ret;
}

static void gsim_cleanup(struct spi_device *spi)
{
	struct gd25_sim *sim = gsim_from_spi(spi);

	if (sim->spi == spi)
		sim->spi = NULL;
}

static void gsim_controller_remove(void *data)
{
	struct gd25_sim *sim = data;

	spi_unregister_controller(sim->ctlr);
	sim->ctlr = NULL;
}

int gsim_controller_add(struct gd25_sim *sim, struct device *dev)
{
	struct gsim_controller *priv;
	struct spi_controller *ctlr;
	int ret;

	ctlr = devm_spi_alloc_host(dev, sizeof(*priv));
	if (!ctlr)
		return -ENOMEM;

	priv = spi_controller_get_devdata(ctlr);
	priv->sim = sim;
	ctlr->dev.of_node = dev->of_node;
	ctlr->bus_num = -1;
	ctlr->num_chipselect = 1;
	ctlr->flags = SPI_CONTROLLER_HALF_DUPLEX;
	ctlr->mode_bits = SPI_CPOL | SPI_CPHA;
	if (sim->config.tx_lanes > 1)
		ctlr->mode_bits |= SPI_TX_DUAL | (sim->config.tx_lanes == 4 ? SPI_TX_QUAD : 0);
	if (sim->config.rx_lanes > 1)
		ctlr->mode_bits |= SPI_RX_DUAL | (sim->config.rx_lanes == 4 ? SPI_RX_QUAD : 0);
	ctlr->setup = gsim_setup;
	ctlr->cleanup = gsim_cleanup;
	ctlr->max_transfer_size = gsim_max_transfer_size;
	if (sim->config.plain)
		ctlr->transfer_one_message = gsim_transfer_one_message;
	else
		ctlr->mem_ops = &gsim_mem_ops;

	ret = spi_register_controller(ctlr);
	if (ret)
		return ret;

	sim->ctlr = ctlr;

	return devm_add_action_or_reset(dev, gsim_controller_remove, sim);
}
