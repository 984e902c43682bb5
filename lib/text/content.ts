// A payload, in a style and with what stands round it, becomes the rows of a field.
import type { Geometry } from "../catalog/geometries";
import type { Unchecked } from "../catalog/panel";
import { InputError } from "../input/errors";
import { asNumber, isBlank, keysOf, optional, parseChoice, parseInteger, parseSwitch } from "../input/values";
import { bigDigits, bigPart } from "./big-digits";
import { type Cell, SPACE } from "./cell";
import type { Charset } from "./charset";
import { type Field, type FieldOptions, parseField } from "./field";
import { bar, type Range, sparkline } from "./graphs";
import { aligned, layOut, type Row } from "./layout";
import type { Page } from "./page";
import { linesOf } from "./source";

export interface ContentOptions {
  style?: "text" | "bar" | "sparkline" | "big";
  /** Before the payload. One that ends in a letter, a digit or a glyph gets a space. */
  label?: string;
  decimals?: number;
  /** After the payload. */
  unit?: string;
  /** The ends of a bar (0 and 100 by default) or a sparkline (by default, those of the values that it shows). */
  min?: number;
  max?: number;
  /** Braces in the payload name no glyph. For text from outside. */
  literal?: boolean;
}

/** Checked, and waiting for its turn: a glyph may be defined before that. */
export type Content = (charset: Charset, page: Page) => Row[];

/** All the options that shape a payload, checked. */
export interface Format {
  readonly style: NonNullable<ContentOptions["style"]>;
  readonly field: Field;
  readonly label: string;
  readonly unit: string;
  readonly decimals: number | undefined;
  readonly range: Partial<Range>;
  readonly literal: boolean;
}

const spaces = (count: number): Cell[] => new Array<Cell>(Math.max(0, count)).fill(SPACE);

function formatted(text: string, decimals: number | undefined): string {
  const number = decimals === undefined ? undefined : asNumber(text);
  // A small negative number would otherwise show as -0.0.
  return number === undefined ? text : number.toFixed(decimals).replace(/^-(?=[0.]*$)/, "");
}

function numberIn(property: string, value: unknown): number {
  const number = asNumber(value);
  if (number === undefined) throw new InputError(property, value, "a number");
  return number;
}

function text({ field, label, unit, decimals, literal }: Format, lines: string[]): Content {
  return (charset) => {
    const shown = lines.slice(0, field.height).map((line) => formatted(line, decimals));
    const cells = (shown.length > 0 ? shown : [""]).map((line) => charset.cellsOf(line, literal));
    if (label) cells[0] = [...charset.cellsOf(label), ...(cells[0] ?? [])];
    if (unit && shown.some(Boolean)) cells.push([...(cells.pop() ?? []), ...charset.cellsOf(unit)]);
    return layOut(cells, field, () => charset.cellsOf("…"));
  };
}

/** Rows with text before and after the first of them. */
function flanked(rows: Cell[][], before: Cell[], after: Cell[]): Cell[][] {
  return rows.map((row, index) =>
    index ? [...spaces(before.length), ...row, ...spaces(after.length)] : [...before, ...row, ...after],
  );
}

/** A number that was cut would be a wrong one, so what does not fit is shown in normal letters. */
function big(format: Format, lines: string[]): Content {
  const { field, label, unit, decimals, literal } = format;
  const line = formatted(lines.join(" "), decimals).trim();
  const digits = bigPart(line.slice(0, field.width));
  return (charset, page) => {
    const after = [...charset.cellsOf(line.slice(digits.length), literal), ...charset.cellsOf(line && unit)];
    const rows = flanked(bigDigits(charset.alphabet, digits, field.height), charset.cellsOf(label), after);
    return rows.every((row) => row.length <= field.width) ? aligned(rows, field) : text(format, lines)(charset, page);
  };
}

type Draw = (charset: Charset, width: number, page: Page) => Cell[][];

/** The graph takes what the label leaves, and the reading if there are decimals or a unit to give it. */
function graph(
  { field, label, unit, decimals }: Format,
  value: number | undefined,
  ends: number[],
  draw: Draw,
): Content {
  // Three digits, but all of those before the point.
  const shortened = (number: number): number =>
    Math.abs(number) < 100 ? Number(number.toPrecision(3)) : Math.round(number);
  const inWords = (number: number): string =>
    formatted(String(decimals === undefined ? shortened(number) : number), decimals);
  // As wide as at either end, so that the graph keeps its length.
  const digits = Math.max(0, ...ends.map((end) => inWords(end).length));
  const reading =
    unit || decimals !== undefined ? ` ${(value === undefined ? "" : inWords(value)).padStart(digits)}${unit}` : "";
  return (charset, page) => {
    const [before, whole] = [charset.cellsOf(label), charset.cellsOf(reading)];
    // A reading that was cut would be a wrong one.
    const after = before.length + whole.length <= field.width ? whole : [];
    const rows = flanked(draw(charset, Math.max(0, field.width - before.length - after.length), page), before, after);
    return rows.map((cells) => ({ indent: 0, cells: cells.slice(0, field.width) }));
  };
}

const STYLES = {
  text,
  big,

  bar(format: Format, lines: string[]): Content {
    const { min = 0, max = 100 } = format.range;
    if (min === max) throw new InputError("max", max, "a number other than min");
    const value = optional(lines.join(" "), (line) => numberIn("payload", line));
    return graph(format, value, [min, max], ({ alphabet }, width) =>
      bar(alphabet, value ?? min, { min, max }, { width, height: format.field.height }),
    );
  },

  /** A number is added to the series, an array replaces it, and a blank is passed over. */
  sparkline(format: Format, lines: string[], isList: boolean): Content {
    const { field, range } = format;
    const values = lines
      .filter((line) => !isBlank(line))
      .map((line) => numberIn("payload", line))
      .slice(-field.width);
    return graph(format, values.at(-1), [range.min ?? 0, range.max ?? 0], ({ alphabet }, width, page) => {
      const series = page.seriesOf(field);
      series.splice(0, isList ? Infinity : series.length + values.length - field.width);
      series.push(...values);
      return sparkline(alphabet, series, range, { width, height: field.height });
    });
  },
};

export function parseFormat(geometry: Geometry, options: Unchecked<ContentOptions & FieldOptions>): Format {
  const field = parseField(geometry, options);
  const style = optional(options.style, (given) => parseChoice("style", given, keysOf(STYLES))) ?? "text";
  const oneLine = (given: unknown): string => optional(given, linesOf)?.join(" ") ?? "";
  const isGraph = style === "bar" || style === "sparkline";
  if (style === "big" && field.height < 2) throw new InputError("style", "big", "a field with at least two rows");
  return {
    style,
    field: isGraph && isBlank(options.height) ? { ...field, height: 1 } : field,
    label: oneLine(options.label).replace(/[\p{L}\p{M}\p{N}\p{So}}]$/u, "$& "),
    unit: oneLine(options.unit),
    decimals: optional(options.decimals, (given) => parseInteger("decimals", given, 0, 10)),
    range: {
      min: optional(options.min, (given) => numberIn("min", given)),
      max: optional(options.max, (given) => numberIn("max", given)),
    },
    literal: optional(options.literal, (given) => parseSwitch("literal", given)) ?? false,
  };
}

export function contentOf(format: Format, lines: string[], isList: boolean): Content {
  return STYLES[format.style](format, lines, isList);
}

/** Whether the next write in the same format would leave no trace of this one. */
export function leavesNoTrace({ style, field }: Format, lines: string[]): boolean {
  if (style === "sparkline") return false;
  return field.wholeScreen || style === "bar" || (style === "text" && lines.length <= 1 && field.overflow !== "wrap");
}
