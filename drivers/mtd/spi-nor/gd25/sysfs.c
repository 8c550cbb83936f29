// SPDX-License-Identifier: GPL-2.0
/* The stock driver's spi-nor/ group, and gd25/. See Documentation/ABI. */

#include <linux/sysfs.h>

#include "compat.h"
#include "driver.h"
#include "hooks.h"

static ssize_t manufacturer_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "gigadevice\n");
}
static DEVICE_ATTR_RO(manufacturer);

static ssize_t partname_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%s\n", dev_to_gd25(dev)->chip.part->name);
}
static DEVICE_ATTR_RO(partname);

static ssize_t jedec_id_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%*phN\n", GD25_ID_LEN, dev_to_gd25(dev)->chip.part->id);
}
static DEVICE_ATTR_RO(jedec_id);

static ssize_t sfdp_read(struct file *file, struct kobject *kobj, gd25_bin_attribute *attr,
			 char *buf, loff_t off, size_t count)
{
	struct gd25 *gd = dev_to_gd25(kobj_to_dev(kobj));

	return memory_read_from_buffer(buf, count, &off, gd->chip.sfdp.data, gd->chip.sfdp.len);
}
static BIN_ATTR_RO(sfdp, 0);

static umode_t gd25_sfdp_is_visible(struct kobject *kobj, gd25_visible_bin_attribute *attr, int n)
{
	struct gd25 *gd = dev_to_gd25(kobj_to_dev(kobj));

	if (!gd->chip.sfdp.data)
		return 0;

	return attr->attr.mode;
}

static struct attribute *gd25_spi_nor_attrs[] = {
	&dev_attr_manufacturer.attr,
	&dev_attr_partname.attr,
	&dev_attr_jedec_id.attr,
	NULL
};

static gd25_bin_attribute *gd25_spi_nor_bin_attrs[] = {
	&bin_attr_sfdp,
	NULL
};

static const struct attribute_group gd25_spi_nor_group = {
	.name = "spi-nor",
	.attrs = gd25_spi_nor_attrs,
	.bin_attrs = gd25_spi_nor_bin_attrs,
	.is_bin_visible = gd25_sfdp_is_visible,
};

static ssize_t unique_id_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct gd25 *gd = dev_to_gd25(dev);

	return sysfs_emit(buf, "%*phN\n", gd->unique_id_len, gd->unique_id);
}
static DEVICE_ATTR_RO(unique_id);

static int gd25_emit_range(char *buf, int at, struct gd25_range range)
{
	return sysfs_emit_at(buf, at, "0x%08x 0x%08x\n", range.start, range.len);
}

static ssize_t protected_range_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct gd25_range range;
	int ret;

	ret = gd25_protect_query(dev_to_gd25(dev), &range);
	if (ret)
		return ret;

	return gd25_emit_range(buf, 0, range);
}
static DEVICE_ATTR_RO(protected_range);

static ssize_t protection_ranges_show(struct device *dev, struct device_attribute *attr,
				      char *buf)
{
	struct gd25_range range;
	unsigned int pos = 0;
	int len = 0;

	while (gd25_range_next(dev_to_gd25(dev)->chip.part, &pos, &range))
		len += gd25_emit_range(buf, len, range);

	return len;
}
static DEVICE_ATTR_RO(protection_ranges);

static const char * const gd25_guard_names[] = {
	[GD25_GUARD_SOFTWARE] = "software",
	[GD25_GUARD_WP_PIN] = "wp-pin",
	[GD25_GUARD_POWER_CYCLE] = "power-cycle",
	[GD25_GUARD_PERMANENT] = "permanent",
};

static ssize_t status_protection_show(struct device *dev, struct device_attribute *attr,
				      char *buf)
{
	enum gd25_guard guard;
	int ret;

	ret = gd25_guard_get(dev_to_gd25(dev), &guard);
	if (ret)
		return ret;

	return sysfs_emit(buf, "%s\n", gd25_guard_names[guard]);
}

static ssize_t status_protection_store(struct device *dev, struct device_attribute *attr,
				       const char *buf, size_t count)
{
	int guard, ret;

	guard = sysfs_match_string(gd25_guard_names, buf);
	if (guard < 0)
		return guard;

	ret = gd25_guard_set(dev_to_gd25(dev), guard);
	if (ret)
		return ret;

	return count;
}
static DEVICE_ATTR_RW(status_protection);

static ssize_t volatile_status_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%d\n", READ_ONCE(dev_to_gd25(dev)->chip.volatile_status));
}

/* Not kstrtobool(): it looks at one letter, and would take "never" or "10". */
static ssize_t volatile_status_store(struct device *dev, struct device_attribute *attr,
				     const char *buf, size_t count)
{
	static const char * const values[] = { "0", "1" };
	int on;

	on = sysfs_match_string(values, buf);
	if (on < 0)
		return on;

	WRITE_ONCE(dev_to_gd25(dev)->chip.volatile_status, on);
	return count;
}
static DEVICE_ATTR_RW(volatile_status);

/* A field of SR3, with a word for each of its values */
struct gd25_field {
	struct device_attribute attr;
	u32 mask;
	const char *words[4];
};

static const struct gd25_field *to_gd25_field(const struct device_attribute *attr)
{
	return container_of(attr, struct gd25_field, attr);
}

static ssize_t gd25_field_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	const struct gd25_field *field = to_gd25_field(attr);
	unsigned int value;
	int ret;

	ret = gd25_setting_get(dev_to_gd25(dev), field->mask, &value);
	if (ret)
		return ret;

	return sysfs_emit(buf, "%s\n", field->words[value]);
}

static ssize_t gd25_field_store(struct device *dev, struct device_attribute *attr,
				const char *buf, size_t count)
{
	const struct gd25_field *field = to_gd25_field(attr);
	int value, ret;

	value = sysfs_match_string(field->words, buf);
	if (value < 0)
		return value;

	ret = gd25_setting_set(dev_to_gd25(dev), field->mask, value);
	if (ret)
		return ret;

	return count;
}

#define GD25_FIELD(_name, _mask, ...)						\
	struct gd25_field gd25_##_name = {					\
		.attr = __ATTR(_name, 0644, gd25_field_show, gd25_field_store),	\
		.mask = _mask,							\
		.words = { __VA_ARGS__ },					\
	}

static GD25_FIELD(drive_strength, GD25_SR_DRV, "100", "75", "50", "25");
static GD25_FIELD(hold_pin, GD25_SR_HOLD_RST, "hold", "reset");
static GD25_FIELD(power_up_address_bytes, GD25_SR_ADP, "3", "4");

static struct attribute *gd25_attrs[] = {
	&dev_attr_unique_id.attr,
	&dev_attr_protected_range.attr,
	&dev_attr_protection_ranges.attr,
	&dev_attr_status_protection.attr,
	&dev_attr_volatile_status.attr,
	&gd25_drive_strength.attr.attr,
	&gd25_hold_pin.attr.attr,
	&gd25_power_up_address_bytes.attr.attr,
	NULL
};

static bool gd25_has_attr(const struct gd25_chip *chip, const struct device_attribute *attr)
{
	if (attr == &dev_attr_unique_id)
		return gd25_offers(chip, GD25_UNIQUE_ID);
	if (attr->show == gd25_field_show)
		return to_gd25_field(attr)->mask & chip->part->sr.settings;

	return true;
}

static umode_t gd25_attr_is_visible(struct kobject *kobj, struct attribute *attr, int n)
{
	struct device_attribute *dev_attr = container_of(attr, struct device_attribute, attr);
	struct gd25 *gd = dev_to_gd25(kobj_to_dev(kobj));

	if (!gd25_has_attr(&gd->chip, dev_attr))
		return 0;

	return attr->mode;
}

static const struct attribute_group gd25_group = {
	.name = "gd25",
	.attrs = gd25_attrs,
	.is_visible = gd25_attr_is_visible,
};

const struct attribute_group *gd25_groups[] = {
	&gd25_spi_nor_group,
	&gd25_group,
	NULL
};
