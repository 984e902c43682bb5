// The messages of other LCD nodes, put into our terms. docs/moving.md names the nodes.
import type { Geometry } from "../catalog/geometries";
import type { Unchecked } from "../catalog/panel";
import { asWord, findChoice, isBlank, keysOf, optional, parseChoice, parseInteger } from "../input/values";
import type { FieldOptions } from "./field";
import { isKind, linesOf } from "./source";

export interface DialectOptions {
  /** Take the row from a prefix such as `2:`, or from a topic such as `line2`. */
  dialect?: "prefix" | "topic";
  topic?: string;
  action?: "clearscreen" | "on" | "off";
}

export type Step =
  | { readonly payload: unknown; readonly field: Unchecked<FieldOptions>; readonly overlay?: boolean }
  | { readonly modes: { display?: boolean; backlight?: boolean; cursor?: boolean } };

type Item = Readonly<Record<string, unknown>>;

const CLEAR: Step = { payload: "", field: {} };

const ACTIONS = {
  clearscreen: CLEAR,
  on: { modes: { display: true, backlight: true } },
  off: { modes: { display: false, backlight: false } },
};

const TOPICS = {
  clear: CLEAR,
  init: CLEAR,
  on: { modes: { backlight: true } },
  off: { modes: { backlight: false } },
  blink_on: { modes: { cursor: true } },
  blink_off: { modes: { cursor: false } },
};

const isItem = (value: unknown): value is Item => isKind(value, "Object");
const inRow = (row: unknown, more: Unchecked<FieldOptions> = {}) => ({ row, height: 1, ...more });

/** `{msgs: [{msg, pos, center}]}`: a row that is missing is blanked, and a long one scrolls. */
function fromMsgs(items: unknown[], { rows, columns }: Geometry): Step[] {
  return Array.from({ length: rows }, (_, index) => {
    const item = items[index];
    const { msg, pos, center }: Item = isItem(item) ? item : { msg: item };
    const centred = asWord(center) === "true";
    const column = centred ? 1 : (optional(pos, (given) => parseInteger("pos", given, 1, columns)) ?? 1);
    const payload = " ".repeat(column - 1) + linesOf(msg ?? "").join(" ");
    return { payload, field: inRow(index + 1, { align: centred ? "center" : "left", overflow: "scroll" }) };
  });
}

function isRowList(payload: unknown): payload is Item[] {
  const isRow = (item: unknown): boolean =>
    isItem(item) && ("text" in item || Object.keys(item).every((key) => key === "clear" || key === "alignment"));
  return Array.isArray(payload) && payload.length > 0 && Array.from(payload).every(isRow);
}

/** `[{text, alignment, clear}]`: `{}` leaves its row alone, and only `clear` pads one. */
function fromRowList(items: Item[], { rows }: Geometry): Step[] {
  return items.slice(0, rows).flatMap(({ text, alignment, clear }, index) => {
    const overlay = asWord(clear) !== "true";
    if (overlay && (text ?? "") === "") return [];
    return [{ payload: text ?? "", field: inRow(index + 1, { align: alignment, overflow: "cut" }), overlay }];
  });
}

/** `2:text`, `2,5:text` and `clr:`. A line with no prefix is row 1. */
function fromPrefixes(payload: unknown): Step[] {
  return linesOf(payload).map((line) => {
    const [, row = 1, column, text = line] = /^(?:([1-4])(?:,(\d+))?:)?(.*)$/s.exec(line) ?? [];
    if (line === "clr:" || (column && !text)) return CLEAR;
    return { payload: text, field: inRow(row, { column }), overlay: column !== undefined };
  });
}

function fromTopic(payload: unknown, topic: unknown): Step[] | undefined {
  const row = /^line(\d)$/.exec(asWord(topic) ?? "")?.[1];
  if (row) return [{ payload, field: inRow(row) }];
  const command = findChoice(topic, keysOf(TOPICS));
  return command && [TOPICS[command]];
}

/** The steps that a message of another node stands for, or nothing if it is not one. */
export function translate(
  payload: unknown,
  options: Unchecked<DialectOptions>,
  geometry: Geometry,
): Step[] | undefined {
  if (typeof payload !== "object" && options.action === undefined && isBlank(options.dialect)) return undefined;
  const action = findChoice(options.action, keysOf(ACTIONS));
  const first = action ? [ACTIONS[action]] : [];
  if (isRowList(payload)) return [...first, ...fromRowList(payload, geometry)];
  if (isItem(payload) && Array.isArray(payload.msgs)) return [...first, ...fromMsgs(payload.msgs, geometry)];
  if (action) return first;
  const dialect = optional(options.dialect, (given) => parseChoice("dialect", given, ["prefix", "topic"]));
  if (dialect === "prefix") return fromPrefixes(payload);
  return dialect ? fromTopic(payload, options.topic) : undefined;
}
