import { parseArgs } from "node:util";
import { toError } from "../input/errors";

/** The command was called wrongly. */
export class UsageError extends Error {}

export interface Flag {
  /** What the help calls its value. A flag without one is a switch. */
  readonly value?: string;
  readonly help: string;
  /** It may be given more than once, and its values are joined by commas. */
  readonly repeats?: boolean;
}

/** By the name of the setting: `fromPowerOn` is typed `--from-power-on`. */
export type Flags = Readonly<Record<string, Flag>>;
export type Given = Readonly<Record<string, string | boolean | undefined>>;

export interface Subcommand {
  readonly usage: string;
  readonly summary: string;
  readonly flags: Flags;
  /** Returns the exit status. */
  run(given: Given, operands: string[]): Promise<number>;
}

/** No argument can hold this, so it can mark the ones that only look like flags. */
const MARK = "\0";

const flagName = (setting: string): string => setting.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);

export function parseArguments(args: string[], flags: Flags): { given: Given; operands: string[] } {
  const options = Object.fromEntries(
    Object.entries(flags).map(([name, { value, repeats = false }]) => [
      flagName(name),
      { type: value ? "string" : "boolean", multiple: repeats } as const,
    ]),
  );
  const unmark = (text: string): string => text.replace(MARK, "");
  try {
    // "-5°C" is text.
    const marked = args.map((argument) => (/^-[\d.]/.test(argument) ? MARK + argument : argument));
    const { values, positionals } = parseArgs({ args: marked, options, allowPositionals: true });
    const given = Object.keys(flags).map((name) => {
      const found = values[flagName(name)];
      const value = Array.isArray(found) ? found.join(",") : found;
      return [name, typeof value === "string" ? unmark(value) : value] as const;
    });
    return { given: Object.fromEntries(given), operands: positionals.map(unmark) };
  } catch (error) {
    throw new UsageError(toError(error).message.replace(/\s+/g, " "));
  }
}

/** Reports what `check` refuses as a wrong call. */
export function asUsage<Result>(check: () => Result): Result {
  try {
    return check();
  } catch (error) {
    throw new UsageError(toError(error).message);
  }
}

export function helpFor({ usage, summary, flags }: Subcommand): string {
  const rows = Object.entries(flags).map(
    ([name, { value = "", help }]) => `  ${`--${flagName(name)} ${value}`.padEnd(28)}${help}\n`,
  );
  return `Usage: hd44780 ${usage}\n\n${summary}\n\n${rows.join("")}`;
}
