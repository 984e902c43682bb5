import type { Geometry } from "../catalog/geometries";
import { type Cell, PLACEHOLDER, Rank } from "./cell";

const pattern = (name: string, even: number, odd: number): Cell => ({
  ...PLACEHOLDER,
  picture: {
    name,
    rank: Rank.Glyph,
    frames: [Array.from({ length: 8 }, (_, row) => (row % 2 ? odd : even))],
  },
});

/** Two codes that tell the ROMs apart, a solid block and a chequered one. */
const PROBES: Cell[] = [{ code: 0x5c }, { code: 0xdf }, pattern("solid", 0x1f, 0x1f), pattern("chequered", 0x15, 0x0a)];

export const TEST_SCREEN_GUIDE = [
  "Geometry: each row starts with its number and ends with the number of columns, at the right edge of the glass.",
  "ROM: after the 1, ¥° means 0A or A00, and \\ß means A02. For anything else, set rom to unknown.",
  "Contrast: turn the potentiometer until the solid block is strong and the chequered one still shows its gaps.",
];

export function testScreen({ rows, columns }: Geometry): Cell[][] {
  const cellsOf = (text: string): Cell[] => Array.from(text, (character) => ({ code: character.charCodeAt(0) }));
  return Array.from({ length: rows }, (_, row) => {
    const cells = cellsOf(`${row + 1}${String(columns).padStart(columns - 1, ".")}`);
    if (row === 0) cells.splice(1, PROBES.length, ...PROBES);
    return cells;
  });
}
