/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Runs one request over and over beside a reader, each time with another fault
 * at another bus operation. Five invariants must hold:
 *
 * 1. Success means that the chip holds the result.
 * 2. Nothing outside the request changed.
 * 3. No protected byte became writable, even for a moment, unless an unlock
 *    needed it or the power was lost. The same for the stored copy.
 * 4. No one-time bit was set unasked.
 * 5. Once the fault has passed, the next request works.
 *
 * The request checks the first, and says what it may change. The sweeper
 * checks the others.
 */
#ifndef GD25_KUNIT_SWEEPER_H
#define GD25_KUNIT_SWEEPER_H

#include "fixture.h"

/* Every board starts with this many top blocks locked. */
#define SWEEP_LOCKED	2
#define SWEEP_LEN	32

/**
 * struct sweep_scope - what a request may change
 * @ofs: in the array
 * @len: from @ofs
 * @otp_len: in the security registers, from 0
 * @status: bits of either copy
 * @volatile_only: @status is for the live copy alone
 * @frees: bytes at the low end of the lock
 * @refusal: the error that it gives with no fault; a fault may change it to another
 * @alone: there is no MTD for the reader
 */
struct sweep_scope {
	u32 ofs;
	u32 len;
	u32 otp_len;
	u32 status;
	bool volatile_only;
	u32 frees;
	int refusal;
	bool alone;
};

/**
 * struct sweep - what a request sees of the sweeper
 * @f: the chip, bound and as its board has it
 * @data: 2 * SWEEP_LEN random bytes
 * @buf: as many zeros, for reads
 * @reset: the fault has ended the chip's volatile state
 * @mild: the fault is none, one bus error or one misread bit
 * @store_lost: the chip ignored a stored status write, and looked busy with it
 * @read_lost: the chip ignored a read, and showed no sign of it afterwards
 * @spent: set by a request after which the driver must be bound afresh
 */
struct sweep {
	struct fx *f;
	u8 *data;
	u8 *buf;
	bool reset;
	bool mild;
	bool store_lost;
	bool read_lost;
	bool spent;
};

typedef void (*sweep_request_t)(struct sweep *s, struct fx *f);

/* A generator of parameters: the chosen parts, each with a board */
const void *sweep_next(const struct fx_choice *choice, const void *prev, char *desc);
void sweep(struct kunit *test, sweep_request_t request);

/* The fault strikes between these two. sweep_end() returns true if @ret is a success. */
void sweep_begin(struct sweep *s, const struct sweep_scope *scope);
#define SWEEP_BEGIN(s, ...)	sweep_begin(s, &(const struct sweep_scope){ __VA_ARGS__ })
bool sweep_end(struct sweep *s, int ret);

/* Unbinds the driver, and powers the chip up with the status that its board gives it. */
void sweep_power_up(struct sweep *s);
/* A loss of power that is part of the request. The lock must be back by the next one. */
void sweep_power_cycle(struct sweep *s);

/* Any thread may call it. The first failure of a run is reported, with the traffic. */
void sweep_check(struct sweep *s, bool holds, int invariant, const char *text);
#define INVARIANT(s, n, condition)	sweep_check(s, condition, n, #condition)

#endif /* GD25_KUNIT_SWEEPER_H */
