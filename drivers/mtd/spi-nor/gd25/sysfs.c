// SPDX-License-Identifier: GPL-2.0
/* The stock driver's spi-nor/ group, and gd25/. See Documentation/ABI. */

#include <linux/sysfs.h>

#include "gd25.h"

static ssize_t manufacturer_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "gigadevice\n");
}
static DEVICE_ATTR_RO(manufacturer);

static ssize_t partname_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%s\n", dev_to_gd25(dev)->part->name);
}
static DEVICE_ATTR_RO(partname);

static ssize_t jedec_id_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%*phN\n", GD25_ID_LEN, dev_to_gd25(dev)->part->id);
}
static DEVICE_ATTR_RO(jedec_id);

static ssize_t sfdp_read(struct file *file, struct kobject *kobj, gd25_bin_attribute *attr,
			 char *buf, loff_t off, size_t count)
{
	struct gd25 *gd = dev_to_gd25(kobj_to_dev(kobj));

	return memory_read_from_buffer(buf, count, &off, gd->sfdp.data, gd->sfdp.len);
}
static BIN_ATTR_RO(sfdp, 0);

static umode_t gd25_sfdp_is_visible(struct kobject *kobj, gd25_visible_bin_attribute *attr, int n)
{
	return dev_to_gd25(kobj_to_dev(kobj))->sfdp.data ? attr->attr.mode : 0;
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
	return sysfs_emit(buf, "%*phN\n", GD25_UNIQUE_ID_LEN, dev_to_gd25(dev)->unique_id);
}
static DEVICE_ATTR_RO(unique_id);

static int gd25_emit_range(char *buf, int at, struct gd25_range range)
{
	return sysfs_emit_at(buf, at, "0x%08x 0x%08x\n", range.start, range.len);
}

static ssize_t protected_range_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct gd25_range range;

	return gd25_protect_query(dev_to_gd25(dev), &range) ?: gd25_emit_range(buf, 0, range);
}
static DEVICE_ATTR_RO(protected_range);

static ssize_t protection_ranges_show(struct device *dev, struct device_attribute *attr,
				      char *buf)
{
	struct gd25_range range;
	unsigned int pos = 0;
	int len = 0;

	while (gd25_range_next(dev_to_gd25(dev)->part, &pos, &range))
		len += gd25_emit_range(buf, len, range);

	return len;
}
static DEVICE_ATTR_RO(protection_ranges);

/* The index is SRP1, SRP0. */
enum { GD25_SOFTWARE, GD25_WP_PIN, GD25_POWER_CYCLE, GD25_PERMANENT };
static const char * const gd25_modes[] = { "software", "wp-pin", "power-cycle", "permanent" };

static ssize_t status_protection_show(struct device *dev, struct device_attribute *attr,
				      char *buf)
{
	struct gd25 *gd = dev_to_gd25(dev);
	unsigned int mode = GD25_SOFTWARE;
	u32 sr;
	int ret;

	ret = gd25_query(gd, &sr);
	if (ret)
		return ret;

	if (sr & gd->part->sr.srp1)
		mode = sr & GD25_SR_SRP0 ? GD25_PERMANENT : GD25_POWER_CYCLE;
	else if (gd->has_wp && (sr & (GD25_SR_SRP0 | GD25_SR_QE)) == GD25_SR_SRP0)
		mode = GD25_WP_PIN;

	return sysfs_emit(buf, "%s\n", gd25_modes[mode]);
}

/* While QE is set, the pin is a data line. */
static int gd25_apply_wp_pin(struct gd25 *gd, const struct gd25_edit *edit, u32 *sr)
{
	if (!gd->has_wp || gd->no_wp || (gd->mode.sr_mask & GD25_SR_QE)) {
		dev_warn(gd->dev, "WP# protects nothing here: it carries data, or there is no such pin\n");
		return -EOPNOTSUPP;
	}

	*sr = (*sr & ~(GD25_SR_QE | gd->part->sr.srp1)) | GD25_SR_SRP0;
	return 0;
}

/* Stored, SRP1 has to replace SRP0, whose guard would be missing after the power cycle. */
static int gd25_apply_stored_lock_down(struct gd25 *gd, const struct gd25_edit *edit, u32 *sr)
{
	if (*sr & GD25_SR_SRP0) {
		dev_warn(gd->dev, "this chip cannot lock until a power cycle without losing SRP0\n");
		return -EBUSY;
	}

	return 0;
}

static ssize_t status_protection_store(struct device *dev, struct device_attribute *attr,
				       const char *buf, size_t count)
{
	struct gd25 *gd = dev_to_gd25(dev);
	int mode = sysfs_match_string(gd25_modes, buf);
	u32 srp1 = gd->part->sr.srp1;
	struct gd25_edit edit = {
		.mask = GD25_SR_SRP0 | srp1, .store = !READ_ONCE(gd->volatile_status),
	};

	switch (mode) {
	case GD25_SOFTWARE:
		break;
	case GD25_WP_PIN:
		edit.apply = gd25_apply_wp_pin;
		edit.insist = GD25_SR_QE | GD25_SR_SRP0;
		break;
	case GD25_POWER_CYCLE:
		edit.once = srp1;
		edit.store = gd->part->no_volatile;
		edit.apply = edit.store ? gd25_apply_stored_lock_down : NULL;
		break;
	case GD25_PERMANENT:
		if (!IS_ENABLED(CONFIG_MTD_SPI_NOR_GD25_PERMANENT_LOCK)) {
			dev_warn(dev, "a permanent lock needs CONFIG_MTD_SPI_NOR_GD25_PERMANENT_LOCK\n");
			return -EOPNOTSUPP;
		}
		edit.once = srp1;
		edit.value = GD25_SR_SRP0;
		edit.insist = gd25_writable_bits(gd->part);
		edit.store = true;
		break;
	default:
		return mode;
	}

	if (edit.once && edit.store && !gd25_offers(gd, GD25_OTP_LOCK)) {
		dev_warn(dev, "not storing SRP1 in a chip whose generation is unsure\n");
		return -EOPNOTSUPP;
	}

	edit.value |= edit.once;
	return gd25_configure(gd, &edit) ?: count;
}
static DEVICE_ATTR_RW(status_protection);

static ssize_t volatile_status_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%d\n", READ_ONCE(dev_to_gd25(dev)->volatile_status));
}

/* Not kstrtobool(): it looks at one letter, and would take "never" or "10". */
static ssize_t volatile_status_store(struct device *dev, struct device_attribute *attr,
				     const char *buf, size_t count)
{
	static const char * const values[] = { "0", "1" };
	int on = sysfs_match_string(values, buf);

	if (on < 0)
		return on;

	WRITE_ONCE(dev_to_gd25(dev)->volatile_status, on);
	return count;
}
static DEVICE_ATTR_RW(volatile_status);

/* A field of SR3, with a word for each of its values */
struct gd25_field {
	struct device_attribute attr;
	u32 mask;
	const char *words[4];
};

static ssize_t gd25_field_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	const struct gd25_field *field = container_of(attr, struct gd25_field, attr);
	u32 sr;

	return gd25_query(dev_to_gd25(dev), &sr) ?:
	       sysfs_emit(buf, "%s\n", field->words[(sr & field->mask) >> __ffs(field->mask)]);
}

/* The boot ROM uses the same controller, and would never read the chip again. */
static int gd25_apply_4_bytes(struct gd25 *gd, const struct gd25_edit *edit, u32 *sr)
{
	if (!(*sr & GD25_SR_ADP) && !gd25_commands_have_4_bytes(gd)) {
		dev_warn(gd->dev, "the controller cannot send 4 address bytes\n");
		return -EOPNOTSUPP;
	}

	*sr |= GD25_SR_ADP;
	return 0;
}

static ssize_t gd25_field_store(struct device *dev, struct device_attribute *attr,
				const char *buf, size_t count)
{
	const struct gd25_field *field = container_of(attr, struct gd25_field, attr);
	struct gd25_edit edit = { .mask = field->mask, .insist = field->mask };
	struct gd25 *gd = dev_to_gd25(dev);
	int value = sysfs_match_string(field->words, buf);

	if (value < 0)
		return value;

	/* ADP acts only at power-up, when a volatile value is gone. */
	edit.store = field->mask == GD25_SR_ADP || !READ_ONCE(gd->volatile_status);
	edit.value = value << __ffs(field->mask);
	if (edit.value == GD25_SR_ADP)
		edit.apply = gd25_apply_4_bytes;

	return gd25_configure(gd, &edit) ?: count;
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

static umode_t gd25_attr_is_visible(struct kobject *kobj, struct attribute *attr, int n)
{
	struct device_attribute *dev_attr = container_of(attr, struct device_attribute, attr);
	struct gd25 *gd = dev_to_gd25(kobj_to_dev(kobj));

	if (dev_attr == &dev_attr_unique_id && !gd25_offers(gd, GD25_UNIQUE_ID))
		return 0;
	if (dev_attr->show == gd25_field_show &&
	    !(container_of(dev_attr, struct gd25_field, attr)->mask & gd->part->sr.settings))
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
