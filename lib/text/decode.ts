/** UTF-16 by its byte-order mark, UTF-8 if it is valid, and otherwise Windows-1252. */
export function decodeText(bytes: Uint8Array): string {
  const marked = encodingMarked(bytes);
  if (marked) return new TextDecoder(marked).decode(bytes);
  try {
    // With `stream`, a last character that was cut is left out. Only other UTF-8 before it shows that it was one.
    const text = new TextDecoder("utf-8", { fatal: true }).decode(bytes, { stream: true });
    if (text.length === bytes.length || /\P{ASCII}/u.test(text)) return text;
  } catch {
    // It is not UTF-8.
  }
  // Without `stream`, some Node releases take a short cut that reads 0x80-0x9F as Latin-1.
  return new TextDecoder("windows-1252").decode(bytes, { stream: true });
}

export function encodingMarked([first, second, third]: Uint8Array): string | undefined {
  if (first === 0xff && second === 0xfe) return "utf-16le";
  if (first === 0xfe && second === 0xff) return "utf-16be";
  return first === 0xef && second === 0xbb && third === 0xbf ? "utf-8" : undefined;
}

/** Also true of a Buffer made in a function node, whose sandbox has constructors of its own. */
export function isBytes(value: unknown): value is Uint8Array {
  return Object.prototype.toString.call(value) === "[object Uint8Array]";
}
