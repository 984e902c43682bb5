import { DATA, ENABLES } from "../../assembly/abi";
import { quote } from "../input/errors";
import { type Capture, DATA_UNKNOWN, type Reader, TraceError } from "./capture";
import { VcdHeader } from "./vcd-header";

const LONGEST_WORD = 1 << 20;
const [NEWLINE, SPACE, HASH, DOLLAR, ZERO, ONE] = Array.from("\n #$01", (character) => character.charCodeAt(0)) as [
  number,
  number,
  number,
  number,
  number,
  number,
];

enum Start {
  Nothing,
  Low,
  High,
  Undriven,
  Unknown,
  Vector,
  /** A real number or a string, which is followed by its code. */
  Other,
}

/** What a word that starts with each byte is. VHDL's weak and unknown levels are among them. */
const STARTS = new Uint8Array(256);
for (const [start, characters] of [
  [Start.Low, "0lL"],
  [Start.High, "1hH"],
  [Start.Undriven, "zZuUwW-"],
  [Start.Unknown, "xX"],
  [Start.Vector, "bB"],
  [Start.Other, "rRsS"],
] as const) {
  for (const character of characters) STARTS[character.charCodeAt(0)] = start;
}

/**
 * Reads a value change dump a chunk at a time, in constant memory. Accepts any timescale, scopes, vectors, and x and z,
 * which read as the controller would read an open line. Refuses a time that runs backwards and words that are not VCD.
 */
export class VcdReader implements Reader {
  private readonly header = new VcdHeader();
  /** For each identifier code, the pin bit of each of its digits from the right. */
  private readonly masks = new Map<string, number[]>();
  private readonly shortMasks = new Array<number[] | undefined>(256).fill(undefined);
  private inBody = false;
  private inComment = false;
  private vector: string | undefined;
  private carry: Buffer = Buffer.alloc(0);
  private line = 1;
  private ticks = -1;
  private pins = 0;
  private unknown = 0;
  private anySet = false;
  private reported = -1;

  constructor(private readonly capture: Capture) {}

  push(chunk: Buffer): void {
    const bytes = this.carry.length > 0 ? Buffer.concat([this.carry, chunk]) : chunk;
    let start = 0;
    for (let index = 0; index < bytes.length; index++) {
      const byte = bytes[index] ?? 0;
      if (byte > SPACE) continue;
      if (index > start) this.take(bytes, start, index);
      if (byte === NEWLINE) this.line++;
      start = index + 1;
    }
    if (bytes.length - start > LONGEST_WORD) throw new TraceError(`line ${this.line} is not VCD`);
    this.carry = Buffer.from(bytes.subarray(start));
  }

  end(): void {
    let cutShort = false;
    try {
      if (this.carry.length > 0) this.take(this.carry, 0, this.carry.length);
    } catch (error) {
      if (!this.inBody) throw error;
      cutShort = true;
    }
    if (!this.inBody) throw new TraceError("it ends before $enddefinitions, so it is no VCD file or is cut short");
    if (cutShort || this.inComment || this.vector !== undefined) {
      this.capture.warn(`the file is cut short in line ${this.line}; this is what it held up to there`);
    } else if (this.carry.length > 0)
      this.capture.warn("the file ends in the middle of a line, so it may be cut short");
    this.report();
  }

  private take(bytes: Buffer, start: number, end: number): void {
    const first = bytes[start] ?? 0;
    if (!this.inBody) {
      if (this.header.take(bytes.toString("utf8", start, end))) this.beginBody();
    } else if (this.vector !== undefined) {
      this.setVector(this.masksAt(bytes, start, end), this.vector);
      this.vector = undefined;
    } else if (this.inComment || first === DOLLAR) {
      const word = bytes.toString("latin1", start, end);
      this.inComment = this.inComment ? word !== "$end" : word === "$comment";
    } else if (first === HASH) this.setTime(bytes, start + 1, end);
    else {
      const kind = STARTS[first] as Start;
      if (kind === Start.Nothing) throw this.notVcd(bytes, start, end);
      if (kind >= Start.Vector) this.vector = kind === Start.Vector ? bytes.toString("latin1", start + 1, end) : "x";
      else {
        const masks = this.masksAt(bytes, start + 1, end);
        if (masks.length > 1) this.setVector(masks, String.fromCharCode(first));
        else this.setLevel(masks[0] ?? 0, kind);
      }
    }
  }

  private beginBody(): void {
    const { wires, otherCodes, resolutionNs, hasTimescale } = this.header;
    if (!hasTimescale) this.capture.warn("the file has no $timescale, so its times are taken as nanoseconds");
    const bits = this.capture.declare(wires, resolutionNs);
    for (const code of otherCodes) this.masks.set(code, []);
    wires.forEach(({ signal }, index) => {
      const [code = "", digit] = signal.split(" ");
      const masks = this.masks.get(code) ?? [];
      masks[Number(digit)] = (masks[Number(digit)] ?? 0) | (bits[index] ?? 0);
      this.masks.set(code, masks);
      this.setLevel(bits[index] ?? 0, Start.Undriven);
    });
    for (const [code, masks] of this.masks) if (code.length === 1) this.shortMasks[code.charCodeAt(0) & 0xff] = masks;
    [this.inBody, this.anySet] = [true, false];
  }

  private masksAt(bytes: Buffer, start: number, end: number): number[] {
    const masks =
      end - start === 1 ? this.shortMasks[bytes[start] ?? 0] : this.masks.get(bytes.toString("utf8", start, end));
    if (masks) return masks;
    throw new TraceError(`line ${this.line} sets ${quote(bytes.toString("utf8", start, end))}, which no $var declares`);
  }

  /** An undriven line rests on its pull-up. E has none. */
  private setLevel(mask: number, level: Start): void {
    const high = level === Start.High ? mask : level === Start.Low ? 0 : mask & ~ENABLES;
    this.pins = (this.pins & ~mask) | high;
    this.unknown = level === Start.Unknown ? this.unknown | mask : this.unknown & ~mask;
    this.anySet = true;
  }

  /** A short value is filled on the left with zeros, or with x or z if it starts with one. */
  private setVector(masks: number[], digits: string): void {
    const leftmost = digits.charCodeAt(0) === ONE ? ZERO : digits.charCodeAt(0);
    masks.forEach((mask, digit) => {
      this.setLevel(mask, STARTS[digits.charCodeAt(digits.length - 1 - digit) || leftmost] as Start);
    });
  }

  private setTime(bytes: Buffer, start: number, end: number): void {
    let ticks = end > start ? 0 : NaN;
    for (let index = start; index < end; index++) {
      const digit = (bytes[index] ?? 0) - ZERO;
      ticks = digit >= 0 && digit <= 9 ? ticks * 10 + digit : NaN;
    }
    if (Number.isNaN(ticks) && end > start) ticks = Number(bytes.toString("latin1", start, end));
    if (!(ticks >= 0)) throw this.notVcd(bytes, start - 1, end);
    if (ticks < this.ticks) throw new TraceError(`time runs backwards in line ${this.line}`);
    if (this.anySet && ticks > Math.max(0, this.ticks)) this.report();
    this.ticks = ticks;
  }

  private report(): void {
    const pins = this.unknown & DATA ? this.pins | DATA_UNKNOWN : this.pins;
    if (pins === this.reported) return;
    this.reported = pins;
    this.capture.change(Math.max(0, this.ticks) * this.header.tickNs, pins);
  }

  private notVcd(bytes: Buffer, start: number, end: number): TraceError {
    return new TraceError(`${quote(bytes.toString("utf8", start, end))} in line ${this.line} is not VCD`);
  }
}
