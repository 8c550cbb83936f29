// SPDX-License-Identifier: GPL-2.0
/*
 * The differences between the two drivers that are allowed. Each rule names its entry in
 * "What changes when you switch", in Documentation/guarantees.rst.
 *
 * A rule says what the stock driver did, and all that this driver must have done instead.
 * What a chip protects comes from the simulator, never from either driver.
 */

#include <errno.h>
#include <fnmatch.h>
#include <mtd/mtd-user.h>
#include <stdio.h>
#include <string.h>

#include "mtd-diff.h"

/* What a lock or unlock has come to */
#define DIFFERS_LOCK	(DIFFERS_RESULT | DIFFERS_RANGE | DIFFERS_PATTERN)

static bool same(struct range a, struct range b)
{
	return a.len == b.len && (!a.len || a.start == b.start);
}

static bool covers(struct range outer, struct range inner)
{
	if (!inner.len)
		return true;

	return outer.start <= inner.start && range_end(inner) <= range_end(outer);
}

static bool overlap(struct range a, struct range b)
{
	if (!a.len || !b.len)
		return false;

	return a.start < range_end(b) && b.start < range_end(a);
}

/* Is @sum exactly the bytes of @a and of @b? */
static bool is_sum(struct range sum, struct range a, struct range b)
{
	if (!covers(sum, a) || !covers(sum, b) || sum.len > a.len + b.len)
		return false;

	return same(sum, a) || same(sum, b) ||
	       (sum.start == a.start && range_end(sum) == range_end(b)) ||
	       (sum.start == b.start && range_end(sum) == range_end(a));
}

static bool part_is(const char *pattern)
{
	return !fnmatch(pattern, board.part, FNM_EXTMATCH);
}

/* Linux 6.1 does not know these, and 6.12 goes by their SFDP alone. */
static bool is_unknown_to_stock(void)
{
	return part_is("gd25@(lq255e|ve16c)");
}

/* These take one status register a write, and the stock driver sends two. */
static bool has_split_status(void)
{
	return part_is("gd25q@(256e|127c|128[ce]|64[ce]|32[ce])");
}

static bool has_wp_pin(void)
{
	return !part_is("gd25lb32e");
}

static bool is_guarded(struct state state)
{
	return board.wp_low && state.live & SR_SRP0 && !(state.live & SR_QE);
}

static bool kept_bits(const struct step *step, const struct outcome *outcome, __u32 bits)
{
	__u32 live = outcome->state.live ^ step->before.live;
	__u32 stored = outcome->state.stored ^ step->before.stored;

	return !((live | stored) & bits);
}

static bool refused(const struct step *step, const struct outcome *outcome, int error)
{
	return outcome->result == -error && !outcome->changed_array && kept_bits(step, outcome, ~0);
}

static bool succeeded_and_stored(const struct outcome *outcome)
{
	__u32 unstored = outcome->state.live ^ outcome->state.stored;

	return !outcome->result && !(unstored & (SR_BP | board.cmp));
}

/* The MTD core answers the others itself. */
static bool driver_got(const struct step *step, enum action action)
{
	return step->call.action == action && step->call.in_bounds && step->call.range.len;
}

static bool is_lock_or_unlock(const struct step *step)
{
	return driver_got(step, LOCK) || driver_got(step, UNLOCK);
}

static bool locked_exactly(const struct step *step, const struct outcome *outcome)
{
	return succeeded_and_stored(outcome) &&
	       is_sum(outcome->state.locked, step->before.locked, step->call.range);
}

static bool chip_can_lock_exactly(const struct step *step)
{
	for (unsigned int i = 0; i < MAX_PATTERNS; i++) {
		if (is_sum(board.ranges[i], step->before.locked, step->call.range))
			return true;
	}

	return false;
}

static bool may_stay_locked(const struct step *step, struct range range)
{
	return covers(step->before.locked, range) && !overlap(range, step->call.range);
}

static bool unlocked(const struct step *step, const struct outcome *outcome)
{
	return succeeded_and_stored(outcome) && may_stay_locked(step, outcome->state.locked);
}

/* Without the help of CMP, which an unlock need not set */
static __s64 most_that_may_stay_locked(const struct step *step)
{
	__s64 most = 0;

	for (unsigned int i = 0; i < MAX_PATTERNS / 2; i++) {
		if (may_stay_locked(step, board.ranges[i]) && board.ranges[i].len > most)
			most = board.ranges[i].len;
	}

	return most;
}

/* Where it did, this driver has no excuse for a refusal. */
static bool stock_did_as_asked(const struct step *step)
{
	if (step->call.action == LOCK)
		return locked_exactly(step, &step->stock);

	return unlocked(step, &step->stock);
}

/* The rules, in the order of their table */

static bool locked_data_is_refused(const struct step *step)
{
	bool changes_data = step->call.action == WRITE || step->call.action == ERASE;

	return changes_data && overlap(step->call.range, step->before.locked) &&
	       step->stock.result >= 0 && refused(step, &step->ours, EROFS);
}

static bool unaligned_erase_is_refused(const struct step *step)
{
	return driver_got(step, ERASE) && step->call.range.start % board.erase_size &&
	       !step->stock.result && refused(step, &step->ours, EINVAL);
}

static bool inexact_lock_is_refused(const struct step *step)
{
	return driver_got(step, LOCK) && !chip_can_lock_exactly(step) &&
	       refused(step, &step->ours, EINVAL);
}

static bool hole_is_refused(const struct step *step)
{
	struct range locked = step->before.locked;
	struct range asked = step->call.range;
	bool is_hole = asked.start > locked.start && range_end(asked) < range_end(locked);

	return driver_got(step, UNLOCK) && is_hole && !stock_did_as_asked(step) &&
	       refused(step, &step->ours, EINVAL);
}

static bool inverting_lock_is_refused(const struct step *step)
{
	__s64 locked = step->before.locked.len;
	__s64 half = board.size / 2;
	bool passes_half = locked && locked <= half && locked + step->call.range.len > half;

	return driver_got(step, LOCK) && has_split_status() && board.cmp && passes_half &&
	       !stock_did_as_asked(step) && refused(step, &step->ours, EBUSY);
}

static bool lock_is_exact(const struct step *step)
{
	return driver_got(step, LOCK) && !stock_did_as_asked(step) &&
	       locked_exactly(step, &step->ours);
}

static bool unlock_keeps_more(const struct step *step)
{
	__s64 kept = step->ours.state.locked.len;

	if (!driver_got(step, UNLOCK) || !unlocked(step, &step->ours))
		return false;
	if (kept < most_that_may_stay_locked(step))
		return false;

	return !stock_did_as_asked(step) || kept > step->stock.state.locked.len;
}

static bool query_is_true(const struct step *step)
{
	return driver_got(step, IS_LOCKED) &&
	       step->ours.result == covers(step->before.locked, step->call.range);
}

/* The MTD core looks at the range only if the driver can lock. */
static bool range_is_checked(const struct step *step)
{
	enum action action = step->call.action;

	if (action != LOCK && action != UNLOCK && action != IS_LOCKED)
		return false;
	if (!is_unknown_to_stock() || step->stock.result != -EOPNOTSUPP)
		return false;
	if (!step->call.in_bounds)
		return refused(step, &step->ours, EINVAL);

	return !step->call.range.len && !step->ours.result;
}

static bool lock_undoes_unlock(const struct step *step)
{
	return driver_got(step, LOCK) && same(step->call.range, step->last_unlock) &&
	       succeeded_and_stored(&step->ours) &&
	       same(step->ours.state.locked, step->before_unlock.locked);
}

static bool srp0_comes_back(const struct step *step)
{
	return lock_undoes_unlock(step) &&
	       !((step->ours.state.live ^ step->before_unlock.live) & SR_SRP0);
}

static bool guarded_lock_is_kept(const struct step *step)
{
	return is_lock_or_unlock(step) && is_guarded(step->before) && !stock_did_as_asked(step) &&
	       refused(step, &step->ours, EPERM);
}

static bool last_unlock_clears_srp0(const struct step *step)
{
	return driver_got(step, UNLOCK) && has_wp_pin() && !step->ours.result &&
	       !step->ours.state.locked.len && !(step->ours.state.live & SR_SRP0);
}

/* Where the drivers disagree about a lock, SRP0 is set if ours grew, and otherwise kept. */
static bool srp0_follows_lock(const struct step *step)
{
	__s64 before = step->before.locked.len;
	__s64 after = step->ours.state.locked.len;

	if (!is_lock_or_unlock(step) || !has_wp_pin())
		return false;
	if (!(step->differs & DIFFERS_LOCK) && after != before)
		return false;
	if (!after && !step->ours.result)
		return false;
	if (after > before && !board.no_wp)
		return step->ours.state.live & SR_SRP0;

	return kept_bits(step, &step->ours, SR_SRP0);
}

static bool no_wp_is_obeyed(const struct step *step)
{
	return driver_got(step, LOCK) && board.no_wp && kept_bits(step, &step->ours, SR_SRP0);
}

static bool no_pin_no_srp0(const struct step *step)
{
	return is_lock_or_unlock(step) && !has_wp_pin() && kept_bits(step, &step->ours, SR_SRP0);
}

static bool qe_is_volatile(struct state state)
{
	return state.live & SR_QE && !(state.stored & SR_QE);
}

static bool probe_does_not_store_qe(const struct step *step)
{
	bool has_lock_bits = step->before.stored & (SR_BP | SR_SRP0 | board.cmp);

	return step->call.action == BOOT && board.quad && has_lock_bits &&
	       qe_is_volatile(step->ours.state);
}

static bool probe_leaves_wp_armed(const struct step *step)
{
	return step->call.action == BOOT && board.quad && part_is("gd25q*b") &&
	       step->before.stored & SR_SRP0 && kept_bits(step, &step->ours, ~0);
}

/* With QE clear from the next power-up, a stored SRP0 would arm WP#. */
static bool srp0_is_volatile_too(const struct step *step)
{
	__u32 live_differs = step->ours.state.live ^ step->stock.state.live;

	return is_lock_or_unlock(step) && qe_is_volatile(step->before) &&
	       !(live_differs & SR_SRP0) && !(step->ours.state.stored & SR_SRP0);
}

static bool lock_keeps_qe(const struct step *step)
{
	return is_lock_or_unlock(step) && kept_bits(step, &step->ours, SR_QE);
}

static bool probe_keeps_cmp(const struct step *step)
{
	return step->call.action == BOOT && board.quad && step->before.live & board.cmp &&
	       !(step->stock.state.live & board.cmp) &&
	       kept_bits(step, &step->ours, SR_BP | board.cmp);
}

/* Ours picks its own pattern for "nothing" and "everything", and rewrites none needlessly. */
static bool pattern_is_another(const struct step *step)
{
	__s64 locked = step->ours.state.locked.len;
	bool all_or_nothing = !locked || locked == board.size;

	if (!is_lock_or_unlock(step) || !succeeded_and_stored(&step->ours))
		return false;

	return all_or_nothing || kept_bits(step, &step->ours, SR_BP | board.cmp);
}

static bool unknown_part_binds(const struct step *step)
{
	return step->call.action == BOOT && is_unknown_to_stock() &&
	       step->stock.result == -ENODEV && !step->ours.result;
}

static bool binds_with_qe_clear(const struct step *step)
{
	return step->call.action == BOOT && board.quad && !(step->before.live & SR_QE) &&
	       step->stock.result == -EIO && !step->ours.result;
}

static bool otp_can_be_selected(const struct step *step)
{
	bool asks_for_otp = step->call.mode == MTD_OTP_USER || step->call.mode == MTD_OTP_FACTORY;

	return step->call.action == SELECT_OTP && asks_for_otp &&
	       step->stock.result == -EOPNOTSUPP && !step->ours.result;
}

struct step_rule {
	const char *entry;
	const char *name;
	bool (*applies)(const struct step *step);
	unsigned int allows;
	unsigned int uses;
};

#define RULE(entry, applies, allows) { entry, #applies, applies, allows }

static struct step_rule step_rules[] = {
	RULE("Writing to locked data", locked_data_is_refused,
	     DIFFERS_RESULT | DIFFERS_POSITION | DIFFERS_ARRAY),
	RULE("Unaligned erases", unaligned_erase_is_refused, DIFFERS_RESULT | DIFFERS_ARRAY),

	RULE("Locks that the chip cannot express", inexact_lock_is_refused, DIFFERS_LOCK),
	RULE("Locks that the chip cannot express", hole_is_refused, DIFFERS_LOCK),
	RULE("Locks that the chip cannot express", inverting_lock_is_refused, DIFFERS_LOCK),

	RULE("More locks work", lock_is_exact, DIFFERS_LOCK),
	RULE("More locks work", unlock_keeps_more, DIFFERS_LOCK),
	RULE("More locks work", query_is_true, DIFFERS_RESULT),
	RULE("More locks work", range_is_checked, DIFFERS_RESULT),

	RULE("Locking again", lock_undoes_unlock, DIFFERS_LOCK),
	RULE("Locking again", srp0_comes_back, DIFFERS_SRP0),

	RULE("The WP# guard", guarded_lock_is_kept, DIFFERS_RESULT),
	RULE("The WP# guard", last_unlock_clears_srp0, DIFFERS_SRP0),
	RULE("The WP# guard", srp0_follows_lock, DIFFERS_SRP0),
	RULE("The WP# guard", no_wp_is_obeyed, DIFFERS_SRP0),
	RULE("The WP# guard", no_pin_no_srp0, DIFFERS_SRP0),

	RULE("Four data lines on a locked chip", probe_does_not_store_qe, DIFFERS_QE),
	RULE("Four data lines on a locked chip", probe_leaves_wp_armed, DIFFERS_QE),
	RULE("Four data lines on a locked chip", srp0_is_volatile_too, DIFFERS_SRP0),

	RULE("The other status bits", lock_keeps_qe, DIFFERS_QE),
	RULE("The other status bits", probe_keeps_cmp, DIFFERS_RANGE | DIFFERS_PATTERN),
	RULE("The other status bits", pattern_is_another, DIFFERS_PATTERN),

	RULE("More chips bind", unknown_part_binds, DIFFERS_RESULT | DIFFERS_QE),
	RULE("More chips bind", binds_with_qe_clear, DIFFERS_RESULT | DIFFERS_QE),

	RULE("The OTP", otp_can_be_selected, DIFFERS_RESULT),
};

/* All but @entry are patterns for fnmatch(). files.c says what a value looks like. */
struct file_rule {
	const char *entry;
	const char *path;
	const char *stock;
	const char *ours;
	unsigned int uses;
};

#define OTP_NAME	"@(user|factory)-otp+([0-9])"

static struct file_rule file_rules[] = {
	{ "The OTP", "./" OTP_NAME "?(/*)", "absent", "*" },
	{ "The OTP", "/sys/bus/nvmem/devices/" OTP_NAME, "absent", "link *" },

	{ "The part's name", "./spi-nor/partname", "444 @(gd25*|spi-nor-generic)", "444 PART" },
	{ "The part's name", "./spi-nor/manufacturer", "absent", "444 gigadevice" },
	{ "The part's name", "./spi-nor/jedec_id", "444 c8@(6019|4215)??????",
	  "444 c8@(6019|4215)" },

	{ "The driver's name", "./driver", "link */spi-nor", "link */spi-nor-gd25" },
	{ "The driver's name", "./driver_override", "644 spi-nor", "644 spi-nor-gd25" },
	{ "The driver's name", "./uevent", "644 DRIVER=spi-nor|*", "644 DRIVER=spi-nor-gd25|*" },
	{ "The driver's name", "/sys/kernel/debug/spi-nor/*", "*", "absent" },
	{ "The driver's name", "/sys/kernel/debug/spi-nor-gd25/*", "absent", "*" },

	{ "More files in sysfs", "./gd25?(/*)", "absent", "*" },
	{ "More files in sysfs", "./power/control", "644 auto", "644 on" },
	{ "More files in sysfs", "./power/runtime_status", "444 unsupported", "444 active" },
	{ "More files in sysfs", "./power/runtime_enabled", "444 disabled", "444 forbidden" },
	{ "More files in sysfs", "./power/runtime_usage", "444 0", "444 1" },
	{ "More files in sysfs", "./power/autosuspend_delay_ms", "644 *error", "644 500" },
};

/* Returns the aspects in which the outcomes of @step may differ. */
unsigned int allowed_in_step(const struct step *step)
{
	unsigned int allowed = 0;

	for (unsigned int i = 0; i < ARRAY_SIZE(step_rules); i++) {
		struct step_rule *rule = &step_rules[i];
		bool needed = step->differs & rule->allows & ~allowed;

		if (needed && rule->applies(step)) {
			allowed |= rule->allows;
			rule->uses++;
		}
	}

	return allowed;
}

bool allowed_in_file(const char *path, const char *stock, const char *ours)
{
	for (unsigned int i = 0; i < ARRAY_SIZE(file_rules); i++) {
		struct file_rule *rule = &file_rules[i];

		if (fnmatch(rule->path, path, FNM_EXTMATCH) ||
		    fnmatch(rule->stock, stock, FNM_EXTMATCH) ||
		    fnmatch(rule->ours, ours, FNM_EXTMATCH))
			continue;

		rule->uses++;
		return true;
	}

	return false;
}

void print_rules(void)
{
	for (unsigned int i = 0; i < ARRAY_SIZE(step_rules); i++) {
		const struct step_rule *rule = &step_rules[i];

		printf("rule\t%u\t%s\t%s\n", rule->uses, rule->entry, rule->name);
	}

	for (unsigned int i = 0; i < ARRAY_SIZE(file_rules); i++) {
		const struct file_rule *rule = &file_rules[i];

		printf("rule\t%u\t%s\t%s\n", rule->uses, rule->entry, rule->path);
	}
}
