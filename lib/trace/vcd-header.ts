import { quote } from "../input/errors";
import { TraceError, type Wire } from "./capture";

const UNIT_NS: Record<string, number> = { s: 1e9, ms: 1e6, us: 1e3, ns: 1, ps: 1e-3, fs: 1e-6 };
const RATE_HZ: Record<string, number> = { "": 1, k: 1e3, m: 1e6, g: 1e9 };
const WIDEST_BUS = 32;
const MOST_WIRES = 200_000;
const MOST_WORDS = 64;

/** The period of a rate such as "500 kHz", as sigrok writes it. */
export function periodNs(text: string): number | undefined {
  const [, number, prefix = ""] = /(\d+(?:[.,]\d+)?) ?([kmg]?)hz/i.exec(text) ?? [];
  const hz = Number(number?.replace(",", ".")) * (RATE_HZ[prefix.toLowerCase()] ?? 1);
  return hz > 0 ? 1e9 / hz : undefined;
}

/** The declarations of a VCD file, taken a word at a time. */
export class VcdHeader {
  readonly wires: Wire[] = [];
  /** The codes of variables that cannot be a module's pins. */
  readonly otherCodes = new Set<string>();
  tickNs = 1;
  samplePeriodNs: number | undefined;
  hasTimescale = false;
  private readonly scopes: string[] = [];
  private section: string[] | undefined;

  /** Returns whether the declarations have ended. */
  take(word: string): boolean {
    if (!this.section) {
      // Text between sections, such as sigrok's "META samplerate", means nothing.
      if (word.startsWith("$") && word !== "$end") this.section = [word];
      return false;
    }
    if (word !== "$end") {
      if (this.section.length < MOST_WORDS) this.section.push(word);
      return false;
    }
    const [keyword, ...words] = this.section;
    this.section = undefined;
    if (keyword === "$scope" && this.scopes.length < MOST_WORDS) this.scopes.push(words[1] ?? "");
    else if (keyword === "$upscope") this.scopes.pop();
    else if (keyword === "$timescale") this.readTimescale(words.join(""));
    else if (keyword === "$var") this.readVariable(words);
    else if (keyword === "$comment" && words[0] === "Acquisition") this.samplePeriodNs = periodNs(words.join(" "));
    return keyword === "$enddefinitions";
  }

  private readTimescale(text: string): void {
    const [, number, unit = ""] = /^(\d+(?:\.\d+)?)([a-z]+)$/.exec(text.toLowerCase().replace(/[µμ]/, "u")) ?? [];
    this.tickNs = Number(number) * (UNIT_NS[unit] ?? NaN);
    this.hasTimescale = true;
    if (!(this.tickNs > 0)) throw new TraceError(`its timescale ${quote(text)} is not one such as "1 ns" or "10 us"`);
  }

  private readVariable([type, size, signal = "", ...nameWords]: string[]): void {
    if (this.wires.length + this.otherCodes.size > MOST_WIRES) throw new TraceError(`it has over ${MOST_WIRES} wires`);
    const width = Number(size);
    if (type === "real" || !Number.isInteger(width) || width < 1 || width > WIDEST_BUS) {
      this.otherCodes.add(signal);
      return;
    }
    const whole = nameWords.join(" ").replace(/^\\/, "").replace(" [", "[").slice(0, 200);
    const [, stem = whole, left, right] = /^(.*)\[(\d+):(\d+)\]$/.exec(whole) ?? [];
    const ascending = Number(left) < Number(right);
    const lowest = left === undefined ? 0 : Math.min(Number(left), Number(right));
    // In the order of a value's digits from the right.
    for (let digit = 0; digit < width; digit++) {
      const bit = ascending ? width - 1 - digit : digit;
      const name = width > 1 ? `${stem}[${lowest + bit}]` : whole;
      const bus = width > 1 ? { bit, width } : undefined;
      this.wires.push({ name, path: [...this.scopes, name].join("."), bus, signal: `${signal} ${digit}` });
    }
  }
}
