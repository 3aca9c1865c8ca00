import { execFileSync } from "node:child_process";

/** Tests run the built executables, so every run builds first. */
export default function build() {
  execFileSync(process.execPath, ["scripts/build.mjs", "--no-types"], { stdio: "inherit" });
}
