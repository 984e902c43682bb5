import { ROM_GLYPH_BYTES } from "../../assembly/abi";
import { DATA_FILES } from "./data.generated";
import { parseRomFile, type RomContents } from "./rom-file";

export const ROM_NAMES = ["0A", "A00", "A02", "unknown"] as const;
export type RomName = (typeof ROM_NAMES)[number];

export interface Rom extends RomContents {
  readonly name: string;
  /** The real dots are not known: these only stand in for them. */
  readonly standIn: boolean;
}

const loaded = new Map<RomName, Rom>();

export function romNamed(name: RomName): Rom {
  let rom = loaded.get(name);
  if (!rom) {
    const contents = name === "unknown" ? romNamed("0A") : parseRomFile(DATA_FILES[`roms/${name}.txt`], name);
    rom = { ...contents, name, standIn: name === "unknown" };
    loaded.set(name, rom);
  }
  return rom;
}

export function dotsOf(rom: Rom, code: number): Uint8Array {
  return rom.dots.subarray(code * ROM_GLYPH_BYTES, (code + 1) * ROM_GLYPH_BYTES);
}

/** Whether text may rely on what `code` shows. In an unknown ROM that is only the ASCII which every known one shares. */
export function isDependable(rom: Rom, code: number): boolean {
  return !rom.standIn || (code >= 0x20 && code <= 0x7a && ![0x5c, 0x5e, 0x60].includes(code));
}
