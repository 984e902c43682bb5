// Knows whether the installed packages and the build match the sources. It runs before anything is installed.
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";

const STAMP = "build/sources.sha256";
const FOLDERS = ["assembly", "lib", "nodes", "scripts"];
const FILES = ["package.json", "asconfig.json", "tsconfig.json"];

function sourcesHash() {
  const inFolders = FOLDERS.flatMap((folder) =>
    readdirSync(folder, { recursive: true }).map((file) => join(folder, file)),
  );
  const hash = createHash("sha256");
  for (const file of [...FILES, ...inFolders.sort()]) {
    if (statSync(file).isFile() && !file.endsWith(".generated.ts")) hash.update(file).update(readFileSync(file));
  }
  return hash.digest("hex");
}

export function recordBuild() {
  mkdirSync("build", { recursive: true });
  writeFileSync(STAMP, sourcesHash());
}

export function isBuilt() {
  return existsSync("dist") && existsSync(STAMP) && readFileSync(STAMP, "utf8") === sourcesHash();
}

export function isInstalled() {
  const read = (file) => (existsSync(file) ? JSON.parse(readFileSync(file, "utf8")) : {});
  const { dependencies, devDependencies } = read("package.json");
  const locked = read("package-lock.json").packages;
  return Object.keys({ ...dependencies, ...devDependencies }).every(
    (name) => read(`node_modules/${name}/package.json`).version === locked[`node_modules/${name}`].version,
  );
}
