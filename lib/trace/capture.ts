// What every reader of a trace file reports to.
import { ALL_PINS } from "../../assembly/abi";

/** The file cannot be used as a trace. */
export class TraceError extends Error {}

// Above the module's pins in a pin word.
export const SDA = ALL_PINS + 1;
export const SCL = SDA << 1;
/** A data line is at x, as a simulator shows two drivers that disagree. */
export const DATA_UNKNOWN = SDA << 2;

const LARGEST_TRACE_BYTES = 8 * 2 ** 30;

export function requireWithinLimit(bytes: number): void {
  if (bytes > LARGEST_TRACE_BYTES)
    throw new TraceError("it holds more than 8 GiB of trace. Capture less, or at a lower rate");
}

export interface Wire {
  readonly name: string;
  /** With the scopes that hold it, as in `top.lcd.rs`. */
  readonly path: string;
  /** The vector that this is a line of, and its place there from the least significant. */
  readonly bus?: { readonly name: string; readonly bit: number; readonly width: number };
  /** Two wires with the same one are one signal under two names. */
  readonly signal: string;
}

export const plainWires = (names: readonly string[]): Wire[] =>
  names.map((name, index) => ({ name, path: name, signal: String(index) }));

export interface Capture {
  /** The sample period, if the user has given it. */
  readonly statedPeriodNs?: number;
  /**
   * Called once, before any change. Without a resolution, the times themselves must tell the sample rate. Returns each
   * wire's bit in a pin word, or 0 for a wire of no interest.
   */
  declare(wires: readonly Wire[], resolutionNs: number | undefined): number[];
  /** The first call gives the levels at the start. Times never decrease. */
  change(atNs: number, pins: number): void;
  warn(message: string): void;
}

/** Takes a file a chunk at a time. */
export interface Reader {
  push(chunk: Buffer): void;
  end(): void;
}
