// A line of text becomes cells.
import type { Rom } from "../catalog/roms";
import { Alphabet } from "./alphabet";
import type { Cell } from "./cell";
import { bare, charactersOf, composed } from "./characters";
import { type Glyphs, LONGEST_NAME } from "./glyphs";

const IN_BRACES = new RegExp(`(\\{[^{}]{1,${LONGEST_NAME}}\\})`);

export class Charset {
  readonly alphabet: Alphabet;

  constructor(
    rom: Rom,
    private readonly glyphs: Glyphs,
  ) {
    this.alphabet = Alphabet.of(rom);
  }

  /** With `literal`, braces never name a glyph. */
  cellsOf(line: string, literal = false): Cell[] {
    const text = composed(line);
    if (literal || !text.includes("{")) return this.spell(text);
    return text.split(IN_BRACES).flatMap((part, index) => {
      const name = part.slice(1, -1);
      return (index % 2 ? (this.glyphs.named(name) ?? this.alphabet.icon(name)) : undefined) ?? this.spell(part);
    });
  }

  private spell(text: string): Cell[] {
    const { glyphs, alphabet } = this;
    const cells: Cell[] = [];
    for (const character of charactersOf(text)) {
      const own = glyphs.named(character.length > 1 ? bare(character) : character);
      if (own) cells.push(own);
      else for (const cell of alphabet.cellsOf(character)) cells.push(cell);
    }
    return cells;
  }
}
