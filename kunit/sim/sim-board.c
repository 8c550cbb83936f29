// SPDX-License-Identifier: GPL-2.0
/* The simulator: its controller, bus faults, RESET# and supply */

#include <linux/delay.h>
#include <linux/gpio/consumer.h>
#include <linux/regulator/consumer.h>
#include <linux/spi/spi-mem.h>

#include "../helpers/fixture.h"
#include "../helpers/raw.h"

#define SIM_READ_OP(bytes, len, buf)						\
	((struct spi_mem_op)SPI_MEM_OP(SPI_MEM_OP_CMD(0x0b, 1), SPI_MEM_OP_ADDR(bytes, 0, 1),	\
				       SPI_MEM_OP_DUMMY(1, 1), SPI_MEM_OP_DATA_IN(len, buf, 1)))

static int sim_mem_exec(struct fx *f, struct spi_mem_op op)
{
	struct spi_mem mem = { .spi = f->spi };

	return spi_mem_exec_op(&mem, &op);
}

static int sim_mem_cmd(struct fx *f, u8 opcode)
{
	return sim_mem_exec(f, (struct spi_mem_op){ .cmd = SPI_MEM_OP_CMD(opcode, 1) });
}

static void sim_controller_limits(struct kunit *test)
{
	struct fx *f = raw_create(test, FX_BOARD(.addr3 = true, .max_transfer = 16,
						 .unsupported = { 0x06 }));
	u8 *data = fx_fill(f, 0, 16), *buf = fx_alloc(f, 17);
	static u8 in_module[16];

	RAW_EXPECT_EQ(f, sim_mem_cmd(f, 0x06), -EOPNOTSUPP);
	RAW_EXPECT_EQ(f, sim_mem_exec(f, SIM_READ_OP(4, 16, buf)), -EOPNOTSUPP);
	RAW_EXPECT_EQ(f, sim_mem_exec(f, SIM_READ_OP(3, 16, buf)), 0);
	KUNIT_EXPECT_MEMEQ(test, buf, data, 16);
	RAW_EXPECT_VIOLATIONS(f, 0);

	RAW_EXPECT_EQ(f, sim_mem_exec(f, SIM_READ_OP(3, 17, buf)), -EMSGSIZE);
	sim_mem_exec(f, SIM_READ_OP(3, 16, in_module));
	RAW_EXPECT_VIOLATIONS(f, 2);
}

FX_PARTS(sim_controller_limits, fx_any_part, FX_FAMILIES)

static void sim_plain_messages(struct kunit *test)
{
	struct fx *f = raw_create(test, FX_BOARD(.plain = true));
	u8 *data = fx_fill(f, 0x102, 8), buf[8];
	struct gd25_sim_op op;

	RAW_EXPECT_EQ(f, spi_write_then_read(f->spi, "\x0b\x00\x01\x02\xff", 5, buf, 8), 0);
	KUNIT_EXPECT_MEMEQ(test, buf, data, 8);

	sim_mem_cmd(f, 0x06);
	RAW_EXPECT_EQ(f, spi_write_then_read(f->spi, "\x20\x00\x00\x00", 4, NULL, 0), 0);
	RAW_EXPECT(f, fx_state(f).flags & GD25_SIM_ERASING);
	RAW_EXPECT(f, gd25_sim_log(f->sim, 2, &op) && op.opcode == 0x20 && !op.ignored);
	RAW_EXPECT(f, !gd25_sim_log(f->sim, 3, &op));
}

FX_PARTS(sim_plain_messages, fx_any_part, FX_FAMILIES)

static int sim_drop_wrdi(struct gd25_sim *sim, const struct gd25_sim_op *op, bool after, void *data)
{
	if (op->opcode == 0x04)
		return GD25_SIM_DROP;

	return after ? -ETIMEDOUT : 0;
}

static void sim_bus_faults(struct kunit *test)
{
	struct fx *f = raw_create(test, NULL);

	gd25_sim_fail_op(f->sim, 2, 1, false);
	RAW_EXPECT_EQ(f, sim_mem_cmd(f, 0x04), 0);
	RAW_EXPECT_EQ(f, sim_mem_cmd(f, 0x06), -EIO);
	RAW_EXPECT_EQ(f, fx_state(f).flags, 0);

	gd25_sim_fail_op(f->sim, 1, 1, true);
	RAW_EXPECT_EQ(f, sim_mem_cmd(f, 0x06), -EIO);
	RAW_EXPECT_EQ(f, gd25_sim_failed_ops(f->sim), 1);

	gd25_sim_set_hook(f->sim, sim_drop_wrdi, NULL);
	RAW_EXPECT_EQ(f, sim_mem_cmd(f, 0x04), 0);
	RAW_EXPECT_EQ(f, sim_mem_cmd(f, 0xb9), -ETIMEDOUT);
	RAW_EXPECT_EQ(f, fx_state(f).flags, GD25_SIM_WEL | GD25_SIM_POWER_DOWN);
}

FX_PARTS(sim_bus_faults, fx_any_part, FX_FAMILIES)

static void sim_reset_pin(struct kunit *test)
{
	struct fx *f = raw_create(test, FX_BOARD(.reset_gpio = true, .state = GD25_SIM_WEL));
	struct gpio_desc *reset = gpiod_get(&f->spi->dev, "reset", GPIOD_OUT_LOW);
	bool has_pin = f->part->reset_pin;

	KUNIT_ASSERT_NOT_ERR_OR_NULL(test, reset);
	RAW_EXPECT_EQ(f, fx_state(f).flags, GD25_SIM_WEL);
	gpiod_set_value_cansleep(reset, 1);
	RAW_EXPECT_EQ(f, raw_get(f, 0x9f), has_pin ? 0xff : 0xc8);
	gpiod_set_value_cansleep(reset, 0);
	RAW_EXPECT_EQ(f, fx_state(f).flags, has_pin ? 0 : GD25_SIM_WEL);
	gpiod_put(reset);
}

FX_PARTS(sim_reset_pin, fx_any_part, FX_FAMILIES)

static void sim_supply(struct kunit *test)
{
	struct fx *f = raw_create(test, FX_BOARD(.vcc = true));
	struct regulator *vcc = regulator_get_optional(&f->spi->dev, "vcc");

	KUNIT_ASSERT_NOT_ERR_OR_NULL(test, vcc);
	RAW_EXPECT_EQ(f, fx_state(f).flags, GD25_SIM_OFF);
	RAW_EXPECT_EQ(f, regulator_enable(vcc), 0);

	/* The oldest parts answer after 10 us, but take no change before tPUW. */
	if (f->part->gen_b || f->part->model == GD25_SIM_Q128C) {
		fsleep(100);
		RAW_EXPECT(f, !raw_change(f, 0x20, 0, NULL, 0));
	} else {
		RAW_EXPECT_EQ(f, raw_get(f, 0x9f), 0xff);
	}
	RAW_EXPECT_VIOLATIONS(f, 1);

	fsleep(10000);
	RAW_EXPECT(f, raw_change(f, 0x20, 0, NULL, 0));
	regulator_disable(vcc);
	RAW_EXPECT_VIOLATIONS(f, 1);
	regulator_put(vcc);
}

FX_PARTS(sim_supply, fx_any_part, FX_FAMILIES)

static struct kunit_case sim_board_cases[] = {
	FX_CASE(sim_controller_limits),
	FX_CASE(sim_plain_messages),
	FX_CASE(sim_bus_faults),
	FX_CASE(sim_reset_pin),
	FX_CASE(sim_supply),
	{ }
};

static struct kunit_suite sim_board_suite = {
	.name = "gd25-sim-board",
	.init = fx_tidy_chips,
	.test_cases = sim_board_cases,
};

kunit_test_suite(sim_board_suite);
