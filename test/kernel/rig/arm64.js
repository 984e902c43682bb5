// The arm64 guest: Debian's kernel on QEMU's "virt" board, arm64 Node and the packed package. QEMU logs the GPIO.
const { readFileSync } = require("node:fs");
const { join } = require("node:path");
const { fetchKernel, openArchive } = require("./debian");
const { bootGuest } = require("./guest");
const { requireTools } = require("./host");
const { makeInitramfs } = require("./initramfs");
const { installArm64Node, installProduct } = require("./npm");
const { scratch } = require("../../support/command");

const TOOLS = { "apt-get": "apt", "qemu-system-aarch64": "qemu-system-arm", cpio: "cpio" };
const LIBRARIES = "lib/aarch64-linux-gnu";
const EVENT = /@(\d+)\.(\d{6}):pl061_set_output .* output (\d+) to (\d)/g;

/** `{ atNs, line, level }` for each change of an output. Time starts at the first, or it would not fit a number. */
function parseLog(text) {
  const matches = [...text.matchAll(EVENT)];
  const microsecondsOf = ([, seconds, fraction]) => Number(seconds + fraction);
  return matches.map((match) => ({
    atNs: (microsecondsOf(match) - microsecondsOf(matches[0])) * 1000,
    line: Number(match[3]),
    level: Number(match[4]),
  }));
}

async function bootArm64() {
  requireTools(TOOLS);
  const archive = openArchive("arm64");
  const userland = archive.unpack("userland", ["busybox-static", "libc6", "libgcc-s1", "libstdc++6"]);
  const log = scratch("pl061.log");
  const guest = await bootGuest({
    qemu: "qemu-system-aarch64",
    machine: ["-M", "virt", "-cpu", "cortex-a72", "-trace", "pl061_set_output", "-msg", "timestamp=on", "-D", log],
    terminal: "ttyAMA0",
    kernel: fetchKernel(archive, "arm64").image,
    initramfs: makeInitramfs({
      "/bin/busybox": join(userland, "bin/busybox"),
      "/bin/node": installArm64Node(),
      "/lib/ld-linux-aarch64.so.1": join(userland, LIBRARIES, "ld-linux-aarch64.so.1"),
      [`/${LIBRARIES}`]: join(userland, LIBRARIES),
      "/usr/lib/libstdc++.so.6": join(userland, "usr", LIBRARIES, "libstdc++.so.6"),
      "/home/user": installProduct("arm64"),
    }),
  });
  return { ...guest, recording: () => parseLog(readFileSync(log, "utf8")) };
}

module.exports = { bootArm64 };
