// SPDX-License-Identifier: GPL-2.0
/*
 * Usage: mtd-diff SIM SIM SEED BOOTS CALLS [quad] [no-wp] [chip-erase]
 *
 * Compare the stock driver, on the first simulated chip, with this one on the second. Each
 * SIM is a directory in debugfs, and "quad" and "no-wp" say what both boards have. At each
 * boot the chips get a status and a level of WP#, and then the same random calls. A few
 * boots with a fixed status come before the BOOTS with a random one.
 * After a difference the first chip is made equal to the second again.
 *
 * It fails if allowed.c does not allow a difference, and prints how often each rule was used.
 */

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "mtd-diff.h"

#define MAX_REPORTS	20
#define MARK_LEN	16

static struct chip stock, ours;
static struct step step;
static unsigned int step_count, failures;

static const char * const aspect_names[] = {
	"result", "data", "position", "array", "range", "pattern", "SRP0", "QE", "other-bits",
};

static void print_state(struct state state)
{
	printf("status %06x, stored %06x, locked %#llx+%#llx\n", state.live, state.stored,
	       state.locked.start, state.locked.len);
}

static void print_outcome(const char *driver, const struct outcome *outcome)
{
	printf("  %-7s %lld, position %#llx, array %s, ", driver, outcome->result,
	       outcome->position, outcome->changed_array ? "changed" : "kept");
	print_state(outcome->state);
}

static void report(unsigned int aspects)
{
	const struct call *call = &step.call;

	failures++;
	if (failures > MAX_REPORTS)
		return;

	printf("%s, step %u: %s %#llx+%#llx, mode %u, through MTD %u, WP# %s, differs in",
	       board.part, step_count, call->name, call->range.start, call->range.len, call->mode,
	       call->mtd, board.wp_low ? "low" : "high");
	for (unsigned int i = 0; i < ARRAY_SIZE(aspect_names); i++) {
		if (aspects & BIT(i))
			printf(" %s", aspect_names[i]);
	}

	printf("\n  before: ");
	print_state(step.before);
	print_outcome("stock:", &step.stock);
	print_outcome("ours:", &step.ours);
}

static unsigned int compare_states(struct state a, struct state b)
{
	__u32 bits = (a.live ^ b.live) | (a.stored ^ b.stored);
	__u32 pattern = SR_BP | board.cmp;
	unsigned int differs = 0;

	if (memcmp(&a.locked, &b.locked, sizeof(a.locked)))
		differs |= DIFFERS_RANGE;
	else if (bits & pattern)
		differs |= DIFFERS_PATTERN;

	if (bits & SR_SRP0)
		differs |= DIFFERS_SRP0;
	if (bits & SR_QE)
		differs |= DIFFERS_QE;
	if (bits & ~(pattern | SR_SRP0 | SR_QE))
		differs |= DIFFERS_OTHER_BITS;

	return differs;
}

/* Compares all but the array, judges, and gives the stock driver's chip the other's status. */
static void finish_step(void)
{
	unsigned int status_differs, not_allowed;

	step.stock.state = chip_state(&stock);
	step.ours.state = chip_state(&ours);
	status_differs = compare_states(step.stock.state, step.ours.state);

	step.differs |= status_differs;
	if (step.stock.result != step.ours.result)
		step.differs |= DIFFERS_RESULT;
	if (step.stock.position != step.ours.position)
		step.differs |= DIFFERS_POSITION;
	if (memcmp(step.stock.data, step.ours.data, step.ours.data_len))
		step.differs |= DIFFERS_DATA;

	not_allowed = step.differs & ~allowed_in_step(&step);
	if (not_allowed)
		report(not_allowed);

	/* After a refused command the stock driver leaves WEL set, and fails its next lock. */
	if (step.stock.state.write_enabled && stock.mtd_count)
		chip_clear_wel(&stock);
	if (step.stock.state.write_enabled || status_differs)
		chip_set_state(&stock, step.ours.state);

	if (step.call.action == UNLOCK && step.ours.state.locked.len != step.before.locked.len) {
		step.last_unlock = step.call.range;
		step.before_unlock = step.before;
	}

	step.before = step.ours.state;
	step.differs = 0;
	step_count++;
}

/* Puts the same few bytes into both chips, so that an erase shows. */
static void mark(__s64 start)
{
	struct range range = { start, MARK_LEN };
	__u8 bytes[MARK_LEN];

	random_fill(bytes, sizeof(bytes));
	chip_poke(&stock, range, bytes);
	chip_poke(&ours, range, bytes);
}

static void mark_each(struct range range, __u32 unit)
{
	for (__s64 start = range.start; start < range_end(range); start += unit)
		mark(start + random_below(unit - MARK_LEN + 1));
}

/* The sectors that the call may touch, and one more on either side */
static struct range surroundings(const struct call *call)
{
	__s64 unit = call->action == ERASE ? board.erase_size : SZ_4K;
	__s64 start = (call->range.start & -unit) - SZ_4K;
	__s64 end = ((range_end(call->range) + unit - 1) & -unit) + SZ_4K;

	if (start < 0)
		start = 0;
	if (end > board.size)
		end = board.size;
	if (start >= end || (call->action != WRITE && call->action != ERASE))
		return (struct range) { };

	return (struct range) { start, end - start };
}

static struct range block_at(struct range range, __s64 start)
{
	__s64 left = range_end(range) - start;

	return (struct range) { start, left < SZ_64K ? left : SZ_64K };
}

/* Also makes the stock driver's chip equal to the other. @before is optional. */
static bool arrays_differ(struct range range, const __u8 *before)
{
	static __u8 stock_data[SZ_64K], our_data[SZ_64K];
	bool differ = false;

	for (__s64 done = 0; done < range.len; done += SZ_64K) {
		struct range block = block_at(range, range.start + done);

		chip_peek(&stock, block, stock_data);
		chip_peek(&ours, block, our_data);
		if (before && memcmp(stock_data, before + done, block.len))
			step.stock.changed_array = true;
		if (before && memcmp(our_data, before + done, block.len))
			step.ours.changed_array = true;

		if (memcmp(stock_data, our_data, block.len)) {
			chip_poke(&stock, block, our_data);
			differ = true;
		}
	}

	return differ;
}

static void make_call(void)
{
	const struct call *call = &step.call;
	struct range range = surroundings(call);
	__u8 *before = malloc(range.len + 1);

	if (!before)
		die("out of memory");

	if (call->action == ERASE && range.len < SZ_1M)
		mark_each(range, SZ_4K);

	for (__s64 done = 0; done < range.len; done += SZ_64K)
		chip_peek(&ours, block_at(range, range.start + done), before + done);

	call_make(call, &stock, &step.stock);
	call_make(call, &ours, &step.ours);
	if (call->action == SELECT_OTP) {
		call_undo_otp(call, &stock);
		call_undo_otp(call, &ours);
	}

	step.stock.changed_array = false;
	step.ours.changed_array = false;
	if (arrays_differ(range, before))
		step.differs |= DIFFERS_ARRAY;

	free(before);
	finish_step();
}

static void power_up(struct chip *chip, __u32 status)
{
	chip_unbind(chip);
	chip_control(chip, "status", status);
	chip_control(chip, "wp_low", board.wp_low);
}

/* Returns whether both drivers have their chips. */
static bool boot(__u32 status)
{
	memset(&step, 0, sizeof(step));
	step.call = (struct call) { .name = "probe", .action = BOOT };

	power_up(&stock, status);
	power_up(&ours, status);
	step.before = chip_state(&ours);
	step.stock.result = chip_bind(&stock, STOCK_DRIVER);
	step.ours.result = chip_bind(&ours, OUR_DRIVER);
	finish_step();

	if (step.ours.result)
		die("%s does not take the chip: %s", OUR_DRIVER, strerror(-step.ours.result));
	if (step.stock.result)
		return false;
	if (stock.mtd_count != ours.mtd_count)
		die("%u MTDs have become %u", stock.mtd_count, ours.mtd_count);

	return true;
}

/* On four lines the stock driver needs QE. Where probe leaves it clear, a programmer sets it. */
static bool boot_usable(__u32 status, bool wp_low)
{
	bool bound;

	board.wp_low = wp_low;
	bound = boot(status);
	if (!board.quad || (bound && step.before.live & SR_QE))
		return bound;

	return boot(status | SR_QE);
}

static void make_random_calls(unsigned int count)
{
	for (unsigned int i = 0; i < count; i++) {
		call_choose(&step, &ours);
		make_call();
	}
}

static void make_fixed_call(enum action action, unsigned int first_eighth, unsigned int eighths)
{
	struct range range = { board.size / 8 * first_eighth, board.size / 8 * eighths };

	call_prepare(&step.call, action, range);
	make_call();
}

/* Situations that a short random run could miss, though a rule depends on them */
static void visit_rare_states(unsigned int calls)
{
	if (!boot_usable(board.delivered | SR_SRP0 | SR_BP0, true))
		return;

	make_fixed_call(UNLOCK, 0, 8);
	make_random_calls(calls);

	/* On four lines QE would disarm WP#. */
	if (!board.quad && boot_usable(board.delivered | SR_SRP0, true))
		make_fixed_call(UNLOCK, 0, 1);

	if (!boot_usable(board.delivered | board.cmp | SR_BP0, false))
		return;

	make_fixed_call(UNLOCK, 1, 1);
	make_fixed_call(UNLOCK, 0, 8);
	call_prepare(&step.call, ERASE, (struct range) { 1, board.erase_size });
	make_call();
	make_fixed_call(LOCK, 0, 4);
	make_fixed_call(LOCK, 0, 6);
	make_random_calls(calls);

	if (!boot_usable(board.delivered | SR_SRP0 | SR_BP, false))
		return;

	make_fixed_call(UNLOCK, 0, 8);
	make_fixed_call(LOCK, 0, 8);
	make_fixed_call(UNLOCK, 4, 4);
	make_fixed_call(UNLOCK, 0, 1);
	make_fixed_call(LOCK, 0, 1);
	make_random_calls(calls);
}

/* Under whatever lock the last call has left, and then under none */
static void erase_whole_chip(void)
{
	make_fixed_call(ERASE, 0, 8);
	if (!boot_usable(board.delivered, false))
		die("%s no longer takes the chip", STOCK_DRIVER);

	make_fixed_call(ERASE, 0, 8);
}

static bool has_word(char **words, const char *word)
{
	for (; *words; words++) {
		if (!strcmp(*words, word))
			return true;
	}

	return false;
}

int main(int argc, char **argv)
{
	struct range whole_chip = { };
	unsigned int boots, calls;

	if (argc < 6)
		die("usage: mtd-diff SIM SIM SEED BOOTS CALLS [quad] [no-wp] [chip-erase]");

	chip_open(&stock, argv[1]);
	chip_open(&ours, argv[2]);
	random_seed(argv[3]);
	boots = atoi(argv[4]);
	calls = atoi(argv[5]);
	board.quad = has_word(argv + 6, "quad");
	board.no_wp = has_word(argv + 6, "no-wp");
	chip_study(&stock);

	whole_chip.len = board.size;
	mark_each(whole_chip, SZ_64K);
	failures += compare_files(&stock);

	visit_rare_states(calls);
	for (unsigned int i = 0; i < boots; i++) {
		__u32 status = choose_status();

		if (boot_usable(status, one_in(4)))
			make_random_calls(calls);
	}

	if (arrays_differ(whole_chip, NULL))
		die("the arrays differ far from any call");
	if (has_word(argv + 6, "chip-erase") && stock.mtd_count)
		erase_whole_chip();

	chip_unbind(&stock);
	chip_unbind(&ours);
	print_rules();
	printf("%s: %u steps, and %u differences that are not allowed\n", board.part, step_count,
	       failures);
	return failures ? 1 : 0;
}
