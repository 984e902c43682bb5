#!/usr/bin/env node
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { quote, toError } from "../input/errors";
import { listOf } from "../input/values";
import { helpFor, parseArguments, type Subcommand, UsageError } from "./arguments";
import { doctor } from "./doctor";
import { complain } from "./output";
import { replay } from "./replay";
import { show } from "./show";

const SUBCOMMANDS = new Map<string, Subcommand>(Object.entries({ show, replay, doctor }));

function overview(): string {
  const rows = Array.from(SUBCOMMANDS.values(), ({ usage, summary }) => `  hd44780 ${usage}\n      ${summary}\n`);
  return `Usage:\n${rows.join("")}\nAdd --help to a command for its options.\n`;
}

function version(): string {
  const manifest = JSON.parse(readFileSync(join(__dirname, "../../../package.json"), "utf8")) as { version: string };
  return `${manifest.version}\n`;
}

function print(text: string): number {
  process.stdout.write(text);
  return 0;
}

async function main([name, ...args]: string[]): Promise<number> {
  if (name === "--help" || name === "-h" || name === "help") return print(overview());
  if (name === "--version") return print(version());
  const subcommand = SUBCOMMANDS.get(name ?? "");
  if (!subcommand) {
    const problem = name === undefined ? "no command was given" : `${quote(name)} is no command`;
    throw new UsageError(`${problem}: use ${listOf([...SUBCOMMANDS.keys(), "--help"])}`);
  }
  const { given, operands } = parseArguments(args, { ...subcommand.flags, help: { help: "" } });
  return given.help ? print(helpFor(subcommand)) : subcommand.run(given, operands);
}

// A reader such as `head` has seen enough.
process.stdout.on("error", (error: NodeJS.ErrnoException) => process.exit(error.code === "EPIPE" ? 0 : 1));

main(process.argv.slice(2)).then(
  (status) => (process.exitCode = status),
  (error: unknown) => {
    complain(toError(error).message);
    process.exitCode = error instanceof UsageError ? 2 : 1;
  },
);
