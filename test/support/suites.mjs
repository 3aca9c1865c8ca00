// Sorts the test files by what they need, going by what they import.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";

const TESTS = join(import.meta.dirname, "..");

/**
 * The file's text, and that of every helper that it imports. `sandbox.ts` also has helpers that need nothing.
 * @param {string} file
 * @returns {string}
 */
function withHelpers(file) {
  const text = readFileSync(file, "utf8");
  const helpers = [...text.matchAll(/from "(\.[^"]*)\.js"/g)]
    .map(([, path]) => join(dirname(file), `${path}.ts`))
    .filter((path) => path.startsWith(TESTS) && !path.endsWith("sandbox.ts") && existsSync(path));
  return [text, ...helpers.map(withHelpers)].join("\n");
}

/** @param {string} text */
function suiteOf(text) {
  if (text.includes("playwright")) return "browser";
  return /\b(createSandbox|createRepository|executable|child_process|esbuild)\b/.test(text) ? "git" : "quick";
}

/** @param {"quick" | "git" | "browser"} suite */
export const filesOf = (suite) =>
  readdirSync(TESTS, { recursive: true, encoding: "utf8" })
    .filter((path) => path.endsWith(".test.ts") && suiteOf(withHelpers(join(TESTS, path))) === suite)
    .map((path) => `test/${path.replaceAll("\\", "/")}`);
