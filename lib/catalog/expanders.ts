export interface Registers {
  readonly direction: number;
  readonly configuration: number;
  readonly levels: number;
  readonly latch: number;
  readonly count: number;
}

export interface Expander {
  /** Of eight pins each. Their registers are neighbours. */
  readonly ports: number;
  readonly usualAddress: number;
  /** Absent on a chip where a written byte is simply the port. */
  readonly registers?: Registers;
  /** Writes that bring a chip which another program has set up back to the register map above. */
  readonly preamble?: readonly (readonly number[])[];
}

/** IOCON.SEQOP: the register address stays put, or alternates between two ports, so that bytes can be streamed. */
export const NO_INCREMENT = 0x20;

const TABLE = {
  pcf8574: { ports: 1, usualAddress: 0x27 },
  mcp23008: {
    ports: 1,
    usualAddress: 0x20,
    registers: { direction: 0x00, configuration: 0x05, levels: 0x09, latch: 0x0a, count: 0x0b },
  },
  mcp23017: {
    ports: 2,
    usualAddress: 0x20,
    registers: { direction: 0x00, configuration: 0x0a, levels: 0x12, latch: 0x14, count: 0x16 },
    // With BANK=1 this is IOCON, and clears BANK. With BANK=0 it only turns port B's interrupts off.
    preamble: [[0x05, 0x00]],
  },
} satisfies Record<string, Expander>;

export type ExpanderName = keyof typeof TABLE;
export const EXPANDERS: Record<ExpanderName, Expander> = TABLE;

export const BACKPACK_ADDRESSES = [0x20, 0x38].flatMap((first) =>
  Array.from({ length: 8 }, (_, offset) => first + offset),
);
