// Lines of cells are fitted into a box.
import { type Cell, SPACE } from "./cell";

export const ALIGNMENTS = ["left", "center", "right"] as const;
export const OVERFLOWS = ["wrap", "cut", "ellipsis", "scroll"] as const;
export type Align = (typeof ALIGNMENTS)[number];
export type Overflow = (typeof OVERFLOWS)[number];

export interface Box {
  readonly width: number;
  readonly height: number;
  readonly align: Align;
  readonly overflow: Overflow;
}

/** A row of the box. Only a scrolling one has more cells than fit. */
export interface Row {
  readonly indent: number;
  readonly cells: readonly Cell[];
}

function withoutTrailingSpaces(cells: readonly Cell[]): readonly Cell[] {
  return cells.slice(0, cells.findLastIndex((cell) => cell !== SPACE) + 1);
}

/** The longest start of `cells` that fits, without parting a kana from its voicing mark. */
function cut(cells: readonly Cell[], width: number): readonly Cell[] {
  return cells.slice(0, width > 1 && cells[width]?.attached ? width - 1 : width);
}

function wrap(line: readonly Cell[], width: number, height: number): (readonly Cell[])[] {
  const rows: (readonly Cell[])[] = [];
  let rest = line;
  while (rest.length > 0 && rows.length < height) {
    const atSpace = rest.length > width ? withoutTrailingSpaces(rest.slice(0, rest.lastIndexOf(SPACE, width) + 1)) : [];
    const row = atSpace.length > 0 ? atSpace : cut(rest, width);
    rows.push(row);
    let next = row.length;
    while (rest[next] === SPACE) next++;
    rest = rest.slice(next);
  }
  return rows;
}

function fit(line: readonly Cell[], box: Box, height: number, ellipsis: () => readonly Cell[]): (readonly Cell[])[] {
  if (line.length <= box.width) return [line];
  const text = withoutTrailingSpaces(line);
  if (text.length <= box.width) return [line.slice(0, box.width)];
  if (box.overflow === "scroll") return [text];
  if (box.overflow === "wrap" && height > 1) return wrap(text, box.width, height);
  if (box.overflow !== "ellipsis") return [cut(text, box.width)];
  const mark = ellipsis().slice(0, box.width);
  return [[...cut(text, box.width - mark.length), ...mark]];
}

/** A long line wraps only into rows that the later lines leave spare, so that each of those still shows. */
export function layOut(lines: readonly (readonly Cell[])[], box: Box, ellipsis: () => readonly Cell[]): Row[] {
  const shown = lines.slice(0, box.height);
  const rows: (readonly Cell[])[] = [];
  shown.forEach((line, index) => {
    rows.push(...fit(line, box, box.height - rows.length - (shown.length - index - 1), ellipsis));
  });
  return aligned(rows, box);
}

export function aligned(rows: readonly (readonly Cell[])[], box: Box): Row[] {
  return rows.map((cells) => {
    const spare = Math.max(0, box.width - cells.length);
    return { cells, indent: { left: 0, center: spare >> 1, right: spare }[box.align] };
  });
}
