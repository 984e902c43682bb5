// What every reader of a trace file reports to.

/** The file cannot be used as a trace. */
export class TraceError extends Error {}

export interface Wire {
  readonly name: string;
  /** With the scopes that hold it, as in `top.lcd.rs`. */
  readonly path: string;
  /** Which line of a bus this is, from 0 at the least significant, and how many the bus has. */
  readonly bus?: { readonly bit: number; readonly width: number };
  /** Two wires with the same one are one signal under two names. */
  readonly signal: string;
}

export interface Capture {
  /** Called once, before any change. Returns each wire's bit in a pin word, or 0 for a wire of no interest. */
  declare(wires: readonly Wire[], resolutionNs: number): number[];
  /** Times never decrease. */
  change(atNs: number, pins: number): void;
  warn(message: string): void;
}
