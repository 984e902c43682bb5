import { quote } from "../input/errors";
import { type Capture, plainWires, type Reader, TraceError } from "./capture";
import { periodNs } from "./sample-rate";

const LONGEST_LINE = 1 << 16;
const MOST_LINES_OF_HEADER = 200;
const NUMBER = /^[+-]?(?:\d+(?:[.,]\d*)?|[.,]\d+)(?:e[+-]?\d+)?$/i;
const TIMESTAMP = /^(\d{4}-\d\d-\d\d[T ]\d\d:\d\d:\d\d)(?:[.,](\d+))?/;
const TIME_COLUMN = /^(?:time|samples?\b|(?:milli|micro|nano|pico)?seconds)/i;
const LEVELS = new Map(Object.entries({ 0: false, 1: true, false: false, true: true }));
const UNITS_NS: [RegExp, number][] = [
  [/pico|\bps\b/i, 1e-3],
  [/nano|\bns\b/i, 1],
  [/micro|[uµμ]s\b/i, 1e3],
  [/milli|\bms\b/i, 1e6],
  [/second|\bs\b/i, 1e9],
];

/** No cell of a capture has a line break or a quotation mark inside it. */
function cellsOf(line: string, delimiter: string): string[] {
  const cells = line.includes('"')
    ? line.split(new RegExp(`[${delimiter}](?=(?:[^"]*"[^"]*")*[^"]*$)`))
    : line.split(delimiter);
  return cells.map((cell) => cell.replaceAll('"', "").trim());
}

const numberIn = (cell: string): number => (NUMBER.test(cell) ? Number(cell.replace(",", ".")) : NaN);
const levelIn = (cell: string): boolean | undefined =>
  LEVELS.get(cell) ?? LEVELS.get(cell.toLowerCase().replace(/[.,]0+$/, ""));

/**
 * Reads the CSV of Saleae Logic (a time, then a level for each channel) and of sigrok (the same, or a row a sample).
 * Accepts commas, semicolons or tabs, decimal commas, quotes, and titles and comments above the names. Refuses a time
 * that runs backwards, a level that is not 0 or 1, and a file that tells neither times nor its sample rate.
 */
export class CsvReader implements Reader {
  private readonly decoder = new TextDecoder();
  private readonly header: string[] = [];
  private carry = "";
  private line = 0;
  private delimiter = "";
  /** The columns that matter, with their bits in a pin word. */
  private columns: { index: number; bit: number }[] = [];
  private timeColumn = -1;
  private tickNs = 0;
  private unitIsGuessed = false;
  private rows = 0;
  private previousRow = "";
  private originNs: number | undefined;
  private firstSecondMs: number | undefined;
  private atNs = 0;
  private pins = -1;

  constructor(private readonly capture: Capture) {}

  push(chunk: Buffer): void {
    const text = this.carry + this.decoder.decode(chunk, { stream: true });
    // A CR at the very end may be half of a CRLF.
    const lines = text.split(/\r\n|\n|\r(?!$)/);
    this.carry = lines.pop() ?? "";
    for (const line of lines) this.take(line);
    if (this.carry.length > LONGEST_LINE) throw this.noTrace();
  }

  end(): void {
    try {
      this.take(this.carry);
    } catch (error) {
      if (this.rows === 0) throw error;
      this.capture.warn(`the file is cut short in line ${this.line}; this is what it held up to there`);
    }
    if (this.rows === 0) throw this.noTrace();
  }

  private noTrace(): TraceError {
    return new TraceError("it is no VCD, sigrok .sr or CSV capture");
  }

  private take(line: string): void {
    this.line++;
    if (line.length > LONGEST_LINE || (line.length > 4096 && line.includes('"'))) throw this.noTrace();
    // Most samples are like the one before.
    if (this.timeColumn < 0 && this.rows > 0 && line === this.previousRow) this.rows++;
    else if (!/^[\s,;"]*$/.test(line) && (this.delimiter || this.begins(line))) this.takeRow(line);
  }

  /** Returns whether `line` is the first row of levels. */
  private begins(line: string): boolean {
    const delimiter = ["\t", ";", "|", ","].find((each) => {
      const cells = cellsOf(line, each).filter(Boolean);
      const levels = cells.filter((cell) => levelIn(cell) !== undefined).length;
      return levels > 1 && 2 * levels >= cells.length;
    });
    if (!delimiter || this.header.length === 0) {
      if (this.header.push(line) > MOST_LINES_OF_HEADER) throw this.noTrace();
      return false;
    }
    this.delimiter = delimiter;
    // A row of units may stand under the names.
    const rows = this.header.slice(-2).map((above) => cellsOf(above, delimiter));
    this.declare(rows.findLast((cells) => cells.length > 2 && TIME_COLUMN.test(cells[0] ?? "")) ?? rows.at(-1) ?? []);
    return true;
  }

  private declare(labels: string[]): void {
    const comment = (name: string) => new RegExp(`^\\W*${name}[^:\\n]*:(.*)`, "im").exec(this.header.join("\n"))?.[1];
    const period = periodNs(comment("(?:META )?Samplerate") ?? "") ?? this.capture.statedPeriodNs;
    const listed =
      comment("Channels")
        ?.split(/[,;\t"]/)
        .map((name) => name.trim())
        .filter(Boolean) ?? [];
    this.timeColumn = labels.findIndex((label) => TIME_COLUMN.test(label));
    this.unitIsGuessed = !period && /^time$/i.test(labels[this.timeColumn] ?? "");
    this.tickNs = this.tickFor(labels[this.timeColumn], period);
    // sigrok calls every column "logic", and lists their names in a comment.
    const names = labels.map((label, index) =>
      index === this.timeColumn ? "" : label === "logic" ? (listed.shift() ?? `column${index + 1}`) : label,
    );
    const bits = this.capture.declare(plainWires(names), period);
    this.columns = bits.flatMap((bit, index) => (bit ? [{ index, bit }] : []));
  }

  private tickFor(timeLabel: string | undefined, period: number | undefined): number {
    if (timeLabel === undefined || /^sample/i.test(timeLabel)) {
      if (period) return period;
      throw new TraceError("it has no column of times, and does not state its sample rate. Give --sample-rate");
    }
    const stated = UNITS_NS.find(([pattern]) => pattern.test(timeLabel))?.[1];
    if (!period || /\[|\(/.test(timeLabel)) return stated ?? 1e9;
    // sigrok counts in the largest unit in which a period is at least 1, and up to 0.5 it drops the period's fraction.
    const unitNs = stated ?? 1000 ** Math.floor(Math.log10(period) / 3 + 1e-9);
    return this.header.some((line) => /libsigrok 0\.[0-5]\b/.test(line))
      ? period / Math.floor(period / unitNs + 1e-9)
      : unitNs;
  }

  private takeRow(line: string): void {
    const cells = cellsOf(line, this.delimiter);
    const refuse = (cell: string | undefined, what: string): never => {
      throw new TraceError(`line ${this.line} has ${cell ? quote(cell) : "nothing"} where ${what} should be`);
    };
    let pins = 0;
    for (const { index, bit } of this.columns) {
      if (levelIn(cells[index] ?? "") ?? refuse(cells[index], "a level of 0 or 1")) pins |= bit;
    }
    const time = cells[this.timeColumn];
    const ns = this.timeColumn < 0 ? this.rows * this.tickNs : this.nanoseconds(time ?? "");
    if (!Number.isFinite(ns)) refuse(time, "a time");
    // Seconds have fractions. Whole numbers are sigrok's, whose unit follows its sample rate.
    if (this.unitIsGuessed && this.rows < 2 && /^[1-9]\d*$/.test(time ?? "")) {
      throw new TraceError('its times have no unit. Name their column such as "Time [us]", or give the --sample-rate');
    }
    // Times before a trigger are negative.
    const atNs = ns - (this.originNs ??= Math.min(0, ns));
    if (atNs < this.atNs) throw new TraceError(`time runs backwards in line ${this.line}`);
    if (pins !== this.pins) this.capture.change(atNs, pins);
    [this.atNs, this.pins, this.previousRow] = [atNs, pins, line];
    this.rows++;
  }

  private nanoseconds(cell: string): number {
    const [, second, fraction = "0"] = TIMESTAMP.exec(cell) ?? [];
    if (!second) return numberIn(cell) * this.tickNs;
    const ms = Date.parse(`${second.replace(" ", "T")}Z`);
    return (ms - (this.firstSecondMs ??= ms)) * 1e6 + Number(`0.${fraction}`) * 1e9;
  }
}
