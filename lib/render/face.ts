// A module as it looks from the front, in millimetres. Every picture of a display starts here.
import { CELL_COLUMNS } from "../../assembly/abi";
import type { Look } from "../catalog/looks";
import type { SizeMm } from "../catalog/modules";
import type { Panel } from "../catalog/panel";

export interface Shape {
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
  readonly radius: number;
  readonly fill: string;
}

/** Plain data, so that it can be sent to the editor. */
export interface Face {
  readonly width: number;
  readonly height: number;
  /** The board, its holes and pads, and the bezel, from back to front. */
  readonly body: readonly Shape[];
  readonly glass: Omit<Shape, "fill">;
  readonly dotMm: SizeMm;
  /** The left edge of each column of dots, and the top edge of each row. */
  readonly dotXs: readonly number[];
  readonly dotYs: readonly number[];
  readonly cellRows: number;
  readonly look: Look;
}

const GOLD = "#d9b95c";
const HOLE = "#2a2d2b";
const BEZEL = "#1b1c1f";
const BEZEL_EDGE = "#3a3c42";

const rounded = (mm: number): number => Math.round(mm * 1000) / 1000;

function edges(cells: number, dotsPerCell: number, cellPitch: number, dotPitch: number): number[] {
  return Array.from(
    { length: cells * dotsPerCell },
    (_, dot) => Math.floor(dot / dotsPerCell) * cellPitch + (dot % dotsPerCell) * dotPitch,
  );
}

function centred(x: number, y: number, width: number, height: number, radius: number, fill: string): Shape {
  const [left, top] = [rounded(x - width / 2), rounded(y - height / 2)];
  return { x: left, y: top, width: rounded(width), height: rounded(height), radius: rounded(radius), fill };
}

function platedHole(x: number, y: number, size: number): Shape[] {
  return [centred(x, y, size, size, size / 2, GOLD), centred(x, y, size * 0.58, size * 0.58, size * 0.29, HOLE)];
}

/** The sheets' text does not say where pads and holes are, so they are put where such modules usually have them. */
function fittings(width: number, height: number, marginMm: number, pins: number): Shape[] {
  const scale = Math.min(1, marginMm / 5);
  const inset = 2.6 * scale;
  const holes = [inset, width - inset].flatMap((x) =>
    [inset, height - inset].flatMap((y) => platedHole(x, y, 4 * scale)),
  );
  const pads = Array.from({ length: pins }, (_, pin) =>
    pins > 16
      ? platedHole(3 + (pin % 2) * 2.54, height / 2 + ((pin >> 1) - 4) * 2.54, 1.8)
      : platedHole((8 + pin * 2.54) * scale, inset, 1.8 * scale),
  );
  return [...holes, ...pads.flat()];
}

export function faceOf({ module, geometry, cellRows, look, connector }: Panel): Face {
  const { dotMm, dotPitchMm, characterPitchMm, viewingAreaMm, outlineMm } = module.dimensions;
  const xs = edges(geometry.columns, CELL_COLUMNS, characterPitchMm[0], dotPitchMm[0]);
  const ys = edges(geometry.rows, cellRows, characterPitchMm[1], dotPitchMm[1]);
  const [activeWidth, activeHeight] = [Math.max(...xs) + dotMm[0], Math.max(...ys) + dotMm[1]];
  const [viewWidth, viewHeight] = viewingAreaMm ?? [activeWidth + 8, activeHeight + 4.5];
  const [width, height] = outlineMm ?? [
    rounded(viewWidth + (connector.length > 16 ? 24 : 16)),
    rounded(viewHeight + 20),
  ];
  const rim = Math.min(4.5, (height - viewHeight) * 0.24);
  const middle = (w: number, h: number, radius: number, fill: string): Shape =>
    centred(width / 2, height / 2, w, h, radius, fill);
  return {
    width,
    height,
    body: [
      middle(width, height, 1.2, look.board),
      ...fittings(width, height, (height - viewHeight) / 2 - rim, connector.length),
      middle(viewWidth + 1.7 * rim, viewHeight + 2 * rim, 0.8, BEZEL_EDGE),
      middle(viewWidth + 1.7 * rim - 0.5, viewHeight + 2 * rim - 0.5, 0.6, BEZEL),
      middle(viewWidth + 0.6, viewHeight + 0.6, 1, BEZEL_EDGE),
    ],
    glass: middle(viewWidth, viewHeight, 0.8, ""),
    dotMm,
    dotXs: xs.map((x) => rounded(x + (width - activeWidth) / 2)),
    dotYs: ys.map((y) => rounded(y + (height - activeHeight) / 2)),
    cellRows,
    look,
  };
}
