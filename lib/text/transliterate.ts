type Library = typeof import("transliteration");

let library: Library | undefined;

/** A character in ASCII, or "" if there is no such spelling. */
export function transliterate(character: string): string {
  // Its tables are large and most displays never need them, so they are not loaded with the package.
  // eslint-disable-next-line @typescript-eslint/no-require-imports
  library ??= require("transliteration") as Library;
  const ascii = library.transliterate(character, { unknown: "" }).trim();
  return /^[ -~]+$/.test(ascii) && !ascii.includes("[?]") ? ascii : "";
}
