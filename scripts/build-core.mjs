// Compiles assembly/ and wraps it, with the layout of its structs, as a TypeScript module that Node and browsers share.
import { readFileSync, writeFileSync } from "node:fs";
import asc from "assemblyscript/asc";

const STRUCTS = ["Panel", "Chip", "Finding", "LogEntry"];

export async function buildCore() {
  const layout = {};
  class ReadLayout {
    afterCompile() {
      for (const name of STRUCTS) {
        const { members } = this.program.instancesByName.get(`assembly/state/${name}`);
        const fields = [...members.values()].filter((member) => member.isField).map((member) => member.instance);
        layout[name] = Object.fromEntries(
          fields.map((field) => [field.name, { offset: field.memoryOffset, type: field.type.toString() }]),
        );
      }
    }
  }
  const { error } = await asc.main(["--config", "asconfig.json"], { transforms: [ReadLayout], stderr: process.stderr });
  if (error) throw error;
  const wasm = readFileSync("build/hd44780.wasm").toString("base64");
  writeFileSync(
    "lib/emulator/core.generated.ts",
    `export const LAYOUT = ${JSON.stringify(layout)} as const;\nexport const WASM_BASE64: string = "${wasm}";\n`,
  );
}
