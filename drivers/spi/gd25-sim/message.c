// SPDX-License-Identifier: GPL-2.0
/* Reads an operation out of a plain SPI message, for a controller without mem_ops */

#include <linux/list.h>
#include <linux/spi/spi.h>

#include "host.h"

/*
 * The last transfer is the data. The exception is an address with nothing after
 * it, which spi-mem keeps next to the opcode in one buffer.
 */
static bool gsim_transfer_is_data(const struct spi_message *msg, const struct spi_transfer *first,
				  const struct spi_transfer *xfer)
{
	if (!list_is_last(&xfer->transfer_list, &msg->transfers))
		return false;

	return xfer == first || xfer->tx_buf != first->tx_buf + 1;
}

static void gsim_op_set_data(struct gd25_sim_op *op, const struct spi_transfer *xfer, const u8 *tx,
			     unsigned int len)
{
	op->out = tx;
	op->in = xfer->rx_buf;
	op->len = len;
	if (tx)
		op->data_lanes = xfer->tx_nbits;
	else
		op->data_lanes = xfer->rx_nbits;
}

static int gsim_op_add_addr(struct gd25_sim_op *op, const struct spi_transfer *xfer, const u8 *tx,
			    unsigned int len)
{
	unsigned int i;

	if (!tx || op->dummy_clocks)
		return -EINVAL;
	if (op->addr_bytes + len > sizeof(op->addr))
		return -EINVAL;

	op->addr_lanes = xfer->tx_nbits;
	op->addr_bytes += len;
	for (i = 0; i < len; i++)
		op->addr = (op->addr << BITS_PER_BYTE) | tx[i];

	return 0;
}

/**
 * gsim_message_to_op() - Sort a message's bytes into opcode, address, dummy and data
 * @msg: a message that the SPI core has validated
 * @op: zeroed; receives the operation
 *
 * Context: Any.
 * Return: 0, or -EINVAL if @msg does not have the shape of a flash command.
 */
int gsim_message_to_op(struct spi_message *msg, struct gd25_sim_op *op)
{
	const struct spi_transfer *first, *xfer;
	int ret;

	first = list_first_entry(&msg->transfers, struct spi_transfer, transfer_list);
	if (!first->tx_buf || !first->len)
		return -EINVAL;

	op->opcode = *(const u8 *)first->tx_buf;
	op->cmd_lanes = first->tx_nbits;
	op->hz = first->speed_hz;

	list_for_each_entry(xfer, &msg->transfers, transfer_list) {
		const u8 *tx = xfer->tx_buf;
		unsigned int len = xfer->len;

		/* Skip the opcode. */
		if (xfer == first) {
			tx++;
			len--;
		}
		if (!len)
			continue;

		if (xfer->dummy_data) {
			op->dummy_clocks += len * BITS_PER_BYTE / xfer->tx_nbits;
		} else if (gsim_transfer_is_data(msg, first, xfer)) {
			gsim_op_set_data(op, xfer, tx, len);
		} else {
			ret = gsim_op_add_addr(op, xfer, tx, len);
			if (ret)
				return ret;
		}
	}

	return 0;
}
