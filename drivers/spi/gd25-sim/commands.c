// SPDX-License-Identifier: GPL-2.0
/* All commands of all parts, and the choice of those that one chip knows */

#include <linux/kernel.h>

#include "command.h"

static const struct gsim_cmd_table * const gsim_cmd_tables[] = {
	&gsim_array_commands,
	&gsim_otp_commands,
	&gsim_register_commands,
	&gsim_id_commands,
	&gsim_mode_commands,
};

static void gsim_add_commands(struct gsim_chip *chip, const struct gsim_cmd_table *table)
{
	unsigned int i;

	for (i = 0; i < table->count; i++) {
		const struct gsim_cmd *cmd = &table->cmds[i];

		if (!gsim_chip_has(chip, cmd->needs))
			continue;

		if (!(cmd->flags & GSIM_CMD_QPI_ONLY))
			chip->spi_commands[cmd->opcode] = cmd;
		if (!(cmd->flags & GSIM_CMD_SPI_ONLY))
			chip->qpi_commands[cmd->opcode] = cmd;
	}
}

/**
 * gsim_commands_init() - Give a chip the commands that its features call for
 * @chip: after gsim_chip_init(), and not yet in use
 *
 * Context: Any.
 */
void gsim_commands_init(struct gsim_chip *chip)
{
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(gsim_cmd_tables); i++)
		gsim_add_commands(chip, gsim_cmd_tables[i]);
}

static bool gsim_table_carries_data(const struct gsim_cmd_table *table, u8 opcode)
{
	unsigned int i;

	for (i = 0; i < table->count; i++) {
		const struct gsim_cmd *cmd = &table->cmds[i];

		if (cmd->opcode == opcode && (cmd->flags & GSIM_CMD_DATA))
			return true;
	}

	return false;
}

/**
 * gsim_opcode_carries_data() - Tell what a host is after, whichever part it has
 * @opcode: what it has sent
 *
 * Context: Any.
 * Return: true if on any part that opcode reads, programs or erases data.
 */
bool gsim_opcode_carries_data(u8 opcode)
{
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(gsim_cmd_tables); i++) {
		if (gsim_table_carries_data(gsim_cmd_tables[i], opcode))
			return true;
	}

	return false;
}
