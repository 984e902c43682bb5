/** The Raspberry Pi's 40 pins from pin 1: a BCM number, or a supply. */
export const PI_HEADER: readonly (number | string)[] = (
  "3V3 5V 2 5V 3 GND 4 14 GND 15 17 18 27 GND 22 23 3V3 24 10 GND " +
  "9 25 11 8 GND 7 0 1 5 GND 6 12 13 GND 19 16 26 20 GND 21"
)
  .split(" ")
  .map((name) => (/^\d+$/.test(name) ? Number(name) : name));

export const LAST_BCM = 27;

/** The header's GPIO chip on the Pi 1 to 3 and Zero, the Pi 4, and the Pi 5. Its number changes between kernels. */
export const PI_CHIP_LABELS = ["pinctrl-bcm2835", "pinctrl-bcm2711", "pinctrl-rp1"];

/** The kernel may hand these out even while their usual owner is using them. */
export const USUAL_OWNERS = new Map([
  [0, "a HAT's EEPROM"],
  [1, "a HAT's EEPROM"],
  [2, "I2C"],
  [3, "I2C"],
  [14, "the serial port"],
  [15, "the serial port"],
]);
