// SPDX-License-Identifier: MIT
/* Gives Linux's own hd44780 driver a 20x4 on the simulated header, as a device tree would. */
#include <linux/gpio/machine.h>
#include <linux/module.h>
#include <linux/platform_device.h>
#include <linux/property.h>

#define LINE(offset, name, index) GPIO_LOOKUP_IDX("pinctrl-bcm2711", offset, name, index, GPIO_ACTIVE_HIGH)

static struct gpiod_lookup_table wiring = {
	.dev_id = "hd44780",
	.table = {
		LINE(25, "rs", 0),
		LINE(24, "enable", 0),
		LINE(23, "data", 0),
		LINE(17, "data", 1),
		LINE(18, "data", 2),
		LINE(22, "data", 3),
		{}
	},
};

static const struct property_entry geometry[] = {
	PROPERTY_ENTRY_U32("display-width-chars", 20),
	PROPERTY_ENTRY_U32("display-height-chars", 4),
	{}
};

static const struct platform_device_info description = {
	.name = "hd44780",
	.id = PLATFORM_DEVID_NONE,
	.properties = geometry,
};

static struct platform_device *lcd;

static int __init attach(void)
{
	gpiod_add_lookup_table(&wiring);
	lcd = platform_device_register_full(&description);
	if (IS_ERR(lcd))
		gpiod_remove_lookup_table(&wiring);
	return PTR_ERR_OR_ZERO(lcd);
}

static void __exit detach(void)
{
	platform_device_unregister(lcd);
	gpiod_remove_lookup_table(&wiring);
}

module_init(attach);
module_exit(detach);
MODULE_DESCRIPTION("A 20x4 character LCD on a simulated GPIO chip");
MODULE_LICENSE("Dual MIT/GPL");
