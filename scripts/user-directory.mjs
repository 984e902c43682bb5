// A Node-RED user directory in which this checkout is installed.
import { existsSync, mkdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

export const ROOT = dirname(dirname(fileURLToPath(import.meta.url)));

const SETTINGS = {
  uiHost: "127.0.0.1",
  flowFile: "flows.json",
  flowFilePretty: true,
  credentialSecret: false,
  telemetry: { enabled: false, updateNotification: false },
  editorTheme: { tours: false, palette: { catalogues: [] } },
};

/** Flows that are already there are the user's, and are kept. */
export function prepareUserDirectory(directory, { flows, settings = {}, link = true }) {
  mkdirSync(directory, { recursive: true });
  if (link) {
    const installed = join(
      directory,
      "node_modules",
      JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8")).name,
    );
    mkdirSync(dirname(installed), { recursive: true });
    rmSync(installed, { force: true });
    symlinkSync(ROOT, installed, "junction");
  }
  const put = (file, text) => existsSync(join(directory, file)) || writeFileSync(join(directory, file), text);
  put("package.json", '{ "private": true }\n');
  put("settings.js", `module.exports = ${JSON.stringify({ ...SETTINGS, ...settings }, null, 2)};\n`);
  put("flows.json", JSON.stringify(flows, null, 2));
}
