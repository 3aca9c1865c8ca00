import { delimiter } from "node:path";
import { expect, test } from "vitest";
import { isLater } from "../../src/platform/executable.js";
import { findGit } from "../../src/platform/git/program.js";
import { createSandbox } from "../support/sandbox.js";

const desktop = (version) => `local/GitHubDesktop/app-${version}/resources/app/git/cmd/git.exe`;
const IN_ORDER = [
  "on path/git.exe",
  "programs/Git/cmd/git.exe",
  "local/Programs/Git/cmd/git.exe",
  desktop("3.10.0"),
  desktop("3.9.2"),
  "local/Atlassian/SourceTree/git_local/cmd/git.exe",
  "local/Fork/gitInstance/2.45.2/cmd/git.exe",
];

test.each(IN_ORDER)("on Windows, git is found at %s before the places that follow", (path) => {
  const files = [...IN_ORDER.slice(IN_ORDER.indexOf(path)), "local/GitHubDesktop/app-4.0.0/half-updated", "a file"];
  const disk = createSandbox(Object.fromEntries(files.map((file) => [file, ""])));
  const PATH = [".", disk.path("a file"), `"${disk.path("on path")}"`].join(delimiter);
  const env = { PATH, ProgramFiles: disk.path("programs"), LOCALAPPDATA: disk.path("local") };
  expect(findGit(env, true)).toBe(disk.path(path));
});

test("with no git, the message says what to install", () => {
  expect(() => findGit({ LOCALAPPDATA: createSandbox().root }, true)).toThrow(/Install GitHub Desktop/);
});

test("versions are ordered by their numbers, each after its previews", () => {
  const versions = ["0.9.0", "0.10.0-beta.2", "0.10.0-beta.10", "0.10.0", "0.10.1", "1.0.0"];
  versions.forEach((version, at) =>
    expect(versions.filter((other) => isLater(version, other))).toEqual(versions.slice(0, at)),
  );
});
