// Installs and builds whatever is missing or out of date, so that a fresh clone needs only Node.
import { execSync } from "node:child_process";
import { isBuilt, isInstalled } from "./freshness.mjs";

try {
  if (!isInstalled()) execSync("npm ci --include=dev --ignore-scripts --no-audit --no-fund", { stdio: "inherit" });
  if (!isBuilt()) execSync("npm run build", { stdio: "inherit" });
} catch {
  process.exit(1);
}
