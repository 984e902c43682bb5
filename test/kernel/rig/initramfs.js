// A guest's whole file system, as the archive that the kernel unpacks at boot.
const { closeSync, mkdirSync, mkdtempSync, openSync, symlinkSync } = require("node:fs");
const { dirname, join } = require("node:path");
const { run } = require("./host");
const { scratch } = require("../../support/command");

/** Takes each path in the guest with the file or folder of the host that goes there. */
function makeInitramfs(contents) {
  const root = mkdtempSync(scratch("root-"));
  for (const [path, source] of Object.entries({ "/init": join(__dirname, "../guest/init"), ...contents })) {
    mkdirSync(dirname(join(root, path)), { recursive: true });
    symlinkSync(source, join(root, path));
  }
  const archive = `${root}.cpio`;
  const output = openSync(archive, "w");
  // .bin holds links, and a copy of a script would not find the files beside it.
  const names = run("find", ["-L", ".", "-name", ".bin", "-prune", "-o", "!", "-name", "*.map", "-print"], {
    cwd: root,
  });
  run("cpio", ["--create", "--format=newc", "--dereference", "--owner=0:0"], {
    cwd: root,
    input: names,
    stdio: ["pipe", output, "pipe"],
  });
  closeSync(output);
  return archive;
}

module.exports = { makeInitramfs };
