// A Linux guest in QEMU, with no network and none of the host's devices, and a shell in it.
const { spawn } = require("node:child_process");
const { once } = require("node:events");
const { createInterface } = require("node:readline");
const { gunzipSync } = require("node:zlib");
const manifest = require("../../../package.json");

const ISOLATED = ["-accel", "tcg", "-nodefaults", "-nic", "none", "-display", "none", "-no-reboot"];

const quote = (text) => `'${text.replaceAll("'", "'\\''")}'`;
const unpack = (text) => gunzipSync(Buffer.from(text, "base64")).toString();

async function bootGuest({ qemu, machine, kernel, initramfs, terminal }) {
  // The kernel keeps quiet, or its messages would land inside a reply.
  const parameters = `console=${terminal} loglevel=1 panic=-1 HD44780_COMMAND=${manifest.name}/${manifest.bin.hd44780}`;
  const boot = ["-kernel", kernel, "-initrd", initramfs, "-append", parameters];
  const child = spawn(qemu, [...ISOLATED, "-m", "1536", "-serial", "stdio", ...machine, ...boot]);
  const closed = once(child, "close");
  process.on("exit", () => child.kill());

  let chatter = "";
  const waiting = [];
  child.stderr.on("data", (text) => (chatter += text));
  child.stdin.on("error", (error) => (chatter += `${error.message}\n`));
  createInterface(child.stdout).on("line", (line) => {
    if (/@(ready|reply)/.test(line)) waiting.shift()(line.split(" "));
    else chatter += `${line}\n`;
  });
  const nextReply = () =>
    Promise.race([
      new Promise((resolve) => waiting.push(resolve)),
      closed.then(() => Promise.reject(new Error(`QEMU ended:\n${chatter}`))),
    ]);
  await nextReply();

  /** Runs a shell command, as root unless a user is given. */
  async function attempt(command, user) {
    const line = user ? `su ${user} -c ${quote(command)}` : command;
    child.stdin.write(`${Buffer.from(line).toString("base64")}\n`);
    const [, status, stdout, stderr] = await nextReply();
    return { status: Number(status), stdout: unpack(stdout), stderr: unpack(stderr) };
  }

  /** What a command prints. It must succeed. */
  async function run(command, user) {
    const { status, stdout, stderr } = await attempt(command, user);
    if (status !== 0) throw new Error(`In the guest, exit ${status} from: ${command}\n${stdout}${stderr}`);
    return stdout;
  }

  async function stop() {
    child.kill();
    await closed;
  }

  return { attempt, run, stop };
}

module.exports = { bootGuest, quote };
