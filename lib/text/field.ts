import type { Geometry } from "../catalog/geometries";
import type { Unchecked } from "../catalog/panel";
import { asWord, isBlank, optional, parseChoice, parseInteger, parseNumber } from "../input/values";
import { type Align, ALIGNMENTS, type Box, type Overflow, OVERFLOWS } from "./layout";

/** Where text goes, and how it is fitted. Rows and columns count from 1. */
export interface FieldOptions {
  /** Without one, the text replaces the whole screen. */
  row?: number;
  column?: number;
  /** By default, to the end of the row. */
  width?: number;
  /** The most rows that it may take. By default, to the foot of the screen. */
  height?: number;
  align?: Align;
  overflow?: Overflow;
  /** Of scrolling, in cells a second. */
  speed?: number;
}

export interface Field extends Box {
  /** The first cell, counted row by row from 0. */
  readonly start: number;
  readonly wholeScreen: boolean;
  readonly scrollMs: number;
}

/** The cell, counted row by row from 0, at a row and column that count from 1. */
export function parseCell(geometry: Geometry, row: unknown, column: unknown): number {
  const where = `on this ${geometry.name} display`;
  const top = optional(row, (given) => parseInteger("row", given, 1, geometry.rows, where)) ?? 1;
  const left = optional(column, (given) => parseInteger("column", given, 1, geometry.columns, where)) ?? 1;
  return (top - 1) * geometry.columns + left - 1;
}

export function parseField(geometry: Geometry, options: Unchecked<FieldOptions>): Field {
  const start = parseCell(geometry, options.row, options.column);
  const room = geometry.columns - (start % geometry.columns);
  const where = (): string => `from column ${geometry.columns - room + 1} of this ${geometry.name} display`;
  const rowsLeft = geometry.rows - Math.floor(start / geometry.columns);
  const wholeScreen = isBlank(options.row);
  return {
    start,
    wholeScreen,
    width: optional(options.width, (given) => parseInteger("width", given, 1, room, where())) ?? room,
    height:
      optional(options.height, (given) => parseInteger("height", given, 1, rowsLeft, "from that row")) ?? rowsLeft,
    scrollMs: 1000 / (optional(options.speed, (given) => parseNumber("speed", given, 0.1, 50, "cells a second")) ?? 3),
    align:
      optional(options.align, (given) =>
        asWord(given) === "centre" ? "center" : parseChoice("align", given, ALIGNMENTS),
      ) ?? "left",
    overflow:
      optional(options.overflow, (given) => parseChoice("overflow", given, OVERFLOWS)) ??
      (wholeScreen ? "wrap" : "cut"),
  };
}
