// SPDX-License-Identifier: GPL-2.0
/* The controller, as the SPI core sees it */

#include <linux/device.h>
#include <linux/kernel.h>
#include <linux/mm.h>
#include <linux/sched/task_stack.h>
#include <linux/string.h>

#include "host.h"
#include "sim.h"

/**
 * struct gsim_controller - what a controller forgets when it is unbound
 * @sim: its board
 * @board_hz: the device's rate before any driver changed it
 * @first_hz: the rate of the first operation
 * @window: the command of the latest mapping
 */
struct gsim_controller {
	struct gd25_sim *sim;
	u32 board_hz;
	u32 first_hz;
	struct spi_mem_op window;
};

static struct gsim_controller *gsim_spi_to_controller(struct spi_device *spi)
{
	return spi_controller_get_devdata(spi->controller);
}

static const struct gd25_sim_config *gsim_spi_to_config(struct spi_device *spi)
{
	return &gsim_spi_to_controller(spi)->sim->config;
}

static size_t gsim_max_transfer_size(struct spi_device *spi)
{
	const struct gd25_sim_config *config = gsim_spi_to_config(spi);

	if (!config->max_transfer)
		return SIZE_MAX;

	return config->max_transfer;
}

static bool gsim_buffer_is_dma_safe(const struct gd25_sim_op *op)
{
	const void *buf = op->in ? op->in : op->out;

	return virt_addr_valid(buf) && !object_is_on_stack(buf);
}

static void gsim_report_buffer(struct gsim_chip *chip, const struct gd25_sim_op *op,
			       const char *why)
{
	gsim_chip_lock(chip);
	gsim_violation(chip, "%02Xh: the buffer is %s", op->opcode, why);
	gsim_chip_unlock(chip);
}

/* All operations come through here, from spi-mem and from plain messages. */
static int gsim_transfer(struct spi_device *spi, struct gd25_sim_op *op, size_t max_len,
			 bool mapped)
{
	struct gsim_controller *priv = gsim_spi_to_controller(spi);
	struct gd25_sim *sim = priv->sim;

	if (op->len > max_len) {
		gsim_report_buffer(&sim->chip, op, "too long for the controller");
		return -EMSGSIZE;
	}
	if (op->len && !gsim_buffer_is_dma_safe(op))
		gsim_report_buffer(&sim->chip, op, "not DMA-safe");

	if (!priv->first_hz)
		priv->first_hz = op->hz;
	if (sim->config.keeps_clock)
		op->hz = priv->first_hz;

	return gsim_habits_exec(&sim->bus, op, mapped);
}

static bool gsim_supports_op(struct spi_mem *mem, const struct spi_mem_op *op)
{
	if (!gsim_limits_accept(gsim_spi_to_config(mem->spi), op))
		return false;

	return spi_mem_default_supports_op(mem, op);
}

static int gsim_adjust_op_size(struct spi_mem *mem, struct spi_mem_op *op)
{
	op->data.nbytes = gsim_limits_len(gsim_spi_to_config(mem->spi), op, false);

	return 0;
}

static int gsim_mem_transfer(struct spi_mem *mem, const struct spi_mem_op *mem_op, bool mapped)
{
	unsigned int max_len = gsim_limits_len(gsim_spi_to_config(mem->spi), mem_op, mapped);
	struct gd25_sim_op op = {
		.opcode = mem_op->cmd.opcode,
		.cmd_lanes = mem_op->cmd.buswidth,
		.addr_lanes = mem_op->addr.buswidth,
		.data_lanes = mem_op->data.buswidth,
		.addr_bytes = mem_op->addr.nbytes,
		.dummy_clocks = gsim_mem_op_dummy_clocks(mem_op),
		.addr = mem_op->addr.val,
		.len = mem_op->data.nbytes,
		.hz = mem->spi->max_speed_hz,
	};

	if (mem_op->data.dir == SPI_MEM_DATA_IN)
		op.in = mem_op->data.buf.in;
	else if (mem_op->data.dir == SPI_MEM_DATA_OUT)
		op.out = mem_op->data.buf.out;

	return gsim_transfer(mem->spi, &op, max_len, mapped);
}

static int gsim_exec_op(struct spi_mem *mem, const struct spi_mem_op *op)
{
	return gsim_mem_transfer(mem, op, false);
}

static int gsim_dirmap_create(struct spi_mem_dirmap_desc *desc)
{
	struct gsim_controller *priv = gsim_spi_to_controller(desc->mem->spi);
	const struct spi_mem_op *op = &desc->info.op_tmpl;

	if (!priv->sim->config.dirmap || op->data.dir != SPI_MEM_DATA_IN)
		return -EOPNOTSUPP;
	if (!gsim_supports_op(desc->mem, op))
		return -EOPNOTSUPP;

	priv->window = *op;

	return 0;
}

static ssize_t gsim_dirmap_read(struct spi_mem_dirmap_desc *desc, u64 offs, size_t len, void *buf)
{
	struct gsim_controller *priv = gsim_spi_to_controller(desc->mem->spi);
	struct gd25_sim *sim = priv->sim;
	struct spi_mem_op op;
	int ret;

	if (offs >= desc->info.length)
		return -EINVAL;

	if (sim->config.one_window)
		op = priv->window;
	else
		op = desc->info.op_tmpl;

	op.addr.val = desc->info.offset + offs;
	op.data.buf.in = buf;
	op.data.nbytes = min_t(u64, len, desc->info.length - offs);
	op.data.nbytes = gsim_limits_len(&sim->config, &op, true);

	gsim_chip_lock(&sim->chip);
	sim->chip.stats.dirmap_reads++;
	gsim_chip_unlock(&sim->chip);

	ret = gsim_mem_transfer(desc->mem, &op, true);
	if (ret)
		return ret;

	return op.data.nbytes;
}

static const struct spi_controller_mem_ops gsim_mem_ops = {
	.supports_op = gsim_supports_op,
	.adjust_op_size = gsim_adjust_op_size,
	.exec_op = gsim_exec_op,
	.dirmap_create = gsim_dirmap_create,
	.dirmap_read = gsim_dirmap_read,
};

static int gsim_send_message(struct spi_message *msg)
{
	struct gd25_sim_op op = { };
	struct spi_transfer *xfer;
	int ret;

	msg->actual_length = 0;

	ret = gsim_message_to_op(msg, &op);
	if (ret)
		return ret;

	ret = gsim_transfer(msg->spi, &op, gsim_max_transfer_size(msg->spi), false);
	if (ret)
		return ret;

	list_for_each_entry(xfer, &msg->transfers, transfer_list)
		msg->actual_length += xfer->len;

	return 0;
}

static int gsim_transfer_one_message(struct spi_controller *ctlr, struct spi_message *msg)
{
	msg->status = gsim_send_message(msg);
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

/*
 * The software node is added here, before drivers can see the device but after
 * it is named. Newer kernels would otherwise name the device after the node.
 */
static int gsim_setup_new_device(struct gsim_controller *priv, struct spi_device *spi)
{
	struct gd25_sim *sim = priv->sim;
	int ret;

	priv->board_hz = spi->max_speed_hz;

	if (sim->driver[0]) {
		ret = gsim_override_driver(spi, sim->driver);
		if (ret)
			return ret;
	}

	if (sim->swnode.properties) {
		ret = device_add_software_node(&spi->dev, &sim->swnode);
		if (ret)
			return ret;
	}

	sim->spi = spi;

	return 0;
}

static int gsim_keep_board_clock(struct gsim_controller *priv, struct spi_device *spi)
{
	if (spi->max_speed_hz && spi->max_speed_hz < priv->board_hz)
		return -EINVAL;

	spi->max_speed_hz = priv->board_hz;

	return 0;
}

static int gsim_setup(struct spi_device *spi)
{
	struct gsim_controller *priv = gsim_spi_to_controller(spi);

	if (priv->sim->spi != spi)
		return gsim_setup_new_device(priv, spi);
	if (priv->sim->config.fixed_clock)
		return gsim_keep_board_clock(priv, spi);

	return 0;
}

static void gsim_cleanup(struct spi_device *spi)
{
	struct gd25_sim *sim = gsim_spi_to_controller(spi)->sim;

	if (sim->spi == spi)
		sim->spi = NULL;
}

static u32 gsim_mode_bits(const struct gd25_sim_config *config)
{
	u32 bits = SPI_CPOL | SPI_CPHA;

	if (config->tx_lanes >= 2)
		bits |= SPI_TX_DUAL;
	if (config->tx_lanes >= 4)
		bits |= SPI_TX_QUAD;
	if (config->rx_lanes >= 2)
		bits |= SPI_RX_DUAL;
	if (config->rx_lanes >= 4)
		bits |= SPI_RX_QUAD;

	return bits;
}

static void gsim_controller_remove(void *data)
{
	struct gd25_sim *sim = data;

	spi_unregister_controller(sim->ctlr);
	sim->ctlr = NULL;
}

/**
 * gsim_controller_add() - Register a SPI controller, until its parent is unbound
 * @sim: the board
 * @dev: the parent. If it has a devicetree node, the flash's driver probes too
 *
 * Context: The probe of @dev.
 * Return: 0 or a negative error code.
 */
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
	ctlr->mode_bits = gsim_mode_bits(&sim->config);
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
