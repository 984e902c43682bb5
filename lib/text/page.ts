import type { Geometry } from "../catalog/geometries";
import { type Cell, SPACE } from "./cell";
import type { Field } from "./field";
import type { Row } from "./layout";

const NOBODY = -1;

/** One screenful of cells, which fields write into. */
export class Page {
  readonly cells: Cell[];
  /** Where the last text ended, until the painter has taken the cursor there. */
  cursor: { cell: number; after: boolean } | undefined;
  /** Set when the whole page has been replaced, until the painter has seen it. */
  fresh = false;
  /** The field that last wrote each cell, so that one which shrinks by a row leaves no tail. */
  private readonly owners: number[];

  constructor(private readonly geometry: Geometry) {
    this.cells = geometry.cells.map(() => SPACE);
    this.owners = geometry.cells.map(() => NOBODY);
  }

  clear(): void {
    this.cells.fill(SPACE);
    this.owners.fill(NOBODY);
    this.cursor = undefined;
  }

  write(field: Field, rows: readonly Row[]): void {
    const { cells, owners } = this;
    const owner = field.wholeScreen ? NOBODY : field.start * 64 + field.width;
    if (field.wholeScreen) {
      this.clear();
      this.fresh = true;
    } else for (let cell = 0; cell < cells.length; cell++) if (owners[cell] === owner) cells[cell] = SPACE;
    this.cursor = { cell: field.start, after: false };
    for (let index = 0; index < Math.max(1, rows.length); index++) {
      const start = field.start + index * this.geometry.columns;
      const { indent, cells: text } = rows[index] ?? { indent: 0, cells: [] };
      for (let offset = 0; offset < field.width; offset++) {
        cells[start + offset] = offset < indent ? SPACE : (text[offset - indent] ?? SPACE);
        owners[start + offset] = owner;
      }
      if (text.length > 0) this.cursor = { cell: start + Math.min(field.width, indent + text.length) - 1, after: true };
    }
  }
}
