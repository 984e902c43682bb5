// Digits two or four rows high. They are built from few pieces, so that most slots stay free for other text.
import { FULL_ROW as X } from "../../assembly/abi";
import type { Alphabet } from "./alphabet";
import { type Cell, SPACE } from "./cell";

const SIGNS = "0123456789-.,: ";
/** These stand in the gap between two digits, so that 12:34 fits in 16 columns. */
const SEPARATORS = ".,: ";

interface Font {
  /** The rows of every sign, in the order above. */
  readonly art: readonly string[];
  readonly pieces: Readonly<Record<string, readonly [plain: string, rows: readonly number[]]>>;
}

const DOTS: Font["pieces"] = {
  "█": ["#", [X, X, X, X, X, X, X, X]],
  "•": [".", [0, 0, 0x0e, 0x0e, 0x0e, 0, 0, 0]],
  "▖": [".", [0, 0, 0, 0, 0, 0x0e, 0x0e, 0x0e]],
};

const TWO_ROWS: Font = {
  art: ["█▀█|▀█ |≡≡█|▀≡█|█▄█|█≡≡|█≡≡|▀▀█|█≡█|█≡█|▄▄| | |•| ", "█▄█|▄█▄|█▄▄|▄▄█|  █|▄▄█|█▄█|  █|█▄█|▄▄█|  |▖|▖|•| "],
  pieces: {
    ...DOTS,
    "▀": ["-", [X, X, 0, 0, 0, 0, 0, 0]],
    "▄": ["_", [0, 0, 0, 0, 0, 0, X, X]],
    "≡": ["=", [X, X, 0, 0, 0, 0, X, X]],
  },
};

const FOUR_ROWS: Font = {
  art: [
    "█▀█|▄█ |▀▀█|▀▀█|█ █|█▀▀|█▀▀|▀▀█|█▀█|█▀█|  | | | | ",
    "█ █| █ |▄▄█|▄▄█|█▄█|█▄▄|█▄▄|  █|█▄█|█▄█|▄▄| | |•| ",
    "█ █| █ |█  |  █|  █|  █|█ █|  █|█ █|  █|  | | |•| ",
    "█▄█|▄█▄|█▄▄|▄▄█|  █|▄▄█|█▄█|  █|█▄█|▄▄█|  |▖|▖| | ",
  ],
  pieces: { ...DOTS, "▀": ["-", [X, X, X, X, 0, 0, 0, 0]], "▄": ["_", [0, 0, 0, 0, X, X, X, X]] },
};

/** The start of `text` that has big signs. */
export function bigPart(text: string): string {
  return /^[-\d.,: ]*/.exec(text)?.[0] ?? "";
}

/** Takes a `bigPart`. Four rows if `height` has room for them, and otherwise two. */
export function bigDigits(alphabet: Alphabet, text: string, height: number): Cell[][] {
  const { art, pieces } = height >= FOUR_ROWS.art.length ? FOUR_ROWS : TWO_ROWS;
  return art.map((line) => {
    const shapes = line.split("|");
    const parts = Array.from(text, (sign, index) => {
      const needsGap = index > 0 && !SEPARATORS.includes(sign) && !SEPARATORS.includes(text.charAt(index - 1));
      return (needsGap ? " " : "") + (shapes[SIGNS.indexOf(sign)] ?? "");
    });
    return Array.from(parts.join(""), (character) => {
      const piece = pieces[character];
      return piece ? alphabet.piece(character, ...piece) : SPACE;
    });
  });
}
