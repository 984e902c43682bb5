// Debian packages, unpacked and never installed. apt gets a state of its own, so the host's stays as it is.
const { mkdirSync, readdirSync, rmSync, writeFileSync } = require("node:fs");
const { join } = require("node:path");
const { cached } = require("./cache");
const { run } = require("./host");

const KERNEL_SERIES = "6.12";

function openArchive(architecture) {
  const optionsFor = (state) =>
    [
      `APT::Architecture=${architecture}`,
      `APT::Architectures=${architecture}`,
      `Dir::State::Lists=${state}/lists`,
      `Dir::State::Status=${state}/status`,
      `Dir::Cache=${state}`,
      "Dir::Cache::pkgcache=pkgcache.bin",
    ].flatMap((option) => ["-o", option]);

  // Debian drops a kernel soon after the next one comes, so the lists last a day.
  const state = cached(`apt-${architecture}`, [new Date().toDateString()], (folder) => {
    mkdirSync(join(folder, "lists/partial"), { recursive: true });
    writeFileSync(join(folder, "status"), "");
    run("apt-get", [...optionsFor(folder), "--error-on=any", "update"]);
  });
  const options = optionsFor(state);
  const field = (name, label) =>
    new RegExp(`^${label}: (.*)`, "m").exec(run("apt-cache", [...options, "show", "--no-all-versions", name]))[1];

  return {
    /** The name of the package that `name` depends on and that starts with `prefix`. */
    dependency: (name, prefix) =>
      field(name, "Depends")
        .split(/[ ,]+/)
        .find((word) => word.startsWith(prefix)),

    /** One folder with the files of all the packages. */
    unpack(label, names) {
      const versions = names.map((name) => `${name}=${field(name, "Version")}`);
      return cached(`${label}-${architecture}`, versions, (folder) => {
        run("apt-get", [...options, "download", ...versions], { cwd: folder });
        for (const file of readdirSync(folder)) {
          run("dpkg-deb", ["--extract", file, "."], { cwd: folder });
          rmSync(join(folder, file));
        }
      });
    },
  };
}

/** The series' latest kernel. */
function fetchKernel(archive, architecture) {
  const name = archive.dependency(`linux-image-${KERNEL_SERIES}-${architecture}`, "linux-image-");
  const release = name.replace("linux-image-", "");
  const folder = archive.unpack("kernel", [name]);
  return {
    release,
    image: join(folder, `boot/vmlinuz-${release}`),
    modules: join(folder, `lib/modules/${release}/kernel`),
  };
}

module.exports = { KERNEL_SERIES, openArchive, fetchKernel };
