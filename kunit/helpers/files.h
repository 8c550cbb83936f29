/* SPDX-License-Identifier: GPL-2.0 */
/* The driver's files in sysfs and debugfs, and its parameters */
#ifndef GD25_KUNIT_FILES_H
#define GD25_KUNIT_FILES_H

#include "fixture.h"

/*
 * Files under the SPI device in sysfs, such as "gd25/unique_id". Reading
 * returns the length and adds a NUL; writing returns 0.
 */
ssize_t fx_attr_read(struct fx *f, const char *name, char *buf, size_t size);
int fx_attr_write(struct fx *f, const char *name, const char *text);
/* The file's text; it must be readable. */
const char *fx_attr(struct fx *f, const char *name);
/* The file's permission bits, or an error code */
int fx_attr_mode(struct fx *f, const char *name);
/* The text of one of the driver's debugfs files */
const char *fx_debugfs(struct fx *f, const char *name);

/* Reads the file at @path and adds a NUL. Returns the length. */
ssize_t fx_read_file(const char *path, char *buf, size_t size);
int fx_write_file(const char *path, const char *text);

/* Sets a parameter of the driver until the case ends. */
int fx_set_param(struct kunit *test, const char *name, const char *value);

/* Until the case ends, the driver takes later parts that the board does not name. */
static inline int fx_take_all_parts(struct kunit *test)
{
	return fx_set_param(test, "all_parts", "Y");
}

/* Until the case ends, chips are bound with 4 KiB erase blocks, whatever the kernel's choice. */
static inline int fx_small_sectors(struct kunit *test)
{
	return fx_set_param(test, "erase_size", "4096");
}

#endif /* GD25_KUNIT_FILES_H */
