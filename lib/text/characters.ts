// Characters as a reader sees them.

export const PLAIN_ASCII = /^[ -~]*$/;

// A flag, or a character with its marks and what is joined to it. Intl.Segmenter takes seconds over a long line.
const CHARACTER =
  /\p{RI}{2}|[^](?:[\p{M}\p{Emoji_Modifier}\u{e0020}-\u{e007f}\uff9e\uff9f]|\u200d\p{Extended_Pictographic}){0,16}/gu;

/** Composing sorts each run of marks, which for thousands of them would hold the thread. */
const ENDLESS_MARKS = /(\p{M}{8})\p{M}+/gu;

export function composed(text: string): string {
  return PLAIN_ASCII.test(text) ? text : text.replace(ENDLESS_MARKS, "$1").normalize();
}

export function charactersOf(text: string): Iterable<string> {
  return PLAIN_ASCII.test(text) ? text : (text.match(CHARACTER) ?? []);
}

/** Without what only chooses a style, such as the selector or the skin tone after an emoji. */
export function bare(text: string): string {
  return text.replace(/[\p{Default_Ignorable_Code_Point}\p{Cf}]|(?<=.)\p{Emoji_Modifier}/gu, "");
}
