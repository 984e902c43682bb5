import type { Geometry } from "../catalog/geometries";
import { type Cell, sameCells, SPACE } from "./cell";
import type { Field } from "./field";
import type { Row } from "./layout";
import { Stepper } from "./stepper";

const NOBODY = -1;
const WHOLE_SCREEN = -2;
/** Between the end of a scrolling text and its next start. */
const SCROLL_GAP = 3;
/** How many more steps its start stands still for, to be read. */
const SCROLL_HOLD = 3;
const MOST_SERIES = 160;

/** One row of a field, with more text than fits. */
interface Scroller {
  readonly owner: number;
  readonly start: number;
  readonly width: number;
  readonly cells: readonly Cell[];
  readonly stepper: Stepper;
}

function scrolled({ cells, stepper }: Scroller, offset: number): Cell {
  const loop = cells.length + SCROLL_GAP;
  return cells[(Math.max(0, (stepper.steps % (loop + SCROLL_HOLD)) - SCROLL_HOLD) + offset) % loop] ?? SPACE;
}

const idOf = ({ wholeScreen, start, width }: Field): number => (wholeScreen ? WHOLE_SCREEN : start * 64 + width);

/** One screenful of cells, which fields write into. */
export class Page {
  readonly cells: Cell[];
  /** Where the last text ended. */
  cursor = { cell: 0, after: false };
  /** What the painter has not yet seen: a write, or one that replaced the whole page. */
  news: "none" | "written" | "replaced" = "none";
  /** The field that last wrote each cell, so that one which shrinks leaves no tail, and none scrolls over another. */
  private readonly owners: number[];
  private scrollers: Scroller[] = [];
  private readonly series = new Map<number, number[]>();

  constructor(private readonly geometry: Geometry) {
    this.cells = geometry.cells.map(() => SPACE);
    this.owners = geometry.cells.map(() => NOBODY);
  }

  get dueMs(): number {
    return Math.min(...this.scrollers.map(({ stepper }) => stepper.dueMs));
  }

  clear(): void {
    this.cells.fill(SPACE);
    this.owners.fill(NOBODY);
    this.scrollers = [];
    this.cursor = { cell: 0, after: false };
  }

  /** The recent values of a sparkline, oldest first, for the caller to add to. */
  seriesOf(field: Field): number[] {
    const values = this.series.get(idOf(field)) ?? [];
    if (this.series.size >= MOST_SERIES) this.series.clear();
    this.series.set(idOf(field), values);
    return values;
  }

  /** With `overlay`, the rest of the field stays as it is instead of being padded. */
  write(field: Field, rows: readonly Row[], overlay = false): void {
    const { cells, owners, scrollers } = this;
    const { width } = field;
    const owner = idOf(field);
    if (field.wholeScreen) this.clear();
    else if (!overlay) for (let cell = 0; cell < cells.length; cell++) if (owners[cell] === owner) cells[cell] = SPACE;
    if (this.news !== "replaced") this.news = field.wholeScreen ? "replaced" : "written";
    this.cursor = { cell: field.start, after: false };
    this.scrollers = this.scrollers.filter((each) => each.owner !== owner);

    for (let index = 0; index < Math.max(1, rows.length); index++) {
      const start = field.start + index * this.geometry.columns;
      const { indent, cells: text } = rows[index] ?? { indent: 0, cells: [] };
      for (let offset = 0; offset < width; offset++) {
        const cell = offset < indent ? undefined : text[offset - indent];
        if (overlay && !cell) continue;
        cells[start + offset] = cell ?? SPACE;
        owners[start + offset] = owner;
      }
      if (text.length > 0) this.cursor = { cell: start + Math.min(width, indent + text.length) - 1, after: true };
      if (text.length <= width) continue;
      const running = scrollers.find((each) => each.start === start && sameCells(each.cells, text));
      const stepper = Object.assign(running?.stepper ?? new Stepper(field.scrollMs), { stepMs: field.scrollMs });
      const scroller = { owner, start, width, cells: text, stepper };
      this.scrollers.push(scroller);
      this.draw(scroller);
    }
    this.scrollers = this.scrollers.filter(({ owner, start, width }) =>
      owners.slice(start, start + width).includes(owner),
    );
  }

  /** Takes a cell as raw instructions left it. Text that was scrolling through it stops. */
  adopt(index: number, cell: Cell): void {
    this.cells[index] = cell;
    this.scrollers = this.scrollers.filter(({ start, width }) => index < start || index >= start + width);
  }

  /** Returns whether anything moved. */
  advance(nowMs: number): boolean {
    const moved = this.scrollers.filter(({ stepper }) => stepper.advance(nowMs));
    for (const scroller of moved) this.draw(scroller);
    return moved.length > 0;
  }

  private draw(scroller: Scroller): void {
    const { owner, start, width } = scroller;
    for (let offset = 0; offset < width; offset++) {
      if (this.owners[start + offset] === owner) this.cells[start + offset] = scrolled(scroller, offset);
    }
  }
}
