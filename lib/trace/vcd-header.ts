import { quote } from "../input/errors";
import { TraceError, type Wire } from "./capture";
import { periodNs } from "./sample-rate";

const UNIT_NS: Record<string, number> = { s: 1e9, ms: 1e6, us: 1e3, ns: 1, ps: 1e-3, fs: 1e-6 };
const WIDEST_BUS = 32;
const MOST_WIRES = 50_000;
const MOST_WORDS = 64;
const LONGEST_NAME = 200;

/** The declarations of a VCD file, taken a word at a time. */
export class VcdHeader {
  readonly wires: Wire[] = [];
  /** The codes of variables that cannot be a module's pins. */
  readonly otherCodes = new Set<string>();
  tickNs = 1;
  hasTimescale = false;
  private samplePeriodNs: number | undefined;
  private fromSaleae = false;
  private readonly scopes: string[] = [];
  private section: string[] | undefined;

  /** Saleae Logic writes nanoseconds whatever its sample rate was. */
  get resolutionNs(): number | undefined {
    return this.samplePeriodNs ?? (this.fromSaleae ? undefined : this.tickNs);
  }

  /** Returns whether the declarations have ended. */
  take(word: string): boolean {
    if (!this.section) {
      // Text between sections, such as sigrok's "META samplerate", means nothing.
      if (word.startsWith("$") && word !== "$end") this.section = [word];
      return false;
    }
    if (word !== "$end") {
      if (this.section.length < MOST_WORDS) this.section.push(word.slice(0, LONGEST_NAME));
      return false;
    }
    const [keyword, ...words] = this.section;
    this.section = undefined;
    if (keyword === "$scope" && this.scopes.length < MOST_WORDS) this.scopes.push(words[1] ?? "");
    else if (keyword === "$upscope") this.scopes.pop();
    else if (keyword === "$timescale") this.readTimescale(words.join(""));
    else if (keyword === "$var") this.readVariable(words);
    else if (keyword === "$comment" && words[0] === "Acquisition") this.samplePeriodNs = periodNs(words.join(" "));
    this.fromSaleae ||= /saleae/i.test(words.join());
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
    const whole = nameWords.join(" ").replace(/^\\/, "").replace(" [", "[").slice(0, LONGEST_NAME);
    const [, stem = whole, left, right] = /^(.*)\[(\d+):(\d+)\]$/.exec(whole) ?? [];
    const ascending = Number(left) < Number(right);
    const lowest = left === undefined ? 0 : Math.min(Number(left), Number(right));
    // In the order of a value's digits from the right.
    for (let digit = 0; digit < width; digit++) {
      const bit = ascending ? width - 1 - digit : digit;
      const name = width > 1 ? `${stem}[${lowest + bit}]` : whole;
      const bus = width > 1 ? { name: stem, bit, width } : undefined;
      this.wires.push({ name, path: [...this.scopes, name].join("."), bus, signal: `${signal} ${digit}` });
    }
  }
}
