// SPDX-License-Identifier: MIT
/*
 * A 100 kHz I2C bus with one PCF8574 on it, at 0x27. Every byte that reaches
 * the port goes to the trace: ftrace's own I2C events stop at 64 bytes.
 */
#include <linux/i2c.h>
#include <linux/ktime.h>
#include <linux/module.h>

#define BUS_NUMBER 1
#define ADDRESS 0x27
#define BYTE_US 90 /* eight bits and the acknowledge */

static int bytes_left = -1;
module_param(bytes_left, int, 0644);
MODULE_PARM_DESC(bytes_left, "Bytes that the chip takes before it stops answering, or -1 for no end");

static u8 port = 0xff;

static void clock_one_byte(void)
{
	ktime_t end = ktime_add_us(ktime_get(), BYTE_US);

	while (ktime_before(ktime_get(), end))
		cpu_relax();
}

static int transfer_message(struct i2c_msg *message)
{
	clock_one_byte();
	/* A Raspberry Pi reports a missing acknowledge as EREMOTEIO. */
	if (message->addr != ADDRESS || !bytes_left)
		return -EREMOTEIO;

	for (int i = 0; i < message->len; i++) {
		clock_one_byte();
		if (message->flags & I2C_M_RD) {
			message->buf[i] = port;
			continue;
		}
		if (!bytes_left)
			return -EREMOTEIO;
		if (bytes_left > 0)
			bytes_left--;
		port = message->buf[i];
		trace_printk("port %u\n", port);
	}
	return 0;
}

static int transfer(struct i2c_adapter *adapter, struct i2c_msg *messages, int count)
{
	for (int i = 0; i < count; i++) {
		int error = transfer_message(&messages[i]);

		if (error)
			return error;
	}
	return count;
}

static u32 functionality(struct i2c_adapter *adapter)
{
	return I2C_FUNC_I2C | I2C_FUNC_SMBUS_EMUL;
}

static const struct i2c_algorithm algorithm = {
	.master_xfer = transfer,
	.functionality = functionality,
};

static struct i2c_adapter bus = {
	.owner = THIS_MODULE,
	.name = "backpack bus",
	.nr = BUS_NUMBER,
	.algo = &algorithm,
};

module_driver(bus, i2c_add_numbered_adapter, i2c_del_adapter);
MODULE_DESCRIPTION("An I2C bus with a PCF8574 that records its port");
MODULE_LICENSE("Dual MIT/GPL");
