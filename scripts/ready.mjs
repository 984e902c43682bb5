// Installs and builds whatever is missing or out of date, so that a fresh clone needs only Node.
import { execSync } from "node:child_process";
import { isBuilt, isInstalled } from "./freshness.mjs";

// All of it goes to standard error, so that what follows can print JSON.
const quietly = { stdio: ["ignore", 2, 2] };

try {
  if (!isInstalled()) execSync("npm ci --include=dev --ignore-scripts --no-audit --no-fund", quietly);
  if (!isBuilt()) execSync("npm run build", quietly);
} catch {
  process.exit(1);
}
