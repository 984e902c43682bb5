// Assembles each node's .html from its form and its bundled editor code, and puts its help and icons beside it.
import { cpSync, existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { basename, dirname, resolve } from "node:path";
import { build } from "esbuild";

const manifest = JSON.parse(readFileSync("package.json", "utf8"));

async function bundle(entry, format = "iife") {
  const { outputFiles } = await build({
    entryPoints: [entry],
    bundle: true,
    format,
    target: "es2022",
    minify: true,
    write: false,
    define: { PACKAGE_NAME: JSON.stringify(manifest.name) },
  });
  return outputFiles[0].text;
}

/** `shared:` in a form stands for the display node's catalogue, whose full name has the package's in it. */
function formOf(type, compiledFolder) {
  const { FORM } = createRequire(import.meta.url)(resolve(compiledFolder, "form.js"));
  const form = FORM.replaceAll("shared:", `${manifest.name}/hd44780-display:`);
  return `<script type="text/html" data-template-name="${type}">\n${form}\n</script>\n`;
}

export async function buildEditor() {
  for (const [type, runtime] of Object.entries(manifest["node-red"].nodes)) {
    const [to, name] = [dirname(runtime), basename(runtime, ".js")];
    const folder = `nodes/${name}`;
    const style = existsSync(`${folder}/editor.css`) ? `<style>${await bundle(`${folder}/editor.css`)}</style>\n` : "";
    const script = `<script type="text/javascript">${await bundle(`${folder}/editor.ts`)}</script>\n`;
    writeFileSync(`${to}/${name}.html`, style + script + formOf(type, to));
    for (const part of ["locales", "icons"]) {
      if (existsSync(`${folder}/${part}`)) cpSync(`${folder}/${part}`, `${to}/${part}`, { recursive: true });
    }
  }
  mkdirSync("resources");
  writeFileSync("resources/designers.js", await bundle("nodes/designers/designers.ts", "esm"));
  writeFileSync("resources/emulator.mjs", await bundle("lib/emulator/index.ts", "esm"));
}
