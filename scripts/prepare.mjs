// npm runs this after installing a checkout, before packing, and when d2git is installed from a git URL.
import { execFileSync } from "node:child_process";
import { existsSync } from "node:fs";

execFileSync(process.execPath, ["scripts/build.mjs"], { stdio: "inherit" });
if (existsSync(".git") && ["install", "ci"].includes(process.env.npm_command) && !process.env.CI) {
  const { default: installHooks } = await import("husky");
  installHooks();
}
