// Runs Node-RED on loopback with the demo flow. Edits are kept in .node-red/; PORT chooses another port.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { prepareUserDirectory, ROOT } from "./user-directory.mjs";

const directory = join(ROOT, ".node-red");
prepareUserDirectory(directory, { flows: JSON.parse(readFileSync(join(ROOT, "examples/Every node.json"), "utf8")) });
process.argv.splice(2, 0, "--userDir", directory, "--port", process.env.PORT ?? "1880");
createRequire(import.meta.url)("node-red/red.js");
