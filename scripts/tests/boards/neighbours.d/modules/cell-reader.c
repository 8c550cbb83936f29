// SPDX-License-Identifier: GPL-2.0
/* Gets an nvmem cell as a network driver gets its address, and shows it in sysfs. */

#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/nvmem-consumer.h>
#include <linux/platform_device.h>
#include <linux/slab.h>

static ssize_t cell_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	size_t len;
	void *data;

	data = nvmem_cell_read(dev_get_drvdata(dev), &len);
	if (IS_ERR(data))
		return PTR_ERR(data);

	len = min_t(size_t, len, PAGE_SIZE);
	memcpy(buf, data, len);
	kfree(data);

	return len;
}
static DEVICE_ATTR_RO(cell);

static struct attribute *cell_reader_attrs[] = { &dev_attr_cell.attr, NULL };
ATTRIBUTE_GROUPS(cell_reader);

static int cell_reader_probe(struct platform_device *pdev)
{
	struct nvmem_cell *cell = devm_nvmem_cell_get(&pdev->dev, NULL);

	platform_set_drvdata(pdev, cell);

	return PTR_ERR_OR_ZERO(cell);
}

static const struct of_device_id cell_reader_ids[] = {
	{ .compatible = "linux,cell-reader" },
	{ }
};

static struct platform_driver cell_reader_driver = {
	.probe = cell_reader_probe,
	.driver = {
		.name = "cell-reader",
		.of_match_table = cell_reader_ids,
		.dev_groups = cell_reader_groups,
	},
};
module_platform_driver(cell_reader_driver);

MODULE_DESCRIPTION("A consumer of one nvmem cell, for tests");
MODULE_LICENSE("GPL");
