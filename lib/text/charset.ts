// Text becomes cells.
import { isDependable, type Rom } from "../catalog/roms";
import { type Cell, PLACEHOLDER, SPACE } from "./cell";
import { type Glyphs, LONGEST_NAME } from "./glyphs";

const NAME_OR_CHARACTER = new RegExp(`\\{([^{}]{1,${LONGEST_NAME}})\\}|[^]`, "gu");

export class Charset {
  private readonly inRom = new Map<string, Cell>([[" ", SPACE]]);

  constructor(
    rom: Rom,
    private readonly glyphs: Glyphs,
  ) {
    for (const [code, character] of rom.characters) {
      if (isDependable(rom, code) && !this.inRom.has(character)) this.inRom.set(character, { code });
    }
  }

  /** What stands for a character when no picture can. */
  plain(character: string): Cell | undefined {
    return this.inRom.get(character);
  }

  cellsOf(line: string): Cell[] {
    return Array.from(line.normalize().matchAll(NAME_OR_CHARACTER)).flatMap(([text, name]) => {
      const glyph = this.glyphs.named(name ?? text);
      return glyph ?? Array.from(text, (character) => this.inRom.get(character) ?? PLACEHOLDER);
    });
  }
}
