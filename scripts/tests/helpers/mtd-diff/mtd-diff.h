/* SPDX-License-Identifier: GPL-2.0 */
/* What the files of mtd-diff share. main.c says what the program does. */
#ifndef MTD_DIFF_H
#define MTD_DIFF_H

#include <linux/types.h>
#include <stdbool.h>
#include <stddef.h>

#define ARRAY_SIZE(array)	(sizeof(array) / sizeof(*(array)))
#define BIT(n)			(1U << (n))

#define SZ_4K		0x1000
#define SZ_64K		0x10000
#define SZ_1M		0x100000

#define SR_WEL		BIT(1)
#define SR_BP0		BIT(2)
#define SR_BP		0x7c
#define SR_SRP0		BIT(7)
#define SR_QE		BIT(9)
#define SR_CMP		BIT(14)

#define STOCK_DRIVER	"spi-nor"
#define OUR_DRIVER	"spi-nor-gd25"

#define MAX_MTDS	12
#define MAX_PATTERNS	64
#define MAX_DATA	(SZ_64K + SZ_4K)
#define MAX_PATH	256

struct range {
	__s64 start;
	__s64 len;
};

static inline __s64 range_end(struct range range)
{
	return range.start + range.len;
}

/* What the simulator says of a chip: both copies of its status, and what they protect */
struct state {
	__u32 live;
	__u32 stored;
	struct range locked;
	bool write_enabled;
};

/* What the two chips, and the boards around them, have in common */
struct board {
	char part[32];
	__u32 size;
	__u32 erase_size;
	__u32 delivered;			/* the status of a new chip */
	__u32 writable;				/* the status bits that a write can change */
	__u32 cmp;				/* SR_CMP, if the part has it */
	struct range ranges[MAX_PATTERNS];	/* what each pattern of BP and CMP protects */
	bool quad;
	bool no_wp;
	bool wp_low;
};

struct mtd {
	int number;
	struct range range;	/* where it lies on the chip */
	int read_only_fd;
	int fd;			/* for writing too, unless the MTD is read-only */
};

struct chip {
	const char *sim;	/* its directory in debugfs */
	char spi[32];
	int array_fd;
	struct mtd mtds[MAX_MTDS];
	unsigned int mtd_count;
};

enum action {
	BOOT,
	READ,
	WRITE,
	ERASE,
	LOCK,
	UNLOCK,
	IS_LOCKED,
	SELECT_OTP,
	OTHER,
};

struct call {
	const struct call_type *type;
	const char *name;
	enum action action;
	unsigned int mtd;
	bool read_only_fd;
	struct range range;	/* on the chip, though perhaps not within the MTD or the chip */
	bool in_bounds;		/* of the MTD */
	unsigned int mode;
};

struct outcome {
	__s64 result;		/* or a negative errno */
	__s64 position;
	struct state state;
	bool changed_array;
	size_t data_len;
	__u8 data[MAX_DATA + SZ_4K];
};

/* The ways in which two outcomes can differ */
#define DIFFERS_RESULT		BIT(0)
#define DIFFERS_DATA		BIT(1)
#define DIFFERS_POSITION	BIT(2)
#define DIFFERS_ARRAY		BIT(3)
#define DIFFERS_RANGE		BIT(4)
#define DIFFERS_PATTERN		BIT(5)	/* other bits for the same range */
#define DIFFERS_SRP0		BIT(6)
#define DIFFERS_QE		BIT(7)
#define DIFFERS_OTHER_BITS	BIT(8)

/* One call, made on both chips */
struct step {
	struct call call;
	struct state before;
	struct range last_unlock;	/* what the latest unlock that had an effect asked for */
	struct state before_unlock;	/* and what it found */
	struct outcome stock;
	struct outcome ours;
	unsigned int differs;
};

/* chip.c */
extern struct board board;
void die(const char *format, ...);
void chip_open(struct chip *chip, const char *sim);
void chip_study(struct chip *chip);
void chip_control(struct chip *chip, const char *command, __u32 value);
struct state chip_state(struct chip *chip);
void chip_set_state(struct chip *chip, struct state state);
void chip_clear_wel(struct chip *chip);
void chip_peek(struct chip *chip, struct range range, void *buf);
void chip_poke(struct chip *chip, struct range range, const void *buf);
int chip_bind(struct chip *chip, const char *driver);
void chip_unbind(struct chip *chip);

/* choose.c */
void random_seed(const char *text);
__u32 random_below(__u32 limit);
bool one_in(__u32 count);
void random_fill(__u8 *buf, size_t len);
struct range choose_range(const struct step *step);
unsigned int choose_mtd(const struct chip *chip, struct range range);
__u32 choose_status(void);

/* calls.c */
void call_choose(struct step *step, const struct chip *chip);
void call_prepare(struct call *call, enum action action, struct range range);
void call_make(const struct call *call, struct chip *chip, struct outcome *outcome);
void call_undo_otp(const struct call *call, struct chip *chip);

/* files.c */
unsigned int compare_files(struct chip *chip);

/* allowed.c */
unsigned int allowed_in_step(const struct step *step);
bool allowed_in_file(const char *path, const char *stock, const char *ours);
void print_rules(void);

#endif /* MTD_DIFF_H */
