import { defineConfig } from "vitest/config";
import { filesOf } from "./test/support/suites.mjs";

/** "quick" needs no build, git or browser. `--mode` picks one; by default all run. */
const SUITES = ["quick", "git", "browser"];

export default defineConfig(({ mode }) => ({
  test: {
    include: SUITES.includes(mode) ? filesOf(mode) : ["test/**/*.test.ts"],
    globalSetup: mode === "quick" ? [] : "test/support/build.ts",
    // Loading the modules again for each file would take a third of the quick run.
    isolate: mode !== "quick",
    // Tests mostly wait for git, so no core need be kept free.
    maxWorkers: "100%",
    // Many tests run real git; this only stops a hang.
    testTimeout: 300_000,
    hookTimeout: 300_000,
  },
}));
