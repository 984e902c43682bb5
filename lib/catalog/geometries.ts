/** Where one cell of the glass is wired, while the display is not shifted. */
export interface CellWiring {
  /** From 0. */
  readonly controller: number;
  readonly address: number;
}

export interface Geometry {
  readonly name: GeometryName;
  readonly rows: number;
  readonly columns: number;
  readonly controllers: number;
  /** The N bit of Function Set that this glass needs. */
  readonly twoLines: boolean;
  /** Row by row. */
  readonly cells: readonly CellWiring[];
}

// `starts` has the DDRAM address of each equal run of cells, in reading order, for each controller.
const LAYOUTS = {
  "8x1": { columns: 8, rows: 1, starts: [[0x00]] },
  "8x2": { columns: 8, rows: 2, starts: [[0x00, 0x40]] },
  "16x1": { columns: 16, rows: 1, starts: [[0x00, 0x40]] },
  "16x1-linear": { columns: 16, rows: 1, starts: [[0x00]] },
  "16x2": { columns: 16, rows: 2, starts: [[0x00, 0x40]] },
  "16x4": { columns: 16, rows: 4, starts: [[0x00, 0x40, 0x10, 0x50]] },
  "20x2": { columns: 20, rows: 2, starts: [[0x00, 0x40]] },
  "20x4": { columns: 20, rows: 4, starts: [[0x00, 0x40, 0x14, 0x54]] },
  "24x2": { columns: 24, rows: 2, starts: [[0x00, 0x40]] },
  "40x2": { columns: 40, rows: 2, starts: [[0x00, 0x40]] },
  "40x4": {
    columns: 40,
    rows: 4,
    starts: [
      [0x00, 0x40],
      [0x00, 0x40],
    ],
  },
};

export type GeometryName = keyof typeof LAYOUTS;
export const GEOMETRY_NAMES = Object.keys(LAYOUTS) as GeometryName[];

export function geometryNamed(name: GeometryName): Geometry {
  const { columns, rows, starts } = LAYOUTS[name];
  const length = (columns * rows) / starts.flat().length;
  const cells = starts.flatMap((runs, controller) =>
    runs.flatMap((start) => Array.from({ length }, (_, offset) => ({ controller, address: start + offset }))),
  );
  return { name, rows, columns, controllers: starts.length, twoLines: starts.flat().includes(0x40), cells };
}
