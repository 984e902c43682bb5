type Library = typeof import("transliteration");

let library: Library | undefined;

/** A character in ASCII, or "" if there is no such spelling. */
export function transliterate(character: string): string {
  // Its spellings of symbols mislead: ● and ○ are both *, and ⇒ is =. Those of lines and boxes do not.
  if (/^(?![\u2500-\u257f])[\p{So}\p{Sm}]/u.test(character)) return "";
  // Its tables are large and most displays never need them, so they are not loaded with the package.
  // eslint-disable-next-line @typescript-eslint/no-require-imports
  library ??= require("transliteration") as Library;
  const ascii = library.transliterate(character, { unknown: "" }).trim().replaceAll("@", "a");
  return /^[ -~]+$/.test(ascii) && !ascii.includes("[?]") ? ascii : "";
}
