import { BACKLIGHT, E1, E2, RS, RW } from "../../assembly/abi";

/** Each line of a module by its name, with its bit in a pin word. */
export const LINES = { RS, RW, E: E1, E2, D0: 1, D1: 2, D2: 4, D3: 8, D4: 16, D5: 32, D6: 64, D7: 128, BL: BACKLIGHT };

export type LineName = keyof typeof LINES;
