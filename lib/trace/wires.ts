// Which wire of a capture is which line of the module.
import { LINES, parsePairs } from "../catalog/lines";
import { quote } from "../input/errors";
import { isBlank, keysOf, listOf } from "../input/values";
import { SCL, SDA, TraceError, type Wire } from "./capture";

const BITS = { ...LINES, sda: SDA, scl: SCL };
type Line = keyof typeof BITS;

/** A wire's name for each line. `data` names a vector of four or eight. */
export type WireMap = ReadonlyMap<Line | "data", unknown>;

const LOW_NIBBLE: Line[] = ["d0", "d1", "d2", "d3"];
const HIGH_NIBBLE: Line[] = ["d4", "d5", "d6", "d7"];
const PARALLEL: Line[] = ["rs", "e", ...HIGH_NIBBLE];
const I2C: Line[] = ["sda", "scl"];
const MOST_LISTED = 24;

const USUAL_NAMES: Partial<Record<Line, RegExp>> = {
  rs: /^(?:rs|reg(?:ister)?sel(?:ect)?)$/,
  rw: /^(?:rn?wn?|readwrite)$/,
  e: /^e(?:n|na|nable)?1?$/,
  e2: /^e(?:n|na|nable)?2$/,
  backlight: /^(?:bl|backlight)$/,
  sda: /^sda\d?$/,
  scl: /^scl\d?$/,
};
const DATA_NAME = /^(?:d|db|dat|data|databus|bus)(\d?)$/;
const OF_THE_LCD = /lcd|hd44780|st7066|disp/i;
const FILLER =
  /(?:char)?lcd(?:1602|2004)?|hd44780|st7066u?|disp(?:lay)?|i2c\d?|(?<![a-z])(?:i|o|io|in|out|pin)(?![a-z\d])|[^a-z\d]/g;

const essence = (name: string): string => name.toLowerCase().replace(FILLER, "");

export function parseWireMap(given: unknown): WireMap {
  return isBlank(given) ? new Map() : parsePairs("map", given, [...keysOf(BITS), "data"]);
}

/** A vector of four is D4 to D7, however its bits are numbered. */
function lineOfVector({ bit, width }: NonNullable<Wire["bus"]>): Line | undefined {
  return width === 4 || width === 8 ? [...LOW_NIBBLE, ...HIGH_NIBBLE][bit + 8 - width] : undefined;
}

function usualLine({ name, bus }: Wire): Line | undefined {
  if (bus)
    return DATA_NAME.test(essence(bus.name)) || (OF_THE_LCD.test(bus.name) && !essence(bus.name))
      ? lineOfVector(bus)
      : undefined;
  const plain = essence(name);
  const digit = DATA_NAME.exec(plain)?.[1];
  return digit
    ? [...LOW_NIBBLE, ...HIGH_NIBBLE][Number(digit)]
    : keysOf(USUAL_NAMES).find((line) => USUAL_NAMES[line]?.test(plain));
}

/** What a user would call it: a vector goes by its own name. */
const pathOf = ({ path, name, bus }: Wire): string => (bus ? path.slice(0, -name.length) + bus.name : path);

function listed(wires: readonly Wire[]): string {
  const names = [...new Set(wires.filter(({ name }) => name).map(pathOf))];
  const more = names.length > MOST_LISTED ? `, and ${names.length - MOST_LISTED} more` : "";
  return names.slice(0, MOST_LISTED).join(", ") + more;
}

function found(wires: readonly Wire[]): string {
  const names = listed(wires);
  return names ? `Its wires are ${names}` : "It has no wires";
}

function single(line: string, candidates: Wire[]): Wire | undefined {
  if (new Set(candidates.map(({ signal }) => signal)).size <= 1) return candidates[0];
  const example = candidates.map((wire) => (wire.bus ? `data=${pathOf(wire)}` : `${line}=${wire.path}`))[0] ?? "";
  throw new TraceError(
    `more than one wire could be ${line}: ${listed(candidates)}. Choose with --map, as in --map ${quote(example)}`,
  );
}

function mapped(wires: readonly Wire[], map: WireMap): Map<Line, Wire> {
  const chosen = new Map<Line, Wire>();
  for (const [key, given] of map) {
    const wanted = String(given).toLowerCase();
    const nameOf = (wire: Wire): string => (key === "data" ? pathOf(wire) : wire.path).toLowerCase();
    const exact = wires.filter((wire) => nameOf(wire) === wanted);
    const named = exact.length > 0 ? exact : wires.filter((wire) => nameOf(wire).endsWith(`.${wanted}`));
    const before = chosen.size;
    for (const line of key === "data" ? [...LOW_NIBBLE, ...HIGH_NIBBLE] : [key]) {
      const wire = single(line, key === "data" ? named.filter(({ bus }) => bus && lineOfVector(bus) === line) : named);
      if (wire) chosen.set(line, wire);
    }
    if (chosen.size === before)
      throw new TraceError(
        `it has no ${key === "data" ? "vector of 4 or 8" : "wire"} named ${quote(given)}. ${found(wires)}`,
      );
  }
  return chosen;
}

/** Each wire's bit in a pin word: either the module's own lines, or else SDA and SCL. */
export function matchWires(wires: readonly Wire[], map: WireMap, assume: (what: string) => void): number[] {
  const chosen = mapped(wires, map);
  const taken = new Set(Array.from(chosen.values(), ({ signal }) => signal));
  const usual = wires.flatMap((wire) => {
    const line = taken.has(wire.signal) ? undefined : usualLine(wire);
    return line ? [{ wire, line }] : [];
  });
  const has = (line: Line): boolean => chosen.has(line) || usual.some((each) => each.line === line);
  // Four lines that are counted from 0 are the bus's upper half.
  if (LOW_NIBBLE.every(has) && !HIGH_NIBBLE.some(has)) {
    for (const each of usual) each.line = HIGH_NIBBLE[LOW_NIBBLE.indexOf(each.line)] ?? each.line;
  }

  const overI2c = I2C.every(has) && (I2C.some((line) => chosen.has(line)) || !PARALLEL.every(has));
  const missing = (I2C.some((line) => chosen.has(line)) ? I2C : PARALLEL).filter((line) => !has(line));
  if (!overI2c && missing.length > 0) {
    const flag = missing.map((line) => `${line}=NAME`).join(",");
    const others = I2C.some((line) => missing.includes(line))
      ? ""
      : ", a vector with data=NAME, or a backpack's bus with sda=NAME,scl=NAME";
    throw new TraceError(
      `no wire has a usual name for ${listOf(missing)}. ${found(wires)}. Name them with --map ${flag}${others}`,
    );
  }

  // In a design with many wires, those that say that they are the LCD's win, and the others are no part of its bus.
  const saysLcd = (wire: Wire): boolean => OF_THE_LCD.test(wire.name);
  const busSaysLcd = usual.some(({ line, wire }) => line === "d4" && saysLcd(wire));
  for (const line of overI2c ? I2C : keysOf(LINES)) {
    const candidates = chosen.has(line) ? [] : usual.flatMap((each) => (each.line === line ? [each.wire] : []));
    const isStrict = LOW_NIBBLE.includes(line) ? busSaysLcd : candidates.some(saysLcd);
    const wire = single(line, isStrict ? candidates.filter(saysLcd) : candidates);
    if (wire) chosen.set(line, wire);
  }
  // An analyser's own channels are also called D4 to D7.
  if (
    !overI2c &&
    !map.has("data") &&
    !map.has("d4") &&
    [...map.values()].some((name) => /^d\d+$/i.test(String(name)))
  ) {
    assume(
      `the module's D4 to D7 are the wires ${HIGH_NIBBLE.map((line) => chosen.get(line)?.name).join(", ")}; --map says otherwise`,
    );
  }
  const unused = overI2c ? keysOf(LINES) : LOW_NIBBLE.every((line) => chosen.has(line)) ? [] : LOW_NIBBLE;
  for (const line of unused) chosen.delete(line);
  return wires.map((wire) =>
    Array.from(chosen).reduce((bits, [line, its]) => (its === wire ? bits | BITS[line] : bits), 0),
  );
}
