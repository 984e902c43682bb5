const LONGEST_QUOTE = 60;

/** A value as a message may quote it: short, on one line, and with nothing that a terminal would obey. */
export function quote(value: unknown): string {
  let text: string;
  try {
    if (typeof value === "string") text = JSON.stringify(value.slice(0, LONGEST_QUOTE + 1));
    else if (typeof value === "function") text = "(a function)";
    else if (typeof value === "object") text = JSON.stringify(value);
    else text = (value as number | boolean | bigint | symbol | undefined)?.toString() ?? "undefined";
    text = printable(text);
  } catch {
    text = "(an object)";
  }
  return text.length > LONGEST_QUOTE ? `${text.slice(0, LONGEST_QUOTE)}…` : text;
}

export function printable(text: string): string {
  return text.replace(/[\p{Cc}\u202a-\u202e\u2066-\u2069]/gu, "\ufffd");
}

/** Something that a user gave is not allowed. Nothing was changed. */
export class InputError extends Error {
  override readonly name = "InputError";

  constructor(
    readonly property: string,
    readonly value: unknown,
    readonly allowed: string,
  ) {
    super(`${property} ${value === undefined ? "is missing" : `${quote(value)} is not allowed`}: use ${allowed}`);
  }
}

export function toError(thrown: unknown): Error {
  return thrown instanceof Error ? thrown : new Error(String(thrown));
}

/** Turns a refusal into a rejection, without the extra promise that `async` would cost every write. */
export function attempt<Result>(start: () => Promise<Result>): Promise<Result> {
  try {
    return start();
  } catch (error) {
    return Promise.reject(toError(error));
  }
}

/** An entry that the caller knows to be there. */
export function at<T>(list: ArrayLike<T>, index: number): T {
  const entry = list[index];
  if (entry === undefined) throw new RangeError(`no entry ${index} among ${list.length}`);
  return entry;
}
